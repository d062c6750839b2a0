//! Sets the `cfg`s that tell the crate whether it may allocate, whether it can use vector
//! instructions, and whether it is being optimized for size.

use std::env::var;

fn main() {
    println!("cargo::rerun-if-changed=build.rs");
    let is =
        |name: &str, value: &str| var(name).is_ok_and(|all| all.split(',').any(|it| it == value));
    let is_set = |name: &str| var(name).is_ok();
    // uri-macros links its own copy of this crate, which needs to allocate. It cannot ask Cargo for
    // the feature `alloc`, because resolver 1 would then enable that feature in the user's copy
    // too, and an embedded program would suddenly need an allocator. So the macros' copy gets the
    // feature's `cfg` here, without Cargo's knowledge. As a result, serde's own `alloc` is not
    // enabled, and the second `cfg` tells our serde adapter so.
    let is_for_macros = is_set("CARGO_FEATURE___FOR_MACROS") && var("HOST") == var("TARGET");
    if is_for_macros && !is_set("CARGO_FEATURE_ALLOC") {
        println!("cargo::rustc-cfg=feature=\"alloc\"");
        println!("cargo::rustc-cfg=const_uri_serde_has_no_heap");
    }

    // AVX2 is detected at run time, which needs `std`. Otherwise the build itself must enable it.
    let has = |feature| is("CARGO_CFG_TARGET_FEATURE", feature);
    let has_vectors = match var("CARGO_CFG_TARGET_ARCH").as_deref() {
        Ok("x86_64") => has("sse2") && (is_set("CARGO_FEATURE_STD") || has("avx2")),
        Ok("aarch64") => has("neon") && is("CARGO_CFG_TARGET_ENDIAN", "little"),
        _ => false,
    };
    // A build that is optimized for size leaves out the code that exists only for speed. The tests
    // pass `--cfg const_uri_portable` to run the portable back end on any processor.
    if is("OPT_LEVEL", "z") {
        println!("cargo::rustc-cfg=const_uri_small");
    } else if has_vectors && !is_set("CARGO_CFG_CONST_URI_PORTABLE") {
        println!("cargo::rustc-cfg=const_uri_native");
    }
}
