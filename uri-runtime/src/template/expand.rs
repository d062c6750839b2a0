//! Expands a template (RFC 6570 3).

use alloc::string::String;
use alloc::vec::Vec;

use super::guard::{self, Span};
use super::syntax::{ALLOWED, Part};
use super::values::{Shape, Value};
use super::{Template, Values};
use crate::ops::write::sink::Sink;
use crate::text::MAX_LEN;
use crate::text::cursor::Cursor;
use crate::text::error::{Error, ErrorKind};
use crate::text::grammar::check_len;
use crate::text::percent::{character_at, escape_at, escapes_in};
use crate::text::set::Set;
use crate::text::vector::BLOCK;
use crate::value::{UriRef, UriRefBuf};

impl Template {
    /// Puts `values` into the template, each encoded as its operator says.
    ///
    /// **`{+x}` and `{#x}` let structure through**, by definition: `/`, `..`, `?`, `@` and escapes
    /// stay as they are. Do not give them values from outside. With any other operator, a value
    /// stays in its place.
    ///
    /// # Errors
    ///
    /// A value makes a path segment `.` or `..`, makes an authority by being empty, or makes the
    /// template's host another one. A list or a map has a `:` modifier. The result is no valid
    /// reference, or is longer than [`MAX_LEN`].
    pub fn expand(&self, values: &Values) -> Result<UriRefBuf, Error> {
        if values.has_failed {
            return Err(Error::new(ErrorKind::Format));
        }
        let mut text = String::with_capacity(self.room(values)?);
        let mut first_value = usize::MAX;
        self.write(&mut text, values, |span| first_value = first_value.min(span.start))?;
        // An offset into the result would mislead: the caller has only the template.
        let raw = UriRef::parse(&text).map_err(Error::without_offset)?.raw;
        if guard::is_needed(&raw, first_value) {
            let mut spans = Vec::new();
            self.write(&mut Cursor::new(&mut []), values, |span| spans.push(span))?;
            guard::check(&raw, &spans)?;
        }
        let table = raw.table;
        Ok(UriRefBuf::from_table(text, table))
    }

    /// A capacity for the result, unless that would be too long.
    #[inline]
    fn room(&self, values: &Values) -> Result<usize, Error> {
        let usual = self.__compiled.ascii.len() + self.parts().len() + 2 * values.len() + BLOCK;
        // Each variable may hold all values, each byte escaped and each item named.
        let most = usual.saturating_mul(2 * self.parts().len()).saturating_add(
            values
                .item_count()
                .saturating_mul(self.__compiled.ascii.len() + 2 * self.parts().len()),
        );
        if most <= MAX_LEN {
            return Ok(usual.min(4096));
        }
        let whole = self.parts().iter().filter(|part| !part.is_literal() && part.prefix == 0);
        let values_of = whole.filter_map(|part| values.get(self.text_of(part)));
        check_len(values_of.fold(0, |least: usize, value| {
            least.saturating_add(value.len() + value.items().len() - 1)
        }))?;
        let mut counter = Cursor::new(&mut []);
        self.write(&mut counter, values, drop)?;
        check_len(counter.len()).map(|()| counter.len() + BLOCK)
    }

    /// Tells `note` where each item stands that must stay in its place.
    #[inline]
    fn write<S: Sink>(
        &self,
        out: &mut S,
        values: &Values,
        mut note: impl FnMut(Span),
    ) -> Result<(), Error> {
        let mut has_begun = false;
        for part in self.parts() {
            let text = self.text_of(part);
            if part.is_literal() {
                out.push_str(text);
                continue;
            }
            has_begun &= !part.is_first;
            let mut note = |start, end, is_defined| {
                if !part.is_reserved() {
                    note(Span { operator: part.operator, start, end, is_defined });
                }
            };
            match values.get(text) {
                Some(value) if part.prefix > 0 && value.shape != Shape::String => {
                    return Err(Error::new(ErrorKind::PrefixOfComposite));
                }
                Some(value) => {
                    let lead = if has_begun { Some(part.separator()) } else { part.opener() };
                    write_value(out, part, text, lead, value, |start, end| note(start, end, true));
                    has_begun = true;
                }
                None => note(out.len(), out.len(), false),
            }
        }
        Ok(())
    }
}

#[inline]
fn write_value<S: Sink>(
    out: &mut S,
    part: &Part,
    name: &str,
    mut lead: Option<u8>,
    value: Value<'_>,
    mut note: impl FnMut(usize, usize),
) {
    let has_keys = part.explodes && value.shape == Shape::Map;
    let mut items = value.items();
    let mut is_first = true;
    while let Some(mut item) = items.next() {
        let start = out.len();
        if let Some(lead) = lead {
            out.push_ascii(lead);
        }
        let is_named = part.is_named() && (is_first || part.explodes);
        if has_keys {
            encode(out, part, item);
            item = items.next().unwrap_or("");
        } else if is_named {
            out.push_str(name);
        }
        // `;` writes an empty value as the name alone.
        let is_empty = item.is_empty() && (part.explodes || items.len() == 0);
        if (has_keys || is_named) && !(is_empty && part.operator == b';') {
            out.push_ascii(b'=');
        }
        encode(out, part, if part.prefix > 0 { prefix(item, part) } else { item });
        note(start, out.len());
        (lead, is_first) = (Some(if part.explodes { part.separator() } else { b',' }), false);
    }
}

#[inline]
fn encode<S: Sink>(out: &mut S, part: &Part, text: &str) {
    if !part.is_reserved() {
        return out.push_encoded(text, &Set::COMPONENT);
    }
    for (plain, escape) in escapes_in(text) {
        out.push_encoded(plain, &ALLOWED);
        out.push_str(escape);
    }
}

/// The first characters of `text`. Where escapes pass, those of a character count as one.
fn prefix<'a>(text: &'a str, part: &Part) -> &'a str {
    let (bytes, mut end) = (text.as_bytes(), 0);
    for _ in 0..part.prefix {
        end += match escape_at(bytes, end) {
            Some(_) if part.is_reserved() => 3 * character_at(bytes, end).map_or(1, char::len_utf8),
            _ => text[end..].chars().next().map_or(0, char::len_utf8),
        };
    }
    &text[..end]
}
