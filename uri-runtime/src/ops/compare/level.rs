//! How far normalizing and comparing go.

/// A rung of the comparison ladder (RFC 3986 6.2). Each includes those before it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[non_exhaustive]
pub enum Level {
    /// The text as it is.
    Text,
    /// The scheme and the host in lowercase, escapes in uppercase. An IPv6 zone and the escaped
    /// path of a socket keep their case.
    Case,
    /// Escapes of letters, digits and `-._~` are decoded, but not in the name of a URN. In an IRI,
    /// readable Unicode is decoded and the rest, such as a bidirectional control, is escaped.
    PercentEncoding,
    /// `.` and `..` segments are removed, but for the leading `..` of a relative path, and those in
    /// the data of a scheme such as `data`, `mailto` or `urn`.
    PathSegment,
    /// An empty or default port is removed, another loses its leading zeros, and an empty path
    /// becomes `/` if the scheme says so. The namespace of a URN is in lowercase. The `file` URIs
    /// of one path get one spelling, so `file://localhost/c%3A/a` becomes `file:///C:/a`.
    Scheme,
}
