//! Which forms, and which sequences of them, have a handler of their own. See [`Form::new`] for the patterns.

use super::form::Form;
use super::step::{Cursor, Flow};
use super::threaded::{Handler, pass_on};
use super::{Position, Reducer, Thread};
use crate::hardware::RealMemory;
use crate::heap::Address;
use crate::link::code::{Instruction, Opcode};

type Table = &'static [(&'static [Form], Handler)];

/// A handler that runs these instructions for as long as each leads to the next. It is named for a profiler.
macro_rules! handler {
    ($name:ident: $($opcode:ident $pattern:literal)+) => {{
        #[allow(non_snake_case)]
        fn $name(at: Instruction, frame: Address, reducer: &mut Reducer<RealMemory>, thread: &mut Thread) {
            let mut cursor = Cursor::new(reducer, thread, Position { frame, next: at });
            $(
                let flow = cursor.step(const { Form::new(Opcode::$opcode, $pattern) });
                if !matches!(flow, Flow::Next) {
                    return pass_on(cursor, flow);
                }
            )+
            pass_on(cursor, Flow::Next)
        }
        (&[$(Form::new(Opcode::$opcode, $pattern)),+], $name)
    }};
}

/// A handler for each opcode with each pattern.
macro_rules! singles {
    ($($($opcode:ident)+: $patterns:tt)*) => { &[$($(singles!(@each $opcode $patterns)),+),*] };
    (@each $opcode:ident [$($pattern:literal)+]) => { &[$(handler!($opcode: $opcode $pattern)),+] };
}

pub static ALL: &[Table] = singles! {
    Move Return Enter Update Evaluate: ["r" "c"]
    Allocate: [
        "r" "c" "rr" "rc" "cr" "rrr" "crr" "???" "rrrr" "crrr" "????" "rrrrr" "crrrr" "?????"
        "rrrrrr" "crrrrr" "??????" "crrrrrr" "???????" "????????" "??" "*"
    ]
    Call TailCall: [
        "r" "c" "rr" "rc" "cr" "??" "rrr" "???" "rrrr" "????" "rrrrr" "?????" "rrrrrr" "??????" "???????" "????????" "*"
    ]
    Apply TailApply: ["rr" "rc" "??" "rrr" "rrc" "???" "rrrr" "????" "?????" "??????" "*"]
    Jump: ["" "r" "c" "rr" "??" "rrr" "???" "rrrr" "????" "?????" "??????"]
    Match: ["" "r" "?" "rr" "??" "rrr" "???" "rrrr" "????" "rrrrr" "?????" "*"]
    TestEqual TestNotEqual TestLess TestLessOrEqual: ["rr" "rc" "cr" "*"]
    Add Subtract Multiply DoubleAdd DoubleSubtract DoubleMultiply DoubleDivide: ["rr" "rc" "cr" "*"]
    Quot Rem Div Mod And Or Xor ShiftLeft ShiftRight IndexArray: ["rr" "rc" "*"]
    Equal NotEqual Less LessOrEqual TestDoubleEqual TestDoubleLess TestDoubleLessOrEqual: ["rr" "*"]
    DoubleNegate DoubleSqrt RoundToFloat IntegerToInt IntegerToDouble CharToInt IntToChar DataToTag: ["r" "*"]
    ReadRef ReadSTRef: ["r" "*"]
    WriteRef WriteSTRef ReadArray ReadSTArray: ["rr" "*"]
    WriteArray WriteSTArray: ["rrr" "rrc" "*"]
    Patch MatchAtom Switch Test Primitive Reserve ApplyWaiting Thaw Finish Die: ["*"]
};
