//! Checks that a host is usable as a DNS name.
//!
//! RFC 3986 allows much more in a host than the DNS does. For example, `a..b` and `a!b` are valid
//! hosts to the grammar, but are rejected here.

use crate::parse::grammar::diagnose;
use crate::text::chars::search::{byte_at, has_at, skip, slice};
use crate::text::chars::set::{DIGIT, HEXDIG, UNRESERVED};
use crate::text::chars::unicode::is_ucschar;
use crate::text::percent::{character_at, decoded_at, escape_at};
use crate::text::{Component, Error, ErrorKind, Set, attempt, vector};

/// The characters of a label. RFC 1123 does not allow `_` in a host name, but real names have it.
pub(crate) const LABEL: Set = UNRESERVED.without(".~");

/// The longest name, without a trailing dot. RFC 1035 2.3.4 allows 255 octets, but that includes a
/// length octet before each label and one for the root.
const MAX_NAME: usize = 253;
const MAX_LABEL: usize = 63;

/// Checks that `name` is a domain name or an IPv4 address. A name may end in a dot.
///
/// With `international`, non-ASCII characters are accepted, whether escaped or not. The length
/// limits apply to the ASCII form of a name, which only IDNA can compute, so they are not checked
/// from the first non-ASCII character on.
pub(crate) const fn check(name: &str, international: bool) -> Result<(), Error> {
    if name.is_empty() {
        return Err(Error::at(ErrorKind::MissingComponent, Component::Host, 0));
    }
    let end = if byte_at(name, name.len() - 1) == b'.' { name.len() - 1 } else { name.len() };
    let mut start = 0;
    let mut at = 0;
    let mut is_ascii = true;
    loop {
        at = skip(name, at, &LABEL);
        if at < end && byte_at(name, at) != b'.' {
            if !international {
                return Err(bad_character(name, at));
            }
            at += attempt!(non_ascii_len(name, at));
            is_ascii = false;
            continue;
        }
        if at == start {
            return Err(Error::at(ErrorKind::EmptyLabel, Component::Host, at));
        }
        if is_ascii && (at - start > MAX_LABEL || at > MAX_NAME) {
            return Err(Error::at(ErrorKind::NameTooLong, Component::Host, start));
        }
        if at == end {
            break;
        }
        at += 1;
        start = at;
    }
    // Resolvers treat a name that ends in a number, such as `1.2.3` or `0x7f.1`, as an address, and
    // they disagree on which address (RFC 3986 7.4). So only the standard form is accepted.
    if is_number(slice(name, start, end)) && super::ip::ipv4(name).is_none() {
        return Err(Error::at(ErrorKind::InvalidIpv4, Component::Host, 0));
    }
    Ok(())
}

/// Returns how many bytes to skip for the non-ASCII text at `at`: one for an unescaped byte, or all
/// the escapes of one character. Any ASCII character, escaped or not, is an error.
const fn non_ascii_len(name: &str, at: usize) -> Result<usize, Error> {
    if !byte_at(name, at).is_ascii() {
        return Ok(1);
    }
    if !matches!(escape_at(name.as_bytes(), at), Some(0x80..)) {
        return Err(bad_character(name, at));
    }
    match character_at(name.as_bytes(), at) {
        Some(character) if is_ucschar(character) => Ok("%00".len() * character.len_utf8()),
        Some(_) => Err(bad_character(name, at)),
        None => Err(Error::at(ErrorKind::EscapeNotUtf8, Component::Host, at)),
    }
}

/// Checks only the lengths of an ASCII name and of its labels.
pub(crate) fn check_lengths(name: &str) -> Result<(), ErrorKind> {
    let relative = name.as_bytes().strip_suffix(b".").unwrap_or(name.as_bytes());
    let lengths = || relative.split(|&byte| byte == b'.').map(<[u8]>::len);
    if name.is_empty() {
        Err(ErrorKind::MissingComponent)
    } else if lengths().any(|len| len == 0) {
        Err(ErrorKind::EmptyLabel)
    } else if relative.len() > MAX_NAME || lengths().any(|len| len > MAX_LABEL) {
        Err(ErrorKind::NameTooLong)
    } else {
        Ok(())
    }
}

/// Gives the same result as `check(name, false)`, with a fast path for ordinary names.
#[inline]
pub(crate) fn check_ascii(name: &str) -> Result<(), Error> {
    if is_surely_valid(name.as_bytes()) { Ok(()) } else { check(name, false) }
}

/// A quick test with vector instructions, which passes if `name` is short and valid and its last
/// label starts with a letter. `false` only means that the full check must decide. This halves the
/// time of a format string with a placeholder in its host.
#[inline]
pub(crate) fn is_surely_valid(name: &[u8]) -> bool {
    vector::last_label(name, const { &vector::Labels::of(LABEL) })
        .and_then(|start| name.get(start))
        .is_some_and(u8::is_ascii_alphabetic)
}

/// Whether a host is the escaped path of a Unix socket, such as `%2Ftmp%2Fdb`, or the name of an
/// abstract socket, which starts with `%00` or `%40`. Such a host is not a DNS name: it is
/// case-sensitive, and IDNA must not be applied to it.
pub(crate) fn is_socket_path(host: &str) -> bool {
    let mut at = 0;
    while at < host.len() {
        match decoded_at(host, at) {
            (b'/', _) => return true,
            (b'\0' | b'@', _) if at == 0 => return true,
            (0x80.., _) => return false,
            (_, len) => at += len,
        }
    }
    false
}

/// Whether the last label is a number, as in `1.2.3.4` or `a.0x10`. A resolver treats such a name
/// as an IPv4 address.
#[inline]
pub(crate) fn ends_in_number(name: &str) -> bool {
    let name = name.strip_suffix('.').unwrap_or(name);
    // Most names end in a letter that cannot be the end of a number. Testing that first makes
    // `parse_web` a quarter faster.
    let last = name.bytes().next_back().unwrap_or(0);
    if !last.is_ascii_hexdigit() && !matches!(last, b'x' | b'X') {
        return false;
    }
    let last_dot = name.bytes().rposition(|byte| byte == b'.');
    is_number(&name[last_dot.map_or(0, |dot| dot + 1)..])
}

/// Whether a resolver treats `label` as a decimal, octal or hexadecimal number. The caller must
/// rule out an empty label, for which this returns `true`.
pub(crate) const fn is_number(label: &str) -> bool {
    let end = if has_at(label, 0, "0x") { skip(label, 2, &HEXDIG) } else { skip(label, 0, &DIGIT) };
    end == label.len()
}

/// Returns the error for a character that is not allowed in a label.
pub(crate) const fn bad_character(name: &str, at: usize) -> Error {
    match byte_at(name, at) {
        // `diagnose` would report a malformed escape, but here even a valid escape is not allowed.
        b'%' => Error::at(ErrorKind::InvalidCharacter, Component::Host, at).found('%'),
        _ => diagnose::character(name, at, Component::Host, false),
    }
}
