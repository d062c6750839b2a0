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
