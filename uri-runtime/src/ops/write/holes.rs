//! Fills in a `format_uri!` template, which was checked and taken apart at compile time.

use alloc::borrow::Cow;
use alloc::string::String;
use core::fmt::{Arguments, Write};
use core::mem::take;

use super::compose;
use crate::ops::builder::path::{SEGMENTS, check_segment, check_segments};
use crate::ops::host;
use crate::text::component::Component;
use crate::text::dns;
use crate::text::error::{Error, ErrorKind};
use crate::text::grammar::{check_component, check_len};
use crate::text::percent::Escaping;
use crate::text::scheme::{self, Dialect};
use crate::text::search::skip;
use crate::text::set::Set;
use crate::text::slots::Slots;
use crate::value::access::port_number;
use crate::value::kind::{Ascii, Form};
use crate::value::{AsView, Buf};

/// A step in writing one component.
#[derive(Clone, Copy, Debug)]
pub enum Piece<T = &'static str> {
    /// Valid, encoded text.
    Text(T),
    /// The next value.
    Value(Place),
    /// Starts a path segment or a host that holds a value.
    Open,
    /// Ends and checks what `Open` started.
    Close,
}

/// What a value is in the URI, which decides how it is encoded or checked.
#[derive(Clone, Copy, Debug)]
pub enum Place {
    /// A whole user or password.
    User,
    /// A whole host.
    Host,
    /// Part of a host.
    Label,
    /// A whole port.
    Port,
    /// A whole path segment.
    Segment,
    /// Any number of path segments.
    Segments,
    /// Segments after a base, which may start with a slash.
    Appended,
    /// A whole key or value of the query.
    QueryPair,
    /// A whole item of a list with commas, in a segment or in the query.
    Listed,
    /// A whole fragment.
    Fragment,
    /// Beside other text, in which any delimiter may have a meaning.
    Part,
}

/// A template.
pub type Template = Slots<&'static [Piece]>;

/// The room that is reserved for each value, so that one allocation is enough.
const ROOM: usize = 64;

/// Writes `template`, which has `len` bytes of text, with `values` in its holes.
pub fn format<F: Form>(
    template: &Template,
    len: usize,
    values: &[Arguments<'_>],
) -> Result<Buf<Ascii, F>, Error> {
    let mut text = String::with_capacity(len + ROOM * (values.len() + 1));
    let dialect = match template.scheme {
        Some([Piece::Text(scheme)]) => scheme::facts(scheme).dialect,
        _ => Dialect::Generic,
    };
    let mut filler = Filler { values: values.iter(), dialect };
    let table = compose(&mut text, *template, |out, component, pieces| {
        filler.write_pieces(out, component, pieces, out.len())
    })?;
    check_len(text.len())?;
    Ok(Buf::from_table(text, table))
}

/// Like [`format()`], after the path and the query of `base`.
pub fn format_onto<F: Form>(
    base: &impl AsView<Ascii, F>,
    template: &Template,
    len: usize,
    values: &[Arguments<'_>],
) -> Result<Buf<Ascii, F>, Error> {
    let base = base.view().raw;
    let own = base.slots();
    let mut slots = own.map(|text| (text, &[][..]));
    slots.path = (own.path, template.path);
    if let Some(pieces) = template.query {
        slots.query = Some((own.query.unwrap_or(""), pieces));
    }
    if let Some(pieces) = template.fragment {
        slots.fragment = Some(("", pieces));
    }

    let mut text = String::with_capacity(base.text.len() + len + ROOM * (values.len() + 1));
    let mut filler = Filler { values: values.iter(), dialect: base.facts().dialect };
    let table = compose(&mut text, slots, |out, component, (before, pieces)| {
        let start = out.len();
        out.push_str(before);
        match (component, pieces.first()) {
            (_, None) => return Ok(()),
            // The template brings its own slash.
            (Component::Path, Some(Piece::Text(text))) if text.starts_with('/') => {
                out.truncate(out.len() - usize::from(before.ends_with('/')));
            }
            (Component::Path, _) if !before.is_empty() || own.host.is_some() => {
                out.extend((!before.ends_with('/')).then_some('/'));
            }
            (Component::Query, _) if !before.is_empty() && !before.ends_with('&') => out.push('&'),
            _ => {}
        }
        filler.write_pieces(out, component, pieces, start)
    })?;
    check_len(text.len())?;
    Ok(Buf::from_table(text, table))
}

struct Filler<'a> {
    values: core::slice::Iter<'a, Arguments<'a>>,
    dialect: Dialect,
}

impl Filler<'_> {
    /// Writes the rest of a component that begins at `start`.
    #[inline]
    fn write_pieces(
        &mut self,
        out: &mut String,
        component: Component,
        pieces: &[Piece],
        start: usize,
    ) -> Result<(), Error> {
        let (mut opened, mut has_slashes, mut is_root) = (0, false, false);
        for piece in pieces {
            match *piece {
                Piece::Text(text) => out.push_str(text),
                Piece::Value(Place::Appended) => {
                    let at = out.len();
                    self.write_value(out, component, Place::Appended)?;
                    has_slashes = true;
                    if out[at..].starts_with('/') {
                        if at > start {
                            out.remove(at);
                        } else {
                            opened += 1;
                        }
                        // A lone slash makes the base a directory.
                        is_root = opened == out.len();
                    }
                }
                Piece::Value(place) => {
                    has_slashes |= matches!(place, Place::Segments);
                    self.write_value(out, component, place)?;
                }
                Piece::Open => opened = out.len(),
                Piece::Close if component == Component::Host => dns::check_plain(&out[opened..])?,
                Piece::Close if take(&mut is_root) && opened == out.len() => {}
                Piece::Close if has_slashes => check_segments(&out[opened..])?,
                Piece::Close => check_segment(&out[opened..])?,
            }
        }
        Ok(())
    }

    #[inline]
    fn write_value(
        &mut self,
        out: &mut String,
        component: Component,
        place: Place,
    ) -> Result<(), Error> {
        let failed = Error::new(ErrorKind::Format).within(component);
        let value = *self.values.next().ok_or(failed)?;
        let set = match place {
            Place::User => Set::USER,
            Place::Segment => Set::SEGMENT,
            Place::Segments | Place::Appended => SEGMENTS,
            Place::QueryPair => Set::QUERY_PAIR,
            Place::Listed if self.dialect == Dialect::Mail => Set::QUERY_PAIR.without("?"),
            Place::Fragment => Set::FRAGMENT,
            Place::Listed | Place::Part => Set::COMPONENT,
            Place::Host | Place::Label | Place::Port => {
                let start = out.len();
                out.write_fmt(value).map_err(|_| failed)?;
                return check_unescaped(out, start, place);
            }
        };
        let set = &set.minus(self.dialect.delimiters(component));
        Escaping { out, set, unicode: false }.write_fmt(value).map_err(|_| failed)
    }
}

/// Checks a value in a place that has no escapes.
fn check_unescaped(out: &mut String, start: usize, place: Place) -> Result<(), Error> {
    let value = &out[start..];
    match place {
        Place::Host => {
            if let Cow::Owned(host) = host::from_plain(value, false)? {
                out.replace_range(start.., &host);
            }
        }
        Place::Port => {
            check_component(value, Component::Port, false)?;
            port_number(value)?
                .ok_or(Error::new(ErrorKind::MissingComponent).within(Component::Port))?;
        }
        _ => {
            let end = skip(value, 0, &dns::LABEL);
            if end < value.len() {
                return Err(dns::bad_character(value, end));
            }
        }
    }
    Ok(())
}
