//! The back end for a processor with vector instructions.
//!
//! This file has what AVX2 and NEON share. It is built on the few operations that differ between
//! them, which `avx2.rs` and `neon.rs` provide under the same names.

#[cfg_attr(target_arch = "x86_64", path = "avx2.rs")]
#[cfg_attr(target_arch = "aarch64", path = "neon.rs")]
mod processor;

pub(crate) use self::processor::run;
use self::processor::{Block, Native};
use super::backend::{BLOCK, Backend, block_at};
use super::class::Class;
use crate::text::Set;

impl Backend for Native {
    type Block = Block;

    #[inline(always)]
    fn load(self, bytes: &[u8], at: usize) -> Block {
        self.load_part(bytes, at)
    }

    /// The first block takes the remainder, so an input of 150 bytes is checked as 22, 64 and 64.
    /// All later blocks are then whole, which makes them faster to load and leaves no padding to
    /// mask out.
    #[inline(always)]
    fn first_len(len: usize) -> usize {
        BLOCK - len.wrapping_neg() % BLOCK
    }

    #[inline(always)]
    fn load_later(self, bytes: &[u8], at: usize) -> Block {
        self.load_whole(block_at(bytes, at))
    }

    #[inline(always)]
    fn mask(self, block: &Block, class: Class) -> u64 {
        if matches!(class, Class::Wide) {
            return block.wide();
        }
        // Comparing with one byte is cheaper than a table lookup. The class is a constant, so this
        // choice is made at compile time.
        match class.set().only_member() {
            Some(only) => block.equal(only),
            None => block.members(class.set()),
        }
    }

    #[inline(always)]
    fn classify<const N: usize>(self, bytes: &[u8], at: usize, sets: &[Set; N]) -> [u64; N] {
        classify(&self.load_part(bytes, at), sets)
    }

    #[inline(always)]
    fn classify_whole<const N: usize>(self, block: &[u8; BLOCK], sets: &[Set; N]) -> [u64; N] {
        classify(&self.load_whole(block), sets)
    }

    #[inline(always)]
    fn block_and_members(self, bytes: &[u8], at: usize, set: Set) -> ([u8; BLOCK], u64) {
        let block = match bytes[at..].first_chunk() {
            Some(whole) => self.load_whole(whole),
            None => self.load_part(bytes, at),
        };
        (block.bytes(), block.members(set))
    }

    #[cfg(target_arch = "x86_64")]
    #[inline(always)]
    fn word_and_members(self, word: &[u8], set: Set) -> ([u8; 32], u32) {
        self.load_word(word, set)
    }

    #[inline(always)]
    fn squeeze(self, block: &[u8; BLOCK], kept: u64, out: &mut [u8]) {
        /// For each 8-bit mask, the positions of its set bits, as the bytes of a word. For example,
        /// the word for 0b1010 starts with the bytes 1 and 3.
        static PLACES: [u64; 256] = {
            let mut places = [0; 256];
            let mut bits = 1;
            while bits < places.len() {
                places[bits] = places[bits & (bits - 1)] << 8 | bits.trailing_zeros() as u64;
                bits += 1;
            }
            places
        };
        // Each shuffle moves the kept bytes of a word to its front. All eight bytes are written,
        // and the next word overwrites those that were not kept.
        let mut len = 0;
        for (word, bits) in block.as_chunks().0.iter().zip(kept.to_le_bytes()) {
            out[len..len + 8].copy_from_slice(&self.pick(*word, PLACES[usize::from(bits)]));
            len += bits.count_ones() as usize;
        }
    }
}

#[inline(always)]
fn classify<const N: usize>(block: &Block, sets: &[Set; N]) -> [u64; N] {
    let mut masks = [0; N];
    for (mask, set) in masks.iter_mut().zip(sets) {
        *mask = block.members(*set);
    }
    masks
}
