//! The url crate's `serialize_internal` and `deserialize_internal`, whose format stores the offsets
//! of the components next to the string.
//!
//! Only the package in `url-patch/` offers these methods. The format is the same as the url
//! crate's, so each crate can read what the other has written.

use alloc::string::String;
use core::fmt;
use core::net::{Ipv4Addr, Ipv6Addr};

use serde::de::{EnumAccess, VariantAccess, Visitor};
use serde::{Deserialize, Deserializer, Serialize, Serializer};

use super::serde::{UrlVisitor, VariantIndex};
use crate::browser::url::patch::offsets::internal_components;
use crate::browser::url::{Host, Url};

/// The serialized tuple. Its fields are the string, the ends of the scheme and the user name, the
/// start and the end of the host, the kind of host, the port, and the starts of the path, the query
/// and the fragment.
type Record<Text> =
    (Text, u32, u32, u32, u32, StoredHost, Option<u16>, u32, Option<u32>, Option<u32>);

#[doc(hidden)]
impl Url {
    /// Serializes the text together with the offsets of its components.
    pub fn serialize_internal<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let offsets = internal_components(self);
        let host = match self.host() {
            None => StoredHost::None,
            Some(Host::Domain(_)) => StoredHost::Domain,
            Some(Host::Ipv4(address)) => StoredHost::Ipv4(address),
            Some(Host::Ipv6(address)) => StoredHost::Ipv6(address),
        };
        let record: Record<&str> = (
            self.as_str(),
            offsets.scheme_end,
            offsets.username_end,
            offsets.host_start,
            offsets.host_end,
            host,
            offsets.port,
            offsets.path_start,
            offsets.query_start,
            offsets.fragment_start,
        );
        record.serialize(serializer)
    }

    /// Deserializes what `serialize_internal` has written. The string is parsed again and the
    /// offsets are ignored, so corrupt input cannot produce a `Url` whose components disagree with
    /// its string.
    pub fn deserialize_internal<'de, D: Deserializer<'de>>(
        deserializer: D,
    ) -> Result<Url, D::Error> {
        let (text, ..) = Record::<String>::deserialize(deserializer)?;
        UrlVisitor.visit_str(&text)
    }
}

/// The kind of a host. A domain name is not stored here, because it is part of the URL's string.
enum StoredHost {
    None,
    Domain,
    Ipv4(Ipv4Addr),
    Ipv6(Ipv6Addr),
}

/// Some formats write the name of an enum, so it is the one that the url crate uses.
const ENUM: &str = "HostInternal";
const VARIANTS: &[&str; 4] = &["None", "Domain", "Ipv4", "Ipv6"];

impl Serialize for StoredHost {
    fn serialize<S: Serializer>(&self, out: S) -> Result<S::Ok, S::Error> {
        match self {
            StoredHost::None => out.serialize_unit_variant(ENUM, 0, VARIANTS[0]),
            StoredHost::Domain => out.serialize_unit_variant(ENUM, 1, VARIANTS[1]),
            StoredHost::Ipv4(address) => {
                out.serialize_newtype_variant(ENUM, 2, VARIANTS[2], address)
            }
            StoredHost::Ipv6(address) => {
                out.serialize_newtype_variant(ENUM, 3, VARIANTS[3], address)
            }
        }
    }
}

impl<'de> Deserialize<'de> for StoredHost {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<StoredHost, D::Error> {
        deserializer.deserialize_enum(ENUM, VARIANTS, StoredHostVisitor)
    }
}

struct StoredHostVisitor;

impl<'de> Visitor<'de> for StoredHostVisitor {
    type Value = StoredHost;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("the kind of a host as an enum")
    }

    fn visit_enum<A: EnumAccess<'de>>(self, data: A) -> Result<StoredHost, A::Error> {
        let (index, value) = data.variant_seed(VariantIndex(VARIANTS))?;
        const { assert!(VARIANTS.len() == 4, "each variant needs an arm below") };
        match index {
            0 => value.unit_variant().map(|()| StoredHost::None),
            1 => value.unit_variant().map(|()| StoredHost::Domain),
            2 => value.newtype_variant().map(StoredHost::Ipv4),
            _ => value.newtype_variant().map(StoredHost::Ipv6),
        }
    }
}
