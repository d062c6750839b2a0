//! The shortcut of resolving: most targets are the start of the base and then the end of the
//! reference, and need only two copies.
//!
//! ```text
//! https://example.com/a/b/c      the base
//! ../d?e                         the reference, whose `../` takes `b/` from the base
//! https://example.com/a/ d?e     the target
//! ```
//!
//! A reference without a path keeps the whole path of the base. For any other, `vector/merge.rs`
//! finds the cut between the two paths, or gives up. The tests hold the result equal to the
//! algorithm of the RFC.

use crate::ops::path::volume::volume_len;
use crate::text::chars::search::{slice, slice_from};
use crate::text::vector::merge::Cut;
use crate::text::{Raw, Table};

/// The two paths between which a cut is needed. It is `None` unless `reference` starts with a path
/// and `base` has an authority.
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

/// The two pieces of the target and its table, given the `cut` of the [`paths`].
#[inline(always)]
pub(super) const fn pieces<'a>(
    base: &Raw<'a>,
    reference: &Raw<'a>,
    cut: Option<Cut>,
) -> Option<([&'a str; 2], Table)> {
    let from = &reference.table;
    let mut table = base.table;
    // How much of the base's whole text stays, and how much of the reference goes.
    let (keep, skip) = match cut {
        _ if from.path_end == 0 => {
            // A query replaces that of the base, and a fragment alone keeps it.
            let has_query = from.query_end != 0;
            (if has_query { table.path_end } else { table.query_end }, 0)
        }
        // `..` stops at a drive or a share.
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
