//! Checks that two `file` URIs are equivalent exactly if they name the same file.
//!
//! The oracles are the url crate's conversion to a Unix path, and our own conversion to a Windows
//! path, since url offers that only on Windows.

use std::hash::{BuildHasher, RandomState};

use const_uri::{Iri, Key, Level, file};

use super::super::Gate;
use super::Dice;

/// Each row has several ways to write the same thing, except for the last row, whose entries differ
/// in meaning.
const STARTS: [&[&str]; 4] = [
    &["file:", "file://", "FILE://localhost", "file://%4CocalHost"],
    &["file:///C:", "file:/c:", "file:c%3a", "file://localhost/%63%3A", "file:///x/../c:"],
    &["file://ser!ver/share", "file://SER%21VER/share"],
    &["file:///d:", "file:///cd:", "file:///C%7C", "file://server/c:", "file://server/C:"],
];
const NAMES: [&[&str]; 8] = [
    &["/a", "/%61", "/./a"],
    &["@", "%40"],
    &[";", "%3b"],
    &[":", "%3A"],
    &["+=", "%2B%3D"],
    &["é", "%C3%A9"],
    &["/", "/b/../"],
    &["%2F", "A", "a", "%20"],
];

/// Returns the file path of `uri` without its dot segments. This is the Windows path if there is
/// one, and otherwise the Unix path.
fn path(uri: Iri<'_>) -> Option<String> {
    let uri = uri.normalize_to(Level::PathSegment);
    let windows = file::to_windows_path(&uri).map(|mut path| {
        // Drive letters and server names are case-insensitive.
        let root =
            path.strip_prefix(r"\\").and_then(|share| share.find('\\')).map_or(1, |len| len + 2);
        path[..root].make_ascii_uppercase();
        path
    });
    windows.or(file::to_unix_path(&uri)).ok()
}

/// Returns the Unix path according to the url crate. Returns `None` for a file on a server, and for
/// a path with a drive, whose case a Unix path would treat as significant.
#[cfg(unix)]
fn path_by_url(uri: Iri<'_>) -> Option<std::ffi::OsString> {
    let path = url::Url::parse(uri.as_str()).ok()?.to_file_path().ok()?.into_os_string();
    let has_drive = path.as_encoded_bytes().get(2) == Some(&b':');
    (!has_drive).then_some(path)
}

pub fn check(dice: &mut Dice<'_>) {
    let mut rows = vec![dice.pick(&STARTS), NAMES[0]];
    rows.extend((0..dice.below(4)).map(|_| dice.pick(&NAMES)));
    rows.truncate(rows.len() - dice.below(2));
    let texts: [String; 2] =
        std::array::from_fn(|_| rows.iter().map(|row| dice.pick(row)).collect());
    let [Ok(one), Ok(other)] = texts.each_ref().map(|text| Iri::parse(text).counted()) else {
        return;
    };
    let (Some(own_path), Some(other_path)) = (path(one).counted(), path(other)) else { return };
    let is_same = (own_path == other_path).counted();
    let [key, other_key] = [one, other].map(|uri| Key::new(uri, Level::Scheme));
    let hasher = RandomState::new();
    let is_under =
        |value: Iri<'_>, base| value.strip_prefix(base).is_some_and(|rest| rest.is_empty());
    let answers = [
        one.equivalent(other, Level::Scheme),
        one.normalize() == other.normalize(),
        key == other_key,
        hasher.hash_one(key) == hasher.hash_one(other_key),
        is_under(one, other) && is_under(other, one),
    ];
    assert_eq!(answers, [is_same; 5], "{one} and {other}");
    assert_eq!(path(one.normalize().as_view()), Some(own_path), "{one}");

    #[cfg(unix)]
    if let (Some(own_path), Some(other_path)) = (path_by_url(one).counted(), path_by_url(other)) {
        assert_eq!(answers[0], own_path == other_path, "{one} and {other}");
        assert_eq!(path_by_url(one.normalize().as_view()), Some(own_path), "{one}");
    }
}
