//! Prints the constant that `uri!` or one of its siblings expands to.
//!
//! A string literal is parsed inside the macro, so the expansion only has to put the text together
//! with its table of offsets. With the paths shortened:
//!
//! ```text
//! uri!("https://example.com/a")
//!
//! {
//!     const __CONST_URI: Uri<'static> = from_table("https://example.com/a", [/* offsets */]);
//!     __CONST_URI
//! }
//! ```
//!
//! A macro cannot see the value of anything else, such as `BASE` or `concat!(…)`. For those, the
//! expansion calls `const fn`s of uri-runtime, and the compiler runs the parser when it evaluates
//! the constant. For `uri!(BASE)`, the call of `from_table` above is replaced by
//! `constant(const { &(BASE) }).view(false)`. The `false` says that the user did not write
//! `uri!(BASE, generic)`. That option turns off the checks for likely mistakes, and has nothing to
//! do with generic parameters.
//!
//! If an argument may depend on `Self` or a generic parameter, there can be no `const` item, so the
//! expansion uses inline `const` blocks instead. `generics.rs` decides that.

use proc_macro2::{Ident, Span, TokenStream};
use quote::{quote, quote_spanned};
use syn::Result;
use uri_runtime::__private::{
    GROWTH, Grammar, LiteralError, LiteralSuffix, Request, evaluate, suffix,
};

use crate::generics::may_be_generic;
use crate::idna::IDNA;
use crate::input::{Argument, Input};
use crate::pieces::Pieces;

pub(crate) const EXPECTED: &str = "expected a string, such as \"https://example.com/\"";

/// A text that is built at compile time needs an array, and the length of an array cannot depend on
/// a generic parameter. If the text does depend on one, the expansion tries each of these lengths
/// and then [`LONGEST_ARRAY`], and takes the first that is long enough. Only that array ends up in
/// the program.
pub(crate) const SHORT_ARRAYS: [usize; 3] = [64, 256, 2048];
pub(crate) const LONGEST_ARRAY: usize = 64 << 10;

/// One call of `uri!` or one of its siblings.
pub(crate) struct Expansion<'a> {
    pub(crate) input: &'a Input,
    /// Whether the option `generic` was given, which turns off the checks for likely mistakes. It
    /// has nothing to do with generic parameters.
    pub(crate) generic: bool,
    /// Whether to print inline `const` blocks instead of `const` items. Items are better, since
    /// `cargo check` evaluates them, but they cannot refer to `Self` or a generic parameter.
    pub(crate) is_inline: bool,
}

/// An argument that gives text: the first argument, a suffix or a base.
pub(crate) struct TextArgument<'a> {
    pub(crate) argument: &'a Argument,
    /// Its pieces, if it is a literal with a constant in it, such as `"https://{HOST}/"`.
    pieces: Option<Pieces>,
}

impl<'a> TextArgument<'a> {
    pub(crate) fn new(argument: &'a Argument) -> Result<TextArgument<'a>> {
        Ok(TextArgument { argument, pieces: Pieces::of(argument)? })
    }

    /// Returns true for a literal without constants in it, whose whole text the macro can see.
    pub(crate) fn is_plain_literal(&self) -> bool {
        self.argument.is_literal() && self.pieces.is_none()
    }

    /// Returns true if the text may depend on `Self` or a generic parameter.
    pub(crate) fn may_be_generic(&self) -> bool {
        match &self.pieces {
            Some(pieces) => pieces.constants().any(may_be_generic),
            None => !self.argument.is_literal() && may_be_generic(self.argument),
        }
    }
}

/// A value that the rest of an expansion refers to.
struct ItemValue {
    /// The `const` item that holds the value. It is empty if the value is written inline.
    item: TokenStream,
    /// The expression that stands for the value.
    usage: TokenStream,
}

/// The code with which the compiler builds a new text from a base.
struct Recipe {
    /// An upper bound on the length of the text.
    room: TokenStream,
    /// The call of the constructor of `Composed` that writes the text.
    fill: TokenStream,
}

impl Expansion<'_> {
    fn is_unicode(&self) -> bool {
        self.input.kind == "Iri" || self.input.kind == "IriRef"
    }

    /// Prints the whole expansion, which is a block with `items` and then `value` as a constant.
    pub(crate) fn constant(&self, items: &TokenStream, value: &TokenStream) -> TokenStream {
        let Input { krate, kind, .. } = self.input;
        let ItemValue { item, usage } =
            self.name("__CONST_URI", &quote!(#krate::#kind<'static>), value);
        quote!({ #items #item #usage })
    }

    /// Puts `value`, whose type is `kind`, into a `const` item called `name`, or into an inline
    /// `const` block if there can be no item.
    fn name(&self, name: &str, kind: &TokenStream, value: &TokenStream) -> ItemValue {
        if self.is_inline {
            let usage = quote!((const { ::core::convert::identity::<#kind>(#value) }));
            return ItemValue { item: quote!(), usage };
        }
        let name = Ident::new(name, Span::call_site());
        // Evaluating a very long constant trips the lint `long_running_const_eval`, so we print an
        // `#[allow]` for it. But that attribute is an error in a crate that has `#![forbid]` for
        // this lint.
        //
        // A call whose first argument is a literal must compile in such a crate too, so it gets no
        // attribute. It does not need one. The lint counts the function calls and loop iterations
        // of the evaluation, and `text/chars/bulk.rs` in uri-runtime keeps that count low.
        let is_expression = !self.input.arguments.first().is_some_and(Argument::is_literal);
        let attribute = is_expression.then(|| quote!(#[allow(long_running_const_eval)]));
        ItemValue { item: quote!(#attribute const #name: #kind = #value;), usage: quote!(#name) }
    }

    /// Prints a constant expression that gives `text` as the URI type `kind`. A plain literal is
    /// parsed now. A macro cannot see the value of `concat!`, `env!` or a constant, so for those
    /// the expression makes the compiler run the parser.
    pub(crate) fn value(&self, text: &TextArgument<'_>, kind: &Ident) -> Result<TokenStream> {
        let argument = text.argument;
        if text.is_plain_literal() {
            return self.literal(argument, kind, None, false);
        }
        let constant = self.wrapped(text)?;
        let generic = self.generic;
        Ok(quote_spanned!(argument.span()=> #constant.view(#generic)))
    }

    /// Prints `text` wrapped in uri-runtime's `Constant`, which has the methods `text` and `view`
    /// whether it holds a string, a URI or a `Url`.
    fn wrapped(&self, text: &TextArgument<'_>) -> Result<TokenStream> {
        if let Some(pieces) = &text.pieces {
            return Ok(self.joined(pieces));
        }
        let argument = text.argument;
        reject_unsuitable_macro(argument)?;
        let Some((name, replaced)) = argument.split_variable("__found") else {
            return Ok(self.call_of_constant(argument, argument.span()));
        };
        if name == "self" {
            return Err(argument.error(
                "this macro needs a constant, and `self` is known only at run time\n\
                 help: use `format_uri!(base, \"…\")`, which takes any base",
            ));
        }
        Ok(self.unless_local_variable(name, &self.call_of_constant(&replaced, argument.span())))
    }

    fn call_of_constant(&self, value: &Argument, span: Span) -> TokenStream {
        let krate = &self.input.krate;
        quote_spanned!(span=> #krate::__private::constant(const { &(#value) }))
    }

    /// Wraps `value` in code that gives a helpful error if `name` is a local variable.
    ///
    /// In `uri!(base, "a")`, `base` may be a constant with a lowercase name, but is more likely a
    /// local variable. The compiler would then only say that it is not a constant, and we want to
    /// say "use `format_uri!`". A macro cannot ask what a name refers to, so the expansion makes
    /// name resolution choose. `value` is the user's argument with `__found` in place of `base`:
    ///
    /// ```text
    /// use run_time_value as __found;      // 1
    /// {
    ///     mod base {}                     // 2
    ///     use base as __found;            // 3
    ///     value
    /// }
    /// ```
    ///
    /// This relies on Rust having separate namespaces for modules and for values. A `use` imports a
    /// name from every namespace in which it exists, and fails only if it exists in none. Also, a
    /// `use` never imports a local variable.
    ///
    /// - If `base` is a constant, line 3 imports both the module and the constant. The constant
    ///   shadows the import of line 1, so `__found` is the user's constant, and all is well.
    /// - If `base` is a local variable, line 3 imports only the module. The module is there just
    ///   for this case, so that the import does not fail. As a value, `__found` is then still the
    ///   function of line 1. That function has a bound that never holds, and the message of that
    ///   bound is our error.
    fn unless_local_variable(&self, mut name: Ident, value: &TokenStream) -> TokenStream {
        let krate = &self.input.krate;
        name.set_span(Span::mixed_site().located_at(name.span()));
        let found = Ident::new("__found", name.span());
        quote!(({
            use #krate::__private::run_time_value as #found;
            {
                mod #name {}
                use #name as #found;
                // This statement only affects the order of errors. It names `__found` next to a
                // function call that does nothing, which makes the compiler report the failed
                // bound, and so our message, before any other error.
                let _ = (const { &#found }, ::core::convert::identity(()));
                #value
            }
        }))
    }

    /// Prints the code that joins the pieces of a literal such as `"https://{HOST}/"`. The result
    /// has the same methods as a `Constant`.
    fn joined(&self, pieces: &Pieces) -> TokenStream {
        let krate = &self.input.krate;
        let private = quote!(#krate::__private);
        let array = pieces.print(krate);
        if !self.is_inline || !pieces.constants().any(may_be_generic) {
            return quote!(({
                const __CONST_URI_PIECES: &[#private::Piece] = &#array;
                const __CONST_URI_LEN: ::core::primitive::usize = #private::joined_len(__CONST_URI_PIECES);
                #private::text_of(&const { #private::joined::<__CONST_URI_LEN>(__CONST_URI_PIECES) }, __CONST_URI_LEN, __CONST_URI_PIECES)
            }));
        }
        // The length of the text depends on a generic parameter, so try arrays of fixed lengths.
        let pieces = quote!(&#array);
        let len = quote!(#private::joined_len(#pieces));
        let text = |room: usize| quote!(#private::text_of(&const { #private::joined::<#room>(#pieces) }, #len, &const { #array }));
        let short = SHORT_ARRAYS.map(text);
        let longest = text(LONGEST_ARRAY);
        let rooms = SHORT_ARRAYS;
        quote!((#(if #len <= #rooms { #short } else)* { #longest }))
    }

    /// Parses a plain literal, resolves it against `base` if there is one, and prints the finished
    /// text and offsets.
    pub(crate) fn literal(
        &self,
        literal: &Argument,
        kind: &Ident,
        base: Option<&Argument>,
        normalize: bool,
    ) -> Result<TokenStream> {
        let string =
            |argument: &Argument| argument.string().ok_or_else(|| argument.error(EXPECTED));
        let text = string(literal)?;
        let base_text = base.map(string).transpose()?;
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
        let (text, offsets) = evaluate(&request).map_err(|error| match error {
            LiteralError::Text(message) => literal.error(message),
            LiteralError::Base(message) => base.unwrap_or(literal).error(message),
        })?;
        let krate = &self.input.krate;
        Ok(quote!(#krate::__private::from_table(#text, [#(#offsets),*])))
    }

    /// Expands `uri!(BASE, suffix)`. A plain literal suffix is checked now, and any other by the
    /// compiler.
    pub(crate) fn appended(
        &self,
        base: &TextArgument<'_>,
        text: &TextArgument<'_>,
    ) -> Result<TokenStream> {
        let krate = &self.input.krate;
        let unicode = self.is_unicode();
        let argument = text.argument;
        let has_constants = text.pieces.is_some();
        let ItemValue { item, usage: suffix } = match argument.string().filter(|_| !has_constants) {
            Some(text) => {
                let LiteralSuffix { text, path_start, path_end, query_end } =
                    suffix(&text, unicode, IDNA).map_err(|message| argument.error(message))?;
                let usage = quote!((#krate::__private::Suffix {
                    text: #text, path_start: #path_start, path_end: #path_end, query_end: #query_end,
                }));
                ItemValue { item: quote!(), usage }
            }
            None => {
                let constant = self.wrapped(text)?;
                let value = quote_spanned!(argument.span()=> #krate::__private::Suffix::of(#constant.text(), #unicode));
                self.name("__CONST_URI_SUFFIX", &quote!(#krate::__private::Suffix<'static>), &value)
            }
        };
        self.composed(base, &item, |base| Recipe {
            room: quote!(#suffix.room(#base)),
            fill: quote!(appended(#base, #suffix)),
        })
    }

    /// Expands `uri!(reference, base = BASE)`, where at least one of the two is not a plain
    /// literal.
    pub(crate) fn resolved(
        &self,
        base: &TextArgument<'_>,
        reference: &TextArgument<'_>,
    ) -> Result<TokenStream> {
        let krate = &self.input.krate;
        let kind =
            Ident::new(if self.is_unicode() { "IriRef" } else { "UriRef" }, Span::call_site());
        let value = self.value(reference, &kind)?;
        let ItemValue { item, usage: reference } =
            self.name("__CONST_URI_REFERENCE", &quote!(#krate::#kind<'static>), &value);
        self.composed(base, &item, |base| Recipe {
            room: quote!(#base.as_str().len() + #reference.as_str().len() + #GROWTH),
            fill: quote!(resolved(#base, #reference)),
        })
    }

    /// Prints a constant whose text the compiler builds from `base`. Without a heap, that takes
    /// three steps: find a bound on the length, let a `const fn` fill an array of that length, and
    /// make a URI that borrows from the array. `recipe` is given an expression for the base, and
    /// returns the code for the first two steps.
    fn composed(
        &self,
        base: &TextArgument<'_>,
        items: &TokenStream,
        recipe: impl Fn(&TokenStream) -> Recipe,
    ) -> Result<TokenStream> {
        let Input { krate, kind, .. } = self.input;
        let generic = self.generic;
        let value = self.value(base, kind)?;
        let ItemValue { item: base_item, usage: base } =
            self.name("__CONST_URI_BASE", &quote!(#krate::#kind<'static>), &value);
        let Recipe { room, fill } = recipe(&base);
        let composed = quote!(#krate::__private::Composed);
        let value = if self.is_inline {
            let array = |len: usize| quote!((&const { #composed::<#len>::#fill }));
            let short = SHORT_ARRAYS.map(array);
            let longest = array(LONGEST_ARRAY);
            quote!(#(if #short.has_room() { #short.view(#base, #generic) } else)* { #longest.view(#base, #generic) })
        } else {
            quote!(#composed::view(&#composed::<{ #room }>::#fill, #base, #generic))
        };
        Ok(self.constant(&quote!(#items #base_item), &value))
    }
}

/// Rejects `option_env!` and `format!`. Neither gives a constant `&str`, and the compiler's own
/// error would not say what to write instead.
fn reject_unsuitable_macro(argument: &Argument) -> Result<()> {
    if let Some(name) = argument.call_of("option_env") {
        return Err(argument.error(format_args!(
            "`option_env!` gives an `Option`, which needs a default\n\
             help: write `match option_env!({name}) {{ Some(text) => text, None => \"…\" }}`, \
             or use `env!`"
        )));
    }
    if argument.call_of("format").is_some() {
        return Err(argument.error(
            "`format!` runs at run time, and does not encode its values\n\
             help: use `format_uri!` in place of both macros",
        ));
    }
    Ok(())
}
