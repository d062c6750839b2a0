//! Fills in a template of `format_uri!` or `write_uri!`, which was checked and taken apart at
//! compile time.

#[cfg(feature = "alloc")]
use alloc::string::String;
use core::fmt::{self, Arguments, Write};
use core::mem::take;

use super::append::{additions, seam};
use super::sink::Sink;
use super::{compose, write_tail};
use crate::ops::path::segment::{SEGMENTS, check_segment, check_segments};
use crate::text::component::Component;
use crate::text::cursor::Cursor;
use crate::text::dns;
use crate::text::error::{Error, ErrorKind};
use crate::text::grammar::check_component;
use crate::text::scheme::{self, Dialect};
use crate::text::search::skip;
use crate::text::set::Set;
use crate::text::slots::Slots;
use crate::text::table::{Raw, Table};
#[cfg(feature = "alloc")]
use crate::value::Buf;
use crate::value::access::port_number;
use crate::value::kind::{Ascii, Form};
use crate::value::{AsView, View};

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

/// Writes `template`, which has `len` bytes of text, after `base` and with `values` in its holes.
///
/// The compiler quotes the name when `format_uri!` stands in a constant, and says nothing else.
#[cfg(feature = "alloc")]
#[inline]
pub fn in_a_const_use_the_uri_macro_with_a_base_and_a_suffix<F: Form>(
    len: usize,
    base: Option<&impl AsView<Ascii, F>>,
    template: &Template,
    values: &[Arguments<'_>],
) -> Result<Buf<Ascii, F>, Error> {
    /// What is reserved for each value, so that one allocation is enough.
    const ROOM: usize = 64;
    let base = base.map(AsView::view);
    let base_len = base.map_or(0, |base| base.as_str().len());
    let mut text = String::with_capacity(base_len + len + ROOM * (values.len() + 1));
    let table = fill(&mut text, base.as_ref().map(|base| &base.raw), template, values)?;
    crate::text::grammar::check_len(text.len())?;
    Ok(Buf::from_table(text, table))
}

/// The same into a buffer.
#[inline]
pub fn write<'b, F: Form>(
    mut out: Cursor<'b>,
    base: Option<&impl AsView<Ascii, F>>,
    template: &Template,
    values: &[Arguments<'_>],
) -> Result<View<'b, Ascii, F>, Error> {
    let base = base.map(AsView::view);
    match fill(&mut out, base.as_ref().map(|base| &base.raw), template, values) {
        // After an overflow, the checks have seen no text.
        Err(error) if !out.has_overflowed() => Err(error),
        table => Ok(View::from_raw(Raw { text: out.finish()?, table: table? })),
    }
}

#[inline]
fn fill<S: Sink>(
    out: &mut S,
    base: Option<&Raw<'_>>,
    template: &Template,
    values: &[Arguments<'_>],
) -> Result<Table, Error> {
    let dialect = match (base, template.scheme) {
        (Some(base), _) => base.facts().dialect,
        (None, Some([Piece::Text(scheme)])) => scheme::facts(scheme).dialect,
        _ => Dialect::Generic,
    };
    let mut filler = Filler { values: values.iter(), dialect };
    let Some(base) = base else {
        return compose(out, *template, |out, component, pieces| match pieces {
            [Piece::Text(text)] => {
                out.push_str(text);
                Ok(())
            }
            _ => filler.write_pieces(out, component, pieces, out.len()),
        });
    };
    out.push_str(base.head());
    let tail = additions(base, (template.path, template.query, template.fragment));
    Ok(write_tail!(out, base.table, tail, |component, pieces| {
        let first = match pieces {
            Some([Piece::Text(text), ..]) => Some(*text),
            Some([]) if component != Component::Fragment => None,
            _ => pieces.map(|_| ""),
        };
        let (start, [kept, joint]) = (out.len(), seam(base, component, first));
        out.push_str(kept);
        out.push_str(joint);
        filler.write_pieces(out, component, pieces.unwrap_or_default(), start)?
    }))
}

struct Filler<'a> {
    values: core::slice::Iter<'a, Arguments<'a>>,
    dialect: Dialect,
}

impl Filler<'_> {
    /// Writes the rest of a component that begins at `start`.
    fn write_pieces<S: Sink>(
        &mut self,
        out: &mut S,
        component: Component,
        pieces: &[Piece],
        start: usize,
    ) -> Result<(), Error> {
        let (mut opened, mut has_slashes, mut had_root) = (0, false, false);
        for piece in pieces {
            match *piece {
                Piece::Text(text) => out.push_str(text),
                Piece::Value(place) => {
                    // A leading slash is the one that stands there already, or else the root.
                    let is_first = out.len() == start;
                    if self.write_value(out, component, place, is_first)? {
                        had_root = true;
                        opened += usize::from(is_first);
                    }
                    has_slashes |= matches!(place, Place::Segments | Place::Appended);
                }
                Piece::Open => opened = out.len(),
                Piece::Close if component == Component::Host => {
                    dns::check_plain(out.text_from(opened))?
                }
                Piece::Close if take(&mut had_root) && opened == out.len() => {}
                Piece::Close if has_slashes => check_segments(out.bytes_from(opened))?,
                Piece::Close => check_segment(out.bytes_from(opened))?,
            }
        }
        Ok(())
    }

    /// Tells whether the value is appended segments that start with a slash.
    ///
    /// If it is inlined, every set is computed before the loop over the pieces.
    #[inline(never)]
    fn write_value<S: Sink>(
        &mut self,
        out: &mut S,
        component: Component,
        place: Place,
        keeps_root: bool,
    ) -> Result<bool, Error> {
        let failed = Error::new(ErrorKind::Format).within(component);
        let value = *self.values.next().ok_or(failed)?;
        let set = match place {
            Place::User => Set::USER,
            Place::Segment => Set::SEGMENT,
            Place::Segments | Place::Appended => SEGMENTS,
            Place::QueryPair => Set::QUERY_PAIR,
            Place::Listed if self.dialect == Dialect::Mail => {
                const { Set::QUERY_PAIR.without("?") }
            }
            Place::Fragment => Set::FRAGMENT,
            Place::Listed | Place::Part => Set::COMPONENT,
            Place::Host | Place::Label | Place::Port => {
                let start = out.len();
                out.write_fmt(value).map_err(|_| failed)?;
                return check_unescaped(out, start, place).map(|()| false);
            }
        };
        let set = set.minus(self.dialect.delimiters(component));
        let seeks_root = matches!(place, Place::Appended) && set.contains(b'/');
        let mut encoding = Encoding { out, set, seeks_root, keeps_root, has_root: false };
        encoding.write_fmt(value).map_err(|_| failed)?;
        Ok(encoding.has_root)
    }
}

/// Encodes whatever is formatted into it.
struct Encoding<'a, S> {
    out: &'a mut S,
    set: Set,
    /// Nothing has come yet, and a leading slash is noted in `has_root`.
    seeks_root: bool,
    keeps_root: bool,
    has_root: bool,
}

impl<S: Sink> Write for Encoding<'_, S> {
    fn write_str(&mut self, mut text: &str) -> fmt::Result {
        if self.seeks_root && !text.is_empty() {
            (self.seeks_root, self.has_root) = (false, text.starts_with('/'));
            text = &text[usize::from(self.has_root && !self.keeps_root)..];
        }
        self.out.push_encoded(text, &self.set);
        Ok(())
    }
}

/// Checks a value in a place that has no escapes.
fn check_unescaped<S: Sink>(out: &mut S, start: usize, place: Place) -> Result<(), Error> {
    if let Place::Host = place {
        return out.finish_host(start);
    }
    let value = out.text_from(start);
    if let Place::Port = place {
        check_component(value, Component::Port, false)?;
        let missing = Error::new(ErrorKind::MissingComponent).within(Component::Port);
        return port_number(value)?.map(drop).ok_or(missing);
    }
    match skip(value, 0, &dns::LABEL) {
        end if end < value.len() => Err(dns::bad_character(value, end)),
        _ => Ok(()),
    }
}
