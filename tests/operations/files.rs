//! File paths.

#![cfg(feature = "alloc")]

use crate::common::{for_all, generate, kind, properties};
use const_uri::ErrorKind::*;
use const_uri::{Iri, file};

fn iri(text: &str) -> Iri<'_> {
    Iri::parse(text).unwrap()
}

#[test]
fn unix() {
    assert_eq!(
        file::from_unix_path("/a b/é?#%;/../").unwrap(),
        "file:///a%20b/%C3%A9%3F%23%25%3B/../"
    );
    for text in ["file:/é", "FILE:///%C3%A9", "file://LocalHost/é"] {
        assert_eq!(file::to_unix_path(iri(text)).unwrap(), "/é");
    }
    assert_eq!(kind(file::from_unix_path("a")), RelativePath);
    assert_eq!(kind(file::from_unix_path("/a\0")), InvalidFileName);
    let rejected = [
        ("http:///a", WrongScheme),
        ("file://h/a", ForeignHost),
        ("file:a", RelativePath),
        ("file://", RelativePath),
        ("file:///a%2fb", InvalidFileName),
        ("file:///a%00", InvalidFileName),
        ("file:///%FF", EscapeNotUtf8),
        ("file:///a?b", NotInAPath),
        ("file:///a#b", NotInAPath),
        ("file://u@localhost/a", NotInAPath),
    ];
    for (text, expected) in rejected {
        assert_eq!(kind(file::to_unix_path(iri(text))), expected, "{text}");
    }
}

#[test]
fn from_windows() {
    let cases = [
        (r"C:\a b/c", "file:///C:/a%20b/c"),
        (r"\\?\C:\a", "file:///C:/a"),
        (r"\\server\share", "file://server/share"),
        (r"\\?\unc\server\share\a", "file://server/share/a"),
        (r"\\localhost\c$\a", "file:////localhost/c$/a"),
        (r"\\dav@SSL\a", "file://dav%40SSL/a"),
        ("/cygdrive/d/a", "file:///d:/a"),
        ("/cygdrive/d", "file:///d:/"),
    ];
    for (path, uri) in cases {
        assert_eq!(file::from_windows_path(path).unwrap(), uri);
    }
    let rejected = [
        ("a", RelativePath),
        ("c:file", RelativePath),
        (r"\a", MissingDrive),
        (r"\\server", MissingDrive),
        (r"\\.\pipe\a", DevicePath),
        (r"\\?\Volume{1}\a", DevicePath),
        (r"\\?\C:\a/b", InvalidFileName),
    ];
    for (path, expected) in rejected {
        assert_eq!(kind(file::from_windows_path(path)), expected, "{path}");
    }
}

#[test]
fn to_windows() {
    for text in
        ["file:///c:/a", "file:c:/a", "file:/c:/a", "file://localhost/c:/a", "file:///cygdrive/c/a"]
    {
        assert_eq!(file::to_windows_path(iri(text)).unwrap(), r"c:\a");
        assert_eq!(file::to_cygwin_path(iri(text)).unwrap(), "/cygdrive/c/a");
    }
    for text in ["file://h/s/a", "file:////h/s/a", "file://///h/s/a"] {
        assert_eq!(file::to_windows_path(iri(text)).unwrap(), r"\\h\s\a");
        assert_eq!(file::to_cygwin_path(iri(text)).unwrap(), "//h/s/a");
    }
    assert_eq!(file::to_windows_path(iri("file:///C:")).unwrap(), r"C:\");
    let rejected = [
        ("file:///a", MissingDrive),
        ("file://h", MissingDrive),
        ("file:///c:a", RelativePath),
        ("file:///c:/..%5Ca", InvalidFileName),
        ("file://a%5Cb/c", InvalidFileName),
        ("file://./pipe/a", DevicePath),
        ("file:////%3F/c:/a", DevicePath),
    ];
    for (text, expected) in rejected {
        assert_eq!(kind(file::to_windows_path(iri(text))), expected, "{text}");
    }
}

#[cfg(all(unix, feature = "std"))]
#[test]
fn native_paths_need_not_be_utf8_or_absolute() {
    use std::os::unix::ffi::OsStrExt;
    use std::path::Path;

    use const_uri::UriBuf;

    let path = Path::new(std::ffi::OsStr::from_bytes(b"/caf\xE9/"));
    let uri = UriBuf::from_file_path(path).unwrap();
    assert_eq!(
        (uri.as_str(), uri.to_file_path().unwrap().as_os_str()),
        ("file:///caf%E9/", path.as_os_str())
    );
    assert_eq!(UriBuf::from_file_path_in("b/c", "/a").unwrap(), "file:///a/b/c");
    assert_eq!(UriBuf::from_file_path_in("/b", "/a").unwrap(), "file:///b");
    assert_eq!(
        UriBuf::from_file_path("b").unwrap().to_file_path().unwrap(),
        std::env::current_dir().unwrap().join("b")
    );
    assert_eq!(kind(UriBuf::from_file_path("")), MissingComponent);
}

#[test]
fn a_path_comes_back_from_its_uri() {
    for_all(10_000, generate::soup(), |text| properties::file_paths(&text));
}

#[cfg(all(windows, feature = "std"))]
mod native_windows {
    use std::ffi::OsString;
    use std::os::windows::ffi::OsStringExt;
    use std::path::{Path, absolute};

    use const_uri::UriBuf;

    use super::*;

    #[test]
    fn drives_shares_and_verbatim_paths() {
        let cases = [
            (r"C:\a b\é#", "file:///C:/a%20b/%C3%A9%23", r"C:\a b\é#"),
            ("C:/a/", "file:///C:/a/", r"C:\a\"),
            (r"\\server\share\a", "file://server/share/a", r"\\server\share\a"),
            (r"\\?\C:\a", "file:///C:/a", r"C:\a"),
            (r"\\?\UNC\server\share\a", "file://server/share/a", r"\\server\share\a"),
        ];
        for (path, text, back) in cases {
            let uri = UriBuf::from_file_path(path).unwrap();
            assert_eq!((uri.as_str(), uri.to_file_path().unwrap().to_str()), (text, Some(back)));
        }
    }

    #[test]
    fn a_relative_path_starts_where_windows_says() {
        for path in ["a", r"..\a", r"\a", "C:a"] {
            assert_eq!(
                UriBuf::from_file_path(path).unwrap().to_file_path().unwrap(),
                absolute(path).unwrap()
            );
        }
        assert_eq!(UriBuf::from_file_path_in(r"\b", r"D:\a").unwrap(), "file:///D:/b");
    }

    #[test]
    fn dot_segments_stop_where_windows_stops() {
        for path in [r"C:\a\..\..\b", r"\\server\share\a\..\..\b"] {
            let uri = UriBuf::from_file_path(path).unwrap().normalize();
            assert_eq!(uri.to_file_path().unwrap(), absolute(path).unwrap());
        }
    }

    #[test]
    fn an_unpaired_surrogate_comes_back() {
        let path = OsString::from_wide(&[0x43, 0x3A, 0x5C, 0xD800, 0x61, 0xDC00]);
        let uri = UriBuf::from_file_path(&path).unwrap();
        assert_eq!(uri, "file:///C:/%ED%A0%80a%ED%B0%80");
        assert_eq!(uri.to_file_path().unwrap(), Path::new(&path));
        assert_eq!(kind(iri("file:///C:/%FF").to_file_path()), EscapeNotUtf8);
    }

    #[test]
    fn devices_are_rejected() {
        for path in ["NUL", r"C:\a\con", r"\\.\pipe\a"] {
            assert_eq!(kind(UriBuf::from_file_path(path)), DevicePath, "{path}");
        }
    }
}
