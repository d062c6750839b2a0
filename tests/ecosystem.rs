//! serde, url and http.

#[cfg(all(feature = "url", feature = "http"))]
mod common;

#[cfg(all(feature = "url", feature = "http"))]
#[test]
fn a_conversion_names_the_same_resource_or_fails() {
    common::for_all(30_000, common::generate::any_text(), |text| {
        common::other_crates::converting_url(&text);
        common::other_crates::converting_http(&text);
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
    fn from_http() {
        let convert = |text| UriRefBuf::try_from(http::Uri::from_static(text)).unwrap();
        assert_eq!(convert("https://a/{b}?c|"), "https://a/%7Bb%7D?c%7C");
        assert_eq!(convert("example.com:443"), "//example.com:443");
        assert_eq!(convert("//a/b").host(), None);
        assert!(UriBuf::try_from(http::Uri::from_static("/a")).is_err());
    }
}
