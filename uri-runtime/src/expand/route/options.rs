//! Checks that the options of a field make sense for the place of its variable.
//!
//! For example, `#[route(rename = "per-page")]` changes the key of a pair. That works in
//! `/list{?size}`, but is a compile error in `/list/{size}`, where there is no key to change.

use alloc::format;
use alloc::string::String;

use super::declared::DeclaredField;
use super::parts::RouteParts;
use super::pieces::{PairTemplate, RoutePiece};
use crate::text::Encoded;

/// The field that is being checked, by its index and its name, and the templates of its variant.
pub(super) struct OptionCheck<'a> {
    /// The parts of each template of the variant. Links are written with the first one.
    pub(super) all: &'a [RouteParts],
    pub(super) index: usize,
    pub(super) name: &'a str,
}

impl OptionCheck<'_> {
    /// Checks each option of `field`. An error is the name of the offending option, and the
    /// message.
    pub(super) fn check(&self, field: &DeclaredField) -> Result<(), (&'static str, String)> {
        // This pattern lists every field on purpose. Whoever adds an option to `DeclaredField` gets
        // a compile error here, and has to decide whether it needs a check.
        let DeclaredField {
            key,
            has_default,
            is_flag,
            is_nested: _,
            name: _,
            count: _,
            item_type: _,
        } = field;
        if *has_default {
            self.check_default().map_err(|message| ("default", message))?;
        }
        if *is_flag {
            self.check_flag().map_err(|message| ("flag", message))?;
        }
        if let Some(key) = key {
            self.check_rename(key).map_err(|message| ("rename", message))?;
        }
        Ok(())
    }

    /// A default is only of use if some template matches a link without the field.
    fn check_default(&self) -> Result<(), String> {
        // In a path, `{a}` must be there. `{/a}` may be absent, since its slash goes away with it.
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
            "this default would never be used, because every route requires the field in its path";
        Err(format!("{cause}\n{}, or add a shorter route without it", self.help_as_pair()))
    }

    /// A flag is written as a key without a value, so it needs a pair to itself, as in `{?draft}`.
    fn check_flag(&self) -> Result<(), String> {
        let first = &self.all[0];
        let has_own_pair = first.pairs().any(|pair| self.is_own(pair));
        if has_own_pair && !first.has_before_query(self.index) {
            return Ok(());
        }
        Err(format!(
            "a flag must be a parameter of its own in the query or the fragment\n{}",
            self.help_as_pair()
        ))
    }

    /// The new key must end up as the key of this field's pair in some template, and no other pair
    /// of the first template may have it.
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
            return Err(format!("another parameter of the route already has the key `{key}`"));
        }
        Ok(())
    }

    /// Returns the message for a `rename` that has no effect. Either the template writes the key
    /// literally, as in `?id={id}`, or the variable is not in a pair at all.
    fn why_not_renamed(&self) -> String {
        let name = self.name;
        let mut in_pairs = self.all[0].pairs().flat_map(|pair| RoutePiece::variables(&pair.value));
        if in_pairs.any(|variable| variable.field == self.index) {
            let help = format!("help: change the key in the template, or write `{{&{name}}}`");
            format!(
                "`rename` has no effect, because the template already gives the key of `{name}`\n{help}"
            )
        } else {
            let help = self.help_as_pair();
            format!("only a parameter of the query or the fragment has a key to rename\n{help}")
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
