//! A constant that accidentally continues the host name, because a `/` is missing.

use const_uri::{Uri, uri};

const SITE: Uri = uri!("https://example.com");
const TEXT: &str = "https://example.com";
const LOCAL: &str = "http://localhost";
const TLD: &str = "org";
const PORT: u16 = 8080;

const USERS: Uri = uri!("{SITE}users");
const TWICE: Uri = uri!("https://example.com{TEXT}/a");
const FILE: Uri = uri!("{TEXT}index.html");
const HEALTH: Uri = uri!("{LOCAL}health");
const AFTER_LABEL: Uri = uri!("https://example.{TLD}users");
const NO_COLON: Uri = uri!("https://example.com{PORT}/");

fn main() {}
