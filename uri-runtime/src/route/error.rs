//! Why a link was not read.

use core::fmt;

/// Why a link was not read as a [`Route`](super::Route).
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct RouteError(pub(super) Cause);

/// The cause of a [`RouteError`], from which a server can choose its status.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum RouteErrorKind {
    /// No route matches the link, or the link is not under the base. A server answers 404.
    NoRoute,
    /// A route matches, but the link lacks a required field. A server answers 400.
    MissingField,
    /// A route matches, but the text of a field does not parse, or gives a value that has no link.
    /// A server answers 400.
    InvalidField,
    /// The base given to [`from_link_under`](super::Route::from_link_under) is not valid. That is a
    /// mistake in the program or its configuration, and not in the link, so a server answers 500.
    InvalidBase,
    /// The link is longer than [`MAX_LEN`](crate::MAX_LEN). A server answers 414.
    TooLong,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) enum Cause {
    NoRoute,
    TooLong,
    BadBase,
    Missing(&'static str),
    Invalid(&'static str),
}

impl Cause {
    /// This cause if it blames a field, and else `other`.
    #[inline]
    pub(super) fn or(self, other: Cause) -> Cause {
        if matches!(self, Cause::NoRoute) { other } else { self }
    }

    pub(super) const fn field(self) -> Option<&'static str> {
        match self {
            Cause::Missing(field) | Cause::Invalid(field) => Some(field),
            Cause::NoRoute | Cause::TooLong | Cause::BadBase => None,
        }
    }
}

impl RouteError {
    /// Returns the cause of the error.
    ///
    /// # Example: choose the status of a response
    ///
    /// ```
    /// # use uri_runtime::template::{RouteError, RouteErrorKind};
    /// fn status(error: RouteError) -> u16 {
    ///     match error.kind() {
    ///         RouteErrorKind::NoRoute => 404,
    ///         RouteErrorKind::MissingField | RouteErrorKind::InvalidField => 400,
    ///         RouteErrorKind::TooLong => 414,
    ///         _ => 500,
    ///     }
    /// }
    /// ```
    #[must_use]
    pub const fn kind(&self) -> RouteErrorKind {
        match self.0 {
            Cause::NoRoute => RouteErrorKind::NoRoute,
            Cause::TooLong => RouteErrorKind::TooLong,
            Cause::BadBase => RouteErrorKind::InvalidBase,
            Cause::Missing(_) => RouteErrorKind::MissingField,
            Cause::Invalid(_) => RouteErrorKind::InvalidField,
        }
    }

    /// Returns the name of the field that is missing or not valid. It is `None` for an error of any
    /// other [`kind`](Self::kind).
    ///
    /// A field of a tuple has the name of its variable.
    #[must_use]
    pub const fn field(&self) -> Option<&'static str> {
        self.0.field()
    }
}

/// The message never repeats a part of the link.
impl fmt::Display for RouteError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.0 {
            Cause::NoRoute => f.write_str("no route fits the link"),
            Cause::TooLong => f.write_str("the link is longer than 256 MiB"),
            Cause::BadBase => f.write_str("the base of the routes is not valid"),
            Cause::Missing(field) => write!(f, "the field `{field}` of the route is missing"),
            Cause::Invalid(field) => write!(f, "the field `{field}` of the route is not valid"),
        }
    }
}

impl core::error::Error for RouteError {}
