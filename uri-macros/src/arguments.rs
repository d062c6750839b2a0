//! Matches the holes of a format string with its arguments, by the same rules as `format!`.
//!
//! In `format_uri!("…/{}/{id}", next())`, the `{}` takes the argument `next()`. No argument is
//! named `id`, so `{id}` captures the variable of that name. The expansion evaluates each written
//! argument exactly once, before anything is formatted:
//!
//! ```text
//! match (&(next()),) {
//!     (__value0,) => /* the call of the writer, with `__value0` and `&id` */
//! }
//! ```

use proc_macro2::{Ident, Span, TokenStream};
use quote::{ToTokens, format_ident, quote, quote_spanned};
use syn::Result;

use crate::holes::Name;
use crate::input::{Argument, raw_name};

/// A written argument or a captured variable.
struct Binding {
    name: Option<String>,
    tokens: TokenStream,
    span: Span,
    is_used: bool,
}

/// An expression that borrows an argument, and the span of that argument.
pub(crate) struct Borrowed {
    pub(crate) tokens: TokenStream,
    pub(crate) span: Span,
    /// The name of the argument, or its position if it has no name.
    pub(crate) name: String,
}

/// The values that holes can refer to.
pub(crate) struct Arguments {
    /// The written arguments, followed by the variables that have been captured so far.
    values: Vec<Binding>,
    /// How many of `values` are written arguments.
    written: usize,
    /// The argument that the next `{}` takes.
    next: usize,
    /// The span of the format string, where a captured name is looked up.
    literal: Span,
}

impl Arguments {
    pub(crate) fn new(arguments: &[Argument], literal: Span) -> Result<Arguments> {
        let mut values: Vec<Binding> = Vec::new();
        for argument in arguments {
            let (name, value) = match argument.named() {
                Some((name, value)) => (Some(name), value),
                None => (None, argument.clone()),
            };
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

    /// Returns a reference to the argument that `name` stands for, and marks it as used. Returns
    /// `None` if there is no such argument.
    pub(crate) fn take(&mut self, name: Name<'_>) -> Option<Borrowed> {
        let index = match name {
            Name::Next => {
                self.next += 1;
                return self.take(Name::Index(self.next - 1));
            }
            Name::Index(index) if index < self.written => index,
            Name::Index(_) => return None,
            Name::Word(word) => {
                let known =
                    self.values.iter().position(|value| value.name.as_deref() == Some(word));
                known.or_else(|| self.capture(word))?
            }
        };
        self.values[index].is_used = true;
        let Binding { name, tokens, span, .. } = &self.values[index];
        let name = name.clone().unwrap_or_else(|| index.to_string());
        // With this span, an error points at the argument, but lints see that the code comes from a
        // macro.
        let span = Span::mixed_site().located_at(*span);
        let tokens = if index < self.written {
            self.binding(index).into_token_stream()
        } else {
            quote_spanned!(span=> &#tokens)
        };
        Some(Borrowed { tokens, span, name })
    }

    /// Adds the variable `word` as a value, and returns its index.
    fn capture(&mut self, word: &str) -> Option<usize> {
        let name = match word {
            "self" => Ident::new(word, self.literal),
            _ => raw_name(word, self.literal)?,
        };
        let tokens = name.into_token_stream();
        let span = self.literal;
        self.values.push(Binding { name: Some(word.to_owned()), tokens, span, is_used: false });
        Some(self.values.len() - 1)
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

    /// Prints code that evaluates each written argument once, in order, and then evaluates `body`
    /// with `imports` in scope. Fails if an argument was never used.
    pub(crate) fn bind(self, imports: &TokenStream, body: &TokenStream) -> Result<TokenStream> {
        if let Some(unused) = self.values.iter().find(|value| !value.is_used) {
            return Err(syn::Error::new(
                unused.span,
                "this argument has no placeholder in the format string",
            ));
        }
        let decoys = self.decoys();
        // Binding the result with `let` drops the temporaries at that statement. Otherwise they
        // could be held across an `.await` in the caller's expression.
        let result = Ident::new("__result", Span::mixed_site());
        let body = quote!({ #imports #decoys let #result = #body; #result });
        if self.written == 0 {
            return Ok(body);
        }
        let values = self.values[..self.written].iter().map(|value| &value.tokens);
        let bindings = (0..self.written).map(|index| self.binding(index));
        Ok(quote!({ let #result = match (#(&(#values),)*) { (#(#bindings,)*) => #body }; #result }))
    }

    /// Prints unused functions that keep the compiler from suggesting a harmful fix.
    ///
    /// If `{idd}` is a typo for `id`, the compiler suggests replacing the name with `id`. But the
    /// name has the span of the whole format string, so the fix would replace that whole string.
    ///
    /// Two habits of the compiler let us prevent that. When it looks for a similar name, it prefers
    /// one that differs only in case. And it makes no suggestion if the name that it finds is
    /// defined at the very span of the error. So for `{idd}`, this defines `fn IDD() {}` at the
    /// span of the format string, and likewise for every other captured name.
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
        let twins = twins.iter().filter_map(|twin| raw_name(twin, place));
        quote_spanned!(place=> #(fn #twins() {})*)
    }
}
