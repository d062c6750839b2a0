//! The callback for syntax violations, and the encoding override.

use std::borrow::Cow;
use std::cell::RefCell;
use std::collections::BTreeSet;

use url::{SyntaxViolation, Url};

use crate::seeded::{self, STARTS, for_each_case};

/// The result of parsing, and the name and the message of each violation.
#[derive(Debug, PartialEq)]
pub struct Parsed {
    pub text: Option<String>,
    pub violations: Vec<String>,
}

/// An encoding with one byte for each character.
fn latin1(text: &str) -> Cow<'_, [u8]> {
    text.chars().map(|found| u8::try_from(found).unwrap_or(b'?')).collect()
}

macro_rules! parse_with {
    ($Url:ty, $input:expr, $base:expr, $encoding:expr) => {{
        let violations = RefCell::new(Vec::new());
        let base = $base.map(|base| <$Url>::parse(base).unwrap());
        let url = <$Url>::options()
            .encoding_override($encoding)
            .syntax_violation_callback(Some(&|it| {
                violations.borrow_mut().push(format!("{it:?}: {it}"))
            }))
            .base_url(base.as_ref())
            .parse($input);
        Parsed { text: url.ok().map(String::from), violations: violations.into_inner() }
    }};
}

/// Parses `input` with the patch and with the url crate, and returns both results.
pub fn both(input: &str, base: Option<&str>, encoding: url::EncodingOverride<'_>) -> [Parsed; 2] {
    [parse_with!(Url, input, base, encoding), parse_with!(real_url::Url, input, base, encoding)]
}

#[test]
fn the_callback_reports_what_that_of_the_url_crate_does() {
    let mut seen = BTreeSet::new();
    for_each_case(60_000, |dice| {
        let base = (dice.below(3) > 0).then(|| dice.pick(STARTS));
        let input = seeded::link(dice);
        let [ours, mut theirs] = both(&input, base, None);
        // For a link such as `../C:`, the url crate reports a host even if the file has none.
        if ours.text.as_ref().is_some_and(|text| text.starts_with("file:///")) {
            theirs.violations.retain(|it| !it.starts_with("FileWithHostAndWindowsDrive"));
        }
        // The url crate splits two kinds of link differently, as docs/migrating.md says. Its
        // violations then differ too, even where the results agree because both are errors or a
        // `..` follows.
        let link = input.replace(['\t', '\n'], "");
        let link = link.trim_start_matches(|it| it <= ' ');
        let is_misread = match base.map(|base| Url::parse(base).unwrap().is_special()) {
            Some(true) => ours.text.is_none() && link.replace('\\', "/").contains("///"),
            Some(false) => link.trim_start_matches('/').starts_with('\\'),
            None => false,
        };
        if ours.text == theirs.text && !is_misread {
            assert_eq!(ours, theirs, "{input:?} after {base:?}");
            seen.extend(ours.violations);
        }
    });
    assert_eq!(seen.len(), 11, "{seen:?}");
}

#[test]
fn a_text_that_fails_is_reported_up_to_its_host() {
    let violations = RefCell::new(Vec::new());
    let note = |violation| violations.borrow_mut().push(violation);
    let outcome = Url::options().syntax_violation_callback(Some(&note)).parse("http://me@h:x/a b");
    assert_eq!(outcome, Err(url::ParseError::InvalidPort));
    assert_eq!(violations.take(), [SyntaxViolation::EmbeddedCredentials]);
}

#[test]
fn another_encoding_changes_what_it_changes_in_the_url_crate() {
    let mut changed = 0;
    for_each_case(15_000, |dice| {
        let base = (dice.below(3) > 0).then(|| dice.pick(STARTS));
        let input = format!("{}?{}", seeded::link(dice), seeded::argument(dice));
        let [plain, their_plain] = both(&input, base, None);
        if plain.text == their_plain.text {
            let [ours, theirs] = both(&input, base, Some(&latin1));
            assert_eq!(ours.text, theirs.text, "{input:?} after {base:?}");
            changed += usize::from(ours.text != plain.text);
        }
    });
    assert!(changed > 300, "{changed}");
}

#[test]
fn only_the_query_of_the_input_is_encoded() {
    let parse =
        |input| both(input, Some("http://h/?%C3%A9"), Some(&latin1))[0].text.clone().unwrap();
    assert_eq!(parse("é?é#é"), "http://h/%C3%A9?%E9#%C3%A9");
    assert_eq!(parse("#?é"), "http://h/?%C3%A9#?%C3%A9");
    assert_eq!(parse("ws://h/?é"), "ws://h/?%C3%A9");
}

#[test]
fn an_error_of_idna_converts() {
    let error = idna::domain_to_ascii("xn--a").unwrap_err();
    assert_eq!(url::ParseError::from(error), url::ParseError::IdnaError);
}
