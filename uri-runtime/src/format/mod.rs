//! The run-time half of `format_uri!` and `write_uri!`. Routes use it too, to write the URI (the
//! *link*) for a value of a route type.
//!
//! The macros do not generate code for each call. They turn the format string into a *plan*, which
//! is a list of steps such as "append this text" or "append value 0 as a path segment", and one
//! shared *writer* follows the plan.
//!
//! - `plan.rs` defines the steps. A macro puts them into its expansion as one string literal, and
//!   `packed.rs` reads them from that string.
//! - `writer.rs` holds the URI that is being written, and `follow.rs` goes through the steps.
//! - `fast_steps.rs` is a faster way to run the three most common steps.
//! - `after_base.rs` appends to an existing URI (the *base*), as in `format_uri!(base, "a/{id}")`.
//!   `authority.rs` has the steps for a value in the host or the port. These two end up in a
//!   program's binary only if one of its calls needs them.

pub(crate) mod after_base;
pub(crate) mod authority;
mod fast_steps;
mod follow;
pub(crate) mod packed;
pub(crate) mod plan;
pub(crate) mod writer;
