//! The back end of a processor with vectors, over the few operations that differ between them.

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

    /// The first block takes the odd bytes. So all later blocks are whole, and whole blocks are the
    /// fastest to load and need no mask of their end.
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
        // A comparison is cheaper than a look-up. The class is a constant, so the compiler chooses.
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

    #[inline(always)]
    fn squeeze(self, block: &[u8; BLOCK], kept: u64, out: &mut [u8]) {
        /// For each byte, the places of its bits as the bytes of a word: 0b1010 has 1 and 3.
        static PLACES: [u64; 256] = {
            let mut places = [0; 256];
            let mut bits = 1;
            while bits < places.len() {
                places[bits] = places[bits & (bits - 1)] << 8 | bits.trailing_zeros() as u64;
                bits += 1;
            }
            places
        };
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
