//! `format_uri!` beside the `format!` that it replaces.

use const_uri::{Uri, format_uri, uri};
use urlencoding::encode;

use crate::corpora::Corpora;
use crate::harness::Race;
use crate::harness::Role::{Ours, Peer};

const API: Uri = uri!("https://api.example.com/v1");
const API_TEXT: &str = API.as_str();

pub fn races(corpora: &Corpora) -> Vec<Race<'_>> {
    let values = || corpora.words.iter().copied().enumerate();
    let whole = |title| {
        Race::new(title).with(Ours, "const-uri", values(), |(id, word)| {
            format_uri!("https://api.example.com/v1/users/{id}?q={word}")
        })
    };
    let file_names = || corpora.file_names.iter().copied().enumerate();
    let file = |title| {
        Race::new(title).with(Ours, "const-uri", file_names(), |(id, name)| {
            format_uri!("https://api.example.com/v1/users/{id}/files?name={name}")
        })
    };
    let based = |title| {
        Race::new(title)
            .with(Ours, "const-uri", values(), |(id, word)| format_uri!(API, "users/{id}?q={word}"))
    };
    let optional = || {
        corpora
            .words
            .chunks(2)
            .enumerate()
            .map(|(page, tags)| (Some(page).filter(|page| page % 3 > 0), tags))
    };
    let names = || {
        let is_name = |word: &&str| word.bytes().all(|byte| byte.is_ascii_alphanumeric());
        let names = Vec::from_iter(corpora.words.iter().copied().filter(is_name));
        Vec::from_iter(names.chunks_exact(3).map(|names| (names[0], names[1], names[2])))
    };
    vec![
        Race::new("`format_uri!` with three names, beside a `format!` that encodes nothing")
            .with(Ours, "const-uri", names(), |(owner, repo, branch)| {
                format_uri!("https://api.example.com/repos/{owner}/{repo}/branches/{branch}/rules")
            })
            .with(Peer, "format!", names(), |(owner, repo, branch)| {
                format!("https://api.example.com/repos/{owner}/{repo}/branches/{branch}/rules")
            }),
        whole("`format_uri!` with a number and a word").with(
            Peer,
            "format! and urlencoding",
            values(),
            |(id, word)| format!("https://api.example.com/v1/users/{id}?q={}", encode(word)),
        ),
        whole("The same, beside a `format!` that encodes nothing").with(
            Peer,
            "format!",
            values(),
            |(id, word)| format!("https://api.example.com/v1/users/{id}?q={word}"),
        ),
        file("`format_uri!` with a number and a longer name").with(
            Peer,
            "format! and urlencoding",
            file_names(),
            |(id, name)| {
                format!("https://api.example.com/v1/users/{id}/files?name={}", encode(name))
            },
        ),
        file("With that name, beside a `format!` that encodes nothing").with(
            Peer,
            "format!",
            file_names(),
            |(id, name)| format!("https://api.example.com/v1/users/{id}/files?name={name}"),
        ),
        based("`format_uri!` after a constant base").with(
            Peer,
            "format! and urlencoding",
            values(),
            |(id, word)| format!("{API_TEXT}/users/{id}?q={}", encode(word)),
        ),
        based("After that base, beside a `format!` that encodes nothing").with(
            Peer,
            "format!",
            values(),
            |(id, word)| format!("{API_TEXT}/users/{id}?q={word}"),
        ),
        Race::new("`format_uri!` with an `Option` and a list")
            .with(Ours, "const-uri", optional(), |(page, tags)| {
                format_uri!(API, "users?page={page}&tag={tags}")
            })
            .with(Peer, "url", optional(), {
                let users = url::Url::parse("https://api.example.com/v1/users").expect("a URL");
                move |(page, tags)| {
                    let mut url = users.clone();
                    url.query_pairs_mut()
                        .extend_pairs(page.map(|page| ("page", page.to_string())))
                        .extend_pairs(tags.iter().map(|tag| ("tag", tag)));
                    url
                }
            }),
    ]
}
