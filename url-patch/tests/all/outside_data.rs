//! The web platform tests, from the folder that `CONST_URI_DATA` names.

use serde_json::Value;
use url::Url;

use crate::options::both;
use crate::quirks::{PROPERTIES, ours};

fn read(file: &str) -> Value {
    let folder = std::env::var("CONST_URI_DATA").expect("CONST_URI_DATA names the data folder");
    let path = format!("{folder}/suites/wpt/{file}");
    serde_json::from_str(&std::fs::read_to_string(&path).expect(&path)).unwrap()
}

#[test]
#[ignore = "needs outside data"]
fn every_setter_gives_the_browsers_result() {
    let all = read("setters_tests.json");
    let mut count = 0;
    for property in PROPERTIES {
        for case in all[property].as_array().unwrap() {
            let mut url = Url::parse(case["href"].as_str().unwrap()).unwrap();
            ours::set(&mut url, property, case["new_value"].as_str().unwrap());
            url.check_invariants().unwrap();
            for (name, expected) in case["expected"].as_object().unwrap() {
                assert_eq!(
                    ours::get(&url, name),
                    *expected,
                    "{name} after setting {property}: {case}"
                );
            }
            count += 1;
        }
    }
    assert_eq!(count, 278);
}

#[test]
#[ignore = "needs outside data"]
fn the_callback_agrees_with_the_url_crate_on_the_inputs_that_both_accept() {
    let all = read("urltestdata.json");
    let mut count = 0;
    let mut different = Vec::new();
    for case in all.as_array().unwrap().iter().filter(|case| case.is_object()) {
        let base = case["base"].as_str();
        if base.is_some_and(|base| real_url::Url::parse(base).is_err()) {
            continue;
        }
        let [ours, theirs] = both(case["input"].as_str().unwrap(), base, None);
        if ours.text.is_some() && theirs.text.is_some() {
            count += 1;
            if ours.violations != theirs.violations {
                different.push((case["input"].as_str().unwrap(), base));
            }
        }
    }
    assert_eq!(count, 609);
    // The url crate takes these backslashes for slashes, although the scheme is not special.
    assert_eq!(different, [r"\a", r"\/a", r"\\a"].map(|input| (input, Some("foo://foo/a"))));
}
