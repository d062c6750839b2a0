//! Mistakes that the compiler finds, or adds notes to.

use const_uri::{format_uri, uri};

fn main() {
    let text = "https://example.com/";
    let _ = (uri!(), format_uri!());
    let _ = uri!(text);
    let id = 7;
    let _ = format_uri!("https://example.com/{idd}");
    let _ = format_uri!("https://example.com/{}", ());
}
