//! Writes the link of a value, by the plans of its variant and of the variants that are nested in
//! it.
//!
//! All paths come before all pairs, and all pairs before the fragments. So a nested value is taken
//! apart three times.

use super::guarantee::Guarantee;
use super::table::{Run, Variant};
use super::unpack::{AnyRoute, Unpacked, unpack};
use super::variable::Variables;
use crate::format::writer::{Fillings, Writer};
use crate::ops::write::append::Joint;
use crate::ops::write::suffix;
use crate::text::sink::scratch::ON_STACK;
use crate::text::vector::cut_path::CutPath;
use crate::text::{Component, Error, ErrorKind, Parts, Scratch, Sink, Table, check_len};
use crate::value::{UriRef, UriRefBuf};

/// A link that has been written, and not yet held to the law.
pub(super) struct Written {
    pub(super) link: UriRefBuf,
    pub(super) guarantee: Guarantee,
    /// The path is `/` only because it would have been empty. After a base, it is empty again.
    pub(super) has_added_root: bool,
}

pub(super) const UNREPRESENTABLE: Error = Error::new(ErrorKind::Unrepresentable);

pub(super) fn write(value: &dyn AnyRoute) -> Result<Written, Error> {
    unpack(value, write_unpacked)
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
    // The empty link would be the current page.
    let has_added_root = link.is_rooted && link.writer.out.len() == 0;
    if has_added_root {
        link.writer.out.push_str("/");
    }
    let mut table = link.write_query_and_fragment(route)?;

    let text = link.writer.out.into_string()?;
    // The table so far is that of a link without a head. So a link with a head is parsed, and so is
    // one in which a pattern may have written a head by accident.
    if route.entry.has_head() || !guarantee.holds() {
        // An offset into the result would mislead, since the caller has only the template.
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
    /// One of the templates so far has a fragment that is itself a path.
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

    /// Notes `route`, whose own path is written, and goes on with the paths of its nested values.
    #[inline(always)]
    fn write_nested_paths(
        &mut self,
        route: &Unpacked<'_>,
        mut guarantee: Guarantee,
    ) -> Result<Guarantee, Error> {
        if let Some(field) = route.lost_field {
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
        // The values are checked before the join moves them.
        variables.check_path(self.writer.out.as_str(), start)?;
        if self.writer.out.len() > start {
            self.join_at(start)?;
        }
        let guarantee =
            Guarantee::new(&route.entry.summary, route.routes.nested_paths(route.entry), || false);
        self.write_nested_paths(route, guarantee)
    }

    /// Joins the path that was written from `start` on to the path before it.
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

    /// Writes the rest of the link, and gives its table as if it had no head.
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

    /// Follows one plan of `route`, and the same plan of each nested value.
    #[inline(always)]
    fn write_section(
        &mut self,
        route: &Unpacked<'_>,
        plan_of: fn(&Variant) -> Run,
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
        plan: Run,
        variables: &Variables,
    ) -> Result<(), Error> {
        let plan = route.routes.table.text(plan);
        self.writer.follow(plan, &Fillings::new(route.values), variables);
        self.writer.outcome(|field| route.field_name(field))?;
        check_len(self.writer.out.len())
    }
}
