//! Packs the steps of a plan into the string that `format/plan.rs` reads.

use alloc::string::String;

use crate::format::plan::{COMPONENTS, DIALECTS, MORE, Step, SuffixPlan, code};

/// Packs steps into a plan, and joins texts that follow each other.
pub(crate) fn pack(mut steps: &[Step<String>]) -> String {
    let mut packed = PlanText::default();
    // The texts since the last other step.
    let mut joined = String::new();
    while let Some(step) = steps.split_off_first() {
        match step {
            Step::Text(text) => {
                joined.push_str(text);
                let goes_on = matches!(steps, [Step::Text(_) | Step::Segment(..), ..]);
                if !goes_on && !joined.is_empty() {
                    packed.code(code::TEXT).text(&joined);
                    joined.clear();
                }
            }
            Step::Segment(text, place, value) => {
                joined.push_str(text);
                packed.code(code::SEGMENT).text(&joined).number(*place as usize).number(*value);
                joined.clear();
            }
            Step::Pair(key, place, value) => {
                packed.code(code::PAIR).text(key).number(*place as usize).number(*value);
            }
            Step::Head(dialect, table) => {
                packed.code(code::HEAD).number(index(DIALECTS, dialect));
                // The offsets up to the start of the path are a byte each.
                for &offset in &table.offsets()[..5] {
                    packed.code(offset as u8);
                }
            }
            Step::End(component) => _ = packed.code(code::END).number(index(COMPONENTS, component)),
            Step::Hole(component, place, value) => {
                packed.code(code::HOLE).number(index(COMPONENTS, component));
                packed.number(*place as usize).number(*value);
            }
            Step::Repeat(value, body) => _ = packed.code(code::REPEAT).number(*value).text(body),
            Step::Lead => _ = packed.code(code::LEAD),
            Step::Open => _ = packed.code(code::OPEN),
            Step::CloseSegment => _ = packed.code(code::CLOSE_SEGMENT),
            Step::CloseSegments => _ = packed.code(code::CLOSE_SEGMENTS),
            Step::CloseOpaque => _ = packed.code(code::CLOSE_OPAQUE),
            Step::Extra(rule, number) => {
                packed.code(code::EXTRA).number(*rule as usize).number(*number);
            }
        }
    }
    packed.0
}

/// Puts the names of the holes before a plan, as `NamedPlan` reads them.
pub(super) fn pack_named(names: &[&str], plan: &str) -> String {
    let mut packed = PlanText::default();
    packed.text(&names.join(","));
    packed.0 + plan
}

pub(super) fn pack_suffix(plan: &SuffixPlan<'_>) -> String {
    let mut packed = PlanText::default();
    packed.number(plan.path_start as usize).number(plan.has_empty_query.into());
    packed.text(plan.path).text(plan.query);
    packed.0 + plan.fragment
}

fn index<T: PartialEq>(all: &[T], wanted: &T) -> usize {
    all.iter().take_while(|other| *other != wanted).count()
}

/// The start of a plan. Each method appends to it.
#[derive(Default)]
struct PlanText(String);

impl PlanText {
    fn code(&mut self, byte: u8) -> &mut PlanText {
        self.0.push(char::from(byte));
        self
    }

    fn number(&mut self, number: usize) -> &mut PlanText {
        for place in (0..=number.checked_ilog(MORE).unwrap_or(0)).rev() {
            let digit = number / MORE.pow(place) % MORE;
            let more = if place > 0 { MORE } else { 0 };
            self.code((digit + more) as u8);
        }
        self
    }

    fn text(&mut self, text: &str) -> &mut PlanText {
        self.number(text.len());
        self.0.push_str(text);
        self
    }
}
