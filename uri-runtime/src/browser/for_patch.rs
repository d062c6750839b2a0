//! The internals of `Url` that are needed outside this crate, by the expansion of `url!` and by the
//! package in `url-patch/`. The hidden module `__private` re-exports all of them.

pub use super::url::stored::StoredUrl;
#[cfg(feature = "__url_patch")]
pub use {
    super::reader::without_dropped,
    super::url::patch::offsets::{InternalComponents, internal_components},
    super::url::patch::violation::SyntaxViolation,
};
