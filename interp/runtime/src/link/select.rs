//! Chooses the opcode for an instruction.

use heddle_compile::bytecode::{Function, Instruction, Operand, Prim};

use super::code::Opcode::{self, *};

pub fn primitive(prim: Prim) -> Opcode {
    match prim {
        // On small numbers, `Int` and `Integer` agree.
        Prim::IntAdd | Prim::IntegerAdd => Add,
        Prim::IntSubtract | Prim::IntegerSubtract => Subtract,
        Prim::IntMultiply | Prim::IntegerMultiply => Multiply,
        Prim::IntQuot | Prim::IntegerQuot => Quot,
        Prim::IntRem | Prim::IntegerRem => Rem,
        Prim::IntDiv | Prim::IntegerDiv => Div,
        Prim::IntMod | Prim::IntegerMod => Mod,
        Prim::IntAnd | Prim::IntegerAnd => And,
        Prim::IntOr | Prim::IntegerOr => Or,
        Prim::IntXor | Prim::IntegerXor => Xor,
        Prim::IntShiftLeft | Prim::IntegerShiftLeft => ShiftLeft,
        Prim::IntShiftRight | Prim::IntegerShiftRight => ShiftRight,
        Prim::Equal => Equal,
        Prim::NotEqual => NotEqual,
        Prim::Less => Less,
        Prim::LessOrEqual => LessOrEqual,
        Prim::DoubleAdd => DoubleAdd,
        Prim::DoubleSubtract => DoubleSubtract,
        Prim::DoubleMultiply => DoubleMultiply,
        Prim::DoubleDivide => DoubleDivide,
        Prim::DoubleNegate => DoubleNegate,
        Prim::DoubleAbs => DoubleAbs,
        Prim::DoubleSqrt => DoubleSqrt,
        Prim::DoubleTruncate => DoubleTruncate,
        Prim::DoubleFloor => DoubleFloor,
        Prim::RoundToFloat => RoundToFloat,
        Prim::IntegerToInt => IntegerToInt,
        Prim::IntegerToDouble => IntegerToDouble,
        Prim::CharToInt => CharToInt,
        Prim::IntToChar => IntToChar,
        Prim::DataToTag => DataToTag,
        Prim::BytesChar => BytesChar,
        Prim::IndexArray => IndexArray,
        Prim::ReadRef => ReadRef,
        Prim::ReadSTRef => ReadSTRef,
        Prim::WriteRef => WriteRef,
        Prim::WriteSTRef => WriteSTRef,
        Prim::ReadArray => ReadArray,
        Prim::ReadSTArray => ReadSTArray,
        Prim::WriteArray => WriteArray,
        Prim::WriteSTArray => WriteSTArray,
        Prim::NewEmptyMVar | Prim::NewMVar | Prim::TakeMVar | Prim::ReadMVar | Prim::PutMVar => Request,
        Prim::TryTakeMVar | Prim::TryReadMVar | Prim::TryPutMVar => Request,
        Prim::NewTVar | Prim::ReadTVarIO | Prim::ReadTVar | Prim::WriteTVar => Request,
        Prim::BeginTransaction | Prim::Checkpoint | Prim::Commit | Prim::AwaitChange => Request,
        Prim::AtomicModifyRef | Prim::AtomicWriteRef | Prim::SetMask | Prim::Yield | Prim::MyThreadId => Request,
        _ => Primitive,
    }
}

/// How many of a primitive's first operands it evaluates. The slow path sees to any later ones.
pub fn strict_operands(prim: Prim) -> u8 {
    (0..prim.arity()).take_while(|&index| prim.evaluates(index)).count() as u8
}

pub struct Comparison {
    pub opcode: Opcode,
    pub prim: Prim,
    pub expected: bool,
    pub swaps: bool,
}

pub fn test(prim: Prim, expected: bool) -> Comparison {
    let holds = |opcode, prim, swaps| Comparison { opcode, prim, expected: true, swaps };
    let as_it_is = |opcode| Comparison { opcode, prim, expected, swaps: false };
    match (prim, expected) {
        (Prim::Equal, true) | (Prim::NotEqual, false) => holds(TestEqual, Prim::Equal, false),
        (Prim::Equal, false) | (Prim::NotEqual, true) => holds(TestNotEqual, Prim::NotEqual, false),
        (Prim::Less, true) | (Prim::LessOrEqual, false) => holds(TestLess, Prim::Less, !expected),
        (Prim::LessOrEqual, true) | (Prim::Less, false) => holds(TestLessOrEqual, Prim::LessOrEqual, !expected),
        // With NaN about, "not less" is not "greater or equal".
        (Prim::DoubleEqual, _) => as_it_is(TestDoubleEqual),
        (Prim::DoubleLess, _) => as_it_is(TestDoubleLess),
        (Prim::DoubleLessOrEqual, _) => as_it_is(TestDoubleLessOrEqual),
        _ => as_it_is(Test),
    }
}

/// The field that a thunk takes from the one constructor that it captured, if it does nothing else.
pub fn selected_field(function: &Function) -> Option<u16> {
    let [first, second] = &function.code[..] else { return None };
    let Instruction::Case { on: 1, arms, default: None } = &first.instruction else { return None };
    let (Instruction::Enter(result) | Instruction::Return(result)) = second.instruction else { return None };
    match &arms[..] {
        [arm] if function.arity == 0 && function.captures == 1 && arm.constructor.family == 1 => {
            arm.fields.iter().find(|&&(_, to)| result == Operand::Register(to)).map(|&(field, _)| field)
        }
        _ => None,
    }
}
