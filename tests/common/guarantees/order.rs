//! Order does not matter: the judge is every other order of the same steps, in every known scheme.

use const_uri::kind::{Ascii, Reference};
use const_uri::{Component, UriRef};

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

pub fn law(dice: &mut Dice<'_>) {
    const PIECES: [&str; 11] = ["a", "b", ",", ";", "=", "&", "+", "?", "/", "@", " "];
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
    // Of two bad steps, the first gives the error.
    let build = |order: [usize; 4]| {
        let steps = order.iter().flat_map(|&component| &components[component]);
        steps.fold(base.to_builder(), |builder, (step, text)| step(builder, text)).build().ok()
    };
    let expected = build([0, 1, 2, 3]);
    for order in (0..256).map(|digits| [0, 2, 4, 6].map(|shift| digits >> shift & 3)) {
        if (0..4).all(|component| order.contains(&component)) {
            assert_eq!(build(order), expected, "{base} in the order {order:?}");
        }
    }
}
