//! One execution of the reducer in which somebody else chooses every step that another core could tell from another.
//!
//! Only *contended* words are steps: those that one core writes and another accesses. Which they are is found out
//! by running; an execution that meets a new one is void, and the search starts again with the larger set.

use std::cell::{Cell, RefCell};
use std::ops::Range;
use std::rc::Rc;
use std::time::Duration;

use corosensei::{CoroutineResult, Yielder};
use heddle_semantics::incoherent::{Choices, Damage, Rule, Word};
use indexmap::IndexSet;
use rustc_hash::FxHashMap;

use super::{Shared, Suspended, start_core};
use crate::hardware::{Address, Hardware};
use crate::parallel::{Place, Signal};
use crate::run::Runtime;
use crate::value::Value;

/// For all the cores of one execution.
pub const MOST_INSTRUCTIONS: u64 = 20_000_000;
const EVERYTHING: Range<Word> = 0..Word::MAX;

/// A step on a contended word, for an explanation.
#[derive(Clone, Copy, Debug)]
pub struct Event {
    pub core: usize,
    pub action: Action,
    pub place: Place,
    pub value: u64,
    /// Where the value points, if it is the address of a shared term.
    pub target: Option<Place>,
    /// False for a term's header.
    pub is_value: bool,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Action {
    Reads,
    ReadsStale,
    /// The store goes into the core's buffer.
    Writes,
    /// The store reaches memory.
    Drains,
}

#[derive(Clone, Copy)]
pub enum Move {
    /// Runs a core to its next step. A load returns this one of its stale copies, if any.
    Run { core: usize, stale: Option<usize> },
    /// Takes the buffered store at this position to memory.
    Drain(usize),
    /// Lets time pass, because every core is waiting.
    Idle,
}

/// What a core is about to do.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Point {
    /// Something with no choice in it.
    Step,
    Load(Word),
    /// Poll again, which is pointless until a word that it polled has changed.
    Pause,
    End(End),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum End {
    ProgramEnded,
    Damaged(Damage),
    NewlyContended(Word),
    TooLong,
}

/// What stays the same from one execution to the next.
#[derive(Default)]
pub struct Knowledge {
    pub contended: IndexSet<Word>,
    /// A trie of everything that a core has been told. A core's state is a function of its history.
    histories: IndexSet<(usize, u64)>,
}

#[derive(Clone, Default)]
struct History {
    now: usize,
    at_last_pause: usize,
    /// The contended words that it has read since then, with what they held.
    polled: Vec<(Word, u64)>,
    /// Whether it has done more than read since then.
    has_acted: bool,
}

/// A bit for each core.
#[derive(Clone, Copy, Default)]
struct Users {
    readers: u64,
    writers: u64,
}

struct World {
    knowledge: Knowledge,
    machine: Choices<Shared>,
    users: FxHashMap<Word, Users>,
    histories: Vec<History>,
    /// The history of the indivisible effects, whose state the machine does not hold.
    effects: usize,
    idled: u64,
    stale: Option<usize>,
    events: Vec<(usize, Action, Word, u64)>,
}

pub struct Execution {
    runtime: Rc<Runtime>,
    world: Rc<RefCell<World>>,
    cores: Vec<(Suspended<Point>, Point)>,
    pub end: Option<End>,
}

impl Execution {
    pub fn start(runtime: &Rc<Runtime>, main: Value, broken: Option<Rule>, knowledge: Knowledge) -> Execution {
        let (shared, count) = (Shared::of(runtime), runtime.program.memory.cores);
        let world = Rc::new(RefCell::new(World {
            knowledge,
            machine: Choices::new(shared, count, broken),
            users: FxHashMap::default(),
            histories: vec![History::default(); count],
            effects: 0,
            idled: 0,
            stale: None,
            events: Vec::new(),
        }));
        let instructions = Rc::new(Cell::new(0));
        let start = |number| {
            let (world, instructions) = (world.clone(), instructions.clone());
            let core = start_core(runtime, move |runtime, yielder| {
                let (holds, has_run) = Default::default();
                let (world, instructions) = (&*world, &*instructions);
                runtime.work(
                    number,
                    Core { number, runtime, shared, world, yielder, instructions, holds, has_run },
                    main,
                )
            });
            (core, Point::Step)
        };
        Execution { runtime: runtime.clone(), cores: (0..count).map(start).collect(), world, end: None }
    }

    pub fn moves(&self) -> Vec<Move> {
        let world = self.world.borrow();
        let mut moves = Vec::new();
        for (core, &(_, point)) in self.cores.iter().enumerate() {
            let has_changed = |&(word, seen): &(Word, u64)| world.machine.in_memory(word) != seen;
            let has_news = || world.histories[core].polled.iter().any(has_changed) || self.runtime.has_mail(core);
            if point != Point::Pause || has_news() {
                moves.push(Move::Run { core, stale: None });
            }
            if let Point::Load(word) = point {
                moves.extend(
                    (0..world.machine.stale_values(core, word)).map(|copy| Move::Run { core, stale: Some(copy) }),
                );
            }
        }
        let buffered = world.machine.buffered().enumerate();
        let drainable =
            buffered.filter(|&(position, (_, word, _))| world.is_contended(word) && world.machine.may_drain(position));
        moves.extend(drainable.map(|(position, _)| Move::Drain(position)));
        if moves.is_empty() { vec![Move::Idle] } else { moves }
    }

    pub fn take(&mut self, chosen: Move) {
        match chosen {
            Move::Run { core, stale } => self.run(core, stale),
            Move::Drain(position) => {
                let world = &mut *self.world.borrow_mut();
                let drained = world.machine.buffered().nth(position);
                world.events.extend(drained.map(|(core, word, value)| (core, Action::Drains, word, value)));
                world.machine.drain_one(position, |_| true);
            }
            Move::Idle => {
                self.world.borrow_mut().idled += 1;
                self.cores.iter_mut().for_each(|(_, point)| *point = Point::Step);
            }
        }
    }

    fn run(&mut self, core: usize, stale: Option<usize>) {
        {
            let world = &mut *self.world.borrow_mut();
            world.stale = stale;
            world.tell(core, self.runtime.has_mail(core).into());
            world.histories[core].has_acted |= self.runtime.has_mail(core);
        }
        match self.cores[core].0.resume(()) {
            CoroutineResult::Yield(Point::End(end)) => self.end = Some(end),
            CoroutineResult::Yield(point) => self.cores[core].1 = point,
            CoroutineResult::Return(_) => self.end = Some(End::ProgramEnded),
        }
    }

    /// Equal for two executions only if they have the same futures.
    pub fn state(&self) -> Box<[u64]> {
        let world = self.world.borrow();
        let mut state = vec![world.effects as u64, world.idled];
        for (history, &(_, point)) in world.histories.iter().zip(&self.cores) {
            state.extend([history.now as u64, (point == Point::Pause).into(), history.polled.len() as u64]);
            state.extend(history.polled.iter().map(|&(_, seen)| seen));
        }
        state.extend(world.knowledge.contended.iter().map(|&word| world.machine.in_memory(word)));
        let mut buffered: Vec<_> = world.machine.buffered().filter(|&(_, word, _)| world.is_contended(word)).collect();
        buffered.sort_by_key(|&(core, word, _)| (core, word));
        let mut copies: Vec<_> = world.machine.copies().collect();
        copies.sort_unstable();
        copies.dedup();
        state.push(buffered.len() as u64);
        state.extend(
            buffered.into_iter().chain(copies).flat_map(|(core, word, value)| [core as u64, word as u64, value]),
        );
        state.into()
    }

    pub fn events(&self) -> Vec<Event> {
        let memory = &self.runtime.program.memory;
        let (shared, world) = (Shared::of(&self.runtime), self.world.borrow());
        let target = |value: u64| shared.word(Address::from_bits(value)).filter(|_| Value(value).is_address());
        // A header is told from a value by something having pointed at it.
        let headers: Vec<Word> = world.events.iter().filter_map(|&(.., value)| target(value)).collect();
        let event = |&(core, action, word, value)| Event {
            core,
            action,
            place: Place::of(memory, word),
            value,
            target: target(value).map(|word| Place::of(memory, word)),
            is_value: !headers.contains(&word),
        };
        world.events.iter().map(event).collect()
    }

    /// Stops the cores, and clears what they wrote.
    pub fn finish(self) -> Knowledge {
        drop(self.cores);
        let world = &mut *self.world.borrow_mut();
        let (shared, statics) = (Shared::of(&self.runtime), self.runtime.program.memory.statics());
        let written = world.users.keys().map(|&word| shared.0.start().plus(word));
        written.filter(|&word| !statics.contains(word)).for_each(|word| word.write(0));
        std::mem::take(&mut world.knowledge)
    }
}

impl World {
    fn is_contended(&self, word: Word) -> bool {
        self.knowledge.contended.contains(&word)
    }

    fn extend(&mut self, history: usize, news: u64) -> usize {
        self.knowledge.histories.insert_full((history, news)).0 + 1
    }

    fn tell(&mut self, core: usize, news: u64) {
        self.histories[core].now = self.extend(self.histories[core].now, news);
    }

    /// Whether this access shows a word to be contended that was not known to be.
    fn note_use(&mut self, core: usize, word: Word, writes: bool) -> bool {
        let users = self.users.entry(word).or_default();
        *(if writes { &mut users.writers } else { &mut users.readers }) |= 1 << core;
        users.writers != 0 && (users.readers | users.writers).count_ones() > 1 && !self.is_contended(word)
    }

    fn contended_stores(&self, core: usize, words: &Range<Word>) -> Vec<(Word, u64)> {
        let is_included = |&(owner, word, _): &_| owner == core && words.contains(&word) && self.is_contended(word);
        let stores =
            self.machine.buffered().filter(is_included).filter(|&(_, word, _)| !self.machine.is_unflushed(word));
        stores.map(|(_, word, value)| (word, value)).collect()
    }
}

struct Core<'c> {
    number: usize,
    runtime: &'c Runtime,
    shared: Shared,
    world: &'c RefCell<World>,
    yielder: &'c Yielder<(), Point>,
    instructions: &'c Cell<u64>,
    /// How many indivisible effects the core is inside.
    holds: Cell<u32>,
    /// Whether it has run an instruction since it last paused.
    has_run: Cell<bool>,
}

impl Core<'_> {
    fn step(&self, point: Point) {
        if self.holds.get() == 0 {
            self.yielder.suspend(point);
        }
    }

    fn end(&self, end: End) -> ! {
        loop {
            self.yielder.suspend(Point::End(end));
        }
    }

    fn note_use(&self, word: Word, writes: bool) {
        let is_new = self.world.borrow_mut().note_use(self.number, word, writes);
        if is_new {
            self.end(End::NewlyContended(word));
        }
    }

    fn write_back(&self, words: Range<Word>) {
        let is_step = !self.world.borrow().contended_stores(self.number, &words).is_empty();
        if is_step {
            self.step(Point::Step);
        }
        let world = &mut *self.world.borrow_mut();
        let stores = world.contended_stores(self.number, &words);
        world.events.extend(stores.into_iter().map(|(word, value)| (self.number, Action::Drains, word, value)));
        world.machine.drain(self.number, words, |word| world.knowledge.contended.contains(&word));
    }

    fn load_shared(&self, word: Word) -> u64 {
        self.note_use(word, false);
        let is_contended = self.world.borrow().is_contended(word);
        if is_contended {
            self.step(Point::Load(word));
        }
        let mut world = self.world.borrow_mut();
        let stale = world.stale.take();
        let value = match world.machine.load(self.number, word, stale) {
            Ok(value) => value,
            Err(damage) => {
                drop(world);
                self.end(End::Damaged(damage))
            }
        };
        if is_contended {
            world.tell(self.number, value);
            world.histories[self.number].polled.push((word, value));
            world.events.push((
                self.number,
                if stale.is_some() { Action::ReadsStale } else { Action::Reads },
                word,
                value,
            ));
        }
        value
    }
}

impl Hardware for Core<'_> {
    fn load(&self, at: Address) -> u64 {
        self.shared.word(at).map_or_else(|| at.read(), |word| self.load_shared(word))
    }

    fn store(&self, at: Address, value: u64) {
        let Some(word) = self.shared.word(at) else { return at.write(value) };
        if Signal::stop(&self.runtime.program.memory).is_at(at) {
            self.end(End::ProgramEnded);
        }
        self.note_use(word, true);
        let world = &mut *self.world.borrow_mut();
        world.machine.store(self.number, word, value);
        world.histories[self.number].has_acted = true;
        if world.is_contended(word) {
            world.events.push((self.number, Action::Writes, word, value));
        }
    }

    fn flush(&self, at: Address, words: usize) {
        if let Some(first) = self.shared.word(at) {
            self.write_back(first..first + words);
            self.world.borrow_mut().machine.drop_copies(self.number, first..first + words);
        }
    }

    fn publish(&self, at: Address, words: usize, rule: Rule) {
        let Some(first) = self.shared.word(at) else { return };
        let world = &mut *self.world.borrow_mut();
        // Nobody can have raced with the building of a term that reaches memory before its address does.
        if world.machine.publish(self.number, first..first + words, rule) {
            world.events.retain(|&(_, _, word, _)| !(first..first + words).contains(&word));
            world.users.extend((first..first + words).map(|word| (word, Users::default())));
        }
    }

    fn redirect(&self, at: Address, value: u64) {
        self.store(at, value);
        if !self.shared.word(at).is_some_and(|word| self.world.borrow_mut().machine.tears(self.number, word)) {
            self.flush(at, 1);
        }
    }

    fn forget(&self, _at: Address, _words: usize) {
        self.fence();
    }

    fn fence(&self) {
        self.drain();
        self.world.borrow_mut().machine.drop_copies(self.number, EVERYTHING);
    }

    fn drain(&self) {
        self.write_back(EVERYTHING);
    }

    fn read_in_place(&self, at: Address, words: usize) {
        let Some(first) = self.shared.word(at) else { return };
        for word in first..first + words {
            // Only its own builder can see a word that is not in memory yet, so putting it there tells nobody.
            self.shared.0.start().plus(word).write(self.load_shared(word));
        }
    }

    fn clock(&self) -> Duration {
        Duration::from_millis(self.world.borrow().idled)
    }

    fn indivisibly(&self, begins: bool) {
        if begins {
            self.step(Point::Step);
            let world = &mut *self.world.borrow_mut();
            world.tell(self.number, world.effects as u64);
            world.effects = world.extend(world.histories[self.number].now, self.number as u64);
            world.histories[self.number].has_acted = true;
        }
        self.holds.set(if begins { self.holds.get() + 1 } else { self.holds.get() - 1 });
    }

    fn pause(&self, _attempt: u32) {
        let mut world = self.world.borrow_mut();
        let history = &mut world.histories[self.number];
        // A round of polling that found nothing leaves the worker as it was.
        if std::mem::take(&mut history.has_acted) | self.has_run.take() {
            history.at_last_pause = history.now;
        } else {
            history.now = history.at_last_pause;
            drop(world);
            self.step(Point::Pause);
            world = self.world.borrow_mut();
        }
        world.histories[self.number].polled.clear();
    }

    #[inline(always)]
    fn tick(&self) {
        self.instructions.set(self.instructions.get() + 1);
        self.has_run.set(true);
        if self.instructions.get() > MOST_INSTRUCTIONS {
            self.end(End::TooLong);
        }
    }
}
