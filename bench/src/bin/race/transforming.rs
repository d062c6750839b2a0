//! Normalizing, resolving and percent coding.

use std::borrow::Cow;

use const_uri::Uri;
use const_uri::percent::{self, Set};
use iri_string::format::ToDedicatedString;
use iri_string::types::{UriAbsoluteStr, UriReferenceStr, UriStr};
use percent_encoding::{AsciiSet, NON_ALPHANUMERIC, percent_decode_str, utf8_percent_encode};

use crate::corpora::Corpora;
use crate::harness::Race;
use crate::harness::Role::{Ours, Peer};

/// `Set::COMPONENT`, as percent-encoding says it.
pub const COMPONENT: &AsciiSet =
    &NON_ALPHANUMERIC.remove(b'-').remove(b'.').remove(b'_').remove(b'~');

pub fn races(corpora: &Corpora) -> Vec<Race<'_>> {
    let changed = corpora.web.iter().step_by(4).filter_map(|line| {
        let uri = Uri::parse(line).ok()?;
        Some(&*format!("HTTPS://{}:443/a/../%7e{}", uri.host()?, uri.path()).leak())
    });
    let long = || corpora.long.clone();
    let decoded = || corpora.decoded.clone();
    vec![
        normalizing("Parse and normalize web.txt", &corpora.web),
        normalizing("Parse and normalize URLs that all change", &changed.collect::<Vec<_>>()),
        resolving(&corpora.links),
        Race::new("Percent-decode long.txt")
            .with(Ours, "const-uri", long(), |&text| percent::decode(text))
            .with(Peer, "urlencoding", long(), |&text| urlencoding::decode(text))
            .with(Peer, "percent-encoding", long(), |&text| percent_decode_str(text).decode_utf8()),
        Race::new("Percent-encode its decoded lines")
            .with(Ours, "const-uri", decoded(), |&text| percent::encode(text, Set::COMPONENT))
            .with(Peer, "urlencoding", decoded(), |&text| urlencoding::encode(text))
            .with(Peer, "percent-encoding", decoded(), |&text| {
                Cow::from(utf8_percent_encode(text, COMPONENT))
            }),
    ]
}

fn normalizing<'a>(title: &'static str, lines: &[&'static str]) -> Race<'a> {
    let lines = || lines.to_vec();
    Race::new(title)
        .with(Ours, "const-uri", lines(), |&text| Uri::parse(text).map(|uri| uri.normalize()))
        .with(Peer, "ada-url", lines(), |&text| ada_url::Url::parse(text, None))
        .with(Peer, "url", lines(), |&text| url::Url::parse(text))
        .with(Peer, "fluent-uri", lines(), |&text| {
            fluent_uri::Uri::parse(text).map(|uri| uri.normalize())
        })
        .with(Peer, "iri-string", lines(), |&text| {
            UriStr::new(text).map(|uri| uri.normalize().to_dedicated_string())
        })
}

/// Each base is parsed beforehand, as a crawler would have it.
fn resolving<'a>(links: &'a [(&'static str, &'static str)]) -> Race<'a> {
    fn based<B, E: std::fmt::Debug>(
        links: &[(&'static str, &'static str)],
        parse: impl Fn(&'static str) -> Result<B, E>,
    ) -> Vec<(B, &'static str)> {
        links.iter().map(|&(page, link)| (parse(page).expect("a valid page"), link)).collect()
    }
    Race::new("Parse a reference and resolve it, links.tsv")
        .with(Ours, "const-uri", based(links, Uri::parse), |(base, link)| base.resolve(*link))
        .with(Peer, "oxiri", based(links, oxiri::Iri::parse), |(base, link)| {
            oxiri::IriRef::parse(*link).and_then(|link| base.resolve(&link))
        })
        .with(Peer, "iri-rs", based(links, iri_rs::Uri::parse), |(base, link)| {
            iri_rs::UriRef::parse(*link).ok().map(|link| link.resolved(base))
        })
        .with(Peer, "fluent-uri", based(links, fluent_uri::Uri::parse), |(base, link)| {
            fluent_uri::UriRef::parse(*link).map(|link| link.resolve_against(base))
        })
        .with(Peer, "iri-string", based(links, UriAbsoluteStr::new), |(base, link)| {
            UriReferenceStr::new(link).map(|link| link.resolve_against(base).to_dedicated_string())
        })
        .with(Peer, "url", based(links, url::Url::parse), |(base, link)| base.join(link))
}
