//! Checks whether a string is a domain name.
//!
//! Each check has a strict version, which adds the rules of the JavaScript library node-uri. Those
//! rules reject some real names, such as `my_host.example`.

use crate::ops::host::{idna, writer};
use crate::parse::host::dns;
use crate::text::{Component, Error, ErrorKind};

/// Returns whether `name` is a domain name, in ASCII or in Unicode.
///
/// Each label (the parts between the dots) must pass [`is_domain_label`], and the last label must
/// not be a number. In its ASCII form, the name may be at most 253 bytes long. It may end in a dot,
/// and it may consist of a single label, such as `localhost`.
///
/// # Example: validate a host name
///
/// ```
/// # use uri_runtime::host;
/// assert!(host::is_domain("中文.com") && host::is_domain("r2---sn-abc.example.com."));
/// assert!(!host::is_domain("example..com") && !host::is_domain("192.168.0.1"));
/// ```
#[must_use]
#[cfg(feature = "idna")]
pub fn is_domain(name: &str) -> bool {
    writer::domain_name(name, false).is_ok_and(|name| {
        !crate::value::typed_host::is_ipv4(&name) && !name.split('.').any(has_outer_hyphen)
    })
}

/// Returns whether `label` is one label of a domain name. In its ASCII form, a label has 1 to 63
/// letters, digits, `-` and `_`, with no `-` at either end. An `xn--` label must be valid IDNA.
///
/// # Example: validate the name of a subdomain
///
/// ```
/// # use uri_runtime::*;
/// assert!(host::is_domain_label("my-shop"));
/// assert!(!host::is_domain_label("my.shop") && !host::is_domain_label("-shop"));
/// ```
#[must_use]
#[cfg(feature = "idna")]
pub fn is_domain_label(label: &str) -> bool {
    idna::to_ascii(label).is_ok_and(|label| {
        label.bytes().all(|byte| dns::LABEL.contains(byte)) && !has_outer_hyphen(&label)
    })
}

/// Like [`host::is_domain`](crate::host::is_domain), but with the extra rules of the JavaScript
/// library node-uri.
///
/// The name must be lowercase. It must either be `localhost` or have at least two labels, and no
/// label may occur twice. The ASCII form of each label must pass the strict
/// [`is_domain_label`](crate::host::strict::is_domain_label).
///
/// # Example: reject what node-uri rejects
///
/// ```
/// # use uri_runtime::*;
/// assert!(host::strict::is_domain("example.com"));
/// assert!(
///     !host::strict::is_domain("intranet") && !host::strict::is_domain("go.go.example")
/// );
/// ```
#[must_use]
pub fn is_strict_domain(name: &str) -> bool {
    is_domain(name)
        && is_lowercase(name)
        && writer::domain_name(name, false).is_ok_and(|name| check_strict(&name).is_ok())
}

/// Like [`host::is_domain_label`](crate::host::is_domain_label), but with the extra rules of the
/// JavaScript library node-uri.
///
/// The label must be lowercase ASCII and must not contain `_`. It may contain `--` only if it
/// starts with `xn--`.
///
/// # Example: reject what node-uri rejects
///
/// ```
/// # use uri_runtime::*;
/// assert!(
///     host::strict::is_domain_label("shop") && !host::strict::is_domain_label("my_shop")
/// );
/// ```
#[must_use]
pub fn is_strict_domain_label(label: &str) -> bool {
    is_domain_label(label)
        && label.is_ascii()
        && is_lowercase(label)
        && broken_label_rule(label).is_none()
}

/// Applies node-uri's extra rules to a name that is already in lowercase ASCII.
pub(super) fn check_strict(name: &str) -> Result<(), Error> {
    let labels = name.split_terminator('.');
    let repeats = |(index, label)| labels.clone().take(index).any(|earlier| earlier == label);
    let rule = if labels.clone().count() < 2 && name != "localhost" {
        Some("it has only one label")
    } else if labels.clone().enumerate().any(repeats) {
        Some("a label occurs twice")
    } else {
        labels.clone().find_map(broken_label_rule)
    };
    rule.map_or(Ok(()), |rule| {
        Err(Error::at(ErrorKind::InvalidDomain, Component::Host, 0).detail(rule))
    })
}

/// Returns a description of the first of node-uri's rules that `label` breaks, if any.
fn broken_label_rule(label: &str) -> Option<&'static str> {
    if has_outer_hyphen(label) {
        Some("a label starts or ends with `-`")
    } else if label.contains("--") && !label.starts_with("xn--") {
        Some("a label contains `--`")
    } else {
        label.contains('_').then_some("a label contains `_`")
    }
}

fn has_outer_hyphen(label: &str) -> bool {
    label.starts_with('-') || label.ends_with('-')
}

fn is_lowercase(text: &str) -> bool {
    !text.chars().any(char::is_uppercase)
}
