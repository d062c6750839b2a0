//! The query as `key=value` pairs.

#![expect(clippy::implied_bounds_in_impls, reason = "else a re-export's reference shows no items")]

#[cfg(feature = "alloc")]
use alloc::borrow::Cow;
use core::fmt;
use core::iter::FusedIterator;
use core::ops::Range;

use super::View;
use super::buf_methods::buf_methods;
use super::kind::{Charset, Form};
use crate::text::component::Component;
#[cfg(feature = "alloc")]
use crate::text::error::Error;
use crate::text::percent::Encoded;
use crate::text::pieces::{Piece, Pieces};
#[cfg(feature = "alloc")]
use crate::text::search::find;
use crate::text::set::Set;

/// The pairs of a query, in order. Made by [`View::query_pairs`].
///
/// The value of `a` is `None` and that of `a=` is empty. Nothing stands for the gap in `a&&b`.
#[derive(Clone)]
#[must_use]
pub struct QueryPairs<'a> {
    pairs: Pieces<'a, 3>,
    plus_is_space: bool,
}

/// What divides pairs, what divides a pair, and what may need decoding.
const fn sets(separators: &str) -> [Set; 3] {
    [Set::EMPTY.with(separators), Set::EMPTY.with("="), Set::EMPTY.with("%+")]
}

/// The key and the value of one encoded pair.
#[cfg(feature = "alloc")]
#[inline]
pub(crate) fn split_pair(pair: &str, plus_is_space: bool) -> (Encoded<'_>, Option<Encoded<'_>>) {
    let lazily = |text| Encoded::trusted(text).plus_is_space(plus_is_space);
    let (key, value) = match find(pair, 0, pair.len(), b'=') {
        Some(equals) => (&pair[..equals], Some(&pair[equals + 1..])),
        None => (pair, None),
    };
    (lazily(key), value.map(lazily))
}

impl<'a> QueryPairs<'a> {
    #[inline]
    pub(crate) fn new(text: &'a str, range: Option<Range<usize>>, plus_is_space: bool) -> Self {
        QueryPairs { pairs: Pieces::new(text, range, const { &sets("&") }), plus_is_space }
    }

    /// Reads `+` as a plus sign, not as the space that HTML forms mean by it.
    pub fn keep_plus(self) -> QueryPairs<'a> {
        QueryPairs { plus_is_space: false, ..self }
    }

    /// Takes `;` for a separator too, as some older servers do.
    ///
    /// ```
    /// # use uri_runtime::UriRef;
    /// assert_eq!(UriRef::parse("?a=1;b=2&c")?.query_pairs().split_semicolons().count(), 3);
    /// # Ok::<(), uri_runtime::Error>(())
    /// ```
    pub fn split_semicolons(self) -> QueryPairs<'a> {
        QueryPairs { pairs: self.pairs.with_sets(const { &sets("&;") }), ..self }
    }

    /// The values of the pairs whose key decodes to `key`. A key without `=` gives an empty value.
    #[inline]
    pub fn values_of(self, key: &str) -> impl Iterator<Item = Encoded<'a>> + DoubleEndedIterator {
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
    #[inline]
    pub fn decoded(
        self,
    ) -> impl Iterator<Item = Result<(Cow<'a, str>, Option<Cow<'a, str>>), Error>> + DoubleEndedIterator
    {
        let decode =
            |text: Encoded<'a>| text.decode().map_err(|error| error.within(Component::Query));
        self.map(move |(key, value)| Ok((decode(key)?, value.map(decode).transpose()?)))
    }

    /// The pairs as the url crate gives them: what is not UTF-8 becomes U+FFFD, and a key without
    /// `=` has an empty value.
    ///
    /// ```
    /// # use uri_runtime::UriRef;
    /// let pairs = UriRef::parse("?q=a+%FF&debug")?.query_pairs().decoded_lossy();
    /// assert!(pairs.eq([("q".into(), "a \u{FFFD}".into()), ("debug".into(), "".into())]));
    /// # Ok::<(), uri_runtime::Error>(())
    /// ```
    #[cfg(feature = "alloc")]
    #[inline]
    pub fn decoded_lossy(
        self,
    ) -> impl Iterator<Item = (Cow<'a, str>, Cow<'a, str>)> + DoubleEndedIterator {
        self.map(|(key, value)| {
            (key.decode_lossy(), value.map(|value| value.decode_lossy()).unwrap_or_default())
        })
    }

    #[inline(always)]
    fn pair(&self, (text, [_, equals, coded]): Piece<'a, 3>) -> (Encoded<'a>, Option<Encoded<'a>>) {
        let equals = equals.min(text.len());
        let lazily = |text, end| {
            Encoded::trusted(text).plus_is_space(self.plus_is_space).plain(coded >= end)
        };
        (
            lazily(&text[..equals], equals),
            text.get(equals + 1..).map(|value| lazily(value, text.len())),
        )
    }
}

impl<'a> Iterator for QueryPairs<'a> {
    type Item = (Encoded<'a>, Option<Encoded<'a>>);

    #[inline]
    fn next(&mut self) -> Option<Self::Item> {
        loop {
            let piece = self.pairs.next()?;
            if !piece.0.is_empty() {
                return Some(self.pair(piece));
            }
        }
    }
}

impl DoubleEndedIterator for QueryPairs<'_> {
    #[inline]
    fn next_back(&mut self) -> Option<Self::Item> {
        let piece =
            core::iter::from_fn(|| self.pairs.next_back()).find(|piece| !piece.0.is_empty())?;
        Some(self.pair(piece))
    }
}

impl fmt::Debug for QueryPairs<'_> {
    #[inline]
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_list().entries(self.clone()).finish()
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
    #[inline]
    pub fn query_pairs(&self) -> QueryPairs<'a> {
        let plus_is_space = self.raw.facts().dialect.reads_plus_as_space();
        QueryPairs::new(self.raw.text, self.range(Component::Query), plus_is_space)
    }

    /// The first value of `key`. A key without `=` gives an empty value.
    pub fn query_value(&self, key: &str) -> Option<Encoded<'a>> {
        self.query_values(key).next()
    }

    /// All values of `key`, in order.
    pub fn query_values<'k>(
        &self,
        key: &'k str,
    ) -> impl Iterator<Item = Encoded<'a>> + DoubleEndedIterator + use<'a, 'k, C, F> {
        self.query_pairs().values_of(key)
    }
}

buf_methods!(impl[C: Charset, F: Form] super::Buf<C, F> {
    /// The `key=value` pairs of the query, split at `&`, with `+` read as a space but in `mailto`.
    fn query_pairs() -> QueryPairs<'_>;
    /// The first value of `key`.
    fn query_value(key: &str) -> Option<Encoded<'_>>;
    /// All values of `key`, in order.
    fn query_values(key: &str) -> impl Iterator<Item = Encoded<'_>> + DoubleEndedIterator;
});
