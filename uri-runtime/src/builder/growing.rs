//! The buffer for the path or the query of a builder, which are the two components that steps
//! append to.
//!
//! Text is encoded as soon as it is appended, by the generic rules of RFC 3986. But some schemes
//! have delimiters of their own, such as the `,` between the recipients of `mailto`, and we do not
//! know the final scheme until `build` is called. So a [`Growing`] remembers which ranges were
//! given as *values*, meaning single segments, query keys and query values. At the end,
//! [`Growing::for_scheme`] escapes the scheme's delimiters inside those ranges:
//!
//! ```text
//! encoded_query("to=a,b").query_pair("cc", "c,d")
//!
//! to=a,b&cc=c,d      what is stored, with `c,d` recorded as a value
//! to=a,b&cc=c%2Cd    the result if the scheme is `mailto`
//! ```

use alloc::string::String;
use alloc::vec::Vec;
use core::fmt::{self, Display, Write};
use core::ops::Range;

use crate::parse::grammar::alphabet;
use crate::text::chars::search::range_in;
use crate::text::digits::digits;
use crate::text::known::Filling;
use crate::text::percent::{push_byte, push_encoded, push_keeping_escapes};
use crate::text::{Component, Dialect, Error, ErrorKind, Raw, Set, Sink};

/// An encoded path or query, with a record of which parts of it are values.
///
/// All offsets that the methods take and return are relative to the start of the component.
#[derive(Clone, Default)]
pub(super) struct Growing {
    /// The component is `text[start..]`. For a path, the head of the source URI comes before it, so
    /// that `build` can often reuse this string for the result.
    text: String,
    start: usize,
    /// The ranges of the component that were given as values, in ascending order. Most values
    /// contain nothing that any scheme would escape further, and those are not recorded.
    values: Vec<Range<usize>>,
    /// Whether some of the component was given as plain text in which delimiters keep their
    /// meaning, as the `/` does in the argument of `Builder::path`.
    pub(super) has_plain_delimiters: bool,
}

/// Describes how to encode one kind of value: either a path segment, or a key or a value of the
/// query.
pub(super) struct ValueRole {
    component: Component,
    /// The characters that the generic syntax allows unescaped in such a value.
    kept: Set,
    /// The characters of `kept` that no scheme uses as a delimiter.
    ordinary: Set,
}

impl ValueRole {
    pub(super) const SEGMENT: ValueRole = ValueRole::new(Component::Path, Set::SEGMENT);
    pub(super) const QUERY_PAIR: ValueRole = ValueRole::new(Component::Query, Set::QUERY_PAIR);

    const fn new(component: Component, kept: Set) -> ValueRole {
        ValueRole { component, kept, ordinary: kept.minus(Dialect::ANY_DELIMITER) }
    }
}

/// A `fmt::Write` that percent-encodes everything that is written to it.
struct ValueWriter<'a> {
    text: &'a mut String,
    role: &'a ValueRole,
    unicode: bool,
    /// Stays `true` as long as we are sure that no scheme would escape more of the value.
    is_ordinary: bool,
}

impl Write for ValueWriter<'_> {
    #[inline]
    fn write_str(&mut self, text: &str) -> fmt::Result {
        self.is_ordinary &= encode(self.text, text, self.role, self.unicode);
        Ok(())
    }
}

/// Appends `text` to `out`, encoded for `role`.
///
/// Returns `true` if the result is known to be correct for every scheme. `false` only means that
/// the caller has to check, which is always so for long input and for an IRI.
fn encode(out: &mut String, text: &str, role: &ValueRole, unicode: bool) -> bool {
    if text.len() > MAX_SHORT_LEN || unicode {
        push_encoded(out, text, &role.kept, unicode);
        return false;
    }
    let mut is_ordinary = true;
    for byte in text.bytes() {
        if role.ordinary.contains(byte) {
            out.push_ascii(byte);
        } else {
            // A `+` is not ordinary either, because it has a meaning at the start of a URN's query.
            is_ordinary &= byte != b'+' && !Dialect::ANY_DELIMITER.contains(byte);
            push_byte(out, byte, role.kept.contains(byte));
        }
    }
    is_ordinary
}

/// Values up to this length are encoded in a single loop over their bytes. That makes an edit with
/// escapes about 1.5 times as fast.
const MAX_SHORT_LEN: usize = 16;

/// How many bytes can be appended to a new component before it has to reallocate.
const SPARE_CAPACITY: usize = 96;

const ESCAPED_PLUS: &str = "%2B";

impl Growing {
    /// Creates an empty component, with capacity for `len` bytes plus [`SPARE_CAPACITY`].
    #[inline]
    pub(super) fn with_capacity(len: usize) -> Growing {
        Growing { text: String::with_capacity(len + SPARE_CAPACITY), ..Growing::default() }
    }

    /// Initializes an empty `Growing` with the path of `value`, and stores the head of `value`
    /// before that path.
    #[inline]
    pub(super) fn start_as_path_of(&mut self, value: &Raw<'_>) {
        // This string often becomes the result. We reserve as much as `compacted` allows a result
        // of this length to keep, since any more would make it copy the string.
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

    /// Returns the text that is stored before the component. For a path, this is the head of the
    /// source URI.
    #[inline]
    pub(super) fn before(&self) -> &str {
        &self.text[..self.start]
    }

    /// Returns the underlying string, so that the caller can append encoded text to it directly.
    ///
    /// Text that is appended this way is not recorded as a value. Use
    /// [`push_value`](Self::push_value) for a segment, a query key or a query value.
    #[inline]
    pub(super) fn buffer(&mut self) -> &mut String {
        &mut self.text
    }

    /// Appends a delimiter or other encoded text, without recording it as a value.
    #[inline]
    pub(super) fn push_str(&mut self, encoded: &str) {
        self.text.push_str(encoded);
    }

    /// Formats `value`, encodes it for `role`, and appends it as a value. Returns the encoded text
    /// that was appended.
    #[inline]
    pub(super) fn push_value(
        &mut self,
        value: &impl Display,
        role: &ValueRole,
        unicode: bool,
    ) -> Result<&str, Error> {
        let start = self.len();
        let mut out = ValueWriter { text: &mut self.text, role, unicode, is_ordinary: true };
        // Strings and numbers bypass the formatting machinery, and digits need no encoding.
        let outcome = match Filling::of(value) {
            Filling::Text(text) => out.write_str(text),
            Filling::Number(number) => out.text.write_str(digits(number, &mut [0; 20])),
            _ => write!(out, "{value}"),
        };
        outcome.map_err(|_| Error::new(ErrorKind::Format).within(role.component))?;
        if !out.is_ordinary {
            self.record_value(start..self.len());
        }
        Ok(&self.text[self.start + start..])
    }

    /// Appends an encoded path such as `a/b`, and treats each of its segments as a value.
    pub(super) fn push_segments(&mut self, encoded: &str) {
        let start = self.len();
        self.text.push_str(encoded);
        for range in encoded.split('/').map(|segment| range_in(encoded, segment)) {
            self.record_value(start + range.start..start + range.end);
        }
    }

    /// Records `range` as a value, unless it has nothing that any scheme treats specially.
    #[inline]
    fn record_value(&mut self, range: Range<usize>) {
        let value = &self.as_str().as_bytes()[range.clone()];
        if value.starts_with(ESCAPED_PLUS.as_bytes()) || Dialect::ANY_DELIMITER.occurs_in(value) {
            self.values.push(range);
        }
    }

    /// Appends a range of `other`. Any values in that range are recorded here too, at their new
    /// offsets.
    pub(super) fn push_from(&mut self, other: &Growing, range: Range<usize>) {
        let start = self.len();
        let moved = |offset: usize| offset.clamp(range.start, range.end) - range.start + start;
        let first = other.values.partition_point(|value| value.end <= range.start);
        for value in other.values[first..].iter().take_while(|value| value.start < range.end) {
            self.values.push(moved(value.start)..moved(value.end));
        }
        self.text.push_str(&other.as_str()[range]);
        self.has_plain_delimiters |= other.has_plain_delimiters;
    }

    /// Moves the component into a new `Growing`, and leaves this one empty. The text that is stored
    /// before the component stays here.
    pub(super) fn take(&mut self) -> Growing {
        let text = self.as_str().into();
        let values = core::mem::take(&mut self.values);
        let taken =
            Growing { text, start: 0, values, has_plain_delimiters: self.has_plain_delimiters };
        self.clear();
        taken
    }

    /// Replaces the first `len` bytes of the component with `new`.
    pub(super) fn replace_start(&mut self, len: usize, new: &str) {
        let old = self.take();
        self.push_str(new);
        self.push_from(&old, len..old.len());
    }

    pub(super) fn clear(&mut self) {
        self.truncate(0);
        self.has_plain_delimiters = false;
    }

    /// Shortens the component to `len` bytes, and drops or shortens the values beyond that.
    pub(super) fn truncate(&mut self, len: usize) {
        self.text.truncate(self.start + len);
        self.values.truncate(self.values.partition_point(|value| value.start < len));
        if let Some(last) = self.values.last_mut() {
            last.end = last.end.min(len);
        }
    }

    /// Returns the component from offset `start` on, with the additional escaping that the final
    /// scheme needs.
    ///
    /// Inside a value, all delimiters of `dialect` are escaped. Outside the values, we escape
    /// something only if the component was given as plain text and the URI has no host. For
    /// example, `path("a&b,c")` in a `mailto` URI gives `a%26b,c`: the `&` has to be escaped, but
    /// the `,` still separates two recipients.
    pub(super) fn for_scheme(
        &self,
        start: usize,
        component: Component,
        dialect: Dialect,
        has_host: bool,
        unicode: bool,
    ) -> String {
        let delimiters = dialect.delimiters(component);
        let is_whole = self.has_plain_delimiters && !has_host;
        let outside_values = if is_whole { dialect.data_in_whole(component) } else { Set::EMPTY };
        let mut out = String::new();
        let mut at = start;
        // Copies the text from `at` to `end`, and escapes the characters of `escaped` in it.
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
            push_up_to(value.start, outside_values);
            push_up_to(value.end, delimiters);
        }
        push_up_to(self.len(), outside_values);
        // In a URN, `?+` is a delimiter (RFC 8141 2). `Builder::query` escapes every `+`, so we
        // restore one at the start of the query, unless it is part of a value.
        let starts_with_value = self.values.first().is_some_and(|value| value.start == 0);
        let is_urn_query = dialect == Dialect::Urn && component == Component::Query;
        if is_urn_query && is_whole && !starts_with_value && out.starts_with(ESCAPED_PLUS) {
            out.replace_range(..ESCAPED_PLUS.len(), "+");
        }
        out
    }
}
