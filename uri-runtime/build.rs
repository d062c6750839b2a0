//! Tells the crate two things about its build that no `cfg` does.

use std::env::var;

fn main() {
    println!("cargo::rerun-if-changed=build.rs");
    // `cfg(alloc)` marks the code that needs a heap. The copy that uri-macros links needs that code, but
    // cannot ask for the feature: Cargo's resolver 1 would give the feature to the user's copy too, and a
    // program for a device would need an allocator. Code that needs `alloc` of another crate, as
    // `adapters/` does, tests the feature itself.
    let is_for_macros = var("CARGO_FEATURE___HOST").is_ok() && var("HOST") == var("TARGET");
    if is_for_macros || var("CARGO_FEATURE_ALLOC").is_ok() {
        println!("cargo::rustc-cfg=alloc");
    }
    // A build for the least size leaves out the code that is there only for speed.
    if var("OPT_LEVEL").is_ok_and(|level| level == "z") {
        println!("cargo::rustc-cfg=const_uri_small");
    }
}
