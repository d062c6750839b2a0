//! Constants inside a literal.

#![cfg(feature = "macros")]
#![forbid(unsafe_code)]

use const_uri::{Iri, IriRef, Uri, UriRef, iri, iri_ref, uri, uri_ref};

#[test]
fn constants_are_pieces_of_a_literal() {
    const REPO: &str = "acme/shop";
    const VERSION: &str = env!("CARGO_PKG_VERSION");
    const PORT: u16 = 8443;
    const ARCHIVE: Uri = uri!("https://example.com:{PORT}/{REPO}/releases/v{VERSION}/shop.tar.gz");
    const PATH: &str = ARCHIVE.path();
    assert_eq!(PATH, ["/acme/shop/releases/v", VERSION, "/shop.tar.gz"].concat());
    assert_eq!(ARCHIVE.port(), Some("8443"));
}

#[test]
fn a_namespace_whatever_it_ends_in() {
    const RDFS: Iri = iri!("http://www.w3.org/2000/01/rdf-schema#");
    const TERMS: Iri = iri!("http://example.org/obo/XY_");
    assert_eq!(iri!("{RDFS}label"), "http://www.w3.org/2000/01/rdf-schema#label");
    assert_eq!(iri!("{TERMS}0001234"), "http://example.org/obo/XY_0001234");
}

#[test]
fn a_path_to_a_constant_and_a_suffix_with_a_constant() {
    mod config {
        pub const VERSION: u8 = 2;
    }
    struct Client;
    impl Client {
        const BASE: Uri<'static> = uri!("https://example.com/api?key=k");
        const USERS: Uri<'static> = uri!(Self::BASE, "v{config::VERSION}/users");
    }
    assert_eq!(Client::USERS, "https://example.com/api/v2/users?key=k");
}

const NAME: &str = "a";

#[test]
fn a_constant_is_a_string_any_integer_or_a_uri_of_any_kind() {
    const ZERO: usize = 0;
    const LEAST: i128 = i128::MIN;
    const MOST: u128 = u128::MAX;
    const EMPTY: &str = "";
    const TAIL: UriRef = uri_ref!("b?c");
    const WIDE: &IriRef = &iri_ref!("#é");
    static SHARED: i8 = -7;
    assert_eq!(
        uri_ref!("{ZERO}/{LEAST}/{MOST}/{SHARED}/{u8::MAX}"),
        *format!("0/{LEAST}/{MOST}/-7/255")
    );
    assert_eq!(iri_ref!("{EMPTY}{self::NAME}/{TAIL}{WIDE}").fragment(), Some("é"));
    assert_eq!(uri_ref!("{EMPTY}"), "");
    assert_eq!(uri!("htps://{crate::macros::pieces::NAME}", generic).host(), Some("a"));
}

#[cfg(feature = "alloc")]
#[test]
fn an_owned_constant_is_a_piece_too() {
    const OWNED: const_uri::UriBuf = const_uri::UriBuf::from_static(uri!("s:a"));
    assert_eq!(uri!("{OWNED}b"), "s:ab");
}

#[test]
fn a_base_and_a_reference_may_have_constants() {
    assert_eq!(uri!("../{NAME}", base = "https://{NAME}.example/b/c"), "https://a.example/a");
    assert_eq!(
        uri!("https://{NAME}.example?k", "{NAME}?{NAME}#{NAME}"),
        "https://a.example/a?k&a#a"
    );
}

#[test]
fn a_constant_may_be_associated_or_come_through_a_macro() {
    trait Service {
        const HOST: &str;
        const PORT: u16 = 8443;
        const HOME: Uri<'static> = uri!("https://{Self::HOST}:{Self::PORT}/");
    }
    struct Shop;
    impl Service for Shop {
        const HOST: &str = "shop.example";
    }
    const fn page<S: Service>() -> Uri<'static> {
        uri!("{S::HOME}{S::HOST}/{S::HOST}/{S::HOST}/{S::HOST}/{NAME}")
    }
    macro_rules! endpoint {
        ($text:literal) => {
            uri!(Shop::HOME, $text)
        };
    }
    assert_eq!(Shop::HOME.port(), Some("8443"));
    assert_eq!(page::<Shop>().path(), "/shop.example/shop.example/shop.example/shop.example/a");
    assert_eq!(endpoint!("v{Shop::PORT}/{NAME}"), "https://shop.example:8443/v8443/a");
}

#[test]
fn constants_that_are_meant_to_build_a_host() {
    const ENV: &str = "staging";
    const TLD: &str = "org";
    const N: u8 = 3;
    const PATH: &str = "/a";
    const SITE: Uri = uri!("https://example.com");
    let hosts = [
        (uri!("https://api-{ENV}.example.{TLD}{PATH}"), "api-staging.example.org"),
        (uri!("http://node{N}:80"), "node3"),
        (uri!("http://10.0.0.{N}"), "10.0.0.3"),
        (uri!("http://10.0.0.1{N}"), "10.0.0.13"),
        (uri!("{SITE}:8443/a"), "example.com"),
        (uri!("{SITE}.au"), "example.com.au"),
        (uri!("https://api.eu{N}.example.com"), "api.eu3.example.com"),
        (uri!("https://www.shop{ENV}.example.com"), "www.shopstaging.example.com"),
        (uri!("http://db.shop-{ENV}"), "db.shop-staging"),
        (uri!("http://db.{ENV}-eu"), "db.staging-eu"),
        (uri!("{SITE}munity", generic), "example.community"),
    ];
    for (uri, host) in hosts {
        assert_eq!(uri.host(), Some(host));
    }
}

#[test]
fn a_const_generic_is_a_constant_too() {
    struct Api<const V: u8>;
    impl<const V: u8> Api<V> {
        const BASE: Uri<'static> = uri!("https://example.com/v{V}");
        const MIRROR: Uri<'static> = uri!(if V < 2 { "s:old" } else { "s:new" });
    }
    assert_eq!(Api::<2>::BASE, "https://example.com/v2");
    assert_eq!(Api::<2>::MIRROR, "s:new");
}
