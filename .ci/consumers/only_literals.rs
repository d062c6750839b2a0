//! Uses only `uri!`, so its binary must hold no parser and no IDNA table.

use const_uri::uri;

fn main() {
    let books = uri!("https://bücher.example/é");
    assert_eq!(books.host(), Some("xn--bcher-kva.example"));
    assert_eq!(uri!(concat!("https://", "example.com/a")).path(), "/a");
}
