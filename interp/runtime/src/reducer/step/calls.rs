//! Calls and jumps.

use super::{Cursor, Flow, unrolled};
use crate::hardware::Hardware;
use crate::heap::{Header, Kind};
use crate::link::code::Instruction;
use crate::reducer::Exit;
use crate::reducer::detour::Detour;
use crate::reducer::form::MOST_OPERANDS;
use crate::value::Value;

impl<H: Hardware> Cursor<'_, '_, H> {
    /// Moves to the callee's frame, with the operands from `first` on in place as its arguments.
    #[inline(always)]
    fn pass_arguments(&mut self, first: usize, is_tail: bool) {
        let count = self.count() - first;
        // The callee's frame may overlap the registers that the arguments are in.
        let mut few = [Value::UNIT; MOST_OPERANDS];
        if count > MOST_OPERANDS {
            self.reducer.scratch.clear();
        }
        unrolled(count, |index| {
            let argument = self.operand(first + index);
            match few.get_mut(index) {
                Some(place) => *place = argument,
                None => self.reducer.scratch.push(argument),
            }
        });
        if !is_tail {
            self.push(self.at.link(), self.at.skip(3 + count));
        }
        unrolled(count, |index| {
            let argument = few.get(index).copied().unwrap_or_else(|| self.reducer.scratch[index - MOST_OPERANDS]);
            self.frame.set(index, argument);
        });
    }

    #[inline(always)]
    fn is_out_of_fuel(&mut self) -> bool {
        self.reducer.fuel -= 1;
        self.reducer.fuel < 0
    }

    #[inline(always)]
    fn start_function(&mut self, entry: Instruction) -> Flow {
        self.at = entry;
        if self.is_out_of_fuel() { Flow::Detour(Detour::FuelOnEntry) } else { Flow::Next }
    }

    #[inline(always)]
    pub(super) fn call(&mut self, is_tail: bool) -> Flow {
        if !is_tail && self.lacks_room(self.at.link().size()) {
            return Flow::Detour(Detour::Stack);
        }
        let entry = self.at.callee();
        self.pass_arguments(0, is_tail);
        self.start_function(entry)
    }

    #[inline(always)]
    pub(super) fn apply(&mut self, is_tail: bool) -> Flow {
        let (callee, count) = (self.reducer.heap.resolve(self.operand(0)), self.count() - 1);
        let header = if callee.is_address() { self.header(callee) } else { Header::BLACK_HOLE };
        if self.lacks_room(if is_tail { 0 } else { self.at.link().size() } + count) {
            return Flow::Detour(Detour::Stack);
        }
        self.pass_arguments(1, is_tail);
        if header.kind() != Kind::FUNCTION || header.detail() != count {
            self.thread.top = self.frame;
            return self.exit(Exit::Apply(callee, count));
        }
        let entry = self.reducer.load_closure(self.frame.plus(count), callee, header);
        self.start_function(entry)
    }

    /// The frame holds a callee that has just been returned, how many arguments wait for it, and those.
    #[inline(always)]
    pub(super) fn apply_waiting(&mut self) -> Flow {
        let (callee, count) = (self.frame.get(0), self.frame.get(1).as_small().unwrap_or(0) as usize);
        (0..count).for_each(|index| self.frame.plus(index).write(self.frame.plus(2 + index).read_alone()));
        self.thread.top = self.frame;
        self.exit(Exit::Apply(callee, count))
    }

    #[inline(always)]
    pub(super) fn jump(&mut self) -> Flow {
        unrolled(self.count(), |index| self.frame.set(self.at.word(2 + 2 * index) as usize, self.operand(index)));
        if self.is_out_of_fuel() { Flow::Detour(Detour::FuelInJump) } else { self.go_on(self.at.target(0)) }
    }
}
