//! Normalizing, comparing, resolving and mapping.

use std::hash::{BuildHasher, RandomState};
use std::hint::black_box;

use const_uri::{Iri, Key, Level, Uri, UriBuf, UriRef};
use iri_string::format::ToDedicatedString;
use iri_string::types::{IriStr, UriAbsoluteStr, UriReferenceStr, UriStr};
use url::Url;

use crate::corpora::{Corpora, all_by_sorug, both, pack, parse};
use crate::harness::Race;
use crate::harness::Role::{Ours, Peer};

pub fn races(corpora: &Corpora) -> Vec<Race<'_>> {
    let changed = pack(corpora.web.iter().step_by(4).filter_map(|line| {
        Some(format!("HTTPS://{}:443/a/../%7e{}", parse(line).host()?, parse(line).path()))
    }));
    let (links, pages) = (&corpora.links, &corpora.pages);
    let fluent = |text| fluent_uri::Uri::parse(text).expect("a valid line");
    let oxiri = |text| oxiri::Iri::parse(text).expect("a valid line");
    let pairs = || links.iter().map(|&(page, _)| page).zip(pages.iter().copied());
    let (ours, theirs) = (RandomState::new(), RandomState::new());
    let unicode = || corpora.unicode.iter().step_by(4);
    let escaped =
        pack(unicode().filter_map(|line| Some(Iri::parse(line).ok()?.to_escaped_uri().into())));
    let hosts = || corpora.web.iter().filter_map(|line| parse(line).host());
    let paths = || pages.iter().map(|line| parse(line).path());
    let files = both(&pack(paths().map(|path| format!("file://{path}"))));
    vec![
        normalizing("Parse and normalize page URLs", pages),
        normalizing("Parse and normalize web.txt", &corpora.web),
        normalizing("Parse and normalize URLs with escaped Unicode paths", &escaped),
        normalizing(
            "Parse and normalize URLs whose case, port, dots and an escape change",
            &changed,
        ),
        Race::new("Hash a `Key`")
            .with(Ours, "const-uri", pages.iter().copied().map(parse), move |&uri| {
                ours.hash_one(Key::new(uri, Level::Scheme))
            })
            .with(Peer, "fluent-uri", pages.iter().copied().map(fluent), move |uri| {
                theirs.hash_one(uri.normalize())
            }),
        Race::new("Test two URIs for equivalence")
            .with(Ours, "const-uri", pairs().map(|(a, b)| (parse(a), parse(b))), |(a, b)| {
                a.equivalent(b, Level::Scheme)
            })
            .with(Peer, "fluent-uri", pairs().map(|(a, b)| (fluent(a), fluent(b))), |(a, b)| {
                a.normalize() == b.normalize()
            }),
        resolving(links),
        resolving_into_a_buffer("`resolve_const`", links),
        resolving_into_a_buffer(
            "`resolve_const`, where a fifth of the links are absolute",
            &with_absolute_links(corpora),
        ),
        Race::new("Relativize the resolved links")
            .with(
                Ours,
                "const-uri",
                pairs().map(|(a, b)| (parse(a), parse(b))),
                |(base, target)| base.relativize(target),
            )
            .with(Peer, "oxiri", pairs().map(|(a, b)| (oxiri(a), oxiri(b))), |(base, target)| {
                base.relativize(target)
            }),
        Race::new("Map an IRI to a URI")
            .with(
                Ours,
                "const-uri",
                unicode().filter_map(|line| Iri::parse(line).ok()),
                Iri::to_escaped_uri,
            )
            .with(
                Peer,
                "fluent-uri",
                unicode().filter_map(|&line| fluent_uri::Iri::parse(line).ok()),
                |iri| iri.to_uri(),
            )
            .with(Peer, "iri-string", unicode().filter_map(|line| IriStr::new(line).ok()), |iri| {
                iri.encode_to_uri().to_dedicated_string()
            }),
        Race::new("`host::to_ascii` on the hosts of web.txt")
            .with(Ours, "const-uri", hosts(), |&host| const_uri::host::to_ascii(host))
            .with(Peer, "idna", hosts(), |&host| {
                idna::domain_to_ascii_cow(host.as_bytes(), idna::AsciiDenyList::URL)
            }),
        Race::new("A file path to a URI")
            .with(Ours, "const-uri", paths(), |path| UriBuf::from_file_path(path))
            .with(Peer, "sorug", paths(), |path| sorug::Url::from_file_path(path))
            .with(Peer, "url", paths(), |path| Url::from_file_path(path)),
        Race::new("A URI to a file path")
            .with(Ours, "const-uri", files.0.clone(), UriBuf::to_file_path)
            .with(Peer, "sorug", all_by_sorug(&files.0), sorug::Url::to_file_path)
            .with(Peer, "url", files.1, Url::to_file_path),
    ]
}

fn normalizing<'a>(title: &'static str, lines: &[&'static str]) -> Race<'a> {
    let lines = || lines.to_vec();
    Race::new(title)
        .with(Ours, "const-uri", lines(), |&text| Uri::parse(text).map(|uri| uri.normalize()))
        .with(Peer, "ada-url", lines(), |&text| ada_url::Url::parse(text, None))
        .with(Peer, "sorug", lines(), |&text| sorug::Url::parse(text).map(sorug::Url::into_owned))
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
    Race::new("Parse a reference and resolve it")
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
        .with(Peer, "sorug", based(links, sorug::Url::parse), |(base, link)| base.join(link))
        .with(Peer, "url", based(links, url::Url::parse), |(base, link)| base.join(link))
}

fn resolving_into_a_buffer<'a>(
    title: &'static str,
    links: &[(&'static str, &'static str)],
) -> Race<'a> {
    let mut buffer = [0; 1024];
    let mut string = String::new();
    let ours =
        links.iter().map(|&(page, link)| (parse(page), UriRef::parse(link).expect("a valid link")));
    let theirs = links.iter().map(|&(page, link)| {
        let base = oxiri::Iri::parse(page).expect("a valid line");
        (base, oxiri::IriRef::parse(link).expect("a valid link"))
    });
    Race::new(title)
        .with(Ours, "const-uri", ours, move |&(base, link)| {
            base.resolve_const(link, &mut buffer).map(|target| _ = black_box(&target))
        })
        .with(Peer, "oxiri", theirs, move |(base, link)| {
            string.clear();
            base.resolve_into(link, &mut string)
        })
}

/// The links of links.tsv, with about a fifth of them replaced by lines of web.txt. Nearly all the
/// original links stay on one site, while an ordinary page also links to other sites.
fn with_absolute_links(corpora: &Corpora) -> Vec<(&'static str, &'static str)> {
    let links = corpora.links.iter().zip(corpora.web.iter().step_by(2).cycle());
    links
        .map(|(&(page, link), &absolute)| {
            // The choice depends on the line, so that no branch predictor can learn the pattern.
            let is_replaced = absolute.bytes().map(usize::from).sum::<usize>() % 5 == 0;
            (page, if is_replaced { absolute } else { link })
        })
        .collect()
}
