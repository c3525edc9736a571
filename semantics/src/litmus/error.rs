//! What can be wrong with a `.litmus` file.

use std::fmt;
use std::ops::Range;

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct LitmusError {
    /// In bytes.
    pub span: Range<usize>,
    pub problem: Problem,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Problem {
    Expected(&'static str),
    Architecture(String),
    Instruction(String),
    Register(String),
    Operands(String),
    Type(String),
    /// A `Variant=` line, which changes what herd does.
    Variant(String),
    TooMany {
        what: &'static str,
        most: usize,
    },
    /// A part of herd's format that has no meaning here, as a noun phrase.
    Feature(&'static str),
    MixedSizes(String),
    UnknownLabel(String),
    RepeatedLabel(String),
    NoSuchThread(usize),
    Columns {
        found: usize,
        threads: usize,
    },
}

impl Problem {
    pub(super) const SYSTEM_LEVEL: Problem = Problem::Feature("a page table entry, a memory tag or a fault");
}

impl fmt::Display for Problem {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Problem::Expected(what) => write!(formatter, "expected {what}"),
            Problem::Architecture(name) => {
                write!(formatter, "the architecture `{name}` is not supported: only X86, X86_64, AArch64 and RISCV are")
            }
            Problem::Instruction(name) => write!(formatter, "the instruction `{name}` is not supported"),
            Problem::Register(name) => write!(formatter, "the register `{name}` is not supported"),
            Problem::Operands(name) => write!(formatter, "`{name}` cannot take these operands"),
            Problem::Type(name) => write!(formatter, "the type `{name}` is not supported"),
            Problem::Variant(name) => write!(formatter, "herd's variant `{name}` is not supported"),
            Problem::TooMany { what, most } => write!(formatter, "a test may have at most {most} {what}"),
            Problem::Feature(what) => write!(formatter, "{what} is not supported"),
            Problem::MixedSizes(name) => {
                write!(formatter, "`{name}` is accessed at two sizes, and mixed-size tests are not supported")
            }
            Problem::UnknownLabel(name) => write!(formatter, "this thread has no label `{name}`"),
            Problem::RepeatedLabel(name) => write!(formatter, "this thread has the label `{name}` already"),
            Problem::NoSuchThread(number) => write!(formatter, "there is no thread {number}"),
            Problem::Columns { found, threads } => {
                write!(formatter, "this row has {found} columns, but the test has {threads} threads")
            }
        }
    }
}

/// A problem, and the slice of the file that has it.
pub type Fault<'t> = (&'t str, Problem);
