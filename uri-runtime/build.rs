//! Tells the crate whether its build has a heap, has vectors, and is for the least size.

use std::env::var;

fn main() {
    println!("cargo::rerun-if-changed=build.rs");
    let is =
        |name: &str, value: &str| var(name).is_ok_and(|all| all.split(',').any(|it| it == value));
    let is_set = |name: &str| var(name).is_ok();
    // The copy that uri-macros links needs a heap, but cannot ask Cargo for the feature `alloc`:
    // resolver 1 would give the feature to the user's copy too, and a program for a device would
    // need an allocator. So that copy gets the feature's `cfg` here. Cargo does not pass it on to
    // serde, whose adapter must therefore know.
    let is_for_macros = is_set("CARGO_FEATURE___FOR_MACROS") && var("HOST") == var("TARGET");
    if is_for_macros && !is_set("CARGO_FEATURE_ALLOC") {
        println!("cargo::rustc-cfg=feature=\"alloc\"");
        println!("cargo::rustc-cfg=const_uri_serde_has_no_heap");
    }

    // Without `std`, nothing can ask the processor for AVX2.
    let has = |feature| is("CARGO_CFG_TARGET_FEATURE", feature);
    let has_vectors = match var("CARGO_CFG_TARGET_ARCH").as_deref() {
        Ok("x86_64") => has("sse2") && (is_set("CARGO_FEATURE_STD") || has("avx2")),
        Ok("aarch64") => has("neon") && is("CARGO_CFG_TARGET_ENDIAN", "little"),
        _ => false,
    };
    // A build for the least size leaves out the code that is there only for speed. And with
    // `--cfg const_uri_portable`, the tests run the portable path on any processor.
    if is("OPT_LEVEL", "z") {
        println!("cargo::rustc-cfg=const_uri_small");
    } else if has_vectors && !is_set("CARGO_CFG_CONST_URI_PORTABLE") {
        println!("cargo::rustc-cfg=const_uri_native");
    }
}
