//! Chooses the part of a text that is shown around a fault.
//!
//! It writes nothing itself, since a report writes with `fmt` and a `const fn` cannot.

use crate::secret::Secrets;
use crate::text::chars::unicode::char_at;

/// How many glyphs are shown on each side of the fault.
const CONTEXT: usize = 48;

/// What stands for the text that is left out.
const ELLIPSIS: &str = "...";

/// A character of the text, or a whole secret, for which a mask is shown.
pub(crate) enum Glyph {
    Character(char),
    Secret,
}

/// Gives the glyphs around a fault in order.
pub(crate) struct Excerpt<'a> {
    text: &'a str,
    secrets: &'a Secrets,
    /// Where the next glyph starts.
    at: usize,
    /// Where the glyph with the fault starts.
    fault: usize,
    /// How many glyphs have been given from the fault on.
    given_from_fault: usize,
}

impl<'a> Excerpt<'a> {
    pub(crate) const fn new(text: &'a str, fault: usize, secrets: &'a Secrets) -> Excerpt<'a> {
        let fault = start_of_glyph(text, fault, secrets);
        let mut at = fault;
        let mut glyphs = 0;
        while at > 0 && glyphs <= CONTEXT {
            at = start_of_glyph(text, at - 1, secrets);
            glyphs += 1;
        }
        Excerpt { text, secrets, at, fault, given_from_fault: 0 }
    }

    /// What to write before the first glyph. Ask before the first call of [`next`](Self::next).
    pub(crate) const fn opening(&self) -> &'static str {
        if self.at > 0 { ELLIPSIS } else { "" }
    }

    pub(crate) const fn next(&mut self) -> Option<Glyph> {
        if self.at >= self.text.len() || self.given_from_fault > CONTEXT {
            return None;
        }
        if self.at >= self.fault {
            self.given_from_fault += 1;
        }
        if let Some(secret) = self.secrets.at(self.at) {
            self.at = secret.end;
            return Some(Glyph::Secret);
        }
        let character = char_at(self.text, self.at);
        self.at += character.len_utf8();
        Some(Glyph::Character(character))
    }

    /// Whether the glyph that was just given precedes the fault, and so moves the caret.
    pub(crate) const fn is_before_fault(&self) -> bool {
        self.given_from_fault == 0
    }

    /// What to write after the last glyph.
    pub(crate) const fn closing(&self) -> &'static str {
        if self.at < self.text.len() { ELLIPSIS } else { "" }
    }
}

/// The start of the glyph that holds the byte at `at`.
const fn start_of_glyph(text: &str, mut at: usize, secrets: &Secrets) -> usize {
    while !text.is_char_boundary(at) {
        at -= 1;
    }
    match secrets.at(at) {
        Some(secret) => secret.start,
        None => at,
    }
}
