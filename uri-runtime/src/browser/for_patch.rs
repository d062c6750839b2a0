//! The private items of `Url` that code outside this crate needs. `__private` exports all of them.

pub use super::url::stored::StoredUrl;
#[cfg(feature = "__url_patch")]
pub use {
    super::reader::without_dropped,
    super::url::patch::offsets::{InternalComponents, internal_components},
    super::url::patch::violation::SyntaxViolation,
};
