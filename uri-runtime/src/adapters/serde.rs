//! Support for serde. URIs and templates are serialized as strings.
//!
//! `Deserialize` parses strictly. The `deserialize_…` functions offer the other ways of parsing,
//! for use with `#[serde(deserialize_with)]`. Most of this file exists so that each of those
//! functions works for a `UriBuf`, an `Option<UriBuf>` and a `Vec<UriBuf>` alike. For example,
//! `deserialize_url` fills a `Vec<UriBuf>` by having serde deserialize a
//! `Vec<ReadBy<ByUrl, UriBuf>>`, and then removing the wrappers. The trait `Field` maps each field
//! type to its wrapped form.

use core::fmt;
use core::marker::PhantomData;

use serde::de::{self, Deserialize, Deserializer, Visitor};
use serde::ser::{Serialize, Serializer};

use crate::value::{Charset, Form, View};

const EXPECTED: &str = "a URI as a string";

/// Serializes the value as its exact string. A password is not hidden.
#[cfg(feature = "serde")]
impl<C: Charset, F: Form> Serialize for View<'_, C, F> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.serialize_str(self.as_str())
    }
}

/// Deserializes a string, parses it strictly, and borrows it from the input.
///
/// This fails if the format cannot lend the string, as when a JSON string contains an escape such
/// as `\/`. Use an owned type such as `UriBuf` if that can happen.
#[cfg(feature = "serde")]
impl<'de: 'a, 'a, C: Charset, F: Form> Deserialize<'de> for View<'a, C, F> {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        deserializer.deserialize_str(Borrowing(PhantomData))
    }
}

/// The visitor for the borrowed types.
struct Borrowing<C, F>(PhantomData<(C, F)>);

impl<'de, C: Charset, F: Form> Visitor<'de> for Borrowing<C, F> {
    type Value = View<'de, C, F>;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(EXPECTED)
    }

    fn visit_borrowed_str<E: de::Error>(self, text: &'de str) -> Result<Self::Value, E> {
        View::parse(text).map_err(E::custom)
    }

    fn visit_borrowed_bytes<E: de::Error>(self, bytes: &'de [u8]) -> Result<Self::Value, E> {
        View::parse_bytes(bytes).map_err(E::custom)
    }

    // The default implementation would quote the string in its error, including any password.
    fn visit_str<E: de::Error>(self, _: &str) -> Result<Self::Value, E> {
        Err(E::custom("this input cannot be borrowed from: use an owned type such as `UriBuf`"))
    }
}

// The macros' copy of this crate has `alloc` while serde may not, which build.rs signals with the
// second condition. That is a `cfg_attr` because rustdoc would show a plain `cfg` to users as a
// requirement.
#[cfg(feature = "alloc")]
#[cfg_attr(const_uri_serde_has_no_heap, cfg(false))]
pub(crate) mod owned {
    use alloc::string::ToString;
    use alloc::vec::Vec;

    use super::*;
    use crate::text::error::Error;
    use crate::value::view::utf8;
    use crate::value::{Buf, UriBuf};

    /// Serializes the value as its exact string. A password is not hidden.
    #[cfg(feature = "serde")]
    impl<C: Charset, F: Form> Serialize for Buf<C, F> {
        fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
            self.as_view().serialize(serializer)
        }
    }

    /// Deserializes a string and parses it strictly. For other ways of parsing, see
    /// [`UriBuf::deserialize_url`] and the functions next to it.
    #[cfg(feature = "serde")]
    impl<'de, C: Charset, F: Form> Deserialize<'de> for Buf<C, F> {
        fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
            deserializer.deserialize_string(Owning(|text| Buf::parse(text)))
        }
    }

    impl UriBuf {
        /// Deserializes a string with [`parse_url`](Self::parse_url), which is as lenient as the
        /// url crate's `Url`.
        ///
        /// Use this with serde's `deserialize_with` attribute. The field may be a `UriBuf`, an
        /// `Option<UriBuf>` or a `Vec<UriBuf>`.
        ///
        /// # Example: read a connection string from a config file
        ///
        /// ```
        /// # use uri_runtime::UriBuf;
        /// # use serde::de::{IntoDeserializer, value::Error};
        /// // #[serde(deserialize_with = "UriBuf::deserialize_url")]
        /// let field = IntoDeserializer::<Error>::into_deserializer("redis://:p@ss@cache");
        /// let cache: UriBuf = UriBuf::deserialize_url(field)?;
        /// assert_eq!(cache, "redis://:p%40ss@cache");
        /// # Ok::<(), Error>(())
        /// ```
        ///
        /// # Errors
        ///
        /// Returns an error if the input is not a string, or if `parse_url` rejects it.
        #[doc(alias("Deserialize"))]
        pub fn deserialize_url<'de, D: Deserializer<'de>, T: Field<Self>>(
            deserializer: D,
        ) -> Result<T, D::Error> {
            read_field::<ByUrl, _, _, _>(deserializer)
        }

        /// Like [`deserialize_url`](Self::deserialize_url), but parses the string with
        /// [`parse_web`](Self::parse_web), which accepts only web addresses.
        ///
        /// # Example: reject an address without its scheme
        ///
        /// ```
        /// # use uri_runtime::*;
        /// # use serde::de::{IntoDeserializer, value};
        /// // #[serde(deserialize_with = "UriBuf::deserialize_web")]
        /// let field = IntoDeserializer::<value::Error>::into_deserializer("localhost:8080");
        /// assert!(UriBuf::deserialize_web::<_, UriBuf>(field).is_err());
        /// ```
        ///
        /// # Errors
        ///
        /// Returns an error if the input is not a string, or if `parse_web` rejects it.
        pub fn deserialize_web<'de, D: Deserializer<'de>, T: Field<Self>>(
            deserializer: D,
        ) -> Result<T, D::Error> {
            read_field::<ByWeb, _, _, _>(deserializer)
        }

        /// Like [`deserialize_url`](Self::deserialize_url), but parses the string with
        /// [`parse_checked`](Self::parse_checked), which rejects likely typos. Use it for the
        /// settings in a config file.
        ///
        /// If the field is an `Option<UriBuf>`, an empty string gives `None`, because that is how
        /// an environment variable or a form usually leaves a setting unset. If the key itself may
        /// be missing, the field also needs `#[serde(default)]`.
        ///
        /// # Example: read an optional setting
        ///
        /// ```
        /// # use uri_runtime::UriBuf;
        /// # use serde::{Deserializer, de::{Visitor, value::Error}};
        /// # struct Setting(&'static str);
        /// # impl<'de> Deserializer<'de> for Setting {
        /// #     type Error = Error;
        /// #     fn deserialize_any<V: Visitor<'de>>(self, v: V) -> Result<V::Value, Error> { v.visit_str(self.0) }
        /// #     fn deserialize_option<V: Visitor<'de>>(self, v: V) -> Result<V::Value, Error> { v.visit_some(self) }
        /// #     serde::forward_to_deserialize_any!(bool i8 i16 i32 i64 u8 u16 u32 u64 f32 f64 char str string bytes
        /// #         byte_buf unit unit_struct newtype_struct seq tuple tuple_struct map struct enum identifier ignored_any);
        /// # }
        /// // #[serde(default, deserialize_with = "UriBuf::deserialize_checked")]
        /// let read = UriBuf::deserialize_checked::<_, Option<UriBuf>>;
        /// assert_eq!(read(Setting("http://localhost:8080"))?.unwrap(), "http://localhost:8080");
        /// assert_eq!(read(Setting(""))?, None);
        /// assert!(read(Setting("localhost:8080")).is_err());
        /// # Ok::<(), Error>(())
        /// ```
        ///
        /// # Errors
        ///
        /// Returns an error if the input is not a string, or if `parse_checked` rejects it.
        pub fn deserialize_checked<'de, D: Deserializer<'de>, T: Field<Self>>(
            deserializer: D,
        ) -> Result<T, D::Error> {
            read_field::<ByChecks, _, _, _>(deserializer)
        }
    }

    impl<C: Charset, F: Form> Buf<C, F> {
        /// Deserializes a string with [`repair`](Self::repair), which fixes a slightly invalid URL
        /// instead of rejecting it.
        ///
        /// Use this with serde's `deserialize_with` attribute. The field may be any of the owned
        /// URI types, or an `Option` or a `Vec` of one.
        ///
        /// # Example: read a link that was saved with a space
        ///
        /// ```
        /// # use uri_runtime::*;
        /// # use serde::de::{IntoDeserializer, value};
        /// // #[serde(deserialize_with = "UriRefBuf::deserialize_repaired")]
        /// let field = IntoDeserializer::<value::Error>::into_deserializer("my file.txt");
        /// assert_eq!(
        ///     UriRefBuf::deserialize_repaired::<_, UriRefBuf>(field).unwrap(),
        ///     "my%20file.txt"
        /// );
        /// ```
        ///
        /// # Errors
        ///
        /// Returns an error if the input is not a string, or if `repair` rejects it.
        pub fn deserialize_repaired<'de, D: Deserializer<'de>, T: Field<Self>>(
            deserializer: D,
        ) -> Result<T, D::Error> {
            read_field::<ByRepair, _, _, _>(deserializer)
        }
    }

    /// Deserializes a field of type `T`, and parses each string in it with `R`.
    fn read_field<'de, R: ReadText<B>, D: Deserializer<'de>, B, T: Field<B>>(
        deserializer: D,
    ) -> Result<T, D::Error> {
        // If a format finds a string where it expects a list, its error quotes the string,
        // including any password. Replace such an error with one that does not.
        let unquoted = |error: D::Error| {
            if error.to_string().contains("string \"") {
                de::Error::invalid_type(de::Unexpected::Other("string"), &"a list of URIs")
            } else {
                error
            }
        };
        T::Read::<R>::deserialize(deserializer).map(T::unwrap).map_err(unquoted)
    }

    /// A way to parse a string into a `B`. Each `deserialize_…` function has a marker type that
    /// implements this.
    pub trait ReadText<B> {
        const READ: fn(&str) -> Result<B, Error>;
        /// If true, an empty string gives `None` for an `Option<B>`, and is not passed to `READ`.
        const EMPTY_IS_NONE: bool = false;
    }

    struct ByUrl;
    struct ByWeb;
    struct ByChecks;
    struct ByRepair;

    /// Adapts the parser `R` for the string inside an `Option`, where an empty string may mean
    /// `None`.
    #[derive(Debug)]
    pub struct OrNone<R>(PhantomData<R>);

    impl<B, R: ReadText<B>> ReadText<Option<B>> for OrNone<R> {
        const READ: fn(&str) -> Result<Option<B>, Error> = |text| match text {
            "" if R::EMPTY_IS_NONE => Ok(None),
            _ => R::READ(text).map(Some),
        };
    }

    impl ReadText<UriBuf> for ByChecks {
        const READ: fn(&str) -> Result<UriBuf, Error> = UriBuf::parse_checked;
        const EMPTY_IS_NONE: bool = true;
    }

    impl ReadText<UriBuf> for ByUrl {
        const READ: fn(&str) -> Result<UriBuf, Error> = UriBuf::parse_url;
    }

    impl ReadText<UriBuf> for ByWeb {
        const READ: fn(&str) -> Result<UriBuf, Error> = UriBuf::parse_web;
    }

    impl<C: Charset, F: Form> ReadText<Buf<C, F>> for ByRepair {
        const READ: fn(&str) -> Result<Buf<C, F>, Error> = Buf::repair;
    }

    /// A `B` that is deserialized by parsing a string with `R`.
    ///
    /// Parsing happens inside the visitor, while the format is still at that string. This lets the
    /// format attach the right line and column to an error, even in the middle of a list.
    #[derive(Debug)]
    pub struct ReadBy<R, B>(B, PhantomData<R>);

    impl<'de, B, R: ReadText<B>> Deserialize<'de> for ReadBy<R, B> {
        fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
            deserializer.deserialize_string(Owning(R::READ)).map(|value| ReadBy(value, PhantomData))
        }
    }

    /// The types of field that `deserialize_url` and the other `deserialize_…` functions can fill.
    /// These are the owned URI type `B` itself, and any nesting of `Option` and `Vec` around it.
    ///
    /// You do not need to name this trait to use those functions, and it cannot be implemented
    /// outside this crate.
    // No other crate can implement this trait, since none can name `ReadText`.
    #[cfg(all(feature = "serde", feature = "alloc"))]
    pub trait Field<B>: Sized {
        /// This type with each `B` wrapped in a `ReadBy`.
        #[doc(hidden)]
        type Read<R: ReadText<B>>: de::DeserializeOwned;

        /// Like `Read`, for when this type is directly inside an `Option`. An empty string may then
        /// turn that `Option` into `None`.
        #[doc(hidden)]
        type ReadInOption<R: ReadText<B>>: de::DeserializeOwned;

        #[doc(hidden)]
        fn unwrap<R: ReadText<B>>(read: Self::Read<R>) -> Self;

        #[doc(hidden)]
        fn unwrap_in_option<R: ReadText<B>>(read: Self::ReadInOption<R>) -> Option<Self>;
    }

    impl<C, F> Field<Buf<C, F>> for Buf<C, F> {
        type Read<R: ReadText<Self>> = ReadBy<R, Self>;
        type ReadInOption<R: ReadText<Self>> = ReadBy<OrNone<R>, Option<Self>>;

        fn unwrap<R: ReadText<Self>>(read: Self::Read<R>) -> Self {
            read.0
        }

        fn unwrap_in_option<R: ReadText<Self>>(read: Self::ReadInOption<R>) -> Option<Self> {
            read.0
        }
    }

    impl<B, T: Field<B>> Field<B> for Option<T> {
        type Read<R: ReadText<B>> = Option<T::ReadInOption<R>>;
        type ReadInOption<R: ReadText<B>> = Self::Read<R>;

        fn unwrap<R: ReadText<B>>(read: Self::Read<R>) -> Self {
            read.and_then(T::unwrap_in_option::<R>)
        }

        fn unwrap_in_option<R: ReadText<B>>(read: Self::Read<R>) -> Option<Self> {
            Some(<Self as Field<B>>::unwrap::<R>(read))
        }
    }

    impl<B, T: Field<B>> Field<B> for Vec<T> {
        type Read<R: ReadText<B>> = Vec<T::Read<R>>;
        type ReadInOption<R: ReadText<B>> = Self::Read<R>;

        fn unwrap<R: ReadText<B>>(read: Self::Read<R>) -> Self {
            read.into_iter().map(T::unwrap).collect()
        }

        fn unwrap_in_option<R: ReadText<B>>(read: Self::Read<R>) -> Option<Self> {
            Some(Self::unwrap::<R>(read))
        }
    }

    /// The visitor for the owned types, which parses a string with the given function.
    struct Owning<B>(fn(&str) -> Result<B, Error>);

    impl<B> Visitor<'_> for Owning<B> {
        type Value = B;

        fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
            f.write_str(EXPECTED)
        }

        fn visit_str<E: de::Error>(self, text: &str) -> Result<B, E> {
            self.0(text).map_err(E::custom)
        }

        fn visit_bytes<E: de::Error>(self, bytes: &[u8]) -> Result<B, E> {
            utf8(bytes).and_then(self.0).map_err(E::custom)
        }
    }
}

#[cfg(feature = "template")]
mod template {
    use alloc::string::String;

    use super::*;
    use crate::templates::Template;

    #[cfg(feature = "serde")]
    impl Serialize for Template {
        fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
            serializer.serialize_str(self.as_str())
        }
    }

    #[cfg(feature = "serde")]
    impl<'de> Deserialize<'de> for Template {
        fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
            Template::parse(&String::deserialize(deserializer)?).map_err(de::Error::custom)
        }
    }
}
