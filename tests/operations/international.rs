//! International names, IRI mapping and the tests for hosts.

#![cfg(feature = "idna")]

use crate::common::{for_all, generate, kind, properties};
use const_uri::{ErrorKind, Iri, Uri, host};

#[test]
fn the_punycode_examples_of_node_uri() {
    for same in ["a.b.c.d.e.fg", "2001:db8:85a3:8d3:1319:8a2e:370:7348", "127.0.0.1", "[::A]"] {
        assert_eq!(host::to_ascii(same).unwrap(), same);
        assert_eq!(host::to_unicode(same).unwrap(), same);
    }
    for name in ["中文.com", "xn--fiq228c.com"] {
        assert_eq!(host::to_ascii(name).unwrap(), "xn--fiq228c.com");
        assert_eq!(host::to_unicode(name).unwrap(), "中文.com");
    }
    for bad in ["xn--iñvalid.com", ""] {
        assert!(host::to_ascii(bad).is_err() && host::to_unicode(bad).is_err());
    }
}

#[test]
fn mapping_never_lets_a_delimiter_or_an_unsafe_character_in() {
    for character in (0..0x7F).map(char::from).filter(|&c| {
        Uri::parse(&format!("s://a{c}b")).map_or(true, |uri| uri.host().unwrap().len() < 3)
    }) {
        assert!(host::to_ascii(&format!("é{character}b")).is_err(), "{character:?}");
        // The full-width form, which UTS 46 maps to ASCII.
        let wide =
            char::from_u32(0xFEE0 + u32::from(character)).filter(|_| character.is_ascii_graphic());
        assert!(
            wide.is_none_or(|wide| host::to_ascii(&format!("a{wide}b")).is_err()),
            "{character:?}"
        );
    }
    assert_eq!(kind(host::to_ascii("a..é")), ErrorKind::EmptyLabel);
    assert_eq!(kind(host::to_ascii(&"é".repeat(64))), ErrorKind::NameTooLong);
}

#[test]
fn iris_map_to_uris() {
    let map = |text| Iri::parse(text).unwrap().to_uri();
    assert_eq!(
        map("s://é:é@Bücher.example:1/é%2f?é#é").unwrap(),
        "s://%C3%A9:%C3%A9@xn--bcher-kva.example:1/%C3%A9%2f?%C3%A9#%C3%A9"
    );
    assert_eq!(map("s://KEEP.%41/").unwrap(), "s://KEEP.%41/");
    assert_eq!(map("s://é.b%C3%BCcher/").unwrap(), "s://xn--9ca.xn--bcher-kva/");
    assert!(map("s://１２７.０.０.１/").unwrap().typed_host().unwrap().ip().unwrap().is_loopback());
    for host in ["é%2Fevil", "é%40evil", "%3A%3A1%25é", "a℀b"] {
        assert_eq!(Iri::parse(&format!("s://{host}/")).unwrap().to_uri().unwrap_err().offset(), 4);
    }
}

#[test]
fn uris_map_to_iris_as_in_rfc_3987_section_3_2() {
    let map = |text| Uri::parse(text).unwrap().to_iri();
    assert_eq!(map("http://www.example.org/D%C3%BCrst"), "http://www.example.org/Dürst");
    for same in [
        "http://www.example.org/D%FCrst",
        "http://xn--99zt52a.example.org/%e2%80%ae",
        "s:%2F%25%00%C2%85%C0%AF%ED%A0%80",
        "s://[::1%25%C3%A9]",
    ] {
        assert_eq!(map(same), same);
    }
}

#[test]
fn the_domain_examples_of_node_uri() {
    use host::strict;
    for label in ["a", "1a3", "1-3", "1-y"] {
        assert!(host::is_domain_label(label) && strict::is_domain_label(label));
    }
    for label in ["", &"a".repeat(64), "-a", "a-", "a.b"] {
        assert!(!host::is_domain_label(label) && !strict::is_domain_label(label));
    }
    for label in ["A", "la--bel", "my_host"] {
        assert!(host::is_domain_label(label) && !strict::is_domain_label(label));
    }

    let long = ["a", "b", "c", "d"].map(|letter| letter.repeat(63)).join(".");
    for name in ["a.b", "a.b.", "中文.com", "xn--fiq228c.com", "www.中文.com", &long[..253]] {
        assert!(host::is_domain(name) && strict::is_domain(name), "{name}");
    }
    for name in
        ["", ".", "www.xn--hf.com", &format!("{long}."), "xn--'-6xd.com", "1.2.3.4", "::1", "a.0x1"]
    {
        assert!(!host::is_domain(name) && !strict::is_domain(name), "{name}");
    }
    for name in ["a", "a.a", "a.b.a", "中文.xn--fiq228c.com", "r2---sn-abc.example.com"] {
        assert!(host::is_domain(name) && !strict::is_domain(name), "{name}");
    }
    // node-uri takes 255 characters, which no DNS message can carry.
    assert!(!host::is_domain(&long));
}

#[test]
fn the_address_examples_of_node_uri() {
    assert!(host::is_ip("23.71.254.72") && host::is_ip("1:2:3:4::6:7:8"));
    assert!(
        !host::is_ip("") && !host::is_ip("100..100.100.100.") && !host::is_ip("3ffe:b00::1::a")
    );
    assert!(host::is_ipv4("8.8.8.8") && !host::is_ipv4("1:2::8"));
    assert!(
        host::is_ipv6("2001:0000:1234:0000:0000:C1C0:ABCD:0876")
            && !host::is_ipv6("212.58.241.131")
    );
}

#[test]
fn mapping_between_iri_and_uri_keeps_the_meaning() {
    for_all(5000, generate::any_text(), |text| properties::mapping(&text));
}
