//! The error for a link that cannot be parsed as a route.
//!
//! Its main job is to let a server choose a status. With the route `/users/{id}` and a numeric
//! `id`, the link `/posts` matches nothing (404), whereas `/users/x` matches but has an invalid
//! field (400).

use core::fmt;

/// The error returned when a link cannot be parsed as a [`Route`](super::Route).
///
/// [`kind`](Self::kind) says what went wrong, and [`field`](Self::field) names the field if one was
/// the cause.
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
    /// A route matches, but a field does not parse. This is also the kind if the field parses to a
    /// value that [`to_link`](super::Route::to_link) would reject, such as the segment `..`. A
    /// server answers 400.
    InvalidField,
    /// The base given to [`from_link_under`](super::Route::from_link_under) is not valid. That is a
    /// mistake in the program or its configuration, and not in the link, so a server answers 500.
    InvalidBase,
    /// The link is longer than [`MAX_LEN`](crate::MAX_LEN). A server answers 414.
    TooLong,
}

/// The private form of a [`RouteError`]. The strings are names of fields.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) enum Cause {
    NoRoute,
    TooLong,
    BadBase,
    Missing(&'static str),
    Invalid(&'static str),
}

impl Cause {
    /// Returns `self`, unless that is only `NoRoute`, in which case it returns `other`. When
    /// several routes fail, this keeps the first error that names a field.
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
    /// A field of a tuple struct or variant is named after its variable in the template. For
    /// `User(u32)` with `/users/{id}`, the name is `id`.
    #[must_use]
    pub const fn field(&self) -> Option<&'static str> {
        self.0.field()
    }
}

/// The message never includes any part of the link, so it is safe to log or to send to a client.
impl fmt::Display for RouteError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.0 {
            Cause::NoRoute => f.write_str("no route matches the link"),
            Cause::TooLong => f.write_str("the link is longer than 256 MiB"),
            Cause::BadBase => f.write_str("the base of the routes is not valid"),
            Cause::Missing(field) => write!(f, "the field `{field}` of the route is missing"),
            Cause::Invalid(field) => write!(f, "the field `{field}` of the route is not valid"),
        }
    }
}

impl core::error::Error for RouteError {}
