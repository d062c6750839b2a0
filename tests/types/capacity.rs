//! Checks that an owned result wastes little memory. Its capacity is at most twice its length, or
//! 64 bytes if that is more.

#![cfg(all(feature = "macros", feature = "idna", feature = "std", feature = "template"))]

use crate::common::{Gate, for_all, generate};
use const_uri::percent::{self, Set};
use const_uri::template::{Route, Template, Values};
use const_uri::{
    Component, Iri, IriRef, IriRefBuf, Profile, UriBuf, UriRefBuf, file, format_uri, host, path,
};

#[track_caller]
fn check<T: Into<String>>(results: impl IntoIterator<Item = T>) {
    let mut results = results.into_iter().peekable();
    results.peek().counted();
    for text in results.map(Into::<String>::into) {
        assert!(text.capacity() <= (2 * text.len()).max(64), "{} for {text:?}", text.capacity());
    }
}

#[derive(Route)]
#[route("/{a}{?b}")]
struct Link {
    a: String,
    b: Option<String>,
}

#[test]
fn whichever_operation_made_it() {
    let waste = || proptest::sample::select(&["", "/a/..", "%41", "\t", " ", "/", "%C2%AD"][..]);
    for_all(
        3000,
        (generate::iri(), generate::any_text(), waste(), 0..80_usize),
        |(base, text, waste, times)| {
            let (base, text) = (Iri::parse(&base).unwrap(), text + &waste.repeat(times));
            let mut roomy = String::with_capacity(1000);
            roomy.push_str(&text);
            check(IriRefBuf::parse(roomy));
            check(IriRefBuf::parse_utf16(&text.encode_utf16().collect::<Vec<_>>()));
            check(
                [
                    UriBuf::parse_url(&text),
                    base.resolve_url(&text),
                    UriBuf::repair(&text),
                    Profile::URI.encode(&text),
                    file::from_unix_path(&text),
                    format_uri!("s://h/{text}?a={text}"),
                    format_uri!("s://{text}"),
                ]
                .into_iter()
                .flatten(),
            );
            check(base.resolve(&text));
            check(
                Template::parse("{a:1}{?unused}").unwrap().expand(&Values::new().set("a", &text)),
            );
            check(Link { a: "a".into(), b: Some(text.clone()) }.link_under("s://h"));
            check([percent::encode(&text, Set::PATH), percent::decode_lossy(&text)]);
            let name = format!("é{}.example", "\u{AD}".repeat(times));
            let names = [&text, &name].into_iter();
            check(names.flat_map(|it| [host::to_ascii(it), host::to_unicode(it)]).flatten());
            check([
                path::clean(&text),
                path::join([&text, &text]),
                Profile::SITEMAP.encode_component(&text, Set::PATH),
            ]);
            check(
                [Profile::URI.decode(&text), Profile::SITEMAP.decode_component(&text)]
                    .into_iter()
                    .flatten(),
            );
            let Ok(value) = IriRef::parse(&text).counted() else { return };
            check([value.normalize(), value.to_escaped_uri().to_iri()]);
            check(value.to_builder().remove(Component::Path).build());
            check(
                [
                    value.to_uri().ok(),
                    value.origin().map(UriRefBuf::from),
                    value.strip_prefix(value),
                ]
                .into_iter()
                .flatten(),
            );
            let local = format!("file:///C:/{}", value.path());
            let local = Iri::parse(&local).unwrap();
            check(file::to_unix_path(local));
            check(file::to_windows_path(local));
            if let Ok(target) = base.resolve(value).counted() {
                check([base.relativize(&target)]);
            }
        },
    );
}
