//! The NEON back end. A block is four vectors of 16 bytes.
//!
//! NEON lacks two instructions that the AVX2 back end relies on. It cannot gather one bit from each
//! byte of a vector, so [`Block`] stores its bytes in an order that lets a few shifts do that. And
//! it has no masked load, so [`Native::load_part`] loads the end of an input from an earlier offset
//! and moves it into place.
//!
//! This file is compiled only for a target that always has these instructions. It loads only whole
//! arrays, so it cannot read outside the slice.

use core::arch::aarch64::*;
use core::arch::asm;
use core::mem::transmute;

use crate::text::Set;
use crate::text::vector::backend::{BLOCK, Job};

const HALF: usize = BLOCK / 2;
/// Multiplying a byte by this repeats it in all eight bytes of a word.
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

/// 64 bytes, dealt out to four vectors in turn: the first has the bytes 0, 4, 8 and so on, the
/// second 1, 5, 9 and so on. The same lane of the four vectors thus holds four neighboring bytes,
/// which is what [`Block::mask`] needs.
pub(super) struct Block(uint8x16x4_t);

impl Block {
    /// Builds a block from two halves that may have been loaded from too early an offset. `skips`
    /// says how many bytes to skip for each half of the block.
    ///
    /// A table lookup both skips those bytes and deals the rest out to the four vectors. It gives
    /// zero for an index of 64 or more, and that pads the block after the end of the input.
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

    /// Returns the mask of the bytes that `select` turns into all ones. It must turn the others
    /// into zero.
    ///
    /// `sri` shifts one vector right and inserts it below the top bits of another. If `a` to `d`
    /// are the results for four neighboring bytes, the bits of their lane develop like this:
    ///
    /// ```text
    /// baaaaaaa    sri b, a, #1
    /// dccccccc    sri d, c, #1
    /// dcbaaaaa    sri d, b, #2
    /// dcbadcba    sri d, d, #4
    /// ```
    ///
    /// `shrn` then takes the middle eight bits of each pair of lanes. That is four bits from each
    /// lane, and so one byte of the mask.
    #[inline(always)]
    fn mask(&self, select: impl Fn(uint8x16_t) -> uint8x16_t) -> u64 {
        let uint8x16x4_t(a, b, c, d) = self.0;
        let mask;
        // This is assembly because the same steps as intrinsics compile to twice the instructions.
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

    /// Returns the mask of the bytes that are in `set`.
    ///
    /// One table lookup uses the low four bits of each byte to fetch its column of the set. Another
    /// turns the high four bits into a single bit. The byte is a member if its column has that bit.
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
            // As a signed number, 0x80 is the least byte, so one comparison selects 0x80 to 0xED.
            // Of those, only 0xC2 must be removed, since 0xC0 and 0xC1 never occur in UTF-8.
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

/// Copies `bytes`, of which there are at most 31, and pads them with zeros. The copies have fixed
/// lengths, so they need no call to `memcpy`.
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
    /// Loads up to 64 bytes from `at`, and pads them with zeros.
    ///
    /// A half that would reach past the end is loaded from the last 32 bytes instead. For an input
    /// of 40 bytes, the halves are `0..32` and `8..40`, and the first 24 bytes of the second half
    /// are skipped.
    #[inline(always)]
    pub(super) fn load_part(self, bytes: &[u8], at: usize) -> Block {
        let Some(last) = bytes.len().checked_sub(HALF) else {
            return Block::new([padded(bytes), [0; HALF]], [at, 0]);
        };
        let half =
            |start: usize| bytes[start.min(last)..].first_chunk().copied().unwrap_or([0; HALF]);
        let skips = [at.saturating_sub(last), (at + HALF).saturating_sub(last)];
        // If fewer than 32 bytes are left, both halves are the last bytes of the input. Take them
        // from the second half, so that the lookup runs off the end and gives zeros.
        let first = if skips[0] == 0 { 0 } else { HALF + skips[0] };
        Block::new([half(at), half(at + HALF)], [first, skips[1]])
    }

    #[inline(always)]
    pub(super) fn load_whole(self, bytes: &[u8; BLOCK]) -> Block {
        // SAFETY: the target has NEON, and `bytes` has the 64 that are read.
        Block(unsafe { vld4q_u8(bytes.as_ptr()) })
    }

    /// Rearranges the bytes of `word`. Byte `n` of `places` is the index of the byte that becomes
    /// byte `n` of the result.
    #[inline(always)]
    pub(super) fn pick(self, word: [u8; 8], places: u64) -> [u8; 8] {
        // SAFETY: the target has NEON, the sizes are equal, and any vector is valid bytes.
        unsafe { transmute(vtbl1_u8(vcreate_u8(u64::from_le_bytes(word)), vcreate_u8(places))) }
    }
}
