//! Times contenders in turn, so that the machine's drift hits them alike, and keeps each one's
//! best.

use std::fmt;
use std::hint::black_box;
use std::time::Instant;

const PASSES: usize = 31;

#[derive(Clone, Copy, PartialEq)]
pub enum Role {
    Ours,
    /// Does the same job. The ratio of a race is against the fastest of these.
    Peer,
    /// Does another job, such as checking less, and is shown for scale.
    Other,
}

struct Contender<'a> {
    name: &'static str,
    role: Role,
    /// Runs one pass, and returns the nanoseconds per item.
    pass: Box<dyn FnMut() -> f64 + 'a>,
}

pub struct Race<'a> {
    pub title: &'static str,
    contenders: Vec<Contender<'a>>,
}

impl<'a> Race<'a> {
    pub fn new(title: &'static str) -> Race<'a> {
        Race { title, contenders: Vec::new() }
    }

    /// Adds a contender. Each result is written to memory and then dropped, within the time.
    pub fn with<T: 'a, R>(
        mut self,
        role: Role,
        name: &'static str,
        items: impl IntoIterator<Item = T>,
        mut work: impl FnMut(&T) -> R + 'a,
    ) -> Race<'a> {
        let items: Vec<T> = items.into_iter().collect();
        let pass = Box::new(move || {
            let start = Instant::now();
            for item in &items {
                black_box(&work(black_box(item)));
            }
            start.elapsed().as_secs_f64() * 1e9 / items.len() as f64
        });
        self.contenders.push(Contender { name, role, pass });
        self
    }

    pub fn run(mut self) -> Outcome {
        let mut times: Vec<_> =
            self.contenders.iter().map(|entry| (entry.name, entry.role, f64::MAX)).collect();
        for _ in 0..PASSES {
            for (contender, (_, _, best)) in self.contenders.iter_mut().zip(&mut times) {
                *best = best.min((contender.pass)());
            }
        }
        Outcome { title: self.title, times }
    }
}

pub struct Outcome {
    pub title: &'static str,
    times: Vec<(&'static str, Role, f64)>,
}

impl Outcome {
    /// The fastest peer and its time.
    pub fn peer(&self) -> (&'static str, f64) {
        let peers = self.times.iter().filter(|entry| entry.1 == Role::Peer);
        peers
            .map(|&(name, _, time)| (name, time))
            .min_by(|a, b| a.1.total_cmp(&b.1))
            .expect("a race has a peer")
    }

    /// The time of the first contender, which is const-uri as users get it.
    pub fn ours(&self) -> f64 {
        self.times[0].2
    }
}

impl fmt::Display for Outcome {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (peer, peer_time) = self.peer();
        writeln!(f, "{}", self.title)?;
        for &(name, role, time) in &self.times {
            write!(f, "  {name:38}{time:8.1} ns  ")?;
            match role {
                Role::Ours => writeln!(f, "{:5.2}x as fast as {peer}", peer_time / time)?,
                Role::Peer => writeln!(f, "{:5.2}x our time", time / self.ours())?,
                Role::Other => writeln!(f, "{:5.2}x our time (another job)", time / self.ours())?,
            }
        }
        Ok(())
    }
}
