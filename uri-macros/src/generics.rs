//! Guesses whether an argument depends on `Self` or on a generic parameter.
//!
//! The answer chooses between two expansions. A `const` item cannot refer to the `T` of `T::BASE`,
//! so such an argument needs an inline `const` block. But `cargo check` does not evaluate an inline
//! block inside a function, so an editor would not show a mistake in the URI. Every other argument
//! should therefore get an item.
//!
//! A macro sees only tokens, so this errs on the side of "yes". `config::BASE` gives "no", while
//! `Self::BASE`, `T::BASE` and even `Config::BASE` give "yes". A wrong "yes" only delays an error
//! from `cargo check` to `cargo build`.

use proc_macro2::{Ident, Spacing, TokenStream, TokenTree};
use quote::ToTokens;
use syn::ext::IdentExt;

use crate::input::Argument;
use crate::pieces::Pieces;

/// Whether `argument` may depend on a generic parameter, as `Self::BASE` and `"v{T::VERSION}"` do.
pub(crate) fn may_be_generic(argument: &impl ToTokens) -> bool {
    let trees = Vec::from_iter(argument.to_token_stream());
    trees.iter().enumerate().any(|(index, tree)| match (tree, trees.get(index + 1)) {
        (TokenTree::Group(group), _) => may_be_generic(&group.stream()),
        (TokenTree::Punct(sign), _) => sign.as_char() == '<',
        (TokenTree::Ident(word), Some(next)) if starts_path_separator(next) => is_capitalized(word),
        (TokenTree::Ident(word), _) => word == "Self" || may_be_const_parameter(word),
        // A literal can name constants in braces. That includes the literal of an inner macro, as
        // in `url!(uri!("…"))`.
        (TokenTree::Literal(_), _) => {
            let pieces = Pieces::of(&Argument::new(TokenStream::from(tree.clone())));
            matches!(pieces, Ok(Some(pieces)) if pieces.constants().any(may_be_generic))
        }
    })
}

/// Whether `tree` is the first half of `::`. The lone `:` of `const A: &str` is not.
fn starts_path_separator(tree: &TokenTree) -> bool {
    matches!(tree, TokenTree::Punct(sign) if sign.as_char() == ':' && sign.spacing() == Spacing::Joint)
}

fn is_capitalized(word: &Ident) -> bool {
    word.unraw().to_string().starts_with(char::is_uppercase)
}

/// Returns true if `name` may be a const generic parameter, such as the `V` of `impl<const V: u8>`.
///
/// Its name looks like that of any other constant. The expansion cannot leave the choice to the
/// compiler either, since any mention of `V` in an item or an import is an error. So this reads the
/// user's source file and searches it for the declaration. A parameter with this name on any item
/// in that file counts.
pub(crate) fn may_be_const_parameter(name: &Ident) -> bool {
    if !is_capitalized(name) || !proc_macro::is_available() {
        return false;
    }
    let word = name.unraw().to_string();
    match name.span().unwrap().local_file().map(std::fs::read_to_string) {
        Some(Ok(source)) => is_declared(&source, &word),
        // A doctest has no file to read. By convention, the name of a parameter is a single letter.
        _ => word.len() == 1,
    }
}

/// Returns true if `source` declares `name` as a const generic parameter. That is
/// `const NAME: type` followed by a `,` or a `>`, whereas a `const` item ends in a `;`.
fn is_declared(source: &str, name: &str) -> bool {
    let is_in_type_or_default =
        |found: char| found.is_alphanumeric() || found.is_whitespace() || "_:=-".contains(found);
    source.match_indices("const").any(|(at, keyword)| {
        let after_name = source[at + keyword.len()..].trim_start().strip_prefix(name);
        let after_colon = after_name.and_then(|rest| rest.trim_start().strip_prefix(':'));
        after_colon.is_some_and(|rest| {
            rest.trim_start_matches(is_in_type_or_default).starts_with([',', '>'])
        })
    })
}

#[test]
fn a_parameter_is_found_and_an_item_is_not() {
    for source in [
        "impl<const V: u8> Api<V> {}",
        "fn f<T, const V : usize , const W: u8>() {}",
        "trait Api<\n    // The version.\n    const V: core::primitive::i8 = -1,\n> {}",
    ] {
        assert!(is_declared(source, "V"), "{source}");
    }
    for source in [
        "const V: u8 = 2; fn f(a: u8, b: u8) {}",
        "const V: Uri<'static> = uri!(A, B);",
        "trait Api { const V: u8; }",
        "impl<const VERSION: u8> Api<VERSION> {}",
    ] {
        assert!(!is_declared(source, "V"), "{source}");
    }
}
