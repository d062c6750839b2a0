//! Applies random sequences of edits to a `whatwg::Url`. After each edit, the URL must parse back
//! to itself, and only the edited component may have changed.
//!
//! Each result is also compared with other libraries. The tests use the url crate, for the edits
//! where it follows the standard. fuzz/ uses both ada-url and the url crate, wherever those two
//! agree.

use const_uri::whatwg::{Position, Url};

use super::{Dice, Gate};

const STARTS: &[&str] = &[
    "https://example.com/a/b?c#d",
    "http://me:pw@10.0.0.1:443/",
    "ws://localhost",
    "ftp://[::1]:80//a",
    "file:///C:/a",
    "file://server/share/",
    "s://me@h:1",
    "s://h//a",
    "ldap://h/a/b",
    "s:///a",
    "s:/.//a?b",
    "s:/",
    "s:a b ?c",
];

const PIECES: &[&str] = &[
    "a",
    "B",
    "1",
    "/",
    "/",
    "\\",
    ".",
    "..",
    "%2e",
    "%",
    "%41",
    ":",
    "@",
    "?",
    "#",
    "&",
    "=",
    "'",
    " ",
    "\t",
    "\0",
    "[",
    "]",
    "[::1]",
    "|",
    "^",
    "`",
    "{",
    "é",
    "C|",
    "localhost",
    "0x7f.1",
    "https",
    "file",
    "//h",
];

#[derive(Debug)]
enum Edit {
    Scheme(String),
    User(String),
    Password(String),
    Host(Option<String>),
    Port(Option<u16>),
    Path(String),
    Query(Option<String>),
    Fragment(Option<String>),
    Join(String),
    Push(String),
    Pop,
    PopIfEmpty,
    Pair(String),
    /// Replaces the query, and leaks the serializer.
    LeakedPair(String),
    Extend(Vec<String>),
}

/// Chooses an edit. If `extra` is not empty, it is sometimes used as the argument, which lets a
/// fuzzer supply any string.
fn choose(dice: &mut Dice<'_>, extra: &str) -> Edit {
    let text =
        if !extra.is_empty() && dice.below(3) == 0 { extra.into() } else { dice.text(PIECES, 4) };
    let maybe = (dice.below(4) > 0).then(|| text.clone());
    match dice.below(16) {
        0 => Edit::Scheme(dice.pick(&["http", "HTTPS:", "file", "wss", "t", "", &text]).into()),
        1 => Edit::User(text),
        2 => Edit::Password(text),
        3 => Edit::Host(maybe),
        4 => Edit::Port(dice.pick(&[None, Some(0), Some(80), Some(443)])),
        5 | 6 => Edit::Path(text),
        7 => Edit::Query(maybe),
        8 => Edit::Fragment(maybe),
        9 => Edit::Join(text),
        10 => Edit::Push(text),
        11 => Edit::Pop,
        12 => Edit::PopIfEmpty,
        13 => Edit::LeakedPair(text),
        14 => Edit::Extend(vec![dice.text(PIECES, 1), text, dice.text(PIECES, 1)]),
        _ => Edit::Pair(text),
    }
}

/// Applies an edit, and evaluates to whether it succeeded. This is a macro so that it works on both
/// our `Url` and that of the url crate.
macro_rules! apply {
    ($url:expr, $edit:expr) => {
        match $edit {
            Edit::Scheme(text) => $url.set_scheme(text).is_ok(),
            Edit::User(text) => $url.set_username(text).is_ok(),
            Edit::Password(text) => $url.set_password(Some(text)).is_ok(),
            Edit::Host(text) => $url.set_host(text.as_deref()).is_ok(),
            Edit::Port(port) => $url.set_port(*port).is_ok(),
            Edit::Join(text) => $url.join(text).map(|target| $url = target).is_ok(),
            Edit::Push(text) => $url.path_segments_mut().map(|mut it| _ = it.push(text)).is_ok(),
            Edit::Extend(all) => $url.path_segments_mut().map(|mut it| _ = it.extend(all)).is_ok(),
            Edit::Pop => $url.path_segments_mut().map(|mut it| _ = it.pop()).is_ok(),
            Edit::PopIfEmpty => {
                $url.path_segments_mut().map(|mut it| _ = it.pop_if_empty()).is_ok()
            }
            other => {
                match other {
                    Edit::Path(text) => $url.set_path(text),
                    Edit::Query(text) => $url.set_query(text.as_deref()),
                    Edit::Fragment(text) => $url.set_fragment(text.as_deref()),
                    Edit::Pair(text) => _ = $url.query_pairs_mut().append_pair(text, text),
                    Edit::LeakedPair(text) => {
                        // The serializer may hold the fragment, and the fuzzer would report it as a
                        // leak.
                        $url.set_fragment(None);
                        let mut pairs = $url.query_pairs_mut();
                        pairs.clear().append_pair(text, text);
                        std::mem::forget(pairs);
                    }
                    _ => unreachable!(),
                }
                true
            }
        }
    };
}

/// Lists the name of each component, with the value that its accessor returns.
macro_rules! components {
    ($url:expr) => {
        [
            ("scheme", Some($url.scheme().to_owned())),
            ("user", Some($url.username().to_owned())),
            ("password", $url.password().map(str::to_owned)),
            ("host", $url.host().map(|host| format!("{host:?}"))),
            ("port", $url.port().map(|port| port.to_string())),
            ("path", Some($url.path().to_owned())),
            ("query", $url.query().map(str::to_owned)),
            ("fragment", $url.fragment().map(str::to_owned)),
        ]
    };
}

/// The components that an edit may change.
fn changeable(edit: &Edit) -> &'static [&'static str] {
    match edit {
        Edit::Scheme(_) => &["scheme", "port"],
        Edit::User(_) => &["user"],
        Edit::Password(_) => &["password"],
        Edit::Host(Some(_)) => &["host"],
        // An empty path becomes `/`.
        Edit::Host(None) => &["user", "password", "host", "port", "path"],
        Edit::Port(_) => &["port"],
        Edit::Path(_) | Edit::Push(_) | Edit::Extend(_) | Edit::Pop | Edit::PopIfEmpty => &["path"],
        Edit::Query(_) | Edit::Pair(_) => &["query"],
        Edit::LeakedPair(_) => &["query", "fragment"],
        Edit::Fragment(_) => &["fragment"],
        Edit::Join(_) => {
            &["scheme", "user", "password", "host", "port", "path", "query", "fragment"]
        }
    }
}

pub fn check(dice: &mut Dice<'_>, extra: &str) {
    let mut url = Url::parse(dice.pick(STARTS)).unwrap();
    for _ in 0..=dice.below(6) {
        let before = url.clone();
        let edit = choose(dice, extra);
        let is_taken = apply!(url, &edit);
        let context = format!("{edit:?} on {before} gives {url}");

        url.check_invariants().expect(&context);
        assert_eq!(Url::parse(url.as_str()).as_ref(), Ok(&url), "{context}");
        for (old, new) in components!(before).into_iter().zip(components!(url)) {
            let may_change = is_taken && changeable(&edit).contains(&old.0);
            assert!(old == new || may_change, "{context}");
        }
        if let Some(link) = before.make_relative(&url).counted() {
            assert_eq!(before.join(&link).as_ref(), Ok(&url), "{context}");
        }
        if let Some(expected) = expected_result(&before, &edit).counted() {
            assert_eq!(url.as_str(), expected.as_str(), "{context}");
            assert_is_read_alike(&url, &expected);
        }
    }
}

fn assert_is_read_alike(own: &Url, theirs: &url::Url) {
    use url::Position::*;
    assert_eq!(components!(own), components!(theirs), "{own}");
    assert_eq!(
        (
            own.authority(),
            own.cannot_be_a_base(),
            own.port_or_known_default(),
            own.origin().is_tuple()
        ),
        (
            theirs.authority(),
            theirs.cannot_be_a_base(),
            theirs.port_or_known_default(),
            theirs.origin().is_tuple()
        )
    );
    assert_eq!(
        own[Position::BeforeUsername..Position::AfterHost],
        theirs[BeforeUsername..AfterHost]
    );
    assert_eq!(own[Position::BeforePort..Position::BeforeQuery], theirs[BeforePort..BeforeQuery]);
    assert_eq!(own[Position::BeforeFragment..], theirs[BeforeFragment..]);
}

/// Returns the result of the edit according to the url crate, or `None` if that crate cannot be
/// trusted with this edit.
fn expected_result(before: &Url, edit: &Edit) -> Option<url::Url> {
    let parsed = |text: &str| url::Url::parse(text).ok().filter(|url| url.as_str() == text);
    let mut theirs = parsed(before.as_str())?;
    is_safe_for_the_url_crate(before, edit).then(|| apply!(theirs, edit))?;
    let theirs = parsed(theirs.as_str())?;
    is_trusted(before, edit, &theirs).then_some(theirs)
}

/// Returns `false` for the edits on which the url crate breaks its own invariants, and may then
/// panic.
fn is_safe_for_the_url_crate(before: &Url, edit: &Edit) -> bool {
    let has_guard = !before.has_authority() && before.path().starts_with("//");
    let edits_host_of_file = before.scheme() == "file" && matches!(edit, Edit::Host(None));
    let has_what_is_edited = match edit {
        Edit::Host(None) => before.has_host() && !before.path().is_empty(),
        Edit::Host(Some(_)) => before.has_host(),
        _ => true,
    };
    !has_guard && !edits_host_of_file && has_what_is_edited
}

#[cfg(feature = "ada")]
fn is_trusted(before: &Url, edit: &Edit, theirs: &url::Url) -> bool {
    let mut ada = ada_url::Url::parse(before.as_str(), None).ok();
    let Some(url) = &mut ada else { return false };
    let led = |lead: &str, text: &Option<String>| text.as_ref().map(|text| format!("{lead}{text}"));
    match edit {
        Edit::Scheme(text) => _ = url.set_protocol(text),
        Edit::User(text) => _ = url.set_username(Some(text)),
        Edit::Password(text) => _ = url.set_password(Some(text)),
        // A browser rejects a `:port` here, while the setter of the url crate ignores it.
        Edit::Host(Some(text)) if !text.contains(':') => _ = url.set_hostname(Some(text)),
        Edit::Port(port) => _ = url.set_port(port.map(|port| port.to_string()).as_deref()),
        Edit::Path(text) => _ = url.set_pathname(Some(text)),
        Edit::Query(text) => url.set_search(led("?", text).as_deref()),
        Edit::Fragment(text) => url.set_hash(led("#", text).as_deref()),
        Edit::Join(text) => ada = ada_url::Url::parse(text.as_str(), Some(before.as_str())).ok(),
        _ => return keeps_to_the_standard(before, edit, theirs),
    }
    ada.as_ref().map_or(before.as_str(), |url| url.href()) == theirs.as_str()
}

#[cfg(not(feature = "ada"))]
fn is_trusted(before: &Url, edit: &Edit, theirs: &url::Url) -> bool {
    keeps_to_the_standard(before, edit, theirs)
}

/// Returns `false` where the url crate may depart from the standard. docs/migrating.md lists those
/// cases.
fn keeps_to_the_standard(before: &Url, edit: &Edit, theirs: &url::Url) -> bool {
    let is_file = before.scheme() == "file" || theirs.scheme() == "file";
    let may_have_drive = |text: &str| text.contains(['|', ':']);
    match edit {
        Edit::Scheme(text) => !is_file && !text.to_ascii_lowercase().contains("file"),
        Edit::Host(Some(text)) => {
            let after_colon = text.split_once(':').map_or("", |(_, after)| after);
            let is_port = format!("0{after_colon}").parse::<u16>().is_ok();
            !is_file && !text.contains(['\t', '\n', '\r']) && (is_port || text.starts_with('['))
        }
        Edit::Path(text) | Edit::Join(text) => {
            let has_odd_start =
                text.trim_start_matches(|it| it <= ' ').starts_with(['?', '#', '\\'])
                    || text.contains('\t')
                    || text.replace('\\', "/").contains("//");
            let has_host = before.has_host() && theirs.has_host();
            !is_file
                && has_host
                && !has_odd_start
                && !may_have_drive(text)
                && !may_have_drive(before.path())
        }
        Edit::Host(None) => !before.path().starts_with("//"),
        Edit::Push(text) => !is_file && !text.contains(['\t', '\n', '\r']) && theirs.has_host(),
        Edit::Extend(all) => {
            all.iter().all(|text| keeps_to_the_standard(before, &Edit::Push(text.clone()), theirs))
        }
        _ => true,
    }
}
