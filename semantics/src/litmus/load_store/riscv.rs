//! RISC-V's integer and atomic instructions, for 64 bits.

use super::{Access, Expression, Instruction, Operation, Tags, Target, tag};
use crate::litmus::error::{Fault, Problem};
use crate::litmus::parse::{Listing, first_word, operands};
use crate::litmus::scope::{Scope, between, number};
use crate::litmus::word::{Operator, Word};

const ABI_NAMES: [&str; 32] = [
    "zero", "ra", "sp", "gp", "tp", "t0", "t1", "t2", "s0", "s1", "a0", "a1", "a2", "a3", "a4", "a5", "a6", "a7", "s2",
    "s3", "s4", "s5", "s6", "s7", "s8", "s9", "s10", "s11", "t3", "t4", "t5", "t6",
];

pub fn register(name: &str) -> Option<usize> {
    let numbered = name.strip_prefix('x').and_then(|digits| digits.parse().ok()).filter(|&number| number < 32);
    numbered.or_else(|| ABI_NAMES.iter().position(|&other| other == if name == "fp" { "s0" } else { name }))
}

fn size(letter: &str) -> Option<u32> {
    ["b", "h", "w", "d"].iter().position(|other| *other == letter).map(|position| 8 << position)
}

/// An operation on registers, whether its last operand is a constant, and its size.
fn arithmetic(mnemonic: &str) -> Option<(Operator, bool, u32)> {
    let (stem, bits) = mnemonic.strip_suffix('w').map_or((mnemonic, 64), |stem| (stem, 32));
    let stem = if stem == "sltiu" { "sltui" } else { stem };
    let (stem, has_constant) = stem.strip_suffix('i').map_or((stem, false), |stem| (stem, true));
    let operator = match stem {
        "add" => Operator::Add,
        "sub" => Operator::Subtract,
        "mul" => Operator::Multiply,
        "and" => Operator::And,
        "or" => Operator::Or,
        "xor" => Operator::Xor,
        "sll" => Operator::ShiftLeft,
        "srl" => Operator::ShiftRight,
        "sra" => Operator::ShiftRightSigned,
        "slt" => Operator::Less,
        "sltu" => Operator::LessUnsigned,
        _ => return None,
    };
    Some((operator, has_constant, bits))
}

/// What an atomic memory operation does. A swap has no operator.
fn update(mnemonic: &str) -> Option<Option<Operator>> {
    Some(Some(match mnemonic.strip_prefix("amo")? {
        "swap" => return Some(None),
        "add" => Operator::Add,
        "and" => Operator::And,
        "or" => Operator::Or,
        "xor" => Operator::Xor,
        "min" => Operator::Minimum,
        "max" => Operator::Maximum,
        "minu" => Operator::MinimumUnsigned,
        "maxu" => Operator::MaximumUnsigned,
        _ => return None,
    }))
}

/// A branch's comparison, and whether it is taken when that fails.
fn branch(mnemonic: &str) -> Option<(Operator, bool)> {
    Some(match mnemonic.strip_suffix('z').unwrap_or(mnemonic) {
        "beq" => (Operator::Equal, false),
        "bne" => (Operator::Equal, true),
        "blt" => (Operator::Less, false),
        "bge" => (Operator::Less, true),
        "bltu" => (Operator::LessUnsigned, false),
        "bgeu" => (Operator::LessUnsigned, true),
        _ => return None,
    })
}

fn fence(before: &str, after: &str) -> Option<Tags> {
    let is_set = |set: &str| !set.is_empty() && set.chars().all(|letter| "iorw".contains(letter));
    let pairs = [
        ('r', 'r', tag::READ_READ),
        ('r', 'w', tag::READ_WRITE),
        ('w', 'r', tag::WRITE_READ),
        ('w', 'w', tag::WRITE_WRITE),
    ];
    let ordered = pairs.into_iter().filter(|&(first, second, _)| before.contains(first) && after.contains(second));
    (is_set(before) && is_set(after)).then(|| ordered.map(|pair| pair.2).sum())
}

/// A mnemonic without its `.aq` and `.rl`, and what those say.
fn annotated(mnemonic: &str) -> (&str, Tags) {
    let both = tag::ACQUIRE | tag::RELEASE;
    let suffixes = [(".aq.rl", both), (".aqrl", both), (".aq", tag::ACQUIRE), (".rl", tag::RELEASE)];
    suffixes
        .into_iter()
        .find_map(|(suffix, tags)| Some((mnemonic.strip_suffix(suffix)?, tags)))
        .unwrap_or((mnemonic, 0))
}

struct Parser<'s>(&'s mut Scope);

impl Parser<'_> {
    fn target<'t>(&mut self, name: &'t str) -> Result<Target, Fault<'t>> {
        let number = register(name).map_or_else(|| self.0.symbolic_register(name), Ok)?;
        Ok(Some(number).filter(|&number| number != 0))
    }

    fn source<'t>(&mut self, name: &'t str) -> Result<Expression, Fault<'t>> {
        Ok(self.target(name)?.map_or(0.into(), Expression::Register))
    }

    /// `(x5)` or `8(x5)`.
    fn access<'t>(&mut self, text: &'t str, bits: u32, tags: Tags) -> Result<Access, Fault<'t>> {
        let (offset, base) = text.split_at(text.find('(').unwrap_or(0));
        let base = between(base, '(', ')').ok_or((text, Problem::Expected("an address such as `0(x5)`")))?;
        let offset = if offset.is_empty() { 0 } else { number(offset.trim_end())? };
        Ok(Access { address: self.source(base)?.with(Operator::Add, offset), bits, tags })
    }
}

fn sign_extend(target: Target, bits: u32) -> Operation {
    Operation::Assign(target, target.map_or(0.into(), Expression::Register).sign_extended(bits))
}

pub fn parse<'t>(text: &'t str, listing: &Listing<'t>, scope: &mut Scope) -> Result<Instruction, Fault<'t>> {
    let (written, rest) = first_word(text);
    let (mnemonic, operands, mut parser) = (written.to_ascii_lowercase(), operands(rest), Parser(scope));
    let bad_operands = || (text, Problem::Operands(written.to_owned()));
    if let Some(instruction) = access(&mnemonic, &operands, &mut parser, &bad_operands)? {
        return Ok(instruction);
    }
    let operation = match (mnemonic.as_str(), &operands[..], arithmetic(&mnemonic), branch(&mnemonic)) {
        // No rule of the memory model mentions `fence.i`.
        ("nop" | "fence.i", [], ..) => return Ok(Vec::new()),
        ("fence", [], ..) => Operation::Barrier(tag::FULL),
        ("fence", &[before, after], ..) => Operation::Barrier(fence(before, after).ok_or_else(bad_operands)?),
        ("fence.tso", [], ..) => Operation::Barrier(tag::FULL & !tag::WRITE_READ),
        ("ret", [], ..) => Operation::Branch(1.into(), listing.end()),
        ("j", &[label], ..) => Operation::Branch(1.into(), listing.target(label)?),
        ("li", &[target, value], ..) => Operation::Assign(parser.target(target)?, number(value)?.into()),
        ("lui", &[target, value], ..) => {
            Operation::Assign(parser.target(target)?, Expression::from(number(value)? << 12).sign_extended(32))
        }
        ("la", &[target, name], ..) => {
            Operation::Assign(parser.target(target)?, Expression::Constant(Word::address_of(parser.0.location(name)?)))
        }
        ("mv", &[target, source], ..) => Operation::Assign(parser.target(target)?, parser.source(source)?),
        ("sext.w", &[target, source], ..) => {
            Operation::Assign(parser.target(target)?, parser.source(source)?.sign_extended(32))
        }
        (_, &[target, left, right], Some((operator, has_constant, bits)), _) => {
            let (mut left, mut right) =
                (parser.source(left)?, if has_constant { number(right)?.into() } else { parser.source(right)? });
            if matches!(operator, Operator::ShiftLeft | Operator::ShiftRight | Operator::ShiftRightSigned) {
                left =
                    if operator == Operator::ShiftRight { left.zero_extended(bits) } else { left.sign_extended(bits) };
                right = right.with(Operator::And, i64::from(bits - 1));
            }
            Operation::Assign(parser.target(target)?, left.with(operator, right).sign_extended(bits))
        }
        (_, &[left, ref rest @ .., label], _, Some((operator, is_negated))) => {
            let right = match (rest, mnemonic.ends_with('z')) {
                ([], true) => 0.into(),
                (&[right], false) => parser.source(right)?,
                _ => return Err(bad_operands()),
            };
            let holds = parser.source(left)?.with(operator, right);
            Operation::Branch(if is_negated { holds.equals_zero() } else { holds }, listing.target(label)?)
        }
        ("nop" | "fence.i" | "fence" | "fence.tso" | "ret" | "j" | "li" | "lui" | "la" | "mv" | "sext.w", ..)
        | (_, _, Some(_), _)
        | (.., Some(_)) => return Err(bad_operands()),
        _ => return Err((written, Problem::Instruction(written.to_owned()))),
    };
    Ok(vec![operation])
}

/// A load, a store or an atomic, if the mnemonic is one.
fn access<'t>(
    mnemonic: &str,
    operands: &[&'t str],
    parser: &mut Parser,
    bad_operands: &dyn Fn() -> Fault<'t>,
) -> Result<Option<Instruction>, Fault<'t>> {
    let (stem, tags) = annotated(mnemonic);
    let (kind, letter) = stem.split_once('.').or(stem.split_at_checked(1)).unwrap_or_default();
    let unsigned = letter.strip_suffix('u').filter(|_| kind == "l");
    let Some(bits) = size(unsigned.unwrap_or(letter)) else { return Ok(None) };
    // A release alone means nothing on a load, nor an acquire alone on a store.
    let without = |pointless| if tags == pointless { 0 } else { tags };
    let exclusive = if kind.len() == 2 { tag::EXCLUSIVE } else { 0 };
    Ok(Some(match (kind, operands, update(kind)) {
        ("l" | "lr", &[target, address], _) => {
            let (target, access) =
                (parser.target(target)?, parser.access(address, bits, without(tag::RELEASE) | exclusive)?);
            vec![Operation::Load(target, access), sign_extend(target, if unsigned.is_some() { 64 } else { bits })]
        }
        ("s", &[value, address], _) => {
            vec![Operation::Store(parser.access(address, bits, without(tag::ACQUIRE))?, parser.source(value)?)]
        }
        ("sc", &[status, value, address], _) => {
            let access = parser.access(address, bits, without(tag::ACQUIRE) | exclusive)?;
            vec![Operation::StoreExclusive { status: parser.target(status)?, access, value: parser.source(value)? }]
        }
        (_, &[old, operand, address], Some(operator)) => {
            let (old, access) = (parser.target(old)?, parser.access(address, bits, tags)?);
            vec![Operation::Update { old, access, operator, operand: parser.source(operand)? }, sign_extend(old, bits)]
        }
        ("l" | "lr" | "s" | "sc", ..) | (.., Some(_)) => return Err(bad_operands()),
        _ => return Ok(None),
    }))
}
