//! Litmus tests with known answers, and ones that must be refused.

use super::{outcomes, search};
use crate::explore::{Limit, Options, Reduction};
use crate::litmus::{Litmus, Observation, Problem};
use crate::model::{Fences, MachineKind, Model};
use crate::program::Ending;
use crate::schedule::{Schedule, ScheduleError};
use crate::step::Stepper;
use crate::suggest::{Suggestion, suggest_fences};
use crate::verdict::Judge;
use std::ops::ControlFlow;

const STORE_BUFFERING: &str = r"X86 SB
{ x=0; y=0; }
 P0          | P1          ;
 MOV [x],$1  | MOV [y],$1  ;
 MOV EAX,[y] | MOV EAX,[x] ;
exists (0:EAX=0 /\ 1:EAX=0)";

const MESSAGE_PASSING: &str = r"X86_64 MP (* with a real spin loop *)
{}
 P0             | P1                     ;
 movl $1,(data) | Wait: movl (flag),%eax ;
 movl $1,(flag) | cmpl $0,%eax           ;
                | je Wait                ;
                | movl (data),%ebx       ;
exists (1:rbx=0)";

fn stepper(text: &str, machine: MachineKind) -> Stepper<'static> {
    Stepper::interned(Litmus::parse(text).unwrap().program("test.litmus").unwrap(), Model::new(machine, Fences::None))
}

fn final_states(text: &str, machine: MachineKind) -> Vec<String> {
    let found = outcomes(&mut stepper(text, machine), Reduction::Stubborn).unwrap();
    found.into_iter().map(|outcome| outcome.stdout.trim_end().to_owned()).collect()
}

/// On `sc`, `tso`, `pso` and `relaxed`.
fn is_observed(text: &str) -> [bool; 4] {
    let test = Litmus::parse(text).unwrap();
    MachineKind::CHAIN.map(|machine| {
        let verdicts: Vec<bool> = final_states(text, machine).iter().map(|state| test.satisfies(state)).collect();
        Observation::of(&verdicts) != Observation::Never
    })
}

#[test]
fn the_classic_shapes_appear_on_the_machines_that_allow_them() {
    let writer_fenced = MESSAGE_PASSING.replace(" movl $1,(flag) |", " mfence | ;\n movl $1,(flag) |");
    let independent_reads = r"X86 IRIW {} P0 | P1 | P2 | P3 ;
        MOV [x],$1 | MOV [y],$1 | MOV EAX,[x] | MOV EAX,[y] ; | | MOV EBX,[y] | MOV EBX,[x] ;
        exists (2:EAX=1 /\ 2:EBX=0 /\ 3:EAX=1 /\ 3:EBX=0)";
    let load_buffering = r"X86 LB {} P0 | P1 ; MOV EAX,[x] | MOV EAX,[y] ; MOV [y],$1 | MOV [x],$1 ;
        ~exists (0:EAX=1 /\ 1:EAX=1)";
    let backwards = r"X86 CoRR {} P0 | P1 ; MOV [x],$1 | MOV EAX,[x] ; | MOV EBX,[x] ; exists (1:EAX=1 /\ not 1:EBX=1)";
    assert_eq!(is_observed(STORE_BUFFERING), [false, true, true, true]);
    assert_eq!(is_observed(MESSAGE_PASSING), [false, false, true, true]);
    assert_eq!(is_observed(&writer_fenced), [false, false, false, true]);
    assert_eq!(is_observed(independent_reads), [false, false, false, true]);
    assert_eq!(is_observed(load_buffering), [false; 4]);
    assert_eq!(is_observed(backwards), [false; 4]);
}

#[test]
fn locked_instructions_are_atomic_and_fence() {
    let increments = |prefix: &str| {
        format!("X86 INC\n{{ x=5; }}\nP0 | P1 ;\n{prefix} INC [x] | {prefix} ADD [x],$2 ;\nlocations [x]")
    };
    assert_eq!(final_states(&increments(""), MachineKind::Sc), ["[x]=6;", "[x]=7;", "[x]=8;"]);
    assert_eq!(final_states(&increments("LOCK;"), MachineKind::Relaxed), ["[x]=8;"]);
    let exchanges = r"X86 SB {0:EBX=1; 1:EBX=1} P0 | P1 ; XCHG [x],EBX | XCHG EBX,[y] ; MOV EAX,[y] | MOV EAX,[x] ;
        exists (0:EAX=0 /\ 1:EAX=0)";
    assert_eq!(is_observed(exchanges), [false; 4]);
    let race = r"X86_64 CAS {0:rbx=1; 1:rbx=2; 0:rsi=x; 1:rsi=x} P0 | P1 ;
        lock cmpxchgq %rbx,(%rsi) | lock xaddq %rbx,(%rsi) ; locations [x; 1:rbx; 0:rax; 0:rsi;] forall true";
    assert_eq!(
        final_states(race, MachineKind::Tso),
        ["0:rax=0; 0:rsi=x; 1:rbx=1; [x]=3;", "0:rax=2; 0:rsi=x; 1:rbx=0; [x]=2;"]
    );
}

#[test]
fn what_is_not_supported_is_refused_by_name() {
    let refusal = |from: &str, to: &str| {
        let text = STORE_BUFFERING.replacen(from, to, 1);
        let error = Litmus::parse(&text).unwrap_err();
        (text[error.span].to_owned(), error.problem)
    };
    assert_eq!(refusal("X86", "PPC"), ("PPC".into(), Problem::Architecture("PPC".into())));
    assert_eq!(refusal("MOV [y],$1", "MOVSD"), ("MOVSD".into(), Problem::Instruction("MOVSD".into())));
    assert_eq!(refusal("MOV EAX,[y]", "MOV AL,[y]"), ("AL".into(), Problem::Register("AL".into())));
    assert_eq!(refusal("MOV EAX,[y]", "MOV [x],[y]").1, Problem::Operands("MOV".into()));
    assert_eq!(refusal("MOV EAX,[y]", "JMP Out").1, Problem::UnknownLabel("Out".into()));
    assert_eq!(refusal("MOV [x],$1", "MOVB [x],$1").1, Problem::MixedSizes("x".into()));
    assert_eq!(refusal("1:EAX", "2:EAX"), ("2".into(), Problem::NoSuchThread(2)));
    assert_eq!(refusal("| MOV [y],$1", "").1, Problem::Columns { found: 1, threads: 2 });
}

#[test]
fn an_error_in_a_damaged_file_points_inside_it() {
    for text in [STORE_BUFFERING, MESSAGE_PASSING] {
        let cuts =
            (0..text.len()).flat_map(|at| [text[..at].to_owned(), format!("{}é{}", &text[..at], &text[at + 1..])]);
        for damaged in cuts {
            assert!(Litmus::parse(&damaged).err().is_none_or(|error| damaged.get(error.span).is_some()), "{damaged}");
        }
    }
}

#[test]
fn the_fewest_fences_are_suggested() {
    let positions = |text, machine| {
        let (mut stepper, mut judge) = (stepper(text, machine), Judge::new(Options::default()));
        let verdict = judge.check(&mut stepper, &mut |_| ControlFlow::Continue(())).unwrap();
        match suggest_fences(&mut stepper, &mut judge, &verdict, &mut |_| ControlFlow::Continue(())).unwrap() {
            Suggestion::Mends(mends) => mends.iter().map(|(_, site)| (site.line, site.column)).collect::<Vec<_>>(),
            other => panic!("{other:?}"),
        }
    };
    assert_eq!(positions(STORE_BUFFERING, MachineKind::Tso), [(4, 2), (4, 16)]);
    assert_eq!(positions(MESSAGE_PASSING, MachineKind::Tso), []);
    assert_eq!(positions(MESSAGE_PASSING, MachineKind::Pso), [(4, 2)]);
    assert_eq!(positions(MESSAGE_PASSING, MachineKind::Relaxed), [(4, 2), (4, 25)]);
}

#[test]
fn a_schedule_that_does_not_fit_is_an_error() {
    let mut original = stepper(STORE_BUFFERING, MachineKind::Tso);
    let path = search(&mut original, Reduction::Stubborn, 1000).outcomes.remove(0).1;
    let text = Schedule::of(&mut original, &path).to_string();
    let replay = |text: &str, program| text.parse::<Schedule>()?.path(&mut stepper(program, MachineKind::Sc));
    assert_eq!(replay(&text, STORE_BUFFERING).map(|path| path.moves.len()), Ok(path.moves.len()));
    assert!(matches!(replay(&text, MESSAGE_PASSING), Err(ScheduleError::CannotMove { .. })));
    assert_eq!(replay(&text.replace("v2", "v9"), STORE_BUFFERING), Err(ScheduleError::UnknownVersion("v9".into())));
    assert_eq!(replay("v1:tso:none:any:0x2:0000", STORE_BUFFERING), Err(ScheduleError::EndsEarly));
    assert_eq!(replay("v1:tso:none:any:0.q:0000", STORE_BUFFERING), Err(ScheduleError::Malformed("q".into())));
}

#[test]
fn endless_states_stop_at_the_limit() {
    let endless = "X86 T {} P0 | P1 ; Again: INC EAX | MOV [x],$1 ; JMP Again | ; exists (x=1)";
    assert_eq!(
        search(&mut stepper(endless, MachineKind::Tso), Reduction::Stubborn, 5000).limit,
        Some(Limit::States(5000))
    );
}

#[test]
fn a_thread_that_writes_for_ever_need_not_fill_its_buffer() {
    let writer = "X86 T {} P0 | P1 ; Again: MOV [x],$1 | MOV EAX,[x] ; MOV [x],$2 | ; JMP Again | ; exists (1:EAX=1)";
    for machine in [MachineKind::Tso, MachineKind::Pso] {
        let found = outcomes(&mut stepper(writer, machine), Reduction::Stubborn).unwrap();
        assert!(found.iter().map(|outcome| &outcome.ending).eq([&Ending::Livelock]));
    }
}
