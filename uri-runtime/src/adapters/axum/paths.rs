//! Writes the paths of a type in the syntax of axum.
//!
//! In axum, a segment is a literal prefix, which may be empty, and then at most one parameter. That
//! is `{name}` for the rest of the segment, or `{*name}` for the rest of the path. No text can
//! follow a parameter within its segment. So a path here may take more requests than its template
//! does, and never fewer:
//!
//! ```text
//! /@{user}           /@{user}                       the same requests
//! /report{.format}   /report and /report.{format}   the same requests
//! /v{major}.{minor}  /v{major}                      also `/v1`
//! /{name}.json       /{name}                        also `/a.html`
//! ```

use alloc::collections::BTreeSet;
use alloc::format;
use alloc::string::String;
use alloc::vec::Vec;

use crate::route::paths::{Notation, of_type};
use crate::route::table::{Entry, Part, RouteTable, Routes, Source};
use crate::templates::Template;
use crate::templates::syntax::{Element, Operator};

/// axum's matcher panics on a path with more parameters.
const MOST_PARAMETERS: usize = 25;

/// The most paths that the nested fields of one route may multiply to.
const MOST_PATHS: usize = 4096;

/// Paths that one router takes side by side, and that together take every link of `routes`.
pub(super) fn paths_of(routes: &Routes) -> Vec<String> {
    // A request has a root, whether its template does or not.
    let rooted = |path: String| if path.starts_with('/') { path } else { format!("/{path}") };
    let mut paths = Axum::distinct(of_type::<Axum>(routes).into_iter().map(rooted).collect());

    // Without `a`, `/{a}/b` gives `//b`. No link starts so, since `b` would be a host. And under
    // `Router::nest("/api/", …)`, axum would take that path for a second `/b`.
    paths.retain(|path| !path.starts_with("//"));

    // axum refuses `{b}` where another path has `{*rest}`, as in `/a/{b}/c` beside `/a/{*rest}` and
    // in `/v{n}` beside `/v{*rest}`. The second takes all requests of the first, so the first goes.
    let shapes = paths.iter().map(|path| shape(path));
    let open: BTreeSet<String> =
        shapes.filter_map(|shape| Some(shape.strip_suffix("{*}")?.into())).collect();
    paths.retain(|path| {
        let shape = shape(path);
        !shape.match_indices("{}").any(|(at, _)| open.contains(&shape[..at]))
    });
    paths
}

struct Axum;

impl Notation for Axum {
    fn own_paths(table: &RouteTable, entry: &Entry) -> Vec<String> {
        // No request has a scheme of its own, such as that of `shop:cart`.
        if entry.has_head() {
            return Vec::new();
        }
        let template = Template::parse(table.text(entry.declared_path)).expect("a declared path");
        let mut are_required = required_variables(table, entry).into_iter();
        let mut paths = Vec::from([String::new()]);
        for element in template.elements() {
            let text = template.text_of(element);
            if element.is_literal() {
                paths.iter_mut().for_each(|path| path.push_str(text));
                continue;
            }
            let is_required = are_required.next().unwrap_or(true);
            let mut longer = Vec::new();
            for path in paths {
                let with_value = path.clone() + &parameter(element, text);
                // The value of a glued `{+x}` may be a lone `/`.
                if element.is_reserved() && path.is_empty() && entry.has_path_pattern {
                    longer.push("/".into());
                }
                if !is_required {
                    longer.push(path);
                }
                longer.push(with_value);
            }
            paths = Axum::distinct(longer);
        }
        paths
    }

    fn distinct(paths: Vec<String>) -> Vec<String> {
        let mut seen = BTreeSet::new();
        let mut distinct = Vec::new();
        for path in paths.iter().map(|path| as_axum_takes_it(path)) {
            let is_new = seen.insert(shape(&path));
            if is_new {
                distinct.push(path);
            }
        }
        distinct
    }

    fn any_tail(count: usize) -> Option<&'static [&'static str]> {
        (count > MOST_PATHS).then_some(&["", "/", "/{*rest}"])
    }
}

/// For each variable of the pattern that takes the path, whether a link must have it. A path
/// without a pattern needs all its variables.
fn required_variables(table: &RouteTable, entry: &Entry) -> Vec<bool> {
    let mut patterns = entry.patterns.of(&table.patterns).iter();
    let Some(pattern) = patterns.find(|pattern| pattern.part == Part::Path) else {
        return Vec::new();
    };
    let uses = entry.uses.of(&table.uses).iter().chain(entry.repeats.of(&table.uses));
    let is_required = |index: u32| {
        uses.clone().any(|used| {
            used.is_required && matches!(used.source, Source::InPattern(own, _) if own == index)
        })
    };
    let indices = pattern.elements.0..pattern.elements.1;
    indices
        .filter(|&index| !table.elements()[index as usize].is_literal())
        .map(is_required)
        .collect()
}

/// What stands for a variable that has a value.
fn parameter(element: &Element, name: &str) -> String {
    match element.operator {
        Operator::Segment if element.explodes => format!("/{{*{name}}}"),
        Operator::Segment => format!("/{{{name}}}"),
        Operator::Reserved => format!("{{*{name}}}"),
        Operator::Label => format!(".{{{name}}}"),
        Operator::Parameter => format!(";{{{name}}}"),
        _ => format!("{{{name}}}"),
    }
}

/// Returns `path` with each segment cut after its first parameter, and with nothing after a
/// `{*rest}`. For example, `/v{a}.{b}/x{*c}/y` becomes `/v{a}/x{*c}`.
fn as_axum_takes_it(path: &str) -> String {
    let mut segments: Vec<String> = Vec::new();
    let mut parameters = 0;
    for segment in path.split('/') {
        // axum takes these for the parameters of its earlier versions, and panics.
        let is_old_syntax = segment.starts_with([':', '*']);
        let name_after = |mark: &str| segment.split_once(mark)?.1.split('}').next();
        let name = match name_after("{*").or(name_after("{")) {
            Some(name) => name,
            None if is_old_syntax => "segment",
            None => {
                segments.push(segment.into());
                continue;
            }
        };
        let prefix = if is_old_syntax { "" } else { literal_prefix(segment) };
        parameters += 1;
        if segment.contains("{*") || parameters == MOST_PARAMETERS {
            segments.push(format!("{prefix}{{*{name}}}"));
            break;
        }
        segments.push(format!("{prefix}{{{name}}}"));
    }
    segments.join("/")
}

/// The text of `segment` before its first parameter.
fn literal_prefix(segment: &str) -> &str {
    segment.split_once('{').map_or(segment, |(prefix, _)| prefix)
}

/// Returns `path` without the names of its parameters, which axum ignores when it compares paths.
/// For example, `/v{n}/{*rest}` becomes `/v{}/{*}`.
fn shape(path: &str) -> String {
    let unnamed = |segment: &str| match segment.split_once('{') {
        Some((prefix, name)) if name.starts_with('*') => format!("{prefix}{{*}}"),
        Some((prefix, _)) => format!("{prefix}{{}}"),
        None => segment.into(),
    };
    Vec::from_iter(path.split('/').map(unnamed)).join("/")
}
