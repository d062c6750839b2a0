//! Compares template expansion with iri-string, and checks that matching undoes it.

#![no_main]

use fuzz::{fields, templates};

libfuzzer_sys::fuzz_target!(|data: &[u8]| {
    let texts = fields::<4>(data);
    let [template, a, b, c] = texts.each_ref().map(|text| &**text);
    templates::expanding(template, [a, b, c]);
    templates::matching(template, a);
    templates::round_trip([a, b, c]);
});
