//! A shortcut for resolving the most common references.
//!
//! Most targets consist of a prefix of the base followed by a suffix of the reference. Writing such
//! a target takes only two copies, once we know where to cut the two strings:
//!
//! ```text
//! https://example.com/a/b/c      the base
//! ../d?e                         the reference, whose `../` removes `b/` from the base
//! https://example.com/a/ d?e     the target
//! ```
//!
//! If the reference has no path, as in `?e` or `#f`, the cut is at the end of the base's path or
//! query. Otherwise `text/vector/merge.rs` works out the cut from the two paths. It gives up on
//! long paths and on unusual dot segments, and the caller then falls back to the RFC's algorithm.
//! Tests check that both give the same results.
//!
//! A caller gets the two [`paths`], finds their cut, and passes that to [`pieces`]. These are
//! separate steps because `const` code and run-time code find the cut in different ways.

use crate::ops::path::volume::volume_len;
use crate::text::chars::search::{slice, slice_from};
use crate::text::vector::merge::{Cut, const_cut};
use crate::text::{Raw, Table};

/// Returns the paths of `base` and `reference`, if a cut between them is needed. That is the case
/// if `reference` starts with a path and `base` has an authority.
#[inline(always)]
pub(super) const fn paths<'a>(base: &Raw<'a>, reference: &Raw<'a>) -> Option<[&'a [u8]; 2]> {
    let own = &base.table;
    let from = &reference.table;
    if from.path_start != 0 || from.path_end == 0 || !own.has_authority() {
        return None;
    }
    let up_to_path = base.text.as_bytes().split_at(own.path_end as usize).0;
    Some([
        up_to_path.split_at(own.path_start as usize).1,
        reference.text.as_bytes().split_at(from.path_end as usize).0,
    ])
}

/// Returns the prefix of `base` and the suffix of `reference` that make up the target, and the
/// target's table. `cut` is the cut between the [`paths`], if one was found. Returns `None` if the
/// shortcut doesn't apply.
#[inline(always)]
pub(super) const fn pieces<'a>(
    base: &Raw<'a>,
    reference: &Raw<'a>,
    cut: Option<Cut>,
) -> Option<([&'a str; 2], Table)> {
    let from = &reference.table;
    let mut table = base.table;
    // `keep` is how many bytes to keep from the start of the base, and `skip` is how many to drop
    // from the start of the reference.
    let (keep, skip) = match cut {
        _ if from.path_end == 0 => {
            // A new query replaces the base's query. A fragment alone leaves it in place.
            let has_query = from.query_end != 0;
            (if has_query { table.path_end } else { table.query_end }, 0)
        }
        // In a `file` URI, `..` must stop at a drive or a share, which the cut doesn't know about.
        Some(_) if base.is_file() && volume_len(base, base.path()) > 0 => return None,
        Some(cut) => {
            let keep = table.path_start + cut.keep;
            table.path_end = keep + from.path_end - cut.skip;
            (keep, cut.skip)
        }
        None => return None,
    };
    table.query_end = from.query_end + keep - skip;
    Some(([slice(base.text, 0, keep as usize), slice_from(reference.text, skip as usize)], table))
}

/// Returns `true` for an absolute link without dot segments, such as `https://example.org/a`, whose
/// target is the link itself. It may also return `false` for such a link, if its path is long.
///
/// Copying these links makes `resolve_const` a third faster where a fifth of the links are
/// absolute.
pub(super) const fn is_own_target(reference: &Raw<'_>) -> bool {
    // A cut that skips nothing exists only if the path has no dot segments.
    reference.table.has_scheme()
        && matches!(const_cut(b"/", reference.path().as_bytes()), Some(Cut { skip: 0, .. }))
}
