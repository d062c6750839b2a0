//! The eight types, what they give, and the traits of other crates.

mod capacity;
mod ecosystem;
mod percent;
mod reading;
mod values;
