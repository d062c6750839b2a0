//! A constant expression that is wrong is shown with a caret.

#![allow(unused)]

use const_uri::*;

fn case_0() -> Result<(), Error> {
    const RDFS: Iri = iri!("http://www.w3.org/2000/01/rdf-schema#");
    const LABEL: Iri = iri!(RDFS, "label");
    Ok(())
}

fn case_1() -> Result<(), Error> {
    const TEXT: &str = "https://example.com/my file";
    const BAD: Uri = uri!(TEXT);
    Ok(())
}

fn case_2() -> Result<(), Error> {
    const API: Uri = uri!("https://example.com/");
    uri!(API, concat!("&page=", 2));
    uri!(API, concat!("a", " b"));
    uri!(concat!("postgres://app:hun ter2@db/", "shop"));
    uri!(concat!(
        "s://db/012345678901234567890123456789012345678901234567890123456789",
        "é?password=hunter2"
    ));
    Ok(())
}

fn main() {}
