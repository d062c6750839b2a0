//! Compares `parse_url`, `parse_web`, `resolve_url` and `resolve_web` with the `href` that a
//! browser gives.

use const_uri::{Iri, Parts, UriBuf};

use super::Gate;
use super::parsers::is_reportable;
use super::properties::reparses;

pub fn is_web(href: &str) -> bool {
    ["http:", "https:", "ws:", "wss:"].iter().any(|scheme| href.starts_with(scheme))
}

/// Returns the URI that we should give for a browser's `href`, by escaping the characters that RFC
/// 3986 forbids. Returns `None` if the domain name cannot be written in a URI.
pub fn expected(href: &str) -> Option<String> {
    let host = Parts::split(href).host.unwrap_or(&href[..0]);
    let start = host.as_ptr().addr() - href.as_ptr().addr();
    let is_special = is_web(href) || href.starts_with("ftp:") || href.starts_with("file:");
    if is_special && host.contains(['"', '`', '{', '}']) {
        return None;
    }
    let escape = |(at, found): (usize, char)| {
        let is_escape = href
            .get(at + 1..at + 3)
            .is_some_and(|digits| digits.bytes().all(|byte| byte.is_ascii_hexdigit()));
        let is_forbidden = match found {
            '%' => !is_escape,
            '#' => href.find('#') != Some(at),
            '[' | ']' => !(start..start + host.len()).contains(&at),
            _ => " \"<>\\^`{|}".contains(found),
        };
        if is_forbidden { format!("%{:02X}", found as u8) } else { found.to_string() }
    };
    Some(href.char_indices().map(escape).collect())
}

/// Parses `text` with `parse_url`, or with `resolve_url` if there is a base. Checks the properties
/// that hold for any input, and returns the result.
pub fn read_url(text: &str, base: Option<Iri<'_>>) -> Option<String> {
    let read =
        |text: &str| base.map_or_else(|| UriBuf::parse_url(text), |base| base.resolve_url(text));
    // A leading tab does not change the result, but it bypasses the fast paths.
    assert_eq!(read(&format!("\t{text}")).ok(), read(text).ok(), "{text:?}");
    let value = read(text).inspect_err(|&error| is_reportable(error, text)).ok();
    if let Some(value) = value.as_ref().counted() {
        reparses(value);
        assert_eq!(UriBuf::parse_url(value.as_str()).unwrap(), *value);
    }
    let value = value.map(String::from);
    assert_eq!(self::read(text, base), value.clone().filter(|href| is_web(href)), "{text:?}");
    value
}

/// Like `read_url`, but with `parse_web` and `resolve_web`, which accept only `http`, `https`, `ws`
/// and `wss`.
pub fn read(text: &str, base: Option<Iri<'_>>) -> Option<String> {
    let result = base.map_or_else(|| UriBuf::parse_web(text), |base| base.resolve_web(text));
    // A leading tab does not change the result, but it bypasses the vector parser.
    let slow = format!("\t{text}");
    assert_eq!(
        base.map_or_else(|| UriBuf::parse_web(&slow), |base| base.resolve_web(&slow)).ok(),
        result.clone().ok()
    );
    let value = result.inspect_err(|&error| is_reportable(error, text)).counted().ok()?;
    reparses(&value);
    assert_eq!(UriBuf::parse_web(value.as_str()).unwrap(), value);
    assert!(value.same_origin(value.origin().unwrap()));
    Some(value.into_string())
}
