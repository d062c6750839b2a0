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
// It must not implement `Drop`, or a program that reads the URL while a finished editor is still in
// scope would no longer compile. So each method leaves the URL whole.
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
    ///
    /// Like `String::insert`, each call moves the query and the fragment. To add many segments
    /// before a long query, use [`extend`](Self::extend), which moves them once.
    pub fn push(&mut self, segment: &str) -> &mut Self {
        self.extend([segment])
    }

    /// Adds each segment as [`push`](Self::push) does.
    pub fn extend<I>(&mut self, segments: I) -> &mut Self
    where
        I: IntoIterator,
        I::Item: AsRef<str>,
    {
        let mut buffer = ON_STACK;
        let mut added = Scratch::unlimited(&mut buffer);
        // The root alone ends in an empty segment, which the first new one replaces.
        let path = self.url.path();
        let kept = if path == "/" { 0 } else { path.len() };
        for segment in segments {
            self.write_segment(&mut added, kept, segment.as_ref());
        }
        if added.len() > 0 {
            self.url.__stored.replace_end_of_path(kept, added.as_str());
        }
        self
    }

    /// Appends a slash and a segment to `added`, which will follow `kept` bytes of the path.
    fn write_segment(&self, added: &mut Scratch<'_>, kept: usize, segment: &str) {
        let segment = without_dropped(segment);
        if matches!(&*segment, "." | "..") {
            return;
        }
        // After an empty first segment, the path is the root alone again.
        if kept == 0 && added.len() == "/".len() {
            added.truncate(0);
        }
        let is_first = kept + added.len() == 0;
        added.push_ascii(b'/');
        added.push_encoded(
            &segment,
            if self.url.is_special() { &SPECIAL_SEGMENT } else { &SEGMENT },
        );
        // A browser writes the drive `C|` as `C:`.
        if is_first && self.url.raw().is_file() && drives::has_bar(added.as_str()) {
            added.truncate("/C".len());
            added.push_ascii(b':');
        }
    }
}
