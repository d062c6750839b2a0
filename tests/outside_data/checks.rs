//! Checks that the macros do not reject real URLs, or warn about them.

#![cfg(all(feature = "macros", feature = "whatwg", feature = "idna", feature = "std"))]

use const_uri::whatwg::Url;
use const_uri::{Uri, UriBuf};

use super::read;
use crate::common::constants::{url_constant_equals_parsed, url_warning};

#[test]
#[ignore = "needs CONST_URI_DATA"]
fn real_urls_get_an_error_or_a_warning_only_if_they_are_broken() {
    let (web, links) = (read("corpora/web.txt"), read("corpora/links.tsv"));
    let mut texts = Vec::from_iter(web.lines().map(String::from));
    for line in links.lines() {
        let (page, link) = line.split_once('\t').unwrap();
        texts.push(link.into());
        texts.extend(Url::parse(page).unwrap().join(link).map(String::from));
    }
    assert!(texts.len() > 80_000);

    for text in &texts {
        // One line has no host, and in some others a quotation mark from a CSV file precedes the
        // host.
        let is_broken = text == "https://" || text.starts_with("https://\"");
        if Uri::parse(text).is_ok() {
            assert_eq!(UriBuf::parse_checked(text).is_err(), is_broken, "{text}");
            url_constant_equals_parsed(text);
        }
        if Url::parse(text).is_ok() {
            assert_eq!(url_warning(text).is_some(), is_broken, "{text}");
        }
    }
}
