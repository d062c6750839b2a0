//! Splits a connection string that lists several hosts, for `UriBuf::parse_each_host`.
//!
//! There are two kinds of list, and one string may mix them. `postgres://me@a,b/db` lists hosts
//! inside one URL, and `nats://a,nats://b` lists whole URLs. We first cut off one URL at a time.
//! For each of its hosts, we then build the string that has only that host, such as
//! `postgres://me@b/db`, and hand it to the ordinary parser.

use alloc::vec::Vec;

use super::reader::{self, Schemes, UrlReader};
use crate::parse::grammar::scheme_name_end;
use crate::text::chars::search::{offset_in, range_in};
use crate::text::{Component, Error, ErrorKind, check_len};
use crate::value::UriBuf;

/// The most hosts that a string may list. Each host gets its own copy of the rest of the URL, so
/// without a limit a short input could exhaust memory.
const MAX_HOSTS: usize = 256;

/// Returns a URI for each host in `text`, which must already have been through `reader::clean`.
pub(super) fn read(text: &str) -> Result<Vec<UriBuf>, Error> {
    let mut all = Vec::new();
    let mut total_len = 0;
    let mut rest = Some(text);
    while let Some(urls) = rest {
        let hosts = hosts_of(urls);
        let (url, next) = split_first_url(urls, offset_in(urls, hosts));
        rest = next;
        // In `nats://a,nats://b`, the authority appears to be `a,nats:`. Cut the list of hosts off
        // where the first URL ends.
        let list_start = offset_in(url, hosts);
        let hosts = &url[list_start..url.len().min(list_start + hosts.len())];
        // Each host gets a copy of the rest of the URL. If those copies alone would be too long,
        // fail before making any of them.
        let copied_len = hosts.split(',').count().saturating_mul(url.len() - hosts.len());
        check_len(copied_len)?;
        for host in hosts.split(',') {
            let at = offset_in(text, host);
            let is_in_a_list = !hosts.is_empty() || rest.is_some();
            if host.is_empty() && is_in_a_list {
                return Err(Error::at(ErrorKind::MissingComponent, Component::Host, at));
            }
            if all.len() == MAX_HOSTS {
                return Err(Error::at(ErrorKind::TooManyHosts, Component::Host, at));
            }
            let uri =
                with_only(host, hosts, url).map_err(|error| error.shifted(offset_in(text, url)))?;
            total_len += uri.as_str().len();
            check_len(total_len)?;
            all.push(uri);
        }
    }
    Ok(all)
}

/// Returns the list of hosts in `url`. For `s://me@a:1,b:2/db`, that is `a:1,b:2`. The result is
/// always a slice of `url`, even if it is empty.
fn hosts_of(url: &str) -> &str {
    let authority = reader::authority_of(url, None).map_or(&url[..0], |(_, authority)| authority);
    &authority[authority.rfind('@').map_or(0, |at| at + 1)..]
}

/// Splits `urls` into its first URL and the remaining ones, if there are any. `start` is the offset
/// of the first URL's host.
///
/// Only the first `://` after `start` is examined. If a comma and a scheme come right before it, as
/// in `s://a,s://b`, it belongs to the next URL. Otherwise it belongs to a URL nested in the first
/// one, as in `s://a?peers=s://b,s://c`, and the string is not split at all.
fn split_first_url(urls: &str, start: usize) -> (&str, Option<&str>) {
    let slashes = urls.as_bytes()[start..].windows("://".len()).position(|bytes| bytes == b"://");
    let before_slashes = &urls[start..start + slashes.unwrap_or(0)];
    let Some((own, scheme)) = before_slashes.rsplit_once(',') else { return (urls, None) };
    let scheme = scheme.trim_start_matches(' ');
    if scheme_name_end(scheme) < scheme.len() {
        return (urls, None);
    }
    (&urls[..start + own.len()], Some(&urls[offset_in(urls, scheme)..]))
}

/// Parses `url` as if `host` were its only host. `hosts` is the whole list within `url`, and `host`
/// is a slice of that list.
fn with_only(host: &str, hosts: &str, url: &str) -> Result<UriBuf, Error> {
    let list = range_in(url, hosts);
    let alone = [&url[..list.start], host, &url[list.end..]].concat();
    match UrlReader::for_uris(Schemes::All).build(&alone, None) {
        Ok((text, table)) => Ok(UriBuf::from_table(text, table)),
        // The error's offset refers to `alone`, so translate it to `url`. Only the scheme and the
        // authority can cause an error, so an offset past the start of the list is in this host or
        // its port.
        Err(error) => Err(match error.offset().checked_sub(list.start) {
            Some(in_host) => error.offset_at(offset_in(url, host) + in_host),
            None => error,
        }),
    }
}
