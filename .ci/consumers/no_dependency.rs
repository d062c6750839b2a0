//! A program that has migrated from the url crate, and depends on no crate but ours.

use const_uri::{Error, ErrorKind, UriBuf};

fn main() -> Result<(), Error> {
    let page = UriBuf::parse_url("HTTPS://XN--Bcher-KVA.%45xample:443/a/../b c")?;
    assert_eq!(page.resolve_web("?d")?, "https://xn--bcher-kva.example/b%20c?d");
    let unicode = UriBuf::parse_web("https://bücher.example");
    assert!(unicode.is_err_and(|error| error.kind() == ErrorKind::IdnaDisabled));
    Ok(())
}
