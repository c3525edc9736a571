//! Stands in for `native` in a build that has no native tier.

use std::marker::PhantomData;

use super::Reducer;
use crate::hardware::RealMemory;
use crate::heap::{Address, Limits};
use crate::link::code::Instruction;

pub enum Tier {}

impl Tier {
    pub fn new(_limits: Limits) -> Option<Tier> {
        None
    }

    pub fn installer(&self) -> fn(Instruction) {
        match *self {}
    }
}

pub struct Context<'p>(PhantomData<&'p Tier>);

impl<'p> Context<'p> {
    pub fn new(_tier: Option<&'p Tier>) -> Self {
        Context(PhantomData)
    }

    pub fn withhold(&mut self, _fuel: &mut i64) -> i64 {
        0
    }

    pub fn give_back(&mut self, _fuel: &mut i64, _withheld: i64) {}

    pub fn note_thunk(&self, _at: Instruction) {}

    pub fn note_slow_path(&self, _at: Instruction, _frame: Address) {}
}

pub fn starts_at(_at: Instruction) -> bool {
    false
}

pub fn sample(_reducer: &mut Reducer<RealMemory>, _at: Instruction, _is_jump: bool) {}
