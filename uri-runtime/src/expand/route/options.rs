//! Checks that the options of a field suit the place of its variable.

use alloc::format;
use alloc::string::String;

use super::declared::DeclaredField;
use super::parts::RouteParts;
use super::pieces::{PairTemplate, RoutePiece};
use crate::text::Encoded;

/// One field of a variant.
pub(super) struct OptionCheck<'a> {
    /// The parts of each template of the variant. The first makes links.
    pub(super) all: &'a [RouteParts],
    pub(super) index: usize,
    pub(super) name: &'a str,
}

impl OptionCheck<'_> {
    /// The error has the name of the option that does not suit, and the message.
    pub(super) fn check(&self, field: &DeclaredField) -> Result<(), (&'static str, String)> {
        if field.has_default {
            self.check_default().map_err(|message| ("default", message))?;
        }
        if field.is_flag {
            self.check_flag().map_err(|message| ("flag", message))?;
        }
        if let Some(key) = &field.key {
            self.check_rename(key).map_err(|message| ("rename", message))?;
        }
        Ok(())
    }

    fn check_default(&self) -> Result<(), String> {
        // A variable with a lead, such as `{/a}`, can be absent even from a path.
        let may_leave_it_out = |parts: &RouteParts| {
            let variables =
                RoutePiece::variables(&parts.head).chain(RoutePiece::variables(&parts.path));
            let mut own = variables.filter(|variable| variable.field == self.index);
            own.all(|variable| variable.element.lead().is_some())
        };
        if self.all.iter().any(may_leave_it_out) {
            return Ok(());
        }
        let cause =
            "a default is for a link that lacks the field, and every route here has it in its path";
        Err(format!("{cause}\n{}, or add a shorter route without it", self.help_as_pair()))
    }

    fn check_flag(&self) -> Result<(), String> {
        let first = &self.all[0];
        let has_own_pair = first.pairs().any(|pair| self.is_own(pair));
        if has_own_pair && !first.has_before_query(self.index) {
            return Ok(());
        }
        Err(format!("a flag must be the whole value of a pair\n{}", self.help_as_pair()))
    }

    fn check_rename(&self, key: &str) -> Result<(), String> {
        if key.is_empty() {
            return Err("a key cannot be empty".into());
        }
        let first = &self.all[0];
        let has_key = |pair: &&PairTemplate| {
            pair.key.as_deref().is_some_and(|own| Encoded::trusted(own) == key)
        };
        let mut with_key = self.all.iter().flat_map(RouteParts::pairs).filter(has_key);
        let is_renamed = with_key.any(|pair| self.is_own(pair));
        if !is_renamed {
            return Err(self.why_not_renamed());
        }
        if first.pairs().filter(has_key).any(|pair| !self.is_own(pair)) {
            return Err(format!("another pair of the route has the key `{key}`"));
        }
        Ok(())
    }

    fn why_not_renamed(&self) -> String {
        let name = self.name;
        let mut in_pairs = self.all[0].pairs().flat_map(|pair| RoutePiece::variables(&pair.value));
        if in_pairs.any(|variable| variable.field == self.index) {
            let help = format!("help: change the key there, or write `{{&{name}}}`");
            format!("the route spells out the key of `{name}` already\n{help}")
        } else {
            let help = self.help_as_pair();
            format!("only a pair of the query or the fragment has a key to rename\n{help}")
        }
    }

    /// Whether the field is the whole value of `pair`.
    fn is_own(&self, pair: &PairTemplate) -> bool {
        pair.variable().is_some_and(|variable| variable.field == self.index)
    }

    fn help_as_pair(&self) -> String {
        format!("help: write `{{?{}}}` at the end of the route", self.name)
    }
}
