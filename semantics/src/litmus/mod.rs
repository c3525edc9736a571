//! herd's `.litmus` files for x86: a second, tiny source of the same requests that Haskell programs make.

mod condition;
mod error;
mod instruction;
mod parse;
mod processor;
mod program;

pub use condition::{Observation, Quantifier};
pub use error::{LitmusError, Problem};

use crate::program::Program;
use condition::Proposition;
use instruction::Instruction;
use program::LitmusProgram;
use std::ops::Range;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Architecture {
    /// Intel's syntax, with 32-bit registers.
    X86,
    /// AT&T's syntax.
    X86_64,
}

/// What a register or a location holds.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
enum Word {
    Number(i64),
    /// The address of a location, by its place in [`Litmus::locations`].
    Address(usize),
}

/// Something that has a first and a final value.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Place {
    Register { thread: usize, register: usize },
    Location(usize),
}

#[derive(Clone, Debug)]
pub struct Litmus {
    pub name: String,
    pub quantifier: Quantifier,
    /// The final condition, as the file has it.
    pub condition: String,
    pub text: String,
    architecture: Architecture,
    locations: Vec<String>,
    initial: Vec<(Place, Word)>,
    /// Each thread's instructions, with where they stand in the text.
    threads: Vec<Vec<(Instruction, Range<usize>)>>,
    /// What the final state shows, in herd's order.
    observed: Vec<Place>,
    proposition: Proposition,
    header_offset: usize,
    condition_offset: usize,
}

impl Litmus {
    pub fn parse(text: &str) -> Result<Litmus, LitmusError> {
        parse::litmus(text)
    }

    /// The test as an interned program, which prints its final state as herd7 does. `file` is for traces.
    pub fn program(&self, file: &str) -> Box<dyn Program> {
        Box::new(LitmusProgram::new(self.clone(), file.to_owned()))
    }

    /// Whether a final state, as the program printed it, satisfies the condition's proposition.
    pub fn satisfies(&self, final_state: &str) -> bool {
        self.proposition.holds(&|place, word| final_state.split_whitespace().any(|fact| fact == self.fact(place, word)))
    }

    fn fact(&self, place: Place, word: Word) -> String {
        match place {
            Place::Register { thread, register } => {
                format!("{thread}:{}={};", self.architecture.register_name(register), self.show(word))
            }
            Place::Location(location) => format!("[{}]={};", self.locations[location], self.show(word)),
        }
    }

    fn show(&self, word: Word) -> String {
        match word {
            Word::Number(number) => number.to_string(),
            Word::Address(location) => self.locations[location].clone(),
        }
    }

    fn initial(&self, place: Place) -> Word {
        self.initial.iter().rfind(|(other, _)| *other == place).map_or(Word::Number(0), |&(_, word)| word)
    }
}
