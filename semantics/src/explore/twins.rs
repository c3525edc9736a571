//! Finding a state among the earlier ones, perhaps under other names.

use super::draft::Drafter;
use super::graph::Arrival;
use super::packing::{Unpacked, Word};
use super::visited::StateId;
use crate::canonical::{Canonical, Renaming, Roster};
use crate::step::Stepper;
use rustc_hash::FxBuildHasher;
use std::hash::BuildHasher;

/// Two states that are being compared. The key and the roster are those of the first.
pub struct Twins {
    pub mine: Unpacked,
    theirs: Unpacked,
    pub key: Vec<u32>,
    roster: Roster,
}

impl Twins {
    pub fn new(blank: &Unpacked) -> Twins {
        Twins { mine: blank.clone(), theirs: blank.clone(), key: Vec::new(), roster: Roster::default() }
    }
}

/// The hash of a state's key.
#[derive(Clone, Copy)]
pub struct Digest {
    pub hash: u32,
    /// The state has no names but those of fixtures and globals.
    pub is_nameless: bool,
}

/// Drops a state's garbage, and appends it to `words`.
pub fn pack_with_digest(
    stepper: &mut Stepper,
    canonical: &mut Canonical,
    unpacked: &mut Unpacked,
    words: &mut Vec<Word>,
) -> Digest {
    if canonical.renaming == Renaming::Nothing {
        let first_word = words.len();
        unpacked.pack(words);
        return Digest { hash: FxBuildHasher.hash_one(&words[first_word..]) as u32, is_nameless: false };
    }
    let Unpacked { state, readable, output, .. } = unpacked;
    let glance = canonical.glance(stepper, state, readable).or_else(|| {
        canonical.sweep_fixtures(stepper, state)?;
        canonical.glance(stepper, state, readable)
    });
    let glance = glance.or_else(|| {
        canonical.compute(stepper, state, readable);
        canonical.glance(stepper, state, readable)
    });
    let hash = match glance {
        Some(hash) => FxBuildHasher.hash_one((hash, *output)),
        None => FxBuildHasher.hash_one((&canonical.key, *output)),
    };
    unpacked.pack(words);
    Digest { hash: hash as u32, is_nameless: glance.is_some() }
}

impl Drafter<'_, '_> {
    /// The earlier state that this one is. Also `None` after a miss.
    #[inline]
    pub fn recognise(&mut self, hash: u32, packed: &[Word]) -> Option<(StateId, Arrival)> {
        let mut has_others = false;
        for id in self.visited.with_hash(hash) {
            if self.visited.packed(id) == packed {
                return Some((id, Arrival::Same));
            }
            has_others = true;
        }
        if has_others && self.canonical.renaming != Renaming::Nothing { self.find_twin(hash, packed) } else { None }
    }

    fn find_twin(&mut self, hash: u32, packed: &[Word]) -> Option<(StateId, Arrival)> {
        self.load_mine(packed);
        let visited = self.visited;
        let twin = visited.with_hash(hash).find(|&id| {
            self.load_theirs(id);
            let Twins { mine, theirs, key, .. } = &self.desk.twins;
            self.canonical.key == *key && theirs.output == mine.output
        });
        twin.inspect(|_| self.inherit());
        // A path with fused moves is never translated into other names.
        let arrival = if self.desk.brief.fuses { Arrival::Covered } else { Arrival::Renamed };
        let has_missed = self.take_miss();
        twin.filter(|_| !has_missed).map(|id| (id, arrival))
    }

    pub fn load_mine(&mut self, packed: &[Word]) {
        let Twins { mine, key, roster, .. } = &mut self.desk.twins;
        mine.unpack(packed, self.may_access);
        self.canonical.compute(self.stepper, &mut mine.state, &mine.readable);
        std::mem::swap(key, &mut self.canonical.key);
        roster.threads.clone_from(&self.canonical.roster.threads);
        roster.variables.clone_from(&self.canonical.roster.variables);
    }

    pub fn load_theirs(&mut self, id: StateId) {
        let theirs = &mut self.desk.twins.theirs;
        theirs.unpack(self.visited.packed(id), self.may_access);
        self.canonical.compute(self.stepper, &mut theirs.state, &theirs.readable);
    }

    /// The first state will never be expanded, so its threads may do whatever their twins in the second do.
    pub fn inherit(&mut self) {
        let (Twins { mine, theirs, roster, .. }, twins) = (&self.desk.twins, &self.canonical.roster);
        for (&one, &twin) in roster.variables.iter().zip(&twins.variables).filter(|(one, twin)| one != twin) {
            self.may_access.alias_variables(self.stepper, one, twin);
        }
        for (&one, &twin) in roster.threads.iter().zip(&twins.threads) {
            if one != twin {
                self.may_access.alias_threads(one, twin);
            }
            if let (Some(place), Some(other)) = (mine.state.position(one), theirs.state.thread(twin))
                && mine.state.threads[place] != other
            {
                self.may_access.learn_step(self.stepper, mine.locals[place], &other);
            }
        }
    }
}
