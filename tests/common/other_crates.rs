//! Properties of the conversions to and from other crates: a conversion either fails, or gives a
//! result that names the same resource.

use const_uri::{Iri, IriBuf, IriRefBuf, UriRef, UriRefBuf, percent};
use url::Url;

use super::Gate;

/// The segments that a server would look up, after `normalize`.
fn segments(value: &IriRefBuf) -> Vec<Vec<u8>> {
    let value = value.normalize();
    let segments = value.path_segments().map(|segment| segment.bytes().collect());
    let segments: Vec<Vec<u8>> = segments.collect();
    if segments == [b""] { Vec::new() } else { segments }
}

#[track_caller]
fn assert_same_but_for_host(a: &IriRefBuf, b: &IriRefBuf) {
    let decoded =
        |text: Option<&str>| text.map(|text| percent::decode_bytes(text).unwrap().to_vec());
    let parts = |value: &IriRefBuf| {
        let user = [value.user(), value.password()].map(|text| decoded(text.or(Some(""))));
        let scheme = value.scheme().map(str::to_ascii_lowercase);
        (scheme, user, value.port_or_default().ok(), segments(value), decoded(value.query()))
    };
    assert_eq!(parts(a), parts(b), "{a} and {b}");
}

pub fn converting_url(text: &str) {
    if let Ok(ours) = Iri::parse(text)
        && let Ok(url) = Url::try_from(ours).counted()
    {
        let back = IriBuf::try_from(&url).unwrap();
        assert_same_but_for_host(&ours.to_buf().into(), &back.clone().into());
        assert_eq!(ours.decoded_fragment().ok(), back.decoded_fragment().ok());
        let host = ours.normalize().host().unwrap_or("").to_owned();
        let is_local = host.is_empty() || (ours.scheme_is("file") && host == "localhost");
        assert_eq!(is_local, url.host_str().unwrap_or("").is_empty(), "{ours} and {url}");
        if !is_local && !host.starts_with('[') && url.is_special() {
            assert_eq!(url::Host::parse(&host).unwrap().to_string(), url.host_str().unwrap());
        }
    }
    if let Ok(url) = Url::parse(text)
        && let Ok(ours) = IriBuf::try_from(&url).counted()
    {
        let bytes = |text: &str| percent::decode_lossy(text).into_owned();
        assert_eq!(ours.host().unwrap_or(""), url.host_str().unwrap_or(""), "{url}");
        assert_eq!((ours.scheme(), ours.port_u16()), (url.scheme(), Ok(url.port())));
        assert_eq!(ours.query().map(bytes), url.query().map(bytes));
        // Both may put `/.` before a path that starts with `//`.
        assert_eq!(
            bytes(ours.path().trim_start_matches("/.")),
            bytes(url.path().trim_start_matches("/."))
        );
    }
}

pub fn converting_http(text: &str) {
    if let Ok(ours) = UriRef::parse(text)
        && let Ok(target) = http::Uri::try_from(ours).counted()
    {
        assert_eq!((target.host(), Ok(target.port_u16())), (ours.host(), ours.port_u16()));
        let back = UriRefBuf::try_from(&target).unwrap();
        assert_same_but_for_host(&ours.to_buf().into(), &back.into());
    }
    if let Ok(target) = http::Uri::try_from(text)
        && let Ok(ours) = UriRefBuf::try_from(&target).counted()
    {
        assert_eq!(ours.host().is_some(), target.host().is_some(), "{target}");
        if let Ok(back) = http::Uri::try_from(&ours).counted() {
            let path = |uri: &http::Uri| {
                let path = uri.path().strip_prefix("/.").filter(|rest| rest.starts_with("//"));
                percent::decode_lossy(path.unwrap_or(uri.path())).into_owned()
            };
            assert_eq!((back.port_u16(), path(&back)), (target.port_u16(), path(&target)));
            assert_eq!(
                back.path().starts_with("//"),
                target.path().starts_with("//")
                    || target.path().starts_with("/.//") && target.host().is_none()
            );
        }
    }
}
