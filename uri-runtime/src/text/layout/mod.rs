//! The components of a URI, and where they lie in its text.

pub(crate) mod component;
pub(crate) mod components;
pub(crate) mod parts;
pub(crate) mod table;
