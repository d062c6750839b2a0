//! Checks a `format_uri!` template and finds the place of each hole.
//!
//! Each hole is overwritten with zeros, which fit everywhere but in a scheme, and the real grammar
//! parses the result. Offsets in it are then offsets in the template.

use alloc::format;
use alloc::string::String;
use alloc::vec::Vec;
use core::ops::Range;

use super::literal::{explain, parse_visible};
use super::mistakes;
use crate::ops::path::dots::Dots;
use crate::ops::unicode::{self, idna::Idna};
use crate::ops::write::holes::{Piece, Place};
use crate::text::component::Component;
use crate::text::error::{Error, ErrorKind};
use crate::text::report::write_excerpt;
use crate::text::scheme;
use crate::text::search::offset_in;
use crate::text::slots::Slots;
use crate::text::split::{Parts, cut};

/// A `{…}` of a template.
#[derive(Clone, Debug)]
pub struct Hole {
    /// Where it stands, braces included.
    pub range: Range<usize>,
    /// It has the `path` format, and keeps its slashes.
    pub is_path: bool,
}

/// What a template makes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Target {
    /// A URI.
    Uri,
    /// A URI or a relative reference.
    Reference,
    /// More path and query for a base.
    Suffix,
    /// The same for an IRI, in which Unicode stays.
    UnicodeSuffix,
}

impl Target {
    fn is_suffix(self) -> bool {
        matches!(self, Target::Suffix | Target::UnicodeSuffix)
    }
}

/// An error in a template, drawn like a report.
#[must_use]
pub fn template_error(text: &str, at: usize, cause: &str, help: &str) -> String {
    let mut message = String::from(cause);
    _ = write_excerpt(&mut message, text, at);
    format!("{message}\nhelp: {help}")
}

/// The pieces of each component, or the text of a compile error.
pub fn analyze(
    text: &str,
    holes: &[Hole],
    target: Target,
    idna: Idna,
) -> Result<Slots<Vec<Piece<String>>>, String> {
    let mut probe = String::new();
    for hole in holes {
        probe.push_str(&text[probe.len()..hole.range.start]);
        probe.push_str(&"0".repeat(hole.range.len()));
    }
    probe.push_str(&text[probe.len()..]);
    let template = Template { text, holes, probe: &probe, target, idna };
    template.check_holes(&Parts::split(&probe))?;

    // A root makes a suffix a path whatever it starts with, such as `users:search`.
    let root = if target.is_suffix() { "/." } else { "" };
    let rooted = format!("{root}{probe}");
    let report =
        |error: Error| template.report(error.offset_at(error.offset().saturating_sub(root.len())));
    let raw = parse_visible(&rooted, target == Target::Uri).map_err(report)?;
    let pieces = |component| {
        let Some(range) = raw.range(component) else { return Ok(None) };
        template
            .pieces(component, range.start.saturating_sub(root.len())..range.end - root.len())
            .map(Some)
    };
    let slots = Slots {
        scheme: pieces(Component::Scheme)?,
        user: pieces(Component::User)?,
        password: pieces(Component::Password)?,
        host: pieces(Component::Host)?,
        port: pieces(Component::Port)?,
        path: pieces(Component::Path)?.unwrap_or_default(),
        query: pieces(Component::Query)?,
        fragment: pieces(Component::Fragment)?,
    };
    let host_has_hole =
        raw.range(Component::Host).is_some_and(|host| template.holes_in(&host).next().is_some());
    match mistakes::check(&raw) {
        // The zeros make it look so. The real host is checked at run time; the port is still to do.
        Err(error) if error.kind() == ErrorKind::InvalidIpv4 && host_has_hole => {
            raw.port_u16().map(drop)
        }
        outcome => outcome,
    }
    .map_err(report)?;
    Ok(slots)
}

struct Template<'a> {
    text: &'a str,
    holes: &'a [Hole],
    /// The text with zeros for its holes.
    probe: &'a str,
    target: Target,
    idna: Idna,
}

impl Template<'_> {
    fn report(&self, error: Error) -> String {
        explain(error, self.text, "`format_uri_ref!`", self.idna)
    }

    fn refuse<T>(&self, at: usize, cause: &str, help: &str) -> Result<T, String> {
        Err(template_error(self.text, at, cause, help))
    }

    fn holes_in(&self, range: &Range<usize>) -> impl DoubleEndedIterator<Item = &Hole> {
        self.holes.iter().filter(|hole| range.contains(&hole.range.start))
    }

    /// Refuses holes where no value could be safe, before the grammar stumbles over their zeros.
    fn check_holes(&self, parts: &Parts<'_>) -> Result<(), String> {
        let Template { probe, target, .. } = *self;
        let place = |part: &str| offset_in(probe, part)..offset_in(probe, part) + part.len();
        for hole in self.holes {
            let before = &self.text.as_bytes()[..hole.range.start];
            if let Some(back) = before.iter().rev().take(2).position(|&byte| byte == b'%') {
                let at = hole.range.start - 1 - back;
                return self.refuse(
                    at,
                    "a hole cannot be part of an escape",
                    "write the `%` as `%25`",
                );
            }
        }
        if target.is_suffix() {
            if parts.host.is_some() {
                let cause = "the text after a base cannot have a scheme or a host";
                return self.refuse(0, cause, "leave out the base, or start with the path");
            }
            let path = &probe[..place(parts.path).end];
            if let Some(dots) =
                path.split('/').find(|segment| Dots::Decoded.count(segment.as_bytes()) > 0)
            {
                let cause = "the text after a base cannot have `.` or `..` segments";
                return self.refuse(
                    place(dots).start,
                    cause,
                    "resolve it, with `resolve` or `uri!(\"…\", base = …)`",
                );
            }
            return Ok(());
        }

        let starts_uri = (target == Target::Uri).then_some(0..1);
        if let Some(scheme) = parts.scheme.map(place).or(starts_uri)
            && let Some(hole) = self.holes_in(&scheme).next()
        {
            let help = "write the scheme out, or pass a base: `format_uri!(base, \"path\")`";
            return self.refuse(hole.range.start, "a hole cannot be in the scheme", help);
        }
        if let Some(host) = parts.host.map(place)
            && let Some(hole) = self.holes_in(&host).next_back()
        {
            let before = &probe[host.start..hole.range.start];
            if before.starts_with('[') {
                let help = "leave out the brackets: a hole that is the whole host adds them";
                return self.refuse(hole.range.start, "a hole cannot be in an IP literal", help);
            }
            if hole.range.end == host.end && !before.is_empty() && !before.ends_with('.') {
                let cause = "a hole at the end of the host could make it another host";
                return self.refuse(hole.range.start, cause, "put `/` before it");
            }
        }
        if let Some(port) = parts.port.map(place)
            && let Some(hole) = self.holes_in(&port).next_back()
            && hole.range != port
        {
            let help = "make it the whole port, or put `/` before it";
            return self.refuse(hole.range.start, "a hole cannot be part of a port", help);
        }
        Ok(())
    }

    /// The pieces of a component. A path is taken segment by segment, and any other as one unit.
    fn pieces(
        &self,
        component: Component,
        range: Range<usize>,
    ) -> Result<Vec<Piece<String>>, String> {
        let mut pieces = Vec::new();
        let is_slash = |at: &usize| {
            component == Component::Path
                && self.text.as_bytes()[*at] == b'/'
                && !self.holes.iter().any(|hole| hole.range.contains(at))
        };
        let mut start = range.start;
        for end in range.clone().filter(is_slash).chain([range.end]) {
            self.push_unit(&mut pieces, component, start..end)?;
            if end < range.end {
                push_text(&mut pieces, "/");
            }
            start = end + 1;
        }
        Ok(pieces)
    }

    fn push_unit(
        &self,
        pieces: &mut Vec<Piece<String>>,
        component: Component,
        unit: Range<usize>,
    ) -> Result<(), String> {
        let is_checked = self.holes_in(&unit).any(|hole| match component {
            Component::Host => hole.range != unit,
            _ => component == Component::Path,
        });
        pieces.extend(is_checked.then_some(Piece::Open));
        let mut at = unit.start;
        for hole in self.holes_in(&unit) {
            push_text(pieces, &self.literal(component, at..hole.range.start, &unit)?);
            pieces.push(Piece::Value(self.place(component, hole, &unit)?));
            at = hole.range.end;
        }
        push_text(pieces, &self.literal(component, at..unit.end, &unit)?);
        pieces.extend(is_checked.then_some(Piece::Close));
        Ok(())
    }

    fn place(
        &self,
        component: Component,
        hole: &Hole,
        unit: &Range<usize>,
    ) -> Result<Place, String> {
        let mut before = &self.probe[unit.start..hole.range.start];
        let mut after = &self.probe[hole.range.end..unit.end];
        if component == Component::Query {
            // Only the hole's own key or value counts.
            (before, after) = (before.rsplit('&').next().unwrap_or(""), cut(after, '&').0);
            match before.split_once('=') {
                Some((_, value)) => before = value,
                None => after = cut(after, '=').0,
            }
        }
        let is_listed = (before.is_empty() || before.ends_with(','))
            && (after.is_empty() || after.starts_with(','));
        Ok(match (component, before.is_empty() && after.is_empty()) {
            (Component::Path, _) if hole.is_path => match self.target {
                Target::Suffix if before.is_empty() => Place::Appended,
                _ => Place::Segments,
            },
            _ if hole.is_path => {
                let cause = format!("`:path` cannot be used in the {component}");
                return self.refuse(hole.range.start, &cause, "remove `:path`");
            }
            (Component::Host, true) => Place::Host,
            (Component::Host, false) => Place::Label,
            (Component::Port, _) => Place::Port,
            (Component::Path | Component::Query, false) if is_listed => Place::Listed,
            (_, false) => Place::Part,
            (Component::Path, true) => Place::Segment,
            (Component::Query, true) => Place::QueryPair,
            (Component::Fragment, true) => Place::Fragment,
            (_, true) => Place::User,
        })
    }

    /// The text between holes, mapped to ASCII as by `uri!`.
    fn literal(
        &self,
        component: Component,
        range: Range<usize>,
        unit: &Range<usize>,
    ) -> Result<String, String> {
        let text = &self.text[range.clone()];
        if self.target == Target::UnicodeSuffix {
            return Ok(String::from(text));
        }
        let mut ascii = String::new();
        if component != Component::Host || text.is_ascii() {
            unicode::push_ascii(&mut ascii, text);
            return Ok(ascii);
        }
        // IDNA takes whole labels, so those that go on into a hole are left out of it.
        let start = if range.start == unit.start {
            0
        } else {
            text.find('.').map_or(text.len(), |dot| dot + 1)
        };
        let end = if range.end == unit.end {
            text.len()
        } else {
            text.rfind('.').unwrap_or(0).max(start)
        };
        let (before, labels, after) = (&text[..start], &text[start..end], &text[end..]);
        if !before.is_ascii() || !after.is_ascii() {
            let cause = "a host label with a hole cannot hold Unicode";
            return self.refuse(
                range.start,
                cause,
                "make the hole a label of its own, or the whole host",
            );
        }
        let dialect = scheme::facts(cut(self.text, ':').0).dialect;
        let labels = unicode::ascii_host(labels, dialect, self.idna)
            .map_err(|error| self.report(error.shifted(range.start + start)))?;
        Ok(format!("{before}{labels}{after}"))
    }
}

fn push_text(pieces: &mut Vec<Piece<String>>, text: &str) {
    match pieces.last_mut() {
        Some(Piece::Text(last)) => last.push_str(text),
        _ if text.is_empty() => {}
        _ => pieces.push(Piece::Text(String::from(text))),
    }
}
