//! A `whatwg::Url` is serialized as its text, and a `Host` as an enum, both as the url crate does
//! it.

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

/// The variants of `Host`, in the order of their numbers.
const NAMES: &[&str] = &["Domain", "Ipv4", "Ipv6"];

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
        match index {
            0 => value.newtype_variant().map(Host::Domain),
            1 => value.newtype_variant().map(Host::Ipv4),
            _ => value.newtype_variant().map(Host::Ipv6),
        }
    }
}

/// Reads the name or the number of a variant, and gives its index among these names.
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
