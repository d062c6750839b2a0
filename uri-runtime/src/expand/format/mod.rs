//! Checks a format string, and turns it into a plan for the writer.
//!
//! Each hole is overwritten with zeros, which fit everywhere but in a scheme, and the real grammar
//! parses the result, which is called the probe. An offset in the probe is then an offset in the
//! format string.

mod opaque;
mod source;
mod steps;

use alloc::format;
use alloc::string::String;
use alloc::vec::Vec;

use self::opaque::OpaquePart;
use self::source::FormatString;
pub use self::source::{Hole, Target};
use self::steps::StepList;
use crate::expand::pack::{pack, pack_named, pack_suffix};
use crate::format::plan::{PathStart, Rule, Step, SuffixPlan};
use crate::ops::host::idna::Idna;
use crate::ops::unicode;
use crate::ops::write::suffix;
use crate::rules::checked::parse_visible;
use crate::rules::mistakes;
use crate::text::layout::parts::cut;
use crate::text::{Component, Error, ErrorKind, Raw};

/// A format string, compiled.
#[derive(Debug)]
pub struct Analysis {
    /// What the writer follows. The index of a value is that of its hole.
    pub plan: String,
    /// The holes that are the whole value of a query pair, and so may repeat it.
    pub repeated: Vec<usize>,
    /// A hole stands in the host or the port.
    pub has_hole_in_server: bool,
    /// The hole that is the whole host.
    pub host: Option<usize>,
}

/// The plan, or the text of a compile error.
pub fn analyze(text: &str, holes: &[Hole], target: Target, idna: Idna) -> Result<Analysis, String> {
    let source = FormatString::new(text, holes, target, idna);
    source.check_holes()?;

    // A root makes a suffix a path whatever it starts with, such as `users:search`.
    let root = if target == Target::Suffix { "/." } else { "" };
    let rooted = format!("{root}{}", source.probe.as_str());
    let unrooted = |offset: usize| offset.saturating_sub(root.len());
    let report = |error: Error| source.report(error.offset_at(unrooted(error.offset())));
    let raw = parse_visible(&rooted, target == Target::Uri).map_err(report)?;
    let range = |component| raw.range(component).map(|own| unrooted(own.start)..unrooted(own.end));

    let mut list = StepList::new(&source);
    list.push_head(range, raw.facts().dialect)?;
    let path = range(Component::Path).unwrap_or_default();
    let has_path_hole = holes.iter().any(|hole| hole.is_path);
    match OpaquePart::of(&raw) {
        Some(part) if !has_path_hole => list.push_opaque(part, path.clone())?,
        _ => list.push_path(path.clone())?,
    }
    let query_start = list.steps.len();
    list.push_query(range(Component::Query))?;
    let fragment_start = list.steps.len();
    list.push_fragment(range(Component::Fragment))?;
    check_mistakes(&source, &raw).map_err(report)?;

    let StepList { steps, repeated, .. } = list;
    let plan = match target {
        Target::Suffix => pack_suffix(&SuffixPlan {
            path_start: path_start(&source.probe.as_str()[path]),
            has_empty_query: raw.get(Component::Query) == Some(""),
            path: &pack(&steps[..query_start]),
            query: &pack(&steps[query_start..fragment_start]),
            fragment: &pack(&steps[fragment_start..]),
        }),
        Target::Uri | Target::Reference => pack(&steps),
    };
    let names = Vec::from_iter(holes.iter().map(|hole| hole.name.as_str()));
    let host = hole_with(&steps, &[Rule::Host, Rule::Server]);
    let has_hole_in_server = host.or(hole_with(&steps, &[Rule::Label, Rule::Port])).is_some();
    Ok(Analysis { plan: pack_named(&names, &plan), repeated, has_hole_in_server, host })
}

/// Checks the parsed probe as a literal is checked.
fn check_mistakes(source: &FormatString<'_>, probe: &Raw<'_>) -> Result<(), Error> {
    let host = probe.range(Component::Host).unwrap_or_default();
    let host_has_hole = !source.holes_in(&host).is_empty();
    match mistakes::check(probe) {
        // The zeros make the host end in a number, and the real host is checked at run time. The
        // check has stopped before the port.
        Err(error) if error.kind() == ErrorKind::InvalidIpv4 && host_has_hole => {
            probe.port_u16().map(drop)
        }
        outcome => outcome,
    }
}

/// The first hole that is written by one of `rules`.
fn hole_with(steps: &[Step<String>], rules: &[Rule]) -> Option<usize> {
    steps.iter().find_map(|step| match step {
        Step::Extra(rule, hole) if rules.contains(rule) => Some(*hole),
        _ => None,
    })
}

/// `path` has zeros for its holes.
fn path_start(path: &str) -> PathStart {
    match path.as_bytes() {
        [] => PathStart::NoPath,
        [b'/', ..] => PathStart::Root,
        _ if suffix::starts_with_port(path) => PathStart::Colon,
        _ => PathStart::Segment,
    }
}

/// The text and the three offsets of a [`Suffix`](crate::macro_support::composed::Suffix), or the
/// text of a compile error.
pub fn suffix(text: &str, unicode: bool, idna: Idna) -> Result<(String, [u32; 3]), String> {
    analyze(text, &[], Target::Suffix, idna)?;
    let is_rootless = !text.is_empty() && !text.starts_with(['/', '?', '#']);
    let mut own = String::from(if is_rootless { "/" } else { "" });
    let path_start = own.len();
    if unicode {
        own.push_str(text);
    } else {
        unicode::push_ascii(&mut own, text);
    }
    let (before_fragment, _) = cut(&own, '#');
    let (path, _) = cut(before_fragment, '?');
    let offsets = [path_start, path.len(), before_fragment.len()].map(|offset| offset as u32);
    Ok((own, offsets))
}
