//! Fast paths that look at 64 bytes at a time, and the choice of a back end for them.

#[cfg(all(target_arch = "x86_64", any(feature = "std", target_feature = "avx2")))]
#[allow(unsafe_code)]
mod avx2;
mod portable;
mod scan;

use self::scan::Packed;
use super::error::Error;
use super::grammar::Grammar;
use super::set::Set;
use super::table::{Raw, Table};

/// The bytes in a block, and so the bits in a mask.
pub(crate) const BLOCK: usize = 64;

/// The escape of each byte, in the low three bytes of a little-endian word.
#[cfg(feature = "alloc")]
static ESCAPES: [u32; 256] = {
    let mut words = [0; 256];
    let mut byte = 0;
    while byte < words.len() {
        let [percent, high, low] = super::percent::escape(byte as u8);
        words[byte] = u32::from_le_bytes([percent, high, low, 0]);
        byte += 1;
    }
    words
};

/// Gives what `grammar::parse` gives, by the fastest way that this processor has.
///
/// Always inlined, so that the table reaches the caller in registers.
#[inline(always)]
pub(crate) fn parse(text: &str, grammar: Grammar) -> Result<Raw<'_>, Error> {
    finish(text, quick(text, grammar), || full(text, grammar))
}

#[inline(always)]
pub(crate) fn parse_portable(text: &str, grammar: Grammar) -> Result<Raw<'_>, Error> {
    finish(text, portable::quick(text, grammar), || portable::full(text, grammar))
}

#[inline(always)]
fn finish(
    text: &str,
    quick: Option<Packed>,
    full: impl FnOnce() -> Result<Table, Error>,
) -> Result<Raw<'_>, Error> {
    let table = match quick {
        Some(packed) => packed.table(),
        None => full()?,
    };
    Ok(Raw { text, table })
}

/// Calls the function of this name in the best back end.
macro_rules! dispatch {
    ($name:ident($($argument:expr),*)) => {{
        #[cfg(all(target_arch = "x86_64", any(feature = "std", target_feature = "avx2")))]
        if let Some(avx2) = avx2::Avx2::detect() {
            return avx2.$name($($argument),*);
        }
        portable::$name($($argument),*)
    }};
}

#[inline]
fn quick(text: &str, grammar: Grammar) -> Option<Packed> {
    dispatch!(quick(text, grammar))
}

#[inline(never)]
fn full(text: &str, grammar: Grammar) -> Result<Table, Error> {
    dispatch!(full(text, grammar))
}

/// For each set, a mask whose bit `i` says that it holds `bytes[at + i]`. The bits past the end
/// are zero unless the set holds NUL.
#[inline]
pub(crate) fn classify<const N: usize>(bytes: &[u8], at: usize, sets: &[Set; N]) -> [u64; N] {
    dispatch!(classify(bytes, at, sets))
}

/// Appends `bytes`, with an escape for each that `set` does not hold. It may reserve a block more
/// than it writes.
#[cfg(feature = "alloc")]
#[inline]
pub(crate) fn push_encoded_bytes(out: &mut alloc::string::String, bytes: &[u8], set: &Set) {
    dispatch!(push_encoded(out, bytes, set))
}

/// A mask of the lowest `count` bits, or of all where there are fewer.
#[inline(always)]
pub(crate) const fn low_bits(count: usize) -> u64 {
    if count >= BLOCK { u64::MAX } else { (1 << count) - 1 }
}
