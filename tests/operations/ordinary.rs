//! Everyday input that has caused trouble, taken from public bug reports and from trial programs,
//! with variations.

#![cfg(all(feature = "macros", feature = "std"))]

use const_uri::{Builder, ErrorKind, Uri, UriBuf, UriRefBuf, uri};

type Outcome = Result<(), Box<dyn std::error::Error>>;

#[test]
fn a_url_without_a_secret_is_shown_as_it_is() -> Outcome {
    for text in [
        "https://fonts.example.com/css2?family=Inter:wght@400;700&display=swap",
        "s3://bucket/img/logo@2x.png",
        "https://example.land/std@0.200.0/http/server.ts",
        "jsr:@std/path@1.0.0",
        "http://api/users?email=me@example.com",
    ] {
        assert_eq!(Uri::parse(text)?.redacted().to_string(), text);
    }
    Ok(())
}

#[test]
fn full_redaction_is_safe_for_a_string_that_is_not_a_uri() {
    for text in ["scott/hunter2@db:1521/orcl", "host=db user=app password=x&hunter2 dbname=shop"] {
        let report = Uri::parse(text).unwrap_err().report(text).fully_redacted().to_string();
        assert!(!report.contains("hunter2"), "{report}");
    }
}

#[test]
fn a_list_of_whole_urls_is_split() {
    let all = UriBuf::parse_each_host("http://a:2379/,http://b:2379/").unwrap();
    assert_eq!(all, ["http://a:2379/", "http://b:2379/"]);
}

#[test]
fn a_short_list_cannot_ask_for_hundreds_of_megabytes() {
    let text = format!("s://{}a/{}a", "a,".repeat(7000), " ".repeat(14000));
    assert!(UriBuf::parse_each_host(&text).is_err());
}

#[test]
fn a_file_in_one_container_is_not_under_another_container() {
    assert_eq!(
        uri!("abfss://raw@account.example.net/t/a")
            .strip_prefix(uri!("abfss://gold@account.example.net/t")),
        None
    );
}

#[test]
fn the_rest_after_a_prefix_can_be_forwarded_as_the_manual_says() -> Outcome {
    let rest = uri!("https://example.com/api/jobs:run")
        .strip_prefix(uri!("https://example.com/api/"))
        .unwrap();
    let forwarded =
        uri!("http://example.org/v1/").to_builder().append_encoded_path(rest.path()).build()?;
    assert_eq!(forwarded, "http://example.org/v1/jobs:run");
    Ok(())
}

#[test]
fn an_empty_host_has_no_origin() -> Outcome {
    let (a, b) = (Uri::parse("data:///a")?, Uri::parse("data:///b")?);
    assert_eq!((a.origin(), a.same_origin(b)), (None, false));
    Ok(())
}

#[test]
fn the_help_for_a_git_owner_that_starts_with_a_digit_is_that_for_other_owners() {
    let text = "ssh://git@example.com:3dtools/app.git";
    let report = Uri::parse(text).unwrap_err().report(text).to_string();
    assert!(report.contains("replace the `:` before the path with `/`"), "{report}");
}

#[test]
fn a_host_and_an_endpoint_can_be_printed() -> Outcome {
    let uri = Uri::parse("https://[::1]:8443/")?;
    assert_eq!(uri.typed_host().unwrap().to_string(), "[::1]");
    assert_eq!(uri!("https://example.com").endpoint()?.to_string(), "example.com:443");
    Ok(())
}

#[test]
fn a_comma_starts_another_url_unless_it_is_in_a_nested_one() -> Outcome {
    for (text, all) in [
        ("s://a,b/x, s://me:pw@c/y?z", &["s://a/x", "s://b/x", "s://me:pw@c/y?z"][..]),
        ("s://a/0?x=1,s://b/0?x=1", &["s://a/0?x=1", "s://b/0?x=1"]),
        ("s://a/x,y", &["s://a/x,y"]),
        ("s://a/?peers=s://b,s://c", &["s://a/?peers=s://b,s://c"]),
    ] {
        assert_eq!(UriBuf::parse_each_host(text)?, all);
    }
    Ok(())
}

#[test]
fn a_list_has_at_most_256_hosts() -> Outcome {
    let list = |hosts: usize| format!("s://{}a/", "a,".repeat(hosts - 1));
    assert_eq!(UriBuf::parse_each_host(&list(256))?.len(), 256);
    assert_eq!(UriBuf::parse_each_host(&list(257)).unwrap_err().kind(), ErrorKind::TooManyHosts);
    Ok(())
}

#[test]
fn what_a_list_makes_is_stopped_above_the_limit() {
    // Each space becomes three bytes.
    let text = format!("s://{}a/{}a", "a,".repeat(255), " ".repeat(400_000));
    assert_eq!(UriBuf::parse_each_host(&text).unwrap_err().kind(), ErrorKind::TooLong);
}

#[test]
fn only_the_web_ignores_the_user_of_a_base() -> Outcome {
    for (value, base, is_under) in [
        ("https://a@h/t/x", "https://b@h/t", true),
        ("abfss://r%61w:key@h/t/x", "abfss://raw@h/t", true),
        ("ftp://a@h/t/x", "ftp://b@h/t", false),
        ("ssh://a@h/t/x", "ssh://h/t", false),
        ("ssh://h/t/x", "ssh://a@h/t", false),
    ] {
        let rest = Uri::parse(value)?.strip_prefix(Uri::parse(base)?);
        assert_eq!(rest.is_some(), is_under, "{value} under {base}");
    }
    Ok(())
}

#[test]
fn only_the_guard_of_a_colon_is_dropped() -> Outcome {
    let forwarded = |path: &str| UriRefBuf::builder().append_encoded_path(path).build();
    assert_eq!(forwarded("./C%3A/a")?, "C%3A/a");
    assert_eq!(forwarded("./a:b")?, "./a:b");
    assert!(["./a/b:c", "./../a:b", "./a:b/.."].iter().all(|path| forwarded(path).is_err()));
    assert_eq!(forwarded("./a:b c").unwrap_err().offset(), "./a:b".len());
    Ok(())
}

#[test]
fn a_printed_host_is_the_one_of_a_uri() -> Outcome {
    for host in ["Example.com", "10.0.0.1", "[fe80::1%25eth0]", "[v7.a]", ""] {
        let text = format!("s://{host}/");
        let printed = format!("{:>20}", Uri::parse(&text)?.typed_host().unwrap());
        assert_eq!(printed, format!("{host:>20}"));
    }
    assert_eq!(uri!("https://[::1]").endpoint()?.to_string(), "[::1]:443");
    Ok(())
}

#[test]
fn a_builder_needs_no_type_to_start_from() -> Outcome {
    let uri = Builder::new().scheme("s").host("h").build()?;
    let reference: UriRefBuf = Builder::default().path("/a").build()?;
    assert_eq!((uri.as_str(), reference.as_str()), ("s://h", "/a"));
    Ok(())
}

#[cfg(feature = "template")]
#[test]
fn values_are_collected_from_pairs() -> Outcome {
    use const_uri::template::{Template, Values};
    let mut values: Values = [("a", 1), ("b", 2)].into_iter().collect();
    values.extend(&std::collections::BTreeMap::from([(String::from("b"), "x y")]));
    assert_eq!(Template::parse("{a}/{b}")?.expand(&values)?, "1/x%20y");
    Ok(())
}

#[cfg(feature = "template")]
#[test]
fn a_function_can_pass_on_the_arguments_of_routes_and_templates() -> Outcome {
    use const_uri::kind::{Absolute, LinkBase, Subject};
    use const_uri::template::{Route, Template};

    #[derive(Route)]
    #[route("/a")]
    struct Page;

    fn link(base: impl LinkBase<Absolute>) -> Result<UriBuf, const_uri::Error> {
        Page.link_under(base)
    }
    fn is_match<'u>(template: &Template, subject: impl Subject<'u>) -> bool {
        template.captures(subject).is_some()
    }
    assert!(is_match(&Template::parse("s://h/{page}")?, &link("s://h")?));
    Ok(())
}
