//! `format_uri!` and `format_uri_ref!`.

use proc_macro2::{Ident, Span, TokenStream};
use quote::{ToTokens, format_ident, quote};
use syn::{Error, Result};
use uri_runtime::__private::{Piece, Slots, Target, analyze, template_error};

use crate::arguments::Arguments;
use crate::holes::{self, Count, Spec};
use crate::input::{Argument, Input};

pub(crate) fn expand(Input { krate, kind, arguments }: Input) -> Result<TokenStream> {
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
    let analyzed = |target| analyze(&text, &holes, target);
    if base.is_none()
        && values.is_ok()
        && arguments.has_unused_positional()
        && analyzed(Target::Suffix).is_ok()
        && let Some(first) = rest.first().filter(|first| !first.is_literal())
        && !text.split('/').next().is_some_and(|start| start.contains(':'))
    {
        let name = if target == Target::Uri { "format_uri" } else { "format_uri_ref" };
        let base =
            if rest.len() == 1 { first.to_token_stream().to_string() } else { "base".into() };
        return Err(first.error(format_args!(
            "an argument has no hole in the template\n\
             help: a base goes first, as in `{name}!({base}, {text:?})`"
        )));
    }
    let slots = analyzed(if base.is_some() { Target::Suffix } else { target })
        .map_err(|message| literal.error(message))?;
    let values = values?;

    let (template, len) = (template(&krate, &slots), text.len());
    let [base_name, result] =
        ["__base", "__result"].map(|name| Ident::new(name, Span::mixed_site()));
    let (function, base_argument) = if base.is_some() {
        (quote!(format_onto), quote!(#base_name,))
    } else {
        (quote!(format), quote!())
    };
    let mut call = arguments.bind(&quote! {
        #krate::__private::#function::<#krate::kind::#form>(
            #base_argument &#template, #len, &[#(#values),*]
        )
    })?;
    if let Some(base) = base {
        call = quote!(match (&(#base),) { (#base_name,) => #call });
    }
    // The `let` drops the temporaries here, so that none is held across a caller's `.await`.
    Ok(quote!({ let #result = #call; #result }))
}

fn missing(literal: &Argument, text: &str, spec: &Spec<'_>) -> Error {
    let help = "add one after the template, or name a variable in the hole";
    literal.error(template_error(text, spec.hole.range.start, "this hole has no argument", help))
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

fn template(krate: &TokenStream, slots: &Slots<Vec<Piece<String>>>) -> TokenStream {
    let list = |pieces: &Vec<Piece<String>>| {
        let pieces = pieces.iter().map(|piece| match piece {
            Piece::Text(text) => quote!(Text(#text)),
            Piece::Value(place) => {
                let place = format_ident!("{}", format!("{place:?}"));
                quote!(Value(#krate::__private::Place::#place))
            }
            Piece::Open => quote!(Open),
            Piece::Close => quote!(Close),
        });
        quote!(&[#(#krate::__private::Piece::#pieces),*])
    };
    let Slots { scheme, user, password, host, port, path, query, fragment } = slots;
    let [scheme, user, password, host, port, query, fragment] =
        [scheme, user, password, host, port, query, fragment].map(|pieces| {
            match pieces.as_ref().map(list) {
                Some(pieces) => quote!(::core::option::Option::Some(#pieces)),
                None => quote!(::core::option::Option::None),
            }
        });
    let path = list(path);
    quote!(#krate::__private::Template {
        scheme: #scheme, user: #user, password: #password, host: #host, port: #port,
        path: #path, query: #query, fragment: #fragment,
    })
}
