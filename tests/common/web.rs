//! What `parse_web` and `resolve_web` must give for a browser's `href`.

use const_uri::{Iri, UriBuf};

use super::laws::reparses;
use super::parsers::is_reportable;

/// `href` with what RFC 3986 forbids escaped. `None` for another scheme, and for a host that no
/// URI can hold.
pub fn expected(href: &str) -> Option<String> {
    let (scheme, rest) = href.split_once("://")?;
    let path_start = rest.find('/')?;
    let host = rest[..path_start].rfind('@').map_or(0, |at| at + 1)..path_start;
    if !["http", "https", "ws", "wss"].contains(&scheme)
        || rest[host.clone()].contains(['"', '`', '{', '}'])
    {
        return None;
    }
    let escape = |(at, found): (usize, char)| {
        let is_escape = rest
            .get(at + 1..at + 3)
            .is_some_and(|digits| digits.bytes().all(|byte| byte.is_ascii_hexdigit()));
        let is_forbidden = match found {
            '%' => !is_escape,
            '#' => rest.find('#') != Some(at),
            _ => "[]\\^`{|}".contains(found) && !host.contains(&at),
        };
        if is_forbidden { format!("%{:02X}", found as u8) } else { found.to_string() }
    };
    Some(format!("{scheme}://{}", rest.char_indices().map(escape).collect::<String>()))
}

/// Reads `text`, against `base` if there is one, and checks what holds for any input.
pub fn read(text: &str, base: Option<Iri<'_>>) -> Option<String> {
    let result = base.map_or_else(|| UriBuf::parse_web(text), |base| base.resolve_web(text));
    // A tab changes nothing, and keeps the text off the vector path.
    let slow = format!("\t{text}");
    assert_eq!(
        base.map_or_else(|| UriBuf::parse_web(&slow), |base| base.resolve_web(&slow)).ok(),
        result.clone().ok()
    );
    let value = result.inspect_err(|&error| is_reportable(error, text)).ok()?;
    reparses(&value);
    assert_eq!(UriBuf::parse_web(value.as_str()).unwrap(), value);
    assert!(value.same_origin(value.origin().unwrap()));
    Some(value.into_string())
}
