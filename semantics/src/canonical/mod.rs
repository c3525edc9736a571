//! The canonical form of a state: a key that is the same for states that differ only in garbage, in the identity of
//! their variables, or by a permutation of interchangeable threads.
//!
//! It walks the state as a copying collector would, from the threads, and numbers each variable as it first meets it.
//! Take a lock that makes a node for each turn. In its first turn a thread holds `node#1` and in its third `node#3`,
//! and the older nodes are garbage. Both walks meet one node and call it 0, so the loop closes.
//!
//! Nothing is renamed. The search keeps the first state that it met with each key, with the names that it had.

mod reachable;
mod shapes;

use crate::machine::{Entry, Role};
use crate::program::{Location, Name, Pattern, Term, ThreadId, Value, Variable, VariableKind};
use crate::state::{State, Thread};
use crate::step::Stepper;
use shapes::Shapes;

/// What may differ between states that count as one.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Renaming {
    /// Nothing, not even garbage. There are no keys.
    Nothing,
    Variables,
    /// Also the numbers of threads, but not their order.
    Threads,
    /// Also the order of threads that started alike.
    Symmetry,
}

const UNNUMBERED: u32 = u32::MAX;
const END: u32 = u32::MAX;

/// The names of a state, in canonical order.
#[derive(Clone, Default)]
pub struct Roster {
    /// Those that have not finished come first.
    pub threads: Vec<ThreadId>,
    pub variables: Vec<Variable>,
}

pub struct Canonical {
    pub renaming: Renaming,
    shapes: Shapes,
    pub key: Vec<u32>,
    pub roster: Roster,
    /// The place of each variable in the roster, by half its number.
    numbers: Vec<u32>,
    /// The variables of the roster before this one have their contents in the key.
    scanned: usize,
    order: Vec<Thread>,
    entries: Vec<Entry>,
}

impl Canonical {
    pub fn new(renaming: Renaming) -> Canonical {
        let (shapes, key, roster, numbers, order, entries) = Default::default();
        Canonical { renaming, shapes, key, roster, numbers, scanned: 0, order, entries }
    }

    pub fn has_failed(&self) -> bool {
        self.shapes.has_failed
    }

    pub fn size_in_bytes(&self) -> usize {
        self.shapes.size_in_bytes()
    }

    pub fn pattern(&mut self, stepper: &mut Stepper, value: Value) -> Pattern {
        match self.renaming {
            Renaming::Nothing => Pattern(value.0),
            _ => self.shapes.of(stepper, Term::Value(value)).pattern,
        }
    }

    pub fn shape(&mut self, stepper: &mut Stepper, value: Value) -> (Pattern, Vec<Name>) {
        let shape = self.shapes.of(stepper, Term::Value(value));
        (shape.pattern, self.shapes.names[shape.names()].to_vec())
    }

    /// The live threads in canonical order. A thread's place here is its *position*; that of `main` is 0.
    pub fn arrange(&mut self, stepper: &mut Stepper, state: &State, order: &mut Vec<Thread>) {
        order.clone_from(&state.threads);
        if self.renaming != Renaming::Symmetry {
            return;
        }
        let mut rank = |thread: Thread| {
            let pattern = self.shapes.of(stepper, Term::Continuation(thread.at)).pattern;
            (pattern, state.private.buffer(thread.id).count(), thread.sections)
        };
        // An insertion sort of each run of siblings that started alike.
        for next in 2..order.len() {
            let mut place = next;
            while place > 1
                && order[place - 1].born_at == order[place].born_at
                && rank(order[place - 1]) > rank(order[place])
            {
                order.swap(place - 1, place);
                place -= 1;
            }
        }
    }

    /// Drops the garbage of a normalised state, and works out its key and its roster.
    pub fn compute(&mut self, stepper: &mut Stepper, state: &mut State) {
        self.restart();
        let mut order = std::mem::take(&mut self.order);
        self.arrange(stepper, state, &mut order);
        self.roster.threads.extend(order.iter().map(|thread| thread.id));
        if self.renaming != Renaming::Nothing {
            self.key.push(order.len() as u32);
            order.iter().for_each(|&thread| self.add_thread(stepper, thread));
            self.add_machine(stepper, state);
        }
        self.order = order;
    }

    fn restart(&mut self) {
        self.roster.variables.drain(..).for_each(|variable| self.numbers[variable.0 as usize / 2] = UNNUMBERED);
        self.roster.threads.clear();
        self.key.clear();
        self.scanned = 0;
    }

    fn add_thread(&mut self, stepper: &mut Stepper, thread: Thread) {
        let flags = u32::from(thread.fencing) | u32::from(thread.slept > 0) << 1 | u32::from(thread.queued) << 2;
        self.key.push(flags | thread.sections.0 << 10);
        if thread.slept > 0 {
            self.key.extend([thread.slept as u32, (thread.slept >> 32) as u32]);
        }
        if self.renaming == Renaming::Variables {
            self.key.extend([thread.id.0, thread.children_forked]);
        }
        self.add_term(stepper, Term::Continuation(thread.at));
    }

    fn add_machine(&mut self, stepper: &mut Stepper, state: &mut State) {
        for &(location, contents) in state.memory.cells().iter().filter(|cell| cell.0.variable.as_global().is_some()) {
            self.add_location(location);
            self.add_contents(stepper, contents);
        }
        self.key.push(END);
        self.add_buffers(stepper, state);
        self.scan(stepper, state);
        if !state.private.copies.is_empty() {
            self.add_copies(stepper, state);
        }
        self.key.push(END);
        if !self.has_failed() {
            self.sweep(stepper, state);
        }
        if state.clock > 0 {
            self.key.extend([END, state.clock as u32, (state.clock >> 32) as u32]);
        }
    }

    fn add_buffers(&mut self, stepper: &mut Stepper, state: &State) {
        let mut entries = std::mem::take(&mut self.entries);
        entries.clone_from(&state.private.buffered);
        if self.renaming == Renaming::Symmetry && entries.len() > 1 {
            entries.sort_by_key(|entry| self.roster.threads.iter().position(|&thread| thread == entry.thread));
        }
        entries.iter().for_each(|&entry| self.add_entry(stepper, entry));
        self.key.push(END);
        self.entries = entries;
    }

    /// A copy counts only if its variable can be reached, but its value may lead to further variables.
    fn add_copies(&mut self, stepper: &mut Stepper, state: &mut State) {
        let mut waiting = std::mem::take(&mut state.private.copies);
        loop {
            let mut reached: Vec<Entry> = waiting
                .extract_if(.., |copy| self.is_live(copy.location.variable) || copy.note.role == Role::Promise)
                .collect();
            if reached.is_empty() {
                break;
            }
            reached.sort_by_cached_key(|copy| {
                let place = (self.number_of_thread(copy.thread), self.number_of(copy.location.variable));
                (
                    place,
                    copy.location.index,
                    copy.note,
                    copy.note.has_value().then(|| self.pattern(stepper, copy.value)),
                )
            });
            reached.iter().for_each(|&copy| self.add_entry(stepper, copy));
            state.private.copies.extend(reached);
            self.scan(stepper, state);
        }
        state.private.copies.sort_unstable();
    }

    fn add_entry(&mut self, stepper: &mut Stepper, entry: Entry) {
        let thread = self.number_of_thread(entry.thread);
        self.key.push(thread << 1 | u32::from(entry.is_release));
        self.add_location(entry.location);
        self.key.push(entry.note.to_bits());
        if entry.note.has_value() {
            self.add_term(stepper, Term::Value(entry.value));
        }
    }

    /// Adds the contents of each variable that has been met, and so of all that those lead to.
    fn scan(&mut self, stepper: &mut Stepper, state: &State) {
        while let Some(&variable) = self.roster.variables.get(self.scanned) {
            self.scanned += 1;
            let origin = *stepper.names.origin(variable).expect("the roster has no globals");
            if origin.kind != VariableKind::Array {
                self.add_contents(stepper, state.memory.changed(variable.cell(0)).unwrap_or(origin.initial));
                continue;
            }
            self.key.push(END);
            self.add_contents(stepper, origin.initial);
            let cells = state.memory.cells();
            let first = cells.partition_point(|cell| cell.0.variable < variable);
            for &(location, contents) in cells[first..].iter().take_while(|cell| cell.0.variable == variable) {
                self.key.push(location.index);
                self.add_contents(stepper, contents);
            }
            self.key.push(END);
        }
    }

    fn sweep(&mut self, stepper: &mut Stepper, state: &mut State) {
        state.memory.cells_mut().retain(|&(location, contents)| {
            let is_live = self.is_live(location.variable);
            let is_pinned = !is_live && stepper.program.is_pinned(location.variable);
            if is_pinned {
                self.key.extend([location.variable.0, contents.map_or(END, |value| value.0)]);
            }
            is_live || is_pinned
        });
    }

    fn is_live(&self, variable: Variable) -> bool {
        variable.as_global().is_some() || self.numbers.get(variable.0 as usize / 2).is_some_and(|&it| it != UNNUMBERED)
    }

    fn add_location(&mut self, location: Location) {
        let variable = self.number_of(location.variable);
        self.key.extend([variable, location.index]);
    }

    #[inline]
    fn add_contents(&mut self, stepper: &mut Stepper, contents: Option<Value>) {
        match contents {
            Some(value) => self.add_term(stepper, Term::Value(value)),
            None => self.key.push(END - 1),
        }
    }

    #[inline]
    fn add_term(&mut self, stepper: &mut Stepper, term: Term) {
        let shape = self.shapes.of(stepper, term);
        self.key.push(shape.pattern.0);
        for index in shape.names() {
            let number = match self.shapes.names[index] {
                Name::Variable(variable) => self.number_of(variable),
                Name::Thread(thread) => self.number_of_thread(thread),
            };
            self.key.push(number);
        }
    }

    /// Even, unless it is a global, which keeps its own number.
    #[inline]
    fn number_of(&mut self, variable: Variable) -> u32 {
        if variable.as_global().is_some() {
            return variable.0;
        }
        let index = variable.0 as usize / 2;
        if index >= self.numbers.len() {
            self.numbers.resize(index + 1, UNNUMBERED);
        }
        if self.numbers[index] == UNNUMBERED {
            self.numbers[index] = 2 * self.roster.variables.len() as u32;
            self.roster.variables.push(variable);
        }
        self.numbers[index]
    }

    fn number_of_thread(&mut self, thread: ThreadId) -> u32 {
        let threads = &mut self.roster.threads;
        let place = threads.iter().position(|&other| other == thread).unwrap_or_else(|| {
            threads.push(thread);
            threads.len() - 1
        });
        if self.renaming == Renaming::Variables { thread.0 } else { place as u32 }
    }
}
