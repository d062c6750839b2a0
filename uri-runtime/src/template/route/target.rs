//! A request target as clients send it, made valid.

use super::variant::Filter;
use crate::ops::compare::level::Level;
use crate::ops::path::dot_segment::SLASH;
use crate::policy::repair::RepairOptions;
use crate::text::chars::set::{Set, UNRESERVED};
use crate::text::layout::table::Raw;
use crate::text::percent::escape_at;
use crate::text::vector::{BLOCK, classify};
use crate::value::{UriRef, UriRefBuf};

pub(super) struct Target<'a> {
    pub(super) raw: Raw<'a>,
    /// The path for a template without a head. In a URI, an empty path is the root.
    pub(super) path: &'a str,
    pub(super) filter: Filter,
    /// Whether that path has an escape.
    pub(super) has_escapes: bool,
}

impl<'a> Target<'a> {
    /// A changed copy of `link` goes to `store`, if one is needed.
    #[inline(always)]
    pub(super) fn new(link: &'a str, store: &'a mut Option<UriRefBuf>) -> Option<Target<'a>> {
        if let Some(valid) = UriRef::parse_if_quick(link) {
            let target = Target::of(valid.raw);
            if !(target.has_escapes && has_needless_escape(target.path.as_bytes())) {
                return Some(target);
            }
        }
        Target::of_repaired(link, store)
    }

    #[cold]
    fn of_repaired(link: &str, store: &'a mut Option<UriRefBuf>) -> Option<Target<'a>> {
        let valid = UriRefBuf::mend(link, RepairOptions::new()).ok()?;
        Some(Target::of(store.insert(valid.normalize_to(Level::PercentEncoding)).as_view().raw))
    }

    #[inline(always)]
    fn of(raw: Raw<'a>) -> Target<'a> {
        let path = match (raw.table.has_scheme(), raw.table.has_authority(), raw.path()) {
            (true, true, "") => "/",
            (true, true, path) | (false, false, path) => path,
            // `//a/b` and `s:/b` are not `/b`. No template's path is like their text.
            _ => "//",
        };
        let (mut count, mut has_escapes) = (0, false);
        for block in path.as_bytes().chunks(BLOCK) {
            let [slashes, percents] = classify(block, 0, const { &[SLASH, Set::EMPTY.with("%")] });
            (count, has_escapes) = (count + slashes.count_ones(), has_escapes | (percents != 0));
        }
        Target { raw, path, filter: Filter::of(path, count), has_escapes }
    }
}

/// Whether `path` spells a letter or its kin as an escape, which a literal would not match.
fn has_needless_escape(path: &[u8]) -> bool {
    (0..path.len()).any(|at| {
        path[at] == b'%' && escape_at(path, at).is_some_and(|byte| UNRESERVED.contains(byte))
    })
}
