//! From a URI back to the variables of a template.

use alloc::boxed::Box;
use alloc::rc::Rc;
use alloc::string::String;
use alloc::vec::Vec;
use core::fmt;
use core::ops::Range;

use super::Template;
use super::fit::{Fitter, Found};
use super::syntax::Element;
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
        let (elements, len) = (self.elements(), uri.text.len());
        let mut fitter = Fitter { template: self, uri, found: Vec::new() };
        let fits = match self.__compiled.pairs {
            None => fitter.fit(elements, 0..len),
            Some((first, last)) => {
                let (path_end, end) = (uri.table.path_end as usize, uri.table.query_end as usize);
                let start = match elements[first].operator {
                    b'&' => find(uri.text, 0, end, b'&').unwrap_or(end),
                    _ => path_end,
                };
                fitter.fit(&elements[..first], 0..start)
                    && fit_pairs(&mut fitter, &elements[first..last], end.min(start + 1)..end)
                    && fitter.fit(&elements[last..], end..len)
            }
        };
        Some(Captures { template: self, uri, found: fitter.found })
            .filter(|captures| fits && captures.agree())
    }

    /// Whether `key` is that of another variable than `own`, or of a pair that is written out.
    fn names_elsewhere(&self, key: Encoded<'_>, own: &Element) -> bool {
        let elements = self.elements();
        let is_variable = |element: &Element| {
            let name = self.text_of(element);
            element.separator() == b'&'
                && name != self.text_of(own)
                && Encoded::trusted(name) == key
        };
        let is_written = |pair: &[Element]| {
            let [divider, next] =
                [&pair[0], &pair[1]].map(|it| if it.is_literal() { self.text_of(it) } else { "" });
            matches!(divider, "?" | "&") && Encoded::trusted(cut(next, '=').0) == key
        };
        elements.iter().any(is_variable) || elements.windows(2).any(is_written)
    }
}

/// Each pair that is written out must fit one of the query's. Named variables are looked up later.
fn fit_pairs<'t>(
    fitter: &mut Fitter<'t, '_>,
    elements: &'t [Element],
    query: Range<usize>,
) -> bool {
    let (template, text) = (fitter.template, fitter.uri.text);
    let named = elements.iter().filter(|element| element.is_named());
    fitter.found.extend(named.map(|element| Found { element, range: query.clone() }));
    // The first element is a `?` or an expression.
    let divides = |element: &Element| {
        element.is_named() || (element.is_literal() && template.bytes_of(element) == b"&")
    };
    elements[1..].split(divides).filter(|pattern| !pattern.is_empty()).all(|pattern| {
        let mut pairs = QueryPairs::new(text, Some(query.clone()), false).with_text();
        pairs.any(|pair| fitter.fit(pattern, range_in(text, pair.text)))
    })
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
        match found.element.is_named() || found.element.explodes {
            true => self.values(found).next(),
            false => Some(self.whole(found)),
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
            let (whole, separator) = (self.whole(found), char::from(found.element.separator()));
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

    /// The use of a variable that tells most.
    fn find(&self, name: &str) -> Option<&Found<'_>> {
        let rank = |found: &Found<'_>| {
            (self.values(found).next().is_some(), found.element.prefix.wrapping_sub(1))
        };
        self.uses(name).reduce(|best, other| if rank(other) > rank(best) { other } else { best })
    }

    fn whole(&self, found: &Found<'_>) -> Encoded<'u> {
        Encoded::trusted(&self.uri.text[found.range.clone()])
            .plus_is_space(self.reads_plus_as_space(found))
    }

    fn reads_plus_as_space(&self, Found { element, range }: &Found<'_>) -> bool {
        let table = &self.uri.table;
        (table.path_end as usize + 1..=table.query_end as usize).contains(&range.start)
            && !element.is_reserved()
            && self.uri.facts().dialect.reads_plus_as_space()
    }

    pub(crate) fn values(&self, found @ Found { element, range }: &Found<'_>) -> Texts<'_, 'u> {
        let (name, whole) = (Encoded::trusted(self.template.text_of(element)), self.whole(found));
        let (text, own, plus_is_space) =
            (self.uri.text, whole.as_encoded(), self.reads_plus_as_space(found));
        match element.operator {
            b'?' | b'&' => {
                Texts::Pairs(name, QueryPairs::new(text, Some(range.clone()), plus_is_space))
            }
            b';' => Texts::Pairs(name, QueryPairs::of_parameters(own)),
            _ if element.explodes => {
                Texts::Items(whole, own.split(char::from(element.separator())))
            }
            _ => Texts::Whole(Some(whole)),
        }
    }

    /// Whether all uses of each variable have the same value, as far as their prefixes go.
    fn agree(&self) -> bool {
        let (template, elements) = (self.template, self.template.elements());
        let is_first_repeat = |(index, element): &(usize, &Element)| {
            let is_same = |other: &Element| template.text_of(other) == template.text_of(element);
            element.is_repeat
                && !elements[..*index].iter().any(|other| other.is_repeat && is_same(other))
        };
        elements.iter().enumerate().filter(is_first_repeat).all(|(_, repeat)| {
            let name = template.text_of(repeat);
            let best = self.decoded(self.find(name));
            let mut uses =
                elements.iter().filter(|it| !it.is_literal() && template.text_of(it) == name);
            uses.all(|element| {
                let own =
                    self.decoded(self.found.iter().find(|it| core::ptr::eq(it.element, element)));
                // The pairs of an exploded map do not have the variable's name.
                let may_be_map = own.is_empty() && element.explodes && element.is_named();
                may_be_map || own == first_characters(&best, element.prefix)
            })
        })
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
pub(crate) enum Texts<'t, 'u> {
    Whole(Option<Encoded<'u>>),
    Items(Encoded<'u>, core::str::Split<'u, char>),
    Pairs(Encoded<'t>, QueryPairs<'u>),
}

impl<'u> Iterator for Texts<'_, 'u> {
    type Item = Encoded<'u>;

    fn next(&mut self) -> Option<Encoded<'u>> {
        let value = match self {
            Texts::Whole(value) => return value.take(),
            Texts::Items(whole, items) => return items.next().map(|item| whole.piece(item)),
            Texts::Pairs(name, pairs) => pairs.find(|(key, _)| *key == *name)?.1,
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
