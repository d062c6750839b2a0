//! Pages through an API by its `Link` headers, against a server that it starts on the loopback
//! interface. It follows no link that leaves its base, and logs no token.
//!
//! `cargo run -p tests --example pages`

mod server;

use std::error::Error;
use std::io::{self, Write};

use const_uri::{UriBuf, format_uri};

fn main() -> Result<(), Box<dyn Error>> {
    let (address, _) = server::start("/admin")?;
    let base = format_uri!("http://{address}/v1")?;
    let filter = Filter { state: Some("open"), author: None, labels: &["bug", "good first issue"] };
    // This server's last link leads outside the base, to show how the client rejects it.
    if let Err(error) = list_issues(&base, &filter, "s3cret", &mut io::stdout()) {
        println!("stopped: {error}");
    }
    Ok(())
}

struct Filter<'a> {
    state: Option<&'a str>,
    author: Option<&'a str>,
    labels: &'a [&'a str],
}

fn list_issues(
    base: &UriBuf,
    filter: &Filter<'_>,
    token: &str,
    log: &mut impl Write,
) -> Result<(), Box<dyn Error>> {
    let client = ureq::Agent::config_builder().proxy(None).max_redirects(0).build().new_agent();
    let Filter { state, author, labels } = filter;
    let mut page =
        format_uri!(base, "issues?state={state}&author={author}&label={labels}&token={token}")?;
    loop {
        let mut response = client.get(&page).call()?;
        writeln!(log, "{}: {}", page.fully_redacted(), response.body_mut().read_to_string()?)?;
        let links = response.headers().get("link").map(|links| links.to_str()).transpose()?;
        let Some(link) = links.and_then(next_link) else { return Ok(()) };
        page = page.resolve_web(link)?;
        if page.strip_prefix(base).is_none() {
            return Err(format!(
                "{} is not under {}",
                page.fully_redacted(),
                base.fully_redacted()
            )
            .into());
        }
    }
}

/// The target of `<…>; rel="next"` in a `Link` header.
fn next_link(links: &str) -> Option<&str> {
    let mut links = links.split('<').filter_map(|link| link.split_once('>'));
    links.find(|(_, parameters)| parameters.contains(r#"rel="next""#)).map(|(target, _)| target)
}

#[test]
fn it_stays_under_its_base_and_logs_no_token() {
    for escape in ["%2e%2e/admin", "/v1x", "//127.0.0.1:1/v1/issues", r"\\127.0.0.1:1"] {
        let (address, requests) = server::start(escape).unwrap();
        let base = format_uri!("http://{address}/v1").unwrap();
        let filter = Filter { state: Some("open"), author: None, labels: &["a&b", "c d"] };
        let mut log = Vec::new();
        let rejection = list_issues(&base, &filter, "s3cret", &mut log).unwrap_err().to_string();
        assert_eq!(
            requests.try_iter().collect::<Vec<_>>(),
            [
                "GET /v1/issues?state=open&label=a%26b&label=c%20d&token=s3cret HTTP/1.1",
                "GET /v1/issues?page%5Bnumber%5D=2&token=s3cret HTTP/1.1",
            ]
        );
        let log = String::from_utf8(log).unwrap() + &rejection;
        assert!(log.contains("token=***: page 2") && rejection.contains("is not under"), "{log}");
        assert!(!log.contains("s3cret"), "{log}");
    }
}
