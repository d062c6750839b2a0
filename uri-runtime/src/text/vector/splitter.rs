//! Splits a query into pairs, or a path into segments, without searching for each separator.
//!
//! The splitter computes the masks of 64 bytes once, and keeps them between calls. To return a
//! field, it takes the bits up to the first separator out of every mask. So no branch depends on
//! the length of a field. Searching for each separator takes 1.3 times as long on query pairs, and
//! 1.6 times as long on segments.
//!
//! Further masks come almost free, so the caller can also learn where a pair has its `=`, or
//! whether it has anything to decode:
//!
//! ```text
//! a=1&bc=2
//! ...1....    masks[0], the separators
//! .1....1.    masks[1], the `=` signs
//! 1111....    field: the first call returns `a=1`, whose first `=` is at 1
//! ......1.    masks[1] after that call, ready for `bc=2`
//! ```

use core::ops::Range;

use super::backend::BLOCK;
use super::find::classify;
use crate::text::Set;

/// Yields the fields in a range of a string, from either end. The first of the `N` sets holds the
/// separators. For each other set, the splitter also reports where its first member is in each
/// field.
#[derive(Clone)]
pub(crate) struct Splitter<'a, const N: usize> {
    text: &'a str,
    sets: &'static [Set; N],
    /// The range that has not been returned yet. An empty range still holds one empty field, as
    /// after the `/` of `a/`. So the end of the iteration is marked by a start that is past the
    /// end.
    rest: Range<usize>,
    /// Where the next block starts.
    scanned: usize,
    /// For each set, the mask of its members in the current block. The bits of the fields that were
    /// already returned are cleared.
    masks: [u64; N],
}

/// The text between two separators.
pub(crate) struct Between<'a, const N: usize> {
    pub(crate) text: &'a str,
    /// For each set, the offset of its first member in `text`. If there is none, the offset is at
    /// or past the end of `text`.
    pub(crate) firsts: [usize; N],
}

impl<'a, const N: usize> Splitter<'a, N> {
    /// Splits `range` of `text`. If `range` is `None`, there are no fields at all.
    #[inline]
    pub(crate) fn new(text: &'a str, range: Option<Range<usize>>, sets: &'static [Set; N]) -> Self {
        let rest = range.unwrap_or(Range { start: 1, end: 0 });
        Splitter { text, sets, scanned: rest.start, rest, masks: [0; N] }
    }

    /// Returns the whole string, and not just the range that is being split.
    pub(crate) fn text(&self) -> &'a str {
        self.text
    }

    /// Returns a splitter for the remaining range that uses other sets.
    pub(crate) fn with_sets(self, sets: &'static [Set; N]) -> Self {
        Splitter::new(self.text, Some(self.rest), sets)
    }

    #[inline(always)]
    pub(crate) fn next(&mut self) -> Option<Between<'a, N>> {
        let Range { start, end } = self.rest;
        if start > end {
            return None;
        }
        let mut firsts = [usize::MAX; N];
        // Each iteration handles the part of the field that lies in one block. On the first call,
        // no block has been loaded and all masks are zero, so the first iteration finds nothing and
        // the value of `block` does not matter.
        loop {
            let block = self.scanned.wrapping_sub(BLOCK);
            let separators = self.masks[0];
            // Subtracting one flips the lowest set bit and all below it. So this selects the bits
            // up to and including the first separator, or all bits if the field continues in the
            // next block.
            let field = separators ^ separators.wrapping_sub(1);
            for (first, mask) in firsts.iter_mut().zip(&mut self.masks) {
                let at = block.wrapping_add(mask.trailing_zeros() as usize);
                let in_this_block = if *mask & field == 0 { usize::MAX } else { at };
                // If an earlier block of this field had a member, that one remains the first.
                *first = (*first).min(in_this_block);
                *mask &= !field;
            }
            if separators != 0 || self.scanned >= end {
                break;
            }
            self.masks = classify(self.text.as_bytes(), self.scanned, self.sets);
            self.scanned += BLOCK;
        }
        // The masks cover the whole string, so the separator may lie beyond the range.
        let stop = firsts[0].min(end);
        self.rest.start = stop + 1;
        Some(Between { text: &self.text[start..stop], firsts: firsts.map(|first| first - start) })
    }

    /// Returns the last field, which it finds with a plain loop. The masks stay valid, since `next`
    /// never goes past the end of `rest`.
    pub(crate) fn next_back(&mut self) -> Option<Between<'a, N>> {
        let rest = self.text.get(self.rest.clone())?;
        let separator = rest.bytes().rposition(|byte| self.sets[0].contains(byte));
        match separator {
            Some(at) => self.rest.end = self.rest.start + at,
            None => self.rest.start = self.rest.end + 1,
        }
        let text = &rest[separator.map_or(0, |at| at + 1)..];
        let first = |set: Set| text.bytes().position(|byte| set.contains(byte));
        Some(Between { text, firsts: self.sets.map(|set| first(set).unwrap_or(usize::MAX)) })
    }
}
