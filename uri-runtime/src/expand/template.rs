//! Checks the literal of `uri_template!` or of a route for typos.
//!
//! Each expression is overwritten with its delimiter and letters, or with zeros in the port, and
//! the real grammar reads the scheme and the authority of the result. What follows those can always
//! be escaped.

use alloc::format;
use alloc::string::String;
use alloc::vec::Vec;
use core::ops::Range;

use crate::expand::foreign;
use crate::macro_support::constant::GENERIC_NOTE;
use crate::ops::probe::{Filler, Probe};
use crate::parse::host::dns;
use crate::parse::{Grammar, grammar};
use crate::report::misspelling::misspelling_of;
use crate::rules::syntax::Registry;
use crate::templates::Template;
use crate::text::chars::unicode::is_invisible;
use crate::text::{Component, Error, ErrorKind};
use crate::value::access::port_number;

/// Parses the literal, or gives the text of a compile error.
pub fn uri_template(text: &str, generic: bool, is_route: bool) -> Result<Template, String> {
    let report = |error: Error| format!("{}", error.report(text));
    let template = Template::parse(text).map_err(|error| {
        let as_foreign = foreign::at_fault(text, error.offset()).filter(|_| is_route);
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
    let expressions: Vec<Range<usize>> = expressions(text).collect();
    let touches = |range: Range<usize>| {
        expressions.iter().any(|it| it.start < range.end && range.start < it.end)
    };
    let head = with_letters_for_expressions(text).head();
    let [scheme, host, port] = [head.scheme, head.host, head.port].map(Option::unwrap_or_default);
    let probe = with_zeros_in(text, port.clone());
    let probe = probe.as_str();

    // Some values may avoid the fault: it is in a value, in an address with one, or after `{+x}`.
    let is_sure = |error: &Error| {
        let at = error.offset();
        let is_escaped =
            error.kind() == ErrorKind::Bracket && error.component() != Some(Component::Host);
        let in_address = probe[host.clone()].starts_with('[')
            && probe[host.clone()].contains(']')
            && host.contains(&at)
            && touches(host.clone());
        !(is_escaped || in_address || touches(at..at + 1) || text[..at].contains("{+"))
    };
    let sure = |outcome: Result<(), Error>| outcome.err().filter(is_sure).map_or(Ok(()), Err);
    sure(grammar::head(probe, Grammar { unicode: true, needs_scheme: false }).map(drop))?;
    if touches(scheme.clone()) {
        return Ok(());
    }
    let Some(syntax) = Registry::KNOWN.get(&probe[scheme.clone()]) else {
        let misspelled =
            |meant| Error::at(ErrorKind::MisspelledScheme, Component::Scheme, 0).detail(meant);
        return misspelling_of(&probe[scheme]).map(misspelled).map_or(Ok(()), Err);
    };
    if let Err(error) = dns::check(&probe[host.clone()], true)
        && error.kind() == ErrorKind::EmptyLabel
        && syntax.scheme() != Some("file")
    {
        sure(Err(error.shifted(host.start)))?;
    }
    let digits = text[port.clone()].split('{').next().unwrap_or("");
    sure(port_number(digits).map(drop).map_err(|error| error.shifted(port.start)))
}

/// Where each expression of a valid template stands, with its braces.
fn expressions(text: &str) -> impl Iterator<Item = Range<usize>> {
    let braces = text.match_indices('{').zip(text.match_indices('}'));
    braces.map(|((open, _), (close, _))| open..close + 1)
}

/// `text` with each expression overwritten by its delimiter and letters, so that no offset changes.
/// A letter fits in a scheme too.
pub(super) fn with_letters_for_expressions(text: &str) -> Probe {
    with_zeros_in(text, 0..0)
}

/// The same, but with zeros for the expressions that start in `port`.
fn with_zeros_in(text: &str, port: Range<usize>) -> Probe {
    let holes = expressions(text).map(|range| {
        let operator = text.as_bytes()[range.start + "{".len()];
        let lead = b"#./;?&".contains(&operator).then_some(operator);
        let character = if port.contains(&range.start) { '0' } else { 'a' };
        (range, Filler { lead, character })
    });
    Probe::over(text, holes)
}
