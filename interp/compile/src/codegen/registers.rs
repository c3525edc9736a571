//! Gives each temporary one register for its whole life.
//!
//! Temporaries are taken in the order of the code, so whatever is live already has its register, and any other
//! register will do. One that is bound for a jump or a tail call gets the register where it must end up, if that is
//! free. The rest get the lowest, which keeps frames small.

use rustc_hash::FxHashMap;

use super::Problem;
use super::flow::{Atom, Exit, Graph, Temporary};
use super::liveness::Liveness;
use crate::bytecode::{MAX_REGISTERS, Operand, Register};

/// How many jumps ahead a wish is followed.
const FORESIGHT: usize = 4;

#[derive(Clone, Default)]
pub struct RegisterSet {
    sorted: Vec<Register>,
}

impl RegisterSet {
    pub fn contains(&self, register: Register) -> bool {
        self.sorted.binary_search(&register).is_ok()
    }

    pub fn insert(&mut self, register: Register) {
        if let Err(place) = self.sorted.binary_search(&register) {
            self.sorted.insert(place, register);
        }
    }

    pub fn remove(&mut self, register: Register) {
        if let Ok(place) = self.sorted.binary_search(&register) {
            self.sorted.remove(place);
        }
    }

    pub fn lowest_absent(&self) -> usize {
        let gap = self.sorted.iter().enumerate().position(|(index, &register)| index != usize::from(register));
        gap.unwrap_or(self.sorted.len())
    }

    pub fn as_slice(&self) -> &[Register] {
        &self.sorted
    }
}

impl FromIterator<Register> for RegisterSet {
    fn from_iter<Registers: IntoIterator<Item = Register>>(registers: Registers) -> Self {
        let mut sorted: Vec<Register> = registers.into_iter().collect();
        sorted.sort_unstable();
        sorted.dedup();
        RegisterSet { sorted }
    }
}

#[derive(Clone, Copy)]
enum Wish {
    Register(Register),
    SameAs(Temporary),
}

pub struct Allocator {
    assigned: FxHashMap<Temporary, Register>,
    wishes: FxHashMap<Temporary, Wish>,
    is_thunk: bool,
    frame_size: usize,
}

impl Allocator {
    /// Starts with the frame as the caller lays it out.
    pub fn new(graph: &Graph, liveness: &Liveness, on_entry: &[Temporary]) -> Result<Self, Problem> {
        if on_entry.len() > MAX_REGISTERS {
            return Err(Problem::TooManyRegisters);
        }
        let assigned = on_entry.iter().copied().zip(0..).collect();
        Ok(Allocator {
            assigned,
            wishes: wishes(graph, liveness),
            is_thunk: graph.arity() == 0,
            frame_size: on_entry.len(),
        })
    }

    pub fn frame_size(&self) -> u16 {
        self.frame_size as u16
    }

    pub fn register(&self, temporary: Temporary) -> Register {
        self.assigned[&temporary]
    }

    pub fn operand(&self, atom: Atom) -> Operand {
        match atom {
            Atom::Temporary(temporary) => Operand::Register(self.register(temporary)),
            Atom::Constant(number) => Operand::Constant(number),
        }
    }

    /// The registers of these temporaries, and that of a running thunk, which is live until it is updated.
    pub fn registers(&self, temporaries: impl IntoIterator<Item = Temporary>) -> RegisterSet {
        temporaries.into_iter().map(|temporary| self.register(temporary)).chain(self.is_thunk.then_some(0)).collect()
    }

    fn wish(&self, mut temporary: Temporary) -> Option<Register> {
        for _ in 0..FORESIGHT {
            match *self.wishes.get(&temporary)? {
                Wish::Register(register) => return Some(register),
                Wish::SameAs(other) if self.assigned.contains_key(&other) => return Some(self.register(other)),
                Wish::SameAs(other) => temporary = other,
            }
        }
        None
    }

    /// Makes the frame big enough to hold a register.
    fn claim(&mut self, register: usize) -> Result<Register, Problem> {
        self.frame_size = self.frame_size.max(register + 1);
        if register < MAX_REGISTERS { Ok(register as Register) } else { Err(Problem::TooManyRegisters) }
    }

    pub fn spare(&mut self, taken: &RegisterSet) -> Result<Register, Problem> {
        self.claim(taken.lowest_absent())
    }

    /// Places temporaries that are assigned at the same moment, each perhaps with a register that would save a move,
    /// and adds their registers to `taken`. One that has a register already keeps it.
    pub fn place(&mut self, new: &[(Temporary, Option<Register>)], taken: &mut RegisterSet) -> Result<(), Problem> {
        let mut unplaced = Vec::new();
        for &(temporary, convenient) in new {
            let mut choices = self.assigned.get(&temporary).copied().into_iter().chain(convenient);
            let is_free = |&register: &Register| !taken.contains(register);
            match choices.find(is_free).or_else(|| self.wish(temporary).filter(is_free)) {
                Some(register) => self.give(temporary, register.into(), taken)?,
                None => unplaced.push(temporary),
            }
        }
        unplaced.into_iter().try_for_each(|temporary| self.give(temporary, taken.lowest_absent(), taken))
    }

    fn give(&mut self, temporary: Temporary, register: usize, taken: &mut RegisterSet) -> Result<(), Problem> {
        let register = self.claim(register)?;
        self.assigned.insert(temporary, register);
        taken.insert(register);
        Ok(())
    }
}

/// Where each temporary would best be. The next turn of a loop counts for more than a way out of it.
fn wishes(graph: &Graph, liveness: &Liveness) -> FxHashMap<Temporary, Wish> {
    let mut wishes = FxHashMap::default();
    let mut is_earlier = vec![false; graph.blocks.len()];
    for &id in &graph.layout {
        is_earlier[id] = true;
        let block = &graph.blocks[id];
        match block.exit {
            Exit::Jump { target, .. } => {
                for (parameter, argument) in liveness.passed(graph, target, &block.exit_operands) {
                    let Atom::Temporary(argument) = argument else { continue };
                    if is_earlier[target] || !wishes.contains_key(&argument) {
                        wishes.insert(argument, Wish::SameAs(parameter));
                    }
                }
            }
            Exit::TailCall => {
                for (argument, register) in block.exit_operands[1..].iter().zip(0..MAX_REGISTERS as Register) {
                    if let Atom::Temporary(argument) = *argument {
                        wishes.entry(argument).or_insert(Wish::Register(register));
                    }
                }
            }
            _ => {}
        }
    }
    wishes
}
