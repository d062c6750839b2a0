//! Without the `idna` feature, a Unicode host names it.

use const_uri::uri;

fn main() {
    uri!("https://bücher.example/é");
}
