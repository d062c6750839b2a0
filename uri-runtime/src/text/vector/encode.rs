//! Percent-encodes one block. Every text that is written into a URI is encoded here.
//!
//! A loop that copies each run of unescaped bytes would branch on the length of every run, and the
//! processor would guess wrong about half of the time. So this one always copies the same number
//! of bytes, and lets the next write cover what was too much. For `a b/cd`, with the space and the
//! slash to escape:
//!
//! ```text
//! a b/cd         the whole block
//! a%20b/cd       at the space: its escape, and all that follows the space
//! a%20b%2Fcd     at the slash, which has moved by two: its escape, and all that follows it
//! ```

use super::backend::{BLOCK, Backend, Job, low_bits, lowest};
use super::run;
use crate::text::chars::set::Set;
use crate::text::percent::escape;

/// Holds a block of escapes, and the excess of the last copy.
pub(crate) struct Room([u8; 4 * BLOCK]);

impl Room {
    #[inline]
    pub(crate) fn new() -> Room {
        Room([0; 4 * BLOCK])
    }

    /// Encodes `bytes`, which is at most a block. The members of `set` stay.
    #[inline]
    pub(crate) fn encode(&mut self, bytes: &[u8], set: &Set) -> &str {
        let len = run(Encode { room: self, bytes, set });
        let encoded = &self.0[..len];
        debug_assert!(self.0.is_ascii());
        // SAFETY: a `Room` holds only ASCII. It starts as zeros, and only `Encode::run` below writes
        // to it: escapes, and copies of a block whose top bits it has cleared.
        unsafe { core::str::from_utf8_unchecked(encoded) }
    }

    #[inline(always)]
    fn put<const N: usize>(&mut self, at: usize, bytes: &[u8]) {
        self.0[at..at + N].copy_from_slice(&bytes[..N]);
    }
}

/// The escape of each byte, padded to a word, which one instruction copies.
pub(crate) static ESCAPES: [[u8; 4]; 256] = {
    let (mut escapes, mut byte) = ([[0; 4]; 256], 0);
    while byte < escapes.len() {
        let [percent, high, low] = escape(byte as u8);
        escapes[byte] = [percent, high, low, 0];
        byte += 1;
    }
    escapes
};

struct Encode<'a> {
    room: &'a mut Room,
    bytes: &'a [u8],
    set: &'a Set,
}

impl Job for Encode<'_> {
    /// The length of the encoded text.
    type Output = usize;

    #[inline(always)]
    fn run<B: Backend>(self, backend: B) -> usize {
        let Encode { room, bytes, set } = self;
        let (block, members) = backend.block_and_members(bytes, 0, *set);
        let mut to_escape = !members & low_bits(bytes.len());
        // A byte with its top bit set is in no set, so an escape covers it in the end.
        let mut ascii = block;
        ascii.iter_mut().for_each(|byte| *byte &= 0x7F);
        room.put::<BLOCK>(0, &ascii);
        if to_escape == 0 {
            return bytes.len();
        }
        // Doubled, so that a whole block can be copied from any offset.
        let doubled = [ascii; 2];
        // As a byte, an offset is known to lie within the room, and needs no bounds check.
        let (source, mut growth) = (doubled.as_flattened(), 0_u8);
        while to_escape != 0 {
            let at = lowest(to_escape);
            let (to, rest) = (usize::from(at as u8 + growth), &source[at + 1..]);
            room.put::<4>(to, &ESCAPES[usize::from(block[at])]);
            room.put::<BLOCK>(to + 3, rest);
            growth += 2;
            to_escape &= to_escape - 1;
        }
        bytes.len() + usize::from(growth)
    }
}
