//! The owned type, [`Buf`], with its four aliases and its basic constructors.
//!
//! `Buf` gets its accessors from `View`, through the macro in `both_types.rs`.

use alloc::borrow::Cow;
use alloc::string::String;
use core::marker::PhantomData;

use crate::text::sink::compacted;
use crate::text::{Error, Raw, Table, check_len};
use crate::value::{Absolute, Ascii, Charset, Form, Reference, Unicode, View};

/// An owned [`Uri`](crate::Uri), such as `https://example.com/a?b`.
///
/// `UriBuf` is to `Uri` what `String` is to `&str`. Use it to store a URI without a lifetime.
///
/// This is a type alias, and its methods are documented on [`Buf`]. In error messages, the compiler
/// prints `Buf<Ascii, Absolute>` for `UriBuf`.
///
/// # Example: keep a URI in a struct
///
/// ```
/// # use uri_runtime::UriBuf;
/// let uri: UriBuf = "https://example.com/a".parse()?;
/// assert_eq!(uri.host(), Some("example.com"));
/// assert_eq!(uri.into_string(), "https://example.com/a");
/// # Ok::<(), uri_runtime::Error>(())
/// ```
#[doc(alias("Url"))]
#[cfg(feature = "alloc")]
pub type UriBuf = Buf<Ascii, Absolute>;

/// An owned [`UriRef`](crate::UriRef), which is either a URI or a relative link such as `../a`.
///
/// This is a type alias, and its methods are documented on [`Buf`]. In error messages, the compiler
/// prints `Buf<Ascii, Reference>` for `UriRefBuf`.
#[cfg(feature = "alloc")]
pub type UriRefBuf = Buf<Ascii, Reference>;

/// An owned [`Iri`](crate::Iri), which is like a URI but may also contain Unicode characters.
///
/// This is a type alias, and its methods are documented on [`Buf`]. In error messages, the compiler
/// prints `Buf<Unicode, Absolute>` for `IriBuf`.
#[cfg(feature = "alloc")]
pub type IriBuf = Buf<Unicode, Absolute>;

/// An owned [`IriRef`](crate::IriRef), which is either an IRI or a relative link that may contain
/// Unicode characters.
///
/// This is a type alias, and its methods are documented on [`Buf`]. In error messages, the compiler
/// prints `Buf<Unicode, Reference>` for `IriRefBuf`.
#[cfg(feature = "alloc")]
pub type IriRefBuf = Buf<Unicode, Reference>;

/// A parsed URI that owns its string. This is the type behind [`UriBuf`], [`UriRefBuf`], [`IriBuf`]
/// and [`IriRefBuf`].
///
/// A `Buf` has all the methods of [`View`], its borrowed counterpart, and it reads, compares,
/// prints and converts in the same way. It also has constructors that may have to change their
/// input, such as `parse_url`.
///
/// You will normally write one of the four aliases. The compiler does not keep the name of an
/// alias, so its messages show the full type instead:
///
/// | You write | The compiler prints | Unicode | Scheme |
/// |---|---|---|---|
/// | [`UriBuf`] | `Buf<Ascii, Absolute>` | Not allowed | Required |
/// | [`UriRefBuf`] | `Buf<Ascii, Reference>` | Not allowed | Optional |
/// | [`IriBuf`] | `Buf<Unicode, Absolute>` | Allowed | Required |
/// | [`IriRefBuf`] | `Buf<Unicode, Reference>` | Allowed | Optional |
///
/// A `Buf` is immutable and has no setters. To change a component, make a modified copy with
/// [`to_builder`](Self::to_builder).
///
/// A `Buf` is not normalized unless you ask for that, for example with
/// [`normalize`](Self::normalize). `==`, `Ord` and `Hash` look only at the string. To compare what
/// two URIs mean, use [`equivalent`](Self::equivalent).
///
/// # Example: change one component
///
/// ```
/// # use uri_runtime::UriBuf;
/// let old = UriBuf::parse("https://EXAMPLE.com/a")?;
/// let new = old.to_builder().port(8443).build()?;
/// assert_eq!(new, "https://EXAMPLE.com:8443/a");
/// assert_eq!(new.normalize(), "https://example.com:8443/a");
/// # Ok::<(), uri_runtime::Error>(())
/// ```
#[derive(Clone)]
#[cfg(feature = "alloc")]
pub struct Buf<C, F> {
    pub(crate) text: Cow<'static, str>,
    pub(crate) table: Table,
    kind: PhantomData<(C, F)>,
}

impl<C: Charset, F: Form> Buf<C, F> {
    /// Wraps a valid string and its table without parsing the string again.
    #[inline(always)]
    pub(crate) fn from_table(text: String, table: Table) -> Self {
        // `Raw::new` checks the table in a debug build.
        let table = Raw::new(text.as_str(), table).table;
        Buf { text: Cow::Owned(compacted(text)), table, kind: PhantomData }
    }

    /// Like [`from_table`](Self::from_table), but returns an error if `text` has grown beyond the
    /// maximum length.
    #[inline(always)]
    pub(crate) fn checked(text: String, table: Table) -> Result<Self, Error> {
        check_len(text.len()).map(|()| Buf::from_table(text, table))
    }

    pub(crate) fn raw(&self) -> Raw<'_> {
        self.as_view().raw
    }

    /// Changes the markers without a check. The caller must know that the string is valid for the
    /// new ones.
    pub(crate) fn cast<D, G>(self) -> Buf<D, G> {
        Buf { text: self.text, table: self.table, kind: PhantomData }
    }

    /// Parses a string, and takes ownership of it. A `String` is moved into the result, and a
    /// `&str` is copied.
    ///
    /// The parser is strict, and it keeps the input byte for byte. For input that a browser would
    /// accept after correcting it, such as a URL with a space in it, use `parse_url` or
    /// [`repair`](Self::repair).
    ///
    /// # Example: check a string and keep it
    ///
    /// ```
    /// # use uri_runtime::*;
    /// assert_eq!(UriBuf::parse(String::from("HTTP://example.com"))?, "HTTP://example.com");
    /// assert!(UriBuf::parse("http://example.com/a b").is_err());
    /// # Ok::<(), Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// Returns an error if the input does not follow the grammar, or if it is longer than
    /// [`MAX_LEN`](crate::MAX_LEN).
    pub fn parse(text: impl AsRef<str> + Into<String>) -> Result<Self, Error> {
        // Reject an overlong input before copying it. The parsing itself must be done on the
        // `String` that we keep, because nothing forces `as_ref` and `into` to agree.
        check_len(text.as_ref().len())?;
        Self::parse_string(text.into()).map_err(|(error, _)| error)
    }

    /// Parses a `String` like [`parse`](Self::parse), but hands it back together with the error if
    /// it is not valid.
    ///
    /// Note that calling `unwrap` on such an error prints the whole input, including any password
    /// in it.
    ///
    /// # Example: report an error without having cloned the text
    ///
    /// ```
    /// # use uri_runtime::*;
    /// let (error, text) = UriBuf::parse_string("s:a b".into()).unwrap_err();
    /// assert!(error.report(&text).to_string().ends_with("write it as `%20`"));
    /// ```
    ///
    /// # Errors
    ///
    /// Returns the same errors as [`parse`](Self::parse), each paired with the input.
    pub fn parse_string(text: String) -> Result<Self, (Error, String)> {
        match View::<C, F>::parse(&text).map(|view| view.raw.table) {
            Ok(table) => Ok(Self::from_table(text, table)),
            Err(error) => Err((error, text)),
        }
    }

    /// Creates a `Buf` that points to a constant instead of copying it.
    ///
    /// Use this where an owned type is required but the URI is known at compile time. Neither this
    /// function nor cloning its result allocates.
    ///
    /// # Example: give a config field a default
    ///
    /// ```
    /// # use uri_runtime::{Uri, UriBuf};
    /// const HOME: UriBuf = match Uri::parse_const("https://example.com/") {
    ///     Ok(uri) => UriBuf::from_static(uri),
    ///     Err(_) => panic!(),
    /// };
    /// assert_eq!(HOME.host(), Some("example.com"));
    /// ```
    #[must_use]
    pub const fn from_static(value: View<'static, C, F>) -> Self {
        Buf { text: Cow::Borrowed(value.raw.text), table: value.raw.table, kind: PhantomData }
    }

    /// Borrows this URI as a [`View`], which is `Copy`. This is the counterpart of
    /// `String::as_str`, and does not parse again.
    #[must_use]
    #[inline]
    pub const fn as_view(&self) -> View<'_, C, F> {
        let text = match &self.text {
            Cow::Borrowed(text) => *text,
            Cow::Owned(text) => text.as_str(),
        };
        View::from_raw(Raw { text, table: self.table })
    }

    /// Converts this URI into its `String`.
    ///
    /// This does not copy the string, unless the URI was created by
    /// [`from_static`](Self::from_static).
    #[must_use]
    pub fn into_string(self) -> String {
        self.text.into_owned()
    }
}

#[cfg(feature = "alloc")]
impl<C: Charset, F: Form> View<'_, C, F> {
    /// Copies this URI into an owned [`Buf`], without parsing it again. For example, a `Uri`
    /// becomes a `UriBuf`.
    #[must_use]
    #[inline]
    pub fn to_buf(&self) -> Buf<C, F> {
        Buf { text: Cow::Owned(self.raw.text.into()), table: self.raw.table, kind: PhantomData }
    }
}
