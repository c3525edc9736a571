//! What a search has seen threads do: which values each read returns, and how many reads can come before a fence.
//!
//! The machine's moves depend on this, and it depends on the machine's moves. So a search goes by what was known when
//! it started, and is made again if it finds out more. A replay knows nothing, and takes its schedule on trust.

use super::Stepper;
use crate::program::{Continuation, Name, Pattern, Request, Term, Value, Variable};
use crate::shared::Shared;
use crate::state::Thread;
use indexmap::IndexMap;
use rustc_hash::{FxBuildHasher, FxHashMap, FxHashSet};
use smallvec::SmallVec;

/// What is assumed of a place that no search has come to.
const UNKNOWN: Prospect = Prospect { reads: 2, orders_reads: true };
/// With this many, nothing short of a very long past is condensed.
const MANY_READS: usize = 64;

type Variables = SmallVec<[Variable; 8]>;

/// Of the threads that stop at one place, whatever their variables are called.
#[derive(Clone, Default)]
struct Habit {
    /// One value of each pattern, if it is a read.
    returns: IndexMap<Pattern, Value, FxBuildHasher>,
    /// Where it goes next, unless that takes a fence.
    successors: Vec<Pattern>,
    is_read: bool,
    /// It is an acquire, or has given a later access its address.
    orders_reads: bool,
}

/// What a thread may do before its next fence.
#[derive(Clone, Copy, Default)]
pub struct Prospect {
    /// At most so many, going round no loop.
    pub reads: usize,
    /// Whether one of them may hold back a read of another location.
    pub orders_reads: bool,
}

#[derive(Default)]
pub struct Knowledge {
    is_in_use: bool,
    has_news: bool,
    latest: FxHashMap<Pattern, Habit>,
    /// As it was when the search started, with what lies ahead.
    settled: FxHashMap<Pattern, (Habit, Prospect)>,
    shapes: FxHashMap<Term, (Pattern, Variables)>,
}

impl Knowledge {
    pub fn is_in_use(&self) -> bool {
        self.is_in_use
    }

    pub fn has_news(&self) -> bool {
        self.has_news
    }

    /// From now on, goes by all that has been seen.
    pub fn settle(&mut self) {
        let count = |start: Pattern| {
            let (mut seen, mut open, mut ahead) = (FxHashSet::from_iter([start]), vec![start], Prospect::default());
            while let Some(place) = open.pop().filter(|_| ahead.reads < MANY_READS) {
                let Some(habit) = self.latest.get(&place) else { continue };
                ahead.reads += usize::from(habit.is_read);
                ahead.orders_reads |= habit.orders_reads || ahead.reads == MANY_READS;
                open.extend(habit.successors.iter().filter(|&&next| seen.insert(next)));
            }
            ahead
        };
        self.settled = self.latest.iter().map(|(&place, habit)| (place, (habit.clone(), count(place)))).collect();
        (self.is_in_use, self.has_news) = (true, false);
    }
}

impl Shared<Knowledge> {
    pub(super) fn prospect(&self, at: Continuation) -> Option<Prospect> {
        self.is_in_use.then_some(())?;
        let shape = self.shapes.get(&Term::Continuation(at));
        if shape.is_none() {
            self.miss_if_lent();
        }
        Some(shape.and_then(|shape| self.settled.get(&shape.0)).map_or(UNKNOWN, |found| found.1))
    }

    /// Changes the habit of a place, unless it is known to be so already.
    fn learn(&mut self, place: Pattern, is_known: impl Fn(&Habit) -> bool, change: impl FnOnce(&mut Habit)) {
        if !self.latest.get(&place).is_some_and(is_known)
            && let Some(knowledge) = self.learner()
        {
            change(knowledge.latest.entry(place).or_default());
            knowledge.has_news = true;
        }
    }
}

impl Stepper<'_> {
    fn pattern_of(&mut self, term: Term) -> Pattern {
        if let Some(shape) = self.knowledge.shapes.get(&term) {
            return shape.0;
        }
        let Some(knowledge) = self.knowledge.learner() else { return Pattern(0) };
        let mut names = Vec::new();
        let (Term::Continuation(Continuation(number)) | Term::Value(Value(number))) = term;
        let pattern = self.program.shape(term, &mut names).unwrap_or(Pattern(!number));
        let variable = |name| if let Name::Variable(variable) = name { Some(variable) } else { None };
        knowledge.shapes.insert(term, (pattern, names.into_iter().filter_map(variable).collect()));
        pattern
    }

    pub(super) fn variables_in(&mut self, term: Term) -> Variables {
        self.pattern_of(term);
        self.knowledge.shapes.get(&term).map(|shape| shape.1.clone()).unwrap_or_default()
    }

    pub(super) fn values_seen(&mut self, at: Continuation) -> Vec<Value> {
        let place = self.pattern_of(Term::Continuation(at));
        self.knowledge.settled.get(&place).map_or_else(Vec::new, |found| found.0.returns.values().copied().collect())
    }

    pub(super) fn learn_value(&mut self, at: Continuation, value: Value) {
        if self.knowledge.is_in_use {
            let (place, pattern) = (self.pattern_of(Term::Continuation(at)), self.pattern_of(Term::Value(value)));
            let is_known = |habit: &Habit| habit.returns.contains_key(&pattern);
            self.knowledge.learn(place, is_known, |habit| _ = habit.returns.insert(pattern, value));
        }
    }

    pub(super) fn learn_that_it_orders(&mut self, at: Continuation) {
        let place = self.pattern_of(Term::Continuation(at));
        self.knowledge.learn(place, |habit| habit.orders_reads, |habit| habit.orders_reads = true);
    }

    pub(in crate::step) fn learn_step(&mut self, before: Thread, after: Thread) {
        if !self.knowledge.is_in_use {
            return;
        }
        let [place, next] = [before, after].map(|thread| self.pattern_of(Term::Continuation(thread.at)));
        if !self.awaits_fence(before) && self.journal.interrupted.is_none_or(|(target, _)| target != before.id) {
            let is_read = matches!(self.pending(before).request, Request::Read(..));
            let follow = |habit: &mut Habit| {
                habit.successors.push(next);
                habit.is_read = is_read;
            };
            self.knowledge.learn(place, |habit| habit.successors.contains(&next), follow);
        }
    }
}
