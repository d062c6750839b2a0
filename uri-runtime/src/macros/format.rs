//! Checks a format string, and turns it into the steps of a [`UriWriter`](crate::ops::write::format::UriWriter).
//!
//! Each hole is overwritten with zeros, which fit everywhere but in a scheme, and the real grammar
//! parses the result, which is called the probe. An offset in the probe is then an offset in the
//! format string.

use alloc::format;
use alloc::string::String;
use alloc::vec::Vec;
use core::ops::Range;

use super::literal::{explain, parse_visible};
use crate::ops::host::guard::{self, Placed};
use crate::ops::host::idna::Idna;
use crate::ops::unicode;
use crate::ops::write::format::Place;
use crate::ops::write::suffix;
use crate::policy::mistakes;
use crate::text::chars::search::range_in;
use crate::text::error::{Error, ErrorKind};
use crate::text::layout::component::Component;
use crate::text::layout::parts::{Parts, cut};
use crate::text::report::write_excerpt;
use crate::text::scheme::{self, Dialect};
use crate::value::query::QueryPairs;

/// A call of the writer's method of the same name. Each step that writes a value takes the next hole.
#[derive(Clone, Debug)]
#[expect(missing_docs, reason = "the methods are documented")]
pub enum Step {
    Text(String),
    End(Component),
    Pair,
    /// The steps of a pair whose whole value is a hole. They are repeated for each of its items.
    Each(Vec<Step>),
    EmptyQuery,
    Value(Component, Place),
    SegmentsAfterBase,
    Host,
    Server,
    Label,
    Port,
    Open,
    CloseSegment,
    CloseSegments,
    CloseHost,
    RefusePort,
    RefuseHash,
    BasePath(Option<&'static str>),
    BaseQuery,
    BaseFragment,
}

/// A `{…}` of a format string.
#[derive(Clone, Debug)]
pub struct Hole {
    /// Where it stands, braces included.
    pub range: Range<usize>,
    /// It has the `path` format, and keeps its slashes.
    pub is_path: bool,
}

/// What a format string makes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Target {
    /// A URI.
    Uri,
    /// A URI or a relative reference.
    Reference,
    /// More path and query for a base.
    Suffix,
}

impl Target {
    fn is_suffix(self) -> bool {
        self == Target::Suffix
    }
}

/// An error in a format string, drawn like a report.
#[must_use]
pub fn format_string_error(text: &str, at: usize, cause: &str, help: &str) -> String {
    let mut message = String::from(cause);
    _ = write_excerpt(&mut message, text, at);
    format!("{message}\nhelp: {help}")
}

/// The dialect of the scheme and the steps, or the text of a compile error.
pub fn analyze(
    text: &str,
    holes: &[Hole],
    target: Target,
    idna: Idna,
) -> Result<(Dialect, Vec<Step>), String> {
    let probe = filled(text, holes, "0");
    let mut analyzer = Analyzer { text, holes, probe: &probe, target, idna, steps: Vec::new() };
    analyzer.check_holes(&Parts::split(&probe))?;

    // A root makes a suffix a path whatever it starts with, such as `users:search`.
    let root = if target.is_suffix() { "/." } else { "" };
    let rooted = format!("{root}{probe}");
    let unrooted = |offset: usize| offset.saturating_sub(root.len());
    let report = |error: Error| report(error.offset_at(unrooted(error.offset())), text, idna);
    let raw = parse_visible(&rooted, target == Target::Uri).map_err(report)?;
    let range = |component| raw.range(component).map(|it| unrooted(it.start)..unrooted(it.end));
    analyzer.push_head(range)?;
    analyzer.push_path(range(Component::Path).unwrap_or_default())?;
    analyzer.push_query(range(Component::Query))?;
    analyzer.push_fragment(range(Component::Fragment))?;

    let host_has_hole =
        raw.range(Component::Host).is_some_and(|host| analyzer.holes_in(&host).next().is_some());
    match mistakes::check(&raw) {
        // The zeros make it look so. The real host is checked at run time; the port is still to do.
        Err(error) if error.kind() == ErrorKind::InvalidIpv4 && host_has_hole => {
            raw.port_u16().map(drop)
        }
        outcome => outcome,
    }
    .map_err(report)?;
    Ok((raw.facts().dialect, analyzer.steps))
}

/// The text and the offsets of a [`Suffix`](super::composed::Suffix), or the text of a compile error.
pub fn suffix(text: &str, unicode: bool, idna: Idna) -> Result<(String, [u32; 3]), String> {
    analyze(text, &[], Target::Suffix, idna)?;
    let is_rootless = !text.is_empty() && !text.starts_with(['/', '?', '#']);
    let mut own = String::from(if is_rootless { "/" } else { "" });
    if unicode {
        own.push_str(text);
    } else {
        unicode::push_ascii(&mut own, text);
    }
    let query_end = cut(&own, '#').0.len();
    let path_end = cut(&own[..query_end], '?').0.len();
    Ok((own, [usize::from(is_rootless), path_end, query_end].map(|offset| offset as u32)))
}

/// `text` with `filler` for each byte of its holes.
fn filled(text: &str, holes: &[Hole], filler: &str) -> String {
    let mut filled = String::from(text);
    for hole in holes {
        filled.replace_range(hole.range.clone(), &filler.repeat(hole.range.len()));
    }
    filled
}

fn report(error: Error, text: &str, idna: Idna) -> String {
    explain(error, text, "`format_uri_ref!`", idna)
}

struct Analyzer<'a> {
    text: &'a str,
    holes: &'a [Hole],
    /// The text with zeros for its holes.
    probe: &'a str,
    target: Target,
    idna: Idna,
    steps: Vec<Step>,
}

impl<'a> Analyzer<'a> {
    fn refuse<T>(&self, at: usize, cause: &str, help: &str) -> Result<T, String> {
        Err(format_string_error(self.text, at, cause, help))
    }

    fn holes_in(
        &self,
        range: &Range<usize>,
    ) -> impl DoubleEndedIterator<Item = &'a Hole> + use<'a> {
        let range = range.clone();
        self.holes.iter().filter(move |hole| range.contains(&hole.range.start))
    }

    /// Refuses holes where no value could be safe, before the grammar stumbles over their zeros.
    fn check_holes(&self, parts: &Parts<'_>) -> Result<(), String> {
        let Analyzer { probe, target, .. } = *self;
        let place = |part: &str| range_in(probe, part);
        for hole in self.holes {
            let before = &self.text.as_bytes()[..hole.range.start];
            if let Some(back) = before.iter().rev().take(2).position(|&byte| byte == b'%') {
                let at = hole.range.start - 1 - back;
                return self.refuse(
                    at,
                    "a hole cannot be part of an escape",
                    "write the `%` as `%25`",
                );
            }
        }
        if target.is_suffix() {
            let outcome = suffix::check(&self.with_letters());
            return outcome.or_else(|(error, help)| {
                self.refuse(error.offset(), error.message().as_str(), help)
            });
        }
        let starts_uri = (target == Target::Uri).then_some(0..1);
        if let Some(scheme) = parts.scheme.map(place).or(starts_uri)
            && let Some(hole) = self.holes_in(&scheme).next()
        {
            let help = "write the scheme out, or pass a base: `format_uri!(base, \"path\")`";
            return self.refuse(hole.range.start, "a hole cannot be in the scheme", help);
        }
        if let Some(host) = parts.host.map(place)
            && let Some(hole) = self.holes_in(&host).next_back()
        {
            let before = &probe[host.start..hole.range.start];
            if before.starts_with('[') {
                let help = "leave out the brackets: a hole that is the whole host adds them";
                return self.refuse(hole.range.start, "a hole cannot be in an IP literal", help);
            }
            let is_glued_to_hole =
                self.holes.iter().any(|other| other.range.end == hole.range.start);
            if (hole.range.end == host.end && is_glued_to_hole) || !self.keeps_host() {
                let cause = "a hole at the end of the host could make it another host";
                let glued =
                    self.holes_in(&host).rfind(|hole| !probe[..hole.range.start].ends_with('.'));
                return self.refuse(glued.unwrap_or(hole).range.start, cause, "put `/` before it");
            }
        }
        if let Some(port) = parts.port.map(place)
            && let Some(hole) = self.holes_in(&port).next_back()
            && hole.range != port
        {
            let help = "make it the whole port, or put `/` before it";
            return self.refuse(hole.range.start, "a hole cannot be part of a port", help);
        }
        Ok(())
    }

    /// The text with letters for its holes, where zeros would be read as a number.
    fn with_letters(&self) -> String {
        filled(self.text, self.holes, "a")
    }

    /// Whether the guard takes a label for each hole. At run time a part of a host can be no more.
    fn keeps_host(&self) -> bool {
        let place =
            |hole: &Hole| Placed { range: hole.range.clone(), lead: None, is_reserved: false };
        guard::check(&self.with_letters(), &self.holes.iter().map(place).collect::<Vec<_>>())
            .is_ok()
    }

    fn push_head(
        &mut self,
        range: impl Fn(Component) -> Option<Range<usize>>,
    ) -> Result<(), String> {
        if let Some(scheme) = range(Component::Scheme) {
            self.push_text(&self.text[..=scheme.end]);
            self.steps.push(Step::End(Component::Scheme));
        }
        let Some(host) = range(Component::Host) else { return Ok(()) };
        self.push_text("//");
        if let Some(user) = range(Component::User) {
            self.push_unit(Component::User, user)?;
            self.steps.push(Step::End(Component::User));
            if let Some(password) = range(Component::Password) {
                self.push_text(":");
                self.push_unit(Component::Password, password)?;
            }
            self.push_text("@");
            self.steps.push(Step::End(Component::Userinfo));
        } else {
            self.steps.push(Step::End(Component::User));
        }
        self.push_unit(Component::Host, host)?;
        match self.steps.last_mut() {
            Some(last @ Step::Host) if range(Component::Port).is_none() => *last = Step::Server,
            _ => self.steps.push(Step::End(Component::Host)),
        }
        if let Some(port) = range(Component::Port) {
            self.push_text(":");
            self.push_unit(Component::Port, port)?;
            self.steps.push(Step::End(Component::Port));
        }
        Ok(())
    }

    fn push_path(&mut self, range: Range<usize>) -> Result<(), String> {
        let (probe, path) = (self.probe, &self.probe[range]);
        if self.target.is_suffix() {
            let start = if path.starts_with('/') { "/" } else { "" };
            self.steps
                .extend((!path.is_empty() && !probe.contains('#')).then_some(Step::RefuseHash));
            self.steps.push(Step::BasePath((!path.is_empty()).then_some(start)));
        }
        for (index, segment) in path.split('/').enumerate() {
            self.push_text(if index > 0 { "/" } else { "" });
            self.push_unit(Component::Path, range_in(probe, segment))?;
            // `:{verb}` is fine, and `:{port}` is not.
            if index == 0 && self.target.is_suffix() && suffix::starts_with_port(probe) {
                self.steps.push(Step::RefusePort);
            }
        }
        self.steps.push(Step::End(Component::Path));
        Ok(())
    }

    fn push_query(&mut self, range: Option<Range<usize>>) -> Result<(), String> {
        let probe = self.probe;
        self.steps.extend(self.target.is_suffix().then_some(Step::BaseQuery));
        if range.as_ref().is_some_and(Range::is_empty) {
            self.steps.push(Step::EmptyQuery);
        } else {
            for pair in QueryPairs::new(probe, range, false).with_text() {
                let first = self.steps.len();
                self.steps.push(Step::Pair);
                self.push_unit(Component::Query, range_in(probe, pair.key.as_encoded()))?;
                if let Some(value) = pair.value {
                    self.push_text("=");
                    let value = range_in(probe, value.as_encoded());
                    self.push_unit(Component::Query, value.clone())?;
                    if self.holes.iter().any(|hole| hole.range == value) {
                        let steps = self.steps.split_off(first);
                        self.steps.push(Step::Each(steps));
                    }
                }
            }
        }
        self.steps.push(Step::End(Component::Query));
        Ok(())
    }

    fn push_fragment(&mut self, range: Option<Range<usize>>) -> Result<(), String> {
        let Some(range) = range else {
            self.steps.extend(self.target.is_suffix().then_some(Step::BaseFragment));
            return Ok(());
        };
        self.push_text("#");
        self.push_unit(Component::Fragment, range)
    }

    /// Pushes the steps of a *unit*: a path segment, a key or a value of the query, or else a whole
    /// component.
    fn push_unit(&mut self, component: Component, unit: Range<usize>) -> Result<(), String> {
        let close = match component {
            Component::Host if self.holes_in(&unit).any(|hole| hole.range != unit) => {
                Some(Step::CloseHost)
            }
            Component::Path if self.holes_in(&unit).any(|hole| hole.is_path) => {
                Some(Step::CloseSegments)
            }
            Component::Path => self.holes_in(&unit).next().map(|_| Step::CloseSegment),
            _ => None,
        };
        self.steps.extend(close.is_some().then_some(Step::Open));
        let mut at = unit.start;
        for hole in self.holes_in(&unit) {
            self.push_text(&self.literal(component, at..hole.range.start, &unit)?);
            self.steps.push(self.step_for(component, hole, &unit)?);
            at = hole.range.end;
        }
        self.push_text(&self.literal(component, at..unit.end, &unit)?);
        self.steps.extend(close);
        Ok(())
    }

    fn push_text(&mut self, text: &str) {
        match self.steps.last_mut() {
            Some(Step::Text(last)) => last.push_str(text),
            _ if text.is_empty() => {}
            _ => self.steps.push(Step::Text(String::from(text))),
        }
    }

    fn step_for(
        &self,
        component: Component,
        hole: &Hole,
        unit: &Range<usize>,
    ) -> Result<Step, String> {
        let before = &self.probe[unit.start..hole.range.start];
        let after = &self.probe[hole.range.end..unit.end];
        let is_listed = (before.is_empty() || before.ends_with(','))
            && (after.is_empty() || after.starts_with(','));
        let place = match (component, hole.range == *unit) {
            (Component::Path, _) if hole.is_path => match self.target {
                Target::Suffix if before.is_empty() => return Ok(Step::SegmentsAfterBase),
                _ => Place::Segments,
            },
            _ if hole.is_path => {
                let cause = format!("`:path` cannot be used in the {component}");
                return self.refuse(hole.range.start, &cause, "remove `:path`");
            }
            (Component::Host, true) => return Ok(Step::Host),
            (Component::Host, false) => return Ok(Step::Label),
            (Component::Port, _) => return Ok(Step::Port),
            (Component::Path | Component::Query, false) if is_listed => Place::Listed,
            (_, false) => Place::BesideText,
            (Component::Path, true) => Place::Segment,
            (Component::Query, true) => Place::QueryPair,
            (Component::Fragment, true) => Place::Fragment,
            (_, true) => Place::User,
        };
        Ok(Step::Value(component, place))
    }

    /// The text between holes, mapped to ASCII as by `uri!`.
    fn literal(
        &self,
        component: Component,
        range: Range<usize>,
        unit: &Range<usize>,
    ) -> Result<String, String> {
        let text = &self.text[range.clone()];
        let mut ascii = String::new();
        if component != Component::Host || text.is_ascii() {
            unicode::push_ascii(&mut ascii, text);
            return Ok(ascii);
        }
        // IDNA takes whole labels, so those that go on into a hole are left out of it.
        let start = if range.start == unit.start {
            0
        } else {
            text.find('.').map_or(text.len(), |dot| dot + 1)
        };
        let end = if range.end == unit.end {
            text.len()
        } else {
            text.rfind('.').unwrap_or(0).max(start)
        };
        let (before, labels, after) = (&text[..start], &text[start..end], &text[end..]);
        if !before.is_ascii() || !after.is_ascii() {
            let cause = "a host label with a hole cannot hold Unicode";
            return self.refuse(
                range.start,
                cause,
                "make the hole a label of its own, or the whole host",
            );
        }
        let dialect = scheme::facts(cut(self.text, ':').0).dialect;
        let labels = unicode::ascii_host(labels, dialect, self.idna)
            .map_err(|error| report(error.shifted(range.start + start), self.text, self.idna))?;
        Ok(format!("{before}{labels}{after}"))
    }
}
