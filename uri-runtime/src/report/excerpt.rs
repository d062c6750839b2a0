//! Chooses the part of an input to show around an error.
//!
//! The excerpt is a sequence of *glyphs*. A glyph is either one character or a whole secret, which
//! is shown as `***`. Counting in glyphs means that an excerpt never starts or ends in the middle
//! of a password.
//!
//! This file writes nothing itself, because it has two callers that write in different ways.
//! `Report` uses `fmt`, which the `const fn`s in `macro_support/failure.rs` cannot call.

use crate::secret::Secrets;
use crate::text::chars::unicode::char_at;

/// How many glyphs are shown on each side of the error.
const CONTEXT: usize = 48;

/// Marks the place where part of the input is left out.
const ELLIPSIS: &str = "...";

/// One unit of an excerpt: a character of the input, or a whole secret, which is shown as `***`.
pub(crate) enum Glyph {
    Character(char),
    Secret,
}

/// Yields the glyphs around an error in order. It is not an `Iterator`, because a `const fn` cannot
/// call trait methods.
pub(crate) struct Excerpt<'a> {
    text: &'a str,
    secrets: &'a Secrets,
    /// Where the next glyph starts.
    at: usize,
    /// The offset of the glyph that contains the error.
    error_at: usize,
    /// How many glyphs have been yielded, counting from the one that contains the error.
    yielded_from_error: usize,
}

impl<'a> Excerpt<'a> {
    pub(crate) const fn new(text: &'a str, error_at: usize, secrets: &'a Secrets) -> Excerpt<'a> {
        let error_at = start_of_glyph(text, error_at, secrets);
        let mut at = error_at;
        let mut glyphs = 0;
        while at > 0 && glyphs <= CONTEXT {
            at = start_of_glyph(text, at - 1, secrets);
            glyphs += 1;
        }
        Excerpt { text, secrets, at, error_at, yielded_from_error: 0 }
    }

    /// Returns `...` if the excerpt leaves out the start of the input. Call this before the first
    /// call to [`next`](Self::next).
    pub(crate) const fn opening(&self) -> &'static str {
        if self.at > 0 { ELLIPSIS } else { "" }
    }

    pub(crate) const fn next(&mut self) -> Option<Glyph> {
        if self.at >= self.text.len() || self.yielded_from_error > CONTEXT {
            return None;
        }
        if self.at >= self.error_at {
            self.yielded_from_error += 1;
        }
        if let Some(secret) = self.secrets.at(self.at) {
            self.at = secret.end;
            return Some(Glyph::Secret);
        }
        let character = char_at(self.text, self.at);
        self.at += character.len_utf8();
        Some(Glyph::Character(character))
    }

    /// Returns true if the glyph that was just yielded comes before the error, so that the caret
    /// must move past it.
    pub(crate) const fn is_before_error(&self) -> bool {
        self.yielded_from_error == 0
    }

    /// Returns `...` if the excerpt leaves out the end of the input. Call this after the last
    /// glyph.
    pub(crate) const fn closing(&self) -> &'static str {
        if self.at < self.text.len() { ELLIPSIS } else { "" }
    }
}

/// Returns the start of the glyph that contains the byte at `at`.
const fn start_of_glyph(text: &str, mut at: usize, secrets: &Secrets) -> usize {
    while !text.is_char_boundary(at) {
        at -= 1;
    }
    match secrets.at(at) {
        Some(secret) => secret.start,
        None => at,
    }
}
