//! Writes the link of a route value, by following the plans of its variant and of the values that
//! are nested in it.
//!
//! A nested route does not simply follow its outer route in the link. All paths come first, then
//! all query pairs, and then the fragments:
//!
//! ```text
//! outer    /orgs/{org}{?lang}
//! nested   /users/{id}{?tab}
//! link     /orgs/acme/users/7?lang=de&tab=posts
//! ```
//!
//! So each variant has three plans, and a nested value is visited three times.

use super::guarantee::Guarantee;
use super::table::{IndexRange, Variant};
use super::unpack::{AnyRoute, Unpacked, unpack};
use super::variable::Variables;
use crate::format::writer::{Fillings, Writer};
use crate::ops::write::append::Joint;
use crate::ops::write::suffix;
use crate::text::sink::scratch::ON_STACK;
use crate::text::vector::cut_path::CutPath;
use crate::text::{Component, Error, ErrorKind, Parts, Scratch, Sink, Table, check_len};
use crate::value::{UriRef, UriRefBuf};

/// A link that has been written, but not yet checked to parse back as the same value.
pub(super) struct Written {
    pub(super) link: UriRefBuf,
    /// Whether that check can be skipped.
    pub(super) guarantee: Guarantee,
    /// Whether a `/` was added because the path would have been empty, as for `{/lang}` without a
    /// value. That slash is left out again when the link is appended to a base.
    pub(super) has_added_root: bool,
}

pub(super) const UNREPRESENTABLE: Error = Error::new(ErrorKind::Unrepresentable);

#[inline]
pub(super) fn write(value: &dyn AnyRoute) -> Result<Written, Error> {
    let mut result = None;
    write_into(value, &mut result);
    result.expect("the derived code gives the fields")
}

/// The part of [`write()`] that is not inlined. It stores the result in the caller's variable,
/// because returning it would copy it once more.
fn write_into(value: &dyn AnyRoute, result: &mut Option<Result<Written, Error>>) {
    unpack(value, |route| *result = Some(write_unpacked(route)));
}

#[inline]
fn write_unpacked(route: &Unpacked<'_>) -> Result<Written, Error> {
    let mut buffer = ON_STACK;
    let mut link = LinkWriter {
        writer: Writer::new(Scratch::growing(&mut buffer)),
        head_len: 0,
        is_rooted: false,
        has_path_in_fragment: false,
    };
    let guarantee = link.write_path(route)?;
    // An empty link would mean "the current page", but the template means the root.
    let has_added_root = link.is_rooted && link.writer.out.len() == 0;
    if has_added_root {
        link.writer.out.push_str("/");
    }
    let mut table = link.write_query_and_fragment(route)?;

    let text = link.writer.out.into_string()?;
    // `table` holds the offsets of the link's components, and so far assumes that the link has no
    // scheme and no host. If the template has them, the link is parsed to find their offsets. It is
    // also parsed if the guarantee does not hold, because the values may then have formed a scheme
    // by accident. `{x}:{y}` can give `a:b`, in which `a` is a scheme.
    if route.entry.has_head() || !guarantee.holds() {
        // The caller never sees this text, so an offset into it would only mislead.
        table = UriRef::parse(&text).map_err(Error::without_offset)?.raw.table;
    }
    Ok(Written { link: UriRefBuf::from_table(text, table), guarantee, has_added_root })
}

struct LinkWriter<'b> {
    writer: Writer<'b>,
    /// The length of the scheme and the authority.
    head_len: usize,
    /// One of the templates so far starts with `/` or `{/`.
    is_rooted: bool,
    /// One of the templates so far has a fragment that is itself a path, such as `#/users`.
    has_path_in_fragment: bool,
}

impl LinkWriter<'_> {
    /// Writes the head and the path of the outermost route, and the paths that are nested in it.
    #[inline]
    fn write_path(&mut self, route: &Unpacked<'_>) -> Result<Guarantee, Error> {
        let variables = Variables::new(route);
        self.follow(route, route.variant.path, &variables)?;
        let text = self.writer.out.as_str();
        variables.check_start_of_link(text)?;
        if route.entry.has_head() {
            self.head_len = text.len() - Parts::split(text).path.len();
        }
        let is_first = || {
            let first = route.routes.candidate(&CutPath::new(text), false, 0);
            first == Some(route.variant.entry)
        };
        let guarantee =
            Guarantee::new(&route.entry.summary, route.routes.nested_paths(route.entry), is_first);
        self.write_nested_paths(route, guarantee)
    }

    /// Writes the paths of the values that are nested in `route`, whose own path is already
    /// written.
    #[inline(always)]
    fn write_nested_paths(
        &mut self,
        route: &Unpacked<'_>,
        mut guarantee: Guarantee,
    ) -> Result<Guarantee, Error> {
        if let Some(field) = *route.lost_field {
            return Err(UNREPRESENTABLE.of_value(route.field_name(field)));
        }
        self.is_rooted |= route.entry.is_rooted;
        self.has_path_in_fragment |= route.variant.has_path_in_fragment;
        guarantee.add_types(route.is_exact);
        for nested in route.nested {
            let of_nested = unpack(*nested, |nested| self.write_nested_path(nested))?;
            guarantee.add_nested(of_nested);
        }
        Ok(guarantee)
    }

    fn write_nested_path(&mut self, route: &Unpacked<'_>) -> Result<Guarantee, Error> {
        if route.entry.has_head() {
            return Err(UNREPRESENTABLE.detail("a nested route cannot have a scheme or a host"));
        }
        let start = self.writer.out.len();
        let variables = Variables::new(route);
        self.follow(route, route.variant.path, &variables)?;
        // This check uses the offsets of the values, so it comes before a slash is added or
        // removed.
        variables.check_path(self.writer.out.as_str(), start)?;
        if self.writer.out.len() > start {
            self.join_at(start)?;
        }
        let guarantee =
            Guarantee::new(&route.entry.summary, route.routes.nested_paths(route.entry), || false);
        self.write_nested_paths(route, guarantee)
    }

    /// Makes sure that exactly one slash separates the nested path at `start` from the path before
    /// it.
    fn join_at(&mut self, start: usize) -> Result<(), Error> {
        if self.has_path_in_fragment {
            return Err(suffix::PATH_BEFORE_FRAGMENT);
        }
        let out = &mut self.writer.out;
        let (before, added) = out.as_str().split_at(start);
        match Joint::between(&before[self.head_len..], self.head_len > 0, added) {
            Joint::Nothing => {}
            Joint::AddSlash => out.insert_str(start, "/"),
            Joint::DropSlash => out.remove_ascii(start),
        }
        check_len(out.len())
    }

    /// Writes the rest of the link. Returns the offsets of the link's components, assuming that
    /// there is no scheme or host.
    #[inline]
    fn write_query_and_fragment(&mut self, route: &Unpacked<'_>) -> Result<Table, Error> {
        let path_end = self.writer.out.len() as u32;
        self.writer.start_pairs(Component::Query, b'?');
        self.write_section(route, |variant| variant.query)?;
        let query_end = self.writer.out.len() as u32;
        self.writer.start_pairs(Component::Fragment, b'#');
        self.write_section(route, |variant| variant.fragment)?;
        Ok(Table::without_head(path_end, query_end))
    }

    /// Follows the plan that `plan_of` picks, first for `route` and then for each nested value.
    #[inline(always)]
    fn write_section(
        &mut self,
        route: &Unpacked<'_>,
        plan_of: fn(&Variant) -> IndexRange,
    ) -> Result<(), Error> {
        let plan = plan_of(route.variant);
        if !plan.is_empty() {
            self.follow(route, plan, &Variables::new(route))?;
        }
        for nested in route.nested {
            unpack(*nested, |nested| self.write_section(nested, plan_of))?;
        }
        Ok(())
    }

    #[inline(always)]
    fn follow(
        &mut self,
        route: &Unpacked<'_>,
        plan: IndexRange,
        variables: &Variables,
    ) -> Result<(), Error> {
        let plan = route.routes.table.text(plan);
        self.writer.follow(plan, &Fillings::new(route.values), variables);
        self.writer.outcome(|field| route.field_name(field))?;
        check_len(self.writer.out.len())
    }
}
