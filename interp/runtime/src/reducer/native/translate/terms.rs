//! Building, examining and writing terms.

use cranelift_codegen::ir::condcodes::IntCC;
use cranelift_codegen::ir::types::{I32, I64};
use cranelift_codegen::ir::{self, JumpTableData, MemFlagsData};
use rustc_hash::FxHashMap;

use super::Translator;
use super::calls::DETAIL_BYTE;
use super::emit::{Field, emit};
use super::state::{Known, Operand, Slot};
use crate::heap::{Header, Kind};
use crate::link::code::Opcode;
use crate::reducer::native::LOG_WORDS;
use crate::reducer::native::graph::{cases, following, miss};
use crate::value::NULLARY;

/// One check of the nursery serves at most so many allocations in a row.
const LONGEST_RUN: usize = 8;

impl Translator<'_> {
    pub(super) fn allocate(&mut self) {
        let (header, payload) = (Header(self.at.word(2)), self.words_from(0));
        if self.state.room <= payload.len() {
            let run = std::iter::successors(Some(self.at), |&at| {
                Some(following(at)).filter(|at| at.opcode() == Opcode::Allocate)
            });
            self.make_room(run.take(LONGEST_RUN).map(|at| 1 + at.count()).sum());
        }
        let term = self.new_term(header, &payload);
        self.finish(Slot::word(term, if header.kind() == Kind::THUNK { Known::Nothing } else { Known::Evaluated }));
    }

    /// A collection may have come between the term's allocation and now.
    pub(super) fn patch(&mut self) {
        let (term, value) = (self.word(self.operand(0)), self.word(self.operand(1)));
        let is_young = self.is_young(term);
        self.guard(is_young);
        let has_moved = self.has_kind(term, IntCC::Equal, Kind::MOVED);
        self.guard_not(has_moved);
        let (is_thunk, after_indirection) = (self.has_kind(term, IntCC::Equal, Kind::THUNK), self.plus_words(term, 1));
        let before_fields = emit!(self.select(is_thunk, after_indirection, term));
        self.store(value, before_fields, 1 + self.at.extra());
        self.go_to(following(self.at));
    }

    pub(super) fn match_constructor(&mut self) {
        let (at, subject) = (self.at, Operand::Register(self.at.register()));
        let is_settled = self.known(subject) >= Known::Evaluated;
        let (word, unready) = self.demand(subject);
        self.learn(subject, Known::Evaluated);
        let (hit, other) = (self.block(), miss(at).map(|miss| self.edge_to(miss)));
        let otherwise = other.unwrap_or_else(|| self.exit());
        if at.opcode() == Opcode::MatchAtom {
            let matches = self.compare(word, IntCC::Equal, at.word(2) as i64);
            self.when(matches, hit, &[]);
        }
        let is_immediate = self.is_immediate(word);
        self.when(is_immediate, otherwise, &[]);
        if at.opcode() == Opcode::Match {
            // The lower half of a header has the kind and the constructor's number.
            let (header, differs) = (self.load_at(I32, word, 0), self.block());
            let matches = self.compare(header, IntCC::Equal, (at.word(2) as i32).into());
            self.branch(matches, hit, differs);
            self.start(differs);
        }
        match other {
            None => self.jump(unready, &[]),
            Some(other) if is_settled => self.jump(other, &[]),
            Some(other) => {
                let is_evaluated = self.has_kind(word, IntCC::UnsignedLessThan, Kind::THUNK);
                self.branch(is_evaluated, other, unready);
            }
        }
        self.start(hit);
        for (index, register) in (0..at.count()).map(|index| at.load(index)) {
            self.load_into(register, word, index);
        }
        self.go_to(at.target(3));
    }

    /// The position of an operand's constructor in its declaration.
    pub(super) fn tag(&mut self, operand: Operand) -> ir::Value {
        let (word, unready) = self.demand(operand);
        let (is_immediate, atom, found) = (self.is_immediate(word), self.block(), self.block());
        self.when(is_immediate, atom, &[]);
        let is_constructor = self.has_kind(word, IntCC::Equal, Kind::CONSTRUCTOR);
        self.unless(is_constructor, unready);
        let detail = emit!(self.uload16(I64, MemFlagsData::trusted(), word, DETAIL_BYTE));
        self.jump(found, &[detail]);
        self.start(atom);
        if self.at.opcode() != Opcode::Switch {
            let sort = self.and(word, 0xff);
            self.guard_that(sort, IntCC::Equal, NULLARY as i64);
        }
        let upper_half = emit!(self.ushr_imm_s(word, 32));
        self.jump(found, &[upper_half]);
        self.start(found);
        self.learn(operand, Known::Evaluated);
        self.parameter(found, I64)
    }

    pub(super) fn switch(&mut self) {
        let tag = self.tag(Operand::Register(self.at.register()));
        let (index, exit) = (emit!(self.ireduce(I32, tag)), self.exit());
        let mut edges = FxHashMap::default();
        let blocks =
            Vec::from_iter(cases(self.at).map(|case| *edges.entry(case.0).or_insert_with(|| self.edge_to(case))));
        let function = &mut *self.cursor.func;
        let table = Vec::from_iter(blocks.into_iter().map(|block| function.dfg.block_call(block, &[])));
        let table = JumpTableData::new(function.dfg.block_call(exit, &[]), &table);
        let table = function.create_jump_table(table);
        emit!(self.br_table(index, table));
    }

    /// A word that is no address may be in the range too.
    pub(super) fn is_young(&mut self, address: ir::Value) -> ir::Value {
        let start = self.get(Field::YOUNG_START);
        let offset = emit!(self.isub(address, start));
        self.compare(offset, IntCC::UnsignedLessThan, self.target.young_bytes)
    }

    /// Writing a global word may promote a value, which is left to the interpreter.
    pub(super) fn guard_local(&mut self, address: ir::Value) {
        if let Some(shared) = self.target.shared {
            let offset = self.plus(address, -(shared.start().bits() as i64));
            self.guard_that(offset, IntCC::UnsignedGreaterThanOrEqual, 8 * shared.words() as i64);
        }
    }

    /// Notes an old word that may be about to point to a young term.
    pub(super) fn log(&mut self, word: ir::Value) {
        let logged = self.get(Field::LOGGED);
        self.guard_that(logged, IntCC::UnsignedLessThan, LOG_WORDS as i64);
        let (reducer, offset) = (self.reducer(), emit!(self.ishl_imm_s(logged, 3)));
        let place = emit!(self.iadd(reducer, offset));
        self.store(word, place, Field::LOG.0 / 8);
        let logged = self.plus(logged, 1);
        self.set(Field::LOGGED, logged);
    }

    /// The write barrier, and the write.
    pub(super) fn write(&mut self, cell: ir::Value, value: Operand) {
        let (word, write) = (self.word(value), self.block());
        self.guard_local(cell);
        if self.known(value) < Known::Immediate {
            let (is_immediate, unlisted) = (self.is_immediate(word), self.block());
            self.when(is_immediate, write, &[]);
            let is_young = self.is_young(cell);
            self.when(is_young, write, &[]);
            let is_young = self.is_young(word);
            self.unless(is_young, write);
            // A cell that points to a young term is remembered already.
            let old = self.load(cell, 0);
            let is_immediate = self.is_immediate(old);
            self.when(is_immediate, unlisted, &[]);
            let is_young = self.is_young(old);
            self.branch(is_young, write, unlisted);
            self.start(unlisted);
            self.log(cell);
        }
        self.jump(write, &[]);
        self.start(write);
        self.store(word, cell, 0);
    }
}
