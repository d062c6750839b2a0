//! Uses only `uri!`, so its binary must hold no parser and no IDNA table.

use const_uri::uri;

const API: &str = "https://example.com/v1/";

fn main() {
    assert_eq!(uri!(uri!(API, "users"), "?all").path_and_query(), "/v1/users?all");
    assert_eq!(uri!("../logo.png", base = API).path(), "/logo.png");
    let books = uri!("https://bücher.example/é");
    assert_eq!(books.host(), Some("xn--bcher-kva.example"));
    assert_eq!(uri!(concat!("https://", "example.com/a")).path(), "/a");
}
