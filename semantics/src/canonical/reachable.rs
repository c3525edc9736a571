//! GHC's test for a thread that is blocked for ever: no thread that can run reaches it, or what it waits on.

use super::{Canonical, Renaming};
use crate::program::{Name, Request, Term, Variable};
use crate::state::{State, Thread};
use crate::step::{Readiness, Stepper};

impl Canonical {
    /// The blocked threads that nothing reaches, if some other thread can still run. This overwrites the key.
    pub fn abandoned_threads(&mut self, stepper: &mut Stepper, state: &State) -> Vec<Thread> {
        if self.renaming == Renaming::Nothing {
            return Vec::new();
        }
        self.restart();
        let mut blocked: Vec<(Thread, Vec<Variable>)> = Vec::new();
        let mut can_any_run = false;
        for &thread in &state.threads {
            match (stepper.readiness(state, thread), stepper.pending(thread).request) {
                (Readiness::Watching, _) => {}
                (Readiness::Blocked, Request::MVar(variable, _)) => blocked.push((thread, vec![variable])),
                (Readiness::Blocked, Request::Atomic(_)) => {
                    blocked.push((thread, stepper.journal.reads.iter().map(|location| location.variable).collect()));
                }
                _ => {
                    can_any_run = true;
                    self.add_term(stepper, Term::Continuation(thread.at));
                }
            }
        }
        if blocked.is_empty() || !can_any_run {
            return Vec::new();
        }
        let globals = state.memory.cells().iter().filter(|cell| cell.0.variable.as_global().is_some());
        globals.for_each(|cell| self.add_contents(stepper, cell.1));
        state.private.buffered.iter().for_each(|entry| self.add_term(stepper, Term::Value(entry.value)));
        loop {
            self.scan(stepper, state);
            let is_reached = |(thread, awaited): &(Thread, Vec<Variable>)| {
                let names = awaited.iter().map(|&variable| Name::Variable(variable));
                names.chain([Name::Thread(thread.id)]).any(|name| self.has_met(name))
            };
            let Some(reached) = blocked.iter().position(is_reached) else { break };
            self.add_term(stepper, Term::Continuation(blocked.remove(reached).0.at));
        }
        blocked.into_iter().map(|(thread, _)| thread).collect()
    }

    fn has_met(&self, name: Name) -> bool {
        match name {
            Name::Variable(variable) => self.is_live(variable),
            Name::Thread(thread) => self.roster.threads.contains(&thread),
        }
    }
}
