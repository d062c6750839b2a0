//! The shortcut of resolving: most targets are the start of the base and the end of the reference.

use crate::ops::path::dot_segment::dot_segments;
use crate::ops::path::volume::volume_len;
use crate::text::chars::search::{slice, slice_from};
use crate::text::layout::table::{Raw, Table};
use crate::text::scheme::Dialect;
use crate::text::vector::{BLOCK, low_bits, lowest, positions};

/// How much of the base to keep, and how much of the reference to skip.
pub(super) type Cut = (u32, u32);

/// The cut for a reference with no path.
#[inline]
pub(super) const fn without_path(base: &Table, reference: &Table) -> Cut {
    (if reference.query_end == 0 { base.query_end } else { base.path_end }, 0)
}

/// Whether both paths fit a block, and the reference has just a path for the base's authority.
#[inline]
pub(super) const fn fits_masks(base: &Table, reference: &Table) -> bool {
    reference.path_start == 0
        && reference.path_end as usize <= BLOCK
        && base.has_authority()
        && (base.path_end - base.path_start) as usize <= BLOCK
}

/// The cut, without the vector.
#[inline]
pub(super) const fn find(base: &Raw<'_>, reference: &Raw<'_>) -> Option<Cut> {
    if reference.table.path_end == 0 {
        Some(without_path(&base.table, &reference.table))
    } else if fits_masks(&base.table, &reference.table) {
        let of_base = positions(base.path().as_bytes(), b'/');
        by_masks(base, reference, of_base, positions(reference.path().as_bytes(), b'/'))
    } else {
        None
    }
}

/// The two pieces of the target, and its table.
#[inline(always)]
pub(super) const fn apply<'a>(
    base: &Raw<'a>,
    reference: &Raw<'a>,
    (keep, skip): Cut,
) -> ([&'a str; 2], Table) {
    let (from, mut table) = (&reference.table, base.table);
    if from.path_end != 0 {
        table.path_end = from.path_end + keep - skip;
    }
    table.query_end = from.query_end + keep - skip;
    ([slice(base.text, 0, keep as usize), slice_from(reference.text, skip as usize)], table)
}

/// The cut, from the masks of the slashes and the dots of each path.
#[inline(always)]
pub(super) const fn by_masks(
    base: &Raw<'_>,
    reference: &Raw<'_>,
    of_base: [u64; 2],
    [slashes, dots]: [u64; 2],
) -> Option<Cut> {
    // `../../..` as masks. Where the path first differs from it, its leading `../` have ended.
    const PARENT_SLASHES: u64 = 0x4924_9249_2492_4924;
    let parents = lowest((slashes ^ PARENT_SLASHES) | (dots ^ !PARENT_SLASHES)) / 3;
    if dot_segments(slashes, dots, low_bits(reference.table.path_end as usize)) >> (3 * parents)
        != 0
    {
        return None;
    }
    let start = base.table.path_start;
    if slashes & 1 != 0 {
        return Some((start, 0));
    }

    let ([slashes, dots], path) = (of_base, low_bits((base.table.path_end - start) as usize));
    if path == 0
        || dot_segments(slashes, dots, path) != 0
        || (matches!(base.facts().dialect, Dialect::File) && volume_len(base, base.path()) > 0)
    {
        return None;
    }
    // Last slash first. The root stays, however many parents there are.
    let (mut directories, mut round) = ((slashes & path).reverse_bits(), 0);
    // A fixed number of rounds for the usual depths spares a mispredicted exit.
    while round < 4 || round < parents {
        directories &= directories.wrapping_sub((round < parents) as u64);
        round += 1;
    }
    Some((start + (BLOCK - lowest(directories | 1 << 63)) as u32, 3 * parents as u32))
}
