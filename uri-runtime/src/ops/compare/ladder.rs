//! The normalization rules for whole components, which comparing and normalizing share.
//!
//! RFC 3986 6.2 and RFC 3987 5.3 call their series of ever more thorough rules the *comparison
//! ladder*, and a [`Level`] is one rung of it. We apply the rules in two stages. [`Normal`] first
//! decides which components remain, without copying anything. It then hands out each piece as
//! [`Units`], which applies the rules for single characters:
//!
//! ```text
//! HTTP://Example.com:80?%7e     the input, at `Level::Scheme`
//! HTTP://Example.com/?%7e       `Normal` drops the default port, and supplies the path
//! http://example.com/?~         `Units` converts to lowercase, and decodes the escape
//! ```

use super::file;
use super::units::{Level, Units};
use crate::ops::path::dot_segment::{Dots, last_dot_segment};
use crate::ops::path::reduce::Reduced;
use crate::parse::host::dns::is_socket_path;
use crate::text::{Component, Components, Dialect, Facts, Raw};
use crate::value::access::port_number;

/// The components of a value's normal form at some level, before the rules for characters have been
/// applied to them.
#[derive(Clone, Copy)]
pub(crate) struct Normal<'a> {
    pub(super) raw: Raw<'a>,
    host: Option<&'a str>,
    pub(super) port: Option<&'a str>,
    /// The drive of a local file, such as `/C:`, or an empty string. It is written before `path`.
    pub(super) drive: &'static str,
    pub(super) path: &'a str,
    pub(super) query: Option<&'a str>,
    level: Level,
    unicode: bool,
    pub(super) dialect: Dialect,
    /// Whether `.` and `..` segments stay, because of the level or because the scheme's path is
    /// data.
    keeps_dots: bool,
}

impl<'a> Normal<'a> {
    pub(crate) fn new(raw: Raw<'a>, level: Level, unicode: bool) -> Normal<'a> {
        Normal::with_facts(raw, level, unicode, raw.facts())
    }

    /// Like [`new`](Self::new), but the caller says which scheme's rules apply.
    pub(crate) fn with_facts(raw: Raw<'a>, level: Level, unicode: bool, facts: &Facts) -> Self {
        let mut port = raw.get(Component::Port);
        let mut path = raw.path();
        let mut query = raw.get(Component::Query);
        // We leave the port of a `file` URI alone. In `file://C:/`, what parses as an empty port is
        // really the colon of a drive.
        if level >= Level::Scheme && facts.dialect != Dialect::File {
            port = port.and_then(|digits| normal_port(digits, facts.implied_port(query.is_some())));
            if facts.has_root && raw.table.has_authority() && path.is_empty() {
                path = "/";
            }
            // An LDAP query consists of fields that are separated by `?`. Empty fields at its end
            // mean the same as absent ones (RFC 4516 4).
            if facts.dialect == Dialect::Ldap {
                query = query
                    .map(|query| query.trim_end_matches('?'))
                    .filter(|fields| !fields.is_empty());
            }
        }
        let keeps_dots = level < Level::PathSegment || facts.is_data;
        let host = raw.get(Component::Host);
        let dialect = facts.dialect;
        let mut normal =
            Normal { raw, host, port, drive: "", path, query, level, unicode, dialect, keeps_dots };
        if normal.is_file() && file::is_local(&raw) {
            normal.normalize_local_file();
        }
        normal
    }

    /// Returns `true` if the rules of `file.rs` apply.
    fn is_file(&self) -> bool {
        self.level >= Level::Scheme && self.dialect == Dialect::File
    }

    /// Gives the URI of a local file its normal form, which has an empty host and an uppercase
    /// drive letter. For example, `file:/c:/a` becomes `file:///C:/a`.
    fn normalize_local_file(&mut self) {
        if let Some((drive, below)) = file::split_drive(self.path) {
            self.drive = drive;
            self.path = below;
        }
        let is_rooted = match self.reduced_path() {
            Some((start, _)) => start.is_rooted(),
            None => self.path.starts_with('/'),
        };
        // A relative path, as in `file:a`, cannot follow a host, so it does not get one.
        if is_rooted || self.host.is_some() {
            self.host = Some("");
        }
    }

    pub(super) fn components(&self) -> Components<&'a str> {
        Components {
            host: self.host,
            port: self.port,
            path: self.path,
            query: self.query,
            ..self.raw.components()
        }
    }

    /// Splits the path after its last dot segment, and returns the first part with its dot segments
    /// removed, along with the rest. For `/a/../b/c`, these are `/` and `b/c`.
    ///
    /// Returns `None` if there are no dot segments, or if they must be kept.
    pub(super) fn reduced_path(&self) -> Option<(Reduced<'a>, &'a str)> {
        if self.keeps_dots {
            return None;
        }
        let last_dots_end = last_dot_segment(self.path, Dots::Decoded)?;
        // Without an authority, the path may need a guard such as `/.`. That depends on what
        // follows the dot segments, so in that case we reduce the whole path.
        let len = self.path.len();
        let end =
            if self.raw.table.has_authority() { len.min(last_dots_end + "/".len()) } else { len };
        let (start, rest) = self.path.split_at(end);
        let context = self.raw.table.context();
        let reduced = match self.drive {
            "" => Reduced::within(&self.raw, context, self.dialect, "", start, Dots::Decoded),
            _ => Reduced::new("", start, context, Dots::Decoded),
        };
        // Normalizing may have given a `file` URI an authority, and then its path needs no guard.
        Some((if self.host.is_some() { reduced.without_guard() } else { reduced }, rest))
    }

    /// Pairs `text`, which is all or part of `component`, with the character rules that apply
    /// there.
    pub(super) fn units<'b>(&self, component: Component, text: &'b str) -> Units<'b> {
        let is_literal = component == Component::Host && text.starts_with('[');
        let is_urn_name = component == Component::Path && self.dialect == Dialect::Urn;
        let host_is_drive = self.dialect == Dialect::File && self.port.is_some();
        let lowercase_end = match component {
            // An IPv6 address becomes lowercase, but its zone does not. In the path of a URN, only
            // the namespace does.
            _ if is_literal => text.find('%').unwrap_or(text.len()),
            _ if is_urn_name && self.level >= Level::Scheme => text.find(':').unwrap_or(0),
            Component::Host if host_is_drive || is_socket_path(text) => 0,
            Component::Scheme | Component::Host => text.len(),
            _ => 0,
        };
        let level = self.level;
        let unicode = self.unicode && !is_literal;
        let in_file_name = file::unescaped(component).filter(|_| self.is_file() && !is_literal);
        Units { text, lowercase_end, level, unicode, keeps_escapes: is_urn_name, in_file_name }
    }
}

/// Returns a port without its leading zeros, or `None` if it can be dropped because it is empty or
/// equals `implied`.
pub(super) fn normal_port(digits: &str, implied: Option<u16>) -> Option<&str> {
    let is_implied = port_number(digits).is_ok_and(|port| port.is_none() || port == implied);
    if is_implied {
        return None;
    }
    match digits.trim_start_matches('0') {
        "" => Some("0"),
        trimmed => Some(trimmed),
    }
}
