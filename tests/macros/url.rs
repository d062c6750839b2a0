//! `url!` in the forms of `uri!`, and a `Url` as a base.

#![cfg(all(feature = "macros", feature = "whatwg", feature = "idna", feature = "std"))]
#![forbid(unsafe_code)]
#![deny(warnings)]

use const_uri::whatwg::{Url, url};
use const_uri::{Uri, format_uri, format_uri_ref, iri, uri, write_uri};
use proptest::prelude::any;

use crate::common::constants::{any_url_is_a_base, url_constant_equals_parsed, url_text};
use crate::common::{Dice, for_all, generate};

#[test]
fn a_build_variable_with_a_default() {
    const API: Url = url!(match option_env!("SHOP_API") {
        Some(text) => text,
        None => "https://API.example.com:443",
    });
    assert_eq!(API, Url::parse("https://api.example.com/").unwrap());
    let named = url!(concat!("https://example.com/", env!("CARGO_PKG_NAME")));
    assert_eq!(named.path(), concat!("/", env!("CARGO_PKG_NAME")));
}

#[test]
fn a_url_is_a_base_and_a_piece() {
    const VERSION: u8 = 2;
    const API: Url = url!("https://example.com/api");
    static USERS: Url = url!(API, "v{VERSION}/users?active=1");
    assert_eq!(USERS.as_str(), "https://example.com/api/v2/users?active=1");
    assert_eq!(url!("../logo.png", base = USERS).as_str(), "https://example.com/api/logo.png");
    assert_eq!(uri!(API, "users"), "https://example.com/api/users");
    assert_eq!(iri!(&API, "é"), "https://example.com/api/é");
    assert_eq!(uri!("{API}/users"), "https://example.com/api/users");
    assert_eq!(url!(API), API);
}

#[test]
fn any_uri_constant_becomes_a_url() {
    const PORT: u16 = 8080;
    const LOCAL: Url = url!(uri!("http://localhost:{PORT}"));
    assert_eq!(LOCAL.as_str(), "http://localhost:8080/");
    assert_eq!(url!("https://a/b/../c", normalize).as_str(), "https://a/c");
    assert_eq!(url!("é", base = "https://bücher.example").path(), "/%C3%A9");
    assert_eq!(url!(concat!("htps://", "A"), generic).as_str(), "htps://A");
}

#[test]
fn the_conversion_makes_the_ordinary_changes() {
    macro_rules! converts {
        ($($text:literal => $expected:literal,)*) => {$(
            assert_eq!(url!(concat!($text)).as_str(), $expected);
        )*};
    }
    converts! {
        "HTTPS://Me@Example.com:443?q='A'#'" => "https://Me@example.com/?q=%27A%27#'",
        "http://[2001:DB8::1]:80" => "http://[2001:db8::1]/",
        "FILE://Server/Share" => "file://server/Share",
        "Redis://:pw@Cache:6379?'" => "redis://:pw@Cache:6379?'",
        "mailto:Me@Example.com" => "mailto:Me@Example.com",
        "s:/.//a" => "s:/.//a",
    }
}

#[test]
fn a_constant_lives_as_long_as_the_program() {
    const API: Url = url!(concat!("HTTPS://", "example.com"));
    let texts: [&'static str; 2] = [API.as_str(), url!(API, "users").as_str()];
    assert_eq!(texts, ["https://example.com/", "https://example.com/users"]);
}

#[test]
fn associated_constants_and_const_generics() {
    const ROOT: Url = url!("https://example.com/");
    struct Api<const VERSION: u8, const PORT: u16>;
    impl<const VERSION: u8, const PORT: u16> Api<VERSION, PORT> {
        const BASE: Uri<'static> = uri!("https://Example.com:{PORT}");
        const USERS: Url = url!(Self::BASE, "v{VERSION}/users");

        fn texts() -> [&'static str; 3] {
            [
                url!(ROOT, "v{VERSION}").as_str(),
                url!(uri!("http://localhost:{PORT}")).as_str(),
                // A single literal keeps its braces.
                url!("http://a/{PORT}").as_str(),
            ]
        }
    }
    assert_eq!(Api::<2, 443>::USERS.as_str(), "https://example.com/v2/users");
    let expected = ["https://example.com/v3", "http://localhost/", "http://a/%7BPORT%7D"];
    assert_eq!(Api::<3, 80>::texts(), expected);
}

#[test]
fn braces_that_name_no_constant_get_no_warning() {
    struct Id;
    use Id as ID;
    #[allow(clippy::upper_case_acronyms)]
    enum KEY {}
    fn tile<T>(_: T) -> Url {
        url!("https://{s}.tiles.example/{z}/{None}?{T}&{ID}&{KEY}&{OTHER}")
    }
    let _: (ID, Option<KEY>) = (ID, None);
    assert_eq!(tile(0).query(), Some("{T}&{ID}&{KEY}&{OTHER}"));
}

#[test]
fn generic_silences_the_warnings() {
    const VERSION: u8 = 2;
    assert_eq!(url!("htps://example.com", generic).scheme(), "htps");
    assert_eq!(url!("s:v{VERSION}", generic).path(), "v{VERSION}");
    assert_eq!(url!(uri!("s:v{VERSION}")).path(), "v2");
}

#[test]
fn a_converted_constant_is_what_parsing_gives() {
    for_all(30_000, any::<[u8; 16]>(), |bytes| {
        let text = url_text(&mut Dice(&bytes));
        let Some(ours) = url_constant_equals_parsed(&text) else { return };
        // The url crate checks `xn--` labels, and departs from the standard for files.
        if !ours.contains("xn--a") && !ours.starts_with("file:") {
            assert_eq!(ours, ::url::Url::parse(&text).unwrap().as_str());
        }
    });
    for_all(5_000, generate::iri(), |text| drop(url_constant_equals_parsed(&text)));
}

#[test]
fn every_url_is_a_base_at_run_time() {
    let base = Url::parse("https://example.com/v1?ids[]=1").unwrap();
    let expected = "https://example.com/v1/users?ids%5B%5D=1";
    assert_eq!(format_uri!(base, "users").unwrap(), expected);
    assert_eq!(format_uri_ref!(&&base, "users").unwrap(), expected);
    let shared = std::sync::LazyLock::new(|| std::sync::Arc::new(base.clone()));
    assert_eq!(format_uri!(shared, "users").unwrap(), expected);
    let mut buffer = [0; 64];
    assert_eq!(write_uri!(&mut buffer, base, "users").unwrap(), expected);

    let tiles = url!("https://{s}.example/100%|#a#b");
    assert_eq!(format_uri!(tiles, "{}", 7).unwrap(), "https://%7Bs%7D.example/100%25%7C/7#a%23b");

    for_all(5_000, (any::<[u8; 16]>(), generate::soup()), |(bytes, end)| {
        any_url_is_a_base(&(url_text(&mut Dice(&bytes)) + &end));
    });
}

#[test]
#[expect(deprecated)]
fn a_literal_with_a_typo_keeps_its_value() {
    const VERSION: u8 = 2;
    assert_eq!(url!("htps://example.com").scheme(), "htps");
    assert_eq!(url!("https://https://example.com/").host_str(), Some("https"));
    assert_eq!(url!("https://example,com/").host_str(), Some("example,com"));
    assert_eq!(url!("http://192.168.001.010/").host_str(), Some("192.168.1.8"));
    assert_eq!(url!("https://example.com/v{VERSION}").path(), "/v%7BVERSION%7D");
    assert_eq!(uri!("s:{VERSION}"), "s:2");
}
