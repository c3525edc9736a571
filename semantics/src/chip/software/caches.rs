//! Incoherent caches whose own steps happen at seeded, random times.

use std::collections::{BTreeSet, VecDeque};
use std::ops::Range;

use rand::{Rng, SeedableRng};
use rand_pcg::Pcg64Mcg;
use rustc_hash::FxHashMap;

use super::{Backing, Damage, LINE_WORDS, Rule, Word};
use crate::chip::scatter;

/// Direct-mapped.
const CACHE_LINES: usize = 1024;
/// The cycles for which a store waits in its buffer, if nothing hurries it.
const STORE_DELAY: Range<u64> = 20..400;
/// The same, for a store whose flush was left out.
const UNFLUSHED_DELAY: Range<u64> = 20..40_000;
/// The cycles for which a copy stays in a cache, if nothing drops it.
const COPY_LIFETIME: Range<u64> = 2_000..40_000;

/// The chance that a read passes a buffered store to its own word, if nothing forbids it.
const OVERTAKING: f64 = 0.25;

/// Where a line's copy goes. Pages lie anywhere in physical memory, or the start of each core's part of the heap would
/// fight for the same places.
#[inline]
fn place_of(line: usize) -> usize {
    line.wrapping_add(scatter(line / CACHE_LINES)) % CACHE_LINES
}

/// Numbers the stores of a run, from 1.
type Version = u64;

#[derive(Clone, Copy, Default)]
struct Copy {
    line: usize,
    /// The core's count of fences when this was fetched, which it must still be.
    fences: u64,
    expires: u64,
    values: [u64; LINE_WORDS],
    versions: [Version; LINE_WORDS],
}

#[derive(Clone, Copy)]
struct Store {
    value: u64,
    version: Version,
    due: u64,
    is_unflushed: bool,
}

struct Core {
    copies: Vec<Copy>,
    fences: u64,
    /// One FIFO for each location.
    buffers: FxHashMap<Word, VecDeque<Store>>,
    /// Copies of collected memory, which only breaking [`Rule::Collection`] keeps.
    unforgotten: FxHashMap<usize, Copy>,
}

/// What is true of a word, whatever the caches say.
#[derive(Clone, Copy, Default)]
struct Truth {
    in_memory: Version,
    /// The store that finished building it, with who did that and under which rule.
    built: Option<(Version, usize, Rule)>,
}

#[derive(Clone, Copy, Debug, Default)]
pub struct Traffic {
    /// Reads that returned a copy of a word that memory had since changed.
    pub stale_reads: u64,
}

pub struct Caches<M> {
    memory: M,
    cores: Vec<Core>,
    truths: FxHashMap<Word, Truth>,
    /// Every buffered store, by when it is due.
    draining: BTreeSet<(u64, Version, usize, Word)>,
    /// Under a broken [`Rule::Indirection`], who wrote each indirection, and when its second half arrives.
    torn: FxHashMap<Word, (usize, u64)>,
    stores: Version,
    broken: Option<Rule>,
    dice: Pcg64Mcg,
    pub traffic: Traffic,
}

impl<M: Backing> Caches<M> {
    pub fn new(memory: M, cores: usize, seed: u64, broken: Option<Rule>) -> Self {
        let core = |_| Core {
            copies: vec![Copy::default(); CACHE_LINES],
            fences: 1,
            buffers: FxHashMap::default(),
            unforgotten: FxHashMap::default(),
        };
        Caches {
            memory,
            cores: (0..cores).map(core).collect(),
            truths: FxHashMap::default(),
            draining: BTreeSet::new(),
            torn: FxHashMap::default(),
            stores: 0,
            broken,
            dice: Pcg64Mcg::seed_from_u64(seed),
            traffic: Traffic::default(),
        }
    }

    /// Whether a load would be served by the core's own buffer or cache.
    #[inline]
    pub fn hits(&self, core: usize, word: Word, now: u64) -> bool {
        self.has_copy(core, word / LINE_WORDS, now) || self.cores[core].buffers.contains_key(&word)
    }

    #[inline]
    fn has_copy(&self, core: usize, line: usize, now: u64) -> bool {
        let core = &self.cores[core];
        let copy = &core.copies[place_of(line)];
        copy.line == line && copy.fences == core.fences && now < copy.expires
    }

    pub fn load(&mut self, core: usize, word: Word, now: u64) -> Result<u64, Damage> {
        let (line, index) = (word / LINE_WORDS, word % LINE_WORDS);
        let has_copy = self.has_copy(core, line, now);
        if let Some(newest) = self.cores[core].buffers.get(&word).and_then(VecDeque::back) {
            // Without the rule, a read overtakes its own core's store that is still on its way.
            if self.broken == Some(Rule::Read) && self.dice.random_bool(OVERTAKING) {
                return Err(Damage { rule: Rule::Read, reader: core, writer: core, word, is_torn: false });
            }
            return Ok(newest.value);
        }
        if !has_copy {
            if let Some(&(writer, _)) = self.torn.get(&word).filter(|&&(writer, until)| writer != core && now < until) {
                return Err(Damage { rule: Rule::Indirection, reader: core, writer, word, is_torn: true });
            }
            self.fetch(core, line, now);
        }
        let copy = &self.cores[core].copies[place_of(line)];
        let truth = self.truths.get(&word).copied().unwrap_or_default();
        if let Some((_, writer, rule)) = truth.built.filter(|&(version, ..)| copy.versions[index] < version) {
            let is_unforgotten = self.cores[core].unforgotten.contains_key(&line);
            return Err(Damage {
                rule: if is_unforgotten { Rule::Collection } else { rule },
                reader: core,
                writer,
                word,
                is_torn: false,
            });
        }
        self.traffic.stale_reads += u64::from(copy.versions[index] != truth.in_memory);
        Ok(copy.values[index])
    }

    fn fetch(&mut self, core: usize, line: usize, now: u64) {
        self.drain_due(now);
        let words: [Word; LINE_WORDS] = std::array::from_fn(|index| line * LINE_WORDS + index);
        let fresh = || Copy {
            line,
            values: words.map(|word| self.memory.get(word)),
            versions: words.map(|word| self.truths.get(&word).map_or(0, |truth| truth.in_memory)),
            ..Copy::default()
        };
        let copy = self.cores[core].unforgotten.get(&line).copied().unwrap_or_else(fresh);
        let expires = now + self.dice.random_range(COPY_LIFETIME);
        let core = &mut self.cores[core];
        core.copies[place_of(line)] = Copy { fences: core.fences, expires, ..copy };
    }

    pub fn store(&mut self, core: usize, word: Word, value: u64, now: u64) {
        self.stores += 1;
        let store =
            Store { value, version: self.stores, due: now + self.dice.random_range(STORE_DELAY), is_unflushed: false };
        self.draining.insert((store.due, store.version, core, word));
        self.cores[core].buffers.entry(word).or_default().push_back(store);
        self.drop_copy(core, word / LINE_WORDS);
    }

    fn drop_copy(&mut self, core: usize, line: usize) {
        let core = &mut self.cores[core];
        let copy = &mut core.copies[place_of(line)];
        if copy.line == line {
            copy.expires = 0;
        }
        if !core.unforgotten.is_empty() {
            core.unforgotten.remove(&line);
        }
    }

    fn drain_due(&mut self, now: u64) {
        while let Some(&(_, version, core, word)) = self.draining.first().filter(|&&(due, ..)| due <= now) {
            self.drain_word(core, word, version);
        }
    }

    /// Sends a core's stores to one word to memory, as far as this one.
    fn drain_word(&mut self, core: usize, word: Word, last: Version) {
        let Some(buffer) = self.cores[core].buffers.get_mut(&word) else { return };
        while let Some(store) = buffer.pop_front_if(|store| store.version <= last) {
            self.draining.remove(&(store.due, store.version, core, word));
            self.memory.set(word, store.value);
            self.truths.entry(word).or_default().in_memory = store.version;
        }
        if buffer.is_empty() {
            self.cores[core].buffers.remove(&word);
        }
        // The line may have been fetched for a neighbouring word while this one was in the buffer.
        self.drop_copy(core, word / LINE_WORDS);
    }

    /// Sends the core's stores to these words to memory, and leaves its copies of other lines alone.
    pub fn write_back(&mut self, core: usize, words: Range<Word>) {
        if !self.cores[core].buffers.is_empty() {
            words.for_each(|word| self.drain_word(core, word, Version::MAX));
        }
    }

    pub fn flush(&mut self, core: usize, words: Range<Word>) {
        self.write_back(core, words.clone());
        (words.start / LINE_WORDS..words.end.div_ceil(LINE_WORDS)).for_each(|line| self.drop_copy(core, line));
    }

    /// Notes that these words are completely built, and flushes them unless `rule` is the broken one.
    pub fn publish(&mut self, core: usize, words: Range<Word>, rule: Rule, now: u64) {
        let is_left_out = self.broken == Some(rule) && rule != Rule::Collection;
        for word in words.clone() {
            let truth = self.truths.entry(word).or_default();
            let buffer = self.cores[core].buffers.get_mut(&word);
            let newest =
                buffer.as_ref().and_then(|buffer| buffer.back()).map_or(truth.in_memory, |store| store.version);
            truth.built = Some((newest, core, rule));
            for store in buffer.into_iter().flatten().filter(|_| is_left_out) {
                self.draining.remove(&(store.due, store.version, core, word));
                (store.due, store.is_unflushed) = (now + self.dice.random_range(UNFLUSHED_DELAY), true);
                self.draining.insert((store.due, store.version, core, word));
            }
        }
        if !is_left_out {
            self.flush(core, words);
        }
    }

    /// Notes that the core has written an indirection, which takes two stores if that is the broken rule.
    pub fn redirected(&mut self, core: usize, word: Word, now: u64) {
        if self.broken == Some(Rule::Indirection) {
            self.torn.insert(word, (core, now + self.dice.random_range(UNFLUSHED_DELAY)));
        }
    }

    /// Drops the core's copies of collected memory, unless that is the broken rule.
    pub fn forget(&mut self, core: usize, words: Range<Word>) {
        let core = &mut self.cores[core];
        for copy in core.copies.iter_mut().filter(|copy| words.contains(&(copy.line * LINE_WORDS))) {
            if self.broken == Some(Rule::Collection) {
                core.unforgotten.insert(copy.line, *copy);
            }
            *copy = Copy::default();
        }
    }

    /// Sends all of a core's stores to memory. As on the paper's chip, that does not stand in for a missing flush.
    pub fn drain(&mut self, core: usize) {
        let is_hurried = |buffer: &VecDeque<Store>| buffer.back().is_some_and(|store| !store.is_unflushed);
        let buffers = self.cores[core].buffers.iter();
        let words: Vec<Word> = buffers.filter(|(_, buffer)| is_hurried(buffer)).map(|(&word, _)| word).collect();
        words.into_iter().for_each(|word| self.drain_word(core, word, Version::MAX));
    }

    pub fn fence(&mut self, core: usize) {
        self.drain(core);
        self.cores[core].fences += 1;
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    impl Backing for Vec<u64> {
        fn get(&self, word: Word) -> u64 {
            self[word]
        }

        fn set(&mut self, word: Word, value: u64) {
            self[word] = value;
        }
    }

    fn two_cores(broken: Option<Rule>) -> Caches<Vec<u64>> {
        Caches::new(vec![0; 64], 2, 1, broken)
    }

    #[test]
    fn a_copy_stays_stale_until_its_own_core_drops_it() {
        let mut caches = two_cores(None);
        assert_eq!(caches.load(1, 8, 0), Ok(0));
        caches.store(0, 8, 7, 0);
        assert_eq!(caches.load(0, 8, 1), Ok(7));
        caches.fence(0);
        assert_eq!(caches.load(1, 8, 2), Ok(0));
        assert_eq!(caches.traffic.stale_reads, 1);
        caches.fence(1);
        assert_eq!(caches.load(1, 8, 3), Ok(7));
    }

    #[test]
    fn a_term_that_was_not_flushed_is_damage_and_not_a_value() {
        for (broken, expected) in [(None, Ok(7)), (Some(Rule::Construction), Err(Rule::Construction))] {
            let mut caches = two_cores(broken);
            caches.store(0, 8, 7, 0);
            caches.publish(0, 8..9, Rule::Construction, 0);
            caches.fence(0);
            assert_eq!(caches.load(1, 8, 1).map_err(|damage| damage.rule), expected);
        }
    }
}
