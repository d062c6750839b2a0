//! The components of a URI as separate values, for code that assembles a URI from them.

use crate::text::layout::parts::cut;
use crate::text::{Component, Parts, Raw, Table};

/// One value for each component, in the order in which they are written.
///
/// A user and a port are written only if there is a host, and a password only if there is a user.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Components<T> {
    pub(crate) scheme: Option<T>,
    pub(crate) user: Option<T>,
    pub(crate) password: Option<T>,
    pub(crate) host: Option<T>,
    pub(crate) port: Option<T>,
    pub(crate) path: T,
    pub(crate) query: Option<T>,
    pub(crate) fragment: Option<T>,
}

impl<'a> Components<&'a str> {
    #[inline]
    pub(crate) fn from_fn(get: impl Fn(Component) -> Option<&'a str>) -> Self {
        Components {
            scheme: get(Component::Scheme),
            user: get(Component::User),
            password: get(Component::Password),
            host: get(Component::Host),
            port: get(Component::Port),
            path: get(Component::Path).unwrap_or(""),
            query: get(Component::Query),
            fragment: get(Component::Fragment),
        }
    }
}

impl<'a> Raw<'a> {
    #[inline]
    pub(crate) fn components(&self) -> Components<&'a str> {
        Components::from_fn(|component| self.get(component))
    }
}

/// What comes before a path. This decides which starts of the path would be ambiguous.
#[derive(Clone, Copy)]
pub(crate) struct Context {
    pub(crate) has_scheme: bool,
    pub(crate) has_authority: bool,
}

impl Context {
    /// Returns the *path guard*: what must be written before a path that starts with `start`, so
    /// that it is not parsed as an authority or a scheme (RFC 3986 3.3 and 4.2). It is usually
    /// empty.
    ///
    /// ```text
    /// //a    without an authority               is written as  /.//a
    /// a:b    without a scheme or an authority   is written as  ./a:b
    /// ```
    #[inline]
    pub(crate) const fn guard(self, start: &[u8]) -> &'static str {
        if self.has_authority {
            ""
        } else if matches!(start, [b'/', b'/', ..]) {
            "/."
        } else if !self.has_scheme && has_colon_in_first_segment(start) {
            "./"
        } else {
            ""
        }
    }
}

#[inline]
const fn has_colon_in_first_segment(mut path: &[u8]) -> bool {
    loop {
        match path {
            [b':', ..] => return true,
            [] | [b'/', ..] => return false,
            [_, rest @ ..] => path = rest,
        }
    }
}

impl<'a> Parts<'a> {
    #[inline]
    pub(crate) fn components(&self) -> Components<&'a str> {
        let Parts { scheme, userinfo, host, port, path, query, fragment } = *self;
        let (user, password) = userinfo.map(|userinfo| cut(userinfo, ':')).unzip();
        Components { scheme, user, password: password.flatten(), host, port, path, query, fragment }
    }
}

impl Table {
    #[inline]
    pub(crate) const fn context(&self) -> Context {
        Context { has_scheme: self.has_scheme(), has_authority: self.has_authority() }
    }
}
