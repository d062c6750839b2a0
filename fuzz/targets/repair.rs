//! Repair is idempotent, and leaves valid input alone.

#![no_main]

use fuzz::{fields, properties};

libfuzzer_sys::fuzz_target!(|data: &[u8]| {
    let texts = fields::<1>(data);
    let [text] = texts.each_ref().map(|text| &**text);
    properties::repairing(text);
});
