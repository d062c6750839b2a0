//! Writes the enum of GitHub's routes, from the folder of corpora that `CORPORA` names. Without
//! that variable the enum is empty, and its rows are left out.

mod application;

use std::path::Path;
use std::{env, fs};

fn main() {
    println!("cargo::rerun-if-env-changed=CORPORA");
    let corpus = env::var_os("CORPORA").map_or(String::new(), |folder| {
        let file = Path::new(&folder).join("github-routes.txt");
        println!("cargo::rerun-if-changed={}", file.display());
        fs::read_to_string(file)
            .expect("CORPORA is the absolute path of a folder with github-routes.txt")
    });
    let out = Path::new(&env::var_os("OUT_DIR").expect("set by Cargo")).join("api.rs");
    fs::write(out, application::benchmark(&application::paths(&corpus)))
        .expect("a writable folder");
}
