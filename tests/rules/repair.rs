//! Repairing input that is not a valid URI.

#![cfg(feature = "alloc")]

use crate::common::{for_all, generate, kind, properties};
use const_uri::{ErrorKind, IriBuf, RepairOptions, UriBuf, UriRefBuf};

#[test]
fn what_surrounds_a_url_is_removed() {
    for (before, after) in [
        (" \t", "\r\n"),
        ("\u{FEFF}", ""),
        ("\"", "\""),
        ("'", "' "),
        ("<URL: ", ">"),
        ("“<", ">”"),
        ("\u{A0}", "\u{200B}"),
    ] {
        assert_eq!(UriBuf::repair(&format!("{before}https://a/b{after}")).unwrap(), "https://a/b");
    }
}

#[test]
fn what_is_not_allowed_is_escaped_once() {
    let cases = [
        ("s://a/ <>{}^\\|\"`x", "s://a/%20%3C%3E%7B%7D%5E%5C%7C%22%60x"),
        ("s://[u] v:%@[::1]/[a]?[b]#[c]", "s://%5Bu%5D%20v:%25@[::1]/%5Ba%5D?%5Bb%5D#%5Bc%5D"),
        ("s:%41 %4 %%7e%", "s:%41%20%254%20%25%7e%25"),
        ("s:a#b#c", "s:a#b%23c"),
        ("s:é❤\u{FE0F}", "s:%C3%A9%E2%9D%A4%EF%B8%8F"),
        ("s://[fe80::1%eth0]:1", "s://[fe80::1%25eth0]:1"),
        ("../my file", "../my%20file"),
    ];
    for (text, repaired) in cases {
        assert_eq!(UriRefBuf::repair(text).unwrap(), repaired);
    }
    assert_eq!(IriBuf::repair("s://é/é é").unwrap(), "s://é/é%20é");
    let every_hash = RepairOptions::new().escape_every_hash();
    assert_eq!(UriBuf::repair_with("s://a/C#?b#", every_hash).unwrap(), "s://a/C%23?b%23");
    #[cfg(feature = "idna")]
    assert_eq!(UriBuf::repair("http://bücher.example").unwrap(), "http://xn--bcher-kva.example");
}

#[test]
fn a_host_is_never_guessed() {
    use ErrorKind::*;
    let cases = [
        (r"http://good\@evil/", Backslash),
        (r"http://good\.evil/", Backslash),
        (r"http:\\evil", Backslash),
        (r"http:/\evil", Backslash),
        (r"/\evil", Backslash),
        ("/\t/evil", ControlCharacter),
        ("http: //a", Space),
        ("http://a@b@c/", AtSign),
        ("http://a b/", Space),
        ("http://\"a/", InvalidCharacter),
        ("http://a:8o/", InvalidPort),
        ("http://::1/", UnbracketedIpv6),
        ("http://u:p#w@a/ b", DelimiterInPassword),
        (r"C:\a b", WindowsPath),
        ("my scheme://a", Space),
    ];
    for (text, expected) in cases {
        assert_eq!(kind(UriRefBuf::repair(text)), expected, "{text}");
    }
    assert_eq!(kind(UriBuf::repair(" example.com/a b")), MissingScheme);
    assert_eq!(UriBuf::repair("  <http://a b>").unwrap_err().offset(), 11);
}

#[test]
fn a_repaired_text_is_valid_and_needs_no_second_repair() {
    for_all(10_000, generate::any_text(), |text| properties::repairing(&text));
}
