//! Lets the serializer of the `form_urlencoded` crate edit the query of a `Url` in place.
//!
//! That serializer can only append to the end of a `String`. So the fragment is cut off while the
//! serializer exists, and is put back when it is finished or dropped.

use alloc::string::String;
use core::fmt;

use form_urlencoded::{Serializer, Target};

use super::value::Url;

/// The target that the serializer from [`Url::query_pairs_mut`] writes to. It has no methods of its
/// own, and you only need its name to write the serializer's type.
#[cfg(feature = "whatwg")]
pub struct UrlQuery<'a> {
    /// The URL, without its fragment. This becomes `None` once the fragment has been put back.
    url: Option<&'a mut Url>,
    /// The fragment that was cut off, including its `#`. It is empty if there was none.
    fragment: String,
}

impl Url {
    /// Returns a serializer for editing the query as a list of key-value pairs.
    ///
    /// Keys and values are encoded like the fields of an HTML form, so a space becomes `+`, and `&`
    /// and `=` are escaped. A URL without a query gets an empty one, and so gains a `?`, even if
    /// you append nothing.
    ///
    /// The URL's fragment is set aside until the serializer is dropped. If you leak the serializer,
    /// for example with `mem::forget`, the URL keeps the edits made so far but loses its fragment.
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
    /// Ends the query at the end of the string and puts the fragment back. Returns `None` if that
    /// has already been done.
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
        self.url
            .as_mut()
            .expect("the query stays open until the serializer is finished or dropped")
            .__stored
            .text
            .to_mut()
    }

    fn finish(mut self) -> &'a mut Url {
        self.close().expect("the query stays open until the serializer is finished or dropped")
    }
}

impl Drop for UrlQuery<'_> {
    #[inline]
    fn drop(&mut self) {
        self.close();
    }
}

/// Prints none of the URL, because the fragment may contain a secret.
impl fmt::Debug for UrlQuery<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("UrlQuery").finish_non_exhaustive()
    }
}
