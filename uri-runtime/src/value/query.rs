//! The query as `key=value` pairs.

#[cfg(feature = "alloc")]
use alloc::borrow::Cow;
use core::iter::FusedIterator;
use core::str::Split;

use super::View;
use super::buf_methods::buf_methods;
use super::kind::{Charset, Form};
use crate::text::percent::Encoded;
use crate::text::split::cut;
#[cfg(feature = "alloc")]
use crate::text::{component::Component, error::Error};

/// The pairs of a query, in order. Made by [`View::query_pairs`].
///
/// The value of `a` is `None` and that of `a=` is empty. Nothing stands for the gap in `a&&b`.
#[derive(Clone, Debug)]
#[must_use]
pub struct QueryPairs<'a> {
    pairs: Split<'a, char>,
    plus_is_space: bool,
}

/// The key and the value of one encoded pair.
pub(crate) fn split_pair(pair: &str, plus_is_space: bool) -> (Encoded<'_>, Option<Encoded<'_>>) {
    let lazily = |text| Encoded::trusted(text).plus_is_space(plus_is_space);
    let (key, value) = cut(pair, '=');
    (lazily(key), value.map(lazily))
}

impl<'a> QueryPairs<'a> {
    /// Reads `+` as a plus sign, not as the space that HTML forms mean by it.
    pub fn keep_plus(self) -> QueryPairs<'a> {
        QueryPairs { plus_is_space: false, ..self }
    }

    /// The values of the pairs whose key decodes to `key`. A key without `=` gives an empty value.
    pub fn values_of(self, key: &str) -> impl DoubleEndedIterator<Item = Encoded<'a>> {
        self.filter(move |(found, _)| found == key)
            .map(|(_, value)| value.unwrap_or(Encoded::trusted("")))
    }

    /// The pairs as plain text, borrowed where nothing needs decoding. A pair whose escapes are not
    /// UTF-8 is an error.
    ///
    /// ```
    /// # use std::collections::HashMap;
    /// # use uri_runtime::Uri;
    /// let uri = Uri::parse("https://example.com/?q=caf%C3%A9+au+lait&debug")?;
    /// let map: HashMap<_, _> = uri.query_pairs().decoded().collect::<Result<_, _>>()?;
    /// assert_eq!(map["q"].as_deref(), Some("café au lait"));
    /// assert_eq!(map["debug"], None);
    /// # Ok::<(), uri_runtime::Error>(())
    /// ```
    #[cfg(feature = "alloc")]
    pub fn decoded(
        self,
    ) -> impl DoubleEndedIterator<Item = Result<(Cow<'a, str>, Option<Cow<'a, str>>), Error>> {
        let decode =
            |text: Encoded<'a>| text.decode().map_err(|error| error.within(Component::Query));
        self.map(move |(key, value)| Ok((decode(key)?, value.map(decode).transpose()?)))
    }
}

impl<'a> Iterator for QueryPairs<'a> {
    type Item = (Encoded<'a>, Option<Encoded<'a>>);

    fn next(&mut self) -> Option<Self::Item> {
        self.pairs.find(|pair| !pair.is_empty()).map(|pair| split_pair(pair, self.plus_is_space))
    }
}

impl DoubleEndedIterator for QueryPairs<'_> {
    fn next_back(&mut self) -> Option<Self::Item> {
        self.pairs.rfind(|pair| !pair.is_empty()).map(|pair| split_pair(pair, self.plus_is_space))
    }
}

impl FusedIterator for QueryPairs<'_> {}

impl<'a, C: Charset, F: Form> View<'a, C, F> {
    /// The `key=value` pairs of the query, split at `&`, with `+` read as a space but in `mailto`.
    ///
    /// ```
    /// # use uri_runtime::Uri;
    /// let uri = Uri::parse("https://example.com/?tag=a+b&tag=c&debug")?;
    /// assert_eq!(uri.query_pairs().count(), 3);
    /// assert!(uri.query_values("tag").eq(["a b", "c"]));
    /// # Ok::<(), uri_runtime::Error>(())
    /// ```
    pub fn query_pairs(&self) -> QueryPairs<'a> {
        let plus_is_space = self.raw.facts().dialect.reads_plus_as_space();
        QueryPairs { pairs: self.query().unwrap_or("").split('&'), plus_is_space }
    }

    /// The first value of `key`. A key without `=` gives an empty value.
    pub fn query_value(&self, key: &str) -> Option<Encoded<'a>> {
        self.query_values(key).next()
    }

    /// All values of `key`, in order.
    pub fn query_values<'k>(
        &self,
        key: &'k str,
    ) -> impl DoubleEndedIterator<Item = Encoded<'a>> + use<'a, 'k, C, F> {
        self.query_pairs().values_of(key)
    }
}

buf_methods!(impl[C: Charset, F: Form] super::Buf<C, F> {
    fn query_pairs() -> QueryPairs<'_>;
    fn query_value(key: &str) -> Option<Encoded<'_>>;
    fn query_values(key: &str) -> impl DoubleEndedIterator<Item = Encoded<'_>>;
});
