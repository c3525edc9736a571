//! Weak pointers, stable names, and the closing of handles that nothing reaches.

use heddle_compile::bytecode::Prim;

use super::exchange::lock;
use super::green::Slot;
use super::serve::Reply;
use super::worker::Worker;
use crate::hardware::Hardware;
use crate::heap::{Collection, Deaths};
use crate::reducer::Mask;
use crate::system;
use crate::terms::Terms;
use crate::value::Value;

impl<H: Hardware> Worker<'_, H> {
    pub fn serve_weak(&mut self, prim: Prim, arguments: &[Value]) -> Value {
        self.synchronise(false, |worker| {
            let (heap, mut table) = (&mut worker.reducer.heap, lock(&worker.runtime.weak_table));
            match (prim, arguments) {
                (Prim::MakeWeak, &[key, value, finaliser]) => {
                    let finaliser = (finaliser != Value::NOTHING).then(|| heap.field(finaliser, 0));
                    Value::small(table.add_pointer(heap, key, value, finaliser))
                }
                (Prim::ReadWeak, &[pointer]) => heap.new_maybe(table.read(heap.int(pointer))),
                (Prim::KillWeak, &[pointer]) => heap.new_maybe(table.kill(heap.int(pointer))),
                _ => {
                    let name = table.stable_name(heap, arguments[0]);
                    heap.new_int(name)
                }
            }
        })
    }

    /// Carries out a call that opens a file. Opening takes little of the heap, so it may have to cause a collection itself.
    pub fn open_file(&mut self, slot: Slot, prim: Prim) -> Reply {
        let is_crowded = |worker: &Self| lock(&worker.runtime.system).is_crowded();
        for collection in [Collection::Minor, Collection::Major] {
            if !self.has_company()
                && is_crowded(self)
                && let Err(fault) = self.collect_locally(collection)
            {
                return self.fault(fault);
            }
        }
        if self.has_company() && is_crowded(self) {
            self.barrier.request(self.hardware());
            self.reducer.fuel = 0;
        }
        self.synchronise(false, |worker| {
            let (heap, arguments) = (&mut worker.reducer.heap, &worker.threads[slot].thread.arguments);
            let mut system = lock(&worker.runtime.system);
            system.accept_crowd();
            let reply = system.call(prim, arguments, heap);
            drop(system);
            if let Some(number) = system::opened_handle(heap, reply) {
                lock(&worker.runtime.weak_table).add_handle(heap, number);
            }
            Reply::Answer(reply)
        })
    }

    /// Each finaliser gets a thread of its own.
    pub fn attend_to(&mut self, deaths: Deaths) {
        if !deaths.handles.is_empty() {
            lock(&self.runtime.system).close_unreached(&deaths.handles);
        }
        for finaliser in deaths.finalisers {
            let id = self.new_id(self.core);
            self.note_unfinished(id, self.core);
            self.start_thread(id, finaliser, Mask::Unmasked, false);
        }
    }
}
