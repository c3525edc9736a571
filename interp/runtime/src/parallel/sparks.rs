//! The lossy stack of the atomic-free paper's Listing 3.
//!
//! Pushes and pops race. A spark that is lost is offered again or evaluated by whoever needs it, and one that is popped
//! twice is a black hole by the time the second worker looks. Either way the answer is the same.

use super::{SPARK_LINES, Signal};
use crate::hardware::{Address, Hardware};
use crate::heap::{Heap, LINE_WORDS, SharedMemory};
use crate::value::Value;

const CAPACITY: u64 = 8192;
/// A slot that holds no spark.
const EMPTY: u64 = 0;

#[derive(Clone, Copy)]
pub(crate) struct LossyStack {
    top: Signal,
    slots: Address,
}

impl LossyStack {
    pub fn new(memory: &SharedMemory) -> Self {
        let top = Signal::on_line(memory, SPARK_LINES);
        LossyStack { top, slots: top.0.plus(LINE_WORDS) }
    }

    /// Makes a term global and pushes it. Says whether a spark was lost: this one to a full stack, or an earlier one
    /// that a race had left above the top.
    pub fn push<H: Hardware>(self, heap: &mut Heap<'_, H>, spark: Value) -> bool {
        let top = self.top.poll(&heap.hardware);
        if top >= CAPACITY {
            return true;
        }
        let spark = heap.promote_spark(spark);
        let (hardware, slot) = (&heap.hardware, Signal(self.slots.plus(top as usize)));
        let was_taken = slot.poll(hardware) != EMPTY;
        slot.set(hardware, spark.0);
        hardware.fence();
        self.top.set(hardware, top + 1);
        was_taken
    }

    /// `Some(None)` is a slot that a racing pop has emptied.
    pub fn pop(self, hardware: &impl Hardware) -> Option<Option<Value>> {
        let top = self.top.poll(hardware).checked_sub(1)?;
        hardware.fence();
        let slot = self.slots.plus(top as usize);
        let spark = hardware.load(slot);
        // The paper leaves the slot as it is. Emptying it lets us count the sparks that were never taken.
        Signal(slot).set(hardware, EMPTY);
        self.top.set(hardware, top);
        Some((spark != EMPTY).then_some(Value(spark)))
    }

    pub fn depth(self, hardware: &impl Hardware) -> u64 {
        self.top.poll(hardware)
    }

    /// Removes every spark, oldest first, and forgets any that a race left above the top. Nobody else may be
    /// using the stack.
    pub fn drain(self, hardware: &impl Hardware) -> Vec<Value> {
        let top = self.top.poll(hardware);
        let mut sparks = Vec::new();
        for index in 0..CAPACITY {
            let slot = self.slots.plus(index as usize);
            let spark = hardware.load(slot);
            if spark != EMPTY {
                hardware.store(slot, EMPTY);
                sparks.extend((index < top).then_some(Value(spark)));
            }
        }
        self.top.set(hardware, 0);
        sparks
    }

    /// Fills an empty stack. Nobody else may be using it.
    pub fn refill(self, hardware: &impl Hardware, sparks: &[Value]) {
        sparks.iter().enumerate().for_each(|(index, spark)| hardware.store(self.slots.plus(index), spark.0));
        self.top.set(hardware, sparks.len() as u64);
    }
}
