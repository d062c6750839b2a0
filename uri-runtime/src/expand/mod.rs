//! The code that runs only inside the procedural macros, at compile time. uri-macros handles the
//! tokens, and calls this module for everything that needs to know about URIs.
//!
//! Each entry point takes plain strings, and returns either data for the macro to print or the
//! finished message of a compile error:
//!
//! | Macro | Function | Result |
//! |---|---|---|
//! | `uri!("…")` | [`evaluate`] | The text and its table of offsets |
//! | `uri!(BASE, "…")` | [`suffix()`] | The suffix and its offsets |
//! | `url!("…")` | [`evaluate_url`] | The text, its offsets, and perhaps a warning |
//! | `format_uri!` | [`analyze`] | A plan for the writer |
//! | `uri_template!` | `uri_template` | The parsed template |
//! | `#[derive(Route)]` | `compile_routes` | The route table |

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
