//! Each rule of Arm's and RISC-V's models forbids something, and says so.

use super::{decision, observation, states, test_of};
use crate::explore::Options;
use crate::litmus::axiomatic::{Cutoff, decide, refute, replay};
use crate::litmus::{Litmus, Observation};
use std::ops::ControlFlow::Continue;

const READS_OLD: &str = r"exists 1:X0=1 /\ 1:X1=0";
const BOTH_READ_NEW: &str = r"exists 0:X0=1 /\ 1:X0=1";
const BOTH_READ_OLD: &str = r"exists 0:X0=0 /\ 1:X0=0";
const PUBLISH: &str = "STR W7,[X8]; DMB ST; STR W7,[X9]";
const READ_THEN_WRITE: &str = "LDR W0,[X8]; DMB SY; STR W7,[X9]";
const WRITE_THEN_READ: &str = "STR W7,[X8]; DMB SY; LDR W0,[X9]";

/// Registers 8, 9 and 10 point to `x`, `y` and `z`, and register 7 holds 1.
fn pair(architecture: &str, threads: [&str; 2], condition: &str) -> String {
    let first_values = "0:X7=1; 0:X8=x; 0:X9=y; 1:X7=1; 1:X8=x; 1:X9=y; 1:X10=z";
    let text = test_of(architecture, first_values, &threads, condition);
    if architecture == "RISCV" { text.replace(":X0", ":x5").replace(":X1=", ":x6=").replace(":X", ":x") } else { text }
}

/// The condition can be met if no rule is named, and else that rule is in the cycle that forbids it.
fn assert_ruled(text: &str, rule: &str) {
    let test = Litmus::parse(text).unwrap();
    assert_eq!(observation(text) == Observation::Never, !rule.is_empty(), "{text}");
    if !rule.is_empty() {
        let refutation = refute(&test).unwrap();
        let mut names = refutation.witness.cycle.iter().map(|link| link.rule).chain([refutation.axiom]);
        assert!(names.any(|name| name.starts_with(rule)), "{text}\n{refutation:?}");
    }
    for allowed in decision(text).allowed {
        let replayed = replay(&test, &allowed.schedule.to_string().parse().unwrap()).unwrap();
        assert_eq!(replayed.final_state, allowed.witness.final_state);
        assert_eq!(allowed.witness.cycle.iter().any(|link| link.is_relaxed), !allowed.is_sequential, "{text}");
    }
}

#[test]
fn arm_holds_a_read_back_only_as_its_rules_say() {
    let cases = [
        ("LDR W0,[X9]; LDR W1,[X8]", ""),
        ("LDR W0,[X9]; DMB LD; LDR W1,[X8]", "load barrier"),
        ("LDAPR W0,[X9]; LDR W1,[X8]", "acquire"),
        ("LDR W0,[X9]; EOR W2,W0,W0; LDR W1,[X8,W2,SXTW]", "address dependency"),
        ("LDR W0,[X9]; CBNZ W0,L; L: LDR W1,[X8]", ""),
        ("LDR W0,[X9]; CBNZ W0,L; L: ISB; LDR W1,[X8]", "ISB"),
        ("LDR W0,[X9]; CMP W0,#1; CSEL W2,WZR,WZR,EQ; LDR W1,[X8,W2,SXTW]", ""),
        ("LDR W0,[X9]; STR W0,[X10]; LDAR W2,[X10]; LDR W1,[X8]", "dependency, then own read"),
        ("LDR W0,[X9]; CBNZ W0,L; L: STR W7,[X10]; LDAR W2,[X10]; LDR W1,[X8]", ""),
        ("SWP W7,W0,[X9]; LDAR W2,[X9]; LDR W1,[X8]", "atomic, then acquire"),
    ];
    for (reader, rule) in cases {
        assert_ruled(&pair("AArch64", [PUBLISH, reader], READS_OLD), rule);
    }
}

#[test]
fn arm_holds_a_write_back_only_as_its_rules_say() {
    let cases = [
        ("LDR W0,[X9]; STR W7,[X8]", ""),
        ("LDR W0,[X9]; STLR W7,[X8]", "release"),
        ("LDR W0,[X9]; EOR W2,W0,W0; ADD W2,W2,#1; STR W2,[X8]", "data dependency"),
        ("LDR W0,[X9]; CBZ W0,L; STR W7,[X8]; L:", "control dependency"),
        ("LDR W0,[X9]; EOR W2,W0,W0; LDR W1,[X10,W2,SXTW]; STR W7,[X8]", "address, then write"),
        ("LDR W0,[X9]; CMP W0,#1; CSEL W2,W7,W7,EQ; STR W2,[X8]", "pick dependency"),
    ];
    for (second, rule) in cases {
        assert_ruled(&pair("AArch64", [READ_THEN_WRITE, second], BOTH_READ_NEW), rule);
    }
    let cases = [
        ("STLR W7,[X9]; LDAR W0,[X8]", "release, then acquire"),
        ("STLR W7,[X9]; LDAPR W0,[X8]", ""),
        ("STR W7,[X9]; DMB ST; LDR W0,[X8]", ""),
        ("STR W7,[X9]; DSB ST; LDR W0,[X8]", "store barrier"),
        ("SWPAL W7,W2,[X9]; LDR W0,[X8]", "acquire-release atomic"),
        ("SWPAL W7,WZR,[X9]; LDR W0,[X8]", ""),
    ];
    for (second, rule) in cases {
        assert_ruled(&pair("AArch64", [WRITE_THEN_READ, second], BOTH_READ_OLD), rule);
    }
}

#[test]
fn riscv_preserves_program_order_only_as_its_rules_say() {
    let publish = "sw x7,0(x8); fence w,w; sw x7,0(x9)";
    let cases = [
        ("lw x5,0(x9); fence.i; lw x6,0(x8)", ""),
        ("lw x5,0(x9); fence.tso; lw x6,0(x8)", "rule 4"),
        ("lw.aq x5,0(x9); lw x6,0(x8)", "rule 5"),
        ("lw x5,0(x9); xor x2,x5,x5; add x2,x2,x8; lw x6,0(x2)", "rule 9"),
        ("lw x5,0(x9); sw x5,0(x10); lw.aq x2,0(x10); lw x6,0(x8)", "rule 12"),
    ];
    for (reader, rule) in cases {
        assert_ruled(&pair("RISCV", [publish, reader], READS_OLD), rule);
    }
    let fenced = "sw x7,0(x8); fence; lw x5,0(x9)";
    for (second, rule) in
        [("sw.rl x7,0(x9); lw.aq x5,0(x8)", ""), ("amoswap.w.rl x0,x7,(x9); lr.w.aq x5,0(x8)", "rule 7")]
    {
        assert_ruled(&pair("RISCV", [fenced, second], BOTH_READ_OLD), rule);
    }
}

#[test]
fn each_location_is_coherent_and_atomics_are_atomic() {
    assert_ruled(&pair("AArch64", ["STR W7,[X8]", "LDR W0,[X8]; LDR W1,[X8]"], READS_OLD), "coherence");
    assert_ruled(&pair("AArch64", ["LDADD W7,W0,[X8]"; 2], "exists x=1"), "atomicity");
    let exclusive = "LDXR W0,[X8]; ADD W0,W0,#1; STXR W1,W0,[X8]";
    assert_eq!(states(&pair("AArch64", [exclusive; 2], r"filter 0:X1=0 /\ 1:X1=0 exists x=1")), ["[x]=2;"]);
}

#[test]
fn a_search_that_cannot_finish_says_so() {
    let spin = pair("AArch64", [PUBLISH, "L: LDAR W0,[X9]; CBZ W0,L; LDR W1,[X8]"], READS_OLD);
    assert_eq!((decision(&spin).cutoff, states(&spin)), (Some(Cutoff::Loop), vec!["1:X0=1; 1:X1=1;".to_owned()]));
    let decided = |second, max_states| {
        let test = Litmus::parse(&pair("AArch64", [PUBLISH, second], "")).unwrap();
        decide(&test, "", Options { max_states, ..Options::default() }, &mut |_| Continue(()))
    };
    assert_eq!(decided("LDR W0,[X8]", 2).unwrap().cutoff, Some(Cutoff::Candidates(2)));
    assert_eq!(decided("LDRB W0,[X8]", 99).unwrap_err().what, "accesses to `x` at two sizes");
    assert!(decided("LDR W0,[X8]; LDR W1,[X0]", 999).unwrap_err().what.contains("holds no address"));
}
