//! AArch64's moves, arithmetic and conditional selects.

use super::{Parser, condition, constant, shifted};
use crate::litmus::error::Fault;
use crate::litmus::load_store::{Expression, FLAGS, Instruction, Operation};
use crate::litmus::word::Operator;

/// The operator, and whether its right operand is inverted first.
fn arithmetic(mnemonic: &str) -> Option<(Operator, bool)> {
    Some(match mnemonic {
        "add" | "adds" | "cmn" => (Operator::Add, false),
        "sub" | "subs" | "cmp" | "neg" | "negs" => (Operator::Subtract, false),
        "and" | "ands" | "tst" => (Operator::And, false),
        "bic" | "bics" => (Operator::And, true),
        "orr" | "mov" | "movz" => (Operator::Or, false),
        "orn" | "mvn" | "movn" => (Operator::Or, true),
        "eor" => (Operator::Xor, false),
        "eon" => (Operator::Xor, true),
        "mul" => (Operator::Multiply, false),
        _ => return None,
    })
}

/// What a conditional select does to its second choice.
fn alternative(mnemonic: &str) -> Option<fn(Expression) -> Expression> {
    Some(match mnemonic {
        "csel" => |value| value,
        "csinc" | "cset" | "cinc" => |value| value.with(Operator::Add, 1),
        "csinv" | "csetm" | "cinv" => |value| value.with(Operator::Xor, -1),
        "csneg" | "cneg" => |value| Expression::from(0).with(Operator::Subtract, value),
        _ => return None,
    })
}

impl<'t> Parser<'t, '_> {
    /// An instruction that only sets registers, if the mnemonic is one.
    pub(super) fn compute(&mut self, mnemonic: &str, operands: &[&'t str]) -> Result<Option<Instruction>, Fault<'t>> {
        let is_other = ["movk", "lsl", "lsr", "asr", "ror", "madd", "msub", "sxtb", "sxth", "sxtw", "uxtb", "uxth"];
        if arithmetic(mnemonic).is_none() && alternative(mnemonic).is_none() && !is_other.contains(&mnemonic) {
            return Ok(None);
        }
        let [first, second, ref rest @ ..] = *operands else { return self.bad_operands() };
        let (target, bits) = self.target(first)?;
        if let Some((operator, inverts)) = arithmetic(mnemonic) {
            let only_compares = ["cmp", "cmn", "tst"].contains(&mnemonic);
            let (left, right) = match mnemonic {
                _ if only_compares => (self.source(first)?, &operands[1..]),
                "mov" | "movz" | "movn" | "mvn" | "neg" | "negs" => (0.into(), &operands[1..]),
                _ => (self.source(second)?, rest),
            };
            let right = self.flexible(right, bits)?;
            let right = if inverts { right.with(Operator::Xor, -1) } else { right };
            let result = left.clone().with(operator, right.clone()).zero_extended(bits);
            let flags = match operator {
                Operator::Add => left.with(Operator::FlagsOfSum(bits), right),
                Operator::Subtract => left.with(Operator::FlagsOfDifference(bits), right),
                _ => result.clone().with(Operator::FlagsOfSum(bits), 0),
            };
            let flags = (only_compares || mnemonic.ends_with('s')).then_some(Operation::Assign(Some(FLAGS), flags));
            let result = (!only_compares).then_some(Operation::Assign(target, result));
            return Ok(Some(flags.into_iter().chain(result).collect()));
        }
        if let Some(alter) = alternative(mnemonic) {
            let Some(holds) = condition(rest.last().unwrap_or(&second)) else { return self.bad_operands() };
            // The short forms alter their one operand when the condition holds.
            let (condition, kept, altered) = match (mnemonic, rest) {
                ("cset" | "csetm", []) => (holds.equals_zero(), 0.into(), 0.into()),
                ("cinc" | "cinv" | "cneg", [_]) => (holds.equals_zero(), self.source(second)?, self.source(second)?),
                ("csel" | "csinc" | "csinv" | "csneg", &[third, _]) => {
                    (holds, self.source(second)?, self.source(third)?)
                }
                _ => return self.bad_operands(),
            };
            let choices = [kept, alter(altered).zero_extended(bits)];
            return Ok(Some(vec![Operation::Select { target, condition, choices }]));
        }
        let value = match (mnemonic, rest) {
            ("movk", [] | [_]) => {
                let shift = rest.first().map_or(Ok(0), |text| constant(text.get(3..).unwrap_or(text).trim_start()))?;
                let kept = self.source(first)?.with(Operator::AndNot, 0xFFFF << (shift & 63));
                kept.with(Operator::Or, self.flexible(&operands[1..], bits)?)
            }
            ("lsl" | "lsr" | "asr" | "ror", [_]) => {
                shifted(mnemonic, self.source(second)?, self.flexible(rest, bits)?, bits).expect("it is a shift")
            }
            ("madd" | "msub", &[factor, start]) => {
                let product = self.source(second)?.with(Operator::Multiply, self.source(factor)?);
                self.source(start)?.with(if mnemonic == "madd" { Operator::Add } else { Operator::Subtract }, product)
            }
            ("sxtb", []) => self.source(second)?.sign_extended(8),
            ("sxth", []) => self.source(second)?.sign_extended(16),
            ("sxtw", []) => self.source(second)?.sign_extended(32),
            ("uxtb", []) => self.source(second)?.zero_extended(8),
            ("uxth", []) => self.source(second)?.zero_extended(16),
            _ => return self.bad_operands(),
        };
        Ok(Some(vec![Operation::Assign(target, value.zero_extended(bits))]))
    }
}
