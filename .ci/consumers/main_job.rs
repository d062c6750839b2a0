//! What a new user writes first.

use const_uri::{Error, Uri, format_uri, uri};

const HOME: Uri<'static> = uri!("https://bücher.example/");

fn main() -> Result<(), Error> {
    let text = String::from("https://xn--bcher-kva.example/");
    assert_eq!(Uri::parse(&text)?, HOME);
    assert_eq!(format_uri!("https://{}/", "bücher.example")?, HOME);
    assert_eq!(format_uri!(HOME, "users/{}", "a/b")?.path(), "/users/a%2Fb");
    Ok(())
}
