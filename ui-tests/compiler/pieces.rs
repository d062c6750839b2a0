//! Constants inside a literal, where only the compiler can see the mistake.

use const_uri::{Uri, uri};

const NAME: &str = "my file";
const PAGE: Uri = uri!("https://example.com/{NAME}.txt");

const PASSWORD: &str = "hunter2";
const PORT: u32 = 99999;
const DATABASE: Uri = uri!("https://me:{PASSWORD}@example.com:{PORT}/");

const HALF: f32 = 0.5;
const ZOOM: Uri = uri!("https://example.com/?zoom={HALF}");

fn main() {}
