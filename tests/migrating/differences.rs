//! Examples of how a `Uri` differs from the types of other libraries. url_rows.rs tests what they
//! have in common.

#![cfg(all(feature = "macros", feature = "idna", feature = "std"))]

use std::net::{Ipv6Addr, ToSocketAddrs};

use const_uri::percent::{self, Set};
use const_uri::{Builder, Component, Host, Level, Parts, Uri, UriBuf, UriRef, host, path, uri};
use url::{Position, Url};

const FULL: &str = "https://me:pw@example.com:8443/a/b%20c?k=v+w&x#f";

fn both(text: &str) -> (Url, Uri<'_>) {
    (Url::parse(text).unwrap(), Uri::parse(text).unwrap())
}

/// Applies an edit to `text` with the url crate and with our builder, and returns both results. If
/// ours fails, its result is `ERROR`.
fn edit<R>(
    text: &str,
    theirs: impl Fn(&mut Url) -> R,
    ours: impl Fn(Builder) -> Builder,
) -> [String; 2] {
    let (mut url, uri) = both(text);
    theirs(&mut url);
    [url.into(), ours(uri.to_builder()).build().map_or("ERROR".into(), String::from)]
}

#[test]
fn url_parsing_joining_and_origins() {
    let text = r" HTTP://É.example:80\a/../b c?d[]";
    assert_eq!(Url::parse(text).unwrap().as_str(), "http://xn--9ca.example/b%20c?d[]");
    assert_eq!(UriBuf::parse_web(text).unwrap(), "http://xn--9ca.example/b%20c?d%5B%5D");
    assert_eq!(uri!("HTTP://h", normalize), Url::parse("HTTP://h").unwrap().as_str());

    let (url, uri) = both(FULL);
    assert_eq!(uri.resolve_web(r"..\d e").unwrap(), url.join(r"..\d e").unwrap().as_str());
    assert_eq!(uri.resolve("../d").unwrap(), url.join("../d").unwrap().as_str());
    let (near, far) = (url.join("d").unwrap(), both("s:a"));
    assert_eq!(uri.relativize(both(near.as_str()).1), url.make_relative(&near).unwrap());
    assert!(url.make_relative(&far.0).is_none() && uri.relativize(far.1) == "s:a");

    assert_eq!(uri.origin().unwrap(), url.origin().ascii_serialization());
    for (text, theirs, ours) in
        [("data:,a", false, false), ("s://h", false, true), ("blob:https://h", true, false)]
    {
        let (url, uri) = both(text);
        assert_eq!((url.origin() == url.origin(), uri.same_origin(uri)), (theirs, ours));
    }
}

#[test]
fn url_accessors() {
    let (url, uri) = both(FULL);
    assert_eq!((url.scheme(), url.path(), url.query()), (uri.scheme(), uri.path(), uri.query()));
    assert_eq!((url.fragment(), url.password()), (uri.fragment(), uri.password()));
    assert_eq!((Some(url.authority()), Some(url.username())), (uri.authority(), uri.user()));
    assert_eq!((url.host_str(), url.domain().map(Host::Name)), (uri.host(), uri.typed_host()));
    assert_eq!(
        (Ok(url.port()), Ok(url.port_or_known_default())),
        (uri.port_u16(), uri.port_or_default())
    );
    assert!(
        url.path_segments().unwrap().eq(["a", "b%20c"]) && uri.path_segments().eq(["a", "b c"])
    );
    assert!(url.query_pairs().eq(uri.query_pairs().decoded_lossy()));
    assert_eq!(&url[Position::BeforePath..Position::AfterQuery], uri.path_and_query());
    assert_eq!(uri.without_fragment(), &url[..Position::AfterQuery]);
    assert_eq!(
        url[Position::BeforeHost..Position::AfterHost],
        FULL[uri.range(Component::Host).unwrap()]
    );

    let (url, uri) = both("HTTP://me:@h:80");
    assert_eq!((url.scheme(), url.path(), url.password(), url.port()), ("http", "/", None, None));
    assert_eq!(
        (uri.scheme(), uri.path(), uri.password(), uri.port()),
        ("HTTP", "", Some(""), Some("80"))
    );
    let (url, uri) = both("mailto:a?b=+");
    assert_eq!(
        (url.authority(), url.username(), uri.authority(), uri.user()),
        ("", "", None, None)
    );
    assert!(url.path_segments().is_none() && uri.path_segments().eq(["a"]));
    assert!(url.query_pairs().next().unwrap().1 == " " && uri.query_values("b").eq(["+"]));
    let (url, uri) = both("file:///a");
    assert_eq!((url.host_str(), uri.host()), (None, Some("")));
    let (url, uri) = both("ssh://[::1]");
    assert_eq!((url.port_or_known_default(), uri.port_or_default()), (None, Ok(Some(22))));
    assert!(
        uri.endpoint()
            .unwrap()
            .to_socket_addrs()
            .unwrap()
            .eq(url.socket_addrs(|| Some(22)).unwrap())
    );
    for (url, uri) in ["mailto:a", "mailto:", "s:?a", "s:/a", "s://h"].map(both) {
        assert_eq!(
            url.cannot_be_a_base(),
            uri.is_opaque() && !uri.path().starts_with('/'),
            "{url}"
        );
    }
}

#[test]
fn url_setters() {
    let (h, loopback) = ("http://h/", Ipv6Addr::LOCALHOST);
    assert_eq!(edit(h, |u| u.set_scheme("ws"), |b| b.scheme("ws")), ["ws://h/"; 2]);
    assert_eq!(edit(h, |u| u.set_scheme("s"), |b| b.scheme("s")), [h, "s://h/"]);
    assert_eq!(edit(h, |u| u.set_host(Some("A")), |b| b.host("A")), ["http://a/", "http://A/"]);
    assert_eq!(
        edit(h, |u| u.set_ip_host(loopback.into()), |b| b.ip(loopback)),
        ["http://[::1]/"; 2]
    );
    assert_eq!(edit(h, |u| u.set_port(Some(80)), |b| b.port(80)), [h, "http://h:80/"]);
    assert_eq!(edit("http://h:1/", |u| u.set_port(None), |b| b.remove(Component::Port)), [h; 2]);
    assert_eq!(
        edit(h, |u| u.set_username("%41"), |b| b.user("%41")),
        ["http://%41@h/", "http://%2541@h/"]
    );
    assert_eq!(edit(h, |u| u.set_password(Some("@")), |b| b.password("@")), ["http://:%40@h/"; 2]);
    assert_eq!(
        edit(h, |u| u.set_fragment(Some("%41")), |b| b.fragment("%41")),
        ["http://h/#%41", "http://h/#%2541"]
    );
    assert_eq!(
        edit(h, |u| u.set_path("/./%41"), |b| b.encoded_path("/./%41")),
        ["http://h/%41", "http://h/./%41"]
    );
    assert_eq!(edit(h, |u| u.set_path("a"), |b| b.path("a")), ["http://h/a", "ERROR"]);
    assert_eq!(
        edit(h, |u| u.set_query(Some("a=%41")), |b| b.encoded_query("a=%41")),
        ["http://h/?a=%41"; 2]
    );
}

#[test]
fn url_segments_and_pairs() {
    type Segments<'a> = url::PathSegmentsMut<'a>;
    let path =
        |path: &str, theirs: &dyn Fn(&mut Segments<'_>), ours: &dyn Fn(Builder) -> Builder| {
            edit(&format!("s://h{path}"), |url| theirs(&mut url.path_segments_mut().unwrap()), ours)
                .map(|text| text.replace("s://h", ""))
        };
    assert_eq!(
        path("/a", &|s| _ = s.extend(["b/c"]), &|b| b.push_segments(["b/c"])),
        ["/a/b%2Fc"; 2]
    );
    assert_eq!(path("/a/", &|s| _ = s.push("b"), &|b| b.push_segment("b")), ["/a//b", "/a/b"]);
    assert_eq!(path("/a", &|s| _ = s.push(".."), &|b| b.push_segment("..")), ["/a", "ERROR"]);
    assert_eq!(path("/a", &|s| _ = s.push(""), &|b| b.trailing_slash(true)), ["/a/"; 2]);
    assert_eq!(path("/a/", &|s| _ = s.push(""), &|b| b.trailing_slash(true)), ["/a//", "/a/"]);
    assert_eq!(path("/a", &|s| _ = s.push(""), &|b| b.push_segment("")), ["/a/", "ERROR"]);
    for old in ["/", "/a", "/a/b", "/a/b/", "/a//"] {
        let count = UriRef::parse(old).unwrap().path_segments().count();
        let [theirs, ours] =
            path(old, &|s| _ = s.pop(), &|b| b.splice_segments(count - 1.., [""; 0]));
        assert_eq!(theirs, ours);
    }
    assert_eq!(path("/a/b/", &|s| _ = s.pop(), &Builder::pop_segment), ["/a/b", "/a"]);
    assert_eq!(path("/a/", &|s| _ = s.pop_if_empty(), &|b| b.trailing_slash(false)), ["/a"; 2]);
    assert_eq!(
        path("/a//", &|s| _ = s.pop_if_empty(), &|b| b.trailing_slash(false)),
        ["/a/", "/a"]
    );

    let theirs = |url: &mut Url| {
        url.query_pairs_mut()
            .append_pair("a", "b c")
            .extend_pairs([("d", "&")])
            .append_key_only("e");
    };
    let ours =
        |builder: Builder| builder.query_pair("a", "b c").query_pairs([("d", "&")]).query_key("e");
    assert_eq!(edit("s:/", theirs, ours), ["s:/?a=b+c&d=%26&e", "s:/?a=b%20c&d=%26&e"]);
    assert_eq!(Url::parse_with_params("s:/", [("d", "&")]).unwrap().query(), Some("d=%26"));
}

#[cfg(unix)]
#[test]
fn url_file_paths() {
    let (url, uri) =
        (Url::from_file_path("/a b").unwrap(), UriBuf::from_file_path("/a b").unwrap());
    assert!(uri == url.as_str() && uri.to_file_path().unwrap() == url.to_file_path().unwrap());
    assert!(Url::from_file_path("a").is_err() && UriBuf::from_file_path("a").is_ok());
    for (url, uri) in ["file:///a?b", "file:///a%2Fb"].map(both) {
        assert!(url.to_file_path().is_ok() && uri.to_file_path().is_err());
    }
}

#[test]
fn http() {
    let both = |text| (http::Uri::from_static(text), UriRef::parse(text).unwrap());
    let (theirs, ours) = both(FULL);
    assert!(theirs == ours.without_fragment().as_str() && uri!("s://h/#f").fragment().is_some());
    assert_eq!((theirs.scheme_str(), theirs.host()), (ours.scheme(), ours.host()));
    assert_eq!(theirs.authority().map(|it| it.as_str()), ours.authority());
    assert_eq!((theirs.path(), theirs.query()), (ours.path(), ours.query()));
    assert_eq!(theirs.path_and_query().unwrap(), ours.path_and_query());
    assert_eq!(
        (theirs.port().unwrap().as_str(), Ok(theirs.port_u16())),
        (ours.port().unwrap(), ours.port_u16())
    );

    let hosts = |text| (both(text).0.host().map(String::from), both(text).1.host());
    assert_eq!([hosts("h"), hosts("//h")], [(Some("h".into()), None), (None, Some("h"))]);
    assert!(
        http::Uri::try_from("/{\"").is_ok()
            && UriRef::parse("/{").or(UriRef::parse("/\"")).is_err()
    );
    let (theirs, ours) = both("http://h:65536");
    assert!(
        (theirs.path(), ours.path()) == ("/", "")
            && theirs.port_u16().is_none()
            && ours.port_u16().is_err()
    );

    let theirs =
        http::Uri::builder().scheme("s").authority("h").path_and_query("/%41").build().unwrap();
    let ours = Uri::builder().scheme("s").authority("h").encoded_path("/%41").build().unwrap();
    assert_eq!(
        http::Uri::from_parts(theirs.into_parts()).unwrap(),
        ours.to_builder().build().unwrap().as_str()
    );
    for (a, b, expected) in [
        ("HTTP://H/a", "http://h/a", (true, true)),
        ("http://h/A", "http://h/a", (false, false)),
        ("http://U@h/", "http://u@h/", (true, false)),
        ("http://h/#a", "http://h/#b", (true, false)),
        ("http://h/%7e", "http://h/%7E", (false, true)),
    ] {
        assert_eq!(
            (both(a).0 == both(b).0, both(a).1.equivalent(both(b).1, Level::Case)),
            expected
        );
    }
}

#[test]
fn the_rows_that_warn_of_the_three_older_libraries() {
    assert_eq!(percent::encode("[::1]", Set::HOST), "%5B%3A%3A1%5D");
    assert_eq!(UriRef::builder().host("[::1]").build().unwrap(), "//[::1]");
    assert!(!host::is_ip("fe80::1%eth0") && host::is_ip("fe80::1"));
    assert!(Uri::parse("a b:c").is_err() && Parts::split("a b:c").scheme == Some("a b"));
    assert!(path::split("/a").eq(["", "a"]) && uri!("s:/a").path_segments().eq(["a"]));
    assert_eq!((path::join(["", ""]), path::join([""])), ("/".into(), "".into()));
}
