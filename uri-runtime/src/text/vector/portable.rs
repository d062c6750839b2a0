//! The back end for any processor: one table lookup a byte gives its bit in all eight masks.

use super::BLOCK;
use super::scan::{Backend, Class, is_wide, scan};
use crate::text::error::Error;
use crate::text::grammar::{self, Grammar};
use crate::text::set::Set;
use crate::text::table::Raw;

/// For each byte, a word whose byte `n` is 1 if it is in class `n`.
static CLASSES: [u64; 256] = {
    use Class::*;
    let classes = [Scheme, Delimiter, Question, Hash, Percent, Hex, Plain];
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

#[derive(Clone, Copy)]
struct Portable;

impl Backend for Portable {
    type Block = [u64; 8];

    #[inline(always)]
    fn load(self, bytes: &[u8], at: usize) -> [u64; 8] {
        let (groups, rest) = bytes[at..bytes.len().min(at + BLOCK)].as_chunks::<8>();
        let mut words = [0; 8];
        for (word, group) in words.iter_mut().zip(groups) {
            *word = group_masks(group);
        }
        if let Some(word) = words.get_mut(groups.len()) {
            *word = match bytes.last_chunk::<8>() {
                // Overlap the previous group, then shift what it already had out of each mask.
                Some(last) => {
                    let kept = 0x0101_0101_0101_0101 * ((1 << rest.len()) - 1);
                    group_masks(last) >> (8 - rest.len()) & kept
                }
                None => group_masks(rest),
            };
        }
        transpose(words)
    }

    #[inline(always)]
    fn mask(self, block: &[u64; 8], class: Class) -> u64 {
        block[class as usize]
    }
}

/// The masks of up to eight bytes: byte `n` of the result is the mask of class `n`.
#[inline(always)]
fn group_masks(group: &[u8]) -> u64 {
    group.iter().rev().fold(0, |masks, &byte| masks * 2 + CLASSES[usize::from(byte)])
}

/// Turns a word for each group into a word for each class, by swapping ever smaller squares.
#[inline(always)]
fn transpose(mut words: [u64; 8]) -> [u64; 8] {
    let rounds =
        [(4, 0x0000_0000_FFFF_FFFF), (2, 0x0000_FFFF_0000_FFFF), (1, 0x00FF_00FF_00FF_00FF)];
    for (step, low) in rounds {
        for row in 0..8 {
            if row & step == 0 {
                let swapped = (words[row] >> (8 * step) ^ words[row | step]) & low;
                words[row] ^= swapped << (8 * step);
                words[row | step] ^= swapped;
            }
        }
    }
    words
}

pub(crate) fn parse(text: &str, grammar: Grammar) -> Result<Raw<'_>, Error> {
    match scan::<_, false>(Portable, text, grammar) {
        Some(table) => Ok(Raw { text, table }),
        None => parse_full(text, grammar),
    }
}

#[inline(never)]
fn parse_full(text: &str, grammar: Grammar) -> Result<Raw<'_>, Error> {
    match scan::<_, true>(Portable, text, grammar) {
        Some(table) => Ok(Raw { text, table }),
        None => grammar::parse(text, grammar),
    }
}

pub(crate) fn classify<const N: usize>(bytes: &[u8], at: usize, sets: &[Set; N]) -> [u64; N] {
    let block = &bytes[at..bytes.len().min(at + BLOCK)];
    sets.map(|set| {
        block.iter().rev().fold(0, |mask, &byte| mask * 2 + u64::from(set.contains(byte)))
    })
}
