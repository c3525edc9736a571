//! Register bytecode, as the compiler stores it. The runtime's linker packs it for the reducer.
//!
//! A function's frame starts with its parameters; then comes the closure itself; then what the closure
//! captured. A thunk is a function of no parameters, whose register 0 must never be overwritten.
//!
//! An instruction evaluates whichever operands it needs the value of, and leaves each value in the operand's
//! register. So it is always safe to pass an unevaluated term.

use serde::{Deserialize, Serialize};

pub use heddle_types::core::{CALLER_MARK, Constructor, Literal, Name, Site};
pub use heddle_types::prim::{Class, Prim};

/// A slot of the running function's frame, below [`MAX_REGISTERS`].
pub type Register = u16;

pub const MAX_REGISTERS: usize = 60_000;

/// An index into [`Function::code`].
pub type Label = u32;

/// One top-level binding, complete in itself so that it can be decoded alone.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Definition {
    pub name: Name,
    /// The constant that is the binding's value.
    pub value: u32,
    pub constants: Vec<Constant>,
    pub functions: Vec<Function>,
}

/// A term that is built once, when the program is linked.
#[derive(Clone, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub enum Constant {
    Literal(Literal),
    Global(Name),
    /// The fields are earlier constants.
    Construct(Constructor, Vec<u32>),
    /// A closure of one of [`Definition::functions`] that captures nothing. Only a binding's value is a thunk.
    Closure(u32),
}

#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Function {
    pub arity: u16,
    pub captures: u16,
    /// How many registers it uses.
    pub registers: u16,
    pub code: Vec<Step>,
    /// Sorted sets of registers, for [`Step`].
    pub live_sets: Vec<Vec<Register>>,
}

/// An instruction, with the indices in [`Function::live_sets`] that give the collector its precise roots.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Step {
    pub instruction: Instruction,
    /// The registers that this instruction or a later one may read before writing them.
    pub live_before: u32,
    /// The registers that a later one may, less the one that this instruction writes. A callee's frame starts
    /// just above the highest of them, so long-lived values belong in low registers.
    pub live_across: u32,
    /// Makes the instruction speculative: it must not run a thunk, allocate or raise, and goes to this label, with its
    /// result unwritten, if it would have to. It may also go there for any case that is not its common one.
    /// Only an `Evaluate`, a `Test`, a `Case` or a pure `Prim` has one.
    pub fallback: Option<Label>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub enum Operand {
    Register(Register),
    /// An index into [`Definition::constants`].
    Constant(u32),
}

/// Every instruction reads all its operands before it writes, unless it says otherwise.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub enum Instruction {
    Move {
        to: Register,
        from: Operand,
    },
    Evaluate {
        to: Register,
        from: Operand,
    },
    /// A constructor with at least one field.
    Construct {
        to: Register,
        constructor: Constructor,
        fields: Vec<Operand>,
    },
    /// Makes a closure or thunk of one of [`Definition::functions`].
    Closure {
        to: Register,
        function: u32,
        captures: Vec<Operand>,
    },
    /// Ties a recursive knot: overwrites a field or capture of a term that was just made with a placeholder.
    Patch {
        term: Register,
        index: u16,
        value: Register,
    },
    /// Any primitive. An action's result may be unevaluated.
    Prim {
        to: Register,
        prim: Prim,
        arguments: Vec<Operand>,
    },
    /// Any callee, evaluated or not, with any number of arguments. The linker makes known calls direct.
    Call {
        to: Register,
        callee: Operand,
        arguments: Vec<Operand>,
    },
    /// Goes on if the comparison primitive gives `expected`, and else to `otherwise`.
    Test {
        prim: Prim,
        left: Operand,
        right: Operand,
        expected: bool,
        otherwise: Label,
    },
    /// Goes to the arm of the value's constructor. With no default, the arms cover every value that can arrive.
    Case {
        on: Register,
        arms: Vec<Arm>,
        default: Option<Label>,
    },
    /// Makes the moves one after another, and then jumps. A backward jump is where a loop is pre-empted.
    Jump {
        moves: Vec<(Register, Operand)>,
        target: Label,
    },
    TailCall {
        callee: Operand,
        arguments: Vec<Operand>,
    },
    /// Returns a term as it is: a value, or the result of an action.
    Return(Operand),
    /// Evaluates a term and returns its value.
    Enter(Operand),
}

#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Arm {
    pub constructor: Constructor,
    /// Which fields to load, by index, and where. One may overwrite the register that was examined.
    pub fields: Vec<(u16, Register)>,
    pub target: Label,
}

/// Where the linker finds the bindings that a program reaches.
pub trait Definitions {
    fn definition(&self, name: Name) -> Option<std::borrow::Cow<'_, Definition>>;
}
