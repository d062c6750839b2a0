//! Reads as much of a struct or an enum as the derive needs. The compiler has checked its syntax.

use proc_macro2::{Delimiter, Ident, Span, TokenStream, TokenTree};
use syn::{Error, Result};

use crate::input::Argument;

pub(crate) struct Item {
    pub(crate) name: Ident,
    /// The arguments of each `#[route(…)]` on the item itself.
    pub(crate) attributes: Vec<Attribute>,
    /// The generic parameters with their bounds, and their names alone.
    pub(crate) parameters: Vec<(TokenStream, TokenStream)>,
    /// The predicates of the `where` clause.
    pub(crate) predicates: Vec<TokenStream>,
    pub(crate) is_enum: bool,
    /// A struct is its own only variant, and has its attributes.
    pub(crate) variants: Vec<Variant>,
}

#[derive(Clone)]
pub(crate) struct Attribute {
    pub(crate) span: Span,
    pub(crate) arguments: Vec<Argument>,
}

pub(crate) struct Variant {
    pub(crate) name: Ident,
    pub(crate) attributes: Vec<Attribute>,
    pub(crate) fields: Vec<Field>,
}

pub(crate) struct Field {
    pub(crate) name: Ident,
    pub(crate) count: Count,
    /// The type of the field, or of its items.
    pub(crate) item: TokenStream,
}

#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Count {
    Required,
    Optional,
    Repeated,
}

type Tokens = [TokenTree];

fn is_sign(tree: &TokenTree, sign: char) -> bool {
    matches!(tree, TokenTree::Punct(found) if found.as_char() == sign)
}

fn is_word(tree: &TokenTree, word: &str) -> bool {
    matches!(tree, TokenTree::Ident(found) if found == word)
}

fn stream(tokens: &Tokens) -> TokenStream {
    tokens.iter().cloned().collect()
}

/// The trees of `tokens`, without the invisible groups that a `macro_rules` puts around a fragment.
fn flatten(tokens: TokenStream) -> Vec<TokenTree> {
    let trees = |tree| match tree {
        TokenTree::Group(group) if group.delimiter() == Delimiter::None => flatten(group.stream()),
        tree => vec![tree],
    };
    tokens.into_iter().flat_map(trees).collect()
}

/// The index of the first `sign` outside angle brackets, or the length.
fn find(tokens: &Tokens, sign: char) -> usize {
    let mut depth = 0_usize;
    for (index, tree) in tokens.iter().enumerate() {
        let is_arrow = index > 0 && is_sign(&tokens[index - 1], '-') && is_sign(tree, '>');
        match tree {
            _ if is_arrow => {}
            _ if depth == 0 && is_sign(tree, sign) => return index,
            _ if is_sign(tree, '<') => depth += 1,
            _ if is_sign(tree, '>') => depth = depth.saturating_sub(1),
            _ => {}
        }
    }
    tokens.len()
}

fn split_commas(mut tokens: &Tokens) -> Vec<&Tokens> {
    let mut parts = Vec::new();
    while !tokens.is_empty() {
        let (part, rest) = tokens.split_at(find(tokens, ','));
        parts.push(part);
        tokens = rest.get(1..).unwrap_or(&[]);
    }
    parts
}

/// Takes the attributes and the visibility off the start of `tokens`, and gives those named `route`.
fn take_attributes(tokens: &mut &Tokens) -> Vec<Attribute> {
    let mut attributes = Vec::new();
    loop {
        *tokens = match *tokens {
            [hash, TokenTree::Group(inside), rest @ ..] if is_sign(hash, '#') => {
                if let [name, arguments @ ..] = &*flatten(inside.stream())
                    && is_word(name, "route")
                {
                    let list = if let [TokenTree::Group(list)] = arguments {
                        flatten(list.stream())
                    } else {
                        Vec::new()
                    };
                    let arguments = split_commas(&list)
                        .into_iter()
                        .map(|it| Argument::new(stream(it)))
                        .collect();
                    attributes.push(Attribute { span: name.span(), arguments });
                }
                rest
            }
            [word, TokenTree::Group(_), rest @ ..] | [word, rest @ ..] if is_word(word, "pub") => {
                rest
            }
            _ => return attributes,
        };
    }
}

fn unexpected(tokens: &Tokens) -> Error {
    Error::new(
        tokens.first().map_or_else(Span::call_site, TokenTree::span),
        "a route is a struct or an enum",
    )
}

pub(crate) fn parse(tokens: TokenStream) -> Result<Item> {
    let mut tokens = &*flatten(tokens);
    let attributes = take_attributes(&mut tokens);
    let [keyword, TokenTree::Ident(name), rest @ ..] = tokens else {
        return Err(unexpected(tokens));
    };
    let (generics, rest) = match rest {
        [open, rest @ ..] if is_sign(open, '<') => rest.split_at(find(rest, '>')),
        _ => (&[][..], rest),
    };
    let clause = rest
        .iter()
        .position(|tree| is_word(tree, "where"))
        .map_or(&[][..], |at| &rest[at + 1..rest.len() - 1]);
    let is_group = |tree: &&TokenTree| matches!(tree, TokenTree::Group(_));
    let body = rest
        .last()
        .filter(is_group)
        .or(rest.iter().take_while(|tree| !is_word(tree, "where")).find(is_group));
    let is_enum = is_word(keyword, "enum");
    let variants = match body {
        Some(TokenTree::Group(body)) if is_enum => {
            split_commas(&flatten(body.stream())).into_iter().map(variant).collect::<Result<_>>()?
        }
        _ if is_word(keyword, "struct") => vec![Variant {
            name: name.clone(),
            attributes: attributes.clone(),
            fields: fields(body)?,
        }],
        _ => return Err(unexpected(tokens)),
    };
    let parameters = split_commas(generics).into_iter().map(parameter).collect();
    let predicates = split_commas(clause).into_iter().map(stream).collect();
    Ok(Item { name: name.clone(), attributes, parameters, predicates, is_enum, variants })
}

/// A generic parameter without its default, and its name.
fn parameter(mut tokens: &Tokens) -> (TokenStream, TokenStream) {
    take_attributes(&mut tokens);
    let declared = &tokens[..find(tokens, '=')];
    let name = &declared[usize::from(is_word(&declared[0], "const"))..find(declared, ':')];
    (stream(declared), stream(name))
}

fn variant(mut tokens: &Tokens) -> Result<Variant> {
    let attributes = take_attributes(&mut tokens);
    let [TokenTree::Ident(name), rest @ ..] = tokens else { return Err(unexpected(tokens)) };
    Ok(Variant { name: name.clone(), attributes, fields: fields(rest.first())? })
}

fn fields(body: Option<&TokenTree>) -> Result<Vec<Field>> {
    match body {
        Some(TokenTree::Group(body)) if body.delimiter() == Delimiter::Brace => {
            split_commas(&flatten(body.stream())).into_iter().map(field).collect()
        }
        Some(TokenTree::Group(body)) if !body.stream().is_empty() => Err(Error::new(
            body.span(),
            "the fields of a route need the names of its variables\nhelp: write `{ id: u32 }` for `(u32)`",
        )),
        _ => Ok(Vec::new()),
    }
}

fn field(mut tokens: &Tokens) -> Result<Field> {
    if let Some(attribute) = take_attributes(&mut tokens).first() {
        return Err(Error::new(
            attribute.span,
            "`#[route]` goes on a struct or a variant, and not on a field",
        ));
    }
    let [TokenTree::Ident(name), _colon, written @ ..] = tokens else {
        return Err(unexpected(tokens));
    };
    let open = written.iter().position(|tree| is_sign(tree, '<')).filter(|&open| open > 0);
    let (count, item) = match open {
        Some(open) if is_word(&written[open - 1], "Option") => {
            (Count::Optional, &written[open + 1..written.len() - 1])
        }
        Some(open) if is_word(&written[open - 1], "Vec") => {
            (Count::Repeated, &written[open + 1..written.len() - 1])
        }
        _ => (Count::Required, written),
    };
    Ok(Field { name: name.clone(), count, item: stream(item) })
}
