//! The builder's steps for the query.

use alloc::string::String;
use alloc::vec::Vec;
use core::borrow::Borrow;
use core::fmt::Display;

use super::Builder;
use super::draft::{Draft, push_value};
use crate::text::component::Component;
use crate::text::error::{Error, ErrorKind};
use crate::text::grammar::check_component;
use crate::text::percent::Encoded;
use crate::text::pieces::Pieces;
use crate::text::set::Set;
use crate::text::vector::BLOCK;
use crate::value::kind::{Charset, Form};
use crate::value::query::split_pair;

impl<C: Charset, F: Form> Builder<C, F> {
    /// Sets the whole query. Its `&` and `=` are structure: for a value from outside, use
    /// [`query_pair`](Self::query_pair). A `+` is escaped, so that it is not read as a space.
    pub fn query(self, query: impl AsRef<str>) -> Self {
        let set = const { &Set::QUERY.without("+") };
        self.edit(|draft| draft.set_whole(Component::Query, query.as_ref(), set))
    }

    /// Sets the whole query from encoded text.
    #[doc(alias("set_query"))]
    pub fn encoded_query(self, query: impl AsRef<str>) -> Self {
        self.encoded(Component::Query, query.as_ref())
    }

    /// Adds `key=value` at the end, also if the key is there already. A space becomes `%20` and a
    /// plus sign `%2B`, which every reader understands.
    #[inline]
    #[doc(alias("append_pair"))]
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
            let (unicode, set) =
                (draft.unicode, draft.set_for_value(Component::Query, Set::QUERY_PAIR));
            let mut pairs = pairs.into_iter().peekable();
            if pairs.peek().is_none() {
                return Ok(());
            }
            draft.extend_query(|query| {
                pairs.enumerate().try_for_each(|(index, pair)| {
                    query.extend((index > 0).then_some('&'));
                    write_pair(query, &pair.borrow().0, &pair.borrow().1, &set, unicode)
                })
            })
        })
    }

    /// Adds a key with no `=`. An empty key is an error, since no reader would find it.
    #[doc(alias = "append_key_only")]
    pub fn query_key(self, key: impl Display) -> Self {
        self.step(|draft| {
            let (unicode, set) =
                (draft.unicode, draft.set_for_value(Component::Query, Set::QUERY_PAIR));
            draft.extend_query(|query| {
                let start = query.len();
                push_value(query, &key, &set, unicode, Component::Query)?;
                let empty = Error::new(ErrorKind::EmptyKey).within(Component::Query);
                if query.len() > start { Ok(()) } else { Err(empty) }
            })
        })
    }

    /// Adds pairs that are encoded already, such as those of a form serializer, after the old ones.
    /// An empty text adds nothing.
    pub fn append_encoded_query(self, pairs: impl AsRef<str>) -> Self {
        let pairs = pairs.as_ref();
        self.step(|draft| {
            check_component(pairs, Component::Query, draft.unicode)?;
            if !pairs.is_empty() {
                draft.extend_query(|query| query.push_str(pairs));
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
            draft.extend_query(|query| query.extend([key, "=", value]));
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
            let new = draft.encode_pair(&key, &value)?;
            let plus_is_space = draft.dialect.reads_plus_as_space();
            let (key, _) = split_pair(&new, plus_is_space);
            let has_key = |pair: &str| split_pair(pair, plus_is_space).0 == key;
            draft.edit_pairs(|pairs| {
                // Rebound, so that it may also borrow `new`.
                let mut pairs: Vec<&str> = pairs;
                let place = pairs.iter().position(|pair| has_key(pair)).unwrap_or(pairs.len());
                pairs.retain(|pair| !has_key(pair));
                pairs.insert(place, &new);
                pairs.join("&")
            });
            Ok(())
        })
    }

    /// Removes every pair with this key. If none is left, so is no `?`.
    pub fn remove_query_key(self, key: impl Display) -> Self {
        self.step(|draft| {
            let unwanted = draft.encode_pair(&key, &"")?;
            let unwanted = split_pair(&unwanted, true).0;
            draft.retain_pairs(|key, _| key != unwanted);
            Ok(())
        })
    }

    /// Keeps the pairs for which `keep` returns `true`. It gets them as
    /// [`query_pairs`](crate::View::query_pairs) gives them.
    pub fn retain_query_pairs(
        self,
        keep: impl FnMut(Encoded<'_>, Option<Encoded<'_>>) -> bool,
    ) -> Self {
        self.edit(|draft| draft.retain_pairs(keep))
    }

    /// Sorts the pairs by the bytes of their decoded keys. Pairs with one key keep their order.
    pub fn sort_query_pairs(self) -> Self {
        self.edit(|draft| {
            let plus_is_space = draft.dialect.reads_plus_as_space();
            draft.edit_pairs(|mut pairs| {
                pairs.sort_by_cached_key(|pair| {
                    split_pair(pair, plus_is_space).0.bytes().collect::<Vec<u8>>()
                });
                pairs.join("&")
            });
        })
    }
}

#[inline]
fn write_pair(
    out: &mut String,
    key: &impl Display,
    value: &impl Display,
    set: &Set,
    unicode: bool,
) -> Result<(), Error> {
    push_value(out, key, set, unicode, Component::Query)?;
    out.push('=');
    push_value(out, value, set, unicode, Component::Query)
}

impl Draft {
    /// Makes the query ready for another pair, and lets `write` append it.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn extend_query<R>(&mut self, write: impl FnOnce(&mut String) -> R) -> R {
        self.store.edit(Component::Query, |query| {
            if !matches!(query.as_bytes().last(), None | Some(b'&')) {
                query.buffer.push('&');
            }
            write(query.buffer)
        })
    }

    fn push_pair(&mut self, key: &impl Display, value: &impl Display) -> Result<(), Error> {
        let (unicode, set) = (self.unicode, self.set_for_value(Component::Query, Set::QUERY_PAIR));
        self.extend_query(|query| write_pair(query, key, value, &set, unicode))
    }

    fn encode_pair(&mut self, key: &impl Display, value: &impl Display) -> Result<String, Error> {
        let mut pair = String::with_capacity(2 * BLOCK);
        let set = self.set_for_value(Component::Query, Set::QUERY_PAIR);
        write_pair(&mut pair, key, value, &set, self.unicode).map(|()| pair)
    }

    fn retain_pairs(&mut self, mut keep: impl FnMut(Encoded<'_>, Option<Encoded<'_>>) -> bool) {
        let plus_is_space = self.dialect.reads_plus_as_space();
        self.edit_pairs(|mut pairs| {
            pairs.retain(|pair| {
                let (key, value) = split_pair(pair, plus_is_space);
                keep(key, value)
            });
            pairs.join("&")
        });
    }

    /// Replaces the query by what `edit` makes of its encoded pairs, and leaves no lone `?`.
    fn edit_pairs(&mut self, edit: impl FnOnce(Vec<&str>) -> String) {
        let old = self.store.get(Component::Query).unwrap_or("");
        let mut pairs = Vec::with_capacity(16);
        let mut pieces = Pieces::new(old, Some(0..old.len()), const { &[Set::EMPTY.with("&")] });
        pairs.extend(
            core::iter::from_fn(|| pieces.next())
                .map(|(pair, _)| pair)
                .filter(|pair| !pair.is_empty()),
        );
        match edit(pairs).as_str() {
            "" => self.store.remove(Component::Query),
            new => self.store.set(Component::Query, |out| out.push_str(new)),
        }
        self.values_have_moved(Component::Query);
    }
}
