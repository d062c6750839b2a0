//! Parses a URL as a browser would, using a library other than ours.
//!
//! The tests use the url crate, which needs only Rust. fuzz/ uses ada-url, which needs a C++
//! compiler.

/// The components that a browser finds in a URL.
#[derive(Debug, PartialEq)]
pub struct Read {
    pub scheme: String,
    pub host: String,
    pub port: String,
    pub path: String,
}

#[cfg(feature = "ada")]
pub fn read(text: &str, base: &str) -> Option<Read> {
    let url = ada_url::Url::parse(text, Some(base)).ok()?;
    let scheme = url.protocol().trim_end_matches(':').into();
    Some(Read {
        scheme,
        host: url.hostname().into(),
        port: url.port().into(),
        path: url.pathname().into(),
    })
}

#[cfg(not(feature = "ada"))]
pub fn read(text: &str, base: &str) -> Option<Read> {
    let url = url::Url::parse(base).ok()?.join(text).ok()?;
    let (host, port) =
        (url.host_str().unwrap_or("").into(), url.port().map(|port| port.to_string()));
    Some(Read {
        scheme: url.scheme().into(),
        host,
        port: port.unwrap_or_default(),
        path: url.path().into(),
    })
}
