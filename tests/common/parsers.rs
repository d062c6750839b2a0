//! Properties of parsing. They work even if the library is built without an allocator.

use const_uri::__private::{offsets, parse_portable};
use const_uri::kind::{Absolute, Ascii, Charset, Form, Reference, Unicode};
use const_uri::{Error, Host, Iri, IriRef, Parts, Registry, Uri, UriRef, View};

use super::Gate;

/// Checks that the vector parser, the portable parser and `parse_const` give the same offsets or
/// the same error.
pub fn backends_agree(text: &str) {
    fn agree<C: Charset, F: Form>(text: &str) {
        let expected = View::<C, F>::parse_const(text).map(offsets);
        assert_eq!(View::<C, F>::parse(text).map(offsets), expected, "vector: {text:?}");
        assert_eq!(parse_portable::<C, F>(text).map(offsets), expected, "portable: {text:?}");
    }
    agree::<Ascii, Absolute>(text);
    agree::<Ascii, Reference>(text);
    agree::<Unicode, Absolute>(text);
    agree::<Unicode, Reference>(text);
}

/// Returns whether we find an IPv6 zone in `text`. The libraries that we compare with do not
/// support zones.
pub fn has_zone(text: &str) -> bool {
    matches!(
        IriRef::parse(text).map(|value| value.typed_host()),
        Ok(Some(Host::Ipv6 { zone: Some(_), .. }))
    )
}

/// Checks that fluent-uri accepts the same strings, and finds the same components in them.
pub fn fluent_uri_agrees(text: &str) {
    if has_zone(text) {
        return;
    }
    assert_eq!(Uri::parse(text).is_ok(), fluent_uri::Uri::parse(text).is_ok(), "{text:?}");
    assert_eq!(UriRef::parse(text).is_ok(), fluent_uri::UriRef::parse(text).is_ok(), "{text:?}");
    assert_eq!(Iri::parse(text).is_ok(), fluent_uri::Iri::parse(text).is_ok(), "{text:?}");
    let (ours, theirs) = (IriRef::parse(text), fluent_uri::IriRef::parse(text));
    assert_eq!(ours.is_ok(), theirs.is_ok(), "{text:?}");
    let (Ok(ours), Ok(theirs)) = (ours.counted(), theirs) else { return };

    let authority = theirs.authority();
    assert_eq!(ours.scheme(), theirs.scheme().map(|scheme| scheme.as_str()));
    assert_eq!(ours.authority(), authority.map(|authority| authority.as_str()));
    assert_eq!(ours.userinfo(), authority.and_then(|a| a.userinfo()).map(|text| text.as_str()));
    assert_eq!(ours.host(), authority.map(|authority| authority.host()));
    assert_eq!(ours.port(), authority.and_then(|a| a.port()).map(|text| text.as_str()));
    assert_eq!(ours.path(), theirs.path().as_str());
    assert_eq!(ours.query(), theirs.query().map(|text| text.as_str()));
    assert_eq!(ours.fragment(), theirs.fragment().map(|text| text.as_str()));
}

/// Checks that `Parts::split` loses no character, and splits a valid URI where the parser does.
pub fn split_agrees(text: &str) {
    let parts = Parts::split(text);
    assert_eq!(parts.to_string(), text);
    if let Ok(value) = IriRef::parse(text).counted() {
        assert_eq!((parts.scheme, parts.userinfo), (value.scheme(), value.userinfo()));
        assert_eq!(
            (parts.host, parts.port, parts.path),
            (value.host(), value.port(), value.path())
        );
        assert_eq!((parts.query, parts.fragment), (value.query(), value.fragment()));
    }
}

/// An error points into its input, and its report is a few short lines of visible text.
pub fn is_reportable(error: Error, text: &str) {
    assert!(text.is_char_boundary(error.offset()), "{error:?} in {text:?}");
    let report = error.report(text).to_string();
    assert!(report.lines().count() <= 4 && report.len() < 2500, "{report}");
    assert!(
        !report.contains(|c: char| c != '\n' && (c.is_control() || c == '\u{202E}')),
        "{report:?}"
    );
    assert!(error.to_string().starts_with(report.lines().next().unwrap()), "{text:?}: {report}");
}

/// Checks that every parse error can be reported, even if `report` is given the wrong input.
pub fn errors_are_reportable(text: &str, other: &str) {
    for error in [Uri::parse(text).err(), IriRef::parse(text).err().counted()].into_iter().flatten()
    {
        is_reportable(error, text);
        assert!(!error.report(other).to_string().is_empty());
    }
}

/// Checks that only `Display` shows a password, even if the password or the rest of the URI is
/// invalid.
pub fn password_stays_secret(before: &str, inside: &str, after: &str) {
    const SECRET: char = '§';
    const WORD: &str = "Zq";
    if [before, inside, after].iter().any(|text| text.contains(SECRET) || text.contains(WORD)) {
        return;
    }
    let passwords = [
        format!("{WORD}{inside}{WORD}"),
        format!("{inside}{WORD}"),
        format!("{SECRET}{inside}{SECRET}"),
    ];
    for password in passwords.iter().filter(|password| (!reads_as_a_server(password)).counted()) {
        for user in ["user", "me@example.com", ""] {
            let text = format!("{before}://{user}:{password}@host/{after}");
            let mut shown = format!("{:?}", Parts::split(&text));
            if let Ok(value) = IriRef::parse(&text).counted() {
                shown += &format!("{value:?} {} {}", value.redacted(), value.fully_redacted());
            }
            for error in errors_of(&text) {
                shown += &format!("{error} {error:?} {}", error.report(&text));
            }
            let escape = "%C2%A7";
            assert!(!shown.contains(SECRET) && !shown.contains(WORD), "{text:?}: {shown}");
            assert!(!shown.contains(escape) || text.contains(escape), "{text:?}: {shown}");
        }
    }
}

/// Returns whether a password is one that masking is known to miss, because it looks like the end
/// of an authority. That is so if the part before its first `/`, `?` or `#` is a valid port, as in
/// `80/a`, or contains an `@`, as in `a@h/b`.
fn reads_as_a_server(password: &str) -> bool {
    let Some(cut) = password.find(['/', '?', '#']) else { return false };
    let start = &password[..cut];
    start.contains('@') || (!start.starts_with('+') && start.parse::<u16>().is_ok())
}

/// Parses `text` in each of the available ways, and returns the errors.
pub fn errors_of(text: &str) -> Vec<Error> {
    let checked = IriRef::parse(text).and_then(|value| Registry::KNOWN.check(value));
    let errors = [
        Uri::parse(text).err(),
        checked.and_then(Uri::try_from).err(),
        #[cfg(feature = "alloc")]
        const_uri::UriBuf::repair(text).err(),
        #[cfg(feature = "idna")]
        const_uri::Profile::SITEMAP.strict().check(text).err(),
        #[cfg(feature = "idna")]
        const_uri::Profile::URI.encode(text).err(),
        #[cfg(feature = "alloc")]
        const_uri::UriBuf::parse_web(text).err(),
        #[cfg(feature = "alloc")]
        const_uri::UriBuf::parse_url(text).err(),
    ];
    errors.into_iter().flatten().collect()
}
