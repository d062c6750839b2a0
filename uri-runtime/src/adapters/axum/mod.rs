//! Connects typed routes to axum 0.8.
//!
//! [`Mount`] registers a handler at all the paths of a route type, and the extractor [`Routed`]
//! gives that handler the parsed value. For a type `User` with the route `/users/{id}`,
//! `router.mount::<User>(get(show))` sends `GET /users/7` to `show`, whose argument `Routed<User>`
//! holds the `id` 7.

mod mount;
mod paths;
mod routed;

pub use self::mount::Mount;
pub use self::routed::Routed;
