//! The name of a variable, as a template writes it and as a caller gives it.

use crate::text::percent::Encoded;

/// Whether `given` names the variable that a template writes as `written`. A template can only
/// write `api-version` as `api%2Dversion`, so both of those name it.
#[inline]
pub(super) fn is_name(written: &str, given: &str) -> bool {
    match written.len().checked_sub(given.len()) {
        Some(0) => written == given,
        Some(_) => written.bytes().any(|byte| byte == b'%') && Encoded::trusted(written) == given,
        None => false,
    }
}
