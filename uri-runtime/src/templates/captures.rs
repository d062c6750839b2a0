//! From a URI back to the variables of a template.

use alloc::boxed::Box;
use alloc::rc::Rc;
use alloc::string::String;
use alloc::vec::Vec;
use core::fmt;
use core::ops::Range;

use super::Template;
use super::fit::{Fitter, Found};
use super::syntax::{Element, Operator};
use super::values::is_name;
use crate::text::chars::search::{find, range_in};
use crate::text::layout::parts::cut;
use crate::text::{Encoded, Raw};
use crate::value::query::QueryPairs;
use crate::value::{Ascii, Buf, Form, Sealed, UriRef, View};

/// What a template is matched against, and borrows for `'u`: a URI, a reference or a string.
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
    /// Matches a URI against the template, and returns its variables, or `None` if it does not fit.
    /// It takes a URI or a reference, borrowed or owned, or its text. The time is linear in the
    /// length of the URI.
    ///
    /// - A variable stays within its segment, its query value or its part of the authority. `{+x}`
    ///   and `{#x}` take anything, and `{/x*}` takes any number of segments.
    /// - `{?a,b}` and `{&a}` take their keys in any order, and ignore other keys. A template
    ///   without a query does not fit a URI with a query.
    /// - The scheme, the host and escapes match in any case. Nothing else is normalized.
    /// - If there are several ways to fit, each variable, from the left, takes the shortest text
    ///   that lets the rest fit. A variable with an operator is taken if it can be.
    /// - A variable that is used twice must have the same value both times.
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
        let mut fitter = Fitter { template: self, uri, found: Vec::new() };
        let fits = match self.__compiled.pairs {
            None => fitter.fit(self.elements(), 0..uri.text.len()),
            Some((start, end)) => fit_around_pairs(&mut fitter, start..end),
        };
        let captures = Captures { template: self, uri, found: fitter.found };
        (fits && captures.repeats_agree()).then_some(captures)
    }

    /// Whether `key` is that of another variable than `own`, or of a pair that is written out.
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

/// Fits the elements before `pairs`, then those pairs in any order, and then the elements after
/// them.
fn fit_around_pairs(fitter: &mut Fitter<'_, '_>, pairs: Range<usize>) -> bool {
    let elements = fitter.template.elements();
    let Raw { text, table } = fitter.uri;
    let query_end = table.query_end as usize;
    // `{&a}` goes on from a query that the elements before it start.
    let divider = match elements[pairs.start].operator {
        Operator::Continuation => find(text, 0, query_end, b'&').unwrap_or(query_end),
        _ => table.path_end as usize,
    };
    let query = query_end.min(divider + 1)..query_end;
    if !fitter.fit(&elements[..pairs.start], 0..divider) {
        return false;
    }
    if !fit_pairs(fitter, &elements[pairs.clone()], query) {
        return false;
    }
    fitter.fit(&elements[pairs.end..], query_end..text.len())
}

/// Each pair that is written out must fit one of the query's. Named variables are looked up later.
fn fit_pairs<'t>(
    fitter: &mut Fitter<'t, '_>,
    elements: &'t [Element],
    query: Range<usize>,
) -> bool {
    let template = fitter.template;
    let named = elements.iter().filter(|element| element.is_named());
    fitter.found.extend(named.map(|element| Found { element, range: query.clone() }));
    // The first element is a `?` or an expression.
    let divides = |element: &Element| {
        element.is_named() || (element.is_literal() && template.bytes_of(element) == b"&")
    };
    let mut patterns = elements[1..].split(divides).filter(|pattern| !pattern.is_empty());
    patterns.all(|pattern| fit_first_pair(fitter, pattern, query.clone()))
}

/// Fits `pattern` to the first pair of `query` that it fits, and returns whether there is one.
fn fit_first_pair<'t>(
    fitter: &mut Fitter<'t, '_>,
    pattern: &'t [Element],
    query: Range<usize>,
) -> bool {
    let text = fitter.uri.text;
    for pair in QueryPairs::new(text, Some(query), false).with_text() {
        if fitter.fit(pattern, range_in(text, pair.text)) {
            return true;
        }
    }
    false
}

/// The variables that [`Template::captures`] has found. Their values are still encoded, and borrow
/// from the URI.
#[derive(Clone)]
pub struct Captures<'t, 'u> {
    template: &'t Template,
    uri: Raw<'u>,
    found: Vec<Found<'t>>,
}

impl<'t, 'u> Captures<'t, 'u> {
    /// For a caller who keeps what was found, and asks for its [`values`](Self::values).
    pub(crate) fn new(template: &'t Template, uri: Raw<'u>) -> Self {
        Captures { template, uri, found: Vec::new() }
    }

    /// Returns the value of a variable, or `None` if the URI leaves it undefined. An empty `{x}` is
    /// undefined.
    ///
    /// A list is returned whole, with its commas. For a variable with `*`, this is only the first
    /// item.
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

    /// Returns the items of a list. They are divided by commas, or for a variable with `*`, each is
    /// a segment, a label or a pair of its own. For the keys of a map, see [`pairs`](Self::pairs).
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

    /// The keys and values that a variable with `*` has taken. In a query, those are the pairs
    /// whose key nothing else in the template names. A key without `=` has an empty value.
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
        self.uses(name).find(|found| found.element.explodes).into_iter().flat_map(move |found| {
            let whole = self.whole(found);
            let separator = char::from(found.element.separator());
            let items = whole.as_encoded().split(separator).filter(|item| !item.is_empty());
            let pairs = items
                .map(|item| cut(item, '='))
                .map(move |(key, value)| (whole.piece(key), whole.piece(value.unwrap_or(""))));
            pairs.filter(move |(key, _)| {
                separator != '&' || !template.names_elsewhere(*key, found.element)
            })
        })
    }

    fn uses<'s>(&'s self, name: &str) -> impl Iterator<Item = &'s Found<'t>> {
        self.found.iter().filter(move |found| is_name(self.template.text_of(found.element), name))
    }

    /// The use of a variable that tells most: one with a value before one without, and then the one
    /// that shows the most characters.
    fn find(&self, name: &str) -> Option<&Found<'_>> {
        let rank = |found: &Found<'_>| {
            let has_value = self.values(found).next().is_some();
            let shown_characters = match found.element.prefix {
                0 => u16::MAX,
                prefix => prefix,
            };
            (has_value, shown_characters)
        };
        self.uses(name).reduce(|best, other| if rank(other) > rank(best) { other } else { best })
    }

    fn whole(&self, found: &Found<'_>) -> Encoded<'u> {
        Encoded::trusted(&self.uri.text[found.range.clone()])
            .plus_is_space(self.reads_plus_as_space(found))
    }

    fn reads_plus_as_space(&self, Found { element, range }: &Found<'_>) -> bool {
        let table = &self.uri.table;
        let query = table.path_end as usize + "?".len()..=table.query_end as usize;
        let is_in_query = query.contains(&range.start);
        is_in_query && !element.is_reserved() && self.uri.facts().dialect.reads_plus_as_space()
    }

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

    /// Whether all uses of each variable have the same value, as far as their prefixes go.
    fn repeats_agree(&self) -> bool {
        let mut checked = Vec::new();
        for repeat in self.template.elements().iter().filter(|element| element.is_repeat) {
            let name = self.template.text_of(repeat);
            if checked.contains(&name) {
                continue;
            }
            if !self.uses_agree(name) {
                return false;
            }
            checked.push(name);
        }
        true
    }

    /// Whether each use of the variable `name` shows the start of what its best use shows.
    fn uses_agree(&self, name: &str) -> bool {
        let best = self.decoded(self.find(name));
        for element in self.template.elements() {
            if element.is_literal() || self.template.text_of(element) != name {
                continue;
            }
            let found = self.found.iter().find(|found| core::ptr::eq(found.element, element));
            let own = self.decoded(found);
            // The pairs of an exploded map do not have the variable's name.
            let may_be_map = own.is_empty() && element.explodes && element.is_named();
            if !may_be_map && own != first_characters(&best, element.prefix) {
                return false;
            }
        }
        true
    }

    /// The decoded items of one use of a variable, with commas between them. An absent use is
    /// empty.
    fn decoded(&self, found: Option<&Found<'_>>) -> Vec<u8> {
        let items = found.into_iter().flat_map(|found| self.values(found));
        let mut bytes: Vec<u8> = items.flat_map(|item| item.bytes().chain(*b",")).collect();
        bytes.pop();
        bytes
    }
}

/// The first `count` characters of UTF-8, or all of it if `count` is 0.
pub(crate) fn first_characters(bytes: &[u8], count: u16) -> &[u8] {
    let mut starts = (0..bytes.len()).filter(|&at| !matches!(bytes[at], 0x80..=0xBF));
    let end = starts.nth(count.into()).filter(|_| count > 0);
    &bytes[..end.unwrap_or(bytes.len())]
}

/// The values in the text of one use of a variable.
pub(crate) enum CapturedValues<'t, 'u> {
    Whole(Option<Encoded<'u>>),
    Items(Encoded<'u>, core::str::Split<'u, char>),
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
