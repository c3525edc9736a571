//! The statements that wait for a helper's result, as `hits <- newCounter` does. They name what the helper makes.

use heddle_compile::bytecode::CALLER_MARK;
use heddle_semantics::program::{Continuation, Site};

use super::{Modelled, Store};
use crate::link::FrameKind;
use crate::value::Value;

/// Whether the note of a site's frame is that of a caller, and not of a call of the library.
pub fn is_caller(note: Value) -> bool {
    note.as_small().is_some_and(|number| number >= i64::from(CALLER_MARK))
}

impl Modelled<'_> {
    /// Innermost first.
    pub(super) fn callers_of(&mut self, at: Continuation) -> Vec<Site> {
        self.load(at);
        let notes = self.nearby_frames().filter(|frame| frame.kind() == FrameKind::Site).map(|frame| frame.subject());
        let numbers = notes.filter(|&note| is_caller(note)).filter_map(Value::as_small);
        let callers = numbers.map(|number| Site(number as u32 - CALLER_MARK)).collect();
        if let Store::Linear(linear) = &mut self.store {
            linear.unload(&mut self.thread);
        }
        callers
    }
}
