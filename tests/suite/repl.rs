//! The REPL, with piped input. Each `tests/repl/NAME.in` is typed in, and must print `NAME.out`, errors included.
//!
//! Those in `as-ghci` have the output of `ghci -v0`. `REFRESH=1` rewrites the others.

use crate::harness::{beside, command, files_under, heddle_in, root, test_each, transcript};

#[test]
fn sessions_print_what_they_should() {
    test_each(files_under("tests/repl", &["in"]), |file| {
        let input = std::fs::read(file).unwrap();
        for options in [&[][..], &["--no-optimise"]] {
            let found = transcript(command().args(options).current_dir(root().join("tests/repl")), &input);
            if std::env::var_os("REFRESH").is_some()
                && !file.to_string_lossy().contains("as-ghci")
                && options.is_empty()
            {
                std::fs::write(file.with_extension("out"), &found).unwrap();
            }
            let wanted = beside(file, "out").unwrap_or_default();
            if found != wanted {
                let line = found.lines().zip(wanted.lines()).take_while(|(found, wanted)| found == wanted).count();
                let [found, wanted] = [&found, &wanted].map(|text| text.lines().nth(line));
                return Err(format!("with {options:?}, line {} is {found:?}, not {wanted:?}", line + 1));
            }
        }
        Ok(())
    });
}

#[test]
fn only_results_go_to_standard_output() {
    let output =
        heddle_in(root(), &["examples/litmus/store-buffering.hs"], b":model tso\nnothing\nhead []\n1 + 1\n:reload\n");
    assert_eq!((output.status, output.stdout.as_str()), (Some(0), "2\n"));
}

#[test]
fn a_reload_sees_the_change_and_a_failed_one_keeps_the_definitions() {
    let folder = tempfile::tempdir().unwrap();
    for (name, text) in [("M.hs", "x = 1"), ("broken", "x = )"), ("mended", "x = 2")] {
        std::fs::write(folder.path().join(name), text).unwrap();
    }
    let session = "y = 10\n:! cp broken M.hs\n:r\nx + y\n:! cp mended M.hs\n:r\nx\ny\n";
    let output = heddle_in(folder.path(), &["M"], session.as_bytes());
    assert_eq!(output.stdout, "11\n2\n");
    assert!(output.stderr.contains("M.hs:1:5") && output.stderr.contains("`y` is not in scope"), "{}", output.stderr);
}

#[test]
fn a_runaway_keeps_the_definitions() {
    let session = "x = 7\nf n = 1 + f (n + 1)\nf 0\nf 1\nlast (reverse [2 ..])\nlength (reverse [1 ..])\nx\n";
    let output = heddle_in(root(), &["--max-stack", "4M", "--max-heap", "32M"], session.as_bytes());
    assert_eq!(output.stdout, "7\n");
    assert_eq!(
        ["stack overflow", "heap overflow"].map(|text| output.stderr.matches(text).count()),
        [2, 2],
        "{}",
        output.stderr
    );
}

#[test]
fn the_cost_is_shown_after_each_statement() {
    let output = heddle_in(root(), &[""; 0], b":set +s\nlength (show (2 ^ 1000))\n:unset +s\n1\n").stdout;
    let [length, cost, one] = Vec::from_iter(output.lines())[..] else { panic!("{output}") };
    assert_eq!((length, one), ("302", "1"));
    assert!(cost.starts_with('(') && cost.contains(" secs, ") && cost.ends_with(" bytes)"), "{cost}");
}

#[test]
fn expressions_on_the_command_line_are_evaluated_until_one_fails() {
    let run = |inputs: &[&str]| {
        let arguments = inputs.iter().flat_map(|&input| ["-e", input]).chain(["Stack.hs"]);
        let output = heddle_in(&root().join("tests/repl"), &Vec::from_iter(arguments), b"abc");
        (output.status.unwrap(), output.stdout, output.stderr.is_empty())
    };
    assert_eq!(run(&["x = depth Empty", "-1 + x", ":t x"]), (0, "-1\nx :: Int\n".into(), true));
    assert_eq!(run(&["interact reverse"]), (0, "cba".into(), true));
    assert_eq!(run(&["1", "head []", "2"]), (1, "1\n".into(), false));
    assert_eq!(run(&["System.Exit.exitSuccess", "2"]), (0, "".into(), true));
    assert_eq!(run(&["nothing", "2"]), (2, "".into(), false));
    assert_eq!(run(&["import System.Exit", "exitWith (ExitFailure 7)", "2"]), (7, "".into(), true));
}
