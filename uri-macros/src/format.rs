//! Expands `format_uri!`, `write_uri!` and their `_ref` forms.
//!
//! This file sorts the arguments into a buffer, a base, a format string and values. If they are in
//! the wrong order, as in `format_uri!("users", base)`, it reports how to fix that. uri-runtime
//! checks the format string and makes its *plan*, a list of steps that write the URI, packed into a
//! string.
//!
//! The expansion is then one call, roughly `format_uri(PLAN, &(), &[one(&&id), each(&tags)])`. The
//! array holds the values, which `values.rs` prints. The second argument is `&()` unless the call
//! has a base, or a value in the host or the port (see `Call::extra`).

use proc_macro2::{Ident, Span, TokenStream};
use quote::{ToTokens, quote, quote_spanned};
use syn::{Error, Result};
use uri_runtime::__private::{Analysis, Hole, Target, analyze, with_fix};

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

/// Splits the arguments into the base if there is one, the format string, and the values.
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

/// The arguments of a call, sorted by their role.
struct Call<'a> {
    krate: &'a TokenStream,
    buffer: Option<&'a Argument>,
    base: Option<&'a Argument>,
    literal: &'a Argument,
    /// The text of `literal`.
    text: String,
    /// What follows the format string.
    rest: &'a [Argument],
    /// Whether the macro returns a URI or a reference. This is never `Target::Suffix`.
    target: Target,
}

fn expand(input: &Input, buffer: Option<&Argument>) -> Result<TokenStream> {
    let (base, literal, rest) = split(&input.arguments)?;
    let text = literal.string().unwrap_or_default();
    let target = if input.kind == "Uri" { Target::Uri } else { Target::Reference };
    let call = Call { krate: &input.krate, buffer, base, literal, text, rest, target };

    let specs = holes::find(&call.text).map_err(|message| literal.error(message))?;
    let mut arguments = Arguments::new(rest, literal.span())?;
    let value = |spec| {
        HoleValue::new(spec, &mut arguments).ok_or_else(|| missing(literal, &call.text, spec))
    };
    // If a hole has no argument, we keep that error in `values` until the end of this function, so
    // that a mistake in the format string itself is reported first.
    let values: Result<Vec<_>> = specs.iter().map(value).collect();
    let mut holes = Vec::new();
    for (index, spec) in specs.iter().enumerate() {
        let name = values.as_ref().map(|values| values[index].borrowed.name.clone());
        let range = spec.range.clone();
        holes.push(Hole { range, name: name.unwrap_or_default(), is_path: spec.is_path });
    }
    if base.is_none() && values.is_ok() {
        call.check_for_lost_base(&holes, arguments.has_unused_positional())?;
    }
    let text_is = if base.is_some() { Target::Suffix } else { target };
    let analysis =
        analyze(&call.text, &holes, text_is, IDNA).map_err(|message| literal.error(message))?;
    call.print(&analysis, &values?, arguments)
}

impl Call<'_> {
    /// Explains a call that seems to have no base because the base is in the wrong place, as in
    /// `format_uri!("users", base)`.
    fn check_for_lost_base(&self, holes: &[Hole], has_unused_argument: bool) -> Result<()> {
        let Call { buffer, literal, text, rest, target, .. } = self;
        let is_suffix = || {
            let has_scheme = text.split('/').next().is_some_and(|start| start.contains(':'));
            !has_scheme && analyze(text, holes, Target::Suffix, IDNA).is_ok()
        };
        if let Some(first) = rest.first().filter(|_| has_unused_argument) {
            if !first.is_literal() && is_suffix() {
                return Err(base_last(first, rest.len() == 1, buffer.is_some(), *target, text));
            }
            if holes.is_empty() && first.string().is_some() {
                return Err(literal.error(format_args!("a literal here is the format string, and not a base\nhelp: write both texts as one, or the base as `uri!({text:?})`")));
            }
        }
        // In `write_uri!(base, "a")`, the base is in the position of the buffer.
        if let Some(buffer) = buffer.filter(|buffer| !buffer.starts_with('&'))
            && *target == Target::Uri
            && is_suffix()
        {
            let help =
                "help: a text without a scheme needs both: `write_uri!(&mut buffer, base, \"…\")`";
            return Err(buffer.error(format_args!("the buffer or the base is missing\n{help}")));
        }
        Ok(())
    }

    /// Prints one call of the writer, within the bindings of the buffer, the base and the values.
    fn print(
        &self,
        analysis: &Analysis,
        values: &[HoleValue],
        arguments: Arguments,
    ) -> Result<TokenStream> {
        let Call { krate, buffer, base, .. } = *self;
        let [buffer_name, base_name, result] =
            ["__buffer", "__base", "__result"].map(|name| Ident::new(name, Span::mixed_site()));
        let private = quote!(#krate::__private);
        let form = match self.target {
            Target::Uri => quote!(#krate::kind::Absolute),
            _ => quote!(#krate::kind::Reference),
        };
        let may_repeat =
            |hole: usize| analysis.repeated.contains(&hole) && values[hole].may_have_items();

        // A trait is imported only where it is used, since a crate may forbid unused imports.
        let mut imports = TokenStream::new();
        if (0..values.len()).any(may_repeat) {
            imports.extend(quote!(use #private::{Items as _, Unwrapped as _};));
        }
        if base.is_some() {
            imports.extend(quote!(use #private::ToBase as _;));
        }

        let extra = self.extra(analysis, values, &base_name, &form);
        let plan = &analysis.plan;
        let print = |(hole, value): (usize, &HoleValue)| value.print(krate, may_repeat(hole));
        let values = values.iter().enumerate().map(print);
        let write = match buffer {
            Some(_) => {
                quote!(#private::write_uri::<#form, _>(#buffer_name, #plan, &#extra, &[#(#values),*]))
            }
            None => {
                quote!(#private::format_uri::<#form, _>(#private::format_uri_is_not_const_so_use_the_uri_macro_with_a_base_and_a_suffix(#plan), &#extra, &[#(#values),*]))
            }
        };

        let mut call = arguments.bind(&imports, &write)?;
        if let Some(base) = base {
            call = quote!({ let #result = match &(#base) { #base_name => #call }; #result });
        }
        if let Some(buffer) = buffer {
            let buffer = quote!(::core::convert::identity::<&mut [::core::primitive::u8]>(#buffer));
            call = quote!(match #buffer { #buffer_name => #call });
        }
        Ok(call)
    }

    /// Prints the argument that follows the plan in the call of the writer. It is an `AfterBase` if
    /// the call has a base, an `Authority` if it has a value in the host or the port, and otherwise
    /// `()`.
    ///
    /// The writer reaches the code for a base, a host or a port only through this argument. So a
    /// program whose calls all pass `()` does not link that code.
    fn extra(
        &self,
        analysis: &Analysis,
        values: &[HoleValue],
        base_name: &Ident,
        form: &TokenStream,
    ) -> TokenStream {
        if let Some(base) = self.base {
            let (private, span) = private_at(self.krate, base.span());
            return quote_spanned!(span=> #private::after_base::<#form, _>(&(&&&&&#private::probe::<#form, _>(#base_name)).to_base()));
        }
        let krate = self.krate;
        let authority = quote!(#krate::__private::Authority);
        match analysis.host.map(|hole| &values[hole].borrowed.tokens) {
            // IDNA needs a heap, and `write_uri!` must work without one.
            Some(host) if self.buffer.is_none() => quote!(#authority::unicode(#host)),
            Some(host) => quote!(#authority::ascii(#host)),
            None if analysis.has_hole_in_server => quote!(#authority::ascii(&())),
            None => quote!(()),
        }
    }
}

/// The error for `format_uri!("users", base)`.
fn base_last(first: &Argument, is_alone: bool, writes: bool, target: Target, text: &str) -> Error {
    let (verb, start) = if writes { ("write", "buffer, ") } else { ("format", "") };
    let name = if target == Target::Uri { "uri" } else { "uri_ref" };
    let base = if is_alone { first.to_token_stream().to_string() } else { "base".into() };
    first.error(format_args!("an argument has no placeholder in the format string\nhelp: a base goes first, as in `{verb}_{name}!({start}{base}, {text:?})`"))
}

fn missing(literal: &Argument, text: &str, spec: &Spec<'_>) -> Error {
    let help = "add one after the format string, or name a variable in the placeholder";
    literal.error(with_fix(text, spec.range.start, "this placeholder has no argument", help))
}

/// An expansion must stay small, since the compiler checks and optimizes it again for each call.
#[test]
fn an_expansion_has_at_most_65_tokens_and_26_for_each_hole_or_72_for_a_query_value() {
    fn count(tokens: TokenStream) -> usize {
        let inside = |tree| {
            if let proc_macro2::TokenTree::Group(group) = tree { count(group.stream()) } else { 0 }
        };
        tokens.into_iter().map(|tree| 1 + inside(tree)).sum()
    }
    let tokens = |text: String| {
        let arguments = vec![Argument::new(text.to_token_stream())];
        let kind = Ident::new("Uri", Span::call_site());
        count(format(Input { krate: quote!(krate), kind, arguments }).unwrap())
    };
    for holes in [0, 1, 2, 20] {
        let repeat = |form: &str| {
            (0..holes).map(|hole| form.replace('_', &format!("v{hole}"))).collect::<String>()
        };
        assert!(tokens(format!("https://example.com{}", repeat("/a/{_}.json"))) <= 65 + 26 * holes);
        assert!(tokens(format!("https://example.com/?a{}", repeat("&_={_}"))) <= 65 + 72 * holes);
    }
}
