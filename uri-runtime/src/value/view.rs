//! The borrowed type, [`View`], with its four aliases and the methods that parse a string into it.

use core::marker::PhantomData;

use crate::parse::vector::scan::{self, Language};
use crate::parse::{Grammar, grammar};
use crate::text::{Error, ErrorKind, Raw, attempt, check_len};
use crate::value::{Absolute, Ascii, Charset, Form, Reference, Unicode};

/// A borrowed URI, such as `https://example.com/a?b` (RFC 3986 3).
///
/// A URI always starts with a scheme, and contains only ASCII. Use [`UriRef`] if the input may be a
/// relative link, [`Iri`] if it may contain Unicode, and `UriBuf` if you need to own the string.
///
/// This is a type alias, and its methods are documented on [`View`]. In error messages, the
/// compiler prints `View<'_, Ascii, Absolute>` for `Uri`.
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

/// A borrowed URI reference, which is either a URI or a relative link such as `../a` or `?page=2`
/// (RFC 3986 4.1).
///
/// Use this type for input that need not have a scheme, such as an `href` attribute or a `Location`
/// header. The empty string is a valid reference too.
///
/// This is a type alias, and its methods are documented on [`View`]. In error messages, the
/// compiler prints `View<'_, Ascii, Reference>` for `UriRef`.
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

/// A borrowed IRI, which is like a [`Uri`] but may also contain Unicode characters (RFC 3987).
///
/// This is a type alias, and its methods are documented on [`View`]. In error messages, the
/// compiler prints `View<'_, Unicode, Absolute>` for `Iri`.
///
/// # Example: read an international address
///
/// ```
/// # use uri_runtime::Iri;
/// assert_eq!(Iri::parse("https://bücher.example/é")?.host(), Some("bücher.example"));
/// # Ok::<(), uri_runtime::Error>(())
/// ```
pub type Iri<'a> = View<'a, Unicode, Absolute>;

/// A borrowed IRI reference, which is either an [`Iri`] or a relative link that may contain Unicode
/// characters (RFC 3987).
///
/// This type accepts the most, so each of the other three borrowed types converts to it with
/// `From`.
///
/// This is a type alias, and its methods are documented on [`View`]. In error messages, the
/// compiler prints `View<'_, Unicode, Reference>` for `IriRef`.
///
/// # Example: parse a relative link with Unicode in it
///
/// ```
/// # use uri_runtime::{IriRef, UriRef};
/// assert_eq!(IriRef::parse("../café#menu")?.path(), "../café");
/// assert!(UriRef::parse("../café#menu").is_err());
/// # Ok::<(), uri_runtime::Error>(())
/// ```
pub type IriRef<'a> = View<'a, Unicode, Reference>;

/// A parsed URI that borrows its string. This is the type behind [`Uri`], [`UriRef`], [`Iri`] and
/// [`IriRef`].
///
/// A `View` holds a `&str` that is known to be valid, and the offsets of the components in it. It
/// is `Copy`, and it never allocates to parse or to return a component. Its owned counterpart is
/// `Buf`, which needs the `alloc` feature.
///
/// You will normally write one of the four aliases. The compiler does not keep the name of an
/// alias, so its messages show the full type instead:
///
/// | You write | The compiler prints | Unicode | Scheme |
/// |---|---|---|---|
/// | [`Uri`] | `View<'_, Ascii, Absolute>` | Not allowed | Required |
/// | [`UriRef`] | `View<'_, Ascii, Reference>` | Not allowed | Optional |
/// | [`Iri`] | `View<'_, Unicode, Absolute>` | Allowed | Required |
/// | [`IriRef`] | `View<'_, Unicode, Reference>` | Allowed | Optional |
///
/// # Reading components
///
/// An accessor returns a component exactly as it is written, which means that it is still
/// percent-encoded. Delimiters such as the `?` before the query are not included. A component that
/// is absent is `None`, and one that is present but empty is `Some("")`.
///
/// ```
/// # use uri_runtime::Uri;
/// let uri = Uri::parse("https://example.com/a%20b?")?;
/// assert_eq!(uri.path(), "/a%20b");
/// assert_eq!(uri.query(), Some(""));
/// assert_eq!(uri.fragment(), None);
/// # Ok::<(), uri_runtime::Error>(())
/// ```
///
/// # Comparing
///
/// `==`, `Ord` and `Hash` look only at the string, so two ways to write the same address are not
/// equal. To compare what two URIs mean, use [`equivalent`](Self::equivalent).
///
/// ```
/// # use uri_runtime::{Level, Uri};
/// let (a, b) = (Uri::parse("HTTP://example.com")?, Uri::parse("http://example.com/")?);
/// assert_ne!(a, b);
/// assert!(a.equivalent(b, Level::Scheme));
/// # Ok::<(), uri_runtime::Error>(())
/// ```
///
/// # Printing
///
/// `Display` writes the whole string, including any password. `Debug` masks the password.
///
/// ```
/// # use uri_runtime::Uri;
/// let uri = Uri::parse("ftp://me:secret@example.com")?;
/// assert_eq!(uri.to_string(), "ftp://me:secret@example.com");
/// assert!(!format!("{uri:?}").contains("secret"));
/// # Ok::<(), uri_runtime::Error>(())
/// ```
///
/// # Converting
///
/// `From` converts to a type that allows more, and `TryFrom` converts to a type that allows less.
/// Neither changes the string.
///
/// ```
/// # use uri_runtime::{Uri, UriRef};
/// let link = UriRef::from(Uri::parse("https://example.com")?);
/// assert!(Uri::try_from(link).is_ok());
/// assert!(Uri::try_from(UriRef::parse("/a")?).is_err());
/// # Ok::<(), uri_runtime::Error>(())
/// ```
#[derive(Clone, Copy)]
pub struct View<'a, C, F> {
    pub(crate) raw: Raw<'a>,
    kind: PhantomData<(C, F)>,
}

impl<C: Charset, F: Form> Language for (C, F) {
    const GRAMMAR: Grammar = Grammar { unicode: C::UNICODE, needs_scheme: F::NEEDS_SCHEME };
}

impl<'a, C: Charset, F: Form> View<'a, C, F> {
    /// Parses `text` with the fast parser only, for callers that have no use for an error.
    ///
    /// This returns `None` for invalid input, without spending time on finding the cause. It also
    /// returns `None` for a few valid inputs that only the full grammar can handle.
    #[inline(always)]
    pub(crate) fn parse_if_quick(text: &'a str) -> Option<Self> {
        scan::parse_if_quick::<(C, F)>(text).map(Self::from_raw)
    }

    pub(crate) const GRAMMAR: Grammar = <(C, F)>::GRAMMAR;

    #[inline]
    pub(crate) const fn from_raw(raw: Raw<'a>) -> Self {
        View { raw, kind: PhantomData }
    }

    /// Parses a string, and borrows it.
    ///
    /// The parser is strict: it accepts exactly what the grammar of this type allows, and it
    /// neither changes the input nor allocates. For input that a browser would accept after
    /// correcting it, such as a URL with a space in it, use `UriBuf::parse_url`.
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
    /// Returns an error if the input does not follow the grammar, or if it is longer than
    /// [`MAX_LEN`](crate::MAX_LEN).
    #[inline(always)]
    #[doc(alias("try_from"))]
    pub fn parse(text: &'a str) -> Result<Self, Error> {
        scan::parse::<(C, F), false>(text).map(Self::from_raw)
    }

    /// Parses a string like [`parse`](Self::parse), but can be called in a `const` context.
    ///
    /// At run time it is slower than `parse`. To define a constant, the `uri!` macro is simpler,
    /// and it also checks for likely mistakes.
    ///
    /// # Example: check a string at compile time
    ///
    /// ```
    /// # use uri_runtime::*;
    /// const IS_VALID: bool = Uri::parse_const("https://example.com").is_ok();
    /// assert!(IS_VALID);
    /// ```
    ///
    /// # Errors
    ///
    /// Returns the same errors as [`parse`](Self::parse).
    pub const fn parse_const(text: &'a str) -> Result<Self, Error> {
        Ok(Self::from_raw(attempt!(grammar::parse(text, Self::GRAMMAR))))
    }

    /// Parses UTF-8 bytes, and borrows them. This is otherwise the same as [`parse`](Self::parse).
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
    /// Returns an error if the bytes are not valid UTF-8, or if [`parse`](Self::parse) rejects
    /// them.
    pub fn parse_bytes(bytes: &'a [u8]) -> Result<Self, Error> {
        Self::parse(utf8(bytes)?)
    }
}

/// Checks that `bytes` are valid UTF-8, and not too long to be a URI.
pub(crate) fn utf8(bytes: &[u8]) -> Result<&str, Error> {
    check_len(bytes.len())?;
    core::str::from_utf8(bytes)
        .map_err(|error| Error::new(ErrorKind::InvalidUtf8).offset_at(error.valid_up_to()))
}
