//! The steps of a format string that is appended to a base.

use core::fmt::{self, Write};

use super::plan::{Place, Rule};
use super::writer::{Extra, Value, Values, Writer};
use crate::ops::write::append::seam;
use crate::ops::write::suffix;
use crate::text::percent::Escaping;
use crate::text::{Component, Error, ErrorKind, Raw, Sink};

/// A base, or why the text that was given for it is none.
#[expect(missing_debug_implementations, reason = "it may hold secrets")]
pub struct AfterBase<'a>(pub(crate) Result<Raw<'a>, Error>);

impl Extra for AfterBase<'_> {
    fn step(&self, writer: &mut Writer<'_>, rule: Rule, number: usize, values: &Values<'_>) {
        let base = match &self.0 {
            Ok(base) => base,
            Err(error) => return writer.check(Err(*error)),
        };
        if rule == Rule::BasePath {
            if number >= 3 && suffix::ends_in_hash(base) {
                writer.check(Err(suffix::PATH_AFTER_HASH));
            }
            (writer.table, writer.dialect) = (base.table, base.facts().dialect);
            writer.has_base_tail = (base.table.path_end as usize) < base.text.len();
            let (kept, joint) =
                seam(base, Component::Path, [None, Some(""), Some("/")][number % 3]);
            writer.out.push_str(&base.text[..base.table.path_start as usize + kept.len()]);
            return writer.out.push_str(joint);
        }
        match rule {
            Rule::RefusePort if suffix::starts_with_port(writer.out.text_from(writer.opened)) => {
                writer.check(Err(suffix::PORT));
            }
            Rule::SegmentsAfterBase => segments(writer, values.get(number)),
            Rule::RefuseSlashes => {
                // A server that gets the path by itself would read a host in it.
                let path = writer.out.bytes_from(base.table.path_start as usize);
                if path.starts_with(b"//") && !base.path().starts_with("//") {
                    writer.check(Err(Error::new(ErrorKind::EmptySegment).within(Component::Path)));
                }
            }
            Rule::BaseQuery => {
                writer.end_path();
                if number == 1 || base.table.path_end < base.table.query_end {
                    let (kept, joint) = seam(base, Component::Query, Some(""));
                    writer.lead();
                    writer.out.push_str(kept);
                    writer.next_lead = joint.bytes().next();
                }
            }
            Rule::BaseFragment => {
                writer.end_query();
                writer.out.push_str(&base.text[base.table.query_end as usize..]);
            }
            _ => {}
        }
    }
}

/// Appends segments. A slash at their start is the slash that stands there already, or else the
/// root.
fn segments(writer: &mut Writer<'_>, item: &Value<'_>) {
    let set = Place::Segments.set(Component::Path, writer.dialect);
    if !set.contains(b'/') {
        return writer.encode(Component::Path, &set, item);
    }
    let is_first = writer.out.len() == writer.table.path_start as usize;
    let mut segments = WithoutRoot { out: Escaping(&mut writer.out, &set), has_root: None };
    let outcome = item.show(&mut segments);
    writer.may_be_empty = segments.has_root == Some(true);
    if writer.may_be_empty && is_first {
        writer.out.insert_str(writer.opened, "/");
        writer.opened += 1;
    }
    writer.check_format(Component::Path, outcome);
}

/// Passes on whatever is formatted into it, but for a `/` at its very start.
struct WithoutRoot<W> {
    out: W,
    /// `None` until some text has come.
    has_root: Option<bool>,
}

impl<W: Write> Write for WithoutRoot<W> {
    fn write_str(&mut self, mut text: &str) -> fmt::Result {
        if self.has_root.is_none() && !text.is_empty() {
            self.has_root = Some(text.starts_with('/'));
            text = text.strip_prefix('/').unwrap_or(text);
        }
        self.out.write_str(text)
    }
}
