//! The Rust functions that machine code calls. None collects, and none unwinds.

use std::panic::{AssertUnwindSafe, catch_unwind};

use heddle_compile::bytecode::Prim;

use crate::hardware::RealMemory;
use crate::link::code::Instruction;
use crate::memory::Address;
use crate::pure;
use crate::reducer::Reducer;
use crate::terms::Terms;
use crate::value::Value;

pub const MOST_OPERANDS: usize = 4;

/// What [`compute`] gives if the interpreter must run the instruction. No value is this word.
pub const REFUSED: u64 = 0;

/// Whether [`compute`] can carry this out. It has no thread, and cannot settle a list that other cores share.
pub fn can_compute(prim: Prim, has_company: bool) -> bool {
    use Prim::*;
    match prim {
        NewArray | NewSTArray => true,
        BytesPack | SliceConcat => !has_company,
        Raise | Spark | SameThread | ThreadNumber => false,
        _ => !prim.is_action() && prim.arity() <= MOST_OPERANDS,
    }
}

/// The result of the primitive at an instruction, whose first two strict operands are evaluated.
pub extern "sysv64" fn compute(
    reducer: &mut Reducer<RealMemory>,
    at: Address,
    first: Value,
    second: Value,
    third: Value,
    fourth: Value,
) -> u64 {
    // The interpreter tries again, and so meets any exception, or any lack of memory, where it can unwind.
    let attempt = AssertUnwindSafe(|| reducer.compute_for_native(Instruction(at), [first, second, third, fourth]));
    catch_unwind(attempt).ok().flatten().map_or(REFUSED, Value::bits)
}

/// A primitive from a `Double` to another, by its number.
pub extern "sysv64" fn function_of_double(prim: usize, number: f64) -> f64 {
    pure::function_of_double(Prim::ALL[prim]).map_or(f64::NAN, |function| function(number))
}

pub extern "sysv64" fn power(base: f64, exponent: f64) -> f64 {
    base.powf(exponent)
}

impl Reducer<'_, RealMemory> {
    #[inline(always)]
    fn compute_for_native(&mut self, at: Instruction, mut operands: [Value; MOST_OPERANDS]) -> Option<Value> {
        let (prim, [first, second, ..]) = (at.prim(), operands);
        let quick = match at.strict_operands() {
            _ if self.heap.wants_collection() => return None,
            1 => self.compute_unary(prim, first),
            2 => self.compute_on_two(prim, first, second),
            _ => None,
        };
        if quick.is_some() || at.link().is_speculative() {
            return quick;
        }
        let operands = &mut operands[..prim.arity()];
        for (index, operand) in operands.iter_mut().enumerate() {
            if prim.evaluates(index) {
                *operand = self.heap.follow(*operand).ok()?;
            }
        }
        match prim {
            Prim::NewArray | Prim::NewSTArray => self.heap.new_array(self.heap.int(first), second).ok(),
            _ => self.compute_purely(prim, operands).ok(),
        }
    }
}
