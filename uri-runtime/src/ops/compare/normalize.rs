//! Writes the normalized form of a value.

use alloc::string::String;

use super::forward;
use super::ladder::Normal;
use super::unchanged::is_surely_normal;
use super::units::{Level, Units};
use crate::ops::write::{compose_with, write_tail};
use crate::text::chars::search::skip;
use crate::text::chars::set::ASCII;
use crate::text::{Component, Components, Raw, Sink};
use crate::value::{Buf, Charset, Form, View, on_view_and_buf};

on_view_and_buf!(
    #[cfg(feature = "alloc")]
    impl<C: Charset, F: Form> View<'_, C, F> {
        /// Returns the usual spelling of this value, which is its normal form at [`Level::Scheme`].
        ///
        /// The scheme and the host become lowercase, needless escapes are decoded, `.` and `..`
        /// segments and a default port are removed, and an empty path becomes `/` where the scheme
        /// says so. It never adds a trailing slash or reorders a query, since that would name
        /// another resource.
        ///
        /// A default port stays where some clients would take another port without it. That is in
        /// `smtp`, and in `amqp` if there is a query.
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
        let head = Components { path: "", query: None, fragment: None, ..self.components() };
        let (mut text, table) = compose_with(len + "./".len(), head, |out, component, piece| {
            push(out, self.units(component, piece))
        });
        let out = &mut text;
        let tail = (self.path, self.query, self.raw.get(Component::Fragment));
        let table = write_tail!(out, table, tail, |component, piece| {
            let mut rest = piece;
            if component == Component::Path {
                out.push_str(self.drive);
                if let Some((start, after_dots)) = self.reduced_path() {
                    push(out, self.units(component, &start.into_string()));
                    rest = after_dots;
                }
            }
            push(out, self.units(component, rest));
        });
        Buf::from_table(text, table)
    }
}

/// Appends the normal form of `units`. The runs between escapes are copied whole.
fn push(out: &mut String, units: Units<'_>) {
    let mut at = 0;
    while at < units.text.len() {
        let end = run_end(&units, at);
        if at < end {
            let start = out.len();
            out.push_str(&units.text[at..end]);
            if at < units.lowercase_end {
                let lowercase_len = units.lowercase_end.min(end) - at;
                out[start..start + lowercase_len].make_ascii_lowercase();
            }
        }
        if end == units.text.len() {
            return;
        }
        let unit = units.at(end);
        let bytes = &unit.bytes[..unit.len];
        if bytes[0].is_ascii() {
            bytes.iter().for_each(|&byte| out.push_ascii(byte));
        } else {
            out.push_str(core::str::from_utf8(bytes).expect("a whole character"));
        }
        at = end + unit.read;
    }
}

/// The first offset from `at` with an escape or with a byte that becomes one, or else the length.
fn run_end(units: &Units<'_>, mut at: usize) -> usize {
    let bytes = units.text.as_bytes();
    let kept = units.in_file_name.unwrap_or(const { &ASCII.without("%") });
    loop {
        at = skip(units.text, at, kept);
        if at == bytes.len() || bytes[at] == b'%' || units.escapes(at) {
            return at;
        }
        at += 1;
    }
}
