//! The query as `key=value` pairs.

#![expect(clippy::implied_bounds_in_impls, reason = "else a re-export's reference shows no items")]

#[cfg(feature = "alloc")]
use alloc::borrow::Cow;
use core::fmt;
use core::iter::FusedIterator;
use core::ops::Range;

use super::View;
use super::both_types::on_view_and_buf;
use super::kind::{Charset, Form};
use super::shown::Items;
use crate::text::chars::set::Set;
use crate::text::layout::component::Component;
use crate::text::percent::Encoded;
use crate::text::vector::splitter::{Field, Splitter};
#[cfg(feature = "alloc")]
use crate::text::{chars::search::offset_in, error::Error};

/// The pairs of a query, in order. Made by [`View::query_pairs`].
///
/// The value of `a` is `None` and that of `a=` is empty. Nothing stands for the gap in `a&&b`.
#[derive(Clone)]
#[must_use]
pub struct QueryPairs<'a> {
    fields: Splitter<'a, 3>,
    plus_is_space: bool,
}

/// What divides pairs, what divides a pair, and what may need decoding.
const fn sets(separators: &str) -> [Set; 3] {
    [Set::EMPTY.with(separators), Set::EMPTY.with("="), Set::EMPTY.with("%+")]
}

/// What stands between two separators of a query.
#[derive(Clone, Copy)]
pub(crate) struct Pair<'a> {
    /// The key, the `=` and the value. It is empty for the gap in `a&&b`.
    #[cfg_attr(not(feature = "alloc"), expect(dead_code))]
    pub(crate) text: &'a str,
    pub(crate) key: Encoded<'a>,
    pub(crate) value: Option<Encoded<'a>>,
}

impl<'a> QueryPairs<'a> {
    #[inline]
    pub(crate) fn new(text: &'a str, range: Option<Range<usize>>, plus_is_space: bool) -> Self {
        QueryPairs { fields: Splitter::new(text, range, const { &sets("&") }), plus_is_space }
    }

    /// The pairs of a query that stands by itself.
    #[cfg(feature = "alloc")]
    pub(crate) fn of(query: &'a str, plus_is_space: bool) -> Self {
        QueryPairs::new(query, Some(0..query.len()), plus_is_space)
    }

    /// Each pair with its text, and the empty ones too.
    #[cfg(feature = "alloc")]
    pub(crate) fn with_text(mut self) -> impl Iterator<Item = Pair<'a>> {
        core::iter::from_fn(move || self.fields.next().map(|field| self.pair(field)))
    }

    /// The `;` parameters in `text`, in which a `+` is a plus sign and a `&` divides nothing.
    #[cfg(feature = "template")]
    pub(crate) fn of_parameters(text: &'a str) -> Self {
        let fields = Splitter::new(text, Some(0..text.len()), const { &sets(";") });
        QueryPairs { fields, plus_is_space: false }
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
        QueryPairs { fields: self.fields.with_sets(const { &sets("&;") }), ..self }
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
    pub fn decoded_lossy(
        self,
    ) -> impl Iterator<Item = (Cow<'a, str>, Cow<'a, str>)> + DoubleEndedIterator {
        self.map(|(key, value)| {
            (key.decode_lossy(), value.map(|value| value.decode_lossy()).unwrap_or_default())
        })
    }

    #[inline(always)]
    fn pair(&self, Field { text, firsts: [_, equals, first_coded] }: Field<'a, 3>) -> Pair<'a> {
        let equals = equals.min(text.len());
        let lazily = |text, end| {
            Encoded::trusted(text).plus_is_space(self.plus_is_space).verbatim(first_coded >= end)
        };
        let value = text.get(equals + 1..).map(|value| lazily(value, text.len()));
        Pair { text, key: lazily(&text[..equals], equals), value }
    }
}

impl<'a> Iterator for QueryPairs<'a> {
    type Item = (Encoded<'a>, Option<Encoded<'a>>);

    #[inline]
    fn next(&mut self) -> Option<Self::Item> {
        loop {
            let field = self.fields.next()?;
            if !field.text.is_empty() {
                let Pair { key, value, .. } = self.pair(field);
                return Some((key, value));
            }
        }
    }
}

impl DoubleEndedIterator for QueryPairs<'_> {
    fn next_back(&mut self) -> Option<Self::Item> {
        let mut fields = core::iter::from_fn(|| self.fields.next_back());
        let field = fields.find(|field| !field.text.is_empty())?;
        let Pair { key, value, .. } = self.pair(field);
        Some((key, value))
    }
}

impl fmt::Debug for QueryPairs<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let items = Items::of(self.fields.text());
        let pairs = self
            .clone()
            .map(|(key, value)| (items.show(key), value.map(|value| items.show(value))));
        f.debug_list().entries(pairs).finish()
    }
}

impl FusedIterator for QueryPairs<'_> {}

on_view_and_buf!(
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
);
