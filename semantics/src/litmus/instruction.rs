//! The x86 instructions of a test, in Intel's syntax and AT&T's.

use super::error::{Fault, Problem};
use super::parse::Scope;
use super::{Architecture, Word};

pub const REGISTERS: usize = 16;
/// The register that `cmpxchg` compares with.
pub const ACCUMULATOR: usize = 0;

const LONG_NAMES: [&str; REGISTERS] =
    ["rax", "rbx", "rcx", "rdx", "rsi", "rdi", "rbp", "rsp", "r8", "r9", "r10", "r11", "r12", "r13", "r14", "r15"];
const SHORT_NAMES: [&str; REGISTERS] = [
    "EAX", "EBX", "ECX", "EDX", "ESI", "EDI", "EBP", "ESP", "R8D", "R9D", "R10D", "R11D", "R12D", "R13D", "R14D",
    "R15D",
];

impl Architecture {
    pub(super) fn register_name(self, register: usize) -> &'static str {
        if self == Architecture::X86 { SHORT_NAMES[register] } else { LONG_NAMES[register] }
    }

    /// A register's number, and how many bits of it the name stands for.
    pub(super) fn register(self, name: &str) -> Option<(usize, u32)> {
        let among = |names: &[&str]| names.iter().position(|other| other.eq_ignore_ascii_case(name));
        match self {
            Architecture::X86 => Some((among(&SHORT_NAMES[..8])?, 32)),
            Architecture::X86_64 => {
                among(&LONG_NAMES).map(|long| (long, 64)).or(among(&SHORT_NAMES).map(|short| (short, 32)))
            }
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Operand {
    Immediate(Word),
    Register(usize),
    Location(usize),
    /// The location whose address this register holds.
    Indirect(usize),
}

impl Operand {
    pub fn is_memory(self) -> bool {
        matches!(self, Operand::Location(_) | Operand::Indirect(_))
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Operation {
    Move,
    Add,
    Subtract,
    And,
    Or,
    Xor,
    Compare,
    Test,
    Exchange,
    ExchangeAdd,
    CompareExchange,
}

/// Which results of the last comparison a jump is taken on: less, equal and greater.
pub type Condition = [bool; 3];

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Instruction {
    Compute { operation: Operation, target: Operand, source: Operand, bits: u32, is_locked: bool },
    Jump(Condition, String),
    Label(String),
    Fence,
    Nothing,
}

fn jump_condition(mnemonic: &str) -> Option<Condition> {
    Some(match mnemonic {
        "jmp" => [true, true, true],
        "je" | "jz" => [false, true, false],
        "jne" | "jnz" => [true, false, true],
        "jl" | "jlt" => [true, false, false],
        "jle" => [true, true, false],
        "jg" | "jgt" => [false, false, true],
        "jge" => [false, true, true],
        _ => return None,
    })
}

/// The operation, and the source that the mnemonic implies, if it does.
fn operation(mnemonic: &str) -> Option<(Operation, Option<Operand>)> {
    let one = Some(Operand::Immediate(Word::Number(1)));
    Some(match mnemonic {
        "mov" => (Operation::Move, None),
        "add" => (Operation::Add, None),
        "sub" => (Operation::Subtract, None),
        "inc" => (Operation::Add, one),
        "dec" => (Operation::Subtract, one),
        "and" => (Operation::And, None),
        "or" => (Operation::Or, None),
        "xor" => (Operation::Xor, None),
        "cmp" => (Operation::Compare, None),
        "test" => (Operation::Test, None),
        "xchg" => (Operation::Exchange, None),
        "xadd" => (Operation::ExchangeAdd, None),
        "cmpxchg" => (Operation::CompareExchange, None),
        _ => return None,
    })
}

fn size_suffix(mnemonic: &str) -> Option<(&str, u32)> {
    [('b', 8), ('w', 16), ('l', 32), ('q', 64)]
        .into_iter()
        .find_map(|(suffix, bits)| Some((mnemonic.strip_suffix(suffix)?, bits)))
}

fn first_word(text: &str) -> (&str, &str) {
    let (word, rest) = text.split_at(text.find(char::is_whitespace).unwrap_or(text.len()));
    (word, rest.trim_start())
}

/// Parses one trimmed instruction, without its label.
pub fn parse<'t>(text: &'t str, scope: &mut Scope) -> Result<Instruction, Fault<'t>> {
    let (first, rest) = first_word(text);
    let has_prefix = first.eq_ignore_ascii_case("lock");
    let (written, operands) = if has_prefix && !rest.is_empty() { first_word(rest) } else { (first, rest) };
    let mnemonic = written.to_ascii_lowercase();
    let bad_operands =
        || (text, Problem::Operands(if has_prefix { format!("{first} {written}") } else { written.into() }));
    match (mnemonic.as_str(), jump_condition(&mnemonic)) {
        ("mfence" | "nop" | "pause", _) | (_, Some(_)) if has_prefix => return Err(bad_operands()),
        ("mfence" | "nop" | "pause", _) if !operands.is_empty() => return Err(bad_operands()),
        ("mfence", _) => return Ok(Instruction::Fence),
        ("nop" | "pause", _) => return Ok(Instruction::Nothing),
        (_, Some(condition)) => return Ok(Instruction::Jump(condition, operands.to_owned())),
        _ => {}
    }
    let sized = size_suffix(&mnemonic).and_then(|(stem, bits)| Some((operation(stem)?, Some(bits))));
    let unknown = || (written, Problem::Instruction(written.to_owned()));
    let ((operation, implied), mut bits) =
        operation(&mnemonic).map(|found| (found, None)).or(sized).ok_or_else(unknown)?;
    let mut parsed =
        operands.split(',').map(|text| operand(text.trim(), scope, &mut bits)).collect::<Result<Vec<_>, _>>()?;
    if scope.architecture == Architecture::X86_64 {
        parsed.reverse();
    }
    parsed.extend(implied);
    let [mut target, mut source] = parsed[..] else { return Err(bad_operands()) };
    if operation == Operation::Exchange && source.is_memory() {
        std::mem::swap(&mut target, &mut source);
    }
    let only_reads = matches!(operation, Operation::Compare | Operation::Test);
    let exchanges = matches!(operation, Operation::Exchange | Operation::ExchangeAdd | Operation::CompareExchange);
    if target.is_memory() && source.is_memory()
        || matches!(target, Operand::Immediate(_)) && !only_reads
        || exchanges && !matches!(source, Operand::Register(_))
        || has_prefix && (!target.is_memory() || only_reads || operation == Operation::Move)
    {
        return Err(bad_operands());
    }
    let bits = bits.unwrap_or(if scope.architecture == Architecture::X86 { 32 } else { 64 });
    for operand in [target, source] {
        if let Operand::Location(location) = operand {
            scope.note_size(location, bits).map_err(|problem| (text, problem))?;
        }
    }
    // An exchange with memory is locked with or without the prefix.
    let is_locked = has_prefix || operation == Operation::Exchange && target.is_memory();
    Ok(Instruction::Compute { operation, target, source, bits, is_locked })
}

/// A register operand settles the instruction's size, unless a suffix has.
fn operand<'t>(text: &'t str, scope: &mut Scope, bits: &mut Option<u32>) -> Result<Operand, Fault<'t>> {
    let architecture = scope.architecture;
    let register = |name: &'t str| match architecture.register(name.trim_start_matches('%')) {
        None if name.starts_with('%') => Err((name, Problem::Register(name.to_owned()))),
        found => Ok(found),
    };
    let between = |open, close| text.strip_prefix(open)?.strip_suffix(close).map(str::trim);
    if let Some(address) = between('(', ')').or(between('[', ']')).or(text.strip_suffix("(%rip)")) {
        return Ok(match register(address)? {
            Some((register, _)) => Operand::Indirect(register),
            None => Operand::Location(scope.location(address)?),
        });
    }
    if text.contains(['(', '[']) {
        return Err((text, Problem::Feature("an address with an offset or an index")));
    }
    if let Some((register, size)) = register(text)? {
        bits.get_or_insert(size);
        return Ok(Operand::Register(register));
    }
    match (text.strip_prefix('$'), scope.word(text.trim_start_matches('$'))?) {
        (None, Word::Address(_)) if architecture == Architecture::X86 => {
            Err((text, Problem::Register(text.to_owned())))
        }
        (None, Word::Address(location)) => Ok(Operand::Location(location)),
        (_, word) => Ok(Operand::Immediate(word)),
    }
}
