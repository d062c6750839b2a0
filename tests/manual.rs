//! The manual stays in step with the code.

use std::fs;
use std::path::Path;

fn read(file: &str) -> String {
    fs::read_to_string(Path::new(env!("CARGO_MANIFEST_DIR")).join(file)).unwrap()
}

#[test]
fn every_page_is_listed_and_has_its_examples_run() {
    let (readme, lib) = (read("README.md"), read("src/lib.rs"));
    for entry in fs::read_dir(Path::new(env!("CARGO_MANIFEST_DIR")).join("docs")).unwrap() {
        let page = format!("docs/{}", entry.unwrap().file_name().display());
        assert!(readme.contains(&format!("({page})")), "{page}");
        assert!(!page.ends_with(".md") || lib.contains(&page), "{page}");
    }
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
        let text = sources(&Path::new(env!("CARGO_MANIFEST_DIR")).join("ui-tests").join(folder));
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
    let code = sources(&Path::new(env!("CARGO_MANIFEST_DIR")).join("uri-runtime/src"))
        + &read("src/lib.rs");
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
    assert_eq!(words.filter(|name| !is_found(name)).collect::<Vec<_>>(), [""; 0]);
}
