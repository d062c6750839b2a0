//! Other people's URLs: reading them as a browser does, and checking where they lead.

use const_uri::UriBuf;
use url::Url;

use crate::corpora::{Corpora, both, pack, parse};
use crate::harness::Race;
use crate::harness::Role::{Ours, Peer};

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
    let (their_root, same, their_same) =
        (Url::parse(root.as_str()).expect("a URL"), root.clone(), urls[0].clone());
    let hosts =
        corpora.web.iter().step_by(4).filter_map(|line| parse(line).host()).zip(&corpora.words);
    let connections = pack(hosts.map(|(host, word)| {
        // Chosen by the host, so that no branch predictor learns the turns. Some words need escapes.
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
        Race::new("`resolve_url` on links between files")
            .with(
                Ours,
                "const-uri",
                in_files().map(|(page, link)| (UriBuf::parse_url(&page).expect("a URL"), link)),
                |(base, link)| base.resolve_url(link),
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
            .with(Peer, "url", lines(), |&text| Url::parse(text)),
        // ada-url takes a base only as text.
        Race::new("`resolve_web` on links.tsv")
            .with(
                Ours,
                "const-uri",
                links().map(|(page, link)| (parse(page), link)),
                |(base, link)| base.resolve_web(link),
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
            .with(Peer, "ada-url", lines(), |&text| ada_url::Url::parse(text, None)),
        Race::new("`origin`")
            .with(Ours, "const-uri", uris.clone(), UriBuf::origin)
            .with(Peer, "url", urls.clone(), |url| url.origin().ascii_serialization())
            .with(Peer, "ada-url", ada, |url| url.origin()),
        Race::new("`same_origin`")
            .with(Ours, "const-uri", uris.clone(), move |uri| uri.same_origin(&same))
            .with(Peer, "url", urls.clone(), move |url| url.origin() == their_same.origin()),
        Race::new("`strip_prefix`")
            .with(Ours, "const-uri", uris, move |uri| uri.strip_prefix(&root))
            .with(Peer, "url, `make_relative`", urls, move |url| their_root.make_relative(url)),
    ]
}

fn any_scheme<'a>(title: &'static str, lines: Vec<&'static str>) -> Race<'a> {
    Race::new(title)
        .with(Ours, "const-uri", lines.clone(), |&text| UriBuf::parse_url(text))
        .with(Peer, "ada-url", lines.clone(), |&text| ada_url::Url::parse(text, None))
        .with(Peer, "url", lines, |&text| Url::parse(text))
}
