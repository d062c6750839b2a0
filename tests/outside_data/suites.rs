//! Runs the public test suites, and checks the properties on the corpora of real URLs.

use super::read;
use crate::common::{parsers, properties, web};
use const_uri::{ErrorKind, Iri, IriRef, Uri, UriBuf, UriRef, host};

fn run_suite(name: &str, accepts: fn(&str) -> bool) {
    let groups: Vec<serde_json::Value> =
        serde_json::from_str(&read(&format!("suites/json-schema/{name}.json"))).unwrap();
    let cases = groups.iter().flat_map(|group| group["tests"].as_array().unwrap());
    let cases: Vec<_> =
        cases.filter_map(|case| Some((case["data"].as_str()?, &case["valid"]))).collect();
    assert!(!cases.is_empty());
    for (text, valid) in cases {
        assert_eq!(accepts(text), *valid, "{name}: {text:?}");
        parsers::backends_agree(text);
    }
}

#[test]
#[ignore = "needs outside data"]
fn the_json_schema_suites() {
    run_suite("uri", |text| Uri::parse(text).is_ok());
    run_suite("uri-reference", |text| UriRef::parse(text).is_ok());
    run_suite("iri", |text| Iri::parse(text).is_ok());
    run_suite("iri-reference", |text| IriRef::parse(text).is_ok());
    run_suite("ipv4", host::is_ipv4);
    run_suite("ipv6", host::is_ipv6);
}

#[cfg(feature = "idna")]
#[test]
#[ignore = "needs outside data"]
fn real_urls_pass_or_are_repaired_or_explained() {
    use const_uri::__private::{Grammar, Idna, Request, evaluate};
    use const_uri::{Component, Profile};

    let corpus = read("corpora/web.txt");
    let (valid, invalid): (Vec<_>, Vec<_>) =
        corpus.lines().partition(|line| Uri::parse(line).is_ok());
    assert_eq!((valid.len(), invalid.len()), (47_644, 341));
    let compiles = |text: &&str| {
        let grammar = Grammar { unicode: false, needs_scheme: true };
        evaluate(&Request {
            text,
            grammar,
            generic: false,
            normalize: false,
            base: None,
            idna: Idna::OWN,
        })
        .is_ok()
    };
    let is_web = |text: &&str| Profile::WEB.check(text).is_ok();
    for passes in [&compiles as &dyn Fn(&&str) -> bool, &is_web] {
        // This is the only line that is valid by the grammar but breaks the rules of its scheme.
        assert_eq!(valid.iter().filter(|text| !passes(text)).collect::<Vec<_>>(), [&"https://"]);
    }
    for text in invalid {
        assert!(
            Uri::parse(text).unwrap_err().report(text).to_string().contains("\nhelp: "),
            "{text}"
        );
        properties::repairing(text);
        if let Err(error) = UriBuf::repair(text) {
            assert_eq!(error.component(), Some(Component::Host), "{text}");
        }
    }
}

#[test]
#[ignore = "needs outside data"]
fn the_parsers_agree_on_the_corpora() {
    for line in (read("corpora/web.txt") + "\n" + &read("corpora/long.txt")).lines() {
        parsers::backends_agree(line);
        parsers::fluent_uri_agrees(line);
    }
}

#[test]
#[ignore = "needs outside data"]
fn real_links_resolve_and_relativize() {
    for line in read("corpora/links.tsv").lines() {
        let (page, link) = line.split_once('\t').unwrap();
        parsers::backends_agree(link);
        properties::resolving(page, link);
        if let Ok(target) = Uri::parse(page).unwrap().resolve(link) {
            properties::relativizing(page, target.as_str());
        }
    }
}

#[test]
#[ignore = "needs outside data"]
fn the_web_platform_tests() {
    let cases: Vec<serde_json::Value> =
        serde_json::from_str(&read("suites/wpt/urltestdata.json")).unwrap();
    let (mut results, mut right, mut need_idna) = (0, 0, 0);
    for case in cases.iter().filter(|case| case.is_object()) {
        let input = case["input"].as_str().unwrap();
        let base = case["base"].as_str().map(|base| UriBuf::parse_url(base).unwrap());
        let outcome =
            base.as_ref().map_or_else(|| UriBuf::parse_url(input), |base| base.resolve_url(input));
        if outcome.is_err_and(|error| error.kind() == ErrorKind::IdnaDisabled) {
            assert!(
                !cfg!(feature = "idna") && !const_uri::percent::decode_lossy(input).is_ascii(),
                "{case}"
            );
            need_idna += usize::from(case["href"].is_string());
            continue;
        }
        let found = web::read_url(input, base.as_ref().map(|base| base.as_view().into()));
        assert_eq!(found, case["href"].as_str().and_then(web::expected), "{case}");
        results += usize::from(case["href"].is_string());
        right += usize::from(found.is_some());
    }
    // Two of the 624 results have a domain name that cannot be written in a URI.
    assert_eq!((results + need_idna, results - right), (624, 2));
    assert_eq!(need_idna, if cfg!(feature = "idna") { 0 } else { 13 });
}

#[test]
#[ignore = "needs outside data"]
fn real_urls_have_no_masks() {
    let corpora = ["web.txt", "long.txt", "links.tsv"].map(|name| read(&format!("corpora/{name}")));
    for value in corpora.iter().flat_map(|lines| lines.split(['\n', '\t'])).flat_map(IriRef::parse)
    {
        assert_eq!(value.redacted().to_string(), value);
    }
}

#[cfg(feature = "template")]
#[test]
#[ignore = "needs outside data"]
fn the_uri_template_suite() {
    use const_uri::template::{Template, Values};
    use serde_json::Value;

    let text = |value: &Value| value.as_str().map_or_else(|| value.to_string(), String::from);
    let mut counts = [0; 2];
    for file in ["spec-examples", "spec-examples-by-section", "negative-tests"] {
        let groups: Value =
            serde_json::from_str(&read(&format!("suites/uritemplate/{file}.json"))).unwrap();
        for group in groups.as_object().unwrap().values() {
            let variables = group["variables"].as_object().unwrap().iter();
            let values = variables.fold(Values::new(), |values, (name, value)| match value {
                Value::Null => values,
                Value::Array(items) => values.list(name, items.iter().map(text)),
                Value::Object(pairs) => {
                    values.map(name, pairs.iter().map(|(key, value)| (key, text(value))))
                }
                _ => values.set(name, text(value)),
            });
            for case in group["testcases"].as_array().unwrap() {
                let template = Template::parse(case[0].as_str().unwrap());
                let expanded = template.clone().and_then(|template| template.expand(&values));
                let found =
                    expanded.as_ref().map_or(Value::Bool(false), |found| found.as_str().into());
                assert!(
                    case[1] == found || case[1].as_array().is_some_and(|any| any.contains(&found)),
                    "{case}: {expanded:?}"
                );
                assert!(
                    expanded.iter().all(|found| template
                        .as_ref()
                        .unwrap()
                        .captures(found)
                        .is_some())
                        || case[0].as_str().unwrap().contains("keys*"),
                    "{case}"
                );
                counts[usize::from(expanded.is_err())] += 1;
            }
        }
    }
    assert_eq!(counts, [181, 36]);
}
