//! One execution of the reducer in which somebody else chooses every step that another core could tell from another.
//!
//! Only *contended* words are steps: those that one core writes and another accesses. Which they are is found out
//! by running; an execution that meets a new one is void, and the search starts again with the larger set.

mod chosen_core;

use std::cell::{Cell, RefCell};
use std::ops::Range;
use std::rc::Rc;

use heddle_semantics::chip::software::{Choices, Damage, Rule, Word};
use indexmap::IndexSet;
use rustc_hash::FxHashMap;

use super::{Shared, Suspended, start_core};
use crate::chip::coroutine::CoroutineResult;
use crate::hardware::Address;
use crate::parallel::Place;
use crate::scheduler::Runtime;
use crate::value::Value;
use chosen_core::Core;

/// For all the cores of one execution.
pub const MOST_INSTRUCTIONS: u64 = 20_000_000;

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
    pub fn start(runtime: &Rc<Runtime>, broken: Option<Rule>, knowledge: Knowledge) -> Execution {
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
                runtime.work(number, Core { number, runtime, shared, world, yielder, instructions, holds, has_run })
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
