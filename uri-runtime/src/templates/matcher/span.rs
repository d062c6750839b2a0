//! The rules for what a single element can match in a URI. Both the guess and the marks are built
//! on them.
//!
//! A variable matches a *lead* and then a value. The lead is the delimiter that its operator
//! writes, followed by the name if the operator writes that too. It is `/` for `{/a}`, `;a` for
//! `{;a}`, and nothing for `{a}`. A literal is treated as a lead without a value. (`Element::lead`
//! returns only the delimiter, without the name.)
//!
//! How far a value can extend depends on where it is. `{a}` stops at a `/` in the path, but in the
//! query it goes on over a `/` and stops at a `&`.

use core::ops::Range;

use crate::templates::Template;
use crate::templates::syntax::{Element, Operator};
use crate::text::chars::search::byte_at;
use crate::text::chars::set::AUTHORITY_END;
use crate::text::percent::escape_at;
use crate::text::{Raw, Set};

/// A variable, and the range of the URI that it matched. The range does not include the leading
/// delimiter. It does include the name for `{;a}`, `{?a}` and `{&a}`, as in `a=1`. If a query is
/// matched pair by pair, `captures.rs` gives each variable of `{?a}` and `{&a}` the range of the
/// whole query instead.
#[derive(Clone)]
pub(crate) struct Found<'t> {
    pub(crate) element: &'t Element,
    pub(crate) range: Range<usize>,
}

impl<'t> Found<'t> {
    /// Records a variable whose lead starts at `at`. Returns `None` if it matched nothing at all,
    /// neither a lead nor a value, since it is then undefined.
    pub(super) fn new(element: &'t Element, at: usize, value: Range<usize>) -> Option<Found<'t>> {
        let start = if element.is_named() { at + 1 } else { value.start };
        (at < value.end).then_some(Found { element, range: start..value.end })
    }
}

/// The part of `uri` that some elements of `template` must match. All offsets are offsets in the
/// whole URI.
pub(super) struct Span<'a> {
    pub(super) template: &'a Template,
    pub(super) uri: &'a Raw<'a>,
    pub(super) start: usize,
    /// The text of `uri` up to the end of the part.
    pub(super) text: &'a str,
}

impl<'a> Span<'a> {
    pub(super) fn new(template: &'a Template, uri: &'a Raw<'a>, range: Range<usize>) -> Span<'a> {
        Span { template, uri, start: range.start, text: &uri.text[..range.end] }
    }

    /// Returns the offset after the lead of `element`, or `None` if the text does not have that
    /// lead at `at`.
    #[inline(always)]
    pub(super) fn after_lead(&self, element: &Element, mut at: usize) -> Option<usize> {
        if !element.is_literal() {
            let Some(leads) = leads(element) else { return Some(at) };
            if !leads.contains(byte_at(self.text, at)) {
                return None;
            }
            at += 1;
            if !element.is_named() {
                return Some(at);
            }
        }
        let expected = self.template.bytes_of(element);
        let found = self.text.as_bytes().get(at..at + expected.len())?;
        (found == expected || self.is_alike(at, expected)).then_some(at + expected.len())
    }

    /// Returns true if the text has `expected` at `start`, ignoring case in the scheme, in the host
    /// and in the digits of an escape.
    fn is_alike(&self, start: usize, expected: &[u8]) -> bool {
        let text = self.text.as_bytes();
        let table = &self.uri.table;
        expected.iter().zip(start..).all(|(byte, at)| {
            let has_no_case = || {
                at < table.scheme_end as usize
                    || (table.host_start..table.host_end).contains(&(at as u32))
                    || self.is_in_escape(at)
            };
            text[at] == *byte || (text[at].eq_ignore_ascii_case(byte) && has_no_case())
        })
    }

    /// Returns the delimiters that end a value of `element` in the component at the offset `at`.
    pub(super) fn stops(&self, element: &Element, at: usize) -> Set {
        let table = &self.uri.table;
        let at = at as u32;
        let stops = match at {
            _ if element.is_reserved() => return Set::EMPTY,
            _ if (table.host_start..table.host_end).contains(&at) => AUTHORITY_END,
            _ if at < table.path_start => const { AUTHORITY_END.with(":@") },
            _ if table.path_end < at && at <= table.query_end => const { Set::of("&#") },
            _ => AUTHORITY_END,
        };
        // A variable with `*` continues over its own separator, as `{/a*}` does over a `/`.
        match (element.explodes, element.operator) {
            (true, _) => stops.minus(Set::EMPTY.with_byte(element.separator())),
            (false, Operator::Parameter) => stops.with_byte(b';'),
            (false, _) => stops,
        }
    }

    /// Returns true if a value of `element` cannot include the byte at `at`.
    #[inline]
    pub(super) fn ends_value(&self, element: &Element, at: usize) -> bool {
        let byte = byte_at(self.text, at);
        // Most bytes are not a delimiter in any component, and that is quick to check.
        let is_delimiter = const { AUTHORITY_END.with(":@&;") }.contains(byte);
        is_delimiter
            && (self.stops(element, at).contains(byte) || self.starts_other_pair(element, at))
    }

    /// Returns true if a pair with a different name starts at `at`. `{;x*}` and `{&x*}` continue
    /// over their separator only if their own name follows it, so `{;x*}` matches `;x=1;x=2` but
    /// stops before `;y=3`.
    fn starts_other_pair(&self, element: &Element, at: usize) -> bool {
        let ends_name = |after| b"\0=;&/?#".contains(&byte_at(self.text, after));
        element.is_named()
            && byte_at(self.text, at) == element.separator()
            && !self.after_lead(element, at).is_some_and(ends_name)
    }

    /// Returns the furthest offset at which a value that starts at `start` can end.
    pub(super) fn reach(&self, element: &Element, start: usize) -> usize {
        if element.prefix == 0 {
            let end = self.text.len();
            return (start..end).find(|&at| self.ends_value(element, at)).unwrap_or(end);
        }
        let mut characters = 0;
        for at in start..self.text.len() {
            characters += usize::from(self.is_boundary(at));
            if characters > element.most_characters() || self.ends_value(element, at) {
                return at;
            }
        }
        self.text.len()
    }

    fn is_in_escape(&self, at: usize) -> bool {
        [1, 2].iter().any(|&back| byte_at(self.text, at.wrapping_sub(back)) == b'%')
    }

    /// Returns true if a value can end at `at`. It cannot end inside an escape, or between the
    /// escapes of one character, such as those of `%C3%A9`.
    pub(super) fn is_boundary(&self, at: usize) -> bool {
        let continues_character =
            || matches!(escape_at(self.text.as_bytes(), at), Some(0x80..=0xBF));
        at == self.text.len() || !(self.is_in_escape(at) || continues_character())
    }
}

/// Returns the bytes that the lead of a variable can start with, or `None` if it has no lead. There
/// can be two, since an earlier variable may be absent: the `b` of `{?a,b}` follows either a `&` or
/// a `?`.
pub(super) fn leads(element: &Element) -> Option<Set> {
    match element.operator {
        Operator::Query | Operator::Continuation => Some(const { Set::of("?&") }),
        Operator::Fragment if !element.is_first => Some(const { Set::of("#,") }),
        _ => element.lead().map(|lead| Set::EMPTY.with_byte(lead)),
    }
}
