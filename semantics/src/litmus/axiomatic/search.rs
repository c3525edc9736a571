//! Lists a test's executions: a run for each thread, and then a history for each location. A choice that closes a
//! cycle is dropped at once, with all that could follow it.

use super::graph::{Axioms, Graph, Rule};
use super::location::{Demands, Historian, History, communication};
use super::relation::{MOST_EVENTS, Relation, Set, members};
use super::run::{End, Event, Excess, Run, TOO_MANY_EVENTS, runs};
use super::term::{Source, Terms, Undefined, Valuation};
use super::{Cutoff, arm, riscv};
use crate::explore::{Options, Progress, Refusal, Watcher};
use crate::litmus::load_store::Instruction;
use crate::litmus::word::Word;
use crate::litmus::{Architecture, Code, Column, Litmus, Place};
use std::ops::ControlFlow::{self, Break, Continue};

pub enum Stop {
    /// The visitor has what it wanted.
    Done,
    Cut(Cutoff),
    Refused(Refusal),
}

/// A test, with its threads run.
pub struct Prepared<'a> {
    pub test: &'a Litmus,
    pub file: &'a str,
    pub code: &'a [Column<Instruction>],
    pub axioms: &'static Axioms,
    terms: Terms,
    runs: Vec<Vec<Run>>,
}

/// Counts the candidates that a search tries, and stops it when there are too many.
pub struct Budget<'w> {
    pub options: Options,
    pub watcher: Watcher<'w>,
    pub spent: usize,
    /// An allowed execution went round a loop more often than it was followed.
    pub has_cut_loop: bool,
}

impl Budget<'_> {
    fn spend(&mut self) -> ControlFlow<Stop> {
        if self.spent >= self.options.max_states {
            return Break(Stop::Cut(Cutoff::Candidates(self.spent)));
        }
        self.spent += 1;
        let progress = Progress { states: self.spent, outcomes: 0, is_judging: false };
        let is_cancelled = self.spent.is_multiple_of(4096) && (self.watcher)(progress).is_break();
        if is_cancelled { Break(Stop::Cut(Cutoff::Cancelled)) } else { Continue(()) }
    }
}

/// One way for a location to go, and the order that follows from it.
struct Choice {
    history: History,
    ordered: Relation,
}

pub struct Execution<'a> {
    pub prepared: &'a Prepared<'a>,
    pub graph: &'a Graph<'a>,
    pub local: &'a [Rule],
    /// By location.
    pub histories: &'a [&'a History],
    /// Of the places that the test observes.
    pub final_state: Vec<Word>,
    pub values: Valuation<'a>,
}

pub type Visitor<'v> = &'v mut dyn FnMut(&mut Execution) -> ControlFlow<Stop>;

fn refusal(Excess { what, most }: Excess) -> Refusal {
    Refusal { what: format!("more than {most} {what}"), site: None }
}

impl<'a> Prepared<'a> {
    pub fn new(test: &'a Litmus, file: &'a str) -> Result<Prepared<'a>, Refusal> {
        let Code::LoadStore(code) = &test.code else {
            return Err(Refusal { what: "an x86 test, by another architecture's axioms".to_owned(), site: None });
        };
        let axioms = if test.architecture() == Architecture::AArch64 { &arm::ARM } else { &riscv::RISC_V };
        let mut terms = Terms::default();
        let all = code.iter().enumerate().map(|(thread, column)| runs(test, thread, column, &mut terms));
        let runs = all.collect::<Result<_, _>>().map_err(refusal)?;
        Ok(Prepared { test, file, code, axioms, terms, runs })
    }

    /// Visits each execution that meets the demands and passes the test's filter.
    pub fn search(&self, demands: Demands, budget: &mut Budget, visit: Visitor) -> ControlFlow<Stop> {
        let mut picks = vec![0; self.runs.len()];
        loop {
            let runs: Vec<&Run> = self.runs.iter().zip(&picks).map(|(runs, &pick)| &runs[pick]).collect();
            if runs.iter().map(|run| run.events.len()).sum::<usize>() >= MOST_EVENTS {
                return Break(Stop::Refused(refusal(TOO_MANY_EVENTS)));
            }
            budget.spend()?;
            self.search_graph(&Graph::new(runs), demands, budget, visit)?;
            let Some(thread) = (0..picks.len()).find(|&thread| picks[thread] + 1 < self.runs[thread].len()) else {
                return Continue(());
            };
            picks[..thread].fill(0);
            picks[thread] += 1;
        }
    }

    fn search_graph(&self, graph: &Graph, demands: Demands, budget: &mut Budget, visit: Visitor) -> ControlFlow<Stop> {
        let (size, local) = (graph.events.len(), (self.axioms.local)(graph));
        let mut accesses: Vec<Set> = vec![0; self.test.scope.locations.len()];
        for (at, (_, event)) in graph.events.iter().enumerate() {
            event.location.into_iter().for_each(|location| accesses[location] |= 1 << at);
        }
        let (mut choices, mut bytes) = (Vec::new(), 0);
        for (location, &accesses) in accesses.iter().enumerate().filter(|(_, accesses)| **accesses != 0) {
            let mut ways = Vec::new();
            let found = &mut |history: &History| {
                bytes += size_of::<Choice>() + 2 * size * size_of::<Set>();
                if bytes > budget.options.max_bytes {
                    return Break(Stop::Cut(Cutoff::Bytes(budget.options.max_bytes)));
                }
                let ordered = graph.union(&(self.axioms.observed)(graph, &communication(size, [history])));
                ways.push(Choice { history: history.clone(), ordered });
                budget.spend()
            };
            Historian { graph, axioms: self.axioms, demands, accesses, found }.list()?;
            choices.push((location, ways));
        }
        // Locations with few choices go first, because they prune at little cost.
        choices.sort_by_key(|(_, ways)| ways.len());
        let untouched = History::default();
        let histories = vec![&untouched; accesses.len()];
        let ordered = graph.union(&local).closure();
        Combiner { prepared: self, graph, local: &local, demands, histories, budget, visit }.choose(&choices, &ordered)
    }

    fn refused(&self, what: String, thread: usize, instruction: usize) -> Stop {
        let site = self.code[thread].get(instruction).map(|(_, span)| self.test.site_at(span.start, self.file));
        Stop::Refused(Refusal { what, site })
    }
}

struct Combiner<'a, 'w> {
    prepared: &'a Prepared<'a>,
    graph: &'a Graph<'a>,
    local: &'a [Rule],
    demands: Demands,
    histories: Vec<&'a History>,
    budget: &'a mut Budget<'w>,
    visit: Visitor<'a>,
}

impl<'a> Combiner<'a, '_> {
    fn choose(&mut self, choices: &'a [(usize, Vec<Choice>)], ordered: &Relation) -> ControlFlow<Stop> {
        let Some(((location, ways), rest)) = choices.split_first() else {
            return match self.complete() {
                Ok(flow) => flow,
                Err(Undefined::Trouble(trouble)) if self.demands == Demands::All => {
                    Break(Stop::Refused(Refusal { what: trouble.to_owned(), site: None }))
                }
                Err(_) => Continue(()),
            };
        };
        for way in ways {
            self.budget.spend()?;
            self.histories[*location] = &way.history;
            if self.demands < Demands::All {
                self.choose(rest, ordered)?;
            } else if let Some(ordered) = ordered.extended(&way.ordered) {
                self.choose(rest, &ordered)?;
            }
        }
        Continue(())
    }

    /// Every read has its write, so values can be worked out, and each run's assumptions put to the test.
    fn complete(&mut self) -> Result<ControlFlow<Stop>, Undefined> {
        let Combiner { prepared, graph, local, ref histories, .. } = *self;
        let test = prepared.test;
        let holding = |location: usize, write: Option<usize>| match write.and_then(|at| graph.events[at].1.stored) {
            Some(term) => Source::Stored(term),
            None => Source::Initial(test.initial(Place::Location(location))),
        };
        let source = |thread: usize, event: usize| {
            let read = graph.starts[thread] + event;
            let location = graph.events[read].1.location.expect("a read has a location");
            holding(location, histories[location].source(read))
        };
        let mut values = Valuation::new(&prepared.terms, &source);
        let outcomes =
            graph.runs.iter().flat_map(|run| &run.assumptions).map(|&(term, word)| Ok(values.of(term)? == word));
        let outcomes: Vec<Result<bool, Undefined>> = outcomes.collect();
        if outcomes.contains(&Ok(false)) {
            return Ok(Continue(()));
        }
        outcomes.into_iter().try_for_each(|outcome| outcome.map(drop))?;
        if let Some(stop) = self.obstacle(&mut values)? {
            return Ok(stop.filter(|_| self.demands == Demands::All).map_or(Continue(()), Break));
        }
        if graph.runs.iter().any(|run| run.end == Some(End::Cut)) {
            self.budget.has_cut_loop = true;
            return Ok(Continue(()));
        }
        let mut value_of = |&place: &Place| {
            let word = match place {
                Place::Register { thread, register } => values.of(graph.runs[thread].registers[register].0)?,
                Place::Location(location) => match holding(location, histories[location].writes.last().copied()) {
                    Source::Initial(word) => word,
                    Source::Stored(term) => values.of(term)?,
                },
            };
            Ok(test.scope.type_of(place).cast(word))
        };
        if let Some(filter) = &test.filter {
            let places = filter.places();
            let words = places.iter().map(&mut value_of).collect::<Result<Vec<Word>, _>>()?;
            let word = |place| places.iter().zip(&words).find(|(other, _)| **other == place).map(|(_, word)| *word);
            if !filter.holds(&test.scope, &|place| test.scope.show_in(place, word(place).unwrap_or(Word::ZERO))) {
                return Ok(Continue(()));
            }
        }
        let final_state = test.observed.iter().map(value_of).collect::<Result<_, _>>()?;
        Ok((self.visit)(&mut Execution { prepared, graph, local, histories, final_state, values }))
    }

    /// Whether this is no whole execution, and if the test is to blame, how.
    fn obstacle(&self, values: &mut Valuation) -> Result<Option<Option<Stop>>, Undefined> {
        let (scope, events) = (&self.prepared.test.scope, &self.graph.events);
        let mut stop = None;
        for (thread, run) in self.graph.runs.iter().enumerate() {
            if let Some(End::Astray(address)) = run.end {
                let Err(trouble) = scope.resolve(values.of(address)?) else { return Ok(Some(None)) };
                stop = Some(self.prepared.refused(trouble.to_owned(), thread, run.counter.0));
            }
        }
        for at in members(self.graph.accesses) {
            let (thread, event) = events[at];
            let clashes = |(_, other): &(usize, &Event)| other.location == event.location && other.bits != event.bits;
            if let Some(location) = event.location.filter(|_| stop.is_none() && events[..at].iter().any(clashes)) {
                let name = scope.location_name(location);
                stop = Some(self.prepared.refused(
                    format!("accesses to `{name}` at two sizes"),
                    thread,
                    event.instruction,
                ));
            }
        }
        Ok(stop.map(Some))
    }
}
