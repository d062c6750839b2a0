//! Properties of the operations on URIs. Each function accepts any strings, and skips the checks
//! that do not apply to them.

use std::hash::{BuildHasher, RandomState};

use const_uri::__private::offsets;
use const_uri::kind::{Charset, Form, Reference};
use const_uri::percent::{self, Encoded, Set};
use const_uri::{
    Buf, Error, ErrorKind, Iri, IriRef, IriRefBuf, Key, Level, Uri, UriRef, UriRefBuf, View, file,
};

use super::parsers::is_reportable;
use super::{Gate, naive};

pub const LEVELS: [Level; 5] =
    [Level::Text, Level::Case, Level::PercentEncoding, Level::PathSegment, Level::Scheme];

/// Checks that the offsets that an operation stored are those that parsing its result would find.
#[track_caller]
pub fn reparses<C: Charset, F: Form>(value: &Buf<C, F>) {
    let parsed = View::<C, F>::parse_const(value.as_str()).map(offsets);
    assert_eq!(parsed, Ok(offsets(value.as_view())), "{value}");
}

/// Checks that writing into a buffer gives the same result as the allocating function. A buffer of
/// exactly the right length must be enough, and a shorter one must give an error, not a truncated
/// URI.
#[track_caller]
fn buffer_agrees<C: Charset, F: Form>(
    owned: &Result<Buf<C, F>, Error>,
    write: impl Fn(&mut [u8]) -> Result<View<'_, C, F>, Error>,
) {
    let Ok(owned) = owned.as_ref().counted() else {
        return assert_eq!(write(&mut vec![0; 1 << 14]).err(), owned.clone().err());
    };
    let mut buffer = vec![0xFF; owned.as_str().len()];
    let written = write(&mut buffer).unwrap();
    assert_eq!((written, offsets(written)), (owned.as_view(), offsets(owned.as_view())));
    for len in [1, buffer.len() / 2, buffer.len()]
        .into_iter()
        .filter(|len| (1..=buffer.len()).contains(len))
        .collect::<Vec<_>>()
    {
        assert_eq!(write(&mut buffer[len..]).unwrap_err().kind(), ErrorKind::BufferTooSmall);
    }
}

/// `write_uri!` gives what `format_uri!` gives.
#[cfg(feature = "macros")]
pub fn writing(base: &str, [host, a, b, c]: [&str; 4]) {
    use const_uri::{format_uri_ref, write_uri_ref};

    macro_rules! same {
        ($($argument:tt)*) => {
            buffer_agrees(&format_uri_ref!($($argument)*), |buffer| write_uri_ref!(buffer, $($argument)*))
        };
    }
    same!("s://{a}:{b}@h/{c}/{a}.x?{a}={b},{c}#{b}");
    same!("{a}/{b:path}");
    same!("//{a}.example:{}", if b.len() % 2 == 0 { b.len().to_string() } else { b.to_owned() });
    if host.is_ascii() && host.len() <= 512 {
        same!("//{host}");
    }
    if let Ok(base) = UriRef::parse(base).counted() {
        same!(base, "{a:path}?k={b}");
        same!(base, "/{c}#{a}");
    }
}

pub fn normalizing(text: &str, other: &str) {
    normalizing_as::<const_uri::kind::Ascii>(text, other);
    normalizing_as::<const_uri::kind::Unicode>(text, other);
}

fn normalizing_as<C: Charset>(text: &str, other: &str) {
    let Ok(value) = View::<C, Reference>::parse(text).counted() else { return };
    let other = View::<C, Reference>::parse(other).unwrap_or(value);
    let hasher = RandomState::new();
    assert_eq!(value.is_normalized(), value.normalize() == value, "{value}");
    for level in LEVELS {
        let normal = value.normalize_to(level);
        reparses(&normal);
        assert_eq!(normal.normalize_to(level), normal, "{value} at {level:?}");
        assert_eq!(normal.normalize(), value.normalize(), "{value} by way of {level:?}");
        assert_eq!(normal.scheme().is_some(), value.scheme().is_some());
        assert!(normal.host().is_some() == value.host().is_some() || value.scheme_is("file"));
        for other in [other, normal.as_view(), value.normalize().as_view()] {
            let order = name(&normal, level).cmp(name(&other.normalize_to(level), level));
            assert_eq!(value.compare(other, level), order, "{value} and {other} at {level:?}");
            assert_eq!(value.equivalent(other, level), order.is_eq());
            let (key, other_key) = (Key::new(value, level), Key::new(other, level));
            assert_eq!((key.cmp(&other_key), key == other_key), (order, order.is_eq()));
            assert_eq!(hasher.hash_one(key) == hasher.hash_one(other_key), order.is_eq());
        }
    }
}

/// Returns the part of a normalized value that comparisons look at. For a URN at `Level::Scheme`,
/// that is only what precedes the first `?` or `#`.
fn name<C: Charset>(normal: &Buf<C, Reference>, level: Level) -> &str {
    let is_urn = level == Level::Scheme && normal.scheme_is("urn");
    normal.as_str().split(|found| is_urn && matches!(found, '?' | '#')).next().unwrap()
}

pub fn resolving(base: &str, reference: &str) {
    let (Ok(base), Ok(reference)) = (IriRef::parse(base), IriRef::parse(reference).counted())
    else {
        return;
    };
    let target = base.resolve(reference).unwrap();
    reparses(&target);
    assert_eq!(base.resolve_into(reference.as_str(), &mut "old".to_owned()).unwrap(), target);
    buffer_agrees(&Ok(target.clone()), |buffer| base.resolve_const(reference, buffer));
    // In a `file` URI, `..` stops at a drive or a share.
    let may_stop =
        target.scheme_is("file") && [base, reference].iter().any(|it| it.path().contains(".."));
    if base.is_absolute() && !may_stop {
        assert_eq!(target, naive::resolve(base, reference), "{reference} against {base}");
    }
    // Normalizing a reference must not change where it leads. There are two exceptions. Normalizing
    // treats `%2E` as a dot while resolving does not, and a path without a leading slash can gain
    // one.
    let is_plain = |value: IriRef<'_>| !value.path().to_ascii_lowercase().contains("%2e");
    let page = Iri::parse("http://a/b/c/d/e?q").unwrap();
    if is_plain(reference) && !reference.is_opaque() {
        let normal = reference.normalize_to(Level::PathSegment);
        let (direct, indirect) = (page.resolve(reference).unwrap(), page.resolve(normal).unwrap());
        assert!(direct.equivalent(&indirect, Level::PathSegment), "{direct} and {indirect}");
    }
    // Resolving is associative: resolving against a relative base and then against a page gives the
    // same result as resolving the base against the page first.
    let ends_in_dots = base.path().ends_with('.');
    if !base.is_absolute()
        && !ends_in_dots
        && !reference.path().is_empty()
        && !reference.is_opaque()
    {
        assert_eq!(
            page.resolve(&target).unwrap(),
            page.resolve(base).unwrap().resolve(reference).unwrap()
        );
    }
}

pub fn relativizing(base: &str, target: &str) {
    let (Ok(base), Ok(target)) = (Iri::parse(base).counted(), Iri::parse(target).counted()) else {
        return;
    };
    let goal = base.resolve(target).unwrap().into_string();
    for (reference, from_root) in
        [(base.relativize(target), false), (base.relativize_from_root(target), true)]
    {
        assert_eq!(reference, naive::relativize(base, target, from_root), "{target} from {base}");
        reparses(&reference);
        assert_eq!(base.resolve(&reference).unwrap(), goal, "{reference} against {base}");
        assert!(reference.as_str().len() <= goal.len());
        let shares_root = base.scheme() == target.scheme() && target.host().is_some();
        assert!(!(shares_root && reference.is_absolute()), "{reference} against {base}");
    }
}

pub fn mapping(text: &str) {
    let Ok(iri) = IriRef::parse(text).counted() else { return };
    let uri = iri.to_escaped_uri();
    reparses(&uri);
    for level in [Level::PercentEncoding, Level::Scheme] {
        assert!(iri.equivalent(&uri, level), "{iri} at {level:?}");
    }
    assert!(!iri.normalize().as_str().contains(['\u{202E}', '\u{200F}', '\u{2066}']));
    let back = uri.to_iri();
    reparses(&back);
    assert!(back.to_escaped_uri().equivalent(&uri, Level::Case));
    assert_eq!(percent::decode_bytes(uri.as_str()), percent::decode_bytes(text));
    #[cfg(feature = "idna")]
    match iri.to_uri().counted() {
        Ok(mapped) => {
            reparses(&mapped);
            let with_own_host = mapped.to_builder().encoded_host(uri.host().unwrap_or(""));
            let mapped = if iri.host().is_some() { with_own_host.build().unwrap() } else { mapped };
            assert!(iri.equivalent(&mapped, Level::Scheme), "{iri}");
        }
        Err(error) => is_reportable(error, text),
    }
}

pub fn coding(bytes: &[u8]) {
    for set in [Set::EMPTY, Set::COMPONENT, Set::PATH, Set::QUERY_PAIR, Set::USERINFO] {
        let encoded = percent::encode_bytes(bytes, set);
        assert_eq!(percent::decode_bytes(&encoded).unwrap(), bytes);
        assert_eq!(percent::encoder(bytes, set).to_string(), encoded);
        assert!(Encoded::new(&encoded).unwrap().bytes().eq(bytes.iter().copied()));
        assert_eq!(percent::decode(&encoded).ok().as_deref(), str::from_utf8(bytes).ok());
        assert_eq!(percent::decode_lossy(&encoded), String::from_utf8_lossy(bytes));
    }
    let text = String::from_utf8_lossy(bytes);
    let streamed = Encoded::new(&text).map(|encoded| encoded.bytes().collect::<Vec<u8>>());
    assert_eq!(percent::decode_bytes(&text).map(Vec::from), streamed);
}

pub fn is_segment(text: &str) -> bool {
    !matches!(text, "" | "." | "..")
}

/// Checks that each string given to the builder can be read back from its own component.
pub fn building(base: &str, [user, password, segment, key, value, fragment]: [&str; 6]) {
    let Ok(base) = IriRef::parse(base).counted() else { return };
    assert_eq!(base.to_builder().build().unwrap(), base);
    let base = base.to_builder().encoded_host("h").encoded_path("/p").build().unwrap();
    let edited = base.to_builder().fragment(fragment).query_pair(key, value).push_segment(segment);
    let built = edited.password(password).user(user).build();
    assert_eq!(built.is_ok(), is_segment(segment));
    let Ok(built) = built.counted() else { return };

    reparses(&built);
    assert_eq!(
        (built.scheme(), built.host(), built.port()),
        (base.scheme(), Some("h"), base.port())
    );
    assert_eq!(built.decoded_user().unwrap().unwrap(), user);
    assert_eq!(built.decoded_password().unwrap().unwrap(), password);
    assert_eq!(built.decoded_fragment().unwrap().unwrap(), fragment);
    assert!(built.path_segments().eq(["p", segment]));
    assert_eq!(built.path_params().count() + built.user_params().count(), 0);
    assert_eq!(built.query_pairs().count(), base.query_pairs().count() + 1);
    let (last_key, last_value) = built.query_pairs().next_back().unwrap();
    assert!(last_key == key && last_value.unwrap() == value);

    let set = built.to_builder().set_query_pair(key, fragment).sort_query_pairs().build().unwrap();
    reparses(&set);
    assert!(set.query_values(key).eq([fragment]));
    let removed = set.to_builder().remove_query_key(key).build().unwrap();
    assert_eq!(removed.query_pairs().count() + 1, set.query_pairs().count());
    assert_ne!(removed.query(), Some(""));
}

/// Checks that every builder method accepts any string, and keeps it within its component.
pub fn stepping(base: &str, text: &str) {
    type Builder = const_uri::Builder<const_uri::kind::Ascii, Reference>;
    let Ok(base) = UriRef::parse(base).counted() else { return };
    let head: [fn(Builder, &str) -> Builder; 9] = [
        |b, text| b.scheme(text),
        |b, text| b.userinfo(text),
        |b, text| b.encoded_userinfo(text),
        |b, text| b.encoded_user(text),
        |b, text| b.encoded_password(text),
        |b, text| b.host(text),
        |b, text| b.encoded_host(text),
        |b, text| b.authority(text),
        |b, text| b.encoded_authority(text),
    ];
    let path: [fn(Builder, &str) -> Builder; 7] = [
        |b, text| b.path(text),
        |b, text| b.encoded_path(text),
        |b, text| b.push_segment(text),
        |b, text| b.push_encoded_segment(text),
        |b, text| b.append_path(text),
        |b, text| b.append_encoded_path(text).pop_segment(),
        |b, text| b.path(text).trailing_slash(text.len() % 2 == 0),
    ];
    let query: [fn(Builder, &str) -> Builder; 3] = [
        |b, text| b.query(text),
        |b, text| b.encoded_query(text),
        |b, text| b.encoded_query_pair(text, text),
    ];
    for (changed, steps) in [&head[..], &path, &query].into_iter().enumerate() {
        for built in
            steps.iter().filter_map(|step| step(base.to_builder(), text).build().counted().ok())
        {
            reparses(&built);
            assert!(
                changed == 0
                    || (built.scheme(), built.authority()) == (base.scheme(), base.authority())
            );
            assert!(changed == 1 || built.path() == base.path());
            assert!(changed == 2 || built.query() == base.query());
            assert_eq!(built.fragment(), base.fragment());
        }
    }
}

/// Checks that any sequence of builder calls gives a valid value, and that grouping the calls by
/// component does not change it.
pub fn ordering(base: &str, choices: &[u8]) {
    type Builder = const_uri::Builder<const_uri::kind::Unicode, Reference>;
    type Step = (u8, fn(Builder) -> Builder);
    use const_uri::Component::*;
    const STEPS: [Step; 24] = [
        (0, |b| b.scheme("s")),
        (0, |b| b.remove(Scheme)),
        (1, |b| b.host("h")),
        (1, |b| b.encoded_host("")),
        (1, |b| b.port(1)),
        (1, |b| b.user("")),
        (1, |b| b.password("p")),
        (1, |b| b.remove(Authority)),
        (2, |b| b.path("//a")),
        (2, |b| b.path("")),
        (2, |b| b.push_segment("a:é")),
        (2, |b| b.push_encoded_segment("b;c")),
        (2, |b| b.append_path("/d/")),
        (2, |b| b.pop_segment()),
        (2, |b| b.trailing_slash(true)),
        (2, |b| b.remove(PathParams)),
        (2, |b| b.remove(Path)),
        (3, |b| b.query("")),
        (3, |b| b.query_pair("k", 1)),
        (3, |b| b.set_query_pair("k", "")),
        (3, |b| b.remove_query_key("k")),
        (3, |b| b.remove(Query)),
        (4, |b| b.fragment("")),
        (4, |b| b.remove(Fragment)),
    ];
    let Ok(base) = IriRef::parse(base).counted() else { return };
    let run = |steps: &[Step]| {
        steps.iter().fold(base.to_builder(), |builder, step| step.1(builder)).build()
    };
    let mut steps: Vec<Step> =
        choices.iter().map(|&choice| STEPS[usize::from(choice) % STEPS.len()]).collect();
    let built = run(&steps).counted();
    built.iter().for_each(reparses);
    steps.sort_by_key(|step| step.0);
    assert_eq!(run(&steps), built);
}

#[cfg(feature = "macros")]
pub fn formatting(base: &str, [label, a, b, c]: [&str; 4]) {
    use const_uri::{format_uri, format_uri_ref};

    let built = format_uri!("https://{a}:{b}@example.com/x/{c}/{a}.json?{a}={b}&z={c}#{b}");
    assert_eq!(built.is_ok(), is_segment(c));
    if let Ok(built) = built.counted() {
        reparses(&built);
        assert_eq!(built.decoded_user().unwrap().unwrap(), a);
        assert_eq!(built.decoded_password().unwrap().unwrap(), b);
        assert_eq!(built.decoded_fragment().unwrap().unwrap(), b);
        assert_eq!(built.host(), Some("example.com"));
        assert!(built.path_segments().eq(["x", c, &format!("{a}.json")]));
        let pairs: Vec<_> = built.query_pairs().decoded().map(Result::unwrap).collect();
        assert_eq!(pairs, [(a.into(), Some(b.into())), ("z".into(), Some(c.into()))]);
    }
    let list = format_uri!("https://h/?ids={a},{b}").unwrap();
    assert!(
        list.query().unwrap()[4..].split(',').map(|item| Encoded::new(item).unwrap()).eq([a, b])
    );
    if let Ok(mail) = format_uri!("mailto:{c}?cc={a}").counted() {
        assert!(
            !mail.as_str().contains([',', '/', '&']) && mail.as_str().matches('?').count() == 1
        );
        assert!(Encoded::new(mail.path()).unwrap() == c && mail.query_values("cc").eq([a]));
    }
    let search = format_uri!(const_uri::uri!("ldap://h/"), "?{a}?{b}??e={c}").unwrap();
    assert!(search.as_str().matches('?').count() == 4 && !search.as_str().contains(','));
    if let Ok(built) = format_uri!("https://{label}.example.com/").counted() {
        reparses(&built);
        assert!(built.host().unwrap().split('.').eq([label, "example", "com"]));
    }
    if let Ok(built) =
        format_uri!("https://{label}:{a}/p").or(format_uri!("https://{label}/p")).counted()
    {
        reparses(&built);
        assert_eq!(
            (built.userinfo(), built.path_and_query(), built.fragment()),
            (None, "/p", None)
        );
    }
    if let Ok(built) = format_uri_ref!("{a:path}").counted() {
        reparses(&built);
        assert!(built.scheme().or(built.host()).is_none() && !built.path().starts_with('/'));
        assert_eq!(built.decoded_path().unwrap().trim_start_matches("./"), a);
        assert!(!a.split('/').any(|segment| matches!(segment, "." | "..")));
    }
    if let Ok(base) = UriRef::parse(base)
        && let Ok(built) = format_uri_ref!(base, "{a}?k={b}").counted()
    {
        reparses(&built);
        assert_eq!((built.scheme(), built.authority()), (base.scheme(), base.authority()));
        let added = built.path().strip_prefix(base.path()).unwrap();
        // After `urn:a:`, the value continues the last segment. Elsewhere it is a new one.
        let is_rootless = base.scheme().is_some() && !base.path().starts_with('/');
        let is_name = is_rootless && base.path().ends_with(':') && !base.scheme_is("file");
        if is_name {
            assert_eq!(percent::decode(added).unwrap(), a);
        } else {
            assert_eq!(built.path_segments().next_back().unwrap(), a);
        }
        assert_eq!(built.query_pairs().count(), base.query_pairs().count() + 1);
    }
}

pub fn repairing(text: &str) {
    fn check<C: Charset, F: Form>(text: &str) {
        let repaired = Buf::<C, F>::repair(text);
        if let Ok(valid) = View::<C, F>::parse(text)
            && text
                .chars()
                .all(|found| found.is_ascii() || found.is_alphanumeric() && found < '\u{1000}')
            && !(valid.scheme_is("file") && valid.host().is_some_and(|host| host.len() == 1))
        {
            assert_eq!(repaired, Ok(valid.to_buf()));
        }
        match repaired.counted() {
            Ok(value) => {
                reparses(&value);
                assert!(!value.as_str().contains('\u{202E}'));
                assert_eq!(Buf::<C, F>::repair(value.as_str()).unwrap(), value);
            }
            Err(error) => is_reportable(error, text),
        }
    }
    check::<const_uri::kind::Ascii, const_uri::kind::Absolute>(text);
    check::<const_uri::kind::Ascii, Reference>(text);
    check::<const_uri::kind::Unicode, Reference>(text);
    if let Ok(value) =
        UriRefBuf::repair_with(text, const_uri::RepairOptions::new().escape_every_hash()).counted()
    {
        reparses(&value);
        assert_eq!(value.fragment(), None);
    }
    // After a valid scheme and authority, any string can be repaired, and it cannot change that
    // authority.
    let value = IriRefBuf::repair(&format!("https://example.com/{text}")).unwrap();
    assert_eq!(value.authority(), Some("example.com"));
}

#[cfg(feature = "idna")]
pub fn profiles(text: &str) {
    use const_uri::Profile;

    for profile in [Profile::URI, Profile::WEB, Profile::HTTPS_SITEMAP] {
        for profile in [profile, profile.strict(), profile.lowercase(), profile.keep_escapes()] {
            for error in
                [profile.check(text).err(), profile.decode(text).err()].into_iter().flatten()
            {
                is_reportable(error, text);
            }
            match profile.encode(text).counted() {
                Ok(encoded) => {
                    reparses(&encoded);
                    assert_eq!(profile.check(encoded.as_str()).unwrap(), encoded, "{profile:?}");
                }
                Err(error) => is_reportable(error, text),
            }
        }
        let encoded = profile.encode_component(text, Set::QUERY);
        assert_eq!(profile.decode_component(&encoded).unwrap(), text);
    }
}

fn names_a_device(text: &str) -> bool {
    let text = text.to_ascii_uppercase();
    ["CON", "PRN", "AUX", "NUL", "COM", "LPT"].iter().any(|name| text.contains(name))
}

pub fn file_paths(text: &str) {
    let unix = format!("/{text}");
    match file::from_unix_path(&unix).counted() {
        Ok(uri) => {
            reparses(&uri);
            assert_eq!(file::to_unix_path(&uri).unwrap(), unix);
        }
        Err(_) => assert!(text.contains('\0')),
    }
    for windows in [format!(r"C:\{text}"), format!(r"\\server\share\{text}"), format!(r"\\{text}")]
    {
        match file::from_windows_path(&windows).counted() {
            Ok(_) if windows.starts_with(r"\\?\") => {}
            Ok(uri) => {
                reparses(&uri);
                assert_eq!(file::to_windows_path(&uri).unwrap(), windows.replace('/', r"\"));
                // `..` stops at the drive or the share.
                if let Some(root) = windows.strip_suffix(text).filter(|root| root.len() > 2) {
                    assert!(file::to_windows_path(uri.normalize()).unwrap().starts_with(root));
                }
            }
            Err(error) if error.kind() == ErrorKind::DevicePath && names_a_device(text) => {}
            Err(_) => assert!(text.contains('\0') || windows.len() == text.len() + 2),
        }
    }
    // A drive that is written in place of the host never becomes the name of a server.
    if let Ok(uri) = Uri::parse(&format!("file://C:/{text}")).counted() {
        assert_eq!(uri.normalize().authority(), Some("C:"));
        assert_eq!(UriRefBuf::repair(uri.as_str()).unwrap(), format!("file:///C:/{text}"));
    }
    // No escape becomes a separator, so the path has as many of them as the URI.
    let uri = format!("file:///C:/{text}");
    if let Ok(uri) = Uri::parse(&uri).counted() {
        let slashes = uri.path().matches('/').count();
        assert!(
            file::to_unix_path(uri)
                .counted()
                .into_iter()
                .all(|path| path.matches('/').count() == slashes)
        );
        assert!(
            file::to_windows_path(uri).counted().into_iter().all(|path| path
                .matches(['/', '\\'])
                .count()
                + 1
                == slashes)
        );
    }
}
