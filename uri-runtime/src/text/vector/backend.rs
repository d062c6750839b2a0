//! The interface between the algorithms and the back ends, and some helpers for masks.

use super::class::Class;
use crate::text::Set;

/// The bytes in a block, and so the bits in a mask.
pub(crate) const BLOCK: usize = 64;

/// Half a block. Nearly every name and search word is shorter than this.
pub(crate) const WORD: usize = BLOCK / 2;

/// A way to turn bytes into masks: with AVX2, with NEON, or with portable code.
///
/// `load`, `first_len`, `load_later` and `mask` serve the parser, which asks for a fixed list of
/// classes. The `classify` methods serve all other algorithms, and take any [`Set`].
pub(crate) trait Backend: Copy {
    type Block;

    /// Loads up to 64 bytes from `at`, for [`mask`](Self::mask). If the input ends sooner, the
    /// block is padded with NULs.
    fn load(self, bytes: &[u8], at: usize) -> Self::Block;

    /// Returns how many bytes the parser checks in the first block of an input of `len` bytes. The
    /// second block starts there.
    fn first_len(len: usize) -> usize;

    /// Loads a block after the first, so `at` is [`first_len`](Self::first_len) plus a multiple of
    /// 64. Any padding counts as [`Class::Query`], so that the parser treats it as valid.
    fn load_later(self, bytes: &[u8], at: usize) -> Self::Block;

    /// Returns a mask in which bit `i` is set if byte `i` of the block is in the class.
    fn mask(self, block: &Self::Block, class: Class) -> u64;

    /// Like [`classify`](Self::classify), for exactly 64 bytes, which are faster to load.
    #[inline(always)]
    fn classify_whole<const N: usize>(self, block: &[u8; BLOCK], sets: &[Set; N]) -> [u64; N] {
        self.classify(block, 0, sets)
    }

    /// Returns one mask for each set, in which bit `i` is set if the set contains `bytes[at + i]`.
    /// The bits past the end of `bytes` are zero unless the set contains NUL.
    fn classify<const N: usize>(self, bytes: &[u8], at: usize, sets: &[Set; N]) -> [u64; N];

    /// Returns up to 64 bytes from `at`, padded with NULs, and the mask of those that are in `set`.
    #[inline(always)]
    fn block_and_members(self, bytes: &[u8], at: usize, set: Set) -> ([u8; BLOCK], u64) {
        let block = bytes[at..].first_chunk().copied().unwrap_or_else(|| {
            let mut block = [0; BLOCK];
            block[..bytes.len() - at].copy_from_slice(&bytes[at..]);
            block
        });
        (block, self.classify(bytes, at, &[set])[0])
    }

    /// Like [`block_and_members`](Self::block_and_members), for a value of at most [`WORD`] bytes.
    #[inline(always)]
    fn word_and_members(self, word: &[u8], set: Set) -> ([u8; WORD], u32) {
        let (block, members) = self.block_and_members(word, 0, set);
        (block.as_chunks().0[0], members as u32)
    }

    /// Copies the bytes that the mask `kept` selects to the start of `out`, without gaps. `out`
    /// must have room for a whole block, since the bytes after the result may be overwritten.
    fn squeeze(self, block: &[u8; BLOCK], kept: u64, out: &mut [u8]);
}

/// An algorithm that works with any back end. It is a trait because a closure cannot be generic.
///
/// `run` must be marked `#[inline(always)]`. The vector instructions are enabled only in the
/// function that calls it, so a `run` that is not inlined is compiled without them.
pub(crate) trait Job {
    type Output;

    fn run<B: Backend>(self, backend: B) -> Self::Output;
}

/// Returns the 64 bytes at `at`, which must all be within `bytes`.
#[inline(always)]
pub(crate) fn block_at(bytes: &[u8], at: usize) -> &[u8; BLOCK] {
    &bytes[at..at + BLOCK].as_chunks().0[0]
}

/// Returns the position of the lowest set bit of `mask`, or 64 if it has none.
#[inline(always)]
pub(crate) const fn lowest(mask: u64) -> usize {
    mask.trailing_zeros() as usize
}

/// Iterates over the positions of the set bits of `mask`, lowest first.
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

/// Returns a mask of the lowest `count` bits, or of all bits if `count` is 64 or more.
#[inline(always)]
pub(crate) const fn low_bits(count: usize) -> u64 {
    if count >= BLOCK { u64::MAX } else { (1 << count) - 1 }
}
