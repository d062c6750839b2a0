//! Checks that a constant that is joined from pieces equals the literal of the whole string.
//! `cuts.rs` generates the cases.

use const_uri::__private::offsets;
use const_uri::kind::{Charset, Form};
use const_uri::{View, iri, iri_ref, uri, uri_ref};

#[track_caller]
fn same<C: Charset, F: Form>(joined: View<'_, C, F>, literal: View<'_, C, F>) {
    assert_eq!((joined.as_str(), offsets(joined)), (literal.as_str(), offsets(literal)));
}

#[test]
fn every_cut_of_a_text_gives_its_literal_and_its_table() {
    include!(concat!(env!("OUT_DIR"), "/cuts.rs"));
}
