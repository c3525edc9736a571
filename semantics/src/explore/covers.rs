//! Covering, in a search that fuses reads.
//!
//! Two states have one *core* if they differ only in what their threads could have read. If each thread could have read
//! at least as much in the one, that *covers* the other: it can make all the same moves, to states that cover again. So
//! only the greatest states of each core are expanded. They form an antichain.

use super::draft::Arrow;
use super::fusion::Readable;
use super::graph::{Arrival, Expansion, Transition};
use super::packing::{Word, split_core};
use super::search::Search;
use super::visited::StateId;
use indexmap::IndexMap;
use rustc_hash::{FxBuildHasher, FxHashSet};

/// A longer antichain forgets its older half, so that no look through it takes long.
const LONGEST_ANTICHAIN: usize = 1 << 14;

#[derive(Default)]
pub struct Covers {
    /// By core: as it is packed if it is rigid, and otherwise its key.
    antichains: IndexMap<Box<[Word]>, Antichain, FxBuildHasher>,
    /// How many states have ever been in one.
    pub members: usize,
    bytes: usize,
    /// Those of the state in hand.
    core: Vec<Word>,
    readable: Vec<Readable>,
}

/// A row for each state.
#[derive(Default)]
struct Antichain {
    states: Vec<StateId>,
    /// What its threads could have read, and the same folded into one word, which rules out most rows at a glance.
    readable: Vec<Readable>,
    signatures: Vec<u64>,
}

fn signature(readable: &[Readable]) -> u64 {
    let step = (u64::BITS / readable.len() as u32).max(1);
    readable.iter().fold(0, |folded, values| folded.rotate_left(step) | values)
}

fn includes(greater: &[Readable], lesser: &[Readable]) -> bool {
    greater.iter().zip(lesser).all(|(greater, lesser)| lesser & !greater == 0)
}

impl Antichain {
    fn row(&self, row: usize, width: usize) -> &[Readable] {
        &self.readable[row * width..][..width]
    }

    fn cover_of(&self, readable: &[Readable]) -> Option<StateId> {
        let (own, mut end) = (signature(readable), self.states.len());
        loop {
            end = self.signatures[..end].iter().rposition(|other| own & !other == 0)?;
            if includes(self.row(end, readable.len()), readable) {
                return Some(self.states[end]);
            }
        }
    }

    /// Gives the states that the new one covers.
    fn add(&mut self, state: StateId, readable: &[Readable]) -> Vec<StateId> {
        let (own, width, mut lesser) = (signature(readable), readable.len(), Vec::new());
        let mut end = self.states.len();
        while let Some(row) = self.signatures[..end].iter().rposition(|other| other & !own == 0) {
            if includes(readable, self.row(row, width)) {
                lesser.push(self.states.swap_remove(row));
                self.signatures.swap_remove(row);
                self.readable.copy_within(self.states.len() * width.., row * width);
                self.readable.truncate(self.states.len() * width);
            }
            end = row;
        }
        if self.states.len() == LONGEST_ANTICHAIN {
            self.states.drain(..LONGEST_ANTICHAIN / 2);
            self.signatures.drain(..LONGEST_ANTICHAIN / 2);
            self.readable.drain(..LONGEST_ANTICHAIN / 2 * width);
        }
        self.states.push(state);
        self.signatures.push(own);
        self.readable.extend(readable);
        lesser
    }
}

impl Covers {
    pub fn size_in_bytes(&self) -> usize {
        self.bytes
    }

    /// That of the core in hand.
    fn antichain(&mut self) -> usize {
        const ENTRY: usize = 200;
        self.antichains.get_index_of(&self.core[..]).unwrap_or_else(|| {
            self.bytes += ENTRY + size_of_val(&*self.core);
            self.antichains.insert_full(self.core[..].into(), Antichain::default()).0
        })
    }
}

impl Search<'_, '_> {
    pub fn add_unless_covered(&mut self, arrow: &Arrow, packed: &[Word]) -> (StateId, Arrival) {
        // Where nobody is about to read, a state covers only itself.
        if split_core(packed, arrow.threads as usize).1.all(|values| values == 0) {
            return self.add_unless_known(arrow, packed);
        }
        self.take_core(arrow, packed);
        let antichain = self.covers.antichain();
        if let Some(greater) = self.covers.antichains[antichain].cover_of(&self.covers.readable) {
            if !arrow.is_rigid {
                self.defer_to(greater);
            }
            return (greater, Arrival::Covered);
        }
        let (count, (id, arrival)) = (self.visited.len(), self.add_unless_known(arrow, packed));
        if self.visited.len() > count {
            self.covers.members += 1;
            self.covers.bytes += 2 * (size_of_val(&*self.covers.readable) + size_of::<(StateId, u64)>());
            for lesser in self.covers.antichains[antichain].add(id, &self.covers.readable) {
                self.retire(lesser, id, arrow.is_rigid);
            }
        }
        (id, arrival)
    }

    /// At most how many states the members of the antichains would be without fusing.
    pub fn states_stood_for(&mut self) -> usize {
        (0..self.covers.antichains.len()).fold(0, |sum, index| sum.saturating_add(self.states_of_core(index)))
    }

    /// Each reader has not read yet, or is at one of the writes that it can get to.
    fn states_of_core(&mut self, index: usize) -> usize {
        let Some(&member) = self.covers.antichains[index].states.last() else { return 0 };
        self.load(member);
        let (rows, width) = (&self.covers.antichains[index].readable, self.order.len());
        self.order.iter().enumerate().fold(1, |product, (position, &thread)| {
            let readable = rows[position..].iter().step_by(width).fold(0, |all, values| all | values);
            let writers = self.late_reads.values(readable).map(|value| self.stepper.having_read(thread, value).at);
            product.saturating_mul(1 + writers.collect::<FxHashSet<_>>().len())
        })
    }

    fn take_core(&mut self, arrow: &Arrow, packed: &[Word]) {
        if !arrow.is_rigid {
            self.drafter().load_mine(packed);
        }
        let (Covers { core, readable, .. }, twins) = (&mut self.covers, &self.desk.twins);
        core.clear();
        readable.clear();
        core.push(arrow.is_rigid.into());
        if arrow.is_rigid {
            let (packed_core, values) = split_core(packed, arrow.threads as usize);
            core.extend(packed_core);
            readable.extend(values);
        } else {
            let (key, tags) = twins.key.split_at(twins.key.len() - 2 * arrow.threads as usize);
            core.extend(key.iter().chain([&twins.mine.output.0]).flat_map(|&it| [it as Word, (it >> 16) as Word]));
            readable.extend(tags.chunks(2).map(|halves| u64::from(halves[0]) | u64::from(halves[1]) << 32));
        }
    }

    /// The state that was loaded first goes on as this one does.
    fn defer_to(&mut self, greater: StateId) {
        let mut drafter = self.drafter();
        drafter.load_theirs(greater);
        drafter.inherit();
    }

    /// Spares a state its expansion, unless it has had that.
    fn retire(&mut self, lesser: StateId, greater: StateId, is_rigid: bool) {
        if self.graph[lesser].expansion != Expansion::NotYet {
            return;
        }
        if !is_rigid {
            let mut drafter = self.drafter();
            drafter.load_mine(drafter.visited.packed(lesser));
            self.defer_to(greater);
        }
        self.graph[lesser].expansion = Expansion::Full;
        let nothing = self.graph.intern(&Transition::NONE);
        self.graph.add_edge(lesser, nothing, (greater, Arrival::Covered));
    }
}
