//! A many-core chip after the home-forwarding paper's TILEPro64: up to 64 cores on a mesh, each with a private cache.
//!
//! It says when each access is done, and counts the traffic. It holds no values: under [`Coherence::Software`] those
//! are in [`crate::chip::software::Caches`], and otherwise every read gets the last write. Each core keeps its own clock.
//! A method takes that core's time, and gives the time at which the core can go on.

mod cache;
mod directory;
mod fabric;
mod latency;
mod mesh;
mod server;
pub mod software;
#[cfg(test)]
mod tests;

use std::collections::VecDeque;
use std::ops::Range;

use directory::Directory;
pub use fabric::{Counts, Requests};
pub use latency::{Latencies, TILE_PRO_64 as LATENCY};

pub type Cycles = u64;

/// A cache line's number.
pub type Line = usize;

/// A queue of inter-processor messages, which go round the caches.
pub type Port = usize;

/// How many lines a core can be writing to other caches or to memory before it has to wait.
const STORES_IN_FLIGHT: usize = 2;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Coherence {
    /// None: caches talk only to memory, and the program flushes them.
    #[default]
    Software,
    /// Invalidation, with hashed homes.
    Directory,
    /// That, with chosen homes, home-forward stores, self-invalidation and no-allocate-on-write.
    HomeForward,
}

impl Coherence {
    pub const ALL: [Coherence; 3] = [Coherence::Software, Coherence::Directory, Coherence::HomeForward];

    pub fn name(self) -> &'static str {
        match self {
            Coherence::Software => "software",
            Coherence::Directory => "directory",
            Coherence::HomeForward => "home-forward",
        }
    }
}

/// A core does not wait for a store that leaves its cache, until a fence.
#[derive(Clone, Default)]
struct Outgoing {
    /// When each of the latest is done, earliest first.
    done: [Cycles; STORES_IN_FLIGHT],
    /// The line that is being sent away, which more stores can still join.
    open: Option<Line>,
}

pub struct Chip {
    coherence: Coherence,
    directory: Directory,
    outgoing: Vec<Outgoing>,
    /// Who sent each message, and when.
    ports: Vec<VecDeque<(usize, Cycles)>>,
}

/// A hash. One multiplication would not do: each core's memory starts at a multiple of the same large number.
#[inline]
fn scatter(number: usize) -> usize {
    const ODD: u64 = 0x9e37_79b9_7f4a_7c15;
    let once = (number as u64).wrapping_mul(ODD);
    ((once ^ once >> 32).wrapping_mul(ODD) >> 40) as usize
}

impl Chip {
    pub fn new(cores: usize, coherence: Coherence) -> Chip {
        Chip { coherence, directory: Directory::new(cores), outgoing: vec![Outgoing::default(); cores], ports: vec![] }
    }

    pub fn counts(&self) -> Counts {
        self.directory.fabric.counts
    }

    /// An access to a line that is in the core's own cache.
    #[inline]
    pub fn hit(&mut self, core: usize, line: Line, now: Cycles) -> Cycles {
        match self.directory.caches[core].bring_near(line) {
            true => now + LATENCY.first_level,
            false => self.directory.fabric.look_up(core, now),
        }
    }

    /// `None` if the read needs more than the core's own cache.
    #[inline]
    pub fn read_nearby(&mut self, core: usize, line: Line, now: Cycles) -> Option<Cycles> {
        let arrives = self.directory.caches[core].find(line)?.arrives;
        Some(self.hit(core, line, now.max(arrives)))
    }

    /// Under software coherence only misses come here, since the chip does not know what the caches hold.
    pub fn read(&mut self, core: usize, line: Line, now: Cycles) -> Cycles {
        if let Some(done) = self.read_nearby(core, line, now) {
            return done;
        }
        self.outgoing[core].open.take_if(|open| *open == line);
        let done = match self.coherence {
            Coherence::Software => self.use_memory(core, line, now),
            _ => self.directory.read(self.directory.errand(core, line), now).arrives,
        };
        self.directory.caches[core].bring_near(line);
        done
    }

    /// `None` if the write needs a request of its own.
    #[inline]
    pub fn write_nearby(&mut self, core: usize, line: Line, now: Cycles) -> Option<Cycles> {
        if self.outgoing[core].open == Some(line) {
            if let Some(home) = self.directory.chosen_home(line) {
                self.write_exclusive(home, line)?;
            }
            return Some(now + LATENCY.first_level);
        }
        self.write_exclusive(core, line)?;
        Some(self.hit(core, line, now))
    }

    #[inline]
    fn write_exclusive(&mut self, cache: usize, line: Line) -> Option<()> {
        self.directory.caches[cache].find(line).filter(|copy| copy.is_exclusive).map(|copy| copy.version += 1)
    }

    /// A store to a line whose chosen home is another core is a home-forward store, as on the TILEPro64.
    pub fn write(&mut self, core: usize, line: Line, now: Cycles) -> Cycles {
        if let Some(done) = self.write_nearby(core, line, now) {
            return done;
        }
        let start = now.max(self.outgoing[core].done[0]);
        let errand = self.directory.errand(core, line);
        let is_forwarded = self.directory.chosen_home(line).is_some_and(|home| home != core);
        let (done, open) = match self.coherence {
            Coherence::Software => (self.use_memory(core, line, start), Some(line)),
            _ if is_forwarded => (self.directory.forward(errand, start), Some(line)),
            _ => {
                let done = self.directory.write(errand, start);
                self.directory.caches[core].bring_near(line);
                (done, None)
            }
        };
        let outgoing = &mut self.outgoing[core];
        (outgoing.done[0], outgoing.open) = (done, open);
        outgoing.done.sort_unstable();
        start + LATENCY.first_level
    }

    fn use_memory(&mut self, core: usize, line: Line, now: Cycles) -> Cycles {
        let missed = self.directory.fabric.look_up(core, now);
        self.directory.fabric.use_memory(core, line, missed)
    }

    /// Waits for all of the core's stores.
    #[inline]
    pub fn drain(&mut self, core: usize, now: Cycles) -> Cycles {
        let outgoing = &mut self.outgoing[core];
        outgoing.open = None;
        now.max(outgoing.done[STORES_IN_FLIGHT - 1])
    }

    /// Gives unused lines to a channel, whose traffic is also counted apart. Only home-forwarding heeds `home`.
    pub fn place(&mut self, lines: Range<Line>, home: Option<usize>) {
        let home = home.filter(|_| self.coherence == Coherence::HomeForward);
        self.outgoing.iter_mut().for_each(|outgoing| outgoing.open = None);
        lines.for_each(|line| self.directory.place(line, home));
    }

    /// Makes lines that are no longer used ordinary again.
    pub fn unplace(&mut self, lines: Range<Line>) {
        self.outgoing.iter_mut().for_each(|outgoing| outgoing.open = None);
        self.directory.unplace(lines);
    }

    /// Under home-forwarding, drops the core's copy of a line whose home is another core. Telling the home is a
    /// request, and saves it an invalidation.
    pub fn self_invalidate(&mut self, core: usize, line: Line, now: Cycles) -> Cycles {
        if self.coherence != Coherence::HomeForward || self.directory.errand(core, line).home == core {
            return now;
        }
        let Some(copy) = self.directory.caches[core].remove(line) else { return now };
        self.directory.give_up(core, copy, now);
        now + LATENCY.second_level
    }

    pub fn new_port(&mut self) -> Port {
        self.ports.push(VecDeque::new());
        self.ports.len() - 1
    }

    pub fn notify(&mut self, core: usize, port: Port, now: Cycles) {
        if let Some(messages) = self.ports.get_mut(port) {
            messages.push_back((core, now));
            self.directory.fabric.counts.messages += 1;
        }
    }

    /// Takes the port's oldest message, if that has had time to reach this core.
    pub fn take_message(&mut self, core: usize, port: Port, now: Cycles) -> bool {
        let has_arrived =
            |&mut (from, sent): &mut _| sent + LATENCY.message + LATENCY.hop * mesh::hops(from, core) <= now;
        self.ports.get_mut(port).and_then(|messages| messages.pop_front_if(has_arrived)).is_some()
    }
}
