//! Checks a format string, and turns it into a plan for the writer.
//!
//! Each hole is overwritten with zeros, which fit everywhere but in a scheme, and the real grammar
//! parses the result, which is called the probe. An offset in the probe is then an offset in the
//! format string.

use alloc::format;
use alloc::string::String;
use alloc::vec::Vec;
use core::ops::Range;

use super::literal::{explain, parse_visible};
use super::opaque::OpaquePart;
use crate::expand::fix::with_fix;
use crate::expand::pack::{pack, pack_named, pack_suffix};
use crate::format::plan::{MAX_HEAD, PathStart, Place, Rule, Step, SuffixPlan};
use crate::ops::host::guard::{self, Placed};
use crate::ops::host::idna::Idna;
use crate::ops::probe::{Filler, Probe};
use crate::ops::unicode;
use crate::ops::write::suffix;
use crate::rules::mistakes;
use crate::text::chars::search::range_in;
use crate::text::layout::parts::cut;
use crate::text::{Component, Dialect, Error, ErrorKind, Parts, Table, scheme};
use crate::value::query::QueryPairs;

/// A format string, compiled.
#[derive(Debug)]
pub struct Analysis {
    /// What the writer follows. The index of a value is that of its hole.
    pub plan: String,
    /// The holes that are the whole value of a query pair, and so may repeat it.
    pub repeated: Vec<usize>,
    /// A hole stands in the host or the port.
    pub has_hole_in_server: bool,
    /// The hole that is the whole host.
    pub host: Option<usize>,
}

/// A `{…}` of a format string.
#[derive(Clone, Debug)]
pub struct Hole {
    /// Where it stands, braces included.
    pub range: Range<usize>,
    /// The name or the number of its value, for an error.
    pub name: String,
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

/// The plan, or the text of a compile error.
pub fn analyze(text: &str, holes: &[Hole], target: Target, idna: Idna) -> Result<Analysis, String> {
    let probe = filled(text, holes, '0');
    let mut analyzer = Analyzer {
        text,
        holes,
        probe: &probe,
        target,
        idna,
        steps: Vec::new(),
        repeated: Vec::new(),
    };
    analyzer.check_holes(&Parts::split(&probe))?;

    // A root makes a suffix a path whatever it starts with, such as `users:search`.
    let root = if target.is_suffix() { "/." } else { "" };
    let rooted = format!("{root}{probe}");
    let unrooted = |offset: usize| offset.saturating_sub(root.len());
    let report = |error: Error| report(error.offset_at(unrooted(error.offset())), text, idna);
    let raw = parse_visible(&rooted, target == Target::Uri).map_err(report)?;
    let range = |component| raw.range(component).map(|it| unrooted(it.start)..unrooted(it.end));
    analyzer.push_head(range, raw.facts().dialect)?;
    let path = range(Component::Path).unwrap_or_default();
    match OpaquePart::of(&raw).filter(|_| !holes.iter().any(|hole| hole.is_path)) {
        Some(part) => analyzer.push_opaque(part, path.clone())?,
        None => analyzer.push_path(path.clone())?,
    }
    let path_steps = analyzer.steps.len();
    analyzer.push_query(range(Component::Query))?;
    let query_steps = analyzer.steps.len();
    analyzer.push_fragment(range(Component::Fragment))?;

    let host_has_hole =
        raw.range(Component::Host).is_some_and(|host| !analyzer.holes_in(&host).is_empty());
    match mistakes::check(&raw) {
        // The zeros make it look so. The real host is checked at run time; the port is still to do.
        Err(error) if error.kind() == ErrorKind::InvalidIpv4 && host_has_hole => {
            raw.port_u16().map(drop)
        }
        outcome => outcome,
    }
    .map_err(report)?;

    let Analyzer { steps, repeated, .. } = analyzer;
    let find = |rules: [Rule; 2]| {
        steps.iter().find_map(|step| match step {
            Step::Extra(rule, hole) if rules.contains(rule) => Some(*hole),
            _ => None,
        })
    };
    let host = find([Rule::Host, Rule::Server]);
    let has_hole_in_server = host.or(find([Rule::Label, Rule::Port])).is_some();
    let plan = match target {
        Target::Suffix => pack_suffix(&SuffixPlan {
            path_start: path_start(&probe[path]),
            has_empty_query: raw.get(Component::Query) == Some(""),
            path: &pack(&steps[..path_steps]),
            query: &pack(&steps[path_steps..query_steps]),
            fragment: &pack(&steps[query_steps..]),
        }),
        _ => pack(&steps),
    };
    let names = Vec::from_iter(holes.iter().map(|hole| hole.name.as_str()));
    Ok(Analysis { plan: pack_named(&names, &plan), repeated, has_hole_in_server, host })
}

/// `path` has zeros for its holes.
fn path_start(path: &str) -> PathStart {
    match path.as_bytes() {
        [] => PathStart::NoPath,
        [b'/', ..] => PathStart::Root,
        _ if suffix::starts_with_port(path) => PathStart::Colon,
        _ => PathStart::Segment,
    }
}

/// The text and the offsets of a [`Suffix`](crate::macro_support::composed::Suffix), or the text of a compile
/// error.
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

/// `text` with `character` for each byte of its holes.
fn filled(text: &str, holes: &[Hole], character: char) -> String {
    let filler = Filler { lead: None, character };
    Probe::over(text, holes.iter().map(|hole| (hole.range.clone(), filler))).as_str().into()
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
    steps: Vec<Step<String>>,
    repeated: Vec<usize>,
}

impl<'a> Analyzer<'a> {
    fn refuse<T>(&self, at: usize, cause: &str, help: &str) -> Result<T, String> {
        Err(with_fix(self.text, at, cause, help))
    }

    fn holes_before(&self, at: usize) -> usize {
        self.holes.partition_point(|hole| hole.range.start < at)
    }

    fn holes_in(&self, range: &Range<usize>) -> &'a [Hole] {
        &self.holes[self.holes_before(range.start)..self.holes_before(range.end)]
    }

    /// Refuses holes where no value could be safe, before the grammar stumbles over their zeros.
    fn check_holes(&self, parts: &Parts<'_>) -> Result<(), String> {
        let Analyzer { probe, target, .. } = *self;
        let place = |part: &str| range_in(probe, part);
        for hole in self.holes {
            let before = &self.text.as_bytes()[..hole.range.start];
            if let Some(back) = before.iter().rev().take(2).position(|&byte| byte == b'%') {
                let at = hole.range.start - 1 - back;
                let help = "write the `%` as `%25`";
                return self.refuse(at, "a hole cannot be part of an escape", help);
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
            && let Some(hole) = self.holes_in(&scheme).first()
        {
            let help = "write the scheme out, or pass a base: `format_uri!(base, \"path\")`";
            return self.refuse(hole.range.start, "a hole cannot be in the scheme", help);
        }
        if let Some(host) = parts.host.map(place)
            && let Some(hole) = self.holes_in(&host).last()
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
                let glued = self
                    .holes_in(&host)
                    .iter()
                    .rfind(|hole| !probe[..hole.range.start].ends_with('.'));
                return self.refuse(glued.unwrap_or(hole).range.start, cause, "put `/` before it");
            }
        }
        if let Some(port) = parts.port.map(place)
            && let Some(hole) = self.holes_in(&port).last()
            && hole.range != port
        {
            let help = "make it the whole port, or put `/` before it";
            return self.refuse(hole.range.start, "a hole cannot be part of a port", help);
        }
        Ok(())
    }

    /// The text with letters for its holes, where zeros would be read as a number.
    fn with_letters(&self) -> String {
        filled(self.text, self.holes, 'a')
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
        dialect: Dialect,
    ) -> Result<(), String> {
        if let Some(scheme) = range(Component::Scheme) {
            self.push_text(&self.text[..=scheme.end]);
            self.steps.push(Step::End(Component::Scheme));
        }
        if let Some(host) = range(Component::Host) {
            self.push_text("//");
            self.push_unit(Component::User, range(Component::User).unwrap_or_default())?;
            self.steps.push(Step::End(Component::User));
            if let Some(password) = range(Component::Password) {
                self.push_text(":");
                self.push_unit(Component::Password, password)?;
            }
            if range(Component::User).is_some() {
                self.push_text("@");
                self.steps.push(Step::End(Component::Userinfo));
            }
            self.push_unit(Component::Host, host)?;
            match (self.steps.last_mut(), range(Component::Port)) {
                (Some(Step::Extra(rule @ Rule::Host, _)), None) => *rule = Rule::Server,
                (_, None) => self.steps.push(Step::End(Component::Host)),
                (_, Some(port)) => {
                    self.steps.push(Step::End(Component::Host));
                    self.push_text(":");
                    self.push_unit(Component::Port, port)?;
                    self.steps.push(Step::End(Component::Port));
                }
            }
        }
        self.fold_head(dialect);
        Ok(())
    }

    /// Takes the steps before the first hole now, so that the writer only copies their text and
    /// their table.
    fn fold_head(&mut self, dialect: Dialect) {
        let mut head = String::new();
        let mut table = Table::bare(0);
        let mut count = 0;
        for step in &self.steps {
            match step {
                Step::Text(text) if head.len() + text.len() <= MAX_HEAD => head.push_str(text),
                Step::End(component) => table.end_at(*component, head.len()),
                _ => break,
            }
            count += 1;
        }
        if !self.steps.is_empty() {
            self.steps.splice(..count, [Step::Head(dialect, table), Step::Text(head)]);
        }
    }

    fn push_path(&mut self, range: Range<usize>) -> Result<(), String> {
        let probe = self.probe;
        for (index, segment) in probe[range].split('/').enumerate() {
            self.push_text(if index > 0 { "/" } else { "" });
            self.push_unit(Component::Path, range_in(probe, segment))?;
        }
        Ok(())
    }

    /// Pushes a path that has no segments, and whose scheme says what a value must escape.
    fn push_opaque(&mut self, part: OpaquePart, range: Range<usize>) -> Result<(), String> {
        let holes = self.holes_in(&range);
        let is_checked = part.needs_text() && !holes.is_empty();
        self.steps.extend(is_checked.then_some(Step::Open));
        let mut at = range.start;
        for hole in holes {
            self.push_text(&self.literal(Component::Path, at..hole.range.start, &range)?);
            let before = &self.probe[range.start..hole.range.start];
            let after = &self.probe[hole.range.end..range.end];
            let index = self.holes_before(hole.range.start);
            self.steps.push(Step::Hole(Component::Path, part.place(before, after), index));
            at = hole.range.end;
        }
        self.push_text(&self.literal(Component::Path, at..range.end, &range)?);
        self.steps.extend(is_checked.then_some(Step::CloseSegment));
        if holes.first().is_some_and(|hole| hole.range.start == range.start) {
            self.steps.push(Step::CloseOpaque);
        }
        Ok(())
    }

    fn push_query(&mut self, range: Option<Range<usize>>) -> Result<(), String> {
        let probe = self.probe;
        let is_empty = range.as_ref().is_some_and(Range::is_empty);
        // After a base, the `?` may be there already.
        if is_empty && !self.target.is_suffix() {
            self.steps.push(Step::Lead);
        }
        for pair in QueryPairs::new(probe, range.filter(|_| !is_empty), false).with_text() {
            let first = self.steps.len();
            self.steps.push(Step::Lead);
            self.push_unit(Component::Query, range_in(probe, pair.key.as_encoded()))?;
            if let Some(value) = pair.value {
                self.push_text("=");
                let value = range_in(probe, value.as_encoded());
                self.push_unit(Component::Query, value.clone())?;
                if let Some(hole) = self.holes.iter().position(|hole| hole.range == value) {
                    let step = match self.steps.split_off(first).as_slice() {
                        [_, Step::Text(key), Step::Text(sign), Step::Hole(_, place, _)] => {
                            Step::Pair(key.clone() + sign, *place, hole)
                        }
                        steps => Step::Repeat(hole, pack(steps)),
                    };
                    self.steps.push(step);
                    self.repeated.push(hole);
                }
            }
        }
        Ok(())
    }

    fn push_fragment(&mut self, range: Option<Range<usize>>) -> Result<(), String> {
        let Some(range) = range else { return Ok(()) };
        self.steps.push(Step::End(Component::Query));
        self.push_text("#");
        self.push_unit(Component::Fragment, range)
    }

    /// Pushes the steps of a *unit*: a path segment, a key or a value of the query, or else a whole
    /// component.
    fn push_unit(&mut self, component: Component, unit: Range<usize>) -> Result<(), String> {
        let holes = self.holes_in(&unit);
        let mut at = unit.start;
        let close = match (component, holes) {
            (_, []) => None,
            (_, [hole]) if hole.range == unit && !hole.is_path => None,
            (Component::Host, _) => Some(Step::Extra(Rule::CloseHost, 0)),
            (Component::Path, _) if holes.iter().any(|hole| hole.is_path) => {
                Some(Step::CloseSegments)
            }
            (Component::Path, _) => Some(Step::CloseSegment),
            _ => None,
        };
        self.steps.extend(close.is_some().then_some(Step::Open));
        for hole in holes {
            self.push_text(&self.literal(component, at..hole.range.start, &unit)?);
            self.steps.push(self.step_for(component, hole, &unit)?);
            at = hole.range.end;
        }
        self.push_text(&self.literal(component, at..unit.end, &unit)?);
        self.steps.extend(close);
        Ok(())
    }

    fn push_text(&mut self, text: &str) {
        if !text.is_empty() {
            self.steps.push(Step::Text(String::from(text)));
        }
    }

    fn step_for(
        &self,
        component: Component,
        hole: &Hole,
        unit: &Range<usize>,
    ) -> Result<Step<String>, String> {
        let index = self.holes_before(hole.range.start);
        let before = &self.probe[unit.start..hole.range.start];
        let after = &self.probe[hole.range.end..unit.end];
        let is_listed = (before.is_empty() || before.ends_with(','))
            && (after.is_empty() || after.starts_with(','));
        let place = match (component, hole.range == *unit) {
            (Component::Path, _) if hole.is_path => match self.target {
                Target::Suffix if before.is_empty() => {
                    return Ok(Step::Extra(Rule::SegmentsAfterBase, index));
                }
                _ => Place::Segments,
            },
            _ if hole.is_path => {
                let cause = format!("`:path` cannot be used in the {component}");
                return self.refuse(hole.range.start, &cause, "remove `:path`");
            }
            (Component::Host, true) => return Ok(Step::Extra(Rule::Host, index)),
            (Component::Host, false) => return Ok(Step::Extra(Rule::Label, index)),
            (Component::Port, _) => return Ok(Step::Extra(Rule::Port, index)),
            (Component::Path, true) => {
                return Ok(Step::Segment(String::new(), Place::Segment, index));
            }
            (Component::Path | Component::Query, false) if is_listed => Place::Listed,
            (_, false) => Place::BesideText,
            (Component::Query, true) => Place::QueryPair,
            (Component::Fragment, true) => Place::Fragment,
            (_, true) => Place::User,
        };
        Ok(Step::Hole(component, place, index))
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
        let after_first_dot = text.find('.').map_or(text.len(), |dot| dot + 1);
        let start = if range.start == unit.start { 0 } else { after_first_dot };
        let last_dot = text.rfind('.').unwrap_or(0).max(start);
        let end = if range.end == unit.end { text.len() } else { last_dot };
        let before = &text[..start];
        let labels = &text[start..end];
        let after = &text[end..];
        if !before.is_ascii() || !after.is_ascii() {
            let cause = "a host label with a hole cannot hold Unicode";
            let help = "make the hole a label of its own, or the whole host";
            return self.refuse(range.start, cause, help);
        }
        let dialect = scheme::facts(cut(self.text, ':').0).dialect;
        let labels = unicode::ascii_host(labels, dialect, self.idna)
            .map_err(|error| report(error.shifted(range.start + start), self.text, self.idna))?;
        Ok(format!("{before}{labels}{after}"))
    }
}
