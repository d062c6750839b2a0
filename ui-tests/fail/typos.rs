//! Typos that the grammar allows, and help that fixes a typo where an escape would keep it.

use const_uri::{Uri, uri};

const TWICE: Uri = uri!("https://https:/example.com/");
const PORT: Uri = uri!("redis://localhost:637900");
const LOGIN: Uri = uri!("postgres:/me:pw@db/shop");
const DASH: Uri = uri!("https://my–site.example.com/");

const NO_COLON: Uri = uri!("http://[::1]8080/");
const DOT: Uri = uri!("https://example.com.8080/");
const SPACE: Uri = uri!("https: //example.com");
const TEMPLATE: Uri = uri!("https://example.com/issues{/number}");
const AFTER_CONSTANT: Uri = uri!("{DOT}/issues{?page}");
const ANGLED: Uri = uri!("https://example.com/users/<id>");
const PRINTF: Uri = uri!("https://example.com/users/%s");
const LIST: Uri = uri!("mongodb://a:27017,b:27018/shop");

fn main() {}
