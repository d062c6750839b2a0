//! `uri!`, `uri_ref!`, `iri!` and `iri_ref!`.

use proc_macro2::{Span, TokenStream};
use quote::{quote, quote_spanned};
use syn::{Error, Result};
use uri_runtime::__private::{Grammar, Refusal, Request, evaluate};

use crate::input::{Argument, Input};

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
                        "expected `generic`, `normalize` or `base = \"…\"`\n\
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
    const EXPECTED: &str = "expected a string, such as \"https://example.com/\"";
    let Some((first, rest)) = input.arguments.split_first() else {
        return Err(Error::new(Span::call_site(), EXPECTED));
    };
    let options = Options::parse(rest)?;
    match first.string() {
        Some(text) => from_literal(&input, first, &text, &options),
        None if first.is_literal() => Err(first.error(EXPECTED)),
        None => from_expression(&input, first, &options),
    }
}

fn from_literal(
    input: &Input,
    literal: &Argument,
    text: &str,
    options: &Options,
) -> Result<TokenStream> {
    let Input { krate, kind, .. } = input;
    let base = options.base.as_ref();
    let base_text = base
        .map(|base| base.string().ok_or_else(|| base.error("`base` must be a string literal")))
        .transpose()?;
    let request = Request {
        text,
        grammar: Grammar {
            unicode: kind == "Iri" || kind == "IriRef",
            needs_scheme: kind == "Uri" || kind == "Iri",
        },
        generic: options.generic.is_some(),
        normalize: options.normalize.is_some(),
        base: base_text.as_deref(),
    };
    let (text, offsets) = evaluate(&request).map_err(|refusal| match refusal {
        Refusal::Text(message) => literal.error(message),
        Refusal::Base(message) => base.unwrap_or(literal).error(message),
    })?;
    Ok(quote! {{
        const __CONST_URI: #krate::#kind<'static> =
            #krate::__private::from_table(#text, [#(#offsets),*]);
        __CONST_URI
    }})
}

/// A macro cannot see the value of `concat!`, `env!` or a constant, so the compiler runs the
/// parser.
fn from_expression(input: &Input, expression: &Argument, options: &Options) -> Result<TokenStream> {
    let Input { krate, kind, .. } = input;
    if let Some(option) = options.normalize.as_ref().or(options.base.as_ref()) {
        return Err(option.error("this option needs a string literal as the first argument"));
    }
    let generic = options.generic.is_some();
    let call = quote_spanned! {expression.span()=>
        #krate::__private::from_expression(#expression, #generic)
    };
    // `cargo check` evaluates a named item, but an item cannot refer to `Self`.
    Ok(if expression.mentions_self_type() {
        quote!(const { ::core::convert::identity::<#krate::#kind<'static>>(#call) })
    } else {
        quote! {{
            #[allow(long_running_const_eval)]
            const __CONST_URI: #krate::#kind<'static> = #call;
            __CONST_URI
        }}
    })
}
