//! What the derive finds out about a template at compile time.

use alloc::string::String;
use alloc::vec::Vec;

use super::variant::Filter;
use crate::ops::path::dot_segment::{Dots, last_dot_segment};
use crate::template::Template;
use crate::template::syntax::{Element, SIMPLE};
use crate::text::percent::decode_lossy;

/// A variable, as a field must match it.
#[derive(Debug)]
pub struct Variable {
    /// The name of its field: its own, decoded, with `_` for `-` and `.`.
    pub field: String,
    /// It has the `*` modifier.
    pub explodes: bool,
    /// It stands in a query or after `;`, where it may be empty.
    pub is_named: bool,
}

/// The variables, in the order of their first use.
#[must_use]
pub fn variables(template: &Template) -> Vec<Variable> {
    let firsts =
        template.elements().iter().filter(|element| !element.is_literal() && !element.is_repeat);
    let variable = |element: &Element| Variable {
        field: decode_lossy(template.text_of(element)).replace(['-', '.'], "_"),
        explodes: element.explodes,
        is_named: element.is_named(),
    };
    firsts.map(variable).collect()
}

/// Whether the template starts with a scheme or with `//`.
#[must_use]
pub fn has_head(template: &Template) -> bool {
    let text = template.as_str();
    let first = &text[..text.find(['/', '?', '#']).unwrap_or(text.len())];
    text.starts_with("//")
        || text[first.len()..].starts_with("//")
        || first.split('{').next().is_some_and(|start| start.contains(':'))
}

/// What every path starts with that fits the template. It ends before an escape, whose case is free.
fn start(template: &Template) -> &str {
    let literal =
        template.elements().first().filter(|first| first.is_literal() && !has_head(template));
    let text = literal.map_or("", |literal| template.text_of(literal));
    &text[..text.find(['%', '?', '#']).unwrap_or(text.len())]
}

/// What can fill one segment of a simple template.
#[derive(Clone, Copy, PartialEq)]
enum Segment<'a> {
    Literal(&'a str),
    Any,
    /// `{+x}`, which takes all further segments too.
    Rest,
}

/// The segments, if the template has the shape that `simple` takes.
fn segments(template: &Template) -> Option<Vec<Segment<'_>>> {
    let elements = template.elements();
    let (path, query) = elements
        .split_at(elements.iter().position(|it| it.operator == b'?').unwrap_or(elements.len()));
    let is_one_expression = query.iter().skip(1).all(|it| it.operator == b'?' && !it.is_first);
    let has_modifier = elements.iter().any(|it| it.prefix > 0 || it.is_repeat)
        || path.iter().any(|it| it.explodes);
    if has_head(template) || !path.first()?.is_literal() || !is_one_expression || has_modifier {
        return None;
    }
    let mut segments = Vec::from([Segment::Literal("")]);
    for element in path {
        let text = template.text_of(element);
        match (element.operator, segments.last_mut()?) {
            (SIMPLE, last @ Segment::Literal("")) if element.is_first => *last = Segment::Any,
            (b'+', last @ Segment::Literal("")) if element.is_first => *last = Segment::Rest,
            _ if !element.is_literal()
                || text.contains(['%', '?', '&', '#'])
                || last_dot_segment(text, Dots::Literal).is_some() =>
            {
                return None;
            }
            (_, Segment::Literal("")) => segments = text.split('/').map(Segment::Literal).collect(),
            (_, Segment::Any) => {
                segments.extend(text.strip_prefix('/')?.split('/').map(Segment::Literal))
            }
            _ => return None,
        }
    }
    Some(segments)
}

/// Whether `simple` can write and read the template, if each variable of its path is required.
#[must_use]
pub fn is_simple(template: &Template) -> bool {
    segments(template).is_some()
}

/// What a path must pass to fit the template.
#[must_use]
pub fn filter(template: &Template) -> Filter {
    let Some(segments) = segments(template) else {
        return Filter { slashes: u64::MAX, ..Filter::of(start(template), 0) };
    };
    let exact = Filter::of(start(template), segments.len() as u32 - 1);
    // The negative of a bit has that bit and all above it.
    let slashes = if segments.contains(&Segment::Rest) {
        exact.slashes.wrapping_neg()
    } else {
        exact.slashes
    };
    Filter { slashes, ..exact }
}

/// Whether one path may fit both templates. `false` is sure.
#[must_use]
pub fn may_overlap(one: &Template, other: &Template) -> bool {
    let (Some(own), Some(others)) = (segments(one), segments(other)) else {
        return start(one).starts_with(start(other)) || start(other).starts_with(start(one));
    };
    for pair in own.iter().zip(&others) {
        match pair {
            (Segment::Rest, _) | (_, Segment::Rest) => return true,
            (Segment::Literal(one), Segment::Literal(other)) if one != other => return false,
            _ => {}
        }
    }
    own.len() == others.len()
}
