//! The representation of a `Url`, and the primitive edits that all setters are built on.
//!
//! A `Url` is one string and a table of the offsets of its components. An edit replaces one range
//! of the string and shifts the offsets after it. For example, replacing the host of
//! `https://a/x?y` with `abc` moves the end of the host and every later offset by two bytes.
//! Nothing is parsed again.
//!
//! One case needs care. In a URL without an authority, a path that starts with `//` would be
//! mistaken for a host. Such a path is stored behind the *guard* `/.`, as in `s:/.//a`, whose path
//! is `//a`. Edits add and remove the guard as needed.

use alloc::borrow::Cow;
use alloc::string::String;
use core::ops::Range;

use crate::text::sink::scratch::ON_STACK;
use crate::text::{Component, Raw, Scratch, Sink, Table};

/// A URL as a browser writes it, which need not be a valid URI, and the offsets of its components.
#[derive(Clone)]
#[expect(missing_debug_implementations, reason = "it may hold secrets")]
pub struct StoredUrl {
    /// The URL's string. It is borrowed if the `Url` is a constant, until the first edit.
    pub text: Cow<'static, str>,
    /// The offsets. As in a URI, the path's range includes its `/.` guard. `query_end` may be
    /// `OPEN_END`, so get that offset from `raw` instead of reading it here.
    pub table: Table,
}

/// The prefix that keeps a path that starts with `//` from being parsed as an authority.
const GUARD: &str = "/.";

/// The value of `query_end` while the `form_urlencoded` serializer is appending to the query. It
/// means "the end of the string, wherever that is now". This keeps the table correct even if the
/// serializer is leaked and never tells us that it has finished.
const OPEN_END: u32 = u32::MAX;

impl StoredUrl {
    /// Builds a table from its offsets, for the expansion of `url!`. This is safe to expose,
    /// because the worst that a wrong table can do is make an accessor panic.
    #[must_use]
    pub const fn table(offsets: [u32; 7]) -> Table {
        Table::from_offsets(offsets)
    }

    /// Returns the string and its table, with `OPEN_END` replaced by the real offset.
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

    /// Makes the query extend to the end of the string, so that whatever is appended becomes part
    /// of it. Returns the fragment including its `#`, for [`close_query`](Self::close_query) to put
    /// back.
    #[inline]
    pub(super) fn open_query(&mut self) -> String {
        self.resolve_open_end();
        let text = self.text.to_mut();
        let fragment = text.split_off(self.table.query_end as usize);
        if self.table.path_end == self.table.query_end {
            text.push('?');
        }
        self.table.query_end = OPEN_END;
        fragment
    }

    /// Ends the open query at the current end of the string, and appends `fragment`.
    #[inline]
    pub(super) fn close_query(&mut self, fragment: &str) {
        self.replace_fragment(|text| text.push_str(fragment));
    }

    /// Replaces `OPEN_END` with the real offset. Every edit starts with this, since a leaked
    /// serializer may have left the query open.
    #[inline]
    fn resolve_open_end(&mut self) {
        if self.table.query_end == OPEN_END {
            self.table.query_end = self.text.len() as u32;
        }
    }

    /// Returns the range of the path without its guard. A browser removes all `.` segments from a
    /// path, so a leading `/.//` can only be a guard.
    #[inline]
    pub(super) const fn path_range(&self) -> Range<usize> {
        let has_guard = !self.table.has_authority()
            && matches!(self.raw().path().as_bytes(), [b'/', b'.', b'/', b'/', ..]);
        let start = self.table.path_start as usize + if has_guard { GUARD.len() } else { 0 };
        start..self.table.path_end as usize
    }

    /// Replaces everything from `start` to the end of `component` with `new`, and shifts the later
    /// offsets to match. For this purpose, the scheme ends after its `:`, and the userinfo after
    /// its `@`.
    #[inline]
    pub(super) fn replace(&mut self, start: usize, component: Component, new: &str) {
        self.resolve_open_end();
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
        self.resolve_open_end();
        let start = self.table.path_start as usize;
        let text = self.text.to_mut();
        // Set the query and the fragment aside, so that `write` can append to the string.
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
            self.update_guard(start);
        }
    }

    /// Keeps the first `kept` bytes of the path, and adds `new` to them.
    #[inline]
    pub(super) fn replace_end_of_path(&mut self, kept: usize, new: &str) {
        let path = self.path_range();
        self.replace(path.start + kept, Component::Path, new);
        if !self.table.has_authority() {
            self.update_guard(path.start);
        }
    }

    /// Adds or removes the guard, depending on whether the path needs one. `start` is where the
    /// path proper starts, after any guard that it has now.
    pub(super) fn update_guard(&mut self, start: usize) {
        let path = &self.text[start..self.table.path_end as usize];
        let guard = self.table.context().guard(path.as_bytes());
        // Most edits leave the guard as it is, and must not pay for a copy of the path.
        if guard.len() != start - self.table.path_start as usize {
            let guarded = [guard, path].concat();
            self.replace(self.table.path_start as usize, Component::Path, &guarded);
        }
    }

    /// Replaces the fragment and its `#` with what `write` appends to the string.
    #[inline]
    pub(super) fn replace_fragment(&mut self, write: impl FnOnce(&mut String)) {
        self.resolve_open_end();
        let text = self.text.to_mut();
        text.truncate(self.table.query_end as usize);
        write(text);
        check_size(text);
    }
}

/// Panics if `text` is too long for 32-bit offsets. This cannot be an error, because the signatures
/// of several setters have no way to return one.
#[inline]
fn check_size(text: &str) {
    assert!(text.len() < OPEN_END as usize, "a URL cannot be longer than 4 GiB");
}
