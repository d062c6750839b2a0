//! An application with the patch. Unmodified crates take its constants, and work as they do with url.

use std::io::{BufRead, BufReader, Write};
use std::net::TcpListener;

use urlpattern::{UrlPattern, UrlPatternInit, UrlPatternMatchInput};

const LOGIN: reqwest::Url = url::url!("http://shop.test/v1/login?next=a%20b");

/// A program that also depends on const-uri has one and the same type.
const _: const_uri::whatwg::Url = LOGIN;

/// Answers two requests. The first gets a cookie and a redirect. The second gets its own request
/// line and headers back.
fn serve(listener: TcpListener) {
    for (number, stream) in listener.incoming().take(2).enumerate() {
        let mut stream = stream.unwrap();
        let lines = BufReader::new(&stream).lines().map(Result::unwrap);
        let head = lines.take_while(|line| !line.is_empty()).collect::<Vec<_>>().join("\n");
        let response = if number == 0 {
            assert!(head.starts_with("GET /v1/login?next=a%20b&q=x%26y HTTP/1.1"), "{head}");
            "302 Found\r\nSet-Cookie: session=7; Path=/v1\r\nLocation: ./x/../users/42?ids[]=1"
        } else {
            "200 OK"
        };
        let headers = format!("Connection: close\r\nContent-Length: {}", head.len());
        let response = format!("HTTP/1.1 {response}\r\n{headers}\r\n\r\n{head}");
        stream.write_all(response.as_bytes()).unwrap();
    }
}

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let listener = TcpListener::bind("127.0.0.1:0")?;
    let client = reqwest::blocking::Client::builder()
        .no_proxy()
        // A constant cannot know the port, so its host is mapped to the listener.
        .resolve("shop.test", listener.local_addr()?)
        .cookie_store(true)
        .build()?;
    let server = std::thread::spawn(|| serve(listener));

    let response = client.get(LOGIN).query(&[("q", "x&y")]).send()?;
    let landed = response.url().clone();
    assert_eq!(landed, LOGIN.join("users/42?ids[]=1")?);
    let head = response.text()?;
    assert!(head.starts_with("GET /v1/users/42?ids[]=1 HTTP/1.1"), "{head}");
    assert!(head.lines().any(|line| line == "cookie: session=7"), "{head}");
    server.join().unwrap();

    // urlpattern is built on `url::quirks`.
    let init = UrlPatternInit {
        hostname: Some("SHOP.test".into()),
        pathname: Some("/v1/users/:id".into()),
        ..UrlPatternInit::default()
    };
    let pattern = <UrlPattern>::parse(init, Default::default())?;
    let found = pattern.exec(UrlPatternMatchInput::Url(landed))?.ok_or("no match")?;
    assert_eq!(found.pathname.groups["id"].as_deref(), Some("42"));
    assert!(!pattern.test(UrlPatternMatchInput::Url(LOGIN))?);
    Ok(())
}
