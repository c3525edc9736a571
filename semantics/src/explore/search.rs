//! The search loop.

use super::futures::Futures;
use super::graph::{Expansion, Graph};
use super::harvest::Findings;
use super::output::{Output, Outputs};
use super::stubborn::Cast;
use super::visited::{StateId, Unpacked, Visited};
use super::{LONG_SCHEDULE, Limit, Options, Progress, Reduction, Watcher};
use crate::state::{Move, State};
use crate::step::Stepper;
use std::ops::ControlFlow::{self, Break, Continue};

/// What a state costs besides its packed form: its vertex, its edges and its place in the hash table.
const TABLE_BYTES_PER_STATE: usize = 64;
/// How many states go by between looks at the limits.
const WATCH_INTERVAL: usize = 64;
/// A search that never runs out of states still repairs its sets: first at this size, and again whenever it doubles.
const FIRST_REPAIR: usize = 1 << 14;
/// An endless thread that is stubborn on its own never closes a cycle. So that the others get their turn, and an
/// incomplete search finds something, sets are built round each actor in turn for a part of every long stretch.
const LONG_STRETCH: u32 = 2048;
const TURN: u32 = 512;

/// Which moves of a state to explore.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Choice {
    Smallest,
    /// Those explored before, and whatever it now takes to make them stubborn.
    Repaired,
    All,
}

pub struct Search<'s, 'p> {
    pub stepper: &'s mut Stepper<'p>,
    options: Options,
    pub futures: Futures,
    pub visited: Visited,
    pub graph: Graph,
    pub outputs: Outputs,
    pub findings: Findings,
    /// The states before this one have been expanded.
    frontier: usize,
    /// The states before this one are known to lead to a fully expanded state.
    first_untested_for_traps: usize,
    expansions: usize,
    distant_bytes: usize,
    cast: Cast,
    pub current: Unpacked,
    next: Unpacked,
    moves: Vec<Move>,
    explored_moves: Vec<Move>,
}

impl<'s, 'p> Search<'s, 'p> {
    pub fn new(stepper: &'s mut Stepper<'p>, mut start: State, options: Options) -> Self {
        stepper.normalise(&mut start);
        let mut futures = Futures::default();
        let locals = start.threads.iter().map(|&thread| futures.intern(stepper, thread)).collect();
        let next = Unpacked { state: start.clone(), locals: Vec::new(), output: Output::NOTHING };
        let current = Unpacked { state: start, locals, output: Output::NOTHING };
        let (mut visited, mut graph) = (Visited::new(), Graph::default());
        visited.insert(&current);
        graph.add_vertex(0);
        Search {
            stepper,
            options,
            futures,
            visited,
            graph,
            outputs: Outputs::default(),
            findings: Findings::default(),
            frontier: 0,
            first_untested_for_traps: 0,
            expansions: 0,
            distant_bytes: 0,
            cast: Cast::default(),
            current,
            next,
            moves: Vec::new(),
            explored_moves: Vec::new(),
        }
    }

    pub fn run(&mut self, watcher: Watcher) -> ControlFlow<Limit> {
        let first_choice = if self.options.reduction == Reduction::None { Choice::All } else { Choice::Smallest };
        let mut next_repair = FIRST_REPAIR;
        let mut repaired_for = None;
        loop {
            while self.frontier < self.visited.len().min(next_repair) {
                self.expand(StateId(self.frontier as u32), first_choice, watcher)?;
                self.frontier += 1;
            }
            if self.frontier == next_repair {
                next_repair *= 2;
            }
            let version = Some(self.futures.version());
            if repaired_for != version {
                repaired_for = version;
                self.repair_sets(watcher)?;
            } else if self.frontier < self.visited.len() {
                self.open_traps(watcher)?;
            } else {
                let tested = self.visited.len();
                let opened_any = self.open_traps(watcher)?;
                self.first_untested_for_traps = tested;
                if !opened_any {
                    return Continue(());
                }
            }
        }
    }

    /// Widens each set that was chosen when less was known about one of its state's threads.
    fn repair_sets(&mut self, watcher: Watcher) -> ControlFlow<Limit> {
        #[cfg(test)]
        if self.options.reduction == Reduction::TrustingFirstGuesses {
            return Continue(());
        }
        for id in (0..self.frontier as u32).map(StateId) {
            if let Expansion::Reduced { version } = self.graph.vertices[id.index()].expansion
                && self.visited.locals(id).any(|local| self.futures.has_grown_since(local, version))
            {
                self.expand(id, Choice::Repaired, watcher)?;
            }
        }
        Continue(())
    }

    /// Explores every move of one state in each trap that the reduction may have made.
    fn open_traps(&mut self, watcher: Watcher) -> ControlFlow<Limit, bool> {
        #[cfg(test)]
        if self.options.reduction == Reduction::IgnoringCycles {
            return Continue(false);
        }
        let mut opened_any = false;
        for trap in self.graph.traps(self.first_untested_for_traps) {
            if trap.iter().all(|id| self.graph.vertices[id.index()].expansion != Expansion::Full) {
                self.expand(trap[0], Choice::All, watcher)?;
                opened_any = true;
            }
        }
        Continue(opened_any)
    }

    fn expand(&mut self, id: StateId, choice: Choice, watcher: Watcher) -> ControlFlow<Limit> {
        self.respect_limits(watcher)?;
        self.visited.unpack(id, &self.futures, &mut self.current);
        self.explored_moves.clear();
        self.explored_moves.extend(self.graph.moves_from(id));
        let mut moves = std::mem::take(&mut self.moves);
        let expansion = self.choose(id, choice, &mut moves);
        let is_standstill = moves.is_empty();
        if is_standstill {
            self.stepper.moves_at_a_standstill(&self.current.state, &mut moves);
        }
        if std::mem::replace(&mut self.graph.vertices[id.index()].expansion, expansion) == Expansion::NotYet {
            self.inspect(id, moves.is_empty());
        }
        for made in moves.drain(..) {
            if !self.explored_moves.contains(&made) {
                self.follow(id, made, is_standstill);
            }
        }
        self.moves = moves;
        Continue(())
    }

    fn choose(&mut self, id: StateId, choice: Choice, moves: &mut Vec<Move>) -> Expansion {
        // What is learnt from here on, even while the cast assembles, calls for another look.
        let version = self.futures.version();
        let Unpacked { state, locals, .. } = &self.current;
        self.cast.assemble(self.stepper, &mut self.futures, state, locals);
        let depth = self.graph.vertices[id.index()].depth;
        match choice {
            Choice::Smallest if depth >= LONG_STRETCH && depth % LONG_STRETCH < TURN => {
                self.cast.choose_in_turn(&self.futures, (depth / LONG_STRETCH) as usize);
            }
            Choice::Smallest => self.cast.choose_smallest(&self.futures),
            Choice::Repaired => self.cast.choose_including(&self.futures, &self.explored_moves),
            Choice::All => self.cast.choose_all(),
        }
        if self.cast.chosen_moves(self.stepper, state, moves) {
            Expansion::Full
        } else {
            Expansion::Reduced { version }
        }
    }

    fn follow(&mut self, source: StateId, made: Move, is_standstill: bool) {
        let (current, next) = (&self.current, &mut self.next);
        next.state.copy_from(&current.state);
        self.stepper.apply(&mut next.state, made);
        self.stepper.normalise(&mut next.state);
        next.output = self.outputs.extend(current.output, &self.stepper.journal.stdout);
        // What follows a standstill cannot get ahead of any enabled move, so it belongs to no thread's future.
        if !is_standstill {
            for &(before, after) in &self.stepper.journal.changes {
                let position = current.state.position(before.id).expect("only a live thread changes");
                self.futures.learn_step(self.stepper, current.locals[position], after);
            }
        }
        next.locals.clear();
        let mut former = current.state.threads.iter().zip(&current.locals).peekable();
        for thread in &next.state.threads {
            while former.next_if(|(old, _)| old.id < thread.id).is_some() {}
            let unchanged = former.next_if(|(old, _)| *old == thread).map(|(_, &local)| local);
            next.locals.push(unchanged.unwrap_or_else(|| self.futures.intern(self.stepper, *thread)));
        }
        let (target, is_new) = self.visited.insert(next);
        if is_new {
            let depth = self.graph.vertices[source.index()].depth + 1;
            self.graph.add_vertex(depth);
            if depth > LONG_SCHEDULE {
                self.distant_bytes += TABLE_BYTES_PER_STATE + self.visited.packed_size(target);
            }
        }
        self.graph.add_edge(source, made, target);
        self.findings.note_deaths(self.stepper, source, made);
    }

    fn respect_limits(&mut self, watcher: Watcher) -> ControlFlow<Limit> {
        let options = self.options;
        if self.visited.len() > options.max_states {
            return Break(Limit::States(options.max_states));
        }
        self.findings.respect_limits(options)?;
        self.expansions += 1;
        if !self.expansions.is_multiple_of(WATCH_INTERVAL) {
            return Continue(());
        }
        if self.futures.len() > options.max_local_states {
            return Break(Limit::LocalStates(options.max_local_states));
        }
        if self.distant_bytes > options.max_distant_bytes {
            return Break(Limit::DistantBytes(options.max_distant_bytes));
        }
        let of_threads = self.futures.size_in_bytes() + self.stepper.program().size_in_bytes();
        let of_states = self.visited.size_in_bytes() + self.graph.size_in_bytes() + self.outputs.size_in_bytes();
        if of_threads + of_states > options.max_bytes {
            return Break(Limit::Bytes(options.max_bytes));
        }
        watcher(Progress { states: self.visited.len(), outcomes: self.findings.outcome_count(), is_judging: false })
            .map_break(|()| Limit::Cancelled)
    }
}
