//! Prints the steps of a format string as calls of the writer.

use proc_macro2::{Ident, Span, TokenStream};
use quote::{format_ident, quote, quote_spanned};
use uri_runtime::__private::Step;

use crate::arguments::Arguments;
use crate::holes::{Count, Spec};

/// The value of a hole.
pub(crate) struct Value {
    /// A reference to it.
    binding: Ident,
    /// Where it is written, for an error.
    span: Span,
    /// The name of its formatting trait.
    style: Ident,
    /// The literal for `format_args!`, and the width and the precision that it refers to.
    format: String,
    counts: Vec<Ident>,
}

impl Value {
    /// `None` if an argument is missing.
    pub(crate) fn new(spec: &Spec<'_>, arguments: &mut Arguments) -> Option<Value> {
        let (mut format, mut counts) = (format!("{{0:{}", spec.flags), Vec::new());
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
        // `one` applies the trait, but `x?` also sets a flag.
        format.extend([if spec.style.ends_with('?') { spec.style } else { "" }, "}"]);
        let style = format_ident!("{}", spec.style_trait);
        let binding = arguments.take(spec.value)?;
        Some(Value { span: arguments.span_of(&binding), binding, style, format, counts })
    }
}

/// The name of a variant that has no fields.
pub(crate) fn variant(value: &impl std::fmt::Debug) -> Ident {
    format_ident!("{}", format!("{value:?}"))
}

pub(crate) struct Printer<'a> {
    pub(crate) krate: &'a TokenStream,
    pub(crate) writer: &'a Ident,
    pub(crate) base: &'a Ident,
    /// The values of the holes that are still to come.
    pub(crate) values: std::vec::IntoIter<Value>,
}

impl Printer<'_> {
    pub(crate) fn print(&mut self, steps: &[Step]) -> TokenStream {
        steps.iter().map(|step| self.statement(step)).collect()
    }

    /// What the type of the next value may tell, which holds only for a hole without a format.
    fn known(&self) -> TokenStream {
        let krate = self.krate;
        match self.values.as_slice().first() {
            Some(Value { binding, style, format, .. })
                if style == "Display" && format == "{0:}" =>
            {
                quote!(#krate::__private::Known::of(#binding))
            }
            _ => quote!(#krate::__private::Known::Other),
        }
    }

    /// The `format_args!` of the next hole.
    fn arguments(&mut self) -> TokenStream {
        let krate = self.krate;
        let Some(Value { binding, span, style, format, counts }) = self.values.next() else {
            return quote!();
        };
        // The compiler blames the receiver, so that gets the place of the value.
        let (name, probe) = (Ident::new("__probe", span), quote!(#krate::__private::probe));
        let one = quote_spanned!(span=> #name.one());
        let one =
            quote!(match #probe::<#krate::__private::style::#style, _>(#binding) { #name => #one });
        quote!(::core::format_args!(#format, #one #(, *#counts)*))
    }

    fn statement(&mut self, step: &Step) -> TokenStream {
        let Printer { krate, writer, base, .. } = *self;
        let known = self.known();
        let mut with_value = |method: TokenStream, start: TokenStream| {
            let arguments = self.arguments();
            quote!(#method(#start #arguments))
        };
        let call = match step {
            Step::Text(text) => quote!(text(#text)),
            Step::End(component) => {
                let component = variant(component);
                quote!(end(#krate::Component::#component))
            }
            Step::Pair => quote!(pair()),
            Step::Each(steps) => return self.each(steps),
            Step::EmptyQuery => quote!(empty_query()),
            Step::Value(component, place) => {
                let (component, place) = (variant(component), variant(place));
                with_value(
                    quote!(value),
                    quote!(#krate::Component::#component, #krate::__private::Place::#place, #known,),
                )
            }
            Step::SegmentsAfterBase => with_value(quote!(segments_after_base), quote!()),
            Step::Host => with_value(quote!(host), quote!()),
            Step::Server => return self.server(),
            Step::Label => with_value(quote!(label), quote!()),
            Step::Port => with_value(quote!(port), quote!()),
            Step::Open => quote!(open()),
            Step::CloseSegment => quote!(close_segment()),
            Step::CloseSegments => quote!(close_segments()),
            Step::CloseHost => quote!(close_host()),
            Step::RefusePort => quote!(refuse_port()),
            Step::RefuseHash => quote!(refuse_hash(#base)),
            Step::BasePath(Some(start)) => {
                quote!(base_path(#base, ::core::option::Option::Some(#start)))
            }
            Step::BasePath(None) => quote!(base_path(#base, ::core::option::Option::None)),
            Step::BaseQuery => quote!(base_query(#base)),
            Step::BaseFragment => quote!(base_fragment(#base)),
        };
        quote!(#writer.#call;)
    }

    /// A pair for each item of its value, which is the last hole of `steps`.
    fn each(&mut self, steps: &[Step]) -> TokenStream {
        let in_key = steps.iter().filter(|step| matches!(step, Step::Value(..))).count() - 1;
        let (krate, value) = (self.krate, &mut self.values.as_mut_slice()[in_key]);
        // The address of an item is not what `{:p}` asks for.
        if value.style == "Pointer" {
            return self.print(steps);
        }
        let item = Ident::new("__item", Span::mixed_site().located_at(value.binding.span()));
        let (whole, style) =
            (std::mem::replace(&mut value.binding, item.clone()), value.style.clone());
        let pair = self.print(steps);
        quote!({
            use #krate::__private::Items as _;
            let #item = (&&&&&&&#krate::__private::probe::<#krate::__private::style::#style, _>(#whole)).items();
            for #item in ::core::iter::IntoIterator::into_iter(#item) {
                let #item = &#item;
                #pair
            }
        })
    }

    /// A hole that is the host and, if its value is a socket address, the port too.
    fn server(&mut self) -> TokenStream {
        let Printer { krate, writer, .. } = *self;
        let binding = self.values.as_slice().first().map(|value| value.binding.clone());
        let (arguments, name) = (self.arguments(), Ident::new("__text", Span::mixed_site()));
        quote!(match #arguments {
            #name if #krate::__private::is_socket_address(#binding) => #writer.socket_address(#name),
            #name => {
                #writer.host(#name);
                #writer.end(#krate::Component::Host);
            }
        };)
    }
}
