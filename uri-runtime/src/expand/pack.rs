//! Packs the steps of a plan into the string that `format/plan.rs` reads.

use alloc::string::String;

use crate::format::plan::{COMPONENTS, DIALECTS, MORE, Step, SuffixPlan};

/// Packs steps into a plan, and joins texts that follow each other.
pub(crate) fn pack(mut steps: &[Step<String>]) -> String {
    let mut packed = String::new();
    // The texts since the last other step.
    let mut joined = String::new();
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
            Step::CloseOpaque => plan.push('k'),
            Step::Extra(rule, number) => push(plan, "x", &[*rule as usize, *number]),
        }
    }
    packed
}

/// Puts the names of the holes before a plan, as `NamedPlan` reads them.
pub(super) fn pack_named(names: &[&str], plan: &str) -> String {
    let mut packed = String::new();
    push_text(&mut packed, "", &names.join(","));
    packed + plan
}

pub(super) fn pack_suffix(plan: &SuffixPlan<'_>) -> String {
    let mut packed = String::new();
    push(&mut packed, "", &[plan.path_start as usize, plan.has_empty_query.into()]);
    push_text(&mut packed, "", plan.path);
    push_text(&mut packed, "", plan.query);
    packed + plan.fragment
}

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
