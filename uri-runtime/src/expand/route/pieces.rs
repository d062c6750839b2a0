//! The building blocks of a route's template: literals, variables, and the pairs made of them.
//!
//! The template `/a/{b}?c={d}{&e}` starts out as this list of *pieces*:
//!
//! ```text
//! /a/   {b}   ?   c=   {d}   {&e}
//! ```
//!
//! A literal `?`, `&` or `#` is always a piece of its own at first, so the list can be cut there.
//! The pieces from the `?` on then become two [`PairTemplate`]s, `c={d}` and `e={e}`.

use alloc::borrow::Cow;
use alloc::string::String;
use alloc::vec::Vec;

use crate::route::normalize::Normalization;
use crate::templates::syntax::{Element, Operator};
use crate::text::Component;
use crate::text::layout::parts::cut;

#[derive(Clone)]
pub(super) enum RoutePiece {
    /// Literal text, percent-encoded as it appears in a link.
    Literal(String),
    Variable(Variable),
}

#[derive(Clone)]
pub(super) struct Variable {
    /// Its operator and its modifiers.
    pub(super) element: Element,
    /// Its name as it is written in the template.
    pub(super) name: String,
    /// The index of its field in the variant.
    pub(super) field: usize,
}

/// One pair of a query or a fragment, such as `page={page}`, `v=2` or `draft`.
#[derive(Clone, Default)]
pub(super) struct PairTemplate {
    /// The encoded key. This is `None` if the key is empty or has a variable in it, and `value`
    /// then holds the whole pair.
    pub(super) key: Option<String>,
    /// Whether an equals sign follows the key, as it does in `v=2` but not in `draft`.
    pub(super) has_sign: bool,
    pub(super) value: Vec<RoutePiece>,
    /// Whether the pair is written once for each item, as in `{?a*}`. By contrast, `?a={a*}` writes
    /// one pair with commas between the items.
    pub(super) is_repeated: bool,
}

impl RoutePiece {
    pub(super) fn variables(pieces: &[RoutePiece]) -> impl Iterator<Item = &Variable> {
        pieces.iter().filter_map(|piece| match piece {
            RoutePiece::Variable(variable) => Some(variable),
            RoutePiece::Literal(_) => None,
        })
    }

    /// Returns the first byte of a literal, or the delimiter that a variable's expression starts
    /// with, such as the `?` of `{?a}`.
    pub(super) fn first_byte(&self) -> Option<u8> {
        match self {
            RoutePiece::Literal(text) => text.bytes().next(),
            RoutePiece::Variable(variable) => variable.element.operator.opener(),
        }
    }
}

/// Normalizes the escapes in a literal or a name, as is done to a link before it is matched. For
/// example, `%7e` becomes `~`, and `%2f` becomes `%2F`.
pub(super) fn normalized(text: &str) -> Cow<'_, str> {
    Normalization::Exact.of(text, Component::Path)
}

/// Appends a piece. A literal is merged into a literal before it, and an empty one is dropped.
pub(super) fn push(pieces: &mut Vec<RoutePiece>, piece: RoutePiece) {
    match (pieces.last_mut(), piece) {
        (_, RoutePiece::Literal(text)) if text.is_empty() => {}
        (Some(RoutePiece::Literal(last)), RoutePiece::Literal(text)) => last.push_str(&text),
        (_, piece) => pieces.push(piece),
    }
}

/// Returns the same pieces with neighbouring literals merged, and empty ones dropped.
pub(super) fn joined(pieces: impl IntoIterator<Item = RoutePiece>) -> Vec<RoutePiece> {
    let mut all = Vec::new();
    pieces.into_iter().for_each(|piece| push(&mut all, piece));
    all
}

/// Removes and returns the first piece that starts with `first_byte`, and all the pieces after it.
pub(super) fn cut_at(pieces: &mut Vec<RoutePiece>, first_byte: u8) -> Vec<RoutePiece> {
    let start = pieces.iter().position(|piece| piece.first_byte() == Some(first_byte));
    pieces.split_off(start.unwrap_or(pieces.len()))
}

impl PairTemplate {
    /// Returns the variable if it is the whole value of this pair, as in `a={a}` but not in
    /// `a=x{a}`.
    pub(super) fn variable(&self) -> Option<&Variable> {
        match (&self.key, self.value.as_slice()) {
            (Some(_), [RoutePiece::Variable(variable)]) => Some(variable),
            _ => None,
        }
    }

    /// Groups the pieces of a query or a fragment into pairs. The first piece is a `?`, a `#` or an
    /// expression that writes one, and every delimiter must still be a piece of its own. `key`
    /// returns the encoded key for a variable in a `{?…}` or `{&…}` expression.
    pub(super) fn all(
        pieces: Vec<RoutePiece>,
        key: &dyn Fn(&Variable) -> String,
    ) -> Vec<PairTemplate> {
        let mut pairs: Vec<PairTemplate> = Vec::new();
        for piece in pieces {
            match (pairs.last_mut(), piece.first_byte(), piece) {
                (_, Some(b'?' | b'&'), RoutePiece::Variable(variable)) => {
                    pairs.push(PairTemplate::named(variable, key))
                }
                // A literal delimiter starts a new pair, and is itself dropped.
                (None, ..) | (_, Some(b'&'), _) => pairs.push(PairTemplate::default()),
                (Some(last), _, piece) => push(&mut last.value, piece),
            }
        }
        pairs.iter_mut().filter(|pair| pair.key.is_none()).for_each(PairTemplate::take_key);
        pairs
    }

    /// Turns the variable of `{?a}` or `{&a}` into the pair `a={a}`.
    fn named(mut variable: Variable, key: &dyn Fn(&Variable) -> String) -> PairTemplate {
        variable.element.operator = Operator::Simple;
        variable.element.is_first = true;
        PairTemplate {
            key: Some(key(&variable)),
            has_sign: true,
            is_repeated: variable.element.explodes,
            value: [RoutePiece::Variable(variable)].into(),
        }
    }

    /// Moves the key from the start of `value` to `key`, if the whole key is literal text.
    fn take_key(&mut self) {
        let Some(RoutePiece::Literal(first)) = self.value.first().cloned() else { return };
        let (key, value) = cut(&first, '=');
        // In `a{b}=c`, a variable is part of the key.
        let is_whole_key = value.is_some() || self.value.len() == 1;
        if key.is_empty() || !is_whole_key {
            return;
        }
        self.key = Some(key.into());
        self.has_sign = value.is_some();
        self.value[0] = RoutePiece::Literal(value.unwrap_or("").into());
        self.value = joined(core::mem::take(&mut self.value));
    }
}
