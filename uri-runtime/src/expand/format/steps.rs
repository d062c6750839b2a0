//! Makes the steps of a format string, component by component.

use alloc::format;
use alloc::string::String;
use alloc::vec::Vec;
use core::ops::Range;

use super::opaque::OpaquePart;
use super::source::{FormatString, Hole, Target};
use crate::expand::pack::pack;
use crate::format::plan::{MAX_HEAD, Place, Rule, Step};
use crate::ops::unicode;
use crate::text::chars::search::range_in;
use crate::text::layout::parts::cut;
use crate::text::{Component, Dialect, Table, scheme};
use crate::value::query::QueryPairs;

/// The steps so far.
pub(super) struct StepList<'a> {
    source: &'a FormatString<'a>,
    pub(super) steps: Vec<Step<String>>,
    /// The holes that are the whole value of a query pair, and so may repeat it.
    pub(super) repeated: Vec<usize>,
}

impl<'a> StepList<'a> {
    pub(super) fn new(source: &'a FormatString<'a>) -> StepList<'a> {
        StepList { source, steps: Vec::new(), repeated: Vec::new() }
    }

    /// Pushes the scheme and the authority. `range` says where a component lies.
    pub(super) fn push_head(
        &mut self,
        range: impl Fn(Component) -> Option<Range<usize>>,
        dialect: Dialect,
    ) -> Result<(), String> {
        if let Some(scheme) = range(Component::Scheme) {
            self.push_text(&self.source.text[..=scheme.end]);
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
                // Where no port follows, the value of the whole host may bring one.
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

    pub(super) fn push_path(&mut self, range: Range<usize>) -> Result<(), String> {
        let probe = self.source.probe.as_str();
        for (index, segment) in probe[range].split('/').enumerate() {
            self.push_text(if index > 0 { "/" } else { "" });
            self.push_unit(Component::Path, range_in(probe, segment))?;
        }
        Ok(())
    }

    /// Pushes a path that has no segments, and whose scheme says what a value must escape.
    pub(super) fn push_opaque(
        &mut self,
        part: OpaquePart,
        range: Range<usize>,
    ) -> Result<(), String> {
        let holes = self.source.holes_in(&range);
        let is_checked = part.needs_text() && !holes.is_empty();
        if is_checked {
            self.steps.push(Step::Open);
        }
        let mut at = range.start;
        for hole in holes {
            self.push_text(&self.literal(Component::Path, at..hole.range.start, &range)?);
            let before = &self.source.probe.as_str()[range.start..hole.range.start];
            let after = &self.source.probe.as_str()[hole.range.end..range.end];
            let index = self.source.holes_before(hole.range.start);
            self.steps.push(Step::Hole(Component::Path, part.place(before, after), index));
            at = hole.range.end;
        }
        self.push_text(&self.literal(Component::Path, at..range.end, &range)?);
        if is_checked {
            self.steps.push(Step::CloseSegment);
        }
        if holes.first().is_some_and(|hole| hole.range.start == range.start) {
            self.steps.push(Step::CloseOpaque);
        }
        Ok(())
    }

    pub(super) fn push_query(&mut self, range: Option<Range<usize>>) -> Result<(), String> {
        let probe = self.source.probe.as_str();
        let is_empty = range.as_ref().is_some_and(Range::is_empty);
        // After a base, the `?` may be there already.
        if is_empty && self.source.target != Target::Suffix {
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
                if let Some(hole) = self.source.holes.iter().position(|hole| hole.range == value) {
                    self.repeat_from(first, hole);
                }
            }
        }
        Ok(())
    }

    /// Makes one step of the steps from `first` on, which write a pair whose whole value is `hole`.
    /// That step writes the pair once for each item of the value.
    fn repeat_from(&mut self, first: usize, hole: usize) {
        let pair = self.steps.split_off(first);
        self.steps.push(match pair.as_slice() {
            [Step::Lead, Step::Text(key), Step::Text(sign), Step::Hole(_, place, _)] => {
                Step::Pair(key.clone() + sign, *place, hole)
            }
            // The key is empty, or has a hole of its own.
            steps => Step::Repeat(hole, pack(steps)),
        });
        self.repeated.push(hole);
    }

    pub(super) fn push_fragment(&mut self, range: Option<Range<usize>>) -> Result<(), String> {
        let Some(range) = range else { return Ok(()) };
        self.steps.push(Step::End(Component::Query));
        self.push_text("#");
        self.push_unit(Component::Fragment, range)
    }

    /// Pushes the steps of a *unit*: a path segment, a key or a value of the query, or else a whole
    /// component.
    fn push_unit(&mut self, component: Component, unit: Range<usize>) -> Result<(), String> {
        let holes = self.source.holes_in(&unit);
        let mut at = unit.start;
        // A value that shares its segment or its host with other text is checked together with that
        // text.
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
        if close.is_some() {
            self.steps.push(Step::Open);
        }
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
        let index = self.source.holes_before(hole.range.start);
        let before = &self.source.probe.as_str()[unit.start..hole.range.start];
        let after = &self.source.probe.as_str()[hole.range.end..unit.end];
        let is_listed = (before.is_empty() || before.ends_with(','))
            && (after.is_empty() || after.starts_with(','));
        let place = match (component, hole.range == *unit) {
            (Component::Path, _) if hole.is_path => match self.source.target {
                Target::Suffix if before.is_empty() => {
                    return Ok(Step::Extra(Rule::SegmentsAfterBase, index));
                }
                _ => Place::Segments,
            },
            _ if hole.is_path => {
                let cause = format!("`:path` cannot be used in the {component}");
                return self.source.refuse(hole.range.start, &cause, "remove `:path`");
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
        let text = &self.source.text[range.clone()];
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
            return self.source.refuse(range.start, cause, help);
        }
        let dialect = scheme::facts(cut(self.source.text, ':').0).dialect;
        let labels = unicode::ascii_host(labels, dialect, self.source.idna)
            .map_err(|error| self.source.report(error.shifted(range.start + start)))?;
        Ok(format!("{before}{labels}{after}"))
    }
}
