//! Recognizes a placeholder that was never filled in, such as the `<id>` of `/users/<id>`.
//!
//! The grammar stops at the `<`, and the usual help would be to write it as `%3C`. That compiles,
//! but keeps the mistake: the author wanted a value there.

use crate::text::Set;
use crate::text::chars::search::{byte_at, skip};
use crate::text::chars::set::{ALPHA, DIGIT};

#[derive(Clone, Copy)]
pub(crate) enum Placeholder {
    /// A placeholder for a single value, such as `{id}`, `<id>`, `[id]` or `%s`.
    Value,
    /// An expression of RFC 6570 with an operator or a list, such as `{/id}` or `{?page,sort}`.
    Expression,
}

const NAME: Set = ALPHA.union(DIGIT).with("_-.");

impl Placeholder {
    /// Returns the kind of placeholder that starts at `at`, if one does.
    pub(crate) const fn at(text: &str, at: usize) -> Option<Placeholder> {
        let is_value = match byte_at(text, at) {
            b'{' if is_expression(text, at + 1) => return Some(Placeholder::Expression),
            // `{}` and `{:04}` count, as in `format!`. The start of JSON, `{"`, does not.
            b'{' => is_closed(text, at + 1, const { &NAME.with(":?*{ ") }, b'}'),
            b'<' => is_name(text, at + 1, const { &NAME.with(": ") }, b'>'),
            // Brackets count only at the start of a segment. In `?filter[name]=a`, they are meant
            // literally.
            b'[' => at > 0 && byte_at(text, at - 1) == b'/' && is_name(text, at + 1, &NAME, b']'),
            // In `100%silk`, the `%` is meant literally, and is not the start of `%s`.
            b'%' => {
                matches!(byte_at(text, at + 1), b's' | b'd' | b'i' | b'u' | b'v' | b'@')
                    && !byte_at(text, at + 2).is_ascii_alphanumeric()
            }
            _ => false,
        };
        if is_value { Some(Placeholder::Value) } else { None }
    }

    /// The help for a programmer who wrote the placeholder in a macro.
    pub(crate) const fn help_in_macro(self) -> &'static str {
        match self {
            Placeholder::Value => {
                "to fill in a value, use `format_uri!` with a placeholder such as `{name}`"
            }
            Placeholder::Expression => "this is a URI template (RFC 6570), so use `uri_template!`",
        }
    }
}

/// Whether what follows a `{` has an operator, or is a list of variables.
const fn is_expression(text: &str, start: usize) -> bool {
    let has_operator = const { Set::of("+#./;?&") }.contains(byte_at(text, start));
    let is_list = byte_at(text, skip(text, start, &NAME)) == b',';
    let names = if has_operator { start + 1 } else { start };
    (has_operator || is_list) && is_name(text, names, const { &NAME.with(",*:%") }, b'}')
}

/// Like [`is_closed`], but the text before `close` cannot be empty.
const fn is_name(text: &str, start: usize, inside: &Set, close: u8) -> bool {
    byte_at(text, start) != close && is_closed(text, start, inside, close)
}

/// Returns true if `start` is followed by any number of characters from `inside`, and then by
/// `close`.
const fn is_closed(text: &str, start: usize, inside: &Set, close: u8) -> bool {
    byte_at(text, skip(text, start, inside)) == close
}
