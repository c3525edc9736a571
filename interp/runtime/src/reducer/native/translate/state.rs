//! Where each register's value is at a point of the fragment, and what is known of it.
//!
//! A value is written to the frame only when something may look there, and a number is boxed only when its word is needed.

use std::collections::BTreeMap;

use cranelift_codegen::ir;
use cranelift_codegen::ir::condcodes::IntCC;

use super::Translator;
use super::emit::{Field, emit};
use crate::heap::{Address, Header};
use crate::reducer::native::graph::{RegisterSet, has};
use crate::reducer::native::records::Unboxed;
use crate::value::Value;

/// Each says more than those before it.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Known {
    Nothing,
    /// It is a value, though the term may have moved to the global heap.
    Forced,
    /// It is no address, or its header says that it is a value.
    Evaluated,
    Immediate,
    /// It is an immediate whole number.
    Small,
}

impl Known {
    pub fn of(constant: Value) -> Known {
        match constant.as_small() {
            Some(_) => Known::Small,
            None if !constant.is_address() => Known::Immediate,
            None if Header(Address::of(constant).read_alone()).kind().is_evaluated() => Known::Evaluated,
            None => Known::Nothing,
        }
    }
}

/// One register. It is in at least one of the three places.
#[derive(Clone, Copy)]
pub struct Slot {
    pub word: Option<ir::Value>,
    pub unboxed: Option<(Unboxed, ir::Value)>,
    pub is_saved: bool,
    pub known: Known,
}

impl Slot {
    pub const SAVED: Slot = Slot { word: None, unboxed: None, is_saved: true, known: Known::Nothing };

    pub fn word(word: ir::Value, known: Known) -> Slot {
        Slot { word: Some(word), unboxed: None, is_saved: false, known }
    }

    pub fn unboxed(kind: Unboxed, number: ir::Value) -> Slot {
        Slot { word: None, unboxed: Some((kind, number)), is_saved: false, known: Known::Evaluated }
    }

    /// What kind of number it is, if it has no word anywhere.
    pub fn only_unboxed(self) -> Option<Unboxed> {
        self.unboxed.map(|(kind, _)| kind).filter(|_| self.word.is_none() && !self.is_saved)
    }

    /// Of one that is not saved: its word, or else its number.
    pub fn bits(self) -> ir::Value {
        self.word.or(self.unboxed.map(|(_, number)| number)).expect("a value is somewhere")
    }
}

#[derive(Clone)]
pub struct State {
    /// Any other register is only in the frame.
    pub slots: BTreeMap<usize, Slot>,
    /// The next free word of the nursery.
    pub heap: ir::Value,
    /// How many words are known to be free there.
    pub room: usize,
}

impl State {
    pub fn new(heap: ir::Value) -> State {
        State { slots: BTreeMap::new(), heap, room: 0 }
    }

    pub fn slot(&self, register: usize) -> Slot {
        self.slots.get(&register).copied().unwrap_or(Slot::SAVED)
    }

    pub fn keep_only(&mut self, live: RegisterSet) {
        self.slots.retain(|&register, _| has(live, register));
    }

    pub fn unsaved(&self) -> Vec<(usize, Slot)> {
        self.slots.iter().map(|(&register, &slot)| (register, slot)).filter(|(_, slot)| !slot.is_saved).collect()
    }
}

#[derive(Clone, Copy)]
pub enum Operand {
    Register(usize),
    Constant(Value),
}

impl Translator<'_> {
    pub(super) fn operand(&self, index: usize) -> Operand {
        let word = self.at.opcode().word_of(index);
        self.at.operand_register(word).map_or(Operand::Constant(Value(self.at.word(word))), Operand::Register)
    }

    pub(super) fn define(&mut self, register: usize, slot: Slot) {
        self.state.slots.insert(register, slot);
    }

    pub(super) fn load_into(&mut self, register: usize, term: ir::Value, index: usize) {
        let word = self.load(term, index);
        self.define(register, Slot::word(word, Known::Nothing));
    }

    /// Notes something more about an operand's value.
    pub(super) fn amend(&mut self, operand: Operand, change: impl FnOnce(&mut Slot)) {
        if let Operand::Register(register) = operand {
            change(self.state.slots.entry(register).or_insert(Slot::SAVED));
        }
    }

    pub(super) fn learn(&mut self, operand: Operand, known: Known) {
        self.amend(operand, |slot| slot.known = slot.known.max(known));
    }

    pub(super) fn known(&self, operand: Operand) -> Known {
        match operand {
            Operand::Register(register) => self.state.slot(register).known,
            Operand::Constant(constant) => Known::of(constant),
        }
    }

    pub(super) fn unboxed(&self, operand: Operand) -> Option<(Unboxed, ir::Value)> {
        if let Operand::Register(register) = operand { self.state.slot(register).unboxed } else { None }
    }

    /// An operand, for another register.
    pub(super) fn copy(&mut self, operand: Operand) -> Slot {
        match operand {
            Operand::Register(register) if self.state.slot(register).only_unboxed().is_some() => {
                self.state.slot(register)
            }
            _ => Slot { unboxed: self.unboxed(operand), ..Slot::word(self.word(operand), self.known(operand)) },
        }
    }

    /// An operand as the interpreter would have it. Boxing a number needs a guard.
    pub(super) fn word(&mut self, operand: Operand) -> ir::Value {
        let register = match operand {
            Operand::Register(register) => register,
            Operand::Constant(constant) => return self.constant(constant.0),
        };
        let word = match self.state.slot(register) {
            Slot { word: Some(word), .. } => return self.afresh(word),
            Slot { unboxed: Some((Unboxed::Double, number)), is_saved: false, .. } => self.box_double(number),
            Slot { unboxed: Some((kind, number)), is_saved: false, .. } => self.box_whole(kind, number),
            _ => self.load(self.frame, register),
        };
        self.amend(operand, |slot| slot.word = Some(word));
        word
    }

    /// The operands from this one on.
    pub(super) fn words_from(&mut self, first: usize) -> Vec<ir::Value> {
        (first..self.at.count()).map(|index| self.word(self.operand(index))).collect()
    }

    pub(super) fn save(&mut self, register: usize) {
        if !self.state.slot(register).is_saved {
            let word = self.word(Operand::Register(register));
            self.store(word, self.frame, register);
            self.amend(Operand::Register(register), |slot| slot.is_saved = true);
        }
    }

    /// Makes sure that the nursery has so many words free.
    pub(super) fn make_room(&mut self, words: usize) {
        if self.state.room < words {
            let (end, limit) = (self.plus_words(self.state.heap, words as i64), self.get(Field::HEAP_LIMIT));
            let fits = emit!(self.icmp(IntCC::UnsignedLessThanOrEqual, end, limit));
            self.guard(fits);
            self.state.room = words;
        }
    }

    /// Builds a term in the nursery.
    pub(super) fn new_term(&mut self, header: Header, payload: &[ir::Value]) -> ir::Value {
        let words = 1 + payload.len();
        self.make_room(words);
        let term = self.state.heap;
        self.store_constant(header.0, term, 0);
        for (index, &word) in (1..).zip(payload) {
            let word = self.afresh(word);
            self.store(word, term, index);
        }
        (self.state.heap, self.state.room) = (self.plus_words(term, words as i64), self.state.room - words);
        term
    }
}
