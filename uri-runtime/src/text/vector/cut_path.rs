//! Finds all the slashes of a path at once, so that route matching can get any segment by its
//! index.

use super::backend::{BLOCK, Backend, Job, bits, low_bits, lowest};
use super::find::classify;
use super::run;
use crate::text::Set;
use crate::text::chars::set::{SLASH, UNRESERVED};
use crate::text::percent::{escape, escape_at};

/// The greatest number of slashes at which a path is cut. The tree of routes is never deeper than
/// this.
pub(crate) const MAX_DEPTH: usize = 16;

/// How many slashes are recorded in one iteration, without a branch. Few paths have more.
const UNROLLED: usize = 8;

/// A path and the offsets of its segments. After [`MAX_DEPTH`] cuts, the rest of the path is the
/// last segment, even if it has more slashes.
pub(crate) struct CutPath<'t> {
    pub(crate) text: &'t str,
    /// The offset of each segment, followed by the offset at which one more segment would start.
    /// For `/a/bc`, these are 1, 3 and 6. So every segment ends one byte before the next entry. The
    /// array has spare room for the extra entries that `push` writes.
    starts: [u32; MAX_DEPTH + 2 + UNROLLED],
    /// The number of segments. The empty path has none, and `/` has one, which is empty.
    pub(crate) count: usize,
    pub(crate) may_have_escapes: bool,
}

impl<'t> CutPath<'t> {
    #[inline]
    pub(crate) fn new(path: &'t str) -> CutPath<'t> {
        let mut segments = CutPath::start_at(path, usize::from(path.starts_with('/')));
        for at in (segments.start(0)..path.len()).step_by(BLOCK) {
            if segments.count < MAX_DEPTH {
                segments.push(at, classify(path.as_bytes(), at, &[SLASH])[0]);
            }
        }
        segments.finish(path);
        segments
    }

    #[inline]
    pub(crate) fn start_at(path: &'t str, start: usize) -> CutPath<'t> {
        CutPath {
            text: path,
            starts: [start as u32; MAX_DEPTH + 2 + UNROLLED],
            count: 0,
            may_have_escapes: true,
        }
    }

    /// Validates a request target such as `/a/b?c` and cuts its path, in one pass. It returns the
    /// offset at which the path ends. `target` must start with `/`.
    ///
    /// It returns `None` if the target has a character that a query does not allow, or an escape
    /// that normalizing would change, such as `%41` or `%2f`.
    #[inline(always)]
    pub(crate) fn cut_target(&mut self, target: &'t str) -> Option<usize> {
        let path_end = run(ScanTarget { bytes: target.as_bytes(), segments: self })?;
        self.finish(&target[..path_end]);
        Some(path_end)
    }

    /// Adds the slashes of the block at `at`.
    #[inline(always)]
    fn push(&mut self, at: usize, mut slashes: u64) {
        while slashes != 0 && self.count < MAX_DEPTH {
            // Each iteration writes the same number of entries, so that there is no branch to
            // mispredict. Entries for which there was no slash hold nonsense, but are not counted.
            let found = UNROLLED.min(slashes.count_ones() as usize);
            let count = MAX_DEPTH.min(self.count + found);
            for start in &mut self.starts[self.count + 1..][..UNROLLED] {
                *start = at as u32 + slashes.trailing_zeros() + 1;
                slashes &= slashes.wrapping_sub(1);
            }
            self.count = count;
        }
    }

    /// Returns the part of this path that follows its first `skipped` segments, starting with the
    /// slash after them. For `/a/b/c` and 1, that is `/b/c`.
    ///
    /// This gives the same as [`CutPath::new`], but reuses the slashes that were already found.
    #[inline]
    pub(crate) fn after(&self, skipped: usize) -> CutPath<'t> {
        let offset = self.end(skipped);
        let text = &self.text[offset..];
        let count = self.count - skipped;
        // A path that reaches `MAX_DEPTH` may have slashes that were not recorded.
        if count >= UNROLLED || self.count >= MAX_DEPTH {
            return CutPath::new(text);
        }
        let mut rest = CutPath { text, starts: [0; MAX_DEPTH + 2 + UNROLLED], count, ..*self };
        // Copying a fixed number of starts needs no branch. Those beyond `count` are never read.
        for (new, old) in rest.starts.iter_mut().zip(&self.starts[skipped..][..UNROLLED]) {
            *new = old.wrapping_sub(offset as u32);
        }
        rest
    }

    #[inline]
    fn finish(&mut self, path: &'t str) {
        self.count += usize::from(!path.is_empty());
        self.starts[self.count] = path.len() as u32 + 1;
        self.text = path;
    }

    #[inline]
    pub(crate) fn start(&self, index: usize) -> usize {
        self.starts[index] as usize
    }

    #[inline]
    pub(crate) fn is_rooted(&self) -> bool {
        self.start(0) == "/".len() && self.count > 0
    }

    #[inline]
    pub(crate) fn segment(&self, index: usize) -> &'t str {
        &self.text[self.start(index)..self.start(index + 1) - 1]
    }

    /// Like [`segment`](Self::segment), without the cost of checking for character boundaries.
    #[inline]
    pub(crate) fn segment_bytes(&self, index: usize) -> &'t [u8] {
        &self.text.as_bytes()[self.start(index)..self.start(index + 1) - 1]
    }

    /// Where the first `count` segments end.
    #[inline]
    pub(crate) fn end(&self, count: usize) -> usize {
        if count == 0 { 0 } else { self.start(count) - 1 }
    }
}

/// Checks the characters of a request target and cuts its path, in one pass.
struct ScanTarget<'s, 't> {
    bytes: &'t [u8],
    segments: &'s mut CutPath<'t>,
}

impl Job for ScanTarget<'_, '_> {
    /// The end of the path.
    type Output = Option<usize>;

    #[inline(always)]
    fn run<B: Backend>(self, backend: B) -> Option<usize> {
        let ScanTarget { bytes, segments } = self;
        let mut at = "/".len();
        let mut path_end = bytes.len();
        segments.may_have_escapes = false;
        while at < bytes.len() {
            let [valid, slashes, question_marks] =
                backend.classify(bytes, at, const { &[Set::QUERY, SLASH, Set::of("?")] });
            let others = !valid & low_bits(bytes.len() - at);
            segments.may_have_escapes |= others != 0;
            for other in bits(others) {
                if !is_normal_escape(bytes, at + other) {
                    return None;
                }
            }
            if question_marks != 0 {
                path_end = path_end.min(at + lowest(question_marks));
            }
            segments.push(at, slashes & low_bits(path_end.saturating_sub(at)));
            at += BLOCK;
        }
        Some(path_end)
    }
}

/// Whether there is an escape at `at` that normalizing would leave unchanged. It must be in
/// uppercase, and must not encode an unreserved character.
#[inline(always)]
fn is_normal_escape(bytes: &[u8], at: usize) -> bool {
    match escape_at(bytes, at) {
        Some(byte) => !UNRESERVED.contains(byte) && bytes[at..at + 3] == escape(byte),
        None => false,
    }
}
