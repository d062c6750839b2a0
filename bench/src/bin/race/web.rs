//! Other people's URLs: reading them as a browser does, and checking where they lead.

use const_uri::UriBuf;
use url::Url;

use crate::corpora::{Corpora, all_by_sorug, both, by_sorug, pack, parse};
use crate::harness::Race;
use crate::harness::Role::{Other, Ours, Peer};

pub fn races(corpora: &Corpora) -> Vec<Race<'_>> {
    let (lines, links) = (|| corpora.pasted.iter().copied(), || corpora.links.iter().copied());
    let (uris, urls) = both(&corpora.pages);
    let ada: Vec<_> =
        uris.iter().map(|uri| ada_url::Url::parse(uri.as_str(), None).expect("a URL")).collect();
    let root = uris[0]
        .resolve_web("/")
        .expect("a URL")
        .to_builder()
        .push_segments(uris[0].path_segments().next().map(|first| first.as_encoded()));
    let root = root.build().expect("a URI");
    let (same, their_same) = (root.clone(), urls[0].clone());
    let popular = most_common_origin(&corpora.web);
    let sorug = all_by_sorug(&uris);
    let sorug_same = sorug[0].clone();
    let lists = pack(corpora.web.chunks_exact(3).step_by(2).filter_map(|lines| {
        let [a, b, c] = [0, 1, 2].map(|index| parse(lines[index]).host());
        Some(format!("postgres://app:S3cret@{}:5432,{}:5432,{}:5433/shop", a?, b?, c?))
    }));
    let hosts =
        corpora.web.iter().step_by(4).filter_map(|line| parse(line).host()).zip(&corpora.words);
    let connections = pack(hosts.map(|(host, word)| {
        // Choose by the host, so that the branch predictor cannot learn the sequence. Some words
        // need escapes.
        match host.bytes().map(usize::from).sum::<usize>() % 6 {
            0 => format!("postgres://app:S3cret@{host}:5432/{word}?sslmode=require"),
            1 => format!("redis://:S3cret@{host}:6379/0"),
            2 => format!("mysql://root@{host}/{word}"),
            3 => format!("s3://{host}/logs/{word}.json"),
            4 => format!("ssh://git@{host}/team/{word}.git"),
            _ => format!("amqps://app:p@ss@{host}:5671/"),
        }
    }));
    let files = pack(corpora.pages.iter().map(|page| format!("file://{}", parse(page).path())));
    let in_files = || links().map(|(page, link)| (format!("file://{}", parse(page).path()), link));
    vec![
        any_scheme("`parse_url` on connection strings", connections),
        any_scheme("`parse_url` on file URLs", files),
        any_scheme("`parse_url` on typed text: spaces, Unicode, upper case", typed(corpora)),
        Race::new("`parse_each_host` on three hosts")
            .with(Ours, "const-uri", lists.clone(), |&text| UriBuf::parse_each_host(text))
            .with(Peer, "sorug, for each host", lists, |text| {
                let (start, rest) = text.rsplit_once('@')?;
                let (hosts, end) = rest.split_once('/')?;
                let parse = |host| {
                    sorug::Url::parse(&[start, "@", host, "/", end].concat())
                        .map(sorug::Url::into_owned)
                };
                hosts.split(',').map(parse).collect::<Result<Vec<_>, _>>().ok()
            }),
        Race::new("`resolve_url` on links between files")
            .with(
                Ours,
                "const-uri",
                in_files().map(|(page, link)| (UriBuf::parse_url(&page).expect("a URL"), link)),
                |(base, link)| base.resolve_url(link),
            )
            .with(
                Peer,
                "sorug",
                in_files().map(|(page, link)| (by_sorug(&page), link)),
                |(base, link)| base.join(link),
            )
            .with(Peer, "ada-url", in_files(), |(base, link)| {
                ada_url::Url::parse(*link, Some(base)).ok()
            })
            .with(
                Peer,
                "url",
                in_files().map(|(page, link)| (Url::parse(&page).expect("a URL"), link)),
                |(base, link)| base.join(link),
            ),
        Race::new("`parse_web` on web.txt")
            .with(Ours, "const-uri", lines(), |&text| UriBuf::parse_web(text))
            .with(Peer, "ada-url", lines(), |&text| ada_url::Url::parse(text, None))
            .with(Peer, "sorug", lines(), |&text| {
                sorug::Url::parse(text).map(sorug::Url::into_owned)
            })
            .with(Other, "sorug, borrowing", lines(), |&text| sorug::Url::parse(text))
            .with(Peer, "url", lines(), |&text| Url::parse(text)),
        // ada-url takes a base only as text.
        Race::new("`resolve_web` on links.tsv")
            .with(
                Ours,
                "const-uri",
                links().map(|(page, link)| (parse(page), link)),
                |(base, link)| base.resolve_web(link),
            )
            .with(
                Peer,
                "sorug",
                links().map(|(page, link)| (by_sorug(page), link)),
                |(base, link)| base.join(link),
            )
            .with(Peer, "ada-url", links(), |&(base, link)| ada_url::Url::parse(link, Some(base)))
            .with(
                Peer,
                "url",
                links().map(|(page, link)| (Url::parse(page).expect("a URL"), link)),
                |(base, link)| base.join(link),
            ),
        Race::new("`repair` on web.txt")
            .with(Ours, "const-uri", lines(), |&text| UriBuf::repair(text))
            .with(Peer, "sorug", lines(), |&text| {
                sorug::Url::parse(text).map(sorug::Url::into_owned)
            })
            .with(Peer, "ada-url", lines(), |&text| ada_url::Url::parse(text, None)),
        Race::new("`origin`")
            .with(Ours, "const-uri", uris.clone(), UriBuf::origin)
            .with(Peer, "url", urls.clone(), |url| url.origin().ascii_serialization())
            .with(Peer, "sorug", sorug.clone(), |url| url.origin().serialized())
            .with(Peer, "ada-url", ada, |url| url.origin()),
        Race::new("`same_origin`")
            .with(Ours, "const-uri", uris.clone(), move |uri| uri.same_origin(&same))
            .with(Peer, "sorug", sorug.clone(), move |url| url.origin() == sorug_same.origin())
            .with(Peer, "url", urls.clone(), move |url| url.origin() == their_same.origin()),
        stripping("`strip_prefix`", &corpora.pages, &root),
        stripping("`strip_prefix`, where most values have another host", &corpora.web, &popular),
    ]
}

fn stripping<'a>(title: &'static str, lines: &[&'static str], base: &UriBuf) -> Race<'a> {
    let (uris, urls) = both(lines);
    let sorug = all_by_sorug(&uris);
    let sorug_base = by_sorug(base.as_str());
    let url_base = Url::parse(base.as_str()).expect("a URL");
    let base = base.clone();
    Race::new(title)
        .with(Ours, "const-uri", uris, move |uri| uri.strip_prefix(&base))
        .with(Peer, "sorug, `make_relative`", sorug, move |url| sorug_base.make_relative(url))
        .with(Peer, "url, `make_relative`", urls, move |url| url_base.make_relative(url))
}

/// The root of the site that the most lines lead to.
fn most_common_origin(lines: &[&'static str]) -> UriBuf {
    let mut origins: Vec<_> = lines.iter().filter_map(|line| parse(line).origin()).collect();
    origins.sort();
    let most = origins.chunk_by(|a, b| a == b).max_by_key(|same| same.len()).expect("an origin");
    most[0].resolve("/").expect("a URI")
}

fn any_scheme<'a>(title: &'static str, lines: Vec<&'static str>) -> Race<'a> {
    Race::new(title)
        .with(Ours, "const-uri", lines.clone(), |&text| UriBuf::parse_url(text))
        .with(Peer, "ada-url", lines.clone(), |&text| ada_url::Url::parse(text, None))
        .with(Peer, "sorug", lines.clone(), |&text| {
            sorug::Url::parse(text).map(sorug::Url::into_owned)
        })
        .with(Other, "sorug, borrowing", lines.clone(), |&text| sorug::Url::parse(text))
        .with(Peer, "url", lines, |&text| Url::parse(text))
}

/// The lines of web.txt as people might type them, each with something that a browser changes.
pub fn typed(corpora: &Corpora) -> Vec<&'static str> {
    pack(corpora.web.iter().step_by(3).zip(&corpora.words).map(|(line, word)| {
        let (host, path) = (parse(line).host().unwrap_or("example.com"), parse(line).path());
        // Choose by the line, so that the branch predictor cannot learn the sequence.
        match line.bytes().map(usize::from).sum::<usize>() % 5 {
            0 => format!(" {line} "),
            1 => format!("HTTPS://{}{path}", host.to_uppercase()),
            2 => format!("https://{host}{path}my {word} file.pdf"),
            3 => format!("https://{host}{path}?q=café {word}#Résumé"),
            _ => format!("Https://{host}/wiki/中文/{word}"),
        }
    }))
}
