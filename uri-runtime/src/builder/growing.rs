//! The path or the query of a builder, which steps append to.
//!
//! The text is encoded for the generic syntax. Some schemes have delimiters of their own, such as
//! the `,` between the recipients of `mailto`, and the scheme is final only at `build`. So a
//! [`Growing`] remembers which text was given as a plain value, and [`Growing::for_scheme`] escapes
//! those delimiters there:
//!
//! ```text
//! encoded_query("to=a,b").query_pair("cc", "c,d")
//! to=a,b&cc=c,d      stored, with `c,d` as a value
//! to=a,b&cc=c%2Cd    for `mailto`
//! ```

use alloc::string::String;
use alloc::vec::Vec;
use core::fmt::{self, Display, Write};
use core::ops::Range;

use crate::parse::grammar::alphabet;
use crate::text::chars::search::range_in;
use crate::text::known::{Filling, digits};
use crate::text::percent::{push_byte, push_encoded, push_keeping_escapes};
use crate::text::{Component, Dialect, Error, ErrorKind, Raw, Set, Sink};

/// The encoded text of a path or a query, and where it came from.
#[derive(Clone, Default)]
pub(super) struct Growing {
    /// The component, from `start` on.
    text: String,
    start: usize,
    /// The ranges of the component that were given as plain values, in ascending order. A value
    /// that every scheme takes as it is, as most are, is left out.
    values: Vec<Range<usize>>,
    /// Some of it was given as plain text whose own delimiters are structure, as by `path`.
    pub(super) has_plain_structure: bool,
}

/// What a value is: a segment of the path, or a key or a value of the query.
pub(super) struct ValueRole {
    component: Component,
    kept: Set,
    /// The part of `kept` that is no delimiter in any scheme.
    ordinary: Set,
}

impl ValueRole {
    pub(super) const SEGMENT: ValueRole = ValueRole::new(Component::Path, Set::SEGMENT);
    pub(super) const QUERY_PAIR: ValueRole = ValueRole::new(Component::Query, Set::QUERY_PAIR);

    const fn new(component: Component, kept: Set) -> ValueRole {
        ValueRole { component, kept, ordinary: kept.minus(Dialect::ANY_DELIMITER) }
    }
}

/// Encodes whatever is formatted into it, and notes whether every scheme takes the text as it is.
struct ValueWriter<'a> {
    text: &'a mut String,
    role: &'a ValueRole,
    unicode: bool,
    is_ordinary: bool,
}

impl Write for ValueWriter<'_> {
    #[inline]
    fn write_str(&mut self, text: &str) -> fmt::Result {
        self.is_ordinary &= encode(self.text, text, self.role, self.unicode);
        Ok(())
    }
}

/// Appends `text`, encoded for `role`. It gives `true` only if every scheme takes the result as it
/// is.
fn encode(out: &mut String, text: &str, role: &ValueRole, unicode: bool) -> bool {
    if text.len() > SHORT || unicode {
        push_encoded(out, text, &role.kept, unicode);
        return false;
    }
    let mut is_ordinary = true;
    for byte in text.bytes() {
        if role.ordinary.contains(byte) {
            out.push_ascii(byte);
        } else {
            // A URN gives a meaning to the `+` at the start of its query.
            is_ordinary &= byte != b'+' && !Dialect::ANY_DELIMITER.contains(byte);
            push_byte(out, byte, role.kept.contains(byte));
        }
    }
    is_ordinary
}

/// The longest value that is written in one pass over its bytes, which makes an edit with escapes
/// half again as fast.
const SHORT: usize = 16;

/// What a component can grow by before it is moved.
const SPARE: usize = 96;

const PLUS: &str = "%2B";

impl Growing {
    /// An empty component, with room for `len` bytes and some more.
    #[inline]
    pub(super) fn with_room(len: usize) -> Growing {
        Growing { text: String::with_capacity(len + SPARE), ..Growing::default() }
    }

    /// Makes an empty component the path of `value`, after its head.
    #[inline]
    pub(super) fn start_as_path_of(&mut self, value: &Raw<'_>) {
        // This is the most capacity that `fitted` lets a result keep.
        self.text = String::with_capacity((2 * value.text.len()).max(64));
        self.text.push_str(&value.text[..value.table.path_end as usize]);
        self.start = value.table.path_start as usize;
    }

    #[inline]
    pub(super) fn as_str(&self) -> &str {
        &self.text[self.start..]
    }

    #[inline]
    pub(super) fn len(&self) -> usize {
        self.text.len() - self.start
    }

    #[inline]
    pub(super) fn last(&self) -> Option<u8> {
        self.text.as_bytes()[self.start..].last().copied()
    }

    /// What precedes the component in its string.
    #[inline]
    pub(super) fn before(&self) -> &str {
        &self.text[..self.start]
    }

    /// The text, to append to it what is no value.
    #[inline]
    pub(super) fn buffer(&mut self) -> &mut String {
        &mut self.text
    }

    /// Appends encoded text, or a delimiter.
    #[inline]
    pub(super) fn push_str(&mut self, encoded: &str) {
        self.text.push_str(encoded);
    }

    /// Appends what `value` displays, encoded for `role`, and gives that text.
    #[inline]
    pub(super) fn push_value(
        &mut self,
        value: &impl Display,
        role: &ValueRole,
        unicode: bool,
    ) -> Result<&str, Error> {
        let start = self.len();
        let mut out = ValueWriter { text: &mut self.text, role, unicode, is_ordinary: true };
        let outcome = match Filling::of(value) {
            Filling::Text(text) => out.write_str(text),
            Filling::Number(number) => out.text.write_str(digits(number, &mut [0; 20])),
            _ => write!(out, "{value}"),
        };
        outcome.map_err(|_| Error::new(ErrorKind::Format).within(role.component))?;
        if !out.is_ordinary {
            self.note_value(start..self.len());
        }
        Ok(&self.text[self.start + start..])
    }

    /// Appends values that are encoded already, with a `/` between them.
    pub(super) fn push_segments(&mut self, encoded: &str) {
        let start = self.len();
        self.text.push_str(encoded);
        for range in encoded.split('/').map(|segment| range_in(encoded, segment)) {
            self.note_value(start + range.start..start + range.end);
        }
    }

    /// Remembers that `range` is a value, if some scheme would have to escape more of it.
    #[inline]
    fn note_value(&mut self, range: Range<usize>) {
        let value = &self.as_str().as_bytes()[range.clone()];
        if value.starts_with(PLUS.as_bytes()) || Dialect::ANY_DELIMITER.occurs_in(value) {
            self.values.push(range);
        }
    }

    /// Appends a range of `other`, whose values stay values.
    pub(super) fn push_from(&mut self, other: &Growing, range: Range<usize>) {
        let start = self.len();
        let moved = |offset: usize| offset.clamp(range.start, range.end) - range.start + start;
        let first = other.values.partition_point(|value| value.end <= range.start);
        for value in other.values[first..].iter().take_while(|value| value.start < range.end) {
            self.values.push(moved(value.start)..moved(value.end));
        }
        self.text.push_str(&other.as_str()[range]);
        self.has_plain_structure |= other.has_plain_structure;
    }

    /// Moves the component out, and leaves what precedes it.
    pub(super) fn take(&mut self) -> Growing {
        let text = self.as_str().into();
        let values = core::mem::take(&mut self.values);
        let taken =
            Growing { text, start: 0, values, has_plain_structure: self.has_plain_structure };
        self.clear();
        taken
    }

    /// Puts `new` in the place of the first `len` bytes.
    pub(super) fn replace_start(&mut self, len: usize, new: &str) {
        let old = self.take();
        self.push_str(new);
        self.push_from(&old, len..old.len());
    }

    pub(super) fn clear(&mut self) {
        self.truncate(0);
        self.has_plain_structure = false;
    }

    pub(super) fn truncate(&mut self, len: usize) {
        self.text.truncate(self.start + len);
        self.values.truncate(self.values.partition_point(|value| value.start < len));
        if let Some(last) = self.values.last_mut() {
            last.end = last.end.min(len);
        }
    }

    /// The text from `start` on, with the delimiters of `dialect` escaped where they are data.
    pub(super) fn for_scheme(
        &self,
        start: usize,
        component: Component,
        dialect: Dialect,
        has_host: bool,
        unicode: bool,
    ) -> String {
        let delimiters = dialect.delimiters(component);
        let is_whole = self.has_plain_structure && !has_host;
        let elsewhere = if is_whole { dialect.data_in_whole(component) } else { Set::EMPTY };
        let mut out = String::new();
        let mut at = start;
        let mut push_up_to = |end: usize, escaped: Set| {
            let piece = &self.as_str()[at..end];
            if escaped == Set::EMPTY {
                out.push_str(piece);
            } else {
                push_keeping_escapes(&mut out, piece, &alphabet(component).minus(escaped), unicode);
            }
            at = end;
        };
        for value in &self.values {
            push_up_to(value.start, elsewhere);
            push_up_to(value.end, delimiters);
        }
        push_up_to(self.len(), elsewhere);
        // The `+` of `?+` is a delimiter of a URN (RFC 8141 2).
        let starts_with_value = self.values.first().is_some_and(|value| value.start == 0);
        let is_urn_query = dialect == Dialect::Urn && component == Component::Query;
        if is_urn_query && is_whole && !starts_with_value && out.starts_with(PLUS) {
            out.replace_range(..PLUS.len(), "+");
        }
        out
    }
}
