//! URIs and IRIs (RFC 3986 and RFC 3987). A constant is parsed and checked by the compiler, and any
//! other string by a vectorized parser at run time. Values that you put into a URI are escaped for
//! you.
//!
//! ```
//! # #[cfg(all(feature = "macros", feature = "alloc"))] {
//! use const_uri::{Uri, format_uri, uri};
//!
//! // A typo here is a compile error, and nothing is left to do at run time.
//! const API: Uri<'static> = uri!("https://api.example.com/v1");
//! const HOST: Option<&str> = API.host();
//!
//! // Each value is escaped for the part of the URI that it goes into.
//! let (name, tab) = ("a/b", "x&y");
//! let user = format_uri!(API, "users/{name}?tab={tab}")?;
//! assert_eq!(user, "https://api.example.com/v1/users/a%2Fb?tab=x%26y");
//!
//! // The same parser at run time. It borrows, and allocates nothing.
//! let page = Uri::parse("https://example.com/docs/list?page=1")?;
//! assert_eq!(page.resolve("../logo.png")?, "https://example.com/logo.png");
//! let next = page.to_builder().set_query_pair("page", 2).build()?;
//! assert_eq!(next.query(), Some("page=2"));
//! # }
//! # Ok::<(), const_uri::Error>(())
//! ```
//!
//! # Tasks
//!
//! Most methods are documented on two generic types. Those of [`View`] can be called on all the URI
//! types, such as `Uri` and `UriBuf`. Those of [`Buf`] can be called on the owned types, such as
//! `UriBuf`.
//!
//! | To | Use |
//! |---|---|
//! | Write a constant URL | [`uri!`] |
//! | Put values into a URL | [`format_uri!`], or [`write_uri!`] without a heap |
//! | Add a query parameter | [`Builder::query_pair`], after [`View::to_builder`] |
//! | Read a query parameter | [`View::query_value`], or [`View::query_pairs`] for all |
//! | Add a path segment, or read the segments | [`Builder::push_segment`], [`View::path_segments`] |
//! | Parse a connection string, as `Url::parse` does | [`UriBuf::parse_url`], [`UriBuf::parse_each_host`] |
//! | Parse a URL from a config file, and reject typos | [`UriBuf::parse_checked`] |
//! | Parse an address that a person typed or pasted | [`UriBuf::parse_web`], [`Buf::repair`] |
//! | Tell a user what is wrong with a URL | [`Error::report`] |
//! | Log a URL, or show it without its password | [`View::fully_redacted`], [`View::redacted`] |
//! | Follow a link, or make a relative link | [`View::resolve_web`], [`View::resolve`], [`View::relativize`] |
//! | Check a redirect | [`View::strip_prefix`], [`View::same_origin`] |
//! | Compare URLs, or remove duplicates | [`View::equivalent`], [`View::normalize`], [`Key`] |
//! | Route requests and make links from one enum | [`derive@template::Route`] |
//! | Expand a URI template from an API | [`template::Template`] |
//! | Convert a file path | [`Buf::from_file_path`], [`View::to_file_path`], [`mod@file`] |
//! | Escape or unescape text | [`percent::encode`], [`percent::decode`], [`host::to_ascii`] |
//! | Check the rules of a scheme | [`Registry`], [`Syntax`], [`Profile`] |
//!
//! # Types
//!
//! A URI starts with a scheme, as `https://example.com/a` does. A URI *reference* may also be
//! relative, as `../a` is. Both contain only ASCII, while an *IRI* may contain Unicode too. Each of
//! these kinds has a borrowed type, an owned type, and a macro for constants:
//!
//! | Kind | Borrowed | Owned | Constant |
//! |---|---|---|---|
//! | URI | [`Uri`] | [`UriBuf`] | [`uri!`] |
//! | URI reference | [`UriRef`] | [`UriRefBuf`] | [`uri_ref!`] |
//! | IRI | [`Iri`] | [`IriBuf`] | [`iri!`] |
//! | IRI reference | [`IriRef`] | [`IriRefBuf`] | [`iri_ref!`] |
//!
//! The four borrowed types are aliases of [`View`], and the four owned types are aliases of
//! [`Buf`]. The compiler's messages use those names, so they say `View<'_, Ascii, Absolute>` where
//! you wrote `Uri`.
//!
//! `From` converts to a kind that allows more, such as from `Uri` to `UriRef`, and `TryFrom`
//! converts back.
//!
//! `==` compares two values as strings, so `HTTP://example.com/` is not equal to
//! `http://example.com/`. To compare what they mean, use [`View::equivalent`].
//!
//! # Features
//!
//! | Feature | Default | Adds |
//! |---|---|---|
//! | `macros` | yes | The macros. `format_uri!` and `format_uri_ref!` also need `alloc` |
//! | `std` | yes | `alloc`, detection of AVX2 at run time, and conversion to and from `std::path` |
//! | `idna` | yes | `alloc`, Unicode hosts, checks of domain names, and [`Profile`] |
//! | `alloc` | | The owned types, and every operation that makes one, such as [`UriBuf::parse_url`] |
//! | `template` | | `alloc`, typed routes, and the URI templates of RFC 6570 |
//! | `whatwg` | | `alloc`, and `whatwg::Url`, a replacement for `url::Url` |
//! | `axum08` | | `std`, `template`, and `template::Mount` and `template::Routed` for axum 0.8 |
//! | `serde` | | `Serialize` and `Deserialize`, as a string |
//! | `url`, `http` | | `TryFrom` to and from `url::Url`, `http::Uri` and a header value |
//! | `schemars`, `arbitrary` | | `JsonSchema` and `Arbitrary` |
//!
// A link to an item whose feature is off leads to the table of features.
#![cfg_attr(
    not(feature = "macros"),
    doc = "[`uri!`]: #features",
    doc = "[`uri_ref!`]: #features",
    doc = "[`iri!`]: #features",
    doc = "[`iri_ref!`]: #features",
    doc = "[`write_uri!`]: #features"
)]
#![cfg_attr(not(all(feature = "macros", feature = "alloc")), doc = "[`format_uri!`]: #features")]
#![cfg_attr(
    not(all(feature = "macros", feature = "template")),
    doc = "[`derive@template::Route`]: #features"
)]
#![cfg_attr(not(feature = "template"), doc = "[`template::Template`]: #features")]
#![cfg_attr(
    not(feature = "std"),
    doc = "[`Buf::from_file_path`]: #features",
    doc = "[`View::to_file_path`]: #features"
)]
#![cfg_attr(
    not(feature = "idna"),
    doc = "[`host::to_ascii`]: #features",
    doc = "[`Profile`]: #features"
)]
#![cfg_attr(
    not(feature = "alloc"),
    doc = "[`Buf`]: #features",
    doc = "[`UriBuf::parse_url`]: #features",
    doc = "[`UriBuf::parse_each_host`]: #features",
    doc = "[`UriBuf::parse_checked`]: #features",
    doc = "[`UriBuf::parse_web`]: #features",
    doc = "[`View::resolve_web`]: #features",
    doc = "[`UriBuf`]: #features",
    doc = "[`UriRefBuf`]: #features",
    doc = "[`IriBuf`]: #features",
    doc = "[`IriRefBuf`]: #features",
    doc = "[`Buf::repair`]: #features",
    doc = "[`View::to_builder`]: #features",
    doc = "[`Builder::query_pair`]: #features",
    doc = "[`Builder::push_segment`]: #features",
    doc = "[`View::resolve`]: #features",
    doc = "[`View::relativize`]: #features",
    doc = "[`View::strip_prefix`]: #features",
    doc = "[`View::same_origin`]: #features",
    doc = "[`View::normalize`]: #features",
    doc = "[`mod@file`]: #features",
    doc = "[`percent::encode`]: #features",
    doc = "[`percent::decode`]: #features"
)]
#![no_std]
#![forbid(unsafe_code)]
#![cfg_attr(docsrs, feature(doc_cfg))]

#[doc(inline)]
pub use uri_runtime::*;

#[cfg(feature = "macros")]
#[doc(hidden)]
pub use uri_macros as __macros;

/// Typed routes, and the URI templates of RFC 6570 that they are built on.
///
/// A URI template is a URI with variables to fill in, such as `/users/{id}{?tab}`. For the URLs of
/// your own application, derive [`Route`](trait@template::Route), which converts between a link and
/// a struct or enum. For a template that arrives at run time, from an API or a config file, use a
/// [`Template`](template::Template).
#[cfg(feature = "template")]
pub mod template {
    /// Implements [`Route`](trait@Route) for a struct or an enum, so that its values can be turned
    /// into links and parsed from them.
    ///
    /// Put a URI template (RFC 6570) in `#[route("…")]` on the struct, or on each variant of the
    /// enum. When a link is parsed, the variants are tried in the order of their declaration.
    ///
    /// ```
    /// use const_uri::template::Route;
    ///
    /// #[derive(Route, Debug, PartialEq)]
    /// enum Page {
    ///     #[route("/")]
    ///     Home,
    ///     #[route("/users/{id}{?tab}")]
    ///     User { id: u32, tab: Option<String> },
    ///     #[route("/files/{+path}")]
    ///     File { path: String },
    /// }
    ///
    /// // Make a link.
    /// let user = Page::User { id: 7, tab: Some("a&b".into()) };
    /// assert_eq!(user.to_link()?, "/users/7?tab=a%26b");
    /// assert_eq!(
    ///     user.link_under("https://example.com/v1")?,
    ///     "https://example.com/v1/users/7?tab=a%26b"
    /// );
    ///
    /// // Parse a request. If one field is the cause of an error, the error names it.
    /// assert_eq!(Page::from_link("/users/7?tab=a%26b&utm_source=x")?, user);
    /// assert_eq!(Page::from_link("/users/seven").unwrap_err().field(), Some("id"));
    /// assert_eq!(Page::from_link("/nothing").unwrap_err().field(), None);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    // The page is shared with the manual. Only rustdoc reads it, so a build does not need the file.
    #[cfg_attr(doc, doc = include_str!("../docs/route-attributes.md"))]
    #[cfg(feature = "macros")]
    pub use uri_macros::Route;
    #[doc(inline)]
    pub use uri_runtime::template::*;
}

/// URLs as a browser parses and writes them (the WHATWG URL standard), with the API of the url
/// crate.
///
/// To move a program here from the url crate, change its imports. You can then also write a `Url`
/// as a constant, with the macro `url!`.
///
/// ```
/// # #[cfg(feature = "macros")] {
/// use const_uri::whatwg::{Url, url}; // was: use url::Url;
///
/// const API: Url = url!("https://example.com/v1/");
/// let mut users = API.join("users")?;
/// users.query_pairs_mut().append_pair("q", "a b");
/// assert_eq!(users.as_str(), "https://example.com/v1/users?q=a+b");
/// # }
/// # Ok::<(), const_uri::whatwg::ParseError>(())
/// ```
#[cfg(feature = "whatwg")]
pub mod whatwg {
    #[doc(inline)]
    pub use uri_runtime::whatwg::*;

    /// Makes a [`Url`] constant. Its value is what `Url::parse` would give for the same string.
    ///
    /// # A single literal
    ///
    /// If the argument is a single string literal, it may be anything that a browser accepts.
    ///
    /// ```
    /// use const_uri::whatwg::{Url, url};
    ///
    /// const HOME: Url = url!("HTTPS://Example.com:443/my file");
    /// assert_eq!(HOME.as_str(), "https://example.com/my%20file");
    /// ```
    ///
    /// A URL that a browser rejects does not compile:
    ///
    /// ```compile_fail
    /// const_uri::whatwg::url!("https://example.com:80a/");
    /// ```
    ///
    /// A typo that a browser accepts, such as `htps://example.com` or `https://example,com`, gives
    /// a warning. A single literal does not insert constants as `uri!` does, so `{NAME}` is
    /// ordinary text. If a constant called `NAME` is in scope, you probably meant to insert it, so
    /// that gives a warning too. Write `url!("…", generic)` to silence these warnings.
    ///
    /// # Constants, bases and environment variables
    ///
    /// The macro also takes every other form of [`uri!`](crate::uri): a constant expression such as
    /// `env!(…)`, a base with text to append as in `url!(API, "users")`, and a link to resolve with
    /// `base = …`. These run the checks of `uri!`, so a typo is an error and not a warning. To
    /// insert a constant into a literal, write `url!(uri!("…"))`.
    ///
    /// ```
    /// use const_uri::uri;
    /// use const_uri::whatwg::{Url, url};
    ///
    /// const VERSION: u8 = 2;
    /// const API: Url = url!(match option_env!("SHOP_API") {
    ///     Some(text) => text,
    ///     None => "https://example.com/api",
    /// });
    /// const USERS: Url = url!(API, "v{VERSION}/users");
    /// assert_eq!(USERS.as_str(), "https://example.com/api/v2/users");
    /// assert_eq!(url!("../logo.png", base = USERS).path(), "/api/logo.png");
    ///
    /// const PORT: u16 = 8080;
    /// assert_eq!(url!(uri!("http://localhost:{PORT}")).as_str(), "http://localhost:8080/");
    /// ```
    ///
    /// These forms first make a `Uri`, so their input must be valid by RFC 3986. They then make the
    /// most common of a browser's changes, wherever a browser would: the scheme and the host become
    /// lowercase, a default port is removed, an empty path becomes `/`, and a `'` in the query is
    /// escaped. If a browser would change anything else, such as a `..` segment, the result is a
    /// compile error that says what to write.
    #[cfg(feature = "macros")]
    #[doc(inline)]
    pub use crate::__url as url;
}

#[cfg(all(feature = "macros", feature = "whatwg"))]
#[doc(hidden)]
#[macro_export]
macro_rules! __url {
    ($($argument:expr),* $(,)?) => { $crate::__macros::url!(($crate) Url $(($argument))*) };
}

/// Makes a [`Uri`] constant, which is parsed and checked at compile time.
///
/// ```
/// use const_uri::{Uri, uri};
///
/// const HOME: Uri<'static> = uri!("https://example.com/");
/// assert_eq!(HOME.host(), Some("example.com"));
///
/// // A URI contains only ASCII, so Unicode in a literal is converted, as by `to_uri`.
/// assert_eq!(uri!("https://example.com/é").path(), "/%C3%A9");
/// ```
///
/// The argument is a string literal, another URI constant, or any constant `&str`, such as
/// `concat!(…)` or `env!(…)`. For values that are known only at run time, use `format_uri!`.
///
/// # Building on other constants
///
/// In a literal, `{NAME}` or `{path::NAME}` inserts a constant string, integer or URI. It is
/// inserted as it is, without escaping, and the whole result is checked.
///
/// With two arguments, the first is a base, and the second is appended to its path and its query.
/// To resolve a relative reference instead, as a browser does when it follows a link, write
/// `base = …`.
///
/// ```
/// use const_uri::{Uri, uri};
///
/// const VERSION: u8 = 2;
/// const API: Uri<'static> = uri!("https://example.com/api/v{VERSION}?key=k");
///
/// assert_eq!(uri!(API, "users?page=1"), "https://example.com/api/v2/users?key=k&page=1");
/// assert_eq!(uri!("users", base = API), "https://example.com/api/users");
/// ```
///
/// # What is checked
///
/// A string that is not a valid URI does not compile:
///
/// ```compile_fail
/// const_uri::uri!("https://example.com/my file.txt");
/// ```
///
/// The macro also rejects invisible characters, likely typos such as `htps://example.com` and
/// `localhost:8080`, and URIs that break the rules of a [known scheme](Registry::KNOWN). To run the
/// same checks on a string at run time, use `UriBuf::parse_checked`.
///
/// # Options
///
/// Options follow the other arguments.
///
/// | Option | Effect |
/// |---|---|
/// | `generic` | Turns off the checks for typos and the rules of the scheme |
/// | `normalize` | Converts a literal to its normal form |
/// | `base = …` | Resolves the argument against a literal or a constant |
///
/// ```
/// use const_uri::uri;
///
/// assert_eq!(uri!("htps://example.com", generic).scheme(), "htps");
/// assert_eq!(uri!("HTTPS://Example.com:443/a/..", normalize), "https://example.com/");
/// assert_eq!(uri!("..", base = "https://example.com/a/"), "https://example.com/");
/// ```
#[cfg(feature = "macros")]
#[doc(alias("url", "url_macro", "from_static"))]
#[macro_export]
macro_rules! uri {
    ($($argument:expr),* $(,)?) => { $crate::__macros::literal!(($crate) Uri $(($argument))*) };
}

/// Makes a [`UriRef`] constant. This is like [`uri!`], but also accepts a relative reference.
///
/// ```
/// assert_eq!(const_uri::uri_ref!("../a?b").query(), Some("b"));
/// ```
#[cfg(feature = "macros")]
#[macro_export]
macro_rules! uri_ref {
    ($($argument:expr),* $(,)?) => { $crate::__macros::literal!(($crate) UriRef $(($argument))*) };
}

/// Makes an [`Iri`] constant. This is like [`uri!`], but keeps Unicode as it is.
///
/// ```
/// assert_eq!(const_uri::iri!("https://bücher.example/é").path(), "/é");
/// ```
#[cfg(feature = "macros")]
#[macro_export]
macro_rules! iri {
    ($($argument:expr),* $(,)?) => { $crate::__macros::literal!(($crate) Iri $(($argument))*) };
}

/// Makes an [`IriRef`] constant. This is like [`iri!`], but also accepts a relative reference.
///
/// ```
/// assert_eq!(const_uri::iri_ref!("#résumé").fragment(), Some("résumé"));
/// ```
#[cfg(feature = "macros")]
#[macro_export]
macro_rules! iri_ref {
    ($($argument:expr),* $(,)?) => { $crate::__macros::literal!(($crate) IriRef $(($argument))*) };
}

/// Builds a URI as `format!` builds a string, and escapes each value for the part of the URI that
/// it goes into. Returns `Result<UriBuf, Error>`.
///
/// The format string is checked at compile time, like a literal in [`uri!`]. Arguments may be
/// captured, positional or named, and may have format specs.
///
/// You can pass a base before the format string, as a [`Uri`], a [`UriBuf`], a `whatwg::Url` or a
/// string. The format string is then appended to the path and the query of that base. The base
/// cannot be a string literal, because a literal in first place is taken as the format string.
/// Write `uri!("…")` for such a base.
///
/// This macro cannot be used in a `const`. Write `uri!(BASE, "…")` there.
///
/// # Example: call an API
///
/// ```
/// use const_uri::{format_uri, uri};
///
/// let (tenant, name) = ("acme", "a/b?c");
/// let user = format_uri!("https://{tenant}.example.com/users/{name}?q={}", "x&admin=1")?;
/// assert_eq!(user, "https://acme.example.com/users/a%2Fb%3Fc?q=x%26admin%3D1");
///
/// let api = uri!("https://example.com/v1?key=k");
/// let file = format_uri!(api, "files/{:path}?rev={:03}", "src/my lib.rs", 7)?;
/// assert_eq!(file, "https://example.com/v1/files/src/my%20lib.rs?key=k&rev=007");
/// assert!(format_uri!(api, "files/{}", "..").is_err());
///
/// let (page, tags) = (None::<u32>, ["a", "b"]);
/// let list = format_uri!(api, "users?page={page}&tag={tags}")?;
/// assert_eq!(list, "https://example.com/v1/users?key=k&tag=a&tag=b");
/// # Ok::<(), const_uri::Error>(())
/// ```
///
/// # Errors
///
/// Returns an error if a value is not allowed in its place, such as `..` for a path segment. The
/// sections below give the rules for each place. It also returns an error if the base is a string
/// that is not a valid URI, or that has a likely typo.
///
// The page is shared with the manual. Only rustdoc reads it, so a build does not need the file.
#[cfg_attr(doc, doc = include_str!("../docs/placeholders.md"))]
#[cfg(all(feature = "macros", feature = "alloc"))]
#[macro_export]
macro_rules! format_uri {
    ($($arguments:tt)*) => { $crate::__macros::format!(($crate) Uri [$($arguments)*]) };
}

/// Like [`format_uri!`], but the format string or the base may be a relative reference. Returns
/// `Result<UriRefBuf, Error>`.
///
/// ```
/// assert_eq!(const_uri::format_uri_ref!("/search?q={}", "a&b")?, "/search?q=a%26b");
/// # Ok::<(), const_uri::Error>(())
/// ```
#[cfg(all(feature = "macros", feature = "alloc"))]
#[macro_export]
macro_rules! format_uri_ref {
    ($($arguments:tt)*) => { $crate::__macros::format!(($crate) UriRef [$($arguments)*]) };
}

/// Like [`format_uri!`], but writes into a buffer, and so needs no allocator. Returns
/// `Result<Uri<'_>, Error>`, where the URI borrows the buffer.
///
/// The first argument is a `&mut [u8]`, and the others are those of `format_uri!`. A buffer of
/// exactly the result's length is enough, and a shorter one gives [`ErrorKind::BufferTooSmall`].
/// Values are escaped and checked in the same way, except that a value for the host must be ASCII.
///
/// ```
/// use const_uri::{uri, write_uri};
///
/// let (mut buffer, id) = ([0; 64], "a/b");
/// let state = write_uri!(&mut buffer, uri!("coap://hub/v1"), "devices/{id}/state")?;
/// assert_eq!(state, "coap://hub/v1/devices/a%2Fb/state");
/// # Ok::<(), const_uri::Error>(())
/// ```
///
#[cfg_attr(not(feature = "alloc"), doc = "[`format_uri!`]: crate#features")]
#[cfg(feature = "macros")]
#[macro_export]
macro_rules! write_uri {
    ($($arguments:tt)*) => { $crate::__macros::write!(($crate) Uri [$($arguments)*]) };
}

/// Like [`write_uri!`], but the format string or the base may be a relative reference. Returns
/// `Result<UriRef<'_>, Error>`.
///
/// ```
/// assert_eq!(const_uri::write_uri_ref!(&mut [0; 8], "?q={}", "a&b")?, "?q=a%26b");
/// # Ok::<(), const_uri::Error>(())
/// ```
#[cfg(feature = "macros")]
#[macro_export]
macro_rules! write_uri_ref {
    ($($arguments:tt)*) => { $crate::__macros::write!(($crate) UriRef [$($arguments)*]) };
}

/// Has the compiler split the arguments of a format macro into expressions, and calls the macro
/// again. Splitting at each comma would be wrong for an argument such as `|a, b| a + b`.
#[cfg(feature = "macros")]
#[doc(hidden)]
#[macro_export]
macro_rules! __split_arguments {
    ($macro:ident $kind:ident $($argument:expr),* $(,)?) => {
        $crate::__macros::$macro!(($crate) $kind $(($argument))*)
    };
}

/// Makes a [`Template`](template::Template) constant (RFC 6570), which is parsed and checked at
/// compile time.
///
/// Besides checking the syntax of RFC 6570, the macro rejects some likely typos:
///
/// - A template that cannot give a valid URI with any values, such as `http://[::1/{path}`.
/// - A misspelling of `http` or `https`, such as `htps://example.com/{path}`.
/// - An invalid port, such as in `https://{host}:99999/`.
/// - An empty label in the host, such as in `https://{tenant}..example.com/`.
///
/// Write `uri_template!("…", generic)` to turn these checks off.
///
/// ```
/// use const_uri::template::{Template, Values};
///
/// const USER: Template = const_uri::uri_template!("/users/{id}{?tab}");
/// assert_eq!(USER.expand(&Values::new().set("id", "a/b"))?, "/users/a%2Fb");
/// # Ok::<(), const_uri::Error>(())
/// ```
#[cfg(all(feature = "macros", feature = "template"))]
#[macro_export]
macro_rules! uri_template {
    ($($argument:expr),* $(,)?) => { $crate::__macros::template!(($crate) Template $(($argument))*) };
}
