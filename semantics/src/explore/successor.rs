//! Following one move: the state that it leads to, whether that is an old one under other names, and what the move does
//! to each thread.

use super::graph::{Effort, Fate, Jolt, Position, Transition};
use super::output::Output;
use super::search::{Goal, Search};
use super::visited::{StateId, Unpacked, pack};
use crate::canonical::{Renaming, Roster};
use crate::program::{Mark, Name, Request, ThreadId};
use crate::state::Move;
use rustc_hash::FxBuildHasher;
use smallvec::SmallVec;
use std::hash::BuildHasher;

/// Room to work in.
pub struct Successor {
    pub next: Unpacked,
    packed: Vec<u8>,
    key: Vec<u32>,
    pub roster: Roster,
    /// An earlier state that may be `next` under other names.
    twin: Unpacked,
    transition: Transition,
}

impl Successor {
    pub fn new(next: Unpacked) -> Successor {
        let transition = Transition {
            made: Move::Deadlock,
            mover: None,
            effort: Effort::Idle,
            wakes_main: false,
            is_renamed: false,
            fates: Vec::new(),
            birth: None,
        };
        Successor {
            twin: next.clone(),
            next,
            packed: Vec::new(),
            key: Vec::new(),
            roster: Roster::default(),
            transition,
        }
    }
}

impl Search<'_, '_> {
    pub fn follow(&mut self, source: StateId, made: Move, is_standstill: bool) {
        let (current, next) = (&self.current, &mut self.successor.next);
        next.state.copy_from(&current.state);
        self.stepper.apply(&mut next.state, made);
        self.stepper.normalise(&mut next.state);
        next.output = match self.goal {
            Goal::Outcomes => self.outputs.extend(current.output, &self.stepper.journal.stdout),
            Goal::Faults => Output::NOTHING,
        };
        // What follows a standstill cannot get ahead of any enabled move, so it belongs to no may-access set.
        if !is_standstill {
            for &(before, after) in &self.stepper.journal.changes {
                let position = current.state.position(before.id).expect("only a live thread changes");
                self.may_access.learn_step(self.stepper, current.locals[position], after);
            }
        }
        next.locals.clear();
        let mut former = current.state.threads.iter().zip(&current.locals).peekable();
        for thread in &next.state.threads {
            while former.next_if(|(old, _)| old.id < thread.id).is_some() {}
            let unchanged = former.next_if(|(old, _)| *old == thread).map(|(_, &local)| local);
            next.locals.push(unchanged.unwrap_or_else(|| self.may_access.intern(self.stepper, *thread)));
        }
        let (target, is_renamed) = self.identify();
        self.describe(made, is_renamed);
        let edge = self.graph.add_edge(source, &self.successor.transition, target);
        if self.graph[source].is_left {
            self.reach(target, self.graph[source].depth + 1);
        }
        self.inspect_move((source, edge));
    }

    /// The number of the next state, and whether that has other names. Leaves the next state's roster in the successor.
    pub fn identify(&mut self) -> (StateId, bool) {
        let Successor { next, packed, key, roster, twin, .. } = &mut self.successor;
        self.canonical.compute(self.stepper, &mut next.state);
        roster.threads.clone_from(&self.canonical.roster.threads);
        pack(next, packed);
        let hash = match self.canonical.renaming {
            Renaming::Nothing => FxBuildHasher.hash_one(&*packed),
            _ => FxBuildHasher.hash_one((&self.canonical.key, next.output)),
        } as u32;
        let mut others = SmallVec::<[StateId; 2]>::new();
        for id in self.visited.with_hash(hash) {
            if self.visited.packed(id) == &packed[..] {
                return (id, false);
            }
            others.push(id);
        }
        if !others.is_empty() && self.canonical.renaming != Renaming::Nothing {
            std::mem::swap(key, &mut self.canonical.key);
            roster.variables.clone_from(&self.canonical.roster.variables);
            for id in others {
                self.visited.unpack(id, &self.may_access, twin);
                self.canonical.compute(self.stepper, &mut twin.state);
                if self.canonical.key == *key && twin.output == next.output {
                    self.inherit_from_twin();
                    return (id, true);
                }
            }
        }
        self.graph.add_vertex(next.locals.len());
        (self.visited.insert(hash, packed), false)
    }

    /// The next state will never be expanded, so its threads may do whatever their twins do.
    fn inherit_from_twin(&mut self) {
        let (Successor { next, roster, twin, .. }, twins) = (&self.successor, &self.canonical.roster);
        for (&mine, &theirs) in roster.variables.iter().zip(&twins.variables).filter(|(mine, theirs)| mine != theirs) {
            self.may_access.alias_variables(self.stepper, mine, theirs);
        }
        for (&mine, &theirs) in roster.threads.iter().zip(&twins.threads) {
            if mine != theirs {
                self.may_access.alias_threads(mine, theirs);
            }
            if let (Some(position), Some(other)) = (next.state.position(mine), twin.state.thread(theirs))
                && next.state.threads[position] != other
            {
                self.may_access.learn_step(self.stepper, next.locals[position], other);
            }
        }
    }

    /// Fills in the transition for the move that has just been made.
    fn describe(&mut self, made: Move, is_renamed: bool) {
        let Successor { next, roster, transition, .. } = &mut self.successor;
        let killed = self.stepper.journal.interrupted.map(|(_, exception)| self.stepper.program.is_kill(exception));
        let (stepper, journal) = (&*self.stepper, self.stepper.journal());
        let live = &roster.threads[..next.locals.len()];
        let position_of = |thread: ThreadId| live.iter().position(|&other| other == thread).map(|it| it as Position);
        let mover = made.served().and_then(|id| self.order.iter().position(|thread| thread.id == id));
        let pending = mover.map(|position| stepper.pending(self.order[position]));
        let is_about_to_choose = |change: &(_, _)| matches!(stepper.pending(change.1).request, Request::Choose { .. });
        transition.made = made;
        transition.is_renamed = is_renamed;
        transition.mover = mover.map(|position| position as Position);
        transition.wakes_main = mover == Some(0) && stepper.is_dormant_main(self.order[0]);
        transition.effort = match pending.map(|pending| pending.request) {
            _ if !journal.stdout.is_empty() => Effort::Print,
            _ if journal.is_work => Effort::Work,
            Some(Request::Delay(_)) => Effort::Sleep,
            Some(
                Request::Yield
                | Request::Checkpoint
                | Request::Choose { .. }
                | Request::Clock { .. }
                | Request::Mark(Mark::Held(_), _),
            ) => Effort::Idle,
            // A draw first looks at the shared generator, to see that it has no seed.
            Some(Request::Atomic(_)) if journal.changes.iter().any(is_about_to_choose) => Effort::Idle,
            _ => Effort::Look,
        };
        transition.birth = journal.created.iter().find_map(|&name| match name {
            Name::Thread(child) => Some(((child, pending?.site), position_of(child))),
            Name::Variable(_) => None,
        });
        transition.fates.clear();
        let is_in_place = live.iter().eq(self.order.iter().map(|thread| &thread.id));
        if !is_in_place || killed.is_some() || made == Move::Deadlock {
            transition.fates.extend(self.order.iter().map(|&thread| Fate {
                to: position_of(thread.id),
                jolt: match (journal.interrupted.filter(|&(target, _)| target == thread.id), killed) {
                    (Some(_), Some(true)) => Jolt::Killed,
                    (Some(_), _) => Jolt::Interrupted,
                    _ if made == Move::Deadlock && stepper.can_be_told_of_deadlock(thread) => Jolt::Killed,
                    _ => Jolt::None,
                },
            }));
        }
    }
}
