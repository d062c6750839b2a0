//! Checks that an error names its cause, and that its report shows the position and a fix.

use crate::common::parsers::errors_are_reportable;
use crate::common::{Gate, for_all, generate};
use const_uri::{Component, ErrorKind, Iri, Uri, UriRef};
use unicode_width::UnicodeWidthStr;

fn report(text: &str) -> String {
    Iri::parse(text).unwrap_err().report(text).to_string()
}

#[test]
fn ordinary_accidents_have_a_name_a_place_and_a_fix() {
    use ErrorKind::*;
    #[rustfmt::skip]
    let cases = [
        ("http://a/b c", Space, 10, "a space is not allowed in the path", "write it as `%20`"),
        ("http://a b/", Space, 8, "a space is not allowed in the host", "remove it"),
        (" http://a", Space, 0, "the text starts with a space", "remove it"),
        ("http://a/ ", Space, 9, "a space is not allowed in the path", "remove it"),
        ("http://a:80\r\n", TrailingNewline, 11, "the text ends with a newline", "remove it"),
        ("http://a/\tb", ControlCharacter, 9, "a tab is not allowed in the path", "write it as `%09`"),
        ("\u{FEFF}http://a", ByteOrderMark, 0, "the text starts with a byte-order mark (U+FEFF)", "remove it"),
        ("http://a\\b", Backslash, 8, "a backslash is not allowed in the host", "write `/`"),
        ("http://a/b\\c", Backslash, 10, "a backslash is not allowed in the path", "write `/` for a separator, or `%5C` for the character"),
        (r"C:\a", WindowsPath, 2, "this is a Windows path, not a URI", "write a `file` URI such as `file:///C:/a`"),
        ("http://a/100%", InvalidEscape, 12, "a `%` in the path is not followed by two hexadecimal digits", "write it as `%25`"),
        ("http://a#b#c", SecondHash, 10, "a second `#` is not allowed in the fragment", "write it as `%23`"),
        ("http://a?b[]", Bracket, 10, "`[` is not allowed in the query: brackets only enclose an IPv6 address", "write it as `%5B`"),
        ("http://fe80::1/", UnbracketedIpv6, 7, "an IPv6 address needs brackets", "put `[` and `]` around the address, and any port after them"),
        ("example.com/a", MissingScheme, 0, "the scheme is missing", "start with `https://`"),
        ("10.0.0.1:80", MissingScheme, 0, "the scheme is missing", "start with `https://`"),
        ("/a", MissingScheme, 0, "the scheme is missing", "write the whole address, with a start such as `https://example.com`"),
        ("://a", EmptyScheme, 0, "the scheme is empty", "put a scheme such as `https` before the `:`"),
        ("http://u:p@ss@a", AtSign, 10, "an `@` is not allowed in the password", "write it as `%40`"),
        ("http://u:p/w@a", DelimiterInPassword, 10, "the port is not a number, or a `/`, `?` or `#` cuts the password short", "in a password, write `/` as `%2F`, `?` as `%3F` and `#` as `%23`"),
        ("http://a/é", NonAscii, 9, "`é` (U+00E9) in the path is Unicode, and a URI holds only ASCII", "write it as `%C3%A9`"),
        ("http://a/b|c", InvalidCharacter, 10, "`|` is not allowed in the path", "write it as `%7C`"),
        ("http://a:80g80/", InvalidPort, 11, "the port may hold only digits", "write a number from 0 to 65535, or leave the port out"),
        ("http://[::1/", UnclosedBracket, 7, "the `[` of the host is never closed", "put `]` after the address"),
        ("http://[::1%eth0]", InvalidZone, 11, "the IPv6 zone is not written as `%25` and a name", "write the zone as in `[fe80::1%25eth0]`"),
    ];
    for (text, kind, offset, cause, help) in cases {
        let error = Uri::parse(text).unwrap_err();
        assert_eq!((error.kind(), error.offset()), (kind, offset), "{text:?}");
        assert_eq!(error.to_string(), format!("{cause} (at byte {offset})"));
        let report = error.report(text).to_string();
        assert_eq!(report.lines().last(), Some(&*format!("help: {help}")), "{text:?}");
    }
}

#[test]
fn help_fixes_the_typo_and_does_not_just_escape_it() {
    const FILL_IN: &str = "replace the placeholder with a value";
    #[rustfmt::skip]
    let cases = [
        ("http://[::1]8080/", "put `:` between the address and the port"),
        ("https: //example.com", "remove it"),
        ("https:/ /example.com", "remove it"),
        ("https ://example.com", "remove it"),
        ("mongodb://a:27017,b:27018/shop", "write a separate URI for each host"),
        ("https://<host>/", FILL_IN),
        ("https://a:{port}/", FILL_IN),
        ("https://a/users/<user id>", FILL_IN),
        ("https://a/users/<int:id>/", FILL_IN),
        ("https://a/users/[id]", FILL_IN),
        ("https://a/users/%s", FILL_IN),
        ("https://a/?page=%d&b", FILL_IN),
        ("https://a/${ID}", FILL_IN),
        ("https://a/{{id}}", FILL_IN),
        ("https://a/{}", FILL_IN),
        ("https://a/issues{/number}", FILL_IN),
        ("https://a/issues{?page,sort}", FILL_IN),
        // These are not placeholders.
        ("mailto: a@example.com", "write it as `%20`"),
        ("https://a/?filter[name]=b", "write it as `%5B`"),
        ("https://a/?q=100%silk", "write it as `%25`"),
        ("https://a/?q=a<b", "write it as `%3C`"),
        ("https://a/?q={\"a\":1}", "write it as `%7B`"),
    ];
    for (text, help) in cases {
        let report = report(text);
        assert!(report.lines().last().unwrap().starts_with(&format!("help: {help}")), "{report}");
    }
}

#[test]
fn help_at_run_time_names_nothing_of_rust() {
    for_all(10_000, generate::any_text(), |text| {
        let Some(error) = Uri::parse(&text).err().counted() else { return };
        let report = error.report(&text).to_string();
        let help = report.split_once("\nhelp: ").map_or("", |(_, help)| help);
        for name in ["Uri", "Iri", "_uri", "uri_", "::from"] {
            assert!(!help.contains(name), "{report}");
        }
    });
}

#[cfg(feature = "alloc")]
#[test]
fn only_a_line_break_at_the_end_of_the_text_is_trailing() {
    use const_uri::UriBuf;

    for text in ["http://example.com%0A:80/", "http://example.com%0D%0A", "http://a%0A/\n"] {
        let error = UriBuf::parse_web(text).unwrap_err();
        assert_eq!(error.kind(), ErrorKind::ControlCharacter);
        assert!(!error.report(text).to_string().contains("ends with"));
    }
    let report =
        UriBuf::parse_web("example.com/a").unwrap_err().report("example.com/a").to_string();
    assert!(report.ends_with("help: start with `https://`"), "{report}");
}

#[test]
fn an_error_says_whether_it_has_a_position() {
    assert_eq!(Uri::parse("https://example.com/a b").unwrap_err().position(), Some(21));
    assert_eq!(Uri::parse(" https://example.com/").unwrap_err().position(), Some(0));
    #[cfg(all(feature = "macros", feature = "alloc"))]
    {
        let error = const_uri::format_uri!("https://example.com/{}", "..").unwrap_err();
        assert_eq!((error.position(), error.offset()), (None, 0));
    }
}

#[test]
fn help_does_not_take_the_label_of_a_syntax_for_a_scheme() {
    use const_uri::{Presence, Syntax};

    let help = |syntax: Syntax, text: &str| {
        let report = syntax.check(Uri::parse(text).unwrap()).unwrap_err().report(text).to_string();
        report.split_once("\nhelp: ").map(|(_, help)| help.to_owned())
    };
    let needs_host = Syntax::IP_BASED.with(Component::Host, Presence::Required);
    assert_eq!(help(needs_host, "s3:").unwrap(), "write `//` and a host after the scheme");
    assert_eq!(
        help(needs_host.named("s3"), "s3:").unwrap(),
        "write a host, as in `s3://example.com`"
    );
    assert_eq!(
        help(needs_host.with(Component::Host, Presence::Forbidden), "s3://a").unwrap(),
        "remove the `//` after the scheme"
    );
    // A scheme that only starts like `http` does not make `https` the right one.
    assert_eq!(help(Syntax::IP_BASED.named("httpq"), "htps://a"), None);
}

#[test]
fn an_error_names_its_component() {
    use Component::*;
    let cases = [
        ("s^:a", Scheme),
        ("s://^@a", User),
        ("s://:^@a", Password),
        ("s://^", Host),
        ("s://:^", Port),
    ];
    for (text, component) in
        cases.into_iter().chain([("s:^", Path), ("s:?^", Query), ("s:#^", Fragment)])
    {
        assert_eq!(Uri::parse(text).unwrap_err().component(), Some(component));
    }
    assert_eq!(crate::common::kind(UriRef::parse("1:b")), ErrorKind::ColonInFirstSegment);
    assert_eq!(crate::common::kind(UriRef::parse(r"\\server\share")), ErrorKind::WindowsPath);
    assert_eq!(crate::common::kind(Uri::parse("")), ErrorKind::Empty);
}

#[test]
fn the_caret_is_placed_by_display_width() {
    for before in ["中文", "e\u{301}", "😀", "한글", "ｆ", "\u{202E}", "ไม้"] {
        let report = report(&format!("s:/{before}|"));
        let lines: Vec<&str> = report.lines().collect();
        assert_eq!(lines[1].width(), lines[2].width(), "{report}");
    }
    assert!(report("s:/\u{202E}\0").contains(r"s:/\u{202e}\u{0}"));
}

#[test]
fn long_input_is_cut_to_a_window() {
    let report = report(&format!("s:/{}|{}", "a".repeat(1000), "b".repeat(1000)));
    let lines: Vec<&str> = report.lines().collect();
    assert_eq!(lines[1], format!("  ...{}|{}...", "a".repeat(49), "b".repeat(48)));
    assert_eq!(lines[2].find('^'), lines[1].find('|'));
}

#[test]
fn any_error_can_be_reported() {
    for_all(10_000, (generate::any_text(), generate::soup()), |(text, other)| {
        errors_are_reportable(&text, &other);
    });
}

#[cfg(feature = "template")]
#[test]
fn an_error_names_no_character_that_its_report_hides() {
    use crate::common::Dice;

    const PIECES: [&str; 17] = [
        "|", "\t", "://", "a", ":", "@", "/", "//", "?", "=", "%40", "%3A", "pwd", "data", "sip",
        "oracle", "(",
    ];
    for_all(30_000, proptest::prelude::any::<[u8; 12]>(), |bytes| {
        let text = Dice(&bytes).text(&PIECES, 11);
        if let Some(error) = const_uri::template::Template::parse(&text).err().counted() {
            crate::common::parsers::is_reportable(error, &text);
        }
    });
}

#[cfg(feature = "alloc")]
#[test]
fn a_report_finds_the_character_that_code_units_point_at() {
    let text = "s:/é😀 |";
    let expected = const_uri::Iri::parse(text).unwrap_err().report(text).to_string();
    let from_utf16 = const_uri::IriBuf::parse_utf16(&text.encode_utf16().collect::<Vec<_>>());
    let from_utf32 =
        const_uri::IriBuf::parse_utf32(&text.chars().map(u32::from).collect::<Vec<_>>());
    for error in [from_utf16.unwrap_err(), from_utf32.unwrap_err()] {
        assert_eq!(error.report(text).to_string(), expected);
    }
}
