//! `format_uri!`, `write_uri!` and their `_ref` forms: reads their arguments, and names the slips.

use proc_macro2::{Ident, Span, TokenStream};
use quote::{ToTokens, quote, quote_spanned};
use syn::{Error, Result};
use uri_runtime::__private::{Target, analyze, format_string_error};

use crate::arguments::Arguments;
use crate::calls::{Printer, Value, variant};
use crate::holes::{self, Spec};
use crate::input::{Argument, Input};
use crate::names::IDNA;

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
    let holes: Vec<_> = specs.iter().map(|spec| spec.hole.clone()).collect();
    let mut arguments = Arguments::new(rest, literal.span())?;
    let value =
        |spec| Value::new(spec, &mut arguments).ok_or_else(|| missing(literal, &text, spec));
    let values: Result<Vec<_>> = specs.iter().map(value).collect();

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
    let (dialect, steps) = analyzed(if base.is_some() { Target::Suffix } else { target })
        .map_err(|message| literal.error(message))?;

    let [buffer_name, base_name, writer, result] = ["__buffer", "__base", "__writer", "__result"]
        .map(|name| Ident::new(name, Span::mixed_site()));
    let (private, dialect) = (quote!(#krate::__private), variant(&dialect));
    let calls = Printer { krate, writer: &writer, base: &base_name, values: values?.into_iter() }
        .print(&steps);
    let mut body = quote!({ #calls #writer.finish::<#form>() });
    if let Some(base) = base {
        let name = Ident::new("__found", base.span());
        let checked = quote_spanned!(base.span()=> #name.base::<#form>());
        body = quote!({
        use #private::ToBase as _;
        let #name = #private::Found((&&&&#private::probe::<#form, _>(#base_name)).to_base());
            match #checked {
        ::core::result::Result::Ok(#base_name) => #body,
        ::core::result::Result::Err(#result) => ::core::result::Result::Err(#result),
        }
        });
    }
    let dialect = quote!(#private::Dialect::#dialect);
    let mut call = arguments.bind(&match buffer {
Some(_) => quote!({ let mut #writer = #private::UriWriter::into_buffer(&mut #buffer_name, #dialect); #body }),
None => quote!(#private::format_uri_is_not_const_so_use_the_uri_macro_with_a_base_and_a_suffix(#dialect, |mut #writer| #body)),
})?;
    if let Some(base) = base {
        call = quote!(match (&(#base),) { (#base_name,) => #call });
    }
    // The `let` drops the temporaries here, so that none is held across a caller's `.await`.
    call = quote!({ let #result = #call; #result });
    Ok(match buffer {
        Some(buffer) => quote!(match #private::Cursor::new(#buffer) { mut #buffer_name => #call }),
        None => call,
    })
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
    literal.error(format_string_error(
        text,
        spec.hole.range.start,
        "this hole has no argument",
        help,
    ))
}
