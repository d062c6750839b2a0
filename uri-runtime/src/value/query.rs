//! Splits a query into `key=value` pairs.
//!
//! RFC 3986 gives the query no structure, so this follows the convention of HTML forms. The query
//! is split at `&`, each pair is split at its first `=`, and `+` stands for a space. Nothing is
//! decoded until the caller asks for it.

#![expect(clippy::implied_bounds_in_impls, reason = "else a re-export's reference shows no items")]

#[cfg(feature = "alloc")]
use alloc::borrow::Cow;
use core::fmt;
use core::iter::FusedIterator;
use core::ops::Range;

use crate::secret::Secrets;
use crate::secret::masks::MaskedItem;
use crate::text::chars::search::offset_in;
use crate::text::vector::splitter::{Between, Splitter};
use crate::text::{Component, Encoded, Error, Set};
use crate::value::{Charset, Form, View, on_view_and_buf};

/// An iterator over the keys and values of a query, in the order in which they are written.
///
/// This is returned by [`View::query_pairs`]. Each key and value is an [`Encoded`], which borrows
/// the text with its escapes. Comparing it with a `str` compares the decoded text. If you want
/// strings instead, use `decoded` or `decoded_lossy`.
///
/// # Example: missing values and empty pairs
///
/// A key without `=` has the value `None`, while a key with `=` and nothing after it has an empty
/// value. An empty pair, such as the one inside `&&`, is skipped.
///
/// ```
/// # use uri_runtime::UriRef;
/// let link = UriRef::parse("?a&&b=&c=1=2")?;
/// let pairs = link
///     .query_pairs()
///     .map(|(key, value)| (key.as_encoded(), value.map(|value| value.as_encoded())));
/// assert!(pairs.eq([("a", None), ("b", Some("")), ("c", Some("1=2"))]));
/// # Ok::<(), uri_runtime::Error>(())
/// ```
#[derive(Clone)]
#[must_use]
pub struct QueryPairs<'a> {
    fields: Splitter<'a, 3>,
    plus_is_space: bool,
}

/// The three sets that the splitter looks for in one pass: the separators between pairs, the `=`
/// between a key and its value, and the characters that may need decoding.
const fn sets(separators: &str) -> [Set; 3] {
    [Set::of(separators), Set::of("="), Set::of("%+")]
}

/// One pair of a query, which is everything between two separators.
#[derive(Clone, Copy)]
pub(crate) struct Pair<'a> {
    /// The whole pair, including its `=`. It is empty for the gap in `a&&b`.
    pub(crate) text: &'a str,
    pub(crate) key: Encoded<'a>,
    pub(crate) value: Option<Encoded<'a>>,
}

impl<'a> QueryPairs<'a> {
    #[inline]
    pub(crate) fn new(text: &'a str, range: Option<Range<usize>>, plus_is_space: bool) -> Self {
        QueryPairs { fields: Splitter::new(text, range, const { &sets("&") }), plus_is_space }
    }

    /// Returns the next pair that is not empty.
    #[inline]
    pub(crate) fn next_pair(&mut self) -> Option<Pair<'a>> {
        loop {
            let field = self.fields.next()?;
            if !field.text.is_empty() {
                return Some(self.pair(field));
            }
        }
    }

    /// Returns every [`Pair`], including the empty ones that the public iterator skips.
    pub(crate) fn with_text(mut self) -> impl Iterator<Item = Pair<'a>> {
        core::iter::from_fn(move || self.fields.next().map(|field| self.pair(field)))
    }

    /// Iterates over parameters that are separated by `;`, as in `a=1;b=2`. Neither `+` nor `&` has
    /// a special meaning in them.
    pub(crate) fn of_parameters(text: &'a str) -> Self {
        let fields = Splitter::new(text, Some(0..text.len()), const { &sets(";") });
        QueryPairs { fields, plus_is_space: false }
    }

    /// Makes this iterator treat `+` as a plus sign.
    ///
    /// By default a `+` is decoded as a space, because that is how HTML forms encode spaces. Use
    /// this method for a query that was not written that way.
    ///
    /// # Example: read a time with its zone
    ///
    /// ```
    /// # use uri_runtime::*;
    /// let mut pairs = UriRef::parse("?at=10:00+02")?.query_pairs().keep_plus();
    /// assert_eq!(pairs.next().unwrap().1.unwrap(), "10:00+02");
    /// # Ok::<(), Error>(())
    /// ```
    pub fn keep_plus(self) -> QueryPairs<'a> {
        QueryPairs { plus_is_space: false, ..self }
    }

    /// Makes this iterator split pairs at `;` as well as at `&`, as some older servers do.
    ///
    /// # Example: read an old-style query
    ///
    /// ```
    /// # use uri_runtime::UriRef;
    /// assert_eq!(UriRef::parse("?a=1;b=2&c")?.query_pairs().split_semicolons().count(), 3);
    /// # Ok::<(), uri_runtime::Error>(())
    /// ```
    pub fn split_semicolons(self) -> QueryPairs<'a> {
        QueryPairs { fields: self.fields.with_sets(const { &sets("&;") }), ..self }
    }

    /// Returns the values of all pairs that have the given key.
    ///
    /// `key` is plain text, and is compared with the decoded keys. A key without `=` yields an
    /// empty value. This is the same as [`View::query_values`], except that you can configure the
    /// iterator first.
    ///
    /// # Example: look up a key after changing how the query is read
    ///
    /// ```
    /// # use uri_runtime::*;
    /// assert!(
    ///     UriRef::parse("?a=1;a=2")?
    ///         .query_pairs()
    ///         .split_semicolons()
    ///         .values_of("a")
    ///         .eq(["1", "2"])
    /// );
    /// # Ok::<(), Error>(())
    /// ```
    #[inline]
    pub fn values_of(self, key: &str) -> impl Iterator<Item = Encoded<'a>> + DoubleEndedIterator {
        self.filter(move |(found, _)| found == key)
            .map(|(_, value)| value.unwrap_or(Encoded::trusted("")))
    }

    /// Decodes each key and value into a string. A string is borrowed if it needs no decoding.
    ///
    /// If the escapes in a pair do not decode to valid UTF-8, the iterator yields an `Err` for that
    /// pair.
    ///
    /// # Example: collect a query into a map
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
    ) -> impl Iterator<Item = Result<(Cow<'a, str>, Option<Cow<'a, str>>), Error>> + DoubleEndedIterator
    {
        let whole = self.fields.text();
        let decode = move |text: Encoded<'a>| {
            text.decode().map_err(|error| {
                error.within(Component::Query).shifted(offset_in(whole, text.as_encoded()))
            })
        };
        self.map(move |(key, value)| Ok((decode(key)?, value.map(decode).transpose()?)))
    }

    /// Decodes each key and value into a string without ever failing, as `query_pairs` does in the
    /// url crate.
    ///
    /// Invalid UTF-8 is replaced with U+FFFD, and a key without `=` gets an empty value.
    ///
    /// # Example: decode a query that is not valid UTF-8
    ///
    /// ```
    /// # use uri_runtime::UriRef;
    /// let pairs = UriRef::parse("?q=a+%FF&debug")?.query_pairs().decoded_lossy();
    /// assert!(pairs.eq([("q".into(), "a \u{FFFD}".into()), ("debug".into(), "".into())]));
    /// # Ok::<(), uri_runtime::Error>(())
    /// ```
    #[cfg(feature = "alloc")]
    pub fn decoded_lossy(
        self,
    ) -> impl Iterator<Item = (Cow<'a, str>, Cow<'a, str>)> + DoubleEndedIterator {
        self.map(|(key, value)| {
            (key.decode_lossy(), value.map(|value| value.decode_lossy()).unwrap_or_default())
        })
    }

    /// Splits one field at its first `=`.
    #[inline(always)]
    fn pair(&self, field: Between<'a, 3>) -> Pair<'a> {
        let Between { text, firsts: [_, first_equals_sign, first_coded] } = field;
        let key_end = first_equals_sign.min(text.len());
        // A key or a value that ends before the first `%` or `+` is marked as needing no decoding.
        let encoded = |piece, end| {
            Encoded::trusted(piece).plus_is_space(self.plus_is_space).verbatim(first_coded >= end)
        };
        let key = encoded(&text[..key_end], key_end);
        let value = text.get(key_end + 1..).map(|value| encoded(value, text.len()));
        Pair { text, key, value }
    }
}

impl<'a> Iterator for QueryPairs<'a> {
    type Item = (Encoded<'a>, Option<Encoded<'a>>);

    #[inline]
    fn next(&mut self) -> Option<Self::Item> {
        self.next_pair().map(|pair| (pair.key, pair.value))
    }
}

impl DoubleEndedIterator for QueryPairs<'_> {
    #[inline]
    fn next_back(&mut self) -> Option<Self::Item> {
        let mut fields = core::iter::from_fn(|| self.fields.next_back());
        let field = fields.find(|field| !field.text.is_empty())?;
        let Pair { key, value, .. } = self.pair(field);
        Some((key, value))
    }
}

impl fmt::Debug for QueryPairs<'_> {
    #[inline]
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let secrets = Secrets::new(&[self.fields.text()]);
        let show = |item| MaskedItem { secrets: &secrets, whole: self.fields.text(), item };
        let pairs = self.clone().map(|(key, value)| (show(key), value.map(show)));
        f.debug_list().entries(pairs).finish()
    }
}

impl FusedIterator for QueryPairs<'_> {}

on_view_and_buf!(
    impl<'a, C: Charset, F: Form> View<'a, C, F> {
        /// Returns an iterator over the `key=value` pairs of the query, which are separated by `&`.
        /// If there is no query, the iterator is empty.
        ///
        /// A `+` is decoded as a space, as in an HTML form. The exceptions are `mailto` and `sms`
        /// URIs, in which it is a plus sign. [`QueryPairs`] has methods to change how the query is
        /// split and decoded.
        ///
        /// # Example: go through a query
        ///
        /// ```
        /// # use uri_runtime::Uri;
        /// let uri = Uri::parse("https://example.com/?tag=a+b&tag=c&debug")?;
        /// assert_eq!(uri.query_pairs().count(), 3);
        /// assert!(uri.query_values("tag").eq(["a b", "c"]));
        /// # Ok::<(), uri_runtime::Error>(())
        /// ```
        ///
        /// # Example: the meaning of `+` depends on the scheme
        ///
        /// ```
        /// # use uri_runtime::Uri;
        /// assert_eq!(Uri::parse("https://example.com?q=1+1")?.query_value("q").unwrap(), "1 1");
        /// assert_eq!(Uri::parse("mailto:?body=1+1")?.query_value("body").unwrap(), "1+1");
        /// # Ok::<(), uri_runtime::Error>(())
        /// ```
        #[inline]
        #[doc(alias("form_urlencoded"))]
        pub fn query_pairs(&self) -> QueryPairs<'a> {
            let plus_is_space = self.raw.facts().dialect.reads_plus_as_space();
            QueryPairs::new(self.raw.text, self.range(Component::Query), plus_is_space)
        }

        /// Returns the value of the first query parameter named `key`, or `None` if there is no
        /// such parameter.
        ///
        /// `key` is plain text, and is compared with the decoded keys. A key without `=` gives an
        /// empty value. You can compare the result with a `str` directly, or call its `decode`
        /// method to get a string.
        ///
        /// # Example: read a query parameter
        ///
        /// ```
        /// # use uri_runtime::*;
        /// let search = Uri::parse("https://example.com/?q=a+b&debug")?;
        /// assert_eq!(search.query_value("q").unwrap(), "a b");
        /// assert!(search.query_value("debug").is_some() && search.query_value("page").is_none());
        /// # Ok::<(), Error>(())
        /// ```
        pub fn query_value(&self, key: &str) -> Option<Encoded<'a>> {
            self.query_values(key).next()
        }

        /// Returns the values of all query parameters named `key`, in the order in which they are
        /// written.
        ///
        /// Keys and values are treated as in [`query_value`](Self::query_value).
        ///
        /// # Example: read a repeated parameter
        ///
        /// ```
        /// # use uri_runtime::*;
        /// assert!(UriRef::parse("?tag=a&x=1&tag=b")?.query_values("tag").eq(["a", "b"]));
        /// # Ok::<(), Error>(())
        /// ```
        pub fn query_values<'k>(
            &self,
            key: &'k str,
        ) -> impl Iterator<Item = Encoded<'a>> + DoubleEndedIterator + use<'a, 'k, C, F> {
            self.query_pairs().values_of(key)
        }
    }
);
