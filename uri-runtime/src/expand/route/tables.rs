//! Collects the arrays of a route table while the plans, the entries and the tree are being made.
//!
//! The records of a table refer to strings and to each other by index ranges ([`IndexRange`]).
//! Adding `"id"` to an empty text gives the range `0..2`, and adding it again gives the same range,
//! so the table holds it only once.

use alloc::collections::BTreeMap;
use alloc::string::String;
use alloc::vec::Vec;

use crate::route::table::{FieldBinding, IndexRange, Pattern};
use crate::templates::Template;
use crate::templates::syntax::{Compiled, Element};

/// An array that is built from slices, and stores a slice only once however often it is added. That
/// keeps the table small, since many routes have the same fields.
pub(super) struct Pool<T> {
    pub(super) items: Vec<T>,
    ranges: BTreeMap<Vec<T>, IndexRange>,
}

impl<T> Default for Pool<T> {
    fn default() -> Pool<T> {
        Pool { items: Vec::new(), ranges: BTreeMap::new() }
    }
}

impl<T: Copy + Ord> Pool<T> {
    /// Returns the range at which the array holds `items`, and appends them if they are new.
    pub(super) fn add(&mut self, items: &[T]) -> IndexRange {
        if items.is_empty() {
            return IndexRange::default();
        }
        if let Some(range) = self.ranges.get(items) {
            return *range;
        }
        let start = self.items.len();
        self.items.extend_from_slice(items);
        let range = index_range(start, self.items.len());
        self.ranges.insert(items.to_vec(), range);
        range
    }
}

pub(super) fn index_range(start: usize, end: usize) -> IndexRange {
    IndexRange(start as u32, end as u32)
}

#[derive(Default)]
pub(super) struct Tables {
    pub(super) text: Pool<u8>,
    pub(super) bindings: Pool<FieldBinding>,
    pub(super) patterns: Pool<Pattern>,
    pub(super) elements: Vec<Element>,
    /// The literal text and the variable names that `elements` refer to.
    element_text: String,
}

impl Tables {
    /// Adds a string to the table's text, and returns its range.
    pub(super) fn text(&mut self, piece: &str) -> IndexRange {
        self.text.add(piece.as_bytes())
    }

    /// Adds an element of a pattern, and returns its index. `text` is the text of a literal, or the
    /// name of a variable.
    pub(super) fn element(&mut self, text: &str, element: Element) -> u32 {
        let start = self.element_text.len() as u32;
        self.element_text.push_str(text);
        self.elements.push(Element { start, end: self.element_text.len() as u32, ..element });
        self.elements.len() as u32 - 1
    }

    /// Returns the elements of all patterns as one `Template`, which is the form that the matcher
    /// of templates takes. It has no source text, and is only ever matched a slice at a time.
    pub(super) fn template(&self) -> Template {
        let ascii = self.element_text.clone().into();
        let elements = self.elements.clone().into();
        Template { __compiled: Compiled { text: "".into(), ascii, elements, pairs: None } }
    }
}
