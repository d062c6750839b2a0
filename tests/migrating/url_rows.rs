//! Checks on generated input that a `Uri` from `parse_url` behaves like the url crate's `Url`,
//! where the manual says that it does.

#![cfg(all(feature = "macros", feature = "idna", feature = "std", feature = "serde"))]

use std::net::ToSocketAddrs;

use crate::common::{Gate, for_all, generate, web};
use const_uri::percent::{self, Set};
use const_uri::{Component, ErrorKind, Host, UriBuf};
use proptest::prelude::*;
use url::{ParseError, Position, Url};

fn text() -> impl Strategy<Value = String> {
    let start = prop::sample::select(
        &[
            "",
            "http://",
            "postgres://",
            "redis+unix://",
            "ftp://",
            "s:",
            "file:///",
            "mailto:",
            "ws://1.2.3.4",
        ][..],
    );
    prop_oneof![
        generate::iri(),
        (start, generate::soup()).prop_map(|(start, rest)| format!("{start}{rest}"))
    ]
}

/// Where url 2.5 departs from the standard: drives, the slashes and hosts of `file`, `xn--` labels,
/// backslashes, and an `@` before an empty host.
fn is_quirk(text: &str) -> bool {
    let (text, is_file) = (text.replace('\n', ""), text.contains("file:"));
    let has_drive =
        text.split(['/', '?', '#']).any(|segment| segment.len() == 2 && segment.ends_with(':'))
            && text.contains("..");
    let has_bare_at_sign =
        text.split(['/', '?', '#']).any(|part| part.trim_end_matches(' ').ends_with('@'));
    has_drive
        || has_bare_at_sign
        || text.contains("xn--")
        || text.contains('\\')
        || (is_file
            && (text.matches(':').count() > 1
                || text.matches("//").count() > 1
                || text.contains("/.")))
}

/// Checks `property` on URLs that both crates parse to the same string. It also gets a second,
/// arbitrary string to use as an argument.
fn for_both(property: impl Fn(&Url, &UriBuf, &str)) {
    for_all(6000, (text(), generate::soup()), |(text, other)| {
        if let (Ok(url), Ok(uri)) = (Url::parse(&text), UriBuf::parse_url(&text).counted())
            && (uri == url.as_str() && !is_quirk(&text)).counted()
        {
            property(&url, &uri, &other);
        }
    });
}

fn escaped(url: Result<Url, ParseError>) -> Option<String> {
    web::expected(url.ok()?.as_str())
}

#[test]
fn parsing_and_its_errors() {
    for_all(20_000, text(), |text| {
        if is_quirk(&text) {
            return;
        }
        let (theirs, ours) = (Url::parse(&text), UriBuf::parse_url(&text).counted());
        assert_eq!(ours.clone().ok().map(String::from), escaped(theirs.clone()), "{text:?}");
        let field: Result<UriBuf, _> = UriBuf::deserialize_url(serde_json::Value::from(&*text));
        assert_eq!(field.ok(), ours.clone().ok());
        let (Err(theirs), Err(ours)) = (theirs, ours) else { return };
        let in_authority = matches!(
            ours.component(),
            Some(
                Component::Host
                    | Component::Port
                    | Component::Password
                    | Component::Authority
                    | Component::Userinfo
            )
        );
        assert_eq!(
            theirs == ParseError::RelativeUrlWithoutBase,
            ours.component() == Some(Component::Scheme)
        );
        assert_eq!(theirs != ParseError::RelativeUrlWithoutBase, in_authority, "{text:?}");
    });
    for (text, theirs, ours) in [
        ("http://", ParseError::EmptyHost, ErrorKind::MissingComponent),
        ("s://me@:1", ParseError::EmptyHost, ErrorKind::MissingComponent),
        ("ssh://git@h:a/b", ParseError::InvalidPort, ErrorKind::InvalidPort),
        ("s://h:65536", ParseError::InvalidPort, ErrorKind::PortOutOfRange),
        ("s://a:b/c@h", ParseError::InvalidPort, ErrorKind::DelimiterInPassword),
        ("s://a:1,b:1", ParseError::InvalidPort, ErrorKind::SeveralHosts),
        ("s://1::1", ParseError::InvalidPort, ErrorKind::UnbracketedIpv6),
        ("http://1.2.3.256", ParseError::InvalidIpv4Address, ErrorKind::InvalidIpv4),
        ("http://[1]", ParseError::InvalidIpv6Address, ErrorKind::InvalidIpLiteral),
        ("s://a b", ParseError::InvalidDomainCharacter, ErrorKind::Space),
    ] {
        assert_eq!(
            (Url::parse(text).unwrap_err(), crate::common::kind(UriBuf::parse_url(text))),
            (theirs, ours)
        );
    }
}

#[test]
fn joining_and_origins() {
    for_both(|url, uri, other| {
        if !is_quirk(other)
            && !is_quirk(&format!("{url}{other}"))
            && !other.contains("///")
            && url.scheme() != "file"
        {
            assert_eq!(
                uri.resolve_url(other).ok().map(String::from),
                escaped(url.join(other)),
                "{other:?} against {url}"
            );
        }
        if let Ok(target) = uri.resolve_url(other)
            && url.has_host()
            && url.scheme() != "file"
        {
            assert_eq!(uri.resolve_url(uri.relativize(&target)).unwrap(), target);
        }
        if url.origin().is_tuple() {
            assert_eq!(uri.origin().unwrap(), url.origin().ascii_serialization());
        }
    });
}

#[test]
fn accessors() {
    for_both(|url, uri, _| {
        assert_eq!(
            (url.scheme(), url.query(), url.fragment(), url.password()),
            (uri.scheme(), uri.query(), uri.fragment(), uri.password())
        );
        let is_guarded = uri.path().starts_with("/.//");
        assert_eq!(url.path(), &uri.path()[if is_guarded { 2 } else { 0 }..]);
        assert_eq!(
            (url.has_authority(), url.username()),
            (uri.authority().is_some(), uri.user().unwrap_or(""))
        );
        assert_eq!(url.authority(), uri.authority().unwrap_or(""));
        let host = uri.host().filter(|host| !host.is_empty());
        assert_eq!((url.host_str(), url.has_host()), (host, host.is_some()));
        match (url.host(), uri.typed_host()) {
            (Some(url::Host::Domain(name)), Some(Host::Ipv4(address))) => {
                assert!(!url.is_special() && name == address.to_string())
            }
            (Some(url::Host::Ipv4(address)), ours) => assert_eq!(ours, Some(Host::Ipv4(address))),
            (Some(url::Host::Ipv6(address)), ours) => {
                assert_eq!(ours, Some(Host::Ipv6 { address, zone: None }))
            }
            (_, ours) => assert_eq!(
                url.domain().map(Host::Name),
                ours.filter(|&host| host != Host::Name(""))
            ),
        }
        assert_eq!(Ok(url.port()), uri.port_u16());
        assert!(
            url.port_or_known_default().is_none_or(|port| uri.port_or_default() == Ok(Some(port)))
        );
        assert_eq!(url.cannot_be_a_base(), uri.is_opaque() && !uri.path().starts_with('/'));
        if let Some(segments) = url.path_segments().filter(|_| !is_guarded) {
            assert!(segments.eq(uri.path_segments().map(|segment| segment.as_encoded())));
        }
        assert!(url.query_pairs().eq(uri.query_pairs().decoded_lossy()) || uri.scheme_is("mailto"));
        if matches!(url.host(), Some(url::Host::Ipv4(_) | url::Host::Ipv6(_)))
            && let Ok(theirs) = url.socket_addrs(|| None)
        {
            assert!(uri.endpoint().unwrap().to_socket_addrs().unwrap().eq(theirs));
        }
    });
}

#[test]
fn positions() {
    use Position::*;
    for_both(|url, uri, _| {
        let (text, path) = (uri.as_str(), uri.range(Component::Path).unwrap());
        assert_eq!(uri.without_fragment(), &url[..AfterQuery]);
        assert_eq!((&url[..AfterPath], &url[AfterPath..]), text.split_at(path.end));
        if let Some(host) = uri.range(Component::Host) {
            assert_eq!(&url[BeforePath..AfterQuery], uri.path_and_query());
            assert_eq!(Some(&url[BeforeUsername..AfterPort]), uri.authority());
            assert_eq!((&url[..BeforePath], &url[BeforePath..]), text.split_at(path.start));
            assert_eq!(
                (&url[BeforeHost..AfterPort], &url[BeforeHost..]),
                (&text[host.start..path.start], &text[host.start..])
            );
        }
    });
}

#[test]
fn pairs_and_forms() {
    let form_encode =
        |text: &str| String::from_iter(url::form_urlencoded::byte_serialize(text.as_bytes()));
    for_all(5000, (generate::soup(), generate::soup()), |(key, value)| {
        let (url, builder) = (
            Url::parse_with_params("s:/", [(&key, &value)]).unwrap(),
            const_uri::uri!("s:/").to_builder(),
        );
        assert_eq!(
            builder
                .clone()
                .encoded_query_pair(form_encode(&key), form_encode(&value))
                .build()
                .unwrap(),
            url.as_str()
        );
        assert!(
            url.query_pairs().eq(builder
                .query_pair(&key, &value)
                .build()
                .unwrap()
                .query_pairs()
                .decoded_lossy())
        );
    });
    let differs = |byte: &u8| {
        let text = char::from(*byte).to_string();
        percent::encode(&text, Set::QUERY_PAIR)
            != url::form_urlencoded::byte_serialize(&[*byte]).collect::<String>()
    };
    assert_eq!((0..128).filter(differs).collect::<Vec<u8>>(), b" !$'(),/:?@~");
}

#[cfg(unix)]
#[test]
fn file_paths() {
    for_both(|url, uri, text| {
        let has_tail = uri.query().or(uri.fragment()).is_some();
        assert!(!has_tail || uri.to_file_path().is_err());
        let uri =
            uri.to_builder().remove(Component::Query).remove(Component::Fragment).build().unwrap();
        let is_rejected = uri.scheme() != "file"
            || ["%2f", "%00"].iter().any(|escape| uri.path().to_lowercase().contains(escape));
        assert_eq!(
            uri.to_file_path().ok(),
            url.to_file_path().ok().filter(|_| !is_rejected),
            "{url}"
        );
        let path = format!("/a{text}");
        if !path.contains("/.")
            && !path.contains("//")
            && !path.ends_with(['/', ':', '|'])
            && !path.contains('\0')
        {
            let ours = UriBuf::from_file_path(&path).unwrap();
            let folder = ours.to_builder().trailing_slash(true).build().unwrap();
            for (ours, theirs) in
                [(ours, Url::from_file_path(&path)), (folder, Url::from_directory_path(&path))]
            {
                assert_eq!(
                    percent::decode_lossy(ours.as_str()),
                    percent::decode_lossy(theirs.unwrap().as_str())
                );
            }
        }
    });
    assert_eq!(const_uri::uri!("file:///a/../b").to_file_path().unwrap().to_str(), Some("/a/../b"));
}
