//! Values serialize as their plain text.

use core::fmt;
use core::marker::PhantomData;

use serde::de::{self, Deserialize, Deserializer, Visitor};
use serde::ser::{Serialize, Serializer};

use crate::value::View;
use crate::value::kind::{Charset, Form};

const EXPECTED: &str = "a URI as a string";

/// Writes the exact text, password included.
impl<C: Charset, F: Form> Serialize for View<'_, C, F> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.serialize_str(self.as_str())
    }
}

/// Borrows from the input. That fails where the format must unescape the string, as for `\/` in
/// JSON.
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

#[cfg(feature = "alloc")]
mod owned {
    use alloc::string::{String, ToString};
    use alloc::vec::Vec;

    use super::*;
    use crate::text::error::Error;
    use crate::value::Buf;

    /// Writes the exact text, password included.
    impl<C: Charset, F: Form> Serialize for Buf<C, F> {
        fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
            self.as_view().serialize(serializer)
        }
    }

    impl<'de, C: Charset, F: Form> Deserialize<'de> for Buf<C, F> {
        fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
            deserializer.deserialize_string(Owning(PhantomData))
        }
    }

    #[cfg(feature = "idna")]
    impl crate::value::UriBuf {
        /// Deserializes by [`parse_url`](Self::parse_url), as the url crate's `Url` is deserialized. It is
        /// for serde's `deserialize_with`, on a field that is a `UriBuf`, or an `Option` or a `Vec` of it.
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
            read_field(deserializer, Self::parse_url)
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
            read_field(deserializer, Self::parse_web)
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
            read_field(deserializer, Self::repair)
        }
    }

    type Reader<B> = fn(&str) -> Result<B, Error>;

    fn read_field<'de, D: Deserializer<'de>, B, T: Field<B>>(
        deserializer: D,
        reader: Reader<B>,
    ) -> Result<T, D::Error> {
        // A format quotes a string that stands where it expects a list, password and all.
        let unquoted = |error: D::Error| match error.to_string().contains("string \"") {
            true => de::Error::invalid_type(de::Unexpected::Other("string"), &"a list of URIs"),
            false => error,
        };
        T::read(Deserialize::deserialize(deserializer).map_err(unquoted)?, reader)
            .map_err(de::Error::custom)
    }

    /// A field that holds values of the type `B`. It cannot be named outside the crate.
    pub trait Field<B>: Sized {
        /// The same shape, with strings for the values.
        type Text: de::DeserializeOwned;

        fn read(text: Self::Text, reader: Reader<B>) -> Result<Self, Error>;
    }

    impl<C, F> Field<Buf<C, F>> for Buf<C, F> {
        type Text = String;

        fn read(text: String, reader: Reader<Self>) -> Result<Self, Error> {
            reader(&text)
        }
    }

    impl<B, T: Field<B>> Field<B> for Option<T> {
        type Text = Option<T::Text>;

        fn read(text: Self::Text, reader: Reader<B>) -> Result<Self, Error> {
            text.map(|text| T::read(text, reader)).transpose()
        }
    }

    impl<B, T: Field<B>> Field<B> for Vec<T> {
        type Text = Vec<T::Text>;

        fn read(texts: Self::Text, reader: Reader<B>) -> Result<Self, Error> {
            texts.into_iter().map(|text| T::read(text, reader)).collect()
        }
    }

    struct Owning<C, F>(PhantomData<(C, F)>);

    impl<C: Charset, F: Form> Visitor<'_> for Owning<C, F> {
        type Value = Buf<C, F>;

        fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
            f.write_str(EXPECTED)
        }

        fn visit_str<E: de::Error>(self, text: &str) -> Result<Self::Value, E> {
            Buf::parse(text).map_err(E::custom)
        }

        fn visit_bytes<E: de::Error>(self, bytes: &[u8]) -> Result<Self::Value, E> {
            Buf::parse_bytes(bytes).map_err(E::custom)
        }
    }
}

#[cfg(feature = "template")]
mod template {
    use alloc::string::String;

    use super::*;
    use crate::template::Template;

    impl Serialize for Template {
        fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
            serializer.serialize_str(self.as_str())
        }
    }

    impl<'de> Deserialize<'de> for Template {
        fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
            Template::parse(&String::deserialize(deserializer)?).map_err(de::Error::custom)
        }
    }
}
