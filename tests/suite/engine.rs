//! The engine on a host in memory, as a browser has it: no file, terminal or clock of this computer.

use heddle_engine::repl::{Flow, Repl};
use heddle_engine::{Command, Engine, Host, MemoryHost, ModelName, Options, Stream};
use heddle_runtime::system::InMemory;
use std::sync::Arc;

static LIBRARY_IMAGE: &[u8] = include_bytes!(concat!(env!("OUT_DIR"), "/library.image"));

const FLAGS: &str = "\
module Flags (raiseAndLook) where
import Data.IORef

raiseAndLook :: IORef Int -> IORef Int -> IO Int
raiseAndLook mine theirs = writeIORef mine 1 >> readIORef theirs
";

const MAIN: &str = "\
import Control.Concurrent
import Data.IORef
import Flags

main :: IO ()
main = do
  label <- getLine
  x <- newIORef 0
  y <- newIORef 0
  done <- newEmptyMVar
  _ <- forkIO (raiseAndLook y x >>= putMVar done)
  mine <- raiseAndLook x y
  theirs <- takeMVar done
  putStrLn (label ++ show (mine + theirs))
";

const LATE: &str = "import Data.IORef\nmain = do { ready <- newIORef False; ok <- readIORef ready; if ok then pure () else error \"early\" }";

fn in_memory(test: fn(&Engine, &MemoryHost)) {
    let work = move || {
        let files =
            InMemory::default().with_file("Main.hs", MAIN).with_file("Flags.hs", FLAGS).with_file("Late.hs", LATE);
        let host = Arc::new(MemoryHost::new(files.with_file("Wrong.hs", "\nmain = oops")).with_input("seen: \n"));
        test(&Engine::new(host.clone(), LIBRARY_IMAGE), &host);
    };
    std::thread::Builder::new().stack_size(heddle_engine::STACK_BYTES).spawn(work).unwrap().join().unwrap();
}

fn on_tso() -> Options {
    Options { model: Some(ModelName::Tso), ..Options::of("Main.hs") }
}

#[test]
fn a_program_of_two_modules_is_run_checked_and_replayed() {
    in_memory(|engine, host| {
        assert_eq!(engine.obey(Command::Run, &Options::of("Main.hs")), 0);
        assert_eq!(host.take(Stream::Stdout), "seen: 1\n");

        assert_eq!(engine.obey(Command::Check, &Options { html: Some("page.html".into()), ..on_tso() }), 1);
        let report = host.take(Stream::Stdout);
        assert!(
            report.starts_with("✗ Main.hs is not sequentially consistent") && report.contains("Flags.hs:5"),
            "{report}"
        );
        assert!(host.system().read("page.html".as_ref()).unwrap().starts_with(b"<!"));

        let json: serde_json::Value = engine.search(Command::Check, &on_tso()).ok().unwrap().json.parse().unwrap();
        let replay = json["outcomes"][0]["schedule"].as_str().map(String::from);
        assert_eq!(engine.obey(Command::Run, &Options { replay, ..Options::of("Main.hs") }), 0);
        assert_eq!((host.take(Stream::Stdout), host.take(Stream::Stderr)), ("seen: 0\n".into(), String::new()));
    });
}

#[test]
fn an_editor_is_told_where_an_error_is() {
    in_memory(|engine, _| {
        assert!(engine.diagnostics(&Options::of("Main.hs")).is_empty());
        let errors = engine.diagnostics(&Options::of("Wrong.hs"));
        assert_eq!(Vec::from_iter(errors.iter().map(|it| (it.line, it.column, it.end_column))), [(2, 8, 12)]);
    });
}

#[test]
fn the_repl_takes_one_line_at_a_time() {
    in_memory(|engine, host| {
        let mut repl = Repl::new(engine, on_tso()).ok().unwrap();
        let mut prompt_after = |line| (repl.obey(line) == Flow::Continue).then(|| repl.prompt());
        let prompts =
            [":{", "6 *", "  7", ":}", ":step newIORef 'a' >>= readIORef", "1", "q", ":quit"].map(&mut prompt_after);
        let prompts = prompts.map(Option::unwrap_or_default);
        assert_eq!(prompts, ["Main| ", "Main| ", "Main| ", "Main> ", "step> ", "step> ", "Main> ", ""]);
        let said = host.take(Stream::Stdout);
        assert!(said.starts_with("42\n") && said.contains("main: read ref = 'a'"), "{said}");
    });
}

#[test]
fn the_repl_verifies_with_arguments_and_steps_from_a_schedule() {
    in_memory(|engine, host| {
        let mut repl = Repl::new(engine, on_tso()).ok().unwrap();
        for line in [":set args one \"and two\"", ":verify System.Environment.getArgs >>= error . last"] {
            repl.obey(line);
        }
        let report = host.take(Stream::Stdout);
        assert!(report.starts_with('✗') && report.contains("of an exception: and two"), "{report}");

        let json: serde_json::Value =
            engine.search(Command::Check, &Options::of("Late.hs")).ok().unwrap().json.parse().unwrap();
        let schedule = json["faults"][0]["schedule"].as_str().unwrap();
        for line in [":load Late.hs", &format!(":step {schedule}"), "u"] {
            repl.obey(line);
        }
        let said = host.take(Stream::Stdout);
        assert!(said.contains("of an exception: early") && said.contains("main: read ready = False"), "{said}");
    });
}

#[test]
fn a_walk_takes_moves_and_takes_them_back() {
    in_memory(|engine, _| {
        let mut walk = engine.walk(&on_tso()).ok().unwrap();
        let start = walk.view();
        assert!(walk.take(0) && walk.view()["choices"][0]["title"] == "new x = 0", "{}", walk.view());
        assert!(!walk.take(9) && walk.undo() && !walk.undo() && walk.view() == start);
    });
}

#[test]
fn the_engine_depends_on_nothing_of_the_terminal() {
    let manifest = std::fs::read_to_string(crate::harness::root().join("interp/engine/Cargo.toml")).unwrap();
    for name in ["clap", "rustyline", "ctrlc", "indicatif"] {
        assert!(!manifest.contains(name), "{name}");
    }
}
