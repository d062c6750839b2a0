//! Where a builder keeps its encoded components.
//!
//! Each is appended to one buffer, with its delimiter. If they come in the order of a URI, as they
//! mostly do, that buffer is the result. The path and the query can grow. What follows them steps
//! aside for that if it is short. Else they move to a buffer of their own, once, so that time stays
//! linear.

use alloc::boxed::Box;
use alloc::string::String;
use core::ops::{Deref, Range};

use crate::text::component::Component;
use crate::text::cursor::text_at_start;
use crate::text::slots::Slots;
use crate::text::table::{Raw, Table};
use crate::text::vector::BLOCK;

/// Enough for most URIs, so that the buffer seldom grows.
const ROOM: usize = 224;

/// The most text that steps aside.
const ASIDE: usize = 128;

/// Small, since every step moves the builder. Offsets beyond 32 bits are cut, and then
/// [`Store::has_overflowed`] tells.
#[derive(Clone, Copy)]
struct Span {
    start: u32,
    end: u32,
}

impl Span {
    const ABSENT: Span = Span { start: 1, end: 0 };

    #[inline]
    fn new(range: Range<usize>) -> Span {
        Span { start: range.start as u32, end: range.end as u32 }
    }

    #[inline]
    fn range(self) -> Option<Range<usize>> {
        (self.start <= self.end).then_some(self.start as usize..self.end as usize)
    }
}

#[derive(Clone)]
pub(super) struct Store {
    text: String,
    /// By [`index`].
    spans: [Span; 8],
    /// The path and the query, where they have moved out.
    moved: Option<Box<[Option<String>; 2]>>,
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
        Store { text: String::with_capacity(ROOM), spans: [Span::ABSENT; 8], moved: None }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn of(value: &Raw<'_>) -> Store {
        use Component::*;
        let mut text = String::with_capacity(value.text.len() + ROOM / 2 + BLOCK);
        text.push_str(value.text);
        let span = |component| value.range(component).map_or(Span::ABSENT, Span::new);
        let path = if value.path().is_empty() { Span::ABSENT } else { span(Path) };
        let spans = [
            path,
            span(Query),
            span(Scheme),
            span(User),
            span(Password),
            span(Host),
            span(Port),
            span(Fragment),
        ];
        Store { text, spans, moved: None }
    }

    #[inline]
    fn moved(&self, component: Component) -> Option<&String> {
        self.moved.as_ref()?.get(index(component))?.as_ref()
    }

    #[inline]
    pub(super) fn get(&self, component: Component) -> Option<&str> {
        self.moved(component)
            .map(String::as_str)
            .or_else(|| self.text.get(self.spans[index(component)].range()?))
    }

    #[inline]
    pub(super) fn len_of(&self, component: Component) -> usize {
        let in_place = || self.spans[index(component)].range().map_or(0, |range| range.len());
        self.moved(component).map_or_else(in_place, String::len)
    }

    /// For a component that cannot grow.
    #[inline]
    pub(super) fn has(&self, component: Component) -> bool {
        self.spans[index(component)].range().is_some()
    }

    #[inline]
    pub(super) fn has_overflowed(&self) -> bool {
        u32::try_from(self.text.len()).is_err()
    }

    #[inline]
    pub(super) fn slots(&self) -> Slots<&str> {
        Slots::from_fn(|component| self.get(component))
    }

    #[inline]
    pub(super) fn remove(&mut self, component: Component) {
        self.spans[index(component)] = Span::ABSENT;
        if let Some(moved) = self.moved.as_mut().and_then(|moved| moved.get_mut(index(component))) {
            *moved = None;
        }
    }

    /// Replaces a component by what `write` appends.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn set(&mut self, component: Component, write: impl FnOnce(&mut String)) {
        if matches!(component, Component::Path | Component::Query) {
            return self.edit(component, |tail| {
                tail.truncate(0);
                write(tail.buffer);
            });
        }
        let (before, after) = delimiters(component);
        self.text.push_str(before);
        let start = self.text.len();
        write(&mut self.text);
        self.spans[index(component)] = Span::new(start..self.text.len());
        self.text.push_str(after);
    }

    /// Lets `edit` change the end of the path or the query, which is added if it is absent.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn edit<R>(
        &mut self,
        component: Component,
        edit: impl FnOnce(&mut Tail<'_>) -> R,
    ) -> R {
        let (old, len) = (self.spans[index(component)].range(), self.text.len());
        let end = old.as_ref().map_or_else(|| self.place_for(component), |old| old.end);
        if len - end > ASIDE || self.moved(component).is_some() || self.has_overflowed() {
            return edit(&mut Tail { buffer: self.move_out(component), start: 0 });
        }
        let mut room;
        let mut aside = "";
        if end < len {
            room = [0; ASIDE];
            room[..len - end].copy_from_slice(&self.text.as_bytes()[end..]);
            // It is cut between two components.
            aside = text_at_start(&room, len - end).unwrap_or_default();
            self.text.truncate(end);
        }
        let start = old.map_or_else(
            || {
                self.text.push_str(delimiters(component).0);
                self.text.len()
            },
            |old| old.start,
        );
        let outcome = edit(&mut Tail { buffer: &mut self.text, start });
        let new_end = self.text.len();
        if !aside.is_empty() {
            self.put_back(aside, end as u32);
        }
        // An empty path has no width, so a query before it could shrink past it.
        let is_absent = new_end == start && component == Component::Path;
        self.spans[index(component)] =
            if is_absent { Span::ABSENT } else { Span::new(start..new_end) };
        outcome
    }

    /// Where an absent path or query goes: before what follows it in a URI, if that is near the end.
    #[inline]
    fn place_for(&self, component: Component) -> usize {
        let query =
            self.spans[index(Component::Query)].range().filter(|_| component == Component::Path);
        let next = query.or(self.spans[index(Component::Fragment)].range());
        let place = next.map(|next| next.start.saturating_sub(1));
        place.filter(|place| self.text.len() - place <= ASIDE).unwrap_or(self.text.len())
    }

    /// Appends the text that stood from `old_start` on.
    #[inline]
    fn put_back(&mut self, aside: &str, old_start: u32) {
        let shift = (self.text.len() as u32).wrapping_sub(old_start);
        self.text.push_str(aside);
        for span in &mut self.spans {
            // An empty component that ends just there stands before it.
            let shift = if span.end > old_start { shift } else { 0 };
            (span.start, span.end) = (span.start.wrapping_add(shift), span.end.wrapping_add(shift));
        }
    }

    #[cold]
    fn move_out(&mut self, component: Component) -> &mut String {
        let old = core::mem::replace(&mut self.spans[index(component)], Span::ABSENT).range();
        let moved = &mut self.moved.get_or_insert_default()[index(component)];
        moved.get_or_insert_with(|| old.and_then(|old| self.text.get(old)).unwrap_or("").into())
    }

    /// The buffer and its table, if it holds just the components, in order.
    #[inline]
    pub(super) fn take_if_in_order(&mut self) -> Option<(String, Table)> {
        use Component::*;
        let (mut at, mut in_order) = (0_u32, self.moved.is_none());
        let mut end_of = |component| {
            let Span { start, end } = self.spans[index(component)];
            if start <= end {
                let (before, after) = delimiters(component);
                in_order &= start == at.wrapping_add(before.len() as u32);
                at = end.wrapping_add(after.len() as u32);
            }
            at
        };
        let (scheme_end, host_end, path_start) = (end_of(Scheme), end_of(Host), end_of(Port));
        let (path_end, query_end, _) = (end_of(Path), end_of(Query), end_of(Fragment));
        let host_start = if host_end == scheme_end { scheme_end } else { scheme_end + 2 };
        let offsets =
            [scheme_end, host_start, host_start, host_end, path_start, path_end, query_end];
        // A user or a password takes room too, so it shows as a gap.
        (in_order && at as usize == self.text.len())
            .then(|| (core::mem::take(&mut self.text), Table::from_offsets(offsets)))
    }
}
