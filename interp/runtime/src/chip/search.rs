//! Explores the reducer's own accesses to global terms. A worker's state is too large to copy, so each path is
//! replayed from the start.

use std::rc::Rc;

use heddle_semantics::chip::software::{Damage, Rule, Word};
use heddle_semantics::explore::{Limit, Progress, Watcher};
use rustc_hash::FxHashSet;

use super::execution::{End, Event, Execution, Knowledge, MOST_INSTRUCTIONS};
use crate::heap::{Address, Header};
use crate::parallel::Place;
use crate::scheduler::{Ending, Runtime};
use crate::system::System;

/// Without a rule, unflushed words drain in every order, and there are far more states than are worth visiting.
const STATES_AFTER_DAMAGE: usize = 20_000;

/// The contended words, and which of the possible moves to take at each step that has several.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Schedule {
    pub contended: Vec<Word>,
    pub choices: Vec<usize>,
}

/// One execution, to its end.
#[derive(Clone, Debug)]
pub struct Witness {
    pub stdout: Vec<u8>,
    pub ending: Result<Ending, (Damage, Place)>,
    pub schedule: Schedule,
    pub events: Vec<Event>,
}

impl Witness {
    /// A later search knows of more contended words, and so tells a fuller story. Of two as full, the shorter is better.
    pub fn tells_more_than(&self, other: &Witness) -> bool {
        let rank = |witness: &Witness| (usize::MAX - witness.schedule.contended.len(), witness.events.len());
        rank(self) < rank(other)
    }
}

/// Makes a fresh system for an execution, and a function that gives what has been printed to it.
pub type Surroundings<'s> = &'s dyn Fn() -> (System, Box<dyn Fn() -> Vec<u8>>);

pub struct Explorer<'s> {
    runtime: Rc<Runtime>,
    broken: Option<Rule>,
    surroundings: Surroundings<'s>,
    /// The static thunks, as they were linked.
    constants: Vec<(Address, Header)>,
    knowledge: Knowledge,
}

/// One path through the choices: at each, the move that was taken and how many there were.
type Path = Vec<(usize, usize)>;

impl<'s> Explorer<'s> {
    pub fn new(runtime: Runtime, broken: Option<Rule>, surroundings: Surroundings<'s>) -> Self {
        let constants = runtime.program.constants().map(|thunk| (thunk, Header::at(thunk))).collect();
        Explorer { runtime: Rc::new(runtime), broken, surroundings, constants, knowledge: Knowledge::default() }
    }

    /// Gives each execution to `found`, which answers with the number of outcomes so far. The result is the number of
    /// states, and what stopped the search.
    pub fn explore(
        &mut self,
        mut max_states: usize,
        watcher: Watcher,
        found: &mut dyn FnMut(Witness) -> usize,
    ) -> (usize, Option<Limit>) {
        let (mut visited, mut path) = (FxHashSet::default(), Path::new());
        let (mut outcomes, mut limit, mut when_full) = (0, None, Limit::States(max_states));
        loop {
            if visited.len() >= max_states {
                return (visited.len(), Some(when_full));
            }
            let is_new = |execution: &Execution| visited.len() < max_states && visited.insert(execution.state());
            let followed = self.follow(&mut path, is_new);
            // An execution that was interrupted is not one of the program's own.
            if watcher(Progress { states: visited.len(), outcomes, is_judging: false }).is_break() {
                return (visited.len(), Some(Limit::Cancelled));
            }
            match followed {
                Ok(witness) => {
                    if witness.ending.is_err() {
                        max_states = max_states.min(visited.len() + STATES_AFTER_DAMAGE);
                        when_full = Limit::Damage;
                    }
                    outcomes = found(witness);
                }
                Err(Some(End::NewlyContended(word))) => {
                    self.knowledge.contended.insert(word);
                    visited.clear();
                    path.clear();
                    continue;
                }
                Err(Some(_)) => limit = Some(Limit::Instructions(MOST_INSTRUCTIONS)),
                Err(None) => {}
            }
            while path.pop_if(|(taken, count)| *taken + 1 == *count).is_some() {}
            match path.last_mut() {
                Some((taken, _)) => *taken += 1,
                None if visited.len() < max_states => return (visited.len(), limit),
                None => {}
            }
        }
    }

    /// `None` if the schedule is not one of this program's.
    pub fn replay(&mut self, schedule: &Schedule) -> Option<Witness> {
        let words = self.runtime.program.memory.extent().words();
        if schedule.contended.iter().any(|&word| word >= words) {
            return None;
        }
        self.knowledge.contended = schedule.contended.iter().copied().collect();
        let mut path: Path = schedule.choices.iter().map(|&taken| (taken, 0)).collect();
        let witness = self.follow(&mut path, |execution| execution.moves().len() == 1);
        self.knowledge = Knowledge::default();
        witness.ok().filter(|witness| witness.schedule == *schedule)
    }

    /// Takes the choices of `path`, and then extends it with first moves for as long as each state `is_new`.
    fn follow(&mut self, path: &mut Path, mut is_new: impl FnMut(&Execution) -> bool) -> Result<Witness, Option<End>> {
        let (system, printed) = (self.surroundings)();
        Rc::get_mut(&mut self.runtime).expect("the last execution is over").restart(&self.constants, system);
        let mut execution = Execution::start(&self.runtime, self.broken, std::mem::take(&mut self.knowledge));
        let mut depth = 0;
        while execution.end.is_none() && (depth < path.len() || is_new(&execution)) {
            let moves = execution.moves();
            if moves.len() > 1 && depth == path.len() {
                path.push((0, moves.len()));
            }
            let Some(&chosen) = moves.get(if moves.len() > 1 { path[depth].0 } else { 0 }) else { break };
            depth += usize::from(moves.len() > 1);
            execution.take(chosen);
        }
        let (end, events) = (execution.end, execution.events());
        self.knowledge = execution.finish();
        let ending = match end {
            Some(End::ProgramEnded) => Ok(self.runtime.finish()),
            Some(End::Damaged(damage)) => Err((damage, Place::of(&self.runtime.program.memory, damage.word))),
            unfinished => return Err(unfinished),
        };
        let contended = self.knowledge.contended.iter().copied().collect();
        let schedule = Schedule { contended, choices: path[..depth].iter().map(|&(taken, _)| taken).collect() };
        Ok(Witness { stdout: printed(), ending, schedule, events })
    }
}
