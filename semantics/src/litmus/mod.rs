//! herd's `.litmus` files. All architectures share the frame of a file and its condition.
//!
//! An x86 test is a second, tiny source of the same requests that Haskell programs make, and runs on the same
//! machines. An AArch64 or RISC-V test is decided by its architecture's axioms: see [`axiomatic`].

pub mod axiomatic;
mod condition;
mod error;
mod initial;
mod load_store;
mod parse;
mod scope;
#[cfg(test)]
mod tests;
mod word;
mod x86;

pub use condition::{Observation, Quantifier};
pub use error::{LitmusError, Problem};

use crate::program::{Program, SiteInfo};
use condition::Proposition;
use scope::Scope;
use std::ops::Range;
use word::Word;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Architecture {
    /// Intel's syntax, with 32-bit registers.
    X86,
    /// AT&T's syntax.
    X86_64,
    AArch64,
    RiscV,
}

impl Architecture {
    const ALL: [Architecture; 4] =
        [Architecture::X86, Architecture::X86_64, Architecture::AArch64, Architecture::RiscV];

    /// The first word of a file.
    pub fn name(self) -> &'static str {
        match self {
            Architecture::X86 => "X86",
            Architecture::X86_64 => "X86_64",
            Architecture::AArch64 => "AArch64",
            Architecture::RiscV => "RISCV",
        }
    }

    fn named(name: &str) -> Option<Architecture> {
        Architecture::ALL.into_iter().find(|architecture| architecture.name() == name)
    }

    pub fn is_x86(self) -> bool {
        matches!(self, Architecture::X86 | Architecture::X86_64)
    }
}

/// Something that has a first and a final value.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Place {
    Register { thread: usize, register: usize },
    Location(usize),
}

/// One thread's instructions, with where they stand in the text.
type Column<Instruction> = Vec<(Instruction, Range<usize>)>;

#[derive(Clone, Debug)]
enum Code {
    X86(Vec<Column<x86::Instruction>>),
    LoadStore(Vec<Column<load_store::Instruction>>),
}

#[derive(Clone, Debug)]
pub struct Litmus {
    pub name: String,
    pub quantifier: Quantifier,
    /// The final condition, as the file has it.
    pub condition: String,
    pub text: String,
    scope: Scope,
    initial: Vec<(Place, Word)>,
    code: Code,
    /// What the final state shows, in herd's order.
    observed: Vec<Place>,
    filter: Option<Proposition>,
    proposition: Proposition,
    header_offset: usize,
    condition_offset: usize,
}

impl Litmus {
    pub fn parse(text: &str) -> Result<Litmus, LitmusError> {
        parse::litmus(text)
    }

    pub fn architecture(&self) -> Architecture {
        self.scope.architecture
    }

    /// An x86 test as an interned program, which prints its final state as herd7 does. `file` is for traces.
    pub fn program(&self, file: &str) -> Option<Box<dyn Program>> {
        let Code::X86(threads) = &self.code else { return None };
        Some(Box::new(x86::LitmusProgram::new(self.clone(), threads.clone(), file.to_owned())))
    }

    /// For any other test, a program that the machines refuse at once.
    pub fn refused_program(&self, file: &str) -> Box<dyn Program> {
        Box::new(x86::LitmusProgram::new(self.clone(), Vec::new(), file.to_owned()))
    }

    /// Whether a final state, as herd7 prints it, satisfies the condition's proposition.
    pub fn satisfies(&self, final_state: &str) -> bool {
        let shown = |place| {
            let name = self.scope.place_name(place);
            let mut facts = final_state.split_whitespace().filter_map(|fact| fact.strip_suffix(';')?.split_once('='));
            facts.find(|(other, _)| *other == name).map_or_else(String::new, |(_, value)| value.to_owned())
        };
        self.proposition.holds(&self.scope, &shown)
    }

    fn initial(&self, place: Place) -> Word {
        self.initial.iter().rfind(|(other, _)| *other == place).map_or(Word::ZERO, |&(_, word)| word)
    }

    /// The instruction that starts at this offset in the text.
    pub fn site_at(&self, offset: usize, file: &str) -> SiteInfo {
        let (before, after) = self.text.split_at(offset);
        let mut words = after.split([' ', '\t', '\r', '\n', ';', '|']).filter(|word| !word.is_empty());
        SiteInfo {
            file: file.to_owned(),
            line: before.matches('\n').count() as u32 + 1,
            column: before.chars().rev().take_while(|&character| character != '\n').count() as u32 + 1,
            function: words.find(|word| !word.eq_ignore_ascii_case("lock")).unwrap_or_default().to_owned(),
            binding: None,
        }
    }
}
