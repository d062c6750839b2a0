//! Invisible characters, and hosts that IDNA rejects.

use const_uri::{iri, iri_ref, uri, uri_ref};

fn main() {
    uri!("https://example.com/a\u{200B}b");
    uri_ref!("/a\u{A0}b");
    iri!("https://example.com/?\u{202E}gpj.exe", generic);
    iri_ref!("#\u{3000}");
    uri!("https://ex\u{AD}ample.com/");
    uri!("https://\u{430}pple.example/");
    iri!("https://g\u{3BF}ogle.example/");
    iri_ref!("//приме\u{70}.example/");
    uri!("https://xn--iñvalid.example/");
    uri!("https://é%FF.example/");
    uri!("https://１９２.168.1.256/");
}
