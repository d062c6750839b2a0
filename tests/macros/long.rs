//! Checks that a long constant is evaluated within the compiler's limit on steps. Otherwise the
//! expansion would need an `#[allow]`, which is an error in a crate that has the `forbid` below.

#![cfg(feature = "macros")]
#![forbid(long_running_const_eval)]

use const_uri::uri;

macro_rules! times_16 {
    ($text:expr) => {
        concat!(
            $text, $text, $text, $text, $text, $text, $text, $text, $text, $text, $text, $text,
            $text, $text, $text, $text
        )
    };
}

/// 256 KiB, with segments and escapes.
const LONG: &str = times_16!(times_16!(times_16!(
    "iVBORw0KGgoAAAANSUhEUgAAAAEAAAABCAYAAAAfFcSJAAAADUlEQVR42m/kk%2B"
)));

#[test]
fn a_long_suffix() {
    assert_eq!(uri!("ws://example.com?a", LONG).path().len(), LONG.len() + 1);
}

#[test]
fn a_long_piece() {
    assert_eq!(uri!("data:,{LONG}{LONG}{LONG}{LONG}").path().len(), (1 << 20) + 1);
}
