//! The operations that make a new URI from an existing one.

mod builder;
mod files;
mod international;
mod normalize;
mod ordinary;
mod resolve;
mod shortcuts;
