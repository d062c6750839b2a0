//! The iterator over the segments of a path and over `;` parameters, and the methods that return
//! it.

use core::fmt;
use core::iter::FusedIterator;
use core::ops::Range;

use crate::secret::Secrets;
use crate::secret::masks::MaskedItem;
use crate::text::chars::set::SLASH;
use crate::text::vector::splitter::Splitter;
use crate::text::{Component, Encoded, Set};
use crate::value::{Charset, Form, View, on_view_and_buf};

/// An iterator over the segments of a path, or over a list of `;` parameters.
///
/// It is returned by [`View::path_segments`], [`View::path_params`], [`View::user_params`] and
/// [`path::split`](crate::path::split), and it can be iterated from either end.
///
/// Each item is an [`Encoded`], which borrows the text with its escapes. Comparing an item with a
/// `str` compares the decoded text, so `a%20b` equals `"a b"`.
#[derive(Clone)]
#[must_use]
pub struct Segments<'a>(Splitter<'a, 1>);

impl<'a> Segments<'a> {
    #[inline]
    pub(crate) fn of_path(text: &'a str, range: Option<Range<usize>>) -> Segments<'a> {
        Segments(Splitter::new(text, range, &[SLASH]))
    }

    fn of_params(text: &'a str, range: Option<Range<usize>>) -> Segments<'a> {
        Segments(Splitter::new(text, range, const { &[Set::of(";")] }))
    }
}

impl<'a> Iterator for Segments<'a> {
    type Item = Encoded<'a>;

    #[inline]
    fn next(&mut self) -> Option<Encoded<'a>> {
        self.0.next().map(|field| Encoded::trusted(field.text))
    }
}

impl DoubleEndedIterator for Segments<'_> {
    #[inline]
    fn next_back(&mut self) -> Option<Self::Item> {
        self.0.next_back().map(|field| Encoded::trusted(field.text))
    }
}

impl fmt::Debug for Segments<'_> {
    #[inline]
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let secrets = Secrets::new(&[self.0.text()]);
        let show = |item| MaskedItem { secrets: &secrets, whole: self.0.text(), item };
        f.debug_list().entries(self.clone().map(show)).finish()
    }
}

impl FusedIterator for Segments<'_> {}

on_view_and_buf!(
    impl<'a, C: Charset, F: Form> View<'a, C, F> {
        /// Returns an iterator over the segments of the path, which are the pieces between its
        /// slashes.
        ///
        /// The path is split before it is decoded, so an escaped slash (`%2F`) stays inside its
        /// segment.
        ///
        /// # Example: get the name of a file
        ///
        /// ```
        /// # use uri_runtime::Uri;
        /// let uri = Uri::parse("https://example.com/files/a%2Fb.txt")?;
        /// assert!(uri.path_segments().eq(["files", "a/b.txt"]));
        /// assert_eq!(uri.path_segments().next_back().unwrap().as_encoded(), "a%2Fb.txt");
        /// # Ok::<(), uri_runtime::Error>(())
        /// ```
        ///
        /// # Example: leading and trailing slashes
        ///
        /// A leading slash does not add a segment, but a trailing slash is followed by an empty
        /// one. An empty path has no segments at all.
        ///
        /// ```
        /// # use uri_runtime::UriRef;
        /// assert!(UriRef::parse("/a/b")?.path_segments().eq(["a", "b"]));
        /// assert!(UriRef::parse("a/b")?.path_segments().eq(["a", "b"]));
        /// assert!(UriRef::parse("/a/")?.path_segments().eq(["a", ""]));
        /// assert!(UriRef::parse("/")?.path_segments().eq([""]));
        /// assert_eq!(UriRef::parse("")?.path_segments().count(), 0);
        /// # Ok::<(), uri_runtime::Error>(())
        /// ```
        #[inline]
        pub fn path_segments(&self) -> Segments<'a> {
            let text = self.raw.text;
            let table = &self.raw.table;
            let start = table.path_start as usize;
            let end = table.path_end as usize;
            // Skip the leading slash. We also skip a byte if the path is empty. That puts the start
            // of the range past its end, which tells the splitter that there are no segments.
            let skipped = usize::from(start == end || text.as_bytes()[start] == b'/');
            Segments::of_path(text, Some(start + skipped..end))
        }

        /// Returns an iterator over the `;` parameters of the last path segment.
        ///
        /// The parameters are what follows the first `;` of that segment, split at each further
        /// `;`. Parameters of earlier segments are not included.
        ///
        /// # Example: read the transfer type of an FTP link
        ///
        /// ```
        /// # use uri_runtime::*;
        /// assert!(Uri::parse("ftp://example.com/a;type=i")?.path_params().eq(["type=i"]));
        /// # Ok::<(), Error>(())
        /// ```
        pub fn path_params(&self) -> Segments<'a> {
            Segments::of_params(self.raw.text, self.range(Component::PathParams))
        }

        /// Returns an iterator over the `;` parameters of the user name.
        ///
        /// The parameters are what follows the first `;` of the user name, split at each further
        /// `;`.
        ///
        /// # Example: read how IMAP should authenticate
        ///
        /// ```
        /// # use uri_runtime::*;
        /// assert!(Uri::parse("imap://me;AUTH=*@example.com")?.user_params().eq(["AUTH=*"]));
        /// # Ok::<(), Error>(())
        /// ```
        pub fn user_params(&self) -> Segments<'a> {
            Segments::of_params(self.raw.text, self.range(Component::UserParams))
        }
    }
);
