//! AArch64 and RISC-V are load-store architectures, and their instructions come down to the same few operations.

pub mod aarch64;
pub mod riscv;

use super::word::{Operator, Word};

pub const NAMED_REGISTERS: usize = 33;
/// Arm's condition flags are one more register.
const FLAGS: usize = 32;

/// What the axioms may ask about an access or a barrier, as the bits of a number.
pub type Tags = u32;

pub mod tag {
    use super::Tags;

    pub const READ: Tags = 1 << 0;
    pub const WRITE: Tags = 1 << 1;
    pub const ACQUIRE: Tags = 1 << 2;
    /// Arm's weaker acquire, `LDAPR`, which may overtake an earlier release.
    pub const ACQUIRE_PC: Tags = 1 << 3;
    pub const RELEASE: Tags = 1 << 4;
    /// A load-exclusive or a store-exclusive, which RISC-V calls load-reserved and store-conditional.
    pub const EXCLUSIVE: Tags = 1 << 5;
    /// The read or the write of an Arm atomic.
    pub const ATOMIC: Tags = 1 << 6;
    /// The read of an Arm atomic that throws the value away.
    pub const NO_RETURN: Tags = 1 << 7;
    /// A RISC-V atomic, which is one event that reads and writes.
    pub const UPDATE: Tags = 1 << 8;

    /// Barriers, by what they keep in order.
    pub const READ_READ: Tags = 1 << 9;
    pub const READ_WRITE: Tags = 1 << 10;
    pub const WRITE_READ: Tags = 1 << 11;
    pub const WRITE_WRITE: Tags = 1 << 12;
    pub const FULL: Tags = READ_READ | READ_WRITE | WRITE_READ | WRITE_WRITE;
    pub const ISB: Tags = 1 << 13;
}

#[derive(Clone, Debug)]
pub enum Expression {
    Constant(Word),
    Register(usize),
    Apply(Operator, Box<[Expression; 2]>),
}

impl From<i64> for Expression {
    fn from(number: i64) -> Expression {
        Expression::Constant(Word::Number(number))
    }
}

impl Expression {
    fn with(self, operator: Operator, right: impl Into<Expression>) -> Expression {
        Expression::Apply(operator, Box::new([self, right.into()]))
    }

    fn zero_extended(self, bits: u32) -> Expression {
        if bits == 64 { self } else { self.with(Operator::ZeroExtend, i64::from(bits)) }
    }

    fn sign_extended(self, bits: u32) -> Expression {
        if bits == 64 { self } else { self.with(Operator::SignExtend, i64::from(bits)) }
    }

    /// 1 if this is 0, and else 0.
    fn equals_zero(self) -> Expression {
        self.with(Operator::Equal, 0)
    }
}

/// The register that gets a result. `None` is the zero register, which throws it away.
pub type Target = Option<usize>;

#[derive(Clone, Debug)]
pub struct Access {
    pub address: Expression,
    pub bits: u32,
    pub tags: Tags,
}

/// Conditions are 0 or 1. What is loaded is zero-extended.
#[derive(Clone, Debug)]
pub enum Operation {
    Assign(Target, Expression),
    Select {
        target: Target,
        condition: Expression,
        choices: [Expression; 2],
    },
    /// To this instruction, if the condition holds.
    Branch(Expression, usize),
    Barrier(Tags),
    Load(Target, Access),
    Store(Access, Expression),
    /// The status is 0 if it succeeds, and 1 if it fails.
    StoreExclusive {
        status: Target,
        access: Access,
        value: Expression,
    },
    /// Stores the old value combined with the operand, or with no operator the operand itself.
    Update {
        old: Target,
        access: Access,
        operator: Option<Operator>,
        operand: Expression,
    },
    CompareAndSwap {
        old: Target,
        access: Access,
        expected: Expression,
        value: Expression,
    },
}

pub type Instruction = Vec<Operation>;
