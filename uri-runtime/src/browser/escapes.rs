//! The sets that the reader escapes by. They are all that tells `Url::parse` from `parse_url`.

use crate::text::Set;
use crate::text::chars::set::PRINTABLE;

/// The characters that stay as they are in each place. An escape always stays.
pub(crate) struct Escapes {
    /// A user or a password.
    pub(super) user: Set,
    /// In the host of a special scheme, any other ASCII character is an error.
    pub(super) domain: Set,
    /// The host of any other scheme.
    pub(super) opaque_host: Set,
    pub(super) path: Set,
    /// The path of a URL that cannot be a base.
    pub(super) opaque_path: Set,
    query: Set,
    special_query: Set,
    pub(super) fragment: Set,
}

/// What a browser leaves as it is in a user or a password, but for a lone `%`.
pub(crate) const USER: Set = Set::USER.without("=");

/// What no host can hold, beside the controls (the standard's *forbidden host code points*).
pub(super) const NOT_IN_A_HOST: Set = Set::of("\0\t\n\r #/:<>?@[\\]^|");

impl Escapes {
    /// Also escapes what RFC 3986 forbids, so that the result is a valid URI.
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

    /// The *percent-encode sets* of the WHATWG URL standard (1.3), and its *forbidden domain code
    /// points* (3.2).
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
