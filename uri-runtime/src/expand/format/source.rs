//! Holds a format string with its holes, and rejects holes in places where no value would be safe.
//!
//! Escaping keeps a value inside its component, but in some places that is not enough. In
//! `https://example.com{path}`, the value `.example.org` needs no escaping and still leads to a
//! different host. In `/a%2{x}`, the value would complete an escape. Such format strings are
//! compile errors, and the message says what to write instead.

use alloc::string::String;
use alloc::vec::Vec;
use core::ops::Range;

use crate::expand::fix::with_fix;
use crate::expand::literal::explain;
use crate::ops::host::guard::{self, Placed};
use crate::ops::host::idna::Idna;
use crate::ops::probe::{Filler, Probe};
use crate::ops::write::suffix;
use crate::text::Error;

/// A placeholder in a format string, such as `{}`, `{id}` or `{rest:path}`.
#[derive(Clone, Debug)]
pub struct Hole {
    /// Its byte range in the format string, braces included.
    pub range: Range<usize>,
    /// The name or the position of its argument, which a run-time error mentions.
    pub name: String,
    /// Whether it has the `:path` format, with which the slashes in its value are not escaped.
    pub is_path: bool,
}

/// What the text of a format string must be.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Target {
    /// A URI.
    Uri,
    /// A URI or a relative reference.
    Reference,
    /// A path, a query and a fragment to add to a base, as in `format_uri!(base, "users/{id}")`.
    Suffix,
}

/// A format string that is being compiled. Its methods return an error as the finished message of a
/// compile error.
pub(super) struct FormatString<'a> {
    pub(super) text: &'a str,
    pub(super) holes: &'a [Hole],
    /// The text with zeros for its holes.
    pub(super) probe: Probe,
    pub(super) target: Target,
    pub(super) idna: Idna,
}

impl<'a> FormatString<'a> {
    pub(super) fn new(text: &'a str, holes: &'a [Hole], target: Target, idna: Idna) -> Self {
        FormatString { text, holes, probe: filled(text, holes, '0'), target, idna }
    }

    /// Fails with a message that points at the offset `at` of the format string.
    pub(super) fn reject<T>(&self, at: usize, cause: &str, help: &str) -> Result<T, String> {
        Err(with_fix(self.text, at, cause, help))
    }

    /// Turns an error of the parser into the message of a compile error.
    pub(super) fn report(&self, error: Error) -> String {
        explain(error, self.text, "`format_uri_ref!`", self.idna)
    }

    /// Counts the holes that start before the offset `at`.
    fn holes_before(&self, at: usize) -> usize {
        self.holes.partition_point(|hole| hole.range.start < at)
    }

    pub(super) fn index_of(&self, hole: &Hole) -> usize {
        self.holes_before(hole.range.start)
    }

    /// Returns the parts of `range` before and after `hole`. They are taken from the probe, so any
    /// other holes in them are zeros.
    pub(super) fn text_around(&self, hole: &Hole, range: &Range<usize>) -> (&str, &str) {
        let probe = self.probe.as_str();
        (&probe[range.start..hole.range.start], &probe[hole.range.end..range.end])
    }

    /// Returns the holes that start in `range`.
    pub(super) fn holes_in(&self, range: &Range<usize>) -> &'a [Hole] {
        &self.holes[self.holes_before(range.start)..self.holes_before(range.end)]
    }

    /// Rejects holes in places where no value would be safe. This runs before the probe is parsed,
    /// since the parser would complain about zeros that the user never wrote.
    pub(super) fn check_holes(&self) -> Result<(), String> {
        self.check_escapes()?;
        if self.target == Target::Suffix {
            return self.check_suffix();
        }
        let head = self.probe.head();
        // A URI starts with its scheme, so a hole at the start is in the scheme even without a
        // colon.
        let start_of_uri = (self.target == Target::Uri).then_some(0..1);
        if let Some(scheme) = head.scheme.or(start_of_uri) {
            self.check_scheme(&scheme)?;
        }
        if let Some(host) = head.host {
            self.check_host(&host)?;
        }
        if let Some(port) = head.port {
            self.check_port(&port)?;
        }
        Ok(())
    }

    /// Rejects `%{x}` and `%2{x}`.
    fn check_escapes(&self) -> Result<(), String> {
        for hole in self.holes {
            let two_before = hole.range.start.saturating_sub(2)..hole.range.start;
            if let Some(at) = two_before.rev().find(|&at| self.text.as_bytes()[at] == b'%') {
                return self.reject(
                    at,
                    "a placeholder cannot be part of a percent escape",
                    "write the `%` as `%25`",
                );
            }
        }
        Ok(())
    }

    /// Rejects a suffix that would not end up where its author meant, such as `//host` or `../a`.
    fn check_suffix(&self) -> Result<(), String> {
        match suffix::check(self.with_letters().as_str()) {
            Ok(()) => Ok(()),
            Err((error, help)) => self.reject(error.offset(), error.message().as_str(), help),
        }
    }

    fn check_scheme(&self, scheme: &Range<usize>) -> Result<(), String> {
        let Some(hole) = self.holes_in(scheme).first() else { return Ok(()) };
        let help = "write the scheme literally, or pass a base: `format_uri!(base, \"path\")`";
        self.reject(hole.range.start, "a placeholder cannot be in the scheme", help)
    }

    /// Rejects a hole between the brackets of an IP address, and one that could change the end of
    /// the host name, as in `https://example.com{x}`.
    fn check_host(&self, host: &Range<usize>) -> Result<(), String> {
        let holes = self.holes_in(host);
        let Some(last) = holes.last() else { return Ok(()) };
        if self.text[host.start..].starts_with('[') {
            let help = "remove the brackets: a placeholder that is the whole host adds them to an IPv6 address";
            return self.reject(
                last.range.start,
                "a placeholder cannot be between the brackets of an IP address",
                help,
            );
        }
        // In `//{host}{path}`, the second hole is meant as the path, but its value would become
        // part of the host.
        let follows_hole = self.holes.iter().any(|other| other.range.end == last.range.start);
        let ends_in_two_holes = follows_hole && last.range.end == host.end;
        if ends_in_two_holes || !self.keeps_host() {
            // Point at the last hole that does not start a label, since that is most likely the one
            // that lacks a slash.
            let without_dot =
                holes.iter().rfind(|hole| !self.text[..hole.range.start].ends_with('.'));
            let cause = "a placeholder at the end of the host could turn it into a different host";
            return self.reject(
                without_dot.unwrap_or(last).range.start,
                cause,
                "put `/` before it",
            );
        }
        Ok(())
    }

    /// Accepts a hole in the port only if it is the whole port. `:80{x}` is rejected.
    fn check_port(&self, port: &Range<usize>) -> Result<(), String> {
        match self.holes_in(port).last() {
            Some(hole) if hole.range != *port => {
                let help = "make it the whole port, or put `/` before it";
                self.reject(
                    hole.range.start,
                    "a placeholder cannot be only a part of the port",
                    help,
                )
            }
            _ => Ok(()),
        }
    }

    /// The text with letters for its holes, for the checks that would read zeros as a number.
    fn with_letters(&self) -> Probe {
        filled(self.text, self.holes, 'a')
    }

    /// Returns true if the host guard (`ops/host/guard.rs`) accepts the format string with a single
    /// label in each hole. No other values need to be tried, since the writer rejects a value of
    /// several labels unless it is the whole host.
    fn keeps_host(&self) -> bool {
        let place =
            |hole: &Hole| Placed { range: hole.range.clone(), lead: None, is_reserved: false };
        let placed: Vec<Placed> = self.holes.iter().map(place).collect();
        guard::check(self.with_letters().as_str(), &placed).is_ok()
    }
}

/// Returns `text` with every byte of its holes replaced by `character`.
fn filled(text: &str, holes: &[Hole], character: char) -> Probe {
    let filler = Filler { lead: None, character };
    Probe::over(text, holes.iter().map(|hole| (hole.range.clone(), filler)))
}
