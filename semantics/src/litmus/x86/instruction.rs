//! The x86 instructions of a test.

use super::operand::{self, Operand};
use crate::litmus::error::{Fault, Problem};
use crate::litmus::parse::{Listing, first_word, operands};
use crate::litmus::scope::Scope;
use crate::litmus::word::{Condition, Operator, Word};
use crate::litmus::{Architecture, Place};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Operation {
    Move,
    MoveIf(Condition),
    Set(Condition),
    Arithmetic(Operator),
    /// `inc` and `dec`, which leave the carry alone.
    Count(Operator),
    /// `cmp` and `test`, which only set the flags.
    Compare(Operator),
    Exchange,
    ExchangeAdd,
    CompareExchange,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Instruction {
    Compute { operation: Operation, target: Operand, source: Operand, bits: u32, is_locked: bool },
    Jump(Condition, usize),
    Fence,
    Nothing,
}

/// What follows `j`, `set` or `cmov`.
fn condition(name: &str) -> Option<Condition> {
    Some(match name {
        "e" | "z" => Condition::ZERO,
        "l" | "lt" => Condition::LESS,
        "le" => Condition::LESS.or(Condition::ZERO),
        "g" | "gt" => condition("le")?.negated(),
        "ge" => Condition::LESS.negated(),
        "b" | "c" => Condition::CARRY,
        "be" => Condition::CARRY.or(Condition::ZERO),
        "a" => condition("be")?.negated(),
        "ae" => Condition::CARRY.negated(),
        "s" => Condition::NEGATIVE,
        "o" => Condition::OVERFLOW,
        _ => condition(name.strip_prefix('n').filter(|rest| !rest.starts_with('n'))?)?.negated(),
    })
}

fn operation(mnemonic: &str) -> Option<Operation> {
    Some(match mnemonic {
        // As in herd, a non-temporal store is ordered like any other.
        "mov" | "movnti" => Operation::Move,
        "add" => Operation::Arithmetic(Operator::Add),
        "sub" => Operation::Arithmetic(Operator::Subtract),
        "and" => Operation::Arithmetic(Operator::And),
        "or" => Operation::Arithmetic(Operator::Or),
        "xor" => Operation::Arithmetic(Operator::Xor),
        "shl" => Operation::Arithmetic(Operator::ShiftLeft),
        "inc" => Operation::Count(Operator::Add),
        "dec" => Operation::Count(Operator::Subtract),
        "cmp" => Operation::Compare(Operator::Subtract),
        "test" => Operation::Compare(Operator::And),
        "xchg" | "uxch" => Operation::Exchange,
        "xadd" => Operation::ExchangeAdd,
        "cmpxchg" => Operation::CompareExchange,
        _ => match mnemonic.strip_prefix("cmov") {
            Some(rest) => Operation::MoveIf(condition(rest)?),
            None => Operation::Set(condition(mnemonic.strip_prefix("set")?)?),
        },
    })
}

fn sized_operation(mnemonic: &str) -> Option<(Operation, Option<u32>)> {
    let with_suffix = |(suffix, bits)| Some((operation(mnemonic.strip_suffix::<char>(suffix)?)?, Some(bits)));
    let suffixes = [('b', 8), ('w', 16), ('l', 32), ('q', 64)];
    operation(mnemonic).map(|found| (found, None)).or_else(|| suffixes.into_iter().find_map(with_suffix))
}

/// An instruction that computes nothing. `sfence`, `lfence` and `clflush` order nothing that x86-TSO does not.
fn control<'t>(mnemonic: &str, rest: &'t str, listing: &Listing<'t>) -> Result<Option<Instruction>, Fault<'t>> {
    let jump = if mnemonic == "jmp" { Some(Condition::ALWAYS) } else { mnemonic.strip_prefix('j').and_then(condition) };
    Ok(match (mnemonic, rest, jump) {
        (_, label, Some(condition)) => Some(Instruction::Jump(condition, listing.target(label)?)),
        ("ret" | "retq", "", _) => Some(Instruction::Jump(Condition::ALWAYS, listing.end())),
        ("mfence", "", _) => Some(Instruction::Fence),
        ("sfence" | "lfence" | "nop" | "pause" | "endbr64", "", _)
        | ("nopl" | "nopw" | "clflush" | "clflushopt", ..) => Some(Instruction::Nothing),
        _ => None,
    })
}

/// Parses one trimmed instruction, without its label.
pub fn parse<'t>(text: &'t str, listing: &Listing<'t>, scope: &mut Scope) -> Result<Instruction, Fault<'t>> {
    let (first, rest) = first_word(text);
    let has_prefix = first.eq_ignore_ascii_case("lock");
    let (written, rest) = if has_prefix && !rest.is_empty() { first_word(rest) } else { (first, rest) };
    let mnemonic = written.to_ascii_lowercase();
    let bad_operands =
        || (text, Problem::Operands(if has_prefix { format!("{first} {written}") } else { written.into() }));
    if let Some(instruction) = control(&mnemonic, rest, listing)? {
        return if has_prefix { Err(bad_operands()) } else { Ok(instruction) };
    }
    let Some((operation, suffix)) = sized_operation(&mnemonic) else {
        let is_known = control(&mnemonic, &rest[..0], listing)?.is_some();
        return Err(if is_known { bad_operands() } else { (written, Problem::Instruction(written.to_owned())) });
    };
    let mut parsed =
        operands(rest).into_iter().map(|text| operand::parse(text, scope)).collect::<Result<Vec<_>, _>>()?;
    let is_move_if = matches!(operation, Operation::MoveIf(_));
    // herd writes `cmovc` and `cmpxchg` target first in both syntaxes, so the memory operand tells which is meant.
    let has_herds_order = match parsed[..] {
        [first, _] if operation == Operation::CompareExchange => first.is_memory(),
        [_, second] => is_move_if && (second.is_memory() || mnemonic.starts_with("cmovc") && !parsed[0].is_memory()),
        _ => false,
    };
    if scope.architecture == Architecture::X86_64 && !has_herds_order {
        parsed.reverse();
    }
    if matches!(operation, Operation::Count(_) | Operation::Set(_)) {
        parsed.push(Operand::Immediate(Word::Number(1)));
    }
    let [mut target, mut source] = parsed[..] else { return Err(bad_operands()) };
    if operation == Operation::Exchange && source.is_memory() {
        std::mem::swap(&mut target, &mut source);
    }
    let only_reads = matches!(operation, Operation::Compare(_));
    let exchanges = matches!(operation, Operation::Exchange | Operation::ExchangeAdd | Operation::CompareExchange);
    let updates = exchanges || matches!(operation, Operation::Arithmetic(_) | Operation::Count(_));
    if target.is_memory() && (source.is_memory() || is_move_if)
        || matches!(target, Operand::Immediate(_)) && !only_reads
        || exchanges && !matches!(source, Operand::Register(_))
        || has_prefix && !(target.is_memory() && updates)
    {
        return Err(bad_operands());
    }
    let bits = size(suffix, [target, source], scope).map_err(|problem| (text, problem))?;
    // An exchange with memory is locked with or without the prefix.
    let is_locked = has_prefix || operation == Operation::Exchange && target.is_memory();
    Ok(Instruction::Compute { operation, target, source, bits, is_locked })
}

/// A suffix settles an instruction's size, or else a register does, or else the type of the location.
fn size(suffix: Option<u32>, operands: [Operand; 2], scope: &mut Scope) -> Result<u32, Problem> {
    let widest = if scope.architecture == Architecture::X86 { 32 } else { 64 };
    let of_register = |operand| if let Operand::Register(register) = operand { Some(register.bits) } else { None };
    let location = operands.into_iter().find_map(|operand| match operand {
        Operand::Memory { constant, base: None, index: None } => scope.resolve(constant).ok(),
        _ => None,
    });
    let stated = suffix.or(operands.into_iter().find_map(of_register)).or((widest == 32).then_some(32));
    match (stated.map(|bits| bits.min(widest)), location) {
        (Some(bits), Some(location)) => scope.note_size(location, bits).map(|()| bits),
        (Some(bits), None) => Ok(bits),
        (None, Some(location)) => Ok(scope.type_of(Place::Location(location)).bits),
        (None, None) => Ok(widest),
    }
}
