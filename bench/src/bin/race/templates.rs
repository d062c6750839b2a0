//! URI templates.

use const_uri::template::{Template, Values};
use const_uri::{UriRefBuf, uri_template};
use iri_string::spec::UriSpec;
use iri_string::template::UriTemplateStr;
use iri_string::template::simple_context::{SimpleContext, Value};
use regex::Regex;
use uri_template_system as system;

use crate::corpora::Corpora;
use crate::harness::Race;
use crate::harness::Role::{Ours, Peer};

const ISSUES: Template =
    uri_template!("https://api.example.com/repos/{owner}/{repo}/issues{?state,label*}");

/// Each template is paired with the regular expression that a router would use for it.
const ROUTES: [(&Template, &str); 3] = [
    (&uri_template!("/repos/{a}/{b}/issues"), "^/repos/([^/?#]*)/([^/?#]*)/issues$"),
    (&uri_template!("/files/{+a}/raw/{b}"), "^/files/(.*?)/raw/([^/?#]*)$"),
    (&uri_template!("/users/{a}{?b}"), "^/users/([^/?#]*)(?:\\?(?:[^#]*?&)??b=([^&#]*)[^#]*)?$"),
];

pub fn races(corpora: &Corpora) -> Vec<Race<'_>> {
    vec![expanding(corpora), matching(corpora)]
}

fn expanding(corpora: &Corpora) -> Race<'_> {
    let words = || corpora.words.chunks_exact(5);
    let values: Vec<_> = words()
        .map(|w| {
            Values::new()
                .set("owner", w[0])
                .set("repo", w[1])
                .set("state", w[2])
                .list("label", &w[3..])
        })
        .collect();
    let contexts: Vec<_> = words()
        .map(|w| {
            let mut context = SimpleContext::new();
            ["owner", "repo", "state"]
                .into_iter()
                .zip(w)
                .for_each(|(name, &word)| _ = context.insert(name, word));
            context.insert("label", Value::List(vec![w[3].into(), w[4].into()]));
            context
        })
        .collect();
    let maps: Vec<_> = words()
        .map(|w| {
            let named = ["owner", "repo", "state"].into_iter().zip(w);
            let values = named.fold(system::Values::default(), |values, (name, &word)| {
                values.add(name, system::Value::item(word))
            });
            values.add("label", system::Value::list([w[3], w[4]]))
        })
        .collect();
    let borrowed = UriTemplateStr::new(ISSUES.as_str()).expect("a template");
    let parsed = system::Template::parse(ISSUES.as_str()).expect("a template");
    let by_iri_string = move |context: &SimpleContext| {
        borrowed.expand::<UriSpec, _>(context).map(|it| it.to_string())
    };
    let by_system = move |values: &system::Values| parsed.expand(values);
    for ((values, context), map) in values.iter().zip(&contexts).zip(&maps) {
        let ours = ISSUES.expand(values).expect("valid values");
        assert!(
            by_iri_string(context).is_ok_and(|text| ours == text)
                && by_system(map).is_ok_and(|text| ours == text)
        );
    }
    Race::new("Expand a URI template")
        .with(Ours, "const-uri", values.clone(), |values| ISSUES.expand(values))
        .with(Ours, "const-uri, `expand_strict`", values.clone(), |values| {
            ISSUES.expand_strict(values)
        })
        .with(Ours, "const-uri, `expand_partial`", values, |values| ISSUES.expand_partial(values))
        .with(Peer, "iri-string", contexts, by_iri_string)
        .with(Peer, "uri-template-system", maps, by_system)
}

fn matching(corpora: &Corpora) -> Race<'_> {
    let targets: Vec<(usize, UriRefBuf)> = (corpora.words.chunks_exact(2).enumerate())
        .map(|(index, words)| {
            let route = index % ROUTES.len();
            let values = Values::new().set("a", words[0]).set("b", words[1]);
            (route, ROUTES[route].0.expand(&values).expect("valid values"))
        })
        .collect();
    let mut patterns = ROUTES
        .map(|(_, pattern)| Regex::new(pattern).expect("a pattern"))
        .map(|regex| (regex.capture_locations(), regex));
    let ours = |(route, target): &(usize, UriRefBuf)| {
        let found = ROUTES[*route].0.captures(target)?;
        Some((found.get("a")?.as_encoded().len(), found.get("b")?.as_encoded().len()))
    };
    // With the locations reused, which is the crate's fastest way.
    let mut theirs = move |(route, target): &(usize, UriRefBuf)| {
        let (found, regex) = &mut patterns[*route];
        regex.captures_read(found, target.as_str())?;
        let len = |group| found.get(group).map(|(start, end)| end - start);
        Some((len(1)?, len(2)?))
    };
    assert!(targets.iter().all(|target| ours(target).is_some() && ours(target) == theirs(target)));
    Race::new("Match a URI template")
        .with(Ours, "const-uri", targets.clone(), ours)
        .with(Peer, "regex", targets, theirs)
}
