//! Prints the constant that a literal macro stands for.

use proc_macro2::{Ident, Span, TokenStream};
use quote::{quote, quote_spanned};
use syn::Result;
use uri_runtime::__private::{GROWTH, Grammar, LiteralSuffix, Refusal, Request, evaluate, suffix};

use crate::generics::may_be_generic;
use crate::idna::IDNA;
use crate::input::{Argument, Input};
use crate::pieces::Pieces;

pub(crate) const EXPECTED: &str = "expected a string, such as \"https://example.com/\"";

/// The length of an array cannot depend on a generic parameter. So a text that does takes the first
/// of these lengths that is enough, and only that array reaches the program.
pub(crate) const SHORT_ARRAYS: [usize; 3] = [64, 256, 2048];
pub(crate) const LONGEST_ARRAY: usize = 64 << 10;

/// One call of a literal macro.
pub(crate) struct Expansion<'a> {
    pub(crate) input: &'a Input,
    /// The option `generic` was given.
    pub(crate) generic: bool,
    /// `cargo check` evaluates a named item, but an item cannot refer to `Self` or a generic
    /// parameter.
    pub(crate) is_inline: bool,
}

pub(crate) struct TextArgument<'a> {
    pub(crate) argument: &'a Argument,
    pieces: Option<Pieces>,
}

impl<'a> TextArgument<'a> {
    pub(crate) fn new(argument: &'a Argument) -> Result<TextArgument<'a>> {
        Ok(TextArgument { argument, pieces: Pieces::of(argument)? })
    }

    pub(crate) fn is_plain_literal(&self) -> bool {
        self.argument.is_literal() && self.pieces.is_none()
    }

    pub(crate) fn may_be_generic(&self) -> bool {
        match &self.pieces {
            Some(pieces) => pieces.constants().any(may_be_generic),
            None => !self.argument.is_literal() && may_be_generic(self.argument),
        }
    }
}

/// A value that the rest of an expansion refers to.
struct ItemValue {
    /// The `const` item that holds the value. It is empty if the value is written inline.
    item: TokenStream,
    /// The expression that stands for the value.
    usage: TokenStream,
}

/// How the compiler makes a new text from a base.
struct Recipe {
    /// An upper bound on the length of the text.
    room: TokenStream,
    /// The call of the constructor of `Composed` that writes the text.
    fill: TokenStream,
}

impl Expansion<'_> {
    fn is_unicode(&self) -> bool {
        self.input.kind == "Iri" || self.input.kind == "IriRef"
    }

    /// The whole expansion.
    pub(crate) fn constant(&self, items: &TokenStream, value: &TokenStream) -> TokenStream {
        let Input { krate, kind, .. } = self.input;
        let ItemValue { item, usage } =
            self.name("__CONST_URI", &quote!(#krate::#kind<'static>), value);
        quote!({ #items #item #usage })
    }

    /// Gives `value` an item called `name`, if there can be one.
    fn name(&self, name: &str, kind: &TokenStream, value: &TokenStream) -> ItemValue {
        if self.is_inline {
            let usage = quote!((const { ::core::convert::identity::<#kind>(#value) }));
            return ItemValue { item: quote!(), usage };
        }
        let name = Ident::new(name, Span::call_site());
        // A crate may forbid this lint, and the forms that start with a literal compile there. They
        // rely on taking few steps, as `text/chars/bulk.rs` of uri-runtime explains.
        let is_expression = !self.input.arguments.first().is_some_and(Argument::is_literal);
        let attribute = is_expression.then(|| quote!(#[allow(long_running_const_eval)]));
        ItemValue { item: quote!(#attribute const #name: #kind = #value;), usage: quote!(#name) }
    }

    /// An argument as a value of the type `kind`. A macro cannot see the value of `concat!`, `env!`
    /// or a constant, so the compiler runs the parser on those.
    pub(crate) fn value(&self, text: &TextArgument<'_>, kind: &Ident) -> Result<TokenStream> {
        let argument = text.argument;
        if text.is_plain_literal() {
            return self.literal(argument, kind, None, false);
        }
        let constant = self.wrapped(text)?;
        let generic = self.generic;
        Ok(quote_spanned!(argument.span()=> #constant.view(#generic)))
    }

    /// An expression as a `Constant`.
    fn wrapped(&self, text: &TextArgument<'_>) -> Result<TokenStream> {
        if let Some(pieces) = &text.pieces {
            return Ok(self.joined(pieces));
        }
        let argument = text.argument;
        reject_unsuitable_macro(argument)?;
        let Some((name, replaced)) = argument.split_variable("__found") else {
            return Ok(self.call_of_constant(argument, argument.span()));
        };
        if name == "self" {
            return Err(argument.error(
                "this macro needs a constant, and `self` is known only at run time\n\
                 help: use `format_uri!(base, \"…\")`, which takes any base",
            ));
        }
        Ok(self.unless_local_variable(name, &self.call_of_constant(&replaced, argument.span())))
    }

    fn call_of_constant(&self, value: &Argument, span: Span) -> TokenStream {
        let krate = &self.input.krate;
        quote_spanned!(span=> #krate::__private::constant(const { &(#value) }))
    }

    fn unless_local_variable(&self, mut name: Ident, value: &TokenStream) -> TokenStream {
        let krate = &self.input.krate;
        name.set_span(Span::mixed_site().located_at(name.span()));
        let found = Ident::new("__found", name.span());
        quote!(({
            use #krate::__private::run_time_value as #found;
            {
                mod #name {}
                use #name as #found;
                // A call makes the compiler report that bound before any other error.
                let _ = (const { &#found }, ::core::convert::identity(()));
                #value
            }
        }))
    }

    /// The text of a literal with constants in it, as an expression that is like a `Constant`.
    fn joined(&self, pieces: &Pieces) -> TokenStream {
        let krate = &self.input.krate;
        let private = quote!(#krate::__private);
        let array = pieces.print(krate);
        if !self.is_inline || !pieces.constants().any(may_be_generic) {
            return quote!(({
                const __CONST_URI_PIECES: &[#private::Piece] = &#array;
                const __CONST_URI_LEN: ::core::primitive::usize = #private::joined_len(__CONST_URI_PIECES);
                #private::text_of(&const { #private::joined::<__CONST_URI_LEN>(__CONST_URI_PIECES) }, __CONST_URI_LEN, __CONST_URI_PIECES)
            }));
        }
        let pieces = quote!(&#array);
        let len = quote!(#private::joined_len(#pieces));
        let text = |room: usize| quote!(#private::text_of(&const { #private::joined::<#room>(#pieces) }, #len, &const { #array }));
        let short = SHORT_ARRAYS.map(text);
        let longest = text(LONGEST_ARRAY);
        let rooms = SHORT_ARRAYS;
        quote!((#(if #len <= #rooms { #short } else)* { #longest }))
    }

    pub(crate) fn literal(
        &self,
        literal: &Argument,
        kind: &Ident,
        base: Option<&Argument>,
        normalize: bool,
    ) -> Result<TokenStream> {
        let string =
            |argument: &Argument| argument.string().ok_or_else(|| argument.error(EXPECTED));
        let text = string(literal)?;
        let base_text = base.map(string).transpose()?;
        let request = Request {
            idna: IDNA,
            text: &text,
            grammar: Grammar {
                unicode: self.is_unicode(),
                needs_scheme: kind == "Uri" || kind == "Iri",
            },
            generic: self.generic,
            normalize,
            base: base_text.as_deref(),
        };
        let (text, offsets) = evaluate(&request).map_err(|refusal| match refusal {
            Refusal::Text(message) => literal.error(message),
            Refusal::Base(message) => base.unwrap_or(literal).error(message),
        })?;
        let krate = &self.input.krate;
        Ok(quote!(#krate::__private::from_table(#text, [#(#offsets),*])))
    }

    pub(crate) fn appended(
        &self,
        base: &TextArgument<'_>,
        text: &TextArgument<'_>,
    ) -> Result<TokenStream> {
        let krate = &self.input.krate;
        let unicode = self.is_unicode();
        let argument = text.argument;
        let has_constants = text.pieces.is_some();
        let ItemValue { item, usage: suffix } = match argument.string().filter(|_| !has_constants) {
            Some(text) => {
                let LiteralSuffix { text, path_start, path_end, query_end } =
                    suffix(&text, unicode, IDNA).map_err(|message| argument.error(message))?;
                let usage = quote!((#krate::__private::Suffix {
                    text: #text, path_start: #path_start, path_end: #path_end, query_end: #query_end,
                }));
                ItemValue { item: quote!(), usage }
            }
            None => {
                let constant = self.wrapped(text)?;
                let value = quote_spanned!(argument.span()=> #krate::__private::Suffix::of(#constant.text(), #unicode));
                self.name("__CONST_URI_SUFFIX", &quote!(#krate::__private::Suffix<'static>), &value)
            }
        };
        self.composed(base, &item, |base| Recipe {
            room: quote!(#suffix.room(#base)),
            fill: quote!(appended(#base, #suffix)),
        })
    }

    pub(crate) fn resolved(
        &self,
        base: &TextArgument<'_>,
        reference: &TextArgument<'_>,
    ) -> Result<TokenStream> {
        let krate = &self.input.krate;
        let kind =
            Ident::new(if self.is_unicode() { "IriRef" } else { "UriRef" }, Span::call_site());
        let value = self.value(reference, &kind)?;
        let ItemValue { item, usage: reference } =
            self.name("__CONST_URI_REFERENCE", &quote!(#krate::#kind<'static>), &value);
        self.composed(base, &item, |base| Recipe {
            room: quote!(#base.as_str().len() + #reference.as_str().len() + #GROWTH),
            fill: quote!(resolved(#base, #reference)),
        })
    }

    /// New text takes three steps: a bound on its length, an array that a `const fn` fills, and the
    /// value that borrows it. `recipe` gives the first two, for an expression of the base.
    fn composed(
        &self,
        base: &TextArgument<'_>,
        items: &TokenStream,
        recipe: impl Fn(&TokenStream) -> Recipe,
    ) -> Result<TokenStream> {
        let Input { krate, kind, .. } = self.input;
        let generic = self.generic;
        let value = self.value(base, kind)?;
        let ItemValue { item: base_item, usage: base } =
            self.name("__CONST_URI_BASE", &quote!(#krate::#kind<'static>), &value);
        let Recipe { room, fill } = recipe(&base);
        let composed = quote!(#krate::__private::Composed);
        let value = if self.is_inline {
            let array = |len: usize| quote!((&const { #composed::<#len>::#fill }));
            let short = SHORT_ARRAYS.map(array);
            let longest = array(LONGEST_ARRAY);
            quote!(#(if #short.fits() { #short.view(#base, #generic) } else)* { #longest.view(#base, #generic) })
        } else {
            quote!(#composed::view(&#composed::<{ #room }>::#fill, #base, #generic))
        };
        Ok(self.constant(&quote!(#items #base_item), &value))
    }
}

/// Refuses two macros that give no constant `&str`, with a help that the compiler would not give.
fn reject_unsuitable_macro(argument: &Argument) -> Result<()> {
    if let Some(name) = argument.call_of("option_env") {
        return Err(argument.error(format_args!(
            "`option_env!` gives an `Option`, which needs a default\n\
             help: write `match option_env!({name}) {{ Some(text) => text, None => \"…\" }}`, \
             or use `env!`"
        )));
    }
    if argument.call_of("format").is_some() {
        return Err(argument.error(
            "`format!` runs at run time, and does not encode its values\n\
             help: use `format_uri!` in place of both macros",
        ));
    }
    Ok(())
}
