//! Recognizes a variable as other routers spell it, and shows our spelling.

use alloc::format;
use alloc::string::String;

use crate::expand::fix::with_fix;

const CAUSE: &str = "a variable is written as in RFC 6570, and not as in another router";

fn is_in_name(found: char) -> bool {
    found.is_alphanumeric() || found == '_'
}

fn first_name(text: &str) -> Option<&str> {
    text.split(|found| !is_in_name(found)).find(|name| !name.is_empty())
}

/// The error for `/:id`, `/*path` or `/[id]`, which are valid as literals. With `wanted`, only that
/// name counts.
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

/// The error for `<id>`, `{*path}` and their kin, if the fault of an invalid template at `fault` is
/// in one.
pub(crate) fn at_fault(text: &str, fault: usize) -> Option<String> {
    let open = text.get(..=fault)?.rfind(['{', '<'])?;
    let is_angled = text[open..].starts_with('<');
    let close = open + text[open..].find(if is_angled { '>' } else { '}' })?;
    if close < fault {
        return None;
    }
    let is_in_query = text[..open].ends_with(['?', '&']);
    let help = help_for(&text[open + 1..close], is_angled, is_in_query)?;
    Some(with_fix(text, open, CAUSE, &help))
}

/// Our spelling of the variable that another router writes as `inside`, in braces or angle
/// brackets.
fn help_for(inside: &str, is_angled: bool, is_in_query: bool) -> Option<String> {
    let (name, kind) = name_and_kind(inside, is_angled)?;
    let takes_slashes = inside.starts_with('*')
        || inside.ends_with("..")
        || matches!(kind, Some("path" | ".*" | ".+" | "*"));
    // A number is a prefix of RFC 6570, and has an error of its own.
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
        format!("write `{{{name}}}`: the type of the field decides what it takes")
    } else if is_angled {
        format!("write `{{{name}}}`")
    } else {
        return None;
    })
}

/// The name of a variable, and what it may hold. `{id:int}` has the name first, and `<int:id>` has
/// it last.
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
