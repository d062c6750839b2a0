//! Matches a sequence of template elements against a part of a URI, in linear time.
//!
//! There is often more than one way to match. The rule is that each variable in turn, from the
//! left, takes the shortest text that lets the rest match, and that an optional variable gets a
//! value if it can. So `{a}-{b}.txt` splits `x-y-z.txt` into `x` and `y-z`. `span.rs` says what a
//! single element can match, which is a *lead* such as the `/` of `{/a}` and then a value.
//! `marks.rs` implements the rule for any elements, with a table of bits called the *marks*.
//!
//! Before it builds that table, this file tries a guess, which makes matching five times as fast.
//! The guess goes through the text once, and ends each variable at the first place where the next
//! element could start. In the example, `a` ends at the first `-`, and the rest matches. The guess
//! never skips a shorter choice, so if it matches, it is the right answer.
//!
//! But the guess can end a variable too early. For `{+a}/{b}` and `x/y/z`, it ends `a` at the first
//! `/`, and then fails because `b` cannot contain the second one. In that case the marks decide.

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

/// Matches elements of `template` against parts of `uri`, and collects the variables in `found`.
pub(crate) struct Matcher<'t, 'u> {
    pub(crate) template: &'t Template,
    pub(crate) uri: Raw<'u>,
    pub(crate) found: Vec<Found<'t>>,
}

impl<'t, 'u> Matcher<'t, 'u> {
    pub(crate) fn new(template: &'t Template, uri: Raw<'u>) -> Self {
        Matcher { template, uri, found: Vec::new() }
    }

    /// Returns true if `elements` match the whole of `range`, and then adds their variables to
    /// `found`.
    pub(super) fn match_range(&mut self, elements: &'t [Element], range: Range<usize>) -> bool {
        if elements.is_empty() {
            return range.is_empty();
        }
        let span = Span::new(self.template, &self.uri, range);
        let before = self.found.len();
        let outcome = guess(&span, elements, &mut self.found);
        if outcome == Guess::Matches {
            return true;
        }
        self.found.truncate(before);
        if outcome == Guess::NoMatch {
            return false;
        }
        let Some(marks) = Marks::new(span, elements) else { return false };
        marks.find_way(&mut self.found, Order::First, &mut |_| true)
    }

    /// Calls `take` with each way in which `elements` match `range`, until it returns true. Routes
    /// need this, because the type of a field may reject the text that the first way gives it.
    ///
    /// For `{a}-{b}` and `x-y-z`, `a` is first `x` and then `x-y`. If `is_reversed` is set, the
    /// ways come in the opposite order.
    pub(crate) fn each_way(
        &mut self,
        elements: &'t [Element],
        range: Range<usize>,
        is_reversed: bool,
        take: &mut dyn FnMut(&[Found<'t>]) -> bool,
    ) {
        if !self.match_range(elements, range.clone()) {
            return;
        }
        // The first way is usually accepted, and then the marks may never have to be built.
        if !is_reversed && take(&self.found) {
            return;
        }
        self.found.clear();
        let span = Span::new(self.template, &self.uri, range);
        let Some(marks) = Marks::new(span, elements) else { return };
        // In forward order, the marks start with the way that `take` has just rejected, so skip
        // that.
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

/// The outcome of [`guess`].
#[derive(Clone, Copy, PartialEq)]
enum Guess {
    Matches,
    /// The guess failed, and there was no other choice that it could have made.
    NoMatch,
    /// The guess failed or gave up, but the elements may still match. The marks must decide.
    NotSure,
}

/// Tries to match in a single pass, without ever going back. The variables are added to `found`,
/// where the caller must discard them unless the result is a match.
fn guess<'t>(span: &Span<'_>, elements: &'t [Element], found: &mut Vec<Found<'t>>) -> Guess {
    let text = span.text;
    let mut at = span.start;
    // What to return if the guess fails. This becomes `NotSure` as soon as the guess makes a choice
    // that had an alternative.
    let mut failure = Guess::NoMatch;
    for (index, element) in elements.iter().enumerate() {
        let after_lead = span.after_lead(element, at);
        if element.is_literal() {
            let Some(after) = after_lead else { return failure };
            at = after;
            continue;
        }
        // If the lead is not here, such as the `/` of `{/a}`, the variable is absent.
        let Some(start) = after_lead else { continue };
        if needs_marks(span, element, start) {
            return Guess::NotSure;
        }
        // The lead is here, but it might belong to a later element, with this variable absent.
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
            // If nothing forces the value to end here, a longer one is an alternative.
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
    if at == text.len() { Guess::Matches } else { failure }
}

/// Returns true if a variable whose value starts at `start` has a rule that the guess does not
/// implement. These are a length limit, as in `{a:3}`, and a name before the value, as in `{;a}`.
/// In the scheme and the authority, the guess also gives up if the variable has a `*`, or if the
/// URI has a host in brackets such as `[::1]`.
fn needs_marks(span: &Span<'_>, element: &Element, start: usize) -> bool {
    let Raw { text, table } = span.uri;
    let in_head = start < table.path_start as usize;
    let has_ip_literal = || byte_at(text, table.host_start as usize) == b'[';
    element.prefix > 0 || element.is_named() || (in_head && (element.explodes || has_ip_literal()))
}

/// Returns where a value must end if it is followed only by `literals`. It must leave exactly
/// enough room for them, so in `{a}.txt` it ends four bytes before the end of `text`. Returns
/// `None` if the value cannot extend from `start` to there, because the text is too short or one of
/// `stops` is in the way.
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

/// Returns the first offset from `at` on where `elements` could start. The search also ends at a
/// byte of `stops`, and at the end of the text.
fn next_start(span: &Span<'_>, elements: &[Element], mut at: usize, stops: Set) -> usize {
    // Collect the bytes that the next element could start with. Every variable before the next
    // literal may be absent, so any of them, or that literal, may come next.
    let mut halts = stops;
    for element in elements {
        if element.is_literal() {
            let first = byte_at(span.template.text_of(element), 0);
            halts =
                halts.with_byte(first.to_ascii_lowercase()).with_byte(first.to_ascii_uppercase());
            break;
        }
        // A variable without a lead can start anywhere.
        let Some(leads) = leads(element) else { return at };
        halts = halts.union(leads);
    }
    loop {
        at = until(span.text, at, &halts);
        // Only the first byte of a literal was searched for, so go on if the rest of it is not
        // there.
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
