//! Tells that a value needs no normalizing, as most do not.

use crate::text::chars::set::{ASCII, Set, UNRESERVED, UPPERCASE};
use crate::text::layout::table::Raw;
use crate::text::percent::escape_at;
use crate::text::scheme::Dialect;
use crate::text::vector::kept::{Kept, is_kept};

struct ByTheLadder;

impl Kept for ByTheLadder {
    const HEAD: Set = ASCII.minus(UPPERCASE).without("%");
    const ANYWHERE: Set = ASCII.without("%");

    /// An escape in uppercase, of an ASCII character that no level decodes.
    #[inline(always)]
    fn keeps(bytes: &[u8], at: usize) -> bool {
        const RESERVED: Set = ASCII.minus(UNRESERVED);
        // The first digit of an ASCII character is no letter.
        escape_at(bytes, at).is_some_and(|byte| RESERVED.contains(byte) & (bytes[at + 2] < b'a'))
    }
}

/// Whether a value is normal at every level. `false` only means that it may not be.
#[inline]
pub(crate) fn is_surely_normal(raw: &Raw<'_>) -> bool {
    let table = &raw.table;
    table.host_end == table.path_start
        && table.path_start < table.path_end
        && is_kept::<ByTheLadder>(raw.text, table.path_start as usize)
        && !matches!(raw.facts().dialect, Dialect::File | Dialect::Urn | Dialect::Ldap)
}
