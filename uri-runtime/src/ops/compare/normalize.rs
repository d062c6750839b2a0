//! The `normalize` methods, which write the normal form of a URI into a new string.
//!
//! They try three ways, from the cheapest to the most general. A URI that is already normalized is
//! just copied (`unchanged.rs`). A typical web URI takes a single pass (`forward.rs`). Everything
//! else is written component by component, by the rules of `ladder.rs`.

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
        /// Returns the normal form of this URI, so that different ways to write the same address
        /// give the same string.
        ///
        /// This applies all the rules up to [`Level::Scheme`]. The main ones are:
        ///
        /// - The scheme and the host are converted to lowercase.
        /// - Unnecessary escapes are decoded, so `%7e` becomes `~`. Other escapes get uppercase
        ///   digits, so `%5c` becomes `%5C`.
        /// - `.` and `..` segments are removed.
        /// - A default port is removed.
        /// - An empty path becomes `/` if the scheme defines it that way, as `http` does.
        ///
        /// It never adds a trailing slash to any other path, and never reorders the query, because
        /// the result could then name a different resource. If you only want to compare two URIs,
        /// [`equivalent`](Self::equivalent) does that without allocating.
        ///
        /// # Example: store each address in one form
        ///
        /// ```
        /// # use uri_runtime::Uri;
        /// let uri = Uri::parse("HTTP://Example.com:80/a/../%7euser?q=%5c")?;
        /// assert_eq!(uri.normalize(), "http://example.com/~user?q=%5C");
        /// # Ok::<(), uri_runtime::Error>(())
        /// ```
        ///
        /// # Example: default ports that are kept
        ///
        /// For two schemes, clients disagree about which port to use when a URI has none, so
        /// removing the default port could change where they connect. An `smtp` URI therefore
        /// always keeps its `:25`, and an `amqp` URI keeps its `:5672` if it has a query.
        ///
        /// ```
        /// # use uri_runtime::Uri;
        /// assert_eq!(Uri::parse("smtp://example.com:25")?.normalize(), "smtp://example.com:25");
        /// # Ok::<(), uri_runtime::Error>(())
        /// ```
        #[must_use]
        pub fn normalize(&self) -> Buf<C, F> {
            self.normalize_to(Level::Scheme)
        }

        /// Normalizes this URI like [`normalize`](Self::normalize), but applies only the rules up
        /// to `level`.
        ///
        /// # Example: normalize only the case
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
                rewrite(self.raw, level)
            }
        }
    }
);

/// Normalizes a value that the quick test could not show to be normalized already.
#[inline(never)]
fn rewrite<C: Charset, F: Form>(value: Raw<'_>, level: Level) -> Buf<C, F> {
    if level == Level::Scheme
        && !C::UNICODE
        && let Some((text, table)) = forward::normalize(&value)
    {
        return Buf::from_table(text, table);
    }
    Normal::new(value, level, C::UNICODE).to_buf(value.text.len())
}

impl Normal<'_> {
    /// Writes the normal form, at a level above `Text`. `len` is the length of the original string,
    /// and is used to reserve capacity.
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

/// Appends the normal form of `units`. The text between two escapes is copied in bulk.
fn push(out: &mut String, units: Units<'_>) {
    let mut at = 0;
    while at < units.text.len() {
        let end = unchanged_end(&units, at);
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

/// Returns the offset of the next escape, or of the next byte that has to be escaped, starting at
/// `at`. If there is neither, it returns the length of the text.
fn unchanged_end(units: &Units<'_>, mut at: usize) -> usize {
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
