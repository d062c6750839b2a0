//! Compares the route matcher with a naive one, which tries each route of a generated set in turn.

use const_uri::__private::route_table::Routes;
use const_uri::__private::{Count, DeclaredField, DeclaredVariant, FieldReader, compile_routes};
use const_uri::percent;
use const_uri::template::Template;

use super::{Dice, Gate};

/// A piece of a route. The first `bool` of a variable is `true` if its type is a number, and
/// `false` if it is a string.
#[derive(Clone, Copy, PartialEq)]
enum Piece {
    Text(&'static str),
    /// `{x}`
    Required(bool),
    /// `{/x}`
    Optional(bool),
    /// `{+x}`
    Rest,
    /// `{?x}`, with the key `k`. The second `bool` says whether the field is required.
    Pair(bool, bool),
}
use Piece::*;

type Fields = Vec<Option<String>>;

fn route(dice: &mut Dice<'_>) -> Vec<Piece> {
    let mut pieces = Vec::new();
    for _ in 0..=dice.below(3) {
        let (one, other) = (dice.below(2) == 0, dice.below(2) == 0);
        pieces.extend_from_slice(dice.pick(&[
            &[Text("/a")][..],
            &[Text("/a")],
            &[Text("/b")],
            &[Text("/1")],
            &[Text("/")],
            &[Text("/"), Required(one)],
            &[Text("/"), Required(one)],
            &[Optional(one)],
            &[Text("/"), Required(one), Text("-"), Required(other)],
            &[Text("/a"), Required(one)],
        ]));
    }
    pieces.extend_from_slice(dice.pick(&[&[][..], &[], &[], &[Text("/"), Rest]]));
    let pair = Pair(dice.below(2) == 0, dice.below(2) == 0);
    pieces.extend((dice.below(4) == 0).then_some(pair));
    pieces
}

fn variables(route: &[Piece]) -> impl Iterator<Item = Piece> {
    route.iter().copied().filter(|piece| !matches!(piece, Text(_)))
}

fn is_number(piece: Piece) -> bool {
    matches!(piece, Required(true) | Optional(true) | Pair(true, _))
}

fn declared(route: &[Piece]) -> DeclaredVariant {
    let (mut text, mut fields) = (String::new(), Vec::new());
    for piece in route {
        let name = format!("f{}", fields.len());
        let (operator, count) = match piece {
            Text(literal) => {
                text += literal;
                continue;
            }
            Required(_) => ("", Count::Required),
            Optional(_) => ("/", Count::Optional),
            Rest => ("+", Count::Required),
            Pair(_, true) => ("?", Count::Required),
            Pair(_, false) => ("?", Count::Optional),
        };
        text += &format!("{{{operator}{name}}}");
        let key = (operator == "?").then(|| "k".into());
        fields.push(DeclaredField { name: Some(name), count, key, ..DeclaredField::default() });
    }
    DeclaredVariant { name: text.clone(), templates: vec![Template::parse(&text).unwrap()], fields }
}

/// Lists every way in which `pieces` can match `path`, in order of preference. Shorter values come
/// first, and an optional segment is tried as present before it is tried as absent.
fn splits(pieces: &[Piece], path: &str) -> Vec<Fields> {
    let taken = |rest: &[Piece], path: &str, least: usize, has_slashes: bool| -> Vec<Fields> {
        let most = path.find('/').filter(|_| !has_slashes).unwrap_or(path.len());
        let with = |len: usize| {
            splits(rest, &path[len..])
                .into_iter()
                .map(move |later| [vec![Some(path[..len].into())], later].concat())
        };
        (least..=most).flat_map(with).collect()
    };
    match pieces {
        [] | [Pair(..)] => Vec::from_iter(path.is_empty().then(Vec::new)),
        [Text(text), rest @ ..] => {
            path.strip_prefix(text).map_or(Vec::new(), |path| splits(rest, path))
        }
        [Optional(_), rest @ ..] => {
            let mut all =
                path.strip_prefix('/').map_or(Vec::new(), |path| taken(rest, path, 1, false));
            all.extend(splits(rest, path).into_iter().map(|later| [vec![None], later].concat()));
            all
        }
        [piece, rest @ ..] => taken(rest, path, 1, *piece == Rest),
    }
}

/// Returns the first route whose fields all parse. If there is none, the error names the first
/// field that failed to parse, if any.
fn naive(
    routes: &[Vec<Piece>],
    path: &str,
    value: Option<&str>,
) -> Result<(usize, Fields), Option<String>> {
    let mut invalid_field = None;
    // `/` is also the link of a route whose path would be empty.
    let paths = [path].into_iter().chain((path == "/").then_some(""));
    let tries = paths.flat_map(|path| routes.iter().enumerate().map(move |route| (path, route)));
    for (path, (index, route)) in tries {
        for mut fields in splits(route, path) {
            if let Some(&Pair(is_number, _)) = route.last() {
                fields
                    .push(value.filter(|value| !(is_number && value.is_empty())).map(String::from));
            }
            let is_bad = |(piece, text): (Piece, &Option<String>)| match text {
                Some(text) => is_number(piece) && text.parse::<u8>().is_err(),
                None => matches!(piece, Pair(_, true)),
            };
            let is_optional = |(piece, _): &(Piece, _)| matches!(piece, Optional(_));
            if variables(route).zip(&fields).filter(is_optional).any(is_bad) {
                continue;
            }
            match variables(route).zip(&fields).position(is_bad) {
                Some(bad) => invalid_field = invalid_field.or(Some(format!("f{bad}"))),
                None => return Ok((index, fields)),
            }
        }
    }
    Err(invalid_field)
}

fn read_fields(route: &[Piece], reader: &mut FieldReader<'_>) -> Option<Fields> {
    let read = |piece| match (is_number(piece), matches!(piece, Optional(_) | Pair(_, false))) {
        (true, true) => reader.optional::<u8>().map(|it| it.map(|number| number.to_string())),
        (true, false) => reader.required::<u8>().map(|number| Some(number.to_string())),
        (false, true) => reader.optional(),
        (false, false) => reader.required().map(Some),
    };
    Vec::from_iter(variables(route).map(read)).into_iter().collect()
}

pub fn check(dice: &mut Dice<'_>) {
    let mut all = Vec::from_iter((0..=dice.below(8)).map(|_| route(dice)));
    // A template that starts with `//` would have a host.
    all.retain(|route| !declared(route).name.starts_with("//"));
    with_routes(&Vec::from_iter(all.iter().map(|it| declared(it))), |routes| {
        agree(routes, &all, dice)
    });
    any_template(dice);
}

fn with_routes(variants: &[DeclaredVariant], work: impl FnOnce(&'static Routes)) {
    let table = compile_routes(variants).unwrap().table;
    // SAFETY: the reference is used only in this function, while the table is alive.
    let table = unsafe { &*std::ptr::from_ref(&table) };
    let routes = Routes { table, nested: &[], idna: None };
    // SAFETY: the same holds here.
    let routes = unsafe { &*std::ptr::from_ref(&routes) };
    work(routes);
}

/// Checks that matching never panics for any template, and that the value of each field comes from
/// the link.
fn any_template(dice: &mut Dice<'_>) {
    const TEXTS: [&str; 16] = [
        "/", "/", "a", "https://", "h", ":", "?", "&", "=", "k=", "#", ".", ";", ",", "%40", "%7e",
    ];
    const VARIABLES: [&str; 13] = [
        "{_}", "{_}", "{_}", "{+_}", "{/_}", "{._}", "{;_}", "{?_}", "{&_}", "{#_}", "{/_*}",
        "{_*}", "{_:2}",
    ];
    let (mut text, mut link, mut fields) = (String::new(), String::new(), Vec::new());
    for _ in 0..dice.below(6) {
        let (literal, variable, name) =
            (dice.text(&TEXTS, 3), dice.pick(&VARIABLES), format!("f{}", fields.len()));
        let lead = variable.trim_matches(['{', '+', '_', '}', '*', ':', '2']);
        text += &(literal.clone() + &variable.replace('_', &name));
        link += &[
            literal.as_str(),
            lead,
            if ";?&".contains(lead) { name.as_str() } else { "" },
            &dice.text(&TEXTS, 2),
        ]
        .concat();
        let count = if variable.contains('*') {
            Count::Repeated
        } else {
            dice.pick(&[Count::Required, Count::Optional])
        };
        fields.push(DeclaredField { name: Some(name), count, ..DeclaredField::default() });
    }
    let (count, templates) = (fields.len(), vec![Template::parse(&text).unwrap()]);
    with_routes(&[DeclaredVariant { name: text.clone(), templates, fields }], |routes| {
        for link in [&link, &link[..dice.below(link.len() + 1)]] {
            // An empty path is also tried as `/`.
            let decoded = percent::decode_lossy(link).replace('/', "");
            _ =
                routes.match_link(link, &mut |reader| {
                    let texts = Vec::from_iter(
                        (0..count).filter_map(|_| reader.repeated::<String>()).flatten(),
                    );
                    assert!(
                        texts.iter().all(|found| found.contains('%')
                            || decoded.contains(&found.replace('/', ""))),
                        "{text} on {link} gives {texts:?}"
                    );
                    (!texts.is_empty()).counted() && dice.below(2) == 0
                });
        }
    });
}

fn agree(routes: &'static Routes, all: &[Vec<Piece>], dice: &mut Dice<'_>) {
    for _ in 0..8 {
        let path =
            dice.text(&["/a", "/a", "/b", "/1", "/1", "/", "/a1", "/a-1", "/1-b-2", "/-"], 4);
        let value = dice.pick(&[None, Some(""), Some("7"), Some("x")]);
        // A leading `//` would start a host, and the round-trip check rejects `//` within a `{+x}`.
        if path.starts_with("//")
            || (path.contains("//") && all.iter().flatten().any(|piece| *piece == Rest))
        {
            continue;
        }
        let link =
            format!("{path}{}", value.map_or(String::new(), |value| format!("?j&k={value}")));
        let mut found = None;
        let outcome = routes.match_link(&link, &mut |reader| {
            found = read_fields(&all[reader.variant()], reader)
                .map(|fields| (reader.variant(), fields));
            found.is_some()
        });
        let ours =
            outcome.map(|()| found.unwrap()).map_err(|error| error.field().map(String::from));
        let names = Vec::from_iter(all.iter().map(|route| declared(route).name));
        assert_eq!(ours.counted(), naive(all, &path, value), "{link} in {names:?}");
    }
}
