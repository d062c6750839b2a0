//! The shortcut of resolving: most targets are the start of the base and the end of the reference.

use alloc::string::String;

use super::transform;
use crate::ops::path::dots::{DOT, GROWTH, SLASH, dot_segments, is_free_of_dots};
use crate::text::cursor::with_cursor;
use crate::text::scheme::Dialect;
use crate::text::table::{Raw, Table};
use crate::text::vector::{self, BLOCK, Backend, Job, low_bits, lowest};

/// Writes the target into the empty `out`.
#[inline]
pub(super) fn resolve(base: &Raw<'_>, reference: &Raw<'_>, out: &mut String) -> Table {
    let (from, mut table) = (&reference.table, base.table);
    let (keep, skip) = if from.path_end == 0 {
        (if from.query_end == 0 { table.query_end } else { table.path_end }, 0)
    } else if from.path_start == 0
        && let Some((keep, skip)) = vector::run(Splice(base, reference))
    {
        table.path_end = from.path_end + keep - skip;
        (keep, skip)
    } else {
        return unspliced(base, reference, out);
    };
    out.push_str(&base.text[..keep as usize]);
    out.push_str(&reference.text[skip as usize..]);
    table.query_end = from.query_end + keep - skip;
    table
}

#[inline]
fn unspliced(base: &Raw<'_>, reference: &Raw<'_>, out: &mut String) -> Table {
    if reference.table.has_scheme() && is_free_of_dots(reference.path()) {
        out.push_str(reference.text);
        return reference.table;
    }
    with_cursor(out, base.text.len() + reference.text.len() + GROWTH, |out| {
        transform(base, reference, out)
    })
}

/// For a base and a reference that starts with its path: how much of the one to keep, and how much
/// of the other to skip.
struct Splice<'a>(&'a Raw<'a>, &'a Raw<'a>);

impl Job for Splice<'_> {
    type Output = Option<(u32, u32)>;

    #[inline(always)]
    fn run<B: Backend>(self, backend: B) -> Option<(u32, u32)> {
        let Splice(base, reference) = self;
        let (start, end) = (base.table.path_start as usize, base.table.path_end as usize);
        let path_len = reference.table.path_end as usize;
        if !base.table.has_authority() || end - start > BLOCK || path_len > BLOCK {
            return None;
        }

        let [slashes, dots] = backend.classify(reference.text.as_bytes(), 0, &[SLASH, DOT]);
        // `../../..` as masks. Where the path first differs from it, its leading `../` have ended.
        const PARENT_SLASHES: u64 = 0x4924_9249_2492_4924;
        let differences = (slashes ^ PARENT_SLASHES) | (dots ^ !PARENT_SLASHES);
        let parents = lowest(differences) / 3;
        if dot_segments(slashes, dots, low_bits(path_len)) >> (3 * parents) != 0 {
            return None;
        }
        if slashes & 1 != 0 {
            return Some((start as u32, 0));
        }
        if parents > 0 && base.facts().dialect == Dialect::File {
            return None;
        }

        let [slashes, dots] = backend.classify(base.text.as_bytes(), start, &[SLASH, DOT]);
        let path = low_bits(end - start);
        if path == 0 || dot_segments(slashes, dots, path) != 0 {
            return None;
        }
        // Last slash first. The root stays, however many parents there are.
        let mut directories = (slashes & path).reverse_bits();
        // A fixed number of rounds for the usual depths spares a mispredicted exit.
        for round in 0..parents.max(4) {
            directories &= directories.wrapping_sub(u64::from(round < parents));
        }
        let kept = BLOCK - (directories | 1 << 63).trailing_zeros() as usize;
        Some(((start + kept) as u32, 3 * parents as u32))
    }
}
