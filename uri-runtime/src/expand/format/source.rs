//! A format string with its holes, and the places where no hole may stand.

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

/// A `{…}` of a format string.
#[derive(Clone, Debug)]
pub struct Hole {
    /// Where it stands, braces included.
    pub range: Range<usize>,
    /// The name or the number of its value, for an error.
    pub name: String,
    /// It has the `path` format, and keeps its slashes.
    pub is_path: bool,
}

/// What a format string makes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Target {
    /// A URI.
    Uri,
    /// A URI or a relative reference.
    Reference,
    /// More path and query for a base.
    Suffix,
}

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

    pub(super) fn refuse<T>(&self, at: usize, cause: &str, help: &str) -> Result<T, String> {
        Err(with_fix(self.text, at, cause, help))
    }

    pub(super) fn report(&self, error: Error) -> String {
        explain(error, self.text, "`format_uri_ref!`", self.idna)
    }

    /// How many holes start before `at`. For the start of a hole, that is its index.
    pub(super) fn holes_before(&self, at: usize) -> usize {
        self.holes.partition_point(|hole| hole.range.start < at)
    }

    pub(super) fn holes_in(&self, range: &Range<usize>) -> &'a [Hole] {
        &self.holes[self.holes_before(range.start)..self.holes_before(range.end)]
    }

    /// Refuses holes where no value could be safe, before the grammar stumbles over their zeros.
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

    fn check_escapes(&self) -> Result<(), String> {
        for hole in self.holes {
            let two_before = hole.range.start.saturating_sub(2)..hole.range.start;
            if let Some(at) = two_before.rev().find(|&at| self.text.as_bytes()[at] == b'%') {
                return self.refuse(
                    at,
                    "a hole cannot be part of an escape",
                    "write the `%` as `%25`",
                );
            }
        }
        Ok(())
    }

    fn check_suffix(&self) -> Result<(), String> {
        match suffix::check(self.with_letters().as_str()) {
            Ok(()) => Ok(()),
            Err((error, help)) => self.refuse(error.offset(), error.message().as_str(), help),
        }
    }

    fn check_scheme(&self, scheme: &Range<usize>) -> Result<(), String> {
        let Some(hole) = self.holes_in(scheme).first() else { return Ok(()) };
        let help = "write the scheme out, or pass a base: `format_uri!(base, \"path\")`";
        self.refuse(hole.range.start, "a hole cannot be in the scheme", help)
    }

    fn check_host(&self, host: &Range<usize>) -> Result<(), String> {
        let holes = self.holes_in(host);
        let Some(last) = holes.last() else { return Ok(()) };
        if self.text[host.start..].starts_with('[') {
            let help = "leave out the brackets: a hole that is the whole host adds them";
            return self.refuse(last.range.start, "a hole cannot be in an IP literal", help);
        }
        // The second hole of `//{host}{path}` is meant for the path, and would add to the host.
        let follows_hole = self.holes.iter().any(|other| other.range.end == last.range.start);
        let ends_in_two_holes = follows_hole && last.range.end == host.end;
        if ends_in_two_holes || !self.keeps_host() {
            let glued = holes.iter().rfind(|hole| !self.text[..hole.range.start].ends_with('.'));
            let cause = "a hole at the end of the host could make it another host";
            return self.refuse(glued.unwrap_or(last).range.start, cause, "put `/` before it");
        }
        Ok(())
    }

    fn check_port(&self, port: &Range<usize>) -> Result<(), String> {
        match self.holes_in(port).last() {
            Some(hole) if hole.range != *port => {
                let help = "make it the whole port, or put `/` before it";
                self.refuse(hole.range.start, "a hole cannot be part of a port", help)
            }
            _ => Ok(()),
        }
    }

    /// The text with letters for its holes, for the checks that would read zeros as a number.
    fn with_letters(&self) -> Probe {
        filled(self.text, self.holes, 'a')
    }

    /// Whether the guard lets one label fill each hole. That is enough to ask, since the writer
    /// refuses any value for a part of a host that is more than one label.
    fn keeps_host(&self) -> bool {
        let place =
            |hole: &Hole| Placed { range: hole.range.clone(), lead: None, is_reserved: false };
        let placed: Vec<Placed> = self.holes.iter().map(place).collect();
        guard::check(self.with_letters().as_str(), &placed).is_ok()
    }
}

/// `text` with `character` for each byte of its holes.
fn filled(text: &str, holes: &[Hole], character: char) -> Probe {
    let filler = Filler { lead: None, character };
    Probe::over(text, holes.iter().map(|hole| (hole.range.clone(), filler)))
}
