//! Takes a template apart (RFC 6570 2).

use alloc::borrow::Cow;
use alloc::collections::BTreeSet;
use alloc::string::String;
use alloc::vec::Vec;
use core::ops::Range;

use crate::parse::grammar::diagnose;
use crate::parse::host::ip;
use crate::text::chars::search::{byte_at, skip, until};
use crate::text::chars::set::{ALPHA, AUTHORITY_END, DIGIT};
use crate::text::chars::unicode::{char_at, is_iprivate, is_ucschar};
use crate::text::percent::{escape_at, push_keeping_escapes};
use crate::text::{Component, Error, ErrorKind, Set};

const MAX_LEN: usize = 64 << 10;
const MAX_VARIABLES: usize = 1024;

/// The unreserved and the reserved characters. The RFC's grammar for literals leaves out `'`, but
/// its examples have it.
pub(super) const ALLOWED: Set = Set::QUERY.with("#[]");
const VARCHAR: Set = ALPHA.union(DIGIT).with("_");

/// The operator of a literal.
pub(crate) const LITERAL: u8 = 0;
/// Stands for the operator of `{x}`, which has none. No template can use a comma as an operator.
pub(crate) const SIMPLE: u8 = b',';

/// A template and its elements.
#[derive(Clone, Debug)]
pub struct Compiled {
    /// The text as it was given.
    pub text: Cow<'static, str>,
    /// The encoded literals and the names.
    pub ascii: Cow<'static, str>,
    /// The literals and the variables. A literal `?`, `&` or `#` is an element of its own.
    pub elements: Cow<'static, [Element]>,
    /// The first element of the query and the first after it, if it can be matched pair by pair.
    pub pairs: Option<(usize, usize)>,
}

/// A literal, or one variable of an expression.
#[derive(Clone, Copy, Debug, Default)]
pub struct Element {
    /// Where its text starts in `ascii`.
    pub start: u32,
    /// Where that ends.
    pub end: u32,
    /// The operator of its expression.
    pub operator: u8,
    /// It starts its expression.
    pub is_first: bool,
    /// An earlier element has the same name.
    pub is_repeat: bool,
    /// It has the `*` modifier.
    pub explodes: bool,
    /// The number of the `:` modifier, or 0.
    pub prefix: u16,
}

impl Element {
    pub(crate) fn is_literal(&self) -> bool {
        self.operator == LITERAL
    }

    /// Reserved characters and escapes pass.
    pub(crate) fn is_reserved(&self) -> bool {
        matches!(self.operator, b'+' | b'#')
    }

    /// It expands to `name=value`.
    pub(crate) fn is_named(&self) -> bool {
        matches!(self.operator, b';' | b'?' | b'&')
    }

    /// The most characters that its value can have.
    pub(super) fn most_characters(&self) -> usize {
        if self.prefix > 0 { self.prefix.into() } else { crate::text::MAX_LEN }
    }

    /// What stands before the first value of the expression (RFC 6570 appendix A).
    pub(crate) fn opener(&self) -> Option<u8> {
        Some(self.operator).filter(|operator| !matches!(*operator, SIMPLE | b'+'))
    }

    /// What stands before its value if all variables of its expression are defined.
    pub(crate) fn lead(&self) -> Option<u8> {
        if self.is_first { self.opener() } else { Some(self.separator()) }
    }

    /// What stands between its values.
    pub(crate) fn separator(&self) -> u8 {
        match self.operator {
            b'+' | b'#' => b',',
            b'?' => b'&',
            operator => operator,
        }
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

/// Where the host of a template stands. `{/x}` and `{?x}` end it, since they hold a delimiter.
fn host_of(text: &str) -> Range<usize> {
    let Some(slashes) = text.find("//").filter(|&at| !text[..at].contains(['/', '?', '#'])) else {
        return 0..0;
    };
    let start = slashes + "//".len();
    let end = until(text, start, &AUTHORITY_END);
    text[start..end].rfind('@').map_or(start, |at| start + at + 1)..end
}

#[derive(Default)]
struct Parser<'a> {
    text: &'a str,
    at: usize,
    host: Range<usize>,
    ascii: String,
    elements: Vec<Element>,
    names: BTreeSet<&'a str>,
    uses: usize,
}

impl<'a> Parser<'a> {
    fn push(&mut self, text: &str, operator: u8) -> &mut Element {
        let start = self.ascii.len() as u32;
        push_keeping_escapes(&mut self.ascii, text, &ALLOWED, false);
        let end = self.ascii.len() as u32;
        let index = self.elements.len();
        self.elements.push(Element { start, end, operator, ..Element::default() });
        &mut self.elements[index]
    }

    /// The offset after the characters of `set` and the escapes from `at` on.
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
                b'}' => self.refuse(ErrorKind::UnmatchedBrace, start),
                _ => diagnose::character(text, start, Component::Path, true)
                    .without_component()
                    .hidden_in(text),
            });
        }
        self.push_literal(start..end);
        self.at = end;
        Ok(())
    }

    /// A bracket is valid only in the host, so any other is escaped.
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
        self.push("", LITERAL).start = start as u32;
    }

    fn literal_end(&self, mut at: usize) -> usize {
        loop {
            at = self.span(at, const { &ALLOWED.without("?&#") });
            match self.text[at..].chars().next() {
                Some(found) if is_ucschar(found) || is_iprivate(found) => at += found.len_utf8(),
                _ => return at,
            }
        }
    }

    fn expression(&mut self) -> Result<(), Error> {
        let open = self.at;
        let close = self.text[open + 1..].find(['{', '}']).map(|len| open + 1 + len);
        if close.is_none_or(|close| byte_at(self.text, close) == b'{') {
            return Err(self.refuse(ErrorKind::UnmatchedBrace, open));
        }
        let operator = match byte_at(self.text, open + 1) {
            operator @ (b'+' | b'#' | b'.' | b'/' | b';' | b'?' | b'&') => operator,
            b'=' | b',' | b'!' | b'@' | b'|' => {
                return Err(self.refuse(ErrorKind::ReservedOperator, open + 1));
            }
            _ => SIMPLE,
        };
        self.at += usize::from(operator != SIMPLE);
        let first = self.elements.len();
        while byte_at(self.text, self.at) != b'}' {
            // Past the brace, the operator or a comma.
            self.at += 1;
            self.variable(operator)?;
        }
        self.elements[first].is_first = true;
        self.at += 1;
        Ok(())
    }

    fn variable(&mut self, operator: u8) -> Result<(), Error> {
        let text = self.text;
        let start = self.at;
        let mut end = self.span(start, &VARCHAR);
        while end > start && byte_at(text, end) == b'.' && self.span(end + 1, &VARCHAR) > end + 1 {
            end = self.span(end + 1, &VARCHAR);
        }
        let is_last = |at| matches!(byte_at(text, at), b',' | b'}');
        if end == start && (is_last(end) || matches!(byte_at(text, end), b':' | b'*')) {
            return Err(self.refuse(ErrorKind::MissingVariable, start));
        }
        self.at = match byte_at(text, end) {
            b'*' => end + 1,
            b':' => skip(text, end + 1, &DIGIT),
            _ if is_last(end) => end,
            _ => return Err(self.refuse(ErrorKind::InvalidVariable, end)),
        };
        let is_length = (2..=5).contains(&(self.at - end)) && byte_at(text, end + 1) != b'0';
        if !is_last(self.at) || (byte_at(text, end) == b':' && !is_length) {
            return Err(self.refuse(ErrorKind::InvalidModifier, end));
        }
        self.uses += 1;
        if self.uses > MAX_VARIABLES {
            return Err(Error::new(ErrorKind::TemplateTooLong));
        }
        let is_repeat = !self.names.insert(&text[start..end]);
        let prefix = ip::number(text, end, self.at, 10) as u16;
        let element = self.push(&text[start..end], operator);
        element.is_repeat = is_repeat;
        element.explodes = byte_at(text, end) == b'*';
        element.prefix = prefix;
        Ok(())
    }

    fn refuse(&self, kind: ErrorKind, at: usize) -> Error {
        Error::new(kind).offset_at(at).found(char_at(self.text, at)).hidden_in(self.text)
    }
}

/// The elements of a query that is made of `{?a}` or `{&a}` expressions and of pairs such as
/// `b={b}`.
fn pairs(elements: &[Element], ascii: &str) -> Option<(usize, usize)> {
    let mark = |element: &Element| {
        if element.is_literal() { byte_at(ascii, element.start as usize) } else { element.operator }
    };
    let end = elements.iter().position(|element| mark(element) == b'#').unwrap_or(elements.len());
    let start = elements[..end]
        .iter()
        .position(|element| mark(element) == b'?' || element.operator == b'&')?;
    let is_regular =
        elements[start..end].windows(2).all(|pair| match (pair[0].operator, pair[1].operator) {
            (b'?', b'?') => !pair[1].is_first,
            _ if mark(&pair[1]) == b'&' => true,
            (b'?' | b'&', _) => false,
            (_, operator) => matches!(operator, LITERAL | SIMPLE) && !pair[1].explodes,
        });
    is_regular.then_some((start, end))
}
