//! A single literal in `url!` warns of a typo. A warning is recorded only if the build fails.

#![deny(deprecated)]

use const_uri::whatwg::url;

const VERSION: u8 = 2;

fn main() {
    let _ = url!("htps://example.com");
    let _ = url!("https://https://example.com/");
    let _ = url!("https://example,com/");
    let _ = url!("http://192.168.001.010/");
    let _ = url!("https://example.com/v{VERSION}");
    let _ = url!("https://example.com/v{crate::VERSION}");
}
