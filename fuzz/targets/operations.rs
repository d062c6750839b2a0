//! The laws of normalizing, comparing, resolving, relativizing, IRI mapping and percent coding.

#![no_main]

use fuzz::{fields, laws};

libfuzzer_sys::fuzz_target!(|data: &[u8]| {
    let texts = fields::<2>(data);
    let [a, b] = texts.each_ref().map(|text| &**text);
    laws::normalizing(a, b);
    laws::resolving(a, b);
    laws::relativizing(a, b);
    laws::mapping(a);
    laws::coding(data);
});
