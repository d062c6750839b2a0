//! Prints one URI, or what is wrong with it.

use std::io::{self, Write};

use const_uri::{Component, Host, Uri, UriBuf, uri};

pub struct Inspector<W> {
    out: W,
    repair: bool,
    valid: usize,
    repaired: usize,
    invalid: usize,
}

impl<W: Write> Inspector<W> {
    pub fn new(out: W, repair: bool) -> Inspector<W> {
        Inspector { out, repair, valid: 0, repaired: 0, invalid: 0 }
    }

    pub fn show_constants(&mut self) -> io::Result<()> {
        const HOME: Uri<'static> = uri!("https://example.com/docs/?lang=en");
        const HOST: Option<&str> = HOME.host();
        const LOGO: Uri<'static> = uri!("../img/é.png", base = "https://example.com/docs/");
        writeln!(self.out, "Computed by the compiler:")?;
        writeln!(
            self.out,
            "  const HOME = {HOME}\n  const HOST = {HOST:?}\n  const LOGO = {LOGO}\n"
        )
    }

    /// `label` says where `line` comes from.
    pub fn show(&mut self, label: &str, line: &[u8]) -> io::Result<()> {
        let error = match Uri::parse_bytes(line) {
            Ok(uri) => {
                self.valid += 1;
                return self.show_parts(label, uri);
            }
            Err(error) => error,
        };
        let error = match str::from_utf8(line).ok().filter(|_| self.repair).map(UriBuf::repair) {
            Some(Ok(uri)) => {
                self.repaired += 1;
                return self.show_parts(&format!("{label}repaired: "), uri.as_view());
            }
            Some(Err(error)) => error,
            None => error,
        };
        self.invalid += 1;
        writeln!(self.out, "{label}error: {}\n", error.report(&String::from_utf8_lossy(line)))
    }

    fn show_parts(&mut self, label: &str, uri: Uri<'_>) -> io::Result<()> {
        use Component::*;
        let shown = uri.redacted().to_string();
        writeln!(self.out, "{label}{shown}")?;
        if !shown.ends_with(&uri.as_str()[uri.range(Host).map_or(0, |host| host.start)..]) {
            return writeln!(
                self.out,
                "  (the components are left out: one may hold a password)\n"
            );
        }
        for component in [Scheme, User, Password, Host, Port, Path, Query, Fragment] {
            let Some(text) = uri.get(component) else { continue };
            let (text, note) = match component {
                Password => ("***", ""),
                _ if text.is_empty() => ("", "(empty)"),
                Host => (text, host_kind(uri)),
                _ => (text, ""),
            };
            writeln!(self.out, "  {component:9} {text}{note}")?;
        }
        writeln!(self.out)
    }

    /// Prints the totals, and returns whether nothing was invalid.
    pub fn finish(mut self) -> io::Result<bool> {
        let repaired =
            if self.repair { format!("{} repaired, ", self.repaired) } else { String::new() };
        writeln!(self.out, "{} valid, {repaired}{} invalid", self.valid, self.invalid)?;
        self.out.flush().map(|()| self.invalid == 0)
    }
}

fn host_kind(uri: Uri<'_>) -> &'static str {
    match uri.typed_host() {
        Some(Host::Name(_)) => " (name)",
        Some(Host::Ipv4(_)) => " (IPv4)",
        Some(Host::Ipv6 { .. }) => " (IPv6)",
        _ => " (a later IP version)",
    }
}
