//! Checks that each folder of uri-runtime imports only from lower layers, and that no two files
//! import each other.

use std::collections::{BTreeMap, BTreeSet};
use std::path::Path;

use super::in_repository;

/// The layers, from the lowest up. Folders in the same layer must not import each other.
const LAYERS: [&[&str]; 10] = [
    &["text"],
    &["secret"],
    &["parse"],
    &["value", "report"],
    &["ops"],
    &["builder", "format", "templates", "browser", "files"],
    &["rules"],
    &["route"],
    &["macro_support", "adapters"],
    &["expand"],
];

/// A module's path below the crate, such as `["text", "error"]`.
type Module = Vec<String>;

/// Adds the code of each module below `folder` to `modules`, without its comments.
fn read(folder: &Path, parent: &Module, modules: &mut BTreeMap<Module, String>) {
    for entry in std::fs::read_dir(folder).unwrap() {
        let path = entry.unwrap().path();
        let name = path.file_stem().unwrap().to_str().unwrap().to_owned();
        let mut module = parent.clone();
        module.extend((name != "mod" && name != "lib").then_some(name));
        if path.is_dir() {
            read(&path, &module, modules);
        } else {
            let text = std::fs::read_to_string(path).unwrap();
            let code = text.lines().filter(|line| !line.trim_start().starts_with("//"));
            modules.insert(module, code.collect::<Vec<_>>().join("\n"));
        }
    }
}

/// Parses the import at the start of `code` into `paths`. Braces are expanded, so `a::{b, c}` gives
/// two paths.
fn expand(code: &mut &str, mut path: Module, paths: &mut Vec<Module>) {
    loop {
        *code = code.trim_start();
        while let Some(rest) = code.strip_prefix(['{', ',']) {
            *code = rest;
            expand(code, path.clone(), paths);
            *code = code.trim_start();
            if let Some(rest) = code.strip_prefix('}') {
                return *code = rest;
            }
        }
        let len = code.find(|c: char| !c.is_alphanumeric() && c != '_').unwrap_or(code.len());
        path.push(code[..len].to_owned());
        *code = &code[len..];
        match code.strip_prefix("::") {
            Some(rest) => *code = rest,
            None if len == 0 => return,
            None => return paths.push(path),
        }
    }
}

/// Returns the paths that `module` re-exports if `re_exports` is set, and otherwise those that it
/// uses. Each path starts at the crate root.
fn paths(module: &Module, code: &str, re_exports: bool) -> Vec<Module> {
    let mut found = Vec::new();
    for root in ["crate::", "super::", "self::"] {
        for (at, _) in code.match_indices(root) {
            let is_re_export = ["pub use ", ") use "].iter().any(|it| code[..at].ends_with(it));
            if is_re_export == re_exports {
                let depth = match root {
                    "crate::" => 0,
                    "super::" => module.len().saturating_sub(1),
                    _ => module.len(),
                };
                expand(&mut &code[at + root.len()..], module[..depth].to_vec(), &mut found);
            }
        }
    }
    found
}

/// The file that defines `path`.
fn home(modules: &BTreeMap<Module, String>, path: &Module) -> Module {
    let len = (0..=path.len()).rfind(|&len| modules.contains_key(&path[..len])).unwrap();
    let module = path[..len].to_vec();
    let re_exports = paths(&module, &modules[&module], true);
    match re_exports.iter().find(|other| other.last() == path.get(len) && *other != path) {
        Some(original) => home(modules, original),
        None => module,
    }
}

fn imports() -> BTreeSet<(Module, Module)> {
    let mut modules = BTreeMap::new();
    read(&in_repository("uri-runtime/src"), &Vec::new(), &mut modules);
    let mut imports = BTreeSet::new();
    for (module, code) in &modules {
        let homes = paths(module, code, false).into_iter().map(|path| home(&modules, &path));
        imports.extend(homes.filter(|home| home != module).map(|home| (module.clone(), home)));
    }
    assert!(imports.len() > 5 * modules.len(), "too few imports were found");
    imports
}

#[test]
fn imports_point_down_the_layers() {
    let layer = |folder: &str| LAYERS.iter().position(|it| it.contains(&folder)).expect(folder);
    let mut upward = imports();
    upward.retain(|(from, to)| match (from.first(), to.first()) {
        (Some(from), Some(to)) => from != to && layer(from) <= layer(to),
        _ => false,
    });
    assert_eq!(upward, BTreeSet::new());
}

#[test]
fn no_two_files_import_each_other() {
    let imports = imports();
    let mut mutual = imports.clone();
    mutual.retain(|(from, to)| from < to && imports.contains(&(to.clone(), from.clone())));
    assert_eq!(mutual, BTreeSet::new());
}
