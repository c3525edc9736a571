//! Short ways to write Cranelift's instructions. They fold constants, since its optimiser does not run.

use std::mem::offset_of;

use cranelift_codegen::cursor::Cursor;
use cranelift_codegen::ir::condcodes::IntCC;
use cranelift_codegen::ir::types::{I8, I64};
use cranelift_codegen::ir::{
    self, AbiParam, Block, BlockArg, InstBuilder, InstructionData, MemFlagsData, Signature, Type, ValueDef,
};
use cranelift_codegen::isa::CallConv;
use smallvec::SmallVec;

use super::Translator;
use crate::hardware::RealMemory;
use crate::heap::{Header, Kind};
use crate::reducer::Reducer;

/// The frame, the heap and the subject.
pub const FIXED_PARAMETERS: usize = 3;

/// A field of the reducer, by its distance from the pinned register.
#[derive(Clone, Copy)]
pub struct Field(pub usize);

macro_rules! fields {
    ($($name:ident = $($part:ident).+,)*) => {
        impl Field {
            $(pub const $name: Field = Field(offset_of!(Reducer<'static, RealMemory>, $($part).+));)*
        }
    };
}

fields! {
    HEAP_NEXT = heap.next,
    HEAP_LIMIT = heap.limit,
    FUEL = fuel,
    IO_WRITES = accesses.io_writes,
    ST_WRITES = accesses.st_writes,
    FENCES = accesses.fences,
    HAS_COMPANY = has_company,
    STACK_LIMIT = native.stack_limit,
    CLAIM = native.claim,
    YOUNG_START = native.young_start,
    ARGUMENTS = native.arguments,
    LOG = native.log,
    LOGGED = native.logged,
}

/// That of a fragment with so many parameters.
pub fn signature(parameters: usize) -> Signature {
    Signature { params: vec![AbiParam::new(I64); parameters], ..Signature::new(CallConv::Tail) }
}

/// The lowest byte of a header.
pub fn number_of(kind: Kind) -> i64 {
    Header::sized(kind, 0).0 as i64
}

fn block_arguments(values: &[ir::Value]) -> SmallVec<[BlockArg; 8]> {
    values.iter().map(|&value| value.into()).collect()
}

/// Writes one instruction, whose operands must be at hand.
macro_rules! emit {
    ($translator:ident.$opcode:ident($($operand:expr),*)) => {{
        use cranelift_codegen::ir::InstBuilder as _;
        $translator.cursor.ins().$opcode($($operand),*)
    }};
}
pub(super) use emit;

impl Translator<'_> {
    pub(super) fn block(&mut self) -> Block {
        self.cursor.func.dfg.make_block()
    }

    /// One that is laid out after all the others.
    pub(super) fn cold_block(&mut self) -> Block {
        let block = self.block();
        self.cursor.func.layout.set_cold(block);
        block
    }

    pub(super) fn parameter(&mut self, block: Block, kind: Type) -> ir::Value {
        self.cursor.func.dfg.append_block_param(block, kind)
    }

    pub(super) fn current(&self) -> Block {
        self.cursor.current_block().expect("the cursor is always in a block")
    }

    /// Goes on at the end of a block.
    pub(super) fn start(&mut self, block: Block) {
        if !self.cursor.func.layout.is_block_inserted(block) {
            self.cursor.func.layout.append_block(block);
        }
        self.cursor.goto_bottom(block);
    }

    /// Fills another block, and comes back with the state as it was.
    pub(super) fn aside(&mut self, block: Block, fill: impl FnOnce(&mut Self)) {
        let (here, state) = (self.current(), self.state.clone());
        self.start(block);
        fill(self);
        self.start(here);
        self.state = state;
    }

    pub(super) fn jump(&mut self, block: Block, arguments: &[ir::Value]) {
        self.cursor.ins().jump(block, &block_arguments(arguments));
    }

    pub(super) fn branch(&mut self, condition: ir::Value, then: Block, otherwise: Block) {
        self.cursor.ins().brif(condition, then, &[], otherwise, &[]);
    }

    /// The block for what comes next, which is cold if this one is.
    fn sequel(&mut self) -> Block {
        if self.cursor.func.layout.is_cold(self.current()) { self.cold_block() } else { self.block() }
    }

    /// Goes on only if the condition is not zero.
    pub(super) fn unless(&mut self, condition: ir::Value, otherwise: Block) {
        let next = self.sequel();
        self.branch(condition, next, otherwise);
        self.start(next);
    }

    /// Goes on only if the condition is zero.
    pub(super) fn when(&mut self, condition: ir::Value, then: Block, arguments: &[ir::Value]) {
        let next = self.sequel();
        self.cursor.ins().brif(condition, then, &block_arguments(arguments), next, &[]);
        self.start(next);
    }

    pub(super) fn guard(&mut self, condition: ir::Value) {
        let exit = self.exit();
        self.unless(condition, exit);
    }

    pub(super) fn guard_not(&mut self, condition: ir::Value) {
        let exit = self.exit();
        self.when(condition, exit, &[]);
    }

    pub(super) fn guard_that(&mut self, value: ir::Value, relation: IntCC, constant: i64) {
        let holds = self.compare(value, relation, constant);
        self.guard(holds);
    }

    pub(super) fn tail_call(&mut self, code: ir::Value, arguments: &[ir::Value]) {
        let signature = self.cursor.func.import_signature(signature(arguments.len()));
        self.cursor.ins().return_call_indirect(signature, code, arguments);
    }

    /// Calls one of the [helpers](super::super::helpers).
    pub(super) fn call_helper(&mut self, helper: *const (), arguments: &[ir::Value], result: Type) -> ir::Value {
        let params = arguments.iter().map(|&value| AbiParam::new(self.cursor.func.dfg.value_type(value))).collect();
        let signature = Signature { params, returns: vec![AbiParam::new(result)], call_conv: CallConv::SystemV };
        let (signature, helper) = (self.cursor.func.import_signature(signature), self.constant(helper.addr() as u64));
        let call = self.cursor.ins().call_indirect(signature, helper, arguments);
        self.cursor.func.dfg.first_result(call)
    }

    pub(super) fn constant(&mut self, bits: u64) -> ir::Value {
        self.cursor.ins().iconst(I64, bits as i64)
    }

    pub(super) fn as_constant(&self, value: ir::Value) -> Option<i64> {
        let graph = &self.cursor.func.dfg;
        let ValueDef::Result(instruction, _) = graph.value_def(value) else { return None };
        if let InstructionData::UnaryImm { imm, .. } = graph.insts[instruction] { Some(imm.bits()) } else { None }
    }

    /// A constant is made again where it is used, so that it takes no register in between.
    pub(super) fn afresh(&mut self, value: ir::Value) -> ir::Value {
        self.as_constant(value).map_or(value, |bits| self.constant(bits as u64))
    }

    /// The value as another plus a constant, which may be zero.
    fn as_sum(&self, value: ir::Value) -> (ir::Value, i64) {
        let graph = &self.cursor.func.dfg;
        match graph.value_def(value).inst().map(|instruction| graph.insts[instruction]) {
            Some(InstructionData::Binary { opcode: ir::Opcode::Iadd, args: [base, addend] }) => {
                self.as_constant(addend).map_or((value, 0), |addend| (base, addend))
            }
            _ => (value, 0),
        }
    }

    pub(super) fn plus(&mut self, value: ir::Value, addend: i64) -> ir::Value {
        let (value, earlier) = self.as_sum(value);
        let addend = addend.wrapping_add(earlier);
        match self.as_constant(value) {
            Some(bits) => self.constant(bits.wrapping_add(addend) as u64),
            None if addend == 0 => value,
            None => self.cursor.ins().iadd_imm_s(value, addend),
        }
    }

    pub(super) fn plus_words(&mut self, address: ir::Value, words: i64) -> ir::Value {
        self.plus(address, 8 * words)
    }

    pub(super) fn and(&mut self, value: ir::Value, mask: i64) -> ir::Value {
        self.cursor.ins().band_imm_s(value, mask)
    }

    /// An arithmetic shift.
    pub(super) fn shift_right(&mut self, value: ir::Value, count: i64) -> ir::Value {
        match self.as_constant(value) {
            Some(bits) => self.constant((bits >> count) as u64),
            None => self.cursor.ins().sshr_imm_s(value, count),
        }
    }

    pub(super) fn compare(&mut self, value: ir::Value, relation: IntCC, constant: i64) -> ir::Value {
        self.cursor.ins().icmp_imm_s(relation, value, constant)
    }

    pub(super) fn load_at(&mut self, kind: Type, address: ir::Value, bytes: i32) -> ir::Value {
        self.cursor.ins().load(kind, MemFlagsData::trusted(), address, bytes)
    }

    pub(super) fn load(&mut self, address: ir::Value, index: usize) -> ir::Value {
        self.load_at(I64, address, 8 * index as i32)
    }

    pub(super) fn store(&mut self, value: ir::Value, address: ir::Value, index: usize) {
        self.cursor.ins().store(MemFlagsData::trusted(), value, address, 8 * index as i32);
    }

    pub(super) fn store_constant(&mut self, bits: u64, address: ir::Value, index: usize) {
        let value = self.constant(bits);
        self.store(value, address, index);
    }

    pub(super) fn reducer(&mut self) -> ir::Value {
        self.cursor.ins().get_pinned_reg(I64)
    }

    pub(super) fn get(&mut self, field: Field) -> ir::Value {
        let reducer = self.reducer();
        self.load(reducer, field.0 / 8)
    }

    pub(super) fn set(&mut self, field: Field, value: ir::Value) {
        let reducer = self.reducer();
        self.store(value, reducer, field.0 / 8);
    }

    /// Returns the sum.
    pub(super) fn add_to(&mut self, field: Field, addend: i64) -> ir::Value {
        let reducer = self.reducer();
        let old = self.load(reducer, field.0 / 8);
        let sum = self.plus(old, addend);
        self.store(sum, reducer, field.0 / 8);
        sum
    }

    /// Not zero if the word is no address.
    pub(super) fn is_immediate(&mut self, word: ir::Value) -> ir::Value {
        self.and(word, 7)
    }

    pub(super) fn has_kind(&mut self, term: ir::Value, relation: IntCC, kind: Kind) -> ir::Value {
        let found = self.load_at(I8, term, 0);
        self.compare(found, relation, number_of(kind))
    }

    /// The same bits, as another type.
    pub(super) fn cast(&mut self, kind: Type, value: ir::Value) -> ir::Value {
        self.cursor.ins().bitcast(kind, MemFlagsData::new(), value)
    }
}
