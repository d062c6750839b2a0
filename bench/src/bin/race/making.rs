//! Making a URL from plain-text parts.

use std::fmt::Write;

use const_uri::{Uri, UriBuf, format_uri, uri, write_uri};
use fluent_uri::component::Scheme;
use fluent_uri::pct_enc::encoder::{Data, Path, Query, RegName};
use fluent_uri::pct_enc::{EStr, EString};
use percent_encoding::utf8_percent_encode;
use url::Url;

use crate::coding::COMPONENT;
use crate::corpora::{Corpora, all_by_sorug, both};
use crate::harness::Race;
use crate::harness::Role::{Ours, Peer};
use crate::reading::with_queries;

/// For `https://{host}/users/{name}?q={query}&page={page}`.
#[derive(Clone)]
struct Values {
    host: &'static str,
    name: &'static str,
    query: String,
    page: usize,
}

/// Replaces the first segment. url and sorug have the same API for this, so one macro serves both.
macro_rules! with_first_segment {
    ($url:ident, $segment:literal) => {{
        let mut new = $url.clone();
        new.path_segments_mut().ok()?.clear().push($segment).extend($url.path_segments()?.skip(1));
        Some(new)
    }};
}

pub fn races(corpora: &Corpora) -> Vec<Race<'_>> {
    let uris = corpora.web.iter().step_by(4).filter_map(|line| Uri::parse(line).ok());
    let values = uris.enumerate().filter_map(|(page, uri)| {
        let name = uri.path().rsplit('/').find(|segment| !segment.is_empty())?;
        Some(Values { host: uri.host()?, name, query: uri.path().replace('/', " "), page })
    });
    let values: Vec<_> = values.filter(|values| by_macro(values).is_some()).collect();
    for values in &values {
        // The contenders differ in what they escape, and must not differ in what they mean.
        let meaning = |text: &str| {
            const_uri::percent::decode_lossy(&text.replace('+', "%2B"))
                .replace('+', " ")
                .to_lowercase()
        };
        let ours = meaning(by_macro(values).expect("checked above").as_str());
        assert_eq!(by_builder(values).map(|uri| meaning(uri.as_str())).as_ref(), Some(&ours));
        assert_eq!(
            Url::parse(&by_format(values)).map(|url| meaning(url.as_str())).as_ref(),
            Ok(&ours)
        );
        let written = by_write(&mut String::new(), values).map(|uri| meaning(uri.as_str()));
        assert_eq!(written.as_ref(), Some(&ours));
        assert_eq!(by_fluent(values).map(|uri| meaning(uri.as_str())).as_ref(), Some(&ours));
    }
    let start = Url::parse("https://example.com").expect("a valid URL");
    let (mut buffer, mut string) = ([0; 1024], String::with_capacity(1024));
    let (pages, queries) = (both(&corpora.pages), with_queries(corpora));
    let constant = UriBuf::from_static(uri!("https://example.com"));
    let sorug = [&pages.0, &queries.0].map(|uris| all_by_sorug(uris));
    vec![
        Race::new("`format_uri!` with a host and three more values")
            .with(Ours, "const-uri", values.clone(), by_macro)
            .with(Peer, "format! and url", values.clone(), |values| Url::parse(&by_format(values)))
            .with(Peer, "format! and fluent-uri", values.clone(), |values| {
                fluent_uri::Uri::parse(by_format(values))
            }),
        Race::new("`write_uri!`")
            .with(Ours, "const-uri", values.clone(), move |Values { host, name, query, page }| {
                write_uri!(&mut buffer, "https://{host}/users/{name}?q={query}&page={page}")
                    .map(|uri| uri.as_str().len())
            })
            .with(Ours, "const-uri, `format_uri!`", values.clone(), by_macro)
            .with(Peer, "write! and fluent-uri", values.clone(), move |values| {
                by_write(&mut string, values).map(|uri| uri.as_str().len())
            }),
        Race::new("Clone a value made by `from_static`")
            .with(Ours, "const-uri", vec![constant; 1000], UriBuf::clone)
            .with(Peer, "url", vec![start.clone(); 1000], Url::clone),
        editing("`to_builder`, push a segment, add a pair, build", &corpora.pages, &corpora.words),
        editing("The same on web.txt, always with one word", &corpora.web, &["items"]),
        Race::new("`push_segments` and `query_pairs`, five each")
            .with(
                Ours,
                "const-uri",
                pages.0.clone().into_iter().zip(corpora.words.chunks(5)),
                |(uri, words)| {
                    uri.to_builder()
                        .push_segments(*words)
                        .query_pairs(words.iter().map(|word| ("k", word)))
                        .build()
                },
            )
            .with(
                Peer,
                "sorug",
                sorug[0].clone().into_iter().zip(corpora.words.chunks(5)),
                |(url, words)| {
                    let mut url = url.clone();
                    url.path_segments_mut().ok()?.extend(*words);
                    words
                        .iter()
                        .fold(&mut url.query_pairs_mut(), |pairs, word| pairs.append("k", word));
                    Some(url)
                },
            )
            .with(
                Peer,
                "url",
                pages.1.clone().into_iter().zip(corpora.words.chunks(5)),
                |(url, words)| {
                    let mut url = url.clone();
                    url.path_segments_mut().ok()?.extend(*words);
                    url.query_pairs_mut().extend_pairs(words.iter().map(|word| ("k", word)));
                    Some(url)
                },
            ),
        Race::new("Replace the first segment")
            .with(Ours, "const-uri", pages.0, |uri| {
                uri.to_builder().splice_segments(..1, ["v2"]).build()
            })
            .with(Peer, "sorug", sorug[0].clone(), |url| with_first_segment!(url, "v2"))
            .with(Peer, "url", pages.1, |url| with_first_segment!(url, "v2")),
        Race::new("Set one of five pairs")
            .with(Ours, "const-uri", queries.0, |uri| {
                uri.to_builder().set_query_pair("page", 2).build()
            })
            .with(Peer, "sorug", sorug[1].clone(), |url| {
                let mut new = url.clone();
                new.query_pairs_mut().set("page", "2");
                new
            })
            .with(Peer, "url", queries.1, |url| {
                let mut new = url.clone();
                let others = url.query_pairs().filter(|(key, _)| key != "page");
                new.query_pairs_mut().clear().extend_pairs(others).append_pair("page", "2");
                new
            }),
        Race::new("Build from parts")
            .with(Ours, "const-uri", values.clone(), by_builder)
            .with(Peer, "fluent-uri", values.clone(), by_fluent)
            .with(Peer, "url", values, move |values| by_setters(&start, values)),
    ]
}

fn editing<'a>(title: &'static str, lines: &[&'static str], words: &[&'static str]) -> Race<'a> {
    let ((uris, urls), words) = (both(lines), || words.iter().copied().cycle());
    let sorug = all_by_sorug(&uris);
    Race::new(title)
        .with(Ours, "const-uri", uris.into_iter().zip(words()), |(uri, word)| {
            uri.to_builder().push_segment(word).query_pair("q", word).build()
        })
        .with(Peer, "sorug", sorug.into_iter().zip(words()), |(url, word)| {
            let mut url = url.clone();
            url.path_segments_mut().ok()?.push(word);
            url.query_pairs_mut().append("q", word);
            Some(url)
        })
        .with(Peer, "url", urls.into_iter().zip(words()), |(url, word)| {
            let mut url = url.clone();
            url.path_segments_mut().ok()?.push(word);
            url.query_pairs_mut().append_pair("q", word);
            Some(url)
        })
}

fn by_macro(Values { host, name, query, page }: &Values) -> Option<UriBuf> {
    format_uri!("https://{host}/users/{name}?q={query}&page={page}").ok()
}

fn by_format(Values { host, name, query, page }: &Values) -> String {
    let [name, query] = [name, query.as_str()].map(|text| utf8_percent_encode(text, COMPONENT));
    format!("https://{host}/users/{name}?q={query}&page={page}")
}

/// Allocates nothing, given room in `out`.
fn by_write<'a>(
    out: &'a mut String,
    Values { host, name, query, page }: &Values,
) -> Option<fluent_uri::Uri<&'a str>> {
    let [name, query] = [name, query.as_str()].map(|text| utf8_percent_encode(text, COMPONENT));
    out.clear();
    write!(out, "https://{host}/users/{name}?q={query}&page={page}").ok()?;
    fluent_uri::Uri::parse(out.as_str()).ok()
}

fn by_builder(Values { host, name, query, page }: &Values) -> Option<UriBuf> {
    let builder = Uri::builder().scheme("https").host(host).path("/users").push_segment(name);
    builder.query_pair("q", query).query_pair("page", page).build().ok()
}

fn by_fluent(values: &Values) -> Option<fluent_uri::Uri<String>> {
    let mut path = EString::<Path>::with_capacity(64);
    path.encode_str::<Path>("/users/");
    path.encode_str::<Data>(values.name);
    let mut query = EString::<Query>::with_capacity(96);
    for (key, value) in [("q", &values.query), ("page", &values.page.to_string())] {
        if !query.is_empty() {
            query.push('&');
        }
        query.encode_str::<Data>(key);
        query.push('=');
        query.encode_str::<Data>(value);
    }
    let host = EStr::<RegName>::new(values.host)?;
    let builder = fluent_uri::Uri::builder().scheme(Scheme::new("https")?);
    builder.authority_with(|authority| authority.host(host)).path(&path).query(&query).build().ok()
}

fn by_setters(start: &Url, Values { host, name, query, page }: &Values) -> Option<Url> {
    let mut url = start.clone();
    url.set_host(Some(host)).ok()?;
    url.set_path("/users");
    url.path_segments_mut().ok()?.push(name);
    url.query_pairs_mut().append_pair("q", query).append_pair("page", &page.to_string());
    Some(url)
}
