//! Finds the syntax for a scheme.

use super::Syntax;
use crate::text::chars::search::eq_ignore_case;
use crate::text::error::{Error, ErrorKind};
use crate::text::layout::component::Component;
use crate::text::scheme::CHECKED;
use crate::value::AsView;
use crate::value::kind::{Reference, Unicode};

const KNOWN: [Syntax; CHECKED.len()] = {
    let mut syntaxes = [Syntax::EMPTY; CHECKED.len()];
    let mut index = 0;
    while index < CHECKED.len() {
        syntaxes[index] = Syntax::of(&CHECKED[index]);
        index += 1;
    }
    syntaxes
};

/// Syntaxes by scheme.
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
    /// `cid`, `data`, `file`, `ftp`, `http(s)`, `imap(s)`, `ipp(s)`, `ldap(s)`, `mailto`, `mid`,
    /// `news`, `nntp(s)`, `pop(s)`, `tel`, `urn` and `ws(s)`.
    pub const KNOWN: Registry<'static> = Registry::new(&KNOWN);
}

impl<'a> Registry<'a> {
    /// A registry of just these syntaxes. Only a [`named`](Syntax::named) one can be found.
    pub const fn new(syntaxes: &'a [Syntax]) -> Registry<'a> {
        Registry { syntaxes, parent: None }
    }

    /// This registry and `syntaxes`, which win over its own.
    pub const fn extend(&'a self, syntaxes: &'a [Syntax]) -> Registry<'a> {
        Registry { syntaxes, parent: Some(self) }
    }

    /// The syntax for `scheme`, in any case.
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

    /// Hands back `value` if it follows the syntax of its scheme.
    ///
    /// # Errors
    ///
    /// The scheme is missing or not in the registry, or as for [`Syntax::check`].
    pub fn check<T: AsView<Unicode, Reference>>(&self, value: T) -> Result<T, Error> {
        let refuse = |kind| Error::at(kind, Component::Scheme, 0);
        let scheme = value.view().scheme().ok_or(refuse(ErrorKind::MissingScheme))?;
        self.get(scheme).ok_or(refuse(ErrorKind::UnknownScheme))?.check(value)
    }
}
