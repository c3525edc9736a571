//! Arithmetic on whole numbers.
//!
//! While they have fitted 63 bits they keep their tags, and an overflow is a side exit. After that an `Int` is unboxed,
//! and an `Integer` calls the runtime when it must.

use cranelift_codegen::ir;
use cranelift_codegen::ir::condcodes::IntCC;
use cranelift_codegen::ir::types::I64;
use heddle_compile::bytecode::Prim;

use super::Translator;
use super::emit::emit;
use super::state::{Known, Operand, Slot};
use crate::heap::{Address, Header, Kind};
use crate::link::code::Opcode;
use crate::reducer::native::profile::Seen;
use crate::reducer::native::records::Unboxed;
use crate::reducer::quicken::NO_BOX;
use crate::value::Value;

/// The header of a positive number of one limb.
const ONE_LIMB: Header = Header::sized(Kind::BIG, 1);
/// Which bit of a header says that a number is negative.
const SIGN_BIT: i64 = 8;

impl Translator<'_> {
    /// The word of an operand that must be immediate.
    pub(super) fn small(&mut self, operand: Operand) -> ir::Value {
        self.immediate(operand, Known::Small)
    }

    fn tagged(&mut self, number: ir::Value) -> ir::Value {
        let twice = emit!(self.iadd(number, number));
        self.plus(twice, 1)
    }

    /// For a number that is known to fit 63 bits.
    pub(super) fn small_slot(&mut self, number: ir::Value) -> Slot {
        Slot::word(self.tagged(number), Known::Small)
    }

    /// An `Int`, or the low 64 bits of an `Integer`.
    pub(super) fn low_bits(&mut self, operand: Operand) -> ir::Value {
        self.unbox(operand, false)
    }

    /// With `is_exact`, an `Integer` that is no `Int` takes the side exit.
    pub(super) fn unbox(&mut self, operand: Operand, is_exact: bool) -> ir::Value {
        match self.unboxed(operand) {
            Some((Unboxed::Natural, number)) if is_exact => {
                self.guard_that(number, IntCC::SignedGreaterThanOrEqual, 0);
                return number;
            }
            Some((_, number)) => return self.afresh(number),
            None => {}
        }
        if self.known(operand) >= Known::Immediate || !self.seen.has(Seen::BOX) {
            let word = self.small(operand);
            return self.shift_right(word, 1);
        }
        if let Operand::Constant(constant) = operand
            && self.known(operand) == Known::Evaluated
            && !is_exact
        {
            let term = Address::of(constant);
            let magnitude = term.plus(1).read();
            return self.constant(if Header::at(term).identity() == 1 { magnitude.wrapping_neg() } else { magnitude });
        }
        // Hashes are boxed or not at random, so there is no branch on that.
        let (word, unready) = self.demand(operand);
        let (is_small, no_box) = (self.and(word, 1), self.constant(NO_BOX.as_ptr().expose_provenance() as u64));
        let term = emit!(self.select(is_small, no_box, word));
        let is_number = self.has_kind(term, IntCC::Equal, Kind::BIG);
        self.unless(is_number, unready);
        let (header, magnitude) = (self.load(term, 0), self.load(term, 1));
        let sign = emit!(self.ishl_imm_s(header, 63 - SIGN_BIT));
        let sign = self.shift_right(sign, 63);
        let (boxed, untagged) = (self.negate_if(magnitude, sign), self.shift_right(word, 1));
        if is_exact {
            let (limbs, signs) = (self.shift_right(header, 32), emit!(self.bxor(boxed, sign)));
            self.guard_that(limbs, IntCC::Equal, 1);
            self.guard_that(signs, IntCC::SignedGreaterThanOrEqual, 0);
        }
        self.learn(operand, Known::Evaluated);
        emit!(self.select(is_small, untagged, boxed))
    }

    /// Writes a box either way, and keeps it only if the number needs it.
    pub(super) fn box_whole(&mut self, kind: Unboxed, number: ir::Value) -> ir::Value {
        let sign = if kind == Unboxed::Natural { self.constant(0) } else { self.shift_right(number, 63) };
        let (magnitude, sign_bit) = (self.negate_if(number, sign), self.and(sign, 1 << SIGN_BIT));
        let header = self.plus(sign_bit, ONE_LIMB.0 as i64);
        self.make_room(2);
        let term = self.state.heap;
        self.store(header, term, 0);
        self.store(magnitude, term, 1);
        let (word, end, unsigned) = (self.tagged(number), self.plus_words(term, 2), emit!(self.bxor(number, sign)));
        let is_big = emit!(self.ushr_imm_s(unsigned, 62));
        (self.state.heap, self.state.room) = (emit!(self.select(is_big, end, term)), 0);
        emit!(self.select(is_big, term, word))
    }

    /// `sign` has all bits or none.
    fn negate_if(&mut self, number: ir::Value, sign: ir::Value) -> ir::Value {
        let flipped = emit!(self.bxor(number, sign));
        emit!(self.isub(flipped, sign))
    }

    fn has_unboxed_operand(&self) -> bool {
        (0..2).any(|index| self.unboxed(self.operand(index)).is_some_and(|(kind, _)| kind == Unboxed::Int))
    }

    /// The operands may be characters too.
    pub(super) fn compare_wholes(&mut self) -> Option<ir::Value> {
        let relation = match self.at.prim() {
            Prim::Equal => IntCC::Equal,
            Prim::NotEqual => IntCC::NotEqual,
            Prim::Less => IntCC::SignedLessThan,
            Prim::LessOrEqual => IntCC::SignedLessThanOrEqual,
            Prim::WordLess => IntCC::UnsignedLessThan,
            _ => return None,
        };
        let [left, right] = if relation == IntCC::UnsignedLessThan {
            self.both(Self::low_bits)
        } else if self.has_unboxed_operand() {
            self.both(|this, operand| this.unbox(operand, true))
        } else if self.seen.has(Seen::BOX) {
            return Some(self.or_compute(
                |this, left, right| emit!(this.icmp(relation, left, right)),
                |this, result| this.compare(result, IntCC::Equal, Value::TRUE.0 as i64),
            ));
        } else {
            let known = self.known(self.operand(0)).max(self.known(self.operand(1))).max(Known::Immediate);
            self.both(|this, operand| this.immediate(operand, known))
        };
        Some(emit!(self.icmp(relation, left, right)))
    }

    pub(super) fn whole_arithmetic(&mut self) -> Option<Slot> {
        use Prim::*;
        let (prim, is_wide) = (self.at.prim(), self.seen.has(Seen::BOX));
        Some(match prim {
            IntAdd | IntSubtract | IntMultiply | IntAnd | IntOr | IntXor | IntShiftLeft | IntShiftRight | IntQuot
            | IntRem | IntDiv | IntMod
                if is_wide || self.has_unboxed_operand() =>
            {
                self.on_whole_words()
            }
            IntShiftRightLogical | WordQuot | WordRem => self.on_whole_words(),
            _ if (Opcode::Add as u8..=Opcode::ShiftRight as u8).contains(&(self.at.opcode() as u8)) => {
                if is_wide {
                    return Some(Slot::word(
                        self.or_compute(Self::on_small_numbers, |_, result| result),
                        Known::Evaluated,
                    ));
                }
                let [left, right] = self.both(Self::small);
                Slot::word(self.on_small_numbers(left, right), Known::Small)
            }
            IntegerToInt if !is_wide && self.unboxed(self.operand(0)).is_none() => {
                Slot::word(self.small(self.operand(0)), Known::Small)
            }
            IntegerToInt => Slot::unboxed(Unboxed::Int, self.low_bits(self.operand(0))),
            WordToInteger => Slot::unboxed(Unboxed::Natural, self.low_bits(self.operand(0))),
            IntPopCount | IntLeadingZeros | IntTrailingZeros => {
                let bits = self.low_bits(self.operand(0));
                let count = match prim {
                    IntPopCount => emit!(self.popcnt(bits)),
                    IntLeadingZeros => emit!(self.clz(bits)),
                    _ => emit!(self.ctz(bits)),
                };
                self.small_slot(count)
            }
            _ => return None,
        })
    }

    /// From two words to a word. On these, `Int` and `Integer` agree.
    fn on_small_numbers(&mut self, left: ir::Value, right: ir::Value) -> ir::Value {
        let opcode = self.at.opcode();
        let commutes = matches!(opcode, Opcode::Add | Opcode::Multiply | Opcode::Xor);
        let (left, right) = if commutes && self.as_constant(left).is_some() { (right, left) } else { (left, right) };
        let (twice, [first, second]) = (self.plus(right, -1), [left, right].map(|word| self.shift_right(word, 1)));
        let (word, overflows) = match opcode {
            // Cranelift tests a comparison in one instruction, and the overflow flag in three.
            Opcode::Add | Opcode::Subtract
                if let Some(constant) = self.as_constant(twice)
                    && constant != i64::MIN =>
            {
                let addend = if opcode == Opcode::Add { constant } else { -constant };
                let (sum, wraps) = (
                    self.plus(left, addend),
                    if addend < 0 { IntCC::SignedGreaterThan } else { IntCC::SignedLessThan },
                );
                (sum, emit!(self.icmp(wraps, sum, left)))
            }
            Opcode::Add => emit!(self.sadd_overflow(left, twice)),
            Opcode::Subtract => emit!(self.ssub_overflow(left, twice)),
            Opcode::Multiply => emit!(self.smul_overflow(first, twice)),
            Opcode::And => return emit!(self.band(left, right)),
            Opcode::Or => return emit!(self.bor(left, right)),
            Opcode::Xor => return emit!(self.bxor(left, twice)),
            Opcode::ShiftRight => {
                self.guard_below(second, 64);
                let shifted = emit!(self.sshr(left, second));
                return emit!(self.bor_imm_s(shifted, 1));
            }
            Opcode::ShiftLeft => {
                self.guard_below(second, 63);
                let twice = self.plus(left, -1);
                let shifted = emit!(self.ishl(twice, second));
                let back = emit!(self.sshr(shifted, second));
                (shifted, emit!(self.icmp(IntCC::NotEqual, back, twice)))
            }
            _ => {
                let result = self.divide(first, second);
                return self.tagged(result);
            }
        };
        self.guard_not(overflows);
        if matches!(opcode, Opcode::Multiply | Opcode::ShiftLeft) { self.plus(word, 1) } else { word }
    }

    fn guard_below(&mut self, number: ir::Value, bound: i64) {
        if self.as_constant(number).is_none_or(|number| !(0..bound).contains(&number)) {
            self.guard_that(number, IntCC::UnsignedLessThan, bound);
        }
    }

    fn on_whole_words(&mut self) -> Slot {
        let ([left, right], prim) = (self.both(Self::low_bits), self.at.prim());
        let is_small = |index| self.known(self.operand(index)) == Known::Small;
        let is_mask = |value| self.as_constant(value).is_some_and(|mask| (0..1 << 62).contains(&mask));
        let count = self.as_constant(right).map_or(0, |count| count & 63);
        let fits = match prim {
            Prim::IntAnd => is_mask(left) || is_mask(right),
            Prim::IntShiftRight => count >= 1,
            Prim::IntShiftRightLogical => count >= 2,
            Prim::IntRem | Prim::IntMod => is_small(1),
            Prim::WordRem => is_mask(right),
            _ => false,
        };
        let result = match prim {
            Prim::IntAdd => emit!(self.iadd(left, right)),
            Prim::IntSubtract => emit!(self.isub(left, right)),
            Prim::IntMultiply => emit!(self.imul(left, right)),
            Prim::IntAnd => emit!(self.band(left, right)),
            Prim::IntOr => emit!(self.bor(left, right)),
            Prim::IntXor => emit!(self.bxor(left, right)),
            Prim::IntShiftLeft => emit!(self.ishl(left, right)),
            Prim::IntShiftRight => emit!(self.sshr(left, right)),
            Prim::IntShiftRightLogical => emit!(self.ushr(left, right)),
            Prim::WordQuot | Prim::WordRem => {
                self.guard(right);
                if prim == Prim::WordQuot { emit!(self.udiv(left, right)) } else { emit!(self.urem(left, right)) }
            }
            _ => self.divide(left, right),
        };
        if fits { self.small_slot(result) } else { Slot::unboxed(Unboxed::Int, result) }
    }

    /// Divides by a positive number, which cannot fail. The dividend is made positive first, and the result corrected.
    fn divide(&mut self, dividend: ir::Value, divisor: ir::Value) -> ir::Value {
        let constant = self.as_constant(divisor).filter(|&divisor| divisor > 0).map(|divisor| divisor as u64);
        if constant.is_none() {
            self.guard_that(divisor, IntCC::SignedGreaterThan, 0);
        }
        let (opcode, sign) = (self.at.opcode(), self.shift_right(dividend, 63));
        match (opcode, constant.filter(|divisor| divisor.is_power_of_two())) {
            (Opcode::Div, Some(power)) => return self.shift_right(dividend, power.ilog2().into()),
            (Opcode::Mod, Some(power)) => return self.and(dividend, power as i64 - 1),
            _ => {}
        }
        let rounds_down = matches!(opcode, Opcode::Div | Opcode::Mod);
        let size = if rounds_down { emit!(self.bxor(dividend, sign)) } else { self.negate_if(dividend, sign) };
        let result = match (constant.map(|divisor| self.divide_by_constant(size, divisor)), opcode) {
            (Some(quotient), Opcode::Quot | Opcode::Div) => quotient,
            (None, Opcode::Quot | Opcode::Div) => emit!(self.udiv(size, divisor)),
            (Some(quotient), _) => {
                let multiple = emit!(self.imul(quotient, divisor));
                emit!(self.isub(size, multiple))
            }
            (None, _) => emit!(self.urem(size, divisor)),
        };
        if !rounds_down {
            return self.negate_if(result, sign);
        }
        let (flipped, correction) = (emit!(self.bxor(result, sign)), emit!(self.band(divisor, sign)));
        if opcode == Opcode::Div { flipped } else { emit!(self.iadd(flipped, correction)) }
    }

    /// Granlund and Montgomery's multiplication by a reciprocal, for a dividend of at most 2^63.
    fn divide_by_constant(&mut self, dividend: ir::Value, divisor: u64) -> ir::Value {
        let bits = divisor.ilog2();
        if divisor.is_power_of_two() {
            return emit!(self.ushr_imm_s(dividend, i64::from(bits)));
        }
        let reciprocal = emit!(self.iconst(I64, ((1_u128 << (64 + bits)) / u128::from(divisor) + 1) as i64));
        let product = emit!(self.umulhi(dividend, reciprocal));
        emit!(self.ushr_imm_s(product, i64::from(bits)))
    }
}
