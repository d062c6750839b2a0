//! Matches a URI against a template, and gives the values of its variables.
//!
//! The elements of the template are matched from left to right by `matcher/`, which finds the range
//! of the URI that each variable takes. An ordinary query is the exception, because its pairs may
//! come in any order. For `/users/{id}{?tab,page}` and `/users/7?page=2&tab=a`, `id` gets the range
//! of `7`, while `tab` and `page` both get the range of the whole query. Their keys are looked up
//! in it when the caller asks for their values.

use alloc::boxed::Box;
use alloc::rc::Rc;
use alloc::string::String;
use alloc::vec::Vec;
use core::fmt;
use core::ops::Range;

use super::Template;
use super::matcher::{Found, Matcher};
use super::syntax::{Element, Operator};
use super::values::is_name;
use crate::text::chars::search::{find, range_in};
use crate::text::layout::parts::cut;
use crate::text::{Encoded, Raw};
use crate::value::query::QueryPairs;
use crate::value::{Ascii, Buf, Form, Sealed, UriRef, View};

/// The types that a template can be matched against: URIs, relative references and strings. The
/// captured values borrow from it for `'u`.
#[cfg(feature = "template")]
pub trait Subject<'u>: Sealed {
    #[doc(hidden)]
    fn into_reference(self) -> Option<UriRef<'u>>;
}

macro_rules! subjects {
    ($([$($generics:tt)*] $subject:ty, |$this:ident| $reference:expr;)*) => {$(
        impl<'u, $($generics)*> Subject<'u> for $subject {
            fn into_reference($this) -> Option<UriRef<'u>> {
                $reference
            }
        }
    )*};
}

subjects! {
    [F: Form] View<'u, Ascii, F>, |self| Some(View::from_raw(self.raw));
    [F: Form] &View<'u, Ascii, F>, |self| Some(View::from_raw(self.raw));
    [F: Form] &'u Buf<Ascii, F>, |self| Some(View::from_raw(self.raw()));
    [F: Form] &'u Box<Buf<Ascii, F>>, |self| Some(View::from_raw(self.raw()));
    [F: Form] &'u Rc<Buf<Ascii, F>>, |self| Some(View::from_raw(self.raw()));
    [] &'u str, |self| View::parse(self).ok();
    [] &'u String, |self| View::parse(self).ok();
}

#[cfg(target_has_atomic = "ptr")]
subjects! {
    [F: Form] &'u alloc::sync::Arc<Buf<Ascii, F>>, |self| Some(View::from_raw(self.raw()));
}

impl Template {
    /// Matches a URI against this template, and returns the values of its variables, or `None` if
    /// it does not match.
    ///
    /// The argument can be a URI or a relative reference, borrowed or owned, or a string. A string
    /// that is not a valid URI or reference does not match. Matching takes time linear in the
    /// length of the URI.
    ///
    /// These are the rules:
    ///
    /// - A variable stays within its path segment, its query value or its part of the authority, so
    ///   `/{a}` does not match `/x/y`. The exceptions are `{+x}` and `{#x}`, which match anything,
    ///   and `{/x*}`, which matches any number of segments.
    /// - The keys of `{?a,b}` and `{&a}` may come in any order, and other keys are ignored. But a
    ///   template without a query does not match a URI that has one.
    /// - Case is ignored in the scheme, in the host and in the hexadecimal digits of an escape.
    ///   Nothing else is normalized.
    /// - If there are several ways to match, each variable in turn, from the left, takes the
    ///   shortest text that lets the rest match. So `{a}-{b}` splits `x-y-z` into `x` and `y-z`. An
    ///   optional variable such as `{/x}` is given a value if it can be.
    /// - A variable that appears twice must have the same value both times.
    ///
    /// # Example: take a path apart
    ///
    /// ```
    /// # use uri_runtime::template::Template;
    /// let route = Template::parse("/files/{+folder}/{name}{.type}")?;
    /// let found = route.captures("/files/a/b/c.tar.gz").unwrap();
    /// assert!(
    ///     ["folder", "name", "type"].map(|name| found.get(name).unwrap())
    ///         == ["a/b", "c", "tar.gz"]
    /// );
    /// # Ok::<(), uri_runtime::Error>(())
    /// ```
    pub fn captures<'t, 'u>(&'t self, value: impl Subject<'u>) -> Option<Captures<'t, 'u>> {
        self.capture(value.into_reference()?.raw)
    }

    fn capture<'u>(&self, uri: Raw<'u>) -> Option<Captures<'_, 'u>> {
        let mut matcher = Matcher { template: self, uri, found: Vec::new() };
        let is_match = match self.__compiled.pairs {
            None => matcher.match_range(self.elements(), 0..uri.text.len()),
            Some((start, end)) => match_around_pairs(&mut matcher, start..end),
        };
        let captures = Captures { template: self, uri, found: matcher.found };
        (is_match && captures.repeats_agree()).then_some(captures)
    }

    /// Returns true if the template has `key` in its query apart from the variable `own`, either as
    /// another variable or as a literal key. In `{?q,filter*}`, this keeps the pair `q` out of the
    /// map `filter`.
    fn names_elsewhere(&self, key: Encoded<'_>, own: &Element) -> bool {
        let is_variable = |element: &Element| {
            let name = self.text_of(element);
            let is_pair = element.operator.is_query();
            is_pair && name != self.text_of(own) && Encoded::trusted(name) == key
        };
        let literal =
            |element| if Element::is_literal(element) { self.text_of(element) } else { "" };
        let elements = self.elements();
        let is_written = elements.windows(2).any(|neighbours| {
            let follows_divider = matches!(literal(&neighbours[0]), "?" | "&");
            let (written_key, _) = cut(literal(&neighbours[1]), '=');
            follows_divider && Encoded::trusted(written_key) == key
        });
        is_written || elements.iter().any(is_variable)
    }
}

/// Matches a template whose query can be matched pair by pair. `pairs` is the range of the query's
/// elements. What comes before and after the query is matched in the ordinary way.
fn match_around_pairs(matcher: &mut Matcher<'_, '_>, pairs: Range<usize>) -> bool {
    let elements = matcher.template.elements();
    let Raw { text, table } = matcher.uri;
    let query_end = table.query_end as usize;
    // Find where the pairs start in the URI, which is normally at the `?`. But in a template such
    // as `{+url}{&a}`, the `?` and the first pair belong to `url`. So if the first element of the
    // pairs is `{&a}`, they start at the first `&`.
    let divider = match elements[pairs.start].operator {
        Operator::Continuation => find(text, 0, query_end, b'&').unwrap_or(query_end),
        _ => table.path_end as usize,
    };
    let query = query_end.min(divider + 1)..query_end;
    if !matcher.match_range(&elements[..pairs.start], 0..divider) {
        return false;
    }
    if !match_pairs(matcher, &elements[pairs.clone()], query) {
        return false;
    }
    matcher.match_range(&elements[pairs.end..], query_end..text.len())
}

/// Matches the elements of a query. A pair that the template writes out, such as `v=2` or `b={b}`,
/// must match some pair of `query`. A variable in a `{?…}` or `{&…}` expression always matches: it
/// gets the whole query as its range, and its key is looked up later.
fn match_pairs<'t>(
    matcher: &mut Matcher<'t, '_>,
    elements: &'t [Element],
    query: Range<usize>,
) -> bool {
    let template = matcher.template;
    let named = elements.iter().filter(|element| element.is_named());
    matcher.found.extend(named.map(|element| Found { element, range: query.clone() }));
    // Split the elements into the pairs that are written out. The first element is skipped, since
    // it is either the `?` or a variable of `{?a}` or `{&a}`.
    let divides = |element: &Element| {
        element.is_named() || (element.is_literal() && template.bytes_of(element) == b"&")
    };
    let mut patterns = elements[1..].split(divides).filter(|pattern| !pattern.is_empty());
    patterns.all(|pattern| match_first_pair(matcher, pattern, query.clone()))
}

/// Tries `pattern` on each pair of `query` until one matches, and returns whether one did.
fn match_first_pair<'t>(
    matcher: &mut Matcher<'t, '_>,
    pattern: &'t [Element],
    query: Range<usize>,
) -> bool {
    let text = matcher.uri.text;
    for pair in QueryPairs::new(text, Some(query), false).with_text() {
        if matcher.match_range(pattern, range_in(text, pair.text)) {
            return true;
        }
    }
    false
}

/// The values of a template's variables in a URI, as returned by [`Template::captures`].
///
/// The values borrow from the URI, and are still percent-encoded. Call [`Encoded::decode`] on one
/// to get its plain text.
#[derive(Clone)]
pub struct Captures<'t, 'u> {
    template: &'t Template,
    uri: Raw<'u>,
    found: Vec<Found<'t>>,
}

impl<'t, 'u> Captures<'t, 'u> {
    /// Creates a `Captures` in which nothing has been found. Routes keep their own list of `Found`
    /// ranges, and only need this in order to call [`values`](Self::values) on them.
    pub(crate) fn new(template: &'t Template, uri: Raw<'u>) -> Self {
        Captures { template, uri, found: Vec::new() }
    }

    /// Returns the value of the variable `name`, or `None` if the URI has no value for it. A `{x}`
    /// that matched the empty string has no value.
    ///
    /// A list is returned whole, with its commas, as in `1,2`. For a variable with `*`, only the
    /// first item is returned. Use [`all`](Self::all) to get the items one by one.
    ///
    /// # Example: read an optional parameter
    ///
    /// ```
    /// # use uri_runtime::{*, template::*};
    /// let list = Template::parse("/list{?page,q}")?;
    /// let found = list.captures("/list?q=a+b").unwrap();
    /// assert_eq!(found.get("q").unwrap().decode()?, "a b");
    /// assert_eq!(found.get("page"), None);
    /// # Ok::<(), Error>(())
    /// ```
    #[must_use]
    pub fn get(&self, name: &str) -> Option<Encoded<'u>> {
        let found = self.find(name)?;
        if found.element.is_named() || found.element.explodes {
            self.values(found).next()
        } else {
            Some(self.whole(found))
        }
    }

    /// Returns the items of the list variable `name`.
    ///
    /// The items are separated by commas. For a variable with `*`, they are separated as its
    /// operator writes them, so each item is a segment of its own in `{/x*}`, a label in `{.x*}`
    /// and a pair in `{?x*}`. For the keys and values of a map, see [`pairs`](Self::pairs).
    ///
    /// # Example: read a repeated parameter
    ///
    /// ```
    /// # use uri_runtime::{*, template::*};
    /// let list = Template::parse("/list/{ids}{?tag*}")?;
    /// let found = list.captures("/list/1,2?tag=a&tag=b").unwrap();
    /// assert!(found.all("ids").eq(["1", "2"]) && found.all("tag").eq(["a", "b"]));
    /// # Ok::<(), Error>(())
    /// ```
    pub fn all(&self, name: &str) -> impl Iterator<Item = Encoded<'u>> {
        self.find(name).into_iter().flat_map(|found| {
            let separator = if found.element.explodes { found.element.separator() } else { b',' };
            self.values(found).flat_map(move |value| {
                value.as_encoded().split(char::from(separator)).map(move |item| value.piece(item))
            })
        })
    }

    /// Returns the keys and values of the map variable `name`, which must have a `*` in the
    /// template.
    ///
    /// In a query, the map gets every pair whose key is not mentioned elsewhere in the template. A
    /// key without `=` has an empty value.
    ///
    /// # Example: read filters whose keys are free
    ///
    /// ```
    /// # use uri_runtime::template::Template;
    /// let search = Template::parse("/search{?q,filter*}")?;
    /// let found = search.captures("/search?size=9&q=a&colour=red").unwrap();
    /// let keys: Vec<_> = found.pairs("filter").map(|(key, _)| key).collect();
    /// assert!(keys == ["size", "colour"]);
    /// # Ok::<(), uri_runtime::Error>(())
    /// ```
    pub fn pairs(&self, name: &str) -> impl Iterator<Item = (Encoded<'u>, Encoded<'u>)> {
        let template = self.template;
        self.occurrences(name).find(|found| found.element.explodes).into_iter().flat_map(
            move |found| {
                let whole = self.whole(found);
                let separator = char::from(found.element.separator());
                let items = whole.as_encoded().split(separator).filter(|item| !item.is_empty());
                let pairs = items
                    .map(|item| cut(item, '='))
                    .map(move |(key, value)| (whole.piece(key), whole.piece(value.unwrap_or(""))));
                pairs.filter(move |(key, _)| {
                    separator != '&' || !template.names_elsewhere(*key, found.element)
                })
            },
        )
    }

    /// Returns what was matched at each place where the template has the variable `name`.
    fn occurrences<'s>(&'s self, name: &str) -> impl Iterator<Item = &'s Found<'t>> {
        self.found.iter().filter(move |found| is_name(self.template.text_of(found.element), name))
    }

    /// Returns the occurrence of a variable that says the most about its value. One with a value is
    /// preferred to one without, and then the one that shows the most characters. In `/{a:1}/{a}`,
    /// that is the second.
    fn find(&self, name: &str) -> Option<&Found<'_>> {
        let rank = |found: &Found<'_>| {
            let has_value = self.values(found).next().is_some();
            let shown_characters = match found.element.prefix {
                0 => u16::MAX,
                prefix => prefix,
            };
            (has_value, shown_characters)
        };
        self.occurrences(name)
            .reduce(|best, other| if rank(other) > rank(best) { other } else { best })
    }

    /// Returns all the text in the range of `found`.
    fn whole(&self, found: &Found<'_>) -> Encoded<'u> {
        Encoded::trusted(&self.uri.text[found.range.clone()])
            .plus_is_space(self.reads_plus_as_space(found))
    }

    /// Returns true if a `+` in this value means a space. That is so in the query of a scheme that
    /// follows the convention of HTML forms, except for `{+x}`, which writes a `+` unescaped.
    fn reads_plus_as_space(&self, Found { element, range }: &Found<'_>) -> bool {
        let table = &self.uri.table;
        let query = table.path_end as usize + "?".len()..=table.query_end as usize;
        let is_in_query = query.contains(&range.start);
        is_in_query && !element.is_reserved() && self.uri.facts().dialect.reads_plus_as_space()
    }

    /// Returns the values in one occurrence of a variable. There can be several if it has a `*`, or
    /// if its key is repeated.
    pub(crate) fn values(
        &self,
        found @ Found { element, range }: &Found<'_>,
    ) -> CapturedValues<'_, 'u> {
        let name = Encoded::trusted(self.template.text_of(element));
        let whole = self.whole(found);
        let text = self.uri.text;
        let own = whole.as_encoded();
        let plus_is_space = self.reads_plus_as_space(found);
        match element.operator {
            Operator::Query | Operator::Continuation => CapturedValues::Pairs(
                name,
                QueryPairs::new(text, Some(range.clone()), plus_is_space),
            ),
            Operator::Parameter => CapturedValues::Pairs(name, QueryPairs::of_parameters(own)),
            _ if element.explodes => {
                CapturedValues::Items(whole, own.split(char::from(element.separator())))
            }
            _ => CapturedValues::Whole(Some(whole)),
        }
    }

    /// Returns true if every variable that appears more than once has the same value each time.
    fn repeats_agree(&self) -> bool {
        let mut checked = Vec::new();
        for repeat in self.template.elements().iter().filter(|element| element.is_repeat) {
            let name = self.template.text_of(repeat);
            if checked.contains(&name) {
                continue;
            }
            if !self.occurrences_agree(name) {
                return false;
            }
            checked.push(name);
        }
        true
    }

    /// Compares each occurrence of the variable `name` with the most complete one. An occurrence
    /// with a `:` modifier only has to equal the start of it, so `/{a:1}/{a}` matches `/x/xyz`.
    fn occurrences_agree(&self, name: &str) -> bool {
        let best = self.decoded(self.find(name));
        for element in self.template.elements() {
            if element.is_literal() || self.template.text_of(element) != name {
                continue;
            }
            let found = self.found.iter().find(|found| core::ptr::eq(found.element, element));
            let own = self.decoded(found);
            // If `{?a*}` holds a map, no pair has the key `a`, so there is nothing to compare.
            let may_be_map = own.is_empty() && element.explodes && element.is_named();
            if !may_be_map && own != first_characters(&best, element.prefix) {
                return false;
            }
        }
        true
    }

    /// Returns the decoded items of one occurrence of a variable, joined by commas. The result is
    /// empty if there is no such occurrence.
    fn decoded(&self, found: Option<&Found<'_>>) -> Vec<u8> {
        let items = found.into_iter().flat_map(|found| self.values(found));
        let mut bytes: Vec<u8> = items.flat_map(|item| item.bytes().chain(*b",")).collect();
        bytes.pop();
        bytes
    }
}

/// Returns the first `count` characters of the UTF-8 in `bytes`, or all of them if `count` is 0.
pub(crate) fn first_characters(bytes: &[u8], count: u16) -> &[u8] {
    let mut starts = (0..bytes.len()).filter(|&at| !matches!(bytes[at], 0x80..=0xBF));
    let end = starts.nth(count.into()).filter(|_| count > 0);
    &bytes[..end.unwrap_or(bytes.len())]
}

/// An iterator over the values in one occurrence of a variable.
pub(crate) enum CapturedValues<'t, 'u> {
    /// The whole text is one value.
    Whole(Option<Encoded<'u>>),
    /// The text is split at the operator's separator, as for `{/a*}`.
    Items(Encoded<'u>, core::str::Split<'u, char>),
    /// The values are those of the pairs with this key, as for `{?a}` and `{;a}`.
    Pairs(Encoded<'t>, QueryPairs<'u>),
}

impl<'u> Iterator for CapturedValues<'_, 'u> {
    type Item = Encoded<'u>;

    fn next(&mut self) -> Option<Encoded<'u>> {
        let value = match self {
            CapturedValues::Whole(value) => return value.take(),
            CapturedValues::Items(whole, items) => {
                return items.next().map(|item| whole.piece(item));
            }
            CapturedValues::Pairs(name, pairs) => pairs.find(|(key, _)| *key == *name)?.1,
        };
        Some(value.unwrap_or(Encoded::trusted("")))
    }
}

/// Shows only the names, since a value may be a secret.
impl fmt::Debug for Captures<'_, '_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_set()
            .entries(self.template.variables().filter(|name| self.get(name).is_some()))
            .finish()
    }
}
