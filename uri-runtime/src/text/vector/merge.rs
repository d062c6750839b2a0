//! Finds where to join a base path and a relative path, without walking their segments.
//!
//! Most references resolve to a prefix of the base followed by a suffix of the reference. For
//! `/a/b/c` and `../d`, those are `/a/` and `d`. Each leading `../` removes one slash from the end
//! of the mask of the base, and the prefix ends at the last slash that remains:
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

/// Where a base and a reference are joined.
#[derive(Clone, Copy)]
pub(crate) struct Cut {
    /// How many bytes to keep from the start of the base's path.
    pub(crate) keep: u32,
    /// How many bytes to skip at the start of the reference, which are its leading `../`.
    pub(crate) skip: u32,
}

/// Finds where to join `reference` to `base`, which must be empty or start with `/`. It returns
/// `None` if the general algorithm is needed: a path is longer than a block, or has a dot segment
/// other than the leading `../` of `reference`.
///
/// This makes `resolve_const` 2.7 times as fast as it is with the general algorithm alone.
#[inline]
pub(crate) const fn const_cut(base: &[u8], reference: &[u8]) -> Option<Cut> {
    if base.len() > BLOCK || reference.len() > BLOCK {
        return None;
    }
    let base = PathMasks::new(positions(base, b'/'), base);
    let reference = PathMasks::new(positions(reference, b'/'), reference);
    by_masks(base, reference)
}

/// Like [`const_cut`], but with vector instructions, which a `const fn` cannot use. That makes
/// resolving a tenth faster.
#[inline(always)]
pub(crate) fn cut(base: &[u8], reference: &[u8]) -> Option<Cut> {
    struct FindCut<'a>(&'a [u8], &'a [u8]);

    impl Job for FindCut<'_> {
        /// Both halves of the cut in one word, which comes back in a register.
        type Output = Option<u64>;

        #[inline(always)]
        fn run<B: Backend>(self, backend: B) -> Option<u64> {
            let FindCut(base, reference) = self;
            let base = PathMasks::new(backend.classify(base, 0, &[SLASH, DOT]), base);
            let reference =
                PathMasks::new(backend.classify(reference, 0, &[SLASH, DOT]), reference);
            let Cut { keep, skip } = by_masks(base, reference)?;
            Some(u64::from(skip) << 32 | u64::from(keep))
        }
    }
    if base.len() > BLOCK || reference.len() > BLOCK {
        return None;
    }
    let word = run(FindCut(base, reference))?;
    Some(Cut { keep: word as u32, skip: (word >> 32) as u32 })
}

/// A path of at most one block.
#[derive(Clone, Copy)]
struct PathMasks {
    slashes: u64,
    dots: u64,
    len: usize,
}

impl PathMasks {
    #[inline(always)]
    const fn new([slashes, dots]: [u64; 2], path: &[u8]) -> PathMasks {
        PathMasks { slashes, dots, len: path.len() }
    }

    /// Counts the `../` at the start of the path, by comparing its masks with those of an endless
    /// `../../..`.
    #[inline(always)]
    const fn leading_parents(self) -> usize {
        // The slashes of `../../..` and so on. All its other bytes are dots.
        const SLASHES: u64 = 0x4924_9249_2492_4924;
        let differences = (self.slashes ^ SLASHES) | (self.dots ^ !SLASHES);
        lowest(differences) / "../".len()
    }

    /// Returns the mask of the first dot of each segment that is `.` or `..`. Escaped dots do not
    /// count.
    #[inline(always)]
    const fn dot_segments(self) -> u64 {
        let starts = self.slashes << 1 | 1;
        let ends = self.slashes | !low_bits(self.len);
        // These are `ends >> 1` and `ends >> 2`, but with ones shifted in at the top, since the
        // path also ends after a full block.
        let ends_after_one = !(!ends >> 1);
        let ends_after_two = !(!ends >> 2);
        let before_a_dot = self.dots >> 1;
        starts & self.dots & (ends_after_one | (before_a_dot & ends_after_two))
    }
}

#[inline(always)]
const fn by_masks(base: PathMasks, reference: PathMasks) -> Option<Cut> {
    let parents = reference.leading_parents();
    let skip = parents * "../".len();
    if reference.dot_segments() >> skip != 0 {
        return None;
    }
    let has_root = reference.slashes & 1 != 0;
    if has_root {
        return Some(Cut { keep: 0, skip: 0 });
    }
    if base.len == 0 || base.dot_segments() != 0 {
        return None;
    }
    // The mask is reversed, so that each round can remove the last slash as the lowest bit.
    let mut slashes = base.slashes.reverse_bits();
    let mut round = 0;
    // The loop always runs at least four times, since the processor would often mispredict the end
    // of a loop that depends on `parents`. The extra rounds subtract zero, and so remove nothing.
    while round < 4 || round < parents {
        slashes &= slashes.wrapping_sub((round < parents) as u64);
        round += 1;
    }
    // The root stays, however many parents there are.
    const ROOT: u64 = 1 << 63;
    let keep = BLOCK - lowest(slashes | ROOT);
    Some(Cut { keep: keep as u32, skip: skip as u32 })
}

/// Returns the number of slashes in `path` from `at` on, and the offset after the last slash before
/// `at`. If `at` is where a base and a target start to differ, these are the number of `../` that a
/// relative link needs and the length of the directory that the two share.
///
/// It returns `None` if `path` is empty, is longer than a block or has a dot segment. This shortcut
/// makes relativizing a fifth faster.
#[inline]
pub(crate) fn slashes_around(path: &[u8], at: usize) -> Option<(usize, usize)> {
    let masks = PathMasks::new(classify(path, 0, &[SLASH, DOT]), path);
    if !(1..=BLOCK).contains(&path.len()) || masks.dot_segments() != 0 {
        return None;
    }
    let before = masks.slashes & low_bits(at);
    let after = masks.slashes & !low_bits(at);
    Some((after.count_ones() as usize, BLOCK - before.leading_zeros() as usize))
}
