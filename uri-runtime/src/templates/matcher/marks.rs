//! Lists all the ways in which elements match a text, without ever running into a dead end.
//!
//! Plain backtracking, which tries every end for every variable, could take exponential time. So
//! [`Marks::new`] first works backward from the last element, and fills in a table. The row of an
//! element has a *mark* at each offset from which that element and all the later ones match the
//! rest of the text. Here is the table for `{+a}/{b}` and `x/y/z`, with its rows in the order in
//! which they are filled in. Each column is an offset in the text, and a `1` is a mark:
//!
//! ```text
//!            x/y/z$     `$` is the end of the text
//! (the end)  .....1
//! {b}        ....11     `z`, or nothing
//! /          ...1..     a `/` before a mark of the row above
//! {+a}       1111..     anything, up to a mark of the row above
//! ```
//!
//! [`Marks::find_way`] then goes forward, and ends each variable only at a mark in the row of the
//! next element. The rest is known to match from there, so no choice is ever wrong. Taking the
//! nearest mark each time gives the first way to match, in which `a` is `x/y`.

use alloc::vec;
use alloc::vec::Vec;
use core::ops::Range;

use super::span::{Found, Span, leads};
use crate::templates::syntax::Element;
use crate::text::MAX_LEN;
use crate::text::chars::search::byte_at;
use crate::text::chars::set::PERCENT;

/// Returns the row that marks the offsets from which the element `index` and all later ones match.
/// The row after the last element marks only the end of the text.
const fn element_row(index: usize) -> usize {
    2 * index
}

/// Like [`element_row`], but for the value of the variable `index` without its lead. For `{/a}`, it
/// marks the offsets at which the text after the `/` can start.
const fn value_row(index: usize) -> usize {
    2 * index + 1
}

/// The table of marks. A row has one bit for each offset of the span. Each element has two rows:
/// its `element_row`, which the picture at the top of this file shows, and its `value_row`, which
/// stays empty for a literal.
pub(super) struct Marks<'a, 't> {
    span: Span<'a>,
    elements: &'t [Element],
    words: Vec<u64>,
    /// How many words a row has.
    width: usize,
}

/// Which ways to match the caller wants, and in what order.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Order {
    /// Only the first way. This saves finding out how far each value could extend.
    First,
    /// All ways, with shorter values first.
    Forward,
    /// All ways, in the opposite order.
    Reversed,
}

/// Where a variable's lead ends and where its value starts. The two differ if an `=` follows the
/// name: in `;a=1`, the lead is `;a` and the value is `1`.
#[derive(Clone, Copy)]
struct Introduction {
    lead_end: usize,
    value_start: usize,
}

/// The ways to match one element that have not been tried yet.
struct Choice {
    lead_start: usize,
    lead_end: usize,
    /// The offsets at which the element might still end. (`Span::stops` is something else, namely a
    /// set of delimiters.)
    stops: Range<usize>,
    /// Whether leaving the variable out is still to be tried. That is tried last, or first in
    /// reversed order.
    may_be_absent: bool,
    /// How many variables were found before this element.
    found_before: usize,
}

/// One way to match an element.
enum Placement {
    EndsAt(usize),
    LeftOut,
}

impl<'a, 't> Marks<'a, 't> {
    /// Fills in the table. Returns `None` if the elements do not match, or if the table would take
    /// more than [`MAX_LEN`] bytes.
    pub(super) fn new(span: Span<'a>, elements: &'t [Element]) -> Option<Self> {
        let start = span.start;
        let end = span.text.len();
        let width = (end - start) / 64 + 1;
        let len = (element_row(elements.len()) + 1)
            .checked_mul(width)
            .filter(|&len| len <= MAX_LEN / 8)?;
        let mut marks = Marks { span, elements, words: vec![0; len], width };
        marks.set(element_row(elements.len()), end, true);
        (0..elements.len()).rev().for_each(|index| marks.fill(index));
        marks.get(element_row(0), start).then_some(marks)
    }

    fn get(&self, row: usize, at: usize) -> bool {
        let at = at - self.span.start;
        self.words[row * self.width + at / 64] >> (at % 64) & 1 != 0
    }

    fn set(&mut self, row: usize, at: usize, bit: bool) {
        let at = at - self.span.start;
        self.words[row * self.width + at / 64] |= u64::from(bit) << (at % 64);
    }

    /// Fills in the rows of an element. The row of the next element must be complete.
    fn fill(&mut self, index: usize) {
        if self.elements[index].is_literal() {
            self.fill_literal(index);
        } else {
            self.fill_variable(index);
        }
    }

    fn fill_literal(&mut self, index: usize) {
        let element = &self.elements[index];
        let next = element_row(index + 1);
        let len = element.len();
        for at in self.span.start..(self.span.text.len() + 1).saturating_sub(len) {
            let is_match = self.get(next, at + len) && self.span.after_lead(element, at).is_some();
            self.set(element_row(index), at, is_match);
        }
    }

    fn fill_variable(&mut self, index: usize) {
        let element = &self.elements[index];
        let row = element_row(index);
        let value = value_row(index);
        let next = element_row(index + 1);
        let offsets = self.span.start..self.span.text.len() + 1;
        // Going backward, keep track of the number of characters from `at` to the nearest offset at
        // which the value can end. It is `usize::MAX` if there is no such offset, or if a delimiter
        // that the value cannot contain is in the way.
        let mut distance = usize::MAX;
        let leads = leads(element);
        let has_escapes = PERCENT.occurs_in(&self.span.text[self.span.start..]);
        for at in offsets.rev() {
            let is_boundary = !has_escapes || self.span.is_boundary(at);
            if is_boundary && self.get(next, at) {
                distance = 0;
            } else if self.span.ends_value(element, at) {
                distance = usize::MAX;
            } else if is_boundary {
                distance = distance.saturating_add(1);
            }
            let mut is_match = distance <= element.most_characters();
            self.set(value, at, is_match);
            // A variable with a lead matches here if it is absent and the next element matches, or
            // if its lead is here and is followed by a value.
            if let Some(leads) = leads {
                let has_lead = leads.contains(byte_at(self.span.text, at));
                is_match =
                    self.get(next, at) || (has_lead && self.introduction(index, at).is_some());
            }
            self.set(row, at, is_match);
        }
    }

    /// Matches the lead of the variable `index` at `at`. Returns `None` unless the lead is there
    /// and everything after it matches too. A name may be followed by `=` and a value, or stand
    /// alone, as in `;a`.
    fn introduction(&self, index: usize, at: usize) -> Option<Introduction> {
        let element = &self.elements[index];
        let lead_end = self.span.after_lead(element, at)?;
        let byte = byte_at(self.span.text, lead_end);
        let may_end_after_name =
            || self.get(element_row(index + 1), lead_end) && self.span.is_boundary(lead_end);
        let value_start = if !element.is_named() || may_end_after_name() {
            lead_end
        } else if byte == b'=' || (element.explodes && byte == element.separator()) {
            lead_end + 1
        } else {
            return None;
        };
        self.get(value_row(index), value_start).then_some(Introduction { lead_end, value_start })
    }

    /// Returns all the ways to match the element `index` at the offset `lead_start`.
    fn choice(&self, index: usize, lead_start: usize, found_before: usize, order: Order) -> Choice {
        let element = &self.elements[index];
        if element.is_literal() {
            let lead_end = lead_start + element.len();
            let stops = lead_end..lead_end + 1;
            return Choice { lead_start, lead_end, stops, may_be_absent: false, found_before };
        }
        let may_be_absent =
            leads(element).is_some() && self.get(element_row(index + 1), lead_start);
        let Some(Introduction { lead_end, value_start }) = self.introduction(index, lead_start)
        else {
            return Choice {
                lead_start,
                lead_end: lead_start,
                stops: 0..0,
                may_be_absent,
                found_before,
            };
        };
        let is_name_alone = element.is_named() && value_start == lead_end;
        let last_stop = if is_name_alone {
            lead_end
        } else if order == Order::First {
            self.span.text.len()
        } else {
            self.span.reach(element, value_start)
        };
        Choice {
            lead_start,
            lead_end,
            stops: value_start..last_stop + 1,
            may_be_absent,
            found_before,
        }
    }

    /// Removes and returns the next way from `choice`, which belongs to the element `index`.
    fn next_placement(&self, index: usize, choice: &mut Choice, order: Order) -> Option<Placement> {
        let is_literal = self.elements[index].is_literal();
        let lets_rest_match = |&stop: &usize| {
            self.get(element_row(index + 1), stop) && (is_literal || self.span.is_boundary(stop))
        };
        let stop = match order {
            Order::First | Order::Forward => choice.stops.find(lets_rest_match),
            Order::Reversed if choice.may_be_absent => None,
            Order::Reversed => choice.stops.rfind(lets_rest_match),
        };
        match stop {
            Some(stop) => Some(Placement::EndsAt(stop)),
            None if choice.may_be_absent => {
                choice.may_be_absent = false;
                Some(Placement::LeftOut)
            }
            None => None,
        }
    }

    /// Calls `take` with each way to match, until it returns true, and returns whether it did. The
    /// variables of that way are then at the end of `found`.
    pub(super) fn find_way(
        &self,
        found: &mut Vec<Found<'t>>,
        order: Order,
        take: &mut dyn FnMut(&[Found<'t>]) -> bool,
    ) -> bool {
        if self.elements.is_empty() {
            return take(found);
        }
        // This is a depth-first search with a stack, which holds one choice for each element that
        // has been placed so far. The one on top is the next to try another way.
        let mut choices = vec![self.choice(0, self.span.start, found.len(), order)];
        while let Some(mut choice) = choices.pop() {
            let index = choices.len();
            let Some(placement) = self.next_placement(index, &mut choice, order) else {
                // This element has no ways left, so go back to the element before it.
                continue;
            };
            found.truncate(choice.found_before);
            let element = &self.elements[index];
            let end = match placement {
                Placement::LeftOut => choice.lead_start,
                Placement::EndsAt(end) if element.is_literal() => end,
                Placement::EndsAt(end) => {
                    found.extend(Found::new(element, choice.lead_start, choice.lead_end..end));
                    end
                }
            };
            choices.push(choice);
            if index + 1 < self.elements.len() {
                choices.push(self.choice(index + 1, end, found.len(), order));
            } else if take(found) {
                return true;
            }
        }
        false
    }
}
