//! The eight types: accessors, conversions and standard traits.

use std::collections::HashSet;
use std::net::{Ipv4Addr, Ipv6Addr};

use crate::common::kind;
use const_uri::{Component, Error, ErrorKind, Host, Iri, IriRef, Uri, UriRef};

fn uri(text: &str) -> Uri<'_> {
    Uri::parse(text).unwrap()
}

#[test]
fn accessors_give_the_text_without_delimiters() {
    let uri = uri("Foo://u;x:p:q@example.com:8042/over/there;y?name=ferret?#nose/?");
    assert_eq!(uri.scheme(), "Foo");
    assert!(uri.scheme_is("fOO") && !uri.scheme_is("fo"));
    assert_eq!(uri.authority(), Some("u;x:p:q@example.com:8042"));
    assert_eq!(
        (uri.userinfo(), uri.user(), uri.password()),
        (Some("u;x:p:q"), Some("u;x"), Some("p:q"))
    );
    assert_eq!(
        (uri.host(), uri.port(), uri.path()),
        (Some("example.com"), Some("8042"), "/over/there;y")
    );
    assert_eq!((uri.query(), uri.fragment()), (Some("name=ferret?"), Some("nose/?")));
    assert_eq!(uri.path_and_query(), "/over/there;y?name=ferret?");
    assert_eq!(uri.without_fragment().fragment(), None);
    assert_eq!(uri.without_fragment().query(), uri.query());
    assert_eq!(uri.range(Component::Port), Some(26..30));
    assert_eq!(
        (uri.get(Component::UserParams), uri.get(Component::PathParams)),
        (Some("x"), Some("y"))
    );
}

#[test]
fn absent_is_none_and_empty_is_some() {
    let all = |uri: Uri<'static>| {
        [uri.user(), uri.password(), uri.host(), uri.port(), uri.query(), uri.fragment()]
    };
    assert_eq!(all(uri("s://:@:?#")), [Some(""); 6]);
    assert_eq!(all(uri("s:")), [None; 6]);
    assert_eq!(all(uri("s://@")), [Some(""), None, Some(""), None, None, None]);
}

#[test]
fn accessors_are_const_and_outlive_the_value() {
    const HOST: Option<&str> = match Uri::parse_const("https://example.com/") {
        Ok(uri) => uri.host(),
        Err(_) => None,
    };
    assert_eq!(HOST, Some("example.com"));
}

#[test]
fn the_examples_of_n3484() {
    let http = uri("http://www.example.com/glynos/?key=value#frag");
    assert!(http.is_absolute() && !http.is_opaque() && !http.is_empty());
    assert_eq!(
        (http.scheme(), http.host(), http.path()),
        ("http", Some("www.example.com"), "/glynos/")
    );
    assert_eq!((http.query(), http.fragment()), (Some("key=value"), Some("frag")));
    let xmpp = uri("xmpp:example-node@example.com?message;subject=Hello%20World");
    assert!(xmpp.is_absolute() && xmpp.is_opaque());
    assert_eq!(xmpp.get(Component::Opaque), Some("example-node@example.com"));
    assert_eq!(xmpp.query(), Some("message;subject=Hello%20World"));
    assert!(UriRef::default().is_empty() && !UriRef::default().is_absolute());
}

#[test]
fn ports() {
    assert_eq!(uri("s://a:0000000000065535").port_u16(), Ok(Some(65535)));
    assert_eq!(uri("s://a:").port_u16(), Ok(None));
    assert_eq!(kind(uri("s://a:65536").port_u16()), ErrorKind::PortOutOfRange);
    assert_eq!(uri("http://a:4294967376").port_or_default().unwrap_err().offset(), 9);
    assert_eq!(uri("HTTP://a:").port_or_default(), Ok(Some(80)));
    assert_eq!(uri("postgres://a").port_or_default(), Ok(Some(5432)));
    assert_eq!(uri("wss://a:1").port_or_default(), Ok(Some(1)));
}

#[test]
fn typed_hosts() {
    let host = |text| uri(text).typed_host();
    assert_eq!(host("s://1.2.3.4"), Some(Host::Ipv4(Ipv4Addr::new(1, 2, 3, 4))));
    assert_eq!(host("s://1.2.3.04"), Some(Host::Name("1.2.3.04")));
    assert_eq!(host("s://[::1]"), Some(Host::Ipv6 { address: Ipv6Addr::LOCALHOST, zone: None }));
    assert_eq!(
        host("s://[::1%25e%20]"),
        Some(Host::Ipv6 { address: Ipv6Addr::LOCALHOST, zone: Some("e%20") })
    );
    assert_eq!(host("s://[v7.a:b]"), Some(Host::IpFuture("v7.a:b")));
    assert_eq!((host("s://"), host("s:a")), (Some(Host::Name("")), None));
}

#[test]
fn narrowing_gives_the_error_that_parsing_would() {
    for text in ["s:a", "s://é:é@é/", "s://a:é@a/", "s://a/?é", "s:#é", "a", ""] {
        let wide = IriRef::parse(text).unwrap();
        assert_eq!(Uri::try_from(wide), Uri::parse(text));
        assert_eq!(UriRef::try_from(wide), UriRef::parse(text));
        assert_eq!(Iri::try_from(wide), Iri::parse(text));
    }
    assert_eq!(IriRef::from(uri("s:a")).scheme(), Some("s"));
}

#[test]
fn equality_order_and_hash_are_those_of_the_text() {
    assert_ne!(uri("http://a/"), uri("HTTP://a/"));
    assert!(uri("a:b") < uri("b:a") && uri("a:b") == "a:b" && "a:b" == uri("a:b"));
    assert_eq!(uri("a:b"), IriRef::parse("a:b").unwrap());
    assert!(HashSet::from([uri("a:b")]).contains("a:b"));
}

#[test]
fn only_display_shows_the_password() {
    let uri = uri("s://me:secret@host/a:b@c");
    assert_eq!(format!("{uri:>25}"), " s://me:secret@host/a:b@c");
    assert_eq!(format!("{uri:?}"), r#""s://me:***@host/a:b@c""#);
    assert_eq!(uri.redacted().to_string(), "s://me:***@host/a:b@c");
    assert!(!format!("{:?}", const_uri::Parts::split(uri.as_str())).contains("secret"));
}

#[test]
fn values_and_errors_are_small_and_plain() {
    fn is_plain<T: Copy + Send + Sync + Unpin>() -> usize {
        size_of::<T>()
    }
    assert!(is_plain::<Result<Uri<'_>, Error>>() <= 48);
    assert!(is_plain::<Error>() <= 32);
}

#[test]
fn bytes_must_be_utf8() {
    assert_eq!(Iri::try_from("s:é".as_bytes()).unwrap(), "s:é");
    let error = Iri::parse_bytes(b"s:caf\xE9").unwrap_err();
    assert_eq!(error.to_string(), "the text is not valid UTF-8 (at byte 5)");
}

#[cfg(feature = "alloc")]
mod owned {
    use const_uri::{IriBuf, IriRefBuf, UriBuf, UriRefBuf};

    use super::*;

    #[test]
    fn the_string_is_moved_in_and_out() {
        let text = String::from("https://example.com/");
        let address = text.as_ptr();
        let narrowed = UriBuf::try_from(IriRefBuf::from(UriBuf::parse(text).unwrap())).unwrap();
        assert_eq!((narrowed.scheme(), narrowed.as_view().to_buf()), ("https", narrowed.clone()));
        let text = narrowed.into_string();
        assert_eq!(text.as_ptr(), address);
        let (error, text) = UriBuf::parse_string("a b:".into()).unwrap_err();
        assert_eq!((error.kind(), text.as_str()), (ErrorKind::Space, "a b:"));
        assert_eq!("../a".parse::<UriRefBuf>().unwrap().scheme(), None);
    }

    #[test]
    fn utf16_and_utf32() {
        let utf16 = |text: &str| text.encode_utf16().collect::<Vec<_>>();
        let utf32 = |text: &str| text.chars().map(u32::from).collect::<Vec<_>>();
        assert_eq!(IriBuf::parse_utf16(&utf16("s:😀é")).unwrap(), "s:😀é");
        assert_eq!(IriBuf::parse_utf32(&utf32("s:😀é")).unwrap(), "s:😀é");
        assert_eq!(IriBuf::parse_utf16(&utf16("s:😀 ")).unwrap_err().offset(), 4);
        assert_eq!(IriBuf::parse_utf32(&utf32("s:😀 ")).unwrap_err().offset(), 3);
        assert_eq!(
            IriBuf::parse_utf16(&[0x73, 0x3A, 0xD800]).unwrap_err().to_string(),
            "the text is not valid UTF-16: a surrogate is unpaired (at code unit 2)"
        );
        assert_eq!(kind(IriBuf::parse_utf32(&[0x73, 0x11_0000])), ErrorKind::InvalidUtf32);
    }
}

#[test]
fn what_is_displayed_in_pieces_is_padded_like_a_string() {
    use const_uri::Parts;
    use const_uri::percent::{self, Set};

    let long = format!("s://a:b@h/{}", "x".repeat(300));
    let (short, long) =
        (Uri::parse("s://a:b@h").unwrap().redacted(), Uri::parse(&long).unwrap().fully_redacted());
    let values: [&dyn std::fmt::Display; 4] =
        [&short, &long, &percent::encoder("é", Set::PATH), &Parts::split("s:é?a")];
    for value in values {
        let padded =
            |it: &dyn std::fmt::Display| format!("{it:20}|{it:->400}|{it:^13}|{it:6.3}|{it:2}");
        assert_eq!(padded(value), padded(&value.to_string()));
    }
}

#[cfg(all(feature = "std", feature = "template"))]
#[test]
fn an_argument_may_stand_behind_a_pointer() {
    use const_uri::template::Template;
    use const_uri::{Key, Level, UriBuf};
    use std::rc::Rc;
    use std::sync::{Arc, LazyLock};

    static SHARED: LazyLock<UriBuf> = LazyLock::new(|| Uri::parse("s:/b").unwrap().to_buf());
    let (base, arc) = (Uri::parse("s:/a").unwrap(), Arc::new(SHARED.clone()));
    for target in [
        base.resolve(&arc),
        base.resolve(Rc::new(Uri::parse("s:/b").unwrap())),
        base.resolve(Box::<str>::from("b")),
        base.resolve(&SHARED),
    ] {
        assert_eq!(target.unwrap(), "s:/b");
    }
    assert!(Template::parse("s:/{x}").unwrap().captures(&arc).is_some());
    assert_eq!(Key::new(arc.clone(), Level::Scheme), Key::new(arc, Level::Scheme));
}
