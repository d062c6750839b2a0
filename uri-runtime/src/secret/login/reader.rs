//! Reads a range of a text forward, as it is written or as it would be after decoding.

use crate::text::Set;
use crate::text::percent::escape_at;

/// What is left of a text. Its offsets are always those of the written text.
#[derive(Clone, Copy)]
pub(crate) struct Reader<'a> {
    /// The written text. It is in pieces, since `Parts` does not have its text as a whole.
    pieces: &'a [&'a str],
    pub(crate) at: usize,
    pub(crate) end: usize,
    /// How often the text is decoded: `%2540` reads as `%40` at depth 1, and as `@` at depth 2.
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

    pub(crate) const fn from(self, at: usize) -> Reader<'a> {
        Reader { at, ..self }
    }

    pub(crate) const fn up_to(self, end: usize) -> Reader<'a> {
        Reader { end, ..self }
    }

    pub(crate) const fn decoded(self) -> Reader<'a> {
        Reader { depth: self.depth + 1, ..self }
    }

    pub(crate) const fn is_empty(&self) -> bool {
        self.at >= self.end
    }

    /// The written byte at `at`. The end reads as `#`, which ends every component.
    #[inline]
    pub(crate) const fn written(&self, at: usize) -> u8 {
        match self.pieces {
            _ if at >= self.end => b'#',
            [first, ..] if at < first.len() => first.as_bytes()[at],
            pieces => byte_of(pieces, at),
        }
    }

    #[inline]
    const fn read(&mut self, depth: u8) -> u8 {
        let byte = self.written(self.at);
        if !self.is_empty() {
            self.at += 1;
        }
        if byte == b'%' { self.read_escape(depth) } else { byte }
    }

    /// Reads on after a `%`. An escape may spell a further `%`, which starts an escape with the
    /// next two digits.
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

    const fn two_digits(self) -> Option<u8> {
        escape_at(&[b'%', self.written(self.at), self.written(self.at + 1)], 0)
    }

    /// Reads a byte.
    #[inline]
    pub(crate) const fn next(&mut self) -> u8 {
        self.read(self.depth)
    }

    /// Reads a byte, however often it is escaped.
    #[inline]
    pub(crate) const fn plain(&mut self) -> u8 {
        self.read(u8::MAX)
    }

    #[inline]
    pub(crate) const fn peek(mut self) -> u8 {
        self.next()
    }

    /// Reads `word`, which is in lowercase, if the text goes on with it in any case.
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

    /// Whether the text goes on with `word`, as for [`eat`](Self::eat).
    pub(crate) const fn starts_with(mut self, word: &str) -> bool {
        self.eat(word)
    }

    /// Reads a byte, and gives what follows it.
    pub(crate) const fn after_next(mut self) -> Reader<'a> {
        self.next();
        self
    }

    /// Whether what is left is `word`, as for [`eat`](Self::eat).
    pub(crate) const fn is(mut self, word: &str) -> bool {
        self.eat(word) && self.is_empty()
    }

    /// Reads up to the first byte of `set`, and gives what it has read.
    pub(crate) const fn take_until(&mut self, set: &Set) -> Reader<'a> {
        let start = *self;
        let mut ahead = *self;
        while !self.is_empty() && !set.contains(ahead.next()) {
            self.at = ahead.at;
        }
        start.up_to(self.at)
    }

    /// Skips the written bytes before the next one of `set`. It may stop sooner, at the end of a
    /// piece.
    #[inline]
    pub(crate) const fn skip_written_until(&mut self, set: &Set) {
        let [first, ..] = self.pieces else { return };
        let end = if self.end < first.len() { self.end } else { first.len() };
        while self.at < end && !set.contains(first.as_bytes()[self.at]) {
            self.at += 1;
        }
    }

    pub(crate) const fn has(mut self, byte: u8) -> bool {
        while !self.is_empty() {
            if self.next() == byte {
                return true;
            }
        }
        false
    }
}

#[cold]
const fn byte_of(mut pieces: &[&str], mut at: usize) -> u8 {
    while at >= pieces[0].len() {
        at -= pieces[0].len();
        pieces = pieces.split_at(1).1;
    }
    pieces[0].as_bytes()[at]
}
