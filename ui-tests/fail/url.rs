//! Input that `url!` rejects.

use const_uri::whatwg::{Url, url};

const API: Url = url!("https://example.com:80a/");
const PAGE: Url = url!("/users");
const SPACE: Url = url!("https://exa mple.com/");
const NUMBER: Url = url!(80);
const TYPO: Url = url!("htps://example.com", "users");

fn main() {}
