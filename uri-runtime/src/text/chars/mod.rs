//! Characters: the sets of the RFCs, and searching a text for them.

pub(crate) mod search;
pub(crate) mod set;
pub(crate) mod unicode;
