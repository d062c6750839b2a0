//! Percent-encodes one block, for any place that has room to spare.

use super::{BLOCK, Backend, low_bits, lowest};
use crate::text::percent::escape;
use crate::text::set::Set;

/// The escape of each byte, in the low three bytes of a little-endian word.
pub(super) static ESCAPES: [u32; 256] = {
    let mut words = [0; 256];
    let mut byte = 0;
    while byte < words.len() {
        let [percent, high, low] = escape(byte as u8);
        words[byte] = u32::from_le_bytes([percent, high, low, 0]);
        byte += 1;
    }
    words
};

/// Up to a block of text, and which of its bytes need an escape.
pub(crate) struct Spread {
    block: [u8; BLOCK],
    len: usize,
    escaped: u64,
}

/// Whether `bytes` is encoded faster one by one: a single byte, or a number, which is short and
/// has mostly just been formatted, so that a vector load would wait for its stores.
#[inline(always)]
pub(crate) fn is_tiny(bytes: &[u8]) -> bool {
    matches!(bytes, [] | [_]) || (bytes[0].is_ascii_digit() && bytes.len() <= 8)
}

impl Spread {
    /// Gives `write` each block of `bytes`, in which `set` stays, until it refuses one. The result is
    /// what is then left.
    #[inline(always)]
    pub(crate) fn each<'a>(
        backend: impl Backend,
        bytes: &'a [u8],
        set: &Set,
        mut write: impl FnMut(Spread) -> bool,
    ) -> &'a [u8] {
        // Most values are short, and this is much less than a round of the loop.
        if bytes.len() < BLOCK {
            return if write(Spread::load(backend, bytes, 0, set)) { &[] } else { bytes };
        }
        let mut at = 0;
        while at < bytes.len() && write(Spread::load(backend, bytes, at, set)) {
            at += BLOCK;
        }
        bytes.get(at..).unwrap_or_default()
    }

    #[inline(always)]
    fn load(backend: impl Backend, bytes: &[u8], at: usize, set: &Set) -> Spread {
        let (block, members) = backend.block_and_members(bytes, at, *set);
        let len = BLOCK.min(bytes.len() - at);
        Spread { block, len, escaped: !members & low_bits(len) }
    }

    #[inline(always)]
    pub(crate) fn encoded_len(&self) -> usize {
        self.len + 2 * self.escaped.count_ones() as usize
    }

    /// Puts the encoded text at offset 0, and up to a block of other bytes after it.
    ///
    /// It copies half a block or a whole one for each run of bytes that stay, and lets what follows
    /// overwrite the excess, so that hardly a branch depends on a run's length.
    #[inline(always)]
    pub(crate) fn write(&self, mut put: impl FnMut(usize, &[u8])) {
        put(0, &self.block);
        if self.escaped == 0 {
            return;
        }
        let (twice, mut escaped, mut growth) = ([self.block; 2], self.escaped, 0_u8);
        let source = twice.as_flattened();
        while escaped != 0 {
            let at = lowest(escaped);
            // As a byte, an offset needs no check for overflow.
            let (to, run) = (usize::from(at as u8 + growth), &source[at + 1..]);
            put(to, &ESCAPES[usize::from(source[at])].to_le_bytes());
            put(to + 3, &run[..BLOCK / 2]);
            (growth, escaped) = (growth + 2, escaped & (escaped - 1));
            if ((escaped | !low_bits(self.len)) >> at) as u32 == 0 {
                put(to + 3, &run[..BLOCK]);
            }
        }
    }
}
