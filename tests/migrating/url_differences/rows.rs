//! One entry for each row of the tables in docs/migrating.md, in their order. An entry has the row's
//! example, and says which differences the row covers.

use const_uri::whatwg::{ParseError, Url};

use super::calls::{self, Call, Call::*, Outcome};

/// A call, and its outcome in each crate.
#[derive(Debug)]
pub struct Case {
    pub start: Url,
    pub call: Call,
    pub ours: Outcome,
    pub theirs: Outcome,
}

impl Case {
    pub fn new(start: &str, call: Call) -> Case {
        let (ours, theirs) = (calls::ours(start, &call), calls::theirs(start, &call));
        Case { start: Url::parse(start).unwrap(), call, ours, theirs }
    }

    /// The text that the call takes, if it takes one.
    fn argument(&self) -> &str {
        match &self.call {
            Parse(text) | Join(text) | MakeRelative(text) | SetPath(text) | Push(text) => text,
            FromFilePath(text) | FromDirectoryPath(text) | ParseHost(text) => text,
            SetHost(Some(text)) | SetScheme(text) => text,
            _ => "",
        }
    }

    /// The argument without the whitespace and control characters that a browser removes from a
    /// link.
    fn input(&self) -> String {
        let text = self.argument().replace(['\t', '\n'], "");
        if self.parses() { text.trim_matches(|it| it <= ' ').into() } else { text }
    }

    /// The input after its scheme, if that is the scheme of a special base, with `/` for each `\`.
    fn link(&self) -> String {
        let input = self.input().replace('\\', "/");
        match input.split_once(':') {
            Some((scheme, rest)) if scheme.eq_ignore_ascii_case(self.start.scheme()) => rest.into(),
            _ => input,
        }
    }

    fn parses(&self) -> bool {
        matches!(self.call, Parse(_) | Join(_))
    }

    fn joins(&self) -> bool {
        matches!(self.call, Join(_))
    }

    /// Whether the call runs the parser of paths, and neither crate returns an error.
    fn reads_a_path(&self) -> bool {
        (self.parses() || matches!(self.call, SetPath(_)))
            && !self.ours.is_error()
            && !self.theirs.is_error()
    }

    fn sets_host(&self) -> bool {
        matches!(self.call, SetHost(Some(_)))
    }

    /// Our text and theirs, if both succeed.
    fn texts(&self) -> Option<(&str, &str)> {
        self.ours.text().zip(self.theirs.text())
    }

    /// Whether both crates succeed with different results, and `change` turns theirs into ours.
    fn differs_by(&self, change: impl Fn(&str) -> String) -> bool {
        self.texts().is_some_and(|(ours, theirs)| ours != theirs && ours == change(theirs))
    }

    /// The URL that we have after the call.
    fn result(&self) -> Url {
        self.ours.text().and_then(|text| Url::parse(text).ok()).unwrap_or(self.start.clone())
    }

    fn is_file(&self) -> bool {
        self.result().scheme() == "file"
    }

    /// Whether a segment of the input or of the path that it follows starts like a drive.
    fn has_drive(&self) -> bool {
        let base = if self.joins() { self.start.path() } else { "" };
        format!("{base}/{}/{}", self.input(), self.input().replacen(':', "/", 1)).split(['/', '\\']).any(|segment| {
            matches!(segment.as_bytes(), [letter, b':' | b'|', ..] if letter.is_ascii_alphabetic())
        })
    }

    fn has_two_dots(&self) -> bool {
        self.input().replace("%2e", ".").contains("..")
    }
}

fn fails_with(outcome: &Outcome, error: ParseError) -> bool {
    matches!(outcome, Outcome::Error { name, .. } if *name == format!("{error:?}"))
}

/// Whether a path needs `/.` before it, so that it is not read as a host.
fn has_guard(url: &Url) -> bool {
    !url.has_authority() && url.path().starts_with("//")
}

pub struct Row {
    /// The row's example, as a URL and the call to make on it. The URL is empty if the call does
    /// not need one.
    pub example: fn() -> (&'static str, Call),
    pub covers: fn(&Case) -> bool,
}

/// Where we differ from url 2.5.9, and from the versions before it.
pub const ROWS: &[Row] = &[
    // Parsing and joining.
    Row {
        example: || ("", Parse("https://xn--a/".into())),
        covers: |case| {
            fails_with(&case.theirs, ParseError::IdnaError) && case.input().contains("xn--")
        },
    },
    Row {
        example: || ("", Parse("s:a ?b".into())),
        covers: |case| {
            let escape_last_space = |text: &str| {
                let (path, rest) = text.split_at(text.find(['?', '#']).unwrap_or(text.len()));
                path.strip_suffix(' ').map_or(text.into(), |path| format!("{path}%20{rest}"))
            };
            case.result().cannot_be_a_base() && case.differs_by(escape_last_space)
        },
    },
    Row {
        example: || ("", Parse("s://@".into())),
        covers: |case| {
            let has_empty_login = case.input().ends_with("//@") || case.input().contains("//:@");
            case.parses() && has_empty_login && fails_with(&case.ours, ParseError::EmptyHost)
        },
    },
    Row {
        example: || ("https://h/", Join("///a".into())),
        covers: |case| {
            case.joins()
                && case.start.is_special()
                && case.link().starts_with("///")
                && fails_with(&case.theirs, ParseError::EmptyHost)
        },
    },
    Row {
        example: || ("s://h/a/b", Join("\\c".into())),
        covers: |case| {
            let starts_with_backslash = case.input().trim_start_matches('/').starts_with('\\');
            case.joins() && !case.start.is_special() && starts_with_backslash
        },
    },
    Row {
        example: || ("", Parse("s://h/C:/..".into())),
        covers: |case| {
            // A relative link removes the last segment of its base, as `..` does.
            let replaces_drive = case.joins() && case.is_file() && case.start.path().ends_with(':');
            case.reads_a_path() && case.has_drive() && (case.has_two_dots() || replaces_drive)
        },
    },
    Row {
        example: || ("", Parse("file:////a".into())),
        covers: |case| {
            case.reads_a_path() && case.is_file() && case.result().path().starts_with("//")
        },
    },
    Row {
        example: || ("file://h/a", Join("/C:/b".into())),
        covers: |case| {
            let host = case.start.host_str().unwrap_or("");
            let with_host = |text: &str| text.replacen("file://", &format!("file://{host}"), 1);
            case.joins() && case.has_drive() && case.differs_by(with_host)
        },
    },
    Row {
        example: || ("", Parse("file:///C|".into())),
        covers: |case| {
            case.reads_a_path()
                && case.is_file()
                && case.differs_by(|text| text.replacen('|', ":", 1))
        },
    },
    Row {
        example: || ("", Parse("file:C:\ta".into())),
        covers: |case| {
            let has_tab_after_colon =
                case.argument().contains(":\t") || case.argument().contains(":\n");
            case.reads_a_path() && case.is_file() && case.has_drive() && has_tab_after_colon
        },
    },
    // Setters.
    Row {
        example: || ("https://h/", SetHost(Some("2001:db8::1".into()))),
        covers: |case| {
            let is_port = |port: &str| {
                port.is_empty() || (port.parse::<u16>().is_ok() && !port.starts_with('+'))
            };
            case.sets_host()
                && case.input().split_once(':').is_some_and(|(_, port)| !is_port(port))
                && fails_with(&case.ours, ParseError::InvalidPort)
        },
    },
    Row {
        example: || ("https://h/", SetHost(Some("a\tb".into()))),
        covers: |case| {
            let without_tabs = SetHost(Some(case.input()));
            case.sets_host()
                && case.call != without_tabs
                && case.theirs.is_error()
                && case.ours == calls::ours(case.start.as_str(), &without_tabs)
        },
    },
    Row {
        example: || ("s://me@h/", SetHost(Some("".into()))),
        covers: |case| {
            let has_more_than_a_host = Some(case.start.authority()) != case.start.host_str();
            case.call == SetHost(Some("".into()))
                && has_more_than_a_host
                && fails_with(&case.ours, ParseError::EmptyHost)
        },
    },
    Row {
        example: || ("file://h/a", SetHost(Some("".into()))),
        covers: |case| {
            case.call == SetHost(Some("".into())) && case.is_file() && !case.result().has_host()
        },
    },
    Row {
        example: || ("file:///a", SetHost(Some("localhost".into()))),
        covers: |case| {
            case.sets_host()
                && case.differs_by(|text| text.replacen("file://localhost", "file://", 1))
        },
    },
    Row {
        example: || ("file:///a", SetHost(Some("h:80".into()))),
        covers: |case| {
            case.sets_host() && case.is_file() && case.input().contains(':') && case.ours.is_error()
        },
    },
    Row {
        example: || ("s://h/a", SetHost(None)),
        covers: |case| {
            // The url crate also panics here in a debug build, if a query follows an empty path.
            let is_same_text =
                case.ours.text() == case.theirs.text() || case.start.path().is_empty();
            case.call == SetHost(None) && is_same_text && !case.result().has_host()
        },
    },
    Row {
        example: || ("s://h/", SetIpHost([10, 0, 0, 1].into())),
        covers: |case| {
            matches!(case.call, SetIpHost(address) if address.is_ipv4())
                && !case.start.is_special()
                && case.ours.text() == case.theirs.text()
        },
    },
    Row {
        example: || ("s://h//a", SetHost(None)),
        covers: |case| {
            let edits_host = matches!(case.call, SetHost(_) | SetIpHost(_));
            let edits_path = matches!(case.call, SetPath(_) | Pop | PopIfEmpty | Clear | Push(_));
            (edits_host || edits_path) && has_guard(&case.start) != has_guard(&case.result())
        },
    },
    Row {
        example: || ("https://h/a", SetScheme("file".into())),
        covers: |case| {
            matches!(case.call, SetScheme(_)) && case.is_file() && case.theirs.is_error()
        },
    },
    Row {
        example: || ("s:/a", SetPath("".into())),
        covers: |case| {
            matches!(case.call, SetPath(_))
                && case.input().is_empty()
                && !case.start.has_authority()
        },
    },
    Row {
        example: || ("s://h/a", SetPath("?b".into())),
        covers: |case| {
            matches!(case.call, SetPath(_))
                && !case.start.is_special()
                && case.input().starts_with(['?', '#'])
        },
    },
    Row {
        example: || ("s:a", SetPath("b?c".into())),
        covers: |case| {
            let hides_a_root = case.input().starts_with('/') && !case.argument().starts_with('/');
            matches!(case.call, SetPath(_))
                && case.start.cannot_be_a_base()
                && (case.input().contains(['?', '#']) || hides_a_root)
        },
    },
    Row {
        example: || ("file:///a", SetPath("b/../c".into())),
        covers: |case| {
            matches!(case.call, SetPath(_))
                && case.is_file()
                && !case.start.has_host()
                && case.has_two_dots()
        },
    },
    Row {
        example: || ("https://h/a/b", Push("..\n".into())),
        covers: |case| {
            matches!(case.call, Push(_))
                && matches!(&*case.input(), "." | "..")
                && case.result() == case.start
        },
    },
    // Other calls.
    Row {
        example: || ("https://h/a/b", MakeRelative("https://h/a/".into())),
        covers: |case| {
            let MakeRelative(target) = &case.call else { return false };
            let leads_there = |link| case.start.join(link).is_ok_and(|url| url.as_str() == target);
            Url::parse(target).unwrap().authority() == case.start.authority()
                && case.ours.text().is_none_or(leads_there)
                && case.theirs.text().is_some_and(|link| !leads_there(link))
        },
    },
    Row {
        example: || ("file:///C:/a", MakeRelative("file:///C:/".into())),
        covers: |case| {
            let has_odd_root = case.start.path().starts_with("//") || case.start.scheme() == "file";
            let is_root = |link: &str| link.split(['?', '#']).next() == Some("/");
            let leads_alike = |(ours, theirs)| {
                is_root(theirs) && case.start.join(ours) == case.start.join(theirs)
            };
            matches!(case.call, MakeRelative(_))
                && has_odd_root
                && case.texts().is_some_and(leads_alike)
        },
    },
    Row {
        example: || ("https://h/a", MakeRelative("https://me:pw@h/b".into())),
        covers: |case| {
            let MakeRelative(target) = &case.call else { return false };
            Url::parse(target).unwrap().authority() != case.start.authority()
                && case
                    .ours
                    .text()
                    .is_some_and(|link| target.ends_with(link) && link.starts_with("//"))
        },
    },
    Row {
        example: || ("https://me@h/", SliceTo(5)),
        covers: |case| matches!(case.call, SliceTo(4 | 5)) && case.start.password().is_none(),
    },
    Row {
        example: || ("", FromFilePath("/a/../b".into())),
        covers: |case| {
            let parse = |text: &str| Url::parse(text).unwrap().into();
            matches!(case.call, FromFilePath(_) | FromDirectoryPath(_)) && case.differs_by(parse)
        },
    },
    Row {
        example: || ("", FromFilePath("/C|".into())),
        covers: |case| {
            matches!(case.call, FromFilePath(_) | FromDirectoryPath(_))
                && case.has_drive()
                && case.input().contains('|')
        },
    },
    Row {
        example: || ("file:///a/b:", ToFilePath),
        covers: |case| {
            let ends_like_a_drive = case.ours.text().is_some_and(|path| path.ends_with([':', '|']));
            case.call == ToFilePath
                && ends_like_a_drive
                && case.differs_by(|path| path[..path.len() - 1].into())
        },
    },
];

/// Where we differ from url 2.5.4, and not from 2.5.9.
pub const OLDER_ROWS: &[Row] = &[
    Row {
        example: || ("", Parse("https://h/react@^18".into())),
        covers: |case| {
            let escaped = |text: &str| text.replace('^', "%5E");
            case.texts()
                .is_some_and(|(ours, theirs)| ours != theirs && escaped(ours) == escaped(theirs))
        },
    },
    Row {
        example: || ("", Parse("file://h/C:/a".into())),
        covers: |case| {
            let has_lost_host = case.theirs.text().is_some_and(|text| text.starts_with("file:///"));
            case.parses() && case.has_drive() && has_lost_host && case.result().has_host()
        },
    },
    Row {
        example: || ("", Parse("file:/C:a".into())),
        covers: |case| {
            let result = case.result();
            let name = result.path_segments().and_then(|mut all| all.next()).unwrap_or("");
            let name = name.replace("%5E", "^");
            // In `set_path` without a root, the url crate also takes `aC:` for a drive.
            let starts_like_a_drive =
                matches!(name.as_bytes(), [_, b':', _, ..] | [_, _, b':', _, ..]);
            case.texts().is_some() && case.is_file() && starts_like_a_drive
        },
    },
    Row {
        example: || ("", Parse("s://h:1\\a".into())),
        covers: |case| {
            let has_backslash =
                case.theirs.text().is_some_and(|text| text.contains('\\')) || case.has_two_dots();
            case.parses()
                && case.input().contains('\\')
                && has_backslash
                && fails_with(&case.ours, ParseError::InvalidPort)
        },
    },
    Row {
        example: || ("blob:ws://h/", Origin),
        covers: |case| {
            case.call == Origin && case.start.scheme() == "blob" && case.ours.text() == Some("null")
        },
    },
];
