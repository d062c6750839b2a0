//! Code that the fuzz targets share. They check the same properties as the seeded tests, so most of
//! it is included from tests/common.

#[path = "../tests/common/browser.rs"]
mod browser;
#[path = "../tests/common/constants.rs"]
pub mod constants;
#[path = "../tests/common/dice.rs"]
mod dice;
#[path = "../tests/common/edits.rs"]
pub mod edits;
#[path = "../tests/common/format.rs"]
pub mod format;
#[path = "../tests/common/guarantees/mod.rs"]
pub mod guarantees;
#[path = "../tests/common/matcher.rs"]
pub mod matcher;
#[path = "../tests/common/naive.rs"]
mod naive;
#[path = "../tests/common/other_crates.rs"]
pub mod other_crates;
#[path = "../tests/common/parsers.rs"]
pub mod parsers;
#[path = "../tests/common/properties.rs"]
pub mod properties;
#[path = "../tests/common/reach.rs"]
pub mod reach;
#[path = "../tests/common/routes.rs"]
pub mod routes;
#[path = "../tests/common/templates.rs"]
pub mod templates;
#[path = "../tests/common/web.rs"]
pub mod web;

pub use dice::Dice;
use reach::Gate;

/// Splits the fuzzer's input into `N` strings at the byte 0xFF, which never occurs in UTF-8. Each
/// string gets an allocation of its exact size, so that AddressSanitizer sees a read past either
/// end.
pub fn fields<const N: usize>(data: &[u8]) -> [Box<str>; N] {
    let mut fields = data.splitn(N, |&byte| byte == 0xFF);
    std::array::from_fn(|_| String::from_utf8_lossy(fields.next().unwrap_or_default()).into())
}
