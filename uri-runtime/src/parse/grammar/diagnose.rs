//! Turns the place where the grammar stopped into an error that names the likely mistake.
//!
//! The grammar only knows that it cannot continue at some offset. That is seldom what a person
//! needs to hear. In `s://fe80::1` it stops at a colon in what it takes for the port, but the real
//! mistake is an IPv6 address without brackets. The functions here look at the input around the
//! offset to find such causes.

use super::drive::is_drive;
use super::lexical::{Grammar, scheme_name_end, span};
use crate::parse::host::ip;
use crate::secret::login::{self, Login};
use crate::text::chars::search::{
    byte_at, eq_ignore_case, find, has_at, offset_in, rfind, skip, slice, until,
};
use crate::text::chars::set::{AUTHORITY_END, DIGIT};
use crate::text::chars::unicode::char_at;
use crate::text::{Component, Error, ErrorKind, Parts, Raw, Set};

/// Returns the error for the character at `at`, which is not allowed in `component`. Common
/// mistakes, such as a space or a backslash, get an error kind of their own.
#[cold]
pub(crate) const fn character(text: &str, at: usize, component: Component, unicode: bool) -> Error {
    let found = char_at(text, at);
    let kind = match (found, component) {
        (' ', _) => ErrorKind::Space,
        ('\r' | '\n', _) if has_only_line_breaks(text, at) => ErrorKind::TrailingNewline,
        ('\0'..='\x1F' | '\x7F'..='\u{9F}', _) => ErrorKind::ControlCharacter,
        ('\u{FEFF}', _) => ErrorKind::ByteOrderMark,
        ('\\', _) => ErrorKind::Backslash,
        (_, Component::Scheme) => ErrorKind::InvalidCharacter,
        (_, Component::Port) => ErrorKind::InvalidPort,
        ('%', _) => ErrorKind::InvalidEscape,
        ('#', Component::Fragment) => ErrorKind::SecondHash,
        ('[' | ']', _) => ErrorKind::Bracket,
        ('@', Component::User | Component::Password | Component::Userinfo) => ErrorKind::AtSign,
        ('\u{80}'.., _) if !unicode => ErrorKind::NonAscii,
        _ => ErrorKind::InvalidCharacter,
    };
    Error::at(kind, component, at).found(found)
}

/// Whether the rest of `text`, starting at `from`, is one or more line breaks.
const fn has_only_line_breaks(text: &str, from: usize) -> bool {
    from < text.len() && skip(text, from, const { &Set::of("\r\n") }) == text.len()
}

/// Like [`character`], but `text` must be the whole input. That lets it recognize `C:\a` as a
/// Windows path, where the grammar sees the scheme `C` and a backslash.
#[cold]
pub(crate) const fn in_uri(text: &str, at: usize, component: Component, unicode: bool) -> Error {
    if at == "C:".len() && has_at(text, 1, ":\\") {
        windows_path(at)
    } else {
        character(text, at, component, unicode)
    }
}

const fn windows_path(at: usize) -> Error {
    Error::at(ErrorKind::WindowsPath, Component::Path, at)
}

/// Decides what to do with input that does not start with a valid scheme. It returns `Ok` if the
/// input should be parsed as a relative reference, and otherwise the most helpful error.
///
/// ```text
/// /a:b           Ok, or MissingScheme if the grammar needs a scheme
/// ://a           EmptyScheme
/// SASL_SSL://a   InvalidCharacter in the scheme, since the `://` shows that a scheme was meant
/// 1:a            ColonInFirstSegment, if the grammar allows relative references
/// ```
pub(crate) const fn without_scheme(text: &str, grammar: Grammar) -> Result<(), Error> {
    if has_at(text, 0, "\\\\") {
        return Err(windows_path(0));
    }
    let colon = until(text, 0, const { &AUTHORITY_END.with(":") });
    let has_colon = byte_at(text, colon) == b':';
    if !has_colon && !grammar.needs_scheme {
        return Ok(());
    }
    if text.is_empty() {
        return Err(Error::at(ErrorKind::Empty, Component::Scheme, 0));
    }
    if has_colon && colon == 0 {
        return Err(Error::at(ErrorKind::EmptyScheme, Component::Scheme, 0));
    }

    let starts_with_invisible = matches!(char_at(text, 0), '\0'..=' ' | '\u{FEFF}');
    let meant_a_scheme = has_slashes_after_first_colon(text)
        || (grammar.needs_scheme && has_colon && !is_authority(text, colon));
    if starts_with_invisible || meant_a_scheme {
        return Err(character(text, scheme_name_end(text), Component::Scheme, grammar.unicode));
    }
    if grammar.needs_scheme {
        return Err(Error::at(ErrorKind::MissingScheme, Component::Scheme, 0));
    }
    // What remains is a relative path with a colon in its first segment. If it has an invalid
    // character before that colon, as `a b:c` does, that character is reported first.
    let stop = span(text, 0, Component::Path, grammar.unicode);
    if stop < colon {
        return Err(character(text, stop, Component::Path, grammar.unicode));
    }
    Err(Error::at(ErrorKind::ColonInFirstSegment, Component::Path, colon))
}

/// Whether `text` starts like `SASL_SSL://`, so that its first word was meant as a scheme.
pub(crate) const fn has_slashes_after_first_colon(text: &str) -> bool {
    let colon = until(text, 0, const { &AUTHORITY_END.with(":") });
    colon > 0 && has_at(text, colon, "://")
}

/// Whether the first colon is part of an authority, as in `10.0.0.1:80`, `[::1]` or
/// `git@example.com:a.git`. Such input has no scheme at all, rather than an invalid one.
const fn is_authority(text: &str, colon: usize) -> bool {
    is_port(text, colon + 1) || byte_at(text, 0) == b'[' || find(text, 0, colon, b'@').is_some()
}

/// Whether `text` starts with a host and a port that the grammar would take for a scheme and a
/// path, as in `localhost:8080` and `example.com:80/a`.
pub(crate) const fn is_host_and_port(text: &str) -> bool {
    let name = slice(text, 0, scheme_name_end(text));
    let is_host = eq_ignore_case(name, "localhost") || find(name, 0, name.len(), b'.').is_some();
    is_host && byte_at(text, name.len()) == b':' && is_port(text, name.len() + 1)
}

/// Whether `path` looks like an authority that has lost one of its two slashes, as in
/// `/me:pw@db/shop`. Its first segment must have an `@` with text on both sides.
pub(crate) const fn is_login_after_one_slash(path: &str) -> bool {
    if byte_at(path, 0) != b'/' {
        return false;
    }
    let end = until(path, 1, &AUTHORITY_END);
    match rfind(path, 1, end, b'@') {
        Some(at_sign) => 1 < at_sign && at_sign + 1 < end,
        None => false,
    }
}

/// Whether the space at `at` comes before the end of the `://` that follows the scheme, as in
/// `https: //a` and `https:/ /a`. The usual advice to write `%20` would be wrong there: the result
/// would be valid, but would have no host.
pub(crate) const fn is_space_before_slashes(text: &str, at: usize) -> bool {
    const SPACE: &Set = &Set::of(" ");
    let scheme_end = scheme_name_end(text);
    let colon = skip(text, scheme_end, SPACE);
    let first_slash = skip(text, colon + 1, SPACE);
    let second_slash = skip(text, first_slash + 1, SPACE);
    let delimiters =
        [byte_at(text, colon), byte_at(text, first_slash), byte_at(text, second_slash)];
    0 < scheme_end && at < second_slash && matches!(delimiters, [b':', b'/', b'/'])
}

/// Whether the text from `start` to the next `/`, `?` or `#`, or to the end, is one or more digits.
pub(crate) const fn is_port(text: &str, start: usize) -> bool {
    let end = skip(text, start, &DIGIT);
    end > start && end == until(text, start, &AUTHORITY_END)
}

/// Returns the error for a port that has something other than a digit at `stop`. The authority ends
/// at `end`.
///
/// Often the text after the colon was never meant as a port. `s://fe80::1` has an IPv6 address
/// without brackets, and `s://a:1,b:2` has a list of hosts.
#[cold]
pub(crate) const fn port(text: &str, host_start: usize, stop: usize, end: usize) -> Error {
    // An address without brackets may be followed by a zone or by a port, so try it both with and
    // without the text after its last colon.
    let address_end = until(text, host_start, const { &AUTHORITY_END.with("%") });
    let before_port = match rfind(text, host_start, address_end, b':') {
        Some(colon) => colon,
        None => address_end,
    };
    if ip::ipv6(slice(text, host_start, address_end)).is_some()
        || ip::ipv6(slice(text, host_start, before_port)).is_some()
    {
        return Error::at(ErrorKind::UnbracketedIpv6, Component::Host, host_start);
    }
    if byte_at(text, stop) == b',' && stop + 1 < end {
        return Error::at(ErrorKind::SeveralHosts, Component::Authority, stop);
    }
    let error = character(text, stop, Component::Port, true);
    if byte_at(text, stop) == b';' {
        return error
            .detail("a `;` does not end a port: a server with `;key=value` after it is not a URI");
    }
    error
}

/// Checks that the port has only digits. `parts` must have been split from `text`.
pub(crate) fn check_port(text: &str, parts: &Parts<'_>) -> Result<(), Error> {
    let (Some(host), Some(digits)) = (parts.host, parts.port) else { return Ok(()) };
    let start = offset_in(text, digits);
    let len = skip(digits, 0, &DIGIT);
    if len < digits.len() {
        return Err(port(text, offset_in(text, host), start + len, start + digits.len()));
    }
    Ok(())
}

/// Makes an error safe to log, now that the whole input is at hand.
///
/// If the error lies in what may be a password, it is reported for the password, and the offending
/// character is removed from it. For example, the grammar takes the `p` of `s://me:p/w@a` for an
/// invalid port. This function sees the `@` further on, and reports that the `/` has cut a password
/// short.
#[cold]
pub(crate) const fn conceal(text: &str, mut error: Error) -> Error {
    // The error may come from parsing one component alone, such as the decoded host of
    // `//example.com%0A:80`. A line break at the end of that component is not a trailing newline
    // unless it also ends the whole input.
    if matches!(error.kind, ErrorKind::TrailingNewline)
        && !has_only_line_breaks(text, error.offset())
    {
        error.kind = ErrorKind::ControlCharacter;
    }
    let Some(login) = login::password_at(text, error.offset()) else {
        return error.hidden_in(text);
    };
    let Some(cut) = login.cut else { return error.within(Component::Password) };
    // In `//host:8o/users/@name`, the `@` more likely starts a segment than ends a password.
    let at_sign_starts_segment = byte_at(text, login.end - 1) == b'/' && login.end > cut + 1;
    if at_sign_starts_segment && matches!(error.kind(), ErrorKind::InvalidPort) {
        return error.hidden_in(text);
    }
    Error::at(ErrorKind::DelimiterInPassword, Component::Password, cut)
}

/// Rejects a password that starts with a `/`, `?` or `#`, as in `//user:/password@host`. The
/// grammar accepts that input, as the host `user` with an empty port. `colon` is the offset of the
/// colon before that empty port.
pub(crate) const fn empty_port(text: &str, colon: usize) -> Result<(), Error> {
    match login::password_at(text, colon + 1) {
        Some(Login { cut: Some(cut), .. }) if cut == colon + 1 => {
            Err(Error::at(ErrorKind::DelimiterInPassword, Component::Password, cut))
        }
        _ => Ok(()),
    }
}

/// Rejects a Windows drive in the place of the host, as in `file://C:/a`, which lacks a third
/// slash.
pub(crate) const fn drive_as_host(raw: &Raw<'_>) -> Result<(), Error> {
    let start = raw.table.scheme_end as usize + "//".len();
    if raw.table.has_authority() && is_drive(raw.text.as_bytes(), start) {
        return Err(Error::at(ErrorKind::DriveAsHost, Component::Host, start));
    }
    Ok(())
}
