//! `format_uri!`, `write_uri!` and their `_ref` forms.

use proc_macro2::{Ident, Span, TokenStream};
use quote::{ToTokens, format_ident, quote};
use syn::{Error, Result};
use uri_runtime::__private::{Step, Target, analyze, format_string_error};

use crate::arguments::Arguments;
use crate::holes::{self, Count, Spec};
use crate::input::{Argument, Input};
use crate::names::IDNA;

pub(crate) fn format(input: Input) -> Result<TokenStream> {
    expand(input, None)
}

pub(crate) fn write(mut input: Input) -> Result<TokenStream> {
    const EXPECTED: &str = "expected a buffer first, as in `write_uri!(&mut buffer, \"…\")`";
    match input.arguments.first() {
        None => Err(Error::new(Span::call_site(), EXPECTED)),
        Some(first) if first.is_literal() => Err(first.error(EXPECTED)),
        Some(_) => {
            let buffer = input.arguments.remove(0);
            expand(input, Some(buffer))
        }
    }
}

fn expand(
    Input { krate, kind, arguments }: Input,
    buffer: Option<Argument>,
) -> Result<TokenStream> {
    const EXPECTED: &str = "expected a template as a string literal, or a base and then a template";
    let (base, literal, rest) = match arguments.as_slice() {
        [base, literal, rest @ ..] if !base.is_literal() => (Some(base), literal, rest),
        [literal, rest @ ..] => (None, literal, rest),
        [] => return Err(Error::new(Span::call_site(), EXPECTED)),
    };
    let text = literal.string().ok_or_else(|| literal.error(EXPECTED))?;
    let (form, target) = if kind == "Uri" {
        (quote!(Absolute), Target::Uri)
    } else {
        (quote!(Reference), Target::Reference)
    };

    let specs = holes::find(&text).map_err(|message| literal.error(message))?;
    let holes: Vec<_> = specs.iter().map(|spec| spec.hole.clone()).collect();
    let mut arguments = Arguments::new(rest, literal.span())?;
    let values: Result<Vec<_>> = specs
        .iter()
        .map(|spec| value(spec, &mut arguments).ok_or_else(|| missing(literal, &text, spec)))
        .collect();
    let analyzed = |target| analyze(&text, &holes, target, IDNA);
    if base.is_none()
        && values.is_ok()
        && arguments.has_unused_positional()
        && analyzed(Target::Suffix).is_ok()
        && let Some(first) = rest.first().filter(|first| !first.is_literal())
        && !text.split('/').next().is_some_and(|start| start.contains(':'))
    {
        let (verb, start) = if buffer.is_some() { ("write", "buffer, ") } else { ("format", "") };
        let name = if target == Target::Uri { "uri" } else { "uri_ref" };
        let base =
            if rest.len() == 1 { first.to_token_stream().to_string() } else { "base".into() };
        return Err(first.error(format_args!(
            "an argument has no hole in the template\n\
             help: a base goes first, as in `{verb}_{name}!({start}{base}, {text:?})`"
        )));
    }
    let (dialect, steps) = analyzed(if base.is_some() { Target::Suffix } else { target })
        .map_err(|message| literal.error(message))?;
    let values = values?;

    let [buffer_name, base_name, writer, result] = ["__buffer", "__base", "__writer", "__result"]
        .map(|name| Ident::new(name, Span::mixed_site()));
    let private = quote!(#krate::__private);
    let dialect = variant(&dialect);
    let new_writer = match buffer {
        Some(_) => quote!(UriWriter::into_buffer(#buffer_name, #private::Dialect::#dialect)),
        None => {
            quote!(in_a_const_use_the_uri_macro_with_a_base_and_a_suffix(#private::Dialect::#dialect))
        }
    };
    let mut values = values.into_iter();
    let calls = steps.iter().map(|step| call(step, &krate, &base_name, &mut values));
    let view = base.map(|_| {
        quote! {
            let #base_name =
                #krate::kind::AsView::<#krate::kind::Ascii, #krate::kind::#form>::view(#base_name);
        }
    });
    let mut call = arguments.bind(&quote!({
        let mut #writer = #private::#new_writer;
        #view
        #(#writer.#calls;)*
        #writer.finish::<#krate::kind::#form>()
    }))?;
    if let Some(base) = base {
        call = quote!(match (&(#base),) { (#base_name,) => #call });
    }
    // The `let` drops the temporaries here, so that none is held across a caller's `.await`.
    call = quote!({ let #result = #call; #result });
    Ok(match buffer {
        Some(buffer) => {
            quote!(match #krate::__private::Cursor::new(#buffer) { #buffer_name => #call })
        }
        None => call,
    })
}

fn missing(literal: &Argument, text: &str, spec: &Spec<'_>) -> Error {
    let help = "add one after the template, or name a variable in the hole";
    literal.error(format_string_error(
        text,
        spec.hole.range.start,
        "this hole has no argument",
        help,
    ))
}

/// The `format_args!` for one hole, or `None` if an argument is missing.
fn value(spec: &Spec<'_>, arguments: &mut Arguments) -> Option<TokenStream> {
    let mut format = format!("{{0:{}", spec.flags);
    let mut counts = Vec::new();
    for (prefix, count) in [("", Some(spec.width)), (".", spec.precision)] {
        match count {
            Some(Count::Written(digits)) => format.extend([prefix, digits]),
            Some(Count::Argument(name)) => {
                counts.push(arguments.take(name)?);
                format += &format!("{prefix}{}$", counts.len());
            }
            None => {}
        }
    }
    format.extend([spec.style, "}"]);
    let value = arguments.take(spec.value)?;
    Some(quote!(::core::format_args!(#format, #value #(, #counts)*)))
}

/// The name of a variant that has no fields.
fn variant(value: &impl std::fmt::Debug) -> Ident {
    format_ident!("{}", format!("{value:?}"))
}

/// The writer's method for `step`, with its arguments.
fn call(
    step: &Step,
    krate: &TokenStream,
    base: &Ident,
    values: &mut impl Iterator<Item = TokenStream>,
) -> TokenStream {
    let mut with_value = |start: TokenStream, arguments: TokenStream| {
        let value = values.next();
        quote!(#start(#arguments #value))
    };
    match step {
        Step::Text(text) => quote!(text(#text)),
        Step::End(component) => {
            let component = variant(component);
            quote!(end(#krate::Component::#component))
        }
        Step::Pair => quote!(pair()),
        Step::EmptyQuery => quote!(empty_query()),
        Step::Value(component, place) => {
            let (component, place) = (variant(component), variant(place));
            let arguments =
                quote!(#krate::Component::#component, #krate::__private::Place::#place,);
            with_value(quote!(value), arguments)
        }
        Step::SegmentsAfterBase => with_value(quote!(segments_after_base), quote!()),
        Step::Host => with_value(quote!(host), quote!()),
        Step::Label => with_value(quote!(label), quote!()),
        Step::Port => with_value(quote!(port), quote!()),
        Step::Open => quote!(open()),
        Step::CloseSegment => quote!(close_segment()),
        Step::CloseSegments => quote!(close_segments()),
        Step::CloseHost => quote!(close_host()),
        Step::BasePath(Some(start)) => {
            quote!(base_path(#base, ::core::option::Option::Some(#start)))
        }
        Step::BasePath(None) => quote!(base_path(#base, ::core::option::Option::None)),
        Step::BaseQuery => quote!(base_query(#base)),
        Step::BaseFragment => quote!(base_fragment(#base)),
    }
}
