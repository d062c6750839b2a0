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

/// Declares the routes once for the derive, and once for matchit with a function that makes the variant.
macro_rules! site {
    ($($variant:ident $route:literal { $($field:ident: $type:ty),* })*) => {
        #[derive(Route, Debug, PartialEq)]
        enum Site { $(#[route($route)] $variant { $($field: $type),* }),* }

        type Make = fn(&matchit::Params<'_, '_>) -> Option<Site>;
        const SITE: [(&str, Make); 20] = [$(
            ($route, |_found| Some(Site::$variant { $($field: decode(_found.get(stringify!($field))?).ok()?.parse().ok()?),* }))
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

    let targets = pack(corpora.words.iter().enumerate().map(|(id, word)| {
        // Chosen by the word, so that no branch predictor learns the turns.
        let (route, _) = SITE[(word.bytes().map(usize::from).sum::<usize>() + id) % SITE.len()];
        route.replace("{id}", &id.to_string()).replace("{name}", &encode(word))
    }));
    let mut router = matchit::Router::new();
    SITE.into_iter().for_each(|(route, make)| router.insert(route, make).expect("a route"));
    let by_matchit = move |target: &&str| {
        let found = router.at(target.split('?').next()?).ok()?;
        (found.value)(&found.params)
    };
    assert!(
        targets.iter().all(|target| by_matchit(target).is_some()
            && by_matchit(target) == Site::from_link(target).ok())
    );
    vec![
        Race::new("`to_link`").with(Ours, "const-uri", links(), Link::to_link).with(
            Peer,
            "format! and urlencoding",
            links(),
            by_format,
        ),
        Race::new("`from_link` on twenty routes")
            .with(Ours, "const-uri", targets.clone(), |target| Site::from_link(target))
            .with(Peer, "matchit, decoding and parsing", targets, by_matchit),
    ]
}
