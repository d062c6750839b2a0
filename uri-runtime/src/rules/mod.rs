//! What asks more or less than the grammar: scheme syntaxes, profiles, repair and likely mistakes.

pub(crate) mod mistakes;
#[cfg(feature = "idna")]
pub(crate) mod profile;
#[cfg(feature = "alloc")]
pub(crate) mod repair;
pub(crate) mod syntax;
