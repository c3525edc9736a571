//! The few pieces of code that the runtime needs for itself.

use heddle_compile::bytecode::{Arm, Constructor, Function, Instruction as Bytecode, Operand, Prim, Register, Step};

use super::assemble::Assembler;
use super::code::{FrameKind, FrameMap, Head, Instruction, Link, Opcode, register};
use super::linker::{Linker, closure_header};
use super::reachable::NOTHING;
use crate::memory::Header;
use crate::value::Value;

#[derive(Clone, Copy)]
pub(crate) struct Builtins {
    /// Returns register 0.
    pub pass_on: Instruction,
    /// Evaluates register 0.
    pub enter: Instruction,
    /// Runs the action in register 0.
    pub run: Instruction,
    /// Applies the handler in register 0 to the exception in register 1, and runs that.
    pub handle: Instruction,
    pub apply_waiting: Instruction,
    pub finish: Instruction,
    pub die: Instruction,
    /// A thunk that applies its first capture to its second.
    pub application: Header,
    /// A thunk that takes the first part of a pair.
    pub first: Header,
    /// A thunk that throws what it captured.
    pub raise: Header,
    /// A thunk that puts the characters of a slice in front of a list. It captures their width and those two.
    pub unpack: Header,
    /// A thunk that gives its second capture to the frames that are its first.
    pub thaw: Header,
    /// The map of the first [`FrameKind`]; the others follow it.
    maps: usize,
}

impl Builtins {
    pub(super) fn assemble(linker: &mut Linker) -> Builtins {
        use FrameKind::*;
        let maps = linker.maps.len();
        for kind in [Plain, Thunk, Catch, CatchInTransaction, Site, SharedST, Unsafely, Bottom] {
            linker.maps.push(FrameMap::first_word(kind, FrameMap::ALL_LIVE, NOTHING));
        }
        let mut stub = |opcode, operands: &[u64]| {
            [0, 0, NOTHING.into(), 0].into_iter().for_each(|word| linker.code.push(word));
            // Only `TailApply` reads the count, and its link is no operand.
            let start = linker.start_instruction(Head::new(opcode, 0, operands.len() as i32 - 1));
            operands.iter().for_each(|&word| linker.code.push(word));
            start
        };
        let pass_on = stub(Opcode::Return, &[register(0)]);
        let enter = stub(Opcode::Enter, &[register(0)]);
        let run = stub(Opcode::TailApply, &[0, register(0), Value::UNIT.0]);
        let handle = stub(Opcode::TailApply, &[0, register(0), register(1), Value::UNIT.0]);
        let apply_waiting = stub(Opcode::ApplyWaiting, &[]);
        let finish = stub(Opcode::Finish, &[]);
        let die = stub(Opcode::Die, &[]);
        let thaw = stub(Opcode::Thaw, &[]);

        let [one, two, three] = [1, 2, 3].map(Operand::Register);
        let application = thunk(linker, 2, vec![Bytecode::TailCall { callee: one, arguments: vec![two] }]);
        let pair = Arm { constructor: Constructor::tuple(2), fields: vec![(0, 1)], target: 1 };
        let first =
            thunk(linker, 1, vec![Bytecode::Case { on: 1, arms: vec![pair], default: None }, Bytecode::Enter(one)]);
        let raise = thunk(linker, 1, vec![Bytecode::Prim { to: 1, prim: Prim::Raise, arguments: vec![one] }]);
        let unpacking = Bytecode::Prim { to: 1, prim: Prim::SliceUnpack, arguments: vec![one, two, three] };
        let unpack = thunk(linker, 3, vec![unpacking, Bytecode::Return(one)]);
        let thaw = linker.set_entry(application, thaw);
        let at = |index| Instruction(linker.code.address(index));
        Builtins {
            pass_on: at(pass_on),
            enter: at(enter),
            run: at(run),
            handle: at(handle),
            apply_waiting: at(apply_waiting),
            finish: at(finish),
            die: at(die),
            application,
            first,
            raise,
            unpack,
            thaw,
            maps,
        }
    }

    /// For a frame of the runtime's own, in which every register is live.
    pub fn link(&self, kind: FrameKind, registers: usize) -> Link {
        Link::new(self.maps + kind as usize, registers)
    }
}

/// Assembles a thunk in which all that is captured stays live, and returns its header.
fn thunk(linker: &mut Linker, captures: Register, code: Vec<Bytecode>) -> Header {
    let function = Function {
        arity: 0,
        captures,
        registers: captures + 1,
        code: code
            .into_iter()
            .map(|instruction| Step { instruction, live_before: 0, live_across: 0, fallback: None })
            .collect(),
        live_sets: vec![(1..=captures).collect()],
    };
    let points = vec![NOTHING; function.code.len() + 1];
    let entry = Assembler::assemble(linker, &function, &[], &points, None);
    linker.set_entry(closure_header(&function), entry)
}
