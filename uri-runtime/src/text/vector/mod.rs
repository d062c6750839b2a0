//! Fast paths that look at 64 bytes at a time, and the choice of a back end for them.
//!
//! A [`Job`] is an algorithm over bit masks, written once. [`run`] compiles it for each back end and
//! calls the best that the processor has.

mod head;
mod portable;
pub(crate) mod scan;

#[cfg(any(
    all(target_arch = "x86_64", any(feature = "std", target_feature = "avx2")),
    all(target_arch = "aarch64", target_feature = "neon", target_endian = "little")
))]
#[allow(unsafe_code)]
mod native;
#[cfg(not(any(
    all(target_arch = "x86_64", any(feature = "std", target_feature = "avx2")),
    all(target_arch = "aarch64", target_feature = "neon", target_endian = "little")
)))]
use self::portable as native;

#[cfg(feature = "alloc")]
use alloc::string::String;
use core::marker::PhantomData;

pub(crate) use self::native::run;
pub(crate) use self::portable::positions;
use self::scan::{Class, Full, Language, Quick};
use super::error::Error;
use super::set::Set;
use super::table::Raw;

/// The bytes in a block, and so the bits in a mask.
pub(crate) const BLOCK: usize = 64;

pub(crate) trait Backend: Copy {
    type Block;

    /// Loads up to 64 bytes from `at`, for [`mask`](Self::mask). NULs lie past the end.
    fn load(self, bytes: &[u8], at: usize) -> Self::Block;

    /// How many bytes of a text of `len` the parser takes from its first block.
    fn first_len(len: usize) -> usize;

    /// Like `load`, a whole number of blocks after [`first_len`](Self::first_len). What lies past
    /// the end is plain, and in no other class that the parser asks a later block for.
    fn load_later(self, bytes: &[u8], at: usize) -> Self::Block;

    /// Bit `i` says that byte `i` of the block is in the class.
    fn mask(self, block: &Self::Block, class: Class) -> u64;

    /// For each set, a mask whose bit `i` says that it holds `bytes[at + i]`. The bits past the end
    /// are zero unless the set holds NUL.
    fn classify<const N: usize>(self, bytes: &[u8], at: usize, sets: &[Set; N]) -> [u64; N];

    /// Up to 64 bytes from `at`, and the mask of those that `set` holds.
    #[inline(always)]
    fn block_and_members(self, bytes: &[u8], at: usize, set: Set) -> ([u8; BLOCK], u64) {
        let block = bytes[at..].first_chunk().copied().unwrap_or_else(|| {
            let mut block = [0; BLOCK];
            block[..bytes.len() - at].copy_from_slice(&bytes[at..]);
            block
        });
        (block, self.classify(bytes, at, &[set])[0])
    }

    /// As for [`push_encoded_bytes`].
    #[cfg(feature = "alloc")]
    fn push_encoded(self, out: &mut String, bytes: &[u8], set: &Set);
}

/// An algorithm for any back end. Its `run` must be inlined always, or it is compiled without the
/// processor's vector instructions.
pub(crate) trait Job {
    type Output;

    fn run<B: Backend>(self, backend: B) -> Self::Output;
}

/// The escape of each byte, in the low three bytes of a little-endian word.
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

/// Puts `block` at offset 0, with an escape for each bit of `escaped`. It copies a whole block for
/// each run of bytes that stay, and lets what follows overwrite the excess, so that no branch
/// depends on a run's length. So it writes up to a block past the end.
#[inline(always)]
pub(crate) fn spread(block: &[u8; BLOCK], mut escaped: u64, mut put: impl FnMut(usize, &[u8])) {
    put(0, block);
    if escaped != 0 {
        let (twice, mut growth) = ([*block; 2], 0);
        let source = twice.as_flattened();
        while escaped != 0 {
            let at = lowest(escaped);
            put(at + growth, &ESCAPES[usize::from(source[at])].to_le_bytes());
            put(at + growth + 3, &source[at + 1..][..BLOCK]);
            growth += 2;
            escaped &= escaped - 1;
        }
    }
}

/// Gives what `grammar::parse` gives, by the fastest way that this processor has.
///
/// Always inlined, so that the table reaches the caller in registers.
#[inline(always)]
pub(crate) fn parse<L: Language>(text: &str) -> Result<Raw<'_>, Error> {
    let table = match run(Quick::<L>(text, PhantomData)) {
        Some(packed) => packed.table(),
        None => run(Full(text, L::GRAMMAR))?,
    };
    Ok(Raw { text, table })
}

#[inline(always)]
pub(crate) fn parse_portable<L: Language>(text: &str) -> Result<Raw<'_>, Error> {
    let table = match portable::run(Quick::<L>(text, PhantomData)) {
        Some(packed) => packed.table(),
        None => portable::run(Full(text, L::GRAMMAR))?,
    };
    Ok(Raw { text, table })
}

/// [`Backend::classify`] by itself. A [`Job`] is faster, since it knows its sets.
#[inline]
pub(crate) fn classify<const N: usize>(bytes: &[u8], at: usize, sets: &[Set; N]) -> [u64; N] {
    struct Classify<'a, const N: usize>(&'a [u8], usize, &'a [Set; N]);

    impl<const N: usize> Job for Classify<'_, N> {
        type Output = [u64; N];

        #[inline(always)]
        fn run<B: Backend>(self, backend: B) -> [u64; N] {
            backend.classify(self.0, self.1, self.2)
        }
    }
    run(Classify(bytes, at, sets))
}

/// Appends `bytes`, with an escape for each that `set` does not hold. It may reserve a block more
/// than it writes.
#[cfg(feature = "alloc")]
#[inline]
pub(crate) fn push_encoded_bytes(out: &mut String, bytes: &[u8], set: &Set) {
    struct Encode<'a>(&'a mut String, &'a [u8], &'a Set);

    impl Job for Encode<'_> {
        type Output = ();

        #[inline(always)]
        fn run<B: Backend>(self, backend: B) {
            backend.push_encoded(self.0, self.1, self.2);
        }
    }
    run(Encode(out, bytes, set))
}

#[inline(always)]
pub(crate) const fn lowest(mask: u64) -> usize {
    mask.trailing_zeros() as usize
}

/// A mask of the lowest `count` bits, or of all where there are fewer.
#[inline(always)]
pub(crate) const fn low_bits(count: usize) -> u64 {
    if count >= BLOCK { u64::MAX } else { (1 << count) - 1 }
}
