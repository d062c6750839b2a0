//! Removes dot segments (RFC 3986 5.2.4) in linear time and constant space.
//!
//! The RFC's algorithm goes forward, and takes back a segment that it wrote when it meets `..`.
//! That needs a buffer. This one goes backward, where a `..` only says "skip the next name", so a
//! counter is enough, and comparing two URIs needs no allocation. For `/a/b/../../c/./d`:
//!
//! | Segment, last first | Names to skip afterwards | Stays |
//! |---|---|---|
//! | `d` | 0 | yes |
//! | `.` | 0 | |
//! | `c` | 0 | yes |
//! | `..`, `..` | 1, 2 | |
//! | `b`, `a` | 1, 0 | |
//!
//! The result is `/c/d`. Three types do the work, each on top of the one before:
//!
//! 1. [`Unread`] gives the segments of the input, last first.
//! 2. [`Survivors`] keeps the counter, and gives the segments that stay.
//! 3. [`Reduced`] adds the slashes between them and what precedes them: the root, the `../` that a
//!    relative path could not remove, and a guard such as `./`.

#[cfg(feature = "alloc")]
use alloc::string::String;

use super::dot_segment::Dots;
use super::volume::volume_len;
use crate::text::chars::search::{find, rfind, slice, slice_from};
use crate::text::{Context, Cursor, Dialect, Raw};

/// The most that reducing adds to a path: a guard, and a slash after a last `..`.
pub const GROWTH: usize = 3;

/// The segments of a directory, which is empty or ends in a slash, and of a path after it.
///
/// `str::split` would do, but its searcher costs several times what these short scans do.
#[derive(Clone, Copy)]
struct Unread<'a> {
    directory: &'a str,
    path: Option<&'a str>,
}

impl<'a> Unread<'a> {
    /// The first segment, and the others.
    const fn split_first(mut self) -> Option<(&'a str, Unread<'a>)> {
        let Some(path) = self.path else { return None };
        let text = if self.directory.is_empty() { path } else { self.directory };
        let Some(slash) = find(text, 0, text.len(), b'/') else {
            return Some((text, Unread { directory: "", path: None }));
        };
        if self.directory.is_empty() {
            self.path = Some(slice_from(text, slash + 1));
        } else {
            self.directory = slice_from(text, slash + 1);
        }
        Some((slice(text, 0, slash), self))
    }

    const fn pop(&mut self) -> Option<&'a str> {
        let Some(path) = self.path else { return None };
        if let Some(slash) = rfind(path, 0, path.len(), b'/') {
            self.path = Some(slice(path, 0, slash));
            return Some(slice_from(path, slash + 1));
        }
        // The directory is next, without its last slash.
        let directory = take(&mut self.directory);
        self.path = if directory.is_empty() {
            None
        } else {
            Some(slice(directory, 0, directory.len() - 1))
        };
        Some(path)
    }
}

/// The segments that stay, last first.
#[derive(Clone, Copy)]
struct Survivors<'a> {
    segments: Unread<'a>,
    dots: Dots,
    /// The `..` segments that have not met their segment yet.
    parents: usize,
    /// No segment has been read yet.
    at_end: bool,
    /// The segment that was read last does not stay. Once all are read, that is the first of the
    /// path.
    has_dropped: bool,
}

impl<'a> Survivors<'a> {
    const fn next(&mut self) -> Option<&'a str> {
        while let Some(segment) = self.segments.pop() {
            let at_end = core::mem::replace(&mut self.at_end, false);
            let descent = self.dots.descent(segment);
            self.has_dropped = descent <= 0 || self.parents > 0;
            // A `..` adds a parent, and a name uses one up. A name that finds no parent stays.
            match self.parents.checked_add_signed(-descent) {
                Some(parents) => self.parents = parents,
                None => return Some(segment),
            }
            // A path that ends in a dot segment names a directory.
            if at_end {
                return Some("");
            }
        }
        None
    }
}

/// A path less its dot segments: `guard`, `root`, `parents` times `../`, and the survivors. It
/// gives those pieces, and the slashes between the survivors, last first.
#[derive(Clone, Copy)]
pub(crate) struct Reduced<'a> {
    guard: &'a str,
    root: &'a str,
    parents: usize,
    survivors: Survivors<'a>,
    /// A survivor has been given, so each further one needs a slash after it.
    has_begun: bool,
    /// The survivor whose slash has just been given.
    pending: Option<&'a str>,
}

impl<'a> Reduced<'a> {
    /// Reduces `directory`, which is empty or ends in a slash, followed by `path`.
    ///
    /// The path of a relative-path reference keeps its meaning against every base: leading `..`
    /// stay and it does not become empty. Any other path is reduced as the RFC says.
    pub(crate) const fn new(
        directory: &'a str,
        path: &'a str,
        context: Context,
        dots: Dots,
    ) -> Self {
        let segments = Unread { directory, path: Some(path) };
        let start = if directory.is_empty() { path } else { directory };
        let is_relative = !context.has_scheme && !matches!(start.as_bytes(), [] | [b'/', ..]);
        let reduced = if is_relative {
            Reduced::below("", segments, dots)
        } else {
            Reduced::without_leading_dots(segments, dots)
        };
        if context.has_authority { reduced } else { reduced.with_safe_start(context, is_relative) }
    }

    /// Sets the root aside. A path without a root loses its leading dot segments instead, by rules
    /// A and D of the RFC.
    const fn without_leading_dots(mut segments: Unread<'a>, dots: Dots) -> Self {
        while let Some((first, rest)) = segments.split_first() {
            let is_root = first.is_empty() && rest.path.is_some();
            if is_root {
                return Reduced::below("/", rest, dots);
            }
            if dots.count(first.as_bytes()) == 0 {
                break;
            }
            segments = rest;
        }
        Reduced::below("", segments, dots)
    }

    /// Decides how a path without an authority starts. That depends on the first segment that
    /// stays, so a copy of the survivors is read to its end.
    const fn with_safe_start(mut self, context: Context, is_relative: bool) -> Self {
        let mut survivors = self.survivors;
        let mut count = 0;
        let mut first = "";
        while let Some(segment) = survivors.next() {
            count += 1;
            first = segment;
        }
        if is_relative {
            self.parents = survivors.parents;
        } else if survivors.has_dropped {
            // A rootless path whose first segment goes keeps the slash that followed it.
            self.root = "/";
        }
        self.guard = if !self.root.is_empty() {
            let starts_with_two_slashes = first.is_empty() && count > 1;
            if starts_with_two_slashes { context.guard(b"//") } else { "" }
        } else if self.parents > 0 {
            ""
        } else if is_relative && first.is_empty() {
            // The path must neither become empty nor gain a root.
            "./"
        } else {
            context.guard(first.as_bytes())
        };
        self
    }

    /// Like [`new`](Self::new), after the authority of `server`. In a `file` URI, `..` stops at a
    /// drive or a share.
    pub(crate) const fn within(
        server: &Raw<'_>,
        context: Context,
        dialect: Dialect,
        directory: &'a str,
        path: &'a str,
        dots: Dots,
    ) -> Self {
        let start = if directory.is_empty() { path } else { directory };
        let len = if matches!(dialect, Dialect::File) { volume_len(server, start) } else { 0 };
        if len == 0 {
            return Reduced::new(directory, path, context, dots);
        }
        let (volume, rest) = start.split_at(len);
        let segments = if directory.is_empty() {
            Unread { directory, path: Some(rest) }
        } else {
            Unread { directory: rest, path: Some(path) }
        };
        Reduced::below(volume, segments, dots)
    }

    /// [`within`](Self::within) for `path` in the place of the path of `uri`.
    pub(crate) const fn of(uri: &Raw<'_>, path: &'a str, dots: Dots) -> Self {
        Reduced::within(uri, uri.table.context(), uri.facts().dialect, "", path, dots)
    }

    const fn below(root: &'a str, segments: Unread<'a>, dots: Dots) -> Self {
        let survivors = Survivors { segments, dots, parents: 0, at_end: true, has_dropped: false };
        Reduced { guard: "", root, parents: 0, survivors, has_begun: false, pending: None }
    }

    pub(crate) const fn next_piece(&mut self) -> Option<&'a str> {
        if let Some(segment) = self.pending.take() {
            return Some(segment);
        }
        Some(match self.survivors.next() {
            Some(segment) if !self.has_begun => {
                self.has_begun = true;
                segment
            }
            Some(segment) => {
                self.pending = Some(segment);
                "/"
            }
            None if self.parents > 0 => {
                self.parents -= 1;
                "../"
            }
            None if !self.root.is_empty() => take(&mut self.root),
            None if !self.guard.is_empty() => take(&mut self.guard),
            None => return None,
        })
    }

    /// Appends the result. The pieces are written backward, and then turned around.
    pub(crate) const fn write(mut self, out: &mut Cursor<'_>) {
        let start = out.len();
        while let Some(piece) = self.next_piece() {
            out.push_str(piece);
            if piece.len() > 1 {
                out.reverse(out.len() - piece.len(), out.len());
            }
        }
        out.reverse(start, out.len());
    }

    #[cfg(feature = "alloc")]
    pub(crate) fn into_string(self) -> String {
        let Unread { directory, path } = self.survivors.segments;
        let room = self.root.len() + directory.len() + path.map_or(0, str::len) + GROWTH;
        crate::text::sink::cursor::with_cursor(String::new(), room, |out| self.write(out)).0
    }

    /// The first segment that stays.
    pub(crate) fn first_segment(self) -> Option<&'a str> {
        let mut survivors = self.survivors;
        core::iter::from_fn(|| survivors.next()).last()
    }

    pub(crate) fn is_rooted(&self) -> bool {
        self.root.starts_with('/')
    }

    pub(crate) fn without_guard(self) -> Self {
        Reduced { guard: "", ..self }
    }
}

/// `mem::take` is no `const fn`.
const fn take<'a>(text: &mut &'a str) -> &'a str {
    let taken = *text;
    *text = "";
    taken
}
