//! Splits `#[route(…)]` attributes into their arguments, without interpreting them.
//!
//! `#[route(rename = "per-page", default)]` has two arguments. [`option`] reads the first as the
//! name `rename` with a value, and the second as the name `default` without one.

use proc_macro2::{Span, TokenStream, TokenTree};
use syn::{Attribute, Error, Meta, Result};

use crate::input::{Argument, is_sign};

/// One `#[route(…)]`.
pub(super) struct RouteAttribute {
    /// The span of the word `route`.
    pub(super) span: Span,
    pub(super) arguments: Vec<Argument>,
}

/// Returns the `#[route(…)]` attributes among `attributes`, and ignores all others.
pub(super) fn route_attributes(attributes: &[Attribute]) -> Result<Vec<RouteAttribute>> {
    let mut all = Vec::new();
    for attribute in attributes.iter().filter(|attribute| attribute.path().is_ident("route")) {
        let Meta::List(list) = &attribute.meta else {
            let message = "expected parentheses, as in `#[route(\"/users/{id}\")]`";
            return Err(Error::new_spanned(&attribute.meta, message));
        };
        let span = list.path.segments[0].ident.span();
        all.push(RouteAttribute { span, arguments: split(list.tokens.clone()) });
    }
    Ok(all)
}

/// Splits at each comma, except for those between angle brackets, as in
/// `default = Pair::<u8, u8>::ZERO`.
fn split(tokens: TokenStream) -> Vec<Argument> {
    let mut all = Vec::new();
    let mut current = Vec::<TokenTree>::new();
    let mut depth = 0_usize;
    for tree in tokens {
        let follows = |sign| current.last().is_some_and(|last| is_sign(last, sign));
        // A `<` opens generic arguments after `::` or `=`. After a value, it is a comparison. The
        // `>` of `->` closes nothing.
        let may_open = depth > 0 || follows(':') || follows('=');
        if is_sign(&tree, '<') && may_open {
            depth += 1;
        } else if is_sign(&tree, '>') && !follows('-') {
            depth = depth.saturating_sub(1);
        } else if is_sign(&tree, ',') && depth == 0 {
            all.push(Argument::new(current.drain(..).collect()));
            continue;
        }
        current.push(tree);
    }
    if !current.is_empty() {
        all.push(Argument::new(current.into_iter().collect()));
    }
    all
}

/// Returns the name of an option, and its value if it has one. The name is empty if `argument` does
/// not look like an option.
pub(super) fn option(argument: &Argument) -> (String, Option<Argument>) {
    match argument.named() {
        Some((name, value)) => (name, Some(value)),
        None => (argument.word().unwrap_or_default(), None),
    }
}
