//! A borrowed piece of percent-encoded text, which is decoded only on request.

#[cfg(feature = "alloc")]
use alloc::{borrow::Cow, string::String, vec::Vec};
use core::cmp::Ordering;
use core::fmt;
use core::hash::{Hash, Hasher};
use core::iter::FusedIterator;

#[cfg(feature = "alloc")]
use super::decode::decode_field;
use super::escape_at;
use crate::text::{Error, ErrorKind};

/// A percent-encoded piece of a URI, such as a path segment or a query value.
///
/// Accessors return this type so that you can choose what to pay for.
/// [`as_encoded`](Self::as_encoded) gives the text with its escapes, and `decode` gives the plain
/// text, which may need an allocation.
///
/// Comparing and hashing use the decoded text, and do not allocate. So a value can be compared
/// directly with plain text, or be the key of a map.
///
/// # Example: compare a segment with a name
///
/// ```
/// # use uri_runtime::percent::Encoded;
/// let name = Encoded::new("caf%C3%A9")?;
/// assert_eq!(name, "café");
/// assert_eq!(name.as_encoded(), "caf%C3%A9");
/// assert_eq!(name.bytes().count(), 5);
/// # Ok::<(), uri_runtime::Error>(())
/// ```
#[derive(Clone, Copy)]
pub struct Encoded<'a> {
    text: &'a str,
    plus_is_space: bool,
    /// Whether the text is known to have nothing to decode. `false` only means that it may have.
    is_verbatim: bool,
}

impl<'a> Encoded<'a> {
    /// Wraps text that is percent-encoded already.
    ///
    /// # Errors
    ///
    /// Fails if a `%` is not followed by two hexadecimal digits.
    pub fn new(text: &'a str) -> Result<Encoded<'a>, Error> {
        match text.match_indices('%').find(|&(at, _)| escape_at(text.as_bytes(), at).is_none()) {
            Some((at, _)) => Err(Error::new(ErrorKind::InvalidEscape).offset_at(at)),
            None => Ok(Encoded::trusted(text)),
        }
    }

    /// Wraps `text` without checking its escapes. A `%` that does not start an escape is kept as it
    /// is by `bytes`.
    pub(crate) const fn trusted(text: &'a str) -> Encoded<'a> {
        Encoded { text, plus_is_space: false, is_verbatim: false }
    }

    pub(crate) const fn plus_is_space(self, plus_is_space: bool) -> Encoded<'a> {
        Encoded { plus_is_space, ..self }
    }

    pub(crate) const fn verbatim(self, is_verbatim: bool) -> Encoded<'a> {
        Encoded { is_verbatim, ..self }
    }

    /// Wraps `text`, which is a slice of this value, so that it is decoded by the same rules.
    pub(crate) const fn piece(self, text: &'a str) -> Encoded<'a> {
        Encoded { text, ..self }
    }

    /// Returns the text as it is written in the URI, with its escapes.
    ///
    /// # Example: pass a value on unchanged
    ///
    /// ```
    /// # use uri_runtime::*;
    /// assert_eq!(UriRef::parse("?q=a+%62")?.query_value("q").unwrap().as_encoded(), "a+%62");
    /// # Ok::<(), Error>(())
    /// ```
    #[must_use]
    pub const fn as_encoded(&self) -> &'a str {
        self.text
    }

    /// Returns the decoded bytes one at a time, without allocating.
    ///
    /// # Example: read a value that is not text
    ///
    /// ```
    /// # use uri_runtime::*;
    /// assert!(percent::Encoded::new("%FFa")?.bytes().eq([0xFF, b'a']));
    /// # Ok::<(), Error>(())
    /// ```
    pub const fn bytes(&self) -> Decoder<'a> {
        Decoder { rest: self.text.as_bytes(), plus_is_space: self.plus_is_space }
    }

    /// Returns the plain text. It is borrowed if nothing needs decoding. In a key or a value of a
    /// query, a `+` is a space.
    ///
    /// # Example: read a search term
    ///
    /// ```
    /// # use uri_runtime::*;
    /// assert_eq!(
    ///     UriRef::parse("?q=caf%C3%A9+1")?.query_value("q").unwrap().decode()?,
    ///     "café 1"
    /// );
    /// # Ok::<(), Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// Fails if the escapes are not UTF-8.
    #[cfg(feature = "alloc")]
    #[inline]
    pub fn decode(&self) -> Result<Cow<'a, str>, Error> {
        if self.is_verbatim {
            Ok(self.text.into())
        } else {
            decode_field(self.text, self.plus_is_space)
        }
    }

    /// Like [`decode`](Self::decode), but replaces bytes that are not UTF-8 with U+FFFD, and so
    /// never fails.
    ///
    /// # Example: display a value that may not be UTF-8
    ///
    /// ```
    /// # use uri_runtime::*;
    /// assert_eq!(percent::Encoded::new("a%FF")?.decode_lossy(), "a\u{FFFD}");
    /// # Ok::<(), Error>(())
    /// ```
    #[cfg(feature = "alloc")]
    #[must_use]
    #[inline]
    pub fn decode_lossy(&self) -> Cow<'a, str> {
        self.decode().unwrap_or_else(|_| {
            Cow::Owned(String::from_utf8_lossy(&self.bytes().collect::<Vec<u8>>()).into_owned())
        })
    }
}

/// Like [`decode`](super::decode()), but never fails. A `%` that does not start an escape is kept,
/// and bytes that are not UTF-8 become U+FFFD.
///
/// # Example: show any text decoded
///
/// ```
/// # use uri_runtime::*;
/// assert_eq!(percent::decode_lossy("100% a%20%FF"), "100% a \u{FFFD}");
/// ```
#[cfg(feature = "alloc")]
#[must_use]
#[inline]
pub fn decode_lossy(text: &str) -> Cow<'_, str> {
    Encoded::trusted(text).decode_lossy()
}

impl fmt::Debug for Encoded<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("Encoded").field(&self.text).finish()
    }
}

impl PartialEq for Encoded<'_> {
    #[inline]
    fn eq(&self, other: &Self) -> bool {
        match (self.is_verbatim, other.is_verbatim) {
            (true, true) => self.text == other.text,
            // Decoding never makes a text longer.
            (true, false) if self.text.len() > other.text.len() => false,
            _ => self.bytes().eq(other.bytes()),
        }
    }
}

impl Eq for Encoded<'_> {}

impl PartialEq<str> for Encoded<'_> {
    #[inline]
    fn eq(&self, plain: &str) -> bool {
        if self.is_verbatim { self.text == plain } else { self.bytes().eq(plain.bytes()) }
    }
}

impl PartialEq<&str> for Encoded<'_> {
    #[inline]
    fn eq(&self, plain: &&str) -> bool {
        self == *plain
    }
}

impl PartialOrd for Encoded<'_> {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl Ord for Encoded<'_> {
    fn cmp(&self, other: &Self) -> Ordering {
        self.bytes().cmp(other.bytes())
    }
}

impl Hash for Encoded<'_> {
    fn hash<H: Hasher>(&self, state: &mut H) {
        let mut len = 0;
        for byte in self.bytes() {
            state.write_u8(byte);
            len += 1;
        }
        state.write_usize(len);
    }
}

/// An iterator over the decoded bytes of an [`Encoded`] text, which [`Encoded::bytes`] returns.
#[derive(Clone, Debug)]
#[must_use]
pub struct Decoder<'a> {
    rest: &'a [u8],
    plus_is_space: bool,
}

impl Iterator for Decoder<'_> {
    type Item = u8;

    #[inline]
    fn next(&mut self) -> Option<u8> {
        let (byte, len) = match (escape_at(self.rest, 0), *self.rest.first()?) {
            (Some(byte), _) => (byte, 3),
            (None, b'+') if self.plus_is_space => (b' ', 1),
            (None, byte) => (byte, 1),
        };
        self.rest = &self.rest[len..];
        Some(byte)
    }

    fn size_hint(&self) -> (usize, Option<usize>) {
        (self.rest.len().div_ceil(3), Some(self.rest.len()))
    }
}

impl FusedIterator for Decoder<'_> {}
