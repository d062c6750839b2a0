//! Fast paths that look at 64 bytes at a time, and the choice of a back end for them.
//!
//! A [`Job`] is an algorithm over bit masks, written once. [`run`] compiles it for each back end and
//! calls the best that the processor has.

mod head;
mod portable;
pub(crate) mod scan;
pub(crate) mod spread;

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

    /// [`classify`](Self::classify) for a whole block, which loads faster.
    #[inline(always)]
    fn classify_whole<const N: usize>(self, block: &[u8; BLOCK], sets: &[Set; N]) -> [u64; N] {
        self.classify(block, 0, sets)
    }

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

    /// Writes the bytes that `kept` selects to the start of `out`, which has room for a block.
    #[cfg(feature = "alloc")]
    fn squeeze(self, block: &[u8; BLOCK], kept: u64, out: &mut [u8]);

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

/// The offset of the first byte that is in `set`, if `MEMBER`, or else of the first that is not.
/// Where there is none, it is at least the length.
#[cfg(feature = "alloc")]
#[inline]
pub(crate) fn find<const MEMBER: bool>(bytes: &[u8], set: &Set) -> usize {
    struct Find<'a, const MEMBER: bool>(&'a [u8], &'a Set);

    impl<const MEMBER: bool> Job for Find<'_, MEMBER> {
        type Output = usize;

        #[inline(always)]
        fn run<B: Backend>(self, backend: B) -> usize {
            let (Find(bytes, set), flip) = (self, if MEMBER { 0 } else { u64::MAX });
            let (sets, mut at) = (core::array::from_ref(set), 0);
            // A word needs only half the work of a block.
            if bytes.len() <= BLOCK / 2 {
                return ((backend.classify(bytes, 0, sets)[0] ^ flip) as u32).trailing_zeros()
                    as usize;
            }
            while let Some(block) = bytes[at..].first_chunk() {
                match backend.classify_whole(block, sets)[0] ^ flip {
                    0 => at += BLOCK,
                    found => return at + lowest(found),
                }
            }
            at + lowest(backend.classify(bytes, at, sets)[0] ^ flip)
        }
    }
    run(Find::<MEMBER>(bytes, set))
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
    if !spread::is_tiny(bytes) {
        return run(Encode(out, bytes, set));
    }
    for &byte in bytes {
        match set.contains(byte) {
            true => out.push(char::from(byte & 0x7F)),
            false => out.extend(super::percent::escape(byte).map(char::from)),
        }
    }
}

/// The block at `at`, which lies whole within `bytes`.
#[inline(always)]
pub(crate) fn block_at(bytes: &[u8], at: usize) -> &[u8; BLOCK] {
    &bytes[at..at + BLOCK].as_chunks().0[0]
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
