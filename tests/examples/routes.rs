//! An axum server and an HTTP client on the loopback interface that share their types of routes.
//!
//! `cargo run -p tests --example routes`

use std::error::Error;

use axum::Router;
use axum::extract::MatchedPath;
use axum::routing::get;
use const_uri::template::{Mount, Route, Routed};
use const_uri::{UriBuf, format_uri};

/// The template is empty so that the link under the prefix `/v1` is `/v1`, which is what axum
/// serves. With the template `"/"`, the link would be `/v1/`.
#[derive(Route)]
#[route("")]
struct Home;

#[derive(Route)]
#[route("/users/{id}")]
#[route("/u/{id}")]
struct User(u64);

#[derive(Route)]
#[route("/orgs/{name}")]
struct Org {
    name: String,
    #[route(nest)]
    page: OrgPage,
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

async fn home(_: Routed<Home>) -> &'static str {
    "home"
}

async fn show_user(label: MatchedPath, Routed(User(id)): Routed<User>) -> String {
    format!("user {id} at {}", label.as_str())
}

async fn delete_user(Routed(User(id)): Routed<User>) -> String {
    format!("deleted user {id}")
}

async fn org(Routed(Org { name, page }): Routed<Org>) -> String {
    match page {
        OrgPage::Members { admins: true, paging } => {
            format!("admins of {name}, page {}", paging.page)
        }
        OrgPage::Members { paging, .. } => format!("members of {name}, page {}", paging.page),
        OrgPage::Repos(paging) => format!("repos of {name}, {paging:?}"),
    }
}

/// Starts the server on a thread of its own, and returns its address.
fn start() -> Result<UriBuf, Box<dyn Error>> {
    let api = Router::new()
        .mount::<Home>(get(home))
        .mount::<User>(get(show_user).delete(delete_user))
        .mount::<Org>(get(org));
    // The routes are served from the root, beside an ordinary route, and again under a prefix.
    let router = api.clone().route("/health", get(async || "well")).nest("/v1", api);
    let runtime =
        tokio::runtime::Builder::new_current_thread().enable_io().enable_time().build()?;
    let listener = runtime.block_on(tokio::net::TcpListener::bind("127.0.0.1:0"))?;
    let base = format_uri!("http://{}/", listener.local_addr()?)?;
    std::thread::spawn(move || runtime.block_on(axum::serve(listener, router).into_future()));
    Ok(base)
}

/// Sends some requests to the server, and returns its answers.
fn exchange() -> Result<Vec<String>, Box<dyn Error>> {
    let base = start()?;
    let client =
        ureq::Agent::config_builder().proxy(None).http_status_as_error(false).build().new_agent();
    let send = |(method, uri): (&str, UriBuf)| {
        let request = http::Request::builder().method(method).uri(uri.as_str()).body(())?;
        let mut response = client.run(request)?;
        let body = response.body_mut().read_to_string()?;
        Ok(format!("{} {method} {}: {body}", response.status().as_u16(), uri.path_and_query()))
    };
    let v1 = base.resolve("v1")?;
    let org = |page| Org { name: "a/b".into(), page };
    let admins = OrgPage::Members { admins: true, paging: Paging { page: 2, size: None } };
    let repos = OrgPage::Repos(Paging { page: 1, size: Some(50) });
    let requests = [
        ("GET", Home.link_under(&base)?),
        ("GET", Home.link_under(&v1)?),
        ("GET", org(admins).link_under(&base)?),
        ("GET", org(repos).link_under(&v1)?),
        ("GET", User(7).link_under(&v1)?),
        ("DELETE", User(7).link_under(&base)?),
        ("DELETE", Home.link_under(&base)?),
        // A client that does not share the types writes its own links, and can get them wrong.
        ("GET", base.resolve("u/7")?),
        ("GET", base.resolve("health")?),
        ("GET", base.resolve("v1/orgs/a/repos?page=last")?),
        ("GET", base.resolve("nothing")?),
    ];
    requests.into_iter().map(send).collect()
}

fn main() -> Result<(), Box<dyn Error>> {
    println!("{}", exchange()?.join("\n"));
    Ok(())
}

#[test]
fn the_server_answers_200_400_404_and_405() {
    let expected = [
        "200 GET /: home",
        "200 GET /v1: home",
        "200 GET /orgs/a%2Fb/members?admins&page=2: admins of a/b, page 2",
        "200 GET /v1/orgs/a%2Fb/repos?per-page=50: repos of a/b, Paging { page: 1, size: Some(50) }",
        "200 GET /v1/users/7: user 7 at /v1/users/{id}",
        "200 DELETE /users/7: deleted user 7",
        "405 DELETE /: ",
        "200 GET /u/7: user 7 at /u/{id}",
        "200 GET /health: well",
        "400 GET /v1/orgs/a/repos?page=last: the field `page` of the route is not valid",
        "404 GET /nothing: ",
    ];
    assert_eq!(exchange().unwrap(), expected);
}
