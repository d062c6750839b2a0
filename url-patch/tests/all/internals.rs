//! `internal_components`, and the serde form that holds them.

use serde::{Deserialize, Serialize};

use crate::seeded::{self, STARTS, for_each_case};

macro_rules! stored {
    ($name:ident, $Url:ty, $write:literal, $read:literal) => {
        #[derive(Serialize, Deserialize, Debug, PartialEq)]
        struct $name(#[serde(serialize_with = $write, deserialize_with = $read)] $Url);
    };
}
stored!(Ours, url::Url, "url::Url::serialize_internal", "url::Url::deserialize_internal");
stored!(
    Theirs,
    real_url::Url,
    "real_url::Url::serialize_internal",
    "real_url::Url::deserialize_internal"
);

macro_rules! fields {
    ($components:expr) => {{
        let it = $components;
        let head = [it.scheme_end, it.username_end, it.host_start, it.host_end, it.path_start];
        (head, it.port, it.query_start, it.fragment_start)
    }};
}

#[test]
fn the_offsets_and_the_stored_form_are_those_of_the_url_crate() {
    let mut compared = 0;
    for_each_case(20_000, |dice| {
        let base = url::Url::parse(dice.pick(STARTS)).unwrap();
        let Ok(ours) = base.join(&seeded::link(dice)) else { return };
        let theirs = real_url::Url::parse(ours.as_str()).ok();
        let Some(theirs) = theirs.filter(|url| url.as_str() == ours.as_str()) else { return };
        assert_eq!(
            fields!(url::quirks::internal_components(&ours)),
            fields!(real_url::quirks::internal_components(&theirs)),
            "{ours}"
        );

        // JSON writes the names of variants, and postcard their numbers.
        let (ours, theirs) = (Ours(ours), Theirs(theirs));
        let json = serde_json::to_string(&theirs).unwrap();
        assert_eq!(serde_json::to_string(&ours).unwrap(), json);
        assert_eq!(serde_json::from_str::<Ours>(&json).unwrap(), ours);
        let bytes = postcard::to_allocvec(&theirs).unwrap();
        assert_eq!(postcard::to_allocvec(&ours).unwrap(), bytes);
        assert_eq!(postcard::from_bytes::<Ours>(&bytes).unwrap(), ours);
        compared += 1;
    });
    assert!(compared > 10_000, "{compared}");
}

#[test]
fn a_stored_url_is_read_from_its_text_alone() {
    let read = |json| serde_json::from_str::<Ours>(json).map_err(|error| error.to_string());
    let Ours(url) = read(r#"["http://h/^",99,99,99,99,"None",1,99,99,99]"#).unwrap();
    assert_eq!((url.host_str(), url.port(), url.path()), (Some("h"), None, "/%5E"));

    let error = read(r#"["s://me:pw@h:x",0,0,0,0,"None",null,0,null,null]"#).unwrap_err();
    assert!(error.starts_with(r#"invalid port number: "s://me:***@h:x""#), "{error}");
    let error = read(r#"["s:a",0,0,0,0,"Other",null,0,null,null]"#).unwrap_err();
    assert!(error.starts_with("unknown variant `Other`"), "{error}");
}
