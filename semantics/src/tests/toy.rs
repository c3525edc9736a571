//! Random programs that make every kind of request.

use crate::model::{Delays, Fences, MachineKind, Model};
use crate::program::*;
use crate::step::Stepper;
use indexmap::IndexSet;
use proptest::prelude::*;
use proptest::sample::select;

/// Plain cells, `MVar`s and `TVar`s are globals: two of each, and then a mailbox for each thread.
const MVARS: u32 = 2;
const TVARS: u32 = 4;
const MAILBOXES: u32 = 6;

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
}

/// A thread's code, and what it runs instead after its first exception.
#[derive(Clone, Debug)]
pub struct Script {
    pub body: Vec<Action>,
    pub handler: Vec<Action>,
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
}

pub struct Toy {
    scripts: Vec<Script>,
    stops: IndexSet<Stop>,
}

fn cell(number: u32) -> Location {
    Variable::global(number).cell(0)
}

impl Toy {
    pub fn stepper(scripts: &[Script], model: &Model) -> Stepper<'static> {
        Stepper::interned(Box::new(Toy { scripts: scripts.to_vec(), stops: IndexSet::new() }), model.clone())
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
        let Some(action) = self.action(stop) else {
            return match stop.script {
                // Leaving the handler's scope is a step.
                _ if stop.counter == self.code(stop).len() && stop.exceptions < 2 => Request::Checkpoint,
                0 => Request::Exit,
                _ => Request::Finish((stop.exceptions == 2).then_some(Value(0))),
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
            Action::Throw(which) => Request::ThrowTo(stop.known[which % stop.known.len()], Value(0)),
            Action::Mask(_) => Request::Checkpoint,
            Action::Delay(microseconds) => Request::Delay(microseconds),
            Action::Yield | Action::IfOdd(_) => Request::Yield,
            Action::Report => Request::MVar(mailbox(stop.script), MVarOperation::Put(Value(stop.seen))),
            Action::Join(script) => Request::MVar(mailbox(script), MVarOperation::Take),
        }
    }
}

impl Program for Toy {
    fn start(&mut self) -> Continuation {
        let known = vec![ThreadId::MAIN];
        self.intern(Stop { script: 0, counter: 0, exceptions: 0, seen: 0, masking: Masking::Unmasked, known })
    }

    fn pending(&self, at: Continuation) -> Pending {
        let stop = &self.stops[at.0 as usize];
        Pending { request: self.request(stop), masking: stop.masking, site: None }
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
            (Answer::Thread(child), _) => {
                stop.known.push(child);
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
        let Some(&Action::Fork(script)) = self.action(&stop) else { unreachable!("only a fork has a child") };
        self.intern(Stop { script, counter: 0, exceptions: 0, seen: 0, ..stop })
    }

    fn transact(&mut self, at: Continuation, memory: &mut dyn Transaction) -> Option<Continuation> {
        let stop = self.stops[at.0 as usize].clone();
        let mut read = |number| memory.read(cell(number)).map_or(0, |value| value.0);
        let (learnt, write) = match self.action(&stop) {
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
        Ending::Exit((stop.seen * 3 + u32::from(stop.exceptions)) as i32)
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

/// Each program leans towards some of the effects, so that its threads are likely to meet in them.
fn action(monads: &'static [Monad], weights: [u32; 6]) -> impl Strategy<Value = Action> + Clone {
    use MVarOperation::{Put, Read, Take, TryPut, TryRead, TryTake};
    let (number, value) = (0..2u32, 0..3u32);
    let plain = prop_oneof![
        4 => (number.clone(), select(monads)).prop_map(|(number, monad)| Action::Read(number, monad)),
        4 => (number.clone(), 1..3u32, select(monads)).prop_map(|(number, value, monad)| Action::Write(number, value, monad)),
        1 => number.clone().prop_map(Action::WriteSeen),
        1 => (number.clone(), value.clone()).prop_map(|(number, value)| Action::Swap(number, value)),
    ];
    let spin = prop_oneof![
        4 => (number.clone(), value.clone()).prop_map(|(number, value)| Action::SpinUntil(number, value)),
        1 => number.clone().prop_map(Action::Flicker),
    ];
    let operations = select(&[Take, Take, Read, Put(Value(1)), Put(Value(2)), TryTake, TryRead, TryPut(Value(3))]);
    let mvar = (number.clone(), operations).prop_map(|(number, operation)| Action::MVar(number, operation));
    let transaction = (number.clone(), prop::option::weighted(0.4, 0..2u32), prop::option::of((number, value)))
        .prop_map(|(first, retry_on, write)| Action::Transaction { first, retry_on, write });
    let maskings =
        select(&[Masking::Unmasked, Masking::Interruptible, Masking::Interruptible, Masking::Uninterruptible]);
    let exceptions = prop_oneof![(0..4usize).prop_map(Action::Throw), maskings.prop_map(Action::Mask)];
    let others =
        prop_oneof![Just(Action::Print), Just(Action::New), Just(Action::Yield), (1..4u64).prop_map(Action::Delay)];
    let kinds = [plain.boxed(), spin.boxed(), mvar.boxed(), transaction.boxed(), exceptions.boxed(), others.boxed()];
    let simple = prop::strategy::Union::new_weighted(weights.into_iter().zip(kinds).collect());
    (simple, prop::bool::weighted(0.15))
        .prop_map(|(action, guard)| if guard { Action::IfOdd(Box::new(action)) } else { action })
}

pub fn scripts(monads: &'static [Monad]) -> impl Strategy<Value = Vec<Script>> {
    let leanings = select(&[
        [40, 2, 1, 1, 1, 2],
        [4, 1, 4, 4, 4, 4],
        [1, 1, 12, 1, 8, 2],
        [1, 1, 1, 12, 8, 2],
        [8, 4, 1, 1, 1, 4],
    ]);
    let threads = leanings.prop_flat_map(move |weights| {
        let code = |longest| prop::collection::vec(action(monads, weights), 0..=longest);
        // With the code comes who forks the thread and when, and whether main waits for it.
        prop::collection::vec((code(4), code(2), 0..6usize, 0..6usize, prop::bool::weighted(0.7)), 2..=4)
    });
    threads.prop_map(|threads| {
        let mut scripts: Vec<Script> = Vec::new();
        for (number, (body, handler, parent, position, is_joined)) in threads.into_iter().enumerate() {
            scripts.push(Script { body, handler });
            if number > 0 {
                let body = &mut scripts[if parent < number { parent } else { 0 }].body;
                body.insert(if position <= body.len() / 2 { position } else { 0 }, Action::Fork(number));
            }
            if number > 0 && is_joined {
                scripts[number].body.push(Action::Report);
                scripts[0].body.push(Action::Join(number));
            }
        }
        scripts
    })
}

pub fn model() -> impl Strategy<Value = Model> {
    let fences = select(&[Fences::None, Fences::None, Fences::None, Fences::Writes, Fences::All]);
    (select(&MachineKind::ALL), fences, select(&Delays::ALL))
        .prop_map(|(machine, fences, delays)| Model { delays, ..Model::new(machine, fences) })
}
