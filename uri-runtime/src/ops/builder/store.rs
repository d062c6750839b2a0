//! Where a builder keeps its encoded components.
//!
//! Each is appended to one buffer, with its delimiter. If they come in the order of a URI, as they
//! mostly do, that buffer is the result. The path and the query can grow; one that must grow while
//! something else follows it moves to a buffer of its own, once, so that time stays linear.

use alloc::string::String;
use core::ops::Deref;

use crate::text::component::Component;
use crate::text::slots::Slots;
use crate::text::table::Table;

/// Enough for most URIs, so that the buffer seldom grows.
const ROOM: usize = 224;

#[derive(Clone, Copy)]
struct Span {
    start: usize,
    end: usize,
}

#[derive(Clone)]
pub(super) struct Store {
    text: String,
    /// By [`index`].
    spans: [Option<Span>; 8],
    /// The path and the query, where they have moved out.
    moved: [Option<String>; 2],
}

/// One of the eight written components, those that can grow first.
const fn index(component: Component) -> usize {
    match component {
        Component::Path => 0,
        Component::Query => 1,
        Component::Scheme => 2,
        Component::User => 3,
        Component::Password => 4,
        Component::Host => 5,
        Component::Port => 6,
        _ => 7,
    }
}

/// What stands before and after a component in a URI without userinfo.
const fn delimiters(component: Component) -> (&'static str, &'static str) {
    match component {
        Component::Scheme => ("", ":"),
        Component::Path => ("", ""),
        Component::Host => ("//", ""),
        Component::Query => ("?", ""),
        Component::Fragment => ("#", ""),
        _ => (":", ""),
    }
}

/// A component at the end of a buffer, where it can grow and shrink.
pub(super) struct Tail<'a> {
    /// Only to be appended to.
    pub(super) buffer: &'a mut String,
    start: usize,
}

impl Tail<'_> {
    #[inline]
    pub(super) fn truncate(&mut self, len: usize) {
        self.buffer.truncate(self.start + len);
    }
}

impl Deref for Tail<'_> {
    type Target = str;

    #[inline]
    fn deref(&self) -> &str {
        &self.buffer[self.start..]
    }
}

impl Store {
    #[inline]
    pub(super) fn new() -> Store {
        Store { text: String::with_capacity(ROOM), spans: [None; 8], moved: [None, None] }
    }

    #[inline]
    pub(super) fn get(&self, component: Component) -> Option<&str> {
        match self.moved.get(index(component)) {
            Some(Some(moved)) => Some(moved),
            _ => self.spans[index(component)].map(|span| &self.text[span.start..span.end]),
        }
    }

    #[inline]
    pub(super) fn len_of(&self, component: Component) -> usize {
        match self.moved.get(index(component)) {
            Some(Some(moved)) => moved.len(),
            _ => self.spans[index(component)].map_or(0, |span| span.end - span.start),
        }
    }

    /// For a component that cannot grow.
    #[inline]
    pub(super) fn has(&self, component: Component) -> bool {
        self.spans[index(component)].is_some()
    }

    #[inline]
    pub(super) fn slots(&self) -> Slots<&str> {
        Slots::from_fn(|component| self.get(component))
    }

    #[inline]
    pub(super) fn remove(&mut self, component: Component) {
        self.spans[index(component)] = None;
        if let Some(moved) = self.moved.get_mut(index(component)) {
            *moved = None;
        }
    }

    /// Replaces a component by what `write` appends.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn set(&mut self, component: Component, write: impl FnOnce(&mut String)) {
        if index(component) < self.moved.len() {
            return self.edit(component, |tail| {
                tail.truncate(0);
                write(tail.buffer);
            });
        }
        let (before, after) = delimiters(component);
        self.text.push_str(before);
        let start = self.text.len();
        write(&mut self.text);
        self.spans[index(component)] = Some(Span { start, end: self.text.len() });
        self.text.push_str(after);
    }

    /// Lets `edit` change the end of the path or the query, which is added if it is absent.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn edit<R>(
        &mut self,
        component: Component,
        edit: impl FnOnce(&mut Tail<'_>) -> R,
    ) -> R {
        let (span, moved) = (&mut self.spans[index(component)], &mut self.moved[index(component)]);
        if let Some(old) = span.take_if(|span| span.end < self.text.len()) {
            *moved = Some(String::from(&self.text[old.start..old.end]));
        }
        let is_moved = moved.is_some();
        let (buffer, start) = match (moved, *span) {
            (Some(buffer), _) => (buffer, 0),
            (None, Some(span)) => (&mut self.text, span.start),
            (None, None) => {
                self.text.push_str(delimiters(component).0);
                let start = self.text.len();
                (&mut self.text, start)
            }
        };
        let outcome = edit(&mut Tail { buffer, start });
        // An empty path has no width, so a query before it could shrink past it.
        let end = self.text.len();
        *span = (!is_moved && (end > start || component == Component::Query))
            .then_some(Span { start, end });
        outcome
    }

    /// The buffer and its table, if it holds just the components, in order.
    #[inline]
    pub(super) fn take_if_in_order(&mut self) -> Option<(String, Table)> {
        use Component::*;
        let (mut at, mut in_order) = (0, self.moved.iter().all(Option::is_none));
        let mut end_of = |component| {
            if let Some(span) = self.spans[index(component)] {
                let (before, after) = delimiters(component);
                in_order &= span.start == at + before.len();
                at = span.end + after.len();
            }
            at as u32
        };
        let (scheme_end, host_end, path_start) = (end_of(Scheme), end_of(Host), end_of(Port));
        let (path_end, query_end, _) = (end_of(Path), end_of(Query), end_of(Fragment));
        let host_start = if host_end == scheme_end { scheme_end } else { scheme_end + 2 };
        let offsets =
            [scheme_end, host_start, host_start, host_end, path_start, path_end, query_end];
        // A user or a password takes room too, so it shows as a gap.
        (in_order && at == self.text.len())
            .then(|| (core::mem::take(&mut self.text), Table::from_offsets(offsets)))
    }
}
