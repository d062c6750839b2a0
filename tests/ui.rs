//! What the macros refuse, and in which words. `TRYBUILD=overwrite` records new messages.

#![cfg(all(feature = "macros", feature = "alloc"))]

#[test]
fn our_messages() {
    let cases = trybuild::TestCases::new();
    cases.pass("ui-tests/pass/*.rs");
    if cfg!(feature = "template") {
        cases.pass("ui-tests/template/pass/*.rs");
        cases.compile_fail("ui-tests/template/*.rs");
    }
    cases.compile_fail(if cfg!(feature = "idna") {
        "ui-tests/fail/*.rs"
    } else {
        "ui-tests/no-idna/*.rs"
    });
}

/// The compiler frames these messages in its own words, which change between its releases.
#[test]
#[ignore = "recorded with Rust 1.95"]
fn messages_in_the_compilers_frame() {
    trybuild::TestCases::new().compile_fail("ui-tests/compiler/*.rs");
}
