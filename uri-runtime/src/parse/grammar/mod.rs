//! The grammar of RFC 3986 and RFC 3987, with the zones of RFC 6874. It alone decides errors.

pub(crate) mod diagnose;
pub(crate) mod drive;
mod lexical;

pub use self::lexical::Grammar;
pub(crate) use self::lexical::{alphabet, scheme_name_end, span};
use crate::parse::host::ip;
use crate::text::chars::search::{byte_at, find, has_at, rfind, skip, slice, until};
use crate::text::chars::set::{AUTHORITY_END, DIGIT, HEXDIG, PERCENT, UNRESERVED};
use crate::text::percent::escape_at;
use crate::text::{Component, Error, ErrorKind, Raw, Set, Table, attempt, check_len};

pub(crate) const fn parse(text: &str, grammar: Grammar) -> Result<Raw<'_>, Error> {
    attempt!(check_len(text.len()));
    let table = match head(text, grammar) {
        Ok(head) => tail(text, head, grammar.unicode),
        error => error,
    };
    match table {
        Ok(table) => Ok(Raw { text, table }),
        Err(error) => Err(diagnose::conceal(text, error)),
    }
}

/// Parses the path, the query and the fragment, and completes the table of the head.
pub(crate) const fn tail(text: &str, mut table: Table, unicode: bool) -> Result<Table, Error> {
    let mut component = Component::Path;
    let mut at = span(text, table.path_start as usize, component, unicode);
    table.path_end = at as u32;
    if byte_at(text, at) == b'?' {
        component = Component::Query;
        at = span(text, at + 1, component, unicode);
    }
    table.query_end = at as u32;
    if byte_at(text, at) == b'#' {
        component = Component::Fragment;
        at = span(text, at + 1, component, unicode);
    }
    if at < text.len() {
        return Err(diagnose::in_uri(text, at, component, unicode));
    }
    Ok(table)
}

/// Parses the scheme and the authority. The table is filled up to `path_start`.
pub(crate) const fn head(text: &str, grammar: Grammar) -> Result<Table, Error> {
    let scheme_end = scheme_end(text);
    if scheme_end == 0 {
        attempt!(diagnose::without_scheme(text, grammar));
    }
    if has_at(text, scheme_end, "//") {
        authority(text, scheme_end, grammar.unicode)
    } else {
        Ok(Table::bare(scheme_end))
    }
}

/// The offset after the scheme's colon, or 0.
const fn scheme_end(text: &str) -> usize {
    let end = scheme_name_end(text);
    if end > 0 && byte_at(text, end) == b':' { end + 1 } else { 0 }
}

/// Parses the authority whose `//` stands at `scheme_end`.
const fn authority(text: &str, scheme_end: usize, unicode: bool) -> Result<Table, Error> {
    let start = scheme_end + 2;
    let end = until(text, start, &AUTHORITY_END);
    let mut user_end = start;
    let mut host_start = start;
    if let Some(at_sign) = rfind(text, start, end, b'@') {
        user_end = span(text, start, Component::User, unicode);
        // The user, or the password after it, must reach up to the `@`.
        let (stop, component) = match byte_at(text, user_end) {
            b':' => (span(text, user_end, Component::Password, unicode), Component::Password),
            _ => (user_end, Component::User),
        };
        if stop < at_sign {
            return Err(diagnose::character(text, stop, component, unicode));
        }
        host_start = at_sign + 1;
    }

    let host_end = attempt!(host(slice(text, 0, end), host_start, unicode));
    if host_end < end {
        if byte_at(text, host_end) != b':' {
            return Err(diagnose::character(text, host_end, Component::Host, unicode));
        }
        let stop = skip(text, host_end + 1, &DIGIT);
        if stop < end {
            return Err(diagnose::port(text, host_start, stop, end));
        }
    }
    let scheme_end = scheme_end as u32;
    let user_end = user_end as u32;
    let host_start = host_start as u32;
    let host_end = host_end as u32;
    Ok(Table { scheme_end, user_end, host_start, host_end, ..Table::bare(end) })
}

/// The end of the host that starts at `start`.
pub(crate) const fn host(text: &str, start: usize, unicode: bool) -> Result<usize, Error> {
    if byte_at(text, start) != b'[' {
        return Ok(span(text, start, Component::Host, unicode));
    }
    let Some(close) = find(text, start, text.len(), b']') else {
        return Err(Error::at(ErrorKind::UnclosedBracket, Component::Host, start));
    };
    let literal = slice(text, start + 1, close);
    let percent = until(literal, 0, &PERCENT);
    if !is_ip_future(literal) {
        if ip::ipv6(slice(literal, 0, percent)).is_none() {
            return Err(Error::at(ErrorKind::InvalidIpLiteral, Component::Host, start + 1));
        }
        if percent < literal.len() && !is_zone(literal, percent) {
            return Err(Error::at(ErrorKind::InvalidZone, Component::Host, start + 1 + percent));
        }
    }
    Ok(close + 1)
}

/// `IPvFuture = "v" 1*HEXDIG "." 1*( unreserved / sub-delims / ":" )`
const fn is_ip_future(literal: &str) -> bool {
    let dot = skip(literal, 1, &HEXDIG);
    has_at(literal, 0, "v")
        && dot > 1
        && byte_at(literal, dot) == b'.'
        && dot + 1 < literal.len()
        && skip(literal, dot, &Set::USERINFO) == literal.len()
}

/// `"%25" 1*( unreserved / pct-encoded )`, from `at` to the end (RFC 6874 2).
const fn is_zone(literal: &str, mut at: usize) -> bool {
    if !has_at(literal, at, "%25") || at + 3 == literal.len() {
        return false;
    }
    // The `%25` is itself an escape, so the zone is escapes with unreserved characters after each.
    while escape_at(literal.as_bytes(), at).is_some() {
        at = skip(literal, at + 3, &UNRESERVED);
    }
    at == literal.len()
}

/// Checks that `text` is one whole `component`, already encoded.
pub(crate) fn check_component(
    text: &str,
    component: Component,
    unicode: bool,
) -> Result<(), Error> {
    check_len(text.len())?;
    let end = match component {
        Component::Scheme if text.is_empty() => {
            return Err(Error::at(ErrorKind::EmptyScheme, component, 0));
        }
        Component::Scheme => scheme_name_end(text),
        Component::Host => host(text, 0, unicode)?,
        Component::Port => skip(text, 0, &DIGIT),
        _ => span(text, 0, component, unicode),
    };
    if end < text.len() { Err(diagnose::character(text, end, component, unicode)) } else { Ok(()) }
}
