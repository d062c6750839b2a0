//! Turns a draft into the finished URI.
//!
//! Each step has already checked its own component. What remains are the rules that involve several
//! components, such as that a port needs a host, and the escaping that depends on the final scheme.

use alloc::string::String;

use super::draft::Draft;
use super::growing::Growing;
use crate::ops::write::{compose_verbatim, write_tail};
use crate::text::{Component, Components, Error, ErrorKind, Table, scheme};
use crate::value::{Buf, Charset, Form};

impl Draft {
    /// Builds the result. This may move strings out of the draft, so the draft must not be used
    /// afterwards.
    ///
    /// It takes `&mut self` instead of `self` only because moving a draft out of its box is slow.
    #[inline]
    pub(super) fn finish<C: Charset, F: Form>(&mut self) -> Result<Buf<C, F>, Error> {
        if let Some(error) = self.error {
            return Err(error);
        }
        // The common case is that no step changed the head. It is then still valid, and the path is
        // already stored right after it, so we only have to append the rest.
        let keeps_authority = self.changed_head.is_none() && self.source.has_authority();
        let path_can_follow_host = matches!(self.path().as_bytes(), [] | [b'/', ..]);
        if keeps_authority && path_can_follow_host && !self.dialect.has_delimiters() {
            let (text, table) = self.append_to_path();
            return Buf::checked(text, table);
        }
        let (text, table) = self.compose(F::NEEDS_SCHEME)?;
        Buf::checked(text, table)
    }

    /// Takes the string that holds the head and the path, and appends the query and the fragment to
    /// it.
    #[inline]
    fn append_to_path(&mut self) -> (String, Table) {
        let mut text = core::mem::take(self.path.buffer());
        let query = self.query.as_ref().map(Growing::as_str);
        let fragment = self.fragment.as_deref();
        let len =
            text.len() + query.map_or(0, str::len) + fragment.map_or(0, str::len) + "?#".len();
        if len > text.capacity() {
            // Copy into a new string. Letting this one grow would make a long edit a tenth slower.
            text = String::with_capacity(len) + &text;
        }
        // The path is already written, so we pass an empty one, and correct `path_start` below.
        let tail = ("", query, fragment);
        let whole = write_tail!(text, self.source, tail, |_, piece| text.push_str(piece));
        (text, Table { path_start: self.source.path_start, ..whole })
    }

    /// The general case, which checks the components and writes all of them into a new string.
    fn compose(&self, needs_scheme: bool) -> Result<(String, Table), Error> {
        let mut all = Components::from_fn(|component| self.get(component));
        self.check(&all, needs_scheme)?;
        // A password can only be written after a user, so supply an empty user if there is none.
        all.user = all.user.or(all.password.map(|_| ""));
        let has_host = all.host.is_some();
        let drops_root = self.root_needs_host && !has_host && !all.path.is_empty();
        let path_start = if drops_root { "/".len() } else { 0 };
        all.path = &all.path[path_start..];

        // Only now do we know the final scheme, which may have delimiters of its own to escape.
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

        // If we dropped the leading slash and the first segment is empty, the path starts with `/`
        // again. Put `./` before it, so that it stays a relative path.
        let guarded;
        if drops_root && all.path.starts_with('/') {
            guarded = ["./", all.path].concat();
            all.path = &guarded;
        }

        Ok(compose_verbatim(all))
    }

    /// Checks the rules that involve more than one component.
    fn check(&self, all: &Components<&str>, needs_scheme: bool) -> Result<(), Error> {
        let reject = |kind, component| Err(Error::new(kind).within(component));
        if needs_scheme && all.scheme.is_none() {
            return reject(ErrorKind::MissingScheme, Component::Scheme);
        }
        if all.host.is_some() {
            let is_rootless = !all.path.is_empty() && !all.path.starts_with('/');
            return if is_rootless {
                reject(ErrorKind::RootlessPath, Component::Path)
            } else {
                Ok(())
            };
        }
        for component in [Component::User, Component::Password, Component::Port] {
            if self.get(component).is_some() {
                return reject(ErrorKind::NeedsHost, component);
            }
        }
        Ok(())
    }
}
