//! Serves GitHub's routes twice, by `mount` and by axum's own `route`, and compares the answers.

#[path = "../common/served.rs"]
mod served;

use axum::Router;
use axum::extract::MatchedPath;
use axum::routing::get;
use const_uri::template::{Mount, Routed};

#[allow(deprecated, missing_docs, missing_debug_implementations, reason = "the enum is generated")]
mod routes {
    include!(concat!(env!("OUT_DIR"), "/github.rs"));

    pub fn paths() -> &'static [&'static str] {
        PATHS
    }
}

/// Answers with the path that axum matched. It goes in a header, so that `HEAD` gets it too.
fn label(path: &MatchedPath) -> [(&'static str, String); 1] {
    [("label", path.as_str().into())]
}

#[test]
#[ignore = "needs outside data"]
fn mount_answers_as_axums_own_routes_do() {
    let paths = routes::paths();
    assert_eq!(paths.len(), 675, "CONST_URI_DATA names the data folder, by its absolute path");
    let handlers = get(async |path: MatchedPath, _: Routed<routes::Api>| label(&path));
    let mounted = Router::new().mount::<routes::Api>(handlers);
    let handlers = get(async |path: MatchedPath| label(&path));
    let plain =
        paths.iter().fold(Router::new(), |router, path| router.route(path, handlers.clone()));

    for path in paths {
        let segments = path.split('/').map(|it| if it.starts_with('{') { "42" } else { it });
        let target = Vec::from_iter(segments).join("/");
        for (method, status) in [("GET", 200), ("HEAD", 200), ("DELETE", 405)] {
            let [ours, theirs] = [&mounted, &plain].map(|router| {
                let response = served::call(router, method, &target);
                let header = |name| response.headers().get(name).cloned();
                (response.status().as_u16(), header("allow"), header("label"))
            });
            assert_eq!(ours, theirs, "{method} {target}");
            assert_eq!(ours.0, status, "{method} {target}");
        }
    }
}
