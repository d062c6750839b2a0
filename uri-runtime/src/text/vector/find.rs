//! Searches for the bytes of a set.

use super::backend::{BLOCK, Backend, Job, bits, low_bits, lowest};
use super::run;
use crate::text::chars::set::DOT;
use crate::text::{IS_SMALL, Set};

/// Calls [`Backend::classify`] once, with the best back end. Code that needs more speed should be a
/// [`Job`] of its own, since the compiler can then treat the sets as constants.
#[inline]
pub(super) fn classify<const N: usize>(bytes: &[u8], at: usize, sets: &[Set; N]) -> [u64; N] {
    struct Classify<'a, const N: usize>(&'a [u8], usize, &'a [Set; N]);

    impl<const N: usize> Job for Classify<'_, N> {
        type Output = [u64; N];

        #[inline(always)]
        fn run<B: Backend>(self, backend: B) -> [u64; N] {
            backend.classify(self.0, self.1, self.2)
        }
    }
    run(Classify(bytes, at, sets))
}

// The searches that the rest of the crate uses most. They cannot run in a `const fn`, for which
// `chars/search.rs` has equivalents.
impl Set {
    /// Returns the offset of the first byte of `text` that is in this set.
    #[inline]
    pub(crate) fn first_in(&self, text: &(impl AsRef<[u8]> + ?Sized)) -> Option<usize> {
        Some(find::<true>(text.as_ref(), self)).filter(|&at| at < text.as_ref().len())
    }

    /// Returns the offset of the first byte of `text` that is not in this set.
    #[inline]
    pub(crate) fn first_other_in(&self, text: &(impl AsRef<[u8]> + ?Sized)) -> Option<usize> {
        Some(find::<false>(text.as_ref(), self)).filter(|&at| at < text.as_ref().len())
    }

    #[inline]
    pub(crate) fn occurs_in(&self, text: &(impl AsRef<[u8]> + ?Sized)) -> bool {
        self.first_in(text).is_some()
    }

    #[inline]
    pub(crate) fn holds_all(&self, text: &(impl AsRef<[u8]> + ?Sized)) -> bool {
        self.first_other_in(text).is_none()
    }
}

/// Returns the offset of the first byte that is in `set`, or with `MEMBER = false`, of the first
/// that is not. If there is no such byte, the result is at least the length.
#[inline]
fn find<const MEMBER: bool>(bytes: &[u8], set: &Set) -> usize {
    struct Find<'a, const MEMBER: bool>(&'a [u8], &'a Set);

    impl<const MEMBER: bool> Job for Find<'_, MEMBER> {
        type Output = usize;

        #[inline(always)]
        fn run<B: Backend>(self, backend: B) -> usize {
            let Find(bytes, set) = self;
            let flip = if MEMBER { 0 } else { u64::MAX };
            let sets = core::array::from_ref(set);
            let mut at = 0;
            // Short input fits in half a block. Using only the low half of the mask lets the
            // compiler drop the work for the other half.
            if bytes.len() <= BLOCK / 2 {
                let found = backend.classify(bytes, 0, sets)[0] ^ flip;
                return (found as u32).trailing_zeros() as usize;
            }
            while let Some(block) = bytes[at..].first_chunk() {
                match backend.classify_whole(block, sets)[0] ^ flip {
                    0 => at += BLOCK,
                    found => return at + lowest(found),
                }
            }
            at + lowest(backend.classify(bytes, at, sets)[0] ^ flip)
        }
    }
    if IS_SMALL {
        return bytes.iter().take_while(|&&byte| set.contains(byte) != MEMBER).count();
    }
    run(Find::<MEMBER>(bytes, set))
}

/// Calls `visit` with the offset of each byte of `sets[1]` that follows a byte of `sets[0]` or
/// starts the input. If there is a third set, its bytes are visited wherever they are.
///
/// With the sets `/` and `.`, this finds the segments that start with a dot: in `.a/b.c/..` it
/// visits 0 and 7.
#[inline]
pub(crate) fn each_after<const N: usize>(bytes: &[u8], sets: &[Set; N], visit: impl FnMut(usize)) {
    struct EachAfter<'a, const N: usize, F>(&'a [u8], &'a [Set; N], F);

    impl<const N: usize, F: FnMut(usize)> Job for EachAfter<'_, N, F> {
        type Output = ();

        #[inline(always)]
        fn run<B: Backend>(self, backend: B) {
            let EachAfter(bytes, sets, mut visit) = self;
            let mut start = 0;
            // Whether the byte before this block is in the first set. The start of the text counts.
            let mut carry = 1;
            while start < bytes.len() {
                let masks = backend.classify(bytes, start, sets);
                let after_first_set = masks[0] << 1 | carry;
                let anywhere = masks.get(2).unwrap_or(&0);
                for at in bits((after_first_set & masks[1]) | anywhere) {
                    visit(start + at);
                }
                start += BLOCK;
                carry = masks[0] >> (BLOCK - 1);
            }
        }
    }
    if IS_SMALL {
        let has = |set: usize, at: usize| sets.get(set).is_some_and(|set| set.contains(bytes[at]));
        let is_found = |&at: &usize| has(2, at) || (has(1, at) && (at == 0 || has(0, at - 1)));
        return (0..bytes.len()).filter(is_found).for_each(visit);
    }
    run(EachAfter(bytes, sets, visit));
}

/// The sets that [`last_label`] needs: the bytes that are allowed in a label, the dot and the
/// hyphen.
pub(crate) struct Labels([Set; 3]);

impl Labels {
    pub(crate) const fn of(set: Set) -> Labels {
        Labels([set, DOT, Set::of("-")])
    }
}

/// Returns the offset at which the last label of an ordinary host name starts, such as 8 for
/// `example.com`. If `name` ends in a dot, that is its length.
///
/// It returns `None` for a name that needs a closer look. An ordinary name has 1 to 63 bytes, which
/// are all dots or label bytes. It has no empty label, and no two hyphens in a row, which rules out
/// the `xn--` of Punycode.
#[inline]
pub(crate) fn last_label(name: &[u8], Labels(sets): &Labels) -> Option<usize> {
    let [letters, dots, hyphens] = classify(name, 0, sets);
    let label_starts = dots << 1 | 1;
    let empty_labels = label_starts & dots;
    let doubled_hyphens = hyphens << 1 & hyphens;
    let has_only_labels = letters | dots == low_bits(name.len());
    let is_plain = has_only_labels && empty_labels | doubled_hyphens == 0;
    (is_plain && (1..BLOCK).contains(&name.len())).then(|| label_starts.ilog2() as usize)
}
