//! x86's registers, and the ways in which an instruction names a value.

use crate::litmus::Architecture;
use crate::litmus::error::{Fault, Problem};
use crate::litmus::parse::operands;
use crate::litmus::scope::{Scope, between, number};
use crate::litmus::word::Word;

pub const NAMED_REGISTERS: usize = 18;
/// The register that `cmpxchg` compares with.
pub const ACCUMULATOR: usize = 2;

/// In herd's order. Nothing changes the first two, which some tests show.
const LONG_NAMES: [&str; NAMED_REGISTERS] = [
    "rip", "cs", "rax", "rbx", "rcx", "rdx", "rsi", "rdi", "rbp", "rsp", "r8", "r9", "r10", "r11", "r12", "r13", "r14",
    "r15",
];
const SHORT_NAMES: [&str; 8] = ["EAX", "EBX", "ECX", "EDX", "ESI", "EDI", "EBP", "ESP"];

/// A register, or a part of one.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Register {
    pub number: usize,
    pub bits: u32,
    /// `ah` and its like start at bit 8.
    pub shift: u32,
}

pub fn register_name(architecture: Architecture, number: usize) -> &'static str {
    if architecture == Architecture::X86 { SHORT_NAMES[number - ACCUMULATOR] } else { LONG_NAMES[number] }
}

pub fn register(architecture: Architecture, name: &str) -> Option<Register> {
    if architecture == Architecture::X86 {
        let position = SHORT_NAMES.iter().position(|other| other.eq_ignore_ascii_case(name))?;
        return Some(Register { number: ACCUMULATOR + position, bits: 32, shift: 0 });
    }
    let name = name.to_ascii_lowercase();
    LONG_NAMES.iter().enumerate().find_map(|(number, long)| {
        let stem = &long[1..];
        let (bits, shift) = match (name.strip_prefix(long), name.strip_prefix(stem.trim_end_matches('x'))) {
            (Some(""), _) => (64, 0),
            _ if number < ACCUMULATOR => return None,
            (Some("d"), _) => (32, 0),
            (Some("w"), _) => (16, 0),
            (Some("b"), _) => (8, 0),
            _ if number >= ACCUMULATOR + SHORT_NAMES.len() => return None,
            _ if name.strip_prefix('e') == Some(stem) => (32, 0),
            _ if name == stem => (16, 0),
            (_, Some("l")) => (8, 0),
            (_, Some("h")) if stem.ends_with('x') => (8, 8),
            _ => return None,
        };
        Some(Register { number, bits, shift })
    })
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Operand {
    Immediate(Word),
    Register(Register),
    /// The address is the sum of a constant, a base register, and an index register times a scale.
    Memory {
        constant: Word,
        base: Option<usize>,
        index: Option<(usize, i64)>,
    },
}

impl Operand {
    pub fn is_memory(self) -> bool {
        matches!(self, Operand::Memory { .. })
    }

    fn at(constant: Word) -> Operand {
        Operand::Memory { constant, base: None, index: None }
    }
}

/// In AT&T's syntax any register has a `%`, so a symbolic one must be declared, to tell it from a slip.
fn any_register<'t>(name: &'t str, scope: &mut Scope) -> Result<Option<Register>, Fault<'t>> {
    let symbolic = |number| Some(Register { number, bits: 64, shift: 0 });
    match register(scope.architecture, name.trim_start_matches('%')) {
        Some(found) if found.number >= ACCUMULATOR => Ok(Some(found)),
        None if !name.starts_with('%') => Ok(None),
        None if scope.architecture == Architecture::X86 || scope.known_symbolic_register(name).is_some() => {
            scope.symbolic_register(name).map(symbolic)
        }
        _ => Err((name, Problem::Register(name.to_owned()))),
    }
}

pub fn parse<'t>(text: &'t str, scope: &mut Scope) -> Result<Operand, Fault<'t>> {
    if let Some(start) = text.find(['(', '[']) {
        return address(text, start, scope);
    }
    if let Some(register) = any_register(text, scope)? {
        return Ok(Operand::Register(register));
    }
    match (text.strip_prefix('$'), scope.word(text.trim_start_matches('$'))?) {
        (None, Word::Address { .. }) if scope.architecture == Architecture::X86 => {
            Err((text, Problem::Register(text.to_owned())))
        }
        (None, address @ Word::Address { .. }) => Ok(Operand::at(address)),
        (_, word) => Ok(Operand::Immediate(word)),
    }
}

/// `[x]`, `(x)`, `x(%rip)`, `(%rax)`, `8(%rax)` or `8(%rax,%rbx,4)`. The brackets open at `start`.
fn address<'t>(text: &'t str, start: usize, scope: &mut Scope) -> Result<Operand, Fault<'t>> {
    let (displacement, rest) = text.split_at(start);
    let inner = between(rest, '(', ')').or(between(rest, '[', ']'));
    let inner = inner.ok_or((text, Problem::Expected("an address in brackets")))?;
    // Segments start at 0.
    let displacement = displacement.rsplit(':').next().unwrap_or(displacement).trim();
    let constant = if displacement.is_empty() { Word::ZERO } else { scope.word(displacement)? };
    let (base, index) = match operands(inner)[..] {
        ["%rip"] => return Ok(Operand::at(constant)),
        _ if inner.contains(['+', '*']) => return Err((text, Problem::Feature("a sum in an address"))),
        [name] if displacement.is_empty() && any_register(name, scope)?.is_none() => {
            return Ok(Operand::at(Word::address_of(scope.location(name)?)));
        }
        [base] => (base, None),
        [base, index] => (base, Some((index, 1))),
        [base, index, scale] => (base, Some((index, number(scale)?))),
        _ => return Err((text, Problem::Expected("an address"))),
    };
    let mut register = |name: &'t str| {
        any_register(name, scope)?.map(|found| found.number).ok_or((name, Problem::Register(name.to_owned())))
    };
    let base = Some(base).filter(|name| !name.is_empty()).map(&mut register).transpose()?;
    let index = index.map(|(name, scale)| Ok((register(name)?, scale))).transpose()?;
    Ok(Operand::Memory { constant, base, index })
}
