//! The values that the placeholders of a format string accept, and what their errors say.

#![cfg(all(feature = "macros", feature = "alloc"))]

use std::fmt;

use const_uri::{Error, ErrorKind, UriBuf, format_uri, format_uri_ref, uri, write_uri};

use crate::common::kind;

type Outcome = Result<(), Error>;

#[test]
fn an_error_says_which_value_was_wrong() {
    let link = |team: &str, branch: &str| {
        format_uri!("https://example.com/teams/{team}/branches/{branch}")
    };
    assert!(link("", "b").unwrap_err().to_string().contains("`team`"));
    assert!(link("a", "..").unwrap_err().to_string().contains("`branch`"));
}

#[test]
fn a_list_that_may_be_absent() -> Outcome {
    let (some, none) = (Some(vec![1, 2]), None::<Vec<u8>>);
    assert_eq!(format_uri_ref!("/a?id={some}&x={none}")?, "/a?id=1&id=2");
    Ok(())
}

#[test]
fn a_value_in_an_opaque_part_escapes_only_what_its_scheme_gives_a_meaning() -> Outcome {
    assert_eq!(format_uri!("tel:{};ext={}", "+15550100", 12)?, "tel:+15550100;ext=12");
    assert_eq!(
        format_uri!("data:{};base64,{}", "image/svg+xml", "AP+A/w==")?,
        "data:image/svg+xml;base64,AP+A/w=="
    );
    assert_eq!(format_uri!("mailto:{}?subject={}", "", "Hi")?, "mailto:?subject=Hi");
    Ok(())
}

#[test]
fn a_slice_of_a_string_with_a_format_spec() -> Outcome {
    let sha = String::from("0123456789abcdef");
    assert_eq!(
        format_uri!("https://example.com/commit/{:.7}", sha[2..])?,
        "https://example.com/commit/2345678"
    );
    Ok(())
}

#[test]
fn a_crate_may_forbid_a_lint() -> Outcome {
    #[forbid(unused_imports)]
    fn link(page: u32) -> Result<UriBuf, Error> {
        format_uri!("https://example.com/?page={page}")
    }
    assert_eq!(link(2)?, "https://example.com/?page=2");
    Ok(())
}

#[test]
fn the_error_for_a_dot_in_a_part_of_the_host_does_not_say_that_a_host_has_no_dots() {
    let error = format_uri!("https://{}.s3.example.com/key", "logs.example.org").unwrap_err();
    assert!(!error.to_string().starts_with("`.` is not allowed in the host"), "{error}");
}

#[test]
fn an_error_names_its_value_by_its_name_or_its_number() {
    let (empty, dotted, base) = ("", "a.b", uri!("https://example.com"));
    for (result, message) in [
        (format_uri!("s:/{dotted}/{empty}"), "`empty` would leave a path segment empty"),
        (format_uri!("s:/{}/{}", 1, ".."), "the value `1` makes a path segment `.` or `..`"),
        (format_uri!("s:/{1}/{0}/{é}", 1, 2, é = ""), "`é` would leave a path segment empty"),
        (format_uri!("s:/{:.*}", 0, "a"), "the value `1` would leave a path segment empty"),
        (
            format_uri!("s:/{:path}", "/a"),
            "the value `0` starts with `/`, which makes a path segment empty",
        ),
        (
            format_uri!("https://{dotted}.example"),
            "`dotted` is one label of the host, and cannot hold a `.` (at byte 1)",
        ),
        (
            format_uri!("https://h:{port}", port = 99999),
            "`port` is not valid: the port is above 65535 (at byte 0)",
        ),
        (format_uri!(base, "{dotted}/{empty}"), "`empty` would leave a path segment empty"),
        (
            format_uri!(base, ":{verb}", verb = 80),
            "`verb` would be a port, but after a base it would be in the path",
        ),
    ] {
        assert_eq!(result.unwrap_err().to_string(), message);
    }
    let error = write_uri!(&mut [0; 64], "s:/{dotted}/{empty}").unwrap_err();
    assert!(error.to_string().starts_with("`empty`"));
}

#[test]
fn an_option_holds_any_collection_and_may_be_borrowed() -> Outcome {
    let (owned, slice, range) = (&Some(vec![10]), Some(&[11, 12][..]), Some(13..15));
    let shared: Option<std::rc::Rc<[u8]>> = Some([15].into());
    assert_eq!(
        format_uri_ref!("?a={owned}&b={slice:x}&c={range}&d={shared}")?,
        "?a=10&b=b&b=c&c=13&c=14&d=15"
    );
    assert_eq!(format_uri_ref!("?a={owned:?}")?, "?a=Some(%5B10%5D)");
    Ok(())
}

#[test]
fn a_value_in_an_opaque_part_still_escapes_the_delimiters_of_its_scheme() -> Outcome {
    let all = "+/@,;=?#% ";
    assert_eq!(format_uri!("tel:{all};ext=1")?.path(), "+/@,%3B%3D%3F%23%25%20;ext=1");
    assert_eq!(format_uri!("sms:{all},1")?.path(), "+%2F@%2C%3B%3D%3F%23%25%20,1");
    assert_eq!(
        format_uri!("data:{all},{all}")?.path(),
        "+/@%2C%3B%3D%3F%23%25%20,+/@,;=%3F%23%25%20"
    );
    assert_eq!(format_uri!("mailto:{}@a,{}", "b+@,", "c+d@e")?, "mailto:b+%40%2C@a,c+d@e");
    assert_eq!(format_uri!("data:{},{}", "//host/a", "")?, "data:%2F/host/a,");
    assert_eq!(kind(format_uri!("tel:{}", "")), ErrorKind::EmptySegment);
    Ok(())
}

#[test]
fn an_endless_value_is_stopped_above_the_limit() {
    struct Endless;
    impl fmt::Display for Endless {
        fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
            let block = "a".repeat(1 << 20);
            loop {
                f.write_str(&block)?;
            }
        }
    }
    let block = "a".repeat(1 << 20);
    let blocks = std::iter::repeat(block.as_str());
    assert_eq!(kind(format_uri!("s:/{}/{}", Endless, "")), ErrorKind::TooLong);
    assert_eq!(kind(format_uri!("s://{}/", Endless)), ErrorKind::TooLong);
    assert_eq!(kind(format_uri!(uri!("s:/"), "{:path}", Endless)), ErrorKind::TooLong);
    assert_eq!(kind(format_uri!("s:?a={blocks}")), ErrorKind::TooLong);
}
