//! Braces in a literal that hold no constant.

use const_uri::uri;

fn main() {
    let id = 7;
    let _ = uri!("https://example.com/users/{id}");
    let _ = uri!("https://example.com/{u8::MAX}/{id}");
    let _ = uri!("https://example.com/{u8::MAX}", normalize);
}
