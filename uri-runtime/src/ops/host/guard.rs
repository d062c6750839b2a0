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

use alloc::string::String;
use alloc::vec::Vec;
use core::ops::Range;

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
    let has_scheme = |text| Parts::split(text).scheme.is_some();
    let host_of = |text: &str| Parts::split(text).host.map(|host| range_in(text, host));
    match (host_of(&outline.text).filter(|_| outline.spells_slashes()), host_of(result)) {
        // Without `a`, `{/a}https:example.com` has a scheme, and a browser finds a host after it.
        (None, None) if has_scheme(result) && !has_scheme(&outline.text) && !outline.is_open() => {
            Err(CHANGED.within(Component::Scheme))
        }
        (None, None) => Ok(()),
        (None, Some(host)) => outline.check_unexpected(host),
        (Some(expected), Some(host)) => outline.check_expected(expected, host),
        (Some(_), None) => Err(CHANGED),
    }
}

const CHANGED: Error = Error::new(ErrorKind::HostChanged).within(Component::Host);

struct Outline<'a> {
    result: &'a str,
    text: String,
    /// Each value, and its range in `text`.
    values: Vec<(&'a Placed, Range<usize>)>,
}

impl<'a> Outline<'a> {
    fn new(result: &'a str, values: &'a [Placed]) -> Outline<'a> {
        let (mut text, mut copied) = (String::new(), 0);
        let outline = |value: &'a Placed| {
            text.push_str(&result[copied..value.range.start]);
            let start = text.len();
            text.extend(value.lead.map(char::from));
            text.push('0');
            copied = value.range.end;
            (value, start..text.len())
        };
        let values = values.iter().map(outline).collect();
        text.push_str(&result[copied..]);
        Outline { result, text, values }
    }

    /// The offset in the result for an offset of the outline that is not within a value.
    fn moved(&self, at: usize) -> usize {
        let before = self.values.iter().rfind(|(_, expected)| expected.end <= at);
        before.map_or(at, |(value, expected)| value.range.end + (at - expected.end))
    }

    /// The values that stand in `range` of the outline.
    fn within(&self, range: Range<usize>) -> impl Iterator<Item = &(&'a Placed, Range<usize>)> {
        self.values.iter().filter(move |(_, expected)| range.contains(&expected.start))
    }

    /// Whether the `//` before the host is spelled out, as that of `/{/x}` is not.
    fn spells_slashes(&self) -> bool {
        let start = self.text.find("//").unwrap_or(0);
        self.within(start..start + "//".len()).next().is_none()
    }

    /// Whether a reserved value stands before any `/`, as in `{+base}/users`, and so may bring a
    /// host.
    fn is_open(&self) -> bool {
        let first_delimiter = self.text.find(['/', '?', '#']).unwrap_or(self.text.len());
        self.within(0..first_delimiter).any(|(value, _)| value.is_reserved)
    }

    /// Checks a host that the outline does not have. No ordinary value may add to it.
    fn check_unexpected(&self, host: Range<usize>) -> Result<(), Error> {
        if !self.is_open() {
            return Err(Error::new(ErrorKind::EmptySegment).within(Component::Path));
        }
        let adds =
            |value: &Placed| value.range.start.max(host.start) < value.range.end.min(host.end);
        match self.values.iter().any(|(value, _)| !value.is_reserved && adds(value)) {
            true => Err(CHANGED),
            false => Ok(()),
        }
    }

    fn check_expected(&self, mut expected: Range<usize>, host: Range<usize>) -> Result<(), Error> {
        let path = self.path_in(&expected);
        if let Some(path) = &path {
            expected.end = path.end;
        }
        let spelled_end = self.spelled_end(&expected);
        // A reserved value may hold a userinfo before the host, and a port or a path after it.
        let holds = |range: Range<usize>, at: usize| {
            self.within(range).any(|(value, _)| {
                value.is_reserved && (value.range.start..=value.range.end).contains(&at)
            })
        };
        let starts_there = host.start == self.moved(expected.start)
            || holds(expected.start..expected.start + 1, host.start);
        let ends_there = host.end == self.moved(expected.end)
            || holds(spelled_end.unwrap_or(expected.start)..expected.end, host.end);
        if !starts_there || !ends_there {
            return Err(CHANGED);
        }
        if host.is_empty() {
            return self.check_empty(expected);
        }
        match spelled_end.or(path.as_ref().map(|path| path.start)) {
            Some(end) => self.check_end_of_name(end..expected.end, host, path),
            None => Ok(()),
        }
    }

    /// The `{+path}` of `example.com{+path}` and of `localhost{+path}.json`: a reserved value that
    /// is glued to the host. It stands for the path, and so does all that follows it. The value of
    /// `api{+x}.example.com` is none, since the dotted name is still to come.
    fn path_in(&self, expected: &Range<usize>) -> Option<Range<usize>> {
        let first_dot =
            self.text[expected.clone()].find('.').map_or(usize::MAX, |at| expected.start + at);
        // The end of the last label that a dot follows, within what is spelled out.
        let spelled = &self.text[..self.spelled_end(expected).unwrap_or(0)];
        let last_label_end =
            spelled.rfind('.').map_or(0, |dot| spelled[..dot].trim_end_matches('.').len());
        let is_path = |own: &Range<usize>| {
            !self.text[..own.start].ends_with('.')
                && (first_dot < own.start || last_label_end <= own.end)
        };
        let mut glued = self.within(expected.start + 1..expected.end);
        glued.find(|(value, own)| value.is_reserved && is_path(own)).map(|(_, own)| own.clone())
    }

    /// The offset after the last character of `range` that is spelled out, and is no dot.
    fn spelled_end(&self, range: &Range<usize>) -> Option<usize> {
        let mut end = range.end;
        for (_, own) in self.values.iter().rev().filter(|(_, own)| own.start < range.end) {
            if self.text[own.end.min(end)..end].contains(|found| found != '.') {
                break;
            }
            end = own.start;
        }
        let spelled = self.text.get(range.start..end)?.trim_end_matches('.');
        (!spelled.is_empty()).then_some(range.start + spelled.len())
    }

    /// A browser would take the first segment of `https:///a` for the host.
    fn check_empty(&self, expected: Range<usize>) -> Result<(), Error> {
        let scheme = Parts::split(self.result).scheme;
        let facts = scheme::facts(scheme.unwrap_or(""));
        let needs_host = scheme.is_none()
            || facts.is_special
            || self.within(expected).any(|(value, _)| !value.is_reserved);
        match needs_host && facts.dialect != Dialect::File {
            true => Err(Error::new(ErrorKind::MissingComponent).within(Component::Host)),
            false => Ok(()),
        }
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
        let name_end = self.moved(open.start);
        let (mut glued_end, mut are_labels) = (open.start, true);
        for (value, own) in self.within(open) {
            let text = up_to_host_end(value.range.clone());
            let label = text.strip_prefix('.').filter(|_| value.lead == Some(b'.')).unwrap_or(text);
            // `example.{+x}` asks for any number of labels.
            let may_have_dots = value.is_reserved && Some(own) != path.as_ref();
            are_labels &= may_have_dots || skip(label, 0, &dns::LABEL) == label.len();
            glued_end = if own.start == glued_end { own.end } else { glued_end };
        }
        // `node{n}` may grow, but `example.com` only gains a label, by `{.x}`.
        let glued = up_to_host_end(name_end..self.moved(glued_end));
        let keeps_its_end = !up_to_host_end(host.start..name_end).contains('.')
            || glued.is_empty()
            || glued.rfind('.') == Some(0);
        // A browser reads `192.168.1.` as `192.168.0.1`.
        let whole = &self.result[host];
        let is_misread = ip::loose_ipv4(whole).is_some() && ip::ipv4(whole).is_none();
        if are_labels && keeps_its_end && !is_misread { Ok(()) } else { Err(CHANGED) }
    }
}
