//! Appends a format string to a base, as in `format_uri!(base, "users/{id}?q={q}")`.
//!
//! The two are merged component by component. The path is added to the base's path, the pairs are
//! added to the base's query, and a fragment replaces the base's fragment:
//!
//! ```text
//! base            https://h/v1?key=1#top
//! format string   users/{id}?q={q}
//! result          https://h/v1/users/7?key=1&q=a#top
//! ```

use core::fmt::{self, Write};

use super::plan::{PathStart, Place, Rule, SuffixPlan};
use super::writer::{Encoding, Extra, Fillings, Writer};
use crate::ops::write::append::kept_and_separator;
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
    // Someone who appends `name` to the base `https://h/ns#` expects `https://h/ns#name`. But
    // `name` is a path, so the result would be `https://h/ns/name#`. Report an error instead.
    if has_path && suffix::ends_in_hash(base) && !replaces_fragment {
        return Err(suffix::PATH_AFTER_HASH);
    }
    write_path(writer, base, plan, fillings);

    // The base's own query comes first. `joint` is `&`, or nothing if that query is empty or
    // already ends in `&`.
    if plan.has_empty_query || base.table.path_end < base.table.query_end {
        let (kept, joint) = kept_and_separator(base, Component::Query, Some(""));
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
    let (kept, joint) = kept_and_separator(base, Component::Path, own_start);
    let path_start = base.table.path_start as usize;
    writer.out.push_str(&base.text[..path_start + kept.len()]);
    if !joint.is_empty() {
        writer.out.push_ascii(b'/');
    }

    let start = writer.out.len();
    writer.follow(plan.path, fillings, &SegmentsAfterBase);
    // A format string may start with a colon and a hole: after `http://localhost`, `:{verb}` with
    // `batchGet` gives `http://localhost/:batchGet`. With the value 8080, however, the caller must
    // have meant a port. Appending to a base cannot change its port, so that is an error.
    if plan.path_start == PathStart::Colon && suffix::starts_with_port(writer.out.text_from(start))
    {
        writer.check(Err(Error::new(ErrorKind::MisplacedSuffix)));
    }
    // A value must not make the path start with `//`. An HTTP request sends the path alone, and a
    // server could take the `evil` of `//evil/a` for a host.
    if writer.out.bytes_from(path_start).starts_with(b"//") && !base.path().starts_with("//") {
        writer.check(Err(Error::new(ErrorKind::EmptySegment).within(Component::Path).found('/')));
    }
}

/// The step for a `{:path}` at the start of a segment.
///
/// A proxy often appends the path of a request, which starts with a slash. That slash is not
/// doubled: `files/{:path}` gives `files/a/b` for both `a/b` and `/a/b`.
struct SegmentsAfterBase;

impl Extra for SegmentsAfterBase {
    fn step(&self, writer: &mut Writer<'_>, _: Rule, index: usize, fillings: &Fillings<'_>) {
        let item = writer.take_value(fillings, index);
        let set = &Place::Segments.set(Component::Path, writer.dialect);
        // In a scheme such as `mailto`, a slash is escaped like any other delimiter.
        if !set.contains(b'/') {
            return writer.encode(Component::Path, set, item);
        }
        let follows_slash = writer.out.bytes_from(writer.table.path_start as usize).ends_with(b"/");
        let mut segments =
            WithoutRoot { out: Encoding { out: &mut writer.out, set }, has_root: None };
        let outcome = item.show(&mut segments);
        let had_root = segments.has_root == Some(true);
        // A value that was a lone `/` has written nothing, which is not an error here.
        writer.may_be_empty = had_root;
        // At the start of the path, or after the colon of a URN, no slash precedes the value.
        // Its own slash is then needed after all, and is put back.
        if had_root && !follows_slash {
            writer.out.insert_str(writer.opened, "/");
            writer.opened += 1;
        }
        writer.check_format(Component::Path, outcome);
    }
}

/// Passes on whatever is formatted into it, except for a `/` at its very start.
struct WithoutRoot<W> {
    out: W,
    /// Whether the text started with `/`. It is `None` until some text has been written.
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
