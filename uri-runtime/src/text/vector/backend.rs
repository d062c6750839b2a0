//! What every back end offers, and the helpers for its masks.

use super::class::Class;
use crate::text::Set;

/// The bytes in a block, and so the bits in a mask.
pub(crate) const BLOCK: usize = 64;

pub(crate) trait Backend: Copy {
    type Block;

    /// Loads up to 64 bytes from `at`, for [`mask`](Self::mask). NULs lie past the end.
    fn load(self, bytes: &[u8], at: usize) -> Self::Block;

    /// How many bytes of a text of `len` the parser takes from its first block.
    fn first_len(len: usize) -> usize;

    /// Loads a block after the first, so `at` is [`first_len`](Self::first_len) and a whole number
    /// of blocks. What lies past the end counts as [`Class::Query`], so the parser finds no fault
    /// there.
    fn load_later(self, bytes: &[u8], at: usize) -> Self::Block;

    /// Bit `i` says that byte `i` of the block is in the class.
    fn mask(self, block: &Self::Block, class: Class) -> u64;

    /// [`classify`](Self::classify) for a whole block, which loads faster.
    #[inline(always)]
    fn classify_whole<const N: usize>(self, block: &[u8; BLOCK], sets: &[Set; N]) -> [u64; N] {
        self.classify(block, 0, sets)
    }

    /// For each set, a mask whose bit `i` says that it holds `bytes[at + i]`. The bits past the end
    /// are zero unless the set holds NUL.
    fn classify<const N: usize>(self, bytes: &[u8], at: usize, sets: &[Set; N]) -> [u64; N];

    /// Up to 64 bytes from `at`, and the mask of those that `set` holds.
    #[inline(always)]
    fn block_and_members(self, bytes: &[u8], at: usize, set: Set) -> ([u8; BLOCK], u64) {
        let block = bytes[at..].first_chunk().copied().unwrap_or_else(|| {
            let mut block = [0; BLOCK];
            block[..bytes.len() - at].copy_from_slice(&bytes[at..]);
            block
        });
        (block, self.classify(bytes, at, &[set])[0])
    }

    /// Writes the bytes that `kept` selects to the start of `out`, which has room for a block.
    fn squeeze(self, block: &[u8; BLOCK], kept: u64, out: &mut [u8]);
}

/// An algorithm for any back end. Its `run` must be inlined always, or it is compiled without the
/// processor's vector instructions.
pub(crate) trait Job {
    type Output;

    fn run<B: Backend>(self, backend: B) -> Self::Output;
}

/// The block at `at`, which lies whole within `bytes`.
#[inline(always)]
pub(crate) fn block_at(bytes: &[u8], at: usize) -> &[u8; BLOCK] {
    &bytes[at..at + BLOCK].as_chunks().0[0]
}

/// The place of the lowest bit of `mask`, or 64 if it has none.
#[inline(always)]
pub(crate) const fn lowest(mask: u64) -> usize {
    mask.trailing_zeros() as usize
}

/// The places of the bits of `mask`, lowest first.
#[inline(always)]
pub(crate) fn bits(mut mask: u64) -> impl Iterator<Item = usize> {
    core::iter::from_fn(move || {
        if mask == 0 {
            return None;
        }
        let place = lowest(mask);
        mask &= mask - 1;
        Some(place)
    })
}

/// A mask of the lowest `count` bits, or of all where there are fewer.
#[inline(always)]
pub(crate) const fn low_bits(count: usize) -> u64 {
    if count >= BLOCK { u64::MAX } else { (1 << count) - 1 }
}
