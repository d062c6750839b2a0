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
