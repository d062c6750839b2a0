//! The AVX2 back end: a block is two vectors, and a class is two byte shuffles.
//!
//! This is the only unsafe code of the crate. It has three duties: to run these instructions only
//! on a processor that has them, which holding an [`Avx2`] proves; to read only within the slice;
//! and to add only ASCII to a `String`.

#[cfg(feature = "alloc")]
use alloc::string::String;
use core::arch::x86_64::*;
use core::mem::transmute;

use super::scan::{self, Backend, Class, MIN_LEN, Packed};
use super::{BLOCK, portable};
use crate::text::error::Error;
use crate::text::grammar::Grammar;
use crate::text::set::Set;
use crate::text::table::Table;

/// Proof that the processor has AVX2, BMI1, BMI2 and POPCNT.
#[derive(Clone, Copy)]
pub(super) struct Avx2(());

impl Avx2 {
    #[inline]
    pub(super) fn detect() -> Option<Avx2> {
        let built_in = cfg!(all(
            target_feature = "avx2",
            target_feature = "bmi1",
            target_feature = "bmi2",
            target_feature = "popcnt"
        ));
        (built_in || is_detected()).then_some(Avx2(()))
    }

    #[inline]
    pub(super) fn quick(self, text: &str, grammar: Grammar) -> Option<Packed> {
        // SAFETY: `self` proves that the processor has the features.
        unsafe { quick(self, text, grammar) }
    }

    #[inline]
    pub(super) fn full(self, text: &str, grammar: Grammar) -> Result<Table, Error> {
        // SAFETY: `self` proves that the processor has the features.
        unsafe { full(self, text, grammar) }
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

    #[cfg(feature = "alloc")]
    #[inline]
    pub(super) fn push_encoded(self, out: &mut String, bytes: &[u8], set: &Set) {
        if bytes.len() >= MIN_LEN {
            // SAFETY: `self` proves that the processor has the features.
            return unsafe { push_encoded(self, out, bytes, set) };
        }
        for &byte in bytes {
            match set.contains(byte) {
                true => out.push(char::from(byte & 0x7F)),
                false => out.extend(crate::text::percent::escape(byte).map(char::from)),
            }
        }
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

#[target_feature(enable = "avx2,bmi1,bmi2,popcnt")]
fn quick(avx2: Avx2, text: &str, grammar: Grammar) -> Option<Packed> {
    scan::quick(avx2, text, grammar)
}

#[target_feature(enable = "avx2,bmi1,bmi2,popcnt")]
fn full(avx2: Avx2, text: &str, grammar: Grammar) -> Result<Table, Error> {
    scan::full(avx2, text, grammar)
}

#[target_feature(enable = "avx2,bmi1,bmi2,popcnt")]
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

#[cfg(feature = "alloc")]
#[target_feature(enable = "avx2,bmi1,bmi2,popcnt")]
fn push_encoded(avx2: Avx2, out: &mut String, bytes: &[u8], set: &Set) {
    assert!(bytes.len() >= MIN_LEN);
    if bytes.len() <= BLOCK {
        return push_block(out, load_end(bytes, 0), bytes.len(), set);
    }
    for at in (0..bytes.len()).step_by(BLOCK) {
        push_block(out, avx2.load(bytes, at), BLOCK.min(bytes.len() - at), set);
    }
}

/// Appends the first `len` bytes of `block`, encoded. It copies a whole block for each run of bytes
/// that stay, and lets what follows overwrite the excess, so that no branch depends on a run's
/// length.
#[cfg(feature = "alloc")]
#[inline]
#[target_feature(enable = "avx2,bmi1,bmi2,popcnt")]
fn push_block(out: &mut String, [first, second]: [__m256i; 2], len: usize, set: &Set) {
    let mut escaped = !join(within(first, *set), within(second, *set)) & super::low_bits(len);
    let total = len.min(BLOCK) + 2 * escaped.count_ones() as usize;
    // SAFETY: the sizes are equal, and any bytes are valid bytes.
    let source: [u8; 2 * BLOCK] = unsafe { transmute([first, second, first, second]) };

    out.reserve(total + BLOCK);
    // SAFETY: the text stays UTF-8: nothing is changed but the length, below.
    let out = unsafe { out.as_mut_vec() };
    let spare = out.spare_capacity_mut();
    let mut put = |at: usize, bytes: &[u8]| {
        for (to, &byte) in spare[at..at + bytes.len()].iter_mut().zip(bytes) {
            to.write(byte);
        }
    };
    put(0, &source[..BLOCK]);
    let mut growth = 0;
    while escaped != 0 {
        let at = escaped.trailing_zeros() as usize;
        put(at + growth, &super::ESCAPES[usize::from(source[at])].to_le_bytes());
        put(at + growth + 3, &source[at + 1..][..BLOCK]);
        growth += 2;
        escaped &= escaped - 1;
    }
    // SAFETY: the first `total` spare bytes are written. Each is part of an escape, or a byte of
    // the input that is in the set, and a set holds only ASCII.
    unsafe { out.set_len(out.len() + total) };
}

impl Backend for Avx2 {
    type Block = [__m256i; 2];

    #[inline(always)]
    fn load(self, bytes: &[u8], at: usize) -> [__m256i; 2] {
        match bytes[at..].first_chunk() {
            Some(whole) if bytes.len() > BLOCK => vectors(whole),
            // SAFETY: `self` proves that the processor has the features.
            _ => unsafe { load_end(bytes, at) },
        }
    }

    #[inline(always)]
    fn mask(self, block: &[__m256i; 2], class: Class) -> u64 {
        // SAFETY: `self` proves that the processor has the features.
        unsafe { join(select(block[0], class), select(block[1], class)) }
    }
}

/// The middle of each row stands for the end of the input, and a block is cut out of it
/// accordingly. The first row has the top bit set before the end. The second is a shuffle that puts
/// the four bytes of a word just before the end, and zeros elsewhere.
static AROUND_END: [[u8; 2 * BLOCK]; 2] = {
    let mut rows = [[0; 2 * BLOCK], [0x80; 2 * BLOCK]];
    let mut at = 0;
    while at < BLOCK {
        rows[0][at] = 0x80;
        if at >= BLOCK - 4 {
            rows[1][at] = at as u8 % 4;
        }
        at += 1;
    }
    rows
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
    let cut = |row: &[u8]| vectors(row[BLOCK - rest.len()..].first_chunk().unwrap_or(&[0; BLOCK]));
    let (within, placing) = (cut(&AROUND_END[0]), cut(&AROUND_END[1]));
    let last = _mm256_set1_epi32(bytes.last_chunk().map_or(0, |word| i32::from_le_bytes(*word)));
    let half = |index: usize| {
        let address = rest.as_ptr().wrapping_add(32 * index).cast();
        // SAFETY: a masked load needs no alignment, and touches only the words whose last byte has
        // its top bit set in the mask. Those bytes, and so those words, lie within `rest`.
        let whole = unsafe { _mm256_maskload_epi32(address, within[index]) };
        _mm256_or_si256(whole, _mm256_shuffle_epi8(last, placing[index]))
    };
    [half(0), half(1)]
}

#[inline]
#[target_feature(enable = "avx2,bmi1,bmi2,popcnt")]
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
