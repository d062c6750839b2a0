//! What the help lines in fail/ suggest.

use const_uri::{format_uri, format_uri_ref, iri, iri_ref, uri, uri_ref};

#[cfg_attr(test, ::core::prelude::v1::test)]
fn main() {
    let _ = (uri_ref!(""), uri_ref!("/a/b"), iri_ref!("/é"), uri_ref!("example.com/a"));
    let _ = (uri_ref!("./1:b"), uri_ref!("/a%C2%A0b"), iri_ref!("#%E3%80%80"));
    let _ = iri!("https://example.com/?%E2%80%AEgpj.exe");
    let _ = [
        uri!("https://example.com/a"),
        uri!("https://127.0.0.1:8080"),
        uri!("https://[::1]:8080"),
        uri!("ssh://git@example.com/a/b.git"),
        uri!("https://example.com/a%7Cb"),
        uri!("https://example.com/%7Bid%7D"),
        uri!("https://example.com/%EE%80%80"),
        uri!("https://example.com/my%20file.txt"),
        uri!("https://example.com/a%09b"),
        uri!("https://example.com/a%5Cb"),
        uri!("file:///C:/a"),
        uri!("https://example.com/100%25"),
        uri!("https://example.com/#a%23b"),
        uri!("https://example.com/?a%5B%5D=1"),
        uri!("https://me:p%40ss@example.com/"),
        uri!("https://me:p%2Fss@example.com/"),
        uri!("https://[2001:db8::1]/"),
        uri!("https://[fe80::1%25eth0]/"),
        uri!("https://example.com/a%E2%80%8Bb"),
        uri!("https://xn--pple-43d.example/"),
        uri!("http://example.com"),
        uri!("https://path"),
        uri!("http://localhost:8080/x"),
        uri!("https://example.com:8080"),
        uri!("mailto:a@example.com"),
        uri!("http:/example.com", generic),
        uri!("https://example.com:99999", generic),
        uri!("htps://example.com", generic),
        uri!("https://app:%2Fpw@example.com/"),
        uri!("https://app:/pw@example.com/", generic),
    ];
    let id = 7;
    assert!(format_uri!("https://example.com/{id}").is_ok());
    assert!(format_uri!("https://example.com:8080/{id}").is_ok());
    assert!(format_uri_ref!("/users/{id}").is_ok());
}
