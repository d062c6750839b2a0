//! Collects the text, the records and the elements of a table.

use alloc::collections::BTreeMap;
use alloc::string::String;
use alloc::vec::Vec;

use crate::route::table::{Pattern, Run, Use};
use crate::templates::Template;
use crate::templates::syntax::{Compiled, Element};

/// An array in which each run of items stands once. Many routes start with the same fields.
pub(super) struct Pool<T> {
    pub(super) items: Vec<T>,
    runs: BTreeMap<Vec<T>, Run>,
}

impl<T> Default for Pool<T> {
    fn default() -> Pool<T> {
        Pool { items: Vec::new(), runs: BTreeMap::new() }
    }
}

impl<T: Copy + Ord> Pool<T> {
    pub(super) fn add(&mut self, items: &[T]) -> Run {
        if items.is_empty() {
            return Run::default();
        }
        if let Some(run) = self.runs.get(items) {
            return *run;
        }
        let start = self.items.len();
        self.items.extend_from_slice(items);
        let run = run(start, self.items.len());
        self.runs.insert(items.to_vec(), run);
        run
    }
}

pub(super) fn run(start: usize, end: usize) -> Run {
    Run(start as u32, end as u32)
}

#[derive(Default)]
pub(super) struct Tables {
    pub(super) text: Pool<u8>,
    pub(super) uses: Pool<Use>,
    pub(super) patterns: Pool<Pattern>,
    pub(super) elements: Vec<Element>,
    /// The texts and the names of the elements.
    element_text: String,
}

impl Tables {
    pub(super) fn text(&mut self, piece: &str) -> Run {
        self.text.add(piece.as_bytes())
    }

    /// Adds an element with this text or name, and gives its index.
    pub(super) fn element(&mut self, text: &str, element: Element) -> u32 {
        let start = self.element_text.len() as u32;
        self.element_text.push_str(text);
        self.elements.push(Element { start, end: self.element_text.len() as u32, ..element });
        self.elements.len() as u32 - 1
    }

    /// All elements, as one template.
    pub(super) fn template(&self) -> Template {
        let ascii = self.element_text.clone().into();
        let elements = self.elements.clone().into();
        Template { __compiled: Compiled { text: "".into(), ascii, elements, pairs: None } }
    }
}
