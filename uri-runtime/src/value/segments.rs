//! Path segments and `;` parameters.

use core::iter::FusedIterator;
use core::str::Split;

use super::View;
use super::buf_methods::buf_methods;
use super::kind::{Charset, Form};
use crate::text::component::Component;
use crate::text::percent::Encoded;

/// The segments of a path, or its parameters, from either end.
#[derive(Clone, Debug)]
#[must_use]
pub struct Segments<'a>(Option<Split<'a, char>>);

impl<'a> Segments<'a> {
    pub(crate) fn new(text: Option<&'a str>, separator: char) -> Segments<'a> {
        Segments(text.map(|text| text.split(separator)))
    }
}

impl<'a> Iterator for Segments<'a> {
    type Item = Encoded<'a>;

    fn next(&mut self) -> Option<Encoded<'a>> {
        self.0.as_mut()?.next().map(Encoded::trusted)
    }
}

impl DoubleEndedIterator for Segments<'_> {
    fn next_back(&mut self) -> Option<Self::Item> {
        self.0.as_mut()?.next_back().map(Encoded::trusted)
    }
}

impl FusedIterator for Segments<'_> {}

impl<'a, C: Charset, F: Form> View<'a, C, F> {
    /// The segments of the path. A leading `/` starts none, a trailing `/` ends in an empty one,
    /// and an empty path has none.
    ///
    /// ```
    /// # use uri_runtime::Uri;
    /// let uri = Uri::parse("https://example.com/files/a%2Fb.txt")?;
    /// assert!(uri.path_segments().eq(["files", "a/b.txt"]));
    /// assert_eq!(uri.path_segments().next_back().unwrap().as_encoded(), "a%2Fb.txt");
    /// # Ok::<(), uri_runtime::Error>(())
    /// ```
    pub fn path_segments(&self) -> Segments<'a> {
        let path = self.path();
        Segments::new((!path.is_empty()).then(|| path.strip_prefix('/').unwrap_or(path)), '/')
    }

    /// The `;` parameters of the last path segment: `type=i` in `ftp://host/file;type=i`.
    pub fn path_params(&self) -> Segments<'a> {
        Segments::new(self.get(Component::PathParams), ';')
    }

    /// The `;` parameters of the user: `AUTH=*` in `imap://me;AUTH=*@host`.
    pub fn user_params(&self) -> Segments<'a> {
        Segments::new(self.get(Component::UserParams), ';')
    }
}

buf_methods!(impl[C: Charset, F: Form] super::Buf<C, F> {
    fn path_segments() -> Segments<'_>;
    fn path_params() -> Segments<'_>;
    fn user_params() -> Segments<'_>;
});
