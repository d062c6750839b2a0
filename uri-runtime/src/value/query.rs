//! The query as `key=value` pairs.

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

/// The keys and values of a query, in order. [`View::query_pairs`] makes this iterator.
///
/// A key without `=`, such as `a`, has the value `None`, and `a=` has an empty value. Empty pairs
/// are skipped, so `a&&b` has two.
#[derive(Clone)]
#[must_use]
pub struct QueryPairs<'a> {
    fields: Splitter<'a, 3>,
    plus_is_space: bool,
}

/// What divides pairs, what divides a pair, and what may need decoding.
const fn sets(separators: &str) -> [Set; 3] {
    [Set::of(separators), Set::of("="), Set::of("%+")]
}

/// What stands between two separators of a query.
#[derive(Clone, Copy)]
pub(crate) struct Pair<'a> {
    /// The key, the `=` and the value. It is empty for the gap in `a&&b`.
    pub(crate) text: &'a str,
    pub(crate) key: Encoded<'a>,
    pub(crate) value: Option<Encoded<'a>>,
}

impl<'a> QueryPairs<'a> {
    #[inline]
    pub(crate) fn new(text: &'a str, range: Option<Range<usize>>, plus_is_space: bool) -> Self {
        QueryPairs { fields: Splitter::new(text, range, const { &sets("&") }), plus_is_space }
    }

    /// The next pair that is not empty.
    #[inline]
    pub(crate) fn next_pair(&mut self) -> Option<Pair<'a>> {
        loop {
            let field = self.fields.next()?;
            if !field.text.is_empty() {
                return Some(self.pair(field));
            }
        }
    }

    /// Each pair with its text, and the empty ones too.
    pub(crate) fn with_text(mut self) -> impl Iterator<Item = Pair<'a>> {
        core::iter::from_fn(move || self.fields.next().map(|field| self.pair(field)))
    }

    /// The `;` parameters in `text`, in which a `+` is a plus sign and a `&` divides nothing.
    pub(crate) fn of_parameters(text: &'a str) -> Self {
        let fields = Splitter::new(text, Some(0..text.len()), const { &sets(";") });
        QueryPairs { fields, plus_is_space: false }
    }

    /// Reads a `+` as a plus sign. By default it is a space, as in an HTML form.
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

    /// Splits pairs at `;` as well as at `&`, as some older servers do.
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

    /// Returns the values of the pairs whose key decodes to `key`. A key without `=` gives an empty
    /// value.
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

    /// Returns the pairs as plain text, which is borrowed where nothing needs decoding. A pair
    /// whose escapes are not UTF-8 is an `Err`.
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

    /// Returns the pairs as plain text, as the url crate does. What is not UTF-8 becomes U+FFFD,
    /// and a key without `=` has an empty value.
    ///
    /// # Example: read a query whatever it holds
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

    #[inline(always)]
    fn pair(&self, field: Between<'a, 3>) -> Pair<'a> {
        let Between { text, firsts: [_, first_equals_sign, first_coded] } = field;
        let key_end = first_equals_sign.min(text.len());
        // A piece that ends before the first `%` or `+` needs no decoding.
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
        /// Returns the keys and values of the query, which is split at `&`. A `+` is read as a
        /// space, except in `mailto` and `sms`.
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
        #[inline]
        #[doc(alias("form_urlencoded"))]
        pub fn query_pairs(&self) -> QueryPairs<'a> {
            let plus_is_space = self.raw.facts().dialect.reads_plus_as_space();
            QueryPairs::new(self.raw.text, self.range(Component::Query), plus_is_space)
        }

        /// Returns the first value of `key`, or `None` if the query does not have that key. A key
        /// without `=` gives an empty value.
        ///
        /// # Example: read a query parameter
        ///
        /// ```
        /// # use uri_runtime::*;
        /// let search = Uri::parse("https://example.com/?q=a+b&debug")?;
        /// assert_eq!(search.query_value("q").unwrap().decode()?, "a b");
        /// assert!(search.query_value("debug").is_some() && search.query_value("page").is_none());
        /// # Ok::<(), Error>(())
        /// ```
        pub fn query_value(&self, key: &str) -> Option<Encoded<'a>> {
            self.query_values(key).next()
        }

        /// Returns all values of `key`, in order.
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
