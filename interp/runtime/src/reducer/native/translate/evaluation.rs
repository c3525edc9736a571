//! Evaluating operands, and entering and updating thunks.

use cranelift_codegen::ir::condcodes::IntCC;
use cranelift_codegen::ir::types::{I8, I64};
use cranelift_codegen::ir::{self, Block};

use super::Translator;
use super::emit::{Field, emit, number_of};
use super::state::{Known, Operand, Slot};
use crate::heap::Kind;
use crate::link::code::{Instruction, Link};
use crate::reducer::native::graph::{following, is_speculative};
use crate::reducer::native::profile::Seen;
use crate::value::Value;

/// What is done with a thunk that has no value yet.
#[derive(Clone, Copy)]
enum Pending {
    /// It runs above this frame, which goes on there.
    Await(Link, Instruction),
    /// It runs in place of this frame.
    Enter,
    /// The instruction is speculative, and gives up.
    FallBack,
    Exit,
}

impl Translator<'_> {
    pub(super) fn is_pending(&mut self, indirection: ir::Value) -> ir::Value {
        let tag = emit!(self.ireduce(I8, indirection));
        self.compare(tag, IntCC::Equal, Value::UNCLAIMED.0 as i64)
    }

    fn awaiting(&self, register: usize, resume: Instruction) -> Pending {
        if is_speculative(self.at) {
            Pending::FallBack
        } else {
            Pending::Await(self.at.link().awaiting(register), resume)
        }
    }

    /// Starts a loop that follows indirections. Returns the word to test, and the block for an address that fails the
    /// test: that goes round again, or deals with a pending thunk, or takes the side exit.
    fn chase(&mut self, word: ir::Value, pending: Pending) -> (ir::Value, Block) {
        let (again, unready) = (self.block(), self.block());
        self.jump(again, &[word]);
        self.start(again);
        let term = self.parameter(again, I64);
        self.aside(unready, |this| {
            let header = this.lower_half(term);
            let kind = emit!(this.ireduce(I8, header));
            this.guard_that(kind, IntCC::Equal, number_of(Kind::THUNK));
            let indirection = this.load(term, 1);
            if let Pending::Await(..) | Pending::Enter = pending {
                let (is_unclaimed, start) =
                    (this.compare(indirection, IntCC::Equal, Value::UNCLAIMED.0 as i64), this.block());
                this.aside(start, |this| this.start_thunk(term, header, pending));
                this.when(is_unclaimed, start, &[]);
            }
            let is_pending = this.is_pending(indirection);
            let otherwise =
                if let Pending::FallBack = pending { this.edge_to(this.at.fallback()) } else { this.exit() };
            this.when(is_pending, otherwise, &[]);
            this.jump(again, &[indirection]);
        });
        (term, unready)
    }

    fn start_thunk(&mut self, thunk: ir::Value, header: ir::Value, pending: Pending) {
        let frame = if let Pending::Await(link, resume) = pending { self.push(link, resume, true) } else { self.frame };
        self.store(thunk, frame, 0);
        let claim = self.get(Field::CLAIM);
        self.store(claim, thunk, 1);
        let code = self.code_of(header);
        self.transfer(code, frame, thunk, &[header]);
    }

    /// An operand that the instruction needs the value of, as [`Translator::chase`] gives it. Where the profile has
    /// seen no thunk, the block is the side exit.
    pub(super) fn demand(&mut self, operand: Operand) -> (ir::Value, Block) {
        let word = self.word(operand);
        match operand {
            _ if self.known(operand) >= Known::Forced => (word, self.exit()),
            Operand::Constant(_) => self.chase(word, Pending::Exit),
            Operand::Register(register) if self.seen.has(Seen::THUNK) => {
                let (word, unready) = self.chase(word, self.awaiting(register, self.at));
                self.define(register, Slot::word(word, Known::Nothing));
                (word, unready)
            }
            Operand::Register(_) => (word, self.exit()),
        }
    }

    fn expect_value(&mut self, (word, unready): (ir::Value, Block)) -> ir::Value {
        let (is_immediate, ready) = (self.is_immediate(word), self.block());
        self.when(is_immediate, ready, &[]);
        let is_evaluated = self.has_kind(word, IntCC::UnsignedLessThan, Kind::THUNK);
        self.branch(is_evaluated, ready, unready);
        self.start(ready);
        word
    }

    pub(super) fn evaluated(&mut self, operand: Operand) -> ir::Value {
        if self.known(operand) >= Known::Evaluated {
            return self.word(operand);
        }
        let demanded = self.demand(operand);
        self.learn(operand, Known::Evaluated);
        self.expect_value(demanded)
    }

    /// An operand that must be no address. Its type then says what else is known.
    pub(super) fn immediate(&mut self, operand: Operand, known: Known) -> ir::Value {
        let word = if self.known(operand) >= Known::Immediate {
            self.word(operand)
        } else {
            let (word, unready) = self.demand(operand);
            let is_immediate = self.is_immediate(word);
            self.unless(is_immediate, unready);
            word
        };
        self.learn(operand, known);
        word
    }

    /// An operand that must be a term of this kind.
    pub(super) fn term(&mut self, operand: Operand, kind: Kind) -> ir::Value {
        let (word, unready) = self.demand(operand);
        let is_immediate = self.is_immediate(word);
        self.guard_not(is_immediate);
        let has_kind = self.has_kind(word, IntCC::Equal, kind);
        self.unless(has_kind, unready);
        self.learn(operand, Known::Evaluated);
        word
    }

    /// The value of a term, as the instruction's result.
    pub(super) fn result_of(&mut self, word: ir::Value) -> Slot {
        let chased = self.chase(word, self.awaiting(self.at.register(), following(self.at)));
        Slot::word(self.expect_value(chased), Known::Evaluated)
    }

    pub(super) fn evaluate(&mut self) {
        let operand = self.operand(0);
        let result = if self.known(operand) >= Known::Forced {
            self.copy(operand)
        } else {
            let word = self.word(operand);
            self.result_of(word)
        };
        self.finish(result);
    }

    pub(super) fn enter(&mut self) {
        let mut word = self.word(self.operand(0));
        if self.known(self.operand(0)) < Known::Forced {
            let chased = self.chase(word, Pending::Enter);
            word = self.expect_value(chased);
        }
        self.leave(word);
    }

    pub(super) fn update(&mut self) {
        let (value, thunk) = (self.word(self.operand(0)), self.word(Operand::Register(0)));
        // Another core may have finished it first, or this one may have made it global.
        if self.target.shared.is_some() {
            let is_immediate = self.is_immediate(thunk);
            self.guard_not(is_immediate);
            let is_thunk = self.has_kind(thunk, IntCC::Equal, Kind::THUNK);
            self.guard(is_thunk);
        }
        let (is_young, write, old) = (self.is_young(thunk), self.block(), self.cold_block());
        self.branch(is_young, write, old);
        self.start(old);
        self.guard_local(thunk);
        let indirection = self.plus_words(thunk, 1);
        self.log(indirection);
        self.jump(write, &[]);
        self.start(write);
        self.store(value, thunk, 1);
        self.leave(value);
    }
}
