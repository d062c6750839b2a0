//! Expands a template with values (RFC 6570 3).
//!
//! The elements are written from left to right. Literal text is copied, and each value is escaped
//! and written after the delimiter that its operator calls for. With `a` undefined and `b` set to
//! `x y`, `/list{?a,b}` gives `/list?b=x%20y`. Note that `b` gets the `?`, since it is the first
//! value of its expression to be written.
//!
//! The result is then parsed, and `safety.rs` checks that no value has changed its structure.

use alloc::string::String;
use alloc::vec::Vec;
use core::ops::Range;

use super::syntax::{ALLOWED, Element, Operator};
use super::values::{Defined, ValueKind, is_name};
use super::{Template, Values, safety};
use crate::ops::host::guard::Placed;
use crate::text::percent::{character_at, escape_at, push_encoded_bytes, push_keeping_escapes};
use crate::text::{Error, ErrorKind, MAX_LEN, Scratch, Set, Sink, check_len};
use crate::value::{UriRef, UriRefBuf};

impl Template {
    /// Makes a URI or a relative reference by filling in the variables from `values`.
    ///
    /// Each value is escaped as its operator requires. A variable without a value is left out, and
    /// a value without a variable is ignored. To catch a misspelled name, use
    /// [`expand_strict`](Self::expand_strict).
    ///
    /// **Do not use untrusted values for `{+x}` or `{#x}`.** RFC 6570 defines these two operators
    /// to leave `/`, `..`, `?` and escapes as they are, so a value can change the structure of the
    /// URI. With any other operator, a value stays within its own part of the URI.
    ///
    /// # Example: follow a link that an API handed out
    ///
    /// ```
    /// # use uri_runtime::{*, template::*};
    /// let issues = Template::parse("/repos/{owner}/issues{/number}{?q}")?;
    /// let values = Values::new().set("owner", "a/b").set("q", "x y");
    /// assert_eq!(issues.expand(&values)?, "/repos/a%2Fb/issues?q=x%20y");
    /// # Ok::<(), Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// Fails in these cases:
    ///
    /// - A value makes a path segment `.` or `..`, as `..` does in `/files/{name}`.
    /// - A value, or its absence, would change the host, as `.example.org` does in
    ///   `https://example.com{x}`.
    /// - A list or a map is given for a variable with a `:` modifier, such as `{name:3}`.
    /// - The `Display` implementation of a value returned an error.
    /// - The result is not a valid URI or reference, or is longer than [`MAX_LEN`].
    pub fn expand(&self, values: &Values) -> Result<UriRefBuf, Error> {
        let mut text = String::with_capacity(self.capacity_for(values)?);
        let mut first_value = usize::MAX;
        self.write(&mut text, values, |_, placed| {
            first_value = first_value.min(placed.range.start)
        })?;
        // `{+x}` and `{#x}` can write a bracket or a second `#` where a URI may not have one. That
        // is rare, so it is only repaired once parsing has failed.
        let mut escaped = None;
        let mut parsed = UriRef::parse(&text);
        if parsed
            .is_err_and(|error| matches!(error.kind(), ErrorKind::Bracket | ErrorKind::SecondHash))
        {
            let escaped = escaped.insert(safety::escape_stray_delimiters(&text));
            parsed = UriRef::parse(escaped);
        }
        // The offset of an error would refer to the expanded text, which the caller never sees.
        let raw = parsed.map_err(Error::without_offset)?.raw;
        if safety::needs_check(&raw, first_value) {
            // The check needs to know where each value is. Few results get here, so the positions
            // are not recorded above, but found by expanding again into a sink that only counts
            // bytes.
            let mut placed = Vec::new();
            self.write(&mut Scratch::fixed(&mut []), values, |_, value| placed.push(value))?;
            safety::check(&text, &placed)?;
        }
        let table = raw.table;
        Ok(UriRefBuf::from_table(escaped.unwrap_or(text), table))
    }

    /// Like [`expand`](Self::expand), but also fails if a value has no variable or a required
    /// variable has no value. Use this to catch a misspelled name.
    ///
    /// # Example: catch a misspelled name
    ///
    /// ```
    /// # use uri_runtime::template::{Template, Values};
    /// let user = Template::parse("/users/{id}{?tab}")?;
    /// assert_eq!(user.expand_strict(&Values::new().set("id", 7))?, "/users/7");
    ///
    /// let error = user.expand_strict(&Values::new().set("idd", 7)).unwrap_err();
    /// assert_eq!(error.to_string(), "the template has no variable `idd`");
    /// # Ok::<(), uri_runtime::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// Fails if `values` has a name that is not a variable of the template, or if one of the
    /// [`required_variables`](Self::required_variables) is undefined or empty. The error then
    /// includes the name, which is shortened if it is longer than 23 bytes. This also fails
    /// wherever [`expand`](Self::expand) does.
    pub fn expand_strict(&self, values: &Values) -> Result<UriRefBuf, Error> {
        let is_unused = |name: &&str| !self.variables().any(|own| is_name(own, name));
        if let Some(name) = values.names().find(is_unused) {
            return Err(Error::new(ErrorKind::UnusedValue).naming(name));
        }
        let is_missing = |name: &&str| values.get(name).is_none_or(|value| value.len() == 0);
        match self.required_variables().find(is_missing) {
            Some(name) if !values.has_failed => {
                Err(Error::new(ErrorKind::UndefinedVariable).naming(name))
            }
            _ => self.expand(values),
        }
    }

    /// Returns how many bytes to reserve for the result. Fails if a value could not be formatted,
    /// or if the result would be too long.
    pub(super) fn capacity_for(&self, values: &Values) -> Result<usize, Error> {
        if values.has_failed {
            return Err(Error::new(ErrorKind::Format));
        }
        let literals = self.__compiled.ascii.len();
        let count = self.elements().len();
        let usual = literals + count + values.len();
        // Find a cheap upper bound. At worst, every variable holds all the values, with every byte
        // escaped and a name before every item.
        let names = values.item_count().saturating_mul(literals + 2 * count);
        let most = usual.saturating_mul(4 * count).saturating_add(names);
        if most <= MAX_LEN {
            return Ok(usual.clamp(64, 4096));
        }
        // The result might be too long, so its exact length is needed. Counting takes as long as
        // writing does, so a result that is certain to be too long is rejected first.
        check_len(self.least_len(values))?;
        let mut counter = Scratch::fixed(&mut []);
        self.write(&mut counter, values, |_, _| ())?;
        check_len(counter.len())?;
        Ok(counter.len())
    }

    /// Returns a lower bound on the length of the result. It counts the unescaped values and the
    /// separators between their items, and skips variables with a `:` modifier.
    fn least_len(&self, values: &Values) -> usize {
        let mut least = 0_usize;
        for element in self.elements() {
            let is_whole_value = !element.is_literal() && element.prefix == 0;
            if is_whole_value && let Some(value) = values.get(self.text_of(element)) {
                let separators = value.items().len() - 1;
                least = least.saturating_add(value.len() + separators);
            }
        }
        least
    }

    /// Writes the expansion to `out`, without checking the result. `note` is called with the
    /// position of each item that is written, and with the position where each undefined variable
    /// would be.
    pub(super) fn write<S: Sink>(
        &self,
        out: &mut S,
        values: &Values,
        mut note: impl FnMut(&Element, Placed),
    ) -> Result<(), Error> {
        // Whether the current expression has written a value. If it has, the next value follows the
        // separator and not the opener.
        let mut has_begun = false;
        for element in self.elements() {
            let text = self.text_of(element);
            if element.is_literal() {
                out.push_str(text);
                continue;
            }
            if element.is_first {
                has_begun = false;
            }
            let mut note = |range, lead| {
                note(element, Placed { range, lead, is_reserved: element.is_reserved() })
            };
            match values.get(text) {
                Some(value) if element.prefix > 0 && value.kind != ValueKind::String => {
                    return Err(Error::new(ErrorKind::PrefixOfComposite));
                }
                Some(value) => {
                    let lead = if has_begun { Some(element.separator()) } else { element.opener() };
                    write_value(out, element, text, lead, value, note);
                    has_begun = true;
                }
                None => note(out.len()..out.len(), element.lead()),
            }
        }
        Ok(())
    }
}

/// Writes all items of one variable, with `lead` before the first.
///
/// `note` is called for each item, with the range that was written for it and the delimiter at the
/// start of that range. When `{?a*}` writes `?a=1&a=2`, it gets the range of `?a=1` with `?`, and
/// then the range of `&a=2` with `&`.
pub(super) fn write_value<S: Sink>(
    out: &mut S,
    element: &Element,
    name: &str,
    mut lead: Option<u8>,
    value: Defined<'_>,
    mut note: impl FnMut(Range<usize>, Option<u8>),
) {
    let has_keys = element.explodes && value.kind == ValueKind::Map;
    let mut items = value.items();
    let mut is_first = true;
    while let Some(mut item) = items.next() {
        let start = out.len();
        if let Some(lead) = lead {
            out.push_ascii(lead);
        }
        // `{?a}` writes the name once, as in `?a=1,2`. `{?a*}` writes it for each item, as in
        // `?a=1&a=2`, and for a map it writes the keys instead.
        let is_named = element.is_named() && (is_first || element.explodes);
        if has_keys {
            encode(out, element, item);
            item = items.next().unwrap_or("");
        } else if is_named {
            out.push_str(name);
        }
        // For an empty value, `{;a}` writes `;a` without an `=`.
        let is_empty = item.is_empty() && (element.explodes || items.len() == 0);
        let is_name_alone = is_empty && element.operator == Operator::Parameter;
        if (has_keys || is_named) && !is_name_alone {
            out.push_ascii(b'=');
        }
        if element.prefix > 0 {
            item = prefix(item, element.prefix, element.is_reserved());
        }
        encode(out, element, item);
        note(start..out.len(), lead);
        lead = Some(if element.explodes { element.separator() } else { b',' });
        is_first = false;
    }
}

#[inline]
fn encode<S: Sink>(out: &mut S, element: &Element, text: &str) {
    if element.is_reserved() {
        push_keeping_escapes(out, text, &ALLOWED, false);
    } else {
        push_encoded_bytes(out, text.as_bytes(), &Set::COMPONENT);
    }
}

/// Returns the first `count` characters of `text`, for the `:` modifier. If `has_escapes` is set,
/// the escapes that encode one character count as one, so the first character of `%C3%A9a` is
/// `%C3%A9`.
pub(crate) fn prefix(text: &str, count: u16, has_escapes: bool) -> &str {
    let bytes = text.as_bytes();
    let mut end = 0;
    for _ in 0..usize::from(count).min(text.len()) {
        end += match escape_at(bytes, end) {
            Some(_) if has_escapes => 3 * character_at(bytes, end).map_or(1, char::len_utf8),
            _ => text[end..].chars().next().map_or(0, char::len_utf8),
        };
    }
    &text[..end]
}
