//! URIs and IRIs (RFC 3986 and RFC 3987), parsed by the compiler where they are constants and by a
//! vectorized parser where they are not.
//!
//! ```
//! # #[cfg(all(feature = "macros", feature = "alloc"))] {
//! use const_uri::{Uri, format_uri, uri};
//!
//! // A typo here is a compile error, and nothing is left to do at run time.
//! const API: Uri<'static> = uri!("https://api.example.com/v1");
//! const HOST: Option<&str> = API.host();
//!
//! // Each value is encoded for its place.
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
//! A method of [`View`] is on `Uri`, on `UriBuf` and on their kin. A method of [`Buf`] is on the
//! owned types, such as `UriBuf`.
//!
//! | To | Use |
//! |---|---|
//! | Write a constant URL | [`uri!`] |
//! | Put values into a URL | [`format_uri!`], or [`write_uri!`] without a heap |
//! | Add a query parameter | [`Builder::query_pair`], after [`View::to_builder`] |
//! | Read a query parameter | [`View::query_value`], or [`View::query_pairs`] for all |
//! | Add a path segment, or read the segments | [`Builder::push_segment`], [`View::path_segments`] |
//! | Read a connection string, as `Url::parse` does | [`UriBuf::parse_url`], [`UriBuf::parse_each_host`] |
//! | Read a URL from a config file, and refuse typos | [`UriBuf::parse_checked`] |
//! | Read an address that a person typed or pasted | [`UriBuf::parse_web`], [`Buf::repair`] |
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
//! A [`Uri`] has a scheme, and a [`UriRef`] may be relative. [`Iri`] and [`IriRef`] also allow
//! Unicode. Their constants come from [`uri!`], [`uri_ref!`], [`iri!`] and [`iri_ref!`], and their
//! owned forms are [`UriBuf`], [`UriRefBuf`], [`IriBuf`] and [`IriRefBuf`].
//!
//! The four borrowed types are aliases of [`View`], and the four owned types are aliases of
//! [`Buf`]. The methods are documented there. `From` converts to a kind that allows more, and
//! `TryFrom` converts back.
//!
//! `==` compares the text of two values. To compare what they mean, use [`View::equivalent`].
//!
//! # Features
//!
//! | Feature | Default | Adds |
//! |---|---|---|
//! | `macros` | yes | The macros. `format_uri!` and `format_uri_ref!` also need `alloc` |
//! | `std` | yes | `alloc`, AVX2 chosen at run time, this platform's paths |
//! | `idna` | yes | `alloc`, Unicode hosts, tests for domain names, [`Profile`] |
//! | `alloc` | | The owned types, and every operation that makes one, such as [`UriBuf::parse_url`] |
//! | `template` | | `alloc`, typed routes, and the URI templates of RFC 6570 |
//! | `whatwg` | | `alloc`, and `whatwg::Url`, which takes the place of `url::Url` |
//! | `axum08` | | `std`, `template`, and `template::Mount` and `template::Routed` for axum 0.8 |
//! | `serde` | | `Serialize` and `Deserialize`, as plain text |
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
/// Derive [`Route`](trait@template::Route) where you write the links yourself. Use a
/// [`Template`](template::Template) where an API or a config file hands one out.
#[cfg(feature = "template")]
pub mod template {
    /// Makes a struct or an enum a [`Route`](trait@Route), with an RFC 6570 template in
    /// `#[route("…")]` on the struct or on each variant.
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
    /// // Read a request, and choose between 400 and 404.
    /// assert_eq!(Page::from_link("/users/7?tab=a%26b&utm_source=x")?, user);
    /// assert_eq!(Page::from_link("/users/seven").unwrap_err().field(), Some("id"));
    /// assert_eq!(Page::from_link("/nothing").unwrap_err().field(), None);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// Each variable needs a field of its name, and each field a variable. A `-` or `.` in the name
    /// of a variable is `_` in that of the field, so `{?per%2Dpage}` goes with `per_page`.
    ///
    /// | Field | Meaning |
    /// |---|---|
    /// | Any type with `Display` and `FromStr` | It is required. Outside the query, it cannot be empty |
    /// | An `Option` of such a type | It may be absent |
    /// | A `Vec` of such a type | It fills a variable with `*`, as in `{?tag*}` |
    ///
    /// In a tuple, the variables fill the fields in order. Of several `#[route("…")]` on a variant,
    /// the first makes links, and all are read.
    ///
    /// A field may have `#[route(rename = "…")]`, `#[route(default)]`, `#[route(flag)]` or
    /// `#[route(nest)]`, which the manual's `docs/routes.md` explains.
    ///
    /// Fields hold plain text. In `{+path}`, the slashes stay and all else is escaped, so a field
    /// never adds a query, a fragment or a dot segment.
    ///
    /// The template is checked as by [`uri_template!`](crate::uri_template), and takes `generic`
    /// too. If this crate has another name, write `#[route(crate = that_name)]` on the type.
    ///
    #[cfg(feature = "macros")]
    pub use uri_macros::Route;
    #[doc(inline)]
    pub use uri_runtime::template::*;
}

/// URLs as a browser writes them (the WHATWG URL standard), with the signatures of the url crate.
///
/// A program moves here from url by its imports. It then has constants too.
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

    /// A [`Url`] constant: what `Url::parse` gives for the text, at compile time.
    ///
    /// # A single literal
    ///
    /// One string literal may be anything that a browser accepts.
    ///
    /// ```
    /// use const_uri::whatwg::{Url, url};
    ///
    /// const HOME: Url = url!("HTTPS://Example.com:443/my file");
    /// assert_eq!(HOME.as_str(), "https://example.com/my%20file");
    /// ```
    ///
    /// What a browser refuses does not compile:
    ///
    /// ```compile_fail
    /// const_uri::whatwg::url!("https://example.com:80a/");
    /// ```
    ///
    /// A typo that a browser accepts, such as `htps://example.com` or `https://example,com`, gives
    /// a warning. So does `{NAME}` if a constant of that name is in scope, because a single literal
    /// keeps its braces as text. `url!("…", generic)` silences the warning.
    ///
    /// # Constants, bases and build variables
    ///
    /// The macro also takes every other form of [`uri!`](crate::uri), and runs its checks, so a
    /// typo is an error here. To put a constant into a literal, write `url!(uri!("…"))`.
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
    /// These forms need a valid URI. They lower the scheme and the host, drop a default port, write
    /// `/` for an empty path and escape `'` in a query, wherever a browser does. Anything else that
    /// a browser would rewrite, such as a `..` segment, is a compile error that says what to write.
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

/// A [`Uri`] constant, parsed and checked at compile time.
///
/// The argument is a string literal, another constant value, or any constant `&str` such as
/// `concat!(…)` or `env!(…)`. A second such argument is appended to the path and the query of the
/// first. In a literal, `{NAME}` or `{path::NAME}` is a constant string, integer or URI, which is
/// joined to the text as it is. For values that are known only at run time, use `format_uri!`.
///
/// Beyond the grammar, the macro refuses typos such as `htps://example.com` and `localhost:8080`,
/// applies the rules of a [known scheme](Registry::KNOWN), and refuses characters that cannot be
/// seen. Unicode in a literal is converted as by `to_uri`. `UriBuf::parse_checked` does the same at
/// run time.
///
/// | Option | Effect |
/// |---|---|
/// | `generic` | Leaves out the checks for typos and the rules of the scheme |
/// | `normalize` | Normalizes a literal |
/// | `base = …` | Resolves the argument against a literal or a constant |
///
/// # Example: name a site and its pages
///
/// ```
/// use const_uri::{Uri, uri};
///
/// const HOME: Uri<'static> = uri!("https://example.com/");
/// const DOCS: Uri<'static> = uri!(HOME, "docs/?lang=en");
/// assert_eq!(uri!("../a", base = DOCS), "https://example.com/a");
/// assert_eq!(uri!("HTTPS://Example.com:443/a/..", normalize), HOME);
/// assert_eq!(uri!("..", base = "https://example.com/a/"), HOME);
/// assert_eq!(uri!("{HOME}v{u8::MAX}"), "https://example.com/v255");
/// assert_eq!(uri!("https://example.com/é").path(), "/%C3%A9");
/// ```
///
/// A typo does not compile:
///
/// ```compile_fail
/// const_uri::uri!("https://example.com/my file.txt");
/// ```
#[cfg(feature = "macros")]
#[doc(alias("url", "url_macro", "from_static"))]
#[macro_export]
macro_rules! uri {
    ($($argument:expr),* $(,)?) => { $crate::__macros::literal!(($crate) Uri $(($argument))*) };
}

/// A [`UriRef`] constant: like [`uri!`], and it may be relative.
///
/// ```
/// assert_eq!(const_uri::uri_ref!("../a?b").query(), Some("b"));
/// ```
#[cfg(feature = "macros")]
#[macro_export]
macro_rules! uri_ref {
    ($($argument:expr),* $(,)?) => { $crate::__macros::literal!(($crate) UriRef $(($argument))*) };
}

/// An [`Iri`] constant: like [`uri!`], but Unicode stays as it is.
///
/// ```
/// assert_eq!(const_uri::iri!("https://bücher.example/é").path(), "/é");
/// ```
#[cfg(feature = "macros")]
#[macro_export]
macro_rules! iri {
    ($($argument:expr),* $(,)?) => { $crate::__macros::literal!(($crate) Iri $(($argument))*) };
}

/// An [`IriRef`] constant: like [`iri!`], and it may be relative.
///
/// ```
/// assert_eq!(const_uri::iri_ref!("#résumé").fragment(), Some("résumé"));
/// ```
#[cfg(feature = "macros")]
#[macro_export]
macro_rules! iri_ref {
    ($($argument:expr),* $(,)?) => { $crate::__macros::literal!(($crate) IriRef $(($argument))*) };
}

/// Like `format!`, but each value is encoded for its place. Gives `Result<UriBuf, Error>`.
///
/// The format string is checked at compile time, as a literal of [`uri!`] is. A base may come
/// first, which is a [`Uri`], a [`UriBuf`], a `whatwg::Url` or a string. The format string is then
/// appended to the path and the query of that base. This macro cannot stand in a `const`, so write
/// `uri!(BASE, "…")` there.
///
/// A hole may stand anywhere but in the scheme. `{name:path}` keeps its slashes. The whole value of
/// a query pair may also be an `Option`, where `None` leaves the pair out, or a collection, which
/// repeats the pair. The manual's `docs/macros.md` says what each place takes and refuses.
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
/// Fails if a value is not what its hole takes, or if the base is a string that is no URI.
#[cfg(all(feature = "macros", feature = "alloc"))]
#[macro_export]
macro_rules! format_uri {
    ($($arguments:tt)*) => { $crate::__macros::format!(($crate) Uri [$($arguments)*]) };
}

/// Like [`format_uri!`], and the format string or the base may be relative. Gives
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

/// Like `format_uri!`, into a `&mut [u8]` that is given first. Gives `Result<Uri<'_>, Error>`,
/// which borrows the buffer, and needs no allocator.
///
/// A buffer of exactly the result's length is enough, and a shorter one gives
/// [`ErrorKind::BufferTooSmall`]. A Unicode value for the host is an error.
///
/// ```
/// use const_uri::{uri, write_uri};
///
/// let (mut buffer, id) = ([0; 64], "a/b");
/// let state = write_uri!(&mut buffer, uri!("coap://hub/v1"), "devices/{id}/state")?;
/// assert_eq!(state, "coap://hub/v1/devices/a%2Fb/state");
/// # Ok::<(), const_uri::Error>(())
/// ```
#[cfg(feature = "macros")]
#[macro_export]
macro_rules! write_uri {
    ($($arguments:tt)*) => { $crate::__macros::write!(($crate) Uri [$($arguments)*]) };
}

/// Like [`write_uri!`], and the format string or the base may be relative. Gives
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

/// Lets the compiler find the arguments of a format string, where a comma may not end one.
#[cfg(feature = "macros")]
#[doc(hidden)]
#[macro_export]
macro_rules! __split_arguments {
    ($macro:ident $kind:ident $($argument:expr),* $(,)?) => {
        $crate::__macros::$macro!(($crate) $kind $(($argument))*)
    };
}

/// A [`Template`](template::Template) constant (RFC 6570), checked and taken apart at compile time.
///
/// Beyond the syntax of RFC 6570, it refuses a template that no values can expand, a slip in `http`
/// or `https`, a bad port and an empty label. `uri_template!("…", generic)` leaves those checks
/// out.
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
