//! Builds static terms: the closures, constructors and literals of a program's top level.

use heddle_compile::bytecode::{Constructor, Function, Literal};

use super::LinkError;
use super::linker::{Linker, closure_header};
use super::reachable::{NOTHING, Owner};
use crate::memory::{Address, Header, Kind};
use crate::value::{ConstructorId, Value};

/// A list takes eight times the room of packed text. So a longer string is packed, and unpacked this much at a time.
const STRING_PIECE: usize = 4096;
/// A string that is no longer than this is smaller as a list.
const SHORTEST_PACKED: usize = 8;
const CHARACTER_BYTES: usize = 3;

impl Linker {
    fn new_term(&mut self, owner: Owner, header: Header, payload: &[u64]) -> Result<Value, LinkError> {
        let term = self.statics.address(self.statics.len());
        self.graph.add_term(term, owner);
        self.statics.push(header.0);
        payload.iter().for_each(|&word| self.statics.push(word));
        if self.statics.is_full() { Err(LinkError::TooLarge) } else { Ok(term.value()) }
    }

    /// The owner's node must be the thunk's alone.
    pub(super) fn new_thunk(&mut self, owner: Owner, header: Header, captures: &[u64]) -> Result<Value, LinkError> {
        self.statics.push(self.newest_constant.read());
        let thunk = self.new_term(owner, header, &[&[Value::UNCLAIMED.0], captures].concat())?;
        self.newest_constant.set(0, thunk);
        self.graph.set_thunk(owner.node, Address::of(thunk));
        Ok(thunk)
    }

    pub(super) fn closure(&mut self, owner: Owner, function: &Function) -> Result<Value, LinkError> {
        let build = if function.arity > 0 { Linker::new_term } else { Linker::new_thunk };
        build(self, owner, closure_header(function), &[])
    }

    pub(super) fn construct(
        &mut self,
        owner: Owner,
        constructor: Constructor,
        fields: &[u64],
    ) -> Result<Value, LinkError> {
        let constructor = self.constructor(constructor);
        if fields.is_empty() {
            return Ok(Value::nullary(constructor));
        }
        self.new_term(owner, Header::constructor(constructor, fields.len()), fields)
    }

    pub(super) fn literal(&mut self, definition: u32, literal: &Literal) -> Result<Value, LinkError> {
        let owner = Owner { definition, node: NOTHING };
        let big = |negative: bool, limbs: usize| Header::new(Kind::BIG, negative.into(), limbs, 0);
        match literal {
            &Literal::Int(number) => match Value::try_small(number) {
                Some(small) => Ok(small),
                None => self.new_term(owner, big(number < 0, 1), &[number.unsigned_abs()]),
            },
            Literal::Big { negative, limbs } => self.new_term(owner, big(*negative, limbs.len()), limbs),
            &Literal::Double(bits) => match Value::try_double(f64::from_bits(bits)) {
                Some(immediate) => Ok(immediate),
                None => self.new_term(owner, Header::sized(Kind::DOUBLE, 1), &[bits]),
            },
            &Literal::Char(code_point) => Ok(Value::char(code_point)),
            Literal::String(text) => self.string(owner, text),
            Literal::World => Ok(Value::UNIT),
        }
    }

    /// Its first cell is always evaluated, as the optimiser takes a literal to be.
    fn string(&mut self, mut owner: Owner, text: &[u32]) -> Result<Value, LinkError> {
        let longest_list = if self.statics.is_half_full() { SHORTEST_PACKED } else { STRING_PIECE };
        let (listed, packed) = text.split_at(if text.len() <= longest_list { text.len() } else { 1 });
        let mut rest = Value::NIL;
        for piece in packed.chunks(STRING_PIECE).rev() {
            let slice = self.slice(Owner { node: NOTHING, ..owner }, piece)?;
            let next = std::mem::replace(&mut owner.node, self.graph.add_node());
            self.graph.set_edges(owner.node, [next]);
            rest = self.new_thunk(owner, self.unpack, &[Value::small(CHARACTER_BYTES as i64).0, slice.0, rest.0])?;
        }
        listed.iter().rev().try_fold(rest, |rest, &head| {
            self.new_term(owner, Header::constructor(ConstructorId::CONS, 2), &[Value::char(head).0, rest.0])
        })
    }

    /// Bytes, an offset and a length, as `Heddle.Packed.Slice` has them.
    fn slice(&mut self, owner: Owner, text: &[u32]) -> Result<Value, LinkError> {
        let length = text.len() * CHARACTER_BYTES;
        let mut bytes = Vec::from_iter(text.iter().flat_map(|code_point| code_point.to_be_bytes().into_iter().skip(1)));
        bytes.resize(length.next_multiple_of(8), 0);
        let words = Vec::from_iter(bytes.as_chunks().0.iter().copied().map(u64::from_le_bytes));
        let bytes =
            self.new_term(owner, Header::new(Kind::BYTES, (bytes.len() - length) as u32, words.len(), 0), &words)?;
        let fields = [bytes, Value::small(0), Value::small(length as i64)];
        self.new_term(owner, Header::constructor(ConstructorId::TRIPLE, fields.len()), &fields.map(Value::bits))
    }
}
