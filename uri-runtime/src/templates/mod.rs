//! URI templates (RFC 6570), which are expanded from values and matched against URIs.

pub(crate) mod captures;
pub(crate) mod expand;
pub(crate) mod fit;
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

/// A URI template of any level of RFC 6570. It comes from [`parse`](Self::parse), or from
/// `uri_template!` as a constant.
///
/// It is displayed, compared and serialized as its text. `Debug` masks a password.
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
    /// The macro writes this as a literal, from which the compiler can see that a constant needs no
    /// dropping, and so lives as long as what borrows from it.
    #[doc(hidden)]
    pub __compiled: Compiled,
}

impl Template {
    /// Parses a template. It can have at most 64 KiB, and can use variables at most 1,024 times.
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
    /// Fails if the text does not follow RFC 6570 2, or is above a limit. [`Error::report`] shows
    /// the place and the fix.
    pub fn parse(text: &str) -> Result<Template, Error> {
        syntax::compile(text).map(|compiled| Template { __compiled: compiled })
    }

    /// The text.
    #[must_use]
    pub const fn as_str(&self) -> &str {
        match &self.__compiled.text {
            Cow::Borrowed(text) => text,
            Cow::Owned(text) => text.as_str(),
        }
    }

    /// Returns the name of each variable once, in the order of their first use.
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

    /// The names of the variables that a URI needs, each once: those of `{x}` and `{+x}`. A
    /// variable with any other operator is optional, since its delimiter goes away with it.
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

    /// Like [`text_of`](Self::text_of), without the cost of checking the bounds of characters.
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
