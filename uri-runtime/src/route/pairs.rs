//! Looks up the `key=value` pairs of a link by key.
//!
//! Hundreds of routes may ask for keys in the same long query. So the pairs are split and indexed
//! once, when the first key is requested, and each lookup is then a binary search. In
//! `?tag=a&page=2&tag=b`, the key `tag` gives `a` and then `b`. Keys are compared after decoding,
//! so `t%61g` is the same key.

use alloc::vec::Vec;
use core::cell::OnceCell;
use core::ops::Range;

use super::table::PairList;
use crate::text::chars::search::{find, offset_in};
use crate::text::{Component, Encoded, Raw};
use crate::value::query::QueryPairs;

/// The pairs of one link, sorted by the hashes of their keys. It is filled in on first use.
#[derive(Default)]
pub(super) struct PairIndex(OnceCell<Vec<IndexedPair>>);

/// One pair, as offsets into the link. Pairs with the same hash are sorted by `start`, so they stay
/// in the order of the link.
#[derive(Clone, Copy)]
struct IndexedPair {
    hash: u32,
    start: u32,
    key_end: u32,
    end: u32,
}

/// Returns the range of `link` that holds the pairs of `list`, or `None` if it has no such part.
fn range_of(link: &Raw<'_>, list: PairList) -> Option<Range<usize>> {
    match list {
        PairList::Query => link.range(Component::Query),
        PairList::WholeFragment => link.range(Component::Fragment),
        PairList::FragmentQuery => {
            let fragment = link.range(Component::Fragment)?;
            let mark = find(link.text, fragment.start, fragment.end, b'?')?;
            Some(mark + 1..fragment.end)
        }
    }
}

/// Returns each pair of `list` in order, as one string such as `a=1`.
pub(super) fn whole_pairs<'t>(link: &Raw<'t>, list: PairList) -> impl Iterator<Item = &'t str> {
    let mut pairs = QueryPairs::new(link.text, range_of(link, list), false);
    core::iter::from_fn(move || pairs.next_pair()).map(|pair| pair.text)
}

/// Hashes a decoded key together with its list, so that one index can serve all three lists.
///
/// `+` and a space have the same hash, because only some routes treat them as equal.
fn hash(list: PairList, key: &str) -> u32 {
    const PRIME: u32 = 0x0100_0193;
    let bytes = Encoded::trusted(key).bytes().map(|byte| if byte == b'+' { b' ' } else { byte });
    bytes.fold(list as u32 + 1, |hash, byte| hash.wrapping_mul(PRIME) ^ u32::from(byte))
}

fn sorted_pairs(link: &Raw<'_>) -> Vec<IndexedPair> {
    let mut all = Vec::new();
    for list in [PairList::Query, PairList::WholeFragment, PairList::FragmentQuery] {
        let Some(range) = range_of(link, list) else { continue };
        let mut pairs = QueryPairs::new(link.text, Some(range), false);
        while let Some(pair) = pairs.next_pair() {
            let key = pair.key.as_encoded();
            let start = offset_in(link.text, pair.text);
            all.push(IndexedPair {
                hash: hash(list, key),
                start: start as u32,
                key_end: (start + key.len()) as u32,
                end: (start + pair.text.len()) as u32,
            });
        }
    }
    all.sort_unstable_by_key(|pair| (pair.hash, pair.start));
    all
}

impl PairIndex {
    /// Returns the values of the pairs in `list` that have `key`, in order. A key without `=` has
    /// an empty value. Every call on one index must pass the same `link`.
    pub(super) fn values<'a>(
        &'a self,
        link: &Raw<'a>,
        list: PairList,
        key: Encoded<'a>,
    ) -> impl Iterator<Item = &'a str> {
        let all = self.0.get_or_init(|| sorted_pairs(link));
        let wanted = hash(list, key.as_encoded());
        let first = all.partition_point(|pair| pair.hash < wanted);
        let text = link.text;
        let same_hash = all[first..].iter().take_while(move |pair| pair.hash == wanted);
        // Different keys can have the same hash, so each key is compared too.
        same_hash.filter_map(move |pair| {
            let own_key = &text[pair.start as usize..pair.key_end as usize];
            let value_start = pair.end.min(pair.key_end + 1);
            (key.piece(own_key) == key).then(|| &text[value_start as usize..pair.end as usize])
        })
    }
}
