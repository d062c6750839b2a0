//! Calls of `format_uri!` and `format_uri_ref!` that compile. ui-tests/ has those that must not.

#![cfg(all(feature = "macros", feature = "alloc"))]

use crate::common::{Gate, for_all, generate, kind, properties};
use const_uri::{ErrorKind, Uri, format_uri, format_uri_ref, uri, uri_ref};

#[test]
fn each_value_is_encoded_for_its_place() {
    let (tenant, port, name, query) = ("acme", 8443, "a/b?c", "x&admin=1");
    assert_eq!(
        format_uri!("https://{tenant}.example.com:{port}/users/{name}?q={}", query).unwrap(),
        "https://acme.example.com:8443/users/a%2Fb%3Fc?q=x%26admin%3D1"
    );
    assert_eq!(
        format_uri!("s://{0}:{0}@h/{0}/{0}:run?{0}#{0}", "a:@").unwrap(),
        "s://a%3A%40:a%3A%40@h/a:@/a%3A%40:run?a:@#a:@"
    );
    assert_eq!(format_uri!("s:#token={}&state=1", "a&b").unwrap(), "s:#token=a%26b&state=1");
    assert_eq!(
        format_uri!("mailto:{}?subject=é{}", "a@b", " ").unwrap(),
        "mailto:a@b?subject=%C3%A9%20"
    );
    assert_eq!(format_uri!("https://example.com/").unwrap(), "https://example.com/");
}

#[test]
fn a_hole_beside_other_text_in_the_query_escapes_every_delimiter() {
    assert_eq!(format_uri!("https://h/?ids={},{}", "a,b", "c").unwrap(), "https://h/?ids=a%2Cb,c");
    assert_eq!(
        format_uri!("https://h/?{0}={0}&q=is:{0}&{0}.x=1&a=b={0}&{0}", "a:/").unwrap(),
        "https://h/?a:/=a:/&q=is:a%3A%2F&a%3A%2F.x=1&a=b=a%3A%2F&a:/"
    );
}

#[test]
fn a_path_after_a_base_may_start_with_a_slash() {
    for (base, path) in
        [("https://h/v1", "/users/1"), ("https://h/", "users/1"), ("", "/a"), ("s:", "/")]
    {
        let base = const_uri::UriRef::parse(base).unwrap();
        assert_eq!(
            format_uri_ref!(base, "{path:path}"),
            base.to_builder().append_path(path).build()
        );
    }
    assert_eq!(kind(format_uri_ref!(uri_ref!(""), "{:path}", "//evil")), ErrorKind::EmptySegment);
    assert_eq!(kind(format_uri!(uri!("s:/a"), "{:path}", "/..")), ErrorKind::DotSegment);
}

#[test]
fn arguments_are_those_of_format() {
    let (width, r#type, text) = (4, 'x', String::from("owned"));
    macro_rules! as_format {
        ($template:literal $($rest:tt)*) => {
            let expected = format!($template $($rest)*);
            assert_eq!(const_uri::percent::decode(format_uri!($template $($rest)*).unwrap().as_str()).unwrap(), expected);
        };
    }
    as_format!("s:?{1}{}{0}{}{n}", 1, 2, n = 3);
    as_format!("s:?{:width$}{:>2$}{type:/^5}", 1, 2, 3);
    as_format!("s:?{:.*}{:+08.p$e}{:#06x}", 2, 0.125, 1.5, 255, p = 1);
    as_format!("s:?{:01$}{2:1$}{text:?}", 1, 3, &text[1..]);
    as_format!("s:?{}{}{:p}", width == 4, [1, 2].iter().fold(0, |a, b| a * 10 + b), text.as_ptr());
}

#[test]
fn arguments_are_evaluated_once_and_in_order() {
    let mut numbers = 1..;
    let mut next = || numbers.next().unwrap();
    assert_eq!(format_uri!("s:{1}{0}{1}", next(), next()).unwrap(), "s:212");
}

#[test]
fn the_result_can_be_held_across_an_await() {
    fn is_send(_: impl Future + Send) -> bool {
        true
    }
    let name = "a";
    assert!(is_send(async { std::future::ready(format_uri!("s:{name}{}", 1)).await }));
}

#[test]
fn no_value_makes_a_dot_or_an_empty_segment() {
    assert_eq!(kind(format_uri!("s:/a/{}/b", "..")), ErrorKind::DotSegment);
    assert_eq!(kind(format_uri!("s:/a/{}{}", ".", ".")), ErrorKind::DotSegment);
    assert_eq!(kind(format_uri!("s:/a/%2e{}", "")), ErrorKind::DotSegment);
    assert_eq!(kind(format_uri!("s:/a/{}", "")), ErrorKind::EmptySegment);
    assert_eq!(format_uri!("s:/../{}.json", "").unwrap(), "s:/../.json");
    assert_eq!(format_uri!("s:/{:path}", "a b/c?/").unwrap(), "s:/a%20b/c%3F/");
    assert_eq!(kind(format_uri!("s:/{:path}", "a/../b")), ErrorKind::DotSegment);
    assert_eq!(kind(format_uri_ref!("/{:path}", "/evil.example")), ErrorKind::EmptySegment);
    assert_eq!(format_uri_ref!("{}/a", "javascript:x").unwrap(), "./javascript:x/a");
}

#[test]
fn hosts_and_ports() {
    assert_eq!(format_uri!("http://{}:{}/", "::1", "080").unwrap(), "http://[::1]:080/");
    assert_eq!(format_uri!("http://10.0.0.{}/", 7).unwrap(), "http://10.0.0.7/");
    assert_eq!(kind(format_uri!("http://10.0.0.{}/", 256)), ErrorKind::InvalidIpv4);
    assert_eq!(kind(format_uri!("http://{}/", "a@b")), ErrorKind::InvalidCharacter);
    assert_eq!(kind(format_uri!("http://{}.example.com/", "a.b")), ErrorKind::InvalidCharacter);
    assert_eq!(kind(format_uri!("http://{}.example.com/", "")), ErrorKind::EmptyLabel);
    assert_eq!(kind(format_uri!("http://a:{}/", 65536)), ErrorKind::PortOutOfRange);
    assert_eq!(kind(format_uri!("http://a:{}/", -1)), ErrorKind::InvalidPort);
    assert_eq!(kind(format_uri!("http://a:{}/", "")), ErrorKind::MissingComponent);
}

#[cfg(feature = "idna")]
#[test]
fn unicode_hosts() {
    assert_eq!(format_uri!("http://{}/", "é.example").unwrap(), "http://xn--9ca.example/");
    assert_eq!(format_uri!("http://é.{}-a.é.b/", "x").unwrap(), "http://xn--9ca.x-a.xn--9ca.b/");
}

#[test]
fn a_template_appends_to_a_base() {
    let id = "a/b";
    for base in ["https://h/v1", "https://h/v1/"] {
        let base = Uri::parse(base).unwrap();
        assert_eq!(
            format_uri!(base, "users/{id}?full=1").unwrap(),
            "https://h/v1/users/a%2Fb?full=1"
        );
        assert_eq!(format_uri!(base.to_buf(), "/{id}").unwrap(), "https://h/v1/a%2Fb");
        assert_eq!(format_uri!(&base, "users:find").unwrap(), "https://h/v1/users:find");
    }
    assert_eq!(
        format_uri!(uri!("https://h?k=1#f"), "{id}?x=2").unwrap(),
        "https://h/a%2Fb?k=1&x=2#f"
    );
    assert_eq!(format_uri!(uri!("https://h/a?k=1#f"), "#{id}").unwrap(), "https://h/a?k=1#a/b");
    assert_eq!(format_uri_ref!(uri_ref!("../v1"), "{id}").unwrap(), "../v1/a%2Fb");
}

#[test]
fn each_value_is_read_back_from_the_place_of_its_hole() {
    let texts = std::array::from_fn::<_, 4, _>(|_| generate::soup());
    for_all(5000, (generate::reference(), texts), |(base, texts)| {
        properties::formatting(&base, texts.each_ref().map(String::as_str));
        properties::writing(&base, texts.each_ref().map(String::as_str));
    });
}

#[test]
fn any_format_string_is_rejected_or_has_a_plan_that_writes_each_hole() {
    use const_uri::__private::{
        Authority, Hole, Idna, Target, after_base, analyze, one, write_uri,
    };
    use const_uri::kind::Reference;

    let parts = (
        proptest::sample::select(&["", "s:", "//", "http://"][..]),
        proptest::collection::vec(generate::soup(), 1..4),
    );
    for_all(5000, parts, |(start, parts)| {
        let text = start.to_owned() + &parts.join("{é}");
        let hole = |(at, found): (usize, &str)| Hole {
            range: at..at + found.len(),
            name: "é".into(),
            is_path: at % 7 == 0,
        };
        let holes: Vec<Hole> = text.match_indices("{é}").map(hole).collect();
        for target in [Target::Uri, Target::Reference, Target::Suffix] {
            let Ok(analysis) = analyze(&text, &holes, target, Idna::OWN).counted() else {
                continue;
            };
            let (mut buffer, plan, values) =
                ([0; 4096], &*analysis.plan.leak(), [one(&&5791), one(&&5792)]);
            let written = match target {
                Target::Suffix => write_uri::<Reference, _>(
                    &mut buffer,
                    plan,
                    &after_base(&Ok(uri!("s://h"))),
                    &values,
                ),
                _ => write_uri(&mut buffer, plan, &Authority::ascii(&()), &values),
            };
            let Ok(written) = written.counted() else { continue };
            properties::reparses(&written.to_buf());
            let found = ["5791", "5792"].iter().filter(|value| written.as_str().contains(**value));
            assert_eq!(found.count(), holes.len(), "{text} gives {written}");
        }
    });
}

#[test]
fn an_argument_or_a_constant_may_have_any_name() -> Result<(), const_uri::Error> {
    const GEN: u32 = 7;
    const SELF: u32 = 8;
    const TYPE: u32 = 9;
    let link =
        format_uri!("https://example.com/tree?ref={ref}&type={type}", ref = "a/b", type = 1)?;
    assert_eq!(link.query_value("ref").unwrap(), "a/b");
    assert_eq!(link.query_value("type").unwrap(), "1");
    assert_eq!(format_uri!("https://example.com/{GEN}")?, "https://example.com/7");
    assert_eq!(format_uri_ref!("{SELF}/{TYPE}/{for}/{self}", for = 1, self = 2,)?, "8/9/1/2");
    // A comma in a closure or in generic arguments does not end the macro's argument.
    let sum = 3;
    assert_eq!(
        format_uri_ref!("{}/{match}/{in}", [1, 2].into_iter().fold::<u8, _>(sum, |a, b| a.max(b)), match = 1 < sum, in = sum | 4)?,
        "3/true/7"
    );
    Ok(())
}

#[test]
fn an_address_behind_a_pointer_is_an_address() -> Result<(), Box<dyn std::error::Error>> {
    use std::net::{IpAddr, SocketAddr};
    use std::{borrow::Cow, cell::RefCell, rc::Rc, sync::Arc};

    let (address, ip) = ("[::1]:8080".parse::<SocketAddr>()?, "::1".parse::<IpAddr>()?);
    for link in [
        format_uri!("http://{}/health", Arc::new(address)),
        format_uri!("http://{}/health", &Rc::new(Box::new(&address))),
        format_uri!("http://{}/health", Cow::Borrowed(&address)),
        format_uri!("http://{}/health", RefCell::new(address).borrow()),
        format_uri!("http://{address:?}/health"),
        format_uri!("http://{}:8080/health", Arc::new(ip)),
    ] {
        assert_eq!(link?, "http://[::1]:8080/health");
    }
    assert!(format_uri!("http://{}/", Arc::new(address.to_string())).is_err());
    Ok(())
}

#[test]
fn values_after_a_base_never_make_a_path_that_starts_with_two_slashes() {
    for base in ["https://example.com", "https://example.com/", "s:", ""] {
        for link in [
            format_uri_ref!(base, "{:path}/{}", "/", "other.example"),
            format_uri_ref!(base, "/{:path}{}/", "/", ""),
            format_uri_ref!(base, "{:path}", "//other.example"),
        ] {
            assert_eq!(kind(link), ErrorKind::EmptySegment, "{base}");
        }
    }
    assert_eq!(format_uri!("https://h//".to_owned(), "{}", "a").unwrap(), "https://h//a");
}

#[test]
fn a_value_is_formatted_once_however_long_the_result() {
    struct Once(std::cell::Cell<usize>);
    impl std::fmt::Display for Once {
        fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
            (0..self.0.take()).try_for_each(|_| f.write_str("a:"))
        }
    }
    for times in [1, 127, 128, 129, 5000] {
        let link = format_uri_ref!("{}", Once(times.into())).unwrap();
        assert_eq!(link, format!("./{}", "a:".repeat(times)));
    }
}

#[test]
fn strings_and_numbers_are_written_as_fmt_writes_them() {
    for_all(
        2000,
        (generate::soup(), proptest::prelude::any::<i64>(), 0..64),
        |(text, bits, shift)| {
            macro_rules! same {
    ($($value:expr),*) => {$(
        // The writer has no fast path for `Arguments`, so this value goes through `fmt`.
        let expected = format_uri_ref!("/a{0}?k={0}", format_args!("{}", $value));
        assert_eq!(format_uri_ref!("/a{0}?k={0}", $value), expected);
        let built = |builder: const_uri::Builder<_, _>| builder.build().unwrap();
        let pair = built(const_uri::UriRef::builder().query_pair("k", $value));
        assert_eq!(pair.query(), expected.unwrap().query());
    )*};
}
            let number = bits >> shift;
            same!(&text, &&text, text.clone(), text.as_str(), &&text.as_str());
            same!(
                number,
                &number,
                number as u64,
                number as usize,
                number as i32,
                &&(number as u32),
                number as u16,
                number as u8
            );
        },
    );
}
