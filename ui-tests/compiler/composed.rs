//! A bad base, or a result that breaks the rules of its scheme, fails `cargo check`.

use const_uri::{Error, Uri, UriBuf, format_uri, iri, uri, uri_ref};

const API: Uri = uri!("https://example.com/");
const _: Result<UriBuf, Error> = format_uri!(API, "users");

fn main() {
    const BAD: &str = "https://example.com/a b";
    let _ = uri!(BAD, "users");
    let _ = uri!(uri_ref!("/v1"), "users");
    let _ = uri!(iri!("s:é"));
    let _ = uri!(uri!("wss://example.com"), "#top");
    let _ = uri!("//example..com", base = API);
}
