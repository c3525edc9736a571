//! AArch64's user-level integer instructions.

mod compute;
mod memory;

use super::{Expression, FLAGS, Instruction, Operation, Tags, Target, tag};
use crate::litmus::error::{Fault, Problem};
use crate::litmus::parse::{Listing, first_word, operands};
use crate::litmus::scope::{Scope, number};
use crate::litmus::word::{Condition, Operator};

pub const ZERO_REGISTER: usize = 31;

/// A register's number and size.
pub fn register(name: &str) -> Option<(usize, u32)> {
    let (letter, digits) = name.split_at_checked(1)?;
    let bits = match letter {
        "W" | "w" => 32,
        "X" | "x" => 64,
        _ => return None,
    };
    Some((digits.parse().ok().filter(|&number| number < ZERO_REGISTER)?, bits))
}

/// One instruction, while it is parsed.
struct Parser<'t, 's> {
    text: &'t str,
    scope: &'s mut Scope,
}

impl<'t> Parser<'t, '_> {
    fn bad_operands<T>(&self) -> Result<T, Fault<'t>> {
        Err((self.text, Problem::Operands(first_word(self.text).0.to_owned())))
    }

    fn target(&mut self, name: &'t str) -> Result<(Target, u32), Fault<'t>> {
        let is = |other: &str| name.eq_ignore_ascii_case(other);
        Ok(match register(name) {
            Some((number, bits)) => (Some(number), bits),
            None if is("wzr") => (None, 32),
            None if is("xzr") => (None, 64),
            None => match name.strip_prefix(['W', 'w']) {
                Some(symbolic) if symbolic.starts_with('%') => (Some(self.scope.symbolic_register(symbolic)?), 32),
                _ if name.starts_with("X%") => (Some(self.scope.symbolic_register(&name[1..])?), 64),
                _ => (Some(self.scope.symbolic_register(name)?), 64),
            },
        })
    }

    fn source(&mut self, name: &'t str) -> Result<Expression, Fault<'t>> {
        let (register, bits) = self.target(name)?;
        Ok(register.map_or(0.into(), |number| Expression::Register(number).zero_extended(bits)))
    }

    /// A register or a constant, perhaps followed by a shift or an extension such as `LSL #2` or `SXTW`.
    fn flexible(&mut self, operands: &[&'t str], bits: u32) -> Result<Expression, Fault<'t>> {
        let ([first] | [first, _]) = *operands else { return self.bad_operands() };
        let value = if is_constant(first) { constant(first)?.into() } else { self.source(first)? };
        let Some(modifier) = operands.get(1) else { return Ok(value.zero_extended(bits)) };
        let (name, amount) = modifier.split_at(modifier.find([' ', '\t', '#']).unwrap_or(modifier.len()));
        let amount = if amount.is_empty() { 0 } else { constant(amount.trim_start())? };
        let name = name.to_ascii_lowercase();
        let size =
            |letter| ["b", "h", "w", "x"].iter().position(|other| *other == letter).map(|position| 8 << position);
        let extended = match (name.strip_prefix("uxt").and_then(size), name.strip_prefix("sxt").and_then(size)) {
            _ if !(0..i64::from(bits)).contains(&amount) => None,
            (Some(from), _) => Some(value.zero_extended(from).with(Operator::ShiftLeft, amount)),
            (_, Some(from)) => Some(value.sign_extended(from).with(Operator::ShiftLeft, amount)),
            _ => shifted(&name, value, amount.into(), bits),
        };
        extended.map_or_else(|| self.bad_operands(), |value| Ok(value.zero_extended(bits)))
    }
}

fn is_constant(text: &str) -> bool {
    text.starts_with(|first: char| first.is_ascii_digit() || "#-".contains(first))
}

fn constant(text: &str) -> Result<i64, Fault<'_>> {
    number(text.trim_start_matches('#'))
}

fn shifted(name: &str, value: Expression, amount: Expression, bits: u32) -> Option<Expression> {
    let within = |amount: Expression| amount.with(Operator::And, i64::from(bits - 1));
    Some(match name {
        "lsl" => value.with(Operator::ShiftLeft, within(amount)),
        "lsr" => value.with(Operator::ShiftRight, within(amount)),
        "asr" => value.sign_extended(bits).with(Operator::ShiftRightSigned, within(amount)),
        "ror" => {
            let back = within(Expression::from(0).with(Operator::Subtract, amount.clone()));
            value
                .clone()
                .with(Operator::ShiftRight, within(amount))
                .with(Operator::Or, value.with(Operator::ShiftLeft, back))
        }
        _ => return None,
    })
}

/// Whether the flags meet a condition such as `EQ`.
fn condition(name: &str) -> Option<Expression> {
    let (table, is_negated) = match name.to_ascii_lowercase().as_str() {
        "al" => (Condition::ALWAYS, false),
        name @ ("eq" | "ne") => (Condition::ZERO, name == "ne"),
        name @ ("cs" | "hs" | "cc" | "lo") => (Condition::CARRY, name == "cc" || name == "lo"),
        name @ ("mi" | "pl") => (Condition::NEGATIVE, name == "pl"),
        name @ ("vs" | "vc") => (Condition::OVERFLOW, name == "vc"),
        name @ ("ls" | "hi") => (Condition::CARRY.negated().or(Condition::ZERO), name == "hi"),
        name @ ("lt" | "ge") => (Condition::LESS, name == "ge"),
        name @ ("le" | "gt") => (Condition::LESS.or(Condition::ZERO), name == "gt"),
        _ => return None,
    };
    let table = Expression::from(i64::from(if is_negated { table.negated() } else { table }.0));
    Some(table.with(Operator::ShiftRight, Expression::Register(FLAGS)).with(Operator::And, 1))
}

/// All threads share one domain, so only a barrier for no domain (`NSH`) differs by its domain: it orders nothing.
fn barrier(mnemonic: &str, option: &str) -> Option<Tags> {
    let option = option.to_ascii_lowercase();
    Some(match option.strip_prefix("ish").or(option.strip_prefix("osh")).unwrap_or(&option) {
        "" | "sy" => tag::FULL,
        "ld" => tag::READ_READ | tag::READ_WRITE,
        "st" if mnemonic == "dsb" => tag::WRITE_WRITE | tag::WRITE_READ,
        "st" => tag::WRITE_WRITE,
        "nsh" | "nshld" | "nshst" => 0,
        _ => return None,
    })
}

pub fn parse<'t>(text: &'t str, listing: &Listing<'t>, scope: &mut Scope) -> Result<Instruction, Fault<'t>> {
    let (written, rest) = first_word(text);
    let (mnemonic, operands, mut parser) = (written.to_ascii_lowercase(), operands(rest), Parser { text, scope });
    let operation = match (mnemonic.as_str(), &operands[..], mnemonic.strip_prefix("b.").and_then(condition)) {
        ("nop", [], _) => return Ok(Vec::new()),
        ("isb", [] | ["SY" | "sy"], _) => Operation::Barrier(tag::ISB),
        ("dmb" | "dsb", [] | [_], _) => {
            Operation::Barrier(barrier(&mnemonic, rest).map_or_else(|| parser.bad_operands(), Ok)?)
        }
        ("b", &[label], _) => Operation::Branch(1.into(), target(label, listing)?),
        (_, &[label], Some(condition)) => Operation::Branch(condition, target(label, listing)?),
        ("cbz" | "cbnz", &[tested, label], _) | ("tbz" | "tbnz", &[tested, _, label], _) => {
            let mask = if operands.len() == 3 { 1 << (constant(operands[1])? & 63) } else { -1 };
            let tested = parser.source(tested)?;
            let is_zero = if mask == -1 { tested } else { tested.with(Operator::And, mask) }.equals_zero();
            let condition = if mnemonic.ends_with("nz") { is_zero.equals_zero() } else { is_zero };
            Operation::Branch(condition, target(label, listing)?)
        }
        ("nop" | "isb" | "dmb" | "dsb" | "b" | "cbz" | "cbnz" | "tbz" | "tbnz", ..) | (.., Some(_)) => {
            return parser.bad_operands();
        }
        _ => {
            let instruction = match parser.access(&mnemonic, &operands)? {
                None => parser.compute(&mnemonic, &operands)?,
                found => found,
            };
            return instruction.ok_or((written, Problem::Instruction(written.to_owned())));
        }
    };
    Ok(vec![operation])
}

fn target<'t>(label: &'t str, listing: &Listing<'t>) -> Result<usize, Fault<'t>> {
    if label.starts_with(".+") || label.starts_with(".-") {
        return Err((label, Problem::Feature("a branch to an offset")));
    }
    listing.target(label)
}
