//! Parses what a wrapper macro in `const-uri` passes to a procedural macro. That is the path of the
//! crate, the name of a type, and the user's arguments in one of two forms:
//!
//! ```text
//! uri!(BASE, "a")              ($crate) Uri (BASE) ("a")
//! format_uri!("…", type = 1)   ($crate) Uri ["…", type = 1]
//! ```
//!
//! Splitting arguments at their commas is harder than it looks, since expressions such as
//! `f::<A, B>()` and `|a, b| a` contain commas too. So most wrappers let `macro_rules` match each
//! argument as an expression, and pass the first form.
//!
//! That does not work for a format string's arguments. The name of an argument may be a keyword, as
//! in `format_uri!("…/{type}", type = 1)`, and `type = 1` is not an expression. Those wrappers pass
//! their tokens unsplit, in the second form.
//!
//! If the tokens have no `<` or `|`, every comma outside brackets separates two arguments, so they
//! are split here. Otherwise we rewrite `type = 1` as `r#type = 1`, which is an expression, and
//! expand to a call of `__split_arguments!`. That is a `macro_rules` macro in `const-uri`, which
//! splits the arguments and calls the procedural macro again with the first form.

use proc_macro2::{Delimiter, Ident, Spacing, Span, TokenStream, TokenTree};
use quote::{ToTokens, quote, quote_spanned};
use syn::{Error, LitStr, Result};

/// One call of a macro.
pub(crate) struct Input {
    /// The path of `const-uri`, whatever it is called where the macro is used.
    pub(crate) krate: TokenStream,
    /// The type that the macro makes, such as `Uri`, `UriRef`, `Iri` or `IriRef`.
    pub(crate) kind: Ident,
    pub(crate) arguments: Vec<Argument>,
}

/// The tokens of one argument.
#[derive(Clone)]
pub(crate) struct Argument(Vec<TokenTree>);

/// Parses `tokens` and passes the result to `expand`. `name` is the name of the procedural macro,
/// which is needed if it has to be called again with its arguments split.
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
            // After a `<` or a `|`, a comma may be inside an expression. Only the compiler can
            // tell.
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

/// Returns an expression that reports `error`. A bare `compile_error!` would be enough for the
/// compiler. But rust-analyzer expands that to nothing, and then adds a second error about the
/// missing expression.
fn failure(krate: &TokenStream, error: Error) -> TokenStream {
    let error = error.into_compile_error();
    quote!({ #error #krate::__private::any_value() })
}

/// Returns the path of the `__private` module, and a span for the tokens that are printed with it.
///
/// Both have the location of `place`, so that an error about a value of the wrong type points at
/// the user's argument. But they keep the hygiene of the macro, so that lints do not treat them as
/// code that the user wrote.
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

/// Returns the tokens inside a group.
fn inside(tree: &TokenTree) -> Option<TokenStream> {
    if let TokenTree::Group(group) = tree { Some(group.stream()) } else { None }
}

/// Returns true if `tree` is the punctuation character `sign`, such as `,` or `<`.
pub(crate) fn is_sign(tree: &TokenTree, sign: char) -> bool {
    matches!(tree, TokenTree::Punct(found) if found.as_char() == sign)
}

/// Rewrites `type = 1` as `r#type = 1`, which is a valid expression.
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

/// Returns `r#word`, which means the same as `word` but is never a keyword. Returns `None` for a
/// word that cannot be a raw identifier, such as `self`.
pub(crate) fn raw_name(word: &str, span: Span) -> Option<Ident> {
    let is_reserved = matches!(word, "_" | "self" | "Self" | "super" | "crate");
    let is_name = word.is_ascii() || syn::parse_str::<Ident>(&format!("r#{word}")).is_ok();
    (is_name && !is_reserved).then(|| Ident::new_raw(word, span))
}

impl Argument {
    /// Each macro that forwards an expression wraps it in an invisible group. This removes them
    /// all.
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

    /// Returns the value if the argument is a string literal.
    pub(crate) fn string(&self) -> Option<String> {
        if !self.is_literal() {
            return None;
        }
        let literal: LitStr = syn::parse2(self.to_token_stream()).ok()?;
        literal.suffix().is_empty().then(|| literal.value())
    }

    /// Returns the name if the argument is a single identifier, such as `generic`.
    pub(crate) fn word(&self) -> Option<String> {
        match self.0.as_slice() {
            [TokenTree::Ident(word)] => Some(name_of(word)),
            _ => None,
        }
    }

    /// Returns the two sides if the argument is `name = value`. `a == b` does not count.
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

    /// Returns the tokens inside the call if the argument is a call of the macro `name`.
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

    /// Recognizes an argument that starts with what looks like a local variable, such as `base`,
    /// `&base` or `config.base`. Returns that name, and a copy of the argument with `other` in its
    /// place.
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

/// Returns the name of an identifier, without any `r#`.
pub(crate) fn name_of(word: &Ident) -> String {
    word.to_string().trim_start_matches("r#").to_owned()
}

impl ToTokens for Argument {
    fn to_tokens(&self, tokens: &mut TokenStream) {
        tokens.extend(self.0.iter().cloned());
    }
}
