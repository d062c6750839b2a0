//! `uri!`, `uri_ref!`, `iri!` and `iri_ref!`.

use proc_macro2::{Ident, Span, TokenStream};
use quote::{quote, quote_spanned};
use syn::{Error, Result};
use uri_runtime::__private::{GROWTH, Grammar, Refusal, Request, evaluate, suffix};

use crate::input::{Argument, Input};
use crate::names::IDNA;

const EXPECTED: &str = "expected a string, such as \"https://example.com/\"";

/// Each option that was given, as the argument that gave it.
#[derive(Default)]
struct Options {
    generic: Option<Argument>,
    normalize: Option<Argument>,
    base: Option<Argument>,
}

impl Options {
    fn parse(arguments: &[Argument]) -> Result<Options> {
        let mut options = Options::default();
        for argument in arguments {
            let (option, value) = match (argument.word().as_deref(), argument.named()) {
                (Some("generic"), _) => (&mut options.generic, argument.clone()),
                (Some("normalize"), _) => (&mut options.normalize, argument.clone()),
                (_, Some((name, value))) if name == "base" => (&mut options.base, value),
                _ => {
                    return Err(argument.error(
                        "expected a suffix as a string literal, `generic`, `normalize` or `base = …`\n\
                         help: to fill in values, use `format_uri!`",
                    ));
                }
            };
            if option.replace(value).is_some() {
                return Err(argument.error("this option is given twice"));
            }
        }
        Ok(options)
    }
}

pub(crate) fn expand(input: Input) -> Result<TokenStream> {
    let Some((first, rest)) = input.arguments.split_first() else {
        return Err(Error::new(Span::call_site(), EXPECTED));
    };
    let suffix = rest.first().and_then(|suffix| Some((suffix, suffix.string()?)));
    let options = Options::parse(&rest[usize::from(suffix.is_some())..])?;
    let expansion = Expansion {
        input: &input,
        generic: options.generic.is_some(),
        is_inline: input.arguments.iter().any(Argument::mentions_self_type),
    };
    let base = options.base.as_ref();
    if suffix.is_none() && first.is_literal() && base.is_none_or(Argument::is_literal) {
        let value = expansion.literal(first, &input.kind, base, options.normalize.is_some())?;
        return Ok(expansion.constant(&quote!(), &value));
    }
    if let Some(option) = &options.normalize {
        return Err(option.error("`normalize` needs string literals, and no suffix"));
    }
    match (suffix, base) {
        (Some(_), Some(base)) => Err(base.error("give either a suffix or `base`, not both")),
        (Some((suffix, text)), None) => expansion.appended(first, suffix, &text),
        (None, Some(base)) => expansion.resolved(base, first),
        (None, None) => Ok(expansion.constant(&quote!(), &expansion.value(first, &input.kind)?)),
    }
}

struct Expansion<'a> {
    input: &'a Input,
    generic: bool,
    /// `cargo check` evaluates a named item, but an item cannot refer to `Self`.
    is_inline: bool,
}

impl Expansion<'_> {
    fn is_unicode(&self) -> bool {
        self.input.kind == "Iri" || self.input.kind == "IriRef"
    }

    /// The whole expansion.
    fn constant(&self, items: &TokenStream, value: &TokenStream) -> TokenStream {
        let Input { krate, kind, .. } = self.input;
        let (item, name) = self.name("__CONST_URI", &quote!(#krate::#kind<'static>), value);
        quote!({ #items #item #name })
    }

    /// An item for a value if there can be one, and an expression that stands for the value.
    fn name(
        &self,
        name: &str,
        kind: &TokenStream,
        value: &TokenStream,
    ) -> (TokenStream, TokenStream) {
        if self.is_inline {
            return (quote!(), quote!((const { ::core::convert::identity::<#kind>(#value) })));
        }
        let name = Ident::new(name, Span::call_site());
        // Only where it is needed, since a crate may forbid the lint.
        let is_long = !self.input.arguments.first().is_some_and(Argument::is_literal);
        let attribute = is_long.then(|| quote!(#[allow(long_running_const_eval)]));
        (quote!(#attribute const #name: #kind = #value;), quote!(#name))
    }

    /// An argument as a value of the type `kind`. A macro cannot see the value of `concat!`, `env!`
    /// or a constant, so the compiler runs the parser on those.
    fn value(&self, argument: &Argument, kind: &Ident) -> Result<TokenStream> {
        if argument.is_literal() {
            return self.literal(argument, kind, None, false);
        }
        let (krate, generic) = (&self.input.krate, self.generic);
        Ok(
            quote_spanned!(argument.span()=> #krate::__private::Constant(#argument).str_or_uri(#generic)),
        )
    }

    fn literal(
        &self,
        literal: &Argument,
        kind: &Ident,
        base: Option<&Argument>,
        normalize: bool,
    ) -> Result<TokenStream> {
        let string =
            |argument: &Argument| argument.string().ok_or_else(|| argument.error(EXPECTED));
        let (text, base_text) = (string(literal)?, base.map(string).transpose()?);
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

    fn appended(&self, base: &Argument, literal: &Argument, text: &str) -> Result<TokenStream> {
        let (text, offsets) =
            suffix(text, self.is_unicode(), IDNA).map_err(|message| literal.error(message))?;
        let krate = &self.input.krate;
        let suffix = quote!(#krate::__private::Suffix(#text, [#(#offsets),*]));
        self.composed(
            base,
            &quote!(),
            |base| quote!(<{ #suffix.room(#base) }>::appended(#base, #suffix)),
        )
    }

    fn resolved(&self, base: &Argument, reference: &Argument) -> Result<TokenStream> {
        let krate = &self.input.krate;
        let kind =
            Ident::new(if self.is_unicode() { "IriRef" } else { "UriRef" }, Span::call_site());
        let value = self.value(reference, &kind)?;
        let (item, name) =
            self.name("__CONST_URI_REFERENCE", &quote!(#krate::#kind<'static>), &value);
        self.composed(base, &item, |base| {
            quote!(<{ #base.as_str().len() + #name.as_str().len() + #GROWTH }>::resolved(#base, #name))
        })
    }

    /// New text takes three steps: a bound on its length, an array that a `const fn` fills, and the
    /// value that borrows it.
    fn composed(
        &self,
        base: &Argument,
        items: &TokenStream,
        call: impl Fn(&TokenStream) -> TokenStream,
    ) -> Result<TokenStream> {
        let (Input { krate, kind, .. }, generic) = (self.input, self.generic);
        let value = self.value(base, kind)?;
        let (base_item, base) =
            self.name("__CONST_URI_BASE", &quote!(#krate::#kind<'static>), &value);
        let call = call(&base);
        let mut text = quote!(#krate::__private::Composed::#call);
        if self.is_inline {
            text = quote!(const { #text });
        }
        let value = quote!(#krate::__private::Composed::view(&#text, #base, #generic));
        Ok(self.constant(&quote!(#items #base_item), &value))
    }
}
