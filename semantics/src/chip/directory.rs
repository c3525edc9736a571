//! The invalidation protocol. Each line has a home, whose directory knows every copy, and whose cache keeps the line
//! when it comes from memory or from a writer.
//!
//! An access changes every state at once, and then works out when it would be done. The caches hold versions where
//! real ones hold words, which is enough to test that no read is stale.

use std::ops::Range;

use rustc_hash::FxHashMap;

use super::cache::{Cache, Copy, Version};
use super::fabric::{Errand, Fabric};
use super::mesh::travel;
use super::{Cycles, LATENCY, Line, scatter};

#[derive(Clone, Copy, Default)]
struct Entry {
    /// A bit for each cache that has a copy.
    holders: u64,
    in_memory: Version,
    /// The home starts nothing else on this line before then.
    settled: Cycles,
}

pub struct Directory {
    pub caches: Vec<Cache>,
    pub fabric: Fabric,
    entries: FxHashMap<Line, Entry>,
    /// The lines of channels, with their homes where those are chosen.
    placed: FxHashMap<Line, Option<usize>>,
}

fn cores_in(mut set: u64) -> impl Iterator<Item = usize> {
    std::iter::from_fn(move || {
        let core = (set != 0).then(|| set.trailing_zeros() as usize)?;
        set &= set - 1;
        Some(core)
    })
}

impl Directory {
    pub fn new(cores: usize) -> Directory {
        Directory {
            caches: vec![Cache::new(); cores],
            fabric: Fabric::new(cores),
            entries: FxHashMap::default(),
            placed: FxHashMap::default(),
        }
    }

    pub fn chosen_home(&self, line: Line) -> Option<usize> {
        self.placed.get(&line).copied().flatten()
    }

    pub fn errand(&self, core: usize, line: Line) -> Errand {
        let placed = self.placed.get(&line);
        let home = placed.copied().flatten().unwrap_or_else(|| scatter(line) % self.caches.len());
        Errand { core, line, home, is_for_channel: placed.is_some() }
    }

    fn entry(&mut self, line: Line) -> &mut Entry {
        self.entries.entry(line).or_default()
    }

    /// Done when the home can start on the request.
    fn reach_home(&mut self, errand: Errand, now: Cycles) -> Cycles {
        self.fabric.ask_home(errand, now).max(self.entry(errand.line).settled)
    }

    /// Gets a copy for a core that has none.
    pub fn read(&mut self, errand: Errand, now: Cycles) -> Copy {
        let Errand { core, line, home, .. } = errand;
        let at_home = self.reach_home(errand, now);
        let Entry { holders, in_memory, .. } = *self.entry(line);
        let owner = cores_in(holders).next().filter(|&first| self.copy(first, line).is_exclusive);
        let (supplier, sent) = match owner {
            _ if holders >> home & 1 == 1 => (Some(home), at_home),
            Some(owner) => (Some(owner), self.fabric.ask_owner(errand, owner, at_home)),
            None => (None, self.fetch(errand, at_home)),
        };
        let version = supplier.map_or(in_memory, |supplier| {
            let copy = self.copy(supplier, line);
            copy.is_exclusive = false;
            copy.version
        });
        let from = supplier.unwrap_or(home);
        let copy_for = |to| Copy { line, version, is_exclusive: false, arrives: sent + travel(from, to) };
        if supplier != Some(home) {
            self.entry(line).settled = copy_for(home).arrives;
            self.install(home, copy_for(home));
        }
        self.install(core, copy_for(core));
        copy_for(core)
    }

    /// Makes the core's copy the only one, and writes it.
    pub fn write(&mut self, errand: Errand, now: Cycles) -> Cycles {
        let Errand { core, line, home, .. } = errand;
        let at_home = self.reach_home(errand, now);
        let is_cached = self.entry(line).holders != 0;
        let fetched = if is_cached { at_home } else { self.fetch(errand, at_home) };
        let (version, acknowledged) = self.recall(errand, fetched);
        let arrives = acknowledged + reply_to_write(errand);
        self.entry(line).settled = if core == home { acknowledged } else { arrives };
        self.install(core, Copy { line, version: version + 1, is_exclusive: true, arrives });
        arrives
    }

    /// The home-forward store of Definition 5.1: the line goes into its home's cache, and leaves the writer's. It is
    /// not read first, which is no-allocate-on-write.
    pub fn forward(&mut self, errand: Errand, now: Cycles) -> Cycles {
        let at_home = self.reach_home(errand, now);
        let (version, arrives) = self.recall(errand, at_home);
        self.entry(errand.line).settled = arrives;
        self.install(errand.home, Copy { line: errand.line, version: version + 1, is_exclusive: true, arrives });
        arrives + reply_to_write(errand)
    }

    /// Takes away every copy. Gives the line's newest version, and the time when the home knows that all are gone.
    fn recall(&mut self, errand: Errand, now: Cycles) -> (Version, Cycles) {
        let entry = self.entry(errand.line);
        let (holders, mut version) = (std::mem::take(&mut entry.holders), entry.in_memory);
        let (mut next_leaves, mut done) = (now, now);
        for holder in cores_in(holders) {
            version = self.caches[holder].remove(errand.line).expect("the directory knows every copy").version;
            if holder != errand.core && holder != errand.home {
                done = done.max(self.fabric.invalidate(errand, holder, next_leaves));
                next_leaves += LATENCY.invalidation;
            }
        }
        (version, done)
    }

    fn fetch(&mut self, Errand { line, home, .. }: Errand, now: Cycles) -> Cycles {
        let back = self.fabric.use_memory(home, line, now);
        self.fabric.look_up(home, back)
    }

    fn copy(&mut self, holder: usize, line: Line) -> &mut Copy {
        self.caches[holder].find(line).expect("the directory knows every copy")
    }

    fn install(&mut self, core: usize, copy: Copy) {
        self.entry(copy.line).holders |= 1 << core;
        if let Some(victim) = self.caches[core].insert(copy) {
            self.give_up(core, victim, copy.arrives);
        }
    }

    /// Sees to a copy that has left its cache. Nobody waits for this, but it keeps the servers busy.
    pub fn give_up(&mut self, core: usize, copy: Copy, now: Cycles) {
        let errand = self.errand(core, copy.line);
        let entry = self.entry(copy.line);
        entry.holders &= !(1 << core);
        if core != errand.home {
            let arrives = self.fabric.ask_home(errand, now);
            if copy.is_exclusive {
                self.install(errand.home, Copy { arrives, ..copy });
            }
        } else if std::mem::replace(&mut entry.in_memory, copy.version) != copy.version {
            self.fabric.use_memory(core, copy.line, now);
        }
    }

    pub fn place(&mut self, line: Line, home: Option<usize>) {
        self.purge(line);
        self.placed.insert(line, home);
    }

    pub fn unplace(&mut self, lines: Range<Line>) {
        let unplaced: Vec<Line> =
            self.placed.extract_if(|line, _| lines.contains(line)).map(|(line, _)| line).collect();
        unplaced.into_iter().for_each(|line| self.purge(line));
    }

    /// A line can change its home only while no cache has it. It holds nothing alive then, so this is free.
    fn purge(&mut self, line: Line) {
        let Some(entry) = self.entries.get_mut(&line) else { return };
        for holder in cores_in(std::mem::take(&mut entry.holders)) {
            entry.in_memory = self.caches[holder].remove(line).expect("the directory knows every copy").version;
        }
    }
}

fn reply_to_write(Errand { core, home, .. }: Errand) -> Cycles {
    if core == home { 0 } else { travel(home, core) + LATENCY.write }
}
