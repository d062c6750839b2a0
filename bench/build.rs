//! Generates the enum of GitHub's routes, from the folder of corpora that `CORPORA` names. Without
//! that variable the enum is empty, and its benchmarks are left out. It also generates the large
//! enums of `hostile_routes`.

mod application;

use std::path::Path;
use std::{env, fs};

/// An enum of 300 variants. `@` in `variant` stands for the number of each.
fn crowd(name: &str, variant: &str) -> String {
    let variants: String = (0..300).map(|index| variant.replace('@', &index.to_string())).collect();
    format!("#[derive(Route)] #[allow(deprecated)] enum {name} {{ {variants} }}\n")
}

fn main() {
    println!("cargo::rerun-if-env-changed=CORPORA");
    let corpus = env::var_os("CORPORA").map_or(String::new(), |folder| {
        let file = Path::new(&folder).join("github-routes.txt");
        println!("cargo::rerun-if-changed={}", file.display());
        fs::read_to_string(file)
            .expect("CORPORA is the absolute path of a folder with github-routes.txt")
    });
    let out = Path::new(&env::var_os("OUT_DIR").expect("set by Cargo")).join("api.rs");
    fs::write(&out, application::benchmark(&application::paths(&corpus)))
        .expect("a writable folder");
    let crowds = [
        crowd("OwnKeys", r#"#[route("/n{?q*,k@}")] V@(Vec<String>, u8),"#),
        crowd("OwnValues", r#"#[route("/n?t=v@{&q}")] V@(Option<String>),"#),
        crowd("SharedList", r#"#[route("/n{?q*,k@}")] V@(Vec<u8>, Option<u8>),"#),
        crowd("OwnEndings", r#"#[route("/n/{a}-{b}.x@")] V@(String, u8),"#),
    ];
    fs::write(out.with_file_name("crowds.rs"), crowds.concat()).expect("a writable folder");
}
