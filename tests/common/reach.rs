//! Counts the cases that get past each early return of a property.
//!
//! A property skips input that it does not apply to, such as a string that does not parse. If a bug
//! made every call fail, the property would skip everything and the test would still pass. So each
//! such condition is marked with `.counted()`, and `for_all` fails if too few cases get past a
//! mark.

use std::cell::RefCell;
use std::collections::BTreeMap;
use std::panic::Location;

/// For each call of `counted` in the source, the number of cases that got past it.
type Counts = BTreeMap<&'static Location<'static>, u32>;

thread_local!(static COUNTS: RefCell<Option<Counts>> = const { RefCell::new(None) });

/// Runs `work`, and returns the counts of the marks that it reached.
pub fn count(work: impl FnOnce()) -> Counts {
    COUNTS.set(Some(Counts::new()));
    work();
    COUNTS.take().unwrap()
}

/// A value that decides whether a property goes on to its assertions. The gate is open for `true`,
/// `Some` and `Ok`.
pub trait Gate: Sized {
    fn is_open(&self) -> bool;

    /// Records whether the gate is open at this place in the source, and returns `self` unchanged.
    #[track_caller]
    fn counted(self) -> Self {
        let mark = Location::caller();
        COUNTS.with_borrow_mut(|counts| {
            if let Some(counts) = counts {
                *counts.entry(mark).or_default() += u32::from(self.is_open());
            }
        });
        self
    }
}

impl Gate for bool {
    fn is_open(&self) -> bool {
        *self
    }
}

impl<T> Gate for Option<T> {
    fn is_open(&self) -> bool {
        self.is_some()
    }
}

impl<T, E> Gate for Result<T, E> {
    fn is_open(&self) -> bool {
        self.is_ok()
    }
}
