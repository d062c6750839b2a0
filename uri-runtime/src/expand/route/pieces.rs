//! The literals and the variables of a route's template, and the pairs that they make.

use alloc::borrow::Cow;
use alloc::string::String;
use alloc::vec::Vec;

use crate::route::normalize::Normalization;
use crate::templates::syntax::{Element, Operator};
use crate::text::Component;
use crate::text::layout::parts::cut;

#[derive(Clone)]
pub(super) enum RoutePiece {
    /// Encoded text, as a link spells it.
    Literal(String),
    Variable(Variable),
}

#[derive(Clone)]
pub(super) struct Variable {
    pub(super) element: Element,
    /// As the template writes it.
    pub(super) name: String,
    pub(super) field: usize,
}

#[derive(Clone, Default)]
pub(super) struct PairTemplate {
    /// The encoded key, if the template spells one out. Otherwise `value` is the whole pair.
    pub(super) key: Option<String>,
    /// An `=` follows the key.
    pub(super) has_sign: bool,
    pub(super) value: Vec<RoutePiece>,
    /// The pair comes from `{?a*}`, and is repeated for each item.
    pub(super) is_repeated: bool,
}

impl RoutePiece {
    pub(super) fn variables(pieces: &[RoutePiece]) -> impl Iterator<Item = &Variable> {
        pieces.iter().filter_map(|piece| match piece {
            RoutePiece::Variable(variable) => Some(variable),
            RoutePiece::Literal(_) => None,
        })
    }

    /// The first byte of a literal, or the opener of a variable.
    pub(super) fn mark(&self) -> Option<u8> {
        match self {
            RoutePiece::Literal(text) => text.bytes().next(),
            RoutePiece::Variable(variable) => variable.element.operator.opener(),
        }
    }
}

/// A literal or a name as the matcher compares it.
pub(super) fn exact(text: &str) -> Cow<'_, str> {
    Normalization::Exact.of(text, Component::Path)
}

/// Appends a piece, and joins literals that follow each other.
pub(super) fn push(pieces: &mut Vec<RoutePiece>, piece: RoutePiece) {
    match (pieces.last_mut(), piece) {
        (_, RoutePiece::Literal(text)) if text.is_empty() => {}
        (Some(RoutePiece::Literal(last)), RoutePiece::Literal(text)) => last.push_str(&text),
        (_, piece) => pieces.push(piece),
    }
}

/// The same pieces, with no literal that is empty or follows another.
pub(super) fn joined(pieces: impl IntoIterator<Item = RoutePiece>) -> Vec<RoutePiece> {
    let mut all = Vec::new();
    pieces.into_iter().for_each(|piece| push(&mut all, piece));
    all
}

/// Takes all from the first piece on that starts with `mark`.
pub(super) fn cut_at(pieces: &mut Vec<RoutePiece>, mark: u8) -> Vec<RoutePiece> {
    let start = pieces.iter().position(|piece| piece.mark() == Some(mark));
    pieces.split_off(start.unwrap_or(pieces.len()))
}

impl PairTemplate {
    /// The variable that is the whole value of a key.
    pub(super) fn variable(&self) -> Option<&Variable> {
        match (&self.key, self.value.as_slice()) {
            (Some(_), [RoutePiece::Variable(variable)]) => Some(variable),
            _ => None,
        }
    }

    /// The pairs of `pieces`, which start with a `?`, a `#` or an expression that writes one. Each
    /// delimiter is a piece of its own. `key` gives the encoded key for a variable of `{?a}`.
    pub(super) fn all(
        pieces: Vec<RoutePiece>,
        key: &dyn Fn(&Variable) -> String,
    ) -> Vec<PairTemplate> {
        let mut pairs: Vec<PairTemplate> = Vec::new();
        for piece in pieces {
            match (pairs.last_mut(), piece.mark(), piece) {
                (_, Some(b'?' | b'&'), RoutePiece::Variable(variable)) => {
                    pairs.push(PairTemplate::named(variable, key))
                }
                // A delimiter starts a pair, and is no part of it.
                (None, ..) | (_, Some(b'&'), _) => pairs.push(PairTemplate::default()),
                (Some(last), _, piece) => push(&mut last.value, piece),
            }
        }
        pairs.iter_mut().filter(|pair| pair.key.is_none()).for_each(PairTemplate::take_key);
        pairs
    }

    /// Makes the pair `a={a}` of the variable of `{?a}` or `{&a}`.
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

    /// Moves the key out of the value, if all of the key is spelled out.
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
