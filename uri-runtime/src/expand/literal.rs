//! Parses and checks the string literal of `uri!` and its siblings, and returns the text and the
//! table of offsets for the macro to print.
//!
//! The text is not always what was written. `uri!` converts Unicode to ASCII, so
//! `https://example.com/é` becomes `https://example.com/%C3%A9`. The options `base` and `normalize`
//! are applied here too, so they cost nothing at run time.

use alloc::format;
use alloc::string::String;

use crate::macro_support::constant::GENERIC_NOTE;
use crate::ops::host::idna::Idna;
use crate::ops::host::writer::{self, UnicodeName};
use crate::ops::unicode;
use crate::parse::Grammar;
use crate::rules::{checked, mistakes};
use crate::text::{Dialect, Error, Parts};
use crate::value::{IriRefBuf, UriRef};

/// The arguments of one macro call.
#[derive(Clone, Copy, Debug)]
pub struct Request<'a> {
    /// The value of the literal.
    pub text: &'a str,
    /// What the macro accepts: whether Unicode is kept, and whether a scheme is required.
    pub grammar: Grammar,
    /// Whether the option `generic` was given, which turns off the checks for likely mistakes.
    pub generic: bool,
    /// Whether the option `normalize` was given.
    pub normalize: bool,
    /// The literal of the option `base = "…"`.
    pub base: Option<&'a str>,
    /// The function that converts a Unicode host to ASCII.
    pub idna: Idna,
}

/// The message of a compile error, and which literal it should point at.
#[derive(Debug)]
pub enum LiteralError {
    /// The first argument.
    Text(String),
    /// The value of `base`.
    Base(String),
}

/// Returns the text of the constant and the offsets of its components.
pub fn evaluate(request: &Request<'_>) -> Result<(String, [u32; 7]), LiteralError> {
    let needs_scheme = request.grammar.needs_scheme;
    let mut value = request
        .read(request.text, needs_scheme && request.base.is_none())
        .map_err(LiteralError::Text)?;
    if let Some(base) = request.base {
        let base = request.read(base, needs_scheme).map_err(LiteralError::Base)?;
        let resolved = base.resolve(value);
        value =
            resolved.map_err(|error| LiteralError::Text(request.explain(error, request.text)))?;
        // The result must be checked again, since a relative link is now subject to the rules of
        // the base's scheme.
        let outcome = mistakes::check(&value.raw());
        request.unless_generic(outcome, value.as_str()).map_err(LiteralError::Text)?;
    }
    if request.normalize && request.grammar.unicode {
        value = value.normalize();
    } else if request.normalize {
        value = UriRef::from_raw(value.raw()).normalize().into();
    }
    let offsets = value.table.offsets();
    Ok((value.into_string(), offsets))
}

impl Request<'_> {
    /// Parses and checks one literal, and converts it to ASCII unless the macro makes an IRI.
    fn read(&self, text: &str, needs_scheme: bool) -> Result<IriRefBuf, String> {
        let target = Grammar { needs_scheme, ..self.grammar };
        let value =
            checked::read(text, target, self.idna).map_err(|error| self.explain(error, text))?;
        self.unless_generic(value.check_mistakes(), text)?;
        Ok(value.converted)
    }

    /// Reports a likely mistake in `text`, unless the option `generic` was given.
    fn unless_generic(&self, outcome: Result<(), Error>, text: &str) -> Result<(), String> {
        match outcome {
            Err(error) if !self.generic => Err(self.explain(error, text) + GENERIC_NOTE),
            _ => Ok(()),
        }
    }

    fn explain(&self, error: Error, text: &str) -> String {
        let relative = if self.grammar.unicode { "`iri_ref!`" } else { "`uri_ref!`" };
        explain(error, text, relative, self.idna)
    }
}

/// Returns the message of a compile error for the literal `text`. `relative` is what to suggest if
/// the literal is a relative reference, such as "`uri_ref!`".
pub(super) fn explain(error: Error, text: &str, relative: &str, idna: Idna) -> String {
    // Some advice shows the host in its ASCII form.
    let written = Parts::split(text).host.unwrap_or("");
    let host = unicode::ascii_host(written, Dialect::Generic, idna)
        .or_else(|_| writer::encoded(written, UnicodeName::Escaped))
        .unwrap_or_default();
    format!("{}", error.report(text).for_macro(relative, &host))
}
