//! Weak pointers, stable names and unreached handles under a memory model.
//!
//! A collection is no step of any machine, so no weak pointer dies and no finaliser starts by itself. That is one of
//! the things that GHC may do. What would show the difference is refused.

use heddle_compile::bytecode::Prim;

use super::{Modelled, Stopped};
use crate::heap::Collection;
use crate::system;
use crate::terms::Terms;
use crate::value::Value;

/// In place of a weak pointer's number, this tells the library to hold the value itself.
const IMMORTAL: Value = Value::small(-1);

impl Modelled<'_> {
    pub(super) fn serve_weak(&mut self, prim: Prim) -> Result<(), Stopped> {
        match prim {
            Prim::MakeWeak => self.thread.answer = IMMORTAL,
            // The explorer makes one term of all that are equal.
            Prim::StableName if self.is_interned() => return Err(self.refuse("`makeStableName`")),
            Prim::StableName => {
                let name = self.weak_table.stable_name(&mut self.reducer.heap, self.thread.arguments[0]);
                self.thread.answer = self.reducer.heap.new_int(name);
            }
            Prim::CollectGarbage if self.reducer.program().uses(Prim::MakeWeak) => {
                return Err(self.refuse("`performGC` in a program with weak pointers or finalisers"));
            }
            _ => self.close_unreached(Collection::Major),
        }
        Ok(())
    }

    /// Opens a real file, as only a linear run does.
    pub(super) fn open_file(&mut self, prim: Prim) {
        for collection in [Collection::Minor, Collection::Major] {
            if self.handles.system.is_crowded() {
                self.close_unreached(collection);
            }
        }
        self.handles.system.accept_crowd();
        self.call_system(prim);
        if let Some(number) = system::opened_handle(&self.reducer.heap, self.thread.answer) {
            self.weak_table.add_handle(&mut self.reducer.heap, number);
        }
    }

    fn close_unreached(&mut self, collection: Collection) {
        if !self.is_interned() && self.handles.system.has_files() {
            // A heap that is too full is still so at its next collection.
            let _ = self.collect_as(collection);
        }
    }
}
