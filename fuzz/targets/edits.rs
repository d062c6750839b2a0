//! Checks that `whatwg::Url` parses as ada-url does, and stays valid through any sequence of edits.

#![no_main]

use const_uri::whatwg::Url;
use fuzz::{Dice, edits};

libfuzzer_sys::fuzz_target!(|data: &[u8]| {
    let (choices, text) = data.split_at(data.len().min(24));
    let text = String::from_utf8_lossy(text);
    edits::check(&mut Dice(choices), &text);

    let ours = Url::parse(&text).ok();
    let ada = ada_url::Url::parse(&*text, None).ok();
    let theirs = url::Url::parse(&text).ok();
    let expected = ada.as_ref().map(|url| url.href());
    if expected == theirs.as_ref().map(url::Url::as_str) {
        assert_eq!(ours.as_ref().map(Url::as_str), expected, "{text:?}");
    }
    ours.inspect(|url| url.check_invariants().unwrap());
});
