//! Lists the ways in which elements fit a text, and never tries a way that does not.
//!
//! Trying each end of each variable in turn could take exponential time. So [`Marks::new`] first
//! goes backward, and marks for each element the offsets from which that element and all after it
//! fit. For `{+a}/{b}` and `x/y/z`:
//!
//! ```text
//!            x/y/z$     `$` is the end of the text
//! (the end)  .....1
//! {b}        ....11     `z`, or nothing
//! /          ...1..     a `/` before a mark of the row above
//! {+a}       1111..     anything, up to a mark of the row above
//! ```
//!
//! [`Marks::find_way`] then goes forward, and ends each variable at a mark of the next element,
//! which is never wrong. The nearest mark gives the first way, in which `a` is `x/y`.

use alloc::vec;
use alloc::vec::Vec;
use core::ops::Range;

use super::span::{Found, Span, leads};
use crate::templates::syntax::Element;
use crate::text::MAX_LEN;
use crate::text::chars::search::byte_at;
use crate::text::chars::set::PERCENT;

/// The row that says from which offsets the element `index` and the rest fit. After the last
/// element, it marks the end of the text.
const fn element_row(index: usize) -> usize {
    2 * index
}

/// The row that says from which offsets the value of the element `index`, without its lead, and the
/// rest fit.
const fn value_row(index: usize) -> usize {
    2 * index + 1
}

/// Rows of bits, with a bit for each offset of a span. Each element has two rows.
pub(super) struct Marks<'a, 't> {
    span: Span<'a>,
    elements: &'t [Element],
    words: Vec<u64>,
    /// How many words a row has.
    width: usize,
}

/// Which ways are asked for.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Order {
    /// Only the first, which needs no look at how far a value could reach.
    First,
    Forward,
    Reversed,
}

/// What stands before a value. The two offsets differ where an `=` follows a name, as in `;a=1`.
#[derive(Clone, Copy)]
struct Introduction {
    lead_end: usize,
    value_start: usize,
}

/// The ways that are left for one element.
struct Choice {
    lead_start: usize,
    lead_end: usize,
    /// Where the element may end.
    stops: Range<usize>,
    /// The variable may be left out. That way is its last, or its first in reversed order.
    may_lack: bool,
    /// How many variables were found before this element.
    found_before: usize,
}

/// One way to place an element.
enum Placement {
    EndsAt(usize),
    LeftOut,
}

impl<'a, 't> Marks<'a, 't> {
    /// `None` if the elements do not fit.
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

    /// Fills the rows of an element from the row after them.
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
            let fits = self.get(next, at + len) && self.span.after_lead(element, at).is_some();
            self.set(element_row(index), at, fits);
        }
    }

    fn fill_variable(&mut self, index: usize) {
        let element = &self.elements[index];
        let row = element_row(index);
        let value = value_row(index);
        let next = element_row(index + 1);
        let offsets = self.span.start..self.span.text.len() + 1;
        // The characters from `at` to the nearest offset at which the value can end.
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
            let mut fits = distance <= element.most_characters();
            self.set(value, at, fits);
            // A variable with a lead is either left out, or stands here with that lead.
            if let Some(leads) = leads {
                let has_lead = leads.contains(byte_at(self.span.text, at));
                fits = self.get(next, at) || (has_lead && self.introduction(index, at).is_some());
            }
            self.set(row, at, fits);
        }
    }

    /// What introduces a value at `at`, if the rest then fits. A name may have an `=` after it, or
    /// have no value at all.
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

    /// All the ways to place the element `index` at `lead_start`.
    fn choice(&self, index: usize, lead_start: usize, found_before: usize, order: Order) -> Choice {
        let element = &self.elements[index];
        if element.is_literal() {
            let lead_end = lead_start + element.len();
            let stops = lead_end..lead_end + 1;
            return Choice { lead_start, lead_end, stops, may_lack: false, found_before };
        }
        let may_lack = leads(element).is_some() && self.get(element_row(index + 1), lead_start);
        let Some(Introduction { lead_end, value_start }) = self.introduction(index, lead_start)
        else {
            return Choice {
                lead_start,
                lead_end: lead_start,
                stops: 0..0,
                may_lack,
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
        Choice { lead_start, lead_end, stops: value_start..last_stop + 1, may_lack, found_before }
    }

    /// Takes the next way out of the `choice` of the element `index`.
    fn next_placement(&self, index: usize, choice: &mut Choice, order: Order) -> Option<Placement> {
        let is_literal = self.elements[index].is_literal();
        let lets_rest_fit = |&stop: &usize| {
            self.get(element_row(index + 1), stop) && (is_literal || self.span.is_boundary(stop))
        };
        let stop = match order {
            Order::First | Order::Forward => choice.stops.find(lets_rest_fit),
            Order::Reversed if choice.may_lack => None,
            Order::Reversed => choice.stops.rfind(lets_rest_fit),
        };
        match stop {
            Some(stop) => Some(Placement::EndsAt(stop)),
            None if choice.may_lack => {
                choice.may_lack = false;
                Some(Placement::LeftOut)
            }
            None => None,
        }
    }

    /// Adds the variables of each way to `found` in turn, until `take` takes one.
    pub(super) fn find_way(
        &self,
        found: &mut Vec<Found<'t>>,
        order: Order,
        take: &mut dyn FnMut(&[Found<'t>]) -> bool,
    ) -> bool {
        if self.elements.is_empty() {
            return take(found);
        }
        // A choice for each element that has been placed. The last is the next to try another way.
        let mut choices = vec![self.choice(0, self.span.start, found.len(), order)];
        while let Some(mut choice) = choices.pop() {
            let index = choices.len();
            let Some(placement) = self.next_placement(index, &mut choice, order) else {
                // This element has no further way, so the element before it tries its next.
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
