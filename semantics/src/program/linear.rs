//! What a program that is run once, and perhaps for long, can do besides.

use super::{Name, Term, Value};

pub trait Linear {
    /// The exception for Ctrl-C. From now on threads stop wherever it could arrive.
    fn user_interrupt(&mut self) -> Value;

    /// Nobody reads standard output any more, so later writes to it fail.
    fn close_output(&mut self);

    /// The cap on its heap.
    fn most_live_bytes(&self) -> u64;

    /// Starts a sweep, and appends the variables and threads that top-level values name.
    fn begin_sweep(&mut self, names: &mut Vec<Name>);

    /// Appends those that a term names, but for the parts that this sweep has been through.
    fn add_names(&mut self, term: Term, names: &mut Vec<Name>);

    /// Ends a sweep: of all the values that the program has handed over, only these are still held. Values in pending
    /// requests are among them. It says how many terms the sweep went through.
    fn keep_only(&mut self, values: &[Value]) -> u64;
}
