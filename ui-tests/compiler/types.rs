//! Mistakes that the compiler finds, or adds notes to.

use const_uri::{format_uri, uri};

fn main() {
    let text = "https://example.com/";
    let _ = (uri!(), format_uri!());
    let _ = uri!(text);
    let _ = format_uri!("https://example.com/{nmae}");
    let _ = format_uri!("https://example.com/{}", ());
}
