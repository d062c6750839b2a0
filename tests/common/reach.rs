//! Counts the cases that get past each early exit of a law.
//!
//! A law passes over input that it does not apply to, such as text that does not parse. If a fault
//! made every call fail, it would pass over everything and still succeed. So each such exit is
//! marked with `.counted()`, and `for_all` fails if too few cases get past a mark.

use std::cell::RefCell;
use std::collections::BTreeMap;
use std::panic::Location;

/// For each mark that was met, the cases that got past it.
type Counts = BTreeMap<&'static Location<'static>, u32>;

thread_local!(static COUNTS: RefCell<Option<Counts>> = const { RefCell::new(None) });

/// Runs `work`, and gives the counts of the marks that it met.
pub fn count(work: impl FnOnce()) -> Counts {
    COUNTS.set(Some(Counts::new()));
    work();
    COUNTS.take().unwrap()
}

/// What decides whether a law goes on to its assertions.
pub trait Gate: Sized {
    fn is_open(&self) -> bool;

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
