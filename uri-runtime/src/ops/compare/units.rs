//! The levels of normalizing, and what each makes of a character or an escape.

use crate::text::Set;
use crate::text::chars::set::UNRESERVED;
use crate::text::chars::unicode::{char_at, is_readable};
use crate::text::percent::{escape, escape_at, readable_at};

/// How far normalizing and comparing go (RFC 3986 6.2). Each level also does what the levels before
/// it do.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[non_exhaustive]
pub enum Level {
    /// Nothing is changed.
    Text,
    /// The scheme and the host become lowercase, and escapes become uppercase. An IPv6 zone and the
    /// escaped path of a socket keep their case.
    Case,
    /// Escapes of letters, digits and `-._~` are decoded, but not in the name of a URN. In an IRI,
    /// readable Unicode is decoded and the rest, such as a bidirectional control, is escaped.
    PercentEncoding,
    /// `.` and `..` segments are removed. A relative path keeps its leading `..`. In a scheme whose
    /// path is data, such as `data`, `mailto` or `urn`, they all stay.
    PathSegment,
    /// An empty or default port is removed, any other port loses its leading zeros, and an empty
    /// path becomes `/` if the scheme says so. The namespace of a URN is in lowercase. The `file`
    /// URIs of one path get one spelling, so `file://localhost/c%3A/a` becomes `file:///C:/a`.
    Scheme,
}

/// A piece of valid text, read as units: a byte, an escape, or the escapes of one character.
#[derive(Clone, Copy)]
pub(super) struct Units<'a> {
    pub(super) text: &'a str,
    /// Letters before this offset become lowercase.
    pub(super) lowercase_end: usize,
    pub(super) level: Level,
    /// Escapes of readable Unicode are decoded.
    pub(super) unicode: bool,
    /// No escape is decoded, so Unicode has one form only if all of it is escaped.
    pub(super) keeps_escapes: bool,
    /// In the name of a file, these characters are decoded, and all others but `/` are escaped.
    pub(super) in_file_name: Option<&'static Set>,
}

/// What a unit becomes, and how many bytes it took.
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
    /// The unit that starts at `at`.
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

    /// Whether the byte at `at` becomes an escape. A character is escaped wherever its escapes
    /// would not be decoded, so that an IRI and its URI have one normal form.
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

    pub(super) fn cased(&self, at: usize, byte: u8) -> u8 {
        if at < self.lowercase_end && self.level >= Level::Case {
            byte.to_ascii_lowercase()
        } else {
            byte
        }
    }

    /// Whether the byte before `end` is a unit that stays one byte.
    pub(super) fn is_one_byte_before(&self, end: usize) -> bool {
        !self.has_escape_before(end, 3) && !self.escapes(end - 1)
    }

    fn has_escape_before(&self, end: usize, distance: usize) -> bool {
        distance <= end && self.text.as_bytes()[end - distance] == b'%'
    }

    /// The unit that ends before `end`: the longest that fits.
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
        // If that character stays escaped, each of its escapes is a unit. At `Level::Text`, each
        // byte is.
        let unit_of = |read| Some(self.at(end - read)).filter(|unit| unit.read == read);
        unit_of(read).or_else(|| unit_of(3)).unwrap_or_else(|| self.at(end - 1))
    }
}
