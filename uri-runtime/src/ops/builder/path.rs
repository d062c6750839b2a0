//! The builder's steps for the path.

use alloc::borrow::Cow;
use alloc::format;
use alloc::string::String;
use core::fmt::Display;
use core::ops::{Bound, RangeBounds};

use super::Builder;
use super::draft::{Draft, push_value};
use super::store::Tail;
use crate::ops::path::segment::{SEGMENTS, check_segment, check_segments};
use crate::text::component::Component;
use crate::text::error::{Error, ErrorKind};
use crate::text::grammar::check_component;
use crate::text::percent::push_encoded;
use crate::text::set::Set;
use crate::text::vector::BLOCK;
use crate::value::kind::{Charset, Form};

impl<C: Charset, F: Form> Builder<C, F> {
    /// Sets the whole path. Its `/`, `;` and dot segments are structure: for a value from outside,
    /// use [`push_segment`](Self::push_segment) or [`append_path`](Self::append_path).
    #[inline]
    pub fn path(self, path: impl AsRef<str>) -> Self {
        self.edit(|draft| draft.set_whole(Component::Path, path.as_ref(), &Set::PATH))
    }

    /// Sets the whole path from encoded text.
    #[doc(alias("set_path"))]
    pub fn encoded_path(self, path: impl AsRef<str>) -> Self {
        self.encoded(Component::Path, path.as_ref())
    }

    /// Adds exactly one segment, whether or not the path ends in `/`. An empty segment, `.` and
    /// `..` are errors.
    ///
    /// ```
    /// # use uri_runtime::Uri;
    /// let users = Uri::parse("https://example.com/users?full=1")?;
    /// let user = users.to_builder().push_segment("a/b").push_segment(7).build()?;
    /// assert_eq!(user, "https://example.com/users/a%2Fb/7?full=1");
    /// # Ok::<(), uri_runtime::Error>(())
    /// ```
    #[inline]
    #[doc(alias("push"))]
    pub fn push_segment(self, segment: impl Display) -> Self {
        self.push_segments([segment])
    }

    /// Adds one segment for each of `segments`, as [`push_segment`](Self::push_segment) does.
    #[doc(alias("extend"))]
    #[inline]
    pub fn push_segments(self, segments: impl IntoIterator<Item: Display>) -> Self {
        self.step(|draft| draft.push_segments(segments.into_iter()))
    }

    /// Replaces the segments in `range` by `segments`, which are taken as by
    /// [`push_segment`](Self::push_segment). An empty range inserts, and no segments remove.
    ///
    /// Positions are those of [`path_segments`](crate::View::path_segments). A range that is not
    /// within them is an error. This step reads the whole path.
    ///
    /// ```
    /// # use uri_runtime::Uri;
    /// let old = Uri::parse("https://example.com/v1/users/7")?;
    /// let new = old.to_builder().splice_segments(..1, ["api", "v2"]).build()?;
    /// assert_eq!(new, "https://example.com/api/v2/users/7");
    /// # Ok::<(), uri_runtime::Error>(())
    /// ```
    #[doc(alias("pop"))]
    pub fn splice_segments(
        self,
        range: impl RangeBounds<usize>,
        segments: impl IntoIterator<Item: Display>,
    ) -> Self {
        self.step(|draft| {
            let set = draft.set_for_value(Component::Path, Set::SEGMENT);
            let mut new = String::with_capacity(draft.store.len_of(Component::Path) + 2 * BLOCK);
            for value in segments {
                new.push('/');
                let start = new.len();
                push_value(&mut new, &value, &set, draft.unicode, Component::Path)?;
                check_segment(&new.as_bytes()[start..])?;
            }
            draft.splice((range.start_bound().cloned(), range.end_bound().cloned()), new)
        })
    }

    /// Like [`push_segment`](Self::push_segment), from encoded text, which may have `;` parameters.
    pub fn push_encoded_segment(self, segment: impl AsRef<str>) -> Self {
        let segment = segment.as_ref();
        self.step(|draft| {
            if let Some(at) = segment.find('/') {
                return Err(Error::at(ErrorKind::InvalidCharacter, Component::Path, at).found('/'));
            }
            check_segment(segment.as_bytes())?;
            draft.append_encoded(segment)
        })
    }

    /// Adds the segments of `path`, whether or not it starts, or the old path ends, with `/`. Dot
    /// segments are errors.
    pub fn append_path(self, path: impl AsRef<str>) -> Self {
        self.step(|draft| {
            let mut encoded = String::new();
            let set = draft.set_for_value(Component::Path, SEGMENTS).with("/");
            draft.plain_of(Component::Path).has_structure = true;
            push_encoded(&mut encoded, path.as_ref(), &set, draft.unicode);
            draft.append_encoded(&encoded)
        })
    }

    /// Like [`append_path`](Self::append_path), from encoded text.
    pub fn append_encoded_path(self, path: impl AsRef<str>) -> Self {
        self.step(|draft| draft.append_encoded(path.as_ref()))
    }

    /// Removes the last segment and the slashes around it: `/a/b` and `/a/b/` become `/a`, and `/a`
    /// becomes `/`.
    pub fn pop_segment(self) -> Self {
        self.trailing_slash(false).edit(|draft| {
            draft.store.edit(Component::Path, |path| {
                path.truncate(path.rfind('/').map_or(0, |slash| slash.max(1)))
            });
            draft.values_have_moved(Component::Path);
        })
    }

    /// Adds or removes the `/` at the end of the path. The root, `/`, keeps it.
    #[doc(alias("pop_if_empty"))]
    pub fn trailing_slash(self, wanted: bool) -> Self {
        self.edit(|draft| {
            draft.store.edit(Component::Path, |path| {
                if !wanted {
                    let root = usize::from(path.starts_with('/'));
                    path.truncate(path.trim_end_matches('/').len().max(root));
                } else if !path.ends_with('/') {
                    path.buffer.push('/');
                }
            });
        })
    }
}

impl Draft {
    /// Makes the path ready for another segment, and lets `write` append it.
    #[inline]
    fn extend_path<R>(&mut self, from_root: bool, write: impl FnOnce(&mut Tail<'_>) -> R) -> R {
        self.store.edit(Component::Path, |path| {
            if path.is_empty() {
                self.path_floats = !from_root;
            }
            if !path.ends_with('/') {
                path.buffer.push('/');
            }
            write(path)
        })
    }

    #[inline]
    fn push_segments(&mut self, mut segments: impl Iterator<Item: Display>) -> Result<(), Error> {
        let Some(mut segment) = segments.next() else { return Ok(()) };
        let (unicode, set) = (self.unicode, self.set_for_value(Component::Path, Set::SEGMENT));
        self.extend_path(false, |path| {
            loop {
                let start = path.buffer.len();
                push_value(path.buffer, &segment, &set, unicode, Component::Path)?;
                check_segment(&path.buffer.as_bytes()[start..])?;
                let Some(next) = segments.next() else { return Ok(()) };
                path.buffer.push('/');
                segment = next;
            }
        })
    }

    /// `path` has the new segments, each after a slash.
    #[inline]
    fn splice(
        &mut self,
        (first, last): (Bound<usize>, Bound<usize>),
        mut path: String,
    ) -> Result<(), Error> {
        let old = self.store.get(Component::Path).unwrap_or("");
        let (was_empty, is_rooted) = (old.is_empty(), old.is_empty() || old.starts_with('/'));
        let rooted = if is_rooted { Cow::Borrowed(old) } else { format!("/{old}").into() };
        // The offset of the slash before a segment. The last position is the end.
        let at = |position: usize| {
            rooted
                .bytes()
                .chain([b'/'])
                .enumerate()
                .filter(|&(_, byte)| byte == b'/')
                .nth(position)
                .map(|(at, _)| at)
        };
        let start = match first {
            Bound::Included(first) => at(first),
            Bound::Excluded(before) => at(before.saturating_add(1)),
            Bound::Unbounded => Some(0),
        };
        let end = match last {
            Bound::Included(last) => at(last.saturating_add(1)),
            Bound::Excluded(after) => at(after),
            Bound::Unbounded => Some(rooted.len()),
        };
        let outside = Error::new(ErrorKind::SegmentOutOfRange).within(Component::Path);
        let (start, end) = start.zip(end).filter(|(start, end)| start <= end).ok_or(outside)?;
        path.insert_str(0, &rooted[..start]);
        path.push_str(&rooted[end..]);
        let pieces = match (is_rooted, path.as_str()) {
            (true, "") if !was_empty => ["/", ""],
            (true, path) | (false, path @ "") => ["", path],
            // A rootless path must not gain a root.
            (false, path) if path.starts_with("//") => [".", path],
            (false, path) => ["", &path[1..]],
        };
        self.path_floats |= was_empty && !path.is_empty();
        self.store.set(Component::Path, |out| out.extend(pieces));
        self.values_have_moved(Component::Path);
        Ok(())
    }

    #[inline]
    fn append_encoded(&mut self, path: &str) -> Result<(), Error> {
        check_component(path, Component::Path, self.unicode)?;
        let segments = path.strip_prefix('/').unwrap_or(path);
        if !segments.is_empty() {
            check_segments(segments.as_bytes())?;
        }
        if !path.is_empty() {
            self.extend_path(path.starts_with('/'), |path| path.buffer.push_str(segments));
        }
        Ok(())
    }
}
