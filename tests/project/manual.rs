//! The manual stays in step with the code.

use std::fs;
use std::path::Path;

use super::in_repository;

fn read(file: &str) -> String {
    fs::read_to_string(in_repository(file)).unwrap()
}

#[test]
fn every_page_is_listed_and_has_its_examples_run() {
    let (readme, lib) = (read("README.md"), read("tests/manual.rs"));
    for entry in fs::read_dir(in_repository("docs")).unwrap() {
        let page = format!("docs/{}", entry.unwrap().file_name().display());
        assert!(readme.contains(&format!("({page})")), "{page}");
        assert!(!page.ends_with(".md") || lib.contains(&page), "{page}");
    }
}

/// Returns the anchor by which a link refers to a heading.
fn anchor_of(heading: &str) -> String {
    let is_kept = |found: &char| found.is_alphanumeric() || matches!(found, ' ' | '-' | '_');
    let words: String = heading.chars().filter(is_kept).collect();
    words.trim().to_lowercase().replace(' ', "-")
}

#[test]
fn every_link_to_a_section_finds_its_heading() {
    let mut pages = vec![in_repository("README.md"), in_repository("CONTRIBUTING.md")];
    pages.extend(fs::read_dir(in_repository("docs")).unwrap().map(|entry| entry.unwrap().path()));
    let mut checked = 0;
    for page in pages {
        let text = fs::read_to_string(&page).unwrap();
        for rest in text.split("](").skip(1) {
            let (link, _) = rest.split_once(')').unwrap();
            let Some((file, anchor)) = link.split_once('#') else { continue };
            let target = if file.is_empty() { page.clone() } else { page.with_file_name(file) };
            let target = fs::read_to_string(target).unwrap();
            let mut headings = target.lines().filter(|line| line.starts_with('#'));
            assert!(
                headings.any(|heading| anchor_of(heading) == anchor),
                "{link} in {}",
                page.display()
            );
            checked += 1;
        }
    }
    assert!(checked > 20);
}

#[test]
fn the_compile_error_in_the_readme_is_the_real_one() {
    let readme = read("README.md");
    let shown: Vec<&str> =
        readme.lines().skip_while(|line| !line.starts_with("error:")).take(4).collect();
    assert_eq!(shown.len(), 4);
    assert!(read("ui-tests/fail/grammar.stderr").replace('\r', "").contains(&shown.join("\n")));
}

#[test]
fn no_recorded_message_quotes_a_line_number_of_our_source() {
    let mut places = 0;
    for folder in ["compiler", "fail", "no-idna", "template"] {
        let text = sources(&in_repository("ui-tests").join(folder));
        for (at, _) in text.match_indices(".rs:") {
            let file = text[..at].rsplit([' ', '@']).next().unwrap();
            assert!(file.trim_start_matches("$DIR/").starts_with(folder), "{file}.rs");
            places += 1;
        }
    }
    assert!(places > 100);
}

/// The source of a folder and of all folders below it.
fn sources(folder: &Path) -> String {
    let read = |path: std::path::PathBuf| {
        if path.is_dir() { sources(&path) } else { fs::read_to_string(path).unwrap() }
    };
    fs::read_dir(folder).unwrap().map(|entry| read(entry.unwrap().path())).collect()
}

#[test]
fn each_name_of_url_and_http_is_found_by_the_search_of_the_reference() {
    let code = sources(&in_repository("uri-runtime/src")) + &read("src/lib.rs");
    let aliases: String =
        code.split("#[doc(alias").skip(1).filter_map(|rest| rest.split(']').next()).collect();
    let manual = read("docs/migrating.md");
    let rows =
        manual.split("## C++").next().unwrap().lines().filter(|line| line.starts_with("| `"));
    let quoted =
        rows.flat_map(|row| row.split(" | ").next().unwrap().split('`').skip(1).step_by(2));
    let words =
        quoted.flat_map(|text| text.split(|found: char| !found.is_alphanumeric() && found != '_'));
    let is_found = |name: &&str| {
        let is_defined = ["fn {}(", "fn {}<", "type {}<", "    {},"]
            .iter()
            .any(|form| code.contains(&form.replace("{}", name)));
        ["", "Some", "http"].contains(name)
            || is_defined
            || aliases.contains(&format!("\"{name}\""))
    };
    let (found, missing): (Vec<_>, Vec<_>) = words.partition(is_found);
    assert_eq!(missing, [""; 0]);
    assert!(found.len() > 20, "the tables of url and http were not found");
}

/// The path of each file and folder in `folder` and below it. That of a folder ends in a slash.
fn paths_below(folder: &str, paths: &mut Vec<String>) {
    for entry in fs::read_dir(in_repository(folder)).unwrap() {
        let entry = entry.unwrap();
        let path = format!("{folder}{}", entry.file_name().display());
        if !entry.path().is_dir() {
            paths.push(path);
        } else if !path.ends_with("target") && path != ".git" {
            paths.push(format!("{path}/"));
            paths_below(&format!("{path}/"), paths);
        }
    }
}

/// A page may leave out the leading folders of a path that it has just named.
#[test]
fn every_path_in_the_pages_for_contributors_exists() {
    let mut paths = Vec::new();
    paths_below("", &mut paths);
    let contributing = read("CONTRIBUTING.md");
    let (own_files, _) = contributing.split_once("## Outside data").unwrap();
    let pages = read("docs/architecture.md") + own_files;

    let is_path = |text: &&str| {
        let has_path_characters =
            text.chars().all(|found| found.is_ascii_alphanumeric() || "/._-".contains(found));
        let is_file = text.ends_with(".rs") || text.starts_with(".ci/");
        let is_folder = text.ends_with('/') && text.starts_with(char::is_alphabetic);
        has_path_characters && (is_file || is_folder)
    };
    let exists =
        |named: &&str| paths.iter().any(|path| format!("/{path}").ends_with(&format!("/{named}")));
    let named = pages.split('`').skip(1).step_by(2).filter(is_path);
    let (found, missing): (Vec<_>, Vec<_>) = named.partition(exists);
    assert_eq!(missing, [""; 0]);

    for entry in fs::read_dir(in_repository("uri-runtime/src")).unwrap() {
        let name = entry.unwrap().file_name().into_string().unwrap();
        let topic = if name == "lib.rs" { name } else { name + "/" };
        assert!(found.contains(&topic.as_str()), "{topic} is not in the layout");
    }
}
