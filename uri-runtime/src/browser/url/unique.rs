//! Hands out unique numbers for opaque origins.
//!
//! An opaque origin, such as that of a `data:` URL, is equal only to itself and its clones. Each
//! one gets a number from here to tell it from all the others.

use core::sync::atomic::{AtomicUsize, Ordering};

/// Returns a number that no earlier call has returned, unless the counter has wrapped around.
#[cfg(target_has_atomic = "ptr")]
pub(super) fn next() -> usize {
    static COUNT: AtomicUsize = AtomicUsize::new(0);
    COUNT.fetch_add(1, Ordering::Relaxed)
}

#[cfg(not(target_has_atomic = "ptr"))]
pub(super) use self::without_fetch_add::next;

/// The fallback for processors that have atomic loads and stores, but no atomic increment. The
/// RP2040 is one of them, and it has two cores, so calls really can race there.
///
/// The counter is guarded by the fast path of Lamport's mutual exclusion ("A Fast Mutual Exclusion
/// Algorithm", 1987), which needs only loads and stores. A caller that finds the counter in use
/// must not wait, because it may be an interrupt handler that has stopped the current owner. It
/// leaks two bytes instead, and uses their address, which the allocator never hands out again.
#[cfg(any(test, not(target_has_atomic = "ptr")))]
mod without_fetch_add {
    use alloc::boxed::Box;
    use core::ptr;
    use core::sync::atomic::AtomicBool;

    use super::AtomicUsize;
    use super::Ordering::SeqCst;

    struct Counter {
        last_caller: AtomicUsize,
        is_taken: AtomicBool,
        count: AtomicUsize,
    }

    impl Counter {
        const fn new() -> Counter {
            Counter {
                last_caller: AtomicUsize::new(0),
                is_taken: AtomicBool::new(false),
                count: AtomicUsize::new(0),
            }
        }

        /// Returns the next count, or `None` if another caller is using the counter.
        fn try_next(&self) -> Option<usize> {
            // Calls that run at the same time have their local variables at different addresses.
            let local = 0_u8;
            let caller = ptr::from_ref(&local).addr();
            self.last_caller.store(caller, SeqCst);
            if self.is_taken.load(SeqCst) {
                return None;
            }
            self.is_taken.store(true, SeqCst);
            // Of all callers that saw the counter free, only the last to arrive may go on. The
            // others cannot know whether it did, so they must not clear the flag. If it did not,
            // the counter stays taken for good, and all later numbers are addresses.
            if self.last_caller.load(SeqCst) != caller {
                return None;
            }
            let count = self.count.load(SeqCst);
            self.count.store(count.wrapping_add(1), SeqCst);
            self.is_taken.store(false, SeqCst);
            Some(count)
        }

        /// Returns a unique number. Those from the counter are made odd, so that they cannot
        /// collide with the address of a leaked `u16`, which is even.
        fn next(&self) -> usize {
            match self.try_next() {
                Some(count) => count << 1 | 1,
                None => ptr::from_mut(Box::leak(Box::new(0_u16))).addr(),
            }
        }
    }

    #[cfg(not(target_has_atomic = "ptr"))]
    pub(crate) fn next() -> usize {
        static COUNTER: Counter = Counter::new();
        COUNTER.next()
    }

    #[cfg(all(test, feature = "std"))]
    mod tests {
        use alloc::collections::BTreeSet;
        use alloc::vec::Vec;
        use std::sync::Barrier;

        use super::Counter;

        #[test]
        fn a_caller_that_is_alone_leaks_nothing() {
            let counter = Counter::new();
            assert_eq!([counter.next(), counter.next(), counter.next()], [1, 3, 5]);
        }

        #[test]
        fn two_threads_never_get_the_same_number() {
            const CALLS: usize = 2_000;
            // A collision can end the use of a counter, so each round has a new one.
            for _ in 0..100 {
                let counter = Counter::new();
                let start = Barrier::new(2);
                let take = || {
                    start.wait();
                    (0..CALLS).map(|_| counter.next()).collect::<Vec<_>>()
                };
                let numbers: BTreeSet<usize> = std::thread::scope(|scope| {
                    let other = scope.spawn(take);
                    take().into_iter().chain(other.join().unwrap()).collect()
                });
                assert_eq!(numbers.len(), 2 * CALLS);
            }
        }
    }
}
