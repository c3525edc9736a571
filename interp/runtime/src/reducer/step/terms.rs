//! Building and examining terms.

use super::{Cursor, Flow, unrolled};
use crate::hardware::Hardware;
use crate::heap::{Address, Header, Kind};
use crate::reducer::detour::Detour;
use crate::value::Value;

impl<H: Hardware> Cursor<'_, '_, H> {
    #[inline(always)]
    pub(super) fn allocate(&mut self) -> Flow {
        let size = self.count();
        let heap = &mut self.reducer.heap;
        let term = heap.next;
        if term.plus(1 + size) > heap.limit {
            return Flow::Detour(Detour::Heap);
        }
        heap.next = term.plus(1 + size);
        term.write(self.at.word(2));
        unrolled(size, |index| term.set(1 + index, self.operand(index)));
        self.finish(3 + size, Some(term.value()))
    }

    #[inline(always)]
    pub(super) fn patch(&mut self) -> Flow {
        let (term, value) = (self.operand(0), self.operand(1));
        self.reducer.heap.patch(term, self.at.extra(), value);
        self.go_on(self.at.skip(3))
    }

    /// Ends a match that failed, unless that is only because the value is not evaluated yet.
    #[inline(always)]
    fn miss(&mut self, header: Header) -> Flow {
        if header.kind().is_evaluated() { self.branch(self.at.target(0)) } else { Flow::Detour(Detour::Scrutinee) }
    }

    #[inline(always)]
    pub(super) fn match_atom(&mut self) -> Flow {
        let value = self.frame.get(self.at.register());
        match value.0 == self.at.word(2) {
            true => self.go_on(self.at.target(3)),
            false if value.is_address() => self.miss(self.header(value)),
            false => self.branch(self.at.target(0)),
        }
    }

    #[inline(always)]
    pub(super) fn match_term(&mut self) -> Flow {
        let term = self.frame.get(self.at.register());
        if !term.is_address() {
            return self.branch(self.at.target(0));
        }
        let header = self.header(term);
        if header.0 != self.at.word(2) {
            return self.miss(header);
        }
        unrolled(self.count(), |index| {
            let (word, register) = self.at.load(index);
            let field = Address::of(term).plus(if self.form.has_register(index) { 1 + index } else { word });
            self.frame.set(register, Value(self.reducer.heap.hardware.load(field)));
        });
        self.go_on(self.at.target(3))
    }

    /// The tag of a value's constructor, if it is plain to see.
    #[inline(always)]
    pub(super) fn tag(&self, value: Value) -> Option<usize> {
        if !value.is_address() {
            return value.as_nullary().map(|constructor| constructor.tag as usize);
        }
        let header = self.header(value);
        (header.kind() == Kind::CONSTRUCTOR).then(|| header.detail())
    }

    #[inline(always)]
    pub(super) fn switch(&mut self) -> Flow {
        match self.tag(self.frame.get(self.at.register())) {
            Some(tag) => self.branch(self.at.target(2 + tag)),
            None => Flow::Detour(Detour::Scrutinee),
        }
    }
}
