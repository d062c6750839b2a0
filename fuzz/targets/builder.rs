//! The builder and `format_uri!`: text never becomes structure.

#![no_main]

use fuzz::{fields, laws};

libfuzzer_sys::fuzz_target!(|data: &[u8]| {
    let texts = fields::<5>(data);
    let [base, a, b, c, d] = texts.each_ref().map(|text| &**text);
    laws::building(base, [a, b, c, d, a, b]);
    laws::stepping(base, a);
    laws::ordering(base, d.as_bytes());
    laws::formatting(base, [a, b, c, d]);
    laws::writing(base, [a, b, c, d]);
});
