//! Has a test for each `ErrorKind`, with a call that causes it and the exact message.

#![cfg(all(feature = "macros", feature = "template", feature = "std"))]

use std::fmt::{self, Debug, Display};

use const_uri::ErrorKind::*;
use const_uri::template::{Template, Values};
use const_uri::{
    Error, ErrorKind, Registry, Syntax, Uri, UriBuf, UriRef, file, format_uri, percent, uri,
    write_uri,
};

#[track_caller]
fn gives<T: Debug>(result: Result<T, Error>, kind: ErrorKind, message: &str) {
    let error = result.unwrap_err();
    let shown = error.to_string();
    let cause = shown.split(" (at ").next().unwrap();
    assert_eq!((error.kind(), cause), (kind, message));
}

#[test]
fn every_kind_is_named_in_this_file() {
    let declarations = include_str!("../../uri-runtime/src/text/error/kind.rs");
    let variants =
        declarations.lines().filter_map(|line| line.strip_prefix("    ")?.strip_suffix(','));
    let variants = Vec::from_iter(variants.filter(|name| name.chars().all(char::is_alphanumeric)));
    assert!(variants.len() > 70);
    for name in variants {
        assert!(include_str!("messages.rs").contains(&format!(", {name}, \"")), "{name}");
    }
}

#[test]
#[rustfmt::skip]
fn the_grammar() {
    let parse = Uri::parse;
    gives(Uri::parse_bytes(&vec![0; const_uri::MAX_LEN + 1]), TooLong, "the text is longer than 256 MiB");
    gives(Uri::parse_bytes(b"s:\xFF"), InvalidUtf8, "the text is not valid UTF-8");
    gives(UriBuf::parse_utf16(&[0xD800]), InvalidUtf16, "the text is not valid UTF-16: a surrogate is unpaired");
    gives(UriBuf::parse_utf32(&[0x11_0000]), InvalidUtf32, "the text is not valid UTF-32: a code unit is not a character");
    gives(percent::decode("%FF"), EscapeNotUtf8, "the escapes in the text are not valid UTF-8");
    gives(parse(""), Empty, "the text is empty, and a URI needs a scheme");
    gives(parse("/a"), MissingScheme, "the scheme is missing");
    gives(parse("://a"), EmptyScheme, "the scheme is empty");
    gives(UriRef::parse("1:a"), ColonInFirstSegment, "the first segment of a relative path cannot hold a `:`");
    gives(parse("s:a|b"), InvalidCharacter, "`|` is not allowed in the path");
    gives(parse("s:a b"), Space, "a space is not allowed in the path");
    gives(parse("s:a\n"), TrailingNewline, "the text ends with a newline");
    gives(parse("s:a\tb"), ControlCharacter, "a tab is not allowed in the path");
    gives(parse("\u{FEFF}s:a"), ByteOrderMark, "the text starts with a byte-order mark (U+FEFF)");
    gives(parse("s:a\\b"), Backslash, "a backslash is not allowed in the path");
    gives(parse("C:\\a"), WindowsPath, "this is a Windows path, not a URI");
    gives(parse("s:100%"), InvalidEscape, "a `%` in the path is not followed by two hexadecimal digits");
    gives(parse("s:#a#b"), SecondHash, "a second `#` is not allowed in the fragment");
    gives(parse("s:?a[]"), Bracket, "`[` is not allowed in the query: brackets only enclose an IPv6 address");
    gives(parse("s:é"), NonAscii, "`é` (U+00E9) in the path is Unicode, and a URI holds only ASCII");
    gives(parse("s://a@b@c"), AtSign, "an `@` is not allowed in the user");
    gives(parse("s://me:p/w@a"), DelimiterInPassword, "the port is not a number, or a `/`, `?` or `#` cuts the password short");
    gives(parse("s://fe80::1"), UnbracketedIpv6, "an IPv6 address needs brackets");
    gives(parse("s://[::1"), UnclosedBracket, "the `[` of the host is never closed");
    gives(parse("s://[:1]"), InvalidIpLiteral, "the host is not a valid IPv6 address");
    gives(parse("s://[::1%a]"), InvalidZone, "the IPv6 zone is not written as `%25` and a name");
    gives(parse("s://a:8o"), InvalidPort, "the port may hold only digits");
    gives(parse("s://a:1,b:2"), SeveralHosts, "the authority lists several hosts, and a URI has one");
    gives(UriBuf::parse_each_host(&format!("s://{}a", "a,".repeat(256))), TooManyHosts, "the text lists more than 256 hosts");
}

#[test]
#[rustfmt::skip]
fn typos_and_the_rules_of_a_scheme() {
    let check = UriBuf::parse_checked;
    gives(check("http://a:65536"), PortOutOfRange, "the port is above 65535");
    gives(check("http://1.2.3.256"), InvalidIpv4, "the host ends in a number but is not an IPv4 address");
    gives(check("http://a..b"), EmptyLabel, "the host has an empty label");
    gives(check(&format!("http://{}", "a".repeat(64))), NameTooLong, "the host is too long: DNS allows 63 bytes in a label and 253 in all");
    gives(check("s:a\u{200B}"), InvisibleCharacter, "U+200B in the path is invisible");
    gives(check("http://exаmple"), MixedScripts, "`а` (U+0430) is a Cyrillic letter in a host label that mixes scripts");
    gives(check("htps://a"), MisspelledScheme, "the scheme looks like a misspelling of `https`");
    gives(check("localhost:80"), HostAsScheme, "the scheme is missing: the host would be read as the scheme");
    gives(check("http://http://a"), RepeatedScheme, "there are two schemes: the second would be read as the host");
    gives(check("http:/a"), MissingComponent, "the host is missing, which `http` needs");
    gives(check("ws://a#b"), ForbiddenComponent, "`ws` allows no fragment");
    gives(check("file://C:/a"), DriveAsHost, "the drive would be read as the host");
    gives(check("data:a"), SchemeRule, "`data` needs a `,` in the path, between the media type and the data");
    gives(Registry::KNOWN.check(uri!("s:a")), UnknownScheme, "the scheme is not in the registry");
    gives(UriBuf::parse_web("s:a"), WrongScheme, "the scheme must be `http`, `https`, `ws` or `wss`");
    gives(Syntax::IP_BASED.with_predicate(|_| false).check(uri!("s://a")), Rejected, "the predicate of the `IP-based` syntax rejects the URI");
    gives(UriBuf::parse_url("http://[::1%25a]"), Unrepresentable, "a browser does not accept a zone in an IPv6 address");
    #[cfg(not(feature = "idna"))]
    gives(check("http://é"), IdnaDisabled, "a Unicode host needs the `idna` feature of const-uri");
}

#[cfg(feature = "idna")]
#[test]
#[rustfmt::skip]
fn profiles_and_international_names() {
    use const_uri::Profile;

    gives(const_uri::host::to_ascii("xn--a.example"), InvalidIdna, "the host is not a valid international domain name");
    gives(Profile::WEB.strict().check("http://example/"), InvalidDomain, "the host is not a domain name: it has only one label");
    gives(Profile::URI.check("s:////a"), ExtraSlashes, "the authority is empty and the path starts with `//`");
    gives(Profile::WEB.check("ftp://a.example/"), WrongScheme, "the scheme must be `http` or `https`");
    let sitemap = |path: &str| Profile::SITEMAP.check(&format!("http://a.example/{path}")).map(drop);
    gives(sitemap(&"a".repeat(2048)), UrlTooLong, "the URL must be shorter than 2,048 characters");
    gives(Profile::WEB.lowercase().check("http://a.example/A"), Uppercase, "`A` in the path is not lowercase");
    gives(sitemap("*"), SitemapCharacter, "`*` in the path must be escaped in a sitemap");
    gives(sitemap("&lt;"), SitemapEntity, "an entity in the path is neither `&amp;` nor `&apos;`");
}

struct Failing;

impl Display for Failing {
    fn fmt(&self, _: &mut fmt::Formatter<'_>) -> fmt::Result {
        Err(fmt::Error)
    }
}

#[test]
#[rustfmt::skip]
fn building() {
    let (dots, empty, failing) = ("..", "", Failing);
    let builder = || uri!("s://h/a").to_builder();
    gives(format_uri!("s://h/{dots}"), DotSegment, "`dots` makes a path segment `.` or `..`");
    gives(format_uri!("s://h/{empty}"), EmptySegment, "`empty` would leave a path segment empty");
    gives(format_uri!("s://h/{failing}"), Format, "`failing` could not be formatted");
    gives(format_uri!(uri!("s://h"), ":{}", 80), MisplacedSuffix, "the value `0` would be a port, but after a base it would be in the path");
    gives(write_uri!(&mut [0; 4], "s://h"), BufferTooSmall, "the buffer is too small for the result");
    gives(uri!("s:a").to_builder().port(80).build(), NeedsHost, "a port cannot be written without a host");
    gives(uri!("s:a").to_builder().host("h").build(), RootlessPath, "a path that follows a host must start with `/`");
    gives(builder().splice_segments(1..2, ["b"]).build(), SegmentOutOfRange, "the range is not within the segments of the path");
    gives(builder().query_key("").build(), EmptyKey, "a key with no value cannot be empty");
}

#[test]
#[rustfmt::skip]
fn templates() {
    let parse = Template::parse;
    let expand = |text: &str, values: Values| parse(text).unwrap().expand(&values);
    let strictly = |text: &str, values: Values| parse(text).unwrap().expand_strict(&values);
    gives(parse(&"a".repeat(65_537)), TemplateTooLong, "the template is longer than 64 KiB, or uses variables more than 1,024 times");
    gives(parse("{a"), UnmatchedBrace, "the template has an unmatched brace");
    gives(parse("{=a}"), ReservedOperator, "`=` is reserved as an operator");
    gives(parse("{}"), MissingVariable, "the name of a variable is missing");
    gives(parse("{a-b}"), InvalidVariable, "`-` is not allowed here in the name of a variable");
    gives(parse("{a:0}"), InvalidModifier, "the modifier of the variable is not valid");
    gives(expand("{a:1}", Values::new().list("a", [1])), PrefixOfComposite, "a variable with a `:` modifier takes a string, and not a list or a map");
    gives(expand("s://a.example{b}", Values::new().set("b", "c")), HostChanged, "a value, or its absence, would change the host");
    gives(strictly("/{a}", Values::new()), UndefinedVariable, "the variable `a` is required, and is undefined or empty");
    gives(strictly("/", Values::new().set("a", 1)), UnusedValue, "the template has no variable `a`");
}

#[test]
#[rustfmt::skip]
fn files() {
    gives(file::from_unix_path("a"), RelativePath, "the file path is not absolute");
    gives(file::to_unix_path(uri!("file:///a%2Fb")), InvalidFileName, "a file name cannot hold `/`");
    gives(file::to_unix_path(uri!("file:///a?b", generic)), NotInAPath, "a file path has no place for the query");
    gives(file::to_unix_path(uri!("file://h/a")), ForeignHost, "the file is on another host");
    gives(file::from_windows_path(r"\a"), MissingDrive, "a Windows path needs a drive, or a server and a share");
    gives(file::from_windows_path(r"\\.\COM1"), DevicePath, "a Windows device or volume path has no `file` URI");
}

/// All threads share the current directory, so the test runs itself again in a process of its own.
/// That takes a shell, and a program that runs without an emulator.
#[cfg(all(target_os = "linux", target_arch = "x86_64"))]
#[test]
#[rustfmt::skip]
fn a_current_directory_that_was_removed() {
    if std::env::current_dir().is_err() {
        return gives(UriBuf::from_file_path("a"), CurrentDirectory, "the current directory cannot be read");
    }
    let script = r#"cd "$(mktemp -d)" && rmdir "$PWD" && exec "$0" a_current_directory_that_was_removed"#;
    let program = std::env::current_exe().unwrap();
    let output = std::process::Command::new("sh").args(["-c", script]).arg(program).output().unwrap();
    let printed = String::from_utf8_lossy(&output.stdout);
    assert!(output.status.success() && printed.contains("1 passed"), "{printed}");
}
