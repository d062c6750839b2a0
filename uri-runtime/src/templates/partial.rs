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
use super::syntax::{Element, Operator};
use super::values::{Defined, is_name};
use super::{Template, Values, trial};
use crate::text::{Error, ErrorKind};

impl Template {
    /// Fills in the variables that `values` sets, and returns a template with the others.
    ///
    /// A name that is set to an empty list is filled in too, as undefined.
    ///
    /// # Where two steps differ from one
    ///
    /// Expanding the returned template gives the same URI as one expansion with all values, and
    /// fails where that fails, except in these cases:
    ///
    /// - **The pairs of `{?…}` may change their order.** The filled ones come first, since only
    ///   they are sure to be there to take the `?`. With `lang` filled, `{?q,lang}` becomes
    ///   `?lang=en{&q}`.
    /// - **Text directly after such an expression then follows another pair.** One step makes
    ///   `?q=a&lang=en.json` of `{?q,lang}{.format}`, and two steps make `?lang=en&q=a.json`. To
    ///   avoid both cases, write the variables that you fill first at the start of the expression.
    /// - **With `{+x}` in the template, one way may fail where the other does not**, since `{+x}`
    ///   can write any structure. Without `a`, `{/a}{+b}` becomes `{+b}`, in which `b` may bring a
    ///   host. If both ways succeed, they give the same URI.
    /// - **A filled value at the end of a host counts as literal text** when a variable before it
    ///   is expanded. One step refuses `//{a}-{b}` if `a` has a dot, since `b` would then lengthen
    ///   a dotted name, but `//{a}-prod` takes any `a`. In turn, one step lets `//{a}.{b}` be any
    ///   host, but `//{a}.1` refuses to become `//10.1`, which a browser reads as `10.0.0.1`.
    /// - **The first step may fail although the later values would have been harmless.** It cannot
    ///   know them, so it refuses all that is listed under "Errors".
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
    /// Fails for a value that [`expand`](Self::expand) would refuse, and for one that later values
    /// could turn into a dot segment, as `..` in `/{name}{.ext}`.
    ///
    /// It also fails where no template can say what is left:
    ///
    /// - In `{a,b}`, the comma depends on both variables, so both must be filled or neither.
    /// - What is left must not have a scheme or a host that the template lacks, or a new variable
    ///   in its host. Without `a`, `file://{/a}{b}` would become `file://{b}`.
    /// - A variable at the end of a host must follow the same literal name as before. Filling only
    ///   `a` of `https://{a}.{b}` would write a name, and `b` could then be only one label.
    /// - What is left must be within the limits of [`parse`](Self::parse).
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
        if first.operator == Operator::Query {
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
                    let symbol = lead.or(element.operator.symbol());
                    self.write_expression(out, symbol, run.iter().map(|(element, _)| *element));
                }
            }
            lead = Some(first.separator());
        }
        Ok(())
    }

    fn write_expression<'a>(
        &self,
        out: &mut String,
        symbol: Option<u8>,
        variables: impl Iterator<Item = &'a Element>,
    ) {
        out.push('{');
        out.extend(symbol.map(char::from));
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
