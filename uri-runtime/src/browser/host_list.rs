//! Connection strings that list several hosts.

use alloc::vec::Vec;

use super::reader::{self, Schemes, UrlReader};
use crate::parse::grammar::scheme_name_end;
use crate::text::chars::search::{offset_in, range_in};
use crate::text::{Component, Error, ErrorKind, check_len};
use crate::value::UriBuf;

/// Each host gets a copy of the rest of the text, so without a limit a short text could fill the
/// memory.
const MAX_HOSTS: usize = 256;

/// A URL for each host of `text`, which has nothing that a browser would drop.
pub(super) fn read(text: &str) -> Result<Vec<UriBuf>, Error> {
    let mut all = Vec::new();
    let mut total_len = 0;
    let mut rest = Some(text);
    while let Some(urls) = rest {
        let hosts = hosts_of(urls);
        let (url, next) = split_first_url(urls, offset_in(urls, hosts));
        rest = next;
        // The scheme of the next URL may have been read as a last host.
        let list_start = offset_in(url, hosts);
        let hosts = &url[list_start..url.len().min(list_start + hosts.len())];
        // Each host gets a copy of the rest. If that alone is too long, no work is begun.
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

/// The hosts and ports of `url`, with their commas.
fn hosts_of(url: &str) -> &str {
    let authority = reader::authority_of(url, None).map_or(&url[..0], |(_, authority)| authority);
    &authority[authority.rfind('@').map_or(0, |at| at + 1)..]
}

/// The first URL of `urls`, and the others if there are any.
///
/// The first `://` after `start` decides. If a comma and a scheme precede it, it starts the next
/// URL. Otherwise it is that of a nested URL, as in `?peers=s://a,s://b`, and nothing is cut.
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

/// Reads `url` as if `host`, which is one of its `hosts`, were its only host.
fn with_only(host: &str, hosts: &str, url: &str) -> Result<UriBuf, Error> {
    let list = range_in(url, hosts);
    let alone = [&url[..list.start], host, &url[list.end..]].concat();
    match UrlReader::for_uris(Schemes::All).build(&alone, None) {
        Ok((text, table)) => Ok(UriBuf::from_table(text, table)),
        // Only the head can be at fault.
        Err(error) => Err(match error.offset().checked_sub(list.start) {
            Some(in_host) => error.offset_at(offset_in(url, host) + in_host),
            None => error,
        }),
    }
}
