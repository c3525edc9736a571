//! Schedules that users may have stored. Add to these, but never change one, or its program in `tests/stored`:
//! a failure here means that an old schedule needs a migration.

use crate::harness::{Output, heddle_in, root};

fn replay(schedule: &str, rest: &str) -> Output {
    let arguments = Vec::from_iter(["run", "--replay", schedule].into_iter().chain(rest.split(' ')));
    heddle_in(&root().join("tests/stored"), &arguments, b"")
}

#[test]
fn v1_schedules_lead_to_their_output() {
    for (schedule, stdout) in [
        ("v1:relaxed:none:any:0x7.1x3.0.1d.0x2.1d.1x2.0x2.1x2.0x2:b686", "((0,1),\"sent\")\n"),
        ("v1:relaxed:none:any:0x7.1x3.1dx2.0.0c0.0.1x2.0x2.1x2.0x2:834a", "((1,0),\"sent\")\n"),
        ("v1:pso:none:any:0x7.1x3.1d1.0x3.1d.1x2.0x2.1x2.0x2:f442", "((1,0),\"sent\")\n"),
    ] {
        for rest in ["race.hs", "--no-optimise race.hs"] {
            let output = replay(schedule, rest);
            assert_eq!((output.status, output.stdout.as_str()), (Some(0), stdout), "{schedule} {rest}: {output:?}");
        }
    }
}

#[test]
fn v1_schedules_lead_to_their_ending() {
    for (schedule, ending) in
        [("v1:tso:writes:any:0x2.1.0x2.1.b:825a", "deadlock"), ("v1:tso:writes:any:0x2.1x2.0.l.0:ce45", "livelock")]
    {
        let output = replay(schedule, "stuck.hs");
        assert!(output.status == Some(1) && output.stderr.contains(ending), "{schedule}: {output:?}");
    }
}

#[test]
fn v2_schedules_lead_to_their_output_or_fault() {
    let schedule = "v2:relaxed:none:any:0x7.1x3.1dx2.0.0c0.0.1x2.0x2.1x2.0x2:834a:outcome-b03cba88-8caa";
    assert_eq!(replay(schedule, "race.hs").stdout, "((1,0),\"sent\")\n");
    for (schedule, file, fault) in [
        ("v2:tso:writes:any:0.0k3:00a4:exception-2f69f5a5-751d", "chance.hs", "exception: "),
        ("v2:tso:writes:any:0x4.1.2:c160:stuck.1.2-811c9dc5-0fe2", "locks.hs", "stuck: "),
        ("v2:tso:writes:any:0x3.l.1.0.1:9061:starvation.0-b6971579-b261", "starves.hs", "starvation: "),
        ("v2:tso:writes:any:0x2.1.0x2.1.b:825a:deadlock-811c9dc5-9125", "stuck.hs", "deadlock: "),
        ("v2:tso:writes:any:0x2.1x2.0.l.0:ce45:livelock.0-811c9dc5-0798", "stuck.hs", "livelock: "),
    ] {
        let output = replay(schedule, file);
        assert!(output.status == Some(1) && output.stderr.contains(fault), "{schedule}: {output:?}");
    }
}

#[test]
fn af1_schedules_lead_to_their_outcome_whatever_the_bytecode() {
    let schedule = "af1:210.218.1004000.1004001.1004002:0.0.0.0.0.0.0.0.1.1.1.1.1.1:a8d05a44:62931c7f";
    for rest in ["spark.hs", "--no-optimise spark.hs"] {
        let output = replay(schedule, &format!("--cores 2 --break-rule 1 {rest}"));
        assert!(output.status == Some(1) && output.stderr.contains("a half-built term"), "{rest}: {output:?}");
    }
}

/// The release recorded these, with what they print and their status.
#[test]
fn v1_schedules_through_the_library_keep_their_steps() {
    let records = std::fs::read_to_string(root().join("tests/stored/library.jsonl")).unwrap();
    for line in records.lines() {
        let record: serde_json::Value = serde_json::from_str(line).unwrap();
        let output = replay(record["schedule"].as_str().unwrap(), record["program"].as_str().unwrap());
        let is_as_recorded = record["stdout"] == output.stdout && record["status"] == output.status.unwrap();
        assert!(is_as_recorded && !output.stderr.contains("does not fit"), "{line}: {output:?}");
    }
}

/// `Lock` stands for a library, whose functions take more steps in a later release.
#[test]
fn a_v2_schedule_survives_a_change_inside_the_library() {
    let folder = tempfile::tempdir().unwrap();
    let save = |name: &str, text: &str| std::fs::write(folder.path().join(name), text).unwrap();
    let lock = |steps: &str| format!("module Lock where\nimport Control.Concurrent\nlock m = {steps}takeMVar m\n");
    let main = "import Control.Concurrent\nimport Lock\n\
        main = do\n  m <- newMVar ()\n  forkIO (lock m >> putStrLn \"child\")\n  lock m\n  putStrLn \"main\"\n";
    save("Main.hs", main);
    save("Lock.hs", &lock(""));
    let run = |arguments: &[&str]| heddle_in(folder.path(), &[arguments, &["Main.hs"]].concat(), b"");
    let report: serde_json::Value = run(&["check", "--json"]).stdout.parse().unwrap();
    let replay = |found: &serde_json::Value| run(&["run", "--replay", found["schedule"].as_str().unwrap()]);

    save("Lock.hs", &lock("yield >> isEmptyMVar m >> "));
    let outcomes = report["outcomes"].as_array().unwrap();
    assert_eq!(outcomes.len(), 2);
    outcomes.iter().for_each(|outcome| assert_eq!(replay(outcome).stdout, outcome["stdout"]));
    let output = replay(&report["faults"][0]);
    assert!(output.status == Some(1) && output.stderr.contains("deadlock"), "{output:?}");

    save("Main.hs", &format!("{main}  return ()\n"));
    let output = replay(&outcomes[0]);
    assert!(output.status == Some(2) && output.stderr.contains("does not fit"), "{output:?}");
}
