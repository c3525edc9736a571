//! `heddle test` and `--against`.

use crate::harness::{Output, heddle, heddle_in, root};
use serde_json::Value;
use tempfile::TempDir;

const COUNTER: &str = "import Control.Concurrent.Async\nimport Data.IORef\n\
    main = do\n  count <- newIORef 0\n  let add = ADD\n  concurrently_ add add\n  readIORef count >>= print\n";

fn counter(is_atomic: bool) -> String {
    COUNTER.replace(
        "ADD",
        if is_atomic { "atomicModifyIORef' count (\\n -> (n + 1, ()))" } else { "modifyIORef count (+ 1)" },
    )
}

struct Folder(TempDir);

impl Folder {
    fn with(files: &[(&str, &str)]) -> Folder {
        let folder = Folder(tempfile::tempdir().unwrap());
        files.iter().for_each(|(name, text)| folder.save(name, text));
        folder
    }

    fn save(&self, name: &str, bytes: impl AsRef<[u8]>) {
        let path = self.0.path().join(name);
        std::fs::create_dir_all(path.parent().unwrap()).and_then(|()| std::fs::write(path, bytes)).unwrap();
    }

    fn read(&self, name: &str) -> String {
        std::fs::read_to_string(self.0.path().join(name)).unwrap()
    }

    #[track_caller]
    fn expect(&self, line: &str, status: i32, text: &str) -> Output {
        let output = heddle_in(self.0.path(), &Vec::from_iter(line.split(' ')), b"");
        assert!(
            output.status == Some(status) && (output.stdout.clone() + &output.stderr).contains(text),
            "{line}: {output:?}"
        );
        output
    }
}

#[test]
fn the_examples_do_what_their_snapshots_say() {
    let output = heddle(&["test", "examples/litmus", "examples/algorithms"]);
    assert_eq!(output.status, Some(0), "{output:?}");
}

/// Never change these files: a failure means that an old snapshot needs a migration.
#[test]
fn a_snapshot_of_format_1_still_opens_however_it_was_saved() {
    let [program, snapshot] = ["hs", "outcomes"]
        .map(|kind| std::fs::read_to_string(root().join(format!("tests/stored/snapshots/choice.{kind}"))).unwrap());
    let folder = Folder::with(&[("choice.hs", &program), ("choice.outcomes", &snapshot)]);
    folder.expect("test --accept .", 0, "1 passed");
    let windows = format!("\u{feff}{}", snapshot.replace('\n', " \r\n"));
    for saved in [windows.clone().into_bytes(), windows.encode_utf16().flat_map(u16::to_le_bytes).collect()] {
        folder.save("choice.outcomes", saved);
        folder.expect("test choice.hs", 0, "1 passed");
    }
    folder.expect("test -DANSWER=1 choice.hs", 1, "was made without `macro: ANSWER=1`");
    folder.expect("test --model tso choice.hs", 1, "has nothing for --model tso");
    folder.save("choice.outcomes", snapshot.replace("outcomes 1", "outcomes 2"));
    folder.expect("test --accept choice.hs", 1, "a later heddle");
}

#[test]
fn a_change_of_outcomes_fails_until_it_is_accepted() {
    let folder = Folder::with(&[("t/count.hs", &counter(true)), ("t/Helper.hs", "module Helper where\n")]);
    folder.expect("test t", 1, "there is no count.outcomes");
    folder.expect("test --accept --model all t", 0, "1 file: 1 accepted");
    assert_eq!(folder.read("t/count.outcomes").matches("outcome: \"2\\n\" exit 0\n").count(), 5);
    folder.expect("test t", 0, "1 passed");
    folder.save("t/count.hs", counter(false));
    folder.expect("test t", 1, "on relaxed:\n    + outcome: \"1\\n\" exit 0");
    folder.expect("test --accept t", 0, "wrote count.outcomes");
    folder.expect("test --model pso t/count.hs", 0, "1 passed");
    folder.save("t/count.hs", counter(true));
    folder.expect("test t", 1, "- outcome: \"1\\n\" exit 0");
}

#[test]
fn what_cannot_be_searched_in_full_is_never_stored() {
    let folder =
        Folder::with(&[("count.hs", &counter(false)), ("<wrong&>.hs", "main = oops"), ("ok.hs", "main = print 1")]);
    folder.expect("test --accept --max-states 4 --junit results.xml .", 1, "1 accepted, 2 failed");
    assert!(!folder.0.path().join("count.outcomes").exists());
    let xml = folder.read("results.xml");
    assert!(xml.contains(r#"tests="3" failures="0" errors="2""#) && xml.contains("&lt;wrong&amp;&gt;.hs"), "{xml}");
    folder.expect("test --junit ok.outcomes ok.hs", 2, "would overwrite");
    folder.expect("test nowhere", 2, "no such file");
}

#[test]
fn a_snapshot_does_not_depend_on_where_heddle_is_started() {
    let folder = Folder::with(&[
        ("deep/match.hs", "f 0 = 0\nmain = getLine >>= print . f . length"),
        ("deep/match.stdin", "x\n"),
    ]);
    folder.expect("test --accept deep", 0, "accepted");
    assert!(folder.read("deep/match.outcomes").contains("Non-exhaustive"));
    assert_eq!(heddle_in(&folder.0.path().join("deep"), &["test", "match.hs"], b"").status, Some(0));
}

#[test]
fn a_program_may_have_only_the_outcomes_of_its_reference() {
    let folder = Folder::with(&[("atomic.hs", &counter(true)), ("racy.hs", &counter(false))]);
    folder.expect("check --against racy.hs atomic.hs", 0, "no outcome that racy.hs lacks");
    let report =
        folder.expect("check --against atomic.hs racy.hs", 1, "has 1 outcome on sc-haskell that atomic.hs lacks");
    assert!(report.stdout.contains("read count = 0") && report.stdout.contains("To replay it"), "{report:?}");
    folder.save("small.hs", "main = print 3");
    folder.expect("check --max-states 4 --against racy.hs small.hs", 3, "are not all known");
    folder.expect("check --against missing.hs small.hs", 2, "missing.hs");
}

#[test]
fn one_bad_submission_does_not_alter_the_others() {
    let folder = Folder::with(&[
        ("model.hs", &counter(true)),
        ("all/a-endless.hs", "main = print (length [1 ..])"),
        ("all/b-rejected.hs", "main = oops"),
        ("all/c-racy.hs", &counter(false)),
        ("all/d-dies.hs", "import Control.Concurrent\nmain = forkIO (error \"no\") >> print 2"),
        ("all/e-correct.hs", &counter(true)),
    ]);
    let output = folder.expect("check --json --max-calls 100000 --against model.hs all", 2, "oops");
    let lines: Vec<Value> = output.stdout.lines().map(|line| line.parse().unwrap()).collect();
    let [endless, rejected, racy, dies, correct] = &lines[..] else { panic!("{output:?}") };
    assert!(endless["complete"] == false && rejected["file"] == "all/b-rejected.hs" && rejected["error"].is_string());
    assert!(racy["outcomes"][0]["in_reference"] == false && dies["faults"][0]["kind"] == "exception");
    assert!(correct["complete"] == true && correct["outcomes"][0]["in_reference"] == true, "{correct}");
}

#[cfg(unix)]
#[test]
fn no_report_overwrites_a_file_that_was_read() {
    let program = "import Helper\nmain = readFile \"data.txt\" >>= putStr";
    let folder = Folder::with(&[("script", program), ("Helper.hs", "module Helper where\n"), ("data.txt", "kept")]);
    let path = |name| folder.0.path().join(name);
    std::fs::hard_link(path("Helper.hs"), path("hard"))
        .and_then(|()| std::os::unix::fs::symlink("script", path("soft")))
        .unwrap();
    for target in ["script", "./script", "hard", "soft", "data.txt"] {
        for option in ["run --stats-json", "check --html", "scale --cores 1 --svg"] {
            folder.expect(&format!("{option} {target} script"), 2, "would overwrite");
        }
    }
    assert_eq!(
        ["script", "Helper.hs", "data.txt"].map(|name| folder.read(name)),
        [program, "module Helper where\n", "kept"]
    );
    folder.save("old.json", "");
    folder.expect("run --stats-json old.json script", 0, "kept");
}
