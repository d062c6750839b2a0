//! Ends the evaluation of a constant with a report, which the compiler prints.
//!
//! `Report` needs `fmt`, which a `const fn` cannot call. So this report has less help, and escapes
//! all Unicode, whose width it cannot know.

use crate::parse::grammar::diagnose::is_space_before_slashes;
use crate::report::excerpt::{Excerpt, Glyph};
use crate::report::help::{may_be_placeholder, usual_fix};
use crate::report::placeholder::Placeholder;
use crate::secret::masks::MASK;
use crate::secret::{Secrets, is_secret};
use crate::text::chars::unicode::char_at;
use crate::text::error::message::Message;
use crate::text::{Component, Error, ErrorKind};

/// Fails with `error`, its place in `text` and then the pieces of `end`.
#[track_caller]
pub(super) const fn fail(error: Error, text: &str, mut end: &[&str]) -> ! {
    let mut message = error.hidden_in(text).message();
    if !text.is_empty() {
        let fault = if error.offset() < text.len() { error.offset() } else { text.len() };
        push_excerpt(&mut message, text, fault);
        push_help(&mut message, text, error);
    }
    while let [piece, rest @ ..] = end {
        message.push(piece);
        end = rest;
    }
    panic!("{}", message.as_str())
}

/// Pushes two lines, each after a line break: the text around `fault`, and a caret under it.
const fn push_excerpt(message: &mut Message, text: &str, fault: usize) {
    let secrets = Secrets::new(&[text]);
    let mut excerpt = Excerpt::new(text, fault, &secrets);
    message.push("\n  ");
    // All that is pushed is ASCII, so a byte is a column.
    let line_start = message.len();
    message.push(excerpt.opening());
    let mut caret = message.len();
    while let Some(glyph) = excerpt.next() {
        match glyph {
            Glyph::Character(character) => push_ascii(message, character),
            Glyph::Secret => message.push(MASK),
        }
        if excerpt.is_before_fault() {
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

/// Pushes a line break and the `help:` line, if the error and the character at its place suggest
/// one.
const fn push_help(message: &mut Message, text: &str, error: Error) {
    use ErrorKind::*;
    let at = error.offset();
    let kind = error.kind();
    let is_shown = !is_secret(text, at);
    let is_stray =
        matches!(kind, Space | InvalidCharacter | InvalidEscape | Bracket | SecondHash | NonAscii);
    let takes_escapes =
        matches!(error.component(), Some(Component::Path | Component::Query | Component::Fragment));
    let placeholder =
        if is_shown && may_be_placeholder(kind) { Placeholder::at(text, at) } else { None };

    let fix = match (kind, placeholder) {
        (_, Some(placeholder)) => placeholder.help_in_macro(),
        (Space, _) if at == 0 || at + 1 == text.len() || is_space_before_slashes(text, at) => {
            "remove it"
        }
        _ if is_stray && takes_escapes && is_shown => return push_escape(message, text, at),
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

/// Pushes the help to percent-encode the character at `at`.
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
