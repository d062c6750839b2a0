//! Lets the crate `form_urlencoded` write the query of a `Url`.

use alloc::string::String;
use core::fmt;

use form_urlencoded::{Serializer, Target};

use super::stored::check_size;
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
        let table = self.__stored.table;
        let text = self.__stored.text.to_mut();
        let fragment = text.split_off(table.query_end as usize);
        if table.path_end == table.query_end {
            text.push('?');
        }
        let start = table.path_end as usize + "?".len();
        Serializer::for_suffix(UrlQuery { url: Some(self), fragment }, start)
    }
}

impl<'a> UrlQuery<'a> {
    /// Ends the query here, and puts the fragment back.
    #[inline]
    fn close(&mut self) -> Option<&'a mut Url> {
        let url = self.url.take()?;
        let text = url.__stored.text.to_mut();
        url.__stored.table.query_end = text.len() as u32;
        text.push_str(&self.fragment);
        check_size(text);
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
