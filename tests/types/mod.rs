//! The eight URI types, their accessors, and their support for the traits of other crates.

mod capacity;
mod ecosystem;
mod percent;
mod reading;
mod values;
