//! Writes the link of a value, by the plans of its variant and of the variants that are nested in
//! it.

use alloc::string::String;
use core::fmt::Write;
use core::mem::MaybeUninit;
use core::ops::Range;

use super::field::{Field, FieldItems};
use super::table::{Entry, Routes, Variant};
use super::variable::Variables;
use crate::format::writer::{Value, Values, Writer};
use crate::text::sink::scratch::ON_STACK;
use crate::text::vector::cut_path::CutPath;
use crate::text::{Component, Error, ErrorKind, Scratch, Set, Sink, Table};
use crate::value::{UriRef, UriRefBuf};

/// A route of any type.
pub trait Linked {
    /// Calls [`Link::write`] with the fields of the value.
    fn write_to(&self, link: &mut Link<'_>);
}

/// What a value is asked to write. All paths come before all pairs, so a nested value is asked
/// three times.
#[derive(Clone, Copy, PartialEq)]
enum Section {
    Whole,
    Path,
    Query,
    Fragment,
    /// No link, but a text that two values share only if their variants and their fields' texts are
    /// the same.
    Identity,
}

/// A link that is being written.
#[expect(missing_debug_implementations, reason = "it may hold secrets")]
pub struct Link<'b> {
    writer: Writer<'b>,
    section: Section,
    variables: Variables,
    /// The bits of all keys so far.
    keys: u64,
    /// The shapes of the routes make sure that the link leads back to the value.
    is_sure: bool,
    /// The types of all fields give their own text back.
    is_exact: bool,
    /// The plans do not say where the head ends, so the result must be parsed.
    needs_parsing: bool,
}

/// The fields of a value: those for its plans, and the nested ones.
type Fields<'a> = (&'a [Value<'a>], &'a [&'a dyn Linked]);

impl<'b> Link<'b> {
    #[inline]
    fn new(buffer: &'b mut [MaybeUninit<u8>], section: Section) -> Link<'b> {
        let (writer, variables) = (Writer::new(Scratch::growing(buffer)), Variables::default());
        let (is_sure, is_exact) = (true, true);
        Link { writer, section, variables, keys: 0, is_sure, is_exact, needs_parsing: false }
    }

    /// A field as a value for the writer.
    #[inline]
    pub fn value<'a, T: Field>(&mut self, field: &'a FieldItems<'a, T>) -> Value<'a> {
        self.is_exact &= T::is_exact() || field.0.is_empty();
        match field.0 {
            [] => Value::Nothing,
            [only] => only.value(),
            _ => Value::List(field),
        }
    }

    /// The items to write for a field with a default.
    pub fn unless_default<'a, T>(&mut self, is_default: bool, items: &'a [T]) -> &'a [T] {
        if !is_default && items.is_empty() {
            self.refuse("a field with no items would be read as its default");
        }
        if is_default { &[] } else { items }
    }

    fn refuse(&mut self, why: &'static str) {
        self.writer.check(Err(Error::new(ErrorKind::Unrepresentable).detail(why)));
    }

    /// Takes the fields of a value of the variant `index`. A nested field has no items among the
    /// `values`.
    pub fn write(
        &mut self,
        routes: &Routes,
        index: usize,
        values: &[Value<'_>],
        nested: &[&dyn Linked],
    ) {
        let (variant, fields): (Variant, Fields<'_>) = (routes.get(index), (values, nested));
        match self.section {
            Section::Whole => self.whole(routes, &variant, fields),
            Section::Path => self.nested_path(routes, &variant, fields),
            Section::Query => self.follow(routes, variant.query, fields),
            Section::Fragment => self.follow(routes, variant.fragment, fields),
            Section::Identity => {
                _ = write!(self.writer.out, "/{index}");
                for value in values {
                    self.writer.out.push_str(";");
                    value.items(|item| {
                        self.writer.out.push_str(",");
                        self.writer.encode(Component::Path, &Set::COMPONENT, item);
                    });
                }
                nested.iter().for_each(|nested| nested.write_to(self));
            }
        }
    }

    #[inline]
    fn whole(&mut self, routes: &Routes, variant: &Variant, fields: Fields<'_>) {
        let entry: Entry = routes.get(variant.entry);
        self.note(routes, variant, &entry);
        self.section = Section::Path;
        self.follow(routes, variant.path.clone(), fields);
        let path_end = self.writer.out.len() as u32;
        if entry.has_rivals && self.is_sure && !entry.has_head {
            let path = CutPath::new(self.writer.out.text_from(0));
            self.is_sure = routes.candidate(&path, false, 0) == Some(variant.entry);
        }
        self.is_sure &= !(entry.has_rivals && entry.has_head);
        // The writer would guard a path whose head it does not know.
        (self.section, self.writer.component) = (Section::Query, Component::Query);
        self.follow(routes, variant.query.clone(), fields);
        self.writer.table = Table::without_head(path_end, self.writer.out.len() as u32);
        (self.section, self.writer.component) = (Section::Fragment, Component::Fragment);
        self.writer.leads[0] = Some(b'#');
        self.follow(routes, variant.fragment.clone(), fields);
    }

    /// Notes what the shape of a route leaves unsure.
    #[inline]
    fn note(&mut self, routes: &Routes, variant: &Variant, entry: &Entry) {
        self.is_sure &=
            entry.is_regular && self.keys & variant.keys == 0 && routes.nested_paths(entry) < 2;
        self.needs_parsing |= entry.has_head;
        self.keys |= variant.keys;
    }

    /// Joins a nested path to the path so far with one slash, as a path is joined to a base.
    fn nested_path(&mut self, routes: &Routes, variant: &Variant, fields: Fields<'_>) {
        let entry: Entry = routes.get(variant.entry);
        self.note(routes, variant, &entry);
        self.is_sure &= !entry.has_rivals && variant.fragment.is_empty();
        if entry.has_head {
            self.refuse("a nested route cannot have a scheme or a host");
        }
        let out = &mut self.writer.out;
        let (len, has_slash) = (out.len(), out.as_str().ends_with('/'));
        if entry.is_rooted && has_slash {
            out.truncate(len - 1);
        } else if !entry.is_rooted && !has_slash && len > 0 && !variant.path.is_empty() {
            out.push_str("/");
        }
        self.follow(routes, variant.path.clone(), fields);
        // A path such as `{/a}` may have been empty.
        if self.writer.out.len() < len {
            self.writer.out.push_str("/");
        }
    }

    #[inline]
    fn follow(&mut self, routes: &Routes, plan: Range<usize>, (values, nested): Fields<'_>) {
        if !plan.is_empty() {
            self.writer.follow(routes.text(plan), &Values::new(values), &(routes, &self.variables));
        }
        for nested in nested {
            nested.write_to(self);
        }
    }
}

/// The link of `value`, and whether it is sure to lead back to the value.
pub(super) fn write(value: &dyn Linked) -> Result<(UriRefBuf, bool), Error> {
    let mut buffer = ON_STACK;
    let mut link = Link::new(&mut buffer, Section::Whole);
    value.write_to(&mut link);
    let mut table = link.writer.finish()?;
    if link.needs_parsing || !link.is_sure {
        // An offset into the result would mislead: the caller has only the template.
        let parsed = UriRef::parse(link.writer.out.as_str()).map_err(Error::without_offset)?.raw;
        link.variables.check(&parsed)?;
        table = parsed.table;
    }
    let is_sure = link.is_sure && link.is_exact;
    Ok((UriRefBuf::from_table(link.writer.out.into_string()?, table), is_sure))
}

/// Whether two values are the same variant, with fields that display alike.
pub(super) fn is_same(one: &dyn Linked, other: &dyn Linked) -> Result<(), &'static str> {
    let [one, other] = [one, other].map(|value| {
        let mut buffer = ON_STACK;
        let mut link = Link::new(&mut buffer, Section::Identity);
        value.write_to(&mut link);
        String::from(link.writer.out.as_str())
    });
    let [own_variant, other_variant] =
        [&one, &other].map(|text| text[1..].split([';', '/']).next());
    match one == other {
        true => Ok(()),
        false if own_variant != other_variant => Err("an earlier route would take this link"),
        false => Err(NOT_READ_BACK),
    }
}

pub(super) const NOT_READ_BACK: &str = "this link would not be read as the same fields";
