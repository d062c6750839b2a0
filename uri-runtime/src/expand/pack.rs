//! Packs the steps of a plan into the string that `format/plan.rs` reads.

use alloc::string::String;

use crate::format::plan::{COMPONENTS, DIALECTS, MORE, Step};

/// Packs steps into a plan, and joins texts that follow each other.
pub(crate) fn pack(mut steps: &[Step<String>]) -> String {
    fn index<T: PartialEq>(all: &[T], wanted: &T) -> usize {
        all.iter().take_while(|other| *other != wanted).count()
    }
    fn push(plan: &mut String, name: &str, numbers: &[usize]) {
        plan.push_str(name);
        for number in numbers {
            for place in (0..=number.checked_ilog(MORE).unwrap_or(0)).rev() {
                let more = if place > 0 { MORE } else { 0 };
                plan.push(char::from((number / MORE.pow(place) % MORE + more) as u8));
            }
        }
    }
    fn push_text(plan: &mut String, name: &str, text: &str) {
        push(plan, name, &[text.len()]);
        plan.push_str(text);
    }
    let (mut packed, mut joined) = (String::new(), String::new());
    let plan = &mut packed;
    while let Some(step) = steps.split_off_first() {
        match step {
            Step::Text(text) => {
                joined.push_str(text);
                if !matches!(steps, [Step::Text(_) | Step::Segment(..), ..]) && !joined.is_empty() {
                    push_text(plan, "T", &core::mem::take(&mut joined));
                }
            }
            Step::Segment(text, place, value) => {
                push_text(plan, "S", &(core::mem::take(&mut joined) + text));
                push(plan, "", &[*place as usize, *value]);
            }
            Step::Pair(key, place, value) => {
                push_text(plan, "P", key);
                push(plan, "", &[*place as usize, *value]);
            }
            Step::Head(dialect, table) => {
                push(plan, "H", &[index(DIALECTS, dialect)]);
                plan.extend(table.offsets()[..5].iter().map(|&offset| char::from(offset as u8)));
            }
            Step::End(component) => push(plan, "c", &[index(COMPONENTS, component)]),
            Step::Hole(component, place, value) => {
                push(plan, "d", &[index(COMPONENTS, component), *place as usize, *value]);
            }
            Step::Repeat(value, body) => {
                push(plan, "f", &[*value]);
                push_text(plan, "", body);
            }
            Step::Lead => plan.push('g'),
            Step::Open => plan.push('h'),
            Step::CloseSegment => plan.push('i'),
            Step::CloseSegments => plan.push('j'),
            Step::Extra(rule, number) => push(plan, "X", &[0, *rule as usize, *number]),
        }
    }
    packed
}
