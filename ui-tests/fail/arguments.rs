//! Wrong arguments of the literal macros.

use const_uri::uri;

fn main() {
    const TEXT: &str = "https://example.com/";
    uri!(42);
    uri!(b"https://example.com/");
    uri!("https://example.com/", 7);
    uri!("https://example.com/", normalise);
    uri!("https://example.com/", generic, generic);
    uri!("a", base = "/b");
    uri!(TEXT, normalize);
    uri!(TEXT, "a", base = TEXT);
    uri!(TEXT, "my file");
    uri!(TEXT, "users/{id}");
    uri!(TEXT, "../a");
    uri!(TEXT, "https://other.example/");
    uri!("a b", base = TEXT);
    const_uri::write_uri!("https://example.com/");
    const_uri::write_uri!(&mut [0; 9], "https://example.com/a b/{}", 1);
}
