//! A text that is searched as a whole, though it may be given in pieces.

use crate::text::chars::search::rfind;
use crate::text::chars::set::AUTHORITY_END;
use crate::text::percent::escape_at;

/// The pieces of a text, the first of which holds any scheme.
#[derive(Clone, Copy)]
pub(super) struct Joined<'a> {
    pub(super) first: &'a str,
    later: &'a [&'a str],
    pub(super) len: usize,
    /// The offset of the last `@`, or 0.
    pub(super) last_at_sign: usize,
}

impl<'a> Joined<'a> {
    pub(super) const fn new(first: &'a str, later: &'a [&'a str]) -> Joined<'a> {
        let (mut len, mut last_at_sign, mut piece, mut rest) = (0, 0, first, later);
        loop {
            if let Some(at) = rfind(piece, 0, piece.len(), b'@') {
                last_at_sign = len + at;
            }
            len += piece.len();
            let [next, after @ ..] = rest else {
                return Joined { first, later, len, last_at_sign };
            };
            (piece, rest) = (next, after);
        }
    }

    /// [`new`](Self::new) for one piece whose last `@` is known.
    #[inline]
    pub(super) fn of(text: &'a str, last_at_sign: usize) -> Joined<'a> {
        Joined { first: text, later: &[], len: text.len(), last_at_sign }
    }

    /// The byte at `at`. The end of the text reads as `/`, which ends an authority too.
    #[inline]
    pub(super) const fn byte(&self, mut at: usize) -> u8 {
        let (mut piece, mut rest) = (self.first, self.later);
        while at >= piece.len() {
            let [next, after @ ..] = rest else { return b'/' };
            (at, piece, rest) = (at - piece.len(), next, after);
        }
        piece.as_bytes()[at]
    }

    /// The first offset from `at` that ends an authority or has `byte`.
    pub(super) const fn until(&self, mut at: usize, byte: u8) -> usize {
        while !AUTHORITY_END.contains(self.byte(at)) && self.byte(at) != byte {
            at += 1;
        }
        at
    }

    /// The byte that stands or is escaped just before `end`, in lowercase, and where it starts.
    #[inline]
    pub(super) const fn before(&self, end: usize) -> Option<(u8, usize)> {
        if end >= 3
            && let Some(byte) = self.escape_at(end - 3)
        {
            return Some((byte.to_ascii_lowercase(), end - 3));
        }
        if end == 0 { None } else { Some((self.byte(end - 1).to_ascii_lowercase(), end - 1)) }
    }

    #[inline]
    pub(super) const fn escape_at(&self, at: usize) -> Option<u8> {
        match self.byte(at) {
            b'%' => escape_at(&[b'%', self.byte(at + 1), self.byte(at + 2)], 0),
            _ => None,
        }
    }

    /// Whether the text before `end` ends in the lowercase `word`, in any case and escaped or not.
    pub(super) const fn ends_in(&self, mut end: usize, word: &str) -> bool {
        let mut rest = word.as_bytes();
        while let [start @ .., last] = rest {
            match self.before(end) {
                Some((byte, at)) if byte == *last => (end, rest) = (at, start),
                _ => return false,
            }
        }
        true
    }
}
