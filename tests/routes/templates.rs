//! URI templates (RFC 6570).

#![cfg(feature = "template")]

use crate::common::{for_all, generate, kind, templates};
use const_uri::ErrorKind::*;
use const_uri::template::{Template, Values};
use const_uri::{Error, MAX_LEN};
use proptest::collection::vec;
use proptest::prelude::*;
use proptest::sample::select;

fn expand(text: &str, x: &str) -> Result<String, Error> {
    Template::parse(text)?.expand(&Values::new().set("x", x).set("y", "y")).map(String::from)
}

/// `name=item|item` for each variable that is found.
fn captures(text: &str, uri: &str) -> Option<String> {
    let template = Template::parse(text).unwrap();
    let found = template.captures(uri)?;
    let shown = template.variables().filter(|name| found.get(name).is_some()).map(|name| {
        format!(
            "{name}={}",
            found.all(name).map(|item| item.decode_lossy()).collect::<Vec<_>>().join("|")
        )
    });
    Some(shown.collect::<Vec<_>>().join(" "))
}

#[cfg(feature = "macros")]
#[test]
fn a_constant_is_the_parsed_template_and_outlives_its_use() {
    const ISSUES: Template = const_uri::uri_template!("/é/{owner}/{owner:1}{?state,label*}");
    let parsed = Template::parse(ISSUES.as_str()).unwrap();
    assert_eq!(format!("{:?}", ISSUES.__compiled), format!("{:?}", parsed.__compiled));
    let names: Vec<&str> = ISSUES.variables().collect();
    let link = ISSUES.expand(&Values::new().set("owner", "a/b").list("label", ["x", "y"])).unwrap();
    let found = ISSUES.captures(&link).unwrap();
    assert_eq!(
        (names, link.as_str()),
        (vec!["owner", "state", "label"], "/%C3%A9/a%2Fb/a?label=x&label=y")
    );
    assert!(found.get("owner").unwrap() == "a/b" && found.get("label").unwrap() == "x");
    assert!(parsed == ISSUES && format!("{parsed:.3}") == "/é/");
}

#[cfg(feature = "serde")]
#[test]
fn the_serde_form_is_the_text() {
    let template: Template = serde_json::from_str(r#""\/{a%20}""#).unwrap();
    assert_eq!(serde_json::to_string(&template).unwrap(), r#""/{a%20}""#);
    assert!(serde_json::from_str::<Template>(r#""{""#).is_err());
}

#[test]
fn an_error_has_a_position_and_a_fix() {
    let cases = [
        ("/{a", UnmatchedBrace, 1, "close the expression"),
        ("/{a{b}", UnmatchedBrace, 1, "close the expression"),
        ("a}", UnmatchedBrace, 1, "open the expression"),
        ("{!a}", ReservedOperator, 1, "the operators are"),
        ("{}", MissingVariable, 1, "write a name"),
        ("{?a,}", MissingVariable, 4, "write a name"),
        ("{?user-id}", InvalidVariable, 6, "`%2D`"),
        ("{a, b}", InvalidVariable, 3, "remove it"),
        ("{a..b}", InvalidVariable, 2, "single dots"),
        ("{a:0}", InvalidModifier, 2, "1 to 9999"),
        ("{a:10000}", InvalidModifier, 2, "1 to 9999"),
        ("{a:1*}", InvalidModifier, 2, "either"),
        ("/a b", Space, 2, "`%20`"),
        ("/100%", InvalidEscape, 4, "`%25`"),
    ];
    for (text, expected, offset, help) in cases {
        let error = Template::parse(text).unwrap_err();
        assert_eq!((error.kind(), error.offset()), (expected, offset), "{text}");
        assert!(error.report(text).to_string().contains(help), "{}", error.report(text));
    }
    assert_eq!(
        format!("{:?}", Template::parse("s://me:pw@h/{a}").unwrap()),
        r#""s://me:***@h/{a}""#
    );
}

#[test]
fn a_value_stays_in_its_place() {
    let rejected = [
        ("/a/{x}", "..", DotSegment),
        ("/a{/y,x}?b", ".", DotSegment),
        ("/a/{.x}", "", DotSegment),
        ("/a/%2E{x}{none}", ".", DotSegment),
        ("/{x}/{y}", "", EmptySegment),
        ("{/x,y}", "", EmptySegment),
        ("https://{x}/{y}", "", MissingComponent),
        ("https://example.com{x}", "pany", HostChanged),
        ("https://localhost{x}:1", ".evil.example", HostChanged),
        ("https://example.{x}/", "com.evil", HostChanged),
        ("https://example.com{.x}", "evil.example", HostChanged),
        ("https://example.com{/none}{.x}", "json", HostChanged),
        ("https://example.com{?none}{&x}", "a", HostChanged),
        ("https://example.com:{x}", "1@evil", InvalidPort),
        ("//{+x}", "a[", Bracket),
    ];
    for (text, x, expected) in rejected {
        assert_eq!(kind(expand(text, x)), expected, "{text}");
    }
    let expanded = [
        ("../{x}/..{/y}", "...", "../.../../y"),
        ("/{+x}?{y}", "..", "/..?y"),
        ("/.?{x}", "..", "/.?.."),
        ("{y}://{x}:1{/y}", "a.b", "y://a.b:1/y"),
        ("https://{x}.example.{y}", "a/b@", "https://a%2Fb%40.example.y"),
        ("https://node{x}", "1", "https://node1"),
        ("file://{x}/a", "", "file:///a"),
        ("{+x}{/y}", "//other", "//other/y"),
        ("{+x:2}{x:2}", "%C3%A9%41b", "%C3%A9%41%25C"),
    ];
    for (text, x, expected) in expanded {
        assert_eq!(expand(text, x).unwrap(), expected);
    }
}

#[test]
fn the_last_value_counts_and_a_prefix_needs_a_string() {
    let expand = |text, values| Template::parse(text).unwrap().expand(&values);
    assert_eq!(
        expand("{?a,b}", Values::new().set("a", 1).set("b", 2).list("a", [0; 0])).unwrap(),
        "?b=2"
    );
    assert_eq!(kind(expand("{a:1}", Values::new().list("a", [1]))), PrefixOfComposite);
}

#[test]
fn what_is_above_a_limit_is_rejected() {
    assert!(
        Template::parse(&"a".repeat(64 << 10)).is_ok()
            && Template::parse(&"{a}".repeat(1024)).is_ok()
    );
    assert_eq!(kind(Template::parse(&"a".repeat((64 << 10) + 1))), TemplateTooLong);
    assert_eq!(kind(Template::parse(&"{a}".repeat(1025))), TemplateTooLong);
    assert_eq!(kind(expand(&"{x}".repeat(1024), &"a".repeat(MAX_LEN / 1024 + 1))), TooLong);
    let name = "n".repeat(60_000);
    let values = Values::new().list(&name, [""; 5000]);
    assert_eq!(kind(Template::parse(&format!("{{?{name}*}}")).unwrap().expand(&values)), TooLong);
    assert_eq!(expand(&"{x:1}".repeat(1024), &"a".repeat(1 << 20)).unwrap().len(), 1024);
}

#[test]
fn matching() {
    let cases = [
        ("/users/{id}", "/users/a%2Fb@c", Some("id=a/b@c")),
        ("/users/{id}", "/users/", Some("")),
        ("/users/{id}", "/users/a/b", None),
        ("/users/{id}", "/users/a?b", None),
        ("/users/{id}", "/Users/a", None),
        ("/{+a}/x/{+b}", "/1/2/x/3/x/4?5", Some("a=1/2 b=3/x/4?5")),
        ("{+a}/{b}{.c}", "1.0/2/3.tar.gz", Some("a=1.0/2 b=3 c=tar.gz")),
        ("/{a}1", "/%41", None),
        ("/é{/a,b}", "/%c3%a9/1", Some("a=1")),
        ("/x{/a*}{/b}/y", "/x/1/2/3/y", Some("a=1|2 b=3")),
        ("/{a}", "/1,2%2C", Some("a=1|2,")),
        ("/x{;a,b*}", "/x;a;b=1;b=2", Some("a= b=1|2")),
        ("/x{;a}", "/x;ab", None),
        ("/{a}-{b:2}", "/x-y-%C3%A9z", Some("a=x-y b=éz")),
        ("/{a:2}/{a}", "/ab/abc", Some("a=abc")),
        ("/{a}/{a}", "/1/2", None),
        ("https://{a}.example.com/", "HTTPS://Me.EXAMPLE.com/", Some("a=Me")),
        ("https://{a}.example.com/", "https://evil@me.example.com/", None),
        ("https://{a}.example.com/", "https://evil?.example.com/", None),
        ("/x{?a,b,c*}", "/x?c=1&other&b=+/&%63=2,3", Some("b= / c=1|2,3")),
        ("/x{?a}", "/x", Some("")),
        ("/x{?a}", "/x?a=1#f", None),
        ("/x?k=v&q={q}{&a}{#f}", "/x?a=1&q=2&z&k=v#3/4", Some("q=2 a=1 f=3/4")),
        ("/x?k=v{&a}", "/x?a=1&k=w", None),
        ("{&a,b}", "&b=1&a=2", Some("a=2 b=1")),
        ("/x?{+rest}", "/x?a=1&b=2", Some("rest=a=1&b=2")),
        ("/{a}", "/not valid", None),
    ];
    for (text, uri, expected) in cases {
        assert_eq!(captures(text, uri).as_deref(), expected, "{text} on {uri}");
    }
    assert_eq!(captures("{+a}/{+b}/{+c}!", &"a/".repeat(50_000)), None);
}

fn template() -> impl Strategy<Value = String> {
    let operator = select(&["", "", "+", "#", ".", "/", ";", "?", "&"][..]);
    let variable = select(&["a", "b", "l", "m", "u", "v", "w", "a:2", "b*", "l*", "m*", "m:1"][..]);
    let expression = (operator, vec(variable, 1..3))
        .prop_map(|(operator, names)| format!("{{{operator}{}}}", names.join(",")));
    let literal = select(&["/", "/", "a", ".", "?", "&", "=", "#", "s://h", "é", "%41", ","][..])
        .prop_map(String::from);
    vec(prop_oneof![10 => expression, 10 => literal, 1 => generate::soup()], 0..6)
        .prop_map(|parts| parts.concat())
}

#[test]
fn what_a_template_expands_is_valid_and_is_matched_by_it() {
    let texts = std::array::from_fn::<_, 3, _>(|_| generate::soup());
    let uri = vec(
        select(&["/", "a", ".", "?", "&", "=", "#", ";", "s://h", "%41", "%C3%A9", ",", "b"][..]),
        0..7,
    );
    for_all(20_000, (template(), texts, uri), |(text, texts, uri)| {
        let texts = texts.each_ref().map(String::as_str);
        templates::expanding(&text, texts);
        templates::matching(&text, &uri.concat());
        templates::round_trip(texts);
    });
}

#[test]
fn a_variable_is_found_by_its_decoded_name() {
    let template = Template::parse("{?api%2Dversion}").unwrap();
    let found = template.captures("?api-version=1").unwrap();
    assert!(["api-version", "api%2Dversion"].map(|name| found.get(name).unwrap()) == ["1", "1"]);
}
