//! Compares the vector parser with the grammar, and both with fluent-uri and iri-string.

#![no_main]

use fuzz::{fields, parsers};
use iri_string::types::{IriReferenceStr, IriStr, UriReferenceStr, UriStr};

libfuzzer_sys::fuzz_target!(|data: &[u8]| {
    let texts = fields::<1>(data);
    let [text] = texts.each_ref().map(|text| &**text);
    parsers::backends_agree(text);
    parsers::fluent_uri_agrees(text);
    parsers::split_agrees(text);
    if !parsers::has_zone(text) {
        assert_eq!(const_uri::Uri::parse(text).is_ok(), UriStr::new(text).is_ok());
        assert_eq!(const_uri::UriRef::parse(text).is_ok(), UriReferenceStr::new(text).is_ok());
        assert_eq!(const_uri::Iri::parse(text).is_ok(), IriStr::new(text).is_ok());
        assert_eq!(const_uri::IriRef::parse(text).is_ok(), IriReferenceStr::new(text).is_ok());
    }
});
