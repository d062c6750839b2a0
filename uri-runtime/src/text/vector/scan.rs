//! The vector parser: one algorithm over bit masks, for every back end.
//!
//! It can only say "valid, and here is the table" or "not sure". It rests on one fact: outside an IP
//! literal, a valid text holds only query characters, escapes and at most one `#`. So validity
//! falls into two independent questions.
//!
//! - The *body* check needs no structure. Each block of 64 bytes gives masks of its bytes by class.
//!   The `%` mask, shifted by one and by two, must lie within the mask of hexadecimal digits. The
//!   first `?` and the `#` give the ends of the path and the query.
//! - The *head* (scheme and authority) is read from the first block's mask of delimiters. An
//!   authority that is more than a name and a port is handed to the grammar.
//!
//! Each back end builds it twice. The quick form takes one block and calls nothing, so it needs no
//! stack frame; when it is not sure, the full form runs, and after that the grammar.

use super::{BLOCK, low_bits};
use crate::text::MAX_LEN;
use crate::text::chars::{char_at, is_ucschar};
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
    /// ASCII that is valid wherever the head does not say otherwise.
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
            Class::Plain => const { Set::QUERY.with("#") },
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

#[inline(always)]
pub(super) fn scan<B: Backend, const FULL: bool>(
    backend: B,
    text: &str,
    grammar: Grammar,
) -> Option<Table> {
    let len = text.len();
    if len < MIN_LEN || len > if FULL { MAX_LEN } else { BLOCK } {
        return None;
    }
    let block = backend.load(text.as_bytes(), 0);
    let (mut table, checked) = head::<B, FULL>(backend, &block, text, grammar)?;

    let mut body = Body { unicode: grammar.unicode, owed: 0 };
    body.check::<B, FULL>(backend, &block, text, 0, low_bits(len) & !low_bits(checked))?;
    let hash = backend.mask(&block, Class::Hash);
    let question = backend.mask(&block, Class::Question);
    if hash & hash.wrapping_sub(1) != 0 {
        return None;
    }
    let first = |mask: u64| if FULL && mask == 0 { len } else { len.min(lowest(mask)) };
    let (mut path_end, mut query_end) = (first(hash | question), first(hash));

    let mut at = BLOCK;
    while FULL && at < len {
        let block = backend.load(text.as_bytes(), at);
        body.check::<B, FULL>(backend, &block, text, at, low_bits(len - at))?;
        let hash = backend.mask(&block, Class::Hash);
        if hash != 0 {
            if query_end < len || !hash.is_power_of_two() {
                return None;
            }
            query_end = at + lowest(hash);
        }
        if path_end == len {
            let ends = hash | backend.mask(&block, Class::Question);
            path_end = if ends == 0 { len } else { at + lowest(ends) };
        }
        at += BLOCK;
    }
    table.path_end = path_end as u32;
    table.query_end = query_end as u32;
    (body.owed == 0).then_some(table)
}

#[inline(always)]
fn lowest(mask: u64) -> usize {
    mask.trailing_zeros() as usize
}

/// The table up to `path_start`, and how many bytes the grammar has checked.
#[inline(always)]
fn head<B: Backend, const FULL: bool>(
    backend: B,
    block: &B::Block,
    text: &str,
    grammar: Grammar,
) -> Option<(Table, usize)> {
    let bytes = text.as_bytes();
    let last = bytes.len() - 1;
    let delimiters = backend.mask(block, Class::Delimiter);
    // Where no delimiter is left, this reads the last byte, and saves a branch on the length.
    let first = lowest(delimiters);
    let scheme_end = match bytes[first.min(last)] {
        _ if FULL && first == BLOCK && last >= BLOCK => {
            return long_head(text, grammar);
        }
        b':' => {
            let name_end = lowest(!backend.mask(block, Class::Scheme) & u64::from(u32::MAX));
            if name_end != first || !bytes[0].is_ascii_alphabetic() {
                return if FULL { long_head(text, grammar) } else { None };
            }
            first + 1
        }
        b'@' => return if FULL { long_head(text, grammar) } else { None },
        _ if grammar.needs_scheme => return None,
        _ => 0,
    };
    if bytes.get(scheme_end..scheme_end + 2) != Some(b"//") {
        return Some((Table::bare(scheme_end), 0));
    }

    let host_start = scheme_end + 2;
    let rest = delimiters >> host_start;
    let host_end = (host_start + lowest(rest)).min(bytes.len());
    let path_start = match bytes[host_end.min(last)] {
        _ if FULL && rest == 0 && last >= BLOCK => return long_head(text, grammar),
        delimiter @ (b':' | b'@' | b'[') => {
            let end = skip(text, host_end + 1, &DIGIT);
            if delimiter != b':' || (end <= last && !AUTHORITY_END.contains(bytes[end])) {
                return if FULL { long_head(text, grammar) } else { None };
            }
            end
        }
        _ => host_end,
    };
    let offsets = [scheme_end, host_start, host_start, host_end, path_start, 0, 0];
    Some((Table::from_offsets(offsets.map(|offset| offset as u32)), 0))
}

/// [`head`] by way of the grammar: for a userinfo, an IP literal, or a head that outruns a block.
fn long_head(text: &str, grammar: Grammar) -> Option<(Table, usize)> {
    let table = grammar::head(text, grammar).ok()?;
    Some((table, table.path_start as usize))
}

struct Body {
    unicode: bool,
    /// The bytes of the next block that an escape in this one needs to be hexadecimal digits.
    owed: u64,
}

impl Body {
    /// Checks the bytes of the block at `at` that `live` selects.
    #[inline(always)]
    fn check<B: Backend, const FULL: bool>(
        &mut self,
        backend: B,
        block: &B::Block,
        text: &str,
        at: usize,
        live: u64,
    ) -> Option<()> {
        let mut odd = !backend.mask(block, Class::Plain) & live;
        // A long text is likely to have escapes in some blocks and not in others: do not guess.
        if at == 0 && odd == 0 {
            return Some(());
        }
        let percent = backend.mask(block, Class::Percent);
        let digits = percent << 1 | percent << 2 | self.owed;
        self.owed = percent >> 63 | percent >> 62;
        if digits & !backend.mask(block, Class::Hex) != 0 {
            return None;
        }
        odd &= !percent;
        if odd == 0 {
            return Some(());
        }
        if !self.unicode {
            return None;
        }
        odd &= !backend.mask(block, Class::Wide);
        while FULL && odd != 0 && is_ucschar(char_at(text, at + lowest(odd))) {
            odd &= odd - 1;
        }
        (odd == 0).then_some(())
    }
}
