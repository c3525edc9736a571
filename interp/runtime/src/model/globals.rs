//! Top-level variables, such as `counter = unsafePerformIO (newIORef 0)`.
//!
//! The binding is evaluated once for all schedules, so its variables exist in every state. Whatever it does to them
//! before any other thread can move only decides what they hold at the start.

use heddle_compile::bytecode::{Name, Prim};
use heddle_semantics::program::{Answer, Location, MVarOperation, Request, Variable};
use indexmap::IndexSet;
use rustc_hash::FxHashMap;

use super::{Modelled, Stopped, Stored};
use crate::link::FrameKind;
use crate::value::Value;

/// The numbers below this are for the program's own bookkeeping.
const FIRST_NUMBER: u32 = 1;

/// Where the next read of standard input starts.
pub fn input_cursor() -> Variable {
    Variable::global(0)
}

#[derive(Default)]
pub struct Globals {
    /// The bindings that have started an `unsafePerformIO`.
    bindings: IndexSet<Name>,
    variables: Vec<Global>,
    /// How many of the variables the machine may have seen.
    published: usize,
}

struct Global {
    binding: usize,
    /// `None` is an empty `MVar`.
    fill: Option<Stored>,
    /// The cells that hold something else.
    cells: FxHashMap<u32, Option<Stored>>,
}

impl Globals {
    pub fn publish(&mut self) {
        self.published = self.variables.len();
    }

    fn position(variable: Variable) -> Option<usize> {
        Some(variable.as_global()?.checked_sub(FIRST_NUMBER)? as usize)
    }

    pub fn initial(&self, location: Location) -> Option<Stored> {
        let global = &self.variables[Self::position(location.variable)?];
        global.cells.get(&location.index).copied().unwrap_or(global.fill)
    }

    /// A binding that makes several variables numbers them.
    pub fn name(&self, variable: Variable) -> Option<String> {
        let position = Self::position(variable)?;
        let binding = self.variables[position].binding;
        let count = |variables: &[Global]| variables.iter().filter(|other| other.binding == binding).count();
        let name = self.bindings[binding].name.as_str();
        Some(match count(&self.variables) {
            1 => name.to_owned(),
            _ => format!("{name}[{}]", count(&self.variables[..position])),
        })
    }

    pub fn values(&self) -> impl Iterator<Item = Stored> {
        self.variables.iter().flat_map(|global| global.cells.values().chain([&global.fill])).flatten().copied()
    }

    /// Serves a request of a binding, if it touches only variables that the binding has just made.
    fn serve(&mut self, binding: usize, request: Request) -> Option<Answer> {
        let location = match request {
            Request::New(_, fill) => {
                let variable = Variable::global(FIRST_NUMBER + self.variables.len() as u32);
                self.variables.push(Global { binding, fill, cells: FxHashMap::default() });
                return Some(Answer::Variable(variable));
            }
            Request::Read(location, _) | Request::Write(location, ..) => location,
            Request::MVar(variable, _) => variable.cell(0),
            _ => return None,
        };
        let position = Self::position(location.variable)?;
        if position < self.published || self.variables[position].binding != binding {
            return None;
        }
        let (held, answer) = match (request, self.initial(location)) {
            (Request::Write(_, new, _), _) | (Request::MVar(_, MVarOperation::Put(new)), None) => {
                (Some(new), Answer::Done)
            }
            (Request::Read(..) | Request::MVar(_, MVarOperation::Read), Some(old)) => (Some(old), Answer::Value(old)),
            (Request::MVar(_, MVarOperation::Take), Some(old)) => (None, Answer::Value(old)),
            _ => return None,
        };
        self.variables[position].cells.insert(location.index, held);
        Some(answer)
    }
}

impl Modelled<'_> {
    /// Starts the action of an `unsafePerformIO`, in a frame that notes which top-level binding it is part of, if any.
    pub(super) fn enter_unsafely(&mut self) {
        let program = self.reducer.program();
        let note = match self.pure_frame() {
            Some(frame) if frame.kind() == FrameKind::Unsafely => frame.subject(),
            frame => match frame.and_then(|thunk| program.owner_of(thunk.subject())) {
                Some(name) => Value::small(self.globals.bindings.insert_full(name).0 as i64),
                None => Value::UNIT,
            },
        };
        self.thread.run_within(program, FrameKind::Unsafely, &[note], self.thread.arguments[0]);
    }

    /// Leaves an `unsafePerformIO` unstarted: whoever takes up the thunk will make the same request again.
    pub(super) fn put_off_unsafely(&mut self) {
        let program = self.reducer.program();
        let application = [Value::UNCLAIMED, self.lease.start_unsafely(), self.thread.arguments[0]];
        let again = self.reducer.heap.new_term(program.builtins.application, application);
        if self.pure_frame().is_some_and(|frame| frame.kind() == FrameKind::Unsafely) {
            self.thread.run_action(program, again);
        } else {
            // A thunk that has been put aside no longer tells its binding, so that is noted now.
            self.thread.arguments[0] = again;
            self.enter_unsafely();
        }
    }

    fn initialising_binding(&self) -> Option<usize> {
        let frame = self.pure_frame().filter(|frame| frame.kind() == FrameKind::Unsafely)?;
        Some(frame.subject().as_small()? as usize)
    }

    pub(super) fn initialise_global(&mut self, request: Request) -> Option<Answer> {
        let may_apply = matches!(request, Request::New(..)) || self.globals.published < self.globals.variables.len();
        let binding = may_apply.then(|| self.initialising_binding())??;
        self.globals.serve(binding, request)
    }

    /// Serves a top-level binding that a transaction happens to be the first to need, and says whether it did.
    pub(super) fn serve_initialiser(&mut self, prim: Prim) -> Result<bool, Stopped> {
        if self.globals.bindings.is_empty() || self.initialising_binding().is_none() {
            return Ok(false);
        }
        let refusal = "a top-level `unsafePerformIO` that does more than make variables, inside a transaction";
        self.serve(prim).map(|()| true).map_err(|_| self.refuse(refusal))
    }
}
