//! URI templates (RFC 6570). A template is expanded with values to make a URI, or matched against a
//! URI to get the values back:
//!
//! ```text
//! /users/{id}{?tab}   with id = 7 and tab = "a b"   gives   /users/7?tab=a%20b
//! ```
//!
//! `syntax.rs` parses a template into a flat list of *elements*, each of which is a literal or one
//! variable. Everything else works on that list:
//!
//! - `expand.rs` writes the elements with the values of `values.rs`, and `safety.rs` checks that no
//!   value has changed the structure of the result.
//! - `partial.rs` fills in only some variables, and `trial.rs` makes the same checks for it.
//! - `captures.rs` matches a URI, using the algorithm in `matcher/`. Typed routes use that too.

pub(crate) mod captures;
pub(crate) mod expand;
pub(crate) mod matcher;
mod operator;
mod partial;
pub(crate) mod safety;
pub(crate) mod syntax;
mod trial;
mod values;

use alloc::borrow::Cow;
use alloc::string::String;
use core::cmp::Ordering;
use core::fmt;
use core::hash::{Hash, Hasher};
use core::str::FromStr;

pub use self::captures::Captures;
use self::syntax::{Compiled, Element, Operator};
pub use self::values::Values;
use crate::secret::masks::MaskedText;
use crate::text::Error;

/// A URI template, such as `/users/{id}{?tab}`. All four levels of RFC 6570 are supported.
///
/// A template describes a family of URIs. Use [`expand`](Self::expand) to make one of them from
/// values, and [`captures`](Self::captures) to get the values back from a URI. To create a
/// template, call [`parse`](Self::parse) at run time, or use `uri_template!` for a constant that is
/// checked at compile time.
///
/// A template is displayed, compared and serialized as the string that it was parsed from. If that
/// string contains a password, `Debug` masks it.
///
/// # Example: make a link and read it back
///
/// ```
/// # use uri_runtime::template::{Template, Values};
/// let issues = Template::parse("/repos/{owner}/issues{?state,label*}")?;
/// let link = issues.expand(&Values::new().set("owner", "a/b").list("label", ["x", "y"]))?;
/// assert_eq!(link, "/repos/a%2Fb/issues?label=x&label=y");
///
/// let found = issues.captures(&link).unwrap();
/// assert!(found.get("owner").unwrap() == "a/b" && found.all("label").eq(["x", "y"]));
/// # Ok::<(), uri_runtime::Error>(())
/// ```
#[derive(Clone)]
pub struct Template {
    /// This is public so that `uri_template!` can expand to `Template { … }` instead of a function
    /// call. The compiler can then see that the constant owns nothing that must be dropped, which
    /// it requires before it lets `&uri_template!(…)` be `'static`.
    #[doc(hidden)]
    pub __compiled: Compiled,
}

impl Template {
    /// Parses a template at run time.
    ///
    /// A template may be at most 64 KiB long, and may have at most 1,024 variables. A variable
    /// counts once for each time it appears.
    ///
    /// # Example: explain a bad template from a config file
    ///
    /// ```
    /// # use uri_runtime::{*, template::*};
    /// let error = Template::parse("/users/{id").unwrap_err();
    /// assert!(
    ///     error
    ///         .report("/users/{id")
    ///         .to_string()
    ///         .ends_with("close the expression with `}`, or write `%7B`")
    /// );
    /// ```
    ///
    /// # Errors
    ///
    /// Fails if the string is not a valid template (RFC 6570 2), or exceeds one of the limits
    /// above. [`Error::report`] shows where the problem is and how to fix it.
    pub fn parse(text: &str) -> Result<Template, Error> {
        syntax::compile(text).map(|compiled| Template { __compiled: compiled })
    }

    /// Returns the string that this template was parsed from.
    #[must_use]
    pub const fn as_str(&self) -> &str {
        match &self.__compiled.text {
            Cow::Borrowed(text) => text,
            Cow::Owned(text) => text.as_str(),
        }
    }

    /// Returns the names of the variables, in the order in which they first appear. A name that
    /// appears several times is returned only once.
    ///
    /// # Example: list what a template takes
    ///
    /// ```
    /// # use uri_runtime::{*, template::*};
    /// assert!(Template::parse("/{a:1}/{a}{?b}")?.variables().eq(["a", "b"]));
    /// # Ok::<(), Error>(())
    /// ```
    pub fn variables(&self) -> impl Iterator<Item = &str> {
        let firsts =
            self.elements().iter().filter(|element| !element.is_literal() && !element.is_repeat);
        firsts.map(|element| self.text_of(element))
    }

    /// Returns the names of the variables that a complete URI needs, each once.
    ///
    /// These are the variables written as `{x}` or `{+x}`. Without a value, they leave a gap:
    /// `/users/{id}` expands to `/users/`. A variable with any other operator is optional, since
    /// its delimiter is left out along with it: `/users{/id}` expands to `/users`.
    ///
    /// # Example: list what a caller must give
    ///
    /// ```
    /// # use uri_runtime::template::Template;
    /// assert!(Template::parse("/users/{id}{/post}{?tab}")?.required_variables().eq(["id"]));
    /// # Ok::<(), uri_runtime::Error>(())
    /// ```
    pub fn required_variables(&self) -> impl Iterator<Item = &str> {
        let requires = |name: &str, element: &Element| {
            matches!(element.operator, Operator::Simple | Operator::Reserved)
                && self.text_of(element) == name
        };
        self.variables()
            .filter(move |name| self.elements().iter().any(|element| requires(name, element)))
    }

    pub(crate) fn elements(&self) -> &[Element] {
        &self.__compiled.elements
    }

    /// The encoded text of a literal, or the name of a variable.
    pub(crate) fn text_of(&self, element: &Element) -> &str {
        &self.__compiled.ascii[element.start as usize..element.end as usize]
    }

    /// Like [`text_of`](Self::text_of), but returns bytes. That is cheaper, since slicing bytes
    /// does not check for UTF-8 character boundaries.
    fn bytes_of(&self, element: &Element) -> &[u8] {
        &self.__compiled.ascii.as_bytes()[element.start as usize..element.end as usize]
    }
}

impl FromStr for Template {
    type Err = Error;

    fn from_str(text: &str) -> Result<Template, Error> {
        Template::parse(text)
    }
}

impl AsRef<str> for Template {
    fn as_ref(&self) -> &str {
        self.as_str()
    }
}

impl fmt::Display for Template {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.as_str())
    }
}

impl fmt::Debug for Template {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        MaskedText(self.as_str()).fmt(f)
    }
}

macro_rules! equal_to_text {
    ($($other:ty),*) => {$(
        impl PartialEq<$other> for Template {
            fn eq(&self, other: &$other) -> bool {
                self.as_str() == AsRef::<str>::as_ref(other)
            }
        }
    )*};
}
equal_to_text!(Template, str, &str, String);

impl Eq for Template {}

impl PartialOrd for Template {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl Ord for Template {
    fn cmp(&self, other: &Self) -> Ordering {
        self.as_str().cmp(other.as_str())
    }
}

impl Hash for Template {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.as_str().hash(state);
    }
}
