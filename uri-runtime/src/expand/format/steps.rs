//! Makes the steps that write a format string, one component at a time.
//!
//! Literal text becomes a step that copies it, and a hole becomes a step that encodes a value for
//! its place. If a value shares its path segment or its host with other text, further steps check
//! the finished segment or host. For example, the path `/users/{id}/{name}.json` amounts to:
//!
//! ```text
//! Text("/users/")   Segment(id)   Text("/")   Open   Hole(name)   Text(".json")   CloseSegment
//! ```
//!
//! `Segment` encodes a value and rejects it if it is empty, `.` or `..`. `CloseSegment` makes the
//! same check on everything since `Open`. `format/plan.rs` describes all the steps.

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

/// Collects the steps of one format string. All ranges are byte ranges of that string, and an error
/// is the finished message of a compile error.
pub(super) struct StepList<'a> {
    source: &'a FormatString<'a>,
    pub(super) steps: Vec<Step<String>>,
    /// The indices of the holes that are the whole value of a query pair.
    pub(super) repeated: Vec<usize>,
}

impl<'a> StepList<'a> {
    pub(super) fn new(source: &'a FormatString<'a>) -> StepList<'a> {
        StepList { source, steps: Vec::new(), repeated: Vec::new() }
    }

    /// Pushes the steps for the scheme and the authority. `range` returns where a component is, or
    /// `None` if the format string does not have it.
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
                // In `//{host}/`, the value may be a socket address, which supplies the port too.
                // The `Server` step ends both components, so no `End` follows it.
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

    /// Runs the steps before the first hole at compile time, and replaces them with their result.
    /// For `https://example.com`, the writer then copies one string and one table of offsets,
    /// instead of noting where each component ends.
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

    /// Pushes the steps for a path, segment by segment.
    pub(super) fn push_path(&mut self, range: Range<usize>) -> Result<(), String> {
        let probe = self.source.probe.as_str();
        for (index, segment) in probe[range].split('/').enumerate() {
            self.push_text(if index > 0 { "/" } else { "" });
            self.push_unit(Component::Path, range_in(probe, segment))?;
        }
        Ok(())
    }

    /// Pushes the steps for an opaque part, such as what follows `mailto:`. It has no segments, and
    /// its scheme decides what is escaped in a value.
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
        self.push_text_and_holes(Component::Path, &range, |list, hole| {
            let (before, after) = list.source.text_around(hole, &range);
            Ok(Step::Hole(Component::Path, part.place(before, after), list.source.index_of(hole)))
        })?;
        if is_checked {
            self.steps.push(Step::CloseSegment);
        }
        // A value that starts with a slash would turn the opaque part into an ordinary path.
        if holes.first().is_some_and(|hole| hole.range.start == range.start) {
            self.steps.push(Step::CloseOpaque);
        }
        Ok(())
    }

    /// Pushes the steps for the query, pair by pair. Each pair starts with a `Lead` step, which
    /// writes `?` or `&`. Which of the two is only known at run time, since earlier pairs may be
    /// left out.
    pub(super) fn push_query(&mut self, range: Option<Range<usize>>) -> Result<(), String> {
        let probe = self.source.probe.as_str();
        let is_empty = range.as_ref().is_some_and(Range::is_empty);
        // A `?` with nothing after it has no pair to write it. After a base it is not written here
        // either, since the base may have a `?` already.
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

    /// Replaces the steps from index `first` on with a single step. They write a pair whose whole
    /// value is `hole`, such as `tag={tag}`, and the new step writes that pair once for each item
    /// of the value: not at all for `None`, and twice for `["a", "b"]`.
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

    /// Pushes the steps for a *unit*, which is the stretch of text that a value must stay inside.
    /// That is a segment of the path, a key or a value of the query, or the whole of any other
    /// component.
    fn push_unit(&mut self, component: Component, unit: Range<usize>) -> Result<(), String> {
        let holes = self.source.holes_in(&unit);
        // A value that shares its segment or its host with other text must be checked together with
        // that text. In `/.{x}`, for example, it takes both to make `..`.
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
        self.push_text_and_holes(component, &unit, |list, hole| {
            list.step_for(component, hole, &unit)
        })?;
        self.steps.extend(close);
        Ok(())
    }

    /// Pushes the literal text and the holes of `unit` in order. `step_for` makes the step for a
    /// hole.
    fn push_text_and_holes(
        &mut self,
        component: Component,
        unit: &Range<usize>,
        step_for: impl Fn(&Self, &Hole) -> Result<Step<String>, String>,
    ) -> Result<(), String> {
        let mut at = unit.start;
        for hole in self.source.holes_in(unit) {
            self.push_text(&self.literal(component, at..hole.range.start, unit)?);
            self.steps.push(step_for(self, hole)?);
            at = hole.range.end;
        }
        self.push_text(&self.literal(component, at..unit.end, unit)?);
        Ok(())
    }

    fn push_text(&mut self, text: &str) {
        if !text.is_empty() {
            self.steps.push(Step::Text(String::from(text)));
        }
    }

    /// Chooses the step that writes `hole`, from its component and from what surrounds it in
    /// `unit`.
    fn step_for(
        &self,
        component: Component,
        hole: &Hole,
        unit: &Range<usize>,
    ) -> Result<Step<String>, String> {
        let index = self.source.index_of(hole);
        let (before, after) = self.source.text_around(hole, unit);
        // The hole is a whole item of a list with commas, as both are in `/{lat},{lon}`.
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
                return self.source.reject(hole.range.start, &cause, "remove `:path`");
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

    /// Returns the literal text in `range`, converted to ASCII as `uri!` would convert it. That
    /// means IDNA for a host, and percent-encoding elsewhere.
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
        // IDNA converts whole labels, so it cannot convert a label that is partly a hole. In
        // `{a}x.bücher.y{b}`, only `bücher` is converted, and `x.` and `.y` must be ASCII already.
        let after_first_dot = text.find('.').map_or(text.len(), |dot| dot + 1);
        let start = if range.start == unit.start { 0 } else { after_first_dot };
        let last_dot = text.rfind('.').unwrap_or(0).max(start);
        let end = if range.end == unit.end { text.len() } else { last_dot };
        let before = &text[..start];
        let labels = &text[start..end];
        let after = &text[end..];
        if !before.is_ascii() || !after.is_ascii() {
            let cause = "a host label with a placeholder cannot contain Unicode";
            let help = "separate the placeholder from the Unicode text with a `.`, or make it the whole host";
            return self.source.reject(range.start, cause, help);
        }
        let dialect = scheme::facts(cut(self.source.text, ':').0).dialect;
        let labels = unicode::ascii_host(labels, dialect, self.source.idna)
            .map_err(|error| self.source.report(error.shifted(range.start + start)))?;
        Ok(format!("{before}{labels}{after}"))
    }
}
