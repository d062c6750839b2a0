//! The properties of URI templates.

use const_uri::percent::{self, Set};
use const_uri::template::{Template, Values};
use const_uri::{Component, ErrorKind, UriRef};
use iri_string::spec::UriSpec;
use iri_string::template::UriTemplateStr;
use iri_string::template::simple_context::{SimpleContext, Value};

use super::Gate;
use super::parsers::is_reportable;
use super::properties::reparses;

/// Checks that iri-string accepts the same templates and expands them in the same way, unless we
/// reject a value. The variables `a` and `b` are strings, `l` is a list and `m` is a map.
pub fn expanding(text: &str, [a, b, c]: [&str; 3]) {
    let ours = Template::parse(text).inspect_err(|&error| is_reportable(error, text));
    // iri-string does not accept Unicode in a literal, so we percent-encode it first.
    let ascii = percent::encode(
        text,
        (0..128).fold(Set::EMPTY, |set, byte: u8| set.with(char::from(byte).encode_utf8(&mut [0]))),
    );
    if ours.is_err() && !text.is_ascii() {
        return;
    }
    let theirs = UriTemplateStr::new(&ascii);
    assert_eq!(ours.is_ok(), theirs.is_ok(), "{text:?}");
    let (Ok(ours), Ok(theirs)) = (ours.counted(), theirs) else { return };

    // For an empty item of `{;x*}`, iri-string writes `;x=` where the RFC has `;x`.
    if text.contains("{;") && text.contains('*') && [a, b, c].contains(&"") {
        return;
    }
    let values = Values::new().set("a", a).set("b", b).list("l", [c, a]).map("m", [(a, b), (c, a)]);
    let mut context = SimpleContext::new();
    context.insert("a", a);
    context.insert("b", b);
    context.insert("l", Value::List(vec![c.into(), a.into()]));
    context.insert("m", Value::Assoc(vec![(a.into(), b.into()), (c.into(), a.into())]));
    let expected = theirs.expand::<UriSpec, _>(&context).map(|expanded| expanded.to_string());
    match (ours.expand(&values).counted(), expected) {
        (Ok(found), expected) => {
            reparses(&found);
            // iri-string leaves brackets and a second `#` unescaped, even where that is not a valid
            // URI.
            let escaped =
                |text: &str| text.replace('[', "%5B").replace(']', "%5D").replace('#', "%23");
            let expected = expected.unwrap();
            assert_eq!(escaped(found.as_str()), escaped(&expected), "{text:?}");
            assert!(found == expected || UriRef::parse(&expected).is_err(), "{text:?}");
        }
        (Err(error), Ok(expected)) if UriRef::parse(&expected).is_ok() => {
            let path = UriRef::parse(&expected).unwrap().path_segments();
            let is_justified = match error.kind() {
                ErrorKind::DotSegment => {
                    path.into_iter().any(|segment| segment == "." || segment == "..")
                }
                // The scheme comes from a variable, and not from the template's literal text.
                _ if error.component() == Some(Component::Scheme) => {
                    UriRef::parse(&expected).unwrap().scheme().is_some()
                        && text.split(':').next().unwrap().contains('{')
                }
                _ => expected.contains("//"),
            };
            assert!(is_justified, "{text:?} gives {expected}: {error}");
        }
        (Err(_), _) => {}
    }
}

/// Checks that every captured value is a part of the URI, and that the matcher's fast path agrees
/// with its full search.
pub fn matching(text: &str, uri: &str) {
    let Ok(template) = Template::parse(text).counted() else { return };
    let all = |template: &Template| {
        let found = template.captures(uri)?;
        let items = |name| found.all(name).map(|item| item.as_encoded()).collect::<Vec<_>>();
        Some(template.variables().map(items).collect::<Vec<_>>())
    };
    let found = all(&template).counted();
    for item in found.iter().flatten().flatten() {
        assert!(uri.contains(item) && percent::Encoded::new(item).is_ok());
    }
    // A prefix modifier such as `{a:9999}` changes nothing for a shorter URI, but it forces the
    // full search.
    if !text.contains(['*', ':'])
        && uri.len() < 9999
        && template.variables().count() == text.matches(['{', ',']).count()
    {
        assert_eq!(
            all(&Template::parse(&text.replace('}', ":9999}")).unwrap()),
            found,
            "{text} on {uri}"
        );
    }
}

/// Checks that matching an expansion against its template gives the values back.
pub fn round_trip([a, b, c]: [&str; 3]) {
    const TEMPLATES: [&str; 7] = [
        "https://example.com/{a}/x/{b}{?l*}",
        "/x{/a,b}{;l*}",
        "/{a}:{b}{/l*}",
        "s:{a,b}/{l}",
        "/{a:1}/{a}?k={b}{&l}",
        "?x{&l*,b}#/{a}",
        "/x{;b}{?a}{&l*}",
    ];
    let values = Values::new().set("a", a).set("b", b).list("l", [c, a]);
    for text in TEMPLATES.into_iter().filter(|_| !a.is_empty() && !b.is_empty()) {
        let template = Template::parse(text).unwrap();
        let expanded = template.expand(&values).counted();
        if expanded.as_ref().is_err_and(|error| error.kind() == ErrorKind::DotSegment) {
            continue;
        }
        let expanded = expanded.unwrap();
        let found = template.captures(&expanded).unwrap_or_else(|| panic!("{text} on {expanded}"));
        assert!(
            found.get("a").unwrap() == a && found.get("b").unwrap() == b,
            "{text} on {expanded}"
        );
        assert!(found.all("l").eq([c, a]), "{text} on {expanded}");
    }
    // A value in the authority must stay within its own part of it.
    for text in [
        "https://{a}.example.com/",
        "https://{a}:{b}@example.com{/l*}{b}",
        "//example.com{a}{?x}{&b}",
    ] {
        if let Ok(expanded) = Template::parse(text).unwrap().expand(&values).counted() {
            assert!(
                expanded.host().unwrap().ends_with("example.com") && expanded.port().is_none(),
                "{expanded}"
            );
        }
    }
}
