//! The NEON back end: a block is four vectors, and a class is two table lookups.
//!
//! It is compiled only for a target that always has these instructions. It loads only whole
//! arrays, so it cannot read outside the slice.

use core::arch::aarch64::*;
use core::arch::asm;
use core::mem::transmute;

use crate::text::Set;
use crate::text::vector::backend::{BLOCK, Job};

const HALF: usize = BLOCK / 2;
const ONES: u64 = u64::MAX / 0xFF;

#[derive(Clone, Copy)]
pub(super) struct Native;

#[inline]
pub(crate) fn run<J: Job>(job: J) -> J::Output {
    #[inline(never)]
    fn run_natively<J: Job>(job: J) -> J::Output {
        job.run(Native)
    }
    run_natively(job)
}

/// Vector `n` has every fourth byte from `n` on, which makes a mask cheap to gather.
pub(super) struct Block(uint8x16x4_t);

impl Block {
    /// NEON has no masked load. So near the end of a text, the caller loads `halves` that start too
    /// early, and `skips` says for each half by how many bytes. Zeros follow the last byte.
    #[inline(always)]
    fn new(halves: [[u8; HALF]; 2], skips: [usize; 2]) -> Block {
        const PLACES: [u8; 16] = [0, 4, 8, 12, 16, 20, 24, 28, 32, 36, 40, 44, 48, 52, 56, 60];
        // SAFETY: the target has NEON, the sizes are equal, and any bytes are a valid vector.
        unsafe {
            let bytes = transmute::<[[u8; HALF]; 2], uint8x16x4_t>(halves);
            let skips = transmute::<[u64; 2], uint8x16_t>(skips.map(|skip| skip as u64 * ONES));
            let mut places = vaddq_u8(transmute::<[u8; 16], uint8x16_t>(PLACES), skips);
            let mut next = || {
                let vector = vqtbl4q_u8(bytes, places);
                places = vqaddq_u8(places, vdupq_n_u8(1));
                vector
            };
            Block(uint8x16x4_t(next(), next(), next(), next()))
        }
    }

    /// The mask of the bytes that `select` makes all ones.
    #[inline(always)]
    fn mask(&self, select: impl Fn(uint8x16_t) -> uint8x16_t) -> u64 {
        let uint8x16x4_t(a, b, c, d) = self.0;
        let mask;
        // Each lane gets the bits of its four bytes in both its halves, and two lanes give one half
        // each to a byte of the mask. As intrinsics, this compiles to twice the instructions.
        // SAFETY: the target has NEON, and only the named registers are touched.
        unsafe {
            asm!(
                "sri {b:v}.16b, {a:v}.16b, #1",
                "sri {d:v}.16b, {c:v}.16b, #1",
                "sri {d:v}.16b, {b:v}.16b, #2",
                "sri {d:v}.16b, {d:v}.16b, #4",
                "shrn {d:v}.8b, {d:v}.8h, #4",
                "fmov {mask}, {d:d}",
                a = in(vreg) select(a),
                b = inout(vreg) select(b) => _,
                c = in(vreg) select(c),
                d = inout(vreg) select(d) => _,
                mask = lateout(reg) mask,
                options(pure, nomem, nostack, preserves_flags),
            );
        }
        mask
    }

    /// The low half of a byte picks a column of the set, and the high half a bit in it.
    #[inline(always)]
    pub(super) fn members(&self, set: Set) -> u64 {
        // SAFETY: the target has NEON, and any bytes are a valid vector.
        self.mask(|bytes| unsafe {
            let columns = transmute::<u128, uint8x16_t>(set.bits());
            let column = vqtbl1q_u8(columns, vandq_u8(bytes, vdupq_n_u8(0x0F)));
            // There are only eight bits, so a non-ASCII byte is in no set.
            let bits = transmute::<u128, uint8x16_t>(0x8040_2010_0804_0201);
            vtstq_u8(column, vqtbl1q_u8(bits, vshrq_n_u8::<4>(bytes)))
        })
    }

    #[inline(always)]
    pub(super) fn equal(&self, byte: u8) -> u64 {
        // SAFETY: the target has NEON.
        self.mask(|bytes| unsafe { vceqq_u8(bytes, vdupq_n_u8(byte)) })
    }

    #[inline(always)]
    pub(super) fn wide(&self) -> u64 {
        // SAFETY: the target has NEON.
        self.mask(|bytes| unsafe {
            // As signed numbers, 0x80 is the least byte. 0xC0 and 0xC1 never occur in UTF-8.
            let below = vcltq_s8(vreinterpretq_s8_u8(bytes), vdupq_n_s8(0xEE_u8 as i8));
            vbicq_u8(below, vceqq_u8(bytes, vdupq_n_u8(0xC2)))
        })
    }

    #[inline(always)]
    pub(super) fn bytes(&self) -> [u8; BLOCK] {
        let mut bytes = [0; BLOCK];
        // SAFETY: the target has NEON, and `bytes` has the 64 that are written.
        unsafe { vst4q_u8(bytes.as_mut_ptr(), self.0) };
        bytes
    }
}

/// `bytes`, which has at most 31, and zeros after them.
#[inline(always)]
fn padded(bytes: &[u8]) -> [u8; HALF] {
    /// Copies `N` to `2 * N` bytes, by two copies of a fixed length that overlap.
    #[inline(always)]
    fn copy_both_ends<const N: usize>(bytes: &[u8], half: &mut [u8; HALF]) {
        let last = bytes.len() - N;
        half[..N].copy_from_slice(&bytes[..N]);
        half[last..last + N].copy_from_slice(&bytes[last..]);
    }
    let mut half = [0; HALF];
    match bytes.len() {
        16.. => copy_both_ends::<16>(bytes, &mut half),
        8.. => copy_both_ends::<8>(bytes, &mut half),
        4.. => copy_both_ends::<4>(bytes, &mut half),
        2.. => copy_both_ends::<2>(bytes, &mut half),
        1 => copy_both_ends::<1>(bytes, &mut half),
        0 => {}
    }
    half
}

impl Native {
    #[inline(always)]
    pub(super) fn load_part(self, bytes: &[u8], at: usize) -> Block {
        let Some(last) = bytes.len().checked_sub(HALF) else {
            return Block::new([padded(bytes), [0; HALF]], [at, 0]);
        };
        let half =
            |start: usize| bytes[start.min(last)..].first_chunk().copied().unwrap_or([0; HALF]);
        let skips = [at.saturating_sub(last), (at + HALF).saturating_sub(last)];
        // If less than a half is left, both halves are the last bytes of the text. Reading the
        // second makes zeros follow them.
        let first = if skips[0] == 0 { 0 } else { HALF + skips[0] };
        Block::new([half(at), half(at + HALF)], [first, skips[1]])
    }

    #[inline(always)]
    pub(super) fn load_whole(self, bytes: &[u8; BLOCK]) -> Block {
        // SAFETY: the target has NEON, and `bytes` has the 64 that are read.
        Block(unsafe { vld4q_u8(bytes.as_ptr()) })
    }

    /// Byte `n` of the result is the byte of `word` whose place is byte `n` of `places`.
    #[inline(always)]
    pub(super) fn pick(self, word: [u8; 8], places: u64) -> [u8; 8] {
        // SAFETY: the target has NEON, the sizes are equal, and any vector is valid bytes.
        unsafe { transmute(vtbl1_u8(vcreate_u8(u64::from_le_bytes(word)), vcreate_u8(places))) }
    }
}
