//! The vector parser: one algorithm over bit masks, for every back end.
//!
//! It can only say "valid, and here is the table" or "not sure". It rests on one fact: outside an
//! IP literal, a valid text holds only query characters, escapes and at most one `#`. So validity
//! falls into two independent questions.
//!
//! - The *body* check needs no structure. Each block of 64 bytes gives masks of its bytes by class.
//!   The `%` mask, shifted by one and by two, must lie within the mask of hexadecimal digits. The
//!   first `?` and the `#` give the ends of the path and the query.
//! - The *head*, which is the scheme and the authority, is read from the first block's masks.
//!
//! [`Quick`] does just that, and its table fits two registers. When it is not sure, [`Full`] lets the
//! grammar read the head, which may outrun the block, and at last the whole text.

use core::hint::select_unpredictable;
use core::marker::PhantomData;
use core::num::NonZeroU64;

use super::head::head;
use super::{BLOCK, Backend, Job, lowest};
use crate::text::MAX_LEN;
use crate::text::chars::{char_at, is_ucschar};
use crate::text::error::Error;
use crate::text::grammar::{self, Grammar};
use crate::text::search::tail;
use crate::text::set::{AUTHORITY_END, DIGIT, HEXDIG, Set};
use crate::text::table::Table;

/// A type that stands for a grammar, so that the parser is compiled for each.
pub(crate) trait Language {
    const GRAMMAR: Grammar;
}

#[derive(Clone, Copy)]
pub(crate) enum Class {
    /// The characters of a query, which are valid wherever the head does not say otherwise.
    Plain,
    /// The end of the text is one too.
    AuthorityEnd,
    /// What divides an authority, or ends a path.
    Mark,
    Colon,
    Digit,
    Percent,
    Hex,
    /// See [`is_wide`].
    Wide,
    PathEnd,
}

impl Class {
    /// The ASCII bytes of the class.
    #[inline(always)]
    pub(super) const fn set(self) -> Set {
        match self {
            Class::Plain => Set::QUERY,
            Class::AuthorityEnd => const { AUTHORITY_END.with("\0") },
            Class::Mark => const { Set::EMPTY.with(":@?#") },
            Class::Digit => DIGIT,
            Class::Colon => const { Set::EMPTY.with(":") },
            Class::Percent => const { Set::EMPTY.with("%") },
            Class::Hex => HEXDIG,
            Class::Wide => Set::EMPTY,
            Class::PathEnd => const { Set::EMPTY.with("?#") },
        }
    }
}

/// A continuation byte, or a lead byte from 0xC3 to 0xED. Those start U+00C0 to U+D7FF, all of
/// which an IRI allows.
pub(super) const fn is_wide(byte: u8) -> bool {
    matches!(byte, 0x80..=0xBF | 0xC3..=0xED)
}

/// A byte for each offset of a head within one block, and half a word for the other two.
///
/// A table that is returned in memory is written as small words and copied as large ones, and the
/// processor stalls on that.
#[derive(Clone, Copy)]
pub(super) struct Packed(NonZeroU64, u64);

impl Packed {
    #[inline(always)]
    pub(super) fn table(self) -> Table {
        let [a, b, c, d, e, ..] = self.0.get().to_le_bytes().map(u32::from);
        Table::from_offsets([a, b, c, d, e, self.1 as u32, (self.1 >> 32) as u32])
    }
}

pub(super) struct Quick<'a, L>(pub(super) &'a str, pub(super) PhantomData<L>);

impl<L: Language> Job for Quick<'_, L> {
    type Output = Option<Packed>;

    #[inline(always)]
    fn run<B: Backend>(self, backend: B) -> Option<Packed> {
        let text = self.0;
        if !(1..=MAX_LEN).contains(&text.len()) {
            return None;
        }
        let block = backend.load(text.as_bytes(), 0);
        let ends = backend.mask(&block, Class::AuthorityEnd);
        let marks = backend.mask(&block, Class::Mark);
        let (head, literal) = head(backend, &block, text, L::GRAMMAR, [ends, marks])?;
        let [path_end, query_end] =
            Body::new(backend, text, L::GRAMMAR).check(&block, ends & marks, literal)?;
        Some(Packed(NonZeroU64::new(head | 1 << 63)?, (query_end as u64) << 32 | path_end as u64))
    }
}

pub(super) struct Full<'a>(pub(super) &'a str, pub(super) Grammar);

impl Job for Full<'_> {
    type Output = Result<Table, Error>;

    #[inline(always)]
    fn run<B: Backend>(self, backend: B) -> Result<Table, Error> {
        let Full(text, grammar) = self;
        if (BLOCK..=MAX_LEN).contains(&text.len())
            && let Ok(table) = grammar::head(text, grammar)
            && (table.path_start as usize) < text.len()
        {
            let rest = tail(text, table.path_start as usize);
            let block = backend.load(rest.as_bytes(), 0);
            let path_ends = backend.mask(&block, Class::PathEnd);
            if let Some(ends) = Body::new(backend, rest, grammar).check(&block, path_ends, 0) {
                let [path_end, query_end] = ends.map(|end| table.path_start + end as u32);
                return Ok(Table { path_end, query_end, ..table });
            }
        }
        grammar::parse(text, grammar).map(|raw| raw.table)
    }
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

impl<'a, B: Backend> Body<'a, B> {
    #[inline(always)]
    fn new(backend: B, text: &'a str, grammar: Grammar) -> Self {
        Body {
            backend,
            text,
            unicode: grammar.unicode,
            owed: 0,
            path_end: text.len(),
            query_end: text.len(),
        }
    }

    /// Gives the ends of the path and the query of a text that is not empty. `first` is the first block, with the mask of its
    /// `path_ends`, and of an IP literal that is `checked` already.
    #[inline(always)]
    fn check(mut self, first: &B::Block, path_ends: u64, checked: u64) -> Option<[usize; 2]> {
        let (backend, len) = (self.backend, self.text.len());
        let mut at = B::first_len(len);
        let live = u64::MAX >> (BLOCK - at);
        let odd = live & !(backend.mask(first, Class::Plain) | checked);
        let odd = self.note_ends(0, path_ends & live, odd);
        // The first block seldom has escapes, so it pays to look for them last.
        if odd != 0 {
            let odd = odd & !self.escapes(first, at)?;
            self.check_unicode(first, 0, odd)?;
        }
        while at < len {
            let block = backend.load_later(self.text.as_bytes(), at);
            let mut odd = !backend.mask(&block, Class::Plain);
            if self.path_end == len {
                odd = self.note_ends(at, backend.mask(&block, Class::PathEnd), odd);
            }
            if odd | self.owed != 0 {
                odd &= !self.escapes(&block, BLOCK)?;
                if odd != 0 && self.query_end == len {
                    odd = self.note_hash(at, backend.mask(&block, Class::PathEnd), odd);
                }
                self.check_unicode(&block, at, odd)?;
            }
            at += BLOCK;
        }
        (self.owed == 0).then_some([self.path_end, self.query_end])
    }

    /// Looks for the ends of the path and the query, while neither is found.
    #[inline(always)]
    fn note_ends(&mut self, start: usize, path_ends: u64, odd: u64) -> u64 {
        self.path_end = self.first(start, path_ends);
        self.note_hash(start, path_ends, odd)
    }

    /// Looks for the end of the query, and gives `odd` without its `#`.
    #[inline(always)]
    fn note_hash(&mut self, start: usize, path_ends: u64, odd: u64) -> u64 {
        let hashes = path_ends & odd;
        self.query_end = self.first(start, hashes);
        odd & !(hashes & hashes.wrapping_neg())
    }

    #[inline(always)]
    fn first(&self, start: usize, mask: u64) -> usize {
        select_unpredictable(mask == 0, self.text.len(), start + lowest(mask))
    }

    /// The mask of the `%` signs in the first `len` bytes, if two hexadecimal digits follow each as
    /// far as those go.
    #[inline(always)]
    fn escapes(&mut self, block: &B::Block, len: usize) -> Option<u64> {
        let (percent, unused) = (self.backend.mask(block, Class::Percent), BLOCK - len);
        let digits = percent << 1 | percent << 2 | self.owed;
        self.owed = percent << unused >> 63 | percent << unused >> 62;
        ((digits & !self.backend.mask(block, Class::Hex)) << unused == 0).then_some(percent)
    }

    /// What is still `odd` can only be valid as the Unicode of an IRI.
    #[inline(always)]
    fn check_unicode(&self, block: &B::Block, start: usize, mut odd: u64) -> Option<()> {
        if odd != 0 && self.unicode {
            odd &= !self.backend.mask(block, Class::Wide);
            while odd != 0 && is_ucschar(char_at(self.text, start + lowest(odd))) {
                odd &= odd - 1;
            }
        }
        (odd == 0).then_some(())
    }
}
