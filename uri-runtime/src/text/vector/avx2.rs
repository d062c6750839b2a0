//! The AVX2 back end: a block is two vectors, and a class is two byte shuffles.
//!
//! Its unsafe code has two duties: to run these instructions only on a processor that has them,
//! which holding a [`Native`] proves, and to read only within the slice.

#[cfg(feature = "alloc")]
#[path = "append.rs"]
mod append;

use core::arch::x86_64::*;
use core::mem::transmute;

use super::scan::Class;
use super::{BLOCK, Backend, Job, MIN_LEN, portable};
use crate::text::set::Set;

/// Proof that the processor has AVX2, BMI1, BMI2 and POPCNT.
#[derive(Clone, Copy)]
struct Native(());

#[inline(always)]
pub(crate) fn run<J: Job>(job: J) -> J::Output {
    #[target_feature(enable = "avx2,bmi1,bmi2,popcnt")]
    fn run_natively<J: Job>(job: J) -> J::Output {
        job.run(Native(()))
    }

    let built_in = cfg!(all(
        target_feature = "avx2",
        target_feature = "bmi1",
        target_feature = "bmi2",
        target_feature = "popcnt"
    ));
    if built_in || is_detected() {
        // SAFETY: the processor has the features.
        unsafe { run_natively(job) }
    } else {
        portable::run(job)
    }
}

/// One load and one test, where asking `std` for four features takes four of each.
#[cfg(feature = "std")]
#[inline]
fn is_detected() -> bool {
    use core::sync::atomic::{AtomicBool, Ordering::Relaxed};
    static FOUND: AtomicBool = AtomicBool::new(false);

    #[cold]
    fn ask() -> bool {
        use std::is_x86_feature_detected as has;
        let found = has!("avx2") && has!("bmi1") && has!("bmi2") && has!("popcnt");
        if found {
            FOUND.store(true, Relaxed);
        }
        found
    }
    FOUND.load(Relaxed) || ask()
}

#[cfg(not(feature = "std"))]
fn is_detected() -> bool {
    false
}

impl Backend for Native {
    type Block = [__m256i; 2];

    #[inline(always)]
    fn load(self, bytes: &[u8], at: usize) -> [__m256i; 2] {
        // SAFETY: `self` proves that the processor has the features.
        unsafe { load_end(&bytes[..bytes.len().min(at + BLOCK)], at) }
    }

    #[inline(always)]
    fn load_later(self, bytes: &[u8], at: usize) -> ([__m256i; 2], usize) {
        let start = at.min(bytes.len() - BLOCK);
        (vectors(bytes[start..].first_chunk().unwrap_or(&[0; BLOCK])), start)
    }

    #[inline(always)]
    fn mask(self, block: &[__m256i; 2], class: Class) -> u64 {
        // SAFETY: `self` proves that the processor has the features.
        unsafe {
            match (class, class.set().only_member()) {
                (Class::Wide, _) => join(wide(block[0]), wide(block[1])),
                (_, Some(only)) => {
                    let only = _mm256_set1_epi8(only as i8);
                    join(_mm256_cmpeq_epi8(block[0], only), _mm256_cmpeq_epi8(block[1], only))
                }
                (_, None) => members(*block, class.set()),
            }
        }
    }

    #[inline(always)]
    fn classify<const N: usize>(self, bytes: &[u8], at: usize, sets: &[Set; N]) -> [u64; N] {
        if bytes.len() < MIN_LEN {
            return portable::classify(bytes, at, sets);
        }
        let (block, mut masks) = (self.load(bytes, at), [0; N]);
        for (mask, set) in masks.iter_mut().zip(sets) {
            // SAFETY: `self` proves that the processor has the features.
            *mask = unsafe { members(block, *set) };
        }
        masks
    }

    #[inline(always)]
    fn block_and_members(self, bytes: &[u8], at: usize, set: Set) -> ([u8; BLOCK], u64) {
        let block = if let Some(whole) = bytes[at..].first_chunk() {
            vectors(whole)
        } else {
            self.load(bytes, at)
        };
        // SAFETY: `self` proves that the processor has the features, and any vector is valid bytes.
        unsafe { (transmute::<[__m256i; 2], [u8; BLOCK]>(block), members(block, set)) }
    }

    #[cfg(feature = "alloc")]
    #[inline(always)]
    fn push_encoded(self, out: &mut alloc::string::String, bytes: &[u8], set: &Set) {
        append::push_encoded(self, out, bytes, set);
    }
}

/// The offset of each byte in a block.
const OFFSETS: [u8; BLOCK] = {
    let (mut offsets, mut at) = ([0; BLOCK], 0);
    while at < BLOCK {
        offsets[at] = at as u8;
        at += 1;
    }
    offsets
};

#[inline(always)]
fn vectors(bytes: &[u8; BLOCK]) -> [__m256i; 2] {
    // SAFETY: the sizes are equal, and any bytes are a valid vector.
    unsafe { transmute(*bytes) }
}

/// Loads `bytes[at..]`, at most a block, and fills up with zeros, without a branch on the length.
///
/// Masked loads fetch the whole four-byte words. The up to three bytes after them come from the
/// last word of `bytes`, which overlaps what precedes them.
#[inline]
#[target_feature(enable = "avx2,bmi1,bmi2,popcnt")]
fn load_end(bytes: &[u8], at: usize) -> [__m256i; 2] {
    let rest = &bytes[at..];
    let (len, offsets) = (_mm256_set1_epi8(rest.len() as i8), vectors(&OFFSETS));
    let last = _mm256_set1_epi32(bytes.last_chunk().map_or(0, |word| i32::from_le_bytes(*word)));
    let half = |index: usize| {
        let address = rest.as_ptr().wrapping_add(32 * index).cast();
        let within = _mm256_cmpgt_epi8(len, offsets[index]);
        // The last four offsets become 0x7C to 0x7F, and all others get the top bit, which gives zero.
        let from_last = _mm256_sub_epi8(_mm256_add_epi8(offsets[index], _mm256_set1_epi8(4)), len);
        let placing = _mm256_adds_epu8(from_last, _mm256_set1_epi8(0x7C));
        // SAFETY: a masked load needs no alignment, and touches only the words whose last byte has
        // its top bit set in the mask. Those bytes, and so those words, lie within `rest`.
        let whole = unsafe { _mm256_maskload_epi32(address, within) };
        _mm256_or_si256(whole, _mm256_shuffle_epi8(last, placing))
    };
    [half(0), half(1)]
}

#[inline]
#[target_feature(enable = "avx2,bmi1,bmi2,popcnt")]
fn wide(bytes: __m256i) -> __m256i {
    let splat = |byte: u8| _mm256_set1_epi8(byte as i8);
    // As signed numbers, 0x80 is the least byte. 0xC0 and 0xC1 never occur in UTF-8.
    _mm256_andnot_si256(
        _mm256_cmpeq_epi8(bytes, splat(0xC2)),
        _mm256_cmpgt_epi8(splat(0xEE), bytes),
    )
}

#[inline]
#[target_feature(enable = "avx2,bmi1,bmi2,popcnt")]
fn members([first, second]: [__m256i; 2], set: Set) -> u64 {
    join(within(first, set), within(second, set))
}

/// The low half of a byte picks a column of the set, and the high half a bit in it.
#[inline]
#[target_feature(enable = "avx2,bmi1,bmi2,popcnt")]
fn within(bytes: __m256i, set: Set) -> __m256i {
    let (low, high) = (set.bits() as i64, (set.bits() >> 64) as i64);
    // A shuffle gives zero for a non-ASCII index, so such a byte is in no set.
    let column = _mm256_shuffle_epi8(_mm256_setr_epi64x(low, high, low, high), bytes);
    let row = _mm256_and_si256(_mm256_srli_epi16::<4>(bytes), _mm256_set1_epi8(15));
    let bit = _mm256_shuffle_epi8(_mm256_set1_epi64x(0x8040_2010_0804_0201_u64 as i64), row);
    _mm256_cmpeq_epi8(_mm256_and_si256(column, bit), bit)
}

#[inline]
#[target_feature(enable = "avx2,bmi1,bmi2,popcnt")]
fn join(first: __m256i, second: __m256i) -> u64 {
    u64::from(_mm256_movemask_epi8(first) as u32)
        | u64::from(_mm256_movemask_epi8(second) as u32) << 32
}
