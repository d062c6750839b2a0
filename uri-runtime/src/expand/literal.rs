//! Turns a string literal into the text and the table of a constant.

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

/// What a macro was asked for.
#[derive(Clone, Copy, Debug)]
pub struct Request<'a> {
    /// The value of the literal.
    pub text: &'a str,
    /// The language of the macro.
    pub grammar: Grammar,
    /// The option `generic`.
    pub generic: bool,
    /// The option `normalize`.
    pub normalize: bool,
    /// The option `base`.
    pub base: Option<&'a str>,
    /// How a Unicode host is mapped.
    pub idna: Idna,
}

/// The text of a compile error, and which literal it belongs on.
#[derive(Debug)]
pub enum LiteralError {
    /// The first argument.
    Text(String),
    /// The value of `base`.
    Base(String),
}

/// The text and the offsets of the constant.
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
        // Resolving can put a link under the rules of another scheme.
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
    /// Checks one literal, and maps it to ASCII if the macro makes a URI.
    fn read(&self, text: &str, needs_scheme: bool) -> Result<IriRefBuf, String> {
        let target = Grammar { needs_scheme, ..self.grammar };
        let value =
            checked::read(text, target, self.idna).map_err(|error| self.explain(error, text))?;
        self.unless_generic(value.check_mistakes(), text)?;
        Ok(value.converted)
    }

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

/// The report for a literal. `relative` names the macro for relative references.
pub(super) fn explain(error: Error, text: &str, relative: &str, idna: Idna) -> String {
    let written = Parts::split(text).host.unwrap_or("");
    let host = unicode::ascii_host(written, Dialect::Generic, idna)
        .or_else(|_| writer::encoded(written, UnicodeName::Escaped))
        .unwrap_or_default();
    format!("{}", error.report(text).for_macro(relative, &host))
}
