//! Packs the steps of a plan into one string. `format/packed.rs` describes the format and reads it.

use alloc::string::String;

use crate::format::packed::{COMPONENTS, MORE, code};
use crate::format::plan::{Step, SuffixPlan};
use crate::text::Component;

/// Packs steps into a plan.
///
/// Neighbouring texts are joined, so `Text("/a")`, `Text("/")` and `Segment("", …)` become the one
/// step `Segment("/a/", …)`.
pub(crate) fn pack(mut steps: &[Step<String>]) -> String {
    let mut packed = PlanText::default();
    // The texts that are waiting to be packed.
    let mut joined = String::new();
    while let Some(step) = steps.split_off_first() {
        match step {
            Step::Text(text) => {
                joined.push_str(text);
                let goes_on = matches!(steps, [Step::Text(_) | Step::Segment(..), ..]);
                if !goes_on && !joined.is_empty() {
                    packed.common_step(code::TEXT, &joined, 0, 0);
                    joined.clear();
                }
            }
            Step::Segment(text, place, value) => {
                joined.push_str(text);
                packed.common_step(code::SEGMENT, &joined, *place as usize, *value);
                joined.clear();
            }
            Step::Pair(key, place, value) => {
                packed.common_step(code::PAIR, key, *place as usize, *value);
            }
            Step::Head(dialect, table) => {
                packed.byte(code::HEAD).byte(*dialect as u8);
                // The five offsets up to the start of the path. `MAX_HEAD` keeps each within ASCII.
                for &offset in &table.offsets()[..5] {
                    packed.byte(offset as u8);
                }
            }
            Step::End(component) => _ = packed.byte(code::END).component(*component),
            Step::Hole(component, place, value) => {
                packed.byte(code::HOLE).component(*component).byte(*place as u8).number(*value);
            }
            Step::Repeat(value, body) => _ = packed.byte(code::REPEAT).number(*value).text(body),
            Step::Lead => _ = packed.byte(code::LEAD),
            Step::Open => _ = packed.byte(code::OPEN),
            Step::CloseSegment => _ = packed.byte(code::CLOSE_SEGMENT),
            Step::CloseSegments => _ = packed.byte(code::CLOSE_SEGMENTS),
            Step::CloseOpaque => _ = packed.byte(code::CLOSE_OPAQUE),
            Step::Extra(rule, number) => {
                packed.byte(code::EXTRA).byte(*rule as u8).number(*number);
            }
        }
    }
    packed.0
}

/// Puts the names of the holes before a plan, which is the form that `NamedPlan` reads.
pub(super) fn pack_named(names: &[&str], plan: &str) -> String {
    let mut packed = PlanText::default();
    packed.text(&names.join(","));
    packed.0 + plan
}

/// Packs the three plans of a format string that is appended to a base.
pub(super) fn pack_suffix(plan: &SuffixPlan<'_>) -> String {
    let mut packed = PlanText::default();
    packed.byte(plan.path_start as u8).byte(plan.has_empty_query.into());
    packed.text(plan.path).text(plan.query);
    packed.0 + plan.fragment
}

/// A plan that is being packed. Each method appends to it.
#[derive(Default)]
struct PlanText(String);

impl PlanText {
    fn byte(&mut self, byte: u8) -> &mut PlanText {
        self.0.push(char::from(byte));
        self
    }

    fn component(&mut self, component: Component) -> &mut PlanText {
        let index = COMPONENTS.iter().position(|other| *other == component);
        self.byte(index.expect("`COMPONENTS` lists each component that a step names") as u8)
    }

    fn number(&mut self, number: usize) -> &mut PlanText {
        for place in (0..=number.checked_ilog(MORE).unwrap_or(0)).rev() {
            let digit = number / MORE.pow(place) % MORE;
            let more = if place > 0 { MORE } else { 0 };
            self.byte((digit + more) as u8);
        }
        self
    }

    /// Appends the length of `text`, and then the text.
    fn text(&mut self, text: &str) -> &mut PlanText {
        self.number(text.len());
        self.0.push_str(text);
        self
    }

    /// Appends a `Text`, a `Segment` or a `Pair`, which share one layout.
    fn common_step(&mut self, name: u8, text: &str, place: usize, value: usize) {
        self.byte(name).number(text.len()).number(place).number(value);
        self.0.push_str(text);
    }
}
