//! What a move does to the threads, as the transition that labels its edge.

use super::draft::{Desk, Drafter};
use super::graph::{Effort, Fate, Jolt, Position};
use crate::program::{Mark, Name, Request, ThreadId};
use crate::state::{Move, Thread};
use crate::step::Stepper;

impl Drafter<'_, '_> {
    /// Fills in the transition for the move that has just been made.
    pub fn describe(&mut self, made: Move, steps: u8) {
        let Desk { current, order, next, transition, .. } = &mut *self.desk;
        let (stepper, journal) = (&*self.stepper, self.stepper.journal());
        let place = made.served().and_then(|id| current.state.position(id));
        (transition.made, transition.steps) = (made, steps);
        transition.mover = order.iter().position(|&other| Some(other) == place).map(|position| position as Position);
        transition.wakes_main = place == Some(0) && stepper.is_dormant_main(current.state.threads[0]);
        transition.effort = effort(stepper, place.map(|place| &current.state.threads[place]));
        transition.birth = None;
        transition.fates.clear();
        let is_eventful = !journal.created.is_empty() || journal.interrupted.is_some() || made == Move::Deadlock;
        if is_eventful || next.locals.len() != order.len() || self.canonical.has_siblings(&next.state) {
            self.describe_fates(made, place);
        }
    }

    fn describe_fates(&mut self, made: Move, mover: Option<usize>) {
        let Desk { current, order, next, next_order, transition, .. } = &mut *self.desk;
        self.canonical.arrange(self.stepper, &next.state, &next.readable, next_order);
        let killed = self.stepper.journal.interrupted.map(|(_, exception)| self.stepper.program.is_kill(exception));
        let (stepper, journal) = (&*self.stepper, self.stepper.journal());
        let before = || order.iter().map(|&place| &current.state.threads[place]);
        let after = || next_order.iter().map(|&place| next.state.threads[place].id);
        let position_of = |thread: ThreadId| after().position(|other| other == thread).map(|it| it as Position);
        transition.birth = journal.created.iter().find_map(|&name| match name {
            Name::Thread(child) => {
                Some(((child, stepper.pending(current.state.threads[mover?]).site), position_of(child)))
            }
            Name::Variable(_) => None,
        });
        let is_in_place = after().eq(before().map(|thread| thread.id));
        if !is_in_place || killed.is_some() || made == Move::Deadlock {
            transition.fates.extend(before().map(|&thread| Fate {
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

/// What the last move amounted to.
fn effort(stepper: &Stepper, mover: Option<&Thread>) -> Effort {
    let journal = stepper.journal();
    if !journal.stdout.is_empty() {
        return Effort::Print;
    }
    if journal.is_work {
        return Effort::Work;
    }
    let is_about_to_choose = |change: &(_, _)| matches!(stepper.pending(change.1).request, Request::Choose { .. });
    match mover.map(|&thread| stepper.pending(thread).request) {
        Some(Request::Delay(_)) => Effort::Sleep,
        Some(Request::Yield | Request::Checkpoint | Request::Choose { .. } | Request::Clock { .. }) => Effort::Idle,
        Some(Request::Mark(Mark::Held(_), _)) => Effort::Idle,
        // A draw first looks at the shared generator, to see that it has no seed.
        Some(Request::Atomic(_)) if journal.changes.iter().any(is_about_to_choose) => Effort::Idle,
        _ => Effort::Look,
    }
}
