//! Compares `whatwg::Url` with the `Url` of the url crate.

use const_uri::whatwg::Url;

use crate::corpora::Corpora;
use crate::harness::Race;
use crate::harness::Role::{Ours, Peer};
use crate::web::typed;

fn parsing(title: &'static str, lines: Vec<&'static str>) -> Race<'static> {
    Race::new(title).with(Ours, "const-uri", lines.clone(), |&text| Url::parse(text)).with(
        Peer,
        "url",
        lines,
        |&text| url::Url::parse(text),
    )
}

pub fn races(corpora: &Corpora) -> Vec<Race<'_>> {
    // Runs the same code with both types, on a page URL and a word. A setter needs its own copy of
    // the URL.
    macro_rules! on_pages {
        ($title:literal, $items:expr, |$url:ident, $word:pat_param| $work:expr) => {
            Race::new($title)
                .with(
                    Ours,
                    "const-uri",
                    $items.map(|(page, word)| (Url::parse(page).expect("a URL"), word)),
                    |($url, $word)| $work,
                )
                .with(
                    Peer,
                    "url",
                    $items.map(|(page, word)| (url::Url::parse(page).expect("a URL"), word)),
                    |($url, $word)| $work,
                )
        };
    }
    let pages = || corpora.pages.iter().copied().zip(corpora.words.iter().copied());
    macro_rules! setter {
        ($title:literal, |$url:ident, $word:pat_param| $edit:expr) => {
            on_pages!($title, pages(), |page, $word| {
                let mut $url = page.clone();
                _ = $edit;
                $url
            })
        };
    }
    vec![
        parsing("`Url::parse` on page URLs", corpora.pages.clone()),
        parsing("`Url::parse` on web.txt", corpora.pasted.clone()),
        parsing("`Url::parse` on typed text", typed(corpora)),
        on_pages!("`Url::join`", corpora.links.iter().copied(), |page, link| page.join(link)),
        on_pages!("`Url::origin`", pages(), |page, _| page.origin()),
        setter!("`Url::set_scheme`", |url, _| url.set_scheme("wss")),
        setter!("`Url::set_username`", |url, word| url.set_username(word)),
        setter!("`Url::set_password`", |url, word| url.set_password(Some(word))),
        setter!("`Url::set_host`", |url, _| url.set_host(Some("mirror.example.com"))),
        setter!("`Url::set_ip_host`", |url, _| url.set_ip_host([10, 0, 0, 1].into())),
        setter!("`Url::set_port`", |url, _| url.set_port(Some(8443))),
        setter!("`Url::set_path`", |url, word| url.set_path(word)),
        setter!("`Url::set_query`", |url, word| url.set_query(Some(word))),
        setter!("`Url::set_fragment`", |url, word| url.set_fragment(Some(word))),
        setter!("`Url::path_segments_mut`, pop and push", |url, word| url
            .path_segments_mut()
            .map(|mut path| _ = path.pop().push(word))),
        setter!("`Url::query_pairs_mut`, one pair", |url, word| url
            .query_pairs_mut()
            .append_pair("q", word)),
        on_pages!("`Url::make_relative`", corpora.links.iter().copied(), |page, link| page
            .join(link)
            .map(|target| page.make_relative(&target))),
    ]
}
