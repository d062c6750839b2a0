//! One set of checks, wherever a URL enters a program.

#![cfg(all(feature = "macros", feature = "whatwg", feature = "idna", feature = "std"))]

use const_uri::{ErrorKind, UriBuf, uri};
use proptest::prelude::any;

use crate::common::constants::{all_ways_in_agree, url_text, url_warning};
use crate::common::{Dice, for_all, generate};

/// Typos that a browser accepts, each with the kind of error and a part of the help.
#[rustfmt::skip]
const TYPOS: &[(&str, ErrorKind, &str)] = {
    use ErrorKind::*;
    &[
        ("htps://example.com", MisspelledScheme, "write `https`"),
        ("localhost:8080", HostAsScheme, "start with `http://`"),
        ("example.com:8080/a", HostAsScheme, "start with `http://`"),
        ("https://https://example.com", RepeatedScheme, "remove one"),
        ("https://https:/example.com/", RepeatedScheme, "remove one"),
        ("http://HTTPS//example.com/", RepeatedScheme, "remove one"),
        ("postgres://postgres://db/shop", RepeatedScheme, "remove one"),
        ("git+ssh://https://example.com/a.git", RepeatedScheme, "remove one"),
        ("https://api,example.com", InvalidCharacter, "write `.`"),
        ("https://api，example.com", InvalidCharacter, ""),
        ("https://example.com&a=1", InvalidCharacter, "a host name may contain"),
        ("https://example..com", EmptyLabel, "remove the extra dot"),
        ("https://.example.com", EmptyLabel, "remove the extra dot"),
        ("http://192.168.001.010/", InvalidIpv4, "leading zeros"),
        ("https://example.com/\u{200B}", InvisibleCharacter, "remove it"),
        ("https://exam\u{AD}ple.com/", InvisibleCharacter, "remove it"),
        ("https://example.com/a\u{200D}b", InvisibleCharacter, "remove it"),
        ("https://example.com/é\u{A0}", InvisibleCharacter, "remove it"),
        ("https://exаmple.com/", MixedScripts, "retype it"),
        ("https://my–site.example.com/", InvalidCharacter, "hyphen"),
        ("redis://my−cache/", InvalidCharacter, "hyphen"),
        ("https://example.com”", InvalidCharacter, "remove it"),
        ("postgres:/me:pw@db/shop", MissingComponent, "`postgres://`"),
        ("mongodb+srv:/me:pw@cluster.example", MissingComponent, "`mongodb+srv://`"),
        ("ssh:/git@example.com/a.git", MissingComponent, "`ssh://`"),
        ("https://app:/pw@example.com/", DelimiterInPassword, "`%2F`"),
    ]
};

#[test]
fn a_typo_is_an_error_at_run_time_and_a_warning_in_a_browsers_literal() {
    for &(text, kind, help) in TYPOS {
        let error = UriBuf::parse_checked(text).expect_err(text);
        assert_eq!(error.kind(), kind, "{text}");
        for report in [error.report(text).to_string(), url_warning(text).expect(text)] {
            assert!(report.contains(help) && !report.contains("pw@"), "{report}");
        }
        all_ways_in_agree(text);
    }
}

#[test]
fn typos_that_a_browser_rejects_or_corrects() {
    use ErrorKind::*;
    for (text, kind, help) in [
        ("https:/example.com", MissingComponent, "two slashes"),
        ("https://example.com:99999", PortOutOfRange, "65535"),
        ("redis://localhost:637900", PortOutOfRange, "65535"),
        ("smtp://mail.example:250000", PortOutOfRange, "65535"),
        ("postgresql+asyncpg://db:543200/shop", PortOutOfRange, "65535"),
        ("https://example.com.8080/", InvalidIpv4, "`:8080`"),
        ("http://127.0.0.1.8080/", InvalidIpv4, "`:8080`"),
        ("http://192.168.1.256/", InvalidIpv4, "four numbers"),
    ] {
        let error = UriBuf::parse_checked(text).expect_err(text);
        assert_eq!(error.kind(), kind, "{text}");
        assert!(error.report(text).to_string().contains(help), "{text}");
    }
}

#[test]
fn what_is_unusual_but_meant_passes_everywhere() {
    for text in [
        "postgres:///shop",
        "postgres://postgres:5432/postgres",
        "postgres://a,b/shop",
        "redis://redis:/0",
        "amqp://guest@amqp//",
        "db:5432",
        "order:12345",
        "myapp://https://example.com",
        "myapp://device:123456",
        "npm:/react@18",
        "smtp:me@example.com",
        "sftp:/home/me@example.com",
        "http://http/a",
        "https://example.com./",
        "https://example.com/login?next=/a?b=1",
        "https://example.com/lyrs=m&x=1",
        "https://example.com/wiki/1914–1918",
        "https://コーヒー.example/“a”",
        "https://пʼять.example/",
    ] {
        UriBuf::parse_checked(text).expect(text);
        assert!(text.ends_with("123456") || url_warning(text).is_none(), "{text}");
    }
}

#[test]
fn a_browsers_literal_that_a_working_program_may_hold_gets_no_warning() {
    for text in [
        "HTTPS://Example.com:443/my file?ids[]=1",
        "https://{s}.tiles.example/{z}/{x}.png?key={KEY}",
        "https://{a,b}.tiles.example/",
        "https://*.example.com",
        "http://+:8080/",
        "file:///data/shop.db?mode=ro",
        "wss://example.com/#fragment",
        "https:example.com",
        "https:/me:pw@example.com",
        " https://example.com/\n",
        "http://192.168.001.007/",
        "http://127.1/",
        "http://0x7f.0.0.1/",
        "https://example。com/",
        "https://example.com/❤️/1️⃣/👩‍❤️‍👩",
        "https://fa.example/wiki/می‌خواهم",
        "https://example.com/?q=東京\u{3000}天気",
    ] {
        assert_eq!(url_warning(text), None);
    }
}

#[test]
fn parse_checked_converts_unicode_as_the_macro_does() {
    let checked = UriBuf::parse_checked("https://bücher.example/é").unwrap();
    assert_eq!(checked, uri!("https://bücher.example/é"));
    assert_eq!(UriBuf::parse_checked("HTTP://Example.com").unwrap(), "HTTP://Example.com");
}

#[test]
fn all_ways_in_agree_on_generated_texts() {
    for_all(10_000, any::<[u8; 16]>(), |bytes| all_ways_in_agree(&url_text(&mut Dice(&bytes))));
    for_all(3_000, (generate::any_text(), any::<[u8; 16]>()), |(text, bytes)| {
        all_ways_in_agree(&text);
        all_ways_in_agree(&(url_text(&mut Dice(&bytes)) + &text));
    });
}

#[cfg(feature = "serde")]
#[test]
fn serde_runs_the_checks_and_takes_an_empty_setting_for_an_absent_one() {
    #[derive(serde::Deserialize, Debug)]
    struct Config {
        #[serde(deserialize_with = "UriBuf::deserialize_checked")]
        api: UriBuf,
        #[serde(default, deserialize_with = "UriBuf::deserialize_checked")]
        proxy: Option<UriBuf>,
        #[serde(default, deserialize_with = "UriBuf::deserialize_checked")]
        mirrors: Option<Vec<UriBuf>>,
    }
    let read = |more: &str| toml::from_str::<Config>(&format!("api = 'https://a'\n{more}"));
    assert_eq!(read("").unwrap().api, "https://a");
    assert_eq!(read("").unwrap().proxy, None);
    assert_eq!(read("proxy = ''").unwrap().proxy, None);
    assert_eq!(read("proxy = 'http://b'").unwrap().proxy.unwrap(), "http://b");
    assert_eq!(read("mirrors = ['http://b']").unwrap().mirrors.unwrap(), ["http://b"]);
    for wrong in ["proxy = 'localhost:8080'", "mirrors = ['htp://b']", "mirrors = ['']"] {
        assert!(read(wrong).is_err(), "{wrong}");
    }
    assert!(toml::from_str::<Config>("api = ''").is_err());

    let json = |value: serde_json::Value| UriBuf::deserialize_checked::<_, Option<UriBuf>>(value);
    assert_eq!(json("".into()).unwrap(), None);
    assert_eq!(json(serde_json::Value::Null).unwrap(), None);
    // The other deserializers still reject an empty string.
    assert!(UriBuf::deserialize_url::<_, Option<UriBuf>>(serde_json::Value::from("")).is_err());
}
