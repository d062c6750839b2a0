//! The run-time half of `format_uri!` and `write_uri!`.
//!
//! The macro has checked the format string and found the place of each hole, so it expands to a
//! straight run of calls, and a program links only the methods that its format strings need:
//!
//! ```text
//! format_uri!("s:/users/{id}.json?tab={tab}")
//!
//! writer.text("s:");       writer.end(Scheme);
//! writer.text("/users/");
//! writer.open();           writer.value(Path, BesideText, id);
//! writer.text(".json");    writer.close_segment();
//! writer.end(Path);
//! writer.pair();           writer.text("tab=");    writer.value(Query, QueryPair, tab);
//! writer.end(Query);
//! writer.finish()
//! ```
//!
//! The first error is kept, and comes out of `finish`.

#![allow(clippy::missing_errors_doc, reason = "none of this is in the reference")]

use core::fmt::{self, Arguments, Write};

use super::append::seam;
use super::suffix;
use crate::ops::path::segment::{SEGMENTS, check_segment, check_segments};
use crate::text::chars::search::skip;
use crate::text::chars::set::Set;
use crate::text::error::{Error, ErrorKind};
use crate::text::grammar::check_component;
use crate::text::host::dns;
use crate::text::host::ip_literal::Bracketed;
use crate::text::known::{Known, digits};
use crate::text::layout::component::Component;
use crate::text::layout::table::{Raw, Table};
use crate::text::percent::{Escaping, push_encoded};
use crate::text::scheme::Dialect;
use crate::text::sink::Sink;
use crate::text::sink::cursor::Cursor;
use crate::value::View;
use crate::value::access::port_number;
use crate::value::kind::{Ascii, Form};
#[cfg(alloc)]
use crate::{
    ops::host::writer::{HostWriter, Input},
    text::{check_len, sink::scratch::Scratch},
    value::Buf,
};

/// What a value is in its component, which decides how it is encoded.
#[derive(Clone, Copy, Debug)]
pub enum Place {
    /// A whole user or password.
    User,
    /// A whole path segment.
    Segment,
    /// Any number of path segments.
    Segments,
    /// A whole key or value of the query.
    QueryPair,
    /// A whole item of a list with commas, in a segment or in the query.
    Listed,
    /// A whole fragment.
    Fragment,
    /// Beside other text, in which any delimiter may have a meaning.
    BesideText,
}

impl Place {
    #[inline]
    fn set(self, component: Component, dialect: Dialect) -> Set {
        let generic = match self {
            Place::User => Set::USER,
            Place::Segment => Set::SEGMENT,
            Place::Segments => SEGMENTS,
            Place::QueryPair => Set::QUERY_PAIR,
            // An address keeps its `@`.
            Place::Listed if dialect.has_recipients() => const { Set::QUERY_PAIR.without("?") },
            Place::Fragment => Set::FRAGMENT,
            Place::Listed | Place::BesideText => Set::COMPONENT,
        };
        generic.minus(dialect.delimiters(component))
    }
}

/// Writes a URI and its table, a step at a time.
#[derive(Debug)]
pub struct UriWriter<'o, S> {
    /// Borrowed, so that the other fields can stay in registers while a value is formatted into it.
    out: &'o mut S,
    table: Table,
    dialect: Dialect,
    /// Where the segment or the host starts that is being written.
    opened: usize,
    /// That segment may be empty, since its value was a lone `/`.
    may_be_empty: bool,
    /// What goes before the next pair of the query.
    separator: &'static str,
    error: Option<Error>,
}

impl<'o, S: Sink> UriWriter<'o, S> {
    #[inline]
    fn new(out: &'o mut S, dialect: Dialect) -> Self {
        let table = Table::bare(0);
        UriWriter {
            out,
            table,
            dialect,
            opened: 0,
            may_be_empty: false,
            separator: "?",
            error: None,
        }
    }

    /// Appends valid, encoded text.
    #[inline(always)]
    pub fn text(&mut self, text: &str) {
        self.out.push_str(text);
    }

    /// Notes that `component` ends here, and that nothing follows it so far. The scheme ends after
    /// its `:`, and the userinfo after its `@`.
    #[inline(always)]
    pub fn end(&mut self, component: Component) {
        if component == Component::Path && !self.table.has_authority() {
            self.guard_path();
        }
        self.table.end_at(component, self.out.len());
    }

    #[inline]
    fn guard_path(&mut self) {
        let start = self.table.path_start as usize;
        let guard = self.table.context().guard(self.out.bytes_from(start));
        if !guard.is_empty() {
            self.out.insert_str(start, guard);
        }
    }

    /// Starts a pair of the query.
    #[inline(always)]
    pub fn pair(&mut self) {
        self.out.push_str(self.separator);
        self.separator = "&";
    }

    /// Writes a lone `?`, unless there is a query already.
    pub fn empty_query(&mut self) {
        if self.separator == "?" {
            self.pair();
        }
    }

    /// Appends a value, encoded for its place. `known` may tell what `value` displays.
    #[inline(always)]
    pub fn value(
        &mut self,
        component: Component,
        place: Place,
        known: Known<'_>,
        value: Arguments<'_>,
    ) {
        let set = place.set(component, self.dialect);
        match known {
            Known::Text(text) => push_encoded(self.out, text, &set, false),
            Known::Number(number) => self.out.push_str(digits(number, &mut [0; 20])),
            Known::Other => self.encode(component, &set, value),
        }
    }

    #[inline(always)]
    fn encode(&mut self, component: Component, set: &Set, value: Arguments<'_>) {
        if Escaping::<S>(&mut *self.out, set).write_fmt(value).is_err() {
            self.fail(unformatted(component));
        }
    }

    /// Appends segments after a base. A slash at their start is the one that stands there already,
    /// or else the root.
    pub fn segments_after_base(&mut self, value: Arguments<'_>) {
        let set = Place::Segments.set(Component::Path, self.dialect);
        if !set.contains(b'/') {
            return self.encode(Component::Path, &set, value);
        }
        let is_first = self.out.len() == self.table.path_start as usize;
        let out = Escaping::<S>(&mut *self.out, &set);
        let mut segments = WithoutRoot { out, has_root: None };
        let outcome = segments.write_fmt(value);
        self.may_be_empty = segments.has_root == Some(true);
        if self.may_be_empty && is_first {
            self.out.insert_str(self.opened, "/");
            self.opened += 1;
        }
        self.check(outcome.map_err(|_| unformatted(Component::Path)));
    }

    /// Appends a value that is a part of the host.
    pub fn label(&mut self, value: Arguments<'_>) {
        let start = self.unescaped(Component::Host, value);
        let label = self.out.text_from(start);
        let end = skip(label, 0, &dns::LABEL);
        if end < label.len() {
            self.fail(dns::bad_character(label, end));
        }
    }

    /// Appends a value that is the whole port.
    pub fn port(&mut self, value: Arguments<'_>) {
        let start = self.unescaped(Component::Port, value);
        let port = self.out.text_from(start);
        let missing = Error::new(ErrorKind::MissingComponent).within(Component::Port);
        let digits = check_component(port, Component::Port, false);
        self.check(digits.and_then(|()| port_number(port)?.map(drop).ok_or(missing)));
    }

    /// Appends a value as it is, for the caller to check, and gives its start.
    fn unescaped(&mut self, component: Component, value: Arguments<'_>) -> usize {
        let start = self.out.len();
        if Verbatim(&mut *self.out).write_fmt(value).is_err() {
            self.fail(unformatted(component));
        }
        start
    }

    /// Starts a path segment or a host that holds a value.
    #[inline]
    pub fn open(&mut self) {
        (self.opened, self.may_be_empty) = (self.out.len(), false);
    }

    /// Checks the segment that `open` started.
    #[inline(always)]
    pub fn close_segment(&mut self) {
        self.check(check_segment(self.out.bytes_from(self.opened)));
    }

    /// Checks the segments that `open` started.
    pub fn close_segments(&mut self) {
        if !(self.may_be_empty && self.opened == self.out.len()) {
            self.check(check_segments(self.out.bytes_from(self.opened)));
        }
    }

    /// Checks the host that `open` started.
    pub fn close_host(&mut self) {
        self.check(dns::check_ascii(self.out.text_from(self.opened)));
    }

    /// Refuses the segment that `open` started if it is `:` and a number.
    pub fn refuse_port(&mut self) {
        if suffix::starts_with_port(self.out.text_from(self.opened)) {
            self.fail(suffix::PORT);
        }
    }

    /// Refuses a base that ends in `#`.
    #[inline(always)]
    pub fn refuse_hash<F: Form>(&mut self, base: View<'_, Ascii, F>) {
        if suffix::ends_in_hash(&base.raw) {
            self.fail(suffix::PATH_AFTER_HASH);
        }
    }

    /// Appends a `SocketAddr` as the host and the port.
    pub fn socket_address(&mut self, value: Arguments<'_>) {
        let mut text = [0; 64];
        let mut text = Cursor::new(&mut text);
        let text = text.write_fmt(value).ok().and_then(|()| text.finish().ok());
        let Some((ip, port)) = text.and_then(|text| text.rsplit_once(':')) else {
            return self.fail(unformatted(Component::Host));
        };
        match Bracketed::new(ip.trim_matches(['[', ']'])) {
            Some(literal) => _ = self.unescaped(Component::Host, format_args!("{literal}")),
            None => {
                self.open();
                self.text(ip);
                self.close_host();
            }
        }
        self.end(Component::Host);
        self.text(":");
        self.port(format_args!("{port}"));
        self.end(Component::Port);
    }

    /// Writes `base` up to the end of its path, and joins that to a path that starts like `start`.
    /// `None` stands for no further path.
    #[inline(always)]
    pub fn base_path<F: Form>(&mut self, base: View<'_, Ascii, F>, start: Option<&str>) {
        let base = &base.raw;
        (self.table, self.dialect) = (base.table, base.facts().dialect);
        let (kept, joint) = seam(base, Component::Path, start);
        self.out.push_str(&base.text[..base.table.path_start as usize + kept.len()]);
        self.out.push_str(joint);
    }

    /// Writes the query of `base`, if it has one.
    #[inline(always)]
    pub fn base_query<F: Form>(&mut self, base: View<'_, Ascii, F>) {
        if base.query().is_some() {
            let (kept, joint) = seam(&base.raw, Component::Query, Some(""));
            self.pair();
            self.out.push_str(kept);
            self.separator = joint;
        }
    }

    /// Writes the fragment of `base`, if it has one.
    #[inline(always)]
    pub fn base_fragment<F: Form>(&mut self, base: View<'_, Ascii, F>) {
        if base.fragment().is_some() {
            self.out.push_str(&base.as_str()[base.raw.table.query_end as usize..]);
        }
    }

    #[inline(always)]
    fn check(&mut self, outcome: Result<(), Error>) {
        if let Err(error) = outcome {
            self.fail(error);
        }
    }

    #[inline(always)]
    fn fail(&mut self, error: Error) {
        // After an overflow, the checks see no text.
        if self.error.is_none() && !self.out.has_overflowed() {
            self.error = Some(error);
        }
    }
}

/// Gives `write` the writer of `format_uri!`.
///
/// When the macro stands in a constant, the compiler quotes this name and says nothing else.
#[cfg(alloc)]
#[inline]
pub fn format_uri_is_not_const_so_use_the_uri_macro_with_a_base_and_a_suffix<R>(
    dialect: Dialect,
    write: impl FnOnce(UriWriter<'_, Scratch>) -> R,
) -> R {
    write(UriWriter::new(&mut Scratch::new(), dialect))
}

#[cfg(alloc)]
impl UriWriter<'_, Scratch> {
    /// Appends a value that is the whole host.
    pub fn host(&mut self, value: Arguments<'_>) {
        let start = self.unescaped(Component::Host, value);
        if dns::is_surely_valid(self.out.bytes_from(start)) {
            return;
        }
        match HostWriter::new(Input::Plain)
            .write(self.out.text_from(start))
            .map(|host| host.into_owned())
        {
            Ok(host) => {
                self.out.truncate(start);
                self.out.push_str(&host);
            }
            Err(error) => self.fail(error),
        }
    }

    /// The URI, or the first error.
    #[inline(always)]
    pub fn finish<F: Form>(self) -> Result<Buf<Ascii, F>, Error> {
        self.error.map_or(check_len(self.out.len()), Err)?;
        Ok(Buf::from_table(self.out.take(), self.table))
    }
}

impl<'o, 'b> UriWriter<'o, Cursor<'b>> {
    /// The writer of `write_uri!`.
    #[inline]
    #[must_use]
    pub fn into_buffer(out: &'o mut Cursor<'b>, dialect: Dialect) -> Self {
        UriWriter::new(out, dialect)
    }

    /// Appends a value that is the whole host.
    ///
    /// `HostWriter` needs a heap, so this does its work for ASCII alone. The tests hold the two equal.
    pub fn host(&mut self, value: Arguments<'_>) {
        let start = self.unescaped(Component::Host, value);
        if !dns::is_surely_valid(self.out.bytes_from(start))
            && let Err(not_a_name) = dns::check(self.out.text_from(start), false)
        {
            let outcome = self.bracket_address(start, not_a_name);
            self.check(outcome);
        }
    }

    /// Rewrites a host that is no name if it is an IPv6 address.
    fn bracket_address(&mut self, start: usize, not_a_name: Error) -> Result<(), Error> {
        let mut copy = [0; 512];
        let mut copy = Cursor::new(&mut copy);
        copy.push_bytes(self.out.bytes_from(start));
        let too_long = Error::at(ErrorKind::NameTooLong, Component::Host, 0);
        let host = copy.finish().map_err(|_| too_long)?;
        let literal = match host.starts_with('[') {
            true => Bracketed::of_literal(host)?,
            false => Some(Bracketed::new(host).ok_or(not_a_name)?),
        };
        if let Some(literal) = literal {
            self.out.truncate(start);
            self.unescaped(Component::Host, format_args!("{literal}"));
        }
        Ok(())
    }

    /// The URI, or the first error.
    #[inline(always)]
    pub fn finish<F: Form>(self) -> Result<View<'b, Ascii, F>, Error> {
        self.error.map_or(Ok(()), Err)?;
        Ok(View::from_raw(Raw::new(
            core::mem::replace(self.out, Cursor::new(&mut [])).finish()?,
            self.table,
        )))
    }
}

fn unformatted(component: Component) -> Error {
    Error::new(ErrorKind::Format).within(component)
}

/// Appends whatever is formatted into it.
struct Verbatim<'a, S>(&'a mut S);

impl<S: Sink> Write for Verbatim<'_, S> {
    fn write_str(&mut self, text: &str) -> fmt::Result {
        self.0.push_str(text);
        Ok(())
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
