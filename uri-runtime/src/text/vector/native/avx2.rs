//! The AVX2 back end. A block is two vectors of 32 bytes.
//!
//! Two tricks do most of the work. [`within`] tests 32 bytes against any ASCII set with two
//! shuffles, and [`load_end`] loads a partial block without copying it or reading past its end.
//!
//! The unsafe code here must ensure two things. These instructions may run only on a processor that
//! has them, which the existence of a [`Native`] or a [`Block`] proves. And no load may read
//! outside the slice.

use core::arch::x86_64::*;
use core::mem::transmute;

use crate::text::Set;
use crate::text::vector::backend::{BLOCK, Job};
use crate::text::vector::portable;

/// Proof that the processor has AVX2, BMI1, BMI2 and POPCNT.
#[derive(Clone, Copy)]
pub(super) struct Native(());

/// Runs `job` with AVX2 if the processor has it, and with the portable back end otherwise.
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
        #[cfg(feature = "std")]
        debug_assert!(std_finds_the_features());
        // SAFETY: the target or `is_detected` says that the processor has the features.
        unsafe { run_natively(job) }
    } else {
        portable::run(job)
    }
}

/// Whether the processor has all four features. Caching the answer makes this one load and one
/// test, where asking `std` takes four of each.
#[cfg(feature = "std")]
#[inline]
fn is_detected() -> bool {
    use core::sync::atomic::{AtomicBool, Ordering::Relaxed};
    static FOUND: AtomicBool = AtomicBool::new(false);

    #[cold]
    fn ask() -> bool {
        let found = std_finds_the_features();
        if found {
            FOUND.store(true, Relaxed);
        }
        found
    }
    FOUND.load(Relaxed) || ask()
}

#[cfg(feature = "std")]
fn std_finds_the_features() -> bool {
    use std::is_x86_feature_detected as has;
    has!("avx2") && has!("bmi1") && has!("bmi2") && has!("popcnt")
}

/// Without `std`, there is no detection at run time. The vector code then runs only if the build
/// enables all four features, as `-C target-cpu=x86-64-v3` does. `+avx2` alone is not enough.
#[cfg(not(feature = "std"))]
fn is_detected() -> bool {
    false
}

impl Native {
    #[inline(always)]
    pub(super) fn load_part(self, bytes: &[u8], at: usize) -> Block {
        // SAFETY: `self` proves that the processor has the features.
        Block(unsafe { load_end(&bytes[..bytes.len().min(at + BLOCK)], at) })
    }

    #[inline(always)]
    pub(super) fn load_whole(self, bytes: &[u8; BLOCK]) -> Block {
        Block(vectors(bytes))
    }

    /// Loads a value of at most 32 bytes, and makes the mask of the bytes that `set` contains.
    #[inline(always)]
    pub(super) fn load_word(self, word: &[u8], set: Set) -> ([u8; 32], u32) {
        // Only the last three bytes can be outside the whole four-byte words. They are loaded one
        // by one, since a branch on "at least four bytes" is hard to predict for real words.
        let last = match word.len() {
            0 => 0,
            len => {
                let from_end = |count: usize| i32::from(word[len.saturating_sub(count)]);
                from_end(1) << 24 | from_end(2) << 16 | from_end(3) << 8
            }
        };
        // SAFETY: `self` proves that the processor has the features, and any vector is valid bytes.
        unsafe {
            let vector = load_half(word, last, 0);
            (
                transmute::<__m256i, [u8; 32]>(vector),
                _mm256_movemask_epi8(within(vector, set)) as u32,
            )
        }
    }

    /// Rearranges the bytes of `word`. Byte `n` of `places` is the index of the byte that becomes
    /// byte `n` of the result.
    #[inline(always)]
    pub(super) fn pick(self, word: [u8; 8], places: u64) -> [u8; 8] {
        // SAFETY: `self` proves that the processor has the features.
        unsafe {
            let word = _mm_cvtsi64_si128(i64::from_le_bytes(word));
            _mm_cvtsi128_si64(_mm_shuffle_epi8(word, _mm_cvtsi64_si128(places as i64)))
                .to_le_bytes()
        }
    }
}

pub(super) struct Block([__m256i; 2]);

impl Block {
    #[inline(always)]
    pub(super) fn bytes(&self) -> [u8; BLOCK] {
        // SAFETY: the sizes are equal, and any vector is valid bytes.
        unsafe { transmute(self.0) }
    }

    #[inline(always)]
    pub(super) fn members(&self, set: Set) -> u64 {
        // SAFETY: `self` proves that the processor has the features.
        unsafe { join(within(self.0[0], set), within(self.0[1], set)) }
    }

    #[inline(always)]
    pub(super) fn equal(&self, byte: u8) -> u64 {
        // SAFETY: `self` proves that the processor has the features.
        unsafe {
            let byte = _mm256_set1_epi8(byte as i8);
            join(_mm256_cmpeq_epi8(self.0[0], byte), _mm256_cmpeq_epi8(self.0[1], byte))
        }
    }

    #[inline(always)]
    pub(super) fn wide(&self) -> u64 {
        // SAFETY: `self` proves that the processor has the features.
        unsafe { join(wide(self.0[0]), wide(self.0[1])) }
    }
}

#[inline(always)]
fn vectors(bytes: &[u8; BLOCK]) -> [__m256i; 2] {
    // SAFETY: the sizes are equal, and any bytes are a valid vector.
    unsafe { transmute(*bytes) }
}

/// Two rows of 128 bytes, from which [`load_end`] takes its masks. For an input of `len` bytes, it
/// takes the 64 bytes that start at `64 - len`, so that the end of the input lines up with the
/// middle of the row.
///
/// The first row has the top bit set in each byte before the middle, and so selects the input. The
/// second is the control of a shuffle: `0, 1, 2, 3` just before the middle places a four-byte word
/// there, and 0x80 gives zeros everywhere else.
const AROUND_THE_END: &[[u8; 2 * BLOCK]; 2] = &{
    let mut rows = [[0; 2 * BLOCK], [0x80; 2 * BLOCK]];
    let mut at = 0;
    while at < BLOCK {
        rows[0][at] = 0x80;
        rows[1][BLOCK - 4 + at % 4] = (at % 4) as u8;
        at += 1;
    }
    rows
};

/// Loads `bytes[at..]`, which must be at most a block, and pads it with zeros. For an input of four
/// bytes or more, no branch depends on the length.
///
/// A masked load can stop at the end of a slice, but only in units of four bytes. So up to three
/// bytes are left over. They come from a separate load of the last four bytes, which a shuffle
/// moves into place. The two loads may overlap, which is harmless since they agree there:
///
/// ```text
/// abcd....    the masked load of `abcdef`
/// ..cdef..    the last four bytes
/// abcdef..    both, combined with OR
/// ```
#[inline]
#[target_feature(enable = "avx2,bmi1,bmi2,popcnt")]
fn load_end(bytes: &[u8], at: usize) -> [__m256i; 2] {
    let rest = &bytes[at..];
    let last = match bytes.len() {
        len @ 4.. => i32::from_le_bytes(bytes[len - 4..].try_into().unwrap_or_default()),
        0 => return [_mm256_setzero_si256(); 2],
        // An input of one to three bytes has no last word, so build one that ends in those bytes.
        // The bytes of the word that would come before the input are never used.
        len => {
            let [first, middle, last] = [0, len / 3, len - 1].map(|at| i32::from(bytes[at]));
            ((last << 8 | middle) << 8 | first) << 8
        }
    };
    // SAFETY: this function runs only on a processor that has AVX2.
    unsafe { [load_half(rest, last, 0), load_half(rest, last, 1)] }
}

/// Does the work of [`load_end`] for the first (`index` 0) or the second (1) vector of `rest`,
/// which is at most a block. `last` holds the last four bytes of `rest`, or at least the last
/// three.
///
/// # Safety
///
/// The processor must have AVX2. This function does not enable that feature itself, because it
/// could then not be `inline(always)`.
#[inline(always)]
unsafe fn load_half(rest: &[u8], last: i32, index: usize) -> __m256i {
    let row = |row: &[u8]| vectors(row[BLOCK - rest.len()..].first_chunk().unwrap_or(&[0; BLOCK]));
    let within = row(&AROUND_THE_END[0])[index];
    let placing = row(&AROUND_THE_END[1])[index];
    let address = rest.as_ptr().wrapping_add(32 * index).cast();
    debug_assert!({
        // SAFETY: the sizes are equal, and any vector is valid bytes.
        let selected = unsafe { transmute::<__m256i, [i32; 8]>(within) };
        (0..8).all(|word| selected[word] >= 0 || 32 * index + 4 * word + 4 <= rest.len())
    });
    // SAFETY: a masked load needs no alignment, and touches only the words whose last byte has
    // its top bit set in the mask. Those bytes, and so those words, lie within `rest`. The
    // address of any other word may be past the slice, or on a page that is not mapped. This
    // relies on the promise of `VPMASKMOVD` that a word whose mask bit is clear is not read and
    // cannot crash the program.
    let whole = unsafe { _mm256_maskload_epi32(address, within) };
    // SAFETY: the caller promises that the processor has AVX2.
    unsafe { _mm256_or_si256(whole, _mm256_shuffle_epi8(_mm256_set1_epi32(last), placing)) }
}

/// Selects the bytes for which `class::is_wide` is true.
#[inline]
#[target_feature(enable = "avx2,bmi1,bmi2,popcnt")]
fn wide(bytes: __m256i) -> __m256i {
    let splat = |byte: u8| _mm256_set1_epi8(byte as i8);
    // As a signed number, 0x80 is the least byte, so one comparison selects 0x80 to 0xED. Of those,
    // only 0xC2 must be removed, since 0xC0 and 0xC1 never occur in UTF-8.
    _mm256_andnot_si256(
        _mm256_cmpeq_epi8(bytes, splat(0xC2)),
        _mm256_cmpgt_epi8(splat(0xEE), bytes),
    )
}

/// Selects the bytes that are in `set`, by making them all ones.
///
/// A shuffle looks up each byte in a table of 16 entries, and a [`Set`] is such a table. The first
/// shuffle uses the low four bits of each byte to fetch its column of the set. The second turns the
/// high four bits into a single bit. The byte is a member if its column has that bit. For `A`,
/// which is 0x41, that is column 1 and the bit `1 << 4`.
#[inline]
#[target_feature(enable = "avx2,bmi1,bmi2,popcnt")]
fn within(bytes: __m256i, set: Set) -> __m256i {
    let low = set.bits() as i64;
    let high = (set.bits() >> 64) as i64;
    // A shuffle gives zero for a non-ASCII index, so such a byte is in no set.
    let column = _mm256_shuffle_epi8(_mm256_setr_epi64x(low, high, low, high), bytes);
    let row = _mm256_and_si256(_mm256_srli_epi16::<4>(bytes), _mm256_set1_epi8(15));
    let bit = _mm256_shuffle_epi8(_mm256_set1_epi64x(0x8040_2010_0804_0201_u64 as i64), row);
    _mm256_cmpeq_epi8(_mm256_and_si256(column, bit), bit)
}

/// Makes the mask of a block from the top bit of each byte of its two halves.
#[inline]
#[target_feature(enable = "avx2,bmi1,bmi2,popcnt")]
fn join(first: __m256i, second: __m256i) -> u64 {
    u64::from(_mm256_movemask_epi8(first) as u32)
        | u64::from(_mm256_movemask_epi8(second) as u32) << 32
}
