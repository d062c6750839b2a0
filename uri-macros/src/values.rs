//! Prints the value of a hole as an entry of the array that the writer takes.

use proc_macro2::{Ident, Span, TokenStream};
use quote::{format_ident, quote, quote_spanned};

use crate::arguments::{Arguments, Borrowed};
use crate::holes::{Amount, Spec};
use crate::input::private_at;

/// The value of a hole.
pub(crate) struct HoleValue {
    pub(crate) borrowed: Borrowed,
    /// The name of its formatting trait.
    style: &'static str,
    /// The literal for `format_args!`, and the width and the precision that it refers to.
    format: String,
    counts: Vec<TokenStream>,
}

impl HoleValue {
    /// `None` if an argument is missing.
    pub(crate) fn new(spec: &Spec<'_>, arguments: &mut Arguments) -> Option<HoleValue> {
        let mut format = ["{0:", spec.flags].concat();
        let mut counts = Vec::new();
        for (prefix, count) in [("", Some(spec.width)), (".", spec.precision)] {
            match count {
                Some(Amount::Written(digits)) => format.extend([prefix, digits]),
                Some(Amount::Argument(name)) => {
                    counts.push(arguments.take(name)?.tokens);
                    format += &format!("{prefix}{}$", counts.len());
                }
                None => {}
            }
        }
        format.extend([spec.style, "}"]);
        let borrowed = arguments.take(spec.value)?;
        Some(HoleValue { borrowed, style: spec.style_trait, format, counts })
    }

    /// Whether the value is asked for its items, if it stands where it may repeat its pair. The
    /// address of an item is not what `{:p}` asks for.
    pub(crate) fn may_have_items(&self) -> bool {
        self.style != "Pointer"
    }

    pub(crate) fn print(&self, krate: &TokenStream, may_repeat: bool) -> TokenStream {
        let HoleValue { borrowed: Borrowed { tokens, span, .. }, style, format, counts } = self;
        let (private, span) = private_at(krate, *span);
        let is_plain = format == "{0:}";
        if !may_repeat {
            // `{:p}` would give the address of our reference. Any other format looks through that,
            // and needs it for a value that has no size.
            let value = if *style == "Pointer" { quote!(*#tokens) } else { quote!(#tokens) };
            if is_plain {
                return quote_spanned!(span=> #private::one::<_>(&#tokens));
            }
            return quote!(#private::one(&&::core::format_args!(#format, #value #(, *#counts)*)));
        }
        let style = format_ident!("{style}");
        // Each `&` is one more impl that method lookup tries. `macro_support/values.rs` has the
        // list.
        let items = quote_spanned!(span=> (&&&&&&&(&&&#private::probe::<#private::style::#style, _>(#tokens)).inner()).items());
        if is_plain {
            return quote_spanned!(span=> #private::each::<_>(&#items));
        }
        let [item, out] =
            ["__item", "__out"].map(|name| Ident::new(name, Span::mixed_site().located_at(span)));
        quote!(#private::styled(#items, |#item, #out| #out.write_fmt(::core::format_args!(#format, #item #(, *#counts)*))).value())
    }
}
