//! The builder methods for the path.
//!
//! The methods that add segments are meant for untrusted values, so they reject `.` and `..`, which
//! would lead to another place than the caller intended. Only `path` and `encoded_path`, which
//! replace the whole path, accept dot segments.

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
    /// Replaces the whole path with plain text, which is percent-encoded as needed. If the URI has
    /// a host, the path must be empty or start with `/`.
    ///
    /// Any `/`, `;` or `..` in the text keeps its special meaning. For untrusted input, use
    /// [`push_segment`](Self::push_segment) or [`append_path`](Self::append_path) instead.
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

    /// Replaces the whole path with text that is already percent-encoded.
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

    /// Appends exactly one segment to the path. This is the safe way to put an untrusted value into
    /// a path.
    ///
    /// The value is percent-encoded, including any `/` in it. A slash is written before the segment
    /// unless the path already ends in one. The values `.` and `..` and the empty string are
    /// errors, because they would make the URI point somewhere else.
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
    ///
    /// # Example: start from an empty path
    ///
    /// The first segment of an empty path gets a leading slash only if the URI has a host. It does
    /// not matter whether you set the host before or after the segment.
    ///
    /// ```
    /// # use uri_runtime::UriRef;
    /// assert_eq!(UriRef::builder().push_segment("a").build()?, "a");
    /// assert_eq!(UriRef::builder().push_segment("a").host("host").build()?, "//host/a");
    /// # Ok::<(), uri_runtime::Error>(())
    /// ```
    #[doc(alias("push"))]
    #[inline]
    pub fn push_segment(self, segment: impl Display) -> Self {
        self.push_segments([segment])
    }

    /// Appends one segment for each item, as if by calling [`push_segment`](Self::push_segment)
    /// repeatedly.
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

    /// Replaces a range of the path's segments with new ones, much like `Vec::splice`.
    ///
    /// `range` counts segments as [`path_segments`](crate::View::path_segments) yields them,
    /// starting at 0. A range that is out of bounds is an error. The new segments are encoded and
    /// checked as in [`push_segment`](Self::push_segment).
    ///
    /// Each call takes time proportional to the length of the whole path.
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
    ///
    /// # Example: insert and remove segments
    ///
    /// Use an empty range to insert, and an empty list to remove.
    ///
    /// ```
    /// # use uri_runtime::UriRef;
    /// let link = UriRef::parse("/a/b")?;
    /// assert_eq!(link.to_builder().splice_segments(1..1, ["x"]).build()?, "/a/x/b");
    /// assert_eq!(link.to_builder().splice_segments(..1, [""; 0]).build()?, "/b");
    /// # Ok::<(), uri_runtime::Error>(())
    /// ```
    #[doc(alias("pop"))]
    pub fn splice_segments(
        self,
        range: impl RangeBounds<usize>,
        segments: impl IntoIterator<Item: Display>,
    ) -> Self {
        self.step(|draft| {
            let mut new = Growing::with_capacity(0);
            for segment in segments {
                new.push_str("/");
                push_segment(&mut new, &segment, draft.unicode)?;
            }
            draft.splice((range.start_bound().cloned(), range.end_bound().cloned()), &new)
        })
    }

    /// Appends one segment that is already percent-encoded. The segment may include `;` parameters.
    ///
    /// A `/` in the text is an error. As in [`push_segment`](Self::push_segment), so are an empty
    /// segment, `.` and `..`, even if the dots are escaped.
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

    /// Appends several segments, which are given as a plain path such as `docs/a b.txt`.
    ///
    /// Each `/` in the text separates two segments, and the segments are percent-encoded as needed.
    /// A `.` or `..` segment is an error. Exactly one slash joins the text to the existing path, so
    /// appending `b` or `/b` to `/a` or `/a/` always gives `/a/b`.
    ///
    /// An empty string appends nothing, not even a slash. To end the path in a slash, use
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
            draft.path.has_plain_delimiters = true;
            draft.append_encoded(&encoded, Growing::push_segments)
        })
    }

    /// Appends several segments that are already percent-encoded. This is otherwise the same as
    /// [`append_path`](Self::append_path).
    ///
    /// You can pass it the path of a reference that [`strip_prefix`](crate::View::strip_prefix)
    /// returned. That method returns `./Help:A` in place of `Help:A`, so that `Help` is not
    /// mistaken for a scheme. A leading `./` is therefore dropped if the segment after it contains
    /// a colon. Any other `.` segment is an error. That includes the `.//x` that `strip_prefix`
    /// returns for `/app//x` under `/app`, where a doubled slash follows the prefix.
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
    ///
    /// # Example: a leading `./`
    ///
    /// ```
    /// # use uri_runtime::*;
    /// let wiki = UriRef::parse("/wiki")?;
    /// assert_eq!(wiki.to_builder().append_encoded_path("./Help:A").build()?, "/wiki/Help:A");
    /// assert!(wiki.to_builder().append_encoded_path("./Help").build().is_err());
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

    /// Removes the last segment of the path, together with the slashes around it.
    ///
    /// Both `/a/b` and `/a/b/` become `/a`. The leading slash is never removed, so `/a` becomes
    /// `/`.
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

    /// Adds or removes the slash at the end of the path.
    ///
    /// With `true`, a slash is added unless the path already ends in one. With `false`, all
    /// trailing slashes are removed, except that the path `/` stays as it is.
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

/// Appends one encoded segment, and rejects it if it is empty or a dot segment. The caller has
/// already written the slash before it.
#[inline]
fn push_segment(path: &mut Growing, segment: &impl Display, unicode: bool) -> Result<(), Error> {
    check_segment(path.push_value(segment, &ValueRole::SEGMENT, unicode)?.as_bytes())
}

impl Draft {
    /// Makes the path end in a slash, and returns it so that the caller can append a segment.
    ///
    /// If the path was empty, that slash is its first character. With `from_root`, the caller's own
    /// text started with a slash, so it always stays. Otherwise it stays only if the result has a
    /// host.
    #[inline]
    fn next_segment(&mut self, from_root: bool) -> &mut Growing {
        let path = &mut self.path;
        if path.last().is_none() {
            self.root_needs_host = !from_root;
        }
        if path.last() != Some(b'/') {
            path.push_str("/");
        }
        path
    }

    /// Replaces the segments at `positions` with those in `new`, where each new segment has a slash
    /// before it, as in `/api/v2`.
    #[inline]
    fn splice(
        &mut self,
        positions: (Bound<usize>, Bound<usize>),
        new: &Growing,
    ) -> Result<(), Error> {
        let path = &mut self.path;
        let was_empty = path.as_str().is_empty();
        let is_rootless = !was_empty && !path.as_str().starts_with('/');
        // Give a path such as `a/b` a temporary leading slash, so that every segment has a slash
        // before it. The `match` at the end removes it again.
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
            // All segments were removed, but a path that started with a slash keeps that slash.
            [] if !was_empty && !is_rootless => path.push_str("/"),
            [] => {}
            // The first segment is now empty, so removing the temporary slash would still leave a
            // path that starts with one. We turn it into `./` instead.
            [_, b'/', ..] if is_rootless => path.replace_start(0, "."),
            _ if is_rootless => path.replace_start("/".len(), ""),
            // As in `next_segment`, a path that was empty keeps its new slash only after a host.
            _ => self.root_needs_host |= was_empty,
        }
        Ok(())
    }

    /// Checks that `path` is validly encoded and has no dot segments, and then calls `push` to
    /// append it without its leading slash.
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

/// Converts a range of segment positions to a byte range of `path`, or returns `None` if it is out
/// of bounds.
///
/// Each segment includes the slash before it, so the positions `1..2` of `/a/bc/d` give the range
/// of `/bc`.
#[inline]
fn bytes_of_segments(
    path: &str,
    (first, last): (Bound<usize>, Bound<usize>),
) -> Option<Range<usize>> {
    // Segment `n` starts at slash `n`. The position after the last segment is the end of the path.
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

/// Returns `true` if `path` starts with `./` and the next segment contains a colon, whether escaped
/// or not, as in `./a:b`.
fn has_guard_for_colon(path: &str) -> bool {
    let Some(rest) = path.strip_prefix("./") else { return false };
    let (segment, _) = cut(rest, '/');
    segment.contains(':') || segment.contains("%3A") || segment.contains("%3a")
}
