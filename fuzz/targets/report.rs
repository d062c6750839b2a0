//! Every error can be reported, and no report shows a password.

#![no_main]

use fuzz::{fields, parsers};

libfuzzer_sys::fuzz_target!(|data: &[u8]| {
    let texts = fields::<3>(data);
    let [text, inside, after] = texts.each_ref().map(|text| &**text);
    parsers::errors_are_reportable(text, inside);
    parsers::password_stays_secret(["https", " s", "jdbc:mysql"][text.len() % 3], inside, after);
});
