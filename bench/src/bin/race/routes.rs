//! Typed routes.

use const_uri::template::Route;
use urlencoding::{decode, encode};

use crate::corpora::{Corpora, pack};
use crate::harness::Race;
use crate::harness::Role::{Ours, Peer};

#[derive(Route)]
#[route("/users/{id}/posts/{name}{?tab}")]
struct Link {
    id: usize,
    name: String,
    tab: Option<String>,
}

#[derive(Route)]
#[route("/orgs/{name}")]
struct Org {
    name: String,
    #[route(nest)]
    page: Site,
}

/// Makes a variant of what matchit has found.
type Make<R> = fn(&matchit::Params<'_, '_>) -> Option<R>;

fn field<T: std::str::FromStr>(found: &matchit::Params<'_, '_>, name: &str) -> Option<T> {
    decode(found.get(name)?).ok()?.parse().ok()
}

include!(concat!(env!("OUT_DIR"), "/api.rs"));

/// Declares the routes once for the derive, and once for matchit with a function that makes the
/// variant.
macro_rules! site {
    ($($variant:ident $route:literal { $($field:ident: $type:ty),* })*) => {
        #[derive(Route, Debug, PartialEq)]
        enum Site { $(#[route($route)] $variant { $($field: $type),* }),* }

        const SITE: &[(&str, Make<Site>)] = &[$(
            ($route, |_found| Some(Site::$variant { $($field: field(_found, stringify!($field))?),* }))
        ),*];
    };
}

site! {
    Home "/" {}
    Login "/login" {}
    Logout "/logout" {}
    Health "/health" {}
    Users "/users" {}
    User "/users/{id}" { id: usize }
    Posts "/users/{id}/posts" { id: usize }
    Post "/users/{id}/posts/{name}" { id: usize, name: String }
    Orgs "/orgs" {}
    Org "/orgs/{name}" { name: String }
    Members "/orgs/{name}/members" { name: String }
    Repo "/repos/{name}" { name: String }
    Issues "/repos/{name}/issues" { name: String }
    Issue "/repos/{name}/issues/{id}" { name: String, id: usize }
    Pulls "/repos/{name}/pulls" { name: String }
    Pull "/repos/{name}/pulls/{id}" { name: String, id: usize }
    Tag "/tags/{name}" { name: String }
    Order "/orders/{id}" { id: usize }
    Settings "/settings" {}
    Topic "/topics/{name}" { name: String }
}

pub fn races(corpora: &Corpora) -> Vec<Race<'_>> {
    let links = || {
        corpora.words.chunks_exact(2).enumerate().map(|(id, words)| Link {
            id,
            name: words[0].into(),
            tab: (words[1].len() % 2 == 0).then(|| words[1].into()),
        })
    };
    let by_format = |Link { id, name, tab }: &Link| match tab {
        Some(tab) => format!("/users/{id}/posts/{}?tab={}", encode(name), encode(tab)),
        None => format!("/users/{id}/posts/{}", encode(name)),
    };
    assert!(links().all(|link| link.to_link().is_ok_and(|ours| ours == by_format(&link))));

    let mut races =
        vec![Race::new("`to_link`").with(Ours, "const-uri", links(), Link::to_link).with(
            Peer,
            "format! and urlencoding",
            links(),
            by_format,
        )];
    let (site, reading) = read("`from_link` on twenty routes", SITE, corpora);
    races.push(reading);
    races.extend(under_a_base(&site));
    let labels = {
        let mut router = matchit::Router::new();
        SITE.iter().for_each(|(route, _)| router.insert(*route, *route).expect("a route"));
        move |target: &&str| router.at(target).map(|found| found.value.to_string()).ok()
    };
    let pages = site.iter().flat_map(|target| Site::from_link(target));
    races.push(
        Race::new("`path_template`").with(Ours, "const-uri", pages, Site::path_template).with(
            Peer,
            "matchit, with labels",
            site.clone(),
            labels,
        ),
    );
    if API.is_empty() {
        eprintln!("The rows on GitHub's routes are left out: build with the variable CORPORA set.");
        return races;
    }
    let (api, reading) = read("`from_link` on GitHub's routes", API, corpora);
    let twenty = targets(
        &Vec::from_iter(API.iter().step_by(API.len().div_ceil(20)).map(|(route, _)| *route)),
        corpora,
    );
    let writing = Race::new("`to_link` on GitHub's routes")
        .with(Ours, "const-uri", api.iter().flat_map(|target| Api::from_link(target)), Api::to_link)
        .with(
            Peer,
            "const-uri on twenty of them",
            twenty.iter().flat_map(|target| Twenty::from_link(target)),
            Twenty::to_link,
        );
    races.extend([reading, writing]);
    races
}

fn router<R>(routes: &[(&str, Make<R>)], prefix: &str) -> matchit::Router<Make<R>> {
    let mut router = matchit::Router::new();
    routes
        .iter()
        .for_each(|(route, make)| router.insert([prefix, route].concat(), *make).expect("a route"));
    router
}

fn targets(routes: &[&str], corpora: &Corpora) -> Vec<&'static str> {
    pack(corpora.words.iter().enumerate().map(|(id, word)| {
        // Chosen by the word, so that no branch predictor learns the turns.
        let route = routes[(word.bytes().map(usize::from).sum::<usize>() + id) % routes.len()];
        let fill = |(index, segment): (usize, &str)| match segment.strip_prefix('{') {
            Some(name) if name.ends_with("id}") || name.ends_with("number}") => id.to_string(),
            Some(_) => encode(corpora.words[(id + index) % corpora.words.len()]).into(),
            None => segment.to_owned(),
        };
        Vec::from_iter(route.split('/').enumerate().map(fill)).join("/")
    }))
}

/// Targets for all of `routes`, and the race to read them.
fn read<R: Route + PartialEq + 'static>(
    title: &'static str,
    routes: &[(&str, Make<R>)],
    corpora: &Corpora,
) -> (Vec<&'static str>, Race<'static>) {
    let router = router(routes, "");
    let by_matchit = move |target: &&str| {
        let found = router.at(target.split('?').next()?).ok()?;
        (found.value)(&found.params)
    };
    let mut targets = targets(&Vec::from_iter(routes.iter().map(|(route, _)| *route)), corpora);
    // A word may be a literal of another route, of which matchit takes the literal and we the
    // first.
    targets.retain(|target| {
        by_matchit(target).is_some() && by_matchit(target) == R::from_link(target).ok()
    });
    assert!(targets.len() > corpora.words.len() * 99 / 100);
    let race = Race::new(title)
        .with(Ours, "const-uri", targets.clone(), |target| R::from_link(target))
        .with(Peer, "matchit, decoding and parsing", targets.clone(), by_matchit);
    (targets, race)
}

fn under_a_base(site: &[&str]) -> [Race<'static>; 3] {
    let by_matchit = |prefix| {
        let router = router(SITE, prefix);
        move |target: &&str| {
            let found = router.at(target.split('?').next()?).ok()?;
            Some((field::<String>(&found.params, "org"), (found.value)(&found.params)?))
        }
    };
    let under = |prefix: &str| pack(site.iter().map(|target| [prefix, target].concat()));
    let (nested, based, pages) = (under("/orgs/acme"), under("/app"), || {
        site.iter().flat_map(|target| Site::from_link(target))
    });
    let base = const_uri::uri_ref!("/app");
    [
        Race::new("`from_link` on twenty nested routes")
            .with(Ours, "const-uri", nested.clone(), |target| Org::from_link(target))
            .with(Peer, "matchit, decoding and parsing", nested, by_matchit("/orgs/{org}")),
        Race::new("`from_link_under`")
            .with(Ours, "const-uri", based.clone(), move |target| {
                Site::from_link_under(base, target)
            })
            .with(Peer, "matchit, decoding and parsing", based, by_matchit("/app")),
        Race::new("`link_under_ref`")
            .with(Ours, "const-uri", pages(), move |page| page.link_under_ref(base))
            .with(Peer, "`to_link` and format!", pages(), move |page| {
                page.to_link().map(|link| format!("{base}{link}"))
            }),
    ]
}
