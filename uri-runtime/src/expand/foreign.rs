//! Recognizes a route variable that is written in the syntax of another router, so that the compile
//! error can show how to write it here:
//!
//! ```text
//! /users/:id         write `/{id}`
//! /users/<int:id>    write `{id}`
//! /files/{*path}     write `{+path}`
//! ```
//!
//! This only runs once a route is known to be wrong, so a wrong guess never rejects a valid route.

use alloc::format;
use alloc::string::String;

use crate::expand::fix::with_fix;

const CAUSE: &str = "this is the syntax of another router, but routes use URI templates (RFC 6570)";

fn is_in_name(found: char) -> bool {
    found.is_alphanumeric() || found == '_'
}

fn first_name(text: &str) -> Option<&str> {
    text.split(|found| !is_in_name(found)).find(|name| !name.is_empty())
}

/// Returns the message for a variable written as `/:id`, `/*path` or `/[id]`, if `text` has one.
/// These are valid literal text in a template, so they only come to light when a field has no
/// variable. `wanted` is the name of that field. If it is `None`, any name at the start of a
/// segment counts.
pub(super) fn in_literal(text: &str, wanted: Option<&str>) -> Option<String> {
    for (at, sign) in text.match_indices([':', '*', '[']) {
        // The dots of `[...path]` stand before the name.
        let rest = &text[at + 1..];
        let after_dots = rest.trim_start_matches('.');
        let name_end = after_dots.find(|found| !is_in_name(found)).unwrap_or(after_dots.len());
        let (name, after) = after_dots.split_at(name_end);
        let starts_segment = text[..at].ends_with('/');
        let is_variable = wanted.map_or(starts_segment, |wanted| wanted == name);
        if name.is_empty() || !is_variable {
            continue;
        }
        let start = if starts_segment { "/" } else { "" };
        let help = if sign == "*" || rest.starts_with('.') {
            format!("write `{start}{{+{name}}}` for a value that keeps its slashes")
        } else if after == "?" || after.starts_with("?/") {
            format!("write `{{/{name}}}`, and make the field an `Option`")
        } else {
            format!("write `{start}{{{name}}}`")
        };
        return Some(with_fix(text, at, CAUSE, &help));
    }
    None
}

/// Returns the message for a variable written as `<id>`, `{*path}` or the like. These make the
/// template invalid, and the message is only returned if the parser's error, at `error_offset`, is
/// inside one.
pub(crate) fn in_invalid_template(text: &str, error_offset: usize) -> Option<String> {
    let open = text.get(..=error_offset)?.rfind(['{', '<'])?;
    let is_angled = text[open..].starts_with('<');
    let close = open + text[open..].find(if is_angled { '>' } else { '}' })?;
    if close < error_offset {
        return None;
    }
    let is_in_query = text[..open].ends_with(['?', '&']);
    let help = help_for(&text[open + 1..close], is_angled, is_in_query)?;
    Some(with_fix(text, open, CAUSE, &help))
}

/// Returns advice on how to write a variable of another router here. `inside` is the text between
/// its braces or its angle brackets.
fn help_for(inside: &str, is_angled: bool, is_in_query: bool) -> Option<String> {
    let (name, kind) = name_and_kind(inside, is_angled)?;
    let takes_slashes = inside.starts_with('*')
        || inside.ends_with("..")
        || matches!(kind, Some("path" | ".*" | ".+" | "*"));
    // A number after the colon is the `:` modifier of RFC 6570, which has an error of its own.
    let is_type =
        |kind: &str| kind.starts_with(|first: char| !first.is_ascii_digit() && first != '-');

    Some(if let Some((before, value)) = inside.split_once('=') {
        let name = before.rsplit(|found| !is_in_name(found)).next()?;
        let value = value.split(',').next()?;
        format!("write `{{?{name}}}`, and put `#[route(default = {value})]` on the field")
    } else if is_angled && is_in_query {
        format!("write `{{?{name}}}` in place of `?<{name}>`, and `{{?a,b}}` for several")
    } else if takes_slashes {
        format!("write `{{+{name}}}` for a value that keeps its slashes")
    } else if inside.ends_with('?') {
        format!("write `{{/{name}}}` in place of `/{{{inside}}}`, and make the field an `Option`")
    } else if kind.is_some_and(is_type) {
        format!("write `{{{name}}}`: the type of the field decides what it accepts")
    } else if is_angled {
        format!("write `{{{name}}}`")
    } else {
        return None;
    })
}

/// Returns the name of a variable, and its type or pattern if it has one. The name comes first in
/// `{id:int}`, but last in `<int:id>`.
fn name_and_kind(inside: &str, is_angled: bool) -> Option<(&str, Option<&str>)> {
    const CONVERTERS: [&str; 7] = ["int", "str", "string", "path", "slug", "uuid", "float"];
    let first = first_name(inside)?;
    let after_colon = inside.split_once(':').map(|(_, after)| after.trim());
    match after_colon {
        Some(name) if is_angled && CONVERTERS.contains(&first) => {
            Some((first_name(name)?, Some(first)))
        }
        kind => Some((first, kind)),
    }
}
