//! The private items of `Url` that code outside this crate needs. `__private` exports all of them.

pub use super::url::stored::StoredUrl;
