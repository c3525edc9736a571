//! Remembers what an interned program did, so that its code runs once for each distinct local state.
//!
//! The program itself can run on one core only. What is remembered can stand in for it on the others.

use crate::program::{
    Answer, Assumptions, Continuation, Location, Pending, Program, Request, Stream, Transaction, Value, Variable,
};
use crate::shared::Shared;
use rustc_hash::{FxHashMap, FxHashSet};

/// A program, and what it is known to do. Whatever is not remembered is asked of the program itself, through `Deref`.
pub struct Memoised<'p> {
    /// `None` on another core.
    program: Option<Box<dyn Program + 'p>>,
    /// Nothing is remembered of a linear program.
    is_interned: bool,
    memo: Shared<Memo>,
}

#[derive(Default)]
pub struct Memo {
    start: Option<Continuation>,
    /// By continuation.
    pendings: Vec<Option<Pending>>,
    resumed: FxHashMap<(Continuation, Answer), Continuation>,
    children: FxHashMap<Continuation, Continuation>,
    /// Each transaction is a decision tree: what it asks next depends only on what it has been told.
    decisions: Vec<Decision>,
    branches: FxHashMap<Branch, usize>,
    effect_bytes: usize,
    kills: FxHashMap<Value, bool>,
    /// That of the assumptions under which all this was learnt.
    revision: u32,
    facts: Facts,
}

/// What the program can tell at once, copied out when the memo is lent.
#[derive(Default)]
struct Facts {
    assumptions: Assumptions,
    pinned: FxHashSet<Variable>,
    initial: FxHashMap<Location, Option<Value>>,
    /// How many pendings and decisions have been looked through for globals.
    covered: (usize, usize),
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Branch {
    Root(Continuation),
    Reply(usize, Reply),
}

/// The number of the value or variable that answered a question.
type Reply = Option<u32>;

#[derive(Clone, Copy)]
enum Question {
    Read(Location),
    Create(Value),
}

impl Question {
    fn ask(self, memory: &mut dyn Transaction) -> Reply {
        match self {
            Question::Read(location) => memory.read(location).map(|value| value.0),
            Question::Create(initial) => Some(memory.create(initial).0),
        }
    }
}

enum Decision {
    Ask(Question),
    Conclude(Effects, Option<Continuation>),
}

#[derive(Default)]
struct Effects {
    writes: Vec<(Location, Value)>,
    prints: Vec<(Stream, Vec<u8>)>,
}

impl Effects {
    fn perform(&self, memory: &mut dyn Transaction) {
        self.writes.iter().for_each(|&(location, value)| memory.write(location, value));
        self.prints.iter().for_each(|(stream, bytes)| memory.print(*stream, bytes));
    }
}

/// Watches a transaction run. The first questions have been put to memory already, on the way down the tree.
struct Recorder<'a> {
    memory: &'a mut dyn Transaction,
    known_replies: std::slice::Iter<'a, Reply>,
    new_questions: Vec<(Question, Reply)>,
    effects: Effects,
}

impl Recorder<'_> {
    fn ask(&mut self, question: Question) -> Reply {
        self.known_replies.next().copied().unwrap_or_else(|| {
            let reply = question.ask(self.memory);
            self.new_questions.push((question, reply));
            reply
        })
    }
}

impl Transaction for Recorder<'_> {
    fn read(&mut self, location: Location) -> Option<Value> {
        self.ask(Question::Read(location)).map(Value)
    }

    fn create(&mut self, initial: Value) -> Variable {
        Variable(self.ask(Question::Create(initial)).expect("creation never fails"))
    }

    fn write(&mut self, location: Location, value: Value) {
        self.effects.writes.push((location, value));
    }

    fn print(&mut self, stream: Stream, bytes: &[u8]) {
        self.effects.prints.push((stream, bytes.to_vec()));
    }
}

impl Memo {
    fn note(&mut self, program: &dyn Program, at: Continuation) -> Continuation {
        let index = at.0 as usize;
        if index >= self.pendings.len() {
            self.pendings.resize(index + 1, None);
        }
        self.pendings[index].get_or_insert_with(|| program.pending(at));
        at
    }

    fn grow(&mut self, branch: Branch, decision: Decision) -> usize {
        self.branches.insert(branch, self.decisions.len());
        self.decisions.push(decision);
        self.decisions.len() - 1
    }

    fn copy_facts(&mut self, program: &dyn Program) {
        let (pendings, decisions) = self.facts.covered;
        let accessed = self.pendings[pendings..].iter().flatten().filter_map(|pending| match pending.request {
            Request::Read(location, _) | Request::Write(location, ..) => Some(location),
            Request::MVar(variable, _) => Some(variable.cell(0)),
            _ => None,
        });
        let written = self.decisions[decisions..].iter().flat_map(|decision| match decision {
            Decision::Ask(_) => &[][..],
            Decision::Conclude(effects, _) => &effects.writes,
        });
        let globals = accessed.chain(written.map(|write| write.0)).filter(|it| it.variable.as_global().is_some());
        self.facts.initial.extend(globals.map(|location| (location, program.initial(location))));
        self.facts.covered = (self.pendings.len(), self.decisions.len());
        self.facts.assumptions = program.assumptions();
        self.facts.pinned = program.pinned().cloned().unwrap_or_default();
    }
}

impl<'p> Memoised<'p> {
    pub fn new(program: Box<dyn Program + 'p>, is_interned: bool) -> Self {
        Memoised { program: Some(program), is_interned, memo: Shared::default() }
    }

    /// Knows all that the program has done so far, and misses where it would have to run.
    pub fn stand_in(memo: Shared<Memo>) -> Self {
        Memoised { program: None, is_interned: true, memo }
    }

    pub fn lend(&mut self) -> Shared<Memo> {
        self.memo.own().copy_facts(self.program.as_deref().expect("a stand-in lends nothing"));
        self.memo.clone()
    }

    pub fn take_miss(&mut self) -> bool {
        self.memo.take_miss()
    }

    fn learner(&mut self) -> Option<(&mut Memo, &mut (dyn Program + 'p))> {
        self.memo.learner().zip(self.program.as_deref_mut())
    }

    /// Whether a continuation can be resumed just to see what it does.
    pub fn is_interned(&self) -> bool {
        self.is_interned
    }

    pub fn start(&mut self) -> Continuation {
        if !self.is_interned {
            return (**self).start();
        }
        let (memo, program) = self.learner().expect("a stand-in starts nothing");
        let revision = program.assumptions().revision;
        if revision != memo.revision {
            let (pendings, kills) = (std::mem::take(&mut memo.pendings), std::mem::take(&mut memo.kills));
            *memo = Memo { pendings, kills, revision, ..Memo::default() };
        }
        let start = *memo.start.get_or_insert_with(|| program.start());
        memo.note(program, start)
    }

    #[inline]
    pub fn pending(&self, at: Continuation) -> Pending {
        match self.memo.pendings.get(at.0 as usize) {
            Some(&Some(pending)) => pending,
            _ => (**self).pending(at),
        }
    }

    pub fn resume(&mut self, at: Continuation, answer: Answer) -> Continuation {
        if !self.is_interned {
            return (**self).resume(at, answer);
        }
        if let Some(&next) = self.memo.resumed.get(&(at, answer)) {
            return next;
        }
        let Some((memo, program)) = self.learner() else { return at };
        let next = program.resume(at, answer);
        memo.resumed.insert((at, answer), next);
        memo.note(program, next)
    }

    pub fn child(&mut self, parent: Continuation) -> Continuation {
        if !self.is_interned {
            return (**self).child(parent);
        }
        if let Some(&child) = self.memo.children.get(&parent) {
            return child;
        }
        let Some((memo, program)) = self.learner() else { return parent };
        let child = program.child(parent);
        memo.children.insert(parent, child);
        memo.note(program, child)
    }

    pub fn transact(&mut self, at: Continuation, memory: &mut dyn Transaction) -> Option<Continuation> {
        if !self.is_interned {
            return (**self).transact(at, memory);
        }
        let mut branch = Branch::Root(at);
        let mut replies = smallvec::SmallVec::<[Reply; 8]>::new();
        while let Some(&decision) = self.memo.branches.get(&branch) {
            match &self.memo.decisions[decision] {
                Decision::Ask(question) => {
                    let reply = question.ask(memory);
                    replies.push(reply);
                    branch = Branch::Reply(decision, reply);
                }
                Decision::Conclude(effects, next) => {
                    effects.perform(memory);
                    return *next;
                }
            }
        }
        let (memo, program) = self.learner()?;
        let mut recorder =
            Recorder { memory, known_replies: replies.iter(), new_questions: Vec::new(), effects: Effects::default() };
        let next = program.transact(at, &mut recorder);
        let Recorder { new_questions, effects, .. } = recorder;
        for (question, reply) in new_questions {
            branch = Branch::Reply(memo.grow(branch, Decision::Ask(question)), reply);
        }
        effects.perform(memory);
        memo.effect_bytes +=
            size_of_val(&*effects.writes) + effects.prints.iter().map(|print| print.1.len()).sum::<usize>();
        memo.grow(branch, Decision::Conclude(effects, next));
        next.map(|next| memo.note(program, next))
    }

    pub fn is_kill(&mut self, exception: Value) -> bool {
        if !self.is_interned {
            return (**self).is_kill(exception);
        }
        if let Some(&is_kill) = self.memo.kills.get(&exception) {
            return is_kill;
        }
        self.learner().is_some_and(|(memo, program)| *memo.kills.entry(exception).or_insert(program.is_kill(exception)))
    }

    pub fn initial(&self, location: Location) -> Option<Value> {
        let Some(program) = &self.program else {
            return self.memo.facts.initial.get(&location).copied().unwrap_or_else(|| {
                self.memo.miss_if_lent();
                Some(Value(0))
            });
        };
        program.initial(location)
    }

    /// Whether a variable stays in use although no term names it.
    pub fn is_pinned(&self, variable: Variable) -> bool {
        let pinned = self.program.as_ref().map_or(Some(&self.memo.facts.pinned), |program| program.pinned());
        pinned.is_some_and(|pinned| pinned.contains(&variable))
    }

    pub fn assumptions(&self) -> Assumptions {
        self.program.as_ref().map_or(self.memo.facts.assumptions, |program| program.assumptions())
    }

    pub fn size_in_bytes(&self) -> usize {
        const ENTRY: usize = 48;
        let memo = &*self.memo;
        let entries = memo.pendings.len() + memo.resumed.len() + memo.branches.len() + 2 * memo.decisions.len();
        (**self).size_in_bytes() + entries * ENTRY + memo.effect_bytes
    }
}

impl<'p> std::ops::Deref for Memoised<'p> {
    type Target = dyn Program + 'p;

    fn deref(&self) -> &Self::Target {
        self.program.as_deref().expect("a stand-in is asked only what it can remember")
    }
}

impl std::ops::DerefMut for Memoised<'_> {
    fn deref_mut(&mut self) -> &mut Self::Target {
        self.program.as_deref_mut().expect("a stand-in is asked only what it can remember")
    }
}
