//! Remembers what an interned program did, so that its code runs once for each distinct local state.

use crate::program::{
    Answer, Assumptions, Chance, Continuation, Ending, Failure, Label, Location, Name, Obstacle, Pattern, Pending,
    Program, Site, SiteInfo, Stream, Term, Transaction, Usage, Value, Variable,
};
use rustc_hash::FxHashMap;

pub struct Memoised<'p> {
    program: Box<dyn Program + 'p>,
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

impl<'p> Memoised<'p> {
    pub fn new(program: Box<dyn Program + 'p>) -> Self {
        Memoised {
            program,
            start: None,
            pendings: Vec::new(),
            resumed: FxHashMap::default(),
            children: FxHashMap::default(),
            decisions: Vec::new(),
            branches: FxHashMap::default(),
            effect_bytes: 0,
            kills: FxHashMap::default(),
            revision: 0,
        }
    }

    fn forget_if_revised(&mut self) {
        let revision = self.program.assumptions().revision;
        if std::mem::replace(&mut self.revision, revision) != revision {
            (self.start, self.resumed, self.children, self.decisions, self.branches) = Default::default();
            self.effect_bytes = 0;
        }
    }

    fn note(&mut self, at: Continuation) -> Continuation {
        let index = at.0 as usize;
        if index >= self.pendings.len() {
            self.pendings.resize(index + 1, None);
        }
        self.pendings[index].get_or_insert_with(|| self.program.pending(at));
        at
    }

    fn grow(&mut self, branch: Branch, decision: Decision) -> usize {
        self.branches.insert(branch, self.decisions.len());
        self.decisions.push(decision);
        self.decisions.len() - 1
    }
}

impl Program for Memoised<'_> {
    fn start(&mut self) -> Continuation {
        self.forget_if_revised();
        let start = *self.start.get_or_insert_with(|| self.program.start());
        self.note(start)
    }

    fn resume(&mut self, at: Continuation, answer: Answer) -> Continuation {
        let next = *self.resumed.entry((at, answer)).or_insert_with(|| self.program.resume(at, answer));
        self.note(next)
    }

    fn child(&mut self, parent: Continuation) -> Continuation {
        let child = *self.children.entry(parent).or_insert_with(|| self.program.child(parent));
        self.note(child)
    }

    fn transact(&mut self, at: Continuation, memory: &mut dyn Transaction) -> Option<Continuation> {
        let mut branch = Branch::Root(at);
        let mut replies = smallvec::SmallVec::<[Reply; 8]>::new();
        while let Some(&decision) = self.branches.get(&branch) {
            match &self.decisions[decision] {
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
        let mut recorder =
            Recorder { memory, known_replies: replies.iter(), new_questions: Vec::new(), effects: Effects::default() };
        let next = self.program.transact(at, &mut recorder);
        let Recorder { new_questions, effects, .. } = recorder;
        for (question, reply) in new_questions {
            branch = Branch::Reply(self.grow(branch, Decision::Ask(question)), reply);
        }
        effects.perform(memory);
        self.effect_bytes +=
            size_of_val(&*effects.writes) + effects.prints.iter().map(|print| print.1.len()).sum::<usize>();
        self.grow(branch, Decision::Conclude(effects, next));
        next.map(|next| self.note(next))
    }

    fn pending(&self, at: Continuation) -> Pending {
        self.pendings[at.0 as usize].expect("each continuation is noted as it is handed out")
    }

    fn initial(&self, location: Location) -> Option<Value> {
        self.program.initial(location)
    }

    fn ending(&self, at: Continuation) -> Ending {
        self.program.ending(at)
    }

    fn obstacle(&self, at: Continuation) -> Obstacle {
        self.program.obstacle(at)
    }

    fn callers(&mut self, at: Continuation) -> Vec<Site> {
        self.program.callers(at)
    }

    fn thread_label(&self, thread: crate::program::ThreadId) -> Option<String> {
        self.program.thread_label(thread)
    }

    fn index_name(&self, location: Location) -> Option<String> {
        self.program.index_name(location)
    }

    fn size_in_bytes(&self) -> usize {
        const ENTRY: usize = 48;
        let entries = self.pendings.len() + self.resumed.len() + self.branches.len() + 2 * self.decisions.len();
        self.program.size_in_bytes() + entries * ENTRY + self.effect_bytes
    }

    fn label(&self, label: Label) -> String {
        self.program.label(label)
    }

    fn failure(&self, at: Continuation) -> Option<(Failure, Label)> {
        self.program.failure(at)
    }

    fn is_kill(&mut self, exception: Value) -> bool {
        *self.kills.entry(exception).or_insert_with(|| self.program.is_kill(exception))
    }

    fn shape(&mut self, term: Term, names: &mut Vec<Name>) -> Option<Pattern> {
        self.program.shape(term, names)
    }

    fn is_pinned(&self, variable: Variable) -> bool {
        self.program.is_pinned(variable)
    }

    fn numbers_threads(&self) -> bool {
        self.program.numbers_threads()
    }

    fn treat_chance(&mut self, chance: Chance) {
        self.program.treat_chance(chance);
    }

    fn source_digest(&self) -> Option<u32> {
        self.program.source_digest()
    }

    fn keep_v1_steps(&mut self) {
        self.program.keep_v1_steps();
    }

    fn assumptions(&self) -> Assumptions {
        self.program.assumptions()
    }

    fn usage(&self) -> Usage {
        self.program.usage()
    }

    fn site_info(&self, site: Site) -> SiteInfo {
        self.program.site_info(site)
    }

    fn global_name(&self, variable: Variable) -> Option<String> {
        self.program.global_name(variable)
    }

    fn show(&mut self, value: Value, name_of: &dyn Fn(Variable) -> String) -> String {
        self.program.show(value, name_of)
    }
}
