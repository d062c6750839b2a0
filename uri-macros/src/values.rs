//! Prints the value of a placeholder as an entry of the array that the expansion passes to
//! uri-runtime's writer, which builds the URI at run time.
//!
//! A plain `{id}` becomes `one(&&id)`. It takes two references because a `str` cannot become a
//! `&dyn Display`, while a `&str` can. With a format, `{id:03}` becomes a `format_args!` inside
//! that call. A placeholder that is the whole value of a query pair, as in `?tag={tags}`, goes
//! through `each` instead, since it may be an `Option` or a list.

use proc_macro2::{Ident, Span, TokenStream};
use quote::{format_ident, quote, quote_spanned};

use crate::arguments::{Arguments, Borrowed};
use crate::holes::{Amount, Spec};
use crate::input::private_at;

/// The value of a hole.
pub(crate) struct HoleValue {
    pub(crate) borrowed: Borrowed,
    /// The name of its formatting trait, such as `LowerHex` for `{:x}`.
    style: &'static str,
    /// The literal for `format_args!`, such as `{0:1$x}`.
    format: String,
    /// The arguments for the width and the precision that `format` refers to.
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

    /// Whether this may be treated as a collection when it is a whole query value. With `{:p}` it
    /// may not, since that asks for the address of the value, and not for those of its items.
    pub(crate) fn may_have_items(&self) -> bool {
        self.style != "Pointer"
    }

    pub(crate) fn print(&self, krate: &TokenStream, may_repeat: bool) -> TokenStream {
        let HoleValue { borrowed: Borrowed { tokens, span, .. }, style, format, counts } = self;
        let (private, span) = private_at(krate, *span);
        let is_plain = format == "{0:}";
        if !may_repeat {
            // `tokens` is a reference to the user's value. `{:p}` would print the address in that
            // reference, so it is removed. Every other format looks through a reference, and needs
            // it for an unsized value such as a `str`.
            let value = if *style == "Pointer" { quote!(*#tokens) } else { quote!(#tokens) };
            if is_plain {
                return quote_spanned!(span=> #private::one::<_>(&#tokens));
            }
            return quote!(#private::one(&&::core::format_args!(#format, #value #(, *#counts)*)));
        }
        let style = format_ident!("{style}");
        // A macro cannot see whether the value is an `Option`, a collection or a single item, so
        // method lookup decides. It tries the impl for the receiver with all its `&`, and removes
        // one `&` each time that an impl does not apply. `macro_support/values.rs` in uri-runtime
        // lists the impls in that order.
        let items = quote_spanned!(span=> (&&&&&&&(&&&#private::probe::<#private::style::#style, _>(#tokens)).inner()).items());
        if is_plain {
            return quote_spanned!(span=> #private::each::<_>(&#items));
        }
        let [item, out] =
            ["__item", "__out"].map(|name| Ident::new(name, Span::mixed_site().located_at(span)));
        quote!(#private::styled(#items, |#item, #out| #out.write_fmt(::core::format_args!(#format, #item #(, *#counts)*))).value())
    }
}
