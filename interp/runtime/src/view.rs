//! A safe look at a value as it lies in the heap. Looking evaluates nothing.

use dashu_int::IBig;
use heddle_compile::bytecode::Constructor;

use crate::hardware::RealMemory;
use crate::heap::{Heap, Kind};
use crate::terms::Terms;
use crate::value::Value;

/// It borrows its heap, so nothing can collect that while the view lives.
#[derive(Clone, Copy)]
pub struct View<'h> {
    heap: &'h Heap<'h, RealMemory>,
    value: Value,
}

pub enum Seen<'h> {
    /// An `Int` or an `Integer`.
    Integer(IBig),
    Double(f64),
    Char(u32),
    /// With its fields. A value may be cyclic.
    Constructor(Constructor, Vec<View<'h>>),
    /// Unevaluated, or a function, a variable or an array.
    Opaque,
}

impl<'h> View<'h> {
    pub(crate) fn new(heap: &'h Heap<'h, RealMemory>, value: Value) -> Self {
        View { heap, value }
    }

    pub fn look(self) -> Seen<'h> {
        let (heap, value) = (self.heap, self.heap.resolve(self.value));
        let kind = value.is_address().then(|| heap.header(value).kind());
        if let Some(id) = heap.constructor(value) {
            let count = if value.is_address() { heap.header(value).size() } else { 0 };
            let fields = (0..count).map(|index| View::new(heap, heap.field(value, index))).collect();
            Seen::Constructor(heap.program.constructor(id), fields)
        } else if value.as_small().is_some() || kind == Some(Kind::BIG) {
            Seen::Integer(heap.integer(value))
        } else if value.as_double().is_some() || kind == Some(Kind::DOUBLE) {
            Seen::Double(heap.double(value))
        } else {
            value.as_char().map_or(Seen::Opaque, Seen::Char)
        }
    }
}
