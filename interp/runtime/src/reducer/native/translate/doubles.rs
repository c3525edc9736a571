//! Arithmetic on `Double`s, which stay unboxed until something needs a word.

use cranelift_codegen::ir;
use cranelift_codegen::ir::condcodes::{FloatCC, IntCC};
use cranelift_codegen::ir::types::{F32, F64, I64};
use heddle_compile::bytecode::Prim;

use super::Translator;
use super::emit::emit;
use super::state::{Known, Operand, Slot};
use crate::heap::{Header, Kind};
use crate::pure;
use crate::reducer::native::helpers;
use crate::reducer::native::profile::Seen;
use crate::reducer::native::records::Unboxed;
use crate::value::{DOUBLE_BIAS, DOUBLE_ROTATION, Value};

/// The bits of a word that a `Double` has no room for.
const EXCESS_BITS: i64 = 64 - f64::MANTISSA_DIGITS as i64;

impl Translator<'_> {
    pub(super) fn double(&mut self, operand: Operand) -> ir::Value {
        if let Some((_, number)) = self.unboxed(operand) {
            return number;
        }
        let word = self.word(operand);
        if let Some(number) = self.as_constant(word).and_then(|bits| Value(bits as u64).as_double()) {
            return emit!(self.f64const(number));
        }
        let bits = if self.seen.has(Seen::BOX) && self.known(operand) < Known::Immediate {
            let (word, unready) = self.demand(operand);
            let (is_immediate, found) = (self.is_immediate(word), self.block());
            let bits = self.bits_of_immediate(word);
            self.when(is_immediate, found, &[bits]);
            let is_double = self.has_kind(word, IntCC::Equal, Kind::DOUBLE);
            self.unless(is_double, unready);
            let bits = self.load(word, 1);
            self.jump(found, &[bits]);
            self.start(found);
            self.parameter(found, I64)
        } else {
            let word = self.immediate(operand, Known::Immediate);
            self.bits_of_immediate(word)
        };
        let number = self.cast(F64, bits);
        self.learn(operand, Known::Evaluated);
        self.amend(operand, |slot| slot.unboxed = Some((Unboxed::Double, number)));
        number
    }

    fn bits_of_immediate(&mut self, word: ir::Value) -> ir::Value {
        let biased = emit!(self.rotr_imm_s(word, i64::from(DOUBLE_ROTATION)));
        self.plus(biased, (DOUBLE_BIAS as i64).wrapping_neg())
    }

    pub(super) fn box_double(&mut self, number: ir::Value) -> ir::Value {
        let bits = self.cast(I64, number);
        let biased = self.plus(bits, DOUBLE_BIAS as i64);
        let word = emit!(self.rotl_imm_s(biased, i64::from(DOUBLE_ROTATION)));
        let (untagged, boxed, done) = (self.plus(word, -2), self.cold_block(), self.block());
        self.aside(boxed, |this| {
            let term = this.new_term(Header::sized(Kind::DOUBLE, 1), &[number]);
            this.jump(done, &[term, this.state.heap]);
        });
        let has_other_tag = self.and(untagged, 3);
        self.when(has_other_tag, boxed, &[]);
        self.jump(done, &[word, self.state.heap]);
        self.start(done);
        let word = self.parameter(done, I64);
        (self.state.heap, self.state.room) = (self.parameter(done, I64), 0);
        word
    }

    pub(super) fn compare_doubles(&mut self) -> Option<ir::Value> {
        let relation = match self.at.prim() {
            Prim::DoubleEqual => FloatCC::Equal,
            Prim::DoubleLess => FloatCC::LessThan,
            Prim::DoubleLessOrEqual => FloatCC::LessThanOrEqual,
            _ => return None,
        };
        let [left, right] = self.both(Self::double);
        Some(emit!(self.fcmp(relation, left, right)))
    }

    pub(super) fn double_arithmetic(&mut self) -> Option<Slot> {
        use Prim::*;
        let prim = self.at.prim();
        let result = match prim {
            DoubleAdd | DoubleSubtract | DoubleMultiply | DoubleDivide | DoublePower => {
                let [left, right] = self.both(Self::double);
                match prim {
                    DoubleAdd => emit!(self.fadd(left, right)),
                    DoubleSubtract => emit!(self.fsub(left, right)),
                    DoubleMultiply => emit!(self.fmul(left, right)),
                    DoubleDivide => emit!(self.fdiv(left, right)),
                    _ => self.call_helper(helpers::power as *const (), &[left, right], F64),
                }
            }
            IntegerToDouble => self.whole_to_double(self.operand(0)),
            DoubleTruncate | DoubleFloor | DoubleCeiling | DoubleRound => return Some(self.round()),
            _ => {
                pure::function_of_double(prim)?;
                let number = self.double(self.operand(0));
                match prim {
                    DoubleNegate => emit!(self.fneg(number)),
                    DoubleAbs => emit!(self.fabs(number)),
                    DoubleSqrt => emit!(self.sqrt(number)),
                    RoundToFloat => {
                        let float = emit!(self.fdemote(F32, number));
                        emit!(self.fpromote(F64, float))
                    }
                    _ => {
                        let prim = self.constant(prim as u64);
                        self.call_helper(helpers::function_of_double as *const (), &[prim, number], F64)
                    }
                }
            }
        };
        Some(Slot::unboxed(Unboxed::Double, result))
    }

    /// As in GHC 9.0, a number that fits an `Int` is rounded to the nearest `Double`, and a longer one is cut short.
    fn whole_to_double(&mut self, operand: Operand) -> ir::Value {
        let Some((Unboxed::Natural, number)) = self.unboxed(operand) else {
            let number = self.unbox(operand, true);
            return emit!(self.fcvt_from_sint(F64, number));
        };
        // A long one is shifted down, and then the exponent of its `Double` is raised.
        let is_long = self.shift_right(number, 63);
        let excess = self.and(is_long, EXCESS_BITS);
        let short = emit!(self.ushr(number, excess));
        let short = emit!(self.fcvt_from_sint(F64, short));
        let (bits, exponent) = (self.cast(I64, short), emit!(self.ishl_imm_s(excess, 63 - EXCESS_BITS)));
        let bits = emit!(self.iadd(bits, exponent));
        self.cast(F64, bits)
    }

    fn round(&mut self) -> Slot {
        let number = self.double(self.operand(0));
        let (size, limit) = (emit!(self.fabs(number)), emit!(self.f64const(1e18)));
        let is_small = emit!(self.fcmp(FloatCC::LessThan, size, limit));
        self.guard(is_small);
        let whole = match self.at.prim() {
            Prim::DoubleFloor => emit!(self.floor(number)),
            Prim::DoubleCeiling => emit!(self.ceil(number)),
            Prim::DoubleRound => emit!(self.nearest(number)),
            _ => number,
        };
        let whole = emit!(self.fcvt_to_sint_sat(I64, whole));
        self.small_slot(whole)
    }
}
