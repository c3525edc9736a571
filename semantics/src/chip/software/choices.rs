//! Incoherent caches that take no step of their own: an explorer chooses each drain, and each stale copy at the read.
//!
//! The rules are those of [`Relaxed`]. A cache fetches a word only when its core asks for it, so a word that has
//! been built and flushed before anyone had its address has no stale copy.

use std::ops::Range;

use indexmap::IndexSet;
use rustc_hash::FxHashMap;

use super::{Backing, Damage, Rule, Word};
use crate::machine::{Entry, Machine, Private, Relaxed};
use crate::program::{Location, ThreadId, Value, Variable};

pub struct Choices<M> {
    memory: M,
    cores: usize,
    private: Private,
    /// The machine's values are indices into this.
    values: IndexSet<u64>,
    /// The words of terms whose flush was left out and that have not reached memory, with who built them.
    unflushed: FxHashMap<Word, usize>,
    /// Under a broken [`Rule::Indirection`], the indirections, each of which is torn while it is unflushed.
    indirections: Vec<Word>,
    broken: Option<Rule>,
}

fn location(word: Word) -> Location {
    Variable(0).cell(word as u32)
}

fn thread(core: usize) -> ThreadId {
    ThreadId(core as u32)
}

impl<M: Backing> Choices<M> {
    /// Words must be numbered below 2^32.
    pub fn new(memory: M, cores: usize, broken: Option<Rule>) -> Self {
        let (private, values, unflushed, indirections) = Default::default();
        Choices { memory, cores, private, values, unflushed, indirections, broken }
    }

    pub fn in_memory(&self, word: Word) -> u64 {
        self.memory.get(word)
    }

    /// Whether the word belongs to a term whose flush was left out, and has not reached memory.
    pub fn is_unflushed(&self, word: Word) -> bool {
        self.unflushed.contains_key(&word)
    }

    fn intern(&mut self, value: u64) -> Value {
        Value(self.values.insert_full(value).0 as u32)
    }

    fn describe(&self, entry: &Entry) -> (usize, Word, u64) {
        (entry.thread.0 as usize, entry.location.index as Word, self.values[entry.value.0 as usize])
    }

    /// The core, word and value of each buffered store, oldest first.
    pub fn buffered(&self) -> impl Iterator<Item = (usize, Word, u64)> {
        self.private.buffered.iter().map(|entry| self.describe(entry))
    }

    /// The same for each value that a stale copy could hold.
    pub fn copies(&self) -> impl Iterator<Item = (usize, Word, u64)> {
        self.private.copies.iter().map(|entry| self.describe(entry))
    }

    /// Whether the machine can take the store at this position of [`Choices::buffered`] to memory.
    pub fn may_drain(&self, position: usize) -> bool {
        Relaxed.may_drain(&self.private, position)
    }

    /// How many stale values a load could return in place of the current one.
    pub fn stale_values(&self, core: usize, word: Word) -> usize {
        self.private.copies_of(thread(core), location(word)).count()
    }

    pub fn load(&mut self, core: usize, word: Word, stale: Option<usize>) -> Result<u64, Damage> {
        if self.broken == Some(Rule::Read) && self.private.forwarded(thread(core), location(word)).is_some() {
            return Err(Damage { rule: Rule::Read, reader: core, writer: core, word, is_torn: false });
        }
        if let Some((&writer, rule)) = self.unflushed.get(&word).filter(|&&writer| writer != core).zip(self.broken) {
            return Err(Damage { rule, reader: core, writer, word, is_torn: self.indirections.contains(&word) });
        }
        let copy = stale.and_then(|index| self.private.copies_of(thread(core), location(word)).nth(index));
        let found = Relaxed.read(&mut self.private, thread(core), location(word), copy);
        Ok(found.map_or_else(|| self.memory.get(word), |value| self.values[value.0 as usize]))
    }

    pub fn store(&mut self, core: usize, word: Word, value: u64) {
        let value = self.intern(value);
        Relaxed.write(&mut self.private, Entry::new(thread(core), location(word), value));
    }

    /// Takes one buffered store to memory. Other cores may keep what it replaces if the word `is_shared`.
    pub fn drain_one(&mut self, position: usize, is_shared: impl Fn(Word) -> bool) {
        let entry = self.private.buffered.remove(position);
        let (core, word, value) = self.describe(&entry);
        if is_shared(word) && !self.unflushed.contains_key(&word) {
            let old = self.intern(self.memory.get(word));
            for other in (0..self.cores).filter(|&other| other != core) {
                Relaxed.overwritten(&mut self.private, Entry { thread: thread(other), value: old, ..entry });
            }
        }
        if self.private.forwarded(entry.thread, entry.location).is_none() {
            self.unflushed.remove(&word);
        }
        self.memory.set(word, value);
    }

    /// Takes a core's stores to these words to memory, but for those whose own flush was left out.
    pub fn drain(&mut self, core: usize, words: Range<Word>, is_shared: impl Fn(Word) -> bool) {
        let mut position = 0;
        while let Some(entry) = self.private.buffered.get(position) {
            let (owner, word, _) = self.describe(entry);
            if owner == core && words.contains(&word) && !self.unflushed.contains_key(&word) {
                self.drain_one(position, &is_shared);
            } else {
                position += 1;
            }
        }
    }

    pub fn drop_copies(&mut self, core: usize, words: Range<Word>) {
        self.private
            .copies
            .retain(|copy| copy.thread != thread(core) || !words.contains(&(copy.location.index as Word)));
    }

    /// Whether the indirection that the core has just stored is torn until it drains, for want of its rule.
    pub fn tears(&mut self, core: usize, word: Word) -> bool {
        let is_broken = self.broken == Some(Rule::Indirection);
        if is_broken {
            self.unflushed.insert(word, core);
            self.indirections.push(word);
        }
        is_broken
    }

    /// Flushes newly built words, and says so, unless `rule` is the broken one.
    pub fn publish(&mut self, core: usize, words: Range<Word>, rule: Rule) -> bool {
        let is_left_out = self.broken == Some(rule) && rule != Rule::Collection;
        if is_left_out {
            self.unflushed.extend(words.map(|word| (word, core)));
        } else {
            self.drain(core, words.clone(), |_| false);
            self.drop_copies(core, words);
        }
        !is_left_out
    }
}
