//! Makes the result of a builder, after the checks that need all of its components.

use alloc::string::String;

use super::draft::Draft;
use super::growing::Growing;
use crate::ops::write::{compose_verbatim, write_tail};
use crate::text::{Component, Components, Error, ErrorKind, Table, scheme};
use crate::value::{Buf, Charset, Form};

impl Draft {
    /// This may take the text out of the draft. It does not take `self`, since moving a draft out
    /// of its box is slow.
    #[inline]
    pub(super) fn finish<C: Charset, F: Form>(&mut self) -> Result<Buf<C, F>, Error> {
        if let Some(error) = self.error {
            return Err(error);
        }
        // Nothing can be wrong with a head that stays, and the path after it is in its place
        // already.
        let keeps_authority = self.changed_head.is_none() && self.source.has_authority();
        let has_fitting_path = matches!(self.path().as_bytes(), [] | [b'/', ..]);
        if keeps_authority && has_fitting_path && !self.dialect.has_delimiters() {
            let (text, table) = self.append_to_path();
            return Buf::checked(text, table);
        }
        let (text, table) = self.compose(F::NEEDS_SCHEME)?;
        Buf::checked(text, table)
    }

    /// Appends the query and the fragment to the head of the source and the path.
    #[inline]
    fn append_to_path(&mut self) -> (String, Table) {
        let mut text = core::mem::take(self.path.buffer());
        let query = self.query.as_ref().map(Growing::as_str);
        let fragment = self.fragment.as_deref();
        let len =
            text.len() + query.map_or(0, str::len) + fragment.map_or(0, str::len) + "?#".len();
        if len > text.capacity() {
            // Growing would add a tenth to the time of a long edit.
            text = String::with_capacity(len) + &text;
        }
        let tail = ("", query, fragment);
        let whole = write_tail!(text, self.source, tail, |_, piece| text.push_str(piece));
        (text, Table { path_start: self.source.path_start, ..whole })
    }

    fn compose(&self, needs_scheme: bool) -> Result<(String, Table), Error> {
        let mut all = Components::from_fn(|component| self.get(component));
        self.check(&all, needs_scheme)?;
        // A password is written after a user, which may be empty.
        all.user = all.user.or(all.password.map(|_| ""));
        let has_host = all.host.is_some();
        let drops_root = self.path_floats && !has_host && !all.path.is_empty();
        let path_start = if drops_root { "/".len() } else { 0 };
        all.path = &all.path[path_start..];

        // Only now is the scheme final, which may give further characters a meaning.
        let dialect = scheme::facts(all.scheme.unwrap_or("")).dialect;
        let (path, query);
        if dialect.has_delimiters() {
            let unicode = self.unicode;
            path = self.path.for_scheme(path_start, Component::Path, dialect, has_host, unicode);
            query = self
                .query
                .as_ref()
                .map(|query| query.for_scheme(0, Component::Query, dialect, has_host, unicode));
            all.path = &path;
            all.query = query.as_deref();
        }

        // A path that began without a root gains none from an empty first segment.
        let guarded;
        if drops_root && all.path.starts_with('/') {
            guarded = ["./", all.path].concat();
            all.path = &guarded;
        }

        Ok(compose_verbatim(all))
    }

    fn check(&self, all: &Components<&str>, needs_scheme: bool) -> Result<(), Error> {
        let refuse = |kind, component| Err(Error::new(kind).within(component));
        if needs_scheme && all.scheme.is_none() {
            return refuse(ErrorKind::MissingScheme, Component::Scheme);
        }
        if all.host.is_some() {
            let is_rootless = !all.path.is_empty() && !all.path.starts_with('/');
            return if is_rootless {
                refuse(ErrorKind::RootlessPath, Component::Path)
            } else {
                Ok(())
            };
        }
        for component in [Component::User, Component::Password, Component::Port] {
            if self.get(component).is_some() {
                return refuse(ErrorKind::NeedsHost, component);
            }
        }
        Ok(())
    }
}
