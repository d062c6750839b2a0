//! The plan of a format string or a route, and the writer that follows a plan.

pub(crate) mod after_base;
pub(crate) mod authority;
pub(crate) mod plan;
pub(crate) mod writer;
