//! Each setter of url, beside the step that docs/migrating.md gives for it, on generated URLs and
//! arguments. Every case that this file passes over is a difference that the page states.

#![cfg(all(feature = "idna", feature = "std"))]

use std::net::IpAddr;

use crate::common::{Gate, for_all, generate, web};
use const_uri::percent::{self, Set, repair};
use const_uri::{Builder, Component, Error, UriBuf};
use proptest::prelude::*;
use proptest::sample::select;
use url::Url;

/// A URL as both crates have read it, and an argument.
struct Case {
    url: Url,
    uri: UriBuf,
    text: String,
}

fn for_cases(law: impl Fn(&Case)) {
    let heads = [
        "https://h",
        "http://me:pw@h:81",
        "ws://:pw@1.2.3.4",
        "s://me@[::1]:1",
        "s://h",
        "s://",
        "s:",
        "s:a",
        "file://",
        "file://h",
    ];
    let paths = ["", "/", "/a", "/a/", "/a/b", "//", "/a//", "//a"];
    let tails = ["", "?", "?a=1&", "#", "?a#b"];
    let words = [
        "",
        "/",
        ".",
        "..",
        "A.example",
        "a!b",
        "a..b",
        "h:1",
        "1.2",
        "%41",
        "[::1]",
        "é",
        "https",
        "t",
    ];
    let text = prop_oneof![select(words.to_vec()).prop_map(String::from), generate::soup()];
    let url = (select(heads.to_vec()), select(paths.to_vec()), select(tails.to_vec()));
    for_all(4000, (url, text), |((head, path, tail), text)| {
        let url = Url::parse(&format!("{head}{path}{tail}")).unwrap();
        // url drops tabs and line breaks from most arguments.
        let text = text.replace(['\t', '\n', '\r'], "");
        law(&Case { uri: UriBuf::parse_url(url.as_str()).unwrap(), url, text });
    });
}

/// An edit that url never refuses.
fn always(edit: impl Fn(&mut Url)) -> impl Fn(&mut Url) -> Option<()> {
    move |url| {
        edit(url);
        Some(())
    }
}

impl Case {
    /// If url takes the edit, our step gives the same URL once `parse_url` has read it, but for
    /// escapes.
    #[track_caller]
    fn agree(&self, theirs: impl Fn(&mut Url) -> Option<()>, ours: impl Fn(Builder) -> Builder) {
        let mut url = self.url.clone();
        let Some(expected) = theirs(&mut url).and_then(|()| web::expected(url.as_str())).counted()
        else {
            return;
        };
        let meaning = |text: &str| {
            let uri = UriBuf::parse_url(text)?;
            let parts =
                [uri.user(), uri.password(), uri.host(), uri.port(), uri.query(), uri.fragment()];
            let parts = parts
                .into_iter()
                .chain(uri.path().split('/').map(Some))
                .chain([Some(uri.scheme())]);
            Ok::<_, Error>(Vec::from_iter(
                parts.map(|part| part.map(|part| percent::decode_lossy(part).into_owned())),
            ))
        };
        let found = ours(self.uri.to_builder()).build();
        assert!(
            found.clone().and_then(|found| meaning(found.as_str())) == meaning(&expected),
            "{} with {:?} is {url} and {found:?}",
            self.url,
            self.text
        );
    }
}

#[test]
fn the_scheme_and_the_server() {
    for_cases(|case @ Case { url, uri, text }| {
        if !text.contains(':') {
            case.agree(|url| url.set_scheme(text).ok(), |uri| uri.scheme(text));
        }
        let has_port = text.contains(':') && !text.starts_with('[');
        let needs_host = text.is_empty() && url.authority() != url.host_str().unwrap_or("");
        if !has_port && !needs_host {
            let host = if text.starts_with('[') { text.into() } else { repair(text, Set::HOST) };
            case.agree(|url| url.set_host(Some(text)).ok(), |uri| uri.encoded_host(&host));
        }
        if uri.to_builder().host(text).build().is_ok()
            && !has_port
            && (url.is_special() || text.is_ascii())
        {
            case.agree(|url| url.set_host(Some(text)).ok(), |uri| uri.host(text));
        }
        if url.has_host() && !url.path().is_empty() && !url.path().starts_with("//") {
            case.agree(|url| url.set_host(None).ok(), |uri| uri.remove(Component::Authority));
        }
        let address = IpAddr::from([1_u16; 8]);
        case.agree(|url| url.set_ip_host(address).ok(), |uri| uri.ip(address));
        case.agree(|url| url.set_port(Some(80)).ok(), |uri| uri.port(80));
        case.agree(|url| url.set_port(None).ok(), |uri| uri.remove(Component::Port));
    });
    let builder = || UriBuf::parse_url("https://me@h/").unwrap().to_builder();
    for host in ["a!b", "a..b", "h:1", "1.2", "%41", ""] {
        assert!(builder().host(host).build().is_err(), "{host}");
    }
    assert!(builder().remove(Component::Host).build().is_err());
}

#[test]
fn the_userinfo_the_query_and_the_fragment() {
    for_cases(|case @ Case { text, .. }| {
        case.agree(
            |url| url.set_username(text).ok(),
            |uri| uri.encoded_user(repair(text, Set::USER)),
        );
        case.agree(|url| url.set_username("").ok(), |uri| uri.remove(Component::User));
        case.agree(
            |url| url.set_password(Some(text)).ok(),
            |uri| uri.encoded_password(repair(text, Set::USER)),
        );
        case.agree(|url| url.set_password(None).ok(), |uri| uri.remove(Component::Password));
        case.agree(always(|url| url.set_query(Some(text))), |uri| {
            uri.encoded_query(repair(text, Set::QUERY))
        });
        case.agree(always(|url| url.set_query(None)), |uri| uri.remove(Component::Query));
        case.agree(always(|url| url.set_fragment(Some(text))), |uri| {
            uri.encoded_fragment(repair(text, Set::FRAGMENT))
        });
        case.agree(always(|url| url.set_fragment(None)), |uri| uri.remove(Component::Fragment));
    });
}

#[test]
fn the_path() {
    for_cases(|case @ Case { url, uri, text }| {
        let segments = |edit: fn(&mut url::PathSegmentsMut<'_>, &str)| {
            move |url: &mut Url| url.path_segments_mut().map(|mut path| edit(&mut path, text)).ok()
        };
        let drops_slashes = url.scheme() == "file" && (text.contains("//") || text.contains(':'));
        let makes_host = !url.has_authority() && text.contains("//");
        let is_misread =
            if url.is_special() { text.contains('\\') } else { text.starts_with(['?', '#']) };
        if !(url.cannot_be_a_base() || drops_slashes || makes_host || is_misread) {
            let root = if text.is_empty() || text.starts_with('/') { "" } else { "/" };
            case.agree(always(|url| url.set_path(text)), |uri| {
                uri.encoded_path(format!("{root}{}", repair(text, Set::PATH)))
            });
        }
        if !uri.path().ends_with('/') || uri.path() == "/" {
            if !matches!(&**text, "" | "." | "..") {
                case.agree(segments(|path, text| _ = path.push(text)), |uri| {
                    uri.push_segment(text)
                });
                case.agree(segments(|path, text| _ = path.extend([text; 2])), |uri| {
                    uri.push_segments([text; 2])
                });
            }
            case.agree(segments(|path, _| _ = path.push("")), |uri| uri.trailing_slash(true));
        }
        let last = uri.path_segments().count().saturating_sub(1);
        case.agree(segments(|path, _| _ = path.pop()), |uri| uri.splice_segments(last.., [""; 0]));
        case.agree(segments(|path, _| _ = path.clear()), |uri| uri.splice_segments(.., [""; 0]));
        if !uri.path().ends_with("//") {
            case.agree(segments(|path, _| _ = path.pop_if_empty()), |uri| {
                uri.trailing_slash(false)
            });
        }
    });
}
