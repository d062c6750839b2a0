//! Percent-encoding.

#[cfg(feature = "alloc")]
use alloc::{borrow::Cow, string::String};
use core::fmt::{self, Write};
use core::iter::FusedIterator;

use super::{escape, escape_at};
use crate::text::chars::set::HEXDIG;
use crate::text::chars::unicode::is_readable;
use crate::text::sink::pad::pad;
use crate::text::{IS_SMALL, Set, Sink, vector};

/// Escapes every byte of `text` that is not in `set`. Text that needs no escape is borrowed,
/// and not copied.
///
/// # Example: escape a value for its place
///
/// ```
/// # use uri_runtime::percent::{self, Set};
/// assert_eq!(percent::encode("a/b é", Set::SEGMENT), "a%2Fb%20%C3%A9");
/// assert_eq!(percent::encode("a/b é", Set::PATH), "a/b%20%C3%A9");
/// ```
#[cfg(feature = "alloc")]
#[must_use]
#[inline]
#[doc(alias("byte_serialize", "form_urlencoded"))]
pub fn encode(text: &str, set: Set) -> Cow<'_, str> {
    if set.holds_all(text) { text.into() } else { encoded(text.as_bytes(), &set, false).into() }
}

#[cfg(feature = "alloc")]
#[inline]
fn encoded(bytes: &[u8], set: &Set, keeps_escapes: bool) -> String {
    let mut out = String::with_capacity((2 * bytes.len()).max(64));
    push_bytes(&mut out, bytes, set, keeps_escapes);
    out
}

/// Like [`encode`], for bytes that need not be UTF-8.
///
/// # Example: escape a binary hash
///
/// ```
/// # use uri_runtime::*;
/// assert_eq!(percent::encode_bytes(&[0xFF, b'a'], percent::Set::COMPONENT), "%FFa");
/// ```
#[cfg(feature = "alloc")]
#[must_use]
pub fn encode_bytes(bytes: &[u8], set: Set) -> Cow<'_, str> {
    match core::str::from_utf8(bytes) {
        Ok(text) => encode(text, set),
        Err(_) => Cow::Owned(encoded(bytes, &set, false)),
    }
}

/// Like [`encode`], for text that may already contain escapes.
///
/// A valid escape such as `%20` is left as it is, and any other `%` is escaped. If you use the set
/// of a component, you can pass the result to the builder's `encoded_…` method for that component.
///
/// Do not use this for plain text, such as a file name. A file that is really named `%41` would
/// become the file `A`. Use [`encode`] for that.
///
/// # Example: take a path as the setters of the url crate do
///
/// ```
/// # use uri_runtime::percent::{self, Set};
/// assert_eq!(percent::repair("/a b/c%20d/100%", Set::PATH), "/a%20b/c%20d/100%25");
/// ```
#[cfg(feature = "alloc")]
#[must_use]
pub fn repair(text: &str, set: Set) -> Cow<'_, str> {
    let bytes = text.as_bytes();
    let mut kept = 0;
    while let Some(len) = set.first_other_in(&bytes[kept..]) {
        if escape_at(bytes, kept + len).is_none() {
            return encoded(bytes, &set, true).into();
        }
        kept += len + "%00".len();
    }
    text.into()
}

/// Appends `bytes`, with an escape for each that is not in `set`.
#[inline]
pub(crate) fn push_encoded_bytes(out: &mut impl Sink, bytes: &[u8], set: &Set) {
    push_bytes(out, bytes, set, false);
}

/// Appends `byte`, or its escape.
#[inline]
pub(crate) fn push_byte(out: &mut impl Sink, byte: u8, is_kept: bool) {
    if is_kept {
        out.push_ascii(byte);
    } else {
        escape(byte).into_iter().for_each(|byte| out.push_ascii(byte));
    }
}

#[inline]
fn push_bytes(out: &mut impl Sink, bytes: &[u8], set: &Set, keeps_escapes: bool) {
    // The vector code keeps an existing escape by not escaping its `%`, and relies on `set` to keep
    // the two digits. A set without the hexadecimal digits needs the plain loop.
    let lacks_digits = || set.union(HEXDIG) != *set;
    if IS_SMALL || (keeps_escapes && lacks_digits()) {
        let mut escape_end = 0;
        for (at, &byte) in bytes.iter().enumerate() {
            if keeps_escapes && escape_at(bytes, at).is_some() {
                escape_end = at + "%00".len();
            }
            push_byte(out, byte, set.contains(byte) || at < escape_end);
        }
        return;
    }
    vector::encode::encode(bytes, set, keeps_escapes, |piece| out.push_str(piece));
}

/// Appends `text`, encoded. With `unicode`, which is for an IRI, visible characters outside
/// ASCII are not escaped.
#[inline]
pub(crate) fn push_encoded(out: &mut impl Sink, text: &str, set: &Set, unicode: bool) {
    if !IS_SMALL && set.holds_all(text) {
        out.push_str(text);
    } else {
        push_with_escapes(out, text, set, unicode, false);
    }
}

/// [`push_encoded`] for a text that is likely to need an escape.
#[inline(never)]
fn push_with_escapes(
    out: &mut impl Sink,
    mut text: &str,
    set: &Set,
    unicode: bool,
    keeps_escapes: bool,
) {
    while unicode && let Some((at, found)) = text.match_indices(is_readable).next() {
        push_bytes(out, &text.as_bytes()[..at], set, keeps_escapes);
        out.push_str(found);
        text = &text[at + found.len()..];
    }
    push_bytes(out, text.as_bytes(), set, keeps_escapes);
}

/// Like [`push_encoded`], but an escape is not escaped again.
#[inline]
pub(crate) fn push_keeping_escapes(out: &mut impl Sink, text: &str, set: &Set, unicode: bool) {
    if !IS_SMALL && set.holds_all(text) {
        out.push_str(text);
    } else if unicode {
        push_with_escapes(out, text, set, true, true);
    } else {
        push_bytes(out, text.as_bytes(), set, true);
    }
}

/// Encodes whatever is formatted into it.
pub(crate) struct Escaping<'a, S>(pub(crate) &'a mut S, pub(crate) &'a Set);

impl<S: Sink> Write for Escaping<'_, S> {
    fn write_str(&mut self, text: &str) -> fmt::Result {
        push_encoded(self.0, text, self.1, false);
        Ok(())
    }
}

/// Escapes text or bytes while they are displayed or iterated, without allocating.
///
/// # Example: escape a value within `format!`
///
/// ```
/// # use uri_runtime::percent::{self, Set};
/// assert_eq!(format!("q={}", percent::encoder("a&b", Set::QUERY_PAIR)), "q=a%26b");
/// ```
pub fn encoder(text: &(impl AsRef<[u8]> + ?Sized), set: Set) -> Encoder<'_> {
    Encoder { rest: text.as_ref(), set, written: 0 }
}

/// An iterator over the characters of percent-encoded text, which also implements `Display`. It is
/// returned by [`encoder`].
#[derive(Clone, Debug)]
#[must_use]
pub struct Encoder<'a> {
    rest: &'a [u8],
    set: Set,
    /// How much of the first byte's escape has already been returned.
    written: usize,
}

// An iterator has no buffer to write a block into, so it cannot use `push_encoded_bytes`. A test
// checks that the two agree.
impl Iterator for Encoder<'_> {
    type Item = char;

    fn next(&mut self) -> Option<char> {
        let (&byte, rest) = self.rest.split_first()?;
        if self.set.contains(byte) {
            self.rest = rest;
            return Some(char::from(byte));
        }
        let escape = escape(byte);
        let next = escape[self.written];
        self.written += 1;
        if self.written == escape.len() {
            self.written = 0;
            self.rest = rest;
        }
        Some(char::from(next))
    }

    fn size_hint(&self) -> (usize, Option<usize>) {
        (self.rest.len(), self.rest.len().checked_mul(3))
    }
}

impl FusedIterator for Encoder<'_> {}

impl fmt::Display for Encoder<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        pad(f, |out| self.clone().try_for_each(|character| out.write_char(character)))
    }
}
