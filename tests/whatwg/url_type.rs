//! Examples for `whatwg::Url`. Its property test is in `common/edits.rs`.

#![cfg(all(feature = "whatwg", feature = "macros", feature = "std"))]

use std::iter::repeat_n;
use std::time::Instant;

use const_uri::UriBuf;
use const_uri::whatwg::{Host, ParseError, PathSegmentsMut, Position, Url, url};

type Outcome = Result<(), Box<dyn std::error::Error>>;

#[test]
fn a_constant_as_a_browser_would_write_it() -> Outcome {
    const API: Url = url!("HTTPS://Example.com:443");
    assert_eq!(API.as_str(), "https://example.com/");
    assert_eq!(API, Url::parse("https://example.com")?);
    let mut users = API.join("users")?;
    users.query_pairs_mut().append_pair("q", "a b");
    assert_eq!(users.as_str(), "https://example.com/users?q=a+b");
    Ok(())
}

#[test]
fn the_text_is_the_browsers_and_a_conversion_makes_it_a_valid_uri() -> Outcome {
    let url: Url = "https://example.com/app/[id]/a|b?x[]=100%#a#b".parse()?;
    assert_eq!(url.as_str(), "https://example.com/app/[id]/a|b?x[]=100%#a#b");
    assert_eq!(url.to_uri()?, UriBuf::parse_url(url.as_str())?);
    Ok(())
}

#[test]
fn no_edit_turns_a_path_into_a_host() -> Outcome {
    let mut url = Url::parse("https://example.com/other.example/x")?;
    assert_eq!(url.set_host(Some("")), Err(ParseError::EmptyHost));
    assert_eq!(url.set_host(None), Err(ParseError::EmptyHost));
    assert_eq!(url.as_str(), "https://example.com/other.example/x");
    assert!(Url::parse("file:///other.example/x")?.set_scheme("https").is_err());
    Ok(())
}

#[test]
fn what_follows_a_colon_in_a_new_host_must_be_a_port() -> Outcome {
    let mut url = Url::parse("http://example.com/a")?;
    for text in ["2001:db8::1", "fe80::1", "https://example.org", "a:b", "a:65536", "a:+1", "a:1/"]
    {
        assert_eq!(url.set_host(Some(text)), Err(ParseError::InvalidPort), "{text}");
        assert_eq!(url.as_str(), "http://example.com/a");
    }
    for text in ["example.org:8080", "example.org:", "example.org:000080"] {
        url.set_host(Some(text))?;
        assert_eq!(url.as_str(), "http://example.org/a");
    }
    url.set_host(Some("[2001:db8::1]"))?;
    assert_eq!(url.as_str(), "http://[2001:db8::1]/a");
    Ok(())
}

#[test]
fn a_forgotten_editor_leaves_a_whole_url() -> Outcome {
    let mut url = Url::parse("https://example.com/p?aaaaaaaa=1")?;
    let mut pairs = url.query_pairs_mut();
    pairs.clear();
    std::mem::forget(pairs);
    assert_eq!(url.query(), Url::parse(url.as_str())?.query());
    url.set_fragment(Some("top"));
    assert_eq!((url.query(), url.fragment()), (Some(""), Some("top")));
    Ok(())
}

#[test]
fn the_url_can_be_read_while_a_finished_editor_of_segments_is_in_scope() {
    let mut url = url!("s:/?q");
    let mut segments = url.path_segments_mut().unwrap();
    segments.push("a").extend(["", "..", "b"]);
    assert_eq!(url.as_str(), "s:/a//b?q");
}

/// If each segment caused a copy of the path or of the query, these edits would take hundreds of
/// times as long as the ordinary one. The bound is generous, so that a busy machine passes too.
#[test]
fn adding_many_segments_takes_linear_time() {
    const COUNT: usize = 10_000;
    let segment = "a".repeat(200);
    let best_time = |start: &str, edit: &dyn Fn(&mut PathSegmentsMut<'_>)| {
        let times = [(); 5].map(|()| {
            let mut url = Url::parse(start).unwrap();
            let clock = Instant::now();
            edit(&mut url.path_segments_mut().unwrap());
            let time = clock.elapsed();
            assert_eq!(url.path().len(), COUNT * (1 + segment.len()));
            time
        });
        times.into_iter().min().unwrap()
    };
    let push = |path: &mut PathSegmentsMut<'_>| (0..COUNT).for_each(|_| _ = path.push(&segment));
    let extend = |path: &mut PathSegmentsMut<'_>| _ = path.extend(repeat_n(&segment, COUNT));

    let bound = best_time("s://h/", &push) * 20;
    assert!(best_time("s:/", &push) < bound, "without an authority");
    let with_query = format!("s://h/?{}", "q".repeat(2_000_000));
    assert!(best_time(&with_query, &extend) < bound, "before a long query");
}

#[cfg(feature = "http")]
#[test]
fn a_url_is_the_target_of_a_request() -> Outcome {
    let url = Url::parse("https://example.com/a?ids[]=1#top")?;
    assert_eq!(http::Uri::try_from(&url)?, "https://example.com/a?ids[]=1");
    assert_eq!(ureq::get(&url).uri_ref().unwrap(), "https://example.com/a?ids[]=1");
    assert_eq!(http::Request::get(url).body(())?.uri().query(), Some("ids[]=1"));

    // Whatever a browser leaves in a path or a query reaches the server as it is.
    for found in (' '..='~').chain(['é']).filter(|found| *found != '#') {
        let url = Url::parse(&format!("https://example.com/a{found}b?c{found}d"))?;
        assert_eq!(http::Uri::try_from(&url)?.to_string(), url.as_str());
    }
    for text in ["mailto:a@example.com", "file:///a", "s:/.//a", "s://%41/", "https://a{b/"] {
        let error = http::Uri::try_from(Url::parse(text)?).unwrap_err();
        assert_eq!(error.kind(), const_uri::ErrorKind::Unrepresentable, "{text}");
    }
    Ok(())
}

#[test]
fn debug_masks_the_password() -> Outcome {
    let url = Url::parse("postgres://me:hunter2@db/shop")?;
    assert!(!format!("{url:?}").contains("hunter2") && url.to_string().contains("hunter2"));
    Ok(())
}

#[test]
fn what_is_borrowed_from_a_constant_lives_on() {
    const HOME: Url = url!("https://me@example.com:8443/a");
    const PORT: Option<u16> = HOME.port();
    let host: Option<&'static str> = HOME.host_str();
    assert_eq!((host, PORT), (Some("example.com"), Some(8443)));
    let home = HOME;
    assert_eq!(home.clone().as_str().as_ptr(), home.as_str().as_ptr());
}

#[test]
fn an_error_has_the_name_and_the_message_that_the_url_crate_gives_it() {
    for text in [
        "",
        "a",
        "//a",
        "http://",
        "http://:1",
        "http://a:b",
        "http://a:65536",
        "http://a b:c",
        "http://1.2.3.256",
        "http://[::1",
        "http://[::1%25a]",
        "s://[a]",
        "s://a b",
        "s://:1",
        "s://a@",
        "http://a%zz",
        "file://a:1/",
        "file://me@a/",
    ] {
        let theirs = url::Url::parse(text).unwrap_err();
        assert_eq!(format!("{:?}", Url::parse(text).unwrap_err()), format!("{theirs:?}"), "{text}");
        assert_eq!(Url::parse(text).unwrap_err().to_string(), theirs.to_string());
    }
    assert_eq!(
        ParseError::SetHostOnCannotBeABaseUrl.to_string(),
        url::ParseError::SetHostOnCannotBeABaseUrl.to_string()
    );
    assert_eq!(url!("mailto:a").join("b"), Err(ParseError::RelativeUrlWithCannotBeABaseBase));
}

#[test]
fn a_path_keeps_its_guard_just_while_it_has_no_host() -> Outcome {
    let mut url = Url::parse("s://h//a?b")?;
    url.set_host(None)?;
    assert_eq!(
        (url.as_str(), url.path(), &url[Position::BeforePath..]),
        ("s:/.//a?b", "//a", "//a?b")
    );
    url.set_host(Some("h"))?;
    assert_eq!((url.as_str(), url.host()), ("s://h//a?b", Some(Host::Domain("h"))));
    Ok(())
}

#[test]
fn a_browser_knows_no_shares() -> Outcome {
    assert_eq!(url!("file://server/share/").join("..")?.as_str(), "file://server/");
    Ok(())
}

#[cfg(unix)]
#[test]
fn a_file_path_comes_back_from_its_url() {
    for path in ["/", "/a b/[id]/100%/?#", "/C|/a\\b", "/\t", "/a/ "] {
        let url = Url::from_file_path(path).unwrap();
        assert_eq!(url.to_file_path().unwrap().to_str(), Some(path));
    }
    assert_eq!(Url::from_directory_path("/a/./b/../c").unwrap().as_str(), "file:///a/c/");
    assert_eq!(url!("file://server/a").to_file_path(), Err(()));
}

#[cfg(windows)]
#[test]
fn windows_files_have_a_drive_or_a_share() {
    for (path, text) in [
        (r"C:\", "file:///C:/"),
        (r"C:\a b", "file:///C:/a%20b"),
        (r"\\host\share\a", "file://host/share/a"),
    ] {
        let url = Url::from_file_path(path).unwrap();
        assert_eq!((url.as_str(), url.to_file_path().unwrap().to_str()), (text, Some(path)));
    }
    assert_eq!(url!("file:///a").to_file_path(), Err(()));
}

#[cfg(feature = "serde")]
#[test]
fn the_serde_forms_are_those_of_the_url_crate() -> Outcome {
    let json = r#""file:///app/[id]/page.tsx""#;
    assert_eq!(serde_json::to_string(&serde_json::from_str::<Url>(json)?)?, json);
    for (text, json) in
        [("a", r#"{"Domain":"a"}"#), ("1", r#"{"Ipv4":"0.0.0.1"}"#), ("[::1]", r#"{"Ipv6":"::1"}"#)]
    {
        assert_eq!(serde_json::to_string(&Host::parse(text)?)?, json);
        assert_eq!(serde_json::from_str::<Host>(json)?, Host::parse(text)?);
    }
    let error = serde_json::from_str::<Url>(r#""s://me:hunter2@h:x""#).unwrap_err();
    assert!(error.to_string().starts_with(r#"invalid port number: "s://me:***@h:x""#), "{error}");
    Ok(())
}

#[cfg(feature = "schemars")]
#[test]
fn the_schema_is_a_string_of_the_format_uri() {
    assert_eq!(schemars::schema_for!(Url).get("format"), Some(&"uri".into()));
}

#[cfg(feature = "url")]
#[test]
fn it_converts_to_and_from_the_url_crate_without_a_change() -> Outcome {
    let own = url!("https://example.com/[a]|?b");
    assert_eq!(Url::try_from(url::Url::try_from(&own)?)?, own);
    assert!(url::Url::try_from(url!("file:////a")).is_err());
    Ok(())
}

#[cfg(feature = "url")]
#[test]
fn a_url_stays_valid_through_any_sequence_of_edits() {
    use crate::common::{Dice, edits, for_all};
    for_all(20_000, proptest::prelude::any::<[u8; 96]>(), |bytes| {
        edits::check(&mut Dice(&bytes), "")
    });
}
