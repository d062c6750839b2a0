//! The text and the table of a `Url`, and the one way to change them.

use alloc::borrow::Cow;
use alloc::string::String;
use core::ops::Range;

use crate::text::sink::scratch::ON_STACK;
use crate::text::{Component, Raw, Scratch, Sink, Table};

/// A browser's text, which need not be a valid URI, and its table.
#[derive(Clone)]
#[expect(missing_debug_implementations, reason = "it may hold secrets")]
pub struct StoredUrl {
    /// A constant borrows it.
    pub text: Cow<'static, str>,
    /// As in a URI, the path includes the `/.` that guards it. The end of the query may be
    /// `OPEN_END`, so read that offset through `raw`.
    pub table: Table,
}

/// What keeps a path that starts with `//` from being read as an authority.
const GUARD: &str = "/.";

/// The end of a query that another crate is writing to. It stands for the end of the text, wherever
/// that is. So the table stays right even if the writer is leaked, and never reports back.
const OPEN_END: u32 = u32::MAX;

impl StoredUrl {
    /// The table with these offsets. A wrong table can make an accessor panic, and nothing worse.
    #[must_use]
    pub const fn table(offsets: [u32; 7]) -> Table {
        Table::from_offsets(offsets)
    }

    #[inline]
    pub(super) const fn raw(&self) -> Raw<'_> {
        let text = match &self.text {
            Cow::Borrowed(text) => *text,
            Cow::Owned(text) => text.as_str(),
        };
        let mut table = self.table;
        if table.query_end == OPEN_END {
            table.query_end = text.len() as u32;
        }
        Raw { text, table }
    }

    /// Lets the query reach to the end of the text, so that anything may be appended to it. Returns
    /// the fragment with its `#`, which [`close_query`](Self::close_query) puts back.
    #[inline]
    pub(super) fn open_query(&mut self) -> String {
        self.settle();
        let text = self.text.to_mut();
        let fragment = text.split_off(self.table.query_end as usize);
        if self.table.path_end == self.table.query_end {
            text.push('?');
        }
        self.table.query_end = OPEN_END;
        fragment
    }

    /// Ends the open query here.
    #[inline]
    pub(super) fn close_query(&mut self, fragment: &str) {
        self.replace_fragment(|text| text.push_str(fragment));
    }

    /// Gives an open query a fixed end. Every edit starts with this.
    #[inline]
    fn settle(&mut self) {
        if self.table.query_end == OPEN_END {
            self.table.query_end = self.text.len() as u32;
        }
    }

    /// Where the path lies, without its guard. A browser's path has no `.` segment of its own.
    #[inline]
    pub(super) const fn path_range(&self) -> Range<usize> {
        let has_guard = !self.table.has_authority()
            && matches!(self.raw().path().as_bytes(), [b'/', b'.', b'/', b'/', ..]);
        let start = self.table.path_start as usize + if has_guard { GUARD.len() } else { 0 };
        start..self.table.path_end as usize
    }

    /// Replaces all from `start` to the end of `component`, and moves the offsets from there on.
    /// The scheme ends after its `:`, and the userinfo after its `@`.
    #[inline]
    pub(super) fn replace(&mut self, start: usize, component: Component, new: &str) {
        self.settle();
        let end = self.table.end_of(component);
        let text = self.text.to_mut();
        if end == text.len() {
            text.truncate(start);
            text.push_str(new);
        } else if start == end {
            text.insert_str(start, new);
        } else {
            text.replace_range(start..end, new);
        }
        check_size(text);
        self.table.move_end(component, start + new.len());
    }

    /// Replaces the path with what `write` appends to the text before it.
    #[inline]
    pub(super) fn replace_path(&mut self, write: impl FnOnce(&mut String)) {
        self.settle();
        let start = self.table.path_start as usize;
        let text = self.text.to_mut();
        let mut buffer = ON_STACK;
        let mut after = Scratch::unlimited(&mut buffer);
        after.push_str(&text[self.table.path_end as usize..]);
        text.truncate(start);
        write(text);
        let end = text.len();
        text.push_str(after.as_str());
        check_size(text);
        self.table.move_end(Component::Path, end);
        if !self.table.has_authority() {
            self.mend_guard(start);
        }
    }

    /// Keeps the first `kept` bytes of the path, and adds `new` to them.
    #[inline]
    pub(super) fn replace_end_of_path(&mut self, kept: usize, new: &str) {
        let path = self.path_range();
        self.replace(path.start + kept, Component::Path, new);
        if !self.table.has_authority() {
            self.mend_guard(path.start);
        }
    }

    /// Gives the path that starts at `start` a guard if it needs one, and else none.
    pub(super) fn mend_guard(&mut self, start: usize) {
        let path = &self.text[start..self.table.path_end as usize];
        let guard = self.table.context().guard(path.as_bytes());
        // Most edits leave the guard as it is, and must not pay for a copy of the path.
        if guard.len() != start - self.table.path_start as usize {
            let guarded = [guard, path].concat();
            self.replace(self.table.path_start as usize, Component::Path, &guarded);
        }
    }

    /// Replaces the fragment and its `#`.
    #[inline]
    pub(super) fn replace_fragment(&mut self, write: impl FnOnce(&mut String)) {
        self.settle();
        let text = self.text.to_mut();
        text.truncate(self.table.query_end as usize);
        write(text);
        check_size(text);
    }
}

/// Several setters cannot return an error, and an offset has 32 bits.
#[inline]
fn check_size(text: &str) {
    assert!(text.len() < OPEN_END as usize, "a URL cannot be longer than 4 GiB");
}
