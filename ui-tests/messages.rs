//! Checks the compile errors of the macros against the `.stderr` files. Set `TRYBUILD=overwrite` to
//! record new messages.

use std::io::Write;
use std::process::Command;

/// The Rust release with which the messages in `compiler/` were recorded. They include the
/// compiler's own wording, which changes between releases. With another release that folder is
/// skipped, or the test fails if `CONST_URI_ALL_MESSAGES` is set, as it is in CI.
const RECORDED_WITH: &str = "rustc 1.95.";

#[test]
fn the_messages_are_the_recorded_ones() {
    let cases = trybuild::TestCases::new();
    if !cfg!(feature = "idna") {
        return cases.compile_fail("no-idna/*.rs");
    }
    cases.compile_fail("fail/*.rs");
    cases.compile_fail("template/*.rs");
    let version = Command::new("rustc").arg("-V").output().unwrap().stdout;
    if version.starts_with(RECORDED_WITH.as_bytes()) {
        cases.compile_fail("compiler/*.rs");
    } else {
        let is_needed = std::env::var_os("CONST_URI_ALL_MESSAGES").is_some();
        assert!(!is_needed, "compiler/ needs {RECORDED_WITH}x: use that, or record it anew");
        // `eprintln!` would be captured.
        writeln!(std::io::stderr(), "compiler/ is left out, since it needs {RECORDED_WITH}x")
            .unwrap();
    }
}
