//! What a search notices on its way, and the report that it makes at the end.

use super::graph::Expansion;
use super::output::Output;
use super::search::Search;
use super::visited::StateId;
use super::{Exploration, Limit, Options, Outcome, Refusal};
use crate::program::{Continuation, Ending, Obstacle, Request, ThreadId, Value};
use crate::state::{Move, Path, Thread};
use crate::step::Stepper;
use indexmap::{IndexMap, IndexSet};
use rustc_hash::{FxBuildHasher, FxHashMap};
use std::ops::ControlFlow::{self, Break, Continue};

const MAX_DEATHS: usize = 8;
/// Each thread that is stuck in pure code has used up a whole allowance, so only so many are waited for.
const MAX_STUCK: usize = 64;

#[derive(Default)]
pub struct Findings {
    outcomes: IndexSet<Outcome, FxBuildHasher>,
    /// Saves building the text of an outcome again.
    outcome_numbers: FxHashMap<(Output, Ending), usize>,
    /// The states in which the program can end, with their outcomes' numbers.
    endings: FxHashMap<u32, usize>,
    report_size: usize,
    deaths: IndexMap<(ThreadId, Value), (StateId, Move), FxBuildHasher>,
    stuck: IndexMap<Continuation, Limit, FxBuildHasher>,
    refusal: Option<Refusal>,
    has_left_sequential: bool,
}

impl Findings {
    pub fn outcome_count(&self) -> usize {
        self.outcomes.len()
    }

    pub fn note_deaths(&mut self, stepper: &Stepper, source: StateId, made: Move) {
        for &(_, thread) in &stepper.journal().changes {
            if let Request::Finish(Some(exception)) = stepper.pending(thread).request
                && self.deaths.len() < MAX_DEATHS
            {
                self.deaths.entry((thread.id, exception)).or_insert((source, made));
            }
        }
    }

    fn note_obstacle(&mut self, stepper: &Stepper, thread: Thread) {
        let site = stepper.pending(thread).site.map(|site| stepper.program().site_info(site));
        match stepper.program().obstacle(thread.at) {
            Obstacle::Refused(what) => self.refusal = Some(Refusal { what, site }),
            Obstacle::Limit(what) => drop(self.stuck.insert(thread.at, Limit::Pure(what, site))),
        }
    }

    pub fn respect_limits(&self, options: Options) -> ControlFlow<Limit> {
        if self.refusal.is_some() {
            Break(Limit::Cancelled)
        } else if self.stuck.len() >= MAX_STUCK {
            Break(self.stuck[0].clone())
        } else if self.report_size > options.max_report_size && self.outcomes.len() > 1 {
            Break(Limit::Outcomes(self.outcomes.len()))
        } else {
            Continue(())
        }
    }
}

impl Search<'_, '_> {
    /// Looks at the current state, which is new.
    pub fn inspect(&mut self, id: StateId, has_no_moves: bool) {
        let state = &self.current.state;
        self.findings.has_left_sequential |= !state.private.buffered.is_empty() || !state.private.copies.is_empty();
        let mut may_end = has_no_moves;
        for &thread in &state.threads {
            match self.stepper.pending(thread).request {
                Request::Stuck if !self.findings.stuck.contains_key(&thread.at) => {
                    self.findings.note_obstacle(self.stepper, thread);
                }
                Request::Exit => may_end = true,
                _ => {}
            }
        }
        if may_end && let Some(ending) = self.stepper.ending(state) {
            self.note_ending(id, ending);
        }
    }

    fn note_ending(&mut self, id: StateId, ending: Ending) {
        let findings = &mut self.findings;
        let number =
            findings.outcome_numbers.entry((self.current.output, ending)).or_insert_with_key(|(output, ending)| {
                let stdout = self.outputs.text(*output);
                findings.report_size += stdout.len() + self.graph.vertices[id.index()].depth as usize;
                findings.outcomes.insert_full(Outcome { stdout, ending: ending.clone() }).0
            });
        findings.endings.insert(id.0, *number);
    }

    /// In an incomplete search, a trap is a livelock only if none of its moves was left out.
    fn note_livelocks(&mut self, is_complete: bool) {
        for trap in self.graph.traps(0) {
            let is_sure =
                is_complete || trap.iter().all(|id| self.graph.vertices[id.index()].expansion == Expansion::Full);
            self.visited.unpack(trap[0], &self.futures, &mut self.current);
            let mut requests = self.current.state.threads.iter().map(|&thread| self.stepper.pending(thread).request);
            if is_sure && !requests.any(|request| matches!(request, Request::Exit | Request::Stuck)) {
                trap.iter().for_each(|&id| self.note_ending(id, Ending::Livelock));
            }
        }
    }

    pub fn harvest(mut self, limit: Option<Limit>) -> Result<Exploration, Refusal> {
        if let Some(refusal) = self.findings.refusal.take() {
            return Err(refusal);
        }
        self.note_livelocks(limit.is_none());
        let Search { graph, findings, visited, .. } = self;
        let mut nearest = vec![None; findings.outcomes.len()];
        let paths = graph.shortest_paths(|id| {
            if let Some(&number) = findings.endings.get(&id.0) {
                nearest[number].get_or_insert(id);
            }
        });
        let with_path = |(outcome, id): (Outcome, Option<StateId>)| {
            let id = id.expect("every state was found from the start");
            let mut path = Path { moves: graph.path_to(&paths, id), loop_start: None };
            if outcome.ending == Ending::Livelock {
                path.loop_start = Some(path.moves.len());
                path.moves.extend(graph.tour(id));
            }
            (outcome, path)
        };
        let mut outcomes: Vec<_> = findings.outcomes.into_iter().zip(nearest).map(with_path).collect();
        outcomes.sort_by(|left, right| left.0.cmp(&right.0));
        let deaths = findings.deaths.into_values().map(|(source, made)| {
            let mut moves = graph.path_to(&paths, source);
            moves.push(made);
            Path { moves, loop_start: None }
        });
        Ok(Exploration {
            outcomes,
            deaths: deaths.collect(),
            states: visited.len(),
            limit: limit.or_else(|| findings.stuck.into_values().next()),
            stayed_sequential: !findings.has_left_sequential,
        })
    }
}
