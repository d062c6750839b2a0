//! Writes the paths of a type in the syntax of axum.
//!
//! axum knows only literal segments, `{name}` for any segment that is not empty, and `{*name}` for
//! any rest that is not empty. So a path here may take more than its template does, and never less.

use alloc::collections::BTreeSet;
use alloc::format;
use alloc::string::String;
use alloc::vec::Vec;

use crate::route::paths::{Notation, of_type};
use crate::route::table::{Entry, Part, RouteTable, Routes, Source};
use crate::templates::Template;
use crate::templates::syntax::Element;

/// axum's matcher panics on a path with more parameters.
const MOST_PARAMETERS: usize = 25;

/// The most paths that the nested fields of one route may multiply to.
const MOST_PATHS: usize = 4096;

/// Paths that one router takes side by side, and that together take every link of `routes`.
pub(super) fn paths_of(routes: &Routes) -> Vec<String> {
    // A request has a root, whether its template does or not.
    let rooted = |path: String| if path.starts_with('/') { path } else { format!("/{path}") };
    let mut paths = Axum::distinct(of_type::<Axum>(routes).into_iter().map(rooted).collect());

    // axum refuses `/a/{b}/c` beside `/a/{*rest}`, which takes all its requests.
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
        for path in paths.iter().map(|path| with_whole_segments(path)) {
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
        b'/' if element.explodes => format!("/{{*{name}}}"),
        b'/' => format!("/{{{name}}}"),
        b'+' => format!("{{*{name}}}"),
        _ => format!("{{{name}}}"),
    }
}

/// `path` with one parameter for each segment that holds any, and with nothing after a rest.
fn with_whole_segments(path: &str) -> String {
    let mut segments: Vec<String> = Vec::new();
    let mut parameters = 0;
    for segment in path.split('/') {
        let name_after = |mark: &str| segment.split_once(mark)?.1.split('}').next();
        let name = match name_after("{*").or(name_after("{")) {
            Some(name) => name,
            // axum takes these for the parameters of its earlier versions, and panics.
            None if segment.starts_with([':', '*']) => "segment",
            None => {
                segments.push(segment.into());
                continue;
            }
        };
        parameters += 1;
        if segment.contains("{*") || parameters == MOST_PARAMETERS {
            segments.push(format!("{{*{name}}}"));
            break;
        }
        segments.push(format!("{{{name}}}"));
    }
    segments.join("/")
}

/// `path` without the names of its parameters, which is all that axum tells paths apart by.
fn shape(path: &str) -> String {
    let unnamed = |segment| match segment {
        _ if str::starts_with(segment, "{*") => "{*}",
        _ if str::starts_with(segment, '{') => "{}",
        literal => literal,
    };
    Vec::from_iter(path.split('/').map(unnamed)).join("/")
}
