//! Where a builder keeps its encoded components.
//!
//! The path and the query can grow, so each has a string of its own, and a step costs only what it writes, in
//! whichever order the steps come. The path's string starts with the head of the source. If no step changes
//! that head, as most edits do not, `build` only appends to that string:
//!
//! ```text
//! https://example.com/users/7     `path`, after `push_segment(7)`
//! tab=posts                       `query`
//! ```
//!
//! The components of a changed head are only ever replaced, so they share a third string, to which each new one
//! is appended.

use alloc::string::String;
use core::ops::Range;

use super::growing::Growing;
use crate::ops::write::write_tail;
use crate::text::layout::component::Component;
use crate::text::layout::table::{Raw, Table};
use crate::text::sink::Sink;

const HEAD: [Component; 5] = {
    use Component::*;
    [Scheme, User, Password, Host, Port]
};

#[inline]
fn index(component: Component) -> usize {
    debug_assert!(HEAD.contains(&component));
    HEAD.iter().position(|&own| own == component).unwrap_or(0)
}

#[derive(Clone)]
pub(super) struct Store {
    head: Head,
    pub(super) path: Growing,
    pub(super) query: Option<Growing>,
    fragment: Option<String>,
}

#[derive(Clone)]
enum Head {
    /// The table of the source, whose head precedes the path.
    Kept(Table),
    /// A text, and where each of [`HEAD`] lies in it.
    Changed(String, [Option<Range<usize>>; 5]),
}

impl Store {
    /// A store without components, until [`fill`](Self::fill) has been called with a value that has this `table`.
    #[inline]
    pub(super) fn new(table: Table) -> Store {
        Store { head: Head::Kept(table), path: Growing::default(), query: None, fragment: None }
    }

    #[inline]
    pub(super) fn fill(&mut self, value: &Raw<'_>) {
        self.path.start_as_path_of(value);
        if let Some(query) = value.get(Component::Query) {
            self.query.insert(Growing::with_room(query.len())).push_str(query);
        }
        if let Some(fragment) = value.get(Component::Fragment) {
            self.fragment = Some(fragment.into());
        }
    }

    /// The text of one of the eight components that are written.
    #[inline(always)]
    pub(super) fn get(&self, component: Component) -> Option<&str> {
        match (component, &self.head) {
            (Component::Path, _) => Some(self.path.as_str()),
            (Component::Query, _) => self.query.as_ref().map(Growing::as_str),
            (Component::Fragment, _) => self.fragment.as_deref(),
            (_, &Head::Kept(table)) => Raw { text: self.path.before(), table }.get(component),
            (_, Head::Changed(text, ranges)) => {
                ranges[index(component)].clone().map(|range| &text[range])
            }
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
    fn changed_head(&mut self) -> (&mut String, &mut [Option<Range<usize>>; 5]) {
        if let Head::Kept(table) = self.head {
            let source = Raw { text: self.path.before(), table };
            let text = String::with_capacity(source.text.len() + 64) + source.text;
            // Spelled out, since the compiler does not unroll a loop over them.
            let ([scheme, user, password, host, port], range) =
                (HEAD, |component| source.range(component));
            self.head = Head::Changed(
                text,
                [range(scheme), range(user), range(password), range(host), range(port)],
            );
        }
        match &mut self.head {
            Head::Changed(text, ranges) => (text, ranges),
            Head::Kept(_) => unreachable!(),
        }
    }

    /// The head of the source, if no step has changed it.
    #[inline]
    pub(super) fn kept_head(&self) -> Option<Raw<'_>> {
        match self.head {
            Head::Kept(table) => Some(Raw { text: self.path.before(), table }),
            Head::Changed(..) => None,
        }
    }

    /// Appends the query and the fragment to the path, and to the [kept head](Self::kept_head) with this table.
    #[inline]
    pub(super) fn join(&mut self, table: Table) -> (String, Table) {
        let mut text = core::mem::take(self.path.buffer());
        let tail = ("", self.query.as_ref().map(Growing::as_str), self.fragment.as_deref());
        let len = text.len()
            + tail.1.map_or(0, |query| query.len() + 1)
            + tail.2.map_or(0, |fragment| fragment.len() + 1);
        if len > text.capacity() {
            // Faster than growing.
            text = String::with_capacity(len) + &text;
        }
        let whole = write_tail!(text, table, tail, |_, piece| text.push_str(piece));
        (text, Table { path_start: table.path_start, ..whole })
    }
}
