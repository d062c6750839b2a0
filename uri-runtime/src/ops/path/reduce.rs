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
    at_end: bool,
    dropped_last: bool,
}

impl<'a> Survivors<'a> {
    const fn next(&mut self) -> Option<&'a str> {
        while let Some(segment) = self.segments.pop() {
            let at_end = core::mem::replace(&mut self.at_end, false);
            let descent = self.dots.descent(segment);
            self.dropped_last = descent <= 0 || self.parents > 0;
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
        let mut segments = Unread { directory, path: Some(path) };
        let start = if directory.is_empty() { path } else { directory };
        let is_relative = !context.has_scheme && !matches!(start.as_bytes(), [] | [b'/', ..]);
        let mut had_root = false;
        while !is_relative
            && !had_root
            && let Some((first, rest)) = segments.split_first()
        {
            had_root = first.is_empty() && rest.path.is_some();
            // Rules A and D of the RFC: a rootless path loses its leading dot segments.
            if !had_root && dots.count(first.as_bytes()) == 0 {
                break;
            }
            segments = rest;
        }
        let mut reduced = Reduced::below(if had_root { "/" } else { "" }, segments, dots);
        if context.has_authority {
            return reduced;
        }

        // Without an authority, how the result starts depends on the first segment that stays.
        let mut probe = reduced.survivors;
        let mut count = 0;
        let mut first = "";
        while let Some(segment) = probe.next() {
            count += 1;
            first = segment;
        }
        if is_relative {
            reduced.parents = probe.parents;
        } else if probe.dropped_last {
            // A rootless path whose first segment goes keeps the slash that followed it.
            reduced.root = "/";
        }
        reduced.guard = match (reduced.root.is_empty(), first.is_empty()) {
            (false, true) if count > 1 => context.guard(b"//"),
            (true, true) if is_relative && reduced.parents == 0 => "./",
            (true, _) if reduced.parents == 0 => context.guard(first.as_bytes()),
            _ => "",
        };
        reduced
    }

    /// Like [`new`](Self::new), after the authority of `server`. In a `file` URI, `..` stops at a
    /// drive or a share.
    pub(crate) const fn within(
        (context, dialect, server): (Context, Dialect, &Raw<'_>),
        directory: &'a str,
        path: &'a str,
        dots: Dots,
    ) -> Self {
        let start = if directory.is_empty() { path } else { directory };
        let len = if matches!(dialect, Dialect::File) { volume_len(server, start) } else { 0 };
        let (root, rest) = start.split_at(len);
        let segments = match (root.is_empty(), directory.is_empty()) {
            (true, _) => return Reduced::new(directory, path, context, dots),
            (false, true) => Unread { directory, path: Some(rest) },
            (false, false) => Unread { directory: rest, path: Some(path) },
        };
        Reduced::below(root, segments, dots)
    }

    /// [`within`](Self::within) for `path` in the place of the path of `uri`.
    pub(crate) const fn of(uri: &Raw<'_>, path: &'a str, dots: Dots) -> Self {
        Reduced::within((uri.table.context(), uri.facts().dialect, uri), "", path, dots)
    }

    const fn below(root: &'a str, segments: Unread<'a>, dots: Dots) -> Self {
        let survivors = Survivors { segments, dots, parents: 0, at_end: true, dropped_last: false };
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
