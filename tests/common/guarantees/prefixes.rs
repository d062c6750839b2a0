//! Checks that `strip_prefix` accepts a value only if it really lies under the base. The oracles
//! are a browser, and a real folder with `canonicalize`.

use std::path::{Path, PathBuf};
use std::sync::LazyLock;

use const_uri::{UriRef, percent};

use super::super::{Gate, browser};
use super::Dice;

pub const SEGMENTS: [&str; 11] =
    ["a", "b", "", ".", "..", "%2e%2E", "%61", "C:", "..%2F", "%2Fa", "a%2F.."];

/// The depth of the folder tree below `ROOT`. `ROOT` itself lies as deep again below the temporary
/// folder, which gives `..` room to climb.
const DEPTH: usize = 5;

/// A folder in which every path of `a` and `b` exists.
static ROOT: LazyLock<PathBuf> = LazyLock::new(|| {
    fn fill(folder: &Path, depth: usize) {
        std::fs::create_dir_all(folder).unwrap();
        ["a", "b"]
            .iter()
            .filter(|_| depth > 0)
            .for_each(|name| fill(&folder.join(name), depth - 1));
    }
    let root = std::env::temp_dir().join("const-uri-prefixes/1/2/3/4/5");
    fill(&root, DEPTH);
    root.canonicalize().unwrap()
});

fn by_browser(value: &str, base: &str) -> bool {
    let page = "https://page.example/x/y/z/";
    let (Some(value), Some(base)) = (browser::read(value, page), browser::read(base, page)) else {
        return false;
    };
    let names = |path: &str| {
        path.split('/').map(|name| percent::decode_lossy(name).to_uppercase()).collect::<Vec<_>>()
    };
    (&value.scheme, &value.host, &value.port) == (&base.scheme, &base.host, &base.port)
        && names(&value.path).starts_with(&names(base.path.strip_suffix('/').unwrap_or(&base.path)))
}

/// Asks the file system whether `value` lies under `base`. Returns `None` if it cannot tell,
/// because a path does not exist or climbs above `ROOT`. In a URI, `..` would stop at the root.
fn by_file_system(value: UriRef<'_>, base: UriRef<'_>) -> Option<bool> {
    let open = |uri: UriRef<'_>| {
        // Only in a `file` URI does `%2F` become a separator.
        let path =
            if uri.scheme_is("file") { uri.path().into() } else { uri.path().replace("%2F", "x") };
        let path = percent::decode_lossy(&path).into_owned();
        let real = |path: &str| {
            PathBuf::from(format!("{}/{path}", ROOT.display()))
                .canonicalize()
                .ok()
                .filter(|real| real.starts_with(&*ROOT))
        };
        path.match_indices('/').try_for_each(|(at, _)| real(&path[..at]).map(drop))?;
        real(&path)
    };
    Some(open(value)?.starts_with(open(base)?))
}

/// Returns whether `rest`, decoded and joined to a real folder, stays inside that folder at every
/// step. Backslashes and drives are treated as on Windows.
fn stays_inside(rest: UriRef<'_>) -> bool {
    let (folder, rest) = (ROOT.join("a"), percent::decode_lossy(rest.path()).replace('\\', "/"));
    let joined = folder.join(&rest);
    let steps = joined.ancestors().take_while(|step| *step != folder);
    !matches!(rest.as_bytes(), [b'a'..=b'z' | b'A'..=b'Z', b':', ..])
        && steps.flat_map(Path::canonicalize).all(|real| real.starts_with(&folder))
}

/// Checks that we accept `value` only if both oracles do. In the ordinary case of `https://h`
/// without an escaped slash, we must also accept whatever both of them accept.
pub fn check_pair(value: &str, base: &str) {
    let (Ok(own), Ok(prefix)) = (UriRef::parse(value), UriRef::parse(base)) else { return };
    // The url crate takes `C:` for a drive in any scheme and any segment.
    if !cfg!(feature = "ada") && (value.contains("C:") || base.contains("C:")) {
        return;
    }
    let (ours, browser) = (own.strip_prefix(prefix).counted(), by_browser(value, base));
    if ours.is_some() || browser {
        let files = by_file_system(own, prefix);
        let is_ordinary = own.host() == Some("h")
            && prefix.host() == Some("h")
            && own.scheme_is("https")
            && !value.contains("%2F");
        match ours {
            Some(rest) => {
                let is_under = browser && files != Some(false);
                assert!(is_under && stays_inside(rest.as_view()), "{value} under {base}: {rest}");
            }
            None => assert!(!is_ordinary || files != Some(true), "{value} under {base}"),
        }
    }
}

pub fn check(dice: &mut Dice<'_>) {
    const STARTS: [&str; 10] = [
        "https://h",
        "https://h",
        "https://h",
        "file://",
        "file://",
        "file://localhost",
        "file://h",
        "",
        "//",
        "https:",
    ];
    let start = dice.pick(&STARTS);
    let other = if dice.below(4) == 0 { dice.pick(&STARTS) } else { start };
    let escaped = dice.text(&["a", ".", "%2E", "%2F", "%2f", "%5C", "%3A", "/"], 6);
    let mut path = |most| {
        (0..dice.below(most) + 1).map(|_| format!("/{}", dice.pick(&SEGMENTS))).collect::<String>()
    };
    let (base, rest) = (path(2), path(DEPTH));
    if let Ok(prefix) = UriRef::parse(&format!("{start}{base}"))
        && let Some(rest) =
            UriRef::parse(&format!("{prefix}/{escaped}")).unwrap().strip_prefix(prefix).counted()
    {
        assert!(stays_inside(rest.as_view()), "{escaped} under {prefix}: {rest}");
    }
    if !base.starts_with("//") && !rest.starts_with("//") {
        check_pair(&rest[1..], &base[1..]);
    }
    check_pair(&format!("{start}{rest}"), &format!("{other}{base}"));
    check_pair(&format!("{start}{base}{rest}"), &format!("{other}{base}"));
}
