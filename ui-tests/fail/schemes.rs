//! The rules of the known schemes. pass/fixes.rs has what the help lines suggest.

use const_uri::{iri, uri, uri_ref};

fn main() {
    uri!("http:/example.com");
    uri!("https:example.com");
    uri!("https:///path");
    uri!("https://");
    uri!("https://example.com:99999");
    uri!("https://example..com");
    uri!("https://example,com");
    uri!("https://aaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaa.com");
    uri!("http://192.168.1.256");
    uri!("localhost:8080/x");
    uri_ref!("example.com:8080");
    uri!("mailto://a@example.com");
    uri!("http://https://example.com");
    uri!("htps://example.com");
    iri!("htttp://example.com");
    uri!("httsp://example.com");
    uri!("wss://example.com/#top");
    uri!("file:notes.txt");
    uri!("file://C:/Users/me");
    uri!("https:://example.com");
    uri!("https://app:/pw@example.com/");
    uri!("data:text/plain");
    uri!("//example..com", base = "https://example.com/");
}
