//! Compares `parse_url`, `resolve_url`, `parse_web` and `resolve_web` with ada-url.

#![no_main]

use const_uri::Iri;
use fuzz::{fields, web};

libfuzzer_sys::fuzz_target!(|data: &[u8]| {
    let [text, base] = fields::<2>(data);
    let base =
        Iri::parse(&base).ok().filter(|base| ada_url::Url::parse(base.as_str(), None).is_ok());
    let known =
        ["", "https://me@example.com:1/a/b?c#d", "file://h/C:/a/b", "s://h/a/b?c", "s:/a", "s:a"];
    for base in known.map(|base| Iri::parse(base).ok()).into_iter().chain([base]) {
        let theirs = ada_url::Url::parse(&*text, base.map(|base| base.as_str()));
        let (ours, theirs) = (web::read_url(&text, base), theirs.ok());
        // ada-url accepts some names that UTS 46 forbids. The url crate tells us which those are.
        let is_ruled_out = theirs
            .as_ref()
            .is_some_and(|url| url::Host::parse(url.hostname()) == Err(url::ParseError::IdnaError));
        if ours.is_some() || !is_ruled_out {
            let expected = theirs.and_then(|url| web::expected(url.href()));
            assert_eq!(ours, expected, "{text:?} against {base:?}");
        }
    }
});
