//! Lets the crate `form_urlencoded` write the query of a `Url`.

use alloc::string::String;
use core::fmt;

use form_urlencoded::{Serializer, Target};

use super::value::Url;

/// What the serializer of [`Url::query_pairs_mut`] writes to.
#[cfg(feature = "whatwg")]
pub struct UrlQuery<'a> {
    /// The serializer appends to the text, so the URL has no fragment for now. This is `None` once
    /// the fragment is back.
    url: Option<&'a mut Url>,
    /// With its `#`.
    fragment: String,
}

impl Url {
    /// The query, to be edited as the pairs of an HTML form. A URL without a query gets an empty
    /// one.
    ///
    /// The serializer holds the fragment until it is dropped. If it is leaked, as by `mem::forget`,
    /// the URL keeps the edits so far and loses its fragment.
    ///
    /// # Example: replace the pairs
    ///
    /// ```
    /// # use uri_runtime::whatwg::{ParseError, Url};
    /// let mut url = Url::parse("https://example.com/?old=1#top")?;
    /// url.query_pairs_mut().clear().append_pair("q", "a b&c");
    /// assert_eq!(url.as_str(), "https://example.com/?q=a+b%26c#top");
    /// # Ok::<(), ParseError>(())
    /// ```
    #[inline]
    pub fn query_pairs_mut(&mut self) -> Serializer<'_, UrlQuery<'_>> {
        let fragment = self.__stored.open_query();
        let start = self.__stored.table.path_end as usize + "?".len();
        Serializer::for_suffix(UrlQuery { url: Some(self), fragment }, start)
    }
}

impl<'a> UrlQuery<'a> {
    /// Ends the query here, and puts the fragment back.
    #[inline]
    fn close(&mut self) -> Option<&'a mut Url> {
        let url = self.url.take()?;
        url.__stored.close_query(&self.fragment);
        Some(url)
    }
}

impl<'a> Target for UrlQuery<'a> {
    type Finished = &'a mut Url;

    #[inline]
    fn as_mut_string(&mut self) -> &mut String {
        self.url.as_mut().expect("only its end closes a query").__stored.text.to_mut()
    }

    fn finish(mut self) -> &'a mut Url {
        self.close().expect("only its end closes a query")
    }
}

impl Drop for UrlQuery<'_> {
    #[inline]
    fn drop(&mut self) {
        self.close();
    }
}

/// Shows no text, since the fragment may hold a secret.
impl fmt::Debug for UrlQuery<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("UrlQuery").finish_non_exhaustive()
    }
}
