//! Values serialize as their plain text.

use core::fmt;
use core::marker::PhantomData;

use serde::de::{self, Deserialize, Deserializer, Visitor};
use serde::ser::{Serialize, Serializer};

use crate::value::{Charset, Form, View};

const EXPECTED: &str = "a URI as a string";

/// Writes the exact text, password included.
#[cfg(feature = "serde")]
impl<C: Charset, F: Form> Serialize for View<'_, C, F> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.serialize_str(self.as_str())
    }
}

/// Borrows from the input. That fails where the format must unescape the string, as for `\/` in
/// JSON.
#[cfg(feature = "serde")]
impl<'de: 'a, 'a, C: Charset, F: Form> Deserialize<'de> for View<'a, C, F> {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        deserializer.deserialize_str(Borrowing(PhantomData))
    }
}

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

    // The default would quote the text, password and all.
    fn visit_str<E: de::Error>(self, _: &str) -> Result<Self::Value, E> {
        Err(E::custom("this input cannot be borrowed from: use an owned type such as `UriBuf`"))
    }
}

// See build.rs. As a plain `cfg`, the second condition would become a label of the reference.
#[cfg(feature = "alloc")]
#[cfg_attr(const_uri_serde_has_no_heap, cfg(false))]
pub(crate) mod owned {
    use alloc::string::ToString;
    use alloc::vec::Vec;

    use super::*;
    use crate::text::error::Error;
    use crate::value::view::utf8;
    use crate::value::{Buf, UriBuf};

    /// Writes the exact text, password included.
    #[cfg(feature = "serde")]
    impl<C: Charset, F: Form> Serialize for Buf<C, F> {
        fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
            self.as_view().serialize(serializer)
        }
    }

    #[cfg(feature = "serde")]
    impl<'de, C: Charset, F: Form> Deserialize<'de> for Buf<C, F> {
        fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
            deserializer.deserialize_string(Owning(|text| Buf::parse(text)))
        }
    }

    impl UriBuf {
        /// Deserializes by [`parse_url`](Self::parse_url), as the url crate's `Url` is
        /// deserialized. It is for serde's `deserialize_with`, on a field that is a `UriBuf`, or an
        /// `Option` or a `Vec` of it.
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
        /// Fails if the input is no string, or if `parse_url` refuses it.
        #[doc(alias("Deserialize"))]
        pub fn deserialize_url<'de, D: Deserializer<'de>, T: Field<Self>>(
            deserializer: D,
        ) -> Result<T, D::Error> {
            read_field::<ByUrl, _, _, _>(deserializer)
        }

        /// Like [`deserialize_url`](Self::deserialize_url), but reads the text with
        /// [`parse_web`](Self::parse_web).
        ///
        /// # Example: refuse an address without its scheme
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
        /// Fails if the input is no string, or if `parse_web` refuses it.
        pub fn deserialize_web<'de, D: Deserializer<'de>, T: Field<Self>>(
            deserializer: D,
        ) -> Result<T, D::Error> {
            read_field::<ByWeb, _, _, _>(deserializer)
        }

        /// Like [`deserialize_url`](Self::deserialize_url), but reads the text with
        /// [`parse_checked`](Self::parse_checked), which refuses typos. Use it for the settings of
        /// a config file.
        ///
        /// For an `Option<UriBuf>`, an empty string is `None`, since that is how an environment
        /// variable or a form leaves a setting out. The field also needs `#[serde(default)]` if its
        /// key may be missing.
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
        /// Fails if the input is not a string, or if `parse_checked` refuses it.
        pub fn deserialize_checked<'de, D: Deserializer<'de>, T: Field<Self>>(
            deserializer: D,
        ) -> Result<T, D::Error> {
            read_field::<ByChecks, _, _, _>(deserializer)
        }
    }

    impl<C: Charset, F: Form> Buf<C, F> {
        /// Reads a string with [`repair`](Self::repair). It is for serde's `deserialize_with`, on a
        /// field that is an owned value, or an `Option` or a `Vec` of it.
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
        /// Fails if the input is no string, or if `repair` refuses it.
        pub fn deserialize_repaired<'de, D: Deserializer<'de>, T: Field<Self>>(
            deserializer: D,
        ) -> Result<T, D::Error> {
            read_field::<ByRepair, _, _, _>(deserializer)
        }
    }

    fn read_field<'de, R: ReadText<B>, D: Deserializer<'de>, B, T: Field<B>>(
        deserializer: D,
    ) -> Result<T, D::Error> {
        // A format quotes a string that stands where it expects a list, password and all.
        let unquoted = |error: D::Error| {
            if error.to_string().contains("string \"") {
                de::Error::invalid_type(de::Unexpected::Other("string"), &"a list of URIs")
            } else {
                error
            }
        };
        T::Read::<R>::deserialize(deserializer).map(T::unwrap).map_err(unquoted)
    }

    /// A way to make a `B` of a text.
    pub trait ReadText<B> {
        const READ: fn(&str) -> Result<B, Error>;
        /// An empty string gives `None` for an `Option<B>`, and is not passed to `READ`.
        const EMPTY_IS_NONE: bool = false;
    }

    struct ByUrl;
    struct ByWeb;
    struct ByChecks;
    struct ByRepair;

    /// Reads the string of an `Option` with `R`.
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

    /// A `B` that `R` reads while the format is at its string, so that an error has the place of
    /// that string.
    #[derive(Debug)]
    pub struct ReadBy<R, B>(B, PhantomData<R>);

    impl<'de, B, R: ReadText<B>> Deserialize<'de> for ReadBy<R, B> {
        fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
            deserializer.deserialize_string(Owning(R::READ)).map(|value| ReadBy(value, PhantomData))
        }
    }

    /// A field that `deserialize_url` and the other `deserialize_…` functions can fill: the owned
    /// value `B`, or an `Option` or a `Vec` of such a field.
    // No other crate can implement this trait, since none can name `ReadText`.
    #[cfg(all(feature = "serde", feature = "alloc"))]
    pub trait Field<B>: Sized {
        /// The same shape, with a `ReadBy` for each value.
        #[doc(hidden)]
        type Read<R: ReadText<B>>: de::DeserializeOwned;

        /// The same, directly inside an `Option`. There a string may yet turn out to be `None`.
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
