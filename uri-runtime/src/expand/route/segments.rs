//! Describes the path of a route in terms of segments, which is how the tree finds routes.
//!
//! There are two descriptions. [`RouteParts::segments`] is exact, but exists only for a path made
//! of whole literal segments and whole required variables. [`RouteParts::shapes`] exists for every
//! path, but may cover more links than the route really matches. With `*` for any one segment:
//!
//! ```text
//! template         segments           shapes
//! /users/{id}      users, id          users/*
//! /files/{+path}   files, the rest    files, and then anything
//! /img/{w}x{h}     none               img/*
//! /help{/topic}    none               help, or help/*
//! ```
//!
//! A path without exact segments is matched as a pattern, once the tree has led a link to it.

use alloc::string::String;
use alloc::vec::Vec;

use super::declared::{Count, DeclaredField};
use super::parts::RouteParts;
use super::pieces::{RoutePiece, Variable, normalized};
use super::tree::Shape;
use crate::templates::syntax::Operator;
use crate::text::vector::cut_path::MAX_DEPTH;

/// Each optional segment doubles the number of shapes. Once a route has more than this many, its
/// remaining variables are treated as if they could match anything.
const MOST_SHAPES: usize = 16;

/// A path segment that can be matched without a pattern.
pub(super) enum Segment<'a> {
    /// Literal text, with its escapes normalized.
    Literal(String),
    /// `{x}` as the whole segment.
    Field(&'a Variable),
    /// `{+x}` at the end of the path, which takes all further segments too.
    Rest(&'a Variable),
}

impl RouteParts {
    /// Returns the segments of the path, without the empty one before a leading slash. Returns
    /// `None` if the path needs a pattern, because some segment is neither a literal nor one whole
    /// required variable, or because there are more segments than the tree follows.
    pub(super) fn segments(
        &self,
        fields: &[DeclaredField],
        has_nested: bool,
    ) -> Option<Vec<Segment<'_>>> {
        if self.has_head_in_path {
            return None;
        }
        // An empty literal at the end of the list means that a new segment has just started.
        let mut segments = Vec::from([Segment::Literal(String::new())]);
        for piece in &self.path {
            let last = segments.last()?;
            let starts_segment = matches!(last, Segment::Literal(text) if text.is_empty());
            match piece {
                RoutePiece::Literal(text) => {
                    let text = normalized(text);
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

    /// Returns the places in the tree where this route belongs. Every path that the route matches
    /// has one of these shapes. An optional segment gives one shape with the segment and one
    /// without.
    pub(super) fn shapes(&self, fields: &[DeclaredField], has_nested: bool) -> Vec<Shape> {
        let is_pattern = self.segments(fields, has_nested).is_none();
        let empty_segment = Some(String::new());
        let start =
            Shape { segments: [empty_segment.clone()].into(), is_open: self.has_head_in_path };
        let mut shapes = Vec::from([start]);
        for piece in &self.path {
            let is_crowded = shapes.len() > MOST_SHAPES;
            let mut forks = Vec::new();
            for shape in shapes.iter_mut().filter(|shape| !shape.is_open) {
                match piece {
                    RoutePiece::Literal(text) => push_literal(shape, &normalized(text)),
                    RoutePiece::Variable(variable)
                        if variable.element.is_reserved() || is_crowded =>
                    {
                        // The variable may extend the current segment and add any number of others,
                        // so nothing is known from that segment on.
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

/// Adds literal text to a shape. The text up to its first slash continues the last segment, and
/// each slash starts a new one.
fn push_literal(shape: &mut Shape, text: &str) {
    let mut segments = text.split('/');
    let first = segments.next().unwrap_or("");
    if let Some(Some(last)) = shape.segments.last_mut() {
        last.push_str(first);
    }
    shape.segments.extend(segments.map(|segment| Some(segment.into())));
}

/// Adds a variable to `shape`. If the number of segments depends on whether the variable has a
/// value, two shapes are needed, and the second is returned.
///
/// For `{/topic}` after `/help`, `shape` stays `help`, and `help/*` is returned. For `{w}` after
/// `/img/`, `shape` becomes `img/*`, and nothing is returned.
fn fork(shape: &mut Shape, variable: &Variable, is_pattern: bool) -> Option<Shape> {
    if variable.element.operator == Operator::Segment {
        let segments = [&shape.segments[..], &[None]].concat();
        return Some(Shape { segments, is_open: variable.element.explodes });
    }
    // If a pattern starts with a variable that has no value, the path is empty or starts with a
    // slash. If `lang` is an `Option`, `{lang}/about` can give `/about`, which has one segment
    // fewer than `en/about`.
    let is_first = shape.segments == [Some(String::new())];
    let without_value = (is_pattern && is_first).then(|| shape.clone());
    *shape.segments.last_mut()? = None;
    without_value
}
