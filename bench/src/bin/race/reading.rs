//! Segments, query pairs and text for logs.

use std::hint::black_box;

use const_uri::UriBuf;
use iri_string::types::UriStr;
use url::Url;

use crate::corpora::{Corpora, all_by_sorug, both, pack, parse};
use crate::harness::Race;
use crate::harness::Role::{Ours, Peer};

/// Page URLs with five pairs, whose values are the corpus's words.
pub fn with_queries(corpora: &Corpora) -> (Vec<UriBuf>, Vec<Url>) {
    both(&pack(corpora.pages.iter().zip(corpora.words.windows(5)).step_by(2).map(
        |(page, words)| {
            let pairs = ["q", "page", "sort", "filter", "lang"].into_iter().zip(words);
            let builder = parse(page).to_builder().remove(const_uri::Component::Query);
            builder.query_pairs(pairs).build().expect("valid steps").into()
        },
    )))
}

fn consume<T>(items: impl Iterator<Item = T>) {
    items.for_each(|item| drop(black_box(item)));
}

pub fn races(corpora: &Corpora) -> Vec<Race<'_>> {
    let (pages, queries) = (both(&corpora.pages), with_queries(corpora));
    let secrets =
        pack(corpora.pages.iter().step_by(4).map(|page| page.replacen("//", "//app:s3cret@", 1)));
    let sorug = [&pages.0, &queries.0].map(|uris| all_by_sorug(uris));
    vec![
        Race::new("Iterate over path segments")
            .with(Ours, "const-uri", pages.0, |uri| {
                consume(uri.path_segments().map(|it| it.as_encoded()))
            })
            .with(Peer, "sorug", sorug[0].clone(), |url| url.path_segments().map(consume))
            .with(Peer, "url", pages.1, |url| url.path_segments().map(consume)),
        Race::new("Iterate over five decoded query pairs")
            .with(Ours, "const-uri", queries.0.clone(), |uri| {
                consume(uri.query_pairs().decoded_lossy())
            })
            .with(Ours, "const-uri, `decoded`", queries.0.clone(), |uri| {
                consume(uri.query_pairs().decoded())
            })
            .with(Peer, "sorug", sorug[1].clone(), |url| consume(url.query_pairs()))
            .with(Peer, "url", queries.1.clone(), |url| consume(url.query_pairs())),
        Race::new("Find the last of five keys")
            .with(Ours, "const-uri", queries.0.clone(), |uri| {
                uri.query_value("lang").map(|it| it.decode_lossy().len())
            })
            .with(Peer, "sorug", sorug[1].clone(), |url| {
                url.query_pairs().find(|(key, _)| key == "lang").map(|it| it.1.len())
            })
            .with(Peer, "url", queries.1.clone(), |url| {
                url.query_pairs().find(|(key, _)| key == "lang").map(|it| it.1.len())
            }),
        Race::new("`redacted`")
            .with(Ours, "const-uri", secrets.iter().copied().map(parse), |uri| {
                uri.redacted().to_string()
            })
            .with(
                Peer,
                "iri-string",
                secrets.iter().filter_map(|text| UriStr::new(text).ok()),
                |uri| uri.mask_password().replace_password("***").to_string(),
            ),
        Race::new("`fully_redacted`")
            .with(Ours, "const-uri", queries.0, |uri| uri.fully_redacted().to_string())
            .with(Peer, "url, by setters", queries.1, |url| {
                let mut shown = url.clone();
                shown.set_fragment(url.fragment().map(|_| "***"));
                shown
                    .query_pairs_mut()
                    .clear()
                    .extend_pairs(url.query_pairs().map(|(key, _)| (key, "***")));
                String::from(shown)
            }),
    ]
}
