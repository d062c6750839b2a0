//! The owned value.

use alloc::borrow::Cow;
use alloc::string::String;
use core::marker::PhantomData;

use crate::text::sink::fitted;
use crate::text::{Error, Raw, Table, check_len};
use crate::value::{Absolute, Ascii, Charset, Form, Reference, Unicode, View};

/// An owned [`Uri`](crate::Uri). Its methods are those of [`Buf`].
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

/// An owned [`UriRef`](crate::UriRef).
#[cfg(feature = "alloc")]
pub type UriRefBuf = Buf<Ascii, Reference>;

/// An owned [`Iri`](crate::Iri).
#[cfg(feature = "alloc")]
pub type IriBuf = Buf<Unicode, Absolute>;

/// An owned [`IriRef`](crate::IriRef).
#[cfg(feature = "alloc")]
pub type IriRefBuf = Buf<Unicode, Reference>;

/// The type behind [`UriBuf`], [`UriRefBuf`], [`IriBuf`] and [`IriRefBuf`]. It owns a valid text,
/// and knows where each component lies in it.
///
/// It has all the methods of [`View`], and further ways to read text, such as `parse_url`. A value
/// never changes: [`to_builder`](Self::to_builder) makes a changed copy.
///
/// A value is not normalized unless you ask for that. `==`, order and hash go by the text, and
/// [`equivalent`](Self::equivalent) compares meaning.
#[derive(Clone)]
#[cfg(feature = "alloc")]
pub struct Buf<C, F> {
    pub(crate) text: Cow<'static, str>,
    pub(crate) table: Table,
    kind: PhantomData<(C, F)>,
}

impl<C: Charset, F: Form> Buf<C, F> {
    #[inline(always)]
    pub(crate) fn from_table(text: String, table: Table) -> Self {
        // `Raw::new` checks the table in a debug build.
        let table = Raw::new(text.as_str(), table).table;
        Buf { text: Cow::Owned(fitted(text)), table, kind: PhantomData }
    }

    /// [`from_table`](Self::from_table) for a text that may have grown too long.
    #[inline(always)]
    pub(crate) fn checked(text: String, table: Table) -> Result<Self, Error> {
        check_len(text.len()).map(|()| Buf::from_table(text, table))
    }

    pub(crate) fn raw(&self) -> Raw<'_> {
        self.as_view().raw
    }

    /// The same value as another kind, which it must be valid for.
    pub(crate) fn cast<D, G>(self) -> Buf<D, G> {
        Buf { text: self.text, table: self.table, kind: PhantomData }
    }

    /// Parses `text` strictly, and keeps it byte for byte. A `String` is moved in, and a `&str` is
    /// copied. For text that a browser would mend, use `parse_url` or [`repair`](Self::repair).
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
    /// Fails if the text does not follow the grammar, or is longer than
    /// [`MAX_LEN`](crate::MAX_LEN).
    pub fn parse(text: impl AsRef<str> + Into<String>) -> Result<Self, Error> {
        // Refuse before copying, but take the table from the text that is kept.
        check_len(text.as_ref().len())?;
        Self::parse_string(text.into()).map_err(|(error, _)| error)
    }

    /// Like [`parse`](Self::parse), but gives the `String` back if it is not valid. So
    /// `unwrap` on the result prints that text, with any password in it.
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
    /// Fails where `parse` fails.
    pub fn parse_string(text: String) -> Result<Self, (Error, String)> {
        match View::<C, F>::parse(&text).map(|view| view.raw.table) {
            Ok(table) => Ok(Self::from_table(text, table)),
            Err(error) => Err((error, text)),
        }
    }

    /// Makes an owned value that borrows a constant. Neither this nor cloning the result allocates.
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

    /// Borrows the value as a [`View`], which is `Copy`.
    #[must_use]
    #[inline]
    pub const fn as_view(&self) -> View<'_, C, F> {
        let text = match &self.text {
            Cow::Borrowed(text) => *text,
            Cow::Owned(text) => text.as_str(),
        };
        View::from_raw(Raw { text, table: self.table })
    }

    /// Returns the text as a `String`. The text is copied only if the value came from
    /// [`from_static`](Self::from_static).
    #[must_use]
    pub fn into_string(self) -> String {
        self.text.into_owned()
    }
}

#[cfg(feature = "alloc")]
impl<C: Charset, F: Form> View<'_, C, F> {
    /// Copies the text into an owned value.
    #[must_use]
    #[inline]
    pub fn to_buf(&self) -> Buf<C, F> {
        Buf { text: Cow::Owned(self.raw.text.into()), table: self.raw.table, kind: PhantomData }
    }
}
