//! The faults that are about what can never happen: livelocks, stuck threads and starvation.
//!
//! They are read off the strongly connected components of the graph. A state that has not been expanded may lead
//! anywhere, so what is found in an unfinished graph is as sure as what is found in a finished one.

mod fairness;
mod lap;
mod outlook;
mod stuck;
mod tracks;

pub use lap::tour;

use super::Faults;
use super::findings::Sighting;
use super::fusion::Fusing;
use super::graph::{Effort, Hop, Jolt, Position, Transition};
use super::knots::Knot;
use super::search::{Goal, Search};
use super::visited::StateId;
use crate::fault::FaultKind;
use crate::program::{Answer, Ending};
use lap::Lap;

const MAIN: Position = 0;
/// No more sightings of a kind are worked out in one look.
const MOST_SIGHTINGS: usize = 16;
/// How many steps `main` is followed after it has been told that nothing reaches it.
const LONGEST_RESCUE: usize = 1000;

impl Search<'_, '_> {
    /// Says whether the search must go on under the strong proviso before it can tell.
    pub fn look_for_lasting_faults(&mut self, is_finished: bool) -> bool {
        // A search fuses reads only while there is nothing here to find.
        if self.fusing == Fusing::On || self.options.faults == Faults::None && !is_finished {
            return false;
        }
        self.is_finished = is_finished;
        let mut knots = if self.may_have_cycles { self.graph.terminal_knots(|_| true) } else { Vec::new() };
        for rescued in Vec::from_iter(knots.extract_if(.., |knot| self.would_rescue_main(knot.states[0]))) {
            self.findings.is_main_rescued = true;
            rescued.states.iter().for_each(|&state| self.graph[state].is_obscure = true);
        }
        self.findings.may_have_livelocks = !knots.is_empty();
        if self.options.faults == Faults::None {
            return false;
        }
        self.findings.prints_for_ever = self.findings.prints_for_ever || self.prints_on_a_cycle();
        self.look_for_starvation();
        let needs_fair_cycles = self.look_for_stuck_threads(&knots);
        self.look_for_livelocks(&knots);
        needs_fair_cycles && !std::mem::replace(&mut self.keeps_fair_cycles, true)
    }

    /// Whether nothing reaches `main`, and it would end well by itself once GHC had told it so.
    pub(super) fn would_rescue_main(&mut self, id: StateId) -> bool {
        self.load(id);
        let (state, main) = (&mut self.current.state, self.order[0]);
        if !self.canonical.abandoned_threads(self.stepper, state).contains(&main) {
            return false;
        }
        self.stepper.resume(state, main, Answer::Deadlocked);
        for _ in 0..LONGEST_RESCUE {
            let Some(own) = self.stepper.moves(state).into_iter().find(|made| made.thread() == Some(main.id)) else {
                break;
            };
            self.stepper.apply(state, own);
        }
        self.stepper.ending(state) == Some(Ending::Exit(0))
    }

    /// Where the output is part of a state, no print leads back.
    fn prints_on_a_cycle(&self) -> bool {
        let (graph, is_print) = (&self.graph, |transition: &Transition| transition.effort == Effort::Print);
        if self.goal == Goal::Outcomes || !self.may_have_cycles || !graph.has_transition(is_print) {
            return false;
        }
        let prints = graph.states().flat_map(|state| graph.edges(state)).filter(|&&it| is_print(graph.transition(it)));
        graph.cyclic_knots(prints.map(|edge| edge.target)).iter().any(|knot| self.has_print_within(knot))
    }

    fn cycles(&self) -> Vec<Knot> {
        if self.may_have_cycles { self.graph.cyclic_knots(self.graph.states()) } else { Vec::new() }
    }

    fn has_print_within(&self, knot: &Knot) -> bool {
        let key = |state: StateId| (self.graph[state].depth, state);
        let is_member = |state| knot.states.binary_search_by_key(&key(state), |&member| key(member)).is_ok();
        let mut edges = knot.states.iter().flat_map(|&state| self.graph.edges(state));
        edges.any(|&edge| self.graph.transition(edge).effort == Effort::Print && is_member(edge.target))
    }

    fn has_work(&self, knot: &Knot) -> bool {
        knot.states
            .iter()
            .flat_map(|&state| self.graph.transitions_from(state))
            .any(|it| it.is_work() && !it.wakes_main)
    }

    /// Whether all that `main` does in a terminal component is to sleep, or to read input.
    fn main_only_sleeps(&self, knot: &Knot) -> bool {
        let transitions = knot.states.iter().flat_map(|&state| self.graph.transitions_from(state));
        let of_main: Vec<_> = transitions.filter(|transition| transition.mover == Some(MAIN)).collect();
        of_main.iter().any(|transition| transition.wakes_main)
            && of_main.iter().all(|transition| transition.wakes_main || transition.effort == Effort::Idle)
    }

    fn look_for_livelocks(&mut self, terminal: &[Knot]) {
        let could_end = self.findings.can_end_normally || self.options.faults == Faults::Ahead;
        let is_livelock = |knot: &&Knot| {
            let transitions = || knot.states.iter().flat_map(|&state| self.graph.transitions_from(state));
            let only_waits = !transitions().any(|transition| transition.is_work());
            // If it is `main` that waits while others work, that it is stuck says more.
            let main_is_busy = |it: &Transition| stuck::works(it, MAIN) || it.fate(MAIN).jolt != Jolt::None;
            !self.main_only_sleeps(knot) && (only_waits || could_end && transitions().any(main_is_busy))
        };
        let livelocks: Vec<&Knot> = terminal.iter().filter(is_livelock).take(MOST_SIGHTINGS).collect();
        for knot in livelocks {
            let home = knot.states[0];
            let cycle = tour(&self.graph, &knot.states, home);
            let movers = lap::movers(&self.graph, &cycle, self.graph[home].threads);
            self.sight_lasting(FaultKind::Livelock, home, &movers, cycle);
        }
    }

    /// A thread starves on a fair cycle on which it stays inside `eventually`. The end of the program is a step that a
    /// fair schedule takes, so no such cycle has a state in which it can end.
    fn look_for_starvation(&mut self) {
        let has_sections = self.findings.properties.keys().any(|&(kind, _)| kind == FaultKind::Starvation);
        if !has_sections && self.options.faults != Faults::Ahead {
            return;
        }
        let is_dead_end = |&state: &StateId| {
            let mut transitions = self.graph.transitions_from(state).peekable();
            transitions.peek().is_some() && transitions.all(|transition| transition.wakes_main)
        };
        let dead_ends: Vec<[StateId; 1]> = self.graph.states().filter(is_dead_end).map(|state| [state]).collect();
        let knots = self.cycles();
        let cycles = knots.iter().map(|knot| &knot.states[..]);
        let mut outlooks = outlook::Outlooks::default();
        let mut sightings = 0;
        for states in cycles.chain(dead_ends.iter().map(|state| &state[..])) {
            let mut nodes = Vec::new();
            for &state in states.iter().filter(|&&state| !self.graph[state].is_exit).collect::<Vec<_>>() {
                let threads = outlooks.of(self, state).threads.iter().zip(0..);
                nodes.extend(threads.filter(|(thread, _)| thread.must_leave).map(|(_, position)| (state, position)));
            }
            for lap in self.fair_laps(Lap::split(&self.graph, &nodes, |_, _| true), &mut outlooks) {
                let (home, position) = lap.nodes[0];
                let cycle = lap.fair_tour(&self.graph, &outlooks);
                self.sight_lasting(FaultKind::Starvation, home, &[position], cycle);
                sightings += 1;
                if sightings == MOST_SIGHTINGS {
                    return;
                }
            }
        }
    }

    fn sight_lasting(&mut self, kind: FaultKind, state: StateId, positions: &[Position], cycle: Vec<Hop>) {
        self.load(state);
        let threads: Vec<_> = positions.iter().map(|&position| self.order[position as usize]).collect();
        let violation = self.stepper.lasting_violation(kind, &threads).expect("a thread starves inside a section");
        self.sight(Sighting { violation, state, then: cycle });
    }
}
