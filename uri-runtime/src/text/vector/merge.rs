//! Finds where two short paths meet, for resolving and its inverse.
//!
//! ```text
//! /a/b/c      a base             ../d      a reference
//! 1.1.1.      its slashes        ..1.      its slashes, which match one round of `../../`
//! 1.1...      less the last, for that one `../`: the base stays up to the last slash that is left
//! ```

use super::backend::{BLOCK, Backend, Job, low_bits, lowest};
use super::find::classify;
use super::portable::positions;
use super::run;
use crate::text::chars::set::{DOT, SLASH};

/// How many bytes of the base stay, and how many at the start of the reference go.
pub(crate) type Cut = (u32, u32);

/// The cut that merges `reference` into `base`, which has a root. It is `None` if a path is longer
/// than a block, or has a dot segment other than the `../` with which `reference` starts.
#[inline]
pub(crate) const fn const_cut(base: &[u8], reference: &[u8]) -> Option<Cut> {
    if base.len() > BLOCK || reference.len() > BLOCK {
        return None;
    }
    by_masks((positions(base, b'/'), base.len()), (positions(reference, b'/'), reference.len()))
}

/// The same cut at run time, where the vector can make the masks. That makes resolving a tenth
/// faster.
#[inline(always)]
pub(crate) fn cut(base: &[u8], reference: &[u8]) -> Option<Cut> {
    struct FindCut<'a>(&'a [u8], &'a [u8]);

    impl Job for FindCut<'_> {
        /// Both halves of the cut in one word, which comes back in a register.
        type Output = Option<u64>;

        #[inline(always)]
        fn run<B: Backend>(self, backend: B) -> Option<u64> {
            let FindCut(base, reference) = self;
            let of_base = (backend.classify(base, 0, &[SLASH, DOT]), base.len());
            let (keep, skip) = by_masks(
                of_base,
                (backend.classify(reference, 0, &[SLASH, DOT]), reference.len()),
            )?;
            Some(u64::from(skip) << 32 | u64::from(keep))
        }
    }
    if base.len() > BLOCK || reference.len() > BLOCK {
        return None;
    }
    run(FindCut(base, reference)).map(|cut| (cut as u32, (cut >> 32) as u32))
}

/// The masks of the slashes and the dots of a path, and its length.
type Masks = ([u64; 2], usize);

#[inline(always)]
const fn by_masks(base: Masks, reference @ ([slashes, dots], _): Masks) -> Option<Cut> {
    // `../../..` as masks. Where the path first differs from it, its leading `../` have ended.
    const PARENT_SLASHES: u64 = 0x4924_9249_2492_4924;
    let parents = lowest((slashes ^ PARENT_SLASHES) | (dots ^ !PARENT_SLASHES)) / 3;
    if dot_segments(reference) >> (3 * parents) != 0 {
        return None;
    }
    if slashes & 1 != 0 {
        return Some((0, 0));
    }
    if base.1 == 0 || dot_segments(base) != 0 {
        return None;
    }
    // Last slash first. The root stays, however many parents there are.
    let mut directories = base.0[0].reverse_bits();
    let mut round = 0;
    // A fixed number of rounds for the usual depths spares a mispredicted exit.
    while round < 4 || round < parents {
        directories &= directories.wrapping_sub((round < parents) as u64);
        round += 1;
    }
    Some(((BLOCK - lowest(directories | 1 << 63)) as u32, 3 * parents as u32))
}

/// The number of slashes in `path` from `at` on, and the offset after the last slash before `at`.
/// It is `None` if `path` is empty, longer than a block or has a dot segment. This makes
/// relativizing a fifth faster.
#[inline]
pub(crate) fn slashes_around(path: &[u8], at: usize) -> Option<(usize, usize)> {
    let masks @ [slashes, _] = classify(path, 0, &[SLASH, DOT]);
    let before = low_bits(at);
    ((1..=BLOCK).contains(&path.len()) && dot_segments((masks, path.len())) == 0).then(|| {
        (
            (slashes & !before).count_ones() as usize,
            BLOCK - (slashes & before).leading_zeros() as usize,
        )
    })
}

/// The first dot of each literal dot segment.
#[inline(always)]
const fn dot_segments(([slashes, dots], len): Masks) -> u64 {
    let ends = slashes | !low_bits(len);
    // Shifting brings in zeros at the top, which must count as the end too.
    let ends_after_one = !(!ends >> 1);
    let ends_after_two = !(!ends >> 2);
    dots & (slashes << 1 | 1) & (ends_after_one | dots >> 1 & ends_after_two)
}
