//! Keeps interpolated values from sending a URI to another host than its author wrote. Format
//! strings, templates and routes all use this one check.
//!
//! Escaping alone is not enough. In `https://example.com{x}`, the value `.evil.example` needs no
//! escaping, and yet it changes the host. So we check the finished string against one rule: a
//! value, or its absence, may change only the part of the host where its placeholder is, and never
//! the end of a name that is written literally.
//!
//! To see where each placeholder is, we write the *outline*. This is the result with `0` in place
//! of every value, including the absent ones. The host of the result must then be in the same place
//! as the host of the outline:
//!
//! ```text
//! https://example.com{/a}{.b}    the template, expanded with only `b` set
//! https://example.com/0.0        the outline, in which `b` is in the path
//! https://example.com.b          the result, which is rejected because `b` is in the host
//! ```
//!
//! A *reserved* value is one that may contain delimiters, as that of `{+x}` may. It gets more
//! freedom, because the author has asked for that. [`check`] asks these questions in order, using
//! the methods of [`Outline`]:
//!
//! 1. *Does the outline have a host?* If not, only a reserved value at the start may supply one, as
//!    in `{+base}/a`.
//! 2. *Does the host start and end where the outline says?* Either end may also lie inside a
//!    reserved value, since such a value may contain a userinfo, a port or a path.
//! 3. *Is the host empty?* We reject that where a browser would then take the start of the path for
//!    the host.
//! 4. *Does the literal name still end as it was written?* Values after its last literal character
//!    may add one label to a dotted name such as `example.com`, or add characters to a single label
//!    such as `node`. They may do nothing else.
//!
//! The last question looks at these parts of the outline, shown here for
//! `https://api.example{a}{.b}{+c}/d`:
//!
//! ```text
//! https://api.example0.00/d
//!         api.example           the literal name, which ends at `Outline::literal_end`
//!                    0.00       the values directly after it, which may add at most one label
//!                       0       `{+c}`, which `Outline::path_in` takes to be a path
//! ```

use alloc::vec::Vec;
use core::ops::Range;

use crate::ops::probe::{Filler, Probe};
use crate::parse::host::{dns, ip};
use crate::text::chars::search::{range_in, skip};
use crate::text::{Component, Dialect, Error, ErrorKind, Parts, scheme};

/// The position of one value in the result. An absent value has an empty range at the place where
/// it would have been written.
#[derive(Clone)]
pub(crate) struct Placed {
    /// The range of the value in the result, including its lead.
    pub(crate) range: Range<usize>,
    /// The delimiter that the placeholder writes before its value, such as the `/` of `{/x}`.
    pub(crate) lead: Option<u8>,
    /// Whether the value may contain delimiters, as that of `{+x}` may.
    pub(crate) is_reserved: bool,
}

/// Checks that no value has changed the host of `result`.
///
/// `values` must be in ascending order. `result` does not have to be a valid URI.
pub(crate) fn check(result: &str, values: &[Placed]) -> Result<(), Error> {
    let outline = Outline::new(result, values);
    let host = Parts::split(result).host.map(|host| range_in(result, host));
    match (outline.host(), host) {
        (None, None) => outline.check_scheme(),
        (None, Some(host)) => outline.check_unexpected(host),
        (Some(expected), Some(host)) => outline.check_expected(expected, host),
        (Some(_), None) => Err(CHANGED),
    }
}

/// What [`check`] learns from the outline of a template. This describes where the placeholders are,
/// and not what the values contain.
pub(crate) struct Expectation {
    /// Whether the outline has a scheme.
    pub(crate) has_scheme: bool,
    /// Whether the outline has a host.
    pub(crate) has_host: bool,
    /// Whether a reserved value may supply a scheme and a host, as in `{+base}/users`.
    pub(crate) is_open: bool,
    /// The role of each value, in order.
    pub(crate) roles: Vec<Role>,
}

/// What a value is allowed to do to the host, given where its placeholder is.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Role {
    /// The value is outside the host, or is a path that directly follows the host.
    Outside,
    /// The value may be any part of the name, as in `//{a}.example.com` and `//{a}`.
    InHost,
    /// The value follows the literal name, as in `//example{.a}{.b}`. What such values may add
    /// is limited for all of them together, and not for each. The number is their total length.
    AfterName(usize),
}

impl Expectation {
    /// Takes the same arguments as [`check`].
    pub(crate) fn new(result: &str, values: &[Placed]) -> Expectation {
        let outline = Outline::new(result, values);
        Expectation {
            has_scheme: Parts::split(outline.text()).scheme.is_some(),
            has_host: outline.host().is_some(),
            is_open: outline.is_open(),
            roles: outline.roles(),
        }
    }
}

const CHANGED: Error = Error::new(ErrorKind::HostChanged).within(Component::Host);

/// A result, together with its outline.
struct Outline<'a> {
    result: &'a str,
    probe: Probe,
    holes: Vec<OutlinedValue<'a>>,
}

/// The place of a value in the outline.
struct OutlinedValue<'a> {
    value: &'a Placed,
    /// The range of the lead and the `0` in the outline.
    range: Range<usize>,
}

impl<'a> Outline<'a> {
    fn new(result: &'a str, values: &'a [Placed]) -> Outline<'a> {
        let mut probe = Probe::default();
        let mut holes = Vec::with_capacity(values.len());
        let mut copied = 0;
        for value in values {
            probe.push_literal(&result[copied..value.range.start]);
            holes.push(OutlinedValue { value, range: probe.push_hole(Filler::zero(value.lead)) });
            copied = value.range.end;
        }
        probe.push_literal(&result[copied..]);
        Outline { result, probe, holes }
    }

    fn text(&self) -> &str {
        self.probe.as_str()
    }

    /// Converts an offset in the outline to the corresponding offset in the result. The offset must
    /// not be inside a hole.
    fn in_result(&self, at: usize) -> usize {
        match self.holes.iter().rfind(|hole| hole.range.end <= at) {
            Some(hole) => hole.value.range.end + (at - hole.range.end),
            None => at,
        }
    }

    /// Returns the holes that start in `range` of the outline.
    fn holes_in(&self, range: Range<usize>) -> impl Iterator<Item = &OutlinedValue<'a>> {
        self.holes.iter().filter(move |hole| range.contains(&hole.range.start))
    }

    /// Returns the range of the host in the outline, if the template itself writes a host.
    fn host(&self) -> Option<Range<usize>> {
        self.probe.head().host.filter(|_| self.has_literal_slashes())
    }

    fn roles(&self) -> Vec<Role> {
        let mut host = self.host().unwrap_or_default();
        if let Some(path) = self.path_in(&host) {
            host.end = path.start;
        }
        let after_name = self.literal_end(&host).unwrap_or(host.end)..host.end;
        let added = self.holes_in(after_name.clone()).map(|hole| hole.value.range.len()).sum();
        let role = |hole: &OutlinedValue<'_>| match hole.range.start {
            start if after_name.contains(&start) => Role::AfterName(added),
            start if host.contains(&start) => Role::InHost,
            _ => Role::Outside,
        };
        self.holes.iter().map(role).collect()
    }

    /// Returns `true` if the template has the `//` before the host as literal text. The outline of
    /// `/{/x}` also starts with `//`, but its author did not mean a host.
    fn has_literal_slashes(&self) -> bool {
        let start = self.text().find("//").unwrap_or(0);
        self.holes_in(start..start + "//".len()).next().is_none()
    }

    /// Returns `true` if a reserved value comes before any `/`, `?` or `#`, as in `{+base}/users`.
    /// Such a value may supply a scheme and a host.
    fn is_open(&self) -> bool {
        let first_delimiter = self.text().find(['/', '?', '#']).unwrap_or(self.text().len());
        self.holes_in(0..first_delimiter).any(|hole| hole.value.is_reserved)
    }

    /// Checks a result that has no host, as its outline has none.
    ///
    /// It must not have gained a scheme either. If `a` is absent, `{/a}https:example.com` becomes
    /// `https:example.com`, in which a browser does find a host.
    fn check_scheme(&self) -> Result<(), Error> {
        let has_scheme = |text| Parts::split(text).scheme.is_some();
        let gains_scheme = has_scheme(self.result) && !has_scheme(self.text());
        if gains_scheme && !self.is_open() {
            return Err(CHANGED.within(Component::Scheme));
        }
        Ok(())
    }

    /// Checks a result that has a host although its outline has none. Only a reserved value may
    /// supply such a host, and no other value may add to it.
    fn check_unexpected(&self, host: Range<usize>) -> Result<(), Error> {
        if !self.is_open() {
            // The `//` can only have come from an empty segment, as in `/{a}/b` with an empty `a`.
            return Err(Error::new(ErrorKind::EmptySegment).within(Component::Path));
        }
        for OutlinedValue { value, .. } in &self.holes {
            let overlaps = value.range.start.max(host.start) < value.range.end.min(host.end);
            if overlaps && !value.is_reserved {
                return Err(CHANGED);
            }
        }
        Ok(())
    }

    /// Checks the usual case, in which both have a host. `expected` is the range of the host in the
    /// outline, and `host` is its range in the result.
    fn check_expected(&self, mut expected: Range<usize>, host: Range<usize>) -> Result<(), Error> {
        let path = self.path_in(&expected);
        if let Some(path) = &path {
            expected.end = path.end;
        }
        let literal_end = self.literal_end(&expected);

        // Both ends of the host must be where the outline has them. But a reserved value may
        // contain a userinfo before the host, or a port or a path after it, so an end may also lie
        // inside such a value.
        let first_byte = expected.start..expected.start + 1;
        let after_name = literal_end.unwrap_or(expected.start)..expected.end;
        let starts_as_expected = host.start == self.in_result(expected.start)
            || self.has_reserved_value_around(host.start, first_byte);
        let ends_as_expected = host.end == self.in_result(expected.end)
            || self.has_reserved_value_around(host.end, after_name);
        if !starts_as_expected || !ends_as_expected {
            return Err(CHANGED);
        }

        if host.is_empty() {
            return self.check_empty(expected);
        }
        // A host without placeholders is exactly what the author wrote, so we accept even an
        // unusual one such as `127.1`.
        if self.holes_in(expected.clone()).next().is_none() {
            return Ok(());
        }
        match literal_end.or(path.as_ref().map(|path| path.start)) {
            Some(end) => self.check_end_of_name(end..expected.end, host, path),
            // No part of the host is literal, so the author lets the values choose all of it.
            None => Ok(()),
        }
    }

    /// Returns `true` if offset `at` of the result is inside a reserved value or at either end of
    /// it. Only values whose hole starts in `range` of the outline are considered.
    fn has_reserved_value_around(&self, at: usize, range: Range<usize>) -> bool {
        self.holes_in(range).any(|OutlinedValue { value, .. }| {
            value.is_reserved && (value.range.start..=value.range.end).contains(&at)
        })
    }

    /// Finds a reserved value that directly follows the host, and returns the range of its hole.
    ///
    /// In `example.com{+path}` and `localhost{+path}.json`, the outline has the `0` in its host.
    /// But the author means that value, and everything after it, to be the path.
    fn path_in(&self, expected: &Range<usize>) -> Option<Range<usize>> {
        let first_dot = self.text()[expected.clone()].find('.').map(|at| expected.start + at);
        // Find the end of the last literal label that has a dot after it. In `api.example.com`,
        // that label is `example`.
        let literal = &self.text()[..self.literal_end(expected).unwrap_or(0)];
        let last_label_end =
            literal.rfind('.').map_or(0, |dot| literal[..dot].trim_end_matches('.').len());

        for OutlinedValue { value, range } in self.holes_in(expected.start + 1..expected.end) {
            // A value after a dot, as in `example.{+tld}`, starts a label and is not a path.
            let continues_label = !self.text()[..range.start].ends_with('.');
            // In `api{+x}.example.com`, the value is not a path either, because the dotted name
            // comes after it.
            let follows_dot = first_dot.is_some_and(|dot| dot < range.start);
            let precedes_name = !follows_dot && range.end < last_label_end;
            if value.is_reserved && continues_label && !precedes_name {
                return Some(range.clone());
            }
        }
        None
    }

    /// Returns the offset after the last literal character in `range` that is not a dot, or `None`
    /// if there is no such character. For `example.{a}.{b}`, this is the end of `example`.
    fn literal_end(&self, range: &Range<usize>) -> Option<usize> {
        // Walk back over each hole that is followed only by dots.
        let mut end = range.end;
        for hole in self.holes.iter().rev().filter(|hole| hole.range.start < range.end) {
            let after_hole = &self.text()[hole.range.end.min(end)..end];
            if after_hole.contains(|found| found != '.') {
                break;
            }
            end = hole.range.start;
        }
        let literal = self.text().get(range.start..end)?.trim_end_matches('.');
        (!literal.is_empty()).then_some(range.start + literal.len())
    }

    /// Checks a result whose host is empty.
    ///
    /// A browser would take the `a` of `https:///a` for the host, so that is an error if the scheme
    /// is one that browsers treat specially, or if there is no scheme. With other schemes, it is an
    /// error if an ordinary value left the host empty. A `file` URI may always have an empty host.
    fn check_empty(&self, expected: Range<usize>) -> Result<(), Error> {
        let scheme = Parts::split(self.result).scheme;
        let facts = scheme::facts(scheme.unwrap_or(""));
        let is_for_browsers = scheme.is_none() || facts.is_special;
        let has_empty_value = self.holes_in(expected).any(|hole| !hole.value.is_reserved);
        if (is_for_browsers || has_empty_value) && facts.dialect != Dialect::File {
            return Err(Error::new(ErrorKind::MissingComponent).within(Component::Host));
        }
        Ok(())
    }

    /// Checks the values in `open`, which is the part of the outline's host that follows the
    /// literal name.
    ///
    /// `host` is the range of the host in the result, and `path` is what [`path_in`](Self::path_in)
    /// found.
    fn check_end_of_name(
        &self,
        open: Range<usize>,
        host: Range<usize>,
        path: Option<Range<usize>>,
    ) -> Result<(), Error> {
        let up_to_host_end =
            |range: Range<usize>| &self.result[range.start.min(host.end)..range.end.min(host.end)];

        // Each value must be a single label. Along the way, find the end of the values that
        // directly follow the name, with no literal text between them.
        let mut adjacent_end = open.start;
        for OutlinedValue { value, range } in self.holes_in(open.clone()) {
            let text = up_to_host_end(value.range.clone());
            let label = match value.lead {
                Some(b'.') => text.strip_prefix('.').unwrap_or(text),
                _ => text,
            };
            // With `example.{+x}`, the author has asked for any number of labels.
            let may_have_dots = value.is_reserved && Some(range) != path.as_ref();
            if !may_have_dots && skip(label, 0, &dns::LABEL) < label.len() {
                return Err(CHANGED);
            }
            if range.start == adjacent_end {
                adjacent_end = range.end;
            }
        }

        // A single label may grow, as in `node{n}`. But `example.com` must not become
        // `example.community`, so it may only gain one whole label, as with `{.x}`.
        let name_end = self.in_result(open.start);
        let is_single_label = !up_to_host_end(host.start..name_end).contains('.');
        let adjacent = up_to_host_end(name_end..self.in_result(adjacent_end));
        let is_one_new_label = adjacent.rfind('.') == Some(0);
        let keeps_its_end = is_single_label || adjacent.is_empty() || is_one_new_label;

        // Reject a host that browsers would take for another IP address than it seems to be. For
        // example, an empty value can leave `192.168.1.`, which a browser parses as `192.168.0.1`.
        let whole = &self.result[host];
        let is_misread = ip::loose_ipv4(whole).is_some() && ip::ipv4(whole).is_none();
        if keeps_its_end && !is_misread { Ok(()) } else { Err(CHANGED) }
    }
}
