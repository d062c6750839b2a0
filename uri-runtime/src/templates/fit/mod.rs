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
        let outcome = guess(&span, elements, &mut self.found);
        if outcome == Guess::Fits {
            return true;
        }
        self.found.truncate(before);
        if outcome == Guess::NothingFits {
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

#[derive(Clone, Copy, PartialEq)]
enum Guess {
    Fits,
    /// The guess failed without having passed over any choice.
    NothingFits,
    /// The marks must decide.
    NotSure,
}

fn guess<'t>(span: &Span<'_>, elements: &'t [Element], found: &mut Vec<Found<'t>>) -> Guess {
    let text = span.text;
    let mut at = span.start;
    // What a failure means, which changes with the first choice that is passed over.
    let mut failure = Guess::NothingFits;
    for (index, element) in elements.iter().enumerate() {
        let after_lead = span.after_lead(element, at);
        if element.is_literal() {
            let Some(after) = after_lead else { return failure };
            at = after;
            continue;
        }
        // Without its lead, the variable is left out.
        let Some(start) = after_lead else { continue };
        if is_for_the_marks(span, element, start) {
            return Guess::NotSure;
        }
        // A variable with a lead could have been left out.
        if start > at {
            failure = Guess::NotSure;
        }

        let stops = span.stops(element, start);
        let rest = &elements[index + 1..];
        let stop = if rest.iter().all(Element::is_literal) {
            let Some(stop) = before_last_literals(text, rest, start, &stops) else {
                return failure;
            };
            stop
        } else {
            let stop = next_start(span, rest, start, stops);
            let could_go_on = stop < text.len() && !stops.contains(byte_at(text, stop));
            if could_go_on {
                failure = Guess::NotSure;
            }
            stop
        };
        if !span.is_boundary(stop) {
            return failure;
        }
        found.extend(Found::new(element, at, start..stop));
        at = stop;
    }
    if at == text.len() { Guess::Fits } else { failure }
}

/// Whether a variable whose value starts at `start` has a rule that only the marks check.
fn is_for_the_marks(span: &Span<'_>, element: &Element, start: usize) -> bool {
    let Raw { text, table } = span.uri;
    let in_head = start < table.path_start as usize;
    let has_ip_literal = || byte_at(text, table.host_start as usize) == b'[';
    element.prefix > 0 || element.is_named() || (in_head && (element.explodes || has_ip_literal()))
}

/// Where a value must end if only `literals` follow it. It is `None` if the value cannot reach that
/// far from `start`.
fn before_last_literals(
    text: &str,
    literals: &[Element],
    start: usize,
    stops: &Set,
) -> Option<usize> {
    let len = literals.iter().map(Element::len).sum();
    let stop = text.len().checked_sub(len)?;
    let is_reached = stop >= start && until(&text[..stop], start, stops) == stop;
    is_reached.then_some(stop)
}

/// The first offset from `at` on at which `elements` could start, or else the first of `stops`.
fn next_start(span: &Span<'_>, elements: &[Element], mut at: usize, stops: Set) -> usize {
    // Any variable up to the next literal may be left out, so each of them may come next.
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
