//! Compares expanding a template in two steps with expanding it in one.

#![cfg(feature = "template")]

use const_uri::template::{Template, Values};
use const_uri::{Error, ErrorKind};

use crate::common::stride;

/// The results of one step and of two. Only the second step has the values `later`.
fn both_ways(
    text: &str,
    first: &[(&str, Option<&str>)],
    later: &[(&str, Option<&str>)],
) -> [Result<String, ErrorKind>; 2] {
    let values = |pairs: &[(&str, Option<&str>)]| {
        pairs.iter().fold(Values::new(), |values, &(name, value)| values.list(name, value))
    };
    let template = Template::parse(text).unwrap();
    let one = template.expand(&values(&[first, later].concat()));
    let two = template.expand_partial(&values(first)).and_then(|rest| rest.expand(&values(later)));
    [one, two].map(|result| result.map(String::from).map_err(|error: Error| error.kind()))
}

#[test]
fn an_absent_fragment_brings_no_host() {
    let [one, two] = both_ways("{b}:{#c}///", &[("c", None)], &[("b", Some("s"))]);
    assert_eq!(one, Err(ErrorKind::EmptySegment));
    assert_eq!(two, one);
}

#[test]
fn a_variable_that_is_both_host_and_fragment_expands_alike() {
    const VALUES: [Option<&str>; 5] = [None, Some(""), Some("."), Some(".."), Some("s")];
    let mut expanded = 0;
    for (a, c) in VALUES.into_iter().flat_map(|a| VALUES.map(|c| (("a", a), ("c", c)))) {
        for (first, later) in [(a, c), (c, a)] {
            let [one, two] = both_ways("file://{c}{#c}{;c}{a}", &[first], &[later]);
            if two.is_ok() {
                assert_eq!(two, one, "{first:?}, and then {later:?}");
                expanded += 1;
            }
        }
    }
    assert!(expanded > 10, "only {expanded}");
}

#[test]
fn two_slashes_that_start_no_host_hide_no_dot_segment() {
    let [one, two] = both_ways("/{/a}{b}{#c}x", &[("b", Some(".."))], &[("c", Some("s"))]);
    assert_eq!(one, Err(ErrorKind::DotSegment));
    assert_eq!(two, one);
}

#[test]
fn a_filled_host_is_accepted_again_in_the_second_step() {
    let [one, two] = both_ways("http://{a}{/b}", &[("a", Some("127.1"))], &[("b", Some("x"))]);
    assert_eq!(one.as_deref(), Ok("http://127.1/x"));
    assert_eq!(two, one);
}

#[test]
fn in_every_short_template_two_steps_give_only_what_one_step_gives() {
    const HEADS: [&str; 6] = ["", "{b}:", "file://", "//h", "//h.x", "//"];
    const PARTS: [&str; 12] =
        ["", "/", "//", ":", "@", "{a}", "{/a}", "{.a}", "{#a}", "{b}", "{/b}", "{.b}"];
    const VALUES: [Option<&str>; 3] = [None, Some(""), Some("s")];

    let mut templates = Vec::from(HEADS.map(String::from));
    for _ in 0..3 {
        templates =
            templates.iter().flat_map(|start| PARTS.map(|part| format!("{start}{part}"))).collect();
    }
    templates.retain(|text| text.contains("a}") && text.contains("b}"));
    let (mut cases, mut expanded) = (0, 0);
    for text in templates.iter().step_by(stride()) {
        for (a, b) in VALUES.into_iter().flat_map(|a| VALUES.map(|b| (a, b))) {
            let [one, two] = both_ways(text, &[("a", a)], &[("b", b)]);
            cases += 1;
            if two.is_ok() {
                assert_eq!(two, one, "{text} with {a:?}, and then {b:?}");
                expanded += 1;
            }
        }
    }
    assert!(expanded > cases / 3, "only {expanded} of {cases}");
}

#[test]
fn each_difference_that_the_reference_lists() {
    use ErrorKind::{DotSegment, EmptySegment, HostChanged};

    let query = [("q", Some("a")), ("format", Some("json"))];
    let english = [("lang", Some("en"))];
    for (text, first, later, one, two) in [
        ("{?q,lang}", english, &query[..], Ok("?q=a&lang=en"), Ok("?lang=en&q=a")),
        ("{?q,lang}{.format}", english, &query, Ok("?q=a&lang=en.json"), Ok("?lang=en&q=a.json")),
        ("{?lang,q}{.format}", english, &query, Ok("?lang=en&q=a.json"), Ok("?lang=en&q=a.json")),
        ("{/a}{+b}", [("a", None)], &[("b", Some("//h"))], Err(EmptySegment), Ok("//h")),
        (
            "//{a}-{b}",
            [("b", Some("prod"))],
            &[("a", Some("x.y"))],
            Err(HostChanged),
            Ok("//x.y-prod"),
        ),
        ("//{a}.{b}", [("b", Some("1"))], &[("a", Some("10"))], Ok("//10.1"), Err(HostChanged)),
        ("/{a}{.b}", [("a", Some(".."))], &[("b", Some("x"))], Ok("/...x"), Err(DotSegment)),
    ] {
        let expected = [one, two].map(|result| result.map(String::from));
        assert_eq!(both_ways(text, &first, later), expected, "{text}");
    }
}
