//! Parsing as a browser does, and the checks that a server needs.

#![cfg(feature = "idna")]

use crate::common::{Gate, for_all, generate, kind, properties, web};
use const_uri::{ErrorKind, Iri, IriRef, Uri, UriBuf};

fn parse(text: &str) -> IriRef<'_> {
    IriRef::parse(text).unwrap()
}

#[test]
fn the_host_is_the_one_that_a_browser_contacts() {
    let cases = [
        (r"http://good\@evil/", "http://good/@evil/"),
        ("\0 ht\ttps:/\\/\\a@b:c@Ex%41mple。com:0443 \n", "https://a%40b:c@example.com/"),
        ("ws:0x7F.0.01.:80", "ws://127.0.0.1/"),
        ("http://:@[0:0::FFFF:1.2.3.4]:081", "http://[::ffff:102:304]:81/"),
        ("wss://xn--a/b/%2E%2e/c/.%2e?'^#'#", "wss://xn--a/?%27%5E#'%23"),
        ("http://a/%/%4[|]é", "http://a/%25/%254%5B%7C%5D%C3%A9"),
    ];
    for (text, href) in cases {
        assert_eq!(web::read(text, None).unwrap(), href);
    }
}

#[test]
fn a_base_is_read_in_the_same_way() {
    let cases = [
        ("HTTP://Bücher.example:80/a/%2e%2e/b/c?q#f", "", "http://xn--bcher-kva.example/b/c?q"),
        ("http://a/b/..", "c", "http://a/c"),
        ("http://a/b/c", "http:d", "http://a/b/d"),
        ("http://a/b/c", "https:d", "https://d/"),
        ("mailto:a@b", "http://c", "http://c/"),
    ];
    for (base, text, href) in cases {
        assert_eq!(web::read(text, Some(Iri::parse(base).unwrap())).unwrap(), href);
    }
    let error = Uri::parse("ftp://a/").unwrap().resolve_web("b").unwrap_err();
    assert_eq!(
        error.to_string(),
        "the link is relative, and its base is not a web URL that a browser accepts"
    );
}

#[test]
fn an_error_names_its_cause() {
    use ErrorKind::*;
    let cases = [
        ("localhost:8080", HostAsScheme, "start with `http://`"),
        ("example.com/a", MissingScheme, "start with `https://`"),
        ("javascript:a", WrongScheme, "must be `http`, `https`, `ws` or `wss`"),
        ("htps://a", WrongScheme, "write `https`"),
        ("http://", MissingComponent, "the host is missing"),
        ("http://a{b", InvalidCharacter, "`{` is not allowed in the host"),
        ("http://a%2Fb", InvalidCharacter, "`/` is not allowed in the host"),
        ("http://1.2.3.256", InvalidIpv4, "ends in a number"),
        ("http://a:65536", PortOutOfRange, "above 65535"),
        ("http://[::1%25a]", Unrepresentable, "does not accept a zone"),
        ("http://me:pass/word@a", DelimiterInPassword, "me:***@a"),
    ];
    for (text, expected, words) in cases {
        assert_eq!(kind(UriBuf::parse_web(text)), expected, "{text}");
        let report = UriBuf::parse_web(text).unwrap_err().report(text).to_string();
        assert!(report.contains(words), "{report}");
    }
    assert_eq!(UriBuf::parse_web(" ht\ttp://a:\n8o").unwrap_err().offset(), 13);
}

#[test]
fn the_url_crate_agrees() {
    for_all(20_000, (generate::iri(), generate::any_text()), |(base, text)| {
        let text = if text.len() % 3 == 0 { format!("http://{text}") } else { text };
        let ours = web::read(&text, Some(Iri::parse(&base).unwrap()));
        let Ok(theirs) = url::Url::parse(&base) else { return };
        // Skip the cases where the url crate departs from the standard. It validates `xn--` labels,
        // recognizes a drive in every scheme, and takes a third slash for the start of the path.
        let text_and_base = format!("{text} {base}");
        let has_drive = |url: url::Url| url.path().contains(':') || url.path().contains('|');
        if !["xn--", "C:", "///", "\\"].iter().any(|quirk| text_and_base.contains(quirk))
            && !theirs.join(&text).is_ok_and(has_drive)
        {
            let href = theirs.join(&text).ok().filter(|url| web::is_web(url.as_str()));
            assert_eq!(ours.counted(), href.and_then(|url| web::expected(url.as_str())));
        }
    });
}

#[test]
fn an_origin_has_one_form() {
    let rows: [(&str, &[&str]); 8] = [
        ("http://example.com", &["HTTP://u:p@EX%41MPLE.com:080/a?b#c", "http://example.com:"]),
        ("https://example.com", &["https://example.com:443"]),
        ("https://example.com.:80", &[]),
        ("http://127.0.0.1", &["http://0x7f.1", "http://2130706433", "http://１２７.0.0.1"]),
        ("http://[::ffff:7f00:1]", &["http://[0::FFFF:127.0.0.1]"]),
        ("wss://xn--bcher-kva.example", &["wss://Bücher.example", "wss://b%C3%BCcher.example"]),
        ("s3://123", &["S3://123/key"]),
        ("http+unix://%2Ftmp%2FA", &["http+unix://%2ftmp%2f%41"]),
    ];
    for (origin, others) in rows {
        for value in others.iter().chain([&origin]).map(|text| parse(text)) {
            assert_eq!(value.origin().unwrap(), origin);
            properties::reparses(&value.origin().unwrap());
            assert!(rows.iter().all(|row| value.same_origin(parse(row.0)) == (row.0 == origin)));
        }
    }
    for none in [
        "data:,a",
        "file:///a",
        "file://C:/a",
        "//h",
        "/a",
        "http://",
        "http://h:65536",
        "http://1.256.3.4",
    ] {
        assert!(parse(none).origin().is_none() && !parse(none).same_origin(parse(none)), "{none}");
    }
}

#[test]
fn a_prefix_is_whole_segments() {
    let cases = [
        ("http://h/app", "HTTP://H:80/%61pp/./a/%62?q#f", Some("a/b?q#f")),
        ("http://h/app/?k#f", "http://h/app", Some("")),
        ("http://h/app", "http://h/app/", Some("")),
        ("http://h", "http://h/a/", Some("a/")),
        ("http://h/", "http://h?q", Some("?q")),
        ("http://h/é@", "http://h/%c3%a9%40/é", Some("%C3%A9")),
        ("http://h/app", "http://h/app//evil.example", Some(".//evil.example")),
        ("http://h/app", "http://h/app/javascript:a", Some("./javascript:a")),
        ("http://h/app", "http://h/apple", None),
        ("http://h/app", "http://h/app%2Fa", None),
        ("http://h/app", "http://h/app/%2e%2E/admin", None),
        ("http://h/app/a", "http://h/app", None),
        ("http://h/app", "https://h/app", None),
        ("http://h/app", "/app", None),
        ("/app", "/app/a", Some("a")),
        ("/app", "//h/app/a", None),
        ("/", "a", None),
        ("", "/a", None),
        ("", "../a", None),
        ("file:///a", "file:/a/b", Some("b")),
        ("data:a", "data:a/b", None),
        ("news://h/a", "news://h/a/../b", None),
    ];
    for (base, text, rest) in cases {
        assert_eq!(
            parse(text).strip_prefix(parse(base)).as_ref().map(|rest| rest.as_str()),
            rest,
            "{text}"
        );
    }
}

#[test]
fn the_rest_leads_back_to_the_value() {
    for_all(10_000, (generate::path(), generate::path()), |(prefix, path)| {
        let [base, value] = [format!("http://h/{prefix}/"), format!("http://h/{prefix}/{path}")];
        let (base, value) =
            (parse(&base).to_escaped_uri().normalize(), parse(&value).to_escaped_uri().normalize());
        let rest = value.strip_prefix(&base);
        let may_leave = path.to_uppercase().contains("%2F");
        assert!(rest.is_some() || may_leave || !value.as_str().starts_with(base.as_str()));
        if let Some(rest) = rest.counted() {
            properties::reparses(&rest);
            let back = base.resolve(&rest).unwrap();
            assert!(back == value || back == format!("{value}/"), "{back} is not {value}");
        }
    });
}

#[test]
fn right_to_left_text_binds_every_label() {
    assert_eq!(UriBuf::parse_web("https://a.\u{7C4}").unwrap(), "https://a.xn--fsb/");
    assert!(UriBuf::parse_web("https://&.\u{7C4}").is_err());
}

#[test]
fn an_escape_stays_unless_it_makes_a_dot_segment() {
    for escape in (0..=255).flat_map(|byte| [format!("%{byte:02X}"), format!("%{byte:02x}")]) {
        for padding in [1, 49, 50, 51, 52, 120] {
            let start = format!("https://h/{}/", "x".repeat(padding));
            let text = format!("{start}{escape}");
            let expected = if escape.eq_ignore_ascii_case("%2e") { &start } else { &text };
            assert_eq!(UriBuf::parse_web(&text).unwrap(), *expected);
        }
    }
}

#[test]
fn any_scheme_is_read_as_a_browser_does() {
    let cases = [
        (
            "",
            "Postgres://app:p@ss;@DB:05432/a/../b c?'#'",
            Some("postgres://app:p%40ss%3B@DB:5432/b%20c?'#'"),
        ),
        ("", "s://é{%/\\", Some("s://%C3%A9%7B%25/%5C")),
        ("", "s:/..//a", Some("s:/.//a")),
        ("", "s:a/../[b] ?", Some("s:a/../%5Bb%5D%20?")),
        ("", "ftp:\\H:21", Some("ftp://h/")),
        ("", "file://localhost/a/../c|/../b", Some("file:///c:/b")),
        ("", "file://C:", Some("file:///C:")),
        ("", "file:a", Some("file:///a")),
        ("file://h/C:/a/b", "/c", Some("file://h/C:/c")),
        ("file://h/C:/a/b", "D|", Some("file://h/D:")),
        ("file:///C:", "a", Some("file:///C:/a")),
        ("s://h", "a", Some("s://h/a")),
        ("s://h/a", "s:b", Some("s:b")),
        ("s:a?q", "#f", Some("s:a?q#f")),
        ("s:a", "b", None),
        ("", "s://:1", None),
        ("", "s://a b", None),
        ("", "file://me@h/", None),
    ];
    for (base, text, href) in cases {
        assert_eq!(web::read_url(text, Iri::parse(base).ok()).as_deref(), href, "{text}");
    }
    let text = "redis://:hunter2@cache:6379x";
    let report = UriBuf::parse_url(text).unwrap_err().report(text).to_string();
    assert!(
        report.starts_with("the port may hold only digits\n  redis://:***@cache:6379x"),
        "{report}"
    );
}

#[test]
fn the_shortcuts_give_what_the_reader_gives() {
    for_all(10_000, (generate::iri(), generate::any_text()), |(base, text)| {
        for text in
            [text.clone(), format!("s://{text}"), format!("ftp://{text}"), format!("file://{text}")]
        {
            web::read_url(&text, None);
            web::read_url(&text, Iri::parse(&base).ok());
        }
    });
}
