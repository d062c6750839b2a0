//! Reports an invalid constant expression, by panicking with a message that the compiler prints.
//!
//! The message looks like a `Report`, with an excerpt, a caret and a suggested fix. We cannot use
//! `Report` itself, because it needs `fmt`, which a `const fn` cannot call. This version offers
//! fewer suggestions, and it escapes all non-ASCII characters because it cannot tell how wide they
//! are.

use crate::parse::grammar::diagnose::is_space_before_slashes;
use crate::report::excerpt::{Excerpt, Glyph};
use crate::report::help::{may_be_placeholder, usual_fix};
use crate::report::placeholder::Placeholder;
use crate::secret::masks::MASK;
use crate::secret::{Secrets, is_secret};
use crate::text::chars::unicode::char_at;
use crate::text::error::message::Message;
use crate::text::{Component, Error, ErrorKind};

/// Panics with the message of `error`, an excerpt of `text` that shows its position, and then the
/// strings in `end`.
#[track_caller]
pub(super) const fn fail(error: Error, text: &str, mut end: &[&str]) -> ! {
    let mut message = error.hidden_in(text).message();
    if !text.is_empty() {
        let error_at = if error.offset() < text.len() { error.offset() } else { text.len() };
        push_excerpt(&mut message, text, error_at);
        push_help(&mut message, text, error);
    }
    while let [piece, rest @ ..] = end {
        message.push(piece);
        end = rest;
    }
    panic!("{}", message.as_str())
}

/// Pushes two lines, each after a line break: the input around `error_at`, and a caret under that
/// position.
const fn push_excerpt(message: &mut Message, text: &str, error_at: usize) {
    let secrets = Secrets::new(&[text]);
    let mut excerpt = Excerpt::new(text, error_at, &secrets);
    message.push("\n  ");
    // Everything pushed here is ASCII, so each byte takes one column.
    let line_start = message.len();
    message.push(excerpt.opening());
    let mut caret = message.len();
    while let Some(glyph) = excerpt.next() {
        match glyph {
            Glyph::Character(character) => push_ascii(message, character),
            Glyph::Secret => message.push(MASK),
        }
        if excerpt.is_before_error() {
            caret = message.len();
        }
    }
    message.push(excerpt.closing());
    message.push("\n  ");
    while caret > line_start {
        message.push(" ");
        caret -= 1;
    }
    message.push("^");
}

const fn push_ascii(message: &mut Message, character: char) {
    if matches!(character, ' '..='~') {
        message.push_char(character);
    } else {
        message.push("\\u{");
        message.push_number(character as u32, 16, 1);
        message.push("}");
    }
}

/// Pushes a line break and a `help:` line, if there is a fix to suggest.
const fn push_help(message: &mut Message, text: &str, error: Error) {
    use ErrorKind::*;
    let at = error.offset();
    let kind = error.kind();
    let is_shown = !is_secret(text, at);
    let is_stray =
        matches!(kind, Space | InvalidCharacter | InvalidEscape | Bracket | SecondHash | NonAscii);
    let allows_escapes =
        matches!(error.component(), Some(Component::Path | Component::Query | Component::Fragment));
    let placeholder =
        if is_shown && may_be_placeholder(kind) { Placeholder::at(text, at) } else { None };

    let fix = match (kind, placeholder) {
        (_, Some(placeholder)) => placeholder.help_in_macro(),
        (Space, _) if at == 0 || at + 1 == text.len() || is_space_before_slashes(text, at) => {
            "remove it"
        }
        _ if is_stray && allows_escapes && is_shown => return push_escape(message, text, at),
        (MissingScheme, _) => "start with a scheme, such as `https://`",
        (NonAscii, _) if matches!(error.component(), Some(Component::Host)) => {
            "write the host in its `xn--` form"
        }
        _ => match usual_fix(kind, true) {
            Some(fix) => fix,
            None => return,
        },
    };
    message.push("\nhelp: ");
    message.push(fix);
}

/// Pushes a `help:` line that suggests percent-encoding the character at `at`.
const fn push_escape(message: &mut Message, text: &str, mut at: usize) {
    let end = at + char_at(text, at).len_utf8();
    message.push("\nhelp: write it as `");
    while at < end {
        message.push("%");
        message.push_number(text.as_bytes()[at] as u32, 16, 2);
        at += 1;
    }
    message.push("`");
}
