//! Finds all the slashes of a path at once, for the routes.

use super::backend::{BLOCK, Backend, Job, bits, low_bits, lowest};
use super::find::classify;
use super::run;
use crate::text::Set;
use crate::text::chars::set::{SLASH, UNRESERVED};
use crate::text::percent::{escape, escape_at};

/// The most slashes that are found. The tree of routes has no node below this depth.
pub(crate) const MAX_DEPTH: usize = 16;

/// How many slashes are noted in one round, without a branch. Few paths have more.
const UNROLLED: usize = 8;

/// A path, cut at its slashes. Those after [`MAX_DEPTH`] stay in the last segment.
pub(crate) struct CutPath<'t> {
    pub(crate) text: &'t str,
    /// Where each segment starts, and then where a further segment would start.
    starts: [u32; MAX_DEPTH + 2 + UNROLLED],
    /// The empty path has no segment, and `/` has an empty one.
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

    /// Cuts the path of `target`, which starts with its root, and gives the end of that path. It is
    /// `None` unless `target` has only the characters of a query, and escapes that normalizing
    /// would keep.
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
            // Each round writes the same number of starts, so that there is no branch to guess. The
            // starts for which there was no slash are not counted.
            let found = UNROLLED.min(slashes.count_ones() as usize);
            let count = MAX_DEPTH.min(self.count + found);
            for start in &mut self.starts[self.count + 1..][..UNROLLED] {
                *start = at as u32 + slashes.trailing_zeros() + 1;
                slashes &= slashes.wrapping_sub(1);
            }
            self.count = count;
        }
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

    /// Like [`segment`](Self::segment), without the cost of checking the bounds of characters.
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

/// Whether an escape stands at `at` that normalizing would keep as it is.
#[inline(always)]
fn is_normal_escape(bytes: &[u8], at: usize) -> bool {
    match escape_at(bytes, at) {
        Some(byte) => !UNRESERVED.contains(byte) && bytes[at..at + 3] == escape(byte),
        None => false,
    }
}
