//! Draws an error beside its input: the cause, a window of the text, a caret and a fix.

pub(crate) mod excerpt;
pub(crate) mod help;
mod intent;
pub(crate) mod misspelling;
pub(crate) mod placeholder;

use core::fmt::{self, Write};

use self::excerpt::{Excerpt, Glyph};
use self::help::Audience;
use crate::secret::masks::MASK;
use crate::secret::{Secrets, full};
use crate::text::Error;
use crate::text::chars::unicode::is_readable;

/// An [`Error`] shown beside its input. Made by [`Error::report`].
#[derive(Clone, Copy)]
pub struct Report<'a> {
    error: Error,
    input: &'a str,
    audience: Audience<'a>,
    hides_tokens: bool,
}

impl Error {
    /// Returns a report for people: the cause, `input` with a caret under the error, and a fix.
    /// The fix is written for whoever typed the text, so it names no Rust type or macro.
    ///
    /// A password is masked as by [`redacted`](crate::View::redacted), invisible characters are
    /// escaped, and a long input is cut to the part around the fault.
    ///
    /// # Example: tell a user what is wrong with a URL
    ///
    /// ```
    /// # use uri_runtime::Uri;
    /// let input = "https://example.com/my file.txt";
    /// let error = Uri::parse(input).unwrap_err();
    /// assert_eq!(error.report(input).to_string(), "\
    /// a space is not allowed in the path
    ///   https://example.com/my file.txt
    ///                         ^
    /// help: write it as `%20`");
    /// ```
    #[must_use]
    pub const fn report<'a>(&self, input: &'a str) -> Report<'a> {
        Report { error: *self, input, audience: Audience::Person, hides_tokens: false }
    }
}

impl<'a> Report<'a> {
    /// Hides the places where a secret usually stands: everything before the last `@`, everything
    /// after the first `=`, the parameters of the path and the fragment. A leading `scheme://`, the
    /// cause and the caret stay. If the error lies in what is hidden, the caret points at the `***`.
    ///
    /// The host and the path are shown. So is a token in the path, as webhooks have it.
    ///
    /// # Example: log what is wrong with a URL that may hold a token
    ///
    /// ```
    /// # use uri_runtime::Uri;
    /// let input = "https://example.com/a b?key=secret";
    /// let error = Uri::parse(input).unwrap_err();
    /// assert_eq!(error.report(input).fully_redacted().to_string(), "\
    /// a space is not allowed in the path
    ///   https://example.com/a b?key=***
    ///                        ^
    /// help: write it as `%20`");
    /// ```
    #[must_use]
    pub const fn fully_redacted(self) -> Self {
        Report { hides_tokens: true, ..self }
    }

    /// Words the fix for a macro's literal. `relative` names the macro that needs no scheme, and
    /// `host` is the host in ASCII.
    pub(crate) const fn for_macro(self, relative: &'a str, host: &'a str) -> Report<'a> {
        Report { audience: Audience::Programmer { relative, host }, ..self }
    }
}

impl fmt::Display for Report<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let hidden = if self.hides_tokens {
            full::in_any_text(self.input)
        } else {
            Secrets::new(&[self.input])
        };
        let at = boundary(self.input, self.error.byte_offset_in(self.input));
        let is_hidden = hidden.at(at).is_some();
        let error = if is_hidden { self.error.without_found() } else { self.error };
        f.write_str(error.message().as_str())?;
        if error.position().is_some() && !self.input.is_empty() {
            draw(f, self.input, at, &hidden)?;
        }
        help::write(f, &error, self.input, at, &hidden, self.audience)
    }
}

impl fmt::Debug for Report<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}

/// The character boundary at or before `at`: the caller may pass an input that is not the error's.
fn boundary(input: &str, at: usize) -> usize {
    (0..=at.min(input.len())).rev().find(|&at| input.is_char_boundary(at)).unwrap_or(0)
}

/// Writes two lines, each after a line break: the input around `at`, and a caret under `at`.
pub(crate) fn draw(out: &mut impl Write, input: &str, at: usize, hidden: &Secrets) -> fmt::Result {
    let mut excerpt = Excerpt::new(input, at, hidden);
    write!(out, "\n  {}", excerpt.opening())?;
    let mut caret = excerpt.opening().len();
    while let Some(glyph) = excerpt.next() {
        let columns = match glyph {
            Glyph::Character(character) => write_character(out, character)?,
            Glyph::Secret => out.write_str(MASK).map(|()| MASK.len())?,
        };
        if excerpt.is_before_fault() {
            caret += columns;
        }
    }
    write!(out, "{}\n  {:caret$}^", excerpt.closing(), "")
}

/// Writes a character so that it can be seen, and returns the columns that this takes.
fn write_character(out: &mut impl Write, character: char) -> Result<usize, fmt::Error> {
    if character == ' ' || character.is_ascii_graphic() || is_readable(character) {
        out.write_char(character)?;
        return Ok(width(character));
    }
    let escape = character.escape_default();
    write!(out, "{escape}")?;
    Ok(escape.len())
}

/// The columns that a terminal gives a character: none for a combining mark, two for the East Asian
/// and emoji blocks.
fn width(character: char) -> usize {
    match character as u32 {
        0..=0x2FF => 1,
        // `core` knows the combining marks, and shows it by escaping them.
        _ if character.escape_debug().len() > 1 => 0,
        0x1160..=0x11FF => 0,
        0x1100..=0x115F
        | 0x2E80..=0xA4CF
        | 0xAC00..=0xD7A3
        | 0xF900..=0xFAFF
        | 0xFE30..=0xFE6F
        | 0xFF01..=0xFF60
        | 0xFFE0..=0xFFE6
        | 0x1_F300..=0x1_F64F
        | 0x1_F680..=0x1_F6FF
        | 0x1_F900..=0x1_FAFF
        | 0x2_0000..=0x3_FFFD => 2,
        _ => 1,
    }
}
