//! The back end for any processor, which uses only ordinary integers.
//!
//! The parser needs eight masks of each block, and one table lookup for each byte serves all eight.
//! The entry for a byte is a word with one byte for each class, which is 0 or 1. Adding up the
//! entries of eight input bytes, each shifted by its position, gives a word in which byte `n` is
//! the 8-bit mask of class `n`. A block yields eight such words. Transposing them, as a square of 8
//! by 8 bytes, gives one 64-bit mask for each class.

use super::backend::{BLOCK, Backend, Job, low_bits};
use super::class::{Class, is_wide};
use crate::text::Set;

const ONES: u64 = 0x0101_0101_0101_0101;

/// For each byte, a word whose byte `n` is 1 if it is in class `n`.
static CLASSES: [u64; 256] = {
    use Class::*;
    let classes = [Query, AuthorityEnd, Mark, Colon, Digit, Percent, Hex];
    let mut table = [0; 256];
    let mut byte = 0;
    while byte < table.len() {
        table[byte] = (is_wide(byte as u8) as u64) << (8 * Wide as usize);
        let mut index = 0;
        while index < classes.len() {
            let class = classes[index];
            table[byte] |= (class.set().contains(byte as u8) as u64) << (8 * class as usize);
            index += 1;
        }
        byte += 1;
    }
    table
};

#[inline(never)]
pub(crate) fn run<J: Job>(job: J) -> J::Output {
    job.run(Portable)
}

#[derive(Clone, Copy)]
struct Portable;

impl Backend for Portable {
    type Block = [u64; 8];

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn load(self, bytes: &[u8], at: usize) -> [u64; 8] {
        let (groups, rest) = bytes[at..bytes.len().min(at + BLOCK)].as_chunks::<8>();
        let mut words = [0; 8];
        for (word, group) in words.iter_mut().zip(groups) {
            *word = group_masks(group);
        }
        if let Some(word) = words.get_mut(groups.len()) {
            *word = match bytes.last_chunk::<8>() {
                // Fewer than eight bytes are left. Look up the last eight of the input, and then
                // shift those that an earlier group has covered out of each mask.
                Some(last) => {
                    let kept = ONES * ((1 << rest.len()) - 1);
                    group_masks(last) >> (8 - rest.len()) & kept
                }
                None => group_masks(rest),
            };
        }
        let mut masks = transpose(words);
        masks[Class::AuthorityEnd as usize] |= !low_bits(bytes.len() - at);
        masks
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn first_len(len: usize) -> usize {
        len.min(BLOCK)
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn load_later(self, bytes: &[u8], at: usize) -> [u64; 8] {
        let mut masks = self.load(bytes, at);
        masks[Class::Query as usize] |= !low_bits(bytes.len() - at);
        masks
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn mask(self, block: &[u64; 8], class: Class) -> u64 {
        use Class::*;
        // There is no wildcard, because a new class would have no mask. A word of `CLASSES` has
        // room for only eight classes, so any further class must be made from those.
        match class {
            Query | AuthorityEnd | Mark | Colon | Digit | Percent | Hex | Wide => {
                block[class as usize]
            }
            PathEnd => block[AuthorityEnd as usize] & block[Mark as usize],
        }
    }

    #[inline]
    fn classify<const N: usize>(self, bytes: &[u8], at: usize, sets: &[Set; N]) -> [u64; N] {
        classify(bytes, at, sets)
    }

    #[inline]
    fn squeeze(self, block: &[u8; BLOCK], kept: u64, out: &mut [u8]) {
        let mut len = 0;
        // Each byte is written, and the next overwrites it unless it is kept.
        for (at, &byte) in block.iter().enumerate() {
            out[len % BLOCK] = byte;
            len += (kept >> at & 1) as usize;
        }
    }
}

/// The masks of up to eight bytes: byte `n` of the result is the mask of class `n`.
#[cfg_attr(not(debug_assertions), inline(always))]
fn group_masks(group: &[u8]) -> u64 {
    group.iter().rev().fold(0, |masks, &byte| masks * 2 + CLASSES[usize::from(byte)])
}

/// Transposes a square of 8 by 8 bytes, which turns one word for each group into one word for each
/// class. It swaps squares of 4 by 4 bytes across the diagonal, then squares of 2 by 2 within
/// those, and then single bytes.
#[cfg_attr(not(debug_assertions), inline(always))]
fn transpose(mut words: [u64; 8]) -> [u64; 8] {
    swap_squares::<4>(&mut words, 0x0000_0000_FFFF_FFFF);
    swap_squares::<2>(&mut words, 0x0000_FFFF_0000_FFFF);
    swap_squares::<1>(&mut words, 0x00FF_00FF_00FF_00FF);
    words
}

/// One step of [`transpose`]. `low` selects the bytes of the left square of each pair.
#[cfg_attr(not(debug_assertions), inline(always))]
fn swap_squares<const SIDE: usize>(words: &mut [u64; 8], low: u64) {
    for pair in 0..4 {
        let row = pair / SIDE * 2 * SIDE + pair % SIDE;
        let swapped = (words[row] >> (8 * SIDE) ^ words[row + SIDE]) & low;
        words[row] ^= swapped << (8 * SIDE);
        words[row + SIDE] ^= swapped;
    }
}

#[inline(never)]
fn classify<const N: usize>(bytes: &[u8], at: usize, sets: &[Set; N]) -> [u64; N] {
    let block = &bytes[at..bytes.len().min(at + BLOCK)];
    sets.each_ref().map(|set| members(block, set))
}

/// Returns the mask of the bytes of `block` that are in `set`.
fn members(block: &[u8], set: &Set) -> u64 {
    let Some(only) = set.only_member() else {
        return block.iter().rfold(0, |mask, &byte| mask * 2 + u64::from(set.contains(byte)));
    };
    let [odd, even] = positions(block, only);
    if only & 1 == 1 { odd } else { even }
}

/// Searches a block of at most 64 bytes for both `byte` and `byte ^ 1`, eight bytes at a time. It
/// returns the mask of the odd value, and then the mask of the even value.
///
/// `/` is 0x2F and `.` is 0x2E, so one search finds both the slashes and the dots of a path.
#[inline(always)]
pub(crate) const fn positions(block: &[u8], byte: u8) -> [u64; 2] {
    let mut either = 0;
    let mut odd = 0;
    let mut at = 0;
    let mut rest = block;
    if let Some(last) = block.last_chunk() {
        while let Some((word, later @ [_, ..])) = rest.split_first_chunk() {
            let [either_here, odd_here] = positions_in_word(*word, byte);
            either |= either_here << at;
            odd |= odd_here << at;
            at += 8;
            rest = later;
        }
        // The last word overlaps the word before it, which sets some bits twice.
        let at = block.len() - 8;
        let [either_here, odd_here] = positions_in_word(*last, byte);
        either |= either_here << at;
        odd |= odd_here << at;
    } else {
        while let [first, later @ ..] = rest {
            either |= ((*first | 1 == byte | 1) as u64) << at;
            odd |= ((*first == byte | 1) as u64) << at;
            at += 1;
            rest = later;
        }
    }
    [odd, either ^ odd]
}

/// Returns two 8-bit masks: that of the bytes that are `byte` or `byte ^ 1`, and that of the odd
/// ones among them.
#[inline(always)]
const fn positions_in_word(word: [u8; 8], byte: u8) -> [u64; 2] {
    const TOP_BITS: u64 = ONES * 0x80;
    /// Multiplying by this gathers the top bits of the eight bytes in the highest byte.
    const GATHER: u64 = 0x0002_0408_1020_4081;
    let word = u64::from_le_bytes(word);
    let differences = word ^ (ONES * byte as u64);
    // The sum carries into the top bit of each byte that differs in one of its six middle bits.
    let differs = ((differences & (ONES * 0x7E)) + ONES * 0x7F) | differences;
    let either = !differs & TOP_BITS;
    let odd = either & (word << 7);
    [either.wrapping_mul(GATHER) >> 56, odd.wrapping_mul(GATHER) >> 56]
}
