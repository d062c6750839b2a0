//! Tells the crate two things about its build that no `cfg` does.

use std::env::var;

fn main() {
    println!("cargo::rerun-if-changed=build.rs");
    // The copy that uri-macros links needs `alloc`, but cannot ask for that feature. Cargo's resolver 1
    // would give it to the user's copy too, and a program for a device would need an allocator.
    if var("CARGO_FEATURE___HOST").is_ok() && var("HOST") == var("TARGET") {
        println!("cargo::rustc-cfg=feature=\"alloc\"");
    }
    // A build for the least size leaves out the code that is there only for speed.
    if var("OPT_LEVEL").is_ok_and(|level| level == "z") {
        println!("cargo::rustc-cfg=const_uri_small");
    }
}
