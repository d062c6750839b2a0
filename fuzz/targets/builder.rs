//! Checks that a value given to the builder or to `format_uri!` stays within its component.

#![no_main]

use fuzz::{fields, properties};

libfuzzer_sys::fuzz_target!(|data: &[u8]| {
    let texts = fields::<5>(data);
    let [base, a, b, c, d] = texts.each_ref().map(|text| &**text);
    properties::building(base, [a, b, c, d, a, b]);
    properties::stepping(base, a);
    properties::ordering(base, d.as_bytes());
    properties::formatting(base, [a, b, c, d]);
    properties::writing(base, [a, b, c, d]);
});
