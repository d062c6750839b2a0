//! `Registry`, which maps schemes to their syntaxes, and the built-in registry of known schemes.

use super::Syntax;
use crate::text::chars::search::eq_ignore_case;
use crate::text::scheme::CHECKED;
use crate::text::{Component, Error, ErrorKind};
use crate::value::{AsView, Reference, Unicode};

const KNOWN: [Syntax; CHECKED.len()] = {
    let mut syntaxes = [Syntax::EMPTY; CHECKED.len()];
    let mut index = 0;
    while index < CHECKED.len() {
        syntaxes[index] = Syntax::of(&CHECKED[index]);
        index += 1;
    }
    syntaxes
};

/// A collection of [`Syntax`] rules, one for each scheme.
///
/// Use a registry to check URIs that may have one of several schemes. It picks the syntax that
/// matches each URI's scheme, and rejects a scheme that it does not have.
///
/// # Example: check known schemes and one of your own
///
/// ```
/// # use uri_runtime::{Component, Presence, Registry, Syntax, Uri};
/// const S3: Syntax = Syntax::IP_BASED.named("s3").with(Component::Host, Presence::Required);
/// const SCHEMES: Registry<'_> = Registry::KNOWN.extend(&[S3]);
///
/// assert!(SCHEMES.check(Uri::parse("s3://bucket/key")?).is_ok());
/// assert!(SCHEMES.check(Uri::parse("http:/example.com")?).is_err());
/// assert!(SCHEMES.check(Uri::parse("localhost:8080")?).is_err());
/// # Ok::<(), uri_runtime::Error>(())
/// ```
#[derive(Clone, Copy, Debug)]
#[must_use]
pub struct Registry<'a> {
    syntaxes: &'a [Syntax],
    parent: Option<&'a Registry<'a>>,
}

impl Registry<'static> {
    /// The built-in rules for well-known schemes: `cid`, `data`, `file`, `ftp`, `http(s)`,
    /// `imap(s)`, `ipp(s)`, `ldap(s)`, `mailto`, `mid`, `news`, `nntp(s)`, `pop(s)`, `tel`, `urn`
    /// and `ws(s)`.
    pub const KNOWN: Registry<'static> = Registry::new(&KNOWN);
}

impl<'a> Registry<'a> {
    /// Creates a registry that has only the given syntaxes. Each must have been given a scheme with
    /// [`named`](Syntax::named), or it will never be found.
    ///
    /// # Example: allow a fixed list of schemes
    ///
    /// ```
    /// # use uri_runtime::*;
    /// const STORES: Registry =
    ///     Registry::new(&[Syntax::IP_BASED.named("s3"), Syntax::IP_BASED.named("gs")]);
    /// assert!(STORES.check(Uri::parse("file:///etc/passwd")?).is_err());
    /// # Ok::<(), Error>(())
    /// ```
    pub const fn new(syntaxes: &'a [Syntax]) -> Registry<'a> {
        Registry { syntaxes, parent: None }
    }

    /// Returns a registry that has `syntaxes` in addition to those of this one. If both have a
    /// syntax for the same scheme, the one in `syntaxes` is used.
    ///
    /// # Example: relax the rules of a known scheme
    ///
    /// ```
    /// # use uri_runtime::*;
    /// const LOOSE: Registry = Registry::KNOWN.extend(&[Syntax::IP_BASED.named("ws")]);
    /// assert!(LOOSE.check(Uri::parse("ws://example.com/#a")?).is_ok());
    /// # Ok::<(), Error>(())
    /// ```
    pub const fn extend(&'a self, syntaxes: &'a [Syntax]) -> Registry<'a> {
        Registry { syntaxes, parent: Some(self) }
    }

    /// Returns the syntax for `scheme`, which is compared case-insensitively.
    ///
    /// # Example: look up a default port
    ///
    /// ```
    /// # use uri_runtime::*;
    /// assert_eq!(Registry::KNOWN.get("HTTPS").and_then(Syntax::default_port), Some(443));
    /// ```
    #[must_use]
    pub const fn get(&self, scheme: &str) -> Option<&'a Syntax> {
        let mut level = *self;
        loop {
            match (level.syntaxes, level.parent) {
                ([syntax, ..], _) if syntax.is_named && eq_ignore_case(scheme, syntax.name) => {
                    return Some(syntax);
                }
                ([_, rest @ ..], _) => level.syntaxes = rest,
                ([], Some(parent)) => level = *parent,
                ([], None) => return None,
            }
        }
    }

    /// Checks `value` against the syntax for its scheme, and returns it unchanged on success.
    ///
    /// # Example: catch what the grammar lets through
    ///
    /// ```
    /// # use uri_runtime::*;
    /// let error = Registry::KNOWN.check(Uri::parse("http:/example.com")?).unwrap_err();
    /// assert_eq!(error.to_string(), "the host is missing, which `http` needs (at byte 5)");
    /// # Ok::<(), Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// Returns an error if the value has no scheme, if the registry has no syntax for its scheme,
    /// or if [`Syntax::check`] fails.
    pub fn check<T: AsView<Unicode, Reference>>(&self, value: T) -> Result<T, Error> {
        let scheme_error = |kind| Error::at(kind, Component::Scheme, 0);
        let scheme = value.view().scheme().ok_or(scheme_error(ErrorKind::MissingScheme))?;
        self.get(scheme).ok_or(scheme_error(ErrorKind::UnknownScheme))?.check(value)
    }
}
