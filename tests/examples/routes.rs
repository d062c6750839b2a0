//! An axum server and an HTTP client on the loopback interface that share one enum of routes.
//!
//! `cargo run -p tests --example routes`

use std::error::Error;

use axum::Router;
use axum::routing::get;
use const_uri::template::{Route, Routed};
use const_uri::{UriBuf, format_uri};

#[derive(Route)]
enum App {
    #[route("/")]
    Home,
    #[route("/users/{id}")]
    #[route("/u/{id}")]
    User(u64),
    #[route("/orgs/{org}")]
    Org {
        org: String,
        #[route(nest)]
        page: OrgPage,
    },
}

#[derive(Route)]
enum OrgPage {
    #[route("/members{?admins}")]
    Members {
        #[route(flag)]
        admins: bool,
        #[route(nest)]
        paging: Paging,
    },
    #[route("/repos")]
    Repos(#[route(nest)] Paging),
}

#[derive(Route, Debug)]
#[route("{?page,size}")]
struct Paging {
    #[route(default = 1)]
    page: u32,
    #[route(rename = "per-page")]
    size: Option<u8>,
}

async fn serve(Routed(page): Routed<App>) -> String {
    match page {
        App::Home => "home".into(),
        App::User(id) => format!("user {id}"),
        App::Org { org, page: OrgPage::Members { admins, paging } } => {
            format!("{} of {org}, page {}", if admins { "admins" } else { "members" }, paging.page)
        }
        App::Org { org, page: OrgPage::Repos(paging) } => format!("repos of {org}, {paging:?}"),
    }
}

/// Starts the server on a thread of its own, and gives its address.
fn start() -> Result<UriBuf, Box<dyn Error>> {
    // The routes are served from the root, beside an ordinary route, and again under a prefix.
    let router = Router::new()
        .route("/health", get(async || "well"))
        .nest("/v1", Router::new().fallback(serve))
        .fallback(serve);
    let runtime =
        tokio::runtime::Builder::new_current_thread().enable_io().enable_time().build()?;
    let listener = runtime.block_on(tokio::net::TcpListener::bind("127.0.0.1:0"))?;
    let base = format_uri!("http://{}/", listener.local_addr()?)?;
    std::thread::spawn(move || runtime.block_on(axum::serve(listener, router).into_future()));
    Ok(base)
}

/// The server's answers to some requests.
fn exchange() -> Result<Vec<String>, Box<dyn Error>> {
    let base = start()?;
    let client =
        ureq::Agent::config_builder().proxy(None).http_status_as_error(false).build().new_agent();
    let get = |uri: UriBuf| {
        let mut response = client.get(uri.as_str()).call()?;
        assert_eq!(response.headers()["content-type"], "text/plain; charset=utf-8");
        let body = response.body_mut().read_to_string()?;
        Ok(format!("{} {}: {body}", response.status().as_u16(), uri.path_and_query()))
    };
    let org = |page| App::Org { org: "a/b".into(), page };
    let requests = [
        org(OrgPage::Members { admins: true, paging: Paging { page: 2, size: None } })
            .link_under(&base)?,
        org(OrgPage::Repos(Paging { page: 1, size: Some(50) })).link_under(base.resolve("v1")?)?,
        App::User(7).link_under(&base)?,
        // A client that does not share the enum writes its own links, and can get them wrong.
        base.resolve("v1")?,
        base.resolve("u/7")?,
        base.resolve("health")?,
        base.resolve("v1/orgs/a/repos?page=last")?,
        base.resolve("nothing")?,
    ];
    requests.into_iter().map(get).collect()
}

fn main() -> Result<(), Box<dyn Error>> {
    println!("{}", exchange()?.join("\n"));
    Ok(())
}

#[test]
fn the_server_answers_200_400_and_404() {
    let expected = [
        "200 /orgs/a%2Fb/members?admins&page=2: admins of a/b, page 2",
        "200 /v1/orgs/a%2Fb/repos?per-page=50: repos of a/b, Paging { page: 1, size: Some(50) }",
        "200 /users/7: user 7",
        "200 /v1: home",
        "200 /u/7: user 7",
        "200 /health: well",
        "400 /v1/orgs/a/repos?page=last: the field `page` of the route is not valid",
        "404 /nothing: no route fits the link",
    ];
    assert_eq!(exchange().unwrap(), expected);
}
