//! Properties of constants.
//!
//! The `const fn`s that the macros expand to can also be called at run time, where a compile error
//! becomes a panic. That lets us try far more inputs than we could ever compile.

use std::cell::Cell;
use std::panic::{self, UnwindSafe};
use std::sync::Once;

use const_uri::__private::{Cow, StoredUrl, UrlText, offsets, text_of, to_url, url_room};
use const_uri::whatwg::Url;
use const_uri::{Uri, UriBuf};
use uri_runtime::__private::{Grammar, Idna, LiteralError, Request, evaluate, evaluate_url};

use super::parsers::is_reportable;
use super::{Dice, Gate};

/// Generates a URL that sometimes contains something that a browser rewrites or that `uri!`
/// rejects.
#[rustfmt::skip]
pub fn url_text(dice: &mut Dice<'_>) -> String {
    const STARTS: &[&str] = &[
        "https://", "https://", "http://", "HTTP://", "wSs://", "ftp://", "file://", "FILE://",
        "redis://", "S://", "https:/", "https:", "file:", "s:", "urn:", "htps://", "postgres:/",
    ];
    const LOGINS: &[&str] =
        &["me@", "Me:Pw@", ":pw@", "me:@", "@", ":@", "a;b@", "a:b=c@", "a:b:c@", "%41'@"];
    const HOSTS: &[&str] = &[
        "example.com", "Example.COM", "a", "a.", "a..b", "a,b", "", "localhost", "LocalHost",
        "https", "10.0.0.1", "10.0.0.1.", "010.0.0.1", "0X7f.1", "a.1", "a.0x", "1.a", "a.1..",
        "%41", "xn--bcher-kva.example", "XN--A", "[::1]", "[::ABC]", "[0::1]", "[1:0:0:2:0:0:0:3]",
        "[1::2:0:0:3:4]", "[1:2:3:4:5:6::8]", "[::ffff:1.2.3.4]", "[::1%25a]", "[v1.a]", "C:",
        "bücher.example", "a–b", "a，b", "а-latin", "{a}", "*.a",
    ];
    const PORTS: &[&str] = &[":80", ":443", ":21", ":6379", ":", ":0", ":080", ":65535", ":65536"];
    const PATH: &[&str] =
        &["/", "/", "/a", "/B", "a", ".", "/.", "/..", "%2e", "%2E", "/c:", "'", "@", ";=", "%7e"];
    const REST: &[&str] = &["?", "?a", "'", "#", "/..", "%27", "B", "B", "é", "[", "\u{200B}"];

    let mut text = String::from(dice.pick(STARTS));
    if dice.below(4) == 1 {
        text += dice.pick(LOGINS);
    }
    text += if dice.below(2) == 1 { dice.pick(HOSTS) } else { dice.pick(&HOSTS[..2]) };
    if dice.below(3) == 1 {
        text += dice.pick(PORTS);
    }
    text + &dice.text(PATH, 3) + &dice.text(REST, 3)
}

/// Calls `run` in place of the compiler. Returns its result, or the message of its panic, which
/// would have been the compile error.
fn compile<T>(run: impl FnOnce() -> T + UnwindSafe) -> Result<T, String> {
    thread_local!(static IS_COMPILING: Cell<bool> = const { Cell::new(false) });
    // The usual hook would print a backtrace for each of these panics, or stop the fuzzer.
    static QUIET_HOOK: Once = Once::new();
    QUIET_HOOK.call_once(|| {
        let usual = panic::take_hook();
        panic::set_hook(Box::new(move |info| {
            if !IS_COMPILING.get() {
                usual(info);
            }
        }));
    });
    IS_COMPILING.set(true);
    let outcome = panic::catch_unwind(run);
    IS_COMPILING.set(false);
    outcome.map_err(|panic| *panic.downcast::<String>().expect("a report"))
}

/// Checks that `url!` on a constant either gives what `Url::parse` gives, or fails with a help
/// line. Returns the resulting URL, so that the caller can compare it with another library too.
pub fn url_constant_equals_parsed(text: &str) -> Option<String> {
    const ROOM: usize = 1024;
    let uri = Uri::parse(text).ok().filter(|_| text.len() < ROOM / 4).counted()?;
    let room = compile(|| url_room(uri));
    let room = room.inspect_err(|report| assert!(report.contains("\nhelp: "), "{report}"));
    let room = room.counted().ok()?;

    let (unchanged, changed) = (to_url::<0>(uri), to_url::<ROOM>(uri));
    let converted: &UrlText<'_> = if room == 0 { &unchanged } else { &changed };
    assert_eq!(converted.text(), (&changed as &UrlText<'_>).text());
    assert_eq!(room, if converted.text() == text { 0 } else { converted.text().len() });

    let stored = StoredUrl { text: Cow::Owned(converted.text().into()), table: converted.table };
    let constant = Url { __stored: stored };
    let parsed = Url::parse(text).unwrap_or_else(|error| panic!("{text}: {error}"));
    assert_eq!(constant, parsed, "{text}");
    assert_eq!(constant.__stored.table, parsed.__stored.table, "{text}");
    Some(constant.into())
}

/// Returns the string and the offsets that `uri!` gives for a literal, or its compile error.
pub fn uri_literal(text: &str) -> Result<(String, [u32; 7]), String> {
    let grammar = Grammar { unicode: false, needs_scheme: true };
    let request =
        Request { text, grammar, generic: false, normalize: false, base: None, idna: Idna::OWN };
    evaluate(&request).map_err(|(LiteralError::Text(report) | LiteralError::Base(report))| report)
}

/// Returns the warning that `url!` gives for a single literal, if any. Panics unless a browser
/// accepts the literal.
pub fn url_warning(text: &str) -> Option<String> {
    evaluate_url(text, Idna::OWN).unwrap().typo
}

/// Checks that a literal, `parse_checked`, a constant expression and a string base all accept the
/// same inputs. `url!` must warn only about a literal that they reject.
pub fn all_ways_in_agree(text: &str) {
    let parts = |uri: Uri<'_>| (uri.as_str().to_owned(), offsets(uri));
    let literal = uri_literal(text);
    match UriBuf::parse_checked(text) {
        Ok(uri) => assert_eq!(literal, Ok(parts(uri.as_view()))),
        Err(error) => {
            is_reportable(error, text);
            let report = literal.as_ref().expect_err(text);
            assert!(error.to_string().starts_with(report.lines().next().unwrap()), "{report}");
        }
    }
    if text.is_ascii() {
        let expression = compile(|| parts(text_of(text.as_bytes(), text.len(), &[]).view(false)));
        assert_eq!(expression.ok(), literal.clone().ok(), "{text}");
        let base = const_uri::format_uri!(text, "").map(|uri| parts(uri.as_view()));
        assert_eq!(base.ok(), literal.clone().ok(), "{text}");
    }
    if let Some(warning) = Url::parse(text).ok().and_then(|_| url_warning(text)).counted() {
        assert!(literal.is_err() || text.contains('%'), "{warning}");
    }
}

/// Checks that `format_uri!` accepts any `Url` as a base, and converts it as `to_uri` does.
pub fn any_url_is_a_base(text: &str) {
    let Some(url) = Url::parse(text).ok().counted() else { return };
    let base = const_uri::format_uri!(url, "").unwrap_or_else(|error| panic!("{url}: {error}"));
    super::properties::reparses(&base);
    match url.to_uri() {
        Ok(uri) => assert_eq!(base, uri),
        Err(_) => assert_eq!(Url::parse(base.as_str()).unwrap().host(), url.host()),
    }
}
