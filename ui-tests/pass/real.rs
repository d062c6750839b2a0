//! Real URIs compile under the default checks.

use const_uri::uri;

#[cfg_attr(test, ::core::prelude::v1::test)]
fn main() {
    captures();
    let _ = [
        uri!("http://localhost"),
        uri!("http://my_service:8080"),
        uri!("https://r2---sn-abc.example.com./"),
        uri!("postgres://u:p@db/x"),
        uri!("s3://bucket/key"),
        uri!("git+ssh://git@example.com/r.git"),
        uri!("unix:///run/x.sock"),
        uri!("about:blank"),
        uri!("tel:911"),
        uri!("sms:5551234"),
        uri!("mailto:?subject=x"),
        uri!("com.example.app:/callback"),
        uri!("httpx://a"),
        uri!("shttp://a"),
        uri!("tftp://a"),
        uri!("unheard-of://a..b:99999"),
    ];
}

/// Captured names may differ only in case, or be constants that need dropping.
#[forbid(dead_code, nonstandard_style)]
fn captures() {
    const ID: String = String::new();
    let (id, n) = (1, 2);
    assert_eq!(const_uri::format_uri!("s:{id}{ID}{n}").unwrap(), "s:12");
}
