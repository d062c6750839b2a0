//! Finds the constants in a string literal, and splits the literal around them.
//!
//! `"https://example.com/v{VERSION}/"` becomes three pieces: the text `https://example.com/v`, the
//! constant `VERSION`, and the text `/`. The macro cannot see the value of `VERSION`, so it prints
//! the pieces as an array, and `macro_support/pieces.rs` in uri-runtime joins them when the
//! compiler evaluates the constant.

use proc_macro2::{Ident, Span, TokenStream};
use quote::{quote, quote_spanned};
use syn::Result;
use uri_runtime::__private::{help_for_brace, with_fix};

use crate::input::{Argument, private_at, raw_name};

enum LiteralPart {
    Text(String),
    /// The path of a constant.
    Constant(TokenStream),
}

/// A literal that has at least one constant in it.
pub(crate) struct Pieces {
    all: Vec<LiteralPart>,
    span: Span,
}

impl Pieces {
    /// Splits `argument`, or returns `None` if it is not a string literal with a constant in it.
    ///
    /// A literal that has both a constant and some other `{` is an error. If it has no constant,
    /// its braces are left for the URI parser to explain.
    pub(crate) fn of(argument: &Argument) -> Result<Option<Pieces>> {
        let Some(text) = argument.string() else { return Ok(None) };
        let span = argument.span();
        let mut all = Vec::new();
        // The offset of the first `{` that does not start a constant.
        let mut first_other = None;
        let mut copied = 0;
        for (open, _) in text.match_indices('{') {
            let inside = text[open + 1..].split_once('}').map_or("", |(inside, _)| inside);
            let Some(path) = path_of_constant(inside, span) else {
                first_other = first_other.or(Some(open));
                continue;
            };
            all.extend([LiteralPart::Text(text[copied..open].into()), LiteralPart::Constant(path)]);
            copied = open + inside.len() + "{}".len();
        }
        if all.is_empty() {
            return Ok(None);
        }
        if let Some(open) = first_other {
            let cause = "braces in this literal can only contain a constant, such as `{NAME}` or `{path::NAME}`";
            let help = help_for_brace(&text, open);
            return Err(argument.error(with_fix(&text, open, cause, help)));
        }
        all.push(LiteralPart::Text(text[copied..].into()));
        all.retain(|piece| !matches!(piece, LiteralPart::Text(text) if text.is_empty()));
        Ok(Some(Pieces { all, span }))
    }

    /// The path of each constant.
    pub(crate) fn constants(&self) -> impl Iterator<Item = &TokenStream> {
        self.all.iter().filter_map(|piece| match piece {
            LiteralPart::Constant(path) => Some(path),
            LiteralPart::Text(_) => None,
        })
    }

    /// Prints a constant expression for an array of the pieces.
    pub(crate) fn print(&self, krate: &TokenStream) -> TokenStream {
        let (private, span) = private_at(krate, self.span);
        let pieces = self.all.iter().map(|piece| match piece {
            LiteralPart::Text(text) => quote!(#private::Piece::Literal(#text)),
            LiteralPart::Constant(path) => {
                quote_spanned!(span=> #private::piece(const { &#path }).piece())
            }
        });
        quote!([#(#pieces),*])
    }
}

/// Turns `NAME` or `path::NAME` into tokens, which are resolved as if they were written at `span`.
/// Returns `None` if `text` is not a path, or if it is a single lowercase name, which is presumably
/// a variable.
pub(crate) fn path_of_constant(text: &str, span: Span) -> Option<TokenStream> {
    if text.starts_with(char::is_lowercase) && !text.contains("::") {
        return None;
    }
    let (root, names) = match text.strip_prefix("::") {
        Some(names) => (quote_spanned!(span=> ::), names),
        None => (quote!(), text),
    };
    let names: Vec<Ident> =
        names.split("::").map(|name| ident(name, span)).collect::<Option<_>>()?;
    Some(quote_spanned!(span=> #root #(#names)::*))
}

fn ident(written: &str, span: Span) -> Option<Ident> {
    let name = written.strip_prefix("r#").unwrap_or(written);
    let is_word = name.chars().all(|found| found.is_alphanumeric() || found == '_');
    match name {
        "self" | "Self" | "super" | "crate" => Some(Ident::new(name, span)),
        _ if is_word && name.starts_with(|first: char| !first.is_numeric()) => raw_name(name, span),
        _ => None,
    }
}
