//! Wrong arguments of the literal macros.

use const_uri::uri;

fn main() {
    const TEXT: &str = "https://example.com/";
    uri!(42);
    uri!(b"https://example.com/");
    uri!("https://example.com/", 7);
    uri!("https://example.com/", normalise);
    uri!("https://example.com/", generic, generic);
    uri!("a", base = TEXT);
    uri!("a", base = "/b");
    uri!(TEXT, normalize);
}
