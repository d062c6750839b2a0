//! What makes a new value of another.

mod builder;
mod files;
mod international;
mod normalize;
mod ordinary;
mod resolve;
