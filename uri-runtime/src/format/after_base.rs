//! Writes a format string that is appended to a base.

use core::fmt::{self, Write};

use super::plan::{PathStart, Place, Rule, SuffixPlan};
use super::writer::{Encoding, Extra, Fillings, Writer};
use crate::ops::write::append::seam;
use crate::ops::write::suffix;
use crate::text::{Component, Error, ErrorKind, Raw, Sink};

/// Writes each component of `base`, and after it what `plan` adds to that component.
#[inline]
pub(crate) fn write_after(
    writer: &mut Writer<'_>,
    base: &Raw<'_>,
    plan: &SuffixPlan<'_>,
    fillings: &Fillings<'_>,
) -> Result<(), Error> {
    let replaces_fragment = !plan.fragment.is_empty();
    let has_path = plan.path_start != PathStart::NoPath;
    if has_path && suffix::ends_in_hash(base) && !replaces_fragment {
        return Err(suffix::PATH_AFTER_HASH);
    }
    write_path(writer, base, plan, fillings);

    if plan.has_empty_query || base.table.path_end < base.table.query_end {
        let (kept, joint) = seam(base, Component::Query, Some(""));
        writer.lead();
        writer.out.push_str(kept);
        writer.next_lead = joint.bytes().next();
    }
    if !plan.query.is_empty() {
        writer.follow(plan.query, fillings, &());
    }

    if replaces_fragment {
        writer.follow(plan.fragment, fillings, &());
    } else if (base.table.query_end as usize) < base.text.len() {
        writer.end_query();
        writer.out.push_str(&base.text[base.table.query_end as usize..]);
    }
    Ok(())
}

/// Writes the base up to the end of its path, and then the path of `plan`.
#[inline]
fn write_path(
    writer: &mut Writer<'_>,
    base: &Raw<'_>,
    plan: &SuffixPlan<'_>,
    fillings: &Fillings<'_>,
) {
    writer.table = base.table;
    writer.dialect = base.facts().dialect;
    let own_start = match plan.path_start {
        PathStart::NoPath => None,
        PathStart::Segment | PathStart::Colon => Some(""),
        PathStart::Root => Some("/"),
    };
    let (kept, joint) = seam(base, Component::Path, own_start);
    let path_start = base.table.path_start as usize;
    writer.out.push_str(&base.text[..path_start + kept.len()]);
    if !joint.is_empty() {
        writer.out.push_ascii(b'/');
    }

    let start = writer.out.len();
    writer.follow(plan.path, fillings, &SegmentsAfterBase);
    // `:{verb}` is fine, and `:{port}` is not.
    if plan.path_start == PathStart::Colon && suffix::starts_with_port(writer.out.text_from(start))
    {
        writer.check(Err(Error::new(ErrorKind::MisplacedSuffix)));
    }
    // A server that gets the path by itself would read a host in it.
    if writer.out.bytes_from(path_start).starts_with(b"//") && !base.path().starts_with("//") {
        writer.check(Err(Error::new(ErrorKind::EmptySegment).within(Component::Path).found('/')));
    }
}

/// The step for a `{:path}` at the start of a segment. A slash at the start of its value is the
/// slash that stands there already, or else the root.
struct SegmentsAfterBase;

impl Extra for SegmentsAfterBase {
    fn step(&self, writer: &mut Writer<'_>, _: Rule, index: usize, fillings: &Fillings<'_>) {
        let item = writer.take_value(fillings, index);
        let set = &Place::Segments.set(Component::Path, writer.dialect);
        if !set.contains(b'/') {
            return writer.encode(Component::Path, set, item);
        }
        let follows_slash = writer.out.bytes_from(writer.table.path_start as usize).ends_with(b"/");
        let mut segments =
            WithoutRoot { out: Encoding { out: &mut writer.out, set }, has_root: None };
        let outcome = item.show(&mut segments);
        let had_root = segments.has_root == Some(true);
        // A value that was a lone `/` has left nothing, which is no fault here.
        writer.may_be_empty = had_root;
        // At the start of the path, or after the colon of a URN, no slash stands yet. So the
        // value's own slash is put back.
        if had_root && !follows_slash {
            writer.out.insert_str(writer.opened, "/");
            writer.opened += 1;
        }
        writer.check_format(Component::Path, outcome);
    }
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
