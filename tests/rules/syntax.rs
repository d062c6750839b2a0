//! Scheme syntaxes and the registry.

use crate::common::kind;
use const_uri::Component::*;
use const_uri::Presence::*;
use const_uri::{ErrorKind, IriRef, Registry, Syntax};

fn parse(text: &str) -> IriRef<'_> {
    IriRef::parse(text).unwrap()
}

#[test]
fn known_schemes_take_the_forms_of_their_rfcs() {
    #[rustfmt::skip]
    let texts = [
        "file:///etc/hosts", "file:/a", "file://host/a#b", "ftp://u:p@h:21/a;type=i", "HTTP://h", "https://é.example/é?q#f",
        "ws://h/chat?a", "wss://[::1]", "mailto:a@example.com?subject=x", "mailto:?to=a@b", "pop://u;AUTH=+APOP@h:8110",
        "pops://h/", "imap://u;AUTH=*@h/INBOX;UIDVALIDITY=1/;UID=20", "imaps://h/INBOX?SUBJECT%20a", "news:comp.lang.rust",
        "news://h/a.*", "nntp://h/comp.lang.rust/12", "nntps://h/a", "data:text/plain;base64,SGk=", "data:,a?b",
        "ipp://h/printer?a", "ipps://h", "cid:a@b", "mid:a@b/c@d", "ldap:///o=a?cn", "ldaps://h:636",
        "urn:isbn:0-486-27557-4", "urn:ex:a?=q#f", "tel:+1-816-555-1212;ext=1",
    ];
    for text in texts {
        assert_eq!(Registry::KNOWN.check(parse(text)), Ok(parse(text)));
        let syntax = Registry::KNOWN.get(parse(text).scheme().unwrap()).unwrap();
        assert!(syntax.is_consistent() && syntax.weakened().is_consistent(), "{text}");
        let bare = format!("{}:", syntax.scheme().unwrap());
        assert_eq!(parse(&bare).port_or_default(), Ok(syntax.default_port()));
    }
}

#[test]
fn an_error_names_the_scheme_and_the_part() {
    let cases = [
        ("http:/example.com", "the host is missing, which `http` needs"),
        ("https:///a", "the host is missing, which `https` needs"),
        ("mailto://a@b", "`mailto` allows no authority"),
        ("file://u@h/a", "`file` allows no user"),
        ("file:a", "`file` allows no opaque part"),
        ("file://h", "the path is missing, which `file` needs"),
        ("nntp://h/a?b", "`nntp` allows no query"),
        ("wss://h/#f", "`wss` allows no fragment"),
        ("pop://h/a", "`pop` allows no path"),
        ("ipp://u@h", "`ipp` allows no user"),
        ("tel:", "the opaque part is missing, which `tel` needs"),
        ("data:text/plain", "`data` needs a `,` in the path"),
        ("urn:a", "`urn` needs a path of a namespace"),
        ("urn:ab:c?d", "`urn` allows a query only in the form"),
        ("nntp://h/a/b", "`nntp` and `nntps` need a group in the path"),
        ("http://h:65536", "the port is above 65535"),
        ("localhost:8080", "the scheme is not in the registry"),
        ("/a", "the scheme is missing"),
    ];
    for (text, message) in cases {
        let error = Registry::KNOWN.check(parse(text)).unwrap_err().to_string();
        assert!(error.starts_with(message), "{text}: {error}");
    }
}

#[test]
fn every_part_can_be_forbidden_or_required() {
    let (full, bare) = (parse("s://u;a:p@h:1/x;b?q#f"), parse(""));
    for part in [Scheme, User, UserParams, Password, Host, Port, Path, PathParams, Query, Fragment]
    {
        let [forbidding, requiring] =
            [Forbidden, Required].map(|rule| Syntax::IP_BASED.with(part, rule));
        assert_eq!(kind(forbidding.check(full)), ErrorKind::ForbiddenComponent);
        assert!(forbidding.check(bare).is_ok() && requiring.check(full).is_ok());
        let error = requiring.with_relative(part != Scheme).check(if part == Scheme {
            bare
        } else {
            parse("s:")
        });
        assert_eq!(error.unwrap_err().component(), Some(part));
    }
}

#[test]
fn the_starting_points_of_neturl() {
    assert!(Syntax::EMPTY.is_consistent() && Syntax::IP_BASED.is_consistent());
    assert!(Syntax::EMPTY.with_relative(true).check(parse("")).is_ok());
    assert_eq!(kind(Syntax::EMPTY.check(parse("s:"))), ErrorKind::ForbiddenComponent);
    assert_eq!(kind(Syntax::IP_BASED.check(parse("s:opaque"))), ErrorKind::ForbiddenComponent);
    assert_eq!(kind(Syntax::IP_BASED.check(parse("s://h/é"))), ErrorKind::NonAscii);
    assert!(Syntax::IP_BASED.with_non_ascii(true).check(parse("s://h/é")).is_ok());

    let host = Syntax::EMPTY.with(Host, Required);
    assert!(host.is_consistent() && host.with(Port, Allowed).is_consistent());
    assert!(!host.with(Password, Allowed).is_consistent());
    assert!(!Syntax::EMPTY.with(Port, Allowed).is_consistent());
    assert!(!Syntax::EMPTY.with(User, Allowed).is_consistent());
    assert!(!host.named("s").with(Opaque, Allowed).is_consistent());
}

#[test]
fn a_weakened_syntax_takes_relative_references() {
    let ftp = Registry::KNOWN.get("FTP").unwrap();
    assert_eq!(kind(ftp.check(parse("../a"))), ErrorKind::MissingScheme);
    assert!(ftp.weakened().check(parse("../a")).is_ok());
    let ws = Registry::KNOWN.get("ws").unwrap();
    assert_eq!(kind(ws.weakened().check(parse("a#b"))), ErrorKind::ForbiddenComponent);
    assert_eq!(kind(ftp.weakened().check(parse("http://a"))), ErrorKind::WrongScheme);
    let either = ftp.with_relative(true);
    assert!(either.check(parse("a")).is_ok() && either.check(parse("ftp:/a")).is_err());
}

const APP: Syntax = Syntax::IP_BASED
    .named("app")
    .with_default_port(7)
    .with_predicate(|uri| uri.path().starts_with("/v1"));

#[test]
fn a_second_predicate_replaces_the_first() {
    let images = APP.with_predicate(|uri| uri.path().ends_with(".png"));
    assert!(images.check(parse("app://h/v2/a.png")).is_ok());
    assert_eq!(kind(images.check(parse("app://h/v1/a.txt"))), ErrorKind::Rejected);
}

#[test]
fn users_extend_and_override_the_registry() {
    const LOOSE_HTTP: Syntax = Syntax::IP_BASED.named("http");
    const REGISTRY: Registry<'_> = Registry::KNOWN.extend(&[APP, LOOSE_HTTP]);
    assert!(
        REGISTRY.check(parse("app://h/v1")).is_ok() && REGISTRY.check(parse("http:/a")).is_ok()
    );
    assert!(REGISTRY.check(parse("tel:1")).is_ok() && Registry::new(&[APP]).get("tel").is_none());
    let error = REGISTRY.check(parse("app://h/v2")).unwrap_err();
    assert_eq!(error.to_string(), "the predicate of the `app` syntax rejects the URI");
}

#[cfg(feature = "alloc")]
#[test]
fn building_and_resolving_can_be_checked() {
    let base = parse("app://H:7/v1/a");
    assert_eq!(APP.check(base.resolve("b").unwrap()).unwrap(), "app://H:7/v1/b");
    assert_eq!(kind(base.resolve("/b").and_then(|uri| APP.check(uri))), ErrorKind::Rejected);
    let built = base.to_builder().scheme("tel").build();
    assert_eq!(
        kind(built.and_then(|uri| Registry::KNOWN.check(uri))),
        ErrorKind::ForbiddenComponent
    );
    assert_eq!(APP.normalize(base), "app://h/v1/a");
}

#[cfg(feature = "alloc")]
#[test]
fn a_syntax_of_ones_own_adds_to_what_is_known() {
    use const_uri::Uri;

    assert_eq!(Syntax::IP_BASED.normalize(Uri::parse("http://h:80").unwrap()), "http://h/");
    assert_eq!(
        Syntax::IP_BASED.with_default_port(1).normalize(Uri::parse("http://h:1").unwrap()),
        "http://h/"
    );
    assert_eq!(
        Syntax::EMPTY.named("data").normalize(Uri::parse("data:,a/../b").unwrap()),
        "data:,a/../b"
    );
}
