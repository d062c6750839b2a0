//! Translates the templates of a route type into paths for axum's router.
//!
//! axum's syntax is more limited than a template. A segment is a literal prefix, which may be
//! empty, followed by at most one parameter. The parameter is `{name}` for the rest of the segment,
//! or `{*name}` for the rest of the path. No text can follow a parameter within its segment.
//!
//! So a translated path sometimes matches more requests than its template, but never fewer. The
//! extractor rejects the extra ones later.
//!
//! ```text
//! template           paths in axum                  requests that they match
//! /@{user}           /@{user}                       the same
//! /report{.format}   /report and /report.{format}   the same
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

/// The most parameters in one path. axum's matcher panics if there are more.
const MOST_PARAMETERS: usize = 25;

/// The most paths that the nested fields of one route may combine into.
const MOST_PATHS: usize = 4096;

/// Returns paths that together match every link of `routes`, and that do not conflict with each
/// other in one router.
pub(super) fn paths_of(routes: &Routes) -> Vec<String> {
    // The path of a request starts with a slash, even if its template does not.
    let rooted = |path: String| if path.starts_with('/') { path } else { format!("/{path}") };
    let mut paths = Axum::distinct(of_type::<Axum>(routes).into_iter().map(rooted).collect());

    // If the field `a` is an `Option`, `/{a}/b` also gives the path `//b`, for `None`. No link
    // starts like that, since `b` would be a host. The path must be removed, because under
    // `Router::nest("/api/", …)` axum would treat it as a duplicate of `/b`.
    paths.retain(|path| !path.starts_with("//"));

    // axum rejects a parameter in a position where another path has a wildcard. For example,
    // `/a/{b}/c` conflicts with `/a/{*rest}`, and `/v{n}` with `/v{*rest}`. The wildcard matches
    // all requests of the other path, so the other path is dropped.
    let shapes = paths.iter().map(|path| shape(path));
    let open: BTreeSet<String> =
        shapes.filter_map(|shape| Some(shape.strip_suffix("{*}")?.into())).collect();
    paths.retain(|path| {
        let shape = shape(path);
        !shape.match_indices("{}").any(|(at, _)| open.contains(&shape[..at]))
    });
    paths
}

/// The notation of axum's router.
struct Axum;

impl Notation for Axum {
    fn own_paths(table: &RouteTable, entry: &Entry) -> Vec<String> {
        // A link with a scheme of its own, such as `shop:cart`, never arrives as a request.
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
            // axum has no optional parameters. So an optional variable doubles the paths, into
            // those with it and those without it.
            let is_required = are_required.next().unwrap_or(true);
            let mut longer = Vec::new();
            for path in paths {
                let with_value = path.clone() + &parameter(element, text);
                // In `{a}{+x}` without a value for `a`, the value of `x` is the whole path, and may
                // be just `/`. axum's wildcard does not match that, so `/` is added as a path too.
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
        for path in paths.iter().map(|path| widen_for_axum(path)) {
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

/// Returns, for each variable in the path's pattern, whether a link must have it. The list is empty
/// if the path has no pattern, in which case all its variables are required.
fn required_variables(table: &RouteTable, entry: &Entry) -> Vec<bool> {
    let mut patterns = entry.patterns.of(&table.patterns).iter();
    let Some(pattern) = patterns.find(|pattern| pattern.part == Part::Path) else {
        return Vec::new();
    };
    let bindings =
        entry.bindings.of(&table.bindings).iter().chain(entry.repeats.of(&table.bindings));
    let is_required = |index: u32| {
        bindings.clone().any(|used| {
            used.is_required && matches!(used.source, Source::InPattern(own, _) if own == index)
        })
    };
    let indices = pattern.elements.0..pattern.elements.1;
    indices
        .filter(|&index| !table.elements()[index as usize].is_literal())
        .map(is_required)
        .collect()
}

/// Returns axum's syntax for a variable that is present. For example, `{.format}` becomes
/// `.{format}`.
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
fn widen_for_axum(path: &str) -> String {
    let mut segments: Vec<String> = Vec::new();
    let mut parameters = 0;
    for segment in path.split('/') {
        // Earlier versions of axum wrote parameters as `:name` and `*name`, and axum 0.8 panics on
        // such a segment. It is registered as a parameter instead.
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
