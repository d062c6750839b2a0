//! The examples that the RFCs of the known schemes print, and the delimiters of those schemes.

#![cfg(all(feature = "macros", feature = "alloc"))]

use const_uri::{Component, Level, Registry, Uri, format_uri, uri};

/// The URIs within a row are equivalent to each other, and not to those of any other row.
#[rustfmt::skip]
const EXAMPLES: &[&[&str]] = &[
    // RFC 9110 and RFC 6455
    &["http://example.com:80/~smith/home.html", "http://EXAMPLE.com/%7Esmith/home.html", "http://EXAMPLE.com:/%7esmith/home.html"],
    &["http://www.example.org/where?q=now"], &["http://www.example.org:8001"], &["ws://example.com/chat"],
    // RFC 1738
    &["ftp://@host.com/"], &["ftp://host.com/"], &["ftp://foo:@host.com/"], &["ftp://myname@host.dom/%2Fetc/motd"],
    &["ftp://myname@host.dom/etc/motd"], &["ftp://myname@host.dom//etc/motd"], &["ftp://info.cern.ch/pub/www/doc;type=d"],
    // RFC 8089
    &["file:///path/to/file", "file:/path/to/file"], &["file://host.example.com/path/to/file"], &["file:c:/path/to/file"],
    &["file:///c:/path/to/file.txt"], &["file:////host.example.com/path/to/file"], &["file://///host.example.com/path/to/file"],
    // RFC 6068
    &["mailto:addr1@an.example,addr2@an.example"], &["mailto:?to=addr1@an.example,addr2@an.example"],
    &["mailto:infobot@example.com?body=send%20current-issue%0D%0Asend%20index"], &["mailto:gorby%25kremvax@example.com"],
    &["mailto:list@example.org?In-Reply-To=%3C3469A91.D10AF4C@example.com%3E"], &["mailto:Mike%26family@example.org"],
    &["mailto:unlikely%3Faddress@example.com?blat=foop"], &["mailto:%22not%40me%22@example.org"],
    &["mailto:user@%E7%B4%8D%E8%B1%86.example.org?subject=Test&body=NATTO"],
    // RFC 2384
    &["pop://rg@mailsrv.qualcomm.com"], &["pop://rg;AUTH=+APOP@mail.eudora.com:8110"], &["pop://baz;AUTH=SCRAM-MD5@foo.bar"],
    // RFC 5092
    &["imap://michael@example.org/INBOX"], &["imap://minbari.example.org/gray-council;UIDVALIDITY=385759045/;UID=20/;PARTIAL=0.1024"],
    &["imap://psicorp.example.org/~peter/%E6%97%A5%E6%9C%AC%E8%AA%9E/%E5%8F%B0%E5%8C%97"],
    &["imap://;AUTH=GSSAPI@minbari.example.org/gray-council/;uid=20/;section=1.2"],
    &["imap://;AUTH=*@minbari.example.org/gray%20council?SUBJECT%20shadows"],
    // RFC 5538
    &["news://news.server.example/example.group.this"], &["news://news.server.example/*"], &["news://news.server.example/"],
    &["news://wild.server.example/example.group.th%3Fse"], &["news:example.group.*"],
    &["news://news.gmane.org/p0624081dc30b8699bf9b@%5B10.20.30.108%5D"], &["nntp://news.server.example/example.group.this"],
    &["nntp://wild.server.example/example.group.n%2Fa/12345"], &["nntp://news.gmane.org/gmane.ietf.tools/742"],
    // RFC 2397 and RFC 2392
    &["data:,A%20brief%20note"], &["data:application/vnd-xxx-query,select_vcount,fcol_from_fieldtable/local"],
    &["mid:960830.1639@XIson.com/partA.960830.1639@XIson.com"], &["cid:foo4%25foo1@bar.net"], &["cid:foo4*foo1@bar.net"],
    // RFC 3510
    &["ipp://example.com"], &["ipp://example.com/printer/tiger/bob"],
    &["ipp://example.com/~smith/printer", "ipp://example.com:631/~smith/printer"],
    // RFC 4516
    &["ldap:///o=University%20of%20Michigan,c=US"], &["LDAP://ldap1.example.com/c=GB?objectClass?ONE"],
    &["ldap://ldap1.example.net:6666/o=University%20of%20Michigan,c=US??sub?(cn=Babs%20Jensen)"],
    &["ldap://ldap2.example.com/o=Question%3f,c=US?mail"], &["ldap://ldap.example.com/o=An%20Example%5C2C%20Inc.,c=US"],
    &["ldap://ldap3.example.com/o=Babsco,c=US???(four-octet=%5c00%5c00%5c00%5c04)"],
    &["ldap://ldap.example.net", "ldap://ldap.example.net/", "ldap://ldap.example.net/?"],
    &["ldap:///??sub??!e-bindname=cn=Manager%2cdc=example%2cdc=com"],
    // RFC 8141
    &["urn:example:a123,z456", "URN:example:a123,z456", "urn:EXAMPLE:a123,z456", "urn:example:a123,z456?+abc",
      "urn:example:a123,z456?=xyz", "urn:example:a123,z456#789"],
    &["urn:example:a123,z456/foo"], &["urn:example:a123,z456/bar"], &["urn:example:a123%2Cz456", "URN:EXAMPLE:a123%2cz456"],
    &["urn:example:A123,z456"], &["urn:example:a123,Z456"], &["urn:example:%D0%B0123,z456"],
    &["urn:example:1/406/47452/2"], &["urn:example:foo-bar-baz-qux?+CCResolve:cc=uk"],
    // RFC 3966
    &["tel:+1-201-555-0123"], &["tel:7042;phone-context=example.com"], &["tel:863-1234;phone-context=+1-914-555"],
];

#[test]
fn the_printed_examples_pass_and_keep_their_meaning() {
    let all = || {
        let rows = EXAMPLES.iter().enumerate();
        rows.flat_map(|(row, texts)| texts.iter().map(move |text| (row, Uri::parse(text).unwrap())))
    };
    for (row, uri) in all() {
        assert_eq!(Registry::KNOWN.check(uri), Ok(uri));
        assert_eq!(Registry::KNOWN.check(uri.normalize()).unwrap().fragment(), uri.fragment());
        assert_eq!(uri.password().is_none(), uri.redacted().to_string() == uri.as_str(), "{uri}");
        for (other_row, other) in all() {
            assert_eq!(uri.equivalent(other, Level::Scheme), row == other_row, "{uri} and {other}");
        }
    }
}

#[test]
fn a_value_is_one_recipient() {
    let (two, one) = ("a@example.com,b@example.org", "mailto:a@example.com%2Cb@example.org");
    let base = Uri::parse("MAILTO:").unwrap();
    assert_eq!(format_uri!("mailto:{two}").unwrap(), one);
    assert_eq!(format_uri!(base, "{two}").unwrap().normalize(), one);
    assert_eq!(base.to_builder().push_segment(two).build().unwrap().normalize(), one);
    assert_eq!(Uri::builder().push_segment(two).scheme("mailto").build().unwrap(), one);
    assert_eq!(
        format_uri!("mailto:{0},{0}?cc={0},{0}&body={1}", "a,&@b", "?/=").unwrap(),
        "mailto:a%2C%26@b,a%2C%26@b?cc=a%2C%26@b,a%2C%26@b&body=%3F%2F%3D"
    );
    assert_eq!(format_uri!("mailto:{}@example.com", "a@b").unwrap(), "mailto:a%40b@example.com");
}

#[test]
fn the_scheme_may_come_before_or_after_the_values() {
    let values = |builder: const_uri::Builder| builder.path("a/b@c,d@e").query_pair("cc", "f,g?");
    let expected = "mailto:a%2Fb@c,d@e?cc=f%2Cg%3F";
    assert_eq!(values(Uri::builder().scheme("mailto")).build().unwrap(), expected);
    assert_eq!(values(Uri::builder()).scheme("mailto").build().unwrap(), expected);
    let old = uri!("s:?to=a,b").to_builder().query_pair("cc", "c,d").scheme("mailto");
    assert_eq!(old.build().unwrap(), "mailto:?to=a,b&cc=c%2Cd");
    let other = uri!("mailto:").to_builder().remove(Component::Scheme).query_pair("a", "?");
    assert_eq!(other.scheme("s").build().unwrap(), "s:?a=?");
}

#[test]
fn a_plus_in_mailto_is_a_plus() {
    let mail = uri!("mailto:?a+b=1&a%20b=2");
    assert!(mail.query_values("a+b").eq(["1"]));
    assert_eq!(mail.to_builder().remove_query_key("a b").build().unwrap(), "mailto:?a+b=1");
    assert_eq!(
        mail.to_builder().set_query_pair("a+b", 3).build().unwrap(),
        "mailto:?a%2Bb=3&a%20b=2"
    );
}

#[test]
fn a_value_is_one_field_of_an_ldap_search() {
    assert_eq!(format_uri!("ldap://h/dc=x?{}", "cn?sub").unwrap(), "ldap://h/dc=x?cn%3Fsub");
    let base = uri!("ldap://h");
    assert_eq!(
        format_uri!(base, "{}????e={}", "a=b,c=?", "1,!f").unwrap(),
        "ldap://h/a=b,c=%3F????e=1%2C!f"
    );
    assert_eq!(base.to_builder().query_pair("e", "1,?").build().unwrap(), "ldap://h?e=1%2C%3F");
    assert_eq!(base.to_builder().query("cn,mail?sub").build().unwrap(), "ldap://h?cn,mail?sub");
}
