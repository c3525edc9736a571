//! What people read. Each line of a `tests/explain/NAME.commands` is given to `heddle`, and all that it prints is a
//! snapshot beside the file.

use crate::harness::{heddle, heddle_on, root};

fn transcript(command: &str) -> String {
    let output = heddle(&Vec::from_iter(command.split(' ')));
    let text: String = output.stdout.split_inclusive('\n').map(steady).collect();
    format!("$ heddle {command}\n{}{text}[status {}]\n\n", output.stderr, output.status.unwrap())
}

/// Leaves out what changes with the library's inner steps.
fn steady(line: &str) -> &str {
    match line {
        _ if line.ends_with(" states explored.\n") => "  […] states explored.\n",
        _ if line.starts_with("  To replay it: heddle run --trace --replay v") => "  To replay it: […]\n",
        _ => line,
    }
}

#[test]
fn explanations_read_as_they_should() {
    let folder = root().join("tests/explain");
    insta::glob!(&folder, "*.commands", |file| {
        let transcripts: String = std::fs::read_to_string(file).unwrap().lines().map(transcript).collect();
        let settings = (file.file_stem().unwrap().to_str().unwrap(), &folder);
        insta::with_settings!({
            snapshot_path => settings.1, snapshot_suffix => "", prepend_module_to_snapshot => false, omit_expression => true,
        }, { insta::assert_snapshot!(settings.0, transcripts) });
    });
}

#[test]
fn the_printed_replay_command_compiles_the_same_program() {
    let source = "#if FAILS\nmain = fail (\"as asked\" :: String)\n#else\nmain = return ()\n#endif\n";
    let report = heddle_on(source, &["check", "-D", "FAILS=1", "-XOverloadedStrings"]).stdout;
    let command = report.lines().find_map(|line| line.split_once("To replay it: heddle ")).unwrap().1;
    let replayed = heddle_on(source, &Vec::from_iter(command.strip_suffix(" Main.hs").unwrap().split(' ')));
    assert!(command.contains("-XOverloadedStrings") && replayed.stderr.contains("as asked"), "{command}: {replayed:?}");
}

#[test]
fn the_printed_replay_command_replays() {
    let report = heddle(&["check", "--model", "tso", "examples/litmus/store-buffering.hs"]).stdout;
    let command = report.lines().find_map(|line| line.split_once("To replay it: heddle ")).unwrap().1;
    let replayed = heddle(&Vec::from_iter(command.split(' ')));
    assert_eq!((replayed.status, replayed.stdout.as_str()), (Some(0), "(0,0)\n"));
    assert!(replayed.stderr.contains("was still in its store"), "{}", replayed.stderr);
}
