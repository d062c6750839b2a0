//! A bad constant expression fails `cargo check` with the cause and the offset.

use const_uri::{iri, uri};

fn main() {
    const MISSPELLED: &str = "htps://example.com/";
    let _ = uri!(concat!("https://example.com/", "my file"));
    let _ = uri!(concat!("https://example.com/", "é"));
    let _ = iri!(concat!("https://example.com/", "\u{200B}"));
    let _ = uri!(concat!("https://example.com:", 99999));
    let _ = uri!(MISSPELLED);
}
