//! Parses a template (RFC 6570 2) into a flat list of *elements*.
//!
//! An element is either a stretch of literal text or a single variable. An expression with several
//! variables gives one element for each, and they all carry its operator:
//!
//! ```text
//! /users/{id}{?tab,page}
//!
//! /users/   Literal
//! id        Simple, first of its expression
//! tab       Query, first of its expression
//! page      Query
//! ```
//!
//! The text of all elements is kept in one string, which here is `/users/idtabpage`. Literal text
//! is percent-encoded at this point, so that expanding only has to copy it.

use alloc::borrow::Cow;
use alloc::collections::BTreeSet;
use alloc::string::String;
use alloc::vec::Vec;
use core::ops::Range;

pub use super::operator::Operator;
use crate::parse::grammar::diagnose;
use crate::parse::host::ip;
use crate::text::chars::search::{byte_at, skip, until};
use crate::text::chars::set::{ALPHA, AUTHORITY_END, DIGIT};
use crate::text::chars::unicode::{char_at, is_iprivate, is_ucschar};
use crate::text::percent::{escape_at, push_keeping_escapes};
use crate::text::{Component, Error, ErrorKind, Set};

const MAX_LEN: usize = 64 << 10;
const MAX_VARIABLES: usize = 1024;

/// The characters that stay unescaped in literal text and in the value of `{+x}`, which are the
/// unreserved and the reserved ones. The RFC's grammar for literals leaves out `'`, but its
/// examples use it.
pub(super) const ALLOWED: Set = Set::QUERY.with("#[]");
const VARCHAR: Set = ALPHA.union(DIGIT).with("_");

/// A parsed template. The fields are public because `uri_template!` prints them as a constant.
#[derive(Clone, Debug)]
pub struct Compiled {
    /// The template as it was written.
    pub text: Cow<'static, str>,
    /// The encoded literals and the variable names, one after another. Each element has a range of
    /// it.
    pub ascii: Cow<'static, str>,
    /// The literals and the variables. A literal `?`, `&` or `#` is always an element of its own,
    /// so that the list can be split there.
    pub elements: Cow<'static, [Element]>,
    /// The start and the end of the query in `elements`, if the query can be matched pair by pair.
    pub pairs: Option<(usize, usize)>,
}

/// A literal, or one variable of an expression.
#[derive(Clone, Copy, Debug, Default)]
pub struct Element {
    /// Where its literal text or its name starts in [`Compiled::ascii`].
    pub start: u32,
    /// Where that text ends.
    pub end: u32,
    /// The operator of its expression, or [`Operator::Literal`].
    pub operator: Operator,
    /// Whether it is the first variable of its expression, as `a` is in `{?a,b}`.
    pub is_first: bool,
    /// Whether a variable with the same name appears earlier in the template.
    pub is_repeat: bool,
    /// Whether it has the `*` modifier, as in `{/a*}`.
    pub explodes: bool,
    /// The length given by the `:` modifier, such as the 3 of `{a:3}`, or 0 if there is none.
    pub prefix: u16,
}

impl Element {
    /// The length of its literal text or its name.
    pub(crate) fn len(&self) -> usize {
        (self.end - self.start) as usize
    }

    pub(crate) fn is_literal(&self) -> bool {
        self.operator == Operator::Literal
    }

    /// Returns true for `{+x}` and `{#x}`, whose values keep reserved characters and escapes.
    pub(crate) fn is_reserved(&self) -> bool {
        self.operator.is_reserved()
    }

    /// Returns true for `{;x}`, `{?x}` and `{&x}`, which expand to `name=value`.
    pub(crate) fn is_named(&self) -> bool {
        self.operator.is_named()
    }

    /// The most characters that its value can have.
    pub(super) fn most_characters(&self) -> usize {
        if self.prefix > 0 { self.prefix.into() } else { crate::text::MAX_LEN }
    }

    /// The character that is written before the first value of its expression.
    pub(crate) fn opener(&self) -> Option<u8> {
        self.operator.opener()
    }

    /// The character that is written before its value if all variables of its expression are
    /// defined. In `{?a,b}`, that is `?` for `a` and `&` for `b`.
    pub(crate) fn lead(&self) -> Option<u8> {
        if self.is_first { self.opener() } else { Some(self.separator()) }
    }

    /// The character that is written between the values of its expression.
    pub(crate) fn separator(&self) -> u8 {
        self.operator.separator()
    }
}

pub(crate) fn compile(text: &str) -> Result<Compiled, Error> {
    if text.len() > MAX_LEN {
        return Err(Error::new(ErrorKind::TemplateTooLong));
    }
    let mut parser = Parser { text, host: host_of(text), ..Parser::default() };
    while parser.at < text.len() {
        match byte_at(text, parser.at) {
            b'{' => parser.expression()?,
            _ => parser.literal()?,
        }
    }
    let Parser { ascii, elements, .. } = parser;
    let pairs = pairs(&elements, &ascii);
    let text = String::from(text).into();
    Ok(Compiled { text, ascii: ascii.into(), elements: elements.into(), pairs })
}

/// Returns the range of the host and the port in a template, or an empty range if it has none.
///
/// This runs before the expressions are parsed, and simply stops at the first `/`, `?` or `#` after
/// the `//`, even inside braces. So the range for `//h:1{/x}` is `h:1{`. The extra brace does no
/// harm, since the range is only used to decide which literal text may keep its brackets.
fn host_of(text: &str) -> Range<usize> {
    let Some(slashes) = text.find("//") else { return 0..0 };
    if text[..slashes].contains(['/', '?', '#']) {
        return 0..0;
    }
    let start = slashes + "//".len();
    let end = until(text, start, &AUTHORITY_END);
    match text[start..end].rfind('@') {
        Some(at_sign) => start + at_sign + 1..end,
        None => start..end,
    }
}

#[derive(Default)]
struct Parser<'a> {
    text: &'a str,
    at: usize,
    host: Range<usize>,
    ascii: String,
    elements: Vec<Element>,
    names: BTreeSet<&'a str>,
    /// How many variables have been parsed, counting repeated names each time.
    variable_count: usize,
}

impl<'a> Parser<'a> {
    /// Skips characters of `set` and percent escapes from `at` on, and returns the offset after
    /// them.
    fn span(&self, mut at: usize, set: &Set) -> usize {
        loop {
            at = skip(self.text, at, set);
            match escape_at(self.text.as_bytes(), at) {
                Some(_) => at += 3,
                None => return at,
            }
        }
    }

    fn literal(&mut self) -> Result<(), Error> {
        let text = self.text;
        let start = self.at;
        let end = match char_at(text, start) {
            '?' | '&' | '#' => start + 1,
            _ => self.literal_end(start),
        };
        if end == start {
            return Err(match byte_at(text, start) {
                b'}' => self.error_at(ErrorKind::UnmatchedBrace, start),
                _ => diagnose::character(text, start, Component::Path, true)
                    .without_component()
                    .hidden_in(text),
            });
        }
        self.push_literal(start..end);
        self.at = end;
        Ok(())
    }

    /// Encodes the literal text in `range` and adds it as an element. RFC 6570 lets brackets
    /// through everywhere, but a URI allows them only in the host, so any others are escaped.
    fn push_literal(&mut self, range: Range<usize>) {
        let start = self.ascii.len();
        let text = self.text;
        let in_host = |at: usize| at.clamp(range.start, range.end);
        let host_start = in_host(self.host.start);
        let host_end = in_host(self.host.end);
        let elsewhere = const { &ALLOWED.without("[]") };
        push_keeping_escapes(&mut self.ascii, &text[range.start..host_start], elsewhere, false);
        push_keeping_escapes(&mut self.ascii, &text[host_start..host_end], &ALLOWED, false);
        push_keeping_escapes(&mut self.ascii, &text[host_end..range.end], elsewhere, false);
        let end = self.ascii.len() as u32;
        self.elements.push(Element {
            start: start as u32,
            end,
            operator: Operator::Literal,
            ..Element::default()
        });
    }

    /// Returns where the literal text from `at` on ends. That is at a `?`, `&` or `#`, or at a
    /// character that literal text cannot have, such as `{`.
    fn literal_end(&self, mut at: usize) -> usize {
        loop {
            at = self.span(at, const { &ALLOWED.without("?&#") });
            match self.text[at..].chars().next() {
                Some(found) if is_ucschar(found) || is_iprivate(found) => at += found.len_utf8(),
                _ => return at,
            }
        }
    }

    /// Parses one `{…}`, and adds an element for each of its variables.
    fn expression(&mut self) -> Result<(), Error> {
        let open = self.at;
        let close = self.text[open + 1..].find(['{', '}']).map(|len| open + 1 + len);
        if close.is_none_or(|close| byte_at(self.text, close) == b'{') {
            return Err(self.error_at(ErrorKind::UnmatchedBrace, open));
        }
        let first_byte = byte_at(self.text, open + 1);
        if matches!(first_byte, b'=' | b',' | b'!' | b'@' | b'|') {
            return Err(self.error_at(ErrorKind::ReservedOperator, open + 1));
        }
        let operator = Operator::after_brace(first_byte);
        if operator != Operator::Simple {
            self.at += 1;
        }
        let first = self.elements.len();
        while byte_at(self.text, self.at) != b'}' {
            // Step over what comes before the variable, which is the brace, the operator or a
            // comma.
            self.at += 1;
            self.variable(operator)?;
        }
        self.elements[first].is_first = true;
        self.at += 1;
        Ok(())
    }

    fn variable(&mut self, operator: Operator) -> Result<(), Error> {
        let name = self.name()?;
        let modifier = self.modifier()?;
        self.variable_count += 1;
        if self.variable_count > MAX_VARIABLES {
            return Err(Error::new(ErrorKind::TemplateTooLong));
        }
        let is_new = self.names.insert(name);
        let start = self.ascii.len() as u32;
        self.ascii.push_str(name);
        self.elements.push(Element {
            start,
            end: self.ascii.len() as u32,
            operator,
            is_first: false,
            is_repeat: !is_new,
            explodes: modifier == "*",
            // `ip::number` parses the digits of a string and ignores all other characters. So `:12`
            // gives 12, while `*` and an empty modifier give 0.
            prefix: ip::number(modifier, 0, modifier.len(), 10) as u16,
        });
        Ok(())
    }

    /// `varname = varchar *( ["."] varchar )`
    fn name(&mut self) -> Result<&'a str, Error> {
        let start = self.at;
        let mut end = self.span(start, &VARCHAR);
        while end > start && byte_at(self.text, end) == b'.' {
            let next_end = self.span(end + 1, &VARCHAR);
            if next_end == end + 1 {
                break;
            }
            end = next_end;
        }
        if !matches!(byte_at(self.text, end), b',' | b'}' | b':' | b'*') {
            return Err(self.error_at(ErrorKind::InvalidVariable, end));
        }
        if end == start {
            return Err(self.error_at(ErrorKind::MissingVariable, start));
        }
        self.at = end;
        Ok(&self.text[start..end])
    }

    /// Parses the modifier after a name, and returns its text. That is `*`, or `:` and a number
    /// from 1 to 9999, or nothing.
    fn modifier(&mut self) -> Result<&'a str, Error> {
        let start = self.at;
        let end = match byte_at(self.text, start) {
            b'*' => start + 1,
            b':' => skip(self.text, start + 1, &DIGIT),
            _ => start,
        };
        let modifier = &self.text[start..end];
        let is_length = |digits: &str| (1..=4).contains(&digits.len()) && !digits.starts_with('0');
        let ends_variable = matches!(byte_at(self.text, end), b',' | b'}');
        if !ends_variable || !modifier.strip_prefix(':').is_none_or(is_length) {
            return Err(self.error_at(ErrorKind::InvalidModifier, start));
        }
        self.at = end;
        Ok(modifier)
    }

    fn error_at(&self, kind: ErrorKind, at: usize) -> Error {
        Error::new(kind).offset_at(at).found(char_at(self.text, at)).hidden_in(self.text)
    }
}

/// Returns the start and the end of the query in `elements`, if it can be matched pair by pair, and
/// so in any order. For that, the query must consist only of `{?a}` and `{&a}` expressions and of
/// pairs such as `b={b}`. A query such as `?{+rest}` does not qualify, and is matched from left to
/// right.
fn pairs(elements: &[Element], ascii: &str) -> Option<(usize, usize)> {
    // A delimiter is either a literal element of its own, or the operator of an expression.
    let delimiter = |element: &Element| match element.operator {
        Operator::Literal => Some(byte_at(ascii, element.start as usize)),
        operator => operator.opener(),
    };
    let starts_fragment = |element| delimiter(element) == Some(b'#');
    let starts_query =
        |element: &Element| delimiter(element) == Some(b'?') || element.operator.is_query();
    let end = elements.iter().position(starts_fragment).unwrap_or(elements.len());
    let start = elements[..end].iter().position(starts_query)?;

    let may_follow = |before: &Element, next: &Element| match (before.operator, next.operator) {
        // `{?a,b}` is one query, but `{?a}{?b}` can write a second `?`.
        (Operator::Query, Operator::Query) => !next.is_first,
        _ if delimiter(next) == Some(b'&') => true,
        // In `{?a}x`, the `x` would be part of a pair that may be absent.
        (Operator::Query | Operator::Continuation, _) => false,
        (_, operator) => matches!(operator, Operator::Literal | Operator::Simple) && !next.explodes,
    };
    let is_regular = elements[start..end].windows(2).all(|pair| may_follow(&pair[0], &pair[1]));
    is_regular.then_some((start, end))
}
