//! What `url!` refuses.

use const_uri::whatwg::{Url, url};

const API: Url = url!("https://example.com:80a/");
const PAGE: Url = url!("/users");
const SPACE: Url = url!("https://exa mple.com/");
const JOINED: Url = url!(concat!("https://", "example.com"));

fn main() {}
