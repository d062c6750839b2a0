//! What a wrapper hands over: `($crate) Type` and then the user's arguments.
//!
//! Only the compiler knows where an expression ends, since `f::<A, B>()` and `|a, b| a` hold
//! commas. So a wrapper lets `macro_rules` find the arguments, and hands over
//! `(argument) (argument)…`. That fails for an argument such as `type = 1`, so the wrapper of a
//! format string hands over `[tokens]` instead.

use proc_macro2::{Delimiter, Ident, Spacing, Span, TokenStream, TokenTree};
use quote::{ToTokens, quote, quote_spanned};
use syn::{Error, LitStr, Result};

pub(crate) struct Input {
    /// The path of `const-uri`, whatever it is called where the macro is used.
    pub(crate) krate: TokenStream,
    /// `Uri`, `UriRef`, `Iri` or `IriRef`.
    pub(crate) kind: Ident,
    pub(crate) arguments: Vec<Argument>,
}

/// One expression, as the compiler has delimited it.
#[derive(Clone)]
pub(crate) struct Argument(Vec<TokenTree>);

/// `name` is that of the procedural macro.
pub(crate) fn expand(
    tokens: TokenStream,
    name: &str,
    expand: fn(Input) -> Result<TokenStream>,
) -> TokenStream {
    let trees: Vec<TokenTree> = tokens.into_iter().collect();
    let [TokenTree::Group(krate), TokenTree::Ident(kind), rest @ ..] = trees.as_slice() else {
        return Error::new(Span::call_site(), "use this macro through `const-uri`")
            .into_compile_error();
    };
    let krate = krate.stream();
    let kind = kind.clone();
    let arguments = match rest {
        [TokenTree::Group(all)] if all.delimiter() == Delimiter::Bracket => {
            let trees: Vec<TokenTree> = all.stream().into_iter().collect();
            let pieces = trees.split_inclusive(|tree| is_sign(tree, ','));
            // After a `<` or a `|`, a comma may be within an expression, so the compiler must cut.
            if trees.iter().any(|tree| is_sign(tree, '<') || is_sign(tree, '|')) {
                let name = Ident::new(name, Span::call_site());
                let pieces = pieces.map(with_raw_name);
                return quote!(#krate::__split_arguments!(#name #kind #(#pieces)*));
            }
            let argument = |piece: &[TokenTree]| {
                Argument::new(piece.iter().filter(|tree| !is_sign(tree, ',')).cloned().collect())
            };
            pieces.map(argument).collect()
        }
        _ => rest.iter().filter_map(inside).map(Argument::new).collect(),
    };
    expand(Input { krate: krate.clone(), kind, arguments })
        .unwrap_or_else(|error| failure(&krate, error))
}

/// An expression that reports `error`. A bare `compile_error!` would do for the compiler. But
/// rust-analyzer expands that to nothing, and then adds a second error for the missing expression.
fn failure(krate: &TokenStream, error: Error) -> TokenStream {
    let error = error.into_compile_error();
    quote!({ #error #krate::__private::any_value() })
}

/// The path of `__private`, and a span for the tokens around it. With those, the compiler blames
/// `place` for a value of a wrong type, and lints take the tokens for those of a macro.
pub(crate) fn private_at(krate: &TokenStream, place: Span) -> (TokenStream, Span) {
    let mut path = TokenStream::new();
    let mut span = place;
    for mut tree in krate.clone() {
        span = tree.span().located_at(place);
        tree.set_span(span);
        path.extend([tree]);
    }
    (quote_spanned!(span=> #path::__private), span)
}

fn inside(tree: &TokenTree) -> Option<TokenStream> {
    if let TokenTree::Group(group) = tree { Some(group.stream()) } else { None }
}

pub(crate) fn is_sign(tree: &TokenTree, sign: char) -> bool {
    matches!(tree, TokenTree::Punct(found) if found.as_char() == sign)
}

/// Writes `type = 1` as `r#type = 1`, which is an expression.
fn with_raw_name(piece: &[TokenTree]) -> TokenStream {
    let mut trees = piece.to_vec();
    if let Some((name, _)) = Argument(trees.clone()).named()
        && let Some(raw) = raw_name(&name, trees[0].span())
        && matches!(trees[0], TokenTree::Ident(_))
    {
        trees[0] = raw.into();
    }
    trees.into_iter().collect()
}

/// `r#word`, which names the same as `word` but is never a keyword. Some words have no such form.
pub(crate) fn raw_name(word: &str, span: Span) -> Option<Ident> {
    let is_reserved = matches!(word, "_" | "self" | "Self" | "super" | "crate");
    let is_name = word.is_ascii() || syn::parse_str::<Ident>(&format!("r#{word}")).is_ok();
    (is_name && !is_reserved).then(|| Ident::new_raw(word, span))
}

impl Argument {
    /// Each macro that forwards an expression wraps it in an invisible group.
    pub(crate) fn new(tokens: TokenStream) -> Argument {
        let mut trees: Vec<TokenTree> = tokens.into_iter().collect();
        while let [TokenTree::Group(group)] = trees.as_slice()
            && group.delimiter() == Delimiter::None
        {
            trees = group.stream().into_iter().collect();
        }
        Argument(trees)
    }

    pub(crate) fn span(&self) -> Span {
        self.0.first().map_or_else(Span::call_site, TokenTree::span)
    }

    pub(crate) fn error(&self, message: impl std::fmt::Display) -> Error {
        Error::new(self.span(), message)
    }

    pub(crate) fn is_literal(&self) -> bool {
        matches!(self.0.as_slice(), [TokenTree::Literal(_)])
    }

    /// The value of a string literal.
    pub(crate) fn string(&self) -> Option<String> {
        if !self.is_literal() {
            return None;
        }
        let literal: LitStr = syn::parse2(self.to_token_stream()).ok()?;
        literal.suffix().is_empty().then(|| literal.value())
    }

    /// The name, if the argument is just one.
    pub(crate) fn word(&self) -> Option<String> {
        match self.0.as_slice() {
            [TokenTree::Ident(word)] => Some(name_of(word)),
            _ => None,
        }
    }

    /// The two sides of `name = value`.
    pub(crate) fn named(&self) -> Option<(String, Argument)> {
        let [name, TokenTree::Punct(sign), value @ ..] = self.0.as_slice() else { return None };
        let is_comparison = sign.spacing() == Spacing::Joint
            && matches!(value.first(), Some(TokenTree::Punct(next)) if next.as_char() == '=');
        let name = Argument::new(name.clone().into()).word()?;
        (sign.as_char() == '=' && !is_comparison)
            .then(|| (name, Argument::new(value.iter().cloned().collect())))
    }

    pub(crate) fn starts_with(&self, sign: char) -> bool {
        matches!(self.0.first(), Some(TokenTree::Punct(first)) if first.as_char() == sign)
    }

    /// The arguments, if this is a call of the macro `name`.
    pub(crate) fn call_of(&self, name: &str) -> Option<TokenStream> {
        match self.0.as_slice() {
            [.., TokenTree::Ident(called), TokenTree::Punct(bang), TokenTree::Group(arguments)]
                if called == name && bang.as_char() == '!' =>
            {
                Some(arguments.stream())
            }
            _ => None,
        }
    }

    /// The name in `base`, `&base` or `config.base` that looks like a variable's, and the argument
    /// with `other` in its place.
    pub(crate) fn split_variable(&self, other: &str) -> Option<(Ident, Argument)> {
        let index = usize::from(self.starts_with('&'));
        let TokenTree::Ident(name) = self.0.get(index)? else { return None };
        let is_alone = match self.0.get(index + 1) {
            Some(TokenTree::Punct(next)) => next.as_char() == '.',
            next => next.is_none(),
        };
        let mut replaced = self.clone();
        replaced.0[index] = Ident::new(other, Span::mixed_site().located_at(name.span())).into();
        (is_alone && name_of(name).starts_with(char::is_lowercase))
            .then(|| (name.clone(), replaced))
    }
}

pub(crate) fn name_of(word: &Ident) -> String {
    word.to_string().trim_start_matches("r#").to_owned()
}

impl ToTokens for Argument {
    fn to_tokens(&self, tokens: &mut TokenStream) {
        tokens.extend(self.0.iter().cloned());
    }
}
