//! Without the `idna` feature, the error for a Unicode host names that feature.

use const_uri::uri;

fn main() {
    uri!("https://bücher.example/é");
}
