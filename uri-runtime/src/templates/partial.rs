//! Fills in some variables of a template, and returns a template for the rest.
//!
//! A variable is *filled* if the caller gives it a value now, and *kept* otherwise. The new
//! template is written out as a string, one expression at a time, and then parsed. With `name` set
//! to `a`:
//!
//! ```text
//! /{org}/{name}{.ext}     the template
//! /{org}/a{.ext}          the remaining template
//! ```
//!
//! In the remaining template, a filled value is literal text, and a later expansion trusts literal
//! text. So the filled values must be checked now, which `trial.rs` does.

use alloc::string::String;
use alloc::vec::Vec;
use core::fmt::Write;

use super::expand::write_value;
use super::syntax::{Element, Operator};
use super::values::{Defined, is_name};
use super::{Template, Values, trial};
use crate::text::{Error, ErrorKind};

impl Template {
    /// Fills in the variables that `values` sets, and returns a template with the remaining
    /// variables. This is useful when some values are known long before the others.
    ///
    /// A name that is set to an empty list counts as filled in. Its variable is undefined, and is
    /// removed from the template.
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
    /// # Where two steps differ from one
    ///
    /// Expanding the returned template normally gives the same URI as expanding the original with
    /// all the values at once, and fails in the same cases. These are the exceptions:
    ///
    /// - **The pairs of `{?…}` may change their order.** The filled pairs come first, because the
    ///   `?` has to go before a pair that is certain to be there. With `lang` filled, `{?q,lang}`
    ///   becomes `?lang=en{&q}`.
    /// - **Text directly after such an expression then follows a different pair.** In one step,
    ///   `{?q,lang}{.format}` gives `?q=a&lang=en.json`. In two steps, it gives
    ///   `?lang=en&q=a.json`. To avoid both this case and the one above, start the expression with
    ///   the variables that you fill in first.
    /// - **If the template has a `{+x}`, one way may fail where the other succeeds**, since `{+x}`
    ///   can write any part of a URI. For example, if `a` is filled in as undefined, `{/a}{+b}`
    ///   becomes `{+b}`, in which `b` is allowed to supply a host. If both ways succeed, they give
    ///   the same URI.
    /// - **If the host has several variables, one way may fail where the other succeeds.** To keep
    ///   values from leading to another host, [`expand`](Self::expand) limits what they may add
    ///   after the literal text of a host name. For example, it rejects `pany` for `x` in
    ///   `//example.com{x}`. A value that is filled in first counts as literal text in the second
    ///   step, so other limits may apply there. This can work in either direction:
    ///   - Two steps can be less strict. Take `//{a}-{b}` with `a` = `x.y` and `b` = `prod`. One
    ///     step is rejected, because `b` makes the last label of `x.y-` longer, and a value may
    ///     only do that to a name without a dot. But filling in `b` first leaves `//{a}-prod`,
    ///     which accepts that `a` and gives `//x.y-prod`.
    ///   - Two steps can be stricter. Take `//{a}.{b}` with `a` = `10` and `b` = `1`. One step
    ///     gives `//10.1`, because the template leaves the whole host to its values. But filling in
    ///     `b` first leaves `//{a}.1`, which rejects that `a`, because a browser would take `10.1`
    ///     for the address `10.0.0.1`.
    /// - **The first step may fail even though the later values would have been harmless.** It
    ///   cannot know those values, so it rejects everything that is listed under "Errors".
    ///
    /// # Errors
    ///
    /// Fails for a value that [`expand`](Self::expand) would reject. It also fails for a value that
    /// could end up as a dot segment, depending on the later values. An example is `..` for `name`
    /// in `/{name}{.ext}`, since `ext` may turn out to be undefined.
    ///
    /// Finally, it fails if the rest cannot be written as a template:
    ///
    /// - In `{a,b}`, the comma is written only if both variables have a value. So either both must
    ///   be filled, or neither.
    /// - The remaining template must not gain a scheme, a host, or a variable in its host. If `a`
    ///   is filled in as undefined, `file://{/a}{b}` would become `file://{b}`, which moves `b`
    ///   from the path to the host.
    /// - The variables that follow the literal text of a host name are checked together, to limit
    ///   what they add to it. The remaining template must have the same variables in that place:
    ///   - In `https://example.com{.a}{.b}`, `a` and `b` together may add only one label. Setting
    ///     only `a` to `x` would give `https://example.com.x{.b}`, in which `b` could add a second.
    ///   - In `https://{a}.{b}`, there is no literal name, so `b` may be `example.com`. Setting
    ///     only `a` to `www` would give `https://www.{b}`, in which `b` may only be a single label.
    /// - The remaining template must be within the limits of [`parse`](Self::parse).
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
            // A variable that is filled in as undefined is dropped here, since it has no value to
            // write and is not kept either.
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

    /// Writes what remains of one expression. Each of `variables` comes with its value, or with
    /// `None` if it is kept. With `b` set to `1`, `{/a,b,c}` is written as `{/a}/1{/c}`.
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
            // Move the filled pairs to the front, so that the `?` goes before a pair that is
            // certain to be there.
            variables.sort_by_key(|(_, value)| value.is_none());
        }
        let mut lead = first.opener();
        // Each group is either one filled variable, or neighbouring kept variables, which share an
        // expression.
        for group in variables.chunk_by(|(_, one), (_, next)| one.is_none() && next.is_none()) {
            match group[0] {
                (element, Some(value)) => {
                    write_value(out, element, self.text_of(element), lead, value, |_, _| ());
                }
                (element, None) => {
                    // After a filled pair, the rest of `{?a,b}` continues as `{&b}`.
                    let symbol = lead.or(element.operator.symbol());
                    self.write_expression(out, symbol, group.iter().map(|(element, _)| *element));
                }
            }
            lead = Some(first.separator());
        }
        Ok(())
    }

    /// Writes `variables` as one expression, with `symbol` as its operator.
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
