//! The character sets that tell the parser what to percent-encode.
//!
//! `Url::parse` and `UriBuf::parse_url` share one parser, and differ only in these sets. For
//! example, the first leaves the query `x[]=1` as it is, while the second writes `x%5B%5D=1`.

use crate::text::Set;
use crate::text::chars::set::PRINTABLE;

/// For each component, the characters that are copied without being encoded. An existing escape
/// such as `%20` is always copied.
pub(crate) struct Escapes {
    /// The characters of a user name or a password.
    pub(super) user: Set,
    /// The characters of a domain name in a special scheme. Any other ASCII character is an error
    /// there, and is not encoded.
    pub(super) domain: Set,
    /// The characters of a host in a scheme that is not special.
    pub(super) opaque_host: Set,
    pub(super) path: Set,
    /// The characters of a path like that of `mailto:a b`, in a URL that cannot be a base.
    pub(super) opaque_path: Set,
    query: Set,
    /// The characters of the query in a special scheme, where `'` is encoded too.
    special_query: Set,
    pub(super) fragment: Set,
}

/// The characters that a browser does not encode in a user name or a password. A browser also keeps
/// a `%` that does not start an escape, but that is not in this set.
pub(crate) const USER: Set = Set::USER.without("=");

/// The characters that are not allowed in the host of any scheme. The standard calls them the
/// *forbidden host code points*.
pub(super) const NOT_IN_A_HOST: Set = Set::of("\0\t\n\r #/:<>?@[\\]^|");

impl Escapes {
    /// The sets for `parse_url`. They encode everything that a browser encodes, and also what RFC
    /// 3986 forbids, so that the result is a valid URI.
    pub(crate) const URI: &Escapes = &Escapes {
        user: USER,
        domain: Set::HOST,
        opaque_host: Set::HOST,
        path: Set::PATH,
        opaque_path: Set::PATH,
        query: Set::QUERY,
        special_query: Set::QUERY.without("'"),
        fragment: Set::FRAGMENT,
    };

    /// The sets for `Url`. They are the complements of the *percent-encode sets* of the WHATWG URL
    /// standard (section 1.3) and of its *forbidden domain code points* (section 3.2).
    pub(crate) const BROWSER: &Escapes = &Escapes {
        user: USER.with("%"),
        domain: PRINTABLE.minus(NOT_IN_A_HOST).without("%"),
        opaque_host: PRINTABLE,
        path: PRINTABLE.without(" \"#<>?^`{}"),
        opaque_path: PRINTABLE.without("?#"),
        query: PRINTABLE.without(" \"#<>"),
        special_query: PRINTABLE.without(" \"#<>'"),
        fragment: PRINTABLE.without(" \"<>`"),
    };

    pub(super) fn query(&self, is_special: bool) -> &Set {
        if is_special { &self.special_query } else { &self.query }
    }
}
