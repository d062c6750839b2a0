//! `url!` on an expression runs the checks of `uri!`, and rejects what a browser would rewrite.

use const_uri::whatwg::{Url, url};

const API: &str = "htps://example.com";
const TYPO: Url = url!(API);

const DOTS: Url = url!(concat!("https://example.com/a/../b"));
const ADDRESS: Url = url!(concat!("http://[0:0::01]/"));
const LOGIN: Url = url!(concat!("postgres://me:hunter=2@db/"));
const PORT: Url = url!(concat!("http://example.com:080/"));
const FILE: Url = url!(concat!("file:/etc/hosts"));

const BRACKETS: Url = url!("https://example.com/?ids[]=1");
const USERS: Url = url!(BRACKETS, "users");

fn main() {}
