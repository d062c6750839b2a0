//! Tells that a value needs no normalizing, as most do not.

use crate::text::chars::set::{ASCII, UNRESERVED, UPPERCASE};
use crate::text::percent::escape_at;
use crate::text::vector::kept::{Kept, is_kept};
use crate::text::{Dialect, Raw, Set};

struct ByTheLadder {
    unicode: bool,
}

impl Kept for ByTheLadder {
    const HEAD: Set = ASCII.minus(UPPERCASE).without("%");
    const ANYWHERE: Set = ASCII.without("%");

    /// An escape in uppercase, of a byte that no level decodes.
    #[inline(always)]
    fn keeps(&self, bytes: &[u8], at: usize) -> bool {
        let Some(byte) = escape_at(bytes, at) else { return false };
        // `|` and `&` spare the branches that `||` and `&&` would take.
        let may_be_decoded = UNRESERVED.contains(byte) | (self.unicode & !byte.is_ascii());
        let is_uppercase = bytes[at + 1].max(bytes[at + 2]) < b'a';
        !may_be_decoded & is_uppercase
    }
}

/// Whether a value is normal at every level. `false` only means that it may not be.
#[inline]
pub(crate) fn is_surely_normal(raw: &Raw<'_>, unicode: bool) -> bool {
    let table = &raw.table;
    let has_port = table.host_end != table.path_start;
    let has_path = table.path_start < table.path_end;
    !has_port
        && has_path
        && is_kept(raw.text, table.path_start as usize, ByTheLadder { unicode })
        && !matches!(raw.facts().dialect, Dialect::File | Dialect::Urn | Dialect::Ldap)
}
