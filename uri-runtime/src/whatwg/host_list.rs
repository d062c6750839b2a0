//! Connection strings that list several hosts.

use alloc::vec::Vec;

use super::reader::{self, Schemes, UrlReader};
use crate::parse::grammar::scheme_name_end;
use crate::text::chars::search::{offset_in, range_in};
use crate::text::{Component, Error, ErrorKind, check_len};
use crate::value::UriBuf;

/// A URL for each host of `text`, which has nothing that a browser would drop.
pub(super) fn read(text: &str) -> Result<Vec<UriBuf>, Error> {
    let (mut all, mut len, mut rest) = (Vec::new(), 0, Some(text));
    while let Some(mut url) = rest.take() {
        let authority =
            reader::authority_of(url, None).map_or(&url[..0], |(_, authority)| authority);
        let mut hosts = &authority[authority.rfind('@').map_or(0, |at| at + 1)..];
        // In `a,nats://b`, what reads as the last host starts the next URL.
        if let Some((own, last)) = hosts.rsplit_once(',')
            && let next = url[offset_in(url, last)..].trim_start_matches(' ')
            && next[scheme_name_end(next)..].starts_with("://")
        {
            (url, hosts, rest) = (&url[..range_in(url, own).end], own, Some(next));
        }
        let (list, start) = (range_in(url, hosts), offset_in(text, url));
        for host in hosts.split(',') {
            let own = range_in(url, host);
            if host.is_empty() && (!hosts.is_empty() || rest.is_some()) {
                let at = start + own.start;
                return Err(Error::at(ErrorKind::MissingComponent, Component::Host, at));
            }
            let alone = [&url[..list.start], host, &url[list.end..]].concat();
            // Only the head can be at fault.
            let place = |error: Error| match error.offset().checked_sub(list.start) {
                Some(in_host) => error.offset_at(start + own.start + in_host),
                None => error.shifted(start),
            };
            len += alone.len();
            check_len(len)?;
            let (uri, table) =
                UrlReader::for_uris(Schemes::All).build(&alone, None).map_err(place)?;
            all.push(UriBuf::from_table(uri, table));
        }
    }
    Ok(all)
}
