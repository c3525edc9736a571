//! What each kind of fault is called, and why a trace has one.

use super::reasons::{Narrator, Reason};
use super::steps::{equation, quoted};
use super::{listed, one_line, shortened};
use heddle_semantics::fault::{Culprit, Fault, FaultKind, Property};
use heddle_semantics::program::{Mark, Section};
use heddle_semantics::trace::{Action, Broken, Step, Trace};

const LONGEST_NAME: usize = 200;

fn named(name: &str) -> String {
    format!("“{}”", shortened(&one_line(name), LONGEST_NAME))
}

fn is_failed_exit(fault: &Fault) -> bool {
    fault.name.strip_prefix("exit ").is_some_and(|status| status.parse::<i32>().is_ok()) && is_of_main(fault)
}

pub fn is_of_main(fault: &Fault) -> bool {
    fault.culprits.first().is_none_or(|culprit| culprit.thread == 0)
}

/// What a program with this fault can do.
pub fn verb(fault: &Fault) -> String {
    match fault.kind {
        FaultKind::Race => "race on a variable".into(),
        FaultKind::Assertion => format!("fail the assertion {}", named(&fault.name)),
        FaultKind::Invariant => format!("break the invariant {}", named(&fault.name)),
        FaultKind::Exclusion => format!("have two threads inside {}", named(&fault.name)),
        FaultKind::Linearizability => "give results that are not linearizable".into(),
        FaultKind::Exception if is_failed_exit(fault) => "exit with a failure".into(),
        FaultKind::Exception if is_of_main(fault) => "die of an exception".into(),
        FaultKind::Exception => "lose a thread to an exception".into(),
        FaultKind::Deadlock => "deadlock".into(),
        FaultKind::Starvation => format!("starve a thread in {}", named(&fault.name)),
        FaultKind::Livelock => "livelock".into(),
        FaultKind::Stuck => "leave a thread stuck".into(),
        FaultKind::Unreached => format!("never make {} true", named(&fault.name)),
    }
}

/// What a complete search with no such fault has proved.
pub fn proof(Property { kind, name }: &Property) -> String {
    let name = named(name);
    match kind {
        FaultKind::Assertion => format!("The assertion {name} never fails."),
        FaultKind::Invariant => format!("The invariant {name} holds in every state."),
        FaultKind::Exclusion => format!("No two threads are ever inside {name} together."),
        FaultKind::Linearizability => "Every history of calls is linearizable.".into(),
        FaultKind::Starvation => format!("On every fair schedule, a thread that begins {name} ends it."),
        _ => format!("{name} is true on some schedule."),
    }
}

/// The fault in one sentence.
pub fn message(fault: &Fault, trace: &Trace, main_file: &str) -> String {
    let mut narrator = Narrator::new(trace, main_file);
    let names = Vec::from_iter(fault.culprits.iter().map(|culprit| narrator.name(culprit.thread).to_owned()));
    let (who, name) = (if names.is_empty() { "main".into() } else { listed(&names, "and") }, named(&fault.name));
    let at = fault.culprits.first().map(|culprit| narrator.place("at", &culprit.site)).unwrap_or_default();
    let (s, is) = if names.len() > 1 { ("", "are") } else { ("s", "is") };
    match fault.kind {
        FaultKind::Race => {
            let accesses = Vec::from_iter(fault.culprits.iter().map(|culprit| narrator.access(culprit).1));
            format!("{}, and nothing orders the two.", listed(&accesses, "while"))
        }
        FaultKind::Assertion => format!("The assertion {name} fails in {who}{at}."),
        FaultKind::Invariant => format!("The invariant {name} does not hold."),
        FaultKind::Exclusion => format!("{who} are inside {name} together."),
        FaultKind::Linearizability => "No order of the calls gives the results that they returned.".into(),
        FaultKind::Exception if is_failed_exit(fault) => format!("main ends{at} with {}.", fault.name),
        FaultKind::Exception => {
            format!("{who} dies{at} of an exception: {}", shortened(&one_line(&fault.name), LONGEST_NAME))
        }
        FaultKind::Deadlock => "Every thread is blocked, and none can wake another.".into(),
        FaultKind::Starvation => format!("{who} begins {name}{at} and never ends it, on a fair schedule."),
        FaultKind::Livelock if names.is_empty() => "The program can no longer end.".into(),
        FaultKind::Livelock => format!("{who} loop{s} for ever, and the program can no longer end."),
        FaultKind::Stuck => format!("{who} {is} left waiting for ever, while the rest of the program goes on."),
        FaultKind::Unreached => {
            format!("{name} is false on every schedule, so the program may pass for want of trying.")
        }
    }
}

/// Where the trace departs from `sc` if it does, and otherwise how the threads got in each other's way; then the fault.
pub fn reasons(fault: &Fault, trace: &Trace, main_file: &str) -> Vec<Reason> {
    let mut narrator = Narrator::new(trace, main_file);
    let is_about_values = fault.kind.is_safety() && !matches!(fault.kind, FaultKind::Race | FaultKind::Deadlock);
    let departs = narrator.departs_from_sc();
    narrator.steps(departs, !departs && is_about_values);
    match fault.kind {
        FaultKind::Race => fault.culprits.iter().for_each(|culprit| narrator.racer(culprit)),
        FaultKind::Assertion => narrator.assertion(fault),
        FaultKind::Invariant => narrator.invariant(fault),
        FaultKind::Exclusion => {
            fault.culprits.iter().for_each(|culprit| narrator.entry(culprit, fault, "has not left"))
        }
        FaultKind::Linearizability => narrator.history(fault),
        FaultKind::Exception if !is_of_main(fault) => {}
        FaultKind::Exception | FaultKind::Deadlock | FaultKind::Livelock => narrator.ending(),
        FaultKind::Starvation => narrator.starvation(fault),
        FaultKind::Stuck => narrator.stuck(fault),
        FaultKind::Unreached => {}
    }
    let mut reasons = narrator.finish();
    reasons.sort_by_key(|reason| reason.step.unwrap_or(usize::MAX));
    reasons
}

/// The step at which a culprit races, or enters the section of its fault.
pub fn step_of(culprit: &Culprit, fault: &Fault, trace: &Trace) -> Option<usize> {
    let steps = &trace.steps[..trace.loop_start.unwrap_or(trace.steps.len())];
    let section = if fault.kind == FaultKind::Exclusion { Section::Exclusive } else { Section::Eventually };
    let is_it = |step: &Step| match (&step.action, fault.kind) {
        (_, FaultKind::Race) => true,
        (Action::Mark { mark, name }, FaultKind::Exclusion | FaultKind::Starvation) => {
            *mark == Mark::Enter(section) && *name == fault.name
        }
        _ => false,
    };
    steps.iter().rposition(|step| step.thread == Some(culprit.thread) && is_it(step))
}

/// Why the loop that a trace ends in is fair: a sentence for each thread that has not finished.
pub fn fairness(trace: &Trace) -> Vec<String> {
    let cycle = &trace.steps[trace.loop_start.unwrap_or(trace.steps.len())..];
    let moves = |thread| cycle.iter().any(|step| step.thread == Some(thread) && !step.action.is_the_machines());
    let name = |thread: usize| trace.threads[thread].name.clone();
    let movers = Vec::from_iter((0..trace.threads.len()).filter(|&thread| moves(thread)).map(name));
    let moving = (!movers.is_empty()).then(|| {
        format!("{} take{} a step each time round.", listed(&movers, "and"), if movers.len() == 1 { "s" } else { "" })
    });
    let passed_over = trace.blocked_in_loop.iter().filter(|wait| !moves(wait.thread)).map(|wait| {
        format!("{} is blocked for at least part of each round, so fairness does not make it move.", name(wait.thread))
    });
    moving.into_iter().chain(passed_over).collect()
}

impl Narrator<'_> {
    /// A race's trace ends with its two accesses.
    fn access(&mut self, culprit: &Culprit) -> (Option<usize>, String) {
        let number = self.trace.steps.iter().rposition(|step| step.thread == Some(culprit.thread));
        let location = number.and_then(|number| match &self.trace.steps[number].action {
            Action::Read(read) => Some(&read.location),
            Action::Write { write, .. } => Some(&write.location),
            _ => self.trace.steps[number].stored.first().map(|cell| &cell.location),
        });
        let verb = match culprit.access {
            Some(access) if !access.writes => "reads",
            Some(access) if !access.is_plain => "atomically writes",
            _ => "writes",
        };
        let (name, place) = (self.name(culprit.thread), self.place("at", &culprit.site));
        (number, format!("{name} {verb} `{}`{place}", location.map_or("a variable", String::as_str)))
    }

    fn racer(&mut self, culprit: &Culprit) {
        let (step, access) = self.access(culprit);
        self.say(step, format!("{access}. This could as well come before the other access as after it."));
    }

    fn assertion(&mut self, fault: &Fault) {
        for culprit in &fault.culprits {
            let place = self.place("at", &culprit.site);
            self.say(None, format!("{} then found {} false{place}.", self.name(culprit.thread), named(&fault.name)));
        }
    }

    fn invariant(&mut self, fault: &Fault) {
        let trace = self.trace;
        let Some(Broken { site, reads, .. }) = trace.broken.iter().find(|broken| broken.name == fault.name) else {
            return;
        };
        let is_read = |step: &Step| step.stored.iter().any(|cell| reads.iter().any(|read| read.key == cell.key));
        let last_change =
            self.trace.steps.iter().rposition(|step| is_read(step) && !matches!(step.action, Action::Create { .. }));
        let (seen, place) = (quoted(&Vec::from_iter(reads.iter().map(equation)), "and"), self.place("from", site));
        let memory = if reads.is_empty() { String::new() } else { format!(", for memory has {seen}") };
        let when = if last_change.is_some() { "After this step" } else { "As soon as it is stated" };
        self.say(last_change, format!("{when}, the invariant {}{place} is false{memory}.", named(&fault.name)));
    }

    fn entry(&mut self, culprit: &Culprit, fault: &Fault, since: &str) {
        let (step, place) = (step_of(culprit, fault, self.trace), self.place("at", &culprit.site));
        self.say(step, format!("{} entered {}{place}, and {since}.", self.name(culprit.thread), named(&fault.name)));
    }

    fn history(&mut self, fault: &Fault) {
        let rule = "A call takes effect at one instant between its start and its end, and no choice of those instants \
                    gives these results";
        let why = if fault.name.is_empty() {
            String::new()
        } else {
            format!(". In the order that gets furthest, {}", one_line(&fault.name))
        };
        self.say(None, format!("{rule}{why}."));
    }

    fn starvation(&mut self, fault: &Fault) {
        for culprit in &fault.culprits {
            self.entry(culprit, fault, "never leaves it");
            self.plight(culprit);
        }
        if self.trace.loop_start.is_some() {
            self.say(None, format!("The loop is fair: {}", fairness(self.trace).join(" ")));
        }
    }

    fn stuck(&mut self, fault: &Fault) {
        fault.culprits.iter().for_each(|culprit| self.plight(culprit));
        let is_culprit = |thread| fault.culprits.iter().any(|culprit| culprit.thread == thread);
        let trace = self.trace;
        trace
            .waiting
            .iter()
            .filter(|wait| !is_culprit(wait.thread))
            .for_each(|wait| self.wait(wait, trace.steps.len()));
        let is_going = |&thread: &usize| !is_culprit(thread) && trace.waiting.iter().all(|wait| wait.thread != thread);
        let going =
            Vec::from_iter(trace.alive.iter().copied().filter(is_going).map(|thread| self.name(thread).to_owned()));
        if !going.is_empty() {
            let going = listed(&going, "and");
            self.say(
                None,
                format!("Nothing that {going} can still do ends the wait. On another schedule it does end."),
            );
        }
    }

    /// What a thread does for ever: it loops, or it is blocked.
    fn plight(&mut self, culprit: &Culprit) {
        let trace = self.trace;
        let mut waits = trace.waiting.iter().chain(&trace.blocked_in_loop);
        match waits.find(|wait| wait.thread == culprit.thread) {
            _ if self.looping(culprit.thread) => {}
            Some(wait) => self.wait(wait, trace.steps.len()),
            None => {
                let place = self.place("at", &culprit.site);
                self.say(None, format!("{} is in a loop{place} that only waits.", self.name(culprit.thread)));
            }
        }
    }
}
