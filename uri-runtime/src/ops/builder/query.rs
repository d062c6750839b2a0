//! The builder's steps for the query.

use alloc::vec::Vec;
use core::borrow::Borrow;
use core::fmt::Display;

use super::Builder;
use super::draft::{Draft, push_displayed};
use super::growing::Growing;
use crate::text::chars::search::range_in;
use crate::text::chars::set::Set;
use crate::text::error::{Error, ErrorKind};
use crate::text::grammar::check_component;
use crate::text::layout::component::Component;
use crate::text::percent::Encoded;
use crate::value::kind::{Charset, Form};
use crate::value::query::{Pair, QueryPairs};

impl<C: Charset, F: Form> Builder<C, F> {
    /// Sets the whole query. Its `&` and `=` are structure: for a value from outside, use
    /// [`query_pair`](Self::query_pair). A `+` is escaped, so that it is not read as a space.
    pub fn query(self, query: impl AsRef<str>) -> Self {
        self.plain(Component::Query, query.as_ref(), const { &Set::QUERY.without("+") })
    }

    /// Sets the whole query from encoded text.
    #[doc(alias("set_query"))]
    pub fn encoded_query(self, query: impl AsRef<str>) -> Self {
        self.encoded(Component::Query, query.as_ref())
    }

    /// Adds `key=value` at the end, also if the key is there already. A space becomes `%20` and a
    /// plus sign `%2B`, which every reader understands.
    #[doc(alias("append_pair"))]
    #[inline]
    pub fn query_pair(self, key: impl Display, value: impl Display) -> Self {
        self.step(|draft| draft.push_pair(&key, &value))
    }

    /// Adds `key=value` for each of `values`: none for a `None`, and several for a `Vec`.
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

    /// Adds each of `pairs`, such as those of a map or a slice.
    #[doc(alias = "extend_pairs", alias = "parse_with_params")]
    pub fn query_pairs<K: Display, V: Display>(
        self,
        pairs: impl IntoIterator<Item: Borrow<(K, V)>>,
    ) -> Self {
        self.step(|draft| {
            pairs
                .into_iter()
                .try_for_each(|pair| draft.push_pair(&pair.borrow().0, &pair.borrow().1))
        })
    }

    /// Adds a key with no `=`. An empty key is an error, since no reader would find it.
    #[doc(alias = "append_key_only")]
    pub fn query_key(self, key: impl Display) -> Self {
        self.step(|draft| {
            let unicode = draft.unicode;
            match push_key_or_value(draft.next_pair(), &key, unicode)? {
                "" => Err(Error::new(ErrorKind::EmptyKey).within(Component::Query)),
                _ => Ok(()),
            }
        })
    }

    /// Adds pairs that are encoded already, such as those of a form serializer, after the old ones.
    /// An empty text adds nothing.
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

    /// Like [`query_pair`](Self::query_pair), from encoded text.
    pub fn encoded_query_pair(self, key: impl AsRef<str>, value: impl AsRef<str>) -> Self {
        let (key, value) = (key.as_ref(), value.as_ref());
        self.step(|draft| {
            for (text, delimiters) in [(key, &['&', '='][..]), (value, &['&'])] {
                check_component(text, Component::Query, draft.unicode)?;
                if let Some(at) = text.find(delimiters) {
                    let found = char::from(text.as_bytes()[at]);
                    return Err(
                        Error::at(ErrorKind::InvalidCharacter, Component::Query, at).found(found)
                    );
                }
            }
            let query = draft.next_pair();
            [key, "=", value].into_iter().for_each(|text| query.push_str(text));
            Ok(())
        })
    }

    /// Gives `key` this one value: in the place of its first pair, or else at the end.
    ///
    /// This and the steps below read the whole query. To add many pairs, use `query_pair`.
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
            draft.push_pair(&key, &value)?;
            draft.edit_pairs(|pairs| {
                let Some(new) = pairs.pop() else { return };
                let place = pairs.iter().position(|pair| pair.key == new.key);
                pairs.retain(|pair| pair.key != new.key);
                pairs.insert(place.unwrap_or(pairs.len()), new);
            });
            Ok(())
        })
    }

    /// Removes every pair with this key. If none is left, so is no `?`.
    pub fn remove_query_key(self, key: impl Display) -> Self {
        self.step(|draft| {
            let mut encoded = Growing::default();
            let unwanted = Encoded::trusted(push_key_or_value(&mut encoded, &key, draft.unicode)?);
            draft.edit_pairs(|pairs| pairs.retain(|pair| pair.key != unwanted));
            Ok(())
        })
    }

    /// Keeps the pairs for which `keep` returns `true`. It gets them as
    /// [`query_pairs`](crate::View::query_pairs) gives them.
    pub fn retain_query_pairs(
        self,
        mut keep: impl FnMut(Encoded<'_>, Option<Encoded<'_>>) -> bool,
    ) -> Self {
        self.edit(|draft| draft.edit_pairs(|pairs| pairs.retain(|pair| keep(pair.key, pair.value))))
    }

    /// Sorts the pairs by the bytes of their decoded keys. Pairs with one key keep their order.
    pub fn sort_query_pairs(self) -> Self {
        self.edit(|draft| {
            draft.edit_pairs(|pairs| {
                pairs.sort_by_cached_key(|pair| pair.key.bytes().collect::<Vec<u8>>());
            });
        })
    }
}

/// Gives the encoded text.
#[inline]
fn push_key_or_value<'a>(
    query: &'a mut Growing,
    text: &impl Display,
    unicode: bool,
) -> Result<&'a str, Error> {
    query.push_value(|out| push_displayed(out, text, &Set::QUERY_PAIR, unicode, Component::Query))
}

impl Draft {
    /// The query, ready for another pair.
    #[inline]
    fn next_pair(&mut self) -> &mut Growing {
        let query = self.store.query.get_or_insert_with(|| Growing::new(""));
        if !matches!(query.as_str().as_bytes(), [] | [.., b'&']) {
            query.push_str("&");
        }
        query
    }

    #[inline]
    fn push_pair(&mut self, key: &impl Display, value: &impl Display) -> Result<(), Error> {
        let (unicode, query) = (self.unicode, self.next_pair());
        push_key_or_value(query, key, unicode)?;
        query.push_str("=");
        push_key_or_value(query, value, unicode).map(drop)
    }

    /// Lets `edit` remove and reorder the pairs. Empty pairs are dropped, and if no pair is left,
    /// the `?` is removed too.
    fn edit_pairs(&mut self, edit: impl FnOnce(&mut Vec<Pair<'_>>)) {
        let Some(old) = self.store.query.take() else { return };
        let all = QueryPairs::of(old.as_str(), self.plus_is_space).with_text();
        let mut pairs = Vec::with_capacity(8);
        pairs.extend(all.filter(|pair| !pair.text.is_empty()));
        edit(&mut pairs);
        for pair in pairs {
            self.next_pair().push_from(&old, range_in(old.as_str(), pair.text));
        }
    }
}
