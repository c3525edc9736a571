//! Which forms have a handler of their own, and which sequences of them: the superinstructions.
//!
//! See [`Form::new`] for the patterns. A sequence saves the jumps between its instructions, and costs only
//! compile time, so the list holds what optimised Haskell does most: build and return, call and examine, count and loop.

use super::form::Form;
use super::step::{Cursor, Flow};
use super::threaded::{Handler, pass_on};
use super::{Position, Reducer, Thread};
use crate::hardware::RealMemory;
use crate::heap::Address;
use crate::link::code::{Instruction, Opcode};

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
        $name
    }};
}

/// Calls `$add` for each sequence that takes one form from each `[…]`, in which `A B ("x" "y")` is four forms.
macro_rules! sequences {
    ($add:ident: $({$($choices:tt)+})+) => { $(sequences!(@choose $add () ($($choices)+));)+ };

    (@choose $add:ident ($first:ident $its_pattern:literal $($opcode:ident $pattern:literal)*) ()) => {
        $add(
            const { &[Form::new(Opcode::$first, $its_pattern), $(Form::new(Opcode::$opcode, $pattern)),*] },
            handler!($first: $first $its_pattern $($opcode $pattern)*),
        )
    };
    (@choose $add:ident $chosen:tt ([$($($opcode:ident)+ ($($pattern:literal)+))+] $($rest:tt)*)) => {
        sequences!(@groups $add $chosen ($($rest)*) $(($($opcode)+) ($($pattern)+))+)
    };
    (@groups $add:ident $chosen:tt $rest:tt $(($($opcode:ident)+) $patterns:tt)+) => {{
        $($(sequences!(@patterns $add $chosen $rest $opcode $patterns);)+)+
    }};
    (@patterns $add:ident $chosen:tt $rest:tt $opcode:ident ($($pattern:literal)+)) => {{
        $(sequences!(@extend $add $chosen $rest $opcode $pattern);)+
    }};
    (@extend $add:ident ($($chosen:tt)*) $rest:tt $opcode:ident $pattern:literal) => {
        sequences!(@choose $add ($($chosen)* $opcode $pattern) $rest)
    };
}

pub fn list(add: &mut dyn FnMut(&[Form], Handler)) {
    sequences! { add:
        {[
            Move Return Enter Update Evaluate ("r" "c")
            Allocate ("r" "c" "rr" "rc" "cr" "??" "rrr" "crr" "???" "rrrr" "crrr" "????" "rrrrr" "crrrr" "?????")
            Allocate ("rrrrrr" "crrrrr" "??????" "crrrrrr" "???????" "????????" "*")
            Call TailCall ("r" "c" "rr" "rc" "cr" "??" "rrr" "???" "rrrr" "????" "rrrrr" "?????")
            Call TailCall ("rrrrrr" "??????" "???????" "????????" "*")
            Apply TailApply ("rr" "rc" "??" "rrr" "rrc" "???" "rrrr" "????" "?????" "??????" "*")
            Jump ("" "r" "c" "rr" "??" "rrr" "???" "rrrr" "????" "?????" "??????")
            Match ("" "r" "?" "rr" "??" "rrr" "???" "rrrr" "????" "rrrrr" "?????" "*")
            TestEqual TestNotEqual TestLess TestLessOrEqual Add Subtract Multiply ("rr" "rc" "cr" "*")
            DoubleAdd DoubleSubtract DoubleMultiply DoubleDivide ("rr" "rc" "cr" "*")
            Quot Rem Div Mod And Or Xor ShiftLeft ShiftRight IndexArray ("rr" "rc" "*")
            Equal NotEqual Less LessOrEqual TestDoubleEqual TestDoubleLess TestDoubleLessOrEqual ("rr" "*")
            DoubleNegate DoubleAbs DoubleSqrt RoundToFloat DoubleTruncate DoubleFloor ("r" "*")
            IntegerToInt IntegerToDouble CharToInt IntToChar DataToTag ("r" "*")
            ReadRef ReadSTRef ("r" "*")
            WriteRef WriteSTRef ReadArray ReadSTArray ("rr" "*")
            WriteArray WriteSTArray ("rrr" "rrc" "*")
            BytesChar ("crr" "*")
            Request ("" "?" "??")
            Patch MatchAtom Switch Test Primitive Unpack Reserve ApplyWaiting Thaw Finish Die ("*")
        ]}

        {[Allocate ("rr" "cr" "crr" "crrr" "crrrr")]
         [Allocate ("rr" "cr" "crr" "crrr") Return Update ("r") Call ("r" "rr" "rrr") TailCall Jump ("rr" "rrr")]}

        {[Allocate ("cr" "crr" "crrr")] [Allocate ("rr")] [Return Update ("r")]}

        {[Match ("r" "rr")]
         [Match ("r" "rr") MatchAtom ("*") Allocate ("rr" "cr" "crr" "crrr") Evaluate Enter ("r")
          TestEqual Add ("rr" "rc") TestLess TestLessOrEqual ("rr") Jump ("r" "rr") Call ("r" "rr" "rrr")]}

        {[Call ("r" "rr" "rrr" "rrrr") TailCall ("rr" "rrr") Jump ("" "r" "rr" "rrr")]
         [Match ("r" "rr") MatchAtom ("*") Evaluate ("r") TestEqual ("rr" "rc") TestLess TestLessOrEqual ("rr" "rc" "cr")]}

        {[Add Subtract Multiply ("rr" "rc")]
         [Add TestEqual ("rr" "rc") Subtract Mod ("rc") TestLess TestLessOrEqual ("rr")
          Jump ("" "r" "rr") Call ("r" "rr" "rrr") Return Update ("r")]}

        {[TestEqual TestLess TestLessOrEqual ("rr" "rc")]
         [Return ("r" "c") Add TestEqual ("rr" "rc") Subtract ("rc") Jump ("" "r")]}

        {[Add Subtract ("rc")] [Jump ("" "r") Call ("r")] [Match ("rr") TestEqual TestLess TestLessOrEqual ("rr" "rc")]}

        {[DoubleAdd DoubleSubtract DoubleMultiply ("rr")] [DoubleAdd DoubleSubtract DoubleMultiply ("rr")]}
    }
}
