//! The user as the scheduler. The page names a state by the choices that lead to it, which a link can hold too.

use heddle_engine::Walk;
use serde_json::{Value, json};

/// A lone thread may never stop, so no more moves than this are made unasked.
const MOST_AT_ONCE: usize = 100;

pub struct Scheduling {
    walk: Walk,
    /// Each choice, and how many moves it came to.
    taken: Vec<(usize, usize)>,
}

impl Scheduling {
    pub fn new(walk: Walk) -> Scheduling {
        let mut scheduling = Scheduling { walk, taken: Vec::new() };
        scheduling.pass_the_unseen();
        scheduling
    }

    /// Takes as many of the choices as exist, and gives the view from there.
    pub fn follow(&mut self, choices: &[usize], goes_on: bool) -> Value {
        let shared = self.taken.iter().zip(choices).take_while(|((taken, _), wanted)| taken == *wanted).count();
        for (_, moves) in self.taken.split_off(shared) {
            (0..moves).for_each(|_| _ = self.walk.undo());
        }
        if choices[shared..].iter().all(|&choice| self.take(choice)) && goes_on {
            _ = (0..MOST_AT_ONCE).all(|_| choices_in(&self.walk.view()).len() == 1 && self.take(0));
        }
        let mut view = self.walk.view();
        view["taken"] = json!(Vec::from_iter(self.taken.iter().map(|(choice, _)| choice)));
        view
    }

    fn take(&mut self, choice: usize) -> bool {
        let exists = self.walk.take(choice);
        if exists {
            let moves = 1 + self.pass_the_unseen();
            self.taken.push((choice, moves));
        }
        exists
    }

    /// Makes the moves that would be no choice and show nothing, and counts them.
    fn pass_the_unseen(&mut self) -> usize {
        (0..MOST_AT_ONCE).take_while(|_| self.take_unseen()).count()
    }

    fn take_unseen(&mut self) -> bool {
        let view = self.walk.view();
        let choices = choices_in(&view);
        // The main thread of a litmus test only starts the others and collects their registers.
        if view["is_litmus"] == true {
            return choices.iter().position(|choice| choice["thread"] == 0).is_some_and(|main| self.walk.take(main));
        }
        if choices.len() != 1 || !self.walk.take(0) {
            return false;
        }
        let frames = |view: &Value| view["story"]["frames"].as_array().map(Vec::len);
        let is_unseen = frames(&self.walk.view()) == frames(&view);
        if !is_unseen {
            self.walk.undo();
        }
        is_unseen
    }
}

fn choices_in(view: &Value) -> &[Value] {
    view["choices"].as_array().map_or(&[], Vec::as_slice)
}
