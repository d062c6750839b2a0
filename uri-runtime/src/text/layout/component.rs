//! The names of the parts of a URI.

use core::fmt;

/// Names a part of a URI. An [`Error`](crate::Error) uses it to say where the problem is, and a
/// [`Syntax`](crate::Syntax) to say which parts are required or forbidden.
///
/// Some components overlap. For example, the authority contains the userinfo, which contains the
/// user and the password.
///
/// ```text
/// scheme://user;user-params:password@host:port/path;path-params?query#fragment
/// scheme:opaque?query#fragment
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[non_exhaustive]
pub enum Component {
    /// The scheme, such as `https`.
    Scheme,
    /// The userinfo, host and port together.
    Authority,
    /// The user and password together.
    Userinfo,
    /// The userinfo up to its first `:`, parameters included.
    User,
    /// What follows the first `;` of the user.
    UserParams,
    /// The userinfo after its first `:`.
    Password,
    /// The host, which is a name or an IP address.
    Host,
    /// The port, which follows the host and a `:`.
    Port,
    /// The path, parameters included.
    Path,
    /// What follows the first `;` of the last path segment.
    PathParams,
    /// A path that follows the scheme with no `/` before it, like the address of a `mailto` URI.
    Opaque,
    /// The query, which follows the `?`.
    Query,
    /// The fragment, which follows the `#`.
    Fragment,
}

impl Component {
    /// The components that make up a URI without overlapping, in the order in which they are
    /// written. The others are parts or groups of these.
    pub(crate) const WRITTEN: [Component; 8] = {
        use Component::*;
        [Scheme, User, Password, Host, Port, Path, Query, Fragment]
    };

    pub(crate) const fn name(self) -> &'static str {
        match self {
            Component::Scheme => "scheme",
            Component::Authority => "authority",
            Component::Userinfo => "userinfo",
            Component::User => "user",
            Component::UserParams => "user parameter",
            Component::Password => "password",
            Component::Host => "host",
            Component::Port => "port",
            Component::Path => "path",
            Component::PathParams => "path parameter",
            Component::Opaque => "opaque part",
            Component::Query => "query",
            Component::Fragment => "fragment",
        }
    }
}

impl fmt::Display for Component {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.name())
    }
}
