//! The properties of normalizing, comparing, resolving, relativizing, IRI mapping and percent coding.

#![no_main]

use fuzz::{fields, properties};

libfuzzer_sys::fuzz_target!(|data: &[u8]| {
    let texts = fields::<2>(data);
    let [a, b] = texts.each_ref().map(|text| &**text);
    properties::normalizing(a, b);
    properties::resolving(a, b);
    properties::relativizing(a, b);
    properties::mapping(a);
    properties::coding(data);
});
