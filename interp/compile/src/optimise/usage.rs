//! Counts how often each variable may be used when the code runs.

use heddle_types::core::Var;
use serde::{Deserialize, Serialize};

use super::term::{ByVariable, Variables};

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub enum Usage {
    #[default]
    Dead,
    /// Mentioned once, in code that runs at most once for each time that the variable is bound.
    Once,
    /// As `Once`, in each of several branches of which only one is taken.
    OncePerBranch,
    /// Mentioned once, as the function of a call, in code that may run many times.
    CalledOnce,
    Many,
}

#[derive(Clone, Copy, Default)]
struct Tally {
    usage: Usage,
    /// [`Counter::repeats`] at the binder.
    repeats: u32,
    /// [`Counter::delays`] at the binder.
    delays: u32,
    is_delayed: bool,
    last_mention: u32,
}

/// A `case` whose branches are being visited, by the times at which its first and its present branch began.
struct Choice {
    first: u32,
    present: u32,
}

/// The state of one walk over a term, which reports each binder, mention, branch and lambda as it meets it.
pub struct Counter {
    tallies: ByVariable<Tally>,
    /// How many of the lambdas and loops around this place may run more than once.
    pub repeats: u32,
    /// How many thunks are around this place.
    pub delays: u32,
    /// The number of mentions so far.
    time: u32,
    choices: Vec<Choice>,
}

impl Counter {
    pub fn new(variables: Variables) -> Self {
        Counter { tallies: variables.table(Tally::default()), repeats: 0, delays: 0, time: 0, choices: Vec::new() }
    }

    pub fn bind(&mut self, variable: Var) {
        self.tallies[variable] = Tally { repeats: self.repeats, delays: self.delays, ..Tally::default() };
    }

    pub fn mention(&mut self, variable: Var, is_call: bool) {
        self.time += 1;
        let tally = self.tallies[variable];
        let may_repeat = self.repeats > tally.repeats;
        let usage = match tally.usage {
            Usage::Dead if !may_repeat => Usage::Once,
            Usage::Dead if is_call => Usage::CalledOnce,
            Usage::Once | Usage::OncePerBranch if !may_repeat && self.is_in_another_branch(tally.last_mention) => {
                Usage::OncePerBranch
            }
            _ => Usage::Many,
        };
        let is_delayed = tally.is_delayed || self.delays > tally.delays;
        self.tallies[variable] = Tally { usage, is_delayed, last_mention: self.time, ..tally };
    }

    fn is_in_another_branch(&self, time: u32) -> bool {
        let around = self.choices.partition_point(|choice| choice.first < time);
        around > 0 && time <= self.choices[around - 1].present
    }

    pub fn open_choice(&mut self) {
        self.choices.push(Choice { first: self.time, present: self.time });
    }

    pub fn next_branch(&mut self) {
        self.choices.last_mut().expect("a choice is open").present = self.time;
    }

    pub fn close_choice(&mut self) {
        self.choices.pop();
    }

    pub fn usage(&self, variable: Var) -> Usage {
        self.tallies[variable].usage
    }

    /// Changes whenever the variable is mentioned.
    pub fn last_mention(&self, variable: Var) -> u32 {
        self.tallies[variable].last_mention
    }

    /// For each variable, whether it is mentioned in a thunk that does not hold its binder.
    pub fn delayed(&self) -> ByVariable<bool> {
        self.tallies.map(|tally| tally.is_delayed)
    }

    pub fn finish(self) -> ByVariable<Usage> {
        self.tallies.map(|tally| tally.usage)
    }
}
