//! Reads a base URI from a config file, extends it with `format_uri!`, and requests it from a
//! server that it starts on the loopback interface.
//!
//! `cargo run -p tests --example fetch`

use std::error::Error;
use std::io::{self, BufRead, BufReader, Write};
use std::net::{Ipv4Addr, TcpListener};

use const_uri::{UriBuf, format_uri};

#[derive(serde::Deserialize)]
struct Config {
    #[serde(deserialize_with = "UriBuf::deserialize_checked")]
    api: UriBuf,
}

fn main() -> Result<(), Box<dyn Error>> {
    println!("The server got: {}", fetch_user("Zoë/../admin", "a&admin=1")?);
    Ok(())
}

fn fetch_user(name: &str, tab: &str) -> Result<String, Box<dyn Error>> {
    let file = concat!(env!("CARGO_MANIFEST_DIR"), "/examples/fetch/config.toml");
    let config: Config = toml::from_str(&std::fs::read_to_string(file)?)?;

    // The server takes a free port, so the configured address is replaced by its own.
    let listener = TcpListener::bind((Ipv4Addr::LOCALHOST, 0))?;
    let api = config.api.to_builder().socket_addr(listener.local_addr()?).build()?;
    std::thread::spawn(move || echo_request_line(&listener));

    let user = format_uri!(api, "users/{name}?tab={tab}")?;
    let client = ureq::Agent::config_builder().proxy(None).build().new_agent();
    Ok(client.get(&user).call()?.body_mut().read_to_string()?)
}

/// Answers one request with the first line of that request.
fn echo_request_line(listener: &TcpListener) -> io::Result<()> {
    let (mut stream, _) = listener.accept()?;
    let lines = BufReader::new(&stream).lines().map_while(Result::ok);
    let head: Vec<String> = lines.take_while(|line| !line.is_empty()).collect();
    let line = head.first().map_or("", String::as_str);
    write!(stream, "HTTP/1.1 200 OK\r\nContent-Length: {}\r\n\r\n{line}", line.len())
}

#[test]
fn the_values_arrive_as_one_segment_and_one_pair() {
    assert_eq!(
        fetch_user("Zoë/../admin", "a&admin=1").unwrap(),
        "GET /v1/users/Zo%C3%AB%2F..%2Fadmin?key=demo&tab=a%26admin%3D1 HTTP/1.1"
    );
}
