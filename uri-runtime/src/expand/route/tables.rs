//! Collects the text, the records and the elements of a table.

use alloc::collections::BTreeMap;
use alloc::string::String;
use alloc::vec::Vec;
use core::ops::Range;

use crate::route::table::{ARRAYS, Record};
use crate::templates::Template;
use crate::templates::syntax::{Compiled, Element};

#[derive(Default)]
pub(super) struct Tables {
    text: String,
    /// Where each piece of `text` starts, so that it stands there once.
    starts: BTreeMap<String, usize>,
    arrays: [Vec<u8>; ARRAYS],
    /// The same for each run of records in each array. Many routes start with the same fields.
    runs: [BTreeMap<Vec<u8>, usize>; ARRAYS],
    ascii: String,
    pub(super) elements: Vec<Element>,
}

impl Tables {
    pub(super) fn text(&mut self, piece: &str) -> Range<usize> {
        if piece.is_empty() {
            return 0..0;
        }
        let start = self.starts.get(piece).copied().unwrap_or_else(|| {
            self.starts.insert(piece.into(), self.text.len());
            self.text.push_str(piece);
            self.text.len() - piece.len()
        });
        start..start + piece.len()
    }

    /// Adds a record, and gives its index.
    pub(super) fn push<T: Record>(&mut self, record: &T) -> usize {
        record.pack(&mut self.arrays[T::ARRAY]);
        self.arrays[T::ARRAY].len() / T::LEN - 1
    }

    pub(super) fn extend<T: Record>(&mut self, records: &[T]) -> Range<usize> {
        let (mut run, array) = (Vec::new(), &mut self.arrays[T::ARRAY]);
        records.iter().for_each(|record| record.pack(&mut run));
        let start = *self.runs[T::ARRAY].entry(run).or_insert_with_key(|run| {
            array.extend_from_slice(run);
            (array.len() - run.len()) / T::LEN
        });
        start..start + records.len()
    }

    /// Adds an element with this text or name, and gives its index.
    pub(super) fn element(&mut self, text: &str, element: Element) -> usize {
        let start = self.ascii.len() as u32;
        self.ascii.push_str(text);
        self.elements.push(Element { start, end: self.ascii.len() as u32, ..element });
        self.elements.len() - 1
    }

    pub(super) fn finish(self) -> (String, [Vec<u8>; ARRAYS], Template) {
        let (ascii, elements) = (self.ascii.into(), self.elements.into());
        let patterns =
            Template { __compiled: Compiled { text: "".into(), ascii, elements, pairs: None } };
        (self.text, self.arrays, patterns)
    }
}
