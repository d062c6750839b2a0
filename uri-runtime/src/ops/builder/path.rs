//! The builder's steps for the path.

use alloc::string::String;
use core::fmt::Display;

use super::Builder;
use super::draft::{Draft, push_value};
use super::store::Tail;
use crate::ops::path::segment::{SEGMENTS, check_segment, check_segments};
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
        self.edit(|draft| draft.set_whole(Component::Path, path.as_ref(), &Set::PATH))
    }

    /// Sets the whole path from encoded text.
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

    fn push_segment(&mut self, segment: &impl Display) -> Result<(), Error> {
        let (unicode, set) = (self.unicode, self.set_for_value(Component::Path, Set::SEGMENT));
        self.extend_path(false, |path| {
            let start = path.buffer.len();
            push_value(path.buffer, segment, &set, unicode, Component::Path)?;
            check_segment(&path.buffer.as_bytes()[start..])
        })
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
