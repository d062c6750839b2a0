//! The builder methods for the query.
//!
//! The methods that add a pair only append to the query. Those that replace, remove or sort pairs
//! rebuild it through [`Draft::edit_pairs`], which copies each remaining pair byte for byte, so
//! that its encoding never changes.

use alloc::vec::Vec;
use core::borrow::Borrow;
use core::fmt::Display;

use super::Builder;
use super::draft::Draft;
use super::growing::{Growing, ValueRole};
use crate::parse::grammar::check_component;
use crate::text::chars::search::{range_in, until};
use crate::text::{Component, Encoded, Error, ErrorKind, Set};
use crate::value::query::{Pair, QueryPairs};
use crate::value::{Charset, Form};

impl<C: Charset, F: Form> Builder<C, F> {
    /// Replaces the whole query with plain text, which is percent-encoded as needed. Do not include
    /// the leading `?`.
    ///
    /// Any `&` or `=` in the text keeps its special meaning, so use
    /// [`query_pair`](Self::query_pair) for untrusted input. A `+` is escaped, so that a server
    /// does not decode it as a space.
    ///
    /// # Example: set a query that you wrote yourself
    ///
    /// ```
    /// # use uri_runtime::*;
    /// assert_eq!(UriRef::builder().query("q=a b&sum=1+2").build()?, "?q=a%20b&sum=1%2B2");
    /// # Ok::<(), Error>(())
    /// ```
    pub fn query(self, query: impl AsRef<str>) -> Self {
        self.plain(Component::Query, query.as_ref(), const { &Set::QUERY.without("+") })
    }

    /// Replaces the whole query with text that is already percent-encoded. Do not include the
    /// leading `?`.
    ///
    /// # Example: forward the query of a request
    ///
    /// ```
    /// # use uri_runtime::*;
    /// let upstream = Uri::parse("http://localhost/?old")?.to_builder();
    /// assert_eq!(upstream.encoded_query("q=a+b%26c").build()?, "http://localhost/?q=a+b%26c");
    /// # Ok::<(), Error>(())
    /// ```
    #[doc(alias("set_query"))]
    pub fn encoded_query(self, query: impl AsRef<str>) -> Self {
        self.encoded(Component::Query, query.as_ref())
    }

    /// Appends `key=value` to the query. This is the safe way to put an untrusted value into a
    /// query.
    ///
    /// Both the key and the value are percent-encoded. A space becomes `%20` and a plus sign
    /// becomes `%2B`, which is correct whether or not the server treats `+` as a space.
    ///
    /// The pair is appended even if the query already has that key. To replace a value, use
    /// [`set_query_pair`](Self::set_query_pair).
    ///
    /// # Example: add a query parameter
    ///
    /// ```
    /// # use uri_runtime::*;
    /// let list = Uri::parse("https://example.com/?tag=a")?.to_builder();
    /// assert_eq!(
    ///     list.query_pair("tag", "b & c").build()?,
    ///     "https://example.com/?tag=a&tag=b%20%26%20c"
    /// );
    /// # Ok::<(), Error>(())
    /// ```
    #[doc(alias("append_pair"))]
    #[inline]
    pub fn query_pair(self, key: impl Display, value: impl Display) -> Self {
        self.step(|draft| draft.push_pair(&key, &value))
    }

    /// Appends `key=value` to the query once for each of `values`.
    ///
    /// Pass an `Option` for an optional parameter, where `None` appends nothing, or a collection
    /// for a repeated one.
    ///
    /// # Example: add optional and repeated parameters
    ///
    /// ```
    /// # use uri_runtime::UriRef;
    /// let (page, tags) = (None::<u32>, vec!["a", "b&c"]);
    /// let list = UriRef::builder().query_values("page", page).query_values("tag", &tags);
    /// assert_eq!(list.build()?, "?tag=a&tag=b%26c");
    /// # Ok::<(), uri_runtime::Error>(())
    /// ```
    pub fn query_values(self, key: impl Display, values: impl IntoIterator<Item: Display>) -> Self {
        self.query_pairs(values.into_iter().map(|value| (&key, value)))
    }

    /// Appends a `key=value` pair to the query for each item, as if by calling
    /// [`query_pair`](Self::query_pair) repeatedly. You can pass a map or a slice of tuples, for
    /// example.
    ///
    /// # Example: add parameters from a list
    ///
    /// ```
    /// # use uri_runtime::*;
    /// let pairs = [("page", "2"), ("q", "a b")];
    /// assert_eq!(UriRef::builder().query_pairs(pairs).build()?, "?page=2&q=a%20b");
    /// # Ok::<(), Error>(())
    /// ```
    #[doc(alias = "extend_pairs", alias = "parse_with_params")]
    pub fn query_pairs<K: Display, V: Display>(
        self,
        pairs: impl IntoIterator<Item: Borrow<(K, V)>>,
    ) -> Self {
        self.step(|draft| {
            for pair in pairs {
                let (key, value) = pair.borrow();
                draft.push_pair(key, value)?;
            }
            Ok(())
        })
    }

    /// Appends a key to the query, without an `=` and without a value.
    ///
    /// An empty key is an error, because it would leave nothing in the query for a server to find.
    ///
    /// # Example: add a flag
    ///
    /// ```
    /// # use uri_runtime::*;
    /// assert_eq!(
    ///     UriRef::parse("?a=1")?.to_builder().query_key("debug").build()?,
    ///     "?a=1&debug"
    /// );
    /// # Ok::<(), Error>(())
    /// ```
    #[doc(alias = "append_key_only")]
    pub fn query_key(self, key: impl Display) -> Self {
        self.step(|draft| {
            let unicode = draft.unicode;
            match draft.next_pair().push_value(&key, &ValueRole::QUERY_PAIR, unicode)? {
                "" => Err(Error::new(ErrorKind::EmptyKey).within(Component::Query)),
                _ => Ok(()),
            }
        })
    }

    /// Appends one or more pairs that are already percent-encoded, such as `a=1&b=2`.
    ///
    /// A `&` is written between them and any existing pairs. An empty string appends nothing.
    ///
    /// # Example: add the output of a form serializer
    ///
    /// ```
    /// # use uri_runtime::*;
    /// let list = UriRef::parse("?key=k")?.to_builder();
    /// assert_eq!(list.append_encoded_query("q=a+b&page=2").build()?, "?key=k&q=a+b&page=2");
    /// # Ok::<(), Error>(())
    /// ```
    #[doc(alias("Serializer"))]
    pub fn append_encoded_query(self, pairs: impl AsRef<str>) -> Self {
        let pairs = pairs.as_ref();
        self.step(|draft| {
            check_component(pairs, Component::Query, draft.unicode)?;
            if !pairs.is_empty() {
                draft.next_pair().push_str(pairs);
            }
            Ok(())
        })
    }

    /// Appends `key=value` to the query, where both are already percent-encoded.
    ///
    /// A `&` in the key or the value is an error, and so is an `=` in the key, because either would
    /// change how the query is split.
    ///
    /// # Example: keep the exact bytes of a signature
    ///
    /// ```
    /// # use uri_runtime::*;
    /// assert_eq!(
    ///     UriRef::builder().encoded_query_pair("sig", "a%2Fb%3D").build()?,
    ///     "?sig=a%2Fb%3D"
    /// );
    /// # Ok::<(), Error>(())
    /// ```
    pub fn encoded_query_pair(self, key: impl AsRef<str>, value: impl AsRef<str>) -> Self {
        let key = key.as_ref();
        let value = value.as_ref();
        self.step(|draft| {
            for (text, delimiters) in [(key, &['&', '='][..]), (value, &['&'])] {
                check_component(text, Component::Query, draft.unicode)?;
                if let Some(at) = text.find(delimiters) {
                    let error = Error::at(ErrorKind::InvalidCharacter, Component::Query, at);
                    return Err(error.found(char::from(text.as_bytes()[at])));
                }
            }
            let query = draft.next_pair();
            [key, "=", value].into_iter().for_each(|text| query.push_str(text));
            Ok(())
        })
    }

    /// Sets a query parameter, replacing all values that it had before.
    ///
    /// The new pair takes the place of the first pair with that key, and any other pairs with that
    /// key are removed. If there is no such pair, the new one is appended. Keys are compared after
    /// decoding.
    ///
    /// Each call takes time proportional to the length of the whole query. To add many pairs, use
    /// [`query_pair`](Self::query_pair).
    ///
    /// # Example: go to the next page
    ///
    /// ```
    /// # use uri_runtime::Uri;
    /// let page = Uri::parse("https://example.com/?page=1&q=a+b&page=9")?;
    /// let next = page.to_builder().set_query_pair("page", 2).build()?;
    /// assert_eq!(next, "https://example.com/?page=2&q=a+b");
    /// # Ok::<(), uri_runtime::Error>(())
    /// ```
    pub fn set_query_pair(self, key: impl Display, value: impl Display) -> Self {
        self.step(|draft| {
            // Append the new pair first, which encodes it. Then rebuild the query, writing the new
            // pair in place of the first pair with its key, and dropping the others. If the key is
            // new, that first pair is the appended one itself.
            let start = draft.next_pair().len();
            draft.push_pair(&key, &value)?;
            draft.edit_pairs(|old, plus_is_space, keep| {
                let mut new = pairs(&old[start..], plus_is_space).next();
                let key = new.map(|new| new.key);
                for pair in pairs(old, plus_is_space) {
                    if Some(pair.key) != key {
                        keep(pair.text);
                    } else if let Some(new) = new.take() {
                        keep(new.text);
                    }
                }
            });
            Ok(())
        })
    }

    /// Removes every pair that has this key. Keys are compared after decoding.
    ///
    /// If no pair remains, the `?` is removed too.
    ///
    /// # Example: remove a query parameter
    ///
    /// ```
    /// # use uri_runtime::*;
    /// let page = Uri::parse("https://example.com/?token=a&token=b")?;
    /// assert_eq!(
    ///     page.to_builder().remove_query_key("token").build()?,
    ///     "https://example.com/"
    /// );
    /// # Ok::<(), Error>(())
    /// ```
    pub fn remove_query_key(self, key: impl Display) -> Self {
        self.step(|draft| {
            let mut encoded = Growing::default();
            let unwanted = Encoded::trusted(encoded.push_value(
                &key,
                &ValueRole::QUERY_PAIR,
                draft.unicode,
            )?);
            draft.edit_pairs(|old, plus_is_space, keep| {
                let wanted = pairs(old, plus_is_space).filter(|pair| pair.key != unwanted);
                wanted.for_each(|pair| keep(pair.text));
            });
            Ok(())
        })
    }

    /// Keeps only the query pairs for which `keep` returns `true`.
    ///
    /// The closure receives each key and value in the same form as
    /// [`View::query_pairs`](crate::View::query_pairs) yields them. If no pair remains, the `?` is
    /// removed too.
    ///
    /// # Example: drop tracking parameters
    ///
    /// ```
    /// # use uri_runtime::*;
    /// let page = UriRef::parse("/a?utm_source=x&id=7")?.to_builder();
    /// let clean = page.retain_query_pairs(|key, _| !key.as_encoded().starts_with("utm_"));
    /// assert_eq!(clean.build()?, "/a?id=7");
    /// # Ok::<(), Error>(())
    /// ```
    pub fn retain_query_pairs(
        self,
        mut keep: impl FnMut(Encoded<'_>, Option<Encoded<'_>>) -> bool,
    ) -> Self {
        self.edit(|draft| {
            draft.edit_pairs(|old, plus_is_space, push| {
                let wanted = pairs(old, plus_is_space).filter(|pair| keep(pair.key, pair.value));
                wanted.for_each(|pair| push(pair.text));
            });
        })
    }

    /// Sorts the query pairs by key, comparing the bytes of the decoded keys.
    ///
    /// The sort is stable, so pairs with the same key keep their order.
    ///
    /// # Example: make a cache key
    ///
    /// ```
    /// # use uri_runtime::*;
    /// assert_eq!(
    ///     UriRef::parse("?b=2&a=9&a=1")?.to_builder().sort_query_pairs().build()?,
    ///     "?a=9&a=1&b=2"
    /// );
    /// # Ok::<(), Error>(())
    /// ```
    pub fn sort_query_pairs(self) -> Self {
        self.edit(|draft| {
            draft.edit_pairs(|old, plus_is_space, keep| {
                // Collect only the text of each pair. A whole `Pair` would take four times the
                // memory.
                let mut all = Vec::with_capacity(pairs(old, false).count());
                all.extend(pairs(old, false).map(|pair| pair.text));
                all.sort_by_key(|pair| {
                    let key = &pair[..until(pair, 0, const { &Set::of("=") })];
                    Encoded::trusted(key).plus_is_space(plus_is_space)
                });
                all.into_iter().for_each(keep);
            });
        })
    }
}

impl Draft {
    /// Returns the query so that the caller can append a pair to it. This creates the query if
    /// there is none, and writes a `&` if one is needed.
    #[inline]
    fn next_pair(&mut self) -> &mut Growing {
        let query = self.query.get_or_insert_with(|| Growing::with_capacity(0));
        if query.last().is_some_and(|last| last != b'&') {
            query.push_str("&");
        }
        query
    }

    #[inline]
    fn push_pair(&mut self, key: &impl Display, value: &impl Display) -> Result<(), Error> {
        let unicode = self.unicode;
        let query = self.next_pair();
        query.push_value(key, &ValueRole::QUERY_PAIR, unicode)?;
        query.push_str("=");
        query.push_value(value, &ValueRole::QUERY_PAIR, unicode).map(drop)
    }

    /// Rebuilds the query from a selection of its own pairs.
    ///
    /// `edit` receives the old query, whether `+` means a space in it, and a callback. It calls the
    /// callback with each pair to keep, in the new order. The argument must be a slice of the old
    /// query, as [`pairs`] yields them. If no pair is kept, the query is removed together with its
    /// `?`.
    fn edit_pairs(&mut self, edit: impl FnOnce(&str, bool, &mut dyn FnMut(&str))) {
        let Some(old) = self.query.take() else { return };
        edit(old.as_str(), self.dialect.reads_plus_as_space(), &mut |pair| {
            self.next_pair().push_from(&old, range_in(old.as_str(), pair));
        });
    }
}

/// Iterates over the pairs of `query`, skipping empty ones.
fn pairs(query: &str, plus_is_space: bool) -> impl Iterator<Item = Pair<'_>> {
    let mut all = QueryPairs::new(query, Some(0..query.len()), plus_is_space);
    core::iter::from_fn(move || all.next_pair())
}
