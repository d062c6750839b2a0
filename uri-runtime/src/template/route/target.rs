//! A request target as clients send it, made valid.

use crate::ops::compare::level::Level;
use crate::policy::repair::RepairOptions;
use crate::text::chars::set::UNRESERVED;
use crate::text::layout::table::Raw;
use crate::text::percent::escape_at;
use crate::value::{UriRef, UriRefBuf};

pub(super) struct Target<'a> {
    pub(super) raw: Raw<'a>,
    /// The path for a template without a head. In a URI, an empty path is the root.
    pub(super) path: &'a str,
}

impl<'a> Target<'a> {
    /// A changed copy of `link` goes to `store`, if one is needed.
    #[inline]
    pub(super) fn new(link: &'a str, store: &'a mut Option<UriRefBuf>) -> Option<Target<'a>> {
        let raw = match UriRef::parse(link) {
            Ok(valid) if !has_needless_escape(valid.path()) => valid.raw,
            _ => {
                let valid = UriRefBuf::mend(link, RepairOptions::new()).ok()?;
                store.insert(valid.normalize_to(Level::PercentEncoding)).as_view().raw
            }
        };
        let path = match (raw.table.has_scheme(), raw.table.has_authority(), raw.path()) {
            (true, true, "") => "/",
            (true, true, path) | (false, false, path) => path,
            // `//a/b` and `s:/b` are not `/b`. No template's path is like their text.
            _ => "//",
        };
        Some(Target { raw, path })
    }
}

/// Whether `path` spells a letter or its kin as an escape, which a literal would not match.
#[inline]
fn has_needless_escape(path: &str) -> bool {
    path.match_indices('%')
        .any(|(at, _)| escape_at(path.as_bytes(), at).is_some_and(|byte| UNRESERVED.contains(byte)))
}
