//! Conversions to and from the types and traits of other crates.
//!
//! Each impl repeats the `cfg` of its module. That looks redundant, but without it the rustdoc of
//! const-uri would not show which feature the impl needs.

#[cfg(feature = "arbitrary")]
mod arbitrary;
#[cfg(feature = "axum08")]
pub(crate) mod axum;
#[cfg(feature = "http")]
mod http;
#[cfg(feature = "schemars")]
mod schemars;
#[cfg(feature = "serde")]
pub(crate) mod serde;
#[cfg(feature = "url")]
mod url;

/// The adapters for `whatwg::Url`.
#[cfg(feature = "whatwg")]
mod whatwg {
    #[cfg(feature = "http")]
    mod http;
    #[cfg(feature = "serde")]
    mod serde;
    #[cfg(all(feature = "serde", feature = "__url_patch"))]
    mod serde_internal;
    #[cfg(feature = "url")]
    mod url;
}
