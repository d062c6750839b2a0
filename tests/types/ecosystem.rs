//! The types and traits of other crates, and of the standard library.

#[cfg(all(feature = "url", feature = "http"))]
#[test]
fn a_conversion_names_the_same_resource_or_fails() {
    crate::common::for_all(30_000, crate::common::generate::any_text(), |text| {
        crate::common::other_crates::converting_url(&text);
        crate::common::other_crates::converting_http(&text);
    });
}

#[cfg(feature = "serde")]
mod with_serde {
    use const_uri::Uri;

    #[derive(Debug, serde::Serialize, serde::Deserialize)]
    struct Config<'a> {
        #[serde(borrow)]
        home: Uri<'a>,
    }

    #[test]
    fn the_form_is_the_plain_text_and_can_be_borrowed() {
        let json = r#"{"home":"HTTPS://me:secret@a/%7e"}"#;
        let config: Config<'_> = serde_json::from_str(json).unwrap();
        assert_eq!(config.home.as_str().as_ptr(), json[9..].as_ptr());
        assert_eq!(serde_json::to_string(&config).unwrap(), json);
    }

    #[test]
    fn errors_give_the_cause_and_never_the_password() {
        let error = |json| serde_json::from_str::<Uri<'_>>(json).unwrap_err().to_string();
        assert!(
            error(r#""s://me:secret@a/b c""#)
                .starts_with("a space is not allowed in the path (at byte 17)")
        );
        let escaped = error(r#""s://me:secret@a\/b""#);
        assert!(escaped.contains("UriBuf") && !escaped.contains("secret"), "{escaped}");
        assert!(error("1").contains("expected a URI as a string"));
    }

    #[cfg(feature = "alloc")]
    #[test]
    fn fields_may_be_read_as_a_browser_does_or_repaired() {
        use const_uri::{Buf, IriRefBuf, UriBuf};

        #[derive(Debug, serde::Deserialize)]
        struct Links {
            #[serde(deserialize_with = "UriBuf::deserialize_web")]
            home: UriBuf,
            #[serde(default, deserialize_with = "UriBuf::deserialize_web")]
            proxy: Option<UriBuf>,
            #[serde(default, deserialize_with = "Buf::deserialize_repaired")]
            icons: Vec<IriRefBuf>,
        }
        let links: Links =
            toml::from_str("home = 'HTTP://a'\nproxy = ' ws:b'\nicons = ['é é']").unwrap();
        assert!(
            links.home == "http://a/"
                && links.proxy.unwrap() == "ws://b/"
                && links.icons == ["é%20é"]
        );
        let links: Links =
            serde_json::from_str(r#"{"home": "http:\/\/a", "proxy": null}"#).unwrap();
        assert!(links.proxy.is_none() && links.icons.is_empty());
        let error = serde_json::from_str::<Links>(r#"{"home": "localhost:8080"}"#).unwrap_err();
        assert!(error.to_string().starts_with("the scheme is missing"), "{error}");
    }

    #[cfg(feature = "alloc")]
    #[test]
    fn an_error_in_a_list_has_the_place_of_its_item() {
        #[derive(serde::Deserialize, Debug)]
        struct Config {
            #[serde(rename = "servers", deserialize_with = "const_uri::UriBuf::deserialize_url")]
            _servers: Option<Vec<const_uri::UriBuf>>,
        }
        let toml = "servers = [\n'redis://a',\n'redis://b:x',\n'redis://c',\n]";
        assert_eq!(
            &toml[toml::from_str::<Config>(toml).unwrap_err().span().unwrap()],
            "'redis://b:x'"
        );
        let json = "{\"servers\": [\n\"redis://a\",\n\"redis://b:x\",\n\"redis://c\"\n]}";
        assert_eq!(serde_json::from_str::<Config>(json).unwrap_err().line(), 3);
    }

    #[cfg(feature = "alloc")]
    #[test]
    fn owned_values() {
        let value: const_uri::IriRefBuf = serde_json::from_reader(&br#""..\/\u00e9""#[..]).unwrap();
        assert_eq!(serde_json::to_string(&value).unwrap(), r#""../é""#);
        assert!(serde_json::from_str::<const_uri::UriBuf>(r#""../a""#).is_err());
    }
}

#[cfg(feature = "url")]
mod with_url {
    use const_uri::{Iri, Uri, UriBuf};
    use url::{ParseError, Url};

    #[test]
    fn to_url() {
        let convert = |text| Url::try_from(Iri::parse(text).unwrap()).map(String::from);
        assert_eq!(convert("HTTP://é:80/a/../é").unwrap(), "http://xn--9ca/%C3%A9");
        assert_eq!(convert("file:///a").unwrap(), "file:///a");
        assert_eq!(convert("http:///a"), Err(ParseError::EmptyHost));
        assert_eq!(convert("http:a"), Err(ParseError::EmptyHost));
        assert_eq!(convert("http://a:65536"), Err(ParseError::InvalidPort));
    }

    #[test]
    fn from_url() {
        let (valid, loose) =
            (Url::parse("https://a/b?c#d").unwrap(), Url::parse("https://a/b|%?c[]#d#").unwrap());
        assert_eq!(Uri::try_from(&valid).unwrap(), "https://a/b?c#d");
        assert!(Uri::try_from(&loose).is_err());
        assert_eq!(UriBuf::try_from(loose).unwrap(), "https://a/b%7C%25?c%5B%5D#d%23");
        assert!(UriBuf::try_from(Url::parse("https://a{b/").unwrap()).is_err());
    }
}

#[cfg(feature = "http")]
mod with_http {
    use const_uri::{UriBuf, UriRef, UriRefBuf};

    #[test]
    fn to_http() {
        let convert =
            |text| http::Uri::try_from(UriRef::parse(text).unwrap()).map(|uri| uri.to_string());
        assert_eq!(convert("https://u@a:1?b#c").unwrap(), "https://u@a:1/?b");
        assert_eq!(convert("/a?b").unwrap(), "/a?b");
        for misread in ["mailto:a@b", "a", "//a/b", "", "file:///a", "http://a:65536", "http://%61"]
        {
            assert!(convert(misread).is_err(), "{misread}");
        }
    }

    #[test]
    fn a_request_takes_a_value_for_its_target_and_its_headers() {
        let owned = UriBuf::parse("https://a/b?c#d").unwrap();
        let (view, request) = (owned.as_view(), http::Request::builder);
        for builder in [
            request().uri(&owned).header("location", &owned),
            request().uri(view).header("location", view),
        ] {
            let request = builder.body(()).unwrap();
            assert!(
                request.uri() == "https://a/b?c"
                    && request.headers()["location"] == "https://a/b?c#d"
            );
        }
        for (text, message) in
            [("mailto:a@b", "invalid format"), ("http://a:65536", "invalid authority")]
        {
            let error = request().uri(UriRef::parse(text).as_ref().unwrap()).body(()).unwrap_err();
            assert_eq!(error.to_string(), message);
        }
    }

    #[test]
    fn from_a_header() {
        let header = |bytes| http::HeaderValue::from_bytes(bytes).unwrap();
        assert_eq!(const_uri::UriRef::try_from(&header(b"/a#b")).unwrap(), "/a#b");
        assert_eq!(const_uri::UriBuf::try_from(&header(b"s:a")).unwrap(), "s:a");
        let kind = crate::common::kind(const_uri::IriRefBuf::try_from(&header(b"/caf\xE9")));
        assert_eq!(kind, const_uri::ErrorKind::InvalidUtf8);
    }

    #[test]
    fn a_target_that_a_browser_would_take_for_a_host() {
        let convert =
            |text: &str| const_uri::UriRefBuf::try_from(text.parse::<http::Uri>().unwrap());
        assert_eq!(crate::common::kind(convert(r"/\host")), const_uri::ErrorKind::Backslash);
        assert_eq!(convert(r"/a\b").unwrap(), "/a%5Cb");
    }

    #[test]
    fn from_http() {
        let convert = |text| UriRefBuf::try_from(http::Uri::from_static(text)).unwrap();
        assert_eq!(convert("https://a/{b}?c|"), "https://a/%7Bb%7D?c%7C");
        assert_eq!(convert("example.com:443"), "//example.com:443");
        assert_eq!(convert("//a/b").host(), None);
        assert!(UriBuf::try_from(http::Uri::from_static("/a")).is_err());
    }
}

#[cfg(all(feature = "std", feature = "macros"))]
#[test]
fn io_errors_and_bases_behind_pointers() {
    use std::sync::{Arc, LazyLock};

    use const_uri::{Error, UriBuf, format_uri};

    static BASE: LazyLock<UriBuf> = LazyLock::new(|| UriBuf::parse("s://h/a").unwrap());
    let (shared, boxed) = (Arc::new(BASE.clone()), Box::new(BASE.as_view()));
    for built in [format_uri!(BASE, "b"), format_uri!(shared, "b"), format_uri!(boxed, "b")] {
        assert_eq!(built.unwrap().strip_prefix(&BASE).unwrap(), "b");
    }
    let error = (|| -> std::io::Result<UriBuf> { Ok(UriBuf::parse("a")?) })().unwrap_err();
    assert_eq!(error.kind(), std::io::ErrorKind::InvalidInput);
    assert_eq!(error.downcast::<Error>().ok(), UriBuf::parse("a").err());
}

#[cfg(feature = "schemars")]
#[test]
fn each_type_has_its_json_schema_format() {
    use const_uri::{Iri, IriRefBuf, UriBuf, UriRef};
    use schemars::schema_for;

    let schemas = [
        schema_for!(UriBuf),
        schema_for!(UriRef<'_>),
        schema_for!(Iri<'_>),
        schema_for!(IriRefBuf),
    ];
    for (schema, format) in schemas.iter().zip(["uri", "uri-reference", "iri", "iri-reference"]) {
        assert!(schema.as_value()["type"] == "string" && schema.as_value()["format"] == format);
    }
}

#[cfg(feature = "arbitrary")]
#[test]
fn arbitrary_values_are_valid_and_varied() {
    use arbitrary::Unstructured;
    use const_uri::{IriRefBuf, Uri, UriBuf};

    let (mut state, mut seen) = (1_u32, [false; 5]);
    for len in 0..2000 {
        let mut byte = |_| {
            state = state.wrapping_mul(1_664_525).wrapping_add(1_013_904_223);
            (state >> 25) as u8
        };
        let bytes: Vec<u8> = (0..len % 200).map(&mut byte).collect();
        let uri: UriBuf = Unstructured::new(&bytes).arbitrary().unwrap();
        let iri: IriRefBuf = Unstructured::new(&bytes).arbitrary().unwrap();
        let view: Uri<'_> = Unstructured::new(&bytes).arbitrary().unwrap();
        assert!(Uri::parse(uri.as_str()).is_ok() && Uri::parse(view.as_str()).is_ok());
        assert_eq!(IriRefBuf::parse(iri.as_str()).unwrap().host(), iri.host());
        for (seen, part) in
            seen.iter_mut().zip([uri.user(), uri.host(), uri.port(), uri.query(), uri.fragment()])
        {
            *seen |= part.is_some();
        }
    }
    assert_eq!(seen, [true; 5]);
}

#[cfg(feature = "arbitrary")]
#[test]
fn the_last_arbitrary_value_takes_all_bytes() {
    use arbitrary::{Arbitrary, Unstructured};

    let text = "https://example.com/a?b";
    let bytes = || Unstructured::new(text.as_bytes());
    assert_eq!(const_uri::Uri::arbitrary_take_rest(bytes()).unwrap(), text);
    assert_eq!(const_uri::UriBuf::arbitrary_take_rest(bytes()).unwrap(), text);
}

#[cfg(all(feature = "schemars", feature = "template"))]
#[test]
fn a_template_has_its_json_schema_format() {
    let schema = schemars::schema_for!(const_uri::template::Template);
    assert_eq!(schema.get("format").unwrap(), "uri-template");
}

#[cfg(all(feature = "alloc", feature = "macros"))]
#[test]
#[expect(clippy::op_ref, reason = "a `&UriBuf` is what a caller often has")]
fn a_view_becomes_a_string_and_equals_a_borrowed_buffer() {
    const HOME: const_uri::Uri<'static> = const_uri::uri!("https://example.com/");
    let owned: const_uri::UriBuf = "https://example.com/".parse().unwrap();
    assert_eq!(String::from(HOME), "https://example.com/");
    assert!(HOME == &owned);
    assert!(&owned == HOME);
}

#[cfg(all(feature = "serde", feature = "alloc"))]
#[test]
fn a_string_in_place_of_a_list_is_not_quoted() {
    use const_uri::UriBuf;

    #[derive(Debug, serde::Deserialize)]
    struct Config {
        #[serde(deserialize_with = "UriBuf::deserialize_repaired")]
        _all: Option<Vec<UriBuf>>,
    }
    let json = serde_json::from_str::<Config>(r#"{"_all": "me:hunter2@h"}"#).unwrap_err();
    let toml = toml::from_str::<Config>("_all = 'me:hunter2@h'").unwrap_err();
    for message in [&json.to_string(), toml.message()] {
        assert!(message.starts_with("invalid type: string, expected a list of URIs"), "{message}");
    }
}
