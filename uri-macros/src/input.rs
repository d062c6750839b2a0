//! What a wrapper hands over: `($crate) Type (argument) (argument)…`.

use proc_macro2::{Delimiter, Ident, Spacing, Span, TokenStream, TokenTree};
use quote::ToTokens;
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

pub(crate) fn expand(tokens: TokenStream, expand: fn(Input) -> Result<TokenStream>) -> TokenStream {
    let mut trees = tokens.into_iter();
    let outcome = match (trees.next(), trees.next()) {
        (Some(TokenTree::Group(krate)), Some(TokenTree::Ident(kind))) => {
            let arguments = trees.filter_map(|tree| match tree {
                TokenTree::Group(group) => Some(Argument::new(group.stream())),
                _ => None,
            });
            expand(Input { krate: krate.stream(), kind, arguments: arguments.collect() })
        }
        _ => Err(Error::new(Span::call_site(), "use this macro through `const-uri`")),
    };
    outcome.unwrap_or_else(Error::into_compile_error)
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
        let literal = self.is_literal().then(|| syn::parse2::<LitStr>(self.to_token_stream()))?;
        literal.ok().filter(|literal| literal.suffix().is_empty()).map(|literal| literal.value())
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

    /// Whether the argument may depend on `Self` or on a generic parameter, as `T::BASE` does.
    pub(crate) fn may_be_generic(&self) -> bool {
        self.0.iter().enumerate().any(|(index, tree)| match (tree, self.0.get(index + 1)) {
            (TokenTree::Group(group), _) => Argument::new(group.stream()).may_be_generic(),
            (TokenTree::Punct(sign), _) => sign.as_char() == '<',
            (TokenTree::Ident(word), Some(TokenTree::Punct(next))) => {
                next.as_char() == ':' && name_of(word).starts_with(char::is_uppercase)
            }
            (TokenTree::Ident(word), _) => word == "Self",
            _ => false,
        })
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

    /// The name in `base`, `&base` or `config.base` that looks like a variable's, and the argument with
    /// `other` in its place.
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
