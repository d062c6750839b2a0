//! What asks more or less than the grammar: scheme syntaxes, profiles, repair and likely mistakes.

#[cfg(feature = "alloc")]
pub(crate) mod checked;
pub(crate) mod mistakes;
#[cfg(feature = "idna")]
pub(crate) mod profile;
#[cfg(feature = "alloc")]
pub(crate) mod repair;
pub(crate) mod syntax;
pub(crate) mod visible;
