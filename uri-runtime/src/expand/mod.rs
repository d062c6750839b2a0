//! All that runs only inside a macro. uri-macros calls this, and itself only moves tokens.

#![allow(
    clippy::missing_errors_doc,
    clippy::missing_panics_doc,
    reason = "none of this is in the reference"
)]

mod fix;
#[cfg(feature = "template")]
mod foreign;
mod format;
mod literal;
mod pack;
#[cfg(feature = "template")]
mod route;
#[cfg(feature = "template")]
mod template;
mod url;

pub use self::fix::{help_for_brace, with_fix};
pub use self::format::{Analysis, Hole, LiteralSuffix, Target, analyze, suffix};
pub use self::literal::{LiteralError, Request, evaluate};
#[cfg(feature = "template")]
pub use self::route::{
    CompiledRoutes, Count, DeclaredField, DeclaredVariant, Location, compile_routes,
};
#[cfg(feature = "template")]
pub use self::template::uri_template;
pub use self::url::{SILENCE_NOTE, UrlLiteral, evaluate_url};
pub use crate::ops::path::reduce::GROWTH;
pub use crate::parse::grammar::Grammar;
