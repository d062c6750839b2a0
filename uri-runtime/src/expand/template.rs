//! Parses the literal of `uri_template!` or of a route, and checks it for typos such as the
//! misspelled scheme in `htps://{host}/`.
//!
//! The URI parser cannot read a template as it is. So each expression is overwritten with its
//! delimiter, if it has one, and with letters, or with zeros in the port:
//!
//! ```text
//! https://{host}:{port}{/path}
//! https://aaaaaa:000000/aaaaaa
//! ```
//!
//! The parser then checks the scheme and the authority of that text. The rest needs no check, since
//! anything there can be escaped. An error is only reported if no values could avoid it.

use alloc::format;
use alloc::string::String;
use core::ops::Range;

use crate::expand::foreign;
use crate::macro_support::constant::GENERIC_NOTE;
use crate::ops::probe::{Filler, Probe};
use crate::parse::host::dns;
use crate::parse::{Grammar, grammar};
use crate::report::misspelling::misspelling_of;
use crate::rules::syntax::Registry;
use crate::templates::Template;
use crate::templates::syntax::Operator;
use crate::text::chars::unicode::is_invisible;
use crate::text::{Component, Error, ErrorKind};
use crate::value::access::port_number;

/// Parses the literal, or returns the finished message of a compile error. `generic` turns off the
/// checks for typos. With `is_route`, the message also recognizes the syntax of other routers.
pub fn uri_template(text: &str, generic: bool, is_route: bool) -> Result<Template, String> {
    let report = |error: Error| format!("{}", error.report(text));
    let template = Template::parse(text).map_err(|error| {
        let as_foreign = foreign::in_invalid_template(text, error.offset()).filter(|_| is_route);
        as_foreign.unwrap_or_else(|| report(error))
    })?;
    if let Some((at, found)) = text.char_indices().find(|&(_, found)| is_invisible(found)) {
        return Err(report(Error::new(ErrorKind::InvisibleCharacter).offset_at(at).found(found)));
    }
    match check_typos(text) {
        Err(error) if !generic => Err(report(error) + GENERIC_NOTE),
        _ => Ok(template),
    }
}

fn check_typos(text: &str) -> Result<(), Error> {
    let head = FilledHead::of(text);
    let grammar = Grammar { unicode: true, needs_scheme: false };
    head.unless_avoidable(grammar::head(head.probe.as_str(), grammar).map(drop))?;
    // The remaining checks depend on the scheme, so they need a literal one.
    if head.has_expression_in(&head.scheme) {
        return Ok(());
    }
    let scheme = &text[head.scheme.clone()];
    let Some(syntax) = Registry::KNOWN.get(scheme) else {
        return match misspelling_of(scheme) {
            Some(meant) => {
                Err(Error::at(ErrorKind::MisspelledScheme, Component::Scheme, 0).of_scheme(meant))
            }
            None => Ok(()),
        };
    };
    if syntax.scheme() != Some("file") {
        head.unless_avoidable(head.check_labels())?;
    }
    head.unless_avoidable(head.check_port())
}

/// A template with its expressions overwritten, and the ranges of its scheme, its host and its
/// port. A range is empty if that component is missing.
struct FilledHead<'a> {
    text: &'a str,
    probe: Probe,
    scheme: Range<usize>,
    host: Range<usize>,
    port: Range<usize>,
}

impl<'a> FilledHead<'a> {
    /// Letters are used first to find the port, whose expressions then get zeros.
    fn of(text: &'a str) -> FilledHead<'a> {
        let head = with_letters_for_expressions(text).head();
        let port = head.port.unwrap_or_default();
        FilledHead {
            text,
            probe: with_zeros_in(text, port.clone()),
            scheme: head.scheme.unwrap_or_default(),
            host: head.host.unwrap_or_default(),
            port,
        }
    }

    fn filled_host(&self) -> &str {
        &self.probe.as_str()[self.host.clone()]
    }

    fn has_expression_in(&self, range: &Range<usize>) -> bool {
        expressions(self.text).any(|own| own.start < range.end && range.start < own.end)
    }

    /// Ignores an error that might not occur with the real values.
    fn unless_avoidable(&self, outcome: Result<(), Error>) -> Result<(), Error> {
        let Err(error) = outcome else { return Ok(()) };
        let at = error.offset();
        // Expanding escapes a bracket outside the host.
        let is_escaped =
            error.kind() == ErrorKind::Bracket && error.component() != Some(Component::Host);
        let is_in_value = self.has_expression_in(&(at..at + 1));
        // Letters are not a valid IP address between brackets, but the real values may be.
        let has_address = self.filled_host().starts_with('[') && self.filled_host().contains(']');
        let is_in_address =
            has_address && self.host.contains(&at) && self.has_expression_in(&self.host);
        // An earlier `{+x}` may end the authority, and the offending character would then be in the
        // path.
        let follows_reserved = self.text[..at].contains("{+");
        if is_escaped || is_in_value || is_in_address || follows_reserved {
            Ok(())
        } else {
            Err(error)
        }
    }

    /// Rejects an empty label, as in `{a}..example.com`. Of the rules for a host name, that is the
    /// only one that can be checked without the values.
    fn check_labels(&self) -> Result<(), Error> {
        match dns::check(self.filled_host(), true) {
            Err(error) if error.kind() == ErrorKind::EmptyLabel => {
                Err(error.shifted(self.host.start))
            }
            _ => Ok(()),
        }
    }

    /// Rejects a port whose leading literal digits are already too large, as in `:99999{x}`. A
    /// value could only add more digits.
    fn check_port(&self) -> Result<(), Error> {
        let digits = self.text[self.port.clone()].split('{').next().unwrap_or("");
        port_number(digits).map(drop).map_err(|error| error.shifted(self.port.start))
    }
}

/// Returns the range of each expression of a valid template, braces included.
fn expressions(text: &str) -> impl Iterator<Item = Range<usize>> {
    let braces = text.match_indices('{').zip(text.match_indices('}'));
    braces.map(|((open, _), (close, _))| open..close + 1)
}

/// Overwrites each expression of `text` with its delimiter and letters, so that all offsets stay
/// the same. Unlike a zero, a letter is also valid at the start of a scheme.
pub(super) fn with_letters_for_expressions(text: &str) -> Probe {
    with_zeros_in(text, 0..0)
}

/// Like [`with_letters_for_expressions`], but with zeros for the expressions that start in `port`.
fn with_zeros_in(text: &str, port: Range<usize>) -> Probe {
    let holes = expressions(text).map(|range| {
        let lead = Operator::after_brace(text.as_bytes()[range.start + "{".len()]).opener();
        let character = if port.contains(&range.start) { '0' } else { 'a' };
        (range, Filler { lead, character })
    });
    Probe::over(text, holes)
}
