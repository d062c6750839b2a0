//! The run-time half of `format_uri!`, `write_uri!` and the links of routes.
//!
//! The macros do not generate code for each call. They turn the format string into a *plan*, which
//! is a list of steps such as "append this text" or "append value 0 as a path segment", and one
//! shared *writer* follows the plan.
//!
//! - `plan.rs` defines the steps, and `packed.rs` reads them from the string that a macro prints.
//! - `writer.rs` holds the URI that is being written, and `follow.rs` goes through the steps.
//! - `fast_steps.rs` is a faster way to take the three most common steps.
//! - `after_base.rs` and `authority.rs` have the steps for a base, and for a value in the host or
//!   the port. A program links those only if one of its calls needs them.

pub(crate) mod after_base;
pub(crate) mod authority;
mod fast_steps;
mod follow;
pub(crate) mod packed;
pub(crate) mod plan;
pub(crate) mod writer;
