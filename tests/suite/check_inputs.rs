//! What `check` accepts and refuses: folders, files as people save them, and programs that it cannot explore.

use crate::harness::{Output, heddle_in, heddle_on, root};

/// Runs `heddle` in a fresh folder that holds these files.
fn heddle_among(files: &[(&str, impl AsRef<[u8]>)], arguments: &[&str]) -> Output {
    let folder = tempfile::tempdir().unwrap();
    for (name, contents) in files {
        let path = folder.path().join(name);
        std::fs::create_dir_all(path.parent().unwrap()).unwrap();
        std::fs::write(path, contents).unwrap();
    }
    heddle_in(folder.path(), arguments, b"")
}

fn example(name: &str) -> String {
    std::fs::read_to_string(root().join("examples/litmus").join(name)).unwrap()
}

#[test]
fn a_report_is_the_same_however_the_file_was_saved() {
    for name in ["store-buffering.litmus", "store-buffering.hs"] {
        let report = |bytes: &[u8]| heddle_among(&[(name, bytes)], &["check", "--model", "tso", name]);
        let (text, plain) = (example(name), report(example(name).as_bytes()));
        assert!(plain.stdout.contains("still in its store"), "{plain:?}");
        let windows = format!("\u{feff}{}", text.replace('\n', "\r\n"));
        let utf16 = |bytes: fn(u16) -> [u8; 2]| Vec::from_iter(windows.encode_utf16().flat_map(bytes));
        for saved in [windows.clone().into_bytes(), utf16(u16::to_le_bytes), utf16(u16::to_be_bytes)] {
            assert_eq!(report(&saved), plain);
        }
    }
}

#[test]
fn a_litmus_test_runs_and_another_architecture_is_refused() {
    let test = example("store-buffering.litmus");
    let arguments = ["run", "--model", "tso", "--runs", "200", "--seed", "1", "t.litmus"];
    let runs = heddle_among(&[("t.litmus", test.as_bytes())], &arguments);
    assert!(runs.stdout.contains("gave 4 outcomes") && runs.stdout.contains("0:rax=0; 1:rax=0;"), "{runs:?}");
    for (from, to) in [("X86_64", "MIPS"), ("movq", "prefetch")] {
        let refused = heddle_among(&[("t.litmus", test.replacen(from, to, 1).as_bytes())], &["check", "t.litmus"]);
        assert!(refused.status == Some(2) && refused.stderr.lines().next().unwrap().contains(to), "{refused:?}");
    }
}

#[test]
fn a_folder_has_each_program_checked_and_the_worst_status() {
    let test = example("store-buffering.litmus");
    let mut files = vec![
        ("all/Greeting.hs", "module Greeting where\ngreeting = \"hello\"\n"),
        ("all/Main.hs", "import Greeting\nmain = putStrLn greeting\n"),
        ("all/deeper/literate.lhs", "Prose.\n\n> main = print 1\n"),
        ("all/deeper/sb.litmus", test.as_str()),
        ("all/notes.txt", "not a program"),
    ];
    let passed = heddle_among(&files, &["check", "all"]);
    assert!(passed.status == Some(0) && passed.stdout.contains("3 files: 3 passed."), "{passed:?}");
    let failed = heddle_among(&files, &["check", "--json", "--model", "all", "all"]);
    assert_eq!((failed.status, failed.stdout.lines().count()), (Some(1), 15));
    files.push(("all/Broken.hs", "main = oops\n"));
    let rejected = heddle_among(&files, &["check", "all"]);
    assert!(rejected.status == Some(2) && rejected.stdout.contains("3 passed, 1 rejected"), "{rejected:?}");
    assert!(rejected.stderr.contains("Broken.hs:1:8"), "{rejected:?}");
}

#[test]
fn what_cannot_be_explored_is_refused_by_name() {
    let refusals = [
        (
            "Control.Concurrent",
            "newChan >>= \\c -> writeChan c 1 >> getChanContents c >>= print . head",
            "unsafeInterleaveIO",
        ),
        ("System.IO", "fixIO (\\_ -> putStrLn \"again\")", "fixIO"),
        ("GHC.Conc", "atomically (unsafeIOToSTM (putStrLn \"again\"))", "inside a transaction"),
        ("GHC.Conc", "myThreadId >>= threadStatus >>= print", "threadStatus"),
        ("System.IO", "writeFile \"log.txt\" \"once\"", "changing files"),
    ];
    for (module, action, name) in refusals {
        let output = heddle_on(format!("import {module}\nmain = {action}\n"), &["check"]);
        assert_eq!((output.status, output.stdout.as_str()), (Some(2), ""), "{action}");
        assert!(output.stderr.lines().next().unwrap().contains(name), "{}", output.stderr);
        assert!(output.stderr.contains("Main.hs:2:"), "{}", output.stderr);
    }
}
