//! The canonical form of a state: a key that is the same for states that differ only in garbage, in the identity of
//! their variables, or by a permutation of interchangeable threads.
//!
//! It walks the state as a copying collector would, from the threads, and numbers each variable as it first meets it.
//! Take a lock that makes a node for each turn. In its first turn a thread holds `node#1` and in its third `node#3`,
//! and the older nodes are garbage. Both walks meet one node and call it 0, so the loop closes.
//!
//! Nothing is renamed. The search keeps the first state that it met with each key, with the names that it had.

mod fixtures;
mod glance;
mod reachable;
mod shapes;

pub use fixtures::Fixtures;

use crate::machine::{Entry, Role};
use crate::program::{Location, Name, Pattern, Term, ThreadId, Value, Variable, VariableKind};
use crate::shared::Shared;
use crate::state::{State, Thread};
use crate::step::{Sections, Stepper};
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

/// What puts threads that started alike in order.
type Rank = (Pattern, usize, Sections, u64);

/// The names of a state, in canonical order.
#[derive(Clone, Default)]
pub struct Roster {
    /// Those that have not finished come first.
    pub threads: Vec<ThreadId>,
    pub variables: Vec<Variable>,
}

/// A clone shares the shapes that are known, so another core can use it.
#[derive(Clone)]
pub struct Canonical {
    pub renaming: Renaming,
    shapes: Shared<Shapes>,
    pub key: Vec<u32>,
    pub roster: Roster,
    /// The place of each variable in the roster, by half its number.
    numbers: Vec<u32>,
    /// The variables of the roster before this one have their contents in the key.
    scanned: usize,
    /// The fixtures that have been met, and those of them that have their contents in the key.
    met: Fixtures,
    listed: Fixtures,
    order: Vec<usize>,
    ranks: Vec<Rank>,
    entries: Vec<Entry>,
}

impl Canonical {
    pub fn new(renaming: Renaming, fixtures: Fixtures) -> Canonical {
        let shapes = Shared::new(Shapes::with(fixtures));
        let (key, roster, numbers, met, listed, order, ranks, entries) = Default::default();
        Canonical { renaming, shapes, key, roster, numbers, scanned: 0, met, listed, order, ranks, entries }
    }

    pub fn fixtures(&self) -> Fixtures {
        self.shapes.fixtures
    }

    /// Changes every key, but no order of threads.
    pub fn set_fixtures(&mut self, fixtures: Fixtures) {
        *self.shapes.own() = Shapes::with(fixtures);
    }

    /// The names that some value has been seen to hold.
    pub fn stored_names(&self) -> impl Iterator<Item = Name> {
        self.shapes.stored_names()
    }

    pub fn holds_names(&mut self, stepper: &mut Stepper, value: Value) -> bool {
        let shape = self.shapes.of(stepper, Term::Value(value));
        !shape.names().is_empty() || shape.fixtures != Fixtures::NONE
    }

    pub fn take_miss(&mut self) -> bool {
        self.shapes.take_miss()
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
            _ => self.shapes.of(stepper, Term::Value(value)).furnished,
        }
    }

    pub fn shape(&mut self, stepper: &mut Stepper, value: Value) -> (Pattern, Vec<Name>) {
        let shape = self.shapes.of(stepper, Term::Value(value));
        (shape.furnished, self.shapes.names[shape.names()].to_vec())
    }

    /// Whether the threads may have another order than that of their numbers.
    #[inline]
    pub fn has_siblings(&self, state: &State) -> bool {
        self.renaming == Renaming::Symmetry
            && state.threads.windows(2).skip(1).any(|pair| pair[0].born_at == pair[1].born_at)
    }

    /// The places of the live threads, in canonical order. A thread's place here is its *position*; that of `main` is 0.
    /// `tags` has one number for each thread that tells more about it, or is empty.
    pub fn arrange(&mut self, stepper: &mut Stepper, state: &State, tags: &[u64], order: &mut Vec<usize>) {
        order.clear();
        order.extend(0..state.threads.len());
        if !self.has_siblings(state) {
            return;
        }
        let mut first = 1;
        for siblings in state.threads[1..].chunk_by(|elder, younger| elder.born_at == younger.born_at) {
            if siblings.len() > 1 {
                self.ranks.clear();
                for (thread, place) in siblings.iter().zip(first..) {
                    let pattern = self.shapes.of(stepper, Term::Continuation(thread.at)).pattern;
                    let (buffered, tag) = (state.private.buffer(thread.id).count(), tags.get(place).copied());
                    self.ranks.push((pattern, buffered, thread.sections, tag.unwrap_or(0)));
                }
                order[first..][..siblings.len()].sort_by_key(|place| self.ranks[place - first]);
            }
            first += siblings.len();
        }
    }

    /// Drops the garbage of a normalised state, and works out its key and its roster. The key ends with the tags, as
    /// two numbers each.
    pub fn compute(&mut self, stepper: &mut Stepper, state: &mut State, tags: &[u64]) {
        self.restart();
        let mut order = std::mem::take(&mut self.order);
        self.arrange(stepper, state, tags, &mut order);
        self.roster.threads.extend(order.iter().map(|&place| state.threads[place].id));
        if self.renaming != Renaming::Nothing {
            self.key.push(order.len() as u32);
            order.iter().for_each(|&place| self.add_thread(stepper, &state.threads[place]));
            self.add_machine(stepper, state);
            if !tags.is_empty() {
                self.key.extend(order.iter().flat_map(|&place| [tags[place] as u32, (tags[place] >> 32) as u32]));
            }
        }
        self.order = order;
    }

    fn restart(&mut self) {
        self.roster.variables.drain(..).for_each(|variable| self.numbers[variable.0 as usize / 2] = UNNUMBERED);
        self.roster.threads.clear();
        self.key.clear();
        (self.scanned, self.met, self.listed) = (0, Fixtures::NONE, Fixtures::NONE);
    }

    #[inline]
    fn add_thread(&mut self, stepper: &mut Stepper, thread: &Thread) {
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
        if !state.private.buffered.is_empty() {
            self.add_buffers(stepper, state);
        }
        self.key.push(END);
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
        if entries.len() > 1 && self.renaming == Renaming::Symmetry {
            entries.sort_by_key(|entry| self.roster.threads.iter().position(|&thread| thread == entry.thread));
        }
        entries.iter().for_each(|&entry| self.add_entry(stepper, entry));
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
        self.scan_roster(stepper, state);
        while self.listed != self.met {
            let unlisted = self.met.without(std::mem::replace(&mut self.listed, self.met));
            for &(location, contents) in state.memory.cells().iter().filter(|cell| unlisted.has(cell.0.variable)) {
                self.key.extend([location.variable.0, location.index]);
                self.add_contents(stepper, contents);
            }
            self.key.push(END);
            self.scan_roster(stepper, state);
        }
    }

    fn scan_roster(&mut self, stepper: &mut Stepper, state: &State) {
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
        if state.memory.cells().iter().all(|cell| self.is_live(cell.0.variable)) {
            return;
        }
        state.memory.cells_mut().retain(|&(location, contents)| {
            let is_live = self.is_live(location.variable);
            let is_pinned = !is_live && stepper.program.is_pinned(location.variable);
            if is_pinned {
                self.key.extend([location.variable.0, contents.map_or(END, |value| value.0)]);
            }
            is_live || is_pinned
        });
    }

    #[inline]
    fn is_live(&self, variable: Variable) -> bool {
        self.met.has(variable)
            || variable.as_global().is_some()
            || self.numbers.get(variable.0 as usize / 2).is_some_and(|&it| it != UNNUMBERED)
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

    #[inline(always)]
    fn add_term(&mut self, stepper: &mut Stepper, term: Term) {
        let shape = self.shapes.of(stepper, term);
        self.key.push(shape.furnished.0);
        self.met = self.met.with(shape.fixtures);
        for index in shape.names() {
            let number = match self.shapes.names[index] {
                Name::Variable(variable) => self.number_of(variable),
                Name::Thread(thread) => self.number_of_thread(thread),
            };
            self.key.push(number);
        }
    }

    /// A global keeps its own number, which is odd. A fixture's is a multiple of 4, and any other is in between.
    #[inline]
    fn number_of(&mut self, variable: Variable) -> u32 {
        if variable.as_global().is_some() {
            return variable.0;
        }
        if self.shapes.fixtures.has(variable) {
            self.met = self.met.with(self.shapes.fixtures.among(variable));
            return 2 * variable.0;
        }
        let index = variable.0 as usize / 2;
        if index >= self.numbers.len() {
            self.numbers.resize(index + 1, UNNUMBERED);
        }
        if self.numbers[index] == UNNUMBERED {
            self.numbers[index] = 4 * self.roster.variables.len() as u32 + 2;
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
