//! A server and a client on the loopback interface that share one enum of routes.
//!
//! `cargo run --example routes --features template`

use std::error::Error;
use std::io::{self, BufRead, BufReader, Write};
use std::net::{TcpListener, TcpStream};

use const_uri::template::Route;
use const_uri::{UriBuf, format_uri};

#[derive(Route)]
enum Api {
    #[route("/users/{id}{?tab}")]
    User { id: u32, tab: Option<String> },
    #[route("/files/{+path}")]
    File { path: String },
}

fn respond(target: &str) -> (&'static str, String) {
    match Api::from_link(target) {
        Ok(Api::User { id, tab }) => {
            ("200 OK", format!("user {id}, tab {}", tab.unwrap_or_default()))
        }
        Ok(Api::File { path }) => ("200 OK", format!("file {path}")),
        Err(error) if error.field().is_some() => ("400 Bad Request", error.to_string()),
        Err(error) => ("404 Not Found", error.to_string()),
    }
}

fn serve(mut stream: TcpStream) -> io::Result<()> {
    let lines = BufReader::new(&stream).lines().map_while(Result::ok);
    let head: Vec<String> = lines.take_while(|line| !line.is_empty()).collect();
    let (status, body) =
        respond(head.first().and_then(|line| line.split(' ').nth(1)).unwrap_or(""));
    write!(
        stream,
        "HTTP/1.1 {status}\r\nconnection: close\r\ncontent-length: {}\r\n\r\n{body}",
        body.len()
    )
}

/// Starts the server, and gives its answers to four requests.
fn exchange() -> Result<Vec<String>, Box<dyn Error>> {
    let listener = TcpListener::bind("127.0.0.1:0")?;
    let base = format_uri!("http://{}/", listener.local_addr()?)?;
    std::thread::spawn(move || listener.incoming().try_for_each(|stream| serve(stream?)));

    let client =
        ureq::Agent::config_builder().proxy(None).http_status_as_error(false).build().new_agent();
    let get = |uri: UriBuf| {
        let mut response = client.get(uri.as_str()).call()?;
        let body = response.body_mut().read_to_string()?;
        Ok(format!("{} {}: {body}", response.status().as_u16(), uri.path_and_query()))
    };
    let requests = [
        Api::User { id: 7, tab: Some("a&b".into()) }.link_under(&base)?,
        Api::File { path: "docs/read me?.txt".into() }.link_under(&base)?,
        // A client that does not share the enum can get these wrong.
        base.resolve("users/seven")?,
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
        "200 /users/7?tab=a%26b: user 7, tab a&b",
        "200 /files/docs/read%20me%3F.txt: file docs/read me?.txt",
        "400 /users/seven: the field `id` of the route is missing or not valid",
        "404 /nothing: no route fits the link",
    ];
    assert_eq!(exchange().unwrap(), expected);
}
