//! Percent-encoding.

#[cfg(alloc)]
use alloc::{borrow::Cow, string::String};
use core::fmt::{self, Write};
use core::iter::FusedIterator;

use super::escape;
use crate::text::chars::set::Set;
use crate::text::chars::unicode::is_readable;
use crate::text::sink::Sink;
use crate::text::sink::pad::pad;
use crate::text::vector::encode::Room;
use crate::text::vector::find;
use crate::text::vector::{BLOCK, IS_SMALL};

/// Escapes every byte of `text` that `set` does not hold. Text that needs no escape is borrowed,
/// and not copied.
///
/// # Example: escape a value for its place
///
/// ```
/// # use uri_runtime::percent::{self, Set};
/// assert_eq!(percent::encode("a/b é", Set::SEGMENT), "a%2Fb%20%C3%A9");
/// assert_eq!(percent::encode("a/b é", Set::PATH), "a/b%20%C3%A9");
/// ```
#[cfg(alloc)]
#[must_use]
#[inline]
#[doc(alias("byte_serialize", "form_urlencoded"))]
pub fn encode(text: &str, set: Set) -> Cow<'_, str> {
    match find::<false>(text.as_bytes(), &set) < text.len() {
        true => Cow::Owned(encoded(text.as_bytes(), &set)),
        false => Cow::Borrowed(text),
    }
}

#[cfg(alloc)]
#[inline]
fn encoded(bytes: &[u8], set: &Set) -> String {
    let mut out = String::with_capacity(BLOCK.max(2 * bytes.len()));
    push_encoded_bytes(&mut out, bytes, set);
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
#[cfg(alloc)]
#[must_use]
pub fn encode_bytes(bytes: &[u8], set: Set) -> Cow<'_, str> {
    match core::str::from_utf8(bytes) {
        Ok(text) => encode(text, set),
        Err(_) => Cow::Owned(encoded(bytes, &set)),
    }
}

/// Like [`encode`], for text that is partly escaped: a valid escape stays, and any other `%` is
/// escaped. With the set of a component, the result suits the builder's `encoded_…` step for it.
///
/// Plain text that happens to hold `%41` would be changed in meaning, so give that to `encode`.
///
/// # Example: take a path as the setters of the url crate do
///
/// ```
/// # use uri_runtime::percent::{self, Set};
/// assert_eq!(percent::repair("/a b/c%20d/100%", Set::PATH), "/a%20b/c%20d/100%25");
/// ```
#[cfg(alloc)]
#[must_use]
pub fn repair(text: &str, set: Set) -> Cow<'_, str> {
    if escapes_in(text).all(|(plain, _)| is_kept(plain, &set)) {
        return Cow::Borrowed(text);
    }
    let mut out = String::with_capacity(BLOCK.max(2 * text.len()));
    push_keeping_escapes(&mut out, text, &set, false);
    Cow::Owned(out)
}

/// Appends `bytes`, with an escape for each that `set` does not hold.
#[inline]
pub(crate) fn push_encoded_bytes(out: &mut impl Sink, bytes: &[u8], set: &Set) {
    if IS_SMALL {
        return encoder(bytes, *set).for_each(|character| out.push_ascii(character as u8));
    }
    let mut room = Room::new();
    for block in bytes.chunks(BLOCK) {
        out.push_str(room.encode(block, set));
    }
}

/// Appends `text`, encoded. For an IRI (`unicode`), readable characters stay as they are.
#[inline]
pub(crate) fn push_encoded(out: &mut impl Sink, text: &str, set: &Set, unicode: bool) {
    if !IS_SMALL && is_kept(text, set) {
        out.push_str(text)
    } else {
        push_with_escapes(out, text, set, unicode)
    }
}

/// Whether `text` needs no escape.
#[inline]
pub(crate) fn is_kept(text: &str, set: &Set) -> bool {
    match text.as_bytes() {
        // A number has mostly just been formatted, and a vector load would wait for those stores.
        [] | [_] | [b'0'..=b'9', ..] => text.bytes().all(|byte| set.contains(byte)),
        bytes => find::<false>(bytes, set) >= bytes.len(),
    }
}

/// [`push_encoded`] for a text that is likely to need an escape.
#[inline(never)]
pub(crate) fn push_with_escapes(out: &mut impl Sink, mut text: &str, set: &Set, unicode: bool) {
    while unicode && let Some((at, found)) = text.match_indices(is_readable).next() {
        push_encoded_bytes(out, &text.as_bytes()[..at], set);
        out.push_str(found);
        text = &text[at + found.len()..];
    }
    push_encoded_bytes(out, text.as_bytes(), set);
}

/// Like [`push_encoded`], but an escape is not escaped again.
#[cfg(alloc)]
#[inline]
pub(crate) fn push_keeping_escapes(out: &mut impl Sink, text: &str, set: &Set, unicode: bool) {
    if is_kept(text, set) {
        return out.push_str(text);
    }
    for (plain, escape) in escapes_in(text) {
        push_encoded(out, plain, set, unicode);
        out.push_str(escape);
    }
}

/// Each run of other text and the escape after it. The last run has an empty one.
#[cfg(alloc)]
#[inline]
fn escapes_in(text: &str) -> impl Iterator<Item = (&str, &str)> {
    let mut rest = Some(text);
    core::iter::from_fn(move || {
        let text = rest?;
        let mut percents = text.match_indices('%').map(|(at, _)| at);
        let at = percents.find(|&at| super::escape_at(text.as_bytes(), at).is_some());
        rest = at.map(|at| &text[at + 3..]);
        Some(at.map_or((text, ""), |at| (&text[..at], &text[at..at + 3])))
    })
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

/// The characters of a percent-encoded text. Made by [`encoder`].
#[derive(Clone, Debug)]
#[must_use]
pub struct Encoder<'a> {
    rest: &'a [u8],
    set: Set,
    /// How much of the first byte's escape has been given out.
    written: usize,
}

// An iterator has no buffer to write a block into, so it cannot use `push_encoded_bytes`. The tests
// hold the two equal.
impl Iterator for Encoder<'_> {
    type Item = char;

    fn next(&mut self) -> Option<char> {
        let (&byte, rest) = self.rest.split_first()?;
        let mut next = byte;
        if !self.set.contains(byte) {
            next = escape(byte)[self.written];
            self.written = (self.written + 1) % 3;
        }
        if self.written == 0 {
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
