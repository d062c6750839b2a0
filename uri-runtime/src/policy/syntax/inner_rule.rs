//! The rules of single schemes that look inside a component.

use crate::text::chars::search::{byte_at, find, skip, until};
use crate::text::chars::set::{ALPHA, DIGIT, Set};
use crate::text::error::{Error, ErrorKind};
use crate::text::layout::component::Component;
use crate::text::layout::table::Raw;
use crate::text::scheme::rules::InnerRule;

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
                return Err(error.detail("`urn` allows a query only after `?+` or `?=`"));
            }
            _ => return Ok(()),
        };
        let at = raw.table.path_start as usize;
        Err(Error::at(ErrorKind::SchemeRule, Component::Path, at).detail(rule))
    }
}

/// `"/" group [ "/" article-number ]` (RFC 5538 3)
const fn is_group_and_article(path: &str) -> bool {
    let group_end = until(path, 1, const { &Set::EMPTY.with("/") });
    group_end > 1 && (group_end == path.len() || skip(path, group_end + 1, &DIGIT) == path.len())
}

/// `NID ":" NSS` (RFC 8141 2)
const fn is_namespace_and_name(path: &str) -> bool {
    let end = skip(path, 0, const { &ALPHA.union(DIGIT).with("-") });
    matches!(end, 2..=32)
        && byte_at(path, 0) != b'-'
        && byte_at(path, end - 1) != b'-'
        && byte_at(path, end) == b':'
        && end + 1 < path.len()
}

const fn is_urn_query(query: Option<&str>) -> bool {
    match query {
        Some(query) => query.len() > 1 && matches!(byte_at(query, 0), b'+' | b'='),
        None => true,
    }
}
