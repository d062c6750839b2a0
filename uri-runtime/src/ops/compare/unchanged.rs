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
        escape_at(bytes, at).is_some_and(|byte| {
            let may_be_decoded = UNRESERVED.contains(byte) | (self.unicode & !byte.is_ascii());
            !may_be_decoded & (bytes[at + 1].max(bytes[at + 2]) < b'a')
        })
    }
}

/// Whether a value is normal at every level. `false` only means that it may not be.
#[inline]
pub(crate) fn is_surely_normal(raw: &Raw<'_>, unicode: bool) -> bool {
    let table = &raw.table;
    table.host_end == table.path_start
        && table.path_start < table.path_end
        && is_kept(raw.text, table.path_start as usize, ByTheLadder { unicode })
        && !matches!(raw.facts().dialect, Dialect::File | Dialect::Urn | Dialect::Ldap)
}
