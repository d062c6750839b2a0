//! Ways to accept a URI that are stricter or more lenient than the generic grammar of RFC 3986.
//!
//! - `syntax/` has the rules of individual schemes, such as "`http` needs a host".
//! - `profile/` checks, encodes and decodes web URLs and sitemap URLs.
//! - `mistakes.rs` and `visible.rs` reject valid URIs that are almost certainly typos, and
//!   `checked.rs` combines them into the checks that `uri!` and `parse_checked` share.
//! - `repair.rs` goes the other way, and turns an invalid URL into a valid one.

#[cfg(feature = "alloc")]
pub(crate) mod checked;
pub(crate) mod mistakes;
#[cfg(feature = "idna")]
pub(crate) mod profile;
#[cfg(feature = "alloc")]
pub(crate) mod repair;
pub(crate) mod syntax;
pub(crate) mod visible;
