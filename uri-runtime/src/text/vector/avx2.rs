//! The AVX2 back end: a block is two vectors, and a class is two byte shuffles.
//!
//! This is the only unsafe code of the crate. It has two duties: to run these instructions only on
//! a processor that has them, which holding an [`Avx2`] proves, and to read only within the slice.

use core::arch::x86_64::*;
use core::mem::transmute;

use super::scan::{Backend, Class, MIN_LEN, scan};
use super::{BLOCK, portable};
use crate::text::error::Error;
use crate::text::grammar::{self, Grammar};
use crate::text::set::Set;
use crate::text::table::Raw;

/// Proof that the processor has AVX2, BMI1 and BMI2.
#[derive(Clone, Copy)]
pub(super) struct Avx2(());

impl Avx2 {
    #[inline]
    pub(super) fn detect() -> Option<Avx2> {
        let built_in =
            cfg!(all(target_feature = "avx2", target_feature = "bmi1", target_feature = "bmi2"));
        (built_in || is_detected()).then_some(Avx2(()))
    }

    #[inline]
    pub(super) fn parse(self, text: &str, grammar: Grammar) -> Result<Raw<'_>, Error> {
        // SAFETY: `self` proves that the processor has the features.
        unsafe { parse_quick(self, text, grammar) }
    }

    #[inline]
    pub(super) fn classify<const N: usize>(
        self,
        bytes: &[u8],
        at: usize,
        sets: &[Set; N],
    ) -> [u64; N] {
        // SAFETY: `self` proves that the processor has the features.
        unsafe { classify(self, bytes, at, sets) }
    }
}

/// One load and one test, where asking `std` for three features takes three of each.
#[cfg(feature = "std")]
#[inline]
fn is_detected() -> bool {
    use core::sync::atomic::{AtomicBool, Ordering::Relaxed};
    static FOUND: AtomicBool = AtomicBool::new(false);

    #[cold]
    fn ask() -> bool {
        use std::is_x86_feature_detected as has;
        let found = has!("avx2") && has!("bmi1") && has!("bmi2");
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

#[target_feature(enable = "avx2,bmi1,bmi2")]
fn parse_quick(avx2: Avx2, text: &str, grammar: Grammar) -> Result<Raw<'_>, Error> {
    match scan::<_, false>(avx2, text, grammar) {
        Some(table) => Ok(Raw { text, table }),
        None => parse_full(avx2, text, grammar),
    }
}

#[inline(never)]
#[target_feature(enable = "avx2,bmi1,bmi2")]
fn parse_full(avx2: Avx2, text: &str, grammar: Grammar) -> Result<Raw<'_>, Error> {
    match scan::<_, true>(avx2, text, grammar) {
        Some(table) => Ok(Raw { text, table }),
        None => grammar::parse(text, grammar),
    }
}

#[target_feature(enable = "avx2,bmi1,bmi2")]
fn classify<const N: usize>(avx2: Avx2, bytes: &[u8], at: usize, sets: &[Set; N]) -> [u64; N] {
    if bytes.len() < MIN_LEN {
        return portable::classify(bytes, at, sets);
    }
    let block = avx2.load(bytes, at);
    let mut masks = [0; N];
    for (mask, set) in masks.iter_mut().zip(sets) {
        *mask = join(within(block[0], *set), within(block[1], *set));
    }
    masks
}

impl Backend for Avx2 {
    type Block = [__m256i; 2];

    #[inline(always)]
    fn load(self, bytes: &[u8], at: usize) -> [__m256i; 2] {
        // SAFETY: `self` proves that the processor has the features.
        unsafe {
            match bytes[at..].first_chunk() {
                Some(whole) if bytes.len() > BLOCK => {
                    transmute::<[u8; BLOCK], [__m256i; 2]>(*whole)
                }
                _ => load_end(bytes, at),
            }
        }
    }

    #[inline(always)]
    fn mask(self, block: &[__m256i; 2], class: Class) -> u64 {
        // SAFETY: `self` proves that the processor has the features.
        unsafe { join(select(block[0], class), select(block[1], class)) }
    }
}

/// Loads `bytes[at..]`, at most a block, and fills up with zeros, without a branch on the length.
///
/// Masked loads fetch the whole four-byte words. The up to three bytes after them come from the last
/// word of `bytes`, which overlaps what precedes them.
#[inline]
#[target_feature(enable = "avx2,bmi1,bmi2")]
fn load_end(bytes: &[u8], at: usize) -> [__m256i; 2] {
    let rest = &bytes[at..];
    let last = bytes.last_chunk().map_or(0, |word| u32::from_le_bytes(*word));
    let partial = _mm256_set1_epi32((u64::from(last) >> (32 - rest.len() % 4 * 8)) as i32);
    let words = _mm256_set1_epi32((rest.len().min(BLOCK) / 4) as i32);
    let half = |offset: usize, lanes: __m256i| {
        let address = rest.as_ptr().wrapping_add(offset).cast();
        // SAFETY: a masked load touches only the lanes that the mask selects, and needs no
        // alignment. Those are the words numbered below `rest.len() / 4`, which lie within `rest`.
        let whole = unsafe { _mm256_maskload_epi32(address, _mm256_cmpgt_epi32(words, lanes)) };
        _mm256_or_si256(whole, _mm256_and_si256(partial, _mm256_cmpeq_epi32(words, lanes)))
    };
    [
        half(0, _mm256_setr_epi32(0, 1, 2, 3, 4, 5, 6, 7)),
        half(32, _mm256_setr_epi32(8, 9, 10, 11, 12, 13, 14, 15)),
    ]
}

#[inline]
#[target_feature(enable = "avx2,bmi1,bmi2")]
fn select(bytes: __m256i, class: Class) -> __m256i {
    let splat = |byte: u8| _mm256_set1_epi8(byte as i8);
    match class {
        Class::Question => _mm256_cmpeq_epi8(bytes, splat(b'?')),
        Class::Hash => _mm256_cmpeq_epi8(bytes, splat(b'#')),
        Class::Percent => _mm256_cmpeq_epi8(bytes, splat(b'%')),
        // As signed numbers, 0x80 is the least byte. 0xC0 and 0xC1 never occur in UTF-8.
        Class::Wide => _mm256_andnot_si256(
            _mm256_cmpeq_epi8(bytes, splat(0xC2)),
            _mm256_cmpgt_epi8(splat(0xEE), bytes),
        ),
        _ => within(bytes, class.set()),
    }
}

/// The low half of a byte picks a column of the set, and the high half a bit in it.
#[inline]
#[target_feature(enable = "avx2,bmi1,bmi2")]
fn within(bytes: __m256i, set: Set) -> __m256i {
    let (low, high) = (set.bits() as i64, (set.bits() >> 64) as i64);
    // A shuffle gives zero for a non-ASCII index, so such a byte is in no set.
    let column = _mm256_shuffle_epi8(_mm256_setr_epi64x(low, high, low, high), bytes);
    let row = _mm256_and_si256(_mm256_srli_epi16::<4>(bytes), _mm256_set1_epi8(15));
    let bit = _mm256_shuffle_epi8(_mm256_set1_epi64x(0x8040_2010_0804_0201_u64 as i64), row);
    _mm256_cmpeq_epi8(_mm256_and_si256(column, bit), bit)
}

#[inline]
#[target_feature(enable = "avx2,bmi1,bmi2")]
fn join(first: __m256i, second: __m256i) -> u64 {
    u64::from(_mm256_movemask_epi8(first) as u32)
        | u64::from(_mm256_movemask_epi8(second) as u32) << 32
}
