//! Tells by masks that a value needs no normalizing, as most do not.

use core::marker::PhantomData;

use crate::ops::path::dots::{DOT, SLASH};
use crate::text::scheme::Dialect;
use crate::text::set::{ASCII, Set, UPPERCASE};
use crate::text::table::Raw;
use crate::text::vector::{self, BLOCK, Backend, Job, low_bits};

/// The characters that some way of normalizing leaves as they are.
pub(crate) trait Kept {
    /// In the scheme and the authority.
    const HEAD: Set;
    const ANYWHERE: Set;
}

struct ByTheLadder;

impl Kept for ByTheLadder {
    const HEAD: Set = ASCII.minus(UPPERCASE);
    const ANYWHERE: Set = ASCII.without("%");
}

/// Whether a value is normal at every level. `false` only means that it may not be.
#[inline]
pub(crate) fn is_plainly_normal(raw: &Raw<'_>) -> bool {
    let table = &raw.table;
    table.host_end == table.path_start
        && table.path_start < table.path_end
        && is_kept::<ByTheLadder>(raw.text, table.path_start as usize)
        && !matches!(raw.facts().dialect, Dialect::Urn | Dialect::Ldap)
}

/// Whether `text` has only characters that are kept, and no segment that starts with a dot.
#[inline]
pub(crate) fn is_kept<K: Kept>(text: &str, path_start: usize) -> bool {
    path_start < BLOCK && vector::run(IsKept::<K>(text.as_bytes(), path_start, PhantomData))
}

struct IsKept<'a, K>(&'a [u8], usize, PhantomData<K>);

impl<K: Kept> Job for IsKept<'_, K> {
    type Output = bool;

    #[inline(always)]
    fn run<B: Backend>(self, backend: B) -> bool {
        let IsKept(bytes, path_start, _) = self;
        let [head, kept, slashes, dots] =
            backend.classify(bytes, 0, const { &[K::HEAD, K::ANYWHERE, SLASH, DOT] });
        let mut changed = !head & low_bits(path_start)
            | !kept & low_bits(bytes.len())
            | (slashes << 1 | 1 << path_start) & dots;
        // The blocks overlap, so that a slash and the dot after it are seen together.
        let mut end = BLOCK;
        while end < bytes.len() && changed == 0 {
            end = bytes.len().min(end + BLOCK - 1);
            let [kept, slashes, dots] = backend.classify(
                &bytes[end - BLOCK..][..BLOCK],
                0,
                const { &[K::ANYWHERE, SLASH, DOT] },
            );
            changed = !kept | slashes << 1 & dots;
        }
        changed == 0
    }
}
