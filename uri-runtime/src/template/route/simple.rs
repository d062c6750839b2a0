//! Writes and reads a route of the usual shape, such as `/users/{id}/files/{+path}{?a,b*}`, in one
//! pass. The tests hold this equal to `general`.
//!
//! Each function also tells whether its result is sure to keep the law.

use alloc::string::String;
use core::fmt::Write;

use super::field::{self, Derived, Field, IN_PATH, Input, Miss, Output, check_path, is_exact};
use super::target::Target;
use super::variant::Variant;
use crate::ops::path::segment::check_segment;
use crate::template::Template;
use crate::template::syntax::Element;
use crate::text::chars::set::Set;
use crate::text::check_len;
use crate::text::error::{Error, ErrorKind};
use crate::text::known::{Known, digits};
use crate::text::layout::component::Component;
use crate::text::layout::table::Table;
use crate::text::percent::{self, Encoded, Escaping, push_encoded};
use crate::value::UriRefBuf;
use crate::value::query::QueryPairs;

/// The elements of a template that are still to come.
struct Elements<'a> {
    template: &'a Template,
    rest: &'a [Element],
}

impl<'a> Elements<'a> {
    fn of(variant: &'a Variant) -> Elements<'a> {
        Elements { template: &variant.template, rest: variant.template.elements() }
    }

    /// The next literal, which may be empty, and the variable after it.
    #[inline]
    fn next(&mut self) -> (&'a str, Option<&'a Element>) {
        let literal = self.rest.first().filter(|first| first.is_literal());
        self.rest = &self.rest[usize::from(literal.is_some())..];
        (literal.map_or("", |literal| self.template.text_of(literal)), self.rest.split_off_first())
    }
}

struct Writer<'a> {
    elements: Elements<'a>,
    out: String,
    path_end: Option<usize>,
    is_sure: bool,
    error: Option<Error>,
}

impl Writer<'_> {
    #[inline]
    fn push<T: Field>(&mut self, item: &T, set: &Set) {
        match Known::of(item) {
            Known::Text(text) => push_encoded(&mut self.out, text, set, false),
            Known::Number(number) => self.out.push_str(digits(number, &mut [0; 20])),
            Known::Other if write!(Escaping::<_>(&mut self.out, set), "{item}").is_ok() => {}
            Known::Other => self.error = self.error.or(Some(Error::new(ErrorKind::Format))),
        }
    }
}

impl Output for Writer<'_> {
    #[inline]
    fn field<T: Field>(&mut self, items: &[T]) {
        let (literal, Some(element)) = self.elements.next() else { return };
        self.is_sure &= is_exact::<T>();
        self.out.push_str(literal);
        for item in items {
            let start = self.out.len();
            if element.is_named() {
                self.out.push(if self.path_end.is_some() { '&' } else { '?' });
                self.path_end.get_or_insert(start);
                self.out.push_str(self.elements.template.text_of(element));
                self.out.push('=');
            }
            self.push(item, if element.is_reserved() { &IN_PATH } else { &Set::COMPONENT });
            if let Err(error) = check(element, &self.out.as_bytes()[start..]) {
                self.error.get_or_insert(error);
            }
        }
    }
}

/// Checks the text of a variable, in which a dot is not escaped.
#[inline]
fn check(element: &Element, text: &[u8]) -> Result<(), Error> {
    match element.operator {
        b'?' => Ok(()),
        b'+' => check_path(text, false),
        _ => check_segment(text),
    }
}

#[inline]
pub(super) fn write(value: &impl Derived, variant: &Variant) -> Result<(UriRefBuf, bool), Error> {
    let (elements, out) = (Elements::of(variant), String::with_capacity(64));
    let mut writer =
        Writer { elements, out, path_end: None, is_sure: !variant.may_be_shadowed, error: None };
    value.__write(&mut writer);
    let Writer { mut elements, mut out, path_end, is_sure, error } = writer;
    out.push_str(elements.next().0);
    error.map_or(check_len(out.len()), Err)?;
    let (path_end, query_end) = (path_end.unwrap_or(out.len()) as u32, out.len() as u32);
    Ok((UriRefBuf::from_table(out, Table { path_end, query_end, ..Table::bare(0) }), is_sure))
}

struct Reader<'a> {
    elements: Elements<'a>,
    /// What is left of the path.
    path: &'a str,
    target: &'a Target<'a>,
    /// The number of fields that were asked for.
    count: usize,
    is_sure: bool,
}

impl<'a> Reader<'a> {
    /// Passes the next literal, and gives the next variable with what it takes of the path.
    #[inline(always)]
    fn next(&mut self) -> Result<Option<(&'a Element, &'a str)>, Miss> {
        let (literal, element) = self.elements.next();
        // Literals are too short to be worth a call of `memcmp`.
        let fits =
            |(start, _): &(&str, &str)| start.bytes().zip(literal.bytes()).all(|(a, b)| a == b);
        let (_, rest) =
            self.path.split_at_checked(literal.len()).filter(fits).ok_or(Miss::Shape)?;
        let len = match element.map(|element| element.operator) {
            None | Some(b'?') if rest.is_empty() => 0,
            None | Some(b'?') => return Err(Miss::Shape),
            _ if rest.is_empty() => return Err(Miss::Shape),
            Some(b'+') => rest.len(),
            Some(_) => rest
                .bytes()
                .position(|byte| byte == b'/')
                .or(Some(rest.len()))
                .filter(|&len| len > 0)
                .ok_or(Miss::Shape)?,
        };
        let (text, rest) = rest.split_at(len);
        self.path = rest;
        Ok(element.map(|element| (element, text)))
    }

    /// Whether the rest of the path has the shape of the rest of the template.
    #[inline(always)]
    fn finish(&mut self) -> Result<(), Miss> {
        while self.next()?.is_some() {}
        Ok(())
    }
}

impl Input for Reader<'_> {
    #[inline(always)]
    fn items<T: Field>(&mut self, mut take: impl FnMut(T) -> bool) -> Result<(), Miss> {
        let (element, text) = self.next()?.ok_or(Miss::Shape)?;
        (self.count, self.is_sure) = (self.count + 1, self.is_sure && is_exact::<T>());
        if !element.is_named() {
            // Decoded, since `..%2Fa` gives `../a`.
            let text =
                if self.target.has_escapes { percent::decode(text) } else { Ok(text.into()) };
            let text = text.ok().filter(|text| !has_dots(element, text));
            take(text.and_then(|text| field::parse(Ok(text))).ok_or(self.miss())?);
            return Ok(());
        }
        let name = Encoded::trusted(self.elements.template.text_of(element));
        let pairs =
            QueryPairs::new(self.target.raw.text, self.target.raw.range(Component::Query), true);
        for (_, value) in pairs.filter(|(key, _)| *key == name) {
            if !take(
                field::parse(value.unwrap_or(Encoded::trusted("")).decode()).ok_or(self.miss())?,
            ) {
                break;
            }
        }
        Ok(())
    }

    fn miss(&self) -> Miss {
        Miss::Field(self.count - 1)
    }
}

/// Whether [`check`] would refuse the plain text of a variable in the path.
#[inline]
fn has_dots(element: &Element, text: &str) -> bool {
    let is_dots = |segment: &str| matches!(segment, "." | "..");
    if element.is_reserved() {
        text.starts_with('/') || text.split('/').any(is_dots)
    } else {
        is_dots(text)
    }
}

#[inline(always)]
pub(super) fn read<R: Derived>(
    index: usize,
    variant: &Variant,
    target: &Target<'_>,
) -> Result<(R, bool), Miss> {
    let elements = Elements::of(variant);
    let mut reader =
        Reader { elements, path: target.path, target, count: 0, is_sure: !variant.may_be_shadowed };
    let outcome = R::__read(index, &mut reader);
    // A field is to blame only if the whole path fits.
    if !matches!(outcome, Err(Miss::Shape)) {
        reader.finish()?;
    }
    outcome.map(|value| (value, reader.is_sure))
}
