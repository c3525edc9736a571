//! The primitives under the `ManyCore` library.

use std::ops::Range;

use heddle_compile::bytecode::Prim;

use super::Reducer;
use crate::hardware::Hardware;
use crate::heap::{Address, Kind};
use crate::terms::{Fault, Terms};
use crate::value::{Value, as_index};

/// Those that [`Reducer::use_chip`] carries out.
pub(super) const PRIMITIVES: Range<u16> = Prim::ChipCoherence as u16..Prim::Pause as u16;

impl<H: Hardware> Reducer<'_, H> {
    pub(super) fn use_chip(&mut self, prim: Prim, arguments: &[Value]) -> Result<Value, Fault> {
        let (heap, tile) = (&self.heap, self.heap.hardware.tile());
        let number = |value| as_index(heap.int(value));
        match (prim, arguments, tile) {
            (Prim::ChipCoherence, ..) => return Ok(Value::small(tile.map_or(-1, |tile| tile.coherence() as i64))),
            (Prim::NewPort, ..) => return Ok(Value::small(tile.map_or(-1, |tile| tile.new_port() as i64))),
            (Prim::TakeMessage, &[port], _) => {
                return Ok(Value::bool(tile.is_some_and(|tile| tile.take_message(number(port)))));
            }
            (Prim::Fence, ..) => {
                if self.program().memory.cores > 1 {
                    heap.hardware.fence();
                }
                return Ok(Value::TRUE);
            }
            (Prim::CopyCells, &[source, from, target, to, count], _) => {
                let (from, to) = (self.cells(source, from, count)?, self.cells(target, to, count)?);
                self.copy_cells(from, to, number(count));
                return Ok(Value::TRUE);
            }
            (Prim::Notify, &[port], Some(tile)) => tile.notify(number(port)),
            (Prim::SelfInvalidate, &[array, first, count], Some(tile)) => {
                tile.self_invalidate(self.cells(array, first, count)?, number(count));
            }
            (Prim::PlaceArray, &[array, core], _) if heap.header(array).kind() == Kind::CELLS => {
                let home =
                    u64::try_from(heap.int(core)).ok().map(|core| (core % self.program().memory.cores as u64) as usize);
                if !heap.is_global(array) {
                    Address::of(array).write(heap.header(array).placed(home).bits());
                }
            }
            _ => {}
        }
        Ok(Value::UNIT)
    }

    /// Where a part of an array starts.
    fn cells(&self, array: Value, first: Value, count: Value) -> Result<Address, Fault> {
        let [first, count] = [first, count].map(|number| as_index(self.heap.int(number)));
        let fits = first.checked_add(count).is_some_and(|end| end <= self.heap.header(array).size());
        if fits { Ok(Address::of(array).plus(1 + first)) } else { Err(Fault::IndexOutOfRange) }
    }

    /// The two ranges may overlap.
    fn copy_cells(&mut self, from: Address, to: Address, count: usize) {
        for step in 0..count {
            let index = if to > from && to < from.plus(count) { count - 1 - step } else { step };
            let value = self.read_io(from.plus(index));
            self.write_io(to.plus(index), value);
        }
    }
}
