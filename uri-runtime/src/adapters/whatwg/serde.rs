//! A `whatwg::Url` is serialized as its text, and a `Host` as an enum, both as the url crate does
//! it.

use core::fmt;
use core::marker::PhantomData;

use serde::de::{self, EnumAccess, Unexpected, VariantAccess, Visitor};
use serde::{Deserialize, Deserializer, Serialize, Serializer};

use crate::browser::url::{Host, Url};
use crate::secret::masks::MaskedText;

#[cfg(all(feature = "serde", feature = "whatwg"))]
impl Serialize for Url {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.serialize_str(self.as_str())
    }
}

/// Reads a text as `Url::parse` does. An error quotes the text, with any password masked.
///
/// A field of the type `Option<Url>` may be missing or null, but an empty string is an error. If you
/// give such a field `deserialize_with`, it needs `#[serde(default)]` too, or it may not be missing.
#[cfg(all(feature = "serde", feature = "whatwg"))]
impl<'de> Deserialize<'de> for Url {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Url, D::Error> {
        deserializer.deserialize_str(UrlVisitor)
    }
}

struct UrlVisitor;

impl Visitor<'_> for UrlVisitor {
    type Value = Url;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("a string representing an URL")
    }

    fn visit_str<E: de::Error>(self, text: &str) -> Result<Url, E> {
        Url::parse(text).map_err(|error| E::custom(format_args!("{error}: {:?}", MaskedText(text))))
    }
}

/// The variants of `Host`, in the order of their numbers.
#[derive(Clone, Copy)]
enum HostKind {
    Domain,
    Ipv4,
    Ipv6,
}

const KINDS: [HostKind; 3] = [HostKind::Domain, HostKind::Ipv4, HostKind::Ipv6];
const NAMES: &[&str] = &["Domain", "Ipv4", "Ipv6"];

impl HostKind {
    fn serialize<S: Serializer>(
        self,
        serializer: S,
        value: &impl Serialize,
    ) -> Result<S::Ok, S::Error> {
        serializer.serialize_newtype_variant("Host", self as u32, NAMES[self as usize], value)
    }
}

#[cfg(all(feature = "serde", feature = "whatwg"))]
impl<T: Serialize> Serialize for Host<T> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        match self {
            Host::Domain(name) => HostKind::Domain.serialize(serializer, name),
            Host::Ipv4(address) => HostKind::Ipv4.serialize(serializer, address),
            Host::Ipv6(address) => HostKind::Ipv6.serialize(serializer, address),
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
        f.write_str("a host as an enum")
    }

    fn visit_enum<A: EnumAccess<'de>>(self, data: A) -> Result<Host<T>, A::Error> {
        let (kind, value) = data.variant()?;
        match kind {
            HostKind::Domain => value.newtype_variant().map(Host::Domain),
            HostKind::Ipv4 => value.newtype_variant().map(Host::Ipv4),
            HostKind::Ipv6 => value.newtype_variant().map(Host::Ipv6),
        }
    }
}

impl<'de> Deserialize<'de> for HostKind {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<HostKind, D::Error> {
        deserializer.deserialize_identifier(KindVisitor)
    }
}

struct KindVisitor;

impl Visitor<'_> for KindVisitor {
    type Value = HostKind;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("the name or the number of a kind of host")
    }

    fn visit_u64<E: de::Error>(self, number: u64) -> Result<HostKind, E> {
        let kind = KINDS.into_iter().find(|kind| *kind as u64 == number);
        kind.ok_or_else(|| E::invalid_value(Unexpected::Unsigned(number), &self))
    }

    fn visit_str<E: de::Error>(self, name: &str) -> Result<HostKind, E> {
        let kind = KINDS.into_iter().find(|kind| NAMES[*kind as usize] == name);
        kind.ok_or_else(|| E::unknown_variant(name, NAMES))
    }

    fn visit_bytes<E: de::Error>(self, name: &[u8]) -> Result<HostKind, E> {
        self.visit_str(core::str::from_utf8(name).unwrap_or(""))
    }
}
