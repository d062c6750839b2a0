//! Support for serde in the `whatwg` module. A `Url` is serialized as a string and a `Host` as an
//! enum, exactly as in the url crate, so that stored data remains readable after switching crates.

use core::fmt;
use core::marker::PhantomData;

use serde::de::{self, DeserializeSeed, EnumAccess, Unexpected, VariantAccess, Visitor};
use serde::{Deserialize, Deserializer, Serialize, Serializer};

use crate::browser::url::{Host, Url};
use crate::secret::masks::MaskedText;

#[cfg(all(feature = "serde", feature = "whatwg"))]
impl Serialize for Url {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.serialize_str(self.as_str())
    }
}

/// Deserializes a string and parses it with `Url::parse`. An error quotes the string, with any
/// password hidden.
///
/// A field of type `Option<Url>` may be missing or null, but an empty string is an error. If you
/// put `deserialize_with` on such a field, add `#[serde(default)]` as well, or serde will no longer
/// allow the field to be missing.
#[cfg(all(feature = "serde", feature = "whatwg"))]
impl<'de> Deserialize<'de> for Url {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Url, D::Error> {
        deserializer.deserialize_str(UrlVisitor)
    }
}

pub(super) struct UrlVisitor;

impl Visitor<'_> for UrlVisitor {
    type Value = Url;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("a string representing an URL")
    }

    fn visit_str<E: de::Error>(self, text: &str) -> Result<Url, E> {
        Url::parse(text).map_err(|error| E::custom(format_args!("{error}: {:?}", MaskedText(text))))
    }
}

/// The names of the variants of `Host`, in the order of their indices.
const NAMES: &[&str; 3] = &["Domain", "Ipv4", "Ipv6"];

#[cfg(all(feature = "serde", feature = "whatwg"))]
impl<T: Serialize> Serialize for Host<T> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        match self {
            Host::Domain(name) => serializer.serialize_newtype_variant("Host", 0, NAMES[0], name),
            Host::Ipv4(address) => {
                serializer.serialize_newtype_variant("Host", 1, NAMES[1], address)
            }
            Host::Ipv6(address) => {
                serializer.serialize_newtype_variant("Host", 2, NAMES[2], address)
            }
        }
    }
}

#[cfg(all(feature = "serde", feature = "whatwg"))]
impl<'de, T: Deserialize<'de>> Deserialize<'de> for Host<T> {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Host<T>, D::Error> {
        deserializer.deserialize_enum("Host", NAMES, HostVisitor(PhantomData))
    }
}

struct HostVisitor<T>(PhantomData<T>);

impl<'de, T: Deserialize<'de>> Visitor<'de> for HostVisitor<T> {
    type Value = Host<T>;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("enum Host")
    }

    fn visit_enum<A: EnumAccess<'de>>(self, data: A) -> Result<Host<T>, A::Error> {
        let (index, value) = data.variant_seed(VariantIndex(NAMES))?;
        const { assert!(NAMES.len() == 3, "each variant needs an arm below") };
        match index {
            0 => value.newtype_variant().map(Host::Domain),
            1 => value.newtype_variant().map(Host::Ipv4),
            _ => value.newtype_variant().map(Host::Ipv6),
        }
    }
}

/// Deserializes the identifier of a variant, which may be its name or its index, and returns its
/// index in this list of names.
pub(super) struct VariantIndex(pub(super) &'static [&'static str]);

impl<'de> DeserializeSeed<'de> for VariantIndex {
    type Value = usize;

    fn deserialize<D: Deserializer<'de>>(self, deserializer: D) -> Result<usize, D::Error> {
        deserializer.deserialize_identifier(self)
    }
}

impl Visitor<'_> for VariantIndex {
    type Value = usize;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("the name or the number of a kind of host")
    }

    fn visit_u64<E: de::Error>(self, number: u64) -> Result<usize, E> {
        let index = usize::try_from(number).ok().filter(|index| *index < self.0.len());
        index.ok_or_else(|| E::invalid_value(Unexpected::Unsigned(number), &self))
    }

    fn visit_str<E: de::Error>(self, name: &str) -> Result<usize, E> {
        let index = self.0.iter().position(|known| *known == name);
        index.ok_or_else(|| E::unknown_variant(name, self.0))
    }

    fn visit_bytes<E: de::Error>(self, name: &[u8]) -> Result<usize, E> {
        self.visit_str(core::str::from_utf8(name).unwrap_or(""))
    }
}
