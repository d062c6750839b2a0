//! Classifying and searching, for code that is not itself a [`Job`].

use super::backend::{BLOCK, lowest};
use super::backend::{Backend, Job};
use super::{IS_SMALL, run};
use crate::text::chars::set::Set;

/// [`Backend::classify`] by itself. A [`Job`] is faster, since it knows its sets.
#[inline]
pub(crate) fn classify<const N: usize>(bytes: &[u8], at: usize, sets: &[Set; N]) -> [u64; N] {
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

/// The offset of the first byte that is in `set`, if `MEMBER`, or else of the first that is not.
/// Where there is none, it is at least the length.
#[inline]
pub(crate) fn find<const MEMBER: bool>(bytes: &[u8], set: &Set) -> usize {
    struct Find<'a, const MEMBER: bool>(&'a [u8], &'a Set);

    impl<const MEMBER: bool> Job for Find<'_, MEMBER> {
        type Output = usize;

        #[inline(always)]
        fn run<B: Backend>(self, backend: B) -> usize {
            let (Find(bytes, set), flip) = (self, if MEMBER { 0 } else { u64::MAX });
            let (sets, mut at) = (core::array::from_ref(set), 0);
            // A word needs only half the work of a block.
            if bytes.len() <= BLOCK / 2 {
                return ((backend.classify(bytes, 0, sets)[0] ^ flip) as u32).trailing_zeros()
                    as usize;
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

/// Whether `test` holds at the offset of any byte that is in `set`.
#[inline]
pub(crate) fn any(bytes: &[u8], set: &Set, test: impl FnMut(usize) -> bool) -> bool {
    struct Any<'a, F>(&'a [u8], &'a Set, F);

    impl<F: FnMut(usize) -> bool> Job for Any<'_, F> {
        type Output = bool;

        #[inline(always)]
        fn run<B: Backend>(self, backend: B) -> bool {
            let (Any(bytes, set, mut test), mut start) = (self, 0);
            while start < bytes.len() {
                let [mut members] = backend.classify(bytes, start, core::array::from_ref(set));
                while members != 0 {
                    if test(start + lowest(members)) {
                        return true;
                    }
                    members &= members - 1;
                }
                start += BLOCK;
            }
            false
        }
    }
    run(Any(bytes, set, test))
}

/// Gives `visit` the offset of each byte of `second` that starts the text or follows a byte of `first`.
#[inline]
pub(crate) fn each_after(
    bytes: &[u8],
    sets @ [first, second]: &[Set; 2],
    mut visit: impl FnMut(usize),
) {
    struct EachAfter<'a, F>(&'a [u8], &'a [Set; 2], F);

    impl<F: FnMut(usize)> Job for EachAfter<'_, F> {
        type Output = ();

        #[inline(always)]
        fn run<B: Backend>(self, backend: B) {
            let (EachAfter(bytes, sets, mut visit), mut start, mut carry) = (self, 0, 1);
            while start < bytes.len() {
                let [firsts, seconds] = backend.classify(bytes, start, sets);
                let mut found = (firsts << 1 | carry) & seconds;
                while found != 0 {
                    visit(start + lowest(found));
                    found &= found - 1;
                }
                (start, carry) = (start + BLOCK, firsts >> (BLOCK - 1));
            }
        }
    }
    if IS_SMALL {
        let is_found =
            |&at: &usize| second.contains(bytes[at]) && (at == 0 || first.contains(bytes[at - 1]));
        return (0..bytes.len()).filter(is_found).for_each(&mut visit);
    }
    run(EachAfter(bytes, sets, visit));
}
