//! Fills in some variables of a template, and writes the template of what is left.
//!
//! A variable is *filled* if the caller gives it a value now, and *kept* otherwise. With `name` set
//! to `a`:
//!
//! ```text
//! /{org}/{name}{.ext}     the template
//! /{org}/a{.ext}          what is left, which is written expression by expression
//! ```
//!
//! A filled value is then literal text, which no later check sees. So `trial.rs` checks it now.

use alloc::string::String;
use alloc::vec::Vec;
use core::fmt::Write;

use super::expand::write_value;
use super::syntax::{Element, SIMPLE};
use super::values::{Defined, is_name};
use super::{Template, Values, trial};
use crate::text::{Error, ErrorKind};

impl Template {
    /// Fills in the variables that `values` sets, and returns a template with the others.
    ///
    /// Expanding that template gives what one expansion with all values gives, but for the order of
    /// query pairs. A name that is set to an empty list is filled in too, as undefined. With
    /// `{+x}`, which can write any structure, one of the two ways may be refused where the other is
    /// not.
    ///
    /// # Example: fix the values that every call shares
    ///
    /// ```
    /// # use uri_runtime::template::{Template, Values};
    /// let issues = Template::parse("/repos/{owner}/issues{/number}{?page,state}")?;
    /// let open =
    ///     issues.expand_partial(&Values::new().set("owner", "a/b").set("state", "open"))?;
    /// assert_eq!(open, "/repos/a%2Fb/issues{/number}?state=open{&page}");
    /// # Ok::<(), uri_runtime::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// Fails for a value that [`expand`](Self::expand) would refuse, and where no template can say
    /// what is left. In `{a,b}`, the comma depends on both variables. In `https://{a}.{b}`, filling
    /// in only `a` would spell out a name, which `b` then could not end freely.
    pub fn expand_partial(&self, values: &Values) -> Result<Template, Error> {
        let is_kept = |element: &Element| {
            !element.is_literal()
                && !values.names().any(|name| is_name(self.text_of(element), name))
        };
        trial::check(self, values, &is_kept)?;
        let mut text = String::new();
        let continues = |before: &Element, next: &Element| {
            !before.is_literal() && !next.is_literal() && !next.is_first
        };
        for expression in self.elements().chunk_by(continues) {
            if expression[0].is_literal() {
                text.push_str(self.text_of(&expression[0]));
                continue;
            }
            // A variable that is filled in as undefined is neither written nor kept.
            let mut variables = Vec::new();
            for element in expression {
                let value = values.get(self.text_of(element));
                if value.is_some() || is_kept(element) {
                    variables.push((element, value));
                }
            }
            self.write_rest(&mut text, variables)?;
        }
        Template::parse(&text).map_err(Error::without_offset)
    }

    /// Writes one expression, whose variables have a value or are kept.
    fn write_rest(
        &self,
        out: &mut String,
        mut variables: Vec<(&Element, Option<Defined<'_>>)>,
    ) -> Result<(), Error> {
        let Some(&(first, first_value)) = variables.first() else { return Ok(()) };
        let is_mixed = variables.iter().any(|(_, value)| value.is_some() != first_value.is_some());
        if first.separator() == b',' && is_mixed {
            let why = "no template can say what is left of an expression with commas: set all its variables, or none";
            return Err(Error::new(ErrorKind::Unrepresentable).detail(why));
        }
        if first.operator == b'?' {
            // The pairs that are sure to be there take the `?`.
            variables.sort_by_key(|(_, value)| value.is_none());
        }
        let mut lead = first.opener();
        // Kept variables that follow each other share an expression.
        for run in variables.chunk_by(|(_, one), (_, next)| one.is_none() && next.is_none()) {
            match run[0] {
                (element, Some(value)) => {
                    write_value(out, element, self.text_of(element), lead, value, |_, _| ());
                }
                (element, None) => {
                    let operator = lead.unwrap_or(element.operator);
                    self.write_expression(out, operator, run.iter().map(|(element, _)| *element));
                }
            }
            lead = Some(first.separator());
        }
        Ok(())
    }

    fn write_expression<'a>(
        &self,
        out: &mut String,
        operator: u8,
        variables: impl Iterator<Item = &'a Element>,
    ) {
        out.push('{');
        out.extend((operator != SIMPLE).then_some(char::from(operator)));
        for element in variables {
            out.push_str(self.text_of(element));
            if element.explodes {
                out.push('*');
            } else if element.prefix > 0 {
                _ = write!(out, ":{}", element.prefix);
            }
            out.push(',');
        }
        out.pop();
        out.push('}');
    }
}
