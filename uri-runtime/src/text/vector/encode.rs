//! Percent-encodes one block. Every text that is written into a URI is encoded here.
//!
//! A loop that copies each run of unescaped bytes would branch on the length of every run, and the
//! processor would guess wrong about half of the time. So this one always copies [`RUN`] bytes, and
//! lets the next write cover what was too much. It *stops* at each byte to escape, and often enough
//! that no run is longer. For `a b/cd`, with the space and the slash to escape:
//!
//! ```text
//! a b/cd         the first run
//! a%20b/cd       at the space: its escape, and the run that follows the space
//! a%20b%2Fcd     at the slash, which has moved by two: its escape, and the run that follows it
//! ```

use core::hint::select_unpredictable;

use super::backend::{BLOCK, Backend, Job, bits, low_bits};
use super::run;
use crate::text::Set;
use crate::text::chars::set::PERCENT;
use crate::text::percent::{escape, escape_at};

/// Gives `take` the encoded text of `bytes` in pieces. The members of `set` stay, and if it
/// `keeps_escapes`, the `%` of each escape does.
#[inline]
pub(crate) fn encode(mut bytes: &[u8], set: &Set, keeps_escapes: bool, mut take: impl FnMut(&str)) {
    let mut room = Room::new();
    while !bytes.is_empty() {
        take(room.encode(bytes, set, keeps_escapes));
        bytes = &bytes[bytes.len().min(BLOCK)..];
    }
}

/// How many bytes are copied at each stop.
const RUN: usize = 16;

/// A stop after every [`RUN`] bytes of a block.
const FORCED_STOPS: u64 = 1 << RUN | 1 << (2 * RUN) | 1 << (3 * RUN);

/// Holds a block of escapes, and the excess of the last copy.
struct Room([u8; 3 * BLOCK + RUN]);

impl Room {
    #[inline]
    fn new() -> Room {
        Room([0; 3 * BLOCK + RUN])
    }

    /// Encodes the first block of `bytes`.
    #[inline]
    fn encode(&mut self, bytes: &[u8], set: &Set, keeps_escapes: bool) -> &str {
        let len = run(Encode { room: self, bytes, set, keeps_escapes });
        let encoded = &self.0[..len];
        debug_assert!(self.0.is_ascii());
        // SAFETY: a `Room` holds only ASCII. It starts as zeros, and only `Encode::run` below
        // writes to it: escapes, and copies of a block whose top bits it has cleared.
        unsafe { core::str::from_utf8_unchecked(encoded) }
    }

    #[inline(always)]
    fn put<const N: usize>(&mut self, at: usize, bytes: &[u8]) {
        self.0[at..at + N].copy_from_slice(&bytes[..N]);
    }
}

/// The escape of each byte, padded to a word, which one instruction copies.
pub(crate) static ESCAPES: [[u8; 4]; 256] = {
    let mut escapes = [[0; 4]; 256];
    let mut byte = 0;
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
    keeps_escapes: bool,
}

impl Job for Encode<'_> {
    /// The length of the encoded text.
    type Output = usize;

    #[inline(always)]
    fn run<B: Backend>(self, backend: B) -> usize {
        let Encode { room, bytes, set, keeps_escapes } = self;
        let len = bytes.len().min(BLOCK);
        let (block, members) = backend.block_and_members(bytes, 0, *set);
        let mut to_escape = !members & low_bits(len);
        if keeps_escapes {
            let [percents] = backend.classify(bytes, 0, const { &[PERCENT] });
            for at in bits(percents) {
                let starts_escape = escape_at(bytes, at).is_some();
                to_escape &= !(u64::from(starts_escape) << at);
            }
        }
        // The copy has room after the block, so that a whole run can be read from any offset. Its
        // top bits are cleared, to keep the room ASCII. No set holds a byte that had a top bit, so
        // an escape overwrites each such byte.
        let mut source = [0; BLOCK + RUN];
        source.iter_mut().zip(block).for_each(|(ascii, byte)| *ascii = byte & 0x7F);
        room.put::<RUN>(0, &source);
        let stops = to_escape | (FORCED_STOPS & low_bits(len));
        let mut growth = 0;
        for at in bits(stops) {
            // The `%` and the `min` change nothing, and spare the bounds checks.
            let at = at % BLOCK;
            let to = (at + growth).min(3 * (BLOCK - 1));
            // An escape is written at every stop, so that there is no branch. At a forced stop, the
            // run starts with the same byte, and overwrites that escape.
            let escaped = select_unpredictable(to_escape >> at & 1 == 0, 0, 1);
            room.put::<4>(to, &ESCAPES[usize::from(block[at])]);
            room.put::<RUN>(to + 3 * escaped, &source[at + escaped..]);
            growth += 2 * escaped;
        }
        len + growth
    }
}
