//! Fast paths that look at 64 bytes at a time, and the choice of a back end for them.

#[cfg(all(target_arch = "x86_64", any(feature = "std", target_feature = "avx2")))]
#[allow(unsafe_code)]
mod avx2;
mod portable;
mod scan;

use super::error::Error;
use super::grammar::Grammar;
use super::set::Set;
use super::table::Raw;

pub(crate) use self::portable::parse as parse_portable;

/// The bytes in a block, and so the bits in a mask.
pub(crate) const BLOCK: usize = 64;

/// Gives what `grammar::parse` gives, by the fastest way that this processor has.
#[inline]
pub(crate) fn parse(text: &str, grammar: Grammar) -> Result<Raw<'_>, Error> {
    #[cfg(all(target_arch = "x86_64", any(feature = "std", target_feature = "avx2")))]
    if let Some(avx2) = avx2::Avx2::detect() {
        return avx2.parse(text, grammar);
    }
    portable::parse(text, grammar)
}

/// For each set, a mask whose bit `i` says that it holds `bytes[at + i]`. No set may hold NUL, which
/// stands for the bytes past the end.
#[inline]
pub(crate) fn classify<const N: usize>(bytes: &[u8], at: usize, sets: &[Set; N]) -> [u64; N] {
    #[cfg(all(target_arch = "x86_64", any(feature = "std", target_feature = "avx2")))]
    if let Some(avx2) = avx2::Avx2::detect() {
        return avx2.classify(bytes, at, sets);
    }
    portable::classify(bytes, at, sets)
}

/// A mask of the lowest `count` bits, or of all where there are fewer.
#[inline(always)]
pub(crate) const fn low_bits(count: usize) -> u64 {
    if count >= BLOCK { u64::MAX } else { (1 << count) - 1 }
}
