//! The builder's steps for the path.

use alloc::string::String;
use core::fmt::Display;
use core::ops::{Bound, Range, RangeBounds};

use super::Builder;
use super::draft::Draft;
use super::growing::{Growing, ValueRole};
use crate::ops::path::dot_segment::{SEGMENTS, check_segment, check_segments};
use crate::parse::grammar::check_component;
use crate::text::layout::parts::cut;
use crate::text::percent::push_encoded;
use crate::text::{Component, Error, ErrorKind, Set};
use crate::value::{Charset, Form};

impl<C: Charset, F: Form> Builder<C, F> {
    /// Replaces the whole path by plain text. After a host, the path must be empty or start with
    /// `/`.
    ///
    /// The `/`, `;` and `..` of the text keep their meaning. For a value from outside, use
    /// [`push_segment`](Self::push_segment) or [`append_path`](Self::append_path).
    ///
    /// # Example: go to another page of a site
    ///
    /// ```
    /// # use uri_runtime::*;
    /// let page = Uri::parse("https://example.com/a?b")?;
    /// assert_eq!(
    ///     page.to_builder().path("/my files/1%").build()?,
    ///     "https://example.com/my%20files/1%25?b"
    /// );
    /// # Ok::<(), Error>(())
    /// ```
    #[inline]
    pub fn path(self, path: impl AsRef<str>) -> Self {
        self.plain(Component::Path, path.as_ref(), &Set::PATH)
    }

    /// Replaces the whole path by text that is escaped already.
    ///
    /// # Example: forward the path of a request
    ///
    /// ```
    /// # use uri_runtime::*;
    /// let upstream = Uri::parse("http://localhost")?.to_builder();
    /// assert_eq!(upstream.encoded_path("/a%2Fb").build()?, "http://localhost/a%2Fb");
    /// # Ok::<(), Error>(())
    /// ```
    #[doc(alias("set_path"))]
    pub fn encoded_path(self, path: impl AsRef<str>) -> Self {
        self.encoded(Component::Path, path.as_ref())
    }

    /// Adds exactly one segment to the path, whether or not the path ends in `/`. A `/` in the
    /// value is escaped. The values `.` and `..` are errors, and so is an empty value.
    ///
    /// # Example: put a name from a user into a path
    ///
    /// ```
    /// # use uri_runtime::Uri;
    /// let users = Uri::parse("https://example.com/users?full=1")?;
    /// let user = users.to_builder().push_segment("a/b").push_segment(7).build()?;
    /// assert_eq!(user, "https://example.com/users/a%2Fb/7?full=1");
    /// # Ok::<(), uri_runtime::Error>(())
    /// ```
    #[doc(alias("push"))]
    #[inline]
    pub fn push_segment(self, segment: impl Display) -> Self {
        self.push_segments([segment])
    }

    /// Adds one segment for each item, as [`push_segment`](Self::push_segment) does.
    ///
    /// # Example: add several segments
    ///
    /// ```
    /// # use uri_runtime::*;
    /// let api = Uri::parse("https://example.com/v1/")?.to_builder();
    /// assert_eq!(
    ///     api.push_segments(["users", "a/b"]).build()?,
    ///     "https://example.com/v1/users/a%2Fb"
    /// );
    /// # Ok::<(), Error>(())
    /// ```
    #[doc(alias("extend"))]
    #[inline]
    pub fn push_segments(self, segments: impl IntoIterator<Item: Display>) -> Self {
        self.step(|draft| {
            let unicode = draft.unicode;
            for segment in segments {
                push_segment(draft.next_segment(false), &segment, unicode)?;
            }
            Ok(())
        })
    }

    /// Replaces the segments in `range` by `segments`, which are escaped and checked as by
    /// [`push_segment`](Self::push_segment). An empty range inserts, and an empty list removes.
    ///
    /// The positions are those of [`path_segments`](crate::View::path_segments). A range that goes
    /// beyond them is an error. Each call reads the whole path.
    ///
    /// # Example: change the version of an API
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
            let mut new = Growing::with_room(0);
            for segment in segments {
                new.push_str("/");
                push_segment(&mut new, &segment, draft.unicode)?;
            }
            draft.splice((range.start_bound().cloned(), range.end_bound().cloned()), &new)
        })
    }

    /// Like [`push_segment`](Self::push_segment), for text that is escaped already. The text may
    /// have `;` parameters.
    ///
    /// # Example: add a segment with a parameter
    ///
    /// ```
    /// # use uri_runtime::*;
    /// let folder = Uri::parse("ftp://example.com/pub")?.to_builder();
    /// assert_eq!(
    ///     folder.push_encoded_segment("a%20b;type=i").build()?,
    ///     "ftp://example.com/pub/a%20b;type=i"
    /// );
    /// # Ok::<(), Error>(())
    /// ```
    pub fn push_encoded_segment(self, segment: impl AsRef<str>) -> Self {
        let segment = segment.as_ref();
        self.step(|draft| {
            if let Some(at) = segment.find('/') {
                return Err(Error::at(ErrorKind::InvalidCharacter, Component::Path, at).found('/'));
            }
            check_segment(segment.as_bytes())?;
            draft.append_encoded(segment, Growing::push_str)
        })
    }

    /// Adds the segments of a plain path. Exactly one `/` joins it to the old path, whichever of
    /// the two has a slash there. A `.` or `..` segment is an error.
    ///
    /// An empty text adds nothing, not even a `/`. For a slash at the end, use
    /// [`trailing_slash`](Self::trailing_slash).
    ///
    /// # Example: put a file's path under a base
    ///
    /// ```
    /// # use uri_runtime::*;
    /// let files = || Uri::parse("https://example.com/files").map(|base| base.to_builder());
    /// assert_eq!(
    ///     files()?.append_path("/a b/c.txt").build()?,
    ///     "https://example.com/files/a%20b/c.txt"
    /// );
    /// assert_eq!(files()?.append_path("").build()?, "https://example.com/files");
    /// assert!(files()?.append_path("../secret").build().is_err());
    /// # Ok::<(), Error>(())
    /// ```
    pub fn append_path(self, path: impl AsRef<str>) -> Self {
        self.step(|draft| {
            let mut encoded = String::new();
            push_encoded(&mut encoded, path.as_ref(), &SEGMENTS, draft.unicode);
            draft.path.has_plain_structure = true;
            draft.append_encoded(&encoded, Growing::push_segments)
        })
    }

    /// Like [`append_path`](Self::append_path), for text that is escaped already. It takes the path
    /// of what [`strip_prefix`](crate::View::strip_prefix) gives, and drops the `./` that guards a
    /// colon there.
    ///
    /// # Example: forward a request below a prefix
    ///
    /// ```
    /// # use uri_runtime::*;
    /// let upstream = Uri::parse("http://localhost/api/")?.to_builder();
    /// assert_eq!(
    ///     upstream.append_encoded_path("/a%2Fb/c").build()?,
    ///     "http://localhost/api/a%2Fb/c"
    /// );
    /// # Ok::<(), Error>(())
    /// ```
    pub fn append_encoded_path(self, path: impl AsRef<str>) -> Self {
        self.step(|draft| {
            let path = path.as_ref();
            let guard = if has_guard_for_colon(path) { "./".len() } else { 0 };
            let appended = draft.append_encoded(&path[guard..], Growing::push_str);
            appended.map_err(|error| error.shifted(guard))
        })
    }

    /// Removes the last segment and the slashes around it. Both `/a/b` and `/a/b/` become `/a`, and
    /// `/a` becomes `/`.
    ///
    /// # Example: go up one level
    ///
    /// ```
    /// # use uri_runtime::*;
    /// let page = Uri::parse("https://example.com/a/b/")?;
    /// assert_eq!(page.to_builder().pop_segment().build()?, "https://example.com/a");
    /// # Ok::<(), Error>(())
    /// ```
    pub fn pop_segment(self) -> Self {
        self.trailing_slash(false).edit(|draft| {
            let path = &mut draft.path;
            let len = match path.as_str().rfind('/') {
                Some(0) => "/".len(),
                Some(slash) => slash,
                None => 0,
            };
            path.truncate(len);
        })
    }

    /// Adds a `/` at the end of the path, or removes all slashes there. The path `/` keeps its
    /// slash.
    ///
    /// # Example: make a base that links can be resolved against
    ///
    /// ```
    /// # use uri_runtime::*;
    /// let api =
    ///     Uri::parse("https://example.com/v1")?.to_builder().trailing_slash(true).build()?;
    /// assert_eq!(api.resolve("users")?, "https://example.com/v1/users");
    /// # Ok::<(), Error>(())
    /// ```
    #[doc(alias("pop_if_empty"))]
    pub fn trailing_slash(self, wanted: bool) -> Self {
        self.edit(|draft| {
            let path = &mut draft.path;
            if !wanted {
                let root = usize::from(path.as_str().starts_with('/'));
                path.truncate(path.as_str().trim_end_matches('/').len().max(root));
            } else if path.last() != Some(b'/') {
                path.push_str("/");
            }
        })
    }
}

#[inline]
fn push_segment(path: &mut Growing, segment: &impl Display, unicode: bool) -> Result<(), Error> {
    check_segment(path.push_value(segment, &ValueRole::SEGMENT, unicode)?.as_bytes())
}

impl Draft {
    /// The path, ready for another segment. An empty path gets a root that stays only after a host,
    /// unless the segment comes `from_root`.
    #[inline]
    fn next_segment(&mut self, from_root: bool) -> &mut Growing {
        let path = &mut self.path;
        if path.last().is_none() {
            self.path_floats = !from_root;
        }
        if path.last() != Some(b'/') {
            path.push_str("/");
        }
        path
    }

    /// Replaces the segments in `positions`. `new` has the new segments, each after a slash.
    #[inline]
    fn splice(
        &mut self,
        positions: (Bound<usize>, Bound<usize>),
        new: &Growing,
    ) -> Result<(), Error> {
        let path = &mut self.path;
        let was_empty = path.as_str().is_empty();
        let is_rootless = !was_empty && !path.as_str().starts_with('/');
        // For now, a slash precedes every segment, even the first of a rootless path.
        if is_rootless {
            path.replace_start(0, "/");
        }
        let old = path.take();
        let outside = Error::new(ErrorKind::SegmentOutOfRange).within(Component::Path);
        let replaced = bytes_of_segments(old.as_str(), positions).ok_or(outside)?;

        path.push_from(&old, 0..replaced.start);
        path.push_from(new, 0..new.len());
        path.push_from(&old, replaced.end..old.len());
        match path.as_str().as_bytes() {
            // A path that had a root keeps it.
            [] if !was_empty && !is_rootless => path.push_str("/"),
            [] => {}
            // A rootless path must not gain a root, so an empty first segment gets `./`.
            [_, b'/', ..] if is_rootless => path.replace_start(0, "."),
            _ if is_rootless => path.replace_start("/".len(), ""),
            _ => self.path_floats |= was_empty,
        }
        Ok(())
    }

    /// Checks the encoded segments of `path`, and lets `push` append them.
    fn append_encoded(&mut self, path: &str, push: fn(&mut Growing, &str)) -> Result<(), Error> {
        check_component(path, Component::Path, self.unicode)?;
        let segments = path.strip_prefix('/').unwrap_or(path);
        if !segments.is_empty() {
            check_segments(segments.as_bytes())?;
        }
        if !path.is_empty() {
            push(self.next_segment(path.starts_with('/')), segments);
        }
        Ok(())
    }
}

/// Where the segments in `positions` lie in `path`, each with the slash before it.
#[inline]
fn bytes_of_segments(
    path: &str,
    (first, last): (Bound<usize>, Bound<usize>),
) -> Option<Range<usize>> {
    // The position after the last segment is the end of the path.
    let offset_of = |position: usize| {
        let slashes = path.bytes().enumerate().filter(|&(_, byte)| byte == b'/');
        slashes.map(|(at, _)| at).chain([path.len()]).nth(position)
    };
    let start = match first {
        Bound::Included(first) => offset_of(first)?,
        Bound::Excluded(before) => offset_of(before.saturating_add(1))?,
        Bound::Unbounded => 0,
    };
    let end = match last {
        Bound::Included(last) => offset_of(last.saturating_add(1))?,
        Bound::Excluded(after) => offset_of(after)?,
        Bound::Unbounded => path.len(),
    };
    (start <= end).then_some(start..end)
}

/// Whether `path` starts with `./` and a segment that holds a colon, escaped or not.
fn has_guard_for_colon(path: &str) -> bool {
    let Some(rest) = path.strip_prefix("./") else { return false };
    let (segment, _) = cut(rest, '/');
    segment.contains(':') || segment.contains("%3A") || segment.contains("%3a")
}
