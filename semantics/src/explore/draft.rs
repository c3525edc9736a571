//! The draft of a state's expansion: which moves to explore, what each does to the threads, and where it leads.
//!
//! A draft changes nothing in the graph, so any core can write one. The search then commits it.

use super::findings::is_noteworthy;
use super::fusion::LateReads;
use super::graph::{Arrival, Expansion, Graph, Transition};
use super::may_access::{LocalState, MayAccess};
use super::output::{Output, Outputs};
use super::packing::{Unpacked, Word};
use super::search::{Choice, Goal};
use super::stubborn::Cast;
use super::twins::{Digest, Twins, pack_with_digest};
use super::visited::{StateId, Visited};
use crate::canonical::Canonical;
use crate::program::{MVarOperation, Request, ThreadId, Variable};
use crate::shared::Shared;
use crate::state::{Move, State, Thread};
use crate::step::Stepper;
use smallvec::SmallVec;
use std::ops::Range;

/// An endless thread that is stubborn on its own never closes a cycle. So that the others get their turn, and an
/// incomplete search finds something, sets are built round each actor in turn for a part of every long stretch.
const LONG_STRETCH: u32 = 512;
const TURN: u32 = 128;
const MOST_JOINS: usize = 64;

/// Drafts, with their parts side by side.
#[derive(Default)]
pub struct Drafts {
    pub states: Vec<Draft>,
    pub arrows: Vec<Arrow>,
    pub words: Vec<Word>,
    /// Those that the graph did not have.
    pub transitions: Vec<Transition>,
}

#[derive(Clone)]
pub struct Draft {
    pub state: StateId,
    pub choice: Choice,
    /// `None` after a miss.
    pub expansion: Option<Expansion>,
    pub arrows: Range<usize>,
    pub has_no_moves: bool,
    /// Some write is buffered, or some stale value kept.
    pub is_weak: bool,
    /// Some thread is at a request, or in a section, that the findings care about.
    pub is_noteworthy: bool,
}

/// The draft of an edge.
#[derive(Clone)]
pub struct Arrow {
    /// Its number in the graph, or else its place among the drafts' own.
    pub transition: Result<u32, u32>,
    /// The next state, packed, with the hash of its key.
    pub words: Range<usize>,
    pub hash: u32,
    pub threads: u32,
    /// The earlier state that this is, if one has been found.
    pub target: Option<(StateId, Arrival)>,
    /// Renaming can do nothing for the next state. This is worked out only if reads are fused.
    pub is_rigid: bool,
    /// A thread ends with an exception.
    pub is_fatal: bool,
}

impl Drafts {
    pub fn with_room_for(states: usize) -> Drafts {
        let (arrows, words) = (Vec::with_capacity(4 * states), Vec::with_capacity(128 * states));
        Drafts { states: Vec::with_capacity(states), arrows, words, transitions: Vec::new() }
    }

    pub fn clear(&mut self) {
        self.states.clear();
        self.arrows.clear();
        self.words.clear();
        self.transitions.clear();
    }
}

/// What is the same for every draft of a search.
#[derive(Clone, Copy)]
pub struct Brief {
    pub goal: Goal,
    pub reduces: bool,
    pub fuses: bool,
    pub looks_for_races: bool,
}

/// Room to work in. Each core has its own.
pub struct Desk {
    pub brief: Brief,
    pub cast: Cast,
    /// The state being expanded, and the places of its threads by position.
    pub current: Unpacked,
    pub order: Vec<usize>,
    moves: Vec<Move>,
    explored_moves: Vec<Move>,
    pub next: Unpacked,
    pub next_order: Vec<usize>,
    /// The threads that the move has changed.
    changed: Vec<(Thread, LocalState)>,
    pub transition: Transition,
    pub twins: Twins,
}

impl Desk {
    /// Any state will do.
    pub fn new(brief: Brief, blank: &Unpacked) -> Desk {
        let mut cast = Cast::default();
        (cast.orders_prints, cast.heeds_every_write) = (brief.goal == Goal::Outcomes, brief.looks_for_races);
        let (order, moves, explored_moves, next_order, changed) = Default::default();
        let (current, next, twins) = (blank.clone(), blank.clone(), Twins::new(blank));
        Desk {
            brief,
            cast,
            current,
            order,
            moves,
            explored_moves,
            next,
            next_order,
            changed,
            transition: Transition::NONE,
            twins,
        }
    }
}

pub struct Drafter<'a, 'p> {
    pub stepper: &'a mut Stepper<'p>,
    pub canonical: &'a mut Canonical,
    pub may_access: &'a mut Shared<MayAccess>,
    pub outputs: &'a mut Shared<Outputs>,
    pub late_reads: &'a mut Shared<LateReads>,
    pub visited: &'a Visited,
    pub graph: &'a Graph,
    pub desk: &'a mut Desk,
}

impl Drafter<'_, '_> {
    pub fn draft(&mut self, id: StateId, choice: Choice, drafts: &mut Drafts) {
        let Desk { current, order, explored_moves, .. } = &mut *self.desk;
        current.unpack(self.visited.packed(id), self.may_access);
        self.canonical.arrange(self.stepper, &current.state, &current.readable, order);
        current.locals.iter().for_each(|&local| self.may_access.note_user(local, id));
        explored_moves.clear();
        explored_moves.extend(self.graph.edges(id).iter().map(|&edge| self.graph.transition(edge).made));
        let mut moves = std::mem::take(&mut self.desk.moves);
        let expansion = self.choose(choice, &mut moves);
        let is_standstill = moves.is_empty();
        if is_standstill {
            self.stepper.moves_at_a_standstill(&self.desk.current.state, &mut moves);
        } else if self.desk.brief.fuses {
            self.fuse(&mut moves);
        }
        let (first_arrow, has_no_moves) = (drafts.arrows.len(), moves.is_empty());
        let mut has_missed = self.take_miss();
        for made in moves.drain(..) {
            if !has_missed && !self.desk.explored_moves.contains(&made) {
                has_missed = self.follow(made, is_standstill, drafts).is_none();
            }
        }
        self.desk.moves = moves;
        let state = &self.desk.current.state;
        drafts.states.push(Draft {
            state: id,
            choice,
            expansion: (!has_missed).then_some(expansion),
            arrows: first_arrow..drafts.arrows.len(),
            has_no_moves,
            is_weak: !state.private.is_empty(),
            is_noteworthy: state.threads.iter().any(|&thread| is_noteworthy(self.stepper, thread)),
        });
    }

    pub fn take_miss(&mut self) -> bool {
        let in_tables = self.may_access.take_miss() | self.outputs.take_miss() | self.late_reads.take_miss();
        self.stepper.take_miss() | self.canonical.take_miss() | in_tables
    }

    fn choose(&mut self, choice: Choice, moves: &mut Vec<Move>) -> Expansion {
        // What is learnt from here on, even while the cast assembles, calls for another look.
        let version = self.may_access.version();
        if self.desk.brief.fuses {
            self.announce_fused_writes();
        }
        let Desk { current: Unpacked { state, locals, .. }, cast, explored_moves, brief, .. } = &mut *self.desk;
        cast.assemble(self.stepper, self.may_access, state, locals);
        let has_waiters = state.threads.iter().any(|thread| thread.queued > 0);
        if has_waiters && self.stepper.hand_overs(state, moves) {
            return Expansion::Full;
        }
        // A step that serves a waiter also decides whether an exception finds it waiting, which no footprint shows.
        let is_entangled = has_waiters && locals.iter().any(|&local| self.may_access.set(local).throws());
        match choice {
            _ if is_entangled || !brief.reduces => cast.choose_all(),
            Choice::First(depth) if depth >= LONG_STRETCH && depth % LONG_STRETCH < TURN => {
                cast.choose_in_turn(self.may_access, (depth / LONG_STRETCH) as usize);
            }
            Choice::First(_) => cast.choose_smallest(self.may_access),
            Choice::Repaired => cast.choose_including(self.may_access, explored_moves),
            Choice::All => cast.choose_all(),
        }
        if cast.chosen_moves(self.stepper, state, moves) { Expansion::Full } else { Expansion::Reduced { version } }
    }

    /// `None` after a miss.
    fn follow(&mut self, made: Move, is_standstill: bool, drafts: &mut Drafts) -> Option<()> {
        let Desk { current, next, brief, .. } = &mut *self.desk;
        next.state.copy_from(&current.state);
        let rest = if brief.fuses { self.stepper.read_late(&mut next.state, made) } else { made };
        self.stepper.apply(&mut next.state, rest);
        self.stepper.normalise(&mut next.state);
        next.output = match brief.goal {
            Goal::Outcomes => self.outputs.extend(current.output, &self.stepper.journal.stdout),
            Goal::Faults => Output::NOTHING,
        };
        self.find_locals(is_standstill);
        let steps = self.join_the_rest();
        if self.desk.brief.fuses {
            self.update_readable();
        }
        let first_word = drafts.words.len();
        let Digest { hash, is_nameless } =
            pack_with_digest(self.stepper, self.canonical, &mut self.desk.next, &mut drafts.words);
        self.describe(made, steps);
        (!self.take_miss()).then_some(())?;
        let transition = self.graph.number_of(&self.desk.transition).ok_or_else(|| {
            drafts.transitions.push(self.desk.transition.clone());
            drafts.transitions.len() as u32 - 1
        });
        let dies = |change: &(_, _)| matches!(self.stepper.pending(change.1).request, Request::Finish(Some(_)));
        let (threads, is_fatal) = (self.desk.next.locals.len() as u32, self.stepper.journal.changes.iter().any(dies));
        let is_rigid = self.desk.brief.fuses && is_nameless && !self.canonical.has_siblings(&self.desk.next.state);
        let words = first_word..drafts.words.len();
        drafts.arrows.push(Arrow { transition, words, hash, threads, target: None, is_rigid, is_fatal });
        Some(())
    }

    /// Numbers the threads of the next state, and teaches the may-access sets the steps that led to them.
    fn find_locals(&mut self, is_standstill: bool) {
        let Desk { current, next, changed, .. } = &mut *self.desk;
        changed.clear();
        // What follows a standstill cannot get ahead of any enabled move, so it belongs to no may-access set.
        if !is_standstill {
            let mut are_in_place = next.state.threads.len() == current.locals.len();
            next.locals.clone_from(&current.locals);
            for (before, after) in &self.stepper.journal.changes {
                let place = current.state.position(before.id).expect("only a live thread changes");
                let mut local = current.locals[place];
                // A fused move takes two steps.
                if before.at != current.state.threads[place].at {
                    local = self.may_access.learn_step(self.stepper, local, before);
                }
                next.locals[place] = self.may_access.learn_step(self.stepper, local, after);
                changed.push((*after, next.locals[place]));
                are_in_place &= before.id == after.id;
            }
            if are_in_place {
                return;
            }
        }
        next.locals.clear();
        let mut former = current.state.threads.iter().zip(&current.locals).peekable();
        for thread in &next.state.threads {
            while former.next_if(|(old, _)| old.id < thread.id).is_some() {}
            let known = former.next_if(|(old, _)| *old == thread).map(|(_, &local)| local);
            let known = known.or_else(|| changed.iter().find(|change| change.0 == *thread).map(|change| change.1));
            next.locals.push(known.unwrap_or_else(|| self.may_access.intern(self.stepper, *thread)));
        }
    }

    /// Once `main` is alone, it collects the results of all the others in one move. Gives the number of its steps.
    fn join_the_rest(&mut self) -> u8 {
        let Desk { current, next, brief, .. } = &mut *self.desk;
        let is_alone = current.locals.len() == 1 && current.state.private.is_empty();
        let Some(first) =
            (is_alone && brief.reduces).then(|| full_mvar_awaited(self.stepper, &current.state)).flatten()
        else {
            return 1;
        };
        let mut joined = SmallVec::<[Variable; 16]>::from_slice(&[first]);
        while joined.len() < MOST_JOINS
            && let Some(variable) = full_mvar_awaited(self.stepper, &next.state).filter(|it| !joined.contains(it))
        {
            joined.push(variable);
            let was_work = self.stepper.journal.is_work;
            self.stepper.apply(&mut next.state, Move::step(ThreadId::MAIN));
            self.stepper.journal.is_work |= was_work;
            next.locals[0] =
                self.may_access.learn_step(self.stepper, next.locals[0], &self.stepper.journal.changes[0].1);
        }
        joined.len() as u8
    }
}

/// The `MVar` that `main` is about to take or read, if that is full.
fn full_mvar_awaited(stepper: &Stepper, state: &State) -> Option<Variable> {
    match stepper.pending(*state.threads.first()?).request {
        Request::MVar(variable, MVarOperation::Take | MVarOperation::Read) => {
            stepper.load(state, variable.cell(0)).map(|_| variable)
        }
        _ => None,
    }
}
