//! The search loop.

use super::covers::Covers;
use super::draft::{Arrow, Brief, Desk, Draft, Drafter, Drafts};
use super::findings::Findings;
use super::fusion::{Fusing, LateReads};
use super::graph::{Arrival, Expansion, Graph, Transition, Vertex};
use super::may_access::MayAccess;
use super::output::{Output, Outputs};
use super::packing::{Unpacked, Word};
use super::probe::Prober;
use super::proviso::Proviso;
use super::stock::Stock;
use super::twins::pack_with_digest;
use super::visited::{StateId, Visited};
use super::{LONG_SCHEDULE, Limit, Options, Refusal, Watcher};
use crate::canonical::{Canonical, Fixtures, Renaming};
use crate::shared::Shared;
use crate::state::{State, Thread};
use crate::step::Stepper;
use rustc_hash::FxHashSet;
use std::collections::VecDeque;
use std::ops::ControlFlow::{self, Break, Continue};

/// What a state costs besides its packed form: its vertex, its edges and its place in the hash table.
const TABLE_BYTES_PER_STATE: usize = 64;
/// The search first takes stock at this size, and again whenever it has doubled.
const FIRST_STOCKTAKING: usize = 1 << 10;
/// So many prints on one schedule suggest a loop.
const LONG_OUTPUT: u32 = 64;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Goal {
    /// What has been printed is part of a state.
    Outcomes,
    Faults,
}

/// What a search takes over from an earlier attempt.
#[derive(Clone, Copy)]
pub struct Method {
    pub renaming: Renaming,
    pub fixtures: Fixtures,
    pub fusing: Fusing,
}

impl Method {
    pub const SHAPELESS: Method = Method { renaming: Renaming::Nothing, fixtures: Fixtures::NONE, fusing: Fusing::Off };
}

/// What a search has found out about single threads. A search of the same program on another model can start with it.
pub struct Lore {
    may_access: Shared<MayAccess>,
    canonical: Canonical,
    revision: u32,
}

pub enum Halt {
    Limit(Limit),
    Refused(Refusal),
    /// The program has revised its assumptions, so the search must start again.
    Revised,
    /// The program gives no shapes, so the search must start again without renaming.
    Shapeless,
    /// The search must start again, with reads fused or not.
    Fusing(Fusing),
}

/// Which moves of a state to explore.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Choice {
    /// A small stubborn set, for a state that lies so many moves from the start.
    First(u32),
    /// Those explored before, and whatever it now takes to make them stubborn.
    Repaired,
    All,
}

pub struct Search<'s, 'p> {
    pub stepper: &'s mut Stepper<'p>,
    pub start: State,
    pub goal: Goal,
    pub options: Options,
    pub fusing: Fusing,
    pub canonical: Canonical,
    pub may_access: Shared<MayAccess>,
    pub visited: Visited,
    pub graph: Graph,
    pub outputs: Shared<Outputs>,
    pub late_reads: Shared<LateReads>,
    pub covers: Covers,
    pub findings: Findings,
    pub prober: Prober,
    pub proviso: Proviso,
    /// A cycle needs a move that leads no further from the start.
    pub may_have_cycles: bool,
    /// While reads may be fused: a state of every cycle that has been found.
    pub returned_to: FxHashSet<StateId>,
    /// Whether every cycle must have a fully expanded state.
    pub keeps_fair_cycles: bool,
    /// Whether every state has been expanded, so that the may-access sets are whole.
    pub is_finished: bool,
    /// The state that was loaded last, and its threads by position.
    pub current: Unpacked,
    pub order: Vec<Thread>,
    pub desk: Desk,
    drafts: Drafts,
    pub stock: Stock,
    /// The states that the breadth-first search has come to, and not yet left.
    pub frontier: VecDeque<StateId>,
    /// How many it has come to, and how many it may come to now that it has a fault.
    pub reached: usize,
    pub last_state: Option<usize>,
    revision: u32,
    pub expansions: usize,
    pub distant_bytes: usize,
}

impl<'s, 'p> Search<'s, 'p> {
    pub fn new(
        stepper: &'s mut Stepper<'p>,
        mut start: State,
        goal: Goal,
        Method { renaming, fixtures, fusing }: Method,
        options: Options,
        lore: Option<Lore>,
    ) -> Self {
        stepper.normalise(&mut start);
        let revision = stepper.program.assumptions().revision;
        let (mut may_access, canonical) = match lore.filter(|lore| lore.revision == revision) {
            Some(Lore { may_access, canonical, .. }) => (may_access, canonical),
            None => (Shared::default(), Canonical::new(renaming, fixtures)),
        };
        may_access.own().forget_users();
        let locals = start.threads.iter().map(|&thread| may_access.intern(stepper, thread)).collect();
        let current = Unpacked { state: start.clone(), locals, output: Output::NOTHING, readable: Vec::new() };
        let (reduces, fuses) = (options.reduction.reduces(), fusing == Fusing::On);
        let mut search = Search {
            revision,
            stepper,
            start,
            goal,
            options,
            fusing,
            canonical,
            may_access,
            visited: Visited::new(),
            graph: Graph::default(),
            outputs: Shared::default(),
            late_reads: Shared::default(),
            covers: Covers::default(),
            findings: Findings::default(),
            prober: Prober::new(),
            proviso: Proviso::default(),
            may_have_cycles: false,
            returned_to: FxHashSet::default(),
            keeps_fair_cycles: false,
            is_finished: false,
            desk: Desk::new(Brief { goal, reduces, fuses, looks_for_races: options.races }, &current),
            drafts: Drafts::default(),
            stock: Stock::default(),
            current,
            order: Vec::new(),
            frontier: VecDeque::new(),
            reached: 0,
            last_state: None,
            expansions: 0,
            distant_bytes: 0,
        };
        search.add_start();
        search
    }

    pub fn into_lore(self) -> Lore {
        Lore { may_access: self.may_access, canonical: self.canonical, revision: self.revision }
    }

    fn add_start(&mut self) {
        if self.fusing == Fusing::On {
            self.drafter().begin_readable();
        }
        let mut packed = Vec::new();
        let digest = pack_with_digest(self.stepper, &mut self.canonical, &mut self.desk.next, &mut packed);
        self.graph.add_vertex(self.start.threads.len() as u32);
        self.visited.insert(digest.hash, &packed);
        self.reach(StateId::START, 0);
    }

    pub fn run(&mut self, watcher: Watcher) -> ControlFlow<Halt> {
        let first_stocktaking = if self.options.reduction.is_hasty() { 4 } else { FIRST_STOCKTAKING };
        let (mut next_stocktaking, mut has_fixtures) = (first_stocktaking.min(self.options.max_states), false);
        loop {
            self.check_assumptions()?;
            if self.reached >= next_stocktaking && !self.frontier.is_empty() {
                next_stocktaking = 2 * self.reached;
                self.take_stock(watcher)?;
                if !std::mem::replace(&mut has_fixtures, true) {
                    self.choose_fixtures();
                }
            }
            self.draft_frontier();
            if let Some(id) = self.frontier.pop_front() {
                self.leave(id, watcher)?;
            } else if !self.mend(watcher)? && !self.look_for_lasting_faults(true) {
                return if self.fusing == Fusing::On { self.reconsider_fusing() } else { Continue(()) };
            }
        }
    }

    /// Expands a state of the frontier, unless a probe has.
    fn leave(&mut self, id: StateId, watcher: Watcher) -> ControlFlow<Halt> {
        self.respect_state_limit()?;
        self.graph[id].is_left = true;
        let depth = self.graph[id].depth;
        if self.graph[id].expansion == Expansion::NotYet {
            return self.expand(id, Choice::First(depth), watcher);
        }
        for index in 0..self.graph.edges(id).len() {
            let edge = self.graph.edges(id)[index];
            self.reach(edge.target, depth + u32::from(*self.graph.transition(edge) != Transition::NONE));
        }
        Continue(())
    }

    pub fn reach(&mut self, id: StateId, depth: u32) {
        if self.graph[id].depth == Vertex::UNREACHED {
            self.graph[id].depth = depth;
            self.frontier.push_back(id);
            self.reached += 1;
            if depth > LONG_SCHEDULE {
                self.distant_bytes += TABLE_BYTES_PER_STATE + size_of_val(self.visited.packed(id));
            }
        }
        if self.graph[id].depth < depth {
            self.note_return(id);
        }
    }

    /// For a state that some move leads back to, and that may therefore lie on a cycle.
    pub fn note_return(&mut self, id: StateId) {
        self.may_have_cycles = true;
        if self.fusing != Fusing::Off {
            self.returned_to.insert(id);
        }
    }

    /// Tries whole runs, and looks for faults in the part of the graph that is finished.
    fn take_stock(&mut self, watcher: Watcher) -> ControlFlow<Halt> {
        self.stock.discard();
        self.probe(watcher)?;
        if self.options.is_wary_of_output && self.outputs.longest >= LONG_OUTPUT {
            return Break(Halt::Limit(Limit::EndlessOutput));
        }
        while self.mend(watcher)? || self.look_for_lasting_faults(false) {}
        self.reconsider_fusing()
    }

    /// Makes one round of the two repairs that the reduction needs, and says whether it needed any.
    fn mend(&mut self, watcher: Watcher) -> ControlFlow<Halt, bool> {
        let Some(first) = self.may_access.own().first_outdated.take() else { return self.enforce_proviso(watcher) };
        let end = self.graph.len() as u32;
        for id in (first.0..end).map(StateId) {
            if self.is_out_of_date(id) {
                self.draft_repairs(id.0..end);
                self.expand(id, Choice::Repaired, watcher)?;
            }
        }
        Continue(true)
    }

    /// Whether a state's set was chosen when less was known about one of its threads.
    pub fn is_out_of_date(&self, id: StateId) -> bool {
        #[cfg(test)]
        if self.options.reduction == super::Reduction::TrustingFirstGuesses {
            return false;
        }
        let Expansion::Reduced { version } = self.graph[id].expansion else { return false };
        version != self.may_access.version()
            && self.visited.locals(id).any(|local| self.may_access.has_grown_since(local, version))
    }

    /// Makes a state the current one.
    pub fn load(&mut self, id: StateId) {
        self.current.unpack(self.visited.packed(id), &self.may_access);
        let (Unpacked { state, readable, .. }, places) = (&self.current, &mut self.desk.order);
        self.canonical.arrange(self.stepper, state, readable, places);
        self.order.clear();
        self.order.extend(places.iter().map(|&place| state.threads[place]));
    }

    pub fn drafter(&mut self) -> Drafter<'_, 'p> {
        let Search { stepper, canonical, may_access, outputs, late_reads, visited, graph, desk, .. } = self;
        Drafter { stepper, canonical, may_access, outputs, late_reads, visited, graph, desk }
    }

    pub fn expand(&mut self, id: StateId, choice: Choice, watcher: Watcher) -> ControlFlow<Halt> {
        self.respect_limits(watcher)?;
        if !self.commit_from_stock(id, choice) {
            let mut drafts = std::mem::take(&mut self.drafts);
            drafts.clear();
            self.drafter().draft(id, choice, &mut drafts);
            self.commit(&drafts, &drafts.states[0]);
            self.drafts = drafts;
        }
        self.check_assumptions()
    }

    /// Enters a draft in the graph.
    pub fn commit(&mut self, drafts: &Drafts, draft: &Draft) {
        let (source, arrows) = (draft.state, &drafts.arrows[draft.arrows.clone()]);
        if self.fusing != Fusing::On {
            self.visited.warm(arrows.iter().filter(|arrow| arrow.target.is_none()).map(|arrow| arrow.hash));
        }
        let expansion = draft.expansion.expect("a draft with a miss is written again");
        if expansion != Expansion::Full {
            self.proviso.in_doubt.push(source);
        }
        if std::mem::replace(&mut self.graph[source].expansion, expansion) == Expansion::NotYet {
            self.inspect(draft);
        }
        for arrow in arrows {
            let target = arrow.target.unwrap_or_else(|| self.find_or_add(arrow, &drafts.words[arrow.words.clone()]));
            let transition =
                arrow.transition.unwrap_or_else(|new| self.graph.intern(&drafts.transitions[new as usize]));
            let edge = self.graph.add_edge(source, transition, target);
            if self.graph[source].is_left {
                self.reach(edge.target, self.graph[source].depth + 1);
            }
            if arrow.is_fatal {
                self.inspect_death((source, edge));
            }
        }
    }

    fn find_or_add(&mut self, arrow: &Arrow, packed: &[Word]) -> (StateId, Arrival) {
        if self.fusing == Fusing::On {
            return self.add_unless_covered(arrow, packed);
        }
        self.add_unless_known(arrow, packed)
    }

    pub fn add_unless_known(&mut self, arrow: &Arrow, packed: &[Word]) -> (StateId, Arrival) {
        if let Some(found) = self.drafter().recognise(arrow.hash, packed) {
            return found;
        }
        self.graph.add_vertex(arrow.threads);
        (self.visited.insert(arrow.hash, packed), Arrival::Same)
    }

    fn check_assumptions(&mut self) -> ControlFlow<Halt> {
        if self.canonical.has_failed() {
            return Break(Halt::Shapeless);
        }
        // A revision always leaves a thread stuck.
        if self.findings.has_obstacle() && self.stepper.program.assumptions().revision != self.revision {
            return Break(Halt::Revised);
        }
        if self.fusing == Fusing::On && !self.findings_allow_fusing() {
            return Break(Halt::Fusing(Fusing::Off));
        }
        self.findings.refusal.take().map_or(Continue(()), |refusal| Break(Halt::Refused(refusal)))
    }
}
