//! The Arm machine against Arm's axioms, on random straight-line programs.

use super::{search, try_cases};
use crate::explore::{Options, Reduction};
use crate::litmus::{Litmus, axiomatic};
use crate::model::{Fences, MachineKind, Model};
use crate::program::{
    Answer, AtomicKind, Continuation, Ending, Location, MVarOperation, Masking, Monad, Obstacle, Pending, Program,
    Request, Site, SiteInfo, Stream, Transaction, Value, Variable,
};
use crate::sample::{Conclusion, Run};
use crate::schedule::Schedule;
use crate::step::Stepper;
use indexmap::IndexSet;
use proptest::prelude::*;
use std::collections::BTreeSet;
use std::ops::ControlFlow::Continue;

const CELLS: u32 = 3;

#[derive(Clone, Copy, Debug)]
enum Operation {
    Read {
        cell: u32,
        is_acquire: bool,
    },
    Write {
        cell: u32,
        value: u32,
        is_release: bool,
    },
    /// Writes the last value read.
    Copy {
        cell: u32,
    },
    /// Writes only if the last value read is 1.
    WriteIf {
        cell: u32,
        value: u32,
    },
    /// Reads the cell whose index is the last value read.
    ReadAt,
    Fence,
}

type Threads = Vec<Vec<Operation>>;

fn programs(ordered: f64) -> impl Strategy<Value = Threads> {
    let cell = || prop_oneof![3 => Just(0), 3 => Just(1), 1 => Just(2)];
    let operation = prop_oneof![
        6 => (cell(), prop::bool::weighted(ordered)).prop_map(|(cell, is_acquire)| Operation::Read { cell, is_acquire }),
        6 => (cell(), 1..CELLS, prop::bool::weighted(ordered)).prop_map(|(cell, value, is_release)| Operation::Write { cell, value, is_release }),
        2 => cell().prop_map(|cell| Operation::Copy { cell }),
        1 => (cell(), 1..CELLS).prop_map(|(cell, value)| Operation::WriteIf { cell, value }),
        1 => Just(Operation::ReadAt),
        1 => Just(Operation::Fence),
    ];
    let threads = |count, length| prop::collection::vec(prop::collection::vec(operation.clone(), length), count);
    // Beside a thread that keeps its own order, each reordering of a longer one shows.
    let beside_fenced = (threads(1..2, 4..7), threads(1..2, 2..3))
        .prop_map(|(long, short)| vec![long.concat(), vec![short[0][0], Operation::Fence, short[0][1]]]);
    prop_oneof![threads(2..3, 2..5), threads(3..4, 2..4), beside_fenced]
}

/// A thread, its next operation and what it has read; or `main`, its next step and what the threads have reported.
type Stop = (Option<usize>, usize, Vec<u32>);

/// `main` forks the threads, takes a report from each, and prints what they read and what memory holds.
struct Straight {
    threads: Threads,
    stops: IndexSet<Stop>,
}

fn cell(index: u32) -> Location {
    Variable::global(0).cell(index)
}

fn mailbox(thread: usize) -> Variable {
    Variable::global(1 + thread as u32)
}

impl Straight {
    fn stop(&mut self, (thread, mut next, read): Stop) -> Continuation {
        let operation = |next: usize| thread.and_then(|thread| self.threads[thread].get(next));
        while matches!(operation(next), Some(Operation::WriteIf { .. })) && read.last() != Some(&1) {
            next += 1;
        }
        Continuation(self.stops.insert_full((thread, next, read)).0 as u32)
    }
}

impl Program for Straight {
    fn start(&mut self) -> Continuation {
        self.stop((None, 0, Vec::new()))
    }

    fn pending(&self, at: Continuation) -> Pending {
        let (thread, next, ref read) = self.stops[at.0 as usize];
        let (count, last) = (self.threads.len(), read.last().copied().unwrap_or(0));
        let monad = |is_ordered| if is_ordered { Monad::OrderedIo } else { Monad::Io };
        let request = match thread.map(|thread| (thread, self.threads[thread].get(next))) {
            None if next < count => Request::Fork,
            None if next < 2 * count => Request::MVar(mailbox(next - count), MVarOperation::Take),
            None if next == 2 * count => Request::Atomic(AtomicKind::Handle),
            None => Request::Exit,
            Some((_, Some(&operation))) => match operation {
                Operation::Read { cell: index, is_acquire } => Request::Read(cell(index), monad(is_acquire)),
                Operation::Write { cell: index, value, is_release } => {
                    Request::Write(cell(index), Value(value), monad(is_release))
                }
                Operation::Copy { cell: index } => Request::Write(cell(index), Value(last), Monad::Io),
                Operation::WriteIf { cell: index, value } => Request::Write(cell(index), Value(value), Monad::Io),
                Operation::ReadAt => Request::Read(cell(last), Monad::Io),
                Operation::Fence => Request::Atomic(AtomicKind::Update),
            },
            Some((thread, None)) if next == self.threads[thread].len() => {
                Request::MVar(mailbox(thread), MVarOperation::Put(Value(at.0)))
            }
            Some(_) => Request::Finish(None),
        };
        Pending { request, masking: Masking::Unmasked, site: thread.map(|thread| Site((100 * thread + next) as u32)) }
    }

    fn resume(&mut self, at: Continuation, answer: Answer) -> Continuation {
        let (thread, next, mut read) = self.stops[at.0 as usize].clone();
        match (thread, answer) {
            (None, Answer::Value(report)) => read.extend(&self.stops[report.0 as usize].2),
            (_, Answer::Value(value)) => read.push(value.0),
            _ => {}
        }
        self.stop((thread, next + 1, read))
    }

    fn child(&mut self, parent: Continuation) -> Continuation {
        self.stop((Some(self.stops[parent.0 as usize].1), 0, Vec::new()))
    }

    fn transact(&mut self, at: Continuation, memory: &mut dyn Transaction) -> Option<Continuation> {
        if let (None, _, read) = &self.stops[at.0 as usize] {
            let cells: Vec<u32> = (0..CELLS).map(|index| memory.read(cell(index)).map_or(0, |value| value.0)).collect();
            memory.print(Stream::Stdout, read.iter().chain(&cells).map(u32::to_string).collect::<String>().as_bytes());
        }
        Some(self.resume(at, Answer::Done))
    }

    fn initial(&self, location: Location) -> Option<Value> {
        (location.variable == cell(0).variable).then_some(Value(0))
    }

    fn ending(&self, _: Continuation) -> Ending {
        Ending::Exit(0)
    }

    fn obstacle(&self, _: Continuation) -> Obstacle {
        unreachable!("no thread gets stuck")
    }

    fn site_info(&self, site: Site) -> SiteInfo {
        SiteInfo { line: site.0, ..SiteInfo::default() }
    }

    fn global_name(&self, _: Variable) -> Option<String> {
        Some("t".into())
    }

    fn show(&mut self, value: Value, _: &dyn Fn(Variable) -> String) -> String {
        value.0.to_string()
    }
}

fn stepper(threads: &Threads, machine: MachineKind, fences: Fences) -> Stepper<'static> {
    Stepper::interned(
        Box::new(Straight { threads: threads.clone(), stops: IndexSet::new() }),
        Model::new(machine, fences),
    )
}

fn outputs(stepper: &mut Stepper, reduction: Reduction) -> BTreeSet<String> {
    let found = search(stepper, reduction, 1_000_000);
    assert_eq!(found.limit, None);
    found.outcomes.into_iter().map(|found| format!("{}{}", found.0.stdout, found.0.ending.status())).collect()
}

/// The same accesses in AArch64, as the axioms decide them.
fn by_the_axioms(threads: &Threads) -> BTreeSet<String> {
    let (mut rows, mut shown) = (String::new(), String::new());
    for (thread, operations) in threads.iter().enumerate() {
        let mut reads = 0;
        for (number, &operation) in operations.iter().enumerate() {
            let last = if reads == 0 { "WZR".to_owned() } else { format!("W{}", reads - 1) };
            let load = |is_acquire| if is_acquire { "LDAR" } else { "LDR" };
            let store = |is_release| if is_release { "STLR" } else { "STR" };
            let code = match operation {
                Operation::Read { cell, is_acquire } => format!("{} W{reads},[X20,#{}]", load(is_acquire), 4 * cell),
                Operation::ReadAt => format!("LDR W{reads},[X20,{last},SXTW #2]"),
                Operation::Write { cell, value, is_release } => {
                    format!("MOV W9,#{value};{} W9,[X20,#{}]", store(is_release), 4 * cell)
                }
                Operation::Copy { cell } => format!("STR {last},[X20,#{}]", 4 * cell),
                Operation::WriteIf { cell, value } => {
                    format!("CMP {last},#1;B.NE L{number};MOV W9,#{value};STR W9,[X20,#{}];L{number}:", 4 * cell)
                }
                Operation::Fence => "DMB SY".to_owned(),
            };
            if matches!(operation, Operation::Read { .. } | Operation::ReadAt) {
                shown += &format!("{thread}:X{reads};");
                reads += 1;
            }
            let row = |cell| format!("{}{cell}{};\n", "|".repeat(thread), "|".repeat(threads.len() - thread - 1));
            rows.extend(code.split(';').map(row));
        }
    }
    let header: Vec<String> = (0..threads.len()).map(|thread| format!("P{thread}")).collect();
    let text =
        format!("AArch64 T\n{{int t[{CELLS}]; %t=t}}\n{};\n{rows}locations [{shown}t[0];t[1];t[2]]", header.join("|"));
    let test = Litmus::parse(&text.replace("X20", "%t")).unwrap();
    let decision = axiomatic::decide(&test, "", Options::default(), &mut |_| Continue(())).unwrap();
    let digits = |state: &str| state.split('=').skip(1).map(|rest| &rest[..1]).collect::<String>() + "0";
    decision.allowed.iter().map(|allowed| digits(&allowed.witness.final_state)).collect()
}

/// A branch holds back every later write on the processor, but by meaning only the one that it guards.
fn has_write_after_branch(threads: &Threads) -> bool {
    threads.iter().any(|operations| {
        let mut rest =
            operations.iter().skip_while(|operation| !matches!(operation, Operation::WriteIf { .. })).skip(1);
        rest.any(|operation| {
            matches!(operation, Operation::Write { .. } | Operation::Copy { .. } | Operation::WriteIf { .. })
        })
    })
}

#[test]
fn the_machine_has_the_outcomes_that_the_axioms_allow() {
    let result = try_cases(300, programs(0.25), |threads| {
        let (found, allowed) = (
            outputs(&mut stepper(&threads, MachineKind::Arm, Fences::None), Reduction::Stubborn),
            by_the_axioms(&threads),
        );
        prop_assert!(allowed.is_subset(&found), "missing {:?}", allowed.difference(&found));
        prop_assert!(found == allowed || has_write_after_branch(&threads), "extra {:?}", found.difference(&allowed));
        Ok(())
    });
    result.unwrap();
}

#[test]
fn the_reduction_loses_nothing_and_schedules_and_seeded_runs_agree() {
    let result = try_cases(25, programs(0.25), |threads| {
        let arm = || stepper(&threads, MachineKind::Arm, Fences::None);
        let (mut searched, all) = (arm(), outputs(&mut arm(), Reduction::None));
        prop_assert_eq!(&outputs(&mut searched, Reduction::Stubborn), &all);
        for (_, path) in search(&mut searched, Reduction::Stubborn, 1_000_000).outcomes {
            let schedule: Schedule = Schedule::of(&mut searched, &path).to_string().parse().unwrap();
            prop_assert_eq!(schedule.path(&mut arm()).map(|replayed| replayed.moves.len()), Ok(path.moves.len()));
        }
        for seed in 0..20 {
            let mut stdout = Vec::new();
            prop_assert_eq!(Run::new(&mut searched, seed).finish(&mut stdout), Conclusion::Ended(Ending::Exit(0)));
            prop_assert!(all.contains(&(String::from_utf8_lossy(&stdout).into_owned() + "0")));
        }
        Ok(())
    });
    result.unwrap();
}

#[test]
fn arm_allows_all_that_tso_does_and_acquire_release_makes_it_sequential() {
    let result = try_cases(100, programs(0.0), |threads| {
        let on = |machine, fences| outputs(&mut stepper(&threads, machine, fences), Reduction::Stubborn);
        prop_assert!(on(MachineKind::Tso, Fences::None).is_subset(&on(MachineKind::Arm, Fences::None)));
        prop_assert_eq!(on(MachineKind::Arm, Fences::AcquireRelease), on(MachineKind::Sc, Fences::None));
        Ok(())
    });
    result.unwrap();
}
