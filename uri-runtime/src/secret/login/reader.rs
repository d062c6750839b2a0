//! A cursor over a string that can percent-decode as it goes, without allocating.
//!
//! The finder has to look inside nested URLs, which are percent-encoded once for each level of
//! nesting. It can't decode them into a buffer, because it runs in `const fn`s and must report
//! offsets in the original string. So a [`Reader`] has a *depth*, which says how many levels of
//! encoding it removes from each byte that it returns:
//!
//! ```text
//! input      a%2540b
//! depth 0    a  %  2  5  4  0  b
//! depth 1    a  %        4  0  b
//! depth 2    a  @              b
//! ```
//!
//! A reader is `Copy`. To look ahead, the rules copy it and advance the copy. Reading past the end
//! returns `#`, which ends every component of a URL, so most loops need no separate test for the
//! end.

use crate::text::Set;
use crate::text::percent::escape_at;

/// The range `at..end` of a string, which shrinks from the front as bytes are consumed. Both
/// offsets always refer to the original, undecoded string.
#[derive(Clone, Copy)]
pub(crate) struct Reader<'a> {
    /// The original string is the concatenation of these. There is usually one piece, but `Parts`
    /// has its components in separate strings.
    pieces: &'a [&'a str],
    pub(crate) at: usize,
    pub(crate) end: usize,
    /// How many levels of percent-encoding are removed.
    pub(crate) depth: u8,
}

impl<'a> Reader<'a> {
    pub(crate) const fn new(pieces: &'a [&'a str]) -> Reader<'a> {
        let mut end = 0;
        let mut rest = pieces;
        while let [piece, later @ ..] = rest {
            end += piece.len();
            rest = later;
        }
        Reader { pieces, at: 0, end, depth: 0 }
    }

    /// Returns a copy that starts at offset `at`.
    pub(crate) const fn from(self, at: usize) -> Reader<'a> {
        Reader { at, ..self }
    }

    /// Returns a copy that ends at offset `end`.
    pub(crate) const fn up_to(self, end: usize) -> Reader<'a> {
        Reader { end, ..self }
    }

    /// Returns a copy that removes one more level of percent-encoding.
    pub(crate) const fn decoded(self) -> Reader<'a> {
        Reader { depth: self.depth + 1, ..self }
    }

    pub(crate) const fn is_empty(&self) -> bool {
        self.at >= self.end
    }

    /// Returns the byte at offset `at` without decoding it, or `#` if that is past the end.
    #[inline]
    pub(crate) const fn raw_byte(&self, at: usize) -> u8 {
        match self.pieces {
            _ if at >= self.end => b'#',
            [first, ..] if at < first.len() => first.as_bytes()[at],
            pieces => byte_of(pieces, at),
        }
    }

    /// Consumes one byte, and removes up to `depth` levels of encoding from it.
    #[inline]
    const fn read(&mut self, depth: u8) -> u8 {
        let byte = self.raw_byte(self.at);
        if !self.is_empty() {
            self.at += 1;
        }
        if byte == b'%' { self.read_escape(depth) } else { byte }
    }

    /// Decodes the rest of an escape whose `%` was just consumed. If the escape is `%25`, the
    /// result is another `%`, which forms a new escape with the next two digits. A `%` without two
    /// hex digits is returned as it is.
    const fn read_escape(&mut self, mut depth: u8) -> u8 {
        let mut byte = b'%';
        while byte == b'%'
            && depth > 0
            && let Some(decoded) = self.two_digits()
        {
            byte = decoded;
            depth -= 1;
            self.at += 2;
        }
        byte
    }

    /// Returns the value of the next two bytes, if both are hex digits.
    const fn two_digits(self) -> Option<u8> {
        escape_at(&[b'%', self.raw_byte(self.at), self.raw_byte(self.at + 1)], 0)
    }

    /// Consumes one byte, decoded to the depth of this reader.
    #[inline]
    pub(crate) const fn next(&mut self) -> u8 {
        self.read(self.depth)
    }

    /// Consumes one byte, and decodes it completely, whatever the depth of this reader is.
    #[inline]
    pub(crate) const fn next_decoded(&mut self) -> u8 {
        self.read(u8::MAX)
    }

    /// Returns what [`next`](Self::next) would return, without consuming it.
    #[inline]
    pub(crate) const fn peek(mut self) -> u8 {
        self.next()
    }

    /// If the input continues with `word`, ignoring ASCII case, consumes it and returns `true`.
    /// `word` must be in lowercase.
    pub(crate) const fn eat(&mut self, word: &str) -> bool {
        let mut rest = *self;
        let mut expected = word.as_bytes();
        while let [first, later @ ..] = expected {
            if rest.next().to_ascii_lowercase() != *first {
                return false;
            }
            expected = later;
        }
        *self = rest;
        true
    }

    /// Like [`eat`](Self::eat), but consumes nothing.
    pub(crate) const fn starts_with(mut self, word: &str) -> bool {
        self.eat(word)
    }

    /// Returns a copy that starts one decoded byte later.
    pub(crate) const fn after_next(mut self) -> Reader<'a> {
        self.next();
        self
    }

    /// Returns whether the remaining input is exactly `word`, compared as in [`eat`](Self::eat).
    pub(crate) const fn is(mut self, word: &str) -> bool {
        self.eat(word) && self.is_empty()
    }

    /// Consumes everything before the first decoded byte that is in `set`, and returns a reader
    /// over what it consumed.
    pub(crate) const fn take_until(&mut self, set: &Set) -> Reader<'a> {
        let start = *self;
        let mut ahead = *self;
        while !self.is_empty() && !set.contains(ahead.next()) {
            self.at = ahead.at;
        }
        start.up_to(self.at)
    }

    /// Skips ahead to the next undecoded byte that is in `set`. This is only a way to save time: it
    /// stops early at the end of the first piece, so the caller must still check the byte.
    #[inline]
    pub(crate) const fn skip_raw_until(&mut self, set: &Set) {
        let [first, ..] = self.pieces else { return };
        let end = if self.end < first.len() { self.end } else { first.len() };
        while self.at < end && !set.contains(first.as_bytes()[self.at]) {
            self.at += 1;
        }
    }

    /// Returns whether the remaining input contains `byte`, after decoding.
    pub(crate) const fn has(mut self, byte: u8) -> bool {
        while !self.is_empty() {
            if self.next() == byte {
                return true;
            }
        }
        false
    }
}

/// Returns the byte at offset `at` in the concatenation of `pieces`.
#[cold]
const fn byte_of(mut pieces: &[&str], mut at: usize) -> u8 {
    while at >= pieces[0].len() {
        at -= pieces[0].len();
        pieces = pieces.split_at(1).1;
    }
    pieces[0].as_bytes()[at]
}
