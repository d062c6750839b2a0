//! The vector parser: one algorithm over bit masks, for every back end.
//!
//! It can only say "valid, and here is the table" or "not sure". It rests on one fact: outside an
//! IP literal, a valid text holds only query characters, escapes and at most one `#`. So validity
//! falls into two independent questions.
//!
//! - The *head*, which is the scheme and the authority, is read from the first block's masks, in
//!   `head.rs`.
//! - The *body* check needs no structure. Every byte that a query cannot hold is *suspect*, and the
//!   text is valid if each suspect can be cleared:
//!
//! ```text
//! s://h/a%20b?c#d
//! .......1.....1.    suspects
//! ...........1.1.    `?` and `#`: the first ends the path, and the first suspect one the query
//! .......1.......    `%`, which clears a suspect if these two bits are hexadecimal digits:
//! ........11.....    `%` << 1 | `%` << 2
//! ```
//!
//! A suspect that is left can only be the Unicode of an IRI. An escape at the end of a block *owes*
//! its digits to the next block.
//!
//! [`Quick`] does just that. When it is not sure, [`Full`] lets the grammar read the head, which
//! may be longer than a block, and at last the whole text, so every error comes from the grammar.

use core::hint::select_unpredictable;
use core::marker::PhantomData;
use core::num::NonZeroU64;

use super::head::{ScannedHead, head};
use crate::parse::{Grammar, grammar};
use crate::text::chars::search::slice_from;
use crate::text::chars::unicode::{char_at, is_ucschar};
use crate::text::vector::backend::{BLOCK, Backend, Job, lowest};
use crate::text::vector::class::Class;
use crate::text::vector::{portable, run};
use crate::text::{Error, IS_SMALL, MAX_LEN, Raw, Table};

/// Gives what `grammar::parse` gives, by the fastest way that this processor has. Tests and
/// benchmarks may ask for the `PORTABLE` way instead.
///
/// Always inlined, so that the table reaches the caller in registers.
#[inline(always)]
pub(crate) fn parse<L: Language, const PORTABLE: bool>(text: &str) -> Result<Raw<'_>, Error> {
    if IS_SMALL {
        return grammar::parse(text, L::GRAMMAR);
    }
    let quick = Quick::<L>(text, PhantomData);
    let packed = if PORTABLE { portable::run(quick) } else { run(quick) };
    if let Some(packed) = packed {
        return Ok(Raw { text, table: packed.table() });
    }
    let full = Full(text, L::GRAMMAR);
    let table = if PORTABLE { portable::run(full) } else { run(full) };
    table.map(|table| Raw { text, table })
}

/// The value if [`Quick`] is sure of it, for a caller that has another way to read the rest.
#[inline(always)]
pub(crate) fn parse_if_quick<L: Language>(text: &str) -> Option<Raw<'_>> {
    let packed = if IS_SMALL { None } else { run(Quick::<L>(text, PhantomData)) };
    packed.map(|packed| Raw { text, table: packed.table() })
}

/// A type that stands for a grammar, so that the parser is compiled for each.
pub(crate) trait Language {
    const GRAMMAR: Grammar;
}

/// A table in two words, which come back in registers. A table that is returned in memory is
/// written as small words and copied as large ones, and the processor stalls on that.
#[derive(Clone, Copy)]
struct Packed {
    /// A byte for each of the first five offsets, which lie within one block. The top bit is set,
    /// so that an `Option` of this type takes no third register.
    head: NonZeroU64,
    /// Half a word each for the end of the path and the end of the query.
    tail: u64,
}

impl Packed {
    #[inline(always)]
    fn new(head: u64, path_end: usize, query_end: usize) -> Option<Packed> {
        let head = NonZeroU64::new(head | 1 << 63)?;
        Some(Packed { head, tail: (query_end as u64) << 32 | path_end as u64 })
    }

    #[inline(always)]
    fn table(self) -> Table {
        // The mask changes no offset, since all are below 128. It lets NEON unpack them together.
        let [scheme_end, user_end, host_start, host_end, path_start, ..] =
            self.head.get().to_le_bytes().map(|offset| u32::from(offset & 0x7F));
        let path_end = self.tail as u32;
        let query_end = (self.tail >> 32) as u32;
        Table { scheme_end, user_end, host_start, host_end, path_start, path_end, query_end }
    }
}

struct Quick<'a, L>(&'a str, PhantomData<L>);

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
        let ScannedHead { offsets, literal } =
            head(backend, &block, text, L::GRAMMAR, [ends, marks])?;
        let [path_end, query_end] =
            Body::new(backend, text, L::GRAMMAR).check(&block, ends & marks, literal)?;
        Packed::new(offsets, path_end, query_end)
    }
}

struct Full<'a>(&'a str, Grammar);

impl Job for Full<'_> {
    type Output = Result<Table, Error>;

    #[inline(always)]
    fn run<B: Backend>(self, backend: B) -> Result<Table, Error> {
        let Full(text, grammar) = self;
        if (BLOCK..=MAX_LEN).contains(&text.len())
            && let Ok(table) = grammar::head(text, grammar)
            && (table.path_start as usize) < text.len()
        {
            let rest = slice_from(text, table.path_start as usize);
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

/// The check of all characters of a text, which also finds the ends of the path and the query.
struct Body<'a, B> {
    backend: B,
    text: &'a str,
    unicode: bool,
    /// The bytes of the next block that an escape in this one needs to be hexadecimal digits.
    owed: u64,
    /// This and `query_end` are the length of the text while no delimiter has been found for them.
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

    /// Gives the ends of the path and the query, if the text is valid. The text is not empty.
    ///
    /// `first` is its first block, `path_ends` the mask of that block's `?` and `#`, and `checked`
    /// the mask of an IP literal, which the head has checked already.
    #[inline(always)]
    fn check(mut self, first: &B::Block, path_ends: u64, checked: u64) -> Option<[usize; 2]> {
        let backend = self.backend;
        let len = self.text.len();
        let mut at = B::first_len(len);
        // The bytes that this block answers for. The next block starts at `at`.
        let live = u64::MAX >> (BLOCK - at);
        let mut suspects = live & !(backend.mask(first, Class::Query) | checked);
        suspects = self.note_ends(0, path_ends & live, suspects);
        // The first block seldom has escapes, so it pays to look for them last.
        if suspects != 0 {
            let escapes = self.escapes(first, at)?;
            suspects &= !escapes;
            self.check_unicode(first, 0, suspects)?;
        }
        while at < len {
            let block = backend.load_later(self.text.as_bytes(), at);
            let mut suspects = !backend.mask(&block, Class::Query);
            if self.path_end == len {
                suspects = self.note_ends(at, backend.mask(&block, Class::PathEnd), suspects);
            }
            if suspects | self.owed != 0 {
                let escapes = self.escapes(&block, BLOCK)?;
                suspects &= !escapes;
                if suspects != 0 && self.query_end == len {
                    suspects = self.note_hash(at, backend.mask(&block, Class::PathEnd), suspects);
                }
                self.check_unicode(&block, at, suspects)?;
            }
            at += BLOCK;
        }
        (self.owed == 0).then_some([self.path_end, self.query_end])
    }

    /// Looks for the ends of the path and the query, and gives `suspects` without the `#`.
    #[inline(always)]
    fn note_ends(&mut self, start: usize, path_ends: u64, suspects: u64) -> u64 {
        self.path_end = self.first(start, path_ends);
        self.note_hash(start, path_ends, suspects)
    }

    /// Looks for the end of the query, and gives `suspects` without its `#`.
    #[inline(always)]
    fn note_hash(&mut self, start: usize, path_ends: u64, suspects: u64) -> u64 {
        // A query may hold a `?`, so only a `#` is both an end of a path and a suspect.
        let hashes = path_ends & suspects;
        self.query_end = self.first(start, hashes);
        let first_hash = hashes & hashes.wrapping_neg();
        suspects & !first_hash
    }

    /// The offset of the first byte of `mask` in the block at `start`, or else the length of the
    /// text.
    #[inline(always)]
    fn first(&self, start: usize, mask: u64) -> usize {
        select_unpredictable(mask == 0, self.text.len(), start + lowest(mask))
    }

    /// The mask of the `%` signs, or `None` if one in the first `len` bytes starts no escape.
    /// Digits that lie beyond those bytes are owed to the next block.
    #[inline(always)]
    fn escapes(&mut self, block: &B::Block, len: usize) -> Option<u64> {
        let percent = self.backend.mask(block, Class::Percent);
        let unused = BLOCK - len;
        let digits = percent << 1 | percent << 2 | self.owed;
        self.owed = percent << unused >> 63 | percent << unused >> 62;
        let wrong_digits = digits & !self.backend.mask(block, Class::Hex);
        (wrong_digits << unused == 0).then_some(percent)
    }

    /// A suspect that is left can only be valid as the Unicode of an IRI.
    #[inline(always)]
    fn check_unicode(&self, block: &B::Block, start: usize, mut suspects: u64) -> Option<()> {
        if suspects != 0 && self.unicode {
            suspects &= !self.backend.mask(block, Class::Wide);
            while suspects != 0 && is_ucschar(char_at(self.text, start + lowest(suspects))) {
                suspects &= suspects - 1;
            }
        }
        (suspects == 0).then_some(())
    }
}
