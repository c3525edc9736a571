//! Large programs work, and those past a limit are refused by name. No input ends the process abruptly.

use crate::harness::{Output, command, heddle, heddle_in, heddle_on, root};
use std::io::{Read, Write};
use std::process::Stdio;

fn joined(count: usize, separator: &str, item: impl Fn(usize) -> String) -> String {
    Vec::from_iter((0..count).map(item)).join(separator)
}

#[track_caller]
fn assert_prints(source: &str, last_line: &str) {
    let output = heddle_on(source, &["run"]);
    assert_eq!((output.status, output.stdout.lines().last()), (Some(0), Some(last_line)), "{}", output.stderr);
}

#[track_caller]
fn assert_fails(output: Output, status: i32, words: &str) {
    assert!(output.status == Some(status) && output.stderr.contains(words), "{:?}: {}", output.status, output.stderr);
    assert!(output.stderr.len() < 4_000, "the message is {} bytes long", output.stderr.len());
}

#[test]
fn a_list_literal_may_have_a_hundred_thousand_elements() {
    assert_prints(&format!("main = print (sum [{}])", joined(100_000, ",\n  ", |n| n.to_string())), "4999950000");
}

#[test]
fn a_do_block_may_have_ten_thousand_lines() {
    let statements = joined(10_000, "\n", |n| match n % 3 {
        0 => format!("  x{n} <- readIORef r"),
        1 => format!("  let x{n} = x{} + 1", n - 1),
        _ => format!("  writeIORef r x{}", n - 1),
    });
    assert_prints(&format!("import Data.IORef\nmain = do\n  r <- newIORef 0\n{statements}\n  print x9999"), "3333");
}

#[test]
fn programs_just_within_the_limits_work() {
    assert_prints(&format!("main = print {}1{}", "(".repeat(2_400), ")".repeat(2_400)), "1");
    assert_prints(&format!("main = do\n{}", joined(19_900, "\n", |n| format!("  print {n}"))), "19899");
    assert_prints(&format!("main = print ({})", joined(19_900, " + ", |_| "1".into())), "19900");
}

#[test]
fn nesting_past_the_limit_is_refused() {
    let nests = [("(", "1", ")"), ("[", "1", "]"), ("\\x -> ", "x", ""), ("let x = ", "1", " in x"), ("do ", "x", "")];
    for (open, inside, close) in nests {
        let source = format!("main = {}{inside}{}", open.repeat(20_000), close.repeat(20_000));
        assert_fails(heddle_on(source, &["run"]), 2, "nested deeper than the limit");
    }
    assert_fails(heddle_on(format!("f :: {}a", "a -> ".repeat(20_000)), &["run"]), 2, "nested deeper than the limit");
}

#[test]
fn length_past_the_limit_is_refused() {
    let rows =
        [("main = do\n", "  print 1\n", ""), ("x = 1", " + 1", ""), ("x = id", " id", ""), ("f [a", ",_", "] = a")];
    for (start, item, end) in rows {
        assert_fails(heddle_on(format!("{start}{}{end}", item.repeat(30_000)), &["run"]), 2, "longer than the limit");
    }
    assert_fails(heddle_on("f 1 = 1\n".repeat(100_001), &["run"]), 2, "longer than the limit");
}

#[test]
fn a_file_that_cannot_be_a_program_says_why() {
    let folder = tempfile::tempdir().unwrap();
    for extension in ["hs", "lhs", "litmus"] {
        let name = format!("Main.{extension}");
        let (path, attempt) = (folder.path().join(&name), || heddle_in(folder.path(), &["run", &name], b""));
        assert_fails(attempt(), 2, &format!("cannot read {name}: there is no such file"));
        std::fs::write(&path, b"\x7FELF\x02\x01\x01\0\0\0\0\0\0\0\0\0").unwrap();
        assert_fails(attempt(), 2, "it is not a text file");
        std::fs::File::create(&path).unwrap().set_len(17 << 20).unwrap();
        assert_fails(attempt(), 2, "larger than the limit of 16 MiB");
    }
    assert_fails(heddle(&["run", "examples"]), 2, "it is a folder");
    assert_fails(heddle_on(r"{\rtf1\ansi main = print 1}", &["run"]), 2, "save it as plain text");
    assert_fails(heddle_on("", &["run"]), 2, "has no `main`");
    assert_fails(heddle_on("mian = print 1", &["check"]), 2, "did you mean `mian`?");
    assert_fails(heddle_in(root(), &[""; 0], b"\x7FELF\0\0\0\0"), 2, "it is not a text file");
}

#[test]
fn endless_recursion_ends_within_the_default_cap() {
    let source = "f :: Int -> Int\nf n = 1 + f (n + 1)\nmain = print (f 0)";
    assert_fails(heddle_on(source, &["run"]), 1, "stack overflow");
    assert_fails(heddle_on("main = let x = x + 1 :: Int in print x", &["run"]), 1, "<<loop>>");
}

/// The default cap is the same mechanism, but filling it takes gigabytes.
#[test]
fn a_runaway_heap_ends_at_the_cap_under_each_driver() {
    for driver in [&[][..], &["-j", "2"], &["--model", "tso"], &["--model", "atomic-free"]] {
        let arguments = [&["run", "--max-heap", "16M"], driver].concat();
        assert_fails(heddle_on("main = print (length (reverse [1 ..]))", &arguments), 1, "heap");
    }
}

#[test]
fn an_exponential_type_and_a_looping_instance_are_refused() {
    let doubling = joined(30, "\n", |n| format!("f{} x = f{n} (f{n} x)", n + 1));
    assert_fails(heddle_on(format!("f0 x = (x, x)\n{doubling}\nmain = print 1"), &["run"]), 2, "large");
    let looping = "{-# LANGUAGE UndecidableInstances #-}\nclass C a where c :: a -> Int\n\
                   instance C [[a]] => C [a] where c _ = 0\nmain = print (c \"\")";
    assert_fails(heddle_on(looping, &["run"]), 2, "instance");
}

#[test]
fn a_closed_pipe_is_quiet() {
    let folder = tempfile::tempdir().unwrap();
    std::fs::write(folder.path().join("Main.hs"), "main = mapM_ print [1 ..]").unwrap();
    std::fs::write(folder.path().join("Short.hs"), "main = mapM_ print [1 .. 3]").unwrap();
    let lines = [
        "run Main.hs",
        "run -j 2 Main.hs",
        "run --model tso --seed 1 Main.hs",
        "run --model atomic-free --seed 1 Main.hs",
        "Main.hs",
        "check Short.hs",
        "dump Short.hs",
        "completions bash",
        "--help",
    ];
    for line in lines {
        let (reader, writer) = std::io::pipe().unwrap();
        drop(reader);
        let mut command = command();
        command.args(line.split(' ')).current_dir(&folder).stdin(Stdio::piped()).stdout(writer).stderr(Stdio::piped());
        let (mut child, mut errors) = (command.spawn().unwrap(), String::new());
        let _only_the_repl_reads = child.stdin.take().unwrap().write_all(b"main\nhead []\n");
        child.stderr.take().unwrap().read_to_string(&mut errors).unwrap();
        assert_eq!((child.wait().unwrap().code(), errors.as_str()), (Some(0), ""), "heddle {line}");
    }
}
