//! Stuck threads: those whose wait nothing can end while others go on, although on another schedule they do well.
//!
//! A thread *does well* if it finishes, or works for ever on a fair cycle. So a worker that ends up idle on every
//! schedule is not stuck. Stuck threads are looked for where things settle while `main` sleeps on: in the terminal
//! components of the graph without the moves that wake it.

use super::lap::{Lap, tour};
use super::outlook::Outlooks;
use super::tracks::{Marks, Node, Tracks};
use super::{MAIN, MOST_SIGHTINGS};
use crate::explore::Faults;
use crate::explore::graph::{Identity, Jolt, Position, ShortestPaths, Transition};
use crate::explore::knots::Knot;
use crate::explore::search::Search;
use crate::explore::visited::StateId;
use crate::fault::FaultKind;
use crate::program::ThreadId;
use crate::state::Move;
use crate::step::Readiness;
use rustc_hash::FxHashSet;

/// Where the states never end, no cycle can show that a thread works for ever. It counts as doing so if a probe got
/// through the very call that it waits at after this many new states, and many times as late as it got stuck.
const LONG_RUN: u32 = 1000;
const MUCH_LATER: u32 = 8;
/// A search that has got this far unfinished also takes a thread that nothing reaches as one that waits for ever.
const MANY_STATES: usize = 30_000;

/// Threads that wait for ever in a state, and the component that the others go round meanwhile.
struct Suspects<'k> {
    state: StateId,
    positions: Vec<Position>,
    knot: &'k [StateId],
}

impl Search<'_, '_> {
    /// Says whether some thread may do well on a fair cycle that the weak proviso has not kept. The knots are the
    /// terminal ones.
    pub(super) fn look_for_stuck_threads(&mut self, knots: &[Knot]) -> bool {
        let asleep =
            self.graph.has_wakes.then(|| self.graph.terminal_knots(|edge| !self.graph.transition(edge).wakes_main));
        let others_go_on = |knot: &&Knot| {
            let is_dormant = || self.graph.transitions_from(knot.states[0]).any(|transition| transition.wakes_main);
            self.has_work(knot) || is_dormant()
        };
        let settled: Vec<&Knot> = asleep.as_deref().unwrap_or(knots).iter().filter(others_go_on).collect();
        let main_waits = |knot: &&Knot| self.has_work(knot) && !self.main_only_sleeps(knot);
        let endless: Vec<&Knot> = knots.iter().filter(main_waits).collect();
        let trusts_abandoned =
            !self.is_finished && self.reached >= MANY_STATES && self.findings.nearest_fault.is_none();
        let trusts_abandoned = trusts_abandoned && !self.findings.abandoned.is_empty();
        if settled.is_empty() && endless.is_empty() && !trusts_abandoned {
            return false;
        }

        let tracks = Tracks::new(&self.graph);
        let (hopeful, escapes) = (self.hopeful_threads(&tracks), self.escapes_from_deadlock(&tracks, knots));
        let mut suspects = Vec::new();
        for (knot, is_main) in
            settled.into_iter().map(|knot| (knot, false)).chain(endless.into_iter().map(|knot| (knot, true)))
        {
            let state = knot.states[0];
            let candidates = if is_main { MAIN..MAIN + 1 } else { MAIN + 1..self.graph[state].threads };
            let mut positions: Vec<Position> = candidates.filter(|&position| !hopeful.has((state, position))).collect();
            if !positions.is_empty() && escapes.has((state, MAIN)) {
                self.load(state);
                positions.retain(|&position| {
                    let readiness = self.stepper.readiness(&self.current.state, self.order[position as usize]);
                    !matches!(readiness, Readiness::Watching | Readiness::Asleep)
                });
                suspects.push(Suspects { state, positions, knot: &knot.states });
            }
        }
        if trusts_abandoned {
            suspects.extend(self.abandoned_suspects());
        }
        suspects.retain(|suspects| !suspects.positions.is_empty());
        !suspects.is_empty() && self.try_suspects(suspects, &tracks)
    }

    /// The threads whose wait, if they are in one, may yet end.
    fn hopeful_threads<'t>(&self, tracks: &'t Tracks) -> Marks<'t> {
        let (graph, mut marks) = (&self.graph, tracks.marks());
        for state in graph.states() {
            let hopeful = if graph[state].is_open() { graph[state].threads } else { u32::from(graph[state].is_exit) };
            (0..hopeful).for_each(|position| marks.add((state, position)));
        }
        marks.add_before(graph, |transition, position| {
            works(transition, position)
                || finishes(transition, position)
                || transition.fate(position).jolt == Jolt::Interrupted
        });
        marks.spread_back(graph, |_, fate| fate.jolt != Jolt::Killed);
        marks
    }

    /// Marks `main` in each state from which some continuation has no deadlock.
    fn escapes_from_deadlock<'t>(&self, tracks: &'t Tracks, knots: &[Knot]) -> Marks<'t> {
        let (graph, mut marks) = (&self.graph, tracks.marks());
        let is_deadlock = |transition: &Transition| transition.made == Move::Deadlock;
        let has_deadlock =
            |knot: &Knot| knot.states.iter().any(|&state| graph.transitions_from(state).any(is_deadlock));
        let endless = knots.iter().filter(|knot| !has_deadlock(knot)).map(|knot| knot.states[0]);
        graph.states().filter(|&state| graph[state].is_exit).chain(endless).for_each(|state| marks.add((state, MAIN)));
        marks.spread_back(graph, |transition, _| !is_deadlock(transition));
        marks
    }

    fn abandoned_suspects(&mut self) -> Vec<Suspects<'static>> {
        let mut abandoned: Vec<(ThreadId, StateId)> =
            self.findings.abandoned.iter().map(|(key, &state)| (key.0, state)).collect();
        abandoned.retain(|&(thread, state)| thread != ThreadId::MAIN || !self.would_rescue_main(state));
        let suspect = |(thread, state)| {
            self.load(state);
            let position = self.order.iter().position(|other| other.id == thread);
            Suspects { state, positions: Vec::from_iter(position.map(|position| position as Position)), knot: &[] }
        };
        abandoned.into_iter().map(suspect).collect()
    }

    fn try_suspects(&mut self, mut suspects: Vec<Suspects>, tracks: &Tracks) -> bool {
        let (fortunate, may_be_more) = self.fortunate_threads(tracks);
        let paths = self.graph.shortest_paths(|_| {});
        let mut is_in_doubt = false;
        for suspects in &mut suspects {
            let state = suspects.state;
            suspects.positions.retain(|&position| {
                let does_well = self.options.faults == Faults::Ahead
                    || fortunate.contains(&self.identity(&paths, (state, position)))
                    || !self.is_finished && self.was_passed_much_later(&paths, (state, position));
                is_in_doubt |= !does_well;
                does_well
            });
        }
        for Suspects { state, positions, knot } in
            suspects.into_iter().filter(|it| !it.positions.is_empty()).take(MOST_SIGHTINGS)
        {
            let cycle = tour(&self.graph, knot, state);
            self.sight_lasting(FaultKind::Stuck, state, &positions, cycle);
        }
        is_in_doubt && may_be_more
    }

    /// The threads that do well on some schedule, and whether any other works on a cycle that is not fair.
    fn fortunate_threads(&mut self, tracks: &Tracks) -> (FxHashSet<Identity>, bool) {
        let mut marks = tracks.marks();
        marks.add_before(&self.graph, finishes);
        marks.spread_back(&self.graph, |_, fate| fate.jolt != Jolt::Killed);
        if self.findings.can_end_normally {
            marks.add((StateId::START, MAIN));
        }
        let (mut outlooks, mut busy) = (Outlooks::default(), Vec::new());
        for knot in self.cycles() {
            let graph = &self.graph;
            let nodes =
                knot.states.iter().flat_map(|&state| (0..graph[state].threads).map(move |position| (state, position)));
            let nodes: Vec<Node> = nodes.filter(|&node| !marks.has(node)).collect();
            let mut laps = Lap::split(graph, &nodes, |(_, position), edge| {
                graph.transition(edge).fate(position).jolt != Jolt::Killed
            });
            laps.retain(|lap| lap.has_work(graph));
            busy.extend(laps.iter().map(|lap| lap.nodes[0]));
            for lap in self.fair_laps(laps, &mut outlooks).iter().filter(|lap| lap.has_work(&self.graph)) {
                marks.add(lap.nodes[0]);
            }
            marks.spread_back(&self.graph, |_, fate| fate.jolt != Jolt::Killed);
        }
        let mut fortunate = FxHashSet::from_iter(marks.has((StateId::START, MAIN)).then_some((ThreadId::MAIN, None)));
        for edge in self.graph.states().flat_map(|state| self.graph.edges(state)) {
            let birth = self.graph.transition(*edge).birth;
            fortunate.extend(
                birth
                    .filter(|birth| birth.1.is_none_or(|position| marks.has((edge.target, position))))
                    .map(|birth| birth.0),
            );
        }
        (fortunate, busy.into_iter().any(|node| !marks.has(node)))
    }

    /// Follows a thread back to its birth.
    fn identity(&self, paths: &ShortestPaths, (state, mut position): Node) -> Identity {
        for (_, edge) in paths.backwards_from(state) {
            let transition = self.graph.transition(edge);
            match (transition.origin(position), transition.birth) {
                (Some(before), _) => position = before,
                (None, birth) => return birth.expect("a thread that was nowhere is new").0,
            }
        }
        (ThreadId::MAIN, None)
    }

    fn was_passed_much_later(&mut self, paths: &ShortestPaths, (state, position): Node) -> bool {
        self.load(state);
        let site = self.stepper.pending(self.order[position as usize]).site;
        let late = LONG_RUN.max(MUCH_LATER.saturating_mul(paths.backwards_from(state).count() as u32));
        site.and_then(|site| self.prober.last_passed.get(&site)).is_some_and(|&last| last >= late)
    }
}

pub(super) fn works(transition: &Transition, position: Position) -> bool {
    transition.is_work() && transition.mover == Some(position)
}

fn finishes(transition: &Transition, position: Position) -> bool {
    let fate = transition.fate(position);
    fate.to.is_none() && fate.jolt == Jolt::None
}
