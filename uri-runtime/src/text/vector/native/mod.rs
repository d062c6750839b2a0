//! The back end of a processor with vectors, over the few operations that differ between them.

#[cfg(feature = "alloc")]
mod append;
#[cfg_attr(target_arch = "x86_64", path = "avx2.rs")]
#[cfg_attr(target_arch = "aarch64", path = "neon.rs")]
mod processor;

pub(crate) use self::processor::run;
use self::processor::{Block, Native};
use super::scan::Class;
use super::{BLOCK, Backend};
use crate::text::set::Set;

impl Backend for Native {
    type Block = Block;

    #[inline(always)]
    fn load(self, bytes: &[u8], at: usize) -> Block {
        self.load_part(bytes, at)
    }

    /// What leaves only whole blocks, which are the fastest to load and need no mask of their end.
    #[inline(always)]
    fn first_len(len: usize) -> usize {
        BLOCK - len.wrapping_neg() % BLOCK
    }

    #[inline(always)]
    fn load_later(self, bytes: &[u8], at: usize) -> Block {
        self.load_whole(bytes[at..at + BLOCK].first_chunk().unwrap_or(&[0; BLOCK]))
    }

    #[inline(always)]
    fn mask(self, block: &Block, class: Class) -> u64 {
        match (class, class.set().only_member()) {
            (Class::Wide, _) => block.wide(),
            (_, Some(only)) => block.equal(only),
            (_, None) => block.members(class.set()),
        }
    }

    #[inline(always)]
    fn classify<const N: usize>(self, bytes: &[u8], at: usize, sets: &[Set; N]) -> [u64; N] {
        let (block, mut masks) = (self.load_part(bytes, at), [0; N]);
        for (mask, set) in masks.iter_mut().zip(sets) {
            *mask = block.members(*set);
        }
        masks
    }

    #[inline(always)]
    fn block_and_members(self, bytes: &[u8], at: usize, set: Set) -> ([u8; BLOCK], u64) {
        let block = match bytes[at..].first_chunk() {
            Some(whole) => self.load_whole(whole),
            None => self.load_part(bytes, at),
        };
        (block.bytes(), block.members(set))
    }

    #[cfg(feature = "alloc")]
    #[inline(always)]
    fn push_encoded(self, out: &mut alloc::string::String, bytes: &[u8], set: &Set) {
        append::push_encoded(self, out, bytes, set);
    }
}
