//! The host stays: the one guard of format strings, templates and routes.
//!
//! The rule: a value, or its absence, changes only the part of the host where its hole or variable
//! stands, and never the end of a name that is spelled out.
//!
//! To see where each value stands, the guard writes the *outline*: the result with `0` for every
//! value, the absent ones too. The host of the result must then lie just where the host of the
//! outline does.
//!
//! ```text
//! https://example.com{/a}{.b}    with only `b` set
//! https://example.com/0.0        the outline, in which `b` stands in the path
//! https://example.com.b          the result, whose host ends later than that of the outline
//! ```
//!
//! [`check`] asks these questions in order, and each has a method of [`Outline`]:
//!
//! 1. *Does the outline have a host?* If not, only a reserved value at the start may bring one, as
//!    in `{+base}/a`.
//! 2. *Does the host start and end where the outline says?* A reserved value may move either end
//!    within itself, since it may hold a userinfo, a port or a path.
//! 3. *Is the host empty?* That is refused where a browser would then take the path for the host.
//! 4. *Has the spelled name kept its end?* The values after the last spelled character may add a
//!    label to `example.com`, or letters to `node`, and nothing else.
//!
//! The last question works on these parts of the outline, here for
//! `https://api.example{a}{.b}{+c}/d`:
//!
//! ```text
//! https://api.example0.00/d
//!         api.example           the spelled name, which ends at `Outline::spelled_end`
//!                    0.00       the values that are glued to it, which may add one label at most
//!                       0       `{+c}`, which stands for a path, as `Outline::path_in` finds
//! ```

use alloc::vec::Vec;
use core::ops::Range;

use crate::ops::probe::{Filler, Probe};
use crate::parse::host::{dns, ip};
use crate::text::chars::search::{range_in, skip};
use crate::text::{Component, Dialect, Error, ErrorKind, Parts, scheme};

/// A value in the result, or the place where an absent value would be.
#[derive(Clone)]
pub(crate) struct Placed {
    /// Its text, with its lead.
    pub(crate) range: Range<usize>,
    /// The character that its operator writes before it, such as the `/` of `{/x}`.
    pub(crate) lead: Option<u8>,
    /// It may hold delimiters, as `{+x}` may.
    pub(crate) is_reserved: bool,
}

/// Checks the host of `result`, in which `values` ascend. `result` need not be valid.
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

/// What [`check`] learns from the outline of a template. It is the same whatever the values are.
pub(crate) struct Expectation {
    /// The outline has a scheme.
    pub(crate) has_scheme: bool,
    /// The outline has a host.
    pub(crate) has_host: bool,
    /// A reserved value may bring a scheme and a host, as in `{+base}/users`.
    pub(crate) is_open: bool,
    /// The role of each value, in order.
    pub(crate) roles: Vec<Role>,
}

/// What a value may do to the host.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Role {
    /// It stands outside the host, or for a path that directly follows the host.
    Outside,
    /// It may be any part of a name, as in `//{a}.example.com` and `//{a}`.
    InHost,
    /// It follows the spelled name, as in `//example{.a}{.b}`. Such values may add only one label
    /// between them, so they are checked together. The number is the length of them all.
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

struct Outline<'a> {
    result: &'a str,
    probe: Probe,
    holes: Vec<OutlinedValue<'a>>,
}

/// The place of a value in the outline.
struct OutlinedValue<'a> {
    value: &'a Placed,
    /// The lead and the `0`, in the text of the outline.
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

    /// The offset in the result for an offset of the outline that is not within a hole.
    fn in_result(&self, at: usize) -> usize {
        match self.holes.iter().rfind(|hole| hole.range.end <= at) {
            Some(hole) => hole.value.range.end + (at - hole.range.end),
            None => at,
        }
    }

    /// The holes that start in `range` of the outline.
    fn holes_in(&self, range: Range<usize>) -> impl Iterator<Item = &OutlinedValue<'a>> {
        self.holes.iter().filter(move |hole| range.contains(&hole.range.start))
    }

    /// The host that the template writes, as a range of the outline.
    fn host(&self) -> Option<Range<usize>> {
        self.probe.head().host.filter(|_| self.spells_slashes())
    }

    fn roles(&self) -> Vec<Role> {
        let mut host = self.host().unwrap_or_default();
        if let Some(path) = self.path_in(&host) {
            host.end = path.start;
        }
        let after_name = self.spelled_end(&host).unwrap_or(host.end)..host.end;
        let added = self.holes_in(after_name.clone()).map(|hole| hole.value.range.len()).sum();
        let role = |hole: &OutlinedValue<'_>| match hole.range.start {
            start if after_name.contains(&start) => Role::AfterName(added),
            start if host.contains(&start) => Role::InHost,
            _ => Role::Outside,
        };
        self.holes.iter().map(role).collect()
    }

    /// Whether the `//` before the host is spelled out. That of `/{/x}` is not.
    fn spells_slashes(&self) -> bool {
        let start = self.text().find("//").unwrap_or(0);
        self.holes_in(start..start + "//".len()).next().is_none()
    }

    /// Whether a reserved value stands before any `/`, as in `{+base}/users`, and so may bring a
    /// scheme and a host.
    fn is_open(&self) -> bool {
        let first_delimiter = self.text().find(['/', '?', '#']).unwrap_or(self.text().len());
        self.holes_in(0..first_delimiter).any(|hole| hole.value.is_reserved)
    }

    /// Checks a result without a host. Without `a`, `{/a}https:example.com` has a scheme, and a
    /// browser finds a host after that scheme.
    fn check_scheme(&self) -> Result<(), Error> {
        let has_scheme = |text| Parts::split(text).scheme.is_some();
        let gains_scheme = has_scheme(self.result) && !has_scheme(self.text());
        if gains_scheme && !self.is_open() {
            return Err(CHANGED.within(Component::Scheme));
        }
        Ok(())
    }

    /// Checks a host that the outline does not have. No ordinary value may add to that host.
    fn check_unexpected(&self, host: Range<usize>) -> Result<(), Error> {
        if !self.is_open() {
            // Only an empty segment can have made the `//`.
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

    /// `expected` is the host of the outline, and `host` is that of the result.
    fn check_expected(&self, mut expected: Range<usize>, host: Range<usize>) -> Result<(), Error> {
        let path = self.path_in(&expected);
        if let Some(path) = &path {
            expected.end = path.end;
        }
        let spelled_end = self.spelled_end(&expected);

        // A reserved value may hold a userinfo before the host, and a port or a path after it.
        let first_byte = expected.start..expected.start + 1;
        let after_name = spelled_end.unwrap_or(expected.start)..expected.end;
        let starts_there = host.start == self.in_result(expected.start)
            || self.has_reserved_value_around(host.start, first_byte);
        let ends_there = host.end == self.in_result(expected.end)
            || self.has_reserved_value_around(host.end, after_name);
        if !starts_there || !ends_there {
            return Err(CHANGED);
        }

        if host.is_empty() {
            return self.check_empty(expected);
        }
        // A host without a value in it is the author's own, even an odd one such as `127.1`.
        if self.holes_in(expected.clone()).next().is_none() {
            return Ok(());
        }
        match spelled_end.or(path.as_ref().map(|path| path.start)) {
            Some(end) => self.check_end_of_name(end..expected.end, host, path),
            // Nothing of the host is spelled out, so the values choose all of it.
            None => Ok(()),
        }
    }

    /// Whether the offset `at` of the result lies in a reserved value, or at an end of it, whose
    /// hole starts in `range` of the outline.
    fn has_reserved_value_around(&self, at: usize, range: Range<usize>) -> bool {
        self.holes_in(range).any(|OutlinedValue { value, .. }| {
            value.is_reserved && (value.range.start..=value.range.end).contains(&at)
        })
    }

    /// The hole of a reserved value that is glued to the host, as in `example.com{+path}` and
    /// `localhost{+path}.json`. That value stands for the path, and so does all that follows it.
    fn path_in(&self, expected: &Range<usize>) -> Option<Range<usize>> {
        let first_dot = self.text()[expected.clone()].find('.').map(|at| expected.start + at);
        // The end of the last label that a dot follows, within what is spelled out.
        let spelled = &self.text()[..self.spelled_end(expected).unwrap_or(0)];
        let last_label_end =
            spelled.rfind('.').map_or(0, |dot| spelled[..dot].trim_end_matches('.').len());

        for OutlinedValue { value, range } in self.holes_in(expected.start + 1..expected.end) {
            // The value of `example.{+tld}` starts a label.
            let is_glued = !self.text()[..range.start].ends_with('.');
            // In `api{+x}.example.com`, the dotted name is still to come.
            let follows_dot = first_dot.is_some_and(|dot| dot < range.start);
            let precedes_name = !follows_dot && range.end < last_label_end;
            if value.is_reserved && is_glued && !precedes_name {
                return Some(range.clone());
            }
        }
        None
    }

    /// The offset after the last character of `range` that is spelled out, and is no dot.
    fn spelled_end(&self, range: &Range<usize>) -> Option<usize> {
        // Step back over each hole that only dots follow.
        let mut end = range.end;
        for hole in self.holes.iter().rev().filter(|hole| hole.range.start < range.end) {
            let after_hole = &self.text()[hole.range.end.min(end)..end];
            if after_hole.contains(|found| found != '.') {
                break;
            }
            end = hole.range.start;
        }
        let spelled = self.text().get(range.start..end)?.trim_end_matches('.');
        (!spelled.is_empty()).then_some(range.start + spelled.len())
    }

    /// A browser would take the first segment of `https:///a` for the host.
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

    /// Checks the values in `open`, which is the end of the host that follows its spelled name.
    fn check_end_of_name(
        &self,
        open: Range<usize>,
        host: Range<usize>,
        path: Option<Range<usize>>,
    ) -> Result<(), Error> {
        let up_to_host_end =
            |range: Range<usize>| &self.result[range.start.min(host.end)..range.end.min(host.end)];

        // Each value is one label. The glued ones follow the name with nothing spelled between.
        let mut glued_end = open.start;
        for OutlinedValue { value, range } in self.holes_in(open.clone()) {
            let text = up_to_host_end(value.range.clone());
            let label = match value.lead {
                Some(b'.') => text.strip_prefix('.').unwrap_or(text),
                _ => text,
            };
            // `example.{+x}` asks for any number of labels.
            let may_have_dots = value.is_reserved && Some(range) != path.as_ref();
            if !may_have_dots && skip(label, 0, &dns::LABEL) < label.len() {
                return Err(CHANGED);
            }
            if range.start == glued_end {
                glued_end = range.end;
            }
        }

        // `node{n}` may grow, but `example.com` only gains a label, by `{.x}`.
        let name_end = self.in_result(open.start);
        let is_one_word = !up_to_host_end(host.start..name_end).contains('.');
        let glued = up_to_host_end(name_end..self.in_result(glued_end));
        let is_one_new_label = glued.rfind('.') == Some(0);
        let keeps_its_end = is_one_word || glued.is_empty() || is_one_new_label;

        // A browser reads `192.168.1.` as `192.168.0.1`.
        let whole = &self.result[host];
        let is_misread = ip::loose_ipv4(whole).is_some() && ip::ipv4(whole).is_none();
        if keeps_its_end && !is_misread { Ok(()) } else { Err(CHANGED) }
    }
}
