//! Writes the normalized form of a value.

use alloc::string::String;

use super::forward;
use super::ladder::Normal;
use super::level::Level;
use super::unchanged::is_surely_normal;
use super::units::Units;
use crate::ops::write::{compose_with, write_tail};
use crate::text::chars::search::skip;
use crate::text::chars::set::ASCII;
use crate::text::layout::component::Component;
use crate::text::layout::components::Components;
use crate::text::layout::table::{Raw, Table};
use crate::text::sink::Sink;
use crate::text::vector;
use crate::value::both_types::on_view_and_buf;
use crate::value::kind::{Charset, Form};
use crate::value::{Buf, View};

on_view_and_buf!(
    #[cfg(alloc)]
    impl<C: Charset, F: Form> View<'_, C, F> {
        /// Returns the usual spelling of this value, which is its normal form at [`Level::Scheme`].
        ///
        /// The scheme and the host become lowercase, needless escapes are decoded, `.` and `..`
        /// segments and a default port are removed, and an empty path becomes `/` where the scheme
        /// says so. It never adds a trailing slash or reorders a query, since that would name
        /// another resource.
        ///
        /// # Example: store each address in one spelling
        ///
        /// ```
        /// # use uri_runtime::Uri;
        /// let uri = Uri::parse("HTTP://Example.com:80/a/../%7euser?q=%5c")?;
        /// assert_eq!(uri.normalize(), "http://example.com/~user?q=%5C");
        /// # Ok::<(), uri_runtime::Error>(())
        /// ```
        #[must_use]
        #[inline]
        pub fn normalize(&self) -> Buf<C, F> {
            self.normalize_to(Level::Scheme)
        }

        /// Like [`normalize`](Self::normalize), but goes only as far as `level`.
        ///
        /// # Example: lower the host and leave the rest
        ///
        /// ```
        /// # use uri_runtime::*;
        /// let uri = Uri::parse("HTTP://Example.com:80/a/../%7e")?;
        /// assert_eq!(uri.normalize_to(Level::Case), "http://example.com:80/a/../%7E");
        /// # Ok::<(), Error>(())
        /// ```
        #[must_use]
        #[inline]
        pub fn normalize_to(&self, level: Level) -> Buf<C, F> {
            if level == Level::Text || is_surely_normal(&self.raw, C::UNICODE) {
                self.to_buf()
            } else {
                changed(self.raw, level)
            }
        }
    }
);

#[inline(never)]
fn changed<C: Charset, F: Form>(value: Raw<'_>, level: Level) -> Buf<C, F> {
    if level == Level::Scheme
        && !C::UNICODE
        && let Some((text, table)) = forward::normalize(&value)
    {
        return Buf::from_table(text, table);
    }
    Normal::new(value, level, C::UNICODE).to_buf(value.text.len())
}

impl Normal<'_> {
    /// Writes the normal form of a text of `len` bytes, at a level above `Text`.
    pub(crate) fn to_buf<C: Charset, F: Form>(self, len: usize) -> Buf<C, F> {
        let mut text = String::with_capacity(len + "./".len());
        let table = self.write(&mut text);
        Buf::from_table(text, table)
    }

    #[inline]
    fn write(&self, out: &mut String) -> Table {
        let head = Components { path: "", query: None, fragment: None, ..self.components() };
        let table = compose_with(out, head, |out, component, piece| {
            push(out, self.units(component, piece))
        });
        let tail = (self.path, self.query, self.raw.get(Component::Fragment));
        write_tail!(out, table, tail, |component, piece| {
            let mut reduced = None;
            if component == Component::Path {
                out.push_str(self.drive);
                reduced = self.reduced_path();
            }
            let rest = reduced.map_or(piece, |(start, rest)| {
                push(out, self.units(component, &start.into_string()));
                rest
            });
            push(out, self.units(component, rest));
        })
    }
}

/// The first escape or non-ASCII byte from `at` on.
#[inline]
fn first_change(bytes: &[u8], at: usize) -> Option<usize> {
    let is_change = |byte: u8| byte == b'%' || !byte.is_ascii();
    let found = match bytes[at..] {
        [first, ..] if is_change(first) => at,
        [] | [_] => return None,
        _ => at + vector::skip(&bytes[at..], const { &ASCII.without("%") }),
    };
    (found < bytes.len()).then_some(found)
}

#[inline]
fn push(out: &mut String, units: Units<'_>) {
    let (bytes, mut at, mut searched) = (units.text.as_bytes(), 0, 0);
    while at < bytes.len() {
        let end = match units.in_file_name {
            Some(kept) => skip(units.text, searched, kept),
            None => first_change(bytes, searched).unwrap_or(bytes.len()),
        };
        if end < bytes.len() && bytes[end] != b'%' && !units.escapes(end) {
            searched = end + 1;
            continue;
        }
        if at < end {
            let start = out.len();
            out.push_str(&units.text[at..end]);
            if at < units.lowercase_end {
                out[start..start + units.lowercase_end.min(end) - at].make_ascii_lowercase();
            }
        }
        if end == bytes.len() {
            return;
        }
        let unit = units.at(end);
        match unit.bytes[0] {
            ..0x80 => {
                unit.bytes[..unit.len].iter().for_each(|&byte| out.push(char::from(byte & 0x7F)))
            }
            _ => out.push_str(
                core::str::from_utf8(&unit.bytes[..unit.len]).expect("a whole character"),
            ),
        }
        at = end + unit.read;
        searched = at;
    }
}
