//! Profiles and the unchecked split, by the examples of node-uri.

#![cfg(feature = "idna")]

use crate::common::{for_all, generate, kind, properties};
use const_uri::percent::Set;
use const_uri::{Error, ErrorKind, Parts, Profile};

#[track_caller]
fn assert_codes<T>(cases: &[(&str, &str)], run: impl Fn(&str) -> Result<T, Error>) {
    for (text, code) in cases {
        assert_eq!(
            run(text).err().and_then(|error| error.code()),
            Some(&*format!("URI_{code}")),
            "{text}"
        );
    }
}

/// Input that checking, encoding and decoding all reject, under every profile.
const BAD_EVERYWHERE: &[(&str, &str)] = &[
    ("://example.com", "MISSING_SCHEME"),
    ("http:////bar", "INVALID_PATH"),
    ("http://xn--iñvalid.com", "INVALID_HOST"),
    ("http://bar.com:80g80", "INVALID_PORT"),
    ("http://bar.com:65536", "INVALID_PORT"),
    ("http://bar..com", "INVALID_HOST"),
    ("http://1.2.3.256", "INVALID_HOST"),
];

#[track_caller]
fn assert_rejected_everywhere(profile: Profile, cases: &[(&str, &str)]) {
    for profile in [profile, profile.strict()] {
        for cases in [BAD_EVERYWHERE, cases] {
            assert_codes(cases, |text| profile.check(text).map(drop));
            assert_codes(cases, |text| profile.encode(text));
            assert_codes(cases, |text| profile.decode(text));
        }
    }
}

#[test]
fn the_scheme_the_host_the_port_and_the_length() {
    let generic = [
        ("fôo:bar", "INVALID_SCHEME_CHAR"),
        ("hôtp:bar", "INVALID_SCHEME_CHAR"),
        ("foo:////bar", "INVALID_PATH"),
    ];
    assert_rejected_everywhere(Profile::URI, &generic);
    let long = format!("http://example.com/{}", "path".repeat(2040));
    for profile in [Profile::HTTP, Profile::WEB, Profile::HTTP_SITEMAP, Profile::SITEMAP] {
        let web = [
            ("httê://bar.com:8080", "INVALID_SCHEME"),
            ("hêtp://bar.com:8080", "INVALID_SCHEME"),
            ("hôtp://bar.baz", "INVALID_SCHEME"),
            ("ftp://bar.baz", "INVALID_SCHEME"),
            ("http:isbn:0-486-27557-4", "MISSING_AUTHORITY"),
            (&long, "MAX_LENGTH_URL"),
        ];
        assert_rejected_everywhere(profile, &web);
        assert!(profile.check(&long[..2047]).is_ok() && profile.check(&long[..2048]).is_err());
    }
    for (profile, good, bad) in [
        (Profile::HTTP, "HTTP", "https"),
        (Profile::HTTPS, "https", "http"),
        (Profile::HTTPS_SITEMAP, "https", "http"),
    ] {
        assert!(profile.check(&format!("{good}://a.b")).is_ok());
        assert_eq!(kind(profile.encode(&format!("{bad}://a.b"))), ErrorKind::WrongScheme);
    }
}

#[test]
fn checking_characters() {
    let cases = [
        ("http://üser:pass@bar.com", "INVALID_USERINFO_CHAR"),
        ("http://bar.com/°", "INVALID_PATH_CHAR"),
        ("http://bar.com/over/there?quêry=5", "INVALID_QUERY_CHAR"),
        ("http://bar.com/over/there?query=5#anch#r", "INVALID_FRAGMENT_CHAR"),
        ("http://www.bar.baz/foo%2", "INVALID_PERCENT_ENCODING"),
    ];
    for profile in [Profile::URI, Profile::HTTP, Profile::SITEMAP] {
        assert_codes(&cases, |text| profile.check(text).map(drop));
    }
    let text = "http://user:pass@xn--fiq228c.com:8042/over/there?name=ferret#nose";
    assert_eq!(Profile::HTTP.strict().check(text).unwrap().to_string(), text);
    assert_eq!(Profile::URI.check("foo://中文.com:8042").unwrap().port_u16(), Ok(Some(8042)));
    assert!(Profile::URI.check("file:///a").is_ok() && Profile::URI.check("urn:a:b").is_ok());
}

#[test]
fn checking_sitemaps() {
    let cases = [
        ("http://*ser:pass@bar.com", "INVALID_USERINFO_CHAR"),
        ("hTtp://bar.com/Path", "INVALID_CHAR"),
        ("http://bAr.com/Path", "INVALID_CHAR"),
        ("http://bar.com/Path", "INVALID_CHAR"),
        ("http://bar.com/path'", "INVALID_PATH_CHAR"),
        ("http://bar.com/over/there?a=5&b=9", "INVALID_QUERY_CHAR"),
        ("http://bar.com/over/there?a=5#anch*r", "INVALID_FRAGMENT_CHAR"),
        ("http://www.bar.baz/foo?a=5&am;b=9", "INVALID_SITEMAP_ENCODING"),
    ];
    let strict = Profile::HTTP_SITEMAP.strict();
    assert_codes(&cases, |text| strict.check(text).map(drop));
    let text =
        "http://user:pass@xn--fiq228c.com:8042/over/there?name=ferret&amp;catch=rabbits#nose";
    assert_eq!(strict.check(text).unwrap().query(), Some("name=ferret&amp;catch=rabbits"));
}

#[test]
fn house_rules_are_off_by_default() {
    for text in [
        "https://r2---sn-abc.example.com/",
        "https://intranet/",
        "https://a_b.example/",
        "https://a.example/Path",
    ] {
        assert_eq!(Profile::SITEMAP.check(text).unwrap(), text);
        assert_eq!(Profile::SITEMAP.encode(text).unwrap(), text);
        assert!(Profile::SITEMAP.strict().check(text).is_err());
    }
}

#[test]
fn encoding_and_decoding() {
    let mixed = "HTTPS://WWW.中文.COM./Over/There?a=B&b=c#Anchor";
    let coded = "HTTPS://WWW.xn--fiq228c.COM./Over/There?a=B&b=c#Anchor";
    for (profile, scheme) in [(Profile::URI.strict(), "foo"), (Profile::WEB.strict(), "http")] {
        assert_eq!(
            profile.encode(mixed).unwrap(),
            "https://www.xn--fiq228c.com./Over/There?a=B&b=c#Anchor"
        );
        assert_eq!(
            profile.lowercase().encode(mixed).unwrap(),
            "https://www.xn--fiq228c.com./over/there?a=b&b=c#anchor"
        );
        assert_eq!(
            profile.decode(coded).unwrap(),
            "https://www.中文.com./Over/There?a=B&b=c#Anchor"
        );
        assert_eq!(
            profile.lowercase().decode(coded).unwrap(),
            "https://www.中文.com./over/there?a=b&b=c#anchor"
        );
        let plain = format!("{scheme}://usër:pâss@bar.baz:8080/Ovër There?ù=B&b=c#Anchôr");
        let encoded = format!(
            "{scheme}://us%C3%ABr:p%C3%A2ss@bar.baz:8080/Ov%C3%ABr%20There?%C3%B9=B&b=c#Anch%C3%B4r"
        );
        assert_eq!(profile.encode(&plain).unwrap(), encoded);
        assert_eq!(profile.decode(&encoded).unwrap(), plain);
    }
    // node-uri drops the parts that it cannot decode.
    let broken = "http://user%:pass@xn--fiq228c.com/%?query=%E0%A5%90#anch#or";
    for profile in [Profile::URI, Profile::WEB, Profile::SITEMAP] {
        assert_eq!(profile.decode(broken).unwrap_err().offset(), 11);
        assert_eq!(
            profile.decode("http://xn--fiq228c.com/?query=%E0%A5%90").unwrap(),
            "http://中文.com/?query=ॐ"
        );
    }
}

#[test]
fn encoding_and_decoding_sitemaps() {
    let sitemap = Profile::SITEMAP.strict();
    assert_eq!(
        sitemap.encode("http://user:p'âss@bar.baz/it's *ver/there?a=b&b=c#anch*r").unwrap(),
        "http://user:p&apos;%C3%A2ss@bar.baz/it&apos;s%20%2Aver/there?a=b&amp;b=c#anch%2Ar"
    );
    let decoded = sitemap.decode("HTTP://bar.BAZ/IT&apos;S%20OVER%2Athere%2A?a=b&amp;c=d");
    assert_eq!(decoded.unwrap(), "http://bar.baz/IT'S OVER*there*?a=b&c=d");
    let decoded =
        sitemap.lowercase().decode("http://bar.baz/IT&apos;S%20OVER%2Athere%2A?A=b&amp;c=D");
    assert_eq!(decoded.unwrap(), "http://bar.baz/it's over*there*?a=b&c=d");
    assert_eq!(sitemap.encode("http://a.b/%20&amp;").unwrap(), "http://a.b/%2520&amp;amp;");
    assert_eq!(
        sitemap.keep_escapes().encode("http://a.b/%20 %&amp;&").unwrap(),
        "http://a.b/%20%20%25&amp;&amp;"
    );
}

#[test]
fn an_escape_that_is_kept_keeps_its_digits_whatever_the_set() {
    let profile = Profile::URI.keep_escapes();
    assert_eq!(profile.encode_component("%2fa1%", Set::EMPTY), "%2f%61%31%25");
    assert_eq!(profile.encode_component("%2fa1%", Set::PORT), "%2f%611%25");
}

#[test]
fn a_sitemap_url_is_measured_before_xml_escaping() {
    let url = |len: usize| format!("http://a.b/?{}", "&".repeat(len - 12));
    let escaped = Profile::SITEMAP.encode(&url(2047)).unwrap();
    assert!(Profile::SITEMAP.check(escaped.as_str()).is_ok());
    assert_eq!(Profile::SITEMAP.decode(escaped.as_str()).unwrap(), url(2047));
    assert_eq!(kind(Profile::SITEMAP.encode(&url(2048))), ErrorKind::UrlTooLong);
    assert_eq!(kind(Profile::SITEMAP.strict().encode(&url(500))), ErrorKind::UrlTooLong);
}

#[test]
fn single_components() {
    /// What JavaScript's `encodeURIComponent` keeps.
    const UNTYPED: Set = Set::COMPONENT.with("!'()*");
    let (plain, sitemap, all) = (Profile::URI, Profile::SITEMAP.strict(), "A#/?@[]&'*");
    let cases = [
        (plain, "", UNTYPED, ""),
        (plain, "cômpön€nt", UNTYPED, "c%C3%B4mp%C3%B6n%E2%82%ACnt"),
        (plain, "AbC", UNTYPED, "AbC"),
        (plain.lowercase(), "AbC", UNTYPED, "abc"),
        (plain, "*", UNTYPED, "*"),
        (sitemap, "*", UNTYPED, "%2A"),
        (plain, all, UNTYPED, "A%23%2F%3F%40%5B%5D%26'*"),
        (plain, all, Set::USERINFO, "A%23%2F%3F%40%5B%5D&'*"),
        (plain, all, Set::PATH, "A%23/%3F@%5B%5D&'*"),
        (plain, all, Set::QUERY, "A%23/?@%5B%5D&'*"),
        (plain, all, Set::FRAGMENT, "A%23/?@%5B%5D&'*"),
        (sitemap, all, Set::FRAGMENT, "a%23/?@%5B%5D&amp;&apos;%2A"),
    ];
    for (profile, text, set, encoded) in cases {
        assert_eq!(profile.encode_component(text, set), encoded);
    }
    let cases = [
        (plain, "", ""),
        (plain, "AbC", "AbC"),
        (plain.lowercase(), "AbC", "abc"),
        (plain, "%2A", "*"),
        (sitemap, "&apos;&amp;%2A", "'&*"),
        (sitemap.lowercase(), "SITE&amp;maP", "site&map"),
    ];
    for (profile, text, decoded) in cases {
        assert_eq!(profile.decode_component(text).unwrap(), decoded);
    }
}

#[test]
fn splitting() {
    assert_eq!(Parts::split(""), Parts::default());
    assert_eq!(Parts::split("http://host/path").scheme, Some("http"));
    for (host, port) in [("xn--fiq228c.com", "8042"), ("中文.com", "80g42")] {
        let text = format!("foo://user:pass@{host}:{port}/over/there?name=ferret#nose");
        let parts = Parts::split(&text);
        assert_eq!(
            (parts.scheme, parts.userinfo, parts.host, parts.port),
            (Some("foo"), Some("user:pass"), Some(host), Some(port))
        );
        assert_eq!(
            (parts.path, parts.query, parts.fragment),
            ("/over/there", Some("name=ferret"), Some("nose"))
        );
        assert_eq!(parts.ascii_authority(), Ok(Some(format!("user:pass@xn--fiq228c.com:{port}"))));
        assert_eq!(parts.unicode_authority(), Ok(Some(format!("user:pass@中文.com:{port}"))));
    }
    let urn = Parts::split("urn:isbn:0-486-27557-4");
    assert_eq!(
        (urn.scheme, urn.ascii_authority(), urn.path),
        (Some("urn"), Ok(None), "isbn:0-486-27557-4")
    );
    let zoned = Parts::split("http://user:pass@[fe80::7:8%eth0]:8080");
    assert_eq!((zoned.host, zoned.port, zoned.path), (Some("[fe80::7:8%eth0]"), Some("8080"), ""));
    assert_eq!(zoned.unicode_authority().unwrap().unwrap(), "user:pass@[fe80::7:8%eth0]:8080");
}

#[test]
fn recomposing() {
    let text = "foo://user:pass@bar.com:8080/over/there?a=b#anchor";
    let mut parts = Parts::split(text);
    assert_eq!(parts.recompose().unwrap(), text);
    parts.host = Some("fe80::7:8%eth0");
    assert_eq!(
        parts.recompose().unwrap(),
        "foo://user:pass@[fe80::7:8%25eth0]:8080/over/there?a=b#anchor"
    );
    parts.port = Some("55g55");
    assert_eq!(kind(parts.recompose()), ErrorKind::InvalidPort);

    let mut parts = Parts::default();
    assert_eq!(kind(parts.recompose()), ErrorKind::MissingScheme);
    assert_eq!(
        kind(Parts::split("//user:pass@example.com:8080?a=b#anchor").recompose()),
        ErrorKind::MissingScheme
    );
    parts.scheme = Some("foo");
    assert_eq!(parts.recompose().unwrap(), "foo:");
}

#[test]
fn what_a_profile_gives_is_valid_and_settled() {
    for_all(1500, (generate::any_text(), generate::soup()), |(text, more)| {
        properties::profiles(&text);
        properties::profiles(&format!("https://{more}"));
        properties::profiles(&format!("https://a.example/{more}"));
    });
}
