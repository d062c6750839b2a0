//! Parsing.

use const_uri::__private::parse_portable;
use const_uri::kind::{Absolute, Ascii, Reference, Unicode};
use const_uri::{Iri, Uri, UriRef};
use iri_string::types::{IriStr, UriReferenceStr, UriStr};

use crate::corpora::{Corpora, pack};
use crate::floor;
use crate::harness::Race;
use crate::harness::Role::{Other, Ours, Peer};

pub fn races(corpora: &Corpora) -> Vec<Race<'_>> {
    let links: Vec<_> = corpora.links.iter().map(|&(_, link)| link).collect();
    let lines = || links.clone();
    let references = Race::new("Parse the references of links.tsv")
        .with(Ours, "const-uri", lines(), |&text| UriRef::parse(text))
        .with(Ours, "const-uri, portable", lines(), |&text| {
            parse_portable::<Ascii, Reference>(text)
        })
        .with(Peer, "fluent-uri", lines(), |&text| fluent_uri::UriRef::parse(text))
        .with(Peer, "oxiri", lines(), |&text| oxiri::IriRef::parse(text))
        .with(Peer, "iri-rs", lines(), |&text| iri_rs::UriRef::parse(text))
        .with(Peer, "iri-string", lines(), |&text| UriReferenceStr::new(text));

    let lines = || corpora.unicode.clone();
    let unicode = Race::new("Parse IRIs with Unicode paths")
        .with(Ours, "const-uri", lines(), |&text| Iri::parse(text))
        .with(Ours, "const-uri, portable", lines(), |&text| {
            parse_portable::<Unicode, Absolute>(text)
        })
        .with(Peer, "fluent-uri", lines(), |&text| fluent_uri::Iri::parse(text))
        .with(Peer, "oxiri", lines(), |&text| oxiri::Iri::parse(text))
        .with(Peer, "iri-rs", lines(), |&text| iri_rs::Iri::parse(text))
        .with(Peer, "iri-string", lines(), |&text| IriStr::new(text));

    let database = corpora.web.iter().step_by(4).enumerate().filter_map(|(index, line)| {
        let host = Uri::parse(line).ok()?.host()?;
        // Choose by the host, so that the branch predictor cannot learn the sequence.
        Some(match host.bytes().map(usize::from).sum::<usize>() % 4 {
            0 => format!("postgres://app:s3cret@{host}:5432/db"),
            1 => format!("ssh://git@{host}/repo.git"),
            2 => format!("https://{host}:8443/api/v1?id={index}"),
            _ => format!("http://[2001:db8::{:x}]:8080/", index % 0x1_0000),
        })
    });
    let authorities = uris("Parse URIs with a port, a userinfo or an IPv6 host", &pack(database));

    vec![
        with_floor(uris("Parse page URLs", &corpora.pages), &corpora.pages),
        with_floor(uris("Parse web.txt", &corpora.web), &corpora.web),
        with_floor(uris("Parse long.txt", &corpora.long), &corpora.long),
        with_floor(references, &links),
        unicode,
        authorities,
    ]
}

fn uris<'a>(title: &'static str, lines: &[&'static str]) -> Race<'a> {
    let lines = || lines.to_vec();
    Race::new(title)
        .with(Ours, "const-uri", lines(), |&text| Uri::parse(text))
        .with(Ours, "const-uri, portable", lines(), |&text| parse_portable::<Ascii, Absolute>(text))
        .with(Peer, "fluent-uri", lines(), |&text| fluent_uri::Uri::parse(text))
        .with(Peer, "oxiri", lines(), |&text| oxiri::Iri::parse(text))
        .with(Peer, "iri-rs", lines(), |&text| iri_rs::Uri::parse(text))
        .with(Peer, "iri-string", lines(), |&text| UriStr::new(text))
        .with(Peer, "sorug", lines(), |&text| sorug::Url::parse(text))
        .with(Other, "http", lines(), |&text| http::Uri::try_from(text))
        .with(Other, "ada-url, can_parse", lines(), |&text| ada_url::Url::can_parse(text, None))
}

fn with_floor<'a>(race: Race<'a>, lines: &[&'static str]) -> Race<'a> {
    match floor::classifier() {
        Some(classify) => {
            race.with(Other, "classifying each byte once", lines.to_vec(), move |text| {
                classify(text.as_bytes())
            })
        }
        None => race,
    }
}
