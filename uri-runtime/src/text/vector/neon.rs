//! The NEON back end: a block is four vectors, and a class is two table lookups.
//!
//! It is compiled only for a target that always has these instructions. Its loads are copies of
//! arrays, so it cannot read outside the slice.

#[cfg(feature = "alloc")]
#[path = "append.rs"]
mod append;

use core::arch::aarch64::*;
use core::mem::transmute;

use super::scan::Class;
use super::{BLOCK, Backend, Job, MIN_LEN, portable};
use crate::text::set::Set;

const HALF: usize = BLOCK / 2;

#[derive(Clone, Copy)]
struct Native;

#[inline]
pub(crate) fn run<J: Job>(job: J) -> J::Output {
    #[inline(never)]
    fn run_natively<J: Job>(job: J) -> J::Output {
        job.run(Native)
    }
    run_natively(job)
}

/// There is no masked load, so near the end a half starts early, and its mask is shifted.
struct Block {
    vectors: [uint8x16_t; 4],
    /// How many bytes early each half starts.
    early: [u32; 2],
}

impl Block {
    #[inline(always)]
    fn new(halves: [[u8; HALF]; 2], early: [u32; 2]) -> Block {
        // SAFETY: the sizes are equal, and any bytes are a valid vector.
        Block { vectors: unsafe { transmute::<[[u8; HALF]; 2], [uint8x16_t; 4]>(halves) }, early }
    }

    /// The mask of the bytes that `select` makes all ones.
    #[inline(always)]
    fn mask(&self, select: impl Fn(uint8x16_t) -> uint8x16_t) -> u64 {
        // SAFETY: the target has NEON.
        let mask = unsafe {
            // Each byte keeps the bit of its place, and neighbours are added until eight are one.
            let [a, b, c, d] = self.vectors;
            let bit = |vector| vandq_u8(select(vector), bits());
            let quarters = vpaddq_u8(vpaddq_u8(bit(a), bit(b)), vpaddq_u8(bit(c), bit(d)));
            vgetq_lane_u64::<0>(vreinterpretq_u64_u8(vpaddq_u8(quarters, quarters)))
        };
        u64::from(mask as u32) >> self.early[0] | mask >> HALF << HALF >> self.early[1]
    }

    /// The low half of a byte picks a column of the set, and the high half a bit in it.
    #[inline(always)]
    fn members(&self, set: Set) -> u64 {
        // SAFETY: the target has NEON, and any bytes are a valid vector.
        self.mask(|bytes| unsafe {
            let columns = transmute::<u128, uint8x16_t>(set.bits());
            // A lookup gives zero beyond its table, so a non-ASCII byte is in no set.
            let column = vqtbl1q_u8(columns, vandq_u8(bytes, vdupq_n_u8(0x8F)));
            vtstq_u8(column, vqtbl1q_u8(bits(), vshrq_n_u8::<4>(bytes)))
        })
    }
}

#[inline(always)]
fn bits() -> uint8x16_t {
    // SAFETY: the sizes are equal, and any bytes are a valid vector.
    unsafe { transmute([0x8040_2010_0804_0201_u64; 2]) }
}

/// `bytes`, which has from 4 to 31, and zeros after them.
#[inline(always)]
fn padded(bytes: &[u8]) -> [u8; HALF] {
    fn both_ends<const N: usize>(bytes: &[u8], half: &mut [u8; HALF]) -> bool {
        let (Some(first), Some(last)) = (bytes.first_chunk::<N>(), bytes.last_chunk::<N>()) else {
            return false;
        };
        half[..N].copy_from_slice(first);
        half[bytes.len() - N..bytes.len()].copy_from_slice(last);
        true
    }
    let mut half = [0; HALF];
    _ = both_ends::<16>(bytes, &mut half)
        || both_ends::<8>(bytes, &mut half)
        || both_ends::<MIN_LEN>(bytes, &mut half);
    half
}

impl Native {
    /// Up to 64 bytes from `at`, and the mask of those that `set` holds.
    #[cfg(feature = "alloc")]
    #[inline(always)]
    fn block_and_members(self, bytes: &[u8], at: usize, set: Set) -> ([u8; BLOCK], u64) {
        let block = bytes[at..].first_chunk().copied().unwrap_or_else(|| {
            let mut block = [0; BLOCK];
            block[..bytes.len() - at].copy_from_slice(&bytes[at..]);
            block
        });
        (block, self.load_later(&block, 0).0.members(set))
    }
}

impl Backend for Native {
    type Block = Block;

    #[inline(always)]
    fn load(self, bytes: &[u8], at: usize) -> Block {
        let Some(last) = bytes.len().checked_sub(HALF) else {
            return Block::new([padded(bytes), [0; HALF]], [at as u32, 0]);
        };
        let half =
            |start: usize| bytes[start.min(last)..].first_chunk().copied().unwrap_or([0; HALF]);
        // At the very end, nothing is left of either half.
        let (first, second) = (at.saturating_sub(last), (at + HALF).saturating_sub(last));
        let halves = if second < BLOCK { [half(at), half(at + HALF)] } else { [[0; HALF]; 2] };
        Block::new(halves, [first as u32, second.min(BLOCK - 1) as u32])
    }

    #[inline(always)]
    fn load_later(self, bytes: &[u8], at: usize) -> (Block, usize) {
        let start = at.min(bytes.len() - BLOCK);
        let half = |start: usize| bytes[start..].first_chunk().copied().unwrap_or([0; HALF]);
        (Block::new([half(start), half(start + HALF)], [0; 2]), start)
    }

    #[inline(always)]
    fn mask(self, block: &Block, class: Class) -> u64 {
        match (class, class.set().only_member()) {
            // SAFETY: the target has NEON.
            (Class::Wide, _) => block.mask(|bytes| unsafe {
                // As signed numbers, 0x80 is the least byte. 0xC0 and 0xC1 never occur in UTF-8.
                let below = vcltq_s8(vreinterpretq_s8_u8(bytes), vdupq_n_s8(0xEE_u8 as i8));
                vbicq_u8(below, vceqq_u8(bytes, vdupq_n_u8(0xC2)))
            }),
            // SAFETY: the target has NEON.
            (_, Some(only)) => block.mask(|bytes| unsafe { vceqq_u8(bytes, vdupq_n_u8(only)) }),
            (_, None) => block.members(class.set()),
        }
    }

    #[inline(always)]
    fn classify<const N: usize>(self, bytes: &[u8], at: usize, sets: &[Set; N]) -> [u64; N] {
        if bytes.len() < MIN_LEN {
            return portable::classify(bytes, at, sets);
        }
        let (block, mut masks) = (self.load(bytes, at), [0; N]);
        for (mask, set) in masks.iter_mut().zip(sets) {
            *mask = block.members(*set);
        }
        masks
    }

    #[cfg(feature = "alloc")]
    #[inline(always)]
    fn push_encoded(self, out: &mut alloc::string::String, bytes: &[u8], set: &Set) {
        append::push_encoded(self, out, bytes, set);
    }
}
