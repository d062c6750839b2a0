//! Draws an error beside its input: the cause, a window of the text, a caret and a fix.

mod help;
mod intent;

use core::fmt::{self, Write};

use self::help::Audience;
use crate::text::chars::unicode::is_readable;
use crate::text::error::Error;
use crate::text::secret::{self, MASK, Secrets};

/// How many characters are shown on each side of the fault.
const CONTEXT: usize = 48;

/// An [`Error`] shown beside its input. Made by [`Error::report`].
#[derive(Clone, Copy)]
pub struct Report<'a> {
    error: Error,
    input: &'a str,
    audience: Audience<'a>,
}

impl Error {
    /// Returns a report for people: the cause, `input` with a caret under the fault, and a fix.
    ///
    /// A password is masked, invisible characters are escaped, and a long input is cut to the part
    /// around the fault.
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
        Report::new(*self, input)
    }
}

impl<'a> Report<'a> {
    const fn new(error: Error, input: &'a str) -> Report<'a> {
        Report { error, input, audience: Audience { relative: "`UriRef` or `IriRef`", host: "" } }
    }

    /// Words the fix for a macro's literal. `relative` names the macro that needs no scheme, and
    /// `host` is the host in ASCII.
    #[cfg(all(alloc, feature = "__expansion"))]
    pub(crate) const fn for_macro(self, relative: &'a str, host: &'a str) -> Report<'a> {
        Report { audience: Audience { relative, host }, ..self }
    }
}

impl fmt::Display for Report<'_> {
    #[inline]
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let at = boundary(self.input, self.error.byte_offset_in(self.input));
        let secret = secret::is_secret(self.input, at);
        let error = if secret { self.error.without_found() } else { self.error };
        f.write_str(error.message().as_str())?;
        if error.place().is_some() && !self.input.is_empty() {
            write_excerpt(f, self.input, at)?;
        }
        help::write(f, &error, self.input, at, secret, self.audience)
    }
}

impl fmt::Debug for Report<'_> {
    #[inline]
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}

/// The character boundary at or before `at`: the caller may pass an input that is not the error's.
fn boundary(input: &str, at: usize) -> usize {
    (0..=at.min(input.len())).rev().find(|&at| input.is_char_boundary(at)).unwrap_or(0)
}

/// Writes two lines, each after a line break: the input around `at`, and a caret under `at`.
pub(crate) fn write_excerpt(out: &mut impl Write, input: &str, at: usize) -> fmt::Result {
    let secrets = Secrets::new(input, &[]);
    let at = secrets.clone().at(at).map_or(at, |secret| secret.start);
    // Each character and its offset, with one `None` for a whole password.
    let shown = || {
        let mut secrets = secrets.clone();
        input.char_indices().filter_map(move |(offset, character)| match secrets.at(offset) {
            Some(secret) => (offset == secret.start).then_some((offset, None)),
            None => Some((offset, Some(character))),
        })
    };
    let skipped =
        shown().take_while(|&(offset, _)| offset < at).count().saturating_sub(CONTEXT + 1);

    out.write_str(if skipped > 0 { "\n  ..." } else { "\n  " })?;
    let mut column = if skipped > 0 { 5 } else { 2 };
    let mut after = 0;
    for (offset, character) in shown().skip(skipped) {
        if after > CONTEXT {
            out.write_str("...")?;
            break;
        }
        let width = match character {
            Some(character) => write_character(out, character)?,
            None => out.write_str(MASK).map(|()| MASK.len())?,
        };
        if offset < at {
            column += width;
        } else {
            after += 1;
        }
    }
    write!(out, "\n{:column$}^", "")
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
