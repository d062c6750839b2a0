//! Parses the arguments of `uri!`, `uri_ref!`, `iri!` and `iri_ref!`, and chooses how to expand
//! them. `expansion.rs` prints each of these forms:
//!
//! ```text
//! uri!("https://example.com/")    `Expansion::literal`, which parses the string here and now
//! uri!(concat!(…))                `Expansion::value`, which leaves parsing to the compiler
//! uri!("https://{HOST}/")         `Expansion::value` too
//! uri!(BASE, "users")             `Expansion::appended`
//! uri!("../a", base = BASE)       `Expansion::resolved`, or `literal` if the base is a literal
//! ```

use proc_macro2::{Span, TokenStream};
use quote::{ToTokens, quote};
use syn::{Error, Result};

use crate::expansion::{EXPECTED, Expansion, TextArgument};
use crate::input::{Argument, Input};

/// The options that were given. Each keeps its tokens, so that an error can point at it.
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
                        "expected a constant suffix, `generic`, `normalize` or `base = …`\n\
                         help: to fill in values, use `format_uri!`",
                    ));
                }
            };
            if option.is_some() {
                return Err(argument.error("this option is given twice"));
            }
            *option = Some(value);
        }
        Ok(options)
    }
}

pub(crate) fn expand(input: Input) -> Result<TokenStream> {
    expand_with(&input, "uri").map(|(_, constant)| constant)
}

/// Returns the expanded constant, together with the settings that it was printed with, which `url!`
/// needs too. `name` is the name of the user's macro, for error messages.
pub(crate) fn expand_with<'a>(
    input: &'a Input,
    name: &str,
) -> Result<(Expansion<'a>, TokenStream)> {
    let Some((first, rest)) = input.arguments.split_first() else {
        return Err(Error::new(Span::call_site(), EXPECTED));
    };
    if let Some((option, base)) = first.named()
        && option == "base"
    {
        let base = base.to_token_stream();
        return Err(first.error(format_args!(
            "`base = …` goes after the text\n\
             help: write `{name}!(\"…\", base = {base})` to resolve a link, \
             or `{name}!({base}, \"…\")` to append to the path"
        )));
    }
    let (suffix, options) = match rest {
        [suffix, options @ ..] if is_suffix(suffix) => (Some(suffix), options),
        options => (None, options),
    };
    let options = Options::parse(options)?;
    let first = TextArgument::new(first)?;
    let suffix = suffix.map(TextArgument::new).transpose()?;
    let base = options.base.as_ref().map(TextArgument::new).transpose()?;
    let mut texts = [&first].into_iter().chain(&suffix).chain(&base);
    let expansion = Expansion {
        input,
        generic: options.generic.is_some(),
        is_inline: texts.clone().any(TextArgument::may_be_generic),
    };
    if suffix.is_none() && texts.all(TextArgument::is_plain_literal) {
        let normalize = options.normalize.is_some();
        let value =
            expansion.literal(first.argument, &input.kind, options.base.as_ref(), normalize)?;
        let constant = expansion.constant(&quote!(), &value);
        return Ok((expansion, constant));
    }
    if let Some(option) = &options.normalize {
        return Err(option
            .error("`normalize` needs string literals, with no constant in them and no suffix"));
    }
    let constant = match (&suffix, &base) {
        (Some(_), Some(base)) => {
            return Err(base.argument.error("give either a suffix or `base`, not both"));
        }
        (Some(suffix), None) => expansion.appended(&first, suffix)?,
        (None, Some(base)) => expansion.resolved(base, &first)?,
        (None, None) => expansion.constant(&quote!(), &expansion.value(&first, &input.kind)?),
    };
    Ok((expansion, constant))
}

/// Returns true if the second argument is a suffix to append, and not an option. A lowercase word
/// is never taken as a suffix, since it is an option, a misspelled option or a local variable.
fn is_suffix(argument: &Argument) -> bool {
    let is_option = argument.named().is_some()
        || argument.word().is_some_and(|word| word.starts_with(char::is_lowercase));
    !is_option && (!argument.is_literal() || argument.string().is_some())
}
