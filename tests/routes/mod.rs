//! Typed routes, and the URI templates that they are built on.

mod applications;
mod axum_router;
mod basics;
mod clients;
mod partial;
mod templates;
mod together;
