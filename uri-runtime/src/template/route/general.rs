//! Writes and reads a route of any shape, by expanding and matching its template.

use alloc::string::{String, ToString};
use alloc::vec::Vec;
use core::fmt::Write;

use super::field::{self, Derived, Field, IN_PATH, Input, Miss, Output, check_path};
use super::target::Target;
use super::variant::{FieldInfo, Variant};
use crate::template::syntax::Element;
use crate::template::{Captures, Values};
use crate::text::error::{Error, ErrorKind};
use crate::text::layout::component::Component;
use crate::text::percent;
use crate::value::{UriRef, UriRefBuf};

/// The first use of each variable, and whether it is glued to what stands before it.
fn variables(variant: &Variant) -> impl Iterator<Item = (&Element, bool)> {
    let (template, mut is_glued) = (&variant.template, false);
    template.elements().iter().filter_map(move |element| {
        let ends_in_slash = element.is_literal() && template.text_of(element).ends_with('/');
        let was_glued = core::mem::replace(&mut is_glued, !ends_in_slash);
        (!element.is_literal() && !element.is_repeat).then_some((element, was_glued))
    })
}

/// Collects the fields of a value as the values of its template.
struct Collector<'a> {
    variant: &'a Variant,
    values: Values,
    /// The number of fields so far.
    count: usize,
    /// The first field that no link can hold, and why.
    refusal: Option<(usize, Error)>,
}

impl Collector<'_> {
    fn encode(
        &self,
        item: &impl Field,
        element: &Element,
        is_glued: bool,
    ) -> Result<String, Error> {
        let mut text = String::new();
        write!(text, "{item}").map_err(|_| Error::new(ErrorKind::Format))?;
        if text.is_empty() && !element.is_named() && self.variant.fields[self.count].is_required {
            return Err(Error::new(ErrorKind::EmptySegment).within(Component::Path));
        }
        if !element.is_reserved() {
            return Ok(text);
        }
        // The template would let delimiters and escapes through.
        let encoded = percent::encode(&text, IN_PATH).into_owned();
        if element.operator == b'+' && !encoded.is_empty() {
            check_path(encoded.as_bytes(), is_glued)?;
        }
        Ok(encoded)
    }
}

impl Output for Collector<'_> {
    fn field<T: Field>(&mut self, items: &[T]) {
        let Some((element, is_glued)) = variables(self.variant).nth(self.count) else { return };
        let texts: Result<Vec<_>, _> =
            items.iter().map(|item| self.encode(item, element, is_glued)).collect();
        let (name, values) =
            (self.variant.template.text_of(element), core::mem::take(&mut self.values));
        self.values = match texts.as_deref() {
            Ok([text]) => values.set(name, text),
            Ok(texts) => values.list(name, texts),
            Err(&error) => {
                self.refusal.get_or_insert((self.count, error));
                values
            }
        };
        self.count += 1;
    }
}

fn collect<'a>(variant: &'a Variant, write: impl FnOnce(&mut Collector<'a>)) -> Collector<'a> {
    let mut collector = Collector { variant, values: Values::new(), count: 0, refusal: None };
    write(&mut collector);
    collector
}

pub(super) fn write(value: &impl Derived, variant: &Variant) -> Result<UriRefBuf, Error> {
    match collect(variant, |out| value.__write(out)) {
        Collector { refusal: Some((_, error)), .. } => Err(error),
        Collector { values, .. } => variant.template.expand(&values),
    }
}

pub(super) fn is_same<R: Derived>(one: &R, other: &R, variant: &Variant) -> bool {
    let [one, other] = [one, other].map(|value| collect(variant, |out| value.__write(out)).values);
    one.is_same(&other)
}

/// The field that most likely keeps `value` from having a link.
pub(super) fn blame(value: &impl Derived, variant: &Variant) -> Option<&'static str> {
    let Collector { values, refusal, .. } = collect(variant, |out| value.__write(out));
    let is_dots = |name| {
        values
            .get(name)
            .is_some_and(|value| value.items().any(|item| matches!(item, "" | "." | "..")))
    };
    let index = refusal.map(|(index, _)| index).or(variant.template.variables().position(is_dots));
    variant.fields.get(index.unwrap_or(0)).map(|field| field.name)
}

pub(super) fn read<R: Derived>(
    index: usize,
    variant: &Variant,
    target: &Target<'_>,
) -> Result<R, Miss> {
    // What the template does not ask for is left out.
    let template = &variant.template;
    let has = |marks: &[u8]| {
        let mark =
            |it: &Element| if it.is_literal() { template.bytes_of(it)[0] } else { it.operator };
        template.elements().iter().any(|element| marks.contains(&mark(element)))
    };
    let mut text = match variant.has_head {
        true => [
            target.raw.head(),
            if target.raw.path().is_empty() && template.as_str().ends_with('/') {
                "/"
            } else {
                target.raw.path()
            },
        ]
        .concat(),
        false if target.path.starts_with("//") => return Err(Miss::Shape),
        false => target.path.to_string(),
    };
    for (mark, component, marks) in
        [("?", Component::Query, &b"?&"[..]), ("#", Component::Fragment, b"#")]
    {
        if let Some(part) = target.raw.get(component).filter(|_| has(marks)) {
            text.extend([mark, part]);
        }
    }
    let captures =
        UriRef::parse(&text).ok().and_then(|link| template.capture(link.raw)).ok_or(Miss::Shape)?;
    let is_absent = |((element, _), field): ((&Element, bool), &FieldInfo)| {
        field.is_required
            && !element.is_named()
            && captures.get(template.text_of(element)).is_none_or(|text| text == "")
    };
    if variables(variant).zip(variant.fields).any(is_absent) {
        return Err(Miss::Shape);
    }
    R::__read(index, &mut Captured { variant, captures, count: 0 })
}

struct Captured<'a> {
    variant: &'a Variant,
    captures: Captures<'a, 'a>,
    /// The number of fields that were asked for.
    count: usize,
}

impl Input for Captured<'_> {
    fn items<T: Field>(&mut self, mut take: impl FnMut(T) -> bool) -> Result<(), Miss> {
        let (element, _) = variables(self.variant).nth(self.count).ok_or(Miss::Shape)?;
        self.count += 1;
        let name = self.variant.template.text_of(element);
        let whole = self.captures.get(name).filter(|_| !element.explodes);
        for text in whole.into_iter().chain(self.captures.all(name).filter(|_| element.explodes)) {
            if !take(field::parse(text.decode()).ok_or(self.miss())?) {
                break;
            }
        }
        Ok(())
    }

    fn miss(&self) -> Miss {
        Miss::Field(self.count - 1)
    }
}
