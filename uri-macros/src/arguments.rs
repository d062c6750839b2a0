//! Matches the holes of a format string with its arguments, as `format!` does.

use std::ops::Range;

use proc_macro2::{Ident, Span, TokenStream};
use quote::{ToTokens, format_ident, quote, quote_spanned};
use syn::Result;

use crate::holes::Name;
use crate::input::Argument;

struct Binding {
    name: Option<String>,
    tokens: TokenStream,
    span: Span,
    is_used: bool,
}

/// The arguments that were written, and then the variables that the format string captures.
pub(crate) struct Arguments {
    values: Vec<Binding>,
    written: usize,
    /// The argument that the next `{}` takes.
    next: usize,
    /// A captured name is looked up where the format string was written.
    literal: Span,
}

impl Arguments {
    pub(crate) fn new(arguments: &[Argument], literal: Span) -> Result<Arguments> {
        let mut values: Vec<Binding> = Vec::new();
        for argument in arguments {
            let (name, value) = argument
                .named()
                .map_or((None, argument.clone()), |(name, value)| (Some(name), value));
            if name.is_none() && values.iter().any(|value| value.name.is_some()) {
                return Err(argument.error("a positional argument cannot follow a named one"));
            }
            if name.is_some() && values.iter().any(|value| value.name == name) {
                return Err(argument.error("this name is given twice"));
            }
            values.push(Binding {
                name,
                tokens: value.into_token_stream(),
                span: argument.span(),
                is_used: false,
            });
        }
        Ok(Arguments { written: values.len(), values, next: 0, literal })
    }

    /// A reference to the argument that `name` stands for, if there is one.
    pub(crate) fn take(&mut self, name: Name<'_>) -> Option<Ident> {
        let index = match name {
            Name::Next => {
                self.next += 1;
                return self.take(Name::Index(self.next - 1));
            }
            Name::Index(index) => (index < self.written).then_some(index)?,
            Name::Word(word) => {
                let known =
                    self.values.iter().position(|value| value.name.as_deref() == Some(word));
                known.or_else(|| self.capture(word))?
            }
        };
        self.values[index].is_used = true;
        Some(self.binding(index))
    }

    fn capture(&mut self, word: &str) -> Option<usize> {
        // Raw, so that `{type}` finds `r#type`.
        let mut name = match word {
            "self" => Ident::new(word, self.literal),
            "Self" | "super" | "crate" => return None,
            _ => syn::parse_str(&format!("r#{word}")).ok()?,
        };
        name.set_span(self.literal);
        let (tokens, span) = (name.into_token_stream(), self.literal);
        self.values.push(Binding { name: Some(word.to_owned()), tokens, span, is_used: false });
        Some(self.values.len() - 1)
    }

    /// Where the argument is written that `binding` refers to.
    pub(crate) fn span_of(&self, binding: &Ident) -> Span {
        let index = (0..self.values.len()).find(|&index| self.binding(index) == *binding);
        index.map_or(self.literal, |index| self.values[index].span)
    }

    pub(crate) fn has_unused_positional(&self) -> bool {
        self.values.iter().any(|value| !value.is_used && value.name.is_none())
    }

    fn binding(&self, index: usize) -> Ident {
        format_ident!(
            "__value{index}",
            span = Span::mixed_site().located_at(self.values[index].span)
        )
    }

    /// Evaluates each argument once, in order, and then `body`.
    pub(crate) fn bind(self, body: &TokenStream) -> Result<TokenStream> {
        if let Some(unused) = self.values.iter().find(|value| !value.is_used) {
            return Err(syn::Error::new(
                unused.span,
                "this argument has no hole in the format string",
            ));
        }
        let bind = |range: Range<usize>, body: &TokenStream| {
            let values = self.values[range.clone()].iter().map(|value| &value.tokens);
            let bindings = range.map(|index| self.binding(index));
            quote!(match (#(&(#values),)*) { (#(#bindings,)*) => #body })
        };
        let (decoys, captured) = (self.decoys(), bind(self.written..self.values.len(), body));
        Ok(bind(0..self.written, &quote!({ #decoys #captured })))
    }

    /// For a misspelled `{name}`, the compiler would offer a similar name in place of the whole
    /// format string. It offers none if the most similar one, here `NAME`, is defined in that very place.
    fn decoys(&self) -> TokenStream {
        let names = || self.values[self.written..].iter().filter_map(|value| value.name.as_deref());
        let mut twins = Vec::new();
        for name in names() {
            for twin in [name.to_uppercase(), name.to_lowercase()] {
                if names().all(|name| name != twin) && !twins.contains(&twin) {
                    twins.push(twin);
                }
            }
        }
        let place = Span::call_site().located_at(self.literal);
        let twins =
            twins.iter().filter_map(|twin| syn::parse_str::<Ident>(twin).ok()).map(|mut twin| {
                twin.set_span(place);
                twin
            });
        quote_spanned!(place=> #(fn #twins() {})*)
    }
}
