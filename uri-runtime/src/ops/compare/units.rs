//! The levels of normalization, and what each level does to a single character or escape.
//!
//! We normalize a component one *unit* at a time. A unit is a byte, an escape, or all the escapes
//! of one Unicode character that gets decoded. For example, in an IRI, `a%7e%2f%C3%A9` has the four
//! units `a`, `%7e`, `%2f` and `%C3%A9`, which become `a`, `~`, `%2F` and `é`. Normalizing visits
//! the units forward, and comparing visits them backward.

use crate::text::Set;
use crate::text::chars::set::UNRESERVED;
use crate::text::chars::unicode::{char_at, is_readable};
use crate::text::percent::{escape, escape_at, readable_at};

/// How thoroughly URIs are normalized or compared (RFC 3986 6.2).
///
/// Each level includes everything that the levels before it do. A higher level therefore treats
/// more URIs as equivalent. If in doubt, use [`Level::Scheme`], which is what `normalize` does.
///
/// # Example: one URI at every level
///
/// ```
/// # use uri_runtime::{Level, Uri};
/// let uri = Uri::parse("HTTP://Example.com:80/a/../%7eb")?;
/// for (level, normal_form) in [
///     (Level::Text, "HTTP://Example.com:80/a/../%7eb"),
///     (Level::Case, "http://example.com:80/a/../%7Eb"),
///     (Level::PercentEncoding, "http://example.com:80/a/../~b"),
///     (Level::PathSegment, "http://example.com:80/~b"),
///     (Level::Scheme, "http://example.com/~b"),
/// ] {
///     assert!(uri.equivalent(Uri::parse(normal_form)?, level));
/// }
/// assert!(!uri.equivalent(Uri::parse("http://example.com/~b")?, Level::PathSegment));
/// # Ok::<(), uri_runtime::Error>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[non_exhaustive]
pub enum Level {
    /// Nothing is changed, so comparing at this level is the same as `==`.
    Text,
    /// The scheme and the host are converted to lowercase, and the digits of escapes to uppercase.
    ///
    /// Two kinds of host are case-sensitive and are not converted: the zone of an IPv6 address, and
    /// the escaped path of a Unix socket, such as `%2Ftmp%2FDb`.
    Case,
    /// Unnecessary escapes are decoded, so `%7E` becomes `~`. These are the escapes of letters,
    /// digits and `-._~`. The path of a URN is an exception, and keeps all its escapes, so
    /// `urn:example:%41` stays as it is.
    ///
    /// In an IRI, the escapes of readable Unicode characters are decoded too. Other Unicode
    /// characters, such as a bidirectional control, are escaped.
    PercentEncoding,
    /// The `.` and `..` segments of the path are removed, so `/a/../b` becomes `/b`.
    ///
    /// A relative path such as `../a` keeps its leading `..`. In schemes such as `data`, `mailto`
    /// and `urn`, slashes and dots are ordinary text and do not name folders, so nothing is
    /// removed.
    PathSegment,
    /// The rules of the particular scheme are applied:
    ///
    /// - An empty port or the default port is removed, and any other port loses its leading zeros.
    /// - An empty path becomes `/` if the scheme defines it that way, as `http` does.
    /// - The namespace of a URN is converted to lowercase, so `urn:EXAMPLE:A` becomes
    ///   `urn:example:A`.
    /// - The query of an LDAP URI is a list of fields separated by `?`. Empty fields at its end are
    ///   removed, so `ldap://h/?cn??` becomes `ldap://h/?cn`.
    /// - `file` URIs for the same path get the same form, so `file://localhost/c%3A/a` becomes
    ///   `file:///C:/a`.
    Scheme,
}

/// A piece of a valid component, together with the rules for normalizing its characters.
#[derive(Clone, Copy)]
pub(super) struct Units<'a> {
    pub(super) text: &'a str,
    /// Letters before this offset become lowercase.
    pub(super) lowercase_end: usize,
    pub(super) level: Level,
    /// Whether the escapes of readable Unicode characters are decoded, as they are in an IRI.
    pub(super) unicode: bool,
    /// Whether no escape may be decoded, as in the name of a URN. Unicode characters are then
    /// escaped instead, which is the only way to give `é` and `%C3%A9` the same normal form.
    pub(super) keeps_escapes: bool,
    /// For the host or the path of a `file` URI, the ASCII characters that are written unescaped.
    /// Their escapes are decoded, and all other ASCII except `/` is escaped.
    pub(super) in_file_name: Option<&'static Set>,
}

/// The normal form of one unit, which is `bytes[..len]`. It replaces `read` bytes of the input.
#[derive(Clone, Copy, Default)]
pub(super) struct Unit {
    pub(super) bytes: [u8; 4],
    pub(super) len: usize,
    pub(super) read: usize,
}

impl Unit {
    fn escaped(byte: u8, read: usize) -> Unit {
        let [percent, high, low] = escape(byte);
        Unit { bytes: [percent, high, low, 0], len: 3, read }
    }
}

impl Units<'_> {
    /// Normalizes the unit that starts at offset `at`.
    pub(super) fn at(&self, at: usize) -> Unit {
        let text = self.text.as_bytes();
        let single = |byte: u8, read| Unit { bytes: [self.cased(at, byte); 4], len: 1, read };
        let decodes = self.level >= Level::PercentEncoding && !self.keeps_escapes;
        let Some(byte) = escape_at(text, at).filter(|_| self.level >= Level::Case) else {
            return if self.escapes(at) { Unit::escaped(text[at], 1) } else { single(text[at], 1) };
        };
        if decodes && self.in_file_name.unwrap_or(&UNRESERVED).contains(byte) {
            return single(byte, 3);
        }
        if decodes
            && self.unicode
            && let Some(character) = readable_at(text, at)
        {
            let mut bytes = [0; 4];
            let len = character.encode_utf8(&mut bytes).len();
            return Unit { bytes, len, read: 3 * len };
        }
        Unit::escaped(byte, 3)
    }

    /// Returns `true` if the unescaped byte at `at` is escaped in the normal form.
    ///
    /// A Unicode character is escaped wherever we would not decode its escapes. That way an IRI and
    /// the URI that it converts to have the same normal form.
    pub(super) fn escapes(&self, at: usize) -> bool {
        let is_hidden = || {
            let start = (0..=at).rfind(|&start| self.text.is_char_boundary(start)).unwrap_or(0);
            !is_readable(char_at(self.text, start))
        };
        match self.text.as_bytes()[at] {
            b'/' => false,
            byte @ ..0x80 => self.in_file_name.is_some_and(|set| !set.contains(byte)),
            _ => self.level >= Level::PercentEncoding && (self.keeps_escapes || is_hidden()),
        }
    }

    /// Converts `byte` to lowercase if offset `at` is in a case-insensitive part.
    pub(super) fn cased(&self, at: usize, byte: u8) -> u8 {
        if at < self.lowercase_end && self.level >= Level::Case {
            byte.to_ascii_lowercase()
        } else {
            byte
        }
    }

    /// Returns `true` if the byte before `end` is a unit by itself and does not become an escape.
    /// This is the common case, which the caller handles without building a [`Unit`].
    pub(super) fn is_one_byte_before(&self, end: usize) -> bool {
        !self.has_escape_before(end, 3) && !self.escapes(end - 1)
    }

    fn has_escape_before(&self, end: usize, distance: usize) -> bool {
        distance <= end && self.text.as_bytes()[end - distance] == b'%'
    }

    /// Normalizes the unit that ends at offset `end`. If several units could end there, this picks
    /// the longest, so that it finds the same units as a forward pass.
    pub(super) fn before(&self, end: usize) -> Unit {
        if !self.has_escape_before(end, 3) {
            return self.at(end - 1);
        }
        // Step back over the escapes of continuation bytes, to where a character would start.
        let bytes = self.text.as_bytes();
        let mut read = 3;
        while read < "%F0%80%80%80".len()
            && matches!(escape_at(bytes, end - read), Some(0x80..=0xBF))
            && self.has_escape_before(end, read + 3)
        {
            read += 3;
        }
        // Try the whole character first. If it is not decoded, each of its escapes is a unit by
        // itself. At `Level::Text` escapes are not recognized at all, and each byte is a unit.
        let unit_of = |read| Some(self.at(end - read)).filter(|unit| unit.read == read);
        unit_of(read).or_else(|| unit_of(3)).unwrap_or_else(|| self.at(end - 1))
    }
}
