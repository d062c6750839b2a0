//! The vector parser: one algorithm over bit masks, for every back end.
//!
//! It can only say "valid, and here is the table" or "not sure". It rests on one fact: outside an
//! IP literal, a valid text holds only query characters, escapes and at most one `#`. So validity
//! falls into two independent questions.
//!
//! - The *body* check needs no structure. Each block of 64 bytes gives masks of its bytes by class.
//!   The `%` mask, shifted by one and by two, must lie within the mask of hexadecimal digits. The
//!   first `?` and the `#` give the ends of the path and the query.
//! - The *head*, which is the scheme and the authority, is read from the first block's mask of
//!   delimiters. An IP literal, and a head that outruns the block, are handed to the grammar.
//!
//! Each back end builds it twice. The quick form takes one block whose authority is at most a name.
//! It calls nothing, and its table fits a register. When it is not sure, the full form runs, and
//! after that the grammar.

use core::num::NonZeroU64;

use super::{BLOCK, low_bits};
use crate::text::MAX_LEN;
use crate::text::chars::{char_at, is_ucschar};
use crate::text::error::Error;
use crate::text::grammar::{self, Grammar};
use crate::text::search::skip;
use crate::text::set::{AUTHORITY_END, DIGIT, HEXDIG, SCHEME, Set};
use crate::text::table::Table;

/// Shorter text goes straight to the grammar.
pub(super) const MIN_LEN: usize = 4;

#[derive(Clone, Copy)]
pub(super) enum Class {
    Scheme,
    Delimiter,
    Question,
    Hash,
    Percent,
    Hex,
    /// The characters of a query, which are valid wherever the head does not say otherwise.
    Plain,
    /// A continuation byte, or a lead byte of only `ucschar`s: see [`is_wide`].
    Wide,
}

impl Class {
    /// The ASCII bytes of the class.
    #[inline(always)]
    pub(super) const fn set(self) -> Set {
        match self {
            Class::Scheme => SCHEME,
            Class::Delimiter => const { AUTHORITY_END.with(":@[") },
            Class::Question => const { Set::EMPTY.with("?") },
            Class::Hash => const { Set::EMPTY.with("#") },
            Class::Percent => const { Set::EMPTY.with("%") },
            Class::Hex => HEXDIG,
            Class::Plain => Set::QUERY,
            Class::Wide => Set::EMPTY,
        }
    }
}

/// The lead bytes 0xC3 to 0xED start U+00C0 to U+D7FF, all of which an IRI allows.
pub(super) const fn is_wide(byte: u8) -> bool {
    matches!(byte, 0x80..=0xBF | 0xC3..=0xED)
}

pub(super) trait Backend: Copy {
    type Block: Copy;

    /// Loads up to 64 bytes from `at`. What lies past the end is in no class.
    fn load(self, bytes: &[u8], at: usize) -> Self::Block;

    /// Bit `i` says that byte `i` of the block is in the class.
    fn mask(self, block: &Self::Block, class: Class) -> u64;
}

/// The table of one block with no userinfo and no port, a byte for each offset.
///
/// A table that is returned in memory is written as small words and copied as large ones, and the
/// processor stalls on that.
#[derive(Clone, Copy)]
pub(super) struct Packed(NonZeroU64);

impl Packed {
    #[inline(always)]
    pub(super) fn table(self) -> Table {
        let [scheme_end, host_start, host_end, path_end, query_end, ..] =
            self.0.get().to_le_bytes();
        let offsets = [scheme_end, host_start, host_start, host_end, host_end, path_end, query_end];
        Table::from_offsets(offsets.map(u32::from))
    }
}

#[inline(always)]
pub(super) fn quick<B: Backend>(backend: B, text: &str, grammar: Grammar) -> Option<Packed> {
    let table = scan::<B, false>(backend, text, grammar)?;
    let offsets =
        [table.scheme_end, table.host_start, table.host_end, table.path_end, table.query_end];
    let packed = offsets.iter().rfold(1, |packed, &offset| packed << 8 | u64::from(offset));
    NonZeroU64::new(packed).map(Packed)
}

#[inline(always)]
pub(super) fn full<B: Backend>(backend: B, text: &str, grammar: Grammar) -> Result<Table, Error> {
    match scan::<B, true>(backend, text, grammar) {
        Some(table) => Ok(table),
        None => grammar::parse(text, grammar).map(|raw| raw.table),
    }
}

#[inline(always)]
fn scan<B: Backend, const FULL: bool>(backend: B, text: &str, grammar: Grammar) -> Option<Table> {
    let len = text.len();
    if len < MIN_LEN || len > if FULL { MAX_LEN } else { BLOCK } {
        return None;
    }
    let block = backend.load(text.as_bytes(), 0);
    let (mut table, checked) = match head::<B, FULL>(backend, &block, text, grammar) {
        Some(head) => head,
        None if FULL => {
            let table = grammar::head(text, grammar).ok()?;
            (table, low_bits(table.path_start as usize))
        }
        None => return None,
    };

    let live = u64::MAX >> (BLOCK - len.min(BLOCK));
    let hash = backend.mask(&block, Class::Hash);
    let first = |mask: u64| if FULL && mask == 0 { len } else { lowest(mask | !live) };
    let path_end = first(hash | backend.mask(&block, Class::Question));
    let mut body =
        Body { backend, text, unicode: grammar.unicode, owed: 0, path_end, query_end: first(hash) };
    // A second `#` stays odd. The first block seldom has escapes, so it pays to look for them last.
    let first_hash = hash & hash.wrapping_neg();
    let odd = live & !(backend.mask(&block, Class::Plain) | checked | first_hash);
    if odd != 0 {
        let odd = odd & !body.escapes(&block)?;
        body.check_unicode::<FULL>(&block, 0, odd)?;
    }

    let mut at = BLOCK;
    while FULL && at + BLOCK <= len {
        body.later_block(at, u64::MAX)?;
        at += BLOCK;
    }
    if FULL && at < len {
        body.later_block(at, low_bits(len - at))?;
    }
    table.path_end = body.path_end as u32;
    table.query_end = body.query_end as u32;
    (body.owed == 0).then_some(table)
}

#[inline(always)]
fn lowest(mask: u64) -> usize {
    mask.trailing_zeros() as usize
}

/// The table up to `path_start`, and the mask of the bytes that the grammar has checked.
#[inline(always)]
fn head<B: Backend, const FULL: bool>(
    backend: B,
    block: &B::Block,
    text: &str,
    grammar: Grammar,
) -> Option<(Table, u64)> {
    let bytes = text.as_bytes();
    let delimiters = backend.mask(block, Class::Delimiter);
    // Where no delimiter is left, this reads the last byte, and saves a branch on the length.
    let delimiter_at = |at: usize| bytes.get(at.min(bytes.len() - 1)).copied();
    let outruns_block = |delimiters: u64| FULL && delimiters == 0 && bytes.len() > BLOCK;

    let scheme_end = match web_scheme_end(bytes) {
        Some(scheme_end) => scheme_end,
        None => {
            let first = lowest(delimiters);
            let scheme_end = match delimiter_at(first)? {
                _ if outruns_block(delimiters) => return None,
                b':' => {
                    let name_end =
                        (!backend.mask(block, Class::Scheme) as u32).trailing_zeros() as usize;
                    (name_end == first && bytes[0].is_ascii_alphabetic()).then_some(name_end + 1)?
                }
                b'@' => return None,
                _ if grammar.needs_scheme => return None,
                _ => 0,
            };
            if bytes.get(scheme_end..scheme_end + 2) != Some(b"//") {
                return Some((Table::bare(scheme_end), 0));
            }
            scheme_end
        }
    };

    let start = scheme_end + 2;
    let (mut user_end, mut host_start, mut colon) = (start, start, None);
    let (mut literal, mut literal_end) = (0, None);
    let mut rest = delimiters & u64::MAX << start;
    let end = loop {
        let at = lowest(rest).min(bytes.len());
        match delimiter_at(at)? {
            b':' | b'@' | b'[' if !FULL => return None,
            _ if outruns_block(rest) => return None,
            _ if !FULL || rest == 0 => break at,
            b':' => colon = colon.or(Some(at)),
            b'@' if host_start == start && literal_end.is_none() => {
                (user_end, host_start) = (colon.take().unwrap_or(at), at + 1);
            }
            b'[' if at == host_start => {
                let end = *literal_end.insert(grammar::host(text, at, false).ok()?);
                literal = low_bits(end) & !low_bits(at);
            }
            b'@' | b'[' => return None,
            _ => break at,
        }
        rest &= (rest - 1) & !literal;
    };
    let host_end = colon.unwrap_or(end);
    let is_valid = literal_end.is_none_or(|literal_end| literal_end == host_end)
        && colon.is_none_or(|colon| skip(text, colon + 1, &DIGIT) == end);
    let offsets = [scheme_end, user_end, host_start, host_end, end, 0, 0];
    is_valid.then_some((Table::from_offsets(offsets.map(|offset| offset as u32)), literal))
}

/// Knows `http://` and `https://` before the block is even loaded, with one branch for both.
#[inline(always)]
fn web_scheme_end(bytes: &[u8]) -> Option<usize> {
    let word = u64::from_le_bytes(*bytes.first_chunk()?);
    let has_s = bytes[4] == b's';
    let differences = core::hint::select_unpredictable(
        has_s,
        word ^ u64::from_le_bytes(*b"https://"),
        word << 8 ^ u64::from_le_bytes(*b"\0http://"),
    );
    (differences == 0).then_some("http:".len() + usize::from(has_s))
}

struct Body<'a, B> {
    backend: B,
    text: &'a str,
    unicode: bool,
    /// The bytes of the next block that an escape in this one needs to be hexadecimal digits.
    owed: u64,
    /// The length of the text until it is found, and so is `query_end`.
    path_end: usize,
    query_end: usize,
}

impl<B: Backend> Body<'_, B> {
    /// Checks the bytes that `live` selects of a block after the first.
    #[inline(always)]
    fn later_block(&mut self, at: usize, live: u64) -> Option<()> {
        let (backend, len) = (self.backend, self.text.len());
        let block = backend.load(self.text.as_bytes(), at);
        if self.path_end == len {
            let ends = backend.mask(&block, Class::Hash) | backend.mask(&block, Class::Question);
            self.path_end = if ends == 0 { len } else { at + lowest(ends) };
        }
        let mut odd = live & !(backend.mask(&block, Class::Plain) | self.escapes(&block)?);
        if odd != 0 {
            let hash = backend.mask(&block, Class::Hash);
            if hash != 0 && self.query_end == len {
                self.query_end = at + lowest(hash);
                odd &= !(hash & hash.wrapping_neg());
            }
            self.check_unicode::<true>(&block, at, odd)?;
        }
        Some(())
    }

    /// The mask of the `%` signs, if two hexadecimal digits follow each as far as the block goes.
    #[inline(always)]
    fn escapes(&mut self, block: &B::Block) -> Option<u64> {
        let percent = self.backend.mask(block, Class::Percent);
        let digits = percent << 1 | percent << 2 | self.owed;
        self.owed = percent >> 63 | percent >> 62;
        (digits & !self.backend.mask(block, Class::Hex) == 0).then_some(percent)
    }

    /// What is still `odd` can only be valid as the Unicode of an IRI.
    #[inline(always)]
    fn check_unicode<const FULL: bool>(
        &self,
        block: &B::Block,
        at: usize,
        mut odd: u64,
    ) -> Option<()> {
        if odd != 0 && self.unicode {
            odd &= !self.backend.mask(block, Class::Wide);
            while FULL && odd != 0 && is_ucschar(char_at(self.text, at + lowest(odd))) {
                odd &= odd - 1;
            }
        }
        (odd == 0).then_some(())
    }
}
