//! What the collector lets go of, on each driver: top-level values, handles, and the keys of weak pointers.

use crate::harness::{beside, heddle_in, heddle_on, root};

const DRIVERS: [&[&str]; 3] = [&[], &["-j", "2"], &["--seed", "1"]];

#[track_caller]
fn assert_prints_on_each_driver(source: &str, options: &[&str], wanted: &str) {
    for driver in DRIVERS {
        let output = heddle_on(source, &[&["run"], options, driver].concat());
        assert_eq!((output.stdout.as_str(), output.status), (wanted, Some(0)), "{driver:?}: {}", output.stderr);
    }
}

/// The whole list would take 36 MB.
#[test]
fn a_top_level_list_is_let_go_after_its_last_use() {
    let list = "import Data.List\nnats :: [Int]\nnats = [1 .. 1500000]\n";
    let uses = [
        "main = print (foldl' (+) 0 nats)",
        "total :: Int -> Int\ntotal start = foldl' (+) start nats\n{-# NOINLINE total #-}\nmain = print (total 0)",
        "total :: Int\ntotal = foldl' (+) 0 nats\n{-# NOINLINE total #-}\nmain = total `seq` print total",
        "same :: [Int]\nsame = map abs nats\n{-# NOINLINE same #-}\nmain = length (take 1 nats) `seq` print (sum same)",
    ];
    for rest in uses {
        assert_prints_on_each_driver(
            &format!("{list}{{-# NOINLINE nats #-}}\n{rest}"),
            &["--max-heap", "12M"],
            "1125000750000\n",
        );
    }
}

#[test]
fn a_top_level_variable_lasts_while_any_code_can_reach_it() {
    let source =
        "import Control.Concurrent\nimport Control.Monad\nimport Data.IORef\nimport System.IO.Unsafe\nimport System.Mem
counter :: IORef Int
counter = unsafePerformIO (newIORef 0)
{-# NOINLINE counter #-}
bump :: IO ()
bump = modifyIORef' counter (+ 1)
{-# NOINLINE bump #-}
churn :: Int -> IO ()
churn n = (length (reverse [1 .. n]) `seq` performGC)
{-# NOINLINE churn #-}
main = do
  forM_ [1 .. 3] (\\n -> bump >> churn (n * 100000))
  later <- newMVar (bump >> readIORef counter >>= print)
  churn 400000
  join (takeMVar later)";
    assert_prints_on_each_driver(source, &[], "4\n");
}

#[cfg(unix)]
#[test]
fn handles_that_nothing_reaches_do_not_run_out_of_descriptors() {
    let folder = tempfile::tempdir().unwrap();
    let source = "import Control.Monad\nimport System.IO
main = openFile \"Main.hs\" ReadMode >>= \\kept -> replicateM_ 5000 (openFile \"Main.hs\" ReadMode) >> hGetLine kept >>= putStrLn";
    std::fs::write(folder.path().join("Main.hs"), source).unwrap();
    for driver in DRIVERS {
        let mut shell = std::process::Command::new("sh");
        shell.args(["-c", "ulimit -n 200 && exec \"$0\" \"$@\""]).arg(crate::harness::binary());
        let output = crate::harness::finish(shell.arg("run").args(driver).arg("Main.hs").current_dir(&folder), b"");
        assert_eq!(output.stdout, "import Control.Monad\n", "{driver:?}: {}", output.stderr);
    }
}

#[test]
fn keys_die_on_several_cores_as_on_one() {
    for name in ["weak", "unreached-handles"] {
        let (file, folder) = (root().join(format!("tests/run/library/base/{name}.hs")), tempfile::tempdir().unwrap());
        let output = heddle_in(folder.path(), &["run", "-j", "3", file.to_str().unwrap()], b"");
        assert_eq!(Some(output.stdout), beside(&file, "stdout"), "{}", output.stderr);
    }
}

#[test]
fn under_a_model_only_finalize_ends_a_weak_pointer() {
    let source = |last: &str| {
        format!(
            "import Data.IORef\nimport System.Mem\nimport System.Mem.StableName\nimport System.Mem.Weak
main = do
  pointer <- newIORef () >>= \\ref -> mkWeakIORef ref (putStrLn \"finalised\")
  let look = deRefWeak pointer >>= putStrLn . maybe \"dead\" (const \"alive\")
  look >> finalize pointer >> finalize pointer >> look
  {last}"
        )
    };
    let checked = heddle_on(source("return ()"), &["check", "--json"]);
    assert!(checked.stdout.contains(r#""stdout":"alive\nfinalised\ndead\n""#), "{}{}", checked.stdout, checked.stderr);
    for (last, name) in [("performGC", "`performGC`"), ("makeStableName () >> return ()", "`makeStableName`")] {
        let refused = heddle_on(source(last), &["check"]);
        assert!(refused.status == Some(2) && refused.stderr.contains(name), "{}", refused.stderr);
    }
}

#[test]
fn a_string_literal_may_be_as_long_as_its_file() {
    let text = "abcdefgé".repeat(1_000_000);
    let source = format!("text = \"{text}\"\nmain = print (length (filter (== 'é') text), take 3 (drop 4094 text))");
    assert_eq!(heddle_on(source, &["run"]).stdout, "(1000000,\"g\\233a\")\n");
}

/// Thirty squarings are far less than one turn's fuel, and would take minutes.
#[test]
fn a_loop_on_huge_numbers_lets_a_time_limit_through() {
    let source = "import Control.Exception\nimport System.Timeout
main = timeout 100000 (evaluate (even (3 ^ (2 ^ 31 :: Int) :: Integer))) >>= print";
    assert_eq!(heddle_on(source, &["run"]).stdout, "Nothing\n");
    let checked = heddle_on("main = print (even (3 ^ (2 ^ 31 :: Int) :: Integer))", &["check", "--timeout", "0.1"]);
    assert!(checked.status == Some(3) && checked.stdout.contains("--timeout"), "{}{}", checked.stdout, checked.stderr);
}

#[cfg(target_os = "linux")]
#[test]
fn names_that_are_not_utf8_pass_through_whole() {
    use std::os::unix::ffi::OsStrExt;
    let (folder, name) = (tempfile::tempdir().unwrap(), std::ffi::OsStr::from_bytes(b"caf\xe9"));
    let source = "import System.Directory\nimport System.Environment
main = do
  [name] <- getArgs
  print name
  listDirectory \".\" >>= print . elem name
  readFile name >>= putStr";
    std::fs::write(folder.path().join("Main.hs"), source).unwrap();
    std::fs::write(folder.path().join(name), "inside").unwrap();
    for driver in DRIVERS {
        let words = [&["run"], driver, &["Main.hs"]].concat().into_iter().map(std::ffi::OsStr::new).chain([name]);
        assert_eq!(heddle_in(folder.path(), &Vec::from_iter(words), b"").stdout, "\"caf\\56553\"\nTrue\ninside");
    }
}
