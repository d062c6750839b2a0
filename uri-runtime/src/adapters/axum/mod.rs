//! Routes in axum 0.8: an extractor that reads them, and a way to give them to axum's router.

mod mount;
mod paths;
mod routed;

pub use self::mount::Mount;
pub use self::routed::Routed;
