//! Checks that the order of builder calls on different components does not matter, for every known
//! scheme. For `https`, the result is also compared with the setters of the url crate.

use const_uri::kind::{Ascii, Reference};
use const_uri::{Component, UriRef, percent};
use url::Url;

use super::super::Gate;
use super::Dice;

type Builder = const_uri::Builder<Ascii, Reference>;
type Step = fn(Builder, &str) -> Builder;

const SCHEMES: &str = "https http wss ws file ftp mailto pop pops imap imaps news nntp nntps data ipp ipps cid mid ldap ldaps urn tel sms tag sip s";

const AUTHORITY: [Step; 3] =
    [|b, _| b.host("h"), |b, text| b.host("h").user(text), |b, _| b.remove(Component::Authority)];
const PATH: [Step; 6] = [
    |b, text| b.path(text),
    |b, text| b.push_segment(text),
    |b, text| b.append_path(text),
    |b, text| b.splice_segments(..0, [text]),
    |b, text| b.encoded_path(text),
    |b, _| b.pop_segment(),
];
const QUERY: [Step; 7] = [
    |b, text| b.query(text),
    |b, text| b.query_pair(text, text),
    |b, text| b.set_query_pair("cc", text),
    |b, text| b.remove_query_key(text),
    |b, text| b.append_encoded_query(text),
    |b, _| b.retain_query_pairs(|key, _| key != "a b"),
    |b, _| b.sort_query_pairs(),
];

const PIECES: [&str; 11] = ["a", "b", ",", ";", "=", "&", "+", "?", "/", "@", " "];

pub fn check(dice: &mut Dice<'_>) {
    in_every_order(dice);
    beside_url(dice);
}

/// Checks that any sequence of builder calls gives the same components as url's setters.
fn beside_url(dice: &mut Dice<'_>) {
    type Setter = fn(&mut Url, &str);
    const STEPS: [(Step, Setter); 6] = [
        (|b, _| b.scheme("https"), |url, _| url.set_scheme("https").unwrap()),
        (|b, _| b.host("other"), |url, _| url.set_host(Some("other")).unwrap()),
        (|b, text| b.user(text), |url, text| url.set_username(text).unwrap()),
        (
            |b, text| b.push_segment(text),
            |url, text| _ = url.path_segments_mut().unwrap().push(text),
        ),
        (
            |b, text| b.query_pair(text, text),
            |url, text| _ = url.query_pairs_mut().append_pair(text, text),
        ),
        (|b, text| b.fragment(text), |url, text| url.set_fragment(Some(text))),
    ];
    const BASE: &str = "http://h/a?b=c";
    let (mut ours, mut theirs) =
        (UriRef::parse(BASE).unwrap().to_builder(), Url::parse(BASE).unwrap());
    for _ in 0..=dice.below(6) {
        let ((step, setter), text) = (dice.pick(&STEPS), dice.text(&PIECES, 3) + "x");
        ours = step(ours, &text);
        setter(&mut theirs, &text);
    }
    let read = |url: Url| {
        let heads =
            [url.scheme(), url.username(), url.host_str().unwrap(), url.fragment().unwrap_or("")];
        let texts = heads.into_iter().chain(url.path_segments().unwrap());
        let texts: Vec<String> = texts.map(|text| percent::decode_lossy(text).into()).collect();
        (texts, url.query_pairs().into_owned().collect::<Vec<_>>())
    };
    assert_eq!(read(Url::parse(ours.build().unwrap().as_str()).unwrap()), read(theirs));
}

fn in_every_order(dice: &mut Dice<'_>) {
    let base = UriRef::parse(dice.pick(&[
        "",
        "s:?to=a,b&a+b=1",
        "mailto:a,b?a+b=,",
        "ldap://h/?a,b?c",
        "urn:ab:c",
    ]))
    .unwrap();
    let scheme = dice.pick(&SCHEMES.split(' ').collect::<Vec<_>>());
    let mut steps = |options: &[Step]| {
        (0..dice.below(3)).map(|_| (dice.pick(options), dice.text(&PIECES, 3))).collect()
    };
    let components: [Vec<(Step, String)>; 4] = [
        vec![(|b, text| b.scheme(text), scheme.into())],
        steps(&AUTHORITY),
        steps(&PATH),
        steps(&QUERY),
    ];
    // If two calls are invalid, the first one decides the error, so errors are not compared.
    let build = |order: [usize; 4]| {
        let steps = order.iter().flat_map(|&component| &components[component]);
        steps.fold(base.to_builder(), |builder, (step, text)| step(builder, text)).build().ok()
    };
    let expected = build([0, 1, 2, 3]).counted();
    for order in (0..256).map(|digits| [0, 2, 4, 6].map(|shift| digits >> shift & 3)) {
        if (0..4).all(|component| order.contains(&component)) {
            assert_eq!(build(order), expected, "{base} in the order {order:?}");
        }
    }
}
