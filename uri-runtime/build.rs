//! Turns on `alloc` for the copy of this crate that uri-macros links.
//!
//! uri-macros cannot ask for that feature itself. Cargo's resolver 1 would then give it to the
//! user's copy too, and a program for a device would need an allocator.

use std::env::var;

fn main() {
    println!("cargo::rerun-if-changed=build.rs");
    if var("CARGO_FEATURE___HOST").is_ok() && var("HOST") == var("TARGET") {
        println!("cargo::rustc-cfg=feature=\"alloc\"");
    }
}
