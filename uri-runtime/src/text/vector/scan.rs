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
use super::{BLOCK, Backend, Job, MIN_LEN, low_bits, lowest};
use crate::text::MAX_LEN;
use crate::text::chars::{char_at, is_ucschar};
use crate::text::error::Error;
use crate::text::grammar::{self, Grammar};
use crate::text::set::{HEXDIG, Set};
use crate::text::table::Table;

/// A type that stands for a grammar, so that the parser is compiled for each.
pub(crate) trait Language {
    const GRAMMAR: Grammar;
}

#[derive(Clone, Copy)]
pub(crate) enum Class {
    /// The characters of a query, which are valid wherever the head does not say otherwise.
    Plain,
    /// What ends an authority, or divides it.
    Delimiter,
    Slash,
    Question,
    Colon,
    Percent,
    Hex,
    /// See [`is_wide`].
    Wide,
    Hash,
}

impl Class {
    /// The ASCII bytes of the class.
    #[inline(always)]
    pub(super) const fn set(self) -> Set {
        match self {
            Class::Plain => Set::QUERY,
            Class::Delimiter => const { Set::EMPTY.with("/?#:@") },
            Class::Slash => const { Set::EMPTY.with("/") },
            Class::Question => const { Set::EMPTY.with("?") },
            Class::Colon => const { Set::EMPTY.with(":") },
            Class::Percent => const { Set::EMPTY.with("%") },
            Class::Hex => HEXDIG,
            Class::Wide => Set::EMPTY,
            Class::Hash => const { Set::EMPTY.with("#") },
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
        if !(MIN_LEN..=MAX_LEN).contains(&text.len()) {
            return None;
        }
        let block = backend.load(text.as_bytes(), 0);
        let (head, literal) = head(backend, &block, text, L::GRAMMAR)?;
        let mut body = Body::new(backend, text, L::GRAMMAR);
        body.first_block(&block, literal)?;
        body.later_blocks(BLOCK)?;
        Some(Packed(
            NonZeroU64::new(head | 1 << 63)?,
            (body.query_end as u64) << 32 | body.path_end as u64,
        ))
    }
}

pub(super) struct Full<'a>(pub(super) &'a str, pub(super) Grammar);

impl Job for Full<'_> {
    type Output = Result<Table, Error>;

    #[inline(always)]
    fn run<B: Backend>(self, backend: B) -> Result<Table, Error> {
        let Full(text, grammar) = self;
        let mut body = Body::new(backend, text, grammar);
        if (BLOCK..=MAX_LEN).contains(&text.len())
            && let Ok(table) = grammar::head(text, grammar)
            && body.later_blocks(table.path_start as usize).is_some()
        {
            return Ok(Table {
                path_end: body.path_end as u32,
                query_end: body.query_end as u32,
                ..table
            });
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

    /// Checks the first block, but for the IP literal that `checked` selects.
    #[inline(always)]
    fn first_block(&mut self, block: &B::Block, checked: u64) -> Option<()> {
        let odd = low_bits(self.text.len()) & !(self.backend.mask(block, Class::Plain) | checked);
        let odd = self.note_ends(block, 0, u64::MAX, odd);
        // The first block seldom has escapes, so it pays to look for them last.
        if odd != 0 {
            let odd = odd & !self.escapes(block, 0)?;
            self.check_unicode(block, 0, odd)?;
        }
        Some(())
    }

    /// Checks the rest of a text that has a whole block.
    #[inline(always)]
    fn later_blocks(&mut self, mut at: usize) -> Option<()> {
        let (backend, len) = (self.backend, self.text.len());
        while at < len {
            let (block, start) = backend.load_later(self.text.as_bytes(), at);
            let live = low_bits(len - start) & u64::MAX << (at - start);
            let mut odd = live & !backend.mask(&block, Class::Plain);
            if self.path_end == len {
                odd = self.note_ends(&block, start, live, odd);
            }
            if odd | self.owed != 0 {
                // A digit that is owed past the end of the text would be shifted out.
                (self.owed >> (len - at).min(2) == 0).then_some(())?;
                odd &= !self.escapes(&block, self.owed << (at - start))?;
                if odd != 0 {
                    odd = self.note_ends(&block, start, live, odd);
                    self.check_unicode(&block, start, odd)?;
                }
            }
            at += BLOCK;
        }
        (self.owed == 0).then_some(())
    }

    /// Looks for the ends of the path and the query, and gives `odd` without the `#` of the latter.
    #[inline(always)]
    fn note_ends(&mut self, block: &B::Block, start: usize, live: u64, odd: u64) -> u64 {
        let len = self.text.len();
        let hash =
            if self.query_end == len { self.backend.mask(block, Class::Hash) & live } else { 0 };
        let ends = hash | self.backend.mask(block, Class::Question) & live;
        let first = |mask: u64, end| select_unpredictable(mask == 0, end, start + lowest(mask));
        self.path_end = first(if self.path_end == len { ends } else { 0 }, self.path_end);
        self.query_end = first(hash, self.query_end);
        odd & !(hash & hash.wrapping_neg())
    }

    /// The mask of the `%` signs, if two hexadecimal digits follow each as far as the block goes.
    #[inline(always)]
    fn escapes(&mut self, block: &B::Block, owed: u64) -> Option<u64> {
        let percent = self.backend.mask(block, Class::Percent);
        let digits = percent << 1 | percent << 2 | owed;
        self.owed = percent >> 63 | percent >> 62;
        (digits & !self.backend.mask(block, Class::Hex) == 0).then_some(percent)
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
