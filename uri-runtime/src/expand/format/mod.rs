//! Checks a format string at compile time, and turns it into a plan for the writer.
//!
//! The URI grammar cannot parse a format string as it is, because of its holes. So each hole,
//! braces included, is overwritten with zeros, which are valid everywhere except at the start of a
//! scheme. The result is called the *probe*, and the ordinary parser reads it:
//!
//! ```text
//! https://example.com/users/{id}?tab={tab}     the format string
//! https://example.com/users/0000?tab=00000     the probe
//! ```
//!
//! Both have the same length, so an offset in the probe is also an offset in the format string.
//! That tells us that `{id}` is a whole path segment and that `{tab}` is a whole query value, and
//! it lets a syntax error point at the right character.
//!
//! `source.rs` rejects holes in places where no value would be safe, such as the scheme. `steps.rs`
//! then makes the steps of the plan, with help from `opaque.rs` for schemes such as `mailto`. The
//! steps themselves are described in `format/plan.rs`.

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

/// The plan of a format string, and what else the macro must know to print its call.
#[derive(Debug)]
pub struct Analysis {
    /// The packed plan, after the names of the holes. It refers to a value by the index of its
    /// hole.
    pub plan: String,
    /// The indices of the holes that are the whole value of a query pair, as in `?tag={tag}`. Such
    /// a hole may be given an `Option` or a collection, and the pair is then written once for each
    /// item.
    pub repeated: Vec<usize>,
    /// Whether there is a hole in the host or the port. Only then does the macro pass the code for
    /// those to the writer, so that other programs do not link it.
    pub has_hole_in_server: bool,
    /// The index of the hole that is the whole host, as in `https://{host}/`.
    pub host: Option<usize>,
}

/// Checks the format string `text` and makes its plan. `holes` lists its holes from left to right.
/// The error is the finished message of a compile error.
pub fn analyze(text: &str, holes: &[Hole], target: Target, idna: Idna) -> Result<Analysis, String> {
    let source = FormatString::new(text, holes, target, idna);
    source.check_holes()?;

    // A suffix such as `users:search` would be parsed as a scheme and a path. With `/.` in front of
    // it, it is a path whatever it starts with. All offsets are then shifted back by that much.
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
    // After a base, the writer adds to each component of the base in turn. It therefore needs a
    // separate plan for the path, the query and the fragment.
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
    let (host, has_hole_in_server) = holes_in_server(&steps);
    Ok(Analysis { plan: pack_named(&names, &plan), repeated, has_hole_in_server, host })
}

/// Looks for likely mistakes in the parsed probe, with the same checks that `uri!` runs on a
/// literal.
fn check_mistakes(source: &FormatString<'_>, probe: &Raw<'_>) -> Result<(), Error> {
    let host = probe.range(Component::Host).unwrap_or_default();
    let host_has_hole = !source.holes_in(&host).is_empty();
    match mistakes::check(probe) {
        // The probe of `https://node.{n}/` ends in a number, and so looks like a bad IPv4 address.
        // That error is ignored, since the real host is checked at run time. But the check stopped
        // there, so the port still has to be checked.
        Err(error) if error.kind() == ErrorKind::InvalidIpv4 && host_has_hole => {
            probe.port_u16().map(drop)
        }
        outcome => outcome,
    }
}

/// Returns the index of the hole that is the whole host, if any, and whether the host or the port
/// has a hole at all.
fn holes_in_server(steps: &[Step<String>]) -> (Option<usize>, bool) {
    let mut whole_host = None;
    let mut has_any = false;
    for step in steps {
        let Step::Extra(rule, hole) = step else { continue };
        // Every rule is listed, so that a new one cannot be forgotten here. A plan with a rule
        // whose code the macro does not pass to the writer would only fail at run time.
        match rule {
            Rule::Host | Rule::Server => {
                whole_host = Some(*hole);
                has_any = true;
            }
            Rule::Label | Rule::CloseHost | Rule::Port => has_any = true,
            Rule::SegmentsAfterBase
            | Rule::Variable
            | Rule::OpenPair
            | Rule::ClosePair
            | Rule::FragmentQuery => {}
        }
    }
    (whole_host, has_any)
}

/// Classifies how the path of a suffix starts, which decides how it is joined to the base. `path`
/// is taken from the probe.
fn path_start(path: &str) -> PathStart {
    match path.as_bytes() {
        [] => PathStart::NoPath,
        [b'/', ..] => PathStart::Root,
        _ if suffix::starts_with_port(path) => PathStart::Colon,
        _ => PathStart::Segment,
    }
}

/// The fields of a [`Suffix`](crate::macro_support::composed::Suffix), for the macro to print.
#[derive(Debug)]
pub struct LiteralSuffix {
    /// The path, the query and the fragment, with their delimiters.
    pub text: String,
    /// Where the path starts as it was written. This is 1 if a slash was put before it, or else 0.
    pub path_start: u32,
    /// Where the path ends.
    pub path_end: u32,
    /// Where the query ends.
    pub query_end: u32,
}

/// Checks the literal suffix in `uri!(BASE, "suffix")`, and finds its components. The error is the
/// finished message of a compile error.
///
/// For example, `users?a=1` becomes `/users?a=1`, with a path from 1 to 6 and a query that ends at
/// 10. Unless `unicode` is set, characters outside ASCII are percent-encoded.
pub fn suffix(text: &str, unicode: bool, idna: Idna) -> Result<LiteralSuffix, String> {
    // A suffix must pass the same checks as a format string without holes. The plan is not needed.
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
    Ok(LiteralSuffix {
        path_start: path_start as u32,
        path_end: path.len() as u32,
        query_end: before_fragment.len() as u32,
        text: own,
    })
}
