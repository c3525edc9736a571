//! Lets a person be the scheduler: see what can happen next, pick one, and take it back.

use crate::explore::study;
use crate::program::{Chance, Obstacle, Request, SiteInfo};
use crate::schedule::{Schedule, ScheduleError};
use crate::state::{Move, Path, State};
use crate::step::Stepper;
use crate::trace::{Step, Trace};

pub struct Walk<'p> {
    stepper: Stepper<'p>,
    path: Path,
    /// Before each move of the path, and after the last.
    states: Vec<State>,
}

impl<'p> Walk<'p> {
    /// Starts at the beginning of an interned program.
    pub fn new(mut stepper: Stepper<'p>) -> Self {
        study(&mut stepper);
        stepper.program.treat_chance(Chance::Chosen);
        let states = vec![stepper.start()];
        Walk { stepper, path: Path::default(), states }
    }

    /// Starts at the end of a schedule, on its model.
    pub fn along(mut stepper: Stepper<'p>, schedule: &Schedule) -> Result<Self, ScheduleError> {
        let path = schedule.replay(&mut stepper)?.path;
        study(&mut stepper);
        let mut walk = Walk { states: vec![stepper.start()], stepper, path: Path::default() };
        path.moves.into_iter().for_each(|made| walk.make(made));
        Ok(walk)
    }

    pub fn state(&self) -> &State {
        &self.states[self.path.moves.len()]
    }

    fn moves(&mut self) -> Vec<Move> {
        self.stepper.moves(&self.states[self.path.moves.len()])
    }

    /// What each possible move would do. Thread numbers are those of [`Walk::trace`].
    pub fn choices(&mut self) -> Vec<Step> {
        let offered = self.moves();
        let preview = |made| {
            let moves = self.path.moves.iter().copied().chain([made]).collect();
            Trace::of(&mut self.stepper, &Path { moves, loop_start: None }).steps.pop()
        };
        offered.into_iter().filter_map(preview).collect()
    }

    /// Makes the move at this place among the choices, if there is one.
    pub fn take(&mut self, choice: usize) -> bool {
        let Some(&made) = self.moves().get(choice) else { return false };
        self.make(made);
        true
    }

    fn make(&mut self, made: Move) {
        let mut state = self.state().clone();
        self.stepper.apply(&mut state, made);
        self.stepper.normalise(&mut state);
        self.states.push(state);
        self.path.moves.push(made);
    }

    /// Takes back the last move, if there is one.
    pub fn undo(&mut self) -> bool {
        self.path.moves.pop().and_then(|_| self.states.pop()).is_some()
    }

    /// Everything so far, with who is blocked and whether the program can end here.
    pub fn trace(&mut self) -> Trace {
        Trace::of(&mut self.stepper, &self.path)
    }

    /// Why each thread that can never move again cannot, and where it is.
    pub fn obstacles(&self) -> Vec<(Obstacle, Option<SiteInfo>)> {
        let program = self.stepper.program();
        let threads = self.state().threads.iter().map(|&thread| (thread, self.stepper.pending(thread)));
        let stuck = threads.filter(|(_, pending)| matches!(pending.request, Request::Stuck));
        stuck
            .map(|(thread, pending)| (program.obstacle(thread.at), pending.site.map(|site| program.site_info(site))))
            .collect()
    }

    pub fn schedule(&mut self) -> Schedule {
        Schedule::of(&mut self.stepper, &self.path)
    }
}
