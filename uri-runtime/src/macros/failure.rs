//! Ends the evaluation of a constant with a report, which the compiler prints.
//!
//! `Report` needs `fmt`, which a `const fn` cannot call. So this draws the same excerpt by itself, and
//! escapes all Unicode in it, whose width it cannot know.

use crate::text::chars::unicode::char_at;
use crate::text::error::message::Message;
use crate::text::error::{Error, ErrorKind};
use crate::text::layout::component::Component;
use crate::text::secret::masks::MASK;
use crate::text::secret::{Secrets, is_secret};

/// How many bytes are shown on each side of the fault.
const CONTEXT: usize = 48;

/// Fails with `error`, its place in `text` and then the pieces of `end`.
#[track_caller]
pub(super) const fn fail(error: Error, text: &str, mut end: &[&str]) -> ! {
    let mut message = error.hidden_in(text).message();
    if !text.is_empty() {
        push_excerpt(&mut message, text, error.offset());
        push_escape_help(&mut message, text, error);
    }
    while let [piece, rest @ ..] = end {
        message.push(piece);
        end = rest;
    }
    panic!("{}", message.as_str())
}

const fn push_excerpt(message: &mut Message, text: &str, fault: usize) {
    let (secrets, mut at) = (Secrets::new(&[text]), fault.saturating_sub(CONTEXT));
    while !text.is_char_boundary(at) {
        at += 1;
    }
    let line_start = message.len() + "\n".len();
    message.push(if at > 0 { "\n  ..." } else { "\n  " });
    let mut column = 0;
    while at < text.len() && at <= fault + CONTEXT {
        column = if at <= fault { message.len() - line_start } else { column };
        if let Some(secret) = secrets.at(at) {
            message.push(MASK);
            at = secret.end;
            continue;
        }
        let character = char_at(text, at);
        if matches!(character, ' '..='~') {
            message.push_char(character);
        } else {
            message.push("\\u{");
            message.push_number(character as u32, 16, 1);
            message.push("}");
        }
        at += character.len_utf8();
    }
    column = if at <= fault { message.len() - line_start } else { column };
    message.push(if at < text.len() { "...\n" } else { "\n" });
    while column > 0 {
        message.push(" ");
        column -= 1;
    }
    message.push("^");
}

const fn push_escape_help(message: &mut Message, text: &str, error: Error) {
    use ErrorKind::*;
    let mut at = error.offset();
    if matches!(
        error.kind(),
        Space | InvalidCharacter | InvalidEscape | Bracket | SecondHash | NonAscii
    ) && matches!(
        error.component(),
        Some(Component::Path | Component::Query | Component::Fragment)
    ) && !is_secret(text, at)
    {
        let end = at + char_at(text, at).len_utf8();
        message.push("\nhelp: write it as `");
        while at < end {
            message.push("%");
            message.push_number(text.as_bytes()[at] as u32, 16, 2);
            at += 1;
        }
        message.push("`");
    }
}
