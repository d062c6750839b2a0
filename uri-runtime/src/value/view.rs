//! The borrowed value, and parsing.

use core::marker::PhantomData;

use crate::parse::vector::scan::{self, Language};
use crate::parse::{Grammar, grammar};
use crate::text::{Error, ErrorKind, Raw, attempt, check_len};
use crate::value::{Absolute, Ascii, Charset, Form, Reference, Unicode};

/// A borrowed URI, which is ASCII and has a scheme (RFC 3986 3). Its methods are those of [`View`].
///
/// # Example: read the parts of a URI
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
#[doc(alias("Url"))]
pub type Uri<'a> = View<'a, Ascii, Absolute>;

/// A borrowed URI or relative reference (RFC 3986 4.1). Its methods are those of [`View`].
///
/// # Example: read a link
///
/// ```
/// # use uri_runtime::UriRef;
/// let link = UriRef::parse("../img/logo.png")?;
/// assert_eq!((link.scheme(), link.path()), (None, "../img/logo.png"));
/// # Ok::<(), uri_runtime::Error>(())
/// ```
pub type UriRef<'a> = View<'a, Ascii, Reference>;

/// A borrowed IRI, which is a URI that may hold Unicode (RFC 3987). Its methods are those of
/// [`View`].
///
/// # Example: read an international address
///
/// ```
/// # use uri_runtime::Iri;
/// assert_eq!(Iri::parse("https://bücher.example/é")?.host(), Some("bücher.example"));
/// # Ok::<(), uri_runtime::Error>(())
/// ```
pub type Iri<'a> = View<'a, Unicode, Absolute>;

/// A borrowed IRI or relative reference (RFC 3987). A value of any other kind converts to it with
/// `From`.
pub type IriRef<'a> = View<'a, Unicode, Reference>;

/// The type behind [`Uri`], [`UriRef`], [`Iri`] and [`IriRef`]. It borrows a valid text, and knows
/// where each component lies in it.
///
/// An accessor returns the encoded text of a component without its delimiters. It returns `None` if
/// the component is absent, and `Some("")` if it is empty.
///
/// `==`, order and hash go by the text, so `HTTP://a` is not equal to `http://a/`. To compare
/// meaning, use [`equivalent`](Self::equivalent). `Display` writes the whole text, and `Debug`
/// masks the password.
#[derive(Clone, Copy)]
pub struct View<'a, C, F> {
    pub(crate) raw: Raw<'a>,
    kind: PhantomData<(C, F)>,
}

impl<C: Charset, F: Form> Language for (C, F) {
    const GRAMMAR: Grammar = Grammar { unicode: C::UNICODE, needs_scheme: F::NEEDS_SCHEME };
}

impl<'a, C: Charset, F: Form> View<'a, C, F> {
    /// Parses `text` if that is quick. It gives `None` for an invalid text, without the cost of
    /// naming the fault, and for a few valid texts too.
    #[inline(always)]
    pub(crate) fn parse_if_quick(text: &'a str) -> Option<Self> {
        scan::parse_if_quick::<(C, F)>(text).map(Self::from_raw)
    }

    pub(crate) const GRAMMAR: Grammar = <(C, F)>::GRAMMAR;

    #[inline]
    pub(crate) const fn from_raw(raw: Raw<'a>) -> Self {
        View { raw, kind: PhantomData }
    }

    /// Parses `text` strictly, and borrows it. Nothing is changed, and nothing is allocated. For
    /// text that a browser would mend, use `UriBuf::parse_url`.
    ///
    /// # Example: check a URI
    ///
    /// ```
    /// # use uri_runtime::*;
    /// assert_eq!(Uri::parse("https://example.com/a")?.path(), "/a");
    /// assert_eq!(Uri::parse("example.com/a").unwrap_err().kind(), ErrorKind::MissingScheme);
    /// # Ok::<(), Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// Fails if the text does not follow the grammar, or is longer than
    /// [`MAX_LEN`](crate::MAX_LEN).
    #[inline(always)]
    #[doc(alias("try_from"))]
    pub fn parse(text: &'a str) -> Result<Self, Error> {
        scan::parse::<(C, F), false>(text).map(Self::from_raw)
    }

    /// Like [`parse`](Self::parse), as a `const fn`. It is slower at run time. For a constant,
    /// `uri!` is simpler and checks more.
    ///
    /// # Example: check a text in a constant
    ///
    /// ```
    /// # use uri_runtime::*;
    /// const IS_VALID: bool = Uri::parse_const("https://example.com").is_ok();
    /// assert!(IS_VALID);
    /// ```
    ///
    /// # Errors
    ///
    /// Fails where `parse` fails.
    pub const fn parse_const(text: &'a str) -> Result<Self, Error> {
        Ok(Self::from_raw(attempt!(grammar::parse(text, Self::GRAMMAR))))
    }

    /// Like [`parse`](Self::parse), for UTF-8 bytes.
    ///
    /// # Example: read a request target from a buffer
    ///
    /// ```
    /// # use uri_runtime::*;
    /// assert_eq!(UriRef::parse_bytes(b"/a?b")?.query(), Some("b"));
    /// # Ok::<(), Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// Fails if the bytes are not UTF-8, and where `parse` fails.
    pub fn parse_bytes(bytes: &'a [u8]) -> Result<Self, Error> {
        Self::parse(utf8(bytes)?)
    }
}

pub(crate) fn utf8(bytes: &[u8]) -> Result<&str, Error> {
    check_len(bytes.len())?;
    core::str::from_utf8(bytes)
        .map_err(|error| Error::new(ErrorKind::InvalidUtf8).offset_at(error.valid_up_to()))
}
