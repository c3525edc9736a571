//! A call of the library as one row, in the library's own terms: `waitQSem items: 1 free`, and not its inner steps.

use super::listed;
use super::steps::{brief, describe};
use heddle_semantics::program::{AtomicKind, Location, VariableKind};
use heddle_semantics::trace::{Action, MVarUse, Step, Trace};
use std::collections::HashSet;

/// Library functions whose inner steps are told in one way.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Family {
    Semaphore,
    /// Those of async, and `timeout`: they start threads, wait for them and cancel them.
    Supervisor,
    /// Any other that has variables of its own, such as `readChan`.
    Other,
}

fn family(function: &str) -> Family {
    let supervisors = ["async", "withAsync", "race", "concurrently", "timeout", "wait", "poll", "cancel", "link"];
    if function.contains("QSem") {
        Family::Semaphore
    } else if supervisors.iter().any(|start| function.starts_with(start))
        || function.contains("Concurrently")
        || function.ends_with("Cancel")
    {
        Family::Supervisor
    } else {
        Family::Other
    }
}

/// Whether the variables that this library function waits on are its own business, as those of a `Chan` are.
pub fn hides_mvars(function: &str) -> bool {
    !function.contains("MVar")
}

pub fn is_supervisor(function: &str) -> bool {
    family(function) == Family::Supervisor
}

/// The library function of which this is an inner step, if the user's program never sees what the step touches.
pub fn hidden_in(step: &Step) -> Option<&str> {
    let function = step.site.as_ref()?.function.as_str();
    let is_hidden = match (&step.action, family(function)) {
        (Action::MVar { .. } | Action::Create { kind: VariableKind::MVar, .. }, _) => hides_mvars(function),
        (Action::Create { kind: VariableKind::TVar, .. }, _) => !function.contains("TVar"),
        (Action::Create { kind: VariableKind::Reference, .. }, _) => !function.contains("Ref"),
        (Action::Atomic { kind: AtomicKind::Update, .. }, Family::Semaphore) => true,
        (Action::Atomic { kind: AtomicKind::Update | AtomicKind::Transaction, .. }, Family::Supervisor) => true,
        (Action::Fork { .. } | Action::Throw { .. } | Action::Delay { .. }, Family::Supervisor) => true,
        _ => false,
    };
    is_hidden.then_some(function)
}

/// Whether the step is only `linearizable` keeping its record of the calls.
pub fn is_bookkeeping(step: &Step) -> bool {
    hidden_in(step) == Some("linearizable")
}

/// `jobs` for `jobs#2`, one of the variables that a call has made.
pub fn stem(variable: &str) -> &str {
    variable.rsplit_once('#').map_or(variable, |(stem, _)| stem)
}

fn is_anonymous(variable: &str) -> bool {
    ["mvar", "tvar", "ref"].contains(&stem(variable))
}

pub struct Calls<'a> {
    trace: &'a Trace,
    /// An `MVar` that starts empty carries a message. One that starts full is a lock.
    messengers: HashSet<Location>,
}

impl<'a> Calls<'a> {
    pub fn of(trace: &'a Trace) -> Self {
        let made = trace.steps.iter().filter_map(|step| match &step.action {
            Action::Create { cell, .. } => Some(cell),
            _ => None,
        });
        let empty = trace.globals.iter().chain(made).filter(|cell| cell.value.is_none());
        Calls { trace, messengers: empty.map(|cell| cell.key).collect() }
    }

    pub fn is_messenger(&self, key: Location) -> bool {
        self.messengers.contains(&key)
    }

    /// A call of a channel or a semaphore begins when it takes the lock, or makes its one atomic update.
    fn opened(&self, step: &'a Step) -> Option<&'a str> {
        hidden_in(step).filter(|function| !is_supervisor(function))?;
        match &step.action {
            Action::MVar { operation: MVarUse::Take, key, variable, .. } if !self.is_messenger(*key) => Some(variable),
            Action::Atomic { .. } => step.stored.first().map(|cell| cell.location.as_str()),
            _ => None,
        }
    }

    /// Whether `later`, which its thread takes next, is part of the same call.
    pub fn continues(&self, earlier: &'a Step, later: &'a Step) -> bool {
        let are_hidden = hidden_in(earlier).is_some() && hidden_in(later).is_some();
        are_hidden && (earlier.thread, &earlier.site) == (later.thread, &later.site) && self.opened(later).is_none()
    }

    /// What the call that a thread is in at this step acts on, such as its channel.
    pub fn subject(&self, thread: usize, number: usize) -> Option<&'a str> {
        let mut own =
            self.trace.steps[..=number].iter().rev().filter(|step| step.thread == Some(thread) && is_telling(step));
        let last = own.next()?;
        let call = [last].into_iter().chain(own.take_while(|step| step.site == last.site));
        call.into_iter().find_map(|step| self.opened(step)).filter(|name| !is_anonymous(name)).map(stem)
    }

    fn goes_on(&self, number: usize) -> bool {
        let step = &self.trace.steps[number];
        let is_blocked_here = |later: &Step| {
            matches!(&later.action, Action::Deadlock { waiting }
                if waiting.iter().any(|wait| Some(wait.thread) == step.thread && wait.site == step.site))
        };
        let mut rest = self.trace.steps[number + 1..].iter();
        match rest.find(|later| later.thread == step.thread && is_telling(later) || is_blocked_here(later)) {
            Some(next) => next.thread.is_none() || self.continues(step, next),
            None => self.trace.waiting.iter().any(|wait| Some(wait.thread) == step.thread && wait.site == step.site),
        }
    }

    /// One row for steps that follow each other in one call. `None` if they tell a user nothing.
    pub fn text(&self, row: &[usize]) -> Option<String> {
        let (number, steps) = (row[row.len() - 1], Vec::from_iter(row.iter().map(|&number| &self.trace.steps[number])));
        let last = &self.trace.steps[number];
        let (Some(function), Some(thread)) = (hidden_in(last), last.thread) else {
            return Some(describe(last, &self.trace.threads));
        };
        if steps.iter().all(|step| !is_telling(step)) {
            let name = last.site.as_ref()?.binding.as_ref().filter(|_| function.starts_with("new"));
            return name.and(last.stored.first()).map(|cell| format!("{function} {}", stem(&cell.location)));
        }
        let call = self.subject(thread, number).map_or(function.to_owned(), |subject| format!("{function} {subject}"));
        match family(function) {
            Family::Supervisor if self.trace.threads[thread].forked_at == last.site => {
                self.supervised(function, &steps)
            }
            Family::Supervisor => self.supervising(function, &steps, self.goes_on(number)),
            Family::Semaphore => self.semaphore(call, &steps),
            Family::Other => Some(self.channel(call, &steps, self.goes_on(number))),
        }
    }

    fn semaphore(&self, call: String, steps: &[&Step]) -> Option<String> {
        let stored = steps.iter().flat_map(|step| &step.stored).filter(|cell| !self.is_messenger(cell.key));
        let is_woken = |step: &&Step| matches!(step.action, Action::MVar { operation: MVarUse::Take, key, .. } if self.is_messenger(key));
        match stored.filter_map(|cell| cell.value.as_ref()).next_back() {
            Some(stock) => Some(format!("{call}: {stock}")),
            None => steps.iter().any(is_woken).then(|| call + " returns"),
        }
    }

    fn channel(&self, call: String, steps: &[&Step], goes_on: bool) -> String {
        let item = steps.iter().find_map(|step| match &step.action {
            Action::MVar { operation, key, value: Some(item), .. }
                if self.is_messenger(*key) && call.contains("Chan") =>
            {
                Some(format!("{} {}", if *operation == MVarUse::Put { "" } else { " =" }, brief(item)))
            }
            _ => None,
        });
        call + &item.unwrap_or_default() + if goes_on { " …" } else { "" }
    }

    /// The caller's side: whom it starts and cancels, and when it returns.
    fn supervising(&self, function: &str, steps: &[&Step], goes_on: bool) -> Option<String> {
        let (mut forked, mut cancelled, mut awaited) = (Vec::new(), Vec::new(), Vec::new());
        for step in steps {
            match &step.action {
                Action::Fork { child } => forked.push(self.trace.threads[*child].name.clone()),
                Action::Throw { target, arrived: true, .. } => cancelled.push(self.trace.threads[*target].name.clone()),
                Action::Atomic { reads, .. } => {
                    awaited.extend(reads.iter().map(|read| read.location.clone()).filter(|name| !is_anonymous(name)));
                }
                _ => {}
            }
        }
        if function == "timeout" {
            return forked.first().map(|timer| format!("timeout: {timer} keeps the time"));
        }
        let deeds = [("fork", forked), ("cancel", cancelled)].into_iter().filter(|(_, names)| !names.is_empty());
        let deeds = Vec::from_iter(deeds.map(|(verb, names)| format!("{verb} {}", listed(&names, "and"))));
        awaited.dedup();
        match deeds.join("; ") {
            deeds if function.starts_with("async") => Some(deeds),
            deeds if !deeds.is_empty() => Some(format!("{function}: {deeds}")),
            _ if goes_on || function.starts_with("withAsync") => None,
            _ if awaited.is_empty() => Some(format!("{function} returns")),
            _ => Some(format!("{function} {}", awaited.join(" "))),
        }
    }

    /// The started thread's side: it hands over its result, or as a timer, throws.
    fn supervised(&self, function: &str, steps: &[&Step]) -> Option<String> {
        steps.iter().rev().find_map(|step| match &step.action {
            Action::Throw { target, arrived: true, .. } if hidden_in(step) == Some("timeout") => {
                Some(format!("time is up for {}", self.trace.threads[*target].name))
            }
            Action::Throw { arrived: true, .. } | Action::Fork { .. } => Some(describe(step, &self.trace.threads)),
            _ => {
                let result = step.stored.last().filter(|_| is_telling(step))?.value.as_deref()?;
                Some(
                    failure(function, result)
                        .map_or("end".into(), |exception| format!("end with {}", brief(exception))),
                )
            }
        })
    }
}

/// Making a variable and a thread's own steps say nothing of where a call has got to.
fn is_telling(step: &Step) -> bool {
    !matches!(step.action, Action::Local | Action::Create { .. } | Action::Drain { .. } | Action::Promise { .. })
}

/// The exception in the result that a thread of async hands over, as `Just (Left (error "x"))` has one.
fn failure<'r>(function: &str, result: &'r str) -> Option<&'r str> {
    // These first say which of the two sides it is.
    let sides: &[&str] =
        if function.starts_with("race") || function.starts_with("concurrently") { &["Left (", "Right ("] } else { &[] };
    let outcome = sides.iter().chain(&["Just ("]).find_map(|wrapper| result.strip_prefix(wrapper))?;
    outcome.strip_prefix("Left ").map(unwrapped)
}

/// The first argument in `(error "x"))`, without the brackets around it or after it.
fn unwrapped(text: &str) -> &str {
    let inner = text.strip_prefix('(').unwrap_or(text);
    let surplus = inner.matches(')').count().saturating_sub(inner.matches('(').count());
    &inner[..inner.len() - surplus.min(inner.len() - inner.trim_end_matches(')').len())]
}
