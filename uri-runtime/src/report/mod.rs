//! Formats an error together with the input that caused it.
//!
//! A report has the error's message, an excerpt of the input, a caret under the error, and usually
//! a suggested fix:
//!
//! ```text
//! a space is not allowed in the path
//!   https://example.com/my file.txt
//!                         ^
//! help: write it as `%20`
//! ```
//!
//! The macros use the same reports for their compile errors. `excerpt.rs` chooses the part of the
//! input to show, and `help.rs` chooses the fix. Neither may reveal a password.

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

/// An [`Error`] together with its input, ready to be shown to a person. It is created by
/// [`Error::report`], and printed with `{}`.
#[derive(Clone, Copy)]
pub struct Report<'a> {
    error: Error,
    input: &'a str,
    audience: Audience<'a>,
    hides_tokens: bool,
}

impl Error {
    /// Returns a report that explains this error to a person. It shows the message, the input with
    /// a caret under the error, and a suggested fix if there is one.
    ///
    /// An `Error` does not store its input, so pass the same string that was parsed. The fix is
    /// worded for whoever typed that string, and never mentions a Rust type or macro.
    ///
    /// A password is hidden, as it is by [`redacted`](crate::View::redacted). Invisible characters
    /// are shown as escapes, and a long input is shortened to the part around the error.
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
    /// Hides every part of the input where a secret usually appears, and not only the password. Use
    /// this before logging a URL that may contain a token or an API key.
    ///
    /// These parts are replaced with `***`:
    ///
    /// - Everything before the last `@`, except a leading `scheme://`.
    /// - Everything after the first `=`.
    /// - The `;` parameters of the path.
    /// - The fragment.
    ///
    /// For example, `https://me:pw@exa mple.com/a?key=k&b=c` is shown as
    /// `https://***@exa mple.com/a?key=***`. The message and the caret are still shown. If the
    /// error is in a hidden part, the caret points at the `***` that replaces it.
    ///
    /// The host and the path are not hidden. A token that is part of the path, as in many webhook
    /// URLs, therefore remains visible.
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

    /// Words the fix for a programmer who wrote a literal in a macro. `relative` is the name of the
    /// macro to suggest for a relative reference, and `host` is the literal's host in ASCII.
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
        // The message normally quotes the offending character, which must not leak from a secret.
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

/// Returns the character boundary at or before `at`. The offset cannot be trusted, because the
/// caller may have passed a different string than the one that caused the error.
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
        if excerpt.is_before_error() {
            caret += columns;
        }
    }
    write!(out, "{}\n  {:caret$}^", excerpt.closing(), "")
}

/// Writes a character, as an escape if it would otherwise be invisible, and returns the number of
/// columns that it took.
fn write_character(out: &mut impl Write, character: char) -> Result<usize, fmt::Error> {
    if character == ' ' || character.is_ascii_graphic() || is_readable(character) {
        out.write_char(character)?;
        return Ok(width(character));
    }
    let escape = character.escape_default();
    write!(out, "{escape}")?;
    Ok(escape.len())
}

/// Estimates how many columns a terminal uses for a character: none for a combining mark, two for
/// East Asian characters and emoji, and otherwise one.
fn width(character: char) -> usize {
    match character as u32 {
        0..=0x2FF => 1,
        // `core` has no public test for combining marks, but `escape_debug` escapes them.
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
