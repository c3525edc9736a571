//! The report that a search makes at its end.

use super::findings::Sighting;
use super::fusion::Fusing;
use super::graph::{Expansion, Hop, ShortestPaths};
use super::liveness::tour;
use super::search::{Goal, Search};
use super::visited::StateId;
use super::{Exploration, Faults, Limit, Outcome, Verification};
use crate::fault::{Fault, FaultKind, Property, shortened};
use crate::program::Ending;
use crate::state::Path;
use crate::step::Violation;
use crate::trace::arrange;
use rustc_hash::FxHashMap;

impl Search<'_, '_> {
    pub fn harvest(&mut self, limit: Option<Limit>) -> Exploration {
        let livelocks = self.note_livelocks(limit.is_none());
        let mut outcomes: Vec<(Outcome, Path)> = Vec::new();
        if !self.options.finds_paths {
            outcomes.extend(self.findings.outcomes.drain(..).map(|outcome| (outcome, Path::default())));
            self.findings.deaths.clear();
        }
        let (findings, mut nearest) = (&self.findings, vec![None; self.findings.outcomes.len()]);
        let mut paths = ShortestPaths::default();
        if !(findings.outcomes.is_empty() && findings.deaths.is_empty() && findings.sightings.is_empty()) {
            paths = self.graph.shortest_paths(|id| {
                let may_end = !nearest.is_empty() && (self.graph[id].is_exit || !livelocks.knots.is_empty());
                if let Some(&number) = may_end.then(|| findings.endings.get(&id)).flatten() {
                    nearest[number].get_or_insert(id);
                }
            });
        }
        for (outcome, id) in std::mem::take(&mut self.findings.outcomes).into_iter().zip(&nearest) {
            let id = id.expect("every state was found from the start");
            let knot = livelocks.knot_of.get(&id).map(|&knot| &livelocks.knots[knot]);
            let cycle = knot.map(|states| tour(&self.graph, states, id)).unwrap_or_default();
            outcomes.extend(self.lasso(&paths.to(id), &cycle).map(|path| (outcome, path)));
        }
        outcomes.sort_by(|left, right| left.0.cmp(&right.0));
        let deaths = std::mem::take(&mut self.findings.deaths).into_values();
        let deaths = deaths.filter_map(|hop| self.lasso(&[paths.to(hop.0), vec![hop]].concat(), &[])).collect();
        let sightings = std::mem::take(&mut self.findings.sightings);
        let expected = sightings.len() + nearest.len();
        let faults: Vec<Fault> = sightings.into_values().filter_map(|sighting| self.fault(sighting, &paths)).collect();
        // Only a limit on the program can keep a run from being played again.
        let is_short = faults.len() + outcomes.len() < expected;
        let limit = (limit.or_else(|| self.findings.stuck.values().next().cloned()))
            .or(is_short.then_some(Limit::Cancelled))
            .or(self.findings.is_main_rescued.then_some(Limit::Abandoned))
            .or(self.findings.is_sampled.then_some(Limit::Sampled));
        Exploration {
            outcomes,
            deaths,
            states: self.reached,
            stayed_sequential: !self.findings.has_left_sequential,
            outputs: self.outputs.len(),
            verification: self.verification(faults, limit.clone()),
            limit,
        }
    }

    /// Terminal components are endings too. In an incomplete search, only those from which no move was left out.
    fn note_livelocks(&mut self, is_complete: bool) -> Livelocks {
        let mut livelocks = Livelocks::default();
        let may_have_cycles = self.may_have_cycles && self.fusing != Fusing::On;
        if self.goal == Goal::Faults || !may_have_cycles || is_complete && !self.findings.may_have_livelocks {
            return livelocks;
        }
        for knot in self.graph.terminal_knots(|_| true).into_iter().filter(|knot| knot.is_cyclic) {
            if is_complete || knot.states.iter().all(|&id| self.graph[id].expansion == Expansion::Full) {
                self.load(knot.states[0]);
                knot.states.iter().for_each(|&id| self.note_ending(id, Ending::Livelock));
                livelocks.knot_of.extend(knot.states.iter().map(|&id| (id, livelocks.knots.len())));
                livelocks.knots.push(knot.states);
            }
        }
        livelocks
    }

    fn lasso(&mut self, stem: &[Hop], cycle: &[Hop]) -> Option<Path> {
        let moves = self.realise(&[stem, cycle].concat())?.0;
        let stem_moves = || stem.iter().map(|hop| usize::from(self.graph.transition(hop.1).steps)).sum();
        Some(Path { moves, loop_start: (!cycle.is_empty()).then(stem_moves) })
    }

    fn fault(&mut self, Sighting { mut violation, state, then }: Sighting, paths: &ShortestPaths) -> Option<Fault> {
        let stem = paths.to(state);
        let path = if violation.kind.is_safety() {
            let moves = self.realise(&[stem, then].concat())?.0;
            let shorter: (Violation, _) = shortened(self.stepper, moves, &violation)?;
            violation = shorter.0;
            Path { moves: shorter.1, loop_start: None }
        } else {
            let translation = self.realise(&stem)?.1;
            violation.parties.iter_mut().for_each(|party| party.thread = translation.thread(party.thread));
            self.lasso(&stem, &then)?
        };
        let path = arrange(self.stepper, &path);
        Some(Fault::new(self.stepper, violation, path))
    }

    fn verification(&self, mut faults: Vec<Fault>, limit: Option<Limit>) -> Verification {
        let (findings, program) = (&self.findings, self.stepper.program());
        let stated = findings.properties.iter().map(|(&(kind, label), &holds)| (kind, program.label(label), holds));
        let mut properties = Vec::new();
        for (kind, name, holds) in stated {
            if !holds && limit.is_none() && self.options.faults != Faults::None {
                faults.push(Fault { kind: FaultKind::Unreached, name: name.clone(), culprits: Vec::new(), path: None });
            }
            properties.push(Property { kind, name });
        }
        properties.sort();
        faults.sort_by_key(|fault| (fault.kind, fault.path.as_ref().map(|path| path.moves.len())));
        if self.options.faults == Faults::First {
            faults.truncate(1);
        }
        Verification {
            faults,
            properties,
            states: self.reached,
            limit,
            is_sampled: findings.is_sampled,
            can_end: findings.can_end,
            prints_for_ever: findings.prints_for_ever,
            has_ordered_accesses: findings.has_ordered_accesses,
            may_be_told: findings.may_be_told.map(|site| program.site_info(site)),
        }
    }
}

#[derive(Default)]
struct Livelocks {
    knots: Vec<Vec<StateId>>,
    knot_of: FxHashMap<StateId, usize>,
}
