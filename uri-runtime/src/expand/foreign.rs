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
    text.match_indices([':', '*', '[']).find_map(|(at, sign)| {
        let rest = &text[at + 1..];
        let starts_segment = text[..at].ends_with('/');
        let name =
            first_name(rest).filter(|name| rest.trim_start_matches('.').starts_with(name))?;
        wanted.map_or(starts_segment, |wanted| wanted == name).then_some(())?;
        let start = if starts_segment { "/" } else { "" };
        let after = &rest.trim_start_matches('.')[name.len()..];
        let help = if sign == "*" || rest.starts_with('.') {
            format!("write `{start}{{+{name}}}` for a value that keeps its slashes")
        } else if after == "?" || after.starts_with("?/") {
            format!("write `{{/{name}}}`, and make the field an `Option`")
        } else {
            format!("write `{start}{{{name}}}`")
        };
        Some(with_fix(text, at, CAUSE, &help))
    })
}

/// The error for `<id>`, `{*path}` and their kin, if the fault of an invalid template at `fault` is
/// in one.
pub(crate) fn at_fault(text: &str, fault: usize) -> Option<String> {
    let open = text.get(..=fault)?.rfind(['{', '<'])?;
    let is_angled = text[open..].starts_with('<');
    let close = open + text[open..].find(if is_angled { '>' } else { '}' })?;
    let inside = text.get(open + 1..close).filter(|_| fault <= close)?;
    let mut name = first_name(inside)?;
    let mut kind = inside.split_once(':').map(|(_, kind)| kind.trim());
    if let Some(later) = kind.filter(|_| {
        is_angled && ["int", "str", "string", "path", "slug", "uuid", "float"].contains(&name)
    }) {
        (name, kind) = (first_name(later)?, Some(name));
    }
    let takes_slashes = inside.starts_with('*')
        || inside.ends_with("..")
        || matches!(kind, Some("path" | ".*" | ".+" | "*"));
    let is_in_query = text[..open].ends_with(['?', '&']);
    let help = match inside.split_once('=') {
        Some((before, value)) => {
            let name = before.rsplit(|found| !is_in_name(found)).next()?;
            let value = value.split(',').next()?;
            format!("write `{{?{name}}}`, and put `#[route(default = {value})]` on the field")
        }
        _ if is_angled && is_in_query => {
            format!("write `{{?{name}}}` in place of `?<{name}>`, and `{{?a,b}}` for several")
        }
        _ if takes_slashes => format!("write `{{+{name}}}` for a value that keeps its slashes"),
        _ if inside.ends_with('?') => format!(
            "write `{{/{name}}}` in place of `/{{{inside}}}`, and make the field an `Option`"
        ),
        // A number is a prefix of RFC 6570, and has an error of its own.
        _ if kind.is_some_and(|kind| {
            kind.starts_with(|first: char| !first.is_ascii_digit() && first != '-')
        }) =>
        {
            format!("write `{{{name}}}`: the type of the field decides what it takes")
        }
        _ if is_angled => format!("write `{{{name}}}`"),
        _ => return None,
    };
    Some(with_fix(text, open, CAUSE, &help))
}
