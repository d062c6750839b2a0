//! Fits a sequence of elements to a text, in linear time.
//!
//! The rule: each variable, from the left, takes the shortest text that lets the rest fit, and a
//! variable that may be left out is taken if it can be. `span.rs` says what one element can take,
//! and `marks.rs` follows the rule for any elements.
//!
//! This file first tries a guess, which makes matching five times as fast. The guess goes forward
//! once, and ends each variable where the next element could start. For `{a}-{b}.txt` and
//! `x-y-z.txt`, `a` ends at the first `-`, and the rest fits. No shorter choice was passed over, so
//! a guess that fits is the answer. But a guess can be too short: for `{+a}/{b}` and `x/y/z`, it
//! ends `a` at the first `/`, and `b` cannot hold the second. Then the marks decide.

mod marks;
mod span;

use alloc::vec::Vec;
use core::ops::Range;

use self::marks::{Marks, Order};
pub(crate) use self::span::Found;
use self::span::{Span, leads};
use super::Template;
use super::syntax::Element;
use crate::text::chars::search::{byte_at, until};
use crate::text::{Raw, Set};

pub(crate) struct Fitter<'t, 'u> {
    pub(crate) template: &'t Template,
    pub(crate) uri: Raw<'u>,
    pub(crate) found: Vec<Found<'t>>,
}

impl<'t, 'u> Fitter<'t, 'u> {
    pub(crate) fn new(template: &'t Template, uri: Raw<'u>) -> Self {
        Fitter { template, uri, found: Vec::new() }
    }

    /// Whether `elements` fit all of `range`. If so, their variables are added to `found`.
    pub(super) fn fit(&mut self, elements: &'t [Element], range: Range<usize>) -> bool {
        if elements.is_empty() {
            return range.is_empty();
        }
        let span = Span::new(self.template, &self.uri, range);
        let before = self.found.len();
        let mut had_choice = false;
        if guess(&span, elements, &mut self.found, &mut had_choice).is_some() {
            return true;
        }
        self.found.truncate(before);
        if !had_choice {
            return false;
        }
        let Some(marks) = Marks::new(span, elements) else { return false };
        marks.find_way(&mut self.found, Order::First, &mut |_| true)
    }

    /// Gives `take` each way to fit, until it takes one. The first way is that of
    /// [`fit`](Self::fit), unless the order is reversed.
    pub(crate) fn each_way(
        &mut self,
        elements: &'t [Element],
        range: Range<usize>,
        is_reversed: bool,
        take: &mut dyn FnMut(&[Found<'t>]) -> bool,
    ) {
        if !self.fit(elements, range.clone()) {
            return;
        }
        // Most links need no second way, and so no marks.
        if !is_reversed && take(&self.found) {
            return;
        }
        self.found.clear();
        let span = Span::new(self.template, &self.uri, range);
        let Some(marks) = Marks::new(span, elements) else { return };
        // Going forward, the marks start with the way that `take` has just refused.
        let mut skips_next = !is_reversed;
        let mut take_if_new = |found: &[Found<'t>]| {
            if skips_next {
                skips_next = false;
                return false;
            }
            take(found)
        };
        let order = if is_reversed { Order::Reversed } else { Order::Forward };
        marks.find_way(&mut self.found, order, &mut take_if_new);
    }
}

/// If the guess fails and has not `had_choice`, the elements fit in no way.
fn guess<'t>(
    span: &Span<'_>,
    elements: &'t [Element],
    found: &mut Vec<Found<'t>>,
    had_choice: &mut bool,
) -> Option<()> {
    let text = span.text;
    let mut at = span.start;
    for (index, element) in elements.iter().enumerate() {
        let start = match (span.after_lead(element, at), element.is_literal()) {
            (after, true) => {
                at = after?;
                continue;
            }
            (None, false) => continue,
            (Some(start), false) => start,
        };
        let stops = span.stops(element, start);
        let rest = &elements[index + 1..];
        let stop = if rest.iter().all(Element::is_literal) {
            let len = rest.iter().map(|element| (element.end - element.start) as usize).sum();
            let is_reached =
                |&stop: &usize| stop >= start && until(&text[..stop], start, &stops) == stop;
            text.len().checked_sub(len).filter(is_reached)
        } else {
            let stop = next_start(span, rest, start, stops);
            *had_choice |= stop < text.len() && !stops.contains(byte_at(text, stop));
            Some(stop)
        };
        // Leaving the variable out is a choice too. What only the marks check is left to them.
        let in_head = start < span.uri.table.path_start as usize;
        let has_ip_literal = || byte_at(span.uri.text, span.uri.table.host_start as usize) == b'[';
        let is_unusual = element.prefix > 0
            || element.is_named()
            || (in_head && (element.explodes || has_ip_literal()));
        *had_choice |= start > at || is_unusual;
        let stop = stop.filter(|&stop| !is_unusual && span.is_boundary(stop))?;
        found.extend(Found::new(element, at, start..stop));
        at = stop;
    }
    (at == text.len()).then_some(())
}

/// The first offset from `at` on at which `elements` could start, or else the first of `stops`.
fn next_start(span: &Span<'_>, elements: &[Element], mut at: usize, stops: Set) -> usize {
    let mut halts = stops;
    for element in elements {
        if element.is_literal() {
            let first = byte_at(span.template.text_of(element), 0);
            halts =
                halts.with_byte(first.to_ascii_lowercase()).with_byte(first.to_ascii_uppercase());
            break;
        }
        let Some(leads) = leads(element) else { return at };
        halts = halts.union(leads);
    }
    loop {
        at = until(span.text, at, &halts);
        let is_false_start = at < span.text.len()
            && !stops.contains(byte_at(span.text, at))
            && elements[0].is_literal()
            && span.after_lead(&elements[0], at).is_none();
        if !is_false_start {
            return at;
        }
        at += 1;
    }
}
