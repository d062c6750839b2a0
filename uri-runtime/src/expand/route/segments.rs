//! Reads the path of a route as segments, which is how the tree knows it.

use alloc::string::String;
use alloc::vec::Vec;

use super::declared::{Count, DeclaredField};
use super::parts::RouteParts;
use super::pieces::{RoutePiece, Variable, exact};
use super::tree::Shape;
use crate::templates::syntax::Operator;
use crate::text::vector::cut_path::MAX_DEPTH;

/// Each optional segment doubles the shapes of a route. Beyond this many, the rest of its path is
/// left open instead.
const MOST_SHAPES: usize = 16;

/// A segment that the tree can take by itself.
pub(super) enum Segment<'a> {
    Literal(String),
    Field(&'a Variable),
    /// `{+x}`, which takes all further segments too.
    Rest(&'a Variable),
}

impl RouteParts {
    /// The segments after the root, if each is a literal or a whole variable that must be there.
    pub(super) fn segments(
        &self,
        fields: &[DeclaredField],
        has_nested: bool,
    ) -> Option<Vec<Segment<'_>>> {
        if self.has_glued_head {
            return None;
        }
        let mut segments = Vec::from([Segment::Literal(String::new())]);
        for piece in &self.path {
            let last = segments.last()?;
            let starts_segment = matches!(last, Segment::Literal(text) if text.is_empty());
            match piece {
                RoutePiece::Literal(text) => {
                    let text = exact(text);
                    let own = if starts_segment {
                        segments.pop();
                        &text
                    } else if matches!(last, Segment::Field(_)) {
                        // The field is a whole segment only if a slash follows it.
                        text.strip_prefix('/')?
                    } else {
                        return None;
                    };
                    segments.extend(own.split('/').map(|text| Segment::Literal(text.into())));
                }
                RoutePiece::Variable(variable @ Variable { element, field, .. }) => {
                    let is_required = fields[*field].count == Count::Required;
                    let is_whole_value = element.is_first && element.prefix == 0;
                    if !(starts_segment && is_required && is_whole_value) {
                        return None;
                    }
                    *segments.last_mut()? = match element.operator {
                        Operator::Simple => Segment::Field(variable),
                        Operator::Reserved if !has_nested => Segment::Rest(variable),
                        _ => return None,
                    };
                }
            }
        }
        let has_root = matches!(&segments[0], Segment::Literal(text) if text.is_empty());
        if has_root {
            segments.remove(0);
        }
        (segments.len() <= MAX_DEPTH).then_some(segments)
    }

    /// Where the route stands in the tree. An optional segment gives it one place with the segment,
    /// and another without.
    pub(super) fn shapes(&self, fields: &[DeclaredField], has_nested: bool) -> Vec<Shape> {
        let is_pattern = self.segments(fields, has_nested).is_none();
        let empty_segment = Some(String::new());
        let start =
            Shape { segments: [empty_segment.clone()].into(), is_open: self.has_glued_head };
        let mut shapes = Vec::from([start]);
        for piece in &self.path {
            let is_crowded = shapes.len() > MOST_SHAPES;
            let mut forks = Vec::new();
            for shape in shapes.iter_mut().filter(|shape| !shape.is_open) {
                match piece {
                    RoutePiece::Literal(text) => push_literal(shape, &exact(text)),
                    RoutePiece::Variable(variable)
                        if variable.element.is_reserved() || is_crowded =>
                    {
                        // Nothing more is known from the last segment on.
                        shape.segments.pop();
                        shape.is_open = true;
                    }
                    RoutePiece::Variable(variable) => {
                        forks.extend(fork(shape, variable, is_pattern))
                    }
                }
            }
            shapes.append(&mut forks);
        }
        for shape in &mut shapes {
            let has_root = shape.segments.first() == Some(&empty_segment);
            if has_root {
                shape.segments.remove(0);
            }
            shape.is_open |= has_nested || shape.segments.len() > MAX_DEPTH;
            shape.segments.truncate(MAX_DEPTH);
        }
        shapes
    }
}

/// The start of `text` goes on from the last segment, and each slash starts another.
fn push_literal(shape: &mut Shape, text: &str) {
    let mut segments = text.split('/');
    let first = segments.next().unwrap_or("");
    if let Some(Some(last)) = shape.segments.last_mut() {
        last.push_str(first);
    }
    shape.segments.extend(segments.map(|segment| Some(segment.into())));
}

/// Lets `shape` go on with a variable. Gives a second shape if the variable may be absent.
fn fork(shape: &mut Shape, variable: &Variable, is_pattern: bool) -> Option<Shape> {
    if variable.element.operator == Operator::Segment {
        let segments = [&shape.segments[..], &[None]].concat();
        return Some(Shape { segments, is_open: variable.element.explodes });
    }
    // Without a first value, the path of a pattern may be empty or have a root.
    let is_first = shape.segments == [Some(String::new())];
    let without_value = (is_pattern && is_first).then(|| shape.clone());
    *shape.segments.last_mut()? = None;
    without_value
}
