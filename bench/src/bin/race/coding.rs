//! Percent coding.

use std::borrow::Cow;

use const_uri::percent::{self, Set};
use percent_encoding::{AsciiSet, NON_ALPHANUMERIC, percent_decode_str, utf8_percent_encode};

use crate::corpora::{Corpora, pack};
use crate::harness::Race;
use crate::harness::Role::{Ours, Peer};

/// The equivalent of `Set::COMPONENT` for the percent-encoding crate.
pub const COMPONENT: &AsciiSet =
    &NON_ALPHANUMERIC.remove(b'-').remove(b'.').remove(b'_').remove(b'~');

const KEEPING: &AsciiSet = &COMPONENT.remove(b'%');

pub fn races(corpora: &Corpora) -> Vec<Race<'_>> {
    let encoded =
        pack(corpora.words.iter().map(|word| percent::encode(word, Set::COMPONENT).into()));
    let mixed = Vec::from_iter(
        corpora.words.iter().zip(&encoded).flat_map(|(&word, &encoded)| [word, encoded]),
    );
    let escaped = Vec::from_iter(encoded.iter().copied().filter(|word| word.contains('%')));
    vec![
        decoding("Decode long.txt", &corpora.long),
        encoding("Encode its decoded lines", &corpora.decoded),
        decoding("Decode single words, a third with escapes", &encoded),
        decoding("Decode only the words with escapes", &escaped),
        encoding("Encode single words", &corpora.words),
        Race::new("`percent::repair` on words, half of them encoded")
            .with(Ours, "const-uri", mixed.clone(), |&text| percent::repair(text, Set::COMPONENT))
            .with(Peer, "percent-encoding, keeping every `%`", mixed, |&text| {
                Cow::from(utf8_percent_encode(text, KEEPING))
            }),
    ]
}

fn decoding<'a>(title: &'static str, texts: &[&'static str]) -> Race<'a> {
    Race::new(title)
        .with(Ours, "const-uri", texts.to_vec(), |&text| percent::decode(text))
        .with(Peer, "urlencoding", texts.to_vec(), |&text| urlencoding::decode(text))
        .with(Peer, "percent-encoding", texts.to_vec(), |&text| {
            percent_decode_str(text).decode_utf8()
        })
}

fn encoding<'a>(title: &'static str, texts: &[&'static str]) -> Race<'a> {
    Race::new(title)
        .with(Ours, "const-uri", texts.to_vec(), |&text| percent::encode(text, Set::COMPONENT))
        .with(Peer, "urlencoding", texts.to_vec(), |&text| urlencoding::encode(text))
        .with(Peer, "percent-encoding", texts.to_vec(), |&text| {
            Cow::from(utf8_percent_encode(text, COMPONENT))
        })
}
