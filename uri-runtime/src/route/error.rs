//! Why a link was not read.

use core::fmt;

/// Why a link was not read as a [`Route`](super::Route).
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct RouteError(pub(super) Cause);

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
    /// The name of the field that is missing or does not parse, for which a server answers 400. It
    /// is `None` if no route fits, for which a server answers 404.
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
