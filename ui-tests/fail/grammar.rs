//! Every kind of error of the grammar. pass/fixes.rs has what the help lines suggest.

use const_uri::{iri, uri, uri_ref};

fn main() {
    uri!("");
    uri!("/a/b");
    iri!("/é");
    uri!("/a b");
    uri!("example.com/a");
    uri!("127.0.0.1:8080");
    uri!("[::1]:8080");
    uri!("https//example.com");
    uri!("git@example.com:a/b.git");
    uri!("://example.com");
    uri_ref!("1:b");
    uri!("ht_tp://example.com");
    uri!("1http://example.com");
    uri!("https://example.com/a|b");
    uri!("https://example.com/{id}");
    uri!("https://example.com/\u{E000}");
    uri!("https://example.com/my file.txt");
    uri!("https://exa mple.com/");
    uri!(" https://example.com/");
    uri!("https://example.com/\n");
    uri!("https://example.com/a\tb");
    uri!("\u{FEFF}https://example.com/");
    uri!(r"https://example.com/a\b");
    uri!(r"C:\Users\me");
    uri!("https://example.com/100%");
    uri!("https://example.com/#a#b");
    uri!("https://example.com/?a[]=1");
    uri!("https://me:p@ss@example.com/");
    uri!("https://me:p/ss@example.com/");
    uri!("https://2001:db8::1/");
    uri!("https://[::1/");
    uri!("https://[::g]/");
    uri!("https://[fe80::1%eth0]/");
    uri!("https://example.com:80g80/");
    iri!("https://example.com/中文 字");
}
