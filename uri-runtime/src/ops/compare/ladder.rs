//! The rules of the comparison ladder (RFC 3986 6.2, RFC 3987 5.3), shared by comparing and
//! normalizing.

use crate::ops::path::dots::{DOT, Dots, Reduced, SLASH, dot_segments, is_free_of_dots};
use crate::text::component::Component;
use crate::text::percent::{escape, escape_at, readable_at};
use crate::text::scheme::{self, Facts};
use crate::text::set::{Set, UNRESERVED, UPPERCASE};
use crate::text::slots::{Context, Slots};
use crate::text::table::Raw;
use crate::text::vector::{BLOCK, classify, low_bits};

/// A rung of the comparison ladder (RFC 3986 6.2). Each includes those before it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[non_exhaustive]
pub enum Level {
    /// The text as it is.
    Text,
    /// The scheme and the host in lowercase, escapes in uppercase. An IPv6 zone keeps its case.
    Case,
    /// Escapes of letters, digits and `-._~` are decoded; in an IRI also those of readable Unicode.
    PercentEncoding,
    /// `.` and `..` segments are removed, but for the leading `..` of a relative path, and those in
    /// the data of a scheme such as `data`, `mailto` or `urn`.
    PathSegment,
    /// An empty or default port is removed, and an empty path becomes `/` if the scheme says so.
    Scheme,
}

/// A value seen at a level: the components that stay, before the rules for characters apply.
#[derive(Clone, Copy)]
pub(crate) struct Normal<'a> {
    pub(crate) slots: Slots<&'a str>,
    level: Level,
    unicode: bool,
    reduces_path: bool,
}

impl<'a> Normal<'a> {
    pub(crate) fn new(raw: Raw<'a>, level: Level, unicode: bool) -> Normal<'a> {
        Normal::with_facts(raw, level, unicode, *scheme::facts(raw.get_or_empty(Component::Scheme)))
    }

    pub(crate) fn with_facts(raw: Raw<'a>, level: Level, unicode: bool, facts: Facts) -> Self {
        let mut slots = raw.slots();
        if level >= Level::Scheme {
            if raw.port_u16().is_ok_and(|port| port.is_none() || port == facts.port) {
                slots.port = None;
            }
            if facts.has_root && slots.host.is_some() && slots.path.is_empty() {
                slots.path = "/";
            }
        }
        let reduces_path = level >= Level::PathSegment
            && !(facts.is_data && raw.has_opaque_part())
            && (slots.path.as_bytes().contains(&b'%') || !is_free_of_dots(slots.path));
        Normal { slots, level, unicode, reduces_path }
    }

    /// The path less its dot segments, if it may have some to lose.
    pub(crate) fn reduced_path(&self) -> Option<Reduced<'a>> {
        let context = Context::of(&self.slots);
        self.reduces_path.then(|| Reduced::new("", self.slots.path, context, Dots::Decoded))
    }

    /// `text`, a piece of `component`, with the rules for its characters.
    pub(crate) fn units(&self, component: Component, text: &'a str) -> Units<'a> {
        let is_literal = component == Component::Host && text.starts_with('[');
        let lowercase_end = match component {
            _ if is_literal => text.find('%').unwrap_or(text.len()),
            Component::Scheme | Component::Host => text.len(),
            _ => 0,
        };
        Units { text, lowercase_end, level: self.level, unicode: self.unicode && !is_literal }
    }

    /// The bytes of the normalized text, last first.
    pub(crate) fn bytes_backward(self) -> Backward<'a> {
        use Component::*;
        let Slots { scheme, user, password, host, port, path, query, fragment } = self.slots;
        let part = |component, text: Option<&'a str>| (component, text.unwrap_or(""));
        // No rule changes a delimiter, so any component serves for it.
        let mark =
            |delimiter, text: Option<&str>| (Query, if text.is_some() { delimiter } else { "" });
        #[rustfmt::skip]
        let pieces = [
            part(Scheme, scheme), mark(":", scheme), mark("//", host),
            part(User, user), mark(":", password), part(Password, password), mark("@", user),
            part(Host, host), mark(":", port), part(Port, port), (Path, path),
            mark("?", query), part(Query, query), mark("#", fragment), part(Fragment, fragment),
        ];
        let (reduced, units, unit) = (self.reduced_path(), self.units(Path, ""), Unit::default());
        Backward { normal: self, pieces, left: pieces.len(), reduced, units, end: 0, unit }
    }
}

/// Whether a value is normal at every level, as most are. `false` only means that it may not be.
#[inline]
pub(crate) fn is_plainly_normal(raw: &Raw<'_>) -> bool {
    let (table, bytes) = (&raw.table, raw.text.as_bytes());
    let (path_start, path_end) = (table.path_start as usize, table.path_end as usize);
    if table.host_end != table.path_start || path_start == path_end || path_start >= BLOCK {
        return false;
    }
    let sets = const { &[UPPERCASE, Set::EMPTY.with("%"), SLASH, DOT] };
    let [uppercase, percents, slashes, dots] = classify(bytes, 0, sets);
    let path = low_bits(path_end.min(BLOCK) - path_start);
    let dots = dot_segments(slashes >> path_start, dots >> path_start, path);
    uppercase & low_bits(path_start) | percents | dots == 0
        && (bytes.len() <= BLOCK
            || (!bytes[BLOCK..].contains(&b'%') && is_free_of_dots(raw.path())))
}

/// A piece of valid text, read as units: a byte, an escape, or the escapes of one character.
#[derive(Clone, Copy)]
pub(crate) struct Units<'a> {
    pub(crate) text: &'a str,
    pub(crate) lowercase_end: usize,
    level: Level,
    unicode: bool,
}

/// What a unit becomes, and how many bytes it took.
#[derive(Clone, Copy, Default)]
pub(crate) struct Unit {
    bytes: [u8; 4],
    len: usize,
    pub(crate) read: usize,
}

#[cfg(feature = "alloc")]
impl Unit {
    pub(crate) fn as_bytes(&self) -> &[u8] {
        &self.bytes[..self.len]
    }
}

impl Units<'_> {
    #[inline]
    pub(crate) fn at(&self, at: usize) -> Unit {
        let text = self.text.as_bytes();
        let single = |byte: u8, read| Unit { bytes: [self.cased(at, byte); 4], len: 1, read };
        let decodes = self.level >= Level::PercentEncoding;
        let Some(byte) = escape_at(text, at).filter(|_| self.level >= Level::Case) else {
            return single(text[at], 1);
        };
        if decodes && UNRESERVED.contains(byte) {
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
        let [percent, high, low] = escape(byte);
        Unit { bytes: [percent, high, low, 0], len: 3, read: 3 }
    }

    #[inline]
    fn cased(&self, at: usize, byte: u8) -> u8 {
        if at < self.lowercase_end && self.level >= Level::Case {
            byte.to_ascii_lowercase()
        } else {
            byte
        }
    }

    #[inline]
    fn has_escape_before(&self, end: usize, distance: usize) -> bool {
        distance <= end && self.text.as_bytes()[end - distance] == b'%'
    }

    /// The unit that ends with the escape before `end`: the longest that fits.
    fn before(&self, end: usize) -> Unit {
        let is_continuation = |escapes: &usize| {
            matches!(escape_at(self.text.as_bytes(), end - 3 * escapes), Some(0x80..=0xBF))
                && self.has_escape_before(end, 3 * escapes + 3)
        };
        let read = 3 * ((1..4).take_while(is_continuation).count() + 1);
        let fitting = |read| Some(self.at(end - read)).filter(|unit| unit.read == read);
        fitting(read).or_else(|| fitting(3)).unwrap_or_else(|| self.at(end - 1))
    }
}

/// The bytes of a normalized text, last first.
#[derive(Clone)]
pub(crate) struct Backward<'a> {
    normal: Normal<'a>,
    /// The components and their delimiters in order, and how many of them are left.
    pieces: [(Component, &'a str); 15],
    left: usize,
    /// What is read in place of the path.
    reduced: Option<Reduced<'a>>,
    /// The current piece, and how much of it is left.
    units: Units<'a>,
    end: usize,
    /// What is left of the current unit.
    unit: Unit,
}

impl Backward<'_> {
    fn next_piece(&mut self) -> Option<()> {
        let (component, mut text) = self.pieces[self.left.checked_sub(1)?];
        self.left -= 1;
        if let (Component::Path, Some(reduced)) = (component, &mut self.reduced) {
            let piece = reduced.next();
            self.left += usize::from(piece.is_some());
            text = piece.unwrap_or("");
        }
        (self.units, self.end) = (self.normal.units(component, text), text.len());
        Some(())
    }
}

impl Iterator for Backward<'_> {
    type Item = u8;

    #[inline]
    fn next(&mut self) -> Option<u8> {
        if self.unit.len == 0 {
            while self.end == 0 {
                self.next_piece()?;
            }
            if !self.units.has_escape_before(self.end, 3) {
                self.end -= 1;
                return Some(self.units.cased(self.end, self.units.text.as_bytes()[self.end]));
            }
            self.unit = self.units.before(self.end);
            self.end -= self.unit.read;
        }
        self.unit.len -= 1;
        Some(self.unit.bytes[self.unit.len])
    }
}
