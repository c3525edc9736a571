//! AArch64's loads, stores, exclusives and atomics.

use super::{Parser, constant};
use crate::litmus::error::{Fault, Problem};
use crate::litmus::load_store::{Access, Expression, Instruction, Operation, Tags, tag};
use crate::litmus::parse::operands;
use crate::litmus::scope::between;
use crate::litmus::word::Operator;

#[derive(Clone, Copy)]
enum Kind {
    Load,
    LoadSigned,
    Store,
    StoreExclusive,
    /// `SWP`, and `LDADD` and its relatives.
    Update(Option<Operator>),
    /// `STADD` and its relatives.
    UpdateOnly(Operator),
    CompareAndSwap,
}

/// What a mnemonic without its size does.
fn kind(mnemonic: &str) -> Option<(Kind, Tags)> {
    Some(match mnemonic {
        "ldr" | "ldur" => (Kind::Load, 0),
        "ldrs" => (Kind::LoadSigned, 0),
        "ldar" => (Kind::Load, tag::ACQUIRE),
        "ldapr" => (Kind::Load, tag::ACQUIRE_PC),
        "ldxr" => (Kind::Load, tag::EXCLUSIVE),
        "ldaxr" => (Kind::Load, tag::EXCLUSIVE | tag::ACQUIRE),
        "str" | "stur" => (Kind::Store, 0),
        "stlr" => (Kind::Store, tag::RELEASE),
        "stxr" => (Kind::StoreExclusive, tag::EXCLUSIVE),
        "stlxr" => (Kind::StoreExclusive, tag::EXCLUSIVE | tag::RELEASE),
        _ => {
            let suffixes = [("", 0), ("a", tag::ACQUIRE), ("l", tag::RELEASE), ("al", tag::ACQUIRE | tag::RELEASE)];
            suffixes.into_iter().find_map(|(suffix, tags)| Some((atomic(mnemonic.strip_suffix(suffix)?)?, tags)))?
        }
    })
}

fn atomic(stem: &str) -> Option<Kind> {
    let operator = |name| {
        Some(match name {
            "add" => Operator::Add,
            "clr" => Operator::AndNot,
            "eor" => Operator::Xor,
            "set" => Operator::Or,
            "smin" => Operator::Minimum,
            "smax" => Operator::Maximum,
            "umin" => Operator::MinimumUnsigned,
            "umax" => Operator::MaximumUnsigned,
            _ => return None,
        })
    };
    match stem.split_at_checked(2)? {
        ("sw", "p") => Some(Kind::Update(None)),
        ("ca", "s") => Some(Kind::CompareAndSwap),
        ("ld", name) => Some(Kind::Update(Some(operator(name)?))),
        ("st", name) => Some(Kind::UpdateOnly(operator(name)?)),
        _ => None,
    }
}

impl<'t> Parser<'t, '_> {
    /// An instruction that accesses memory, if the mnemonic is one.
    pub(super) fn access(&mut self, mnemonic: &str, all: &[&'t str]) -> Result<Option<Instruction>, Fault<'t>> {
        let sized = |(suffix, bits)| Some((kind(mnemonic.strip_suffix::<&str>(suffix)?)?, bits));
        let suffixes = [("", None), ("b", Some(8)), ("h", Some(16)), ("w", Some(32))];
        let Some(((kind, tags), suffix)) = suffixes.into_iter().find_map(sized) else { return Ok(None) };
        let (registers, address) = all.split_at(all.iter().position(|text| text.starts_with('[')).unwrap_or(0));
        let Some(&data) = registers.last() else { return self.bad_operands() };
        let ((target, register_bits), (address, write_back)) = (self.target(data)?, self.address(address)?);
        let access = Access { address, bits: suffix.unwrap_or(register_bits), tags };
        let bits = access.bits;
        let mut instruction = vec![match (kind, registers) {
            (Kind::Load | Kind::LoadSigned, [_]) => Operation::Load(target, access),
            (Kind::Store, [_]) => Operation::Store(access, self.source(data)?.zero_extended(bits)),
            (Kind::StoreExclusive, &[status, _]) => {
                let (status, value) = (self.target(status)?.0, self.source(data)?.zero_extended(bits));
                Operation::StoreExclusive { status, access, value }
            }
            (Kind::Update(operator), &[operand, _]) => {
                Operation::Update { old: target, access, operator, operand: self.source(operand)?.zero_extended(bits) }
            }
            (Kind::UpdateOnly(operator), [_]) => {
                Operation::Update { old: None, access, operator: Some(operator), operand: self.source(data)? }
            }
            (Kind::CompareAndSwap, &[compared, _]) => Operation::CompareAndSwap {
                old: self.target(compared)?.0,
                access,
                expected: self.source(compared)?.zero_extended(bits),
                value: self.source(data)?.zero_extended(bits),
            },
            _ => return self.bad_operands(),
        }];
        if let (Kind::LoadSigned, Some(register)) = (kind, target) {
            let extended = Expression::Register(register).sign_extended(bits).zero_extended(register_bits);
            instruction.push(Operation::Assign(target, extended));
        }
        instruction.extend(write_back);
        Ok(Some(instruction))
    }

    /// `[X1]`, `[X1,#4]`, `[X1,W2,SXTW]`, `[X1,#4]!` or `[X1],#4`. The last two also move the base register.
    fn address(&mut self, texts: &[&'t str]) -> Result<(Expression, Option<Operation>), Fault<'t>> {
        let inner = between(texts[0].trim_end_matches('!').trim_end(), '[', ']');
        let parts = operands(inner.ok_or((texts[0], Problem::Expected("an address such as `[X1]`")))?);
        let Some((&base, offset)) = parts.split_first() else { return self.bad_operands() };
        let (register, start) = (self.target(base)?.0, self.source(base)?);
        Ok(match (offset, &texts[1..]) {
            ([], []) => (start, None),
            ([], &[step]) => {
                (start.clone(), Some(Operation::Assign(register, start.with(Operator::Add, constant(step)?))))
            }
            (_, []) => {
                let address = start.with(Operator::Add, self.flexible(offset, 64)?);
                (address.clone(), texts[0].ends_with('!').then_some(Operation::Assign(register, address)))
            }
            _ => return self.bad_operands(),
        })
    }
}
