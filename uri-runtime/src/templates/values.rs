//! The values that a template is expanded with.
//!
//! All names and values are formatted into one string, so that a value needs no allocation of its
//! own. After `set("id", 7).list("tag", ["a", "b"])`, that string is `id7tagab`, and a list of
//! offsets says where each name and each item ends.

use alloc::string::String;
use alloc::vec::Vec;
use core::borrow::Borrow;
use core::fmt::{self, Display, Write};
use core::ops::Range;

use crate::text::Encoded;

/// The values to expand a template with, by the names of its variables.
///
/// A value is a string ([`set`](Self::set)), a list ([`list`](Self::list)) or a map
/// ([`map`](Self::map)). Give values as plain text, since expanding escapes them.
///
/// A variable is *undefined*, and is left out of the URI, if its name is not set or is set to an
/// empty list or map. If a name is set twice, the last value is used. `Debug` shows only the names,
/// since a value may be a secret.
///
/// # Example: give a value of each kind
///
/// ```
/// # use uri_runtime::template::{Template, Values};
/// let values =
///     Values::new().set("id", 7).list("page", None::<u32>).map("filter", [("a", "b c")]);
/// assert_eq!(Template::parse("{id}{?page,filter*}")?.expand(&values)?, "7?a=b%20c");
/// # Ok::<(), uri_runtime::Error>(())
/// ```
#[derive(Clone, Default)]
#[must_use]
pub struct Values {
    /// The name and then the items of each variable, without anything between them.
    text: String,
    /// The offset in `text` at which each name and each item ends.
    ends: Vec<usize>,
    variables: Vec<NamedValue>,
    /// Whether the `Display` implementation of some value returned an error. The setters cannot
    /// fail, so this is reported when the template is expanded.
    pub(super) has_failed: bool,
}

#[derive(Clone, Copy, PartialEq)]
pub(super) enum ValueKind {
    String,
    List,
    /// The items alternate between keys and values.
    Map,
}

#[derive(Clone)]
struct NamedValue {
    name: Range<usize>,
    kind: ValueKind,
    /// The indices in `ends` of the name and the items.
    ends: Range<usize>,
}

/// The value of a variable that is defined, and so has at least one item. A string is one item.
#[derive(Clone, Copy)]
pub(super) struct Defined<'a> {
    pub(super) kind: ValueKind,
    text: &'a str,
    /// Where the first item starts in `text`, and then where each item ends.
    bounds: &'a [usize],
}

impl<'a> Defined<'a> {
    pub(super) fn items(&self) -> impl ExactSizeIterator<Item = &'a str> + use<'a> {
        let text = self.text;
        self.bounds.windows(2).map(move |bounds| &text[bounds[0]..bounds[1]])
    }

    /// The total length of the items, in bytes.
    pub(super) fn len(&self) -> usize {
        self.bounds[self.bounds.len() - 1] - self.bounds[0]
    }
}

impl Values {
    /// Creates an empty set of values.
    pub const fn new() -> Values {
        Values { text: String::new(), ends: Vec::new(), variables: Vec::new(), has_failed: false }
    }

    /// Sets a variable to a string. The value can be of any type that implements `Display`.
    ///
    /// # Example: fill in a number
    ///
    /// ```
    /// # use uri_runtime::{*, template::*};
    /// assert_eq!(
    ///     Template::parse("/users/{id}")?.expand(&Values::new().set("id", 7))?,
    ///     "/users/7"
    /// );
    /// # Ok::<(), Error>(())
    /// ```
    pub fn set(self, name: impl AsRef<str>, value: impl Display) -> Values {
        self.add(name.as_ref(), ValueKind::String, |values| values.push(value))
    }

    /// Sets a variable to a list. An empty list leaves the variable undefined.
    ///
    /// An `Option` is a list of one item or none, so this is also the way to give an optional
    /// value.
    ///
    /// # Example: fill in repeated and optional parameters
    ///
    /// ```
    /// # use uri_runtime::{*, template::*};
    /// let values = Values::new().list("tag", ["a", "b"]).list("page", None::<u32>);
    /// assert_eq!(Template::parse("{?tag*,page}")?.expand(&values)?, "?tag=a&tag=b");
    /// # Ok::<(), Error>(())
    /// ```
    pub fn list(self, name: impl AsRef<str>, items: impl IntoIterator<Item: Display>) -> Values {
        self.add(name.as_ref(), ValueKind::List, |values| {
            items.into_iter().for_each(|item| values.push(item))
        })
    }

    /// Sets a variable to a map. The pairs are written in the order in which they are given, and an
    /// empty map leaves the variable undefined.
    ///
    /// # Example: fill in filters whose keys are free
    ///
    /// ```
    /// # use uri_runtime::{*, template::*};
    /// let values = Values::new().map("filter", [("size", 9), ("max", 20)]);
    /// assert_eq!(Template::parse("{?filter*}")?.expand(&values)?, "?size=9&max=20");
    /// # Ok::<(), Error>(())
    /// ```
    pub fn map<K: Display, V: Display>(
        self,
        name: impl AsRef<str>,
        pairs: impl IntoIterator<Item: Borrow<(K, V)>>,
    ) -> Values {
        self.add(name.as_ref(), ValueKind::Map, |values| {
            for pair in pairs {
                values.push(&pair.borrow().0);
                values.push(&pair.borrow().1);
            }
        })
    }

    fn add(mut self, name: &str, kind: ValueKind, push_items: impl FnOnce(&mut Values)) -> Values {
        let start = self.text.len();
        let first = self.ends.len();
        self.text.push_str(name);
        self.ends.push(self.text.len());
        push_items(&mut self);
        self.variables.push(NamedValue {
            name: start..start + name.len(),
            kind,
            ends: first..self.ends.len(),
        });
        self
    }

    fn push(&mut self, item: impl Display) {
        self.has_failed |= write!(self.text, "{item}").is_err();
        self.ends.push(self.text.len());
    }

    /// The total length of all names and items, in bytes.
    pub(super) fn len(&self) -> usize {
        self.text.len()
    }

    /// The number of names and items.
    pub(super) fn item_count(&self) -> usize {
        self.ends.len()
    }

    /// Returns every name that was set, including those set to an empty list or map.
    pub(super) fn names(&self) -> impl Iterator<Item = &str> {
        self.variables.iter().map(|variable| &self.text[variable.name.clone()])
    }

    /// Finds a value that was set under the decoded form of `name`, such as `a-b` for `a%2Db`.
    fn find_decoded(&self, name: &str) -> Option<&NamedValue> {
        if !name.bytes().any(|byte| byte == b'%') {
            return None;
        }
        self.variables.iter().rfind(|variable| is_name(name, &self.text[variable.name.clone()]))
    }

    /// Returns the value for the variable that a template writes as `name`, or `None` if it is
    /// undefined.
    pub(super) fn get(&self, name: &str) -> Option<Defined<'_>> {
        // A value that was set under exactly this name wins over one set under the decoded name.
        let is_written =
            |own: &&NamedValue| self.text.as_bytes()[own.name.clone()] == *name.as_bytes();
        let variable =
            self.variables.iter().rfind(is_written).or_else(|| self.find_decoded(name))?;
        let bounds = &self.ends[variable.ends.clone()];
        let has_items = bounds.len() > 1;
        has_items.then_some(Defined { kind: variable.kind, text: &self.text, bounds })
    }
}

/// Sets each name to a string, as [`Values::set`] does.
impl<N: AsRef<str>, V: Display> Extend<(N, V)> for Values {
    fn extend<I: IntoIterator<Item = (N, V)>>(&mut self, pairs: I) {
        for (name, value) in pairs {
            *self = core::mem::take(self).set(name, value);
        }
    }
}

/// Sets each name to a string, as [`Values::set`] does.
impl<N: AsRef<str>, V: Display> FromIterator<(N, V)> for Values {
    fn from_iter<I: IntoIterator<Item = (N, V)>>(pairs: I) -> Values {
        let mut values = Values::new();
        values.extend(pairs);
        values
    }
}

impl fmt::Debug for Values {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_set().entries(self.names()).finish()
    }
}

/// Returns true if the caller's name `given` refers to the variable that a template writes as
/// `written`. A `-` is not allowed in a name, so a template has to write `api-version` as
/// `api%2Dversion`. The caller may use either form.
pub(super) fn is_name(written: &str, given: &str) -> bool {
    match written.len().checked_sub(given.len()) {
        Some(0) => written == given,
        Some(_) => written.bytes().any(|byte| byte == b'%') && Encoded::trusted(written) == given,
        None => false,
    }
}
