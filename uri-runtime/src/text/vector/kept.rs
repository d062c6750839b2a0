//! Checks in one pass that normalizing would leave a URI unchanged, so that the caller can skip
//! that work.

use super::backend::{BLOCK, Backend, Job, block_at, low_bits, lowest};
use super::run;
use crate::text::Set;
use crate::text::chars::set::{DOT, SLASH};

/// Describes which characters one kind of normalization leaves unchanged.
pub(crate) trait Kept {
    /// The characters that are unchanged in the scheme and the authority.
    const HEAD: Set;
    /// The characters that are unchanged in the path, the query and the fragment. The scheme and
    /// the authority are tested against this set as well.
    const ANYWHERE: Set;

    /// Decides for a byte that is not in `ANYWHERE`, by looking at its context. For example, a `%`
    /// may start an escape that is already in normal form.
    fn keeps(&self, bytes: &[u8], at: usize) -> bool;
}

/// Whether all characters of `text` are left unchanged, and no segment starts with a dot. `false`
/// only means that normalizing may change something.
#[inline]
pub(crate) fn is_kept(text: &str, path_start: usize, by: impl Kept) -> bool {
    path_start < BLOCK && run(IsKept(text.as_bytes(), path_start, by))
}

struct IsKept<'a, K>(&'a [u8], usize, K);

impl<K: Kept> Job for IsKept<'_, K> {
    type Output = bool;

    #[inline(always)]
    fn run<B: Backend>(self, backend: B) -> bool {
        let IsKept(bytes, path_start, by) = self;
        let [head, kept, slashes, dots] =
            backend.classify(bytes, 0, const { &[K::HEAD, K::ANYWHERE, SLASH, DOT] });
        let segment_starts = slashes << 1 | 1 << path_start;
        // Any bit in `changed` settles the answer as `false`. A byte in `suspects` gets a second
        // chance from `keeps`.
        let mut changed = (!head & low_bits(path_start)) | (segment_starts & dots);
        let mut suspects = !kept & low_bits(bytes.len());
        let mut start = 0;
        loop {
            while suspects != 0 && by.keeps(bytes, start + lowest(suspects)) {
                suspects &= suspects - 1;
            }
            if changed | suspects != 0 {
                return false;
            }
            if start + BLOCK >= bytes.len() {
                return true;
            }
            // The blocks overlap, so that a slash and the dot after it are seen together.
            start = (bytes.len() - BLOCK).min(start + BLOCK - 1);
            let [kept, slashes, dots] = backend
                .classify_whole(block_at(bytes, start), const { &[K::ANYWHERE, SLASH, DOT] });
            changed = slashes << 1 & dots;
            suspects = !kept;
        }
    }
}
