//! Finds and parses the holes of a format string. A *hole* is a pair of braces to be filled with a
//! value, such as `{id}`. The manual and the error messages call it a placeholder.
//!
//! The syntax is that of `std::fmt`, with the additional format `:path`. So
//! `/users/{id:04}/{rest:path}` has two holes. The first names the argument `id`, with the flag `0`
//! and the width 4. The second names `rest`, and keeps the slashes in its value. Unlike in
//! `std::fmt`, `{{` and `}}` are errors, since a URI cannot contain a brace.

use std::ops::Range;

use uri_runtime::__private::with_fix;

/// How a hole names an argument.
#[derive(Clone, Copy)]
pub(crate) enum Name<'a> {
    /// `{}` takes the next positional argument.
    Next,
    /// `{0}`
    Index(usize),
    /// `{id}`
    Word(&'a str),
}

/// A width or a precision.
#[derive(Clone, Copy)]
pub(crate) enum Amount<'a> {
    /// Literal digits, as in `{:4}`. They are empty if no width is given.
    Written(&'a str),
    /// The value of an argument, as in `{:width$}` and `{:.*}`.
    Argument(Name<'a>),
}

/// A parsed hole, whose general form is `{value:flags width.precision style}` without the spaces.
pub(crate) struct Spec<'a> {
    /// Its byte range in the format string, braces included.
    pub(crate) range: Range<usize>,
    pub(crate) is_path: bool,
    pub(crate) value: Name<'a>,
    /// The fill, the alignment, the sign, `#` and `0`.
    pub(crate) flags: &'a str,
    pub(crate) width: Amount<'a>,
    pub(crate) precision: Option<Amount<'a>>,
    /// The end of the format, such as `x` or `?`.
    pub(crate) style: &'a str,
    /// The trait of `core::fmt` that the style selects, such as `LowerHex`.
    pub(crate) style_trait: &'static str,
}

const STYLES: [(&str, &str); 11] = [
    ("", "Display"),
    ("?", "Debug"),
    ("x?", "Debug"),
    ("X?", "Debug"),
    ("o", "Octal"),
    ("x", "LowerHex"),
    ("X", "UpperHex"),
    ("p", "Pointer"),
    ("b", "Binary"),
    ("e", "LowerExp"),
    ("E", "UpperExp"),
];

/// Returns the holes of `text` from left to right, or the finished message of a compile error.
pub(crate) fn find(text: &str) -> Result<Vec<Spec<'_>>, String> {
    let mut specs = Vec::new();
    let mut at = 0;
    while let Some(open) = text[at..].find(['{', '}']).map(|found| at + found) {
        let reject = |cause: &str, help: &str| Err(with_fix(text, open, cause, help));
        if text[open..].starts_with('}') || text[open..].starts_with("{{") {
            return reject("a URI cannot contain a brace", "write `{` as `%7B` and `}` as `%7D`");
        }
        let Some(close) = text[open..].find('}').map(|found| open + found) else {
            return reject(
                "this `{` is never closed",
                "close the placeholder with `}`, or write `%7B`",
            );
        };
        at = close + 1;
        let inside = &text[open + 1..close];
        match parse(inside, open..at) {
            Some(spec) => specs.push(spec),
            None if is_foreign(inside) => return reject(FOREIGN, &fix_for_foreign(inside)),
            None if is_expression(inside) => {
                let expression = inside.split(':').next().unwrap_or("");
                let help = format!("write `{{}}`, and pass `{expression}` after the format string");
                return reject("a placeholder can contain a name, but not an expression", &help);
            }
            None => {
                let help = "write `{}`, `{0}` or `{name}`, with a format such as `:04` or `:path`";
                return reject("this placeholder is not valid", help);
            }
        }
    }
    Ok(specs)
}

/// Returns true if an invalid hole is in the syntax of a router or of RFC 6570, such as `{*rest}`
/// or `{?page}`.
fn is_foreign(inside: &str) -> bool {
    let has_operator = inside.starts_with(['*', '+', '/', '?', '&']);
    // After a colon, `?` and `*` belong to a format.
    let has_modifier = inside.ends_with(['*', '?']) && !inside.contains(':');
    let takes_rest = inside.ends_with("..") || inside.ends_with(":.*");
    has_operator || has_modifier || takes_rest
}

const FOREIGN: &str =
    "placeholders use the syntax of `format!`, not that of a router or a URI template";

/// Returns advice on how to write such a hole in a format string.
fn fix_for_foreign(inside: &str) -> String {
    let is_name = |found: char| found.is_alphanumeric() || found == '_';
    let name = inside.split(|found| !is_name(found)).find(|name| !name.is_empty()).unwrap_or("");
    match (inside.chars().next(), inside.ends_with('?')) {
        (Some(sign @ ('?' | '&')), _) => {
            format!("write `{sign}{name}={{{name}}}`, which leaves the pair out for `None`")
        }
        (_, true) => {
            format!("write `{{{name}}}`: as the whole value of a query pair, it may be an `Option`")
        }
        (Some('/'), _) if !inside.ends_with('*') => format!("write `/{{{name}}}`"),
        _ => format!("write `{{{name}:path}}` for a value that keeps its slashes"),
    }
}

/// Whether a hole is like `{self.id}`, `{ids[0]}` or `{id()}`.
fn is_expression(inside: &str) -> bool {
    let value = inside.split(':').next().unwrap_or("");
    value.starts_with(|first: char| first.is_alphabetic() || first == '_')
        && value.contains(['.', '[', '('])
}

/// Parses the text between the braces of a hole. Returns `None` if it is not valid.
fn parse(inside: &str, range: Range<usize>) -> Option<Spec<'_>> {
    let (value, format) = inside.split_once(':').unwrap_or((inside, ""));
    let format = format.trim_end();
    let mut rest = after_flags(format);
    let flags = &format[..format.len() - rest.len()];

    let width = count(&mut rest)?;
    let mut precision = None;
    if let Some(after) = rest.strip_prefix(".*") {
        precision = Some(Amount::Argument(Name::Next));
        rest = after;
    } else if let Some(after) = rest.strip_prefix('.') {
        rest = after;
        precision = match count(&mut rest)? {
            Amount::Written("") => return None,
            count => Some(count),
        };
    }
    let is_path = rest == "path";
    let style = if is_path { "" } else { rest };
    let (_, style_trait) = STYLES.into_iter().find(|&(written, _)| written == style)?;
    let value = name(value.trim_end())?;
    Some(Spec { range, is_path, value, flags, width, precision, style, style_trait })
}

/// Skips the fill, the alignment, the sign, `#` and `0`, all of which are optional, and returns the
/// rest.
fn after_flags(format: &str) -> &str {
    let is_align = |character| matches!(character, '<' | '^' | '>');
    let after_fill = format.strip_prefix(|_| true).unwrap_or(format);
    let after_align = after_fill.strip_prefix(is_align).or(format.strip_prefix(is_align));
    let mut rest = after_align.unwrap_or(format);
    rest = rest.strip_prefix(['+', '-']).unwrap_or(rest);
    rest = rest.strip_prefix('#').unwrap_or(rest);
    // In `{:0$}`, the zero is not a flag. It says that argument 0 is the width.
    if rest.starts_with("0$") { rest } else { rest.strip_prefix('0').unwrap_or(rest) }
}

/// Takes a width or a precision off the start of `rest`.
fn count<'a>(rest: &mut &'a str) -> Option<Amount<'a>> {
    let text = *rest;
    let word_end = text.find(|c: char| !c.is_alphanumeric() && c != '_').unwrap_or(text.len());
    if word_end > 0 && text[word_end..].starts_with('$') {
        *rest = &text[word_end + 1..];
        return name(&text[..word_end]).map(Amount::Argument);
    }
    *rest = text.trim_start_matches(|c: char| c.is_ascii_digit());
    Some(Amount::Written(&text[..text.len() - rest.len()]))
}

fn name(text: &str) -> Option<Name<'_>> {
    if text.is_empty() {
        Some(Name::Next)
    } else if text.bytes().all(|byte| byte.is_ascii_digit()) {
        text.parse().ok().map(Name::Index)
    } else {
        let is_word = text.chars().all(|c| c.is_alphanumeric() || c == '_');
        (is_word && text != "_" && !text.starts_with(char::is_numeric)).then_some(Name::Word(text))
    }
}
