//! The crate's error type. An error is plain data, and `message.rs` turns it into a sentence.

mod detail;
mod kind;
pub(crate) mod message;

use core::fmt;

pub(crate) use self::detail::{Detail, WebSchemes};
pub use self::kind::ErrorKind;
use crate::text::Component;

/// The reason why a string was rejected or an operation on a URI failed.
///
/// `Display` gives a one-line message for people. Code can ask for the [`kind`](Error::kind), the
/// [`component`](Error::component) and the [`position`](Error::position).
///
/// An error is `Copy`, allocates nothing and does not hold the input. It names at most one
/// offending character, and never a character of a password, so it is safe to log. To show it
/// together with the input and a suggested fix, use [`report`](Error::report).
///
/// # Example: find out what is wrong, and where
///
/// ```
/// # use uri_runtime::{Component, ErrorKind, Uri};
/// let error = Uri::parse("http://a:80g80/").unwrap_err();
/// assert_eq!(error.kind(), ErrorKind::InvalidPort);
/// assert_eq!(error.component(), Some(Component::Port));
/// assert_eq!(error.position(), Some(11));
/// assert_eq!(error.to_string(), "the port may hold only digits (at byte 11)");
/// ```
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
#[doc(alias("ParseError", "InvalidUri"))]
pub struct Error {
    pub(crate) kind: ErrorKind,
    pub(crate) component: Option<Component>,
    offset: u32,
    /// The unit in which the offset is counted, or `None` if the error has no position.
    unit: Option<CodeUnit>,
    /// Whether the error is in a base URI. The offset then points into that base.
    is_in_base: bool,
    /// It holds at most one character of the input, so that an error is safe to log.
    pub(crate) detail: Detail,
}

/// The encoding of the text that an offset points into.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(crate) enum CodeUnit {
    Utf8,
    Utf16,
    Utf32,
}

impl CodeUnit {
    /// Returns how many code units `character` takes in this encoding.
    pub(crate) fn count(self, character: char) -> usize {
        match self {
            CodeUnit::Utf8 => character.len_utf8(),
            CodeUnit::Utf16 => character.len_utf16(),
            CodeUnit::Utf32 => 1,
        }
    }
}

impl Error {
    pub(crate) const fn new(kind: ErrorKind) -> Error {
        Error {
            kind,
            component: None,
            offset: 0,
            unit: None,
            is_in_base: false,
            detail: Detail::Plain { found: None },
        }
    }

    pub(crate) const fn at(kind: ErrorKind, component: Component, offset: usize) -> Error {
        Error::new(kind).within(component).offset_at(offset)
    }

    /// Sets the component that the error is in. If that component may be a secret, the offending
    /// character is removed from the error.
    pub(crate) const fn within(mut self, component: Component) -> Error {
        self.component = Some(component);
        match self.detail.found() {
            Some(character) => self.found(character),
            None => self,
        }
    }

    pub(crate) const fn offset_at(mut self, offset: usize) -> Error {
        self.offset = if offset > u32::MAX as usize { u32::MAX } else { offset as u32 };
        if self.unit.is_none() {
            self.unit = Some(CodeUnit::Utf8);
        }
        self
    }

    pub(crate) const fn at_unit(self, unit: CodeUnit, offset: usize) -> Error {
        Error { unit: Some(unit), ..self.offset_at(offset) }
    }

    /// Converts the offset to bytes, for an error that may count UTF-16 or UTF-32 code units.
    /// `text` is the same input in UTF-8.
    pub(crate) fn byte_offset_in(&self, text: &str) -> usize {
        let unit = self.unit.unwrap_or(CodeUnit::Utf8);
        let mut units = 0;
        for (at, character) in text.char_indices() {
            units += unit.count(character);
            if units > self.offset() {
                return at;
            }
        }
        text.len()
    }

    /// Adjusts an error that was found in a substring, so that its offset points into the whole
    /// input. `start` is where the substring starts.
    pub(crate) const fn shifted(self, start: usize) -> Error {
        self.offset_at(self.offset() + start)
    }

    /// Names the offending character, unless it may be part of a password.
    pub(crate) const fn found(mut self, character: char) -> Error {
        // A bad port is often the start of a password whose `@` is missing or out of place.
        let may_be_secret = matches!(
            self.component,
            Some(Component::Password | Component::Userinfo | Component::Port)
        );
        if let Some(found) = self.detail.found_mut() {
            *found = if may_be_secret { None } else { Some(character) };
        }
        self
    }

    /// Turns an error in a base into an error for the link that was to be resolved against that
    /// base, with `why` as its message. The offset is dropped, since it would point into the wrong
    /// string.
    pub(crate) const fn for_link(self, why: &'static str) -> Error {
        Error { component: self.component, ..Error::new(ErrorKind::SchemeRule).detail(why) }
    }

    pub(crate) const fn without_offset(self) -> Error {
        Error { offset: 0, unit: None, ..self }
    }

    pub(crate) const fn without_component(self) -> Error {
        Error { component: None, ..self }
    }

    /// Names the template variable that caused the error.
    pub(crate) fn naming(self, variable: &str) -> Error {
        Error { detail: Detail::variable(variable), ..self }
    }

    /// Names the placeholder or the field whose value is wrong. An error has room for only one
    /// detail, so an error that has one already stays as it is.
    pub(crate) const fn of_value(self, name: &'static str) -> Error {
        match self.detail {
            Detail::Plain { found } => Error { detail: Detail::Value { name, found }, ..self },
            _ => self,
        }
    }

    /// Names the route variant that a link would match in place of the variant that wrote it.
    pub(crate) const fn of_variant(self, name: &'static str) -> Error {
        Error { detail: Detail::Variant(name), ..self }
    }

    /// Marks the error as being in a base, so that its message starts with "the base is not valid".
    pub(crate) const fn of_base(self) -> Error {
        Error { is_in_base: true, ..self }
    }

    pub(crate) const fn without_found(mut self) -> Error {
        if let Some(found) = self.detail.found_mut() {
            *found = None;
        }
        self
    }

    /// Adds a sentence that gives the cause.
    pub(crate) const fn detail(self, reason: &'static str) -> Error {
        Error { detail: Detail::Reason(reason), ..self }
    }

    /// Names the scheme whose rule is broken, or the scheme that was expected.
    pub(crate) const fn of_scheme(self, name: &'static str) -> Error {
        Error { detail: Detail::Scheme { name, found: self.detail.found() }, ..self }
    }

    pub(crate) const fn with_detail(self, detail: Detail) -> Error {
        Error { detail, ..self }
    }

    /// Returns what went wrong.
    #[must_use]
    pub const fn kind(&self) -> ErrorKind {
        self.kind
    }

    /// Returns the component that the error is in, or `None` if it does not concern one component.
    #[must_use]
    pub const fn component(&self) -> Option<Component> {
        self.component
    }

    /// Returns where the error is in the input, as an offset in bytes. It is `None` if the error
    /// has no position, as when a value for `format_uri!` is rejected.
    ///
    /// For an error from the builder, the input is the argument of the call that failed. After
    /// `parse_utf16` and `parse_utf32`, the offset counts code units instead of bytes.
    ///
    /// # Example: point at the error in an editor
    ///
    /// ```
    /// # use uri_runtime::*;
    /// assert_eq!(Uri::parse("https://example.com/a b").unwrap_err().position(), Some(21));
    /// assert_eq!(Uri::parse(" https://example.com/").unwrap_err().position(), Some(0));
    /// ```
    #[must_use]
    pub const fn position(&self) -> Option<usize> {
        if self.unit.is_some() { Some(self.offset()) } else { None }
    }

    /// Like [`position`](Self::position), but returns 0 if the error has no position. Use
    /// `position` if you need to tell that case from an error at the first byte.
    ///
    /// # Example: get the part of the input before the error
    ///
    /// ```
    /// # use uri_runtime::*;
    /// let text = "https://example.com/a b";
    /// let end = Uri::parse(text).unwrap_err().offset();
    /// assert_eq!(&text[..end], "https://example.com/a");
    /// ```
    #[must_use]
    pub const fn offset(&self) -> usize {
        self.offset as usize
    }

    /// Returns the code that the node-uri library throws for this error, or `None` if it has no
    /// matching code.
    ///
    /// # Example: keep the error codes of a program that used node-uri
    ///
    /// ```
    /// # use uri_runtime::*;
    /// assert_eq!(Uri::parse("http://a:b").unwrap_err().code(), Some("URI_INVALID_PORT"));
    /// ```
    #[must_use]
    pub const fn code(&self) -> Option<&'static str> {
        self.kind.code(self.component)
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.located_message().as_str())
    }
}

impl fmt::Debug for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "Error({:?}: {})", self.kind, self.located_message().as_str())
    }
}

impl core::error::Error for Error {}

/// Wraps the error in an I/O error of the kind `InvalidInput`, so that `?` works in a function that
/// returns `io::Result`.
#[cfg(feature = "std")]
impl From<Error> for std::io::Error {
    fn from(error: Error) -> std::io::Error {
        std::io::Error::new(std::io::ErrorKind::InvalidInput, error)
    }
}
