//! What a profile encodes passes its check, and no syntax or macro check panics.

#![no_main]

use const_uri::__private::{Grammar, Idna, Request, evaluate};
use fuzz::{fields, parsers, properties};

libfuzzer_sys::fuzz_target!(|data: &[u8]| {
    let texts = fields::<2>(data);
    let [text, base] = texts.each_ref().map(|text| &**text);
    properties::profiles(text);
    if let Ok(Err(error)) =
        const_uri::IriRef::parse(text).map(|value| const_uri::Registry::KNOWN.check(value))
    {
        parsers::is_reportable(error, text);
    }
    let grammar = Grammar { unicode: false, needs_scheme: true };
    let base = Some(base).filter(|base| !base.is_empty());
    if let Ok((text, offsets)) =
        evaluate(&Request { text, grammar, generic: false, normalize: true, base, idna: Idna::OWN })
    {
        assert_eq!(const_uri::Uri::parse(&text).map(const_uri::__private::offsets), Ok(offsets));
    }
});
