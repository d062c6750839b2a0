//! The builder's steps for the path.

use alloc::string::String;
use core::fmt::Display;

use super::Builder;
use super::draft::{Draft, push_value, roomy};
use crate::ops::dots::Dots;
use crate::text::component::Component;
use crate::text::error::{Error, ErrorKind};
use crate::text::grammar::check_component;
use crate::text::percent::push_encoded;
use crate::text::set::Set;
use crate::value::kind::{Charset, Form};

impl<C: Charset, F: Form> Builder<C, F> {
    /// Sets the whole path. Its `/`, `;` and dot segments are structure: for a value from outside,
    /// use [`push_segment`](Self::push_segment) or [`append_path`](Self::append_path).
    #[inline]
    pub fn path(self, path: impl AsRef<str>) -> Self {
        self.plain(Component::Path, path.as_ref(), &Set::PATH)
    }

    /// Sets the whole path from encoded text.
    pub fn encoded_path(self, path: impl AsRef<str>) -> Self {
        self.encoded(Component::Path, path.as_ref())
    }

    /// Adds exactly one segment, whether or not the path ends in `/`. An empty segment, `.` and `..`
    /// are errors.
    ///
    /// ```
    /// # use uri_runtime::Uri;
    /// let users = Uri::parse("https://example.com/users?full=1")?;
    /// let user = users.to_builder().push_segment("a/b").push_segment(7).build()?;
    /// assert_eq!(user, "https://example.com/users/a%2Fb/7?full=1");
    /// # Ok::<(), uri_runtime::Error>(())
    /// ```
    #[inline]
    pub fn push_segment(self, segment: impl Display) -> Self {
        self.step(|draft| draft.push_segment(&segment))
    }

    /// Like [`push_segment`](Self::push_segment), from encoded text, which may have `;` parameters.
    pub fn push_encoded_segment(self, segment: impl AsRef<str>) -> Self {
        let segment = segment.as_ref();
        self.step(|draft| {
            if let Some(at) = segment.find('/') {
                return Err(Error::at(ErrorKind::InvalidCharacter, Component::Path, at).found('/'));
            }
            check_segments(segment)?;
            draft.append_encoded(segment)
        })
    }

    /// Adds the segments of `path`, whether or not it starts, or the old path ends, with `/`. Dot
    /// segments are errors.
    pub fn append_path(self, path: impl AsRef<str>) -> Self {
        self.step(|draft| {
            let mut encoded = String::new();
            push_encoded(&mut encoded, path.as_ref(), &SEGMENTS, draft.unicode);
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
            draft.path.truncate(draft.path.rfind('/').map_or(0, |slash| slash.max(1)));
        })
    }

    /// Adds or removes the `/` at the end of the path. The root, `/`, keeps it.
    pub fn trailing_slash(self, wanted: bool) -> Self {
        self.edit(|draft| {
            if !wanted {
                let root = usize::from(draft.path.starts_with('/'));
                draft.path.truncate(draft.path.trim_end_matches('/').len().max(root));
            } else if !draft.path.ends_with('/') {
                draft.path.push('/');
            }
        })
    }
}

/// Several segments: only `/` is structure.
pub(crate) const SEGMENTS: Set = Set::SEGMENT.with("/");

/// Refuses the encoded text of a value that is empty, starts with an empty segment or holds a dot
/// segment.
#[inline]
pub(crate) fn check_segments(text: &str) -> Result<(), Error> {
    let kind = if matches!(text.bytes().next(), None | Some(b'/')) {
        ErrorKind::EmptySegment
    } else if has_dot_segment(text) {
        ErrorKind::DotSegment
    } else {
        return Ok(());
    };
    Err(Error::new(kind).within(Component::Path))
}

#[inline]
fn has_dot_segment(text: &str) -> bool {
    let starts_one = |pair: &[u8]| matches!(pair, b"/." | b"/%");
    (text.starts_with(['.', '%']) || text.as_bytes().windows(2).any(starts_one))
        && text.split('/').any(|segment| Dots::Decoded.count(segment) > 0)
}

impl Draft {
    /// Makes the path ready for another segment.
    fn open_segment(&mut self) {
        if self.path.is_empty() {
            self.path_floats = true;
        } else if !self.path.ends_with('/') {
            self.path.push('/');
        }
    }

    fn push_segment(&mut self, segment: &dyn Display) -> Result<(), Error> {
        self.open_segment();
        let start = self.path.len();
        push_value(roomy(&mut self.path), segment, &Set::SEGMENT, self.unicode, Component::Path)?;
        check_segments(&self.path[start..])
    }

    fn append_encoded(&mut self, path: &str) -> Result<(), Error> {
        check_component(path, Component::Path, self.unicode)?;
        let segments = path.strip_prefix('/').unwrap_or(path);
        if !segments.is_empty() {
            check_segments(segments)?;
        }
        if self.path.is_empty() && path.starts_with('/') {
            self.path.push('/');
        }
        if !path.is_empty() {
            self.open_segment();
            self.path.push_str(segments);
        }
        Ok(())
    }
}
