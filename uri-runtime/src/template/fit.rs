//! Fits a sequence of parts to a text, in linear time.
//!
//! Each variable, from the left, takes the shortest text that lets the rest fit, and one that may
//! be left out is taken if it can be. A first pass guesses: it ends each variable where the next
//! part could start. If that fits, no shorter choice did. If it does not and there were other
//! choices, a pass from the end finds for each part the offsets from which the rest fits, and with
//! those no guess is wrong.

use alloc::vec;
use alloc::vec::Vec;
use core::ops::Range;

use super::Template;
use super::syntax::Part;
use crate::text::MAX_LEN;
use crate::text::percent::escape_at;
use crate::text::search::{byte_at, until};
use crate::text::set::{AUTHORITY_END, Set};
use crate::text::table::Raw;

/// A variable and its text, which for a named one starts with the name.
#[derive(Clone)]
pub(super) struct Found<'t> {
    pub(super) part: &'t Part,
    pub(super) range: Range<usize>,
}

pub(super) struct Fitter<'t, 'u> {
    pub(super) template: &'t Template,
    pub(super) uri: Raw<'u>,
    pub(super) found: Vec<Found<'t>>,
}

/// A row of bits for each part, with one for each offset from `start`.
struct Rows {
    words: Vec<u64>,
    width: usize,
    start: usize,
}

impl Rows {
    #[inline]
    fn get(&self, row: usize, at: usize) -> bool {
        let at = at - self.start;
        self.words[row * self.width + at / 64] >> (at % 64) & 1 != 0
    }

    #[inline]
    fn set(&mut self, row: usize, at: usize, bit: bool) {
        let at = at - self.start;
        self.words[row * self.width + at / 64] |= u64::from(bit) << (at % 64);
    }
}

impl<'t> Fitter<'t, '_> {
    /// Whether `parts` fit all of `range`. If so, their variables are added to `found`.
    #[inline]
    pub(super) fn fit(&mut self, parts: &'t [Part], range: Range<usize>) -> bool {
        if parts.is_empty() {
            return range.is_empty();
        }
        let before = self.found.len();
        let mut had_choice = false;
        if self.guess(parts, range.clone(), &mut had_choice).is_some() {
            return true;
        }
        self.found.truncate(before);
        had_choice && self.search(parts, range).is_some()
    }

    #[inline]
    fn guess(
        &mut self,
        parts: &'t [Part],
        Range { start: mut at, end }: Range<usize>,
        had_choice: &mut bool,
    ) -> Option<()> {
        let text = &self.uri.text[..end];
        for (index, part) in parts.iter().enumerate() {
            let Some(start) = self.after_lead(part, at, end) else {
                (!part.is_literal()).then_some(())?;
                continue;
            };
            if part.is_literal() {
                at = start;
                continue;
            }
            let (stops, rest) = (self.stops(part, start), &parts[index + 1..]);
            let stop = if rest.iter().all(Part::is_literal) {
                let len = rest.iter().map(|part| (part.end - part.start) as usize).sum();
                end.checked_sub(len)
                    .filter(|&stop| stop >= start && until(&text[..stop], start, &stops) == stop)
            } else {
                let stop = self.next_start(rest, start..end, stops);
                *had_choice |= stop < end && !stops.contains(byte_at(text, stop));
                Some(stop)
            };
            // Leaving the variable out is a choice too. What only the search checks is left to it.
            let is_unusual = part.prefix > 0
                || part.is_named()
                || (part.explodes && start < self.uri.table.path_start as usize);
            *had_choice |= start > at || is_unusual;
            let stop = stop.filter(|&stop| !is_unusual && self.is_boundary(stop, end))?;
            self.note(part, at, start..stop);
            at = stop;
        }
        (at == end).then_some(())
    }

    /// The first offset in `range` at which `parts` could start, or else the first of `stops`.
    #[inline]
    fn next_start(
        &self,
        parts: &[Part],
        Range { start: mut at, end }: Range<usize>,
        stops: Set,
    ) -> usize {
        let Some(halts) = self.starters(parts).map(|starters| starters.union(stops)) else {
            return at;
        };
        let text = &self.uri.text[..end];
        loop {
            at = until(text, at, &halts);
            let is_false_start = at < end
                && !stops.contains(byte_at(text, at))
                && parts[0].is_literal()
                && self.after_lead(&parts[0], at, end).is_none();
            if !is_false_start {
                return at;
            }
            at += 1;
        }
    }

    /// The bytes with which `parts` can start, or `None` for any.
    #[inline]
    fn starters(&self, parts: &[Part]) -> Option<Set> {
        let mut set = Set::EMPTY;
        for part in parts {
            if part.is_literal() {
                let first = byte_at(self.template.text_of(part), 0);
                return Some(
                    set.with_byte(first.to_ascii_lowercase()).with_byte(first.to_ascii_uppercase()),
                );
            }
            set = set.union(leads(part)?);
        }
        Some(set)
    }

    fn search(&mut self, parts: &'t [Part], Range { start, end }: Range<usize>) -> Option<()> {
        // Row `2 * i` says that part `i` and the rest fit from an offset, and row `2 * i + 1` that
        // its value and the rest do.
        let width = (end - start) / 64 + 1;
        let len = (2 * parts.len() + 1).checked_mul(width).filter(|&len| len <= MAX_LEN / 8)?;
        let mut rows = Rows { words: vec![0; len], width, start };
        rows.set(2 * parts.len(), end, true);
        for (index, part) in parts.iter().enumerate().rev() {
            self.fill(&mut rows, 2 * index, part, end);
        }
        rows.get(0, start).then_some(())?;

        let mut at = start;
        for (index, part) in parts.iter().enumerate() {
            let (value, next) = (2 * index + 1, 2 * index + 2);
            match self.after_lead(part, at, end) {
                Some(after) if part.is_literal() => at = after,
                Some(after) => {
                    let Some(first) = self.value_start(&rows, value, part, after, end) else {
                        continue;
                    };
                    let stop = (first..=end)
                        .find(|&stop| rows.get(next, stop) && self.is_boundary(stop, end))?;
                    self.note(part, at, after..stop);
                    at = stop;
                }
                None => {}
            }
        }
        Some(())
    }

    /// Fills the two rows of `part` from the row after them.
    fn fill(&self, rows: &mut Rows, row: usize, part: &Part, end: usize) {
        let (value, next) = (row + 1, row + 2);
        let most = if part.prefix > 0 { usize::from(part.prefix) } else { usize::MAX - 1 };
        // The characters from here to the nearest offset at which the value can end.
        let mut distance = usize::MAX;
        for at in (rows.start..=end).rev() {
            if part.is_literal() {
                let after = at + (part.end - part.start) as usize;
                rows.set(
                    row,
                    at,
                    after <= end
                        && rows.get(next, after)
                        && self.after_lead(part, at, end).is_some(),
                );
                continue;
            }
            let is_boundary = self.is_boundary(at, end);
            distance = match byte_at(self.uri.text, at) {
                _ if is_boundary && rows.get(next, at) => 0,
                byte if at == end || self.stops(part, at).contains(byte) => usize::MAX,
                _ => distance.saturating_add(usize::from(is_boundary)),
            };
            rows.set(value, at, distance <= most);
            let is_taken = |after| self.value_start(rows, value, part, after, end).is_some();
            let fits = self.after_lead(part, at, end).is_some_and(is_taken)
                || (leads(part).is_some() && rows.get(next, at));
            rows.set(row, at, fits);
        }
    }

    /// Where the value starts that follows a lead, if the rest then fits.
    #[inline]
    fn value_start(
        &self,
        rows: &Rows,
        value: usize,
        part: &Part,
        after: usize,
        end: usize,
    ) -> Option<usize> {
        if !part.is_named() {
            return rows.get(value, after).then_some(after);
        }
        let byte = byte_at(&self.uri.text[..end], after);
        let is_continued = byte == b'=' || (part.explodes && byte == part.separator());
        if rows.get(value + 1, after) && self.is_boundary(after, end) {
            Some(after)
        } else {
            (is_continued && rows.get(value, after + 1)).then_some(after + 1)
        }
    }

    /// The offset after a literal, or after the operator and the name of a variable, at `at`.
    #[inline(always)]
    fn after_lead(&self, part: &Part, mut at: usize, end: usize) -> Option<usize> {
        let text = &self.uri.text.as_bytes()[..end];
        if !part.is_literal() {
            let Some(leads) = leads(part) else { return Some(at) };
            at += text.get(at).filter(|&&byte| leads.contains(byte)).map(|_| 1)?;
            if !part.is_named() {
                return Some(at);
            }
        }
        let expected = self.template.bytes_of(part);
        let found = text.get(at..at + expected.len())?;
        (found == expected || self.is_alike(at, expected)).then_some(at + expected.len())
    }

    /// Case counts for nothing in the scheme, the host and an escape.
    fn is_alike(&self, start: usize, expected: &[u8]) -> bool {
        let (text, table) = (self.uri.text.as_bytes(), &self.uri.table);
        expected.iter().zip(start..).all(|(byte, at)| {
            let has_no_case = || {
                at < table.scheme_end as usize
                    || (table.host_start..table.host_end).contains(&(at as u32))
                    || self.is_in_escape(at)
            };
            text[at] == *byte || (text[at].eq_ignore_ascii_case(byte) && has_no_case())
        })
    }

    /// What a value cannot hold at `at`.
    #[inline]
    fn stops(&self, part: &Part, at: usize) -> Set {
        let (table, at) = (&self.uri.table, at as u32);
        let stops = match at {
            _ if part.is_reserved() => return Set::EMPTY,
            _ if at < table.path_start => const { AUTHORITY_END.with(":@") },
            _ if table.path_end < at && at <= table.query_end => const { Set::EMPTY.with("&#") },
            _ => AUTHORITY_END,
        };
        match (part.explodes, part.operator) {
            (true, _) => stops.minus(Set::EMPTY.with_byte(part.separator())),
            (false, b';') => stops.with_byte(b';'),
            (false, _) => stops,
        }
    }

    #[inline]
    fn is_in_escape(&self, at: usize) -> bool {
        let text = self.uri.text;
        byte_at(text, at.wrapping_sub(1)) == b'%' || byte_at(text, at.wrapping_sub(2)) == b'%'
    }

    /// Whether a value can end at `at`: not within an escape, nor between those of one character.
    #[inline]
    fn is_boundary(&self, at: usize, end: usize) -> bool {
        at == end
            || !(self.is_in_escape(at)
                || matches!(escape_at(self.uri.text.as_bytes(), at), Some(0x80..=0xBF)))
    }

    /// Adds a variable whose lead starts at `at`. With no lead and no text, it is undefined.
    #[inline]
    fn note(&mut self, part: &'t Part, at: usize, value: Range<usize>) {
        if at < value.end {
            // Faster than growing, and a template that fails at its first literal allocates nothing.
            if self.found.capacity() == 0 {
                self.found = Vec::with_capacity(4);
            }
            self.found.push(Found {
                part,
                range: if part.is_named() { at + 1..value.end } else { value },
            });
        }
    }
}

/// The bytes that may lead a variable, or `None` if none does.
#[inline]
fn leads(part: &Part) -> Option<Set> {
    match part.operator {
        b'?' | b'&' => Some(const { Set::EMPTY.with("?&") }),
        b'#' if !part.is_first => Some(const { Set::EMPTY.with("#,") }),
        _ if part.is_first => part.opener().map(|opener| Set::EMPTY.with_byte(opener)),
        _ => Some(Set::EMPTY.with_byte(part.separator())),
    }
}
