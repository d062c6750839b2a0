//! Fits a sequence of elements to a text, in linear time.
//!
//! The rule: each variable, from the left, takes the shortest text that lets the rest fit, and a
//! variable that may be left out is taken if it can be. There are two ways to follow it.
//!
//! [`Fitter::guess`] goes forward once, and ends each variable where the next element could start.
//! For `{a}-{b}.txt` and `x-y-z.txt`, `a` ends at the first `-`, and the rest fits. No shorter
//! choice was passed over, so a guess that fits is the answer. Nearly every route is settled so.
//!
//! A guess can be too short: for `{+a}/{b}` and `x/y/z`, it ends `a` at the first `/`, and `b`
//! cannot hold the second. Trying each other end in turn could take exponential time. So
//! [`Fitter::search`] first goes backward, and marks for each element the offsets from which that
//! element and all after it fit:
//!
//! ```text
//!            x/y/z$     `$` is the end of the text
//! (the end)  .....1
//! {b}        ....11     `z`, or nothing
//! /          ...1..     a `/` before a mark of the row above
//! {+a}       1111..     anything, up to a mark of the row above
//! ```
//!
//! Then it goes forward, and ends each variable at the nearest mark of the next element, which is
//! never wrong: `a` is `x/y`.

use alloc::vec;
use alloc::vec::Vec;
use core::ops::Range;

use super::Template;
use super::syntax::Element;
use crate::text::MAX_LEN;
use crate::text::chars::search::{byte_at, until};
use crate::text::chars::set::{AUTHORITY_END, Set};
use crate::text::layout::table::Raw;
use crate::text::percent::escape_at;

/// A variable and its text, which for a named one starts with the name.
#[derive(Clone)]
pub(super) struct Found<'t> {
    pub(super) element: &'t Element,
    pub(super) range: Range<usize>,
}

pub(super) struct Fitter<'t, 'u> {
    pub(super) template: &'t Template,
    pub(super) uri: Raw<'u>,
    pub(super) found: Vec<Found<'t>>,
}

/// A row of bits for each element, with one for each offset from `start`.
struct Marks {
    words: Vec<u64>,
    width: usize,
    start: usize,
}

/// What stays the same while the ways to fit are listed.
struct Walk<'t> {
    marks: Marks,
    elements: &'t [Element],
    end: usize,
    is_reversed: bool,
}

impl Marks {
    fn get(&self, row: usize, at: usize) -> bool {
        let at = at - self.start;
        self.words[row * self.width + at / 64] >> (at % 64) & 1 != 0
    }

    fn set(&mut self, row: usize, at: usize, bit: bool) {
        let at = at - self.start;
        self.words[row * self.width + at / 64] |= u64::from(bit) << (at % 64);
    }
}

impl<'t> Fitter<'t, '_> {
    /// Whether `elements` fit all of `range`. If so, their variables are added to `found`.
    pub(super) fn fit(&mut self, elements: &'t [Element], range: Range<usize>) -> bool {
        if elements.is_empty() {
            return range.is_empty();
        }
        let before = self.found.len();
        let mut had_choice = false;
        if self.guess(elements, range.clone(), &mut had_choice).is_some() {
            return true;
        }
        self.found.truncate(before);
        had_choice && self.search(elements, range).is_some()
    }

    fn guess(
        &mut self,
        elements: &'t [Element],
        Range { start: mut at, end }: Range<usize>,
        had_choice: &mut bool,
    ) -> Option<()> {
        let text = &self.uri.text[..end];
        for (index, element) in elements.iter().enumerate() {
            let Some(start) = self.after_lead(element, at, end) else {
                (!element.is_literal()).then_some(())?;
                continue;
            };
            if element.is_literal() {
                at = start;
                continue;
            }
            let (stops, rest) = (self.stops(element, start), &elements[index + 1..]);
            let stop = if rest.iter().all(Element::is_literal) {
                let len = rest.iter().map(|element| (element.end - element.start) as usize).sum();
                end.checked_sub(len)
                    .filter(|&stop| stop >= start && until(&text[..stop], start, &stops) == stop)
            } else {
                let stop = self.next_start(rest, start..end, stops);
                *had_choice |= stop < end && !stops.contains(byte_at(text, stop));
                Some(stop)
            };
            // Leaving the variable out is a choice too. What only the search checks is left to it.
            let is_unusual = element.prefix > 0
                || element.is_named()
                || (start < self.uri.table.path_start as usize
                    && (element.explodes || self.has_ip_literal()));
            *had_choice |= start > at || is_unusual;
            let stop = stop.filter(|&stop| !is_unusual && self.is_boundary(stop, end))?;
            self.note(element, at, start..stop);
            at = stop;
        }
        (at == end).then_some(())
    }

    /// The first offset in `range` at which `elements` could start, or else the first of `stops`.
    fn next_start(
        &self,
        elements: &[Element],
        Range { start: mut at, end }: Range<usize>,
        stops: Set,
    ) -> usize {
        let Some(halts) = self.starters(elements).map(|starters| starters.union(stops)) else {
            return at;
        };
        let text = &self.uri.text[..end];
        loop {
            at = until(text, at, &halts);
            let is_false_start = at < end
                && !stops.contains(byte_at(text, at))
                && elements[0].is_literal()
                && self.after_lead(&elements[0], at, end).is_none();
            if !is_false_start {
                return at;
            }
            at += 1;
        }
    }

    /// The bytes with which `elements` can start, or `None` for any.
    fn starters(&self, elements: &[Element]) -> Option<Set> {
        let mut set = Set::EMPTY;
        for element in elements {
            if element.is_literal() {
                let first = byte_at(self.template.text_of(element), 0);
                return Some(
                    set.with_byte(first.to_ascii_lowercase()).with_byte(first.to_ascii_uppercase()),
                );
            }
            set = set.union(leads(element)?);
        }
        Some(set)
    }

    /// Row `2 * i` says that element `i` and the rest fit from an offset, and row `2 * i + 1` that its value
    /// and the rest do. `None` if the elements do not fit.
    fn marks(&self, elements: &[Element], Range { start, end }: Range<usize>) -> Option<Marks> {
        let width = (end - start) / 64 + 1;
        let len = (2 * elements.len() + 1).checked_mul(width).filter(|&len| len <= MAX_LEN / 8)?;
        let mut marks = Marks { words: vec![0; len], width, start };
        marks.set(2 * elements.len(), end, true);
        for (index, element) in elements.iter().enumerate().rev() {
            self.fill(&mut marks, 2 * index, element, end);
        }
        marks.get(0, start).then_some(marks)
    }

    fn search(
        &mut self,
        elements: &'t [Element],
        Range { start, end }: Range<usize>,
    ) -> Option<()> {
        let marks = self.marks(elements, start..end)?;
        let mut at = start;
        for (index, element) in elements.iter().enumerate() {
            let (value, next) = (2 * index + 1, 2 * index + 2);
            match self.after_lead(element, at, end) {
                Some(after) if element.is_literal() => at = after,
                Some(after) => {
                    let Some(first) = self.value_start(&marks, value, element, after, end) else {
                        continue;
                    };
                    let stop = (first..=end)
                        .find(|&stop| marks.get(next, stop) && self.is_boundary(stop, end))?;
                    self.note(element, at, after..stop);
                    at = stop;
                }
                None => {}
            }
        }
        Some(())
    }

    /// Gives `take` each way to fit, while it returns `true`. The first way is that of [`fit`](Self::fit),
    /// unless the order is reversed.
    pub(super) fn each_split(
        &mut self,
        elements: &'t [Element],
        range: Range<usize>,
        is_reversed: bool,
        take: &mut dyn FnMut(&[Found<'t>]) -> bool,
    ) {
        // Most links need no second way, and so no marks.
        if !self.fit(elements, range.clone()) || !(is_reversed || take(&self.found)) {
            return;
        }
        self.found.clear();
        let Some(marks) = self.marks(elements, range.clone()) else { return };
        let mut is_new = is_reversed;
        let mut take = |found: &[Found<'t>]| !core::mem::replace(&mut is_new, true) || take(found);
        self.splits(
            &Walk { marks, elements, end: range.end, is_reversed },
            0,
            range.start,
            &mut take,
        );
    }

    /// The ways to fit the element `index` at `at`, and those after it. By the marks, no choice is a dead end.
    fn splits(
        &mut self,
        walk: &Walk<'t>,
        index: usize,
        at: usize,
        take: &mut dyn FnMut(&[Found<'t>]) -> bool,
    ) -> bool {
        let Walk { ref marks, elements, end, is_reversed } = *walk;
        let (Some(element), next) = (elements.get(index), 2 * index + 2) else {
            return take(&self.found);
        };
        let after = self.after_lead(element, at, end);
        if element.is_literal() {
            return after.is_none_or(|after| self.splits(walk, index + 1, after, take));
        }
        let first = after.and_then(|after| self.value_start(marks, next - 1, element, after, end));
        let mut stops =
            first.map_or(0..0, |first| match element.is_named() && Some(first) == after {
                true => first..first + 1,
                false => first..self.reach(element, first, end) + 1,
            });
        // Leaving the variable out is the last way.
        let mut may_lack = leads(element).is_some() && marks.get(next, at);
        let count = self.found.len();
        loop {
            let fits = |&stop: &usize| marks.get(next, stop) && self.is_boundary(stop, end);
            let stop = match is_reversed {
                true if may_lack => None,
                true => stops.rfind(fits),
                false => stops.find(fits),
            };
            match stop.zip(after) {
                Some((stop, after)) => self.note(element, at, after..stop),
                None if core::mem::take(&mut may_lack) => {}
                None => return true,
            }
            if !self.splits(walk, index + 1, stop.unwrap_or(at), take) {
                return false;
            }
            self.found.truncate(count);
        }
    }

    /// The last offset at which a value can end that starts at `start`.
    fn reach(&self, element: &Element, start: usize, end: usize) -> usize {
        let mut left = if element.prefix > 0 { usize::from(element.prefix) } else { usize::MAX };
        let is_last = |&at: &usize| {
            let is_full =
                self.is_boundary(at, end) && left.checked_sub(1).map(|rest| left = rest).is_none();
            is_full || self.ends_value(element, at, end)
        };
        (start..end).find(is_last).unwrap_or(end)
    }

    /// Whether the value of `element` cannot go on over the byte at `at`.
    fn ends_value(&self, element: &Element, at: usize, end: usize) -> bool {
        let byte = byte_at(self.uri.text, at);
        const { AUTHORITY_END.with(":@&;") }.contains(byte)
            && (self.stops(element, at).contains(byte) || self.starts_other_pair(element, at, end))
    }

    /// Fills the two rows of `element` from the row after them.
    fn fill(&self, marks: &mut Marks, row: usize, element: &Element, end: usize) {
        let (value, next, leads) = (row + 1, row + 2, leads(element));
        let most = if element.prefix > 0 { usize::from(element.prefix) } else { usize::MAX - 1 };
        // The characters from here to the nearest offset at which the value can end.
        let mut distance = usize::MAX;
        for at in (marks.start..=end).rev() {
            if element.is_literal() {
                let after = at + (element.end - element.start) as usize;
                marks.set(
                    row,
                    at,
                    after <= end
                        && marks.get(next, after)
                        && self.after_lead(element, at, end).is_some(),
                );
                continue;
            }
            let is_boundary = self.is_boundary(at, end);
            distance = match is_boundary && marks.get(next, at) {
                true => 0,
                false if at == end || self.ends_value(element, at, end) => usize::MAX,
                false => distance.saturating_add(usize::from(is_boundary)),
            };
            marks.set(value, at, distance <= most);
            let is_taken = |after| self.value_start(marks, value, element, after, end).is_some();
            let fits = match leads {
                None => distance <= most,
                Some(leads) if !leads.contains(byte_at(self.uri.text, at)) => marks.get(next, at),
                Some(_) => {
                    marks.get(next, at) || self.after_lead(element, at, end).is_some_and(is_taken)
                }
            };
            marks.set(row, at, fits);
        }
    }

    /// Where the value starts that follows a lead, if the rest then fits.
    fn value_start(
        &self,
        marks: &Marks,
        value: usize,
        element: &Element,
        after: usize,
        end: usize,
    ) -> Option<usize> {
        if !element.is_named() {
            return marks.get(value, after).then_some(after);
        }
        let byte = byte_at(&self.uri.text[..end], after);
        let is_continued = byte == b'=' || (element.explodes && byte == element.separator());
        if marks.get(value + 1, after) && self.is_boundary(after, end) {
            Some(after)
        } else {
            (is_continued && marks.get(value, after + 1)).then_some(after + 1)
        }
    }

    /// The offset after a literal, or after the operator and the name of a variable, at `at`.
    #[inline(always)]
    fn after_lead(&self, element: &Element, mut at: usize, end: usize) -> Option<usize> {
        let text = &self.uri.text.as_bytes()[..end];
        if !element.is_literal() {
            let Some(leads) = leads(element) else { return Some(at) };
            at += text.get(at).filter(|&&byte| leads.contains(byte)).map(|_| 1)?;
            if !element.is_named() {
                return Some(at);
            }
        }
        let expected = self.template.bytes_of(element);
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
    fn stops(&self, element: &Element, at: usize) -> Set {
        let (table, at) = (&self.uri.table, at as u32);
        let stops = match at {
            _ if element.is_reserved() => return Set::EMPTY,
            _ if (table.host_start..table.host_end).contains(&at) => AUTHORITY_END,
            _ if at < table.path_start => const { AUTHORITY_END.with(":@") },
            _ if table.path_end < at && at <= table.query_end => const { Set::EMPTY.with("&#") },
            _ => AUTHORITY_END,
        };
        match (element.explodes, element.operator) {
            (true, _) => stops.minus(Set::EMPTY.with_byte(element.separator())),
            (false, b';') => stops.with_byte(b';'),
            (false, _) => stops,
        }
    }

    fn has_ip_literal(&self) -> bool {
        byte_at(self.uri.text, self.uri.table.host_start as usize) == b'['
    }

    /// Whether the separator at `at` starts a pair that `{;x*}` or `{&x*}` has not written.
    fn starts_other_pair(&self, element: &Element, at: usize, end: usize) -> bool {
        let ends_name =
            |after: usize| after == end || b"=;&/?#".contains(&byte_at(self.uri.text, after));
        element.is_named()
            && byte_at(self.uri.text, at) == element.separator()
            && !self.after_lead(element, at, end).is_some_and(ends_name)
    }

    fn is_in_escape(&self, at: usize) -> bool {
        let text = self.uri.text;
        byte_at(text, at.wrapping_sub(1)) == b'%' || byte_at(text, at.wrapping_sub(2)) == b'%'
    }

    /// Whether a value can end at `at`: not within an escape, nor between those of one character.
    fn is_boundary(&self, at: usize, end: usize) -> bool {
        at == end
            || !(self.is_in_escape(at)
                || matches!(escape_at(self.uri.text.as_bytes(), at), Some(0x80..=0xBF)))
    }

    /// Adds a variable whose lead starts at `at`. With no lead and no text, it is undefined.
    fn note(&mut self, element: &'t Element, at: usize, value: Range<usize>) {
        if at < value.end {
            // Faster than growing, and a template that fails at its first literal allocates nothing.
            if self.found.capacity() == 0 {
                self.found = Vec::with_capacity(4);
            }
            self.found.push(Found {
                element,
                range: if element.is_named() { at + 1..value.end } else { value },
            });
        }
    }
}

/// The bytes that may lead a variable, or `None` if none does.
fn leads(element: &Element) -> Option<Set> {
    match element.operator {
        b'?' | b'&' => Some(const { Set::EMPTY.with("?&") }),
        b'#' if !element.is_first => Some(const { Set::EMPTY.with("#,") }),
        _ => element.lead().map(|lead| Set::EMPTY.with_byte(lead)),
    }
}
