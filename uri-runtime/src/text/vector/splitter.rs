//! Cuts a text at its separators, by masks of 64 bytes, so that no branch depends on the length of
//! a field. A search for each separator takes 1.3 times as long on query pairs, and 1.6 times on
//! segments.

use core::ops::Range;

use super::backend::BLOCK;
use super::find::classify;
use crate::text::Set;

/// Gives the fields of a range of a text, from either end. The first of the `N` sets holds the
/// separators. For each other set, the splitter also tells where its first member in a field lies.
#[derive(Clone)]
pub(crate) struct Splitter<'a, const N: usize> {
    text: &'a str,
    sets: &'static [Set; N],
    /// What is left. An empty range is one empty field, so a range whose start is past its end says
    /// that no field is left.
    rest: Range<usize>,
    /// Where the next block starts.
    scanned: usize,
    /// For each set, its members in the current block that no field has taken yet.
    masks: [u64; N],
}

/// The text between two separators.
pub(crate) struct Between<'a, const N: usize> {
    pub(crate) text: &'a str,
    /// For each set, the offset of its first member in `text`. It is past the end if there is none.
    pub(crate) firsts: [usize; N],
}

impl<'a, const N: usize> Splitter<'a, N> {
    #[inline]
    pub(crate) fn new(text: &'a str, range: Option<Range<usize>>, sets: &'static [Set; N]) -> Self {
        let rest = range.unwrap_or(Range { start: 1, end: 0 });
        Splitter { text, sets, scanned: rest.start, rest, masks: [0; N] }
    }

    /// The whole text, of which this cuts a range.
    pub(crate) fn text(&self) -> &'a str {
        self.text
    }

    /// What is left, cut by other sets.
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
        loop {
            let block = self.scanned.wrapping_sub(BLOCK);
            let separators = self.masks[0];
            // The bits up to the first separator, or all if the field goes on in the next block.
            let field = separators ^ separators.wrapping_sub(1);
            for (first, mask) in firsts.iter_mut().zip(&mut self.masks) {
                let at = block.wrapping_add(mask.trailing_zeros() as usize);
                let in_this_block = if *mask & field == 0 { usize::MAX } else { at };
                // A member in an earlier block of the same field stays the first.
                *first = (*first).min(in_this_block);
                *mask &= !field;
            }
            if separators != 0 || self.scanned >= end {
                break;
            }
            self.masks = classify(self.text.as_bytes(), self.scanned, self.sets);
            self.scanned += BLOCK;
        }
        let stop = firsts[0].min(end);
        self.rest.start = stop + 1;
        Some(Between { text: &self.text[start..stop], firsts: firsts.map(|first| first - start) })
    }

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
