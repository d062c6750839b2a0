//! Expands a template (RFC 6570 3).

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
    /// Puts `values` into the template, and escapes each as its operator says. A variable without a
    /// value is left out. To catch a wrong name, use [`expand_strict`](Self::expand_strict).
    ///
    /// **`{+x}` and `{#x}` let structure through**, by definition: `/`, `..`, `?` and escapes stay
    /// as they are. Do not give them values from outside. With any other operator, a value stays in
    /// its place.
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
    /// Fails if a value makes a path segment `.` or `..`, or if a value or its absence would change
    /// the host. It also fails if a list or a map is given for a variable with a `:` modifier, and
    /// if the result is not valid or is longer than [`MAX_LEN`].
    pub fn expand(&self, values: &Values) -> Result<UriRefBuf, Error> {
        let mut text = String::with_capacity(self.room(values)?);
        let mut first_value = usize::MAX;
        self.write(&mut text, values, |_, placed| {
            first_value = first_value.min(placed.range.start)
        })?;
        let mut escaped = None;
        let mut parsed = UriRef::parse(&text);
        if parsed
            .is_err_and(|error| matches!(error.kind(), ErrorKind::Bracket | ErrorKind::SecondHash))
        {
            let escaped = escaped.insert(safety::escape_strays(&text));
            parsed = UriRef::parse(escaped);
        }
        // An offset into the result would mislead: the caller has only the template.
        let raw = parsed.map_err(Error::without_offset)?.raw;
        if safety::needs_check(&raw, first_value) {
            // Few results need the place of each value, so a second run that writes nothing finds
            // them.
            let mut placed = Vec::new();
            self.write(&mut Scratch::fixed(&mut []), values, |_, value| placed.push(value))?;
            safety::check(&text, &placed)?;
        }
        let table = raw.table;
        Ok(UriRefBuf::from_table(escaped.unwrap_or(text), table))
    }

    /// Like [`expand`](Self::expand), but catches a wrong name.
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
    /// Fails if a value has a name that no variable has, if one of the
    /// [`required_variables`](Self::required_variables) is undefined or empty, and where `expand`
    /// fails. The error names the variable, and shortens a name of more than 23 bytes.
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

    /// A capacity for the result, unless that would be too long or a value could not be formatted.
    pub(super) fn room(&self, values: &Values) -> Result<usize, Error> {
        if values.has_failed {
            return Err(Error::new(ErrorKind::Format));
        }
        let literals = self.__compiled.ascii.len();
        let count = self.elements().len();
        let usual = literals + count + values.len();
        // Each variable may hold all values, each byte escaped and each item named.
        let names = values.item_count().saturating_mul(literals + 2 * count);
        let most = usual.saturating_mul(4 * count).saturating_add(names);
        if most <= MAX_LEN {
            return Ok(usual.clamp(64, 4096));
        }
        // Counting takes as long as writing, so a result that is surely too long is refused first.
        check_len(self.least_len(values))?;
        let mut counter = Scratch::fixed(&mut []);
        self.write(&mut counter, values, |_, _| ())?;
        check_len(counter.len())?;
        Ok(counter.len())
    }

    /// A length that the result cannot be below: that of the whole values and their separators.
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

    /// Tells `note` where each item stands, and each undefined variable.
    pub(super) fn write<S: Sink>(
        &self,
        out: &mut S,
        values: &Values,
        mut note: impl FnMut(&Element, Placed),
    ) -> Result<(), Error> {
        // A value of the current expression has been written, so the next follows a separator.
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

/// Writes the items of one variable, the first after `lead`, and tells `note` where each stands.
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
        let is_named = element.is_named() && (is_first || element.explodes);
        if has_keys {
            encode(out, element, item);
            item = items.next().unwrap_or("");
        } else if is_named {
            out.push_str(name);
        }
        // `;` writes an empty value as the name alone.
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

/// The first `count` characters of `text`. If it `has_escapes`, those of a character count as one.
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
