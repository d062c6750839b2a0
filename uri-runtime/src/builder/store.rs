//! Where a builder keeps its encoded components.
//!
//! The path and the query can grow, so each has a string of its own, and a step costs only what it
//! writes, in whichever order the steps come. The path's string starts with the head of the source.
//! If no step changes that head, as most edits do not, `build` only appends to that string:
//!
//! ```text
//! https://example.com/users/7     `path`, after `push_segment(7)`
//! tab=posts                       `query`
//! ```
//!
//! The components of a changed head are only ever replaced, so they share a third string, to which
//! each new one is appended.

use alloc::string::String;
use core::ops::Range;

use super::growing::Growing;
use crate::ops::write::write_tail;
use crate::text::{Component, Raw, Table};

/// The components of a head, which start [`Component::WRITTEN`].
const HEAD_LEN: usize = 5;

#[inline]
fn index(component: Component) -> usize {
    Component::WRITTEN[..HEAD_LEN]
        .iter()
        .position(|&own| own == component)
        .expect("a part of a head")
}

/// A text, and where each component of a head lies in it.
type ChangedHead = (String, [Option<Range<usize>>; HEAD_LEN]);

#[derive(Clone)]
pub(super) struct Store {
    /// The table of the source, whose head precedes the path.
    source: Table,
    changed_head: Option<ChangedHead>,
    pub(super) path: Growing,
    pub(super) query: Option<Growing>,
    fragment: Option<String>,
}

impl Store {
    /// A store that is of no use until it is [filled](Self::fill) from the value that has this
    /// table.
    #[inline]
    pub(super) fn new(source: Table) -> Store {
        Store { source, changed_head: None, path: Growing::default(), query: None, fragment: None }
    }

    #[inline]
    pub(super) fn fill(&mut self, value: &Raw<'_>) {
        self.path.start_as_path_of(value);
        if let Some(query) = value.get(Component::Query) {
            self.query.insert(Growing::with_room(query.len())).push_str(query);
        }
        self.fragment = value.get(Component::Fragment).map(String::from);
    }

    /// The text of one of the eight components that are written.
    #[inline(always)]
    pub(super) fn get(&self, component: Component) -> Option<&str> {
        match (component, &self.changed_head) {
            (Component::Path, _) => Some(self.path.as_str()),
            (Component::Query, _) => self.query.as_ref().map(Growing::as_str),
            (Component::Fragment, _) => self.fragment.as_deref(),
            (_, None) => Raw { text: self.path.before(), table: self.source }.get(component),
            (_, Some((text, ranges))) => ranges[index(component)].clone().map(|range| &text[range]),
        }
    }

    /// Replaces a component by what `write` appends.
    #[inline]
    pub(super) fn set(&mut self, component: Component, write: impl FnOnce(&mut String)) {
        match component {
            Component::Path => {
                self.path.clear();
                write(self.path.buffer());
            }
            Component::Query => write(self.query.insert(Growing::with_room(0)).buffer()),
            Component::Fragment => write(self.fragment.insert(String::new())),
            _ => {
                let (text, ranges) = self.changed_head();
                let start = text.len();
                write(text);
                ranges[index(component)] = Some(start..text.len());
            }
        }
    }

    pub(super) fn remove(&mut self, component: Component) {
        match component {
            Component::Path => self.path.clear(),
            Component::Query => self.query = None,
            Component::Fragment => self.fragment = None,
            _ => self.changed_head().1[index(component)] = None,
        }
    }

    #[inline]
    fn changed_head(&mut self) -> &mut ChangedHead {
        self.changed_head.get_or_insert_with(|| {
            let source = Raw { text: self.path.before(), table: self.source };
            let text = String::with_capacity(source.text.len() + 64) + source.text;
            // Spelled out, since the compiler does not unroll a loop over them.
            let ([scheme, user, password, host, port, ..], range) =
                (Component::WRITTEN, |it| source.range(it));
            (text, [range(scheme), range(user), range(password), range(host), range(port)])
        })
    }

    /// Whether the source has an authority, and no step has changed its head.
    #[inline]
    pub(super) fn keeps_authority(&self) -> bool {
        self.changed_head.is_none() && self.source.has_authority()
    }

    /// Appends the query and the fragment to the head of the source and the path.
    #[inline]
    pub(super) fn join(&mut self) -> (String, Table) {
        let mut text = core::mem::take(self.path.buffer());
        let tail = ("", self.query.as_ref().map(Growing::as_str), self.fragment.as_deref());
        let len = text.len() + tail.1.map_or(0, str::len) + tail.2.map_or(0, str::len) + "?#".len();
        if len > text.capacity() {
            // Growing would add a tenth to the time of a long edit.
            text = String::with_capacity(len) + &text;
        }
        let whole = write_tail!(text, self.source, tail, |_, piece| text.push_str(piece));
        (text, Table { path_start: self.source.path_start, ..whole })
    }
}
