//! The calls that the two crates are compared on, and what a program can see of each.

use std::fmt;
use std::net::IpAddr;
use std::panic::catch_unwind;

use super::dice::Dice;
use super::seeded::{argument, link};

/// A call on a `Url`, or one that makes a `Url`. `Debug` shows it as the manual does.
#[derive(Clone, PartialEq)]
pub enum Call {
    Parse(String),
    Join(String),
    MakeRelative(String),
    SetScheme(String),
    SetUsername(String),
    SetPassword(Option<String>),
    SetHost(Option<String>),
    SetIpHost(IpAddr),
    SetPort(Option<u16>),
    SetPath(String),
    SetQuery(Option<String>),
    SetFragment(Option<String>),
    Push(String),
    Pop,
    PopIfEmpty,
    Clear,
    AppendPair(String),
    /// `url[..POSITIONS[index]]`
    SliceTo(usize),
    Origin,
    FromFilePath(String),
    FromDirectoryPath(String),
    ToFilePath,
    ParseHost(String),
    ParseOpaqueHost(String),
}

impl Call {
    /// Chooses a random call to make on the URL `start`.
    pub fn choose(dice: &mut Dice<'_>, start: &str) -> Call {
        let text = argument(dice);
        let maybe = (dice.below(4) > 0).then(|| text.clone());
        match dice.below(32) {
            0..=3 => Call::Parse(link(dice)),
            4..=7 => Call::Join(link(dice)),
            8 | 9 => {
                // Most targets must be on the same server, or there is no link to compare.
                let mut target = const_uri::whatwg::Url::parse(start).unwrap();
                target = target.join(&text).unwrap_or(target);
                if dice.below(8) == 0 {
                    _ = target.set_username("you");
                }
                Call::MakeRelative(target.into())
            }
            10 => Call::SetScheme(
                dice.pick(&["http", "HTTPS:", "file", "wss", "t", "blob", &text]).into(),
            ),
            11 => Call::SetUsername(text),
            12 => Call::SetPassword(maybe),
            13..=15 => Call::SetHost(maybe),
            16 => {
                Call::SetIpHost(dice.pick(&["127.0.0.1", "::1", "::ffff:1.2.3.4"]).parse().unwrap())
            }
            17 => Call::SetPort(dice.pick(&[None, Some(0), Some(80), Some(443)])),
            18..=20 => Call::SetPath(text),
            21 => Call::SetQuery(maybe),
            22 => Call::SetFragment(maybe),
            23 | 24 => Call::Push(text),
            25 => [Call::Pop, Call::PopIfEmpty, Call::Clear, Call::AppendPair(text)][dice.below(4)]
                .clone(),
            26 => Call::SliceTo(dice.below(POSITIONS.len())),
            27 => Call::Origin,
            28 if dice.below(2) == 0 => Call::FromFilePath(format!("/{text}")),
            28 => Call::FromDirectoryPath(format!("/{text}")),
            29 => Call::ToFilePath,
            30 => Call::ParseHost(text),
            _ => Call::ParseOpaqueHost(text),
        }
    }
}

impl fmt::Debug for Call {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Call::Parse(text) => write!(f, "Url::parse({text:?})"),
            Call::Join(text) => write!(f, "join({text:?})"),
            Call::MakeRelative(text) => write!(f, "make_relative({text})"),
            Call::SetScheme(text) => write!(f, "set_scheme({text:?})"),
            Call::SetUsername(text) => write!(f, "set_username({text:?})"),
            Call::SetPassword(text) => write!(f, "set_password({text:?})"),
            Call::SetHost(text) => write!(f, "set_host({text:?})"),
            Call::SetIpHost(address) => write!(f, "set_ip_host({address})"),
            Call::SetPort(port) => write!(f, "set_port({port:?})"),
            Call::SetPath(text) => write!(f, "set_path({text:?})"),
            Call::SetQuery(text) => write!(f, "set_query({text:?})"),
            Call::SetFragment(text) => write!(f, "set_fragment({text:?})"),
            Call::Push(text) => write!(f, "push({text:?})"),
            Call::Pop => write!(f, "pop()"),
            Call::PopIfEmpty => write!(f, "pop_if_empty()"),
            Call::Clear => write!(f, "clear()"),
            Call::AppendPair(text) => write!(f, "append_pair({text:?}, {text:?})"),
            Call::SliceTo(index) => write!(f, "[..{:?}]", POSITIONS[*index]),
            Call::Origin => write!(f, "origin()"),
            Call::FromFilePath(text) => write!(f, "Url::from_file_path({text:?})"),
            Call::FromDirectoryPath(text) => write!(f, "Url::from_directory_path({text:?})"),
            Call::ToFilePath => write!(f, "to_file_path()"),
            Call::ParseHost(text) => write!(f, "Host::parse({text:?})"),
            Call::ParseOpaqueHost(text) => write!(f, "Host::parse_opaque({text:?})"),
        }
    }
}

/// What a call gives.
#[derive(Clone, Debug, PartialEq)]
pub enum Outcome {
    /// The resulting or edited URL as a string, and what its accessors return.
    Text {
        text: String,
        accessors: String,
    },
    /// The error, and the text that the URL has afterwards.
    Error {
        name: String,
        left: String,
    },
    Panic,
}

impl Outcome {
    pub fn text(&self) -> Option<&str> {
        match self {
            Outcome::Text { text, .. } => Some(text),
            _ => None,
        }
    }

    pub fn is_error(&self) -> bool {
        matches!(self, Outcome::Error { .. })
    }

    fn plain(text: impl ToString) -> Outcome {
        Outcome::Text { text: text.to_string(), accessors: String::new() }
    }
}

#[rustfmt::skip]
macro_rules! positions {
    () => {{
        use Position::*;
        [
            BeforeScheme, AfterScheme, BeforeUsername, AfterUsername, BeforePassword, AfterPassword,
            BeforeHost, AfterHost, BeforePort, AfterPort, BeforePath, AfterPath, BeforeQuery,
            AfterQuery, BeforeFragment, AfterFragment,
        ]
    }};
}

pub const POSITIONS: [url::Position; 16] = {
    use url::Position;
    positions!()
};

/// Defines a function that makes a call with the types of one crate.
macro_rules! runner {
    ($name:ident, $($module:ident)::+) => {
        pub fn $name(start: &str, call: &Call) -> Outcome {
            use $($module)::+::{Host, Position, Url};

            fn seen(url: &Url) -> Outcome {
                let head = (url.scheme(), url.is_special(), url.has_authority(), url.authority());
                let host = (url.has_host(), url.host_str(), url.host(), url.domain());
                let login = (url.username(), url.password(), url.port(), url.port_or_known_default());
                let segments = url.path_segments().map(Vec::from_iter);
                let path = (url.cannot_be_a_base(), url.path(), segments);
                let rest = (url.query(), Vec::from_iter(url.query_pairs()), url.fragment());
                let accessors = format!("{:?}", (head, host, login, path, rest));
                Outcome::Text { text: url.to_string(), accessors }
            }

            fn run(url: &mut Url, call: &Call) -> Result<Outcome, String> {
                fn name(error: impl fmt::Debug) -> String {
                    format!("{error:?}")
                }
                let host = |host: Host| Outcome::Text { text: host.to_string(), accessors: name(host) };
                match call {
                    Call::Parse(text) => *url = Url::parse(text).map_err(name)?,
                    Call::Join(text) => *url = url.join(text).map_err(name)?,
                    Call::MakeRelative(text) => {
                        let link = url.make_relative(&Url::parse(text).unwrap());
                        return link.map(Outcome::plain).ok_or("None".into());
                    }
                    Call::SetScheme(text) => url.set_scheme(text).map_err(name)?,
                    Call::SetUsername(text) => url.set_username(text).map_err(name)?,
                    Call::SetPassword(text) => url.set_password(text.as_deref()).map_err(name)?,
                    Call::SetHost(text) => url.set_host(text.as_deref()).map_err(name)?,
                    Call::SetIpHost(address) => url.set_ip_host(*address).map_err(name)?,
                    Call::SetPort(port) => url.set_port(*port).map_err(name)?,
                    Call::SetPath(text) => url.set_path(text),
                    Call::SetQuery(text) => url.set_query(text.as_deref()),
                    Call::SetFragment(text) => url.set_fragment(text.as_deref()),
                    Call::Push(text) => _ = url.path_segments_mut().map_err(name)?.push(text),
                    Call::Pop => _ = url.path_segments_mut().map_err(name)?.pop(),
                    Call::PopIfEmpty => _ = url.path_segments_mut().map_err(name)?.pop_if_empty(),
                    Call::Clear => _ = url.path_segments_mut().map_err(name)?.clear(),
                    Call::AppendPair(text) => _ = url.query_pairs_mut().append_pair(text, text),
                    Call::SliceTo(index) => return Ok(Outcome::plain(&url[..positions!()[*index]])),
                    Call::Origin => {
                        let origin = url.origin();
                        let accessors = origin.unicode_serialization();
                        return Ok(Outcome::Text { text: origin.ascii_serialization(), accessors });
                    }
                    Call::FromFilePath(text) => *url = Url::from_file_path(text).map_err(name)?,
                    Call::FromDirectoryPath(text) => *url = Url::from_directory_path(text).map_err(name)?,
                    Call::ToFilePath => return Ok(Outcome::plain(url.to_file_path().map_err(name)?.display())),
                    Call::ParseHost(text) => return Host::parse(text).map(host).map_err(name),
                    Call::ParseOpaqueHost(text) => return Host::parse_opaque(text).map(host).map_err(name),
                }
                Ok(seen(url))
            }

            let outcome = catch_unwind(|| {
                let mut url = Url::parse(start).unwrap();
                run(&mut url, call).unwrap_or_else(|name| Outcome::Error { name, left: url.into() })
            });
            outcome.unwrap_or(Outcome::Panic)
        }
    };
}
runner!(ours, const_uri::whatwg);
runner!(theirs, url);
