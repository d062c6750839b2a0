//! Tests of the module `quirks`. outside_data.rs also runs the web platform tests on it.

use url::{Url, quirks};

use crate::seeded::{self, STARTS, for_each_case};

pub const PROPERTIES: [&str; 10] = [
    "href", "protocol", "username", "password", "host", "hostname", "port", "pathname", "search",
    "hash",
];

/// Defines `get` and `set` by the name of a property, for one of the two crates.
macro_rules! by_name {
    ($module:ident, $krate:ident) => {
        pub mod $module {
            use $krate::{Url, quirks};

            pub fn get(url: &Url, property: &str) -> String {
                let text = match property {
                    "origin" => return quirks::origin(url),
                    "href" => quirks::href(url),
                    "protocol" => quirks::protocol(url),
                    "username" => quirks::username(url),
                    "password" => quirks::password(url),
                    "host" => quirks::host(url),
                    "hostname" => quirks::hostname(url),
                    "port" => quirks::port(url),
                    "pathname" => quirks::pathname(url),
                    "search" => quirks::search(url),
                    "hash" => quirks::hash(url),
                    _ => panic!("{property} is not a property"),
                };
                text.to_owned()
            }

            /// Returns whether the value was accepted.
            pub fn set(url: &mut Url, property: &str, value: &str) -> bool {
                match property {
                    "href" => return quirks::set_href(url, value).is_ok(),
                    "protocol" => return quirks::set_protocol(url, value).is_ok(),
                    "username" => return quirks::set_username(url, value).is_ok(),
                    "password" => return quirks::set_password(url, value).is_ok(),
                    "host" => return quirks::set_host(url, value).is_ok(),
                    "hostname" => return quirks::set_hostname(url, value).is_ok(),
                    "port" => return quirks::set_port(url, value).is_ok(),
                    "pathname" => quirks::set_pathname(url, value),
                    "search" => quirks::set_search(url, value),
                    "hash" => quirks::set_hash(url, value),
                    _ => panic!("{property} is not a property"),
                }
                true
            }
        }
    };
}
by_name!(ours, url);
by_name!(theirs, real_url);

#[test]
fn a_setter_keeps_the_url_whole_and_does_what_the_url_crate_does() {
    for_each_case(40_000, |dice| {
        let start = dice.pick(STARTS);
        let property = dice.pick(&PROPERTIES[1..]);
        let value = seeded::argument(dice);
        let context = format!("{property} = {value:?} on {start}");
        let mut url = Url::parse(start).unwrap();
        let is_accepted = ours::set(&mut url, property, &value);
        url.check_invariants().expect(&context);
        assert!(is_accepted || url.as_str() == start, "{context}");

        // Compare with the url crate only where it follows the standard. It departs from it for
        // files, URLs without a host, drives and tabs. It also rejects `xn--a`, and takes `:1` for
        // an empty host.
        let has_server = start.contains("://") && !start.contains(":///") && url.scheme() != "file";
        let is_doubtful = ["\t", "\n", "C|", "C:", "B:", "B|", "a:", "a|", "xn--", "file"]
            .iter()
            .any(|it| value.contains(it));
        if has_server && url.has_host() && !is_doubtful && !value.starts_with(':') {
            let mut real = real_url::Url::parse(start).unwrap();
            assert_eq!(is_accepted, theirs::set(&mut real, property, &value), "{context}");
            for name in PROPERTIES.into_iter().chain(["origin"]) {
                assert_eq!(ours::get(&url, name), theirs::get(&real, name), "{context}");
            }
        }
    });
}

#[test]
fn a_domain_name_converts_in_both_directions() {
    for (text, ascii, unicode) in [
        ("Bücher.example", "xn--bcher-kva.example", "bücher.example"),
        ("XN--BCHER-KVA.example", "xn--bcher-kva.example", "bücher.example"),
        ("127.1", "", ""),
        ("[::1]", "", ""),
        ("a b", "", ""),
    ] {
        assert_eq!(
            [quirks::domain_to_ascii(text), quirks::domain_to_unicode(text)],
            [ascii, unicode]
        );
        assert_eq!(real_url::quirks::domain_to_unicode(text), unicode);
    }
    assert_eq!(quirks::domain_to_unicode("xn--a.example"), "xn--a.example");
}
