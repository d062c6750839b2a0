//! Rules about the contents of a component, which a few schemes have.
//!
//! Most of a `Syntax` only says whether a component is present. These rules go further: for
//! example, the path of a `data` URI must contain a comma.

use crate::text::chars::search::{byte_at, find, has_at, skip, until};
use crate::text::chars::set::{ALPHA, DIGIT, SLASH};
use crate::text::scheme::rules::InnerRule;
use crate::text::{Component, Error, ErrorKind, Raw};

impl InnerRule {
    pub(super) const fn check(self, raw: &Raw<'_>) -> Result<(), Error> {
        let path = raw.path();
        let rule = match self {
            InnerRule::Data if find(path, 0, path.len(), b',').is_none() => {
                "`data` needs a `,` in the path, between the media type and the data"
            }
            InnerRule::Nntp if !is_group_and_article(path) => {
                "`nntp` and `nntps` need a group in the path, and at most an article number after it"
            }
            InnerRule::Urn if !is_namespace_and_name(path) => {
                "`urn` needs a path of a namespace (2 to 32 letters, digits or `-`), `:` and a name"
            }
            InnerRule::Urn if !is_urn_query(raw.get(Component::Query)) => {
                let at = raw.table.path_end as usize;
                let error = Error::at(ErrorKind::SchemeRule, Component::Query, at);
                return Err(
                    error.detail("`urn` allows a query only in the form `?+…`, `?=…` or `?+…?=…`")
                );
            }
            _ => return Ok(()),
        };
        let at = raw.table.path_start as usize;
        Err(Error::at(ErrorKind::SchemeRule, Component::Path, at).detail(rule))
    }
}

/// `"/" group [ "/" article-number ]` (RFC 5538 3)
const fn is_group_and_article(path: &str) -> bool {
    let group_end = until(path, 1, &SLASH);
    group_end > 1 && (group_end == path.len() || skip(path, group_end + 1, &DIGIT) == path.len())
}

/// `NID ":" NSS` (RFC 8141 2)
const fn is_namespace_and_name(path: &str) -> bool {
    let end = skip(path, 0, const { &ALPHA.union(DIGIT).with("-") });
    let is_namespace =
        matches!(end, 2..=32) && byte_at(path, 0) != b'-' && byte_at(path, end - 1) != b'-';
    is_namespace && byte_at(path, end) == b':' && starts_with_pchar(path, end + 1)
}

/// `[ "?+" r-component ] [ "?=" q-component ]`, where the first `?=` ends the r-component.
const fn is_urn_query(query: Option<&str>) -> bool {
    let Some(query) = query else { return true };
    let sign = byte_at(query, 0);
    if !matches!(sign, b'+' | b'=') || !starts_with_pchar(query, 1) {
        return false;
    }
    if sign == b'=' {
        return true;
    }
    let mut r_end = 0;
    while r_end < query.len() && !has_at(query, r_end, "?=") {
        r_end += 1;
    }
    r_end == query.len() || starts_with_pchar(query, r_end + "?=".len())
}

/// Returns true if there is a character at `at`, and it is not `/` or `?`. A URN's name and the two
/// parts of its query must all start that way.
const fn starts_with_pchar(text: &str, at: usize) -> bool {
    !matches!(byte_at(text, at), 0 | b'/' | b'?')
}
