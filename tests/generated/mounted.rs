//! Serves generated types twice, by `mount` and by axum's own `route`, and compares the answers.
//! Each router has several types and a fallback.

mod random;
#[path = "../common/served.rs"]
mod served;

use std::panic::{AssertUnwindSafe, catch_unwind, set_hook, take_hook};

use axum::Router;
use axum::extract::MatchedPath;
use axum::routing::{MethodRouter, get};

use self::random::Random;

#[allow(deprecated, reason = "a generated route may hide another")]
mod types {
    use axum::Router;
    use const_uri::template::{Mount, Route};

    use crate::Subject;

    include!(concat!(env!("OUT_DIR"), "/axum_paths.rs"));
}

/// The `mount` of a type, and its paths in the syntax of axum.
type Subject = (fn(Router, MethodRouter) -> Router, &'static [&'static str]);

const SEGMENTS: &[&str] =
    &["a", "v", "v1", "v2", "v12", "@", "@me", "a.", "a.b", "ab", "favicon.ico", ""];

/// Answers with the index of the type in the router, and with the path that axum matched.
fn handlers(place: usize) -> MethodRouter {
    get(async move |label: MatchedPath| format!("{place} {}", label.as_str()))
}

/// Builds a router with plain `route` calls for `subjects`. Returns `None` if axum finds a conflict
/// among their paths.
fn plain(subjects: &[Subject]) -> Option<Router> {
    let add_all = || {
        let mut router = Router::new();
        for (place, (_, paths)) in subjects.iter().enumerate() {
            router = paths.iter().fold(router, |router, path| router.route(path, handlers(place)));
        }
        router
    };
    // axum reports a conflict by panicking, and the message would only be noise here.
    let hook = take_hook();
    set_hook(Box::new(|_| ()));
    let router = catch_unwind(AssertUnwindSafe(add_all)).ok();
    set_hook(hook);
    router
}

#[test]
fn mount_answers_as_axums_own_routes_do() {
    let mut random = Random(1);
    let (mut handled, mut left_to_fallback) = (0, 0);
    for _ in 0..400 {
        let subjects = Vec::from_iter((0..=random.below(4)).map(|_| random.pick(types::SUBJECTS)));
        let Some(plain) = plain(&subjects) else { continue };
        let mut mounted = Router::new();
        for (place, (mount, _)) in subjects.iter().enumerate() {
            mounted = mount(mounted, handlers(place));
        }
        let routers = [mounted, plain].map(|router| router.fallback(async || "fallback"));

        for _ in 0..60 {
            let target: String =
                (0..=random.below(3)).flat_map(|_| ["/", random.pick(SEGMENTS)]).collect();
            let method = if random.one_in(8) { "POST" } else { "GET" };
            let [ours, theirs] = routers.each_ref().map(|router| {
                let response = served::call(router, method, &target);
                (response.status(), response.headers().get("allow").cloned(), response.into_body())
            });
            let paths = Vec::from_iter(subjects.iter().map(|(_, paths)| paths));
            assert_eq!(ours, theirs, "{method} {target} on {paths:?}");
            if ours.2 == "fallback" { left_to_fallback += 1 } else { handled += 1 }
        }
    }
    assert!(handled.min(left_to_fallback) > 1000, "{handled} and {left_to_fallback}");
}
