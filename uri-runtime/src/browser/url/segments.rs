//! Edits the path of a `Url` one segment at a time.

use super::value::Url;
use crate::browser::drives;
use crate::browser::escapes::Escapes;
use crate::browser::reader::without_dropped;
use crate::text::sink::scratch::ON_STACK;
use crate::text::{Scratch, Set, Sink};

/// The characters that are not encoded in a pushed segment. The segment is plain text, so `/` and
/// `%` are encoded too.
pub(super) const SEGMENT: Set = Escapes::BROWSER.path.without("/%");
/// The same for a special scheme, where an unencoded backslash would count as a slash.
pub(super) const SPECIAL_SEGMENT: Set = SEGMENT.without("\\");

/// An editor for the path of a [`Url`] as a list of segments, created by
/// [`Url::path_segments_mut`].
///
/// Each method returns the editor, so that calls can be chained.
// This type must not implement `Drop`. If it did, a program that uses the URL while a finished
// editor is still in scope would no longer compile. So each method must leave the URL valid.
#[derive(Debug)]
#[cfg(feature = "whatwg")]
pub struct PathSegmentsMut<'a> {
    url: &'a mut Url,
}

impl Url {
    /// Returns an editor for adding and removing path segments.
    ///
    /// This is the safe way to put an arbitrary value into a path, because each value becomes one
    /// segment even if it contains a slash.
    ///
    /// # Example: append to a base that may or may not end in a slash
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
    /// Returns an error if the URL [cannot be a base](Self::cannot_be_a_base).
    #[inline]
    pub fn path_segments_mut(&mut self) -> Result<PathSegmentsMut<'_>, ()> {
        if self.cannot_be_a_base() { Err(()) } else { Ok(PathSegmentsMut { url: self }) }
    }
}

impl PathSegmentsMut<'_> {
    /// Removes all segments, so that `/a/b` becomes `/`.
    pub fn clear(&mut self) -> &mut Self {
        self.truncate(0)
    }

    /// Removes the last segment if it is empty, so that `/a/` becomes `/a`. The path `/` is left as
    /// it is.
    ///
    /// Call this before [`push`](Self::push) if the path may end in a slash. Otherwise, pushing `b`
    /// onto `/a/` gives `/a//b`.
    pub fn pop_if_empty(&mut self) -> &mut Self {
        match self.url.path().strip_suffix('/') {
            Some(before) => self.truncate(before.len()),
            None => self,
        }
    }

    /// Removes the last segment, so that `/a/b` becomes `/a`, and `/a` becomes `/`.
    pub fn pop(&mut self) -> &mut Self {
        self.truncate(self.url.path().rfind('/').unwrap_or(0))
    }

    /// Shortens the path to `len` bytes, but never removes its leading slash.
    fn truncate(&mut self, len: usize) -> &mut Self {
        let kept = len.max("/".len()).min(self.url.path().len());
        self.url.__stored.replace_end_of_path(kept, "");
        self
    }

    /// Appends a segment to the path.
    ///
    /// The segment is taken as plain text, so `/` and `%` are percent-encoded along with the other
    /// characters that need it. The segments `.` and `..` are ignored, because a URL cannot contain
    /// them.
    ///
    /// ```
    /// # use uri_runtime::whatwg::{ParseError, Url};
    /// let mut url = Url::parse("https://example.com/files")?;
    /// url.path_segments_mut().unwrap().push("..").push("50%/off");
    /// assert_eq!(url.as_str(), "https://example.com/files/50%25%2Foff");
    /// # Ok::<(), ParseError>(())
    /// ```
    ///
    /// Like `String::insert`, each call has to move everything after the path. To add many segments
    /// to a URL with a long query, use [`extend`](Self::extend), which moves it only once.
    pub fn push(&mut self, segment: &str) -> &mut Self {
        self.extend([segment])
    }

    /// Appends several segments, encoding each one as [`push`](Self::push) does.
    pub fn extend<I>(&mut self, segments: I) -> &mut Self
    where
        I: IntoIterator,
        I::Item: AsRef<str>,
    {
        let mut buffer = ON_STACK;
        let mut added = Scratch::unlimited(&mut buffer);
        // The path `/` consists of one empty segment, which the first new segment replaces.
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
        // If only an empty segment has been added so far, the path is `/` again, and this segment
        // replaces the empty one too.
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
