//! A toy language whose programs make every kind of request.

use crate::model::Model;
use crate::program::*;
use crate::step::Stepper;
use indexmap::IndexSet;

/// Plain cells, `MVar`s and `TVar`s are globals: two of each, and then a mailbox for each thread.
const MVARS: u32 = 2;
const TVARS: u32 = 4;
const NODE_HOLDER: u32 = 6;
const MAILBOXES: u32 = 7;
/// The values from this one on point at variables.
const POINTERS: u32 = 100;

#[derive(Clone, Debug)]
pub enum Action {
    Read(u32, Monad),
    Write(u32, u32, Monad),
    /// Writes a value that depends on what the thread has seen.
    WriteSeen(u32),
    Swap(u32, u32),
    SpinUntil(u32, u32),
    /// Flips a cell for ever.
    Flicker(u32),
    MVar(u32, MVarOperation),
    /// Reads one `TVar`, and the other only if that is not 0; may retry; and may write.
    Transaction {
        first: u32,
        retry_on: Option<u32>,
        write: Option<(u32, u32)>,
    },
    New,
    Print,
    Fork(usize),
    /// At one of the threads that this one knows: main, and those forked by it or before it.
    Throw(usize),
    Mask(Masking),
    Delay(u64),
    Yield,
    IfOdd(Box<Action>),
    Report,
    Join(usize),
    /// Starts the body again.
    Repeat,
    /// Makes a node, and holds it in place of the last.
    NewNode,
    /// Swaps the node that it holds for the one in a global.
    SwapNode,
    ReadNode,
    WriteNode(u32),
    Mark(Mark),
    Choose,
    /// From now on, it knows no thread but `main`.
    Forget,
    /// From now on, the two plain cells must not add up to this.
    Watch(u32),
}

/// A thread's code, and what it runs instead after its first exception.
#[derive(Clone, Debug)]
pub struct Script {
    pub body: Vec<Action>,
    pub handler: Vec<Action>,
    /// It knows no thread but `main`, so two forks of it start alike. As `main`, it exits with 0 whatever it has seen.
    pub is_plain: bool,
}

#[derive(Clone, PartialEq, Eq, Hash)]
struct Stop {
    script: usize,
    counter: usize,
    exceptions: u8,
    /// A digest of every answer so far.
    seen: u32,
    masking: Masking,
    known: Vec<ThreadId>,
    node: Option<Variable>,
    /// The sum that this thread watches for, and whether it has come about.
    watches: Option<(u32, bool)>,
    sections: Vec<Section>,
}

pub struct Toy {
    scripts: Vec<Script>,
    stops: IndexSet<Stop>,
    patterns: IndexSet<Stop>,
}

fn cell(number: u32) -> Location {
    Variable::global(number).cell(0)
}

impl Toy {
    pub fn stepper(scripts: &[Script], model: &Model) -> Stepper<'static> {
        Stepper::interned(
            Box::new(Toy { scripts: scripts.to_vec(), stops: IndexSet::new(), patterns: IndexSet::new() }),
            model.clone(),
        )
    }

    fn code(&self, stop: &Stop) -> &[Action] {
        let script = &self.scripts[stop.script];
        [&script.body[..], &script.handler, &[]][usize::from(stop.exceptions)]
    }

    fn action(&self, stop: &Stop) -> Option<&Action> {
        Some(match self.code(stop).get(stop.counter)? {
            Action::IfOdd(action) if stop.seen % 2 == 1 => action,
            action => action,
        })
    }

    fn intern(&mut self, stop: Stop) -> Continuation {
        Continuation(self.stops.insert_full(stop).0 as u32)
    }

    fn go_on(&mut self, stop: Stop, learnt: u32) -> Continuation {
        let seen = if learnt == 0 { stop.seen } else { (stop.seen * 4 + learnt) % 61 };
        self.intern(Stop { counter: stop.counter + 1, seen, ..stop })
    }

    fn request(&self, stop: &Stop) -> Request {
        let mailbox = |script: usize| Variable::global(MAILBOXES + script as u32);
        if let Some((_, is_broken)) = stop.watches {
            return if is_broken { Request::Exit } else { Request::Atomic(AtomicKind::Invariant) };
        }
        let node = stop.node.map_or(cell(0), |node| node.cell(0));
        let Some(action) = self.action(stop) else {
            return match stop.script {
                // Leaving the handler's scope is a step.
                _ if stop.counter == self.code(stop).len() && stop.exceptions < 2 => Request::Checkpoint,
                0 => Request::Exit,
                _ => Request::Finish(
                    (stop.exceptions + u8::from(self.scripts[stop.script].is_plain) >= 2).then_some(Value(0)),
                ),
            };
        };
        match *action {
            Action::Read(number, monad) => Request::Read(cell(number), monad),
            Action::SpinUntil(number, _) => Request::Read(cell(number), Monad::Io),
            Action::Write(number, value, monad) => Request::Write(cell(number), Value(value), monad),
            Action::WriteSeen(number) => Request::Write(cell(number), Value(stop.seen % 3), Monad::Io),
            Action::Swap(..) | Action::Flicker(_) => Request::Atomic(AtomicKind::Update),
            Action::MVar(number, operation) => Request::MVar(Variable::global(MVARS + number), operation),
            Action::Transaction { .. } => Request::Atomic(AtomicKind::Transaction),
            Action::New => Request::New(VariableKind::Reference, Some(Value(stop.seen))),
            Action::Print => Request::Atomic(AtomicKind::Handle),
            Action::Fork(_) => Request::Fork,
            Action::Throw(which) => Request::ThrowTo(stop.known[which % stop.known.len()], Value(which as u32 / 2)),
            Action::Mask(_) => Request::Checkpoint,
            Action::Delay(microseconds) => Request::Delay(microseconds),
            Action::Yield | Action::IfOdd(_) => Request::Yield,
            Action::Report => Request::MVar(mailbox(stop.script), MVarOperation::Put(Value(stop.seen))),
            Action::Repeat | Action::Forget => Request::Yield,
            Action::NewNode => Request::New(VariableKind::Reference, Some(Value(0))),
            Action::SwapNode => Request::Atomic(AtomicKind::Update),
            Action::ReadNode => Request::Read(node, Monad::Io),
            Action::WriteNode(value) => Request::Write(node, Value(value), Monad::Io),
            Action::Mark(mark) => Request::Mark(mark, Label(0)),
            Action::Choose => Request::Choose { count: 2, is_sample: false },
            Action::Watch(_) => Request::Watch(Label(0)),
            Action::Join(script) => Request::MVar(mailbox(script), MVarOperation::Take),
        }
    }
}

impl Program for Toy {
    fn start(&mut self) -> Continuation {
        let (known, masking, sections) = (vec![ThreadId::MAIN], Masking::Unmasked, Vec::new());
        self.intern(Stop {
            script: 0,
            counter: 0,
            exceptions: 0,
            seen: 0,
            masking,
            known,
            node: None,
            watches: None,
            sections,
        })
    }

    fn pending(&self, at: Continuation) -> Pending {
        let stop = &self.stops[at.0 as usize];
        // A toy has no handler that would leave its sections.
        let masking = if stop.sections.is_empty() { stop.masking } else { Masking::Uninterruptible };
        Pending { request: self.request(stop), masking, site: None }
    }

    fn resume(&mut self, at: Continuation, answer: Answer) -> Continuation {
        let mut stop = self.stops[at.0 as usize].clone();
        let learnt = match (answer, self.action(&stop)) {
            (Answer::Interrupt(_) | Answer::Deadlocked, _) => {
                let masking = if stop.masking == Masking::Unmasked { Masking::Interruptible } else { stop.masking };
                return self.intern(Stop { counter: 0, exceptions: stop.exceptions + 1, masking, ..stop });
            }
            (Answer::Value(value), Some(&Action::SpinUntil(_, wanted))) if value != Value(wanted) => return at,
            (Answer::Value(value), _) => value.0 + 1,
            (Answer::Failed, _) => 5,
            (Answer::Number(number), _) => number as u32 + 1,
            (Answer::Thread(child), Some(Action::Fork(_))) => {
                stop.known.truncate(3);
                stop.known.push(child);
                0
            }
            (Answer::Variable(node), Some(Action::NewNode)) => {
                stop.node = Some(node);
                0
            }
            (_, Some(Action::Forget)) => {
                stop.known.truncate(1);
                0
            }
            (_, Some(Action::Repeat)) => return self.intern(Stop { counter: 0, seen: 0, ..stop }),
            (_, Some(&Action::Mark(Mark::Enter(section)))) => {
                stop.sections.push(section);
                0
            }
            (_, Some(Action::Mark(Mark::Leave(_)))) => {
                stop.sections.pop();
                0
            }
            (_, Some(&Action::Mask(masking))) => {
                stop.masking = masking;
                0
            }
            _ => 0,
        };
        self.go_on(stop, learnt)
    }

    fn child(&mut self, parent: Continuation) -> Continuation {
        let stop = self.stops[parent.0 as usize].clone();
        let (script, watches) = match self.action(&stop) {
            Some(&Action::Fork(script)) => (script, None),
            Some(&Action::Watch(sum)) => (0, Some((sum, false))),
            _ => unreachable!("only a fork has a child"),
        };
        let known = if self.scripts[script].is_plain { vec![ThreadId::MAIN] } else { stop.known.clone() };
        self.intern(Stop { script, counter: 0, exceptions: 0, seen: 0, known, watches, sections: Vec::new(), ..stop })
    }

    fn transact(&mut self, at: Continuation, memory: &mut dyn Transaction) -> Option<Continuation> {
        let stop = self.stops[at.0 as usize].clone();
        let mut read = |number| memory.read(cell(number)).map_or(0, |value| value.0);
        if let Some((sum, _)) = stop.watches {
            return (read(0) + read(1) == sum).then(|| self.intern(Stop { watches: Some((sum, true)), ..stop }));
        }
        let (learnt, write) = match self.action(&stop) {
            Some(Action::SwapNode) => {
                let node = read(NODE_HOLDER).checked_sub(POINTERS).map(Variable);
                memory.write(cell(NODE_HOLDER), Value(stop.node.map_or(0, |node| POINTERS + node.0)));
                return Some(self.go_on(Stop { node, ..stop }, 0));
            }
            Some(&Action::Swap(number, value)) => (read(number) + 1, Some((number, value))),
            Some(&Action::Flicker(number)) => {
                let flipped = u32::from(read(number) == 0);
                memory.write(cell(number), Value(flipped));
                return Some(at);
            }
            Some(&Action::Transaction { first, retry_on, write }) => {
                let value = match read(TVARS + first) {
                    0 => 0,
                    other => other + read(TVARS + 1 - first),
                };
                (retry_on != Some(value)).then_some(())?;
                (value + 1, write.map(|(number, value)| (TVARS + number, value)))
            }
            _ => {
                memory.print(Stream::Stdout, format!("{}:{} ", stop.script, stop.seen).as_bytes());
                (0, None)
            }
        };
        write.inspect(|&(number, value)| memory.write(cell(number), Value(value)));
        Some(self.go_on(stop, learnt))
    }

    fn initial(&self, location: Location) -> Option<Value> {
        let number = location.variable.as_global()?;
        (number < MAILBOXES && number != MVARS).then_some(Value(0))
    }

    fn ending(&self, at: Continuation) -> Ending {
        let stop = &self.stops[at.0 as usize];
        match (self.scripts[0].is_plain, stop.exceptions) {
            (true, 1..) => Ending::Deadlock,
            (true, _) => Ending::Exit(0),
            _ => Ending::Exit((stop.seen * 3 + u32::from(stop.exceptions)) as i32),
        }
    }

    fn failure(&self, at: Continuation) -> Option<(Failure, Label)> {
        self.stops[at.0 as usize].watches.map(|_| (Failure::Invariant, Label(0)))
    }

    fn is_kill(&mut self, exception: Value) -> bool {
        exception == Value(1)
    }

    fn shape(&mut self, term: Term, names: &mut Vec<Name>) -> Option<Pattern> {
        let mut stop = match term {
            Term::Continuation(at) => self.stops[at.0 as usize].clone(),
            Term::Value(value) => {
                names.extend(value.0.checked_sub(POINTERS).map(|node| Name::Variable(Variable(node))));
                return Some(Pattern(value.0.min(POINTERS)));
            }
        };
        names.extend(stop.node.iter_mut().map(|node| Name::Variable(std::mem::replace(node, Variable(0)))));
        names.extend(stop.known[1..].iter_mut().map(|thread| Name::Thread(std::mem::replace(thread, ThreadId::MAIN))));
        Some(Pattern(self.patterns.insert_full(stop).0 as u32))
    }

    fn obstacle(&self, _: Continuation) -> Obstacle {
        unreachable!("a toy is never stuck")
    }

    fn site_info(&self, _: Site) -> SiteInfo {
        unreachable!("a toy has no source")
    }

    fn global_name(&self, variable: Variable) -> Option<String> {
        Some(format!("v{}", variable.as_global()?))
    }

    fn show(&mut self, value: Value, _: &dyn Fn(Variable) -> String) -> String {
        value.0.to_string()
    }
}
