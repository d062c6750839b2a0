//! The guarantees of docs/conformance.md. fuzz/ runs this file too, with ada-url as the
//! browser.

#![cfg(all(feature = "url", feature = "template", feature = "idna", feature = "std"))]

use crate::common::for_all;
use crate::common::guarantees::{Dice, files, hosts, order, prefixes, secrets};
use const_uri::template::{Template, Values};
use const_uri::{Component, ErrorKind, UriRef};
use proptest::prelude::any;

fn check_with_dice(cases: u32, property: fn(&mut Dice<'_>)) {
    for_all(cases, any::<[u8; 32]>(), |bytes| property(&mut Dice(&bytes)));
}

#[test]
fn under_a_base_by_the_oracles() {
    check_with_dice(10_000, prefixes::check);
}

#[test]
fn every_short_path_is_under_a_base_only_if_all_readers_agree() {
    let mut paths = vec![String::new()];
    for _ in 0..4 {
        paths = paths
            .iter()
            .flat_map(|path| prefixes::SEGMENTS.map(|segment| format!("{path}/{segment}")))
            .collect();
        for path in &paths {
            for start in ["https://h", "file://", ""] {
                for base in ["/", "/a", "/a/b/", "/C:/"] {
                    prefixes::check_pair(&format!("{start}{path}"), &format!("{start}{base}"));
                }
            }
        }
    }
}

#[test]
fn the_host_stays() {
    check_with_dice(30_000, hosts::check);
}

#[test]
fn secrets_stay_hidden() {
    check_with_dice(10_000, secrets::check);
}

#[test]
fn full_redaction_needs_no_rule() {
    check_with_dice(20_000, secrets::full_redaction_needs_no_rule);
}

#[test]
fn no_operation_unmasks() {
    check_with_dice(2_000, secrets::no_operation_unmasks);
}

#[test]
fn two_steps_are_as_safe_as_one() {
    check_with_dice(20_000, hosts::two_steps);
}

#[test]
fn a_first_step_leaves_no_new_host() {
    use const_uri::ErrorKind::{EmptySegment, HostChanged, Unrepresentable};
    use const_uri::template::{Template, Values};

    for (template, a, expected) in [
        ("{b}:/{a}/x", Some(""), Err(EmptySegment)),
        ("{b}:{/a}/{c}x", Some(""), Err(EmptySegment)),
        ("file://{/a}{b}", None, Err(HostChanged)),
        ("{/a}{b}:", None, Err(HostChanged)),
        ("{b}:{#a}///", None, Err(EmptySegment)),
        ("file://{a}{#a}{;a}{b}", None, Err(HostChanged)),
        ("https://h.x{/a}{b}", None, Err(Unrepresentable)),
        ("https://h.x{.a}{.b}", Some("s"), Err(Unrepresentable)),
        ("https://h.x{.a}{.b}", Some(""), Err(Unrepresentable)),
        ("https://h{.b}x{a}", Some("1"), Err(HostChanged)),
        ("https://h.x{.a}{.b}", None, Ok("https://h.x{.b}")),
        ("{/a}{+b}", None, Ok("{+b}")),
        ("{b}:/{a}/x", Some("a"), Ok("{b}:/a/x")),
        ("file://{/a}{/b}", None, Ok("file://{/b}")),
        ("{/a}{/b}", Some(""), Ok("/{/b}")),
        ("{b}:/{a}/x/{+c}", Some(""), Err(EmptySegment)),
        ("https://h{/a}{+b}", None, Ok("https://h{+b}")),
        ("{+a}{/b}", Some("http://localhost"), Ok("http://localhost{/b}")),
    ] {
        let rest = Template::parse(template).unwrap().expand_partial(&Values::new().list("a", a));
        let rest = rest.as_ref().map(Template::as_str).map_err(|error| error.kind());
        assert_eq!(rest, expected, "{template}");
    }
}

#[test]
fn one_file_has_one_uri() {
    check_with_dice(10_000, files::check);
}

#[test]
fn order_does_not_matter() {
    check_with_dice(3_000, order::check);
}

#[test]
fn what_lies_under_a_base() {
    for (value, base, rest) in [
        ("https://h/app/a//../b", "https://h/app", Some("a/b")),
        ("https://h/x/../app/a", "https://h/app/./", Some("a")),
        ("https://h/app/a", "https://h/app/b//../..", Some("a")),
        ("https://h/a/x", "https://h/a/b//..", None),
        ("https://h/a/b?c#d", "https://h/a?x#y", Some("b?c#d")),
        ("https://h", "https://h/", Some("")),
        ("https://h/a", "https://h", Some("a")),
        ("https://h", "https://h//", Some("")),
        ("https://h/a%2Bb/c", "https://h/a+b", Some("c")),
        ("file:///a%2F%2Fb/..%2F..%2Fa%2Fb", "file:///a%2F%2Fb", None),
        ("https://h//a", "https://h", Some(".//a")),
        ("a/b", "", Some("a/b")),
        ("", "", Some("")),
        ("./a:b", "", Some("./a:b")),
        ("/.//a", "/", Some(".//a")),
        ("s:/.//a/b", "s:////a", Some("b")),
        ("s://h/c:/../a", "s://h/a", Some("")),
        ("file:///x/../a/b", "file:///a", Some("b")),
        ("file:///a/%2e", "file:///A", None),
        ("file:///a%2Fb/c%2F../../d", "file:///a%2Fb", None),
        ("https://h/app/..%2Fa", "https://h/app", None),
        ("https://h/app/a%5c..", "https://h/app", None),
        ("https://h/app/%5Ca", "https://h/app", None),
        ("https://h/app/...%2F.a", "https://h/app", Some("...%2F.a")),
        ("https://h/app/C%3A/a", "https://h/app", Some("./C%3A/a")),
        ("ldap://h/a/b/../c", "ldap://h/a", None),
        ("../a/b", "../a", Some("b")),
        ("../../a", "..", None),
        ("file:///x/../c%3A/a", "file:///C:", Some("a")),
        ("https://h//a", "https://h/", Some(".//a")),
        ("https:/a/b", "https:/a", None),
        ("ftp:///a/b", "ftp:///a", None),
        ("s:///a/b", "s:/a", Some("b")),
        ("s://h/a/b", "s:/a", None),
        ("/.//a/b", "/.//a", Some("b")),
        ("./a:b/c", "./a:b", Some("c")),
        ("file:///a/..%2Fb", "file:///a", None),
        ("file:///a/..%5Cb", "file:///a", None),
        ("file:///a/b%2Fc", "file:///a", Some("b%2Fc")),
        ("file://localhost/a/b", "file:/a", Some("b")),
        ("file:////server/share/a", "file:///", None),
        ("file:////server/share/a", "file:////server/share", Some("a")),
        ("file://server/share/../a", "file://server/share", None),
        ("file:///C:/../a", "file:///c:", Some("a")),
        ("file:///C:/b/../../a/x", "file:///C:/a", Some("x")),
        ("file:///C%3A/../a", "file:///C:", None),
        ("file:///a/../C:/../a/b", "file:///a", None),
        ("file:///a/c:/b", "file:///a/c:/x/..", Some("b")),
        ("file:///a/C:/../b", "file:///a", Some("b")),
    ] {
        let found = UriRef::parse(value).unwrap().strip_prefix(UriRef::parse(base).unwrap());
        assert_eq!(found.as_ref().map(|rest| rest.as_str()), rest, "{value} under {base}");
    }
    for text in ["https://%2Fa", "ftp://%2Fa", "file://%2Fa/b", "s://a%2F.example"] {
        assert_eq!(UriRef::parse(text).unwrap().origin(), None);
    }
    assert_eq!(
        UriRef::parse("//%2Fa/b").unwrap().strip_prefix(UriRef::parse("//%2Fa").unwrap()),
        None
    );
}

#[test]
fn where_a_value_may_stand_in_a_host() {
    use ErrorKind::*;
    let cases = [
        ("https://{x}.example.com", "a.b", Ok("https://a.b.example.com")),
        ("https://example.com{.x}", "au", Ok("https://example.com.au")),
        ("https://example.com{.x,x}", "au", Err(HostChanged)),
        ("https://www{.x,x}", "a", Ok("https://www.a.a")),
        ("https://example.com.{x}.{x}", "a", Ok("https://example.com.a.a")),
        ("https://example.com{none}{x}", "a", Err(HostChanged)),
        ("https://example.com{x}.", "a", Err(HostChanged)),
        ("https://example.com{x}{none}", "a", Err(HostChanged)),
        ("https://example.com{x}.org", "a", Ok("https://example.coma.org")),
        ("https://{x}", "a.b", Ok("https://a.b")),
        ("https://{x}{.x}:1", "a.b", Ok("https://a.b.a.b:1")),
        ("https://api.{+x}", "example.com/a", Ok("https://api.example.com/a")),
        ("https://{+x}/a", "me@h:1", Ok("https://me@h:1/a")),
        ("https://{+x}.example.com", "h/", Err(HostChanged)),
        ("https://example.com{+x}", ":1/a", Ok("https://example.com:1/a")),
        ("https://example.com{+x}", "@h", Err(HostChanged)),
        ("https://example.com{+x}", ".org", Err(HostChanged)),
        ("https://{x}{+y}", "h", Ok("https://h")),
        ("https://{none}a{+x}", ".org", Err(HostChanged)),
        ("https://localhost{+x}.json", "/a", Ok("https://localhost/a.json")),
        ("https://localhost{+none}.json", "", Err(HostChanged)),
        ("https://api{+x}.example.com", "-1", Ok("https://api-1.example.com")),
        ("https://192.168.1.{none}", "", Err(HostChanged)),
        ("https://192.168.1.{x}", "7", Ok("https://192.168.1.7")),
        ("s3://bucket.{x}", "7", Ok("s3://bucket.7")),
        ("{+x}/users", "https://h", Ok("https://h/users")),
        ("{+x}{.x}", "//h", Err(HostChanged)),
        ("{+x}{/x}", "//h", Ok("//h/%2F%2Fh")),
        ("{+x}{none}", "//h", Ok("//h")),
        ("{+x}://example.com", "s://h/a", Err(HostChanged)),
        ("{+x}://example.com", "/a", Err(HostChanged)),
        ("/{+x}", "/h", Err(EmptySegment)),
        ("/{/x}", "h", Err(EmptySegment)),
        ("{/none}http:{x}", "h", Err(HostChanged)),
        ("{x}:h", "s", Ok("s:h")),
        ("{+x}/a", "s:h", Ok("s:h/a")),
        ("{+x}//h", "s:", Ok("s://h")),
        ("https://{+x}/a", "", Err(MissingComponent)),
        ("//{+x}/a", "", Err(MissingComponent)),
        ("s://{x}/a", "", Err(MissingComponent)),
        ("sqlite://{+x}", "/a", Ok("sqlite:///a")),
        ("http://[::1]{/x}/[{+x}]#{+x}", "]#", Ok("http://[::1]/%5D%23/%5B%5D#%5D%23%5D%23")),
    ];
    for (text, x, expected) in cases {
        let expanded = Template::parse(text).unwrap().expand(&Values::new().set("x", x));
        assert_eq!(
            expanded.as_ref().map(|it| it.as_str()).map_err(|it| it.kind()),
            expected,
            "{text}"
        );
    }
}

#[test]
fn an_absent_variable_makes_no_scheme() {
    let template = Template::parse("f2{/a*}{b}tp:").unwrap();
    let error = template.expand(&Values::new()).unwrap_err();
    assert_eq!(
        error.to_string(),
        "a value, or its absence, would turn the start of the path into a scheme"
    );
    let without_a = Values::new().list("a", [""; 0]);
    assert_eq!(Template::parse("{/a}{b}:").unwrap().expand_partial(&without_a), Err(error));
}

#[test]
fn the_normal_form_of_a_file() {
    for (text, normal) in [
        ("file:c%3a", "file:///C:/"),
        ("file:./z:/a/../../b", "file:///b"),
        ("file:/a/./b/../../z:/a/..", "file:///Z:/"),
        ("file:/a/b/../c:", "file:///a/c:"),
        ("file:/c:/../../d:", "file:///C:/d:"),
        ("file:a/../b", "file:///b"),
        ("file:.//C:", "file:///C:/"),
        ("file:a%40", "file:a@"),
        ("file:/.//a", "file:////a"),
        ("file://LOCALHOST", "file://"),
        ("file://h%21/c%3A/;?%40;", "file://h!/c:/%3B?%40;"),
        ("file://[::1]/a", "file://[::1]/a"),
        ("file://me@localhost/c:", "file://me@localhost/c:"),
    ] {
        assert_eq!(UriRef::parse(text).unwrap().normalize(), normal);
        crate::common::properties::normalizing(text, normal);
    }
}

#[test]
fn a_whole_component_keeps_its_own_delimiters_and_a_value_does_not() {
    let build = |scheme, steps: fn(const_uri::Builder) -> const_uri::Builder| {
        steps(const_uri::Uri::builder()).scheme(scheme).build().unwrap()
    };
    assert_eq!(
        build("sms", |b| b.path("+1;a=b,2&/").query("body=a,b?")),
        "sms:+1;a=b,2%26%2F?body=a,b%3F"
    );
    assert_eq!(build("sms", |b| b.push_segment("1;a=b,2")), "sms:1%3Ba%3Db%2C2");
    assert_eq!(build("mailto", |b| b.path("a;b=c,d")), "mailto:a%3Bb%3Dc,d");
    assert_eq!(build("mailto", |b| b.host("h").path("/a").push_segment("b,")), "mailto://h/a/b%2C");
    assert_eq!(
        build("urn", |b| b.path("+b:c").query("+r+").query_pair("+", 1)),
        "urn:+b:c?+r%2B&%2B=1"
    );
    assert_eq!(build("urn", |b| b.query("z").query_key("+r").sort_query_pairs()), "urn:?%2Br&z");
    assert_eq!(build("urn", |b| b.encoded_query("%2Br")), "urn:?%2Br");
    assert_eq!(build("ldap", |b| b.query("+r?a,b")), "ldap:?%2Br?a,b");
}

#[test]
fn a_value_stays_a_value_through_later_steps_on_its_component() {
    let mailto = |steps: fn(const_uri::Builder) -> const_uri::Builder| {
        steps(const_uri::Uri::builder()).scheme("mailto").build().unwrap()
    };
    assert_eq!(mailto(|b| b.path("a;b").encoded_path("c;d")), "mailto:c;d");
    assert_eq!(mailto(|b| b.push_segment("a,b").path("c,d")), "mailto:c,d");
    assert_eq!(
        mailto(|b| b.encoded_path("a,b").append_path("c,d/e,f")),
        "mailto:a,b%2Fc%2Cd%2Fe%2Cf"
    );
    assert_eq!(mailto(|b| b.path("a;b,c").splice_segments(1.., ["d,"])), "mailto:a%3Bb,c%2Fd%2C");
    assert_eq!(
        mailto(|b| b.push_segments(["a,", "b,", "c,"]).splice_segments(1..2, [",d"])),
        "mailto:a%2C/%2Cd/c%2C"
    );
    assert_eq!(
        mailto(|b| b.push_segments(["a,", "b,", "c,"]).pop_segment().push_encoded_segment("d,")),
        "mailto:a%2C/b%2C/d,"
    );
    assert_eq!(mailto(|b| b.push_segment("a,;b").remove(Component::PathParams)), "mailto:a%2C%3Bb");
    assert_eq!(mailto(|b| b.query_pair("a", "b,c").encoded_query("d=e,f")), "mailto:?d=e,f");
    assert_eq!(
        mailto(|b| b.encoded_query("a=b,c").query_pair(",", "d,e").sort_query_pairs()),
        "mailto:?%2C=d%2Ce&a=b,c"
    );
}
