//! Cuts the `#[route(…)]` attributes into their arguments.

use proc_macro2::{Span, TokenStream, TokenTree};
use syn::{Attribute, Error, Meta, Result};

use crate::input::{Argument, is_sign};

/// One `#[route(…)]`.
pub(super) struct RouteAttribute {
    /// Where the word `route` stands.
    pub(super) span: Span,
    pub(super) arguments: Vec<Argument>,
}

/// The `#[route(…)]` among `attributes`.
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

/// Cuts at each comma, but for those within the `::<…>` of a default.
fn split(tokens: TokenStream) -> Vec<Argument> {
    let mut all = Vec::new();
    let mut current = Vec::<TokenTree>::new();
    let mut depth = 0_usize;
    for tree in tokens {
        let follows = |sign| current.last().is_some_and(|last| is_sign(last, sign));
        // After a value, `<` would be a comparison. The `>` of `->` closes nothing.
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

/// The name of an option, and its value if it has one. The name is empty if `argument` is no
/// option.
pub(super) fn option(argument: &Argument) -> (String, Option<Argument>) {
    match argument.named() {
        Some((name, value)) => (name, Some(value)),
        None => (argument.word().unwrap_or_default(), None),
    }
}
