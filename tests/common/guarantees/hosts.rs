//! Checks that the values in a template or a format string cannot redirect it to another host. The
//! oracle is the host that a browser finds in the result.

use const_uri::template::{Template, Values};
use const_uri::{ErrorKind, UriRefBuf};

use super::super::{Gate, browser};
use super::Dice;

const PAGE: &str = "https://page.example/";
const VALUES: [&str; 16] =
    ["a", "1", "evil", ".", ".org", "/", "//", "@", ":", "?", "#", "\\", "%2E", "。", "[", "-"];

/// Returns whether `host` matches `pattern`, in which `*` stands for any string, and `+` for any
/// string without a dot.
fn keeps(pattern: &str, host: &str) -> bool {
    match pattern.split_at_checked(1) {
        None => host.is_empty(),
        Some((wild @ ("*" | "+"), rest)) => (0..=host.len())
            .any(|at| (wild == "*" || !host[..at].contains('.')) && keeps(rest, &host[at..])),
        Some((first, rest)) => host.strip_prefix(first).is_some_and(|host| keeps(rest, host)),
    }
}

#[track_caller]
fn assert_host(result: Option<UriRefBuf>, pattern: &str, source: &str) {
    let read = result.as_ref().and_then(|result| browser::read(result.as_str(), PAGE));
    if let Some(read) = read.counted() {
        assert!(keeps(pattern, &read.host), "{source} gives {}", result.unwrap());
    }
}

pub fn check(dice: &mut Dice<'_>) {
    const HEADS: [(&str, &str); 12] = [
        ("https://example.com", "example.com"),
        ("https://{a}:{+b}@example.com", "example.com"),
        ("https://{a}.example.com", "*.example.com"),
        ("https://{+a}.example.com", "*.example.com"),
        ("https://api{+a}.example.com", "api*.example.com"),
        ("https://example.{a}", "example.+"),
        ("https://example.com{a}.{b}", "example.com.+"),
        ("https://node{a}", "node+"),
        ("https://10.20.30.{a}", "10.20.30.+"),
        ("//example.com", "example.com"),
        ("/", "page.example"),
        ("{/a}", "page.example"),
    ];
    // Whatever follows one of these is no longer part of the host.
    const BOUNDS: [&str; 7] = ["", "/", "{/c}", "{/l*}", "{?c}", "{#c}", "{+c}"];
    const TAILS: [&str; 12] =
        ["{d}", "{+d}", "{.d}", "{.l*}", "{/d}", "{;d}", "{&d}", "{a,d}", "/", ".json", "x", ":1"];
    let ((head, pattern), bound) = (dice.pick(&HEADS), dice.pick(&BOUNDS));
    let tail = if bound.is_empty() { String::new() } else { dice.text(&TAILS, 3) };
    let texts: [String; 4] = std::array::from_fn(|_| dice.text(&VALUES, 3));
    let mut values = Values::new().list("l", &texts[..dice.below(3)]);
    for (name, text) in ["a", "b", "c", "d"].into_iter().zip(&texts) {
        values = values.list(name, Some(text).filter(|_| dice.below(3) > 0));
    }
    // Skip the templates whose literal text starts a new authority, or continues the host.
    let has_own_host = pattern == "page.example"
        && (head == "/" && bound == "/"
            || head == "{/a}" && bound != "{?c}" && format!("{bound}{tail}").starts_with("//"));
    let extends_host = bound == "{+c}" && head == "https://node{a}" && tail.contains(['x', 'j']);
    if !has_own_host && !extends_host {
        let text = format!("{head}{bound}{tail}");
        assert_host(Template::parse(&text).unwrap().expand(&values).ok(), pattern, &text);
    }

    #[cfg(feature = "macros")]
    format_strings(&texts);
}

#[cfg(feature = "macros")]
fn format_strings([a, b, c, _]: &[String; 4]) {
    use const_uri::format_uri_ref;

    assert_host(format_uri_ref!("https://node{a}/{b}").ok(), "node+", "node{a}");
    assert_host(
        format_uri_ref!("https://{a}:{b}@{c}.example.com").ok(),
        "+.example.com",
        "{c}.example.com",
    );
    let port = if c.is_empty() { b } else { "80" };
    assert_host(format_uri_ref!("https://10.20.30.{a}:{port}").ok(), "10.20.30.+", "10.20.30.{a}");
    assert_host(format_uri_ref!("/{a:path}/{b}").ok(), "page.example", "/{a:path}");
    assert_host(format_uri_ref!("{a}{b:path}").ok(), "page.example", "{a}{b:path}");
}

/// Checks that if expanding in two steps succeeds, expanding in one step gives the same URI.
pub fn two_steps(dice: &mut Dice<'_>) {
    const PARTS: [&str; 14] = [
        "/", "/", "x", ".", ":", "{a}", "{b}", "{c}", "{/a}", "{/b}", "{.b}", "{.c}", "{;c}",
        "{#c}",
    ];
    const HEADS: [&str; 7] = ["", "/", "{b}:", "file://", "https://h/", "https://h.x", "https://"];
    let text = String::from(dice.pick(&HEADS)) + &dice.text(&PARTS, 6);
    let (mut first, mut second, mut all) = (Values::new(), Values::new(), Values::new());
    let mut has_later_dots = false;
    for name in ["a", "b", "c"] {
        let value = dice.pick(&[None, Some(""), Some("."), Some(".."), Some("s")]);
        let is_first = dice.below(2) == 0;
        has_later_dots |= !is_first && value.is_some_and(|value| value.contains('.'));
        let step = if is_first { &mut first } else { &mut second };
        *step = step.clone().list(name, value);
        all = all.list(name, value);
    }
    let template = Template::parse(&text).unwrap();
    if let Ok(result) =
        template.expand_partial(&first).and_then(|rest| rest.expand(&second)).counted()
    {
        // This is a documented difference. In one step, `a` may extend the host of `//{b}x{a}` only
        // if `b` has no dot. Once `a` is literal text, a dot in `b` is fine.
        let is_name_free = has_later_dots && result.host().is_some_and(|host| host.contains('.'));
        match template.expand(&all) {
            Err(error) if error.kind() == ErrorKind::HostChanged && is_name_free => {}
            whole => assert_eq!(
                whole,
                Ok(result),
                "{text}, first to {:?}",
                template.expand_partial(&first)
            ),
        }
    }
}
