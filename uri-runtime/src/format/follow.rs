//! Follows a plan, step by step.

use super::fast_steps;
use super::packed::Steps;
use super::plan::Step;
use super::writer::{Extra, Fillings, Writer, value_at};
use crate::ops::path::dot_segment::{check_segment, check_segments};
use crate::text::{Component, Sink};

impl Writer<'_> {
    /// Takes all steps of `plan`. If a step fails, the writer remembers the error and goes on.
    #[cfg_attr(not(const_uri_small), inline(always))]
    pub(crate) fn follow(&mut self, plan: &str, fillings: &Fillings<'_>, extra: &dyn Extra) {
        let mut steps = Steps::new(plan);
        if let Some((dialect, table)) = steps.head() {
            self.dialect = dialect;
            self.table = table;
        }
        steps = fast_steps::take(self, steps, fillings.all);
        if !steps.is_empty() {
            self.follow_rest(steps, fillings, extra);
        }
    }

    /// Takes each step that the fast path has left, and then gives the fast path another try.
    #[inline(never)]
    fn follow_rest(&mut self, mut steps: Steps<'_>, fillings: &Fillings<'_>, extra: &dyn Extra) {
        while !steps.is_empty() {
            self.take_step(steps.step(), fillings, extra);
            steps = fast_steps::take(self, steps, fillings.all);
        }
    }

    #[inline(always)]
    fn take_step(&mut self, step: Step<&str>, fillings: &Fillings<'_>, extra: &dyn Extra) {
        match step {
            Step::Text(_) | Step::Segment(..) | Step::Pair(..) => {
                self.take_common_step(step, fillings.all);
            }
            Step::End(Component::Query) => self.end_query(),
            Step::End(component) => self.table.end_at(component, self.out.len()),
            Step::Hole(component, place, index) => {
                let value = self.take_value(fillings, index);
                self.encode(component, &place.set(component, self.dialect), value);
            }
            Step::Repeat(index, plan) => value_at(fillings.all, index).items_while(|item| {
                self.follow_rest(Steps::new(plan), &fillings.with_item(index, item), extra);
                !self.out.is_too_long()
            }),
            Step::Lead => self.lead(),
            Step::Open => {
                self.opened = self.out.len();
                self.may_be_empty = false;
            }
            Step::CloseSegment => self.check(check_segment(self.out.bytes_from(self.opened))),
            Step::CloseSegments if self.may_be_empty && self.opened == self.out.len() => {}
            Step::CloseSegments => self.check(check_segments(self.out.bytes_from(self.opened))),
            Step::CloseOpaque => self.escape_root(),
            Step::Extra(rule, number) => extra.step(self, rule, number, fillings),
            Step::Head(..) => debug_assert!(false, "only the first step can be a head"),
        }
    }

    /// Escapes a slash at the start of an opaque part. With the value `//host`, `tag:{x}` must give
    /// `tag:%2F/host`, since `tag://host` would have a host.
    fn escape_root(&mut self) {
        let start = self.table.path_start as usize;
        if self.out.bytes_from(start).starts_with(b"/") {
            self.out.remove_ascii(start);
            self.out.insert_str(start, "%2F");
        }
    }
}
