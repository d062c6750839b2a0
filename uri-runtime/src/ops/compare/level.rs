//! How far normalizing and comparing go.

/// How far normalizing and comparing go (RFC 3986 6.2). Each level also does what the levels before
/// it do.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[non_exhaustive]
pub enum Level {
    /// Nothing is changed.
    Text,
    /// The scheme and the host become lowercase, and escapes become uppercase. An IPv6 zone and the
    /// escaped path of a socket keep their case.
    Case,
    /// Escapes of letters, digits and `-._~` are decoded, but not in the name of a URN. In an IRI,
    /// readable Unicode is decoded and the rest, such as a bidirectional control, is escaped.
    PercentEncoding,
    /// `.` and `..` segments are removed. A relative path keeps its leading `..`. In a scheme whose
    /// path is data, such as `data`, `mailto` or `urn`, they all stay.
    PathSegment,
    /// An empty or default port is removed, any other port loses its leading zeros, and an empty path
    /// becomes `/` if the scheme says so. The namespace of a URN is in lowercase. The `file` URIs
    /// of one path get one spelling, so `file://localhost/c%3A/a` becomes `file:///C:/a`.
    Scheme,
}
