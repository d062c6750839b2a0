//! `format_uri!`, `write_uri!` and their `_ref` forms: reads their arguments, and names the slips.

use proc_macro2::{Ident, Span, TokenStream};
use quote::{ToTokens, quote, quote_spanned};
use syn::{Error, Result};
use uri_runtime::__private::{Hole, Target, analyze, with_fix};

use crate::arguments::Arguments;
use crate::holes::{self, Spec};
use crate::idna::IDNA;
use crate::input::{Argument, Input, private_at};
use crate::values::HoleValue;

const NO_BUFFER: &str = "expected a buffer first, as in `write_uri!(&mut buffer, \"…\")`";

pub(crate) fn format(input: Input) -> Result<TokenStream> {
    expand(&input, None)
}

pub(crate) fn write(mut input: Input) -> Result<TokenStream> {
    match input.arguments.first() {
        None => Err(Error::new(Span::call_site(), NO_BUFFER)),
        Some(first) if first.is_literal() => Err(first.error(NO_BUFFER)),
        Some(_) => {
            let buffer = input.arguments.remove(0);
            expand(&input, Some(&buffer))
        }
    }
}

/// The base if there is one, the format string, and the values.
fn split(arguments: &[Argument]) -> Result<(Option<&Argument>, &Argument, &[Argument])> {
    const EXPECTED: &str =
        "expected a format string as a literal, or a base and then a format string";
    let (base, literal, rest) = match arguments {
        [base, literal, rest @ ..] if !base.is_literal() => (Some(base), literal, rest),
        [literal, rest @ ..] => (None, literal, rest),
        [] => return Err(Error::new(Span::call_site(), EXPECTED)),
    };
    let has_holes = |base: &&Argument| {
        base.call_of("concat").is_some_and(|texts| texts.to_string().contains('{'))
    };
    let is_concat =
        |argument: &&Argument| argument.call_of("concat").is_some() && literal.string().is_none();
    if let Some(concat) = base.filter(has_holes).or(arguments.iter().take(2).rfind(is_concat)) {
        return Err(concat.error("a format string must be one literal, since a macro cannot see the value of `concat!`\nhelp: pass the constant part as a base: `format_uri!(concat!(…), \"users/{id}\")`"));
    }
    if let Some(named) = base.filter(|base| base.named().is_some()) {
        return Err(named.error("a base has no name here\nhelp: write `format_uri!(BASE, \"…\")`"));
    }
    match literal.string() {
        Some(_) => Ok((base, literal, rest)),
        None => Err(literal.error(EXPECTED)),
    }
}

fn expand(
    Input { krate, kind, arguments }: &Input,
    buffer: Option<&Argument>,
) -> Result<TokenStream> {
    let (base, literal, rest) = split(arguments)?;
    let text = literal.string().unwrap_or_default();
    let (form, target) = match kind == "Uri" {
        true => (quote!(#krate::kind::Absolute), Target::Uri),
        false => (quote!(#krate::kind::Reference), Target::Reference),
    };
    let specs = holes::find(&text).map_err(|message| literal.error(message))?;
    let mut arguments = Arguments::new(rest, literal.span())?;
    let value =
        |spec| HoleValue::new(spec, &mut arguments).ok_or_else(|| missing(literal, &text, spec));
    let values: Result<Vec<_>> = specs.iter().map(value).collect();
    let hole = |(index, spec): (usize, &Spec<'_>)| {
        let name = values.as_ref().map(|values| values[index].borrowed.name.clone());
        Hole { range: spec.range.clone(), name: name.unwrap_or_default(), is_path: spec.is_path }
    };
    let holes: Vec<_> = specs.iter().enumerate().map(hole).collect();

    let analyzed = |target| analyze(&text, &holes, target, IDNA);
    let is_suffix = || {
        !text.split('/').next().is_some_and(|start| start.contains(':'))
            && analyzed(Target::Suffix).is_ok()
    };
    if base.is_none() && values.is_ok() {
        if let Some(first) = rest.first().filter(|_| arguments.has_unused_positional()) {
            if !first.is_literal() && is_suffix() {
                return Err(base_last(first, rest.len() == 1, buffer.is_some(), target, &text));
            }
            if holes.is_empty() && first.string().is_some() {
                return Err(literal.error(format_args!("a literal here is the format string, and not a base\nhelp: write both texts as one, or the base as `uri!({text:?})`")));
            }
        }
        if let Some(buffer) = buffer.filter(|buffer| !buffer.starts_with('&'))
            && target == Target::Uri
            && is_suffix()
        {
            let help =
                "help: a text without a scheme needs both: `write_uri!(&mut buffer, base, \"…\")`";
            return Err(buffer.error(format_args!("the buffer or the base is missing\n{help}")));
        }
    }
    let analysis = analyzed(if base.is_some() { Target::Suffix } else { target })
        .map_err(|message| literal.error(message))?;

    let [buffer_name, base_name, result] =
        ["__buffer", "__base", "__result"].map(|name| Ident::new(name, Span::mixed_site()));
    let private = quote!(#krate::__private);
    let plan = &analysis.plan;
    let values = values?;
    let mut imports = TokenStream::new();
    let may_repeat =
        |hole: usize| analysis.repeated.contains(&hole) && values[hole].may_have_items();
    // Only where it is used, since a crate may forbid the lint.
    if (0..values.len()).any(may_repeat) {
        imports = quote!(use #private::{Items as _, Unwrapped as _};);
    }
    let extra = match (base, analysis.host.map(|hole| &values[hole].borrowed.tokens)) {
        (Some(base), _) => {
            imports.extend(quote!(use #private::ToBase as _;));
            let (private, span) = private_at(krate, base.span());
            quote_spanned!(span=> #private::after_base::<#form, _>((&&&&#private::probe::<#form, _>(#base_name)).to_base()))
        }
        (None, Some(host)) if buffer.is_none() => quote!(#private::Authority::unicode(#host)),
        (None, Some(host)) => quote!(#private::Authority::ascii(#host)),
        (None, None) if analysis.has_hole_in_server => quote!(#private::Authority::ascii(&())),
        (None, None) => quote!(()),
    };
    let print = |(hole, value): (usize, &HoleValue)| value.print(krate, may_repeat(hole));
    let values = values.iter().enumerate().map(print);
    let mut call = arguments.bind(&imports, &match buffer {
        Some(_) => quote!(#private::write_uri::<#form, _>(#buffer_name, #plan, &#extra, &[#(#values),*])),
        None => quote!(#private::format_uri::<#form, _>(#private::format_uri_is_not_const_so_use_the_uri_macro_with_a_base_and_a_suffix(#plan), &#extra, &[#(#values),*])),
    })?;
    if let Some(base) = base {
        call = quote!({ let #result = match &(#base) { #base_name => #call }; #result });
    }
    if let Some(buffer) = buffer {
        let buffer = quote!(::core::convert::identity::<&mut [::core::primitive::u8]>(#buffer));
        call = quote!(match #buffer { #buffer_name => #call });
    }
    Ok(call)
}

/// The error for `format_uri!("users", base)`.
fn base_last(first: &Argument, is_alone: bool, writes: bool, target: Target, text: &str) -> Error {
    let (verb, start) = if writes { ("write", "buffer, ") } else { ("format", "") };
    let name = if target == Target::Uri { "uri" } else { "uri_ref" };
    let base = if is_alone { first.to_token_stream().to_string() } else { "base".into() };
    first.error(format_args!("an argument has no hole in the format string\nhelp: a base goes first, as in `{verb}_{name}!({start}{base}, {text:?})`"))
}

fn missing(literal: &Argument, text: &str, spec: &Spec<'_>) -> Error {
    let help = "add one after the format string, or name a variable in the hole";
    literal.error(with_fix(text, spec.range.start, "this hole has no argument", help))
}

/// The compiler checks, inlines and optimizes each token again at each call.
#[test]
fn an_expansion_has_at_most_65_tokens_and_26_for_each_hole_or_72_for_a_query_value() {
    fn count(tokens: TokenStream) -> usize {
        let inside = |tree| {
            if let proc_macro2::TokenTree::Group(it) = tree { count(it.stream()) } else { 0 }
        };
        tokens.into_iter().map(|tree| 1 + inside(tree)).sum()
    }
    let tokens = |text: String| {
        let arguments = vec![Argument::new(text.to_token_stream())];
        let kind = Ident::new("Uri", Span::call_site());
        count(format(Input { krate: quote!(krate), kind, arguments }).unwrap())
    };
    for holes in [0, 1, 2, 20] {
        let spell = |form: &str| {
            (0..holes).map(|hole| form.replace('_', &format!("v{hole}"))).collect::<String>()
        };
        assert!(tokens(format!("https://example.com{}", spell("/a/{_}.json"))) <= 65 + 26 * holes);
        assert!(tokens(format!("https://example.com/?a{}", spell("&_={_}"))) <= 65 + 72 * holes);
    }
}
