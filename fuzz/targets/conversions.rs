//! A conversion to or from `Url` or `http::Uri` names the same resource, or fails.

#![no_main]

use fuzz::{fields, other_crates};

libfuzzer_sys::fuzz_target!(|data: &[u8]| {
    let [text] = fields::<1>(data);
    other_crates::converting_url(&text);
    other_crates::converting_http(&text);
});
