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

/// The paths to find the cut of, if `reference` has a path, and that path is for the authority of
/// `base`.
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
    let (keep, skip) = match cut {
        _ if from.path_end == 0 => {
            (if from.query_end == 0 { table.query_end } else { table.path_end }, 0)
        }
        // `..` stops at a drive or a share.
        Some(_) if base.is_file() && volume_len(base, base.path()) > 0 => return None,
        Some((keep, skip)) => {
            table.path_end = table.path_start + keep + from.path_end - skip;
            (table.path_start + keep, skip)
        }
        None => return None,
    };
    table.query_end = from.query_end + keep - skip;
    Some(([slice(base.text, 0, keep as usize), slice_from(reference.text, skip as usize)], table))
}
