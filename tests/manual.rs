//! The examples of the manual, as tests.

#[cfg(all(doctest, feature = "macros", feature = "idna", feature = "serde"))]
#[cfg(all(feature = "url", feature = "http", feature = "axum08", feature = "whatwg"))]
#[doc = include_str!("../README.md")]
#[doc = include_str!("../CONTRIBUTING.md")]
#[doc = include_str!("../docs/architecture.md")]
#[doc = include_str!("../docs/conformance.md")]
#[doc = include_str!("../docs/guide.md")]
#[doc = include_str!("../docs/macros.md")]
#[doc = include_str!("../docs/migrating.md")]
#[doc = include_str!("../docs/patch.md")]
#[doc = include_str!("../docs/performance.md")]
#[doc = include_str!("../docs/placeholders.md")]
#[doc = include_str!("../docs/route-attributes.md")]
#[doc = include_str!("../docs/routes.md")]
#[doc = include_str!("../docs/templates.md")]
struct Manual;
