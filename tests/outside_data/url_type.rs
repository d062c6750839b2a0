//! `whatwg::Url` on the web platform tests.

#![cfg(all(feature = "whatwg", feature = "idna"))]

use const_uri::whatwg::{Position, Url};
use serde_json::Value;

use super::read;

/// A property of the standard's class `URL`.
fn property(url: &Url, name: &str) -> Option<String> {
    let led = |lead: &str, text: Option<&str>| match text {
        None | Some("") => String::new(),
        Some(text) => format!("{lead}{text}"),
    };
    Some(match name {
        "href" => url.to_string(),
        "origin" => url.origin().ascii_serialization(),
        "protocol" => format!("{}:", url.scheme()),
        "username" => url.username().into(),
        "password" => url.password().unwrap_or("").into(),
        "host" => url[Position::BeforeHost..Position::AfterPort].into(),
        "hostname" => url.host().map_or(String::new(), |host| host.to_string()),
        "port" => url.port().map_or(String::new(), |port| port.to_string()),
        "pathname" => url.path().into(),
        "search" => led("?", url.query()),
        "hash" => led("#", url.fragment()),
        _ => return None,
    })
}

fn assert_has(url: &Url, expected: &Value, case: &Value) {
    url.check_invariants().unwrap();
    for (name, value) in expected.as_object().unwrap() {
        if let Some(own) = property(url, name) {
            assert_eq!(own, *value, "{name} in {case}");
        }
    }
}

#[test]
#[ignore = "needs outside data"]
fn every_input_gives_the_browsers_text_and_components() {
    let cases: Vec<Value> = serde_json::from_str(&read("suites/wpt/urltestdata.json")).unwrap();
    let cases: Vec<_> = cases.iter().filter(|case| case.is_object()).collect();
    assert_eq!(cases.len(), 891);
    for case in cases {
        let base = case["base"].as_str().map(|base| Url::parse(base).unwrap());
        let outcome = Url::options().base_url(base.as_ref()).parse(case["input"].as_str().unwrap());
        assert_eq!(outcome.is_err(), case["failure"] == true, "{case}");
        outcome.iter().for_each(|url| assert_has(url, case, case));
    }
}

/// Sets a property through the corresponding setter of `Url`. Returns `None` if that setter cannot
/// express the edit, such as a host together with a port, or a value of which a browser uses only
/// the start.
fn set(url: &mut Url, name: &str, text: &str) -> Option<()> {
    let without = |lead: char| (!text.is_empty()).then(|| text.strip_prefix(lead).unwrap_or(text));
    let after_literal = text.rsplit(']').next().unwrap_or(text);
    let is_only_a_host = !text.contains(['/', '?', '#', '\\']) && !after_literal.contains(':');
    match name {
        "href" => *url = Url::parse(text).ok()?,
        "protocol" if !text.trim_end_matches(':').contains(':') => _ = url.set_scheme(text),
        "username" => _ = url.set_username(text),
        "password" => _ = url.set_password(Some(text)),
        "host" | "hostname" if is_only_a_host => _ = url.set_host(Some(text)),
        "port" if text.is_empty() => _ = url.set_port(None),
        "port" if !text.starts_with('+') => _ = url.set_port(Some(text.parse().ok()?)),
        // A browser ignores this setter for an opaque path, while the url crate applies it.
        "pathname" if !url.cannot_be_a_base() => url.set_path(text),
        "search" => url.set_query(without('?')),
        "hash" => url.set_fragment(without('#')),
        _ => return None,
    }
    Some(())
}

#[test]
#[ignore = "needs outside data"]
fn every_edit_that_a_setter_can_make_gives_the_browsers_result() {
    let all: Value = serde_json::from_str(&read("suites/wpt/setters_tests.json")).unwrap();
    let mut made = 0;
    for (name, cases) in all.as_object().unwrap().iter().filter(|(name, _)| *name != "comment") {
        for case in cases.as_array().unwrap() {
            let mut url = Url::parse(case["href"].as_str().unwrap()).unwrap();
            if set(&mut url, name, case["new_value"].as_str().unwrap()).is_some() {
                assert_has(&url, &case["expected"], case);
                made += 1;
            }
        }
    }
    assert_eq!(made, 208);
}
