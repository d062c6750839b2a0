//! The borrowed value, and parsing.

use core::marker::PhantomData;

use super::kind::{Absolute, Ascii, Charset, Form, Reference, Unicode};
use crate::text::attempt;
use crate::text::check_len;
use crate::text::error::{Error, ErrorKind};
use crate::text::grammar::{self, Grammar};
use crate::text::layout::table::Raw;
use crate::text::vector::scan::{self, Language};

/// A borrowed URI: ASCII, with a scheme (RFC 3986 3).
///
/// ```
/// # use uri_runtime::Uri;
/// let uri = Uri::parse("https://example.com:8042/over/there?name=ferret#nose")?;
/// assert_eq!(uri.scheme(), "https");
/// assert_eq!(uri.host(), Some("example.com"));
/// assert_eq!(uri.port_u16()?, Some(8042));
/// assert_eq!(uri.path(), "/over/there");
/// # Ok::<(), uri_runtime::Error>(())
/// ```
pub type Uri<'a> = View<'a, Ascii, Absolute>;

/// A borrowed URI or relative reference (RFC 3986 4.1).
///
/// ```
/// # use uri_runtime::UriRef;
/// let link = UriRef::parse("../img/logo.png")?;
/// assert_eq!((link.scheme(), link.path()), (None, "../img/logo.png"));
/// # Ok::<(), uri_runtime::Error>(())
/// ```
pub type UriRef<'a> = View<'a, Ascii, Reference>;

/// A borrowed IRI: a URI that may hold Unicode (RFC 3987).
///
/// ```
/// # use uri_runtime::Iri;
/// assert_eq!(Iri::parse("https://bücher.example/é")?.host(), Some("bücher.example"));
/// # Ok::<(), uri_runtime::Error>(())
/// ```
pub type Iri<'a> = View<'a, Unicode, Absolute>;

/// A borrowed IRI or relative reference (RFC 3987). Every other value is also one of these.
pub type IriRef<'a> = View<'a, Unicode, Reference>;

/// The type behind [`Uri`], [`UriRef`], [`Iri`] and [`IriRef`]: a borrowed text and a table of its
/// components.
///
/// Accessors return the encoded text without its delimiters: `None` where a component is absent,
/// `Some("")` where it is empty. Equality, order and hash are those of the text. `Debug` masks the
/// password.
#[derive(Clone, Copy)]
pub struct View<'a, C, F> {
    pub(crate) raw: Raw<'a>,
    kind: PhantomData<(C, F)>,
}

impl<C: Charset, F: Form> Language for (C, F) {
    const GRAMMAR: Grammar = Grammar { unicode: C::UNICODE, needs_scheme: F::NEEDS_SCHEME };
}

impl<'a, C: Charset, F: Form> View<'a, C, F> {
    pub(crate) const GRAMMAR: Grammar = <(C, F)>::GRAMMAR;

    #[inline]
    pub(crate) const fn from_raw(raw: Raw<'a>) -> Self {
        View { raw, kind: PhantomData }
    }

    /// Parses `text` and keeps it byte for byte. Nothing is allocated.
    ///
    /// # Errors
    ///
    /// The text does not follow the grammar, or is longer than [`MAX_LEN`](crate::MAX_LEN).
    #[inline(always)]
    pub fn parse(text: &'a str) -> Result<Self, Error> {
        scan::parse::<(C, F)>(text).map(Self::from_raw)
    }

    /// [`parse`](Self::parse) as a `const fn`. It gives the same result, but is slower at run time.
    ///
    /// # Errors
    ///
    /// As for `parse`.
    pub const fn parse_const(text: &'a str) -> Result<Self, Error> {
        Ok(Self::from_raw(attempt!(grammar::parse(text, Self::GRAMMAR))))
    }

    /// Parses UTF-8 bytes.
    ///
    /// # Errors
    ///
    /// As for `parse`, and bytes that are not UTF-8.
    pub fn parse_bytes(bytes: &'a [u8]) -> Result<Self, Error> {
        check_len(bytes.len())?;
        let not_utf8 = |at| Error::new(ErrorKind::InvalidUtf8).offset_at(at);
        Self::parse(core::str::from_utf8(bytes).map_err(|error| not_utf8(error.valid_up_to()))?)
    }
}
