//! Edits the path of a `Url` segment by segment.

use super::value::Url;
use crate::browser::drives;
use crate::browser::escapes::Escapes;
use crate::browser::reader::without_dropped;
use crate::text::sink::scratch::ON_STACK;
use crate::text::{Scratch, Set, Sink};

/// A segment is plain text, so its `%` is escaped too.
pub(super) const SEGMENT: Set = Escapes::BROWSER.path.without("/%");
/// In a special scheme, a backslash would be a slash.
pub(super) const SPECIAL_SEGMENT: Set = SEGMENT.without("\\");

/// The path of a [`Url`], to be edited as a list of segments. [`Url::path_segments_mut`] makes
/// this.
#[derive(Debug)]
#[cfg(feature = "whatwg")]
pub struct PathSegmentsMut<'a> {
    url: &'a mut Url,
}

impl Url {
    /// The path, to be edited as a list of segments.
    ///
    /// # Example: add a user's text to a base, whether that ends in a slash or not
    ///
    /// ```
    /// # use uri_runtime::whatwg::{ParseError, Url};
    /// let mut url = Url::parse("https://example.com/v1/?key=k")?;
    /// url.path_segments_mut().unwrap().pop_if_empty().extend(["users", "a/b"]);
    /// assert_eq!(url.as_str(), "https://example.com/v1/users/a%2Fb?key=k");
    /// # Ok::<(), ParseError>(())
    /// ```
    ///
    /// # Errors
    ///
    /// Fails if the URL [cannot be a base](Self::cannot_be_a_base).
    #[inline]
    pub fn path_segments_mut(&mut self) -> Result<PathSegmentsMut<'_>, ()> {
        if self.cannot_be_a_base() { Err(()) } else { Ok(PathSegmentsMut { url: self }) }
    }
}

impl PathSegmentsMut<'_> {
    /// Removes all segments, and keeps the root.
    pub fn clear(&mut self) -> &mut Self {
        self.truncate(0)
    }

    /// Removes a trailing slash, unless that is the root.
    pub fn pop_if_empty(&mut self) -> &mut Self {
        match self.url.path().strip_suffix('/') {
            Some(before) => self.truncate(before.len()),
            None => self,
        }
    }

    /// Removes the last segment, and keeps the root.
    pub fn pop(&mut self) -> &mut Self {
        self.truncate(self.url.path().rfind('/').unwrap_or(0))
    }

    /// Keeps `len` bytes of the path, and at least its root if it has one.
    fn truncate(&mut self, len: usize) -> &mut Self {
        let kept = len.max("/".len()).min(self.url.path().len());
        self.url.__stored.replace_end_of_path(kept, "");
        self
    }

    /// Adds a segment, which is plain text. `.` and `..` are skipped.
    pub fn push(&mut self, segment: &str) -> &mut Self {
        let set = if self.url.is_special() { &SPECIAL_SEGMENT } else { &SEGMENT };
        let segment = without_dropped(segment);
        if matches!(&*segment, "." | "..") {
            return self;
        }
        let path = self.url.path();
        // The root alone ends in an empty segment, which the new one replaces.
        let kept = if path == "/" { 0 } else { path.len() };
        let mut buffer = ON_STACK;
        let mut new = Scratch::unlimited(&mut buffer);
        new.push_ascii(b'/');
        new.push_encoded(&segment, set);
        // A browser writes the drive `C|` as `C:`.
        if kept == 0 && self.url.raw().is_file() && drives::has_bar(new.as_str()) {
            new.truncate("/C".len());
            new.push_ascii(b':');
        }
        self.url.__stored.replace_end_of_path(kept, new.as_str());
        self
    }

    /// Adds each segment as [`push`](Self::push) does.
    pub fn extend<I>(&mut self, segments: I) -> &mut Self
    where
        I: IntoIterator,
        I::Item: AsRef<str>,
    {
        for segment in segments {
            self.push(segment.as_ref());
        }
        self
    }
}
