//! A quick test for URIs that are already normalized, as most URIs are.
//!
//! The test is conservative. It gives up on anything that some rule might change, such as a port,
//! an uppercase letter in the host, or a segment that starts with a dot. The caller then applies
//! the full rules.

use crate::text::chars::set::{ASCII, UNRESERVED, UPPERCASE};
use crate::text::percent::escape_at;
use crate::text::vector::kept::{Kept, is_kept};
use crate::text::{Dialect, Raw, Set};

/// Tells the vector code which characters no level of normalization changes.
struct KeptByNormalizing {
    unicode: bool,
}

impl Kept for KeptByNormalizing {
    const HEAD: Set = ASCII.minus(UPPERCASE).without("%");
    const ANYWHERE: Set = ASCII.without("%");

    /// Accepts an escape if its digits are uppercase and no level would decode it.
    #[inline(always)]
    fn keeps(&self, bytes: &[u8], at: usize) -> bool {
        let Some(byte) = escape_at(bytes, at) else { return false };
        // We use `|` and `&` to avoid the branches of `||` and `&&`.
        let may_be_decoded = UNRESERVED.contains(byte) | (self.unicode & !byte.is_ascii());
        let is_uppercase = bytes[at + 1].max(bytes[at + 2]) < b'a';
        !may_be_decoded & is_uppercase
    }
}

/// Returns `true` if no level of normalization would change the value. `false` means only that we
/// do not know.
#[inline]
pub(crate) fn is_surely_normal(raw: &Raw<'_>, unicode: bool) -> bool {
    let table = &raw.table;
    let has_port = table.host_end != table.path_start;
    let has_path = table.path_start < table.path_end;
    !has_port
        && has_path
        && is_kept(raw.text, table.path_start as usize, KeptByNormalizing { unicode })
        && !has_own_normal_form(raw.facts().dialect)
}

/// Returns `true` if `ladder.rs` has rules for this dialect that the test above does not look for.
///
/// The match has no wildcard, so a new [`Dialect`] does not compile until it is classified here.
#[inline(always)]
fn has_own_normal_form(dialect: Dialect) -> bool {
    match dialect {
        Dialect::File | Dialect::Urn | Dialect::Ldap => true,
        Dialect::Generic | Dialect::Web | Dialect::Mail | Dialect::Sms => false,
    }
}
