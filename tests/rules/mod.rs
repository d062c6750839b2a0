//! The rules of schemes, profiles and repair.

mod profiles;
mod repair;
mod schemes;
mod syntax;
