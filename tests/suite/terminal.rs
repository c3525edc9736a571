//! The REPL and the conventions, through a real pseudo-terminal.
#![cfg(unix)]

use crate::harness::{PATIENCE, binary, root};
use pty_process::blocking::{Command, Pty};
use std::io::{Read, Write};
use std::path::Path;
use std::process::Child;
use std::sync::Arc;
use std::sync::mpsc::{self, Receiver};

const CTRL_C: &str = "\x03";
const CTRL_D: &str = "\x04";
const UP: &str = "\x1b[A";
const ERASE_LINE: &str = "\x15";
/// The line editor turns bracketed paste on just before it shows a prompt, and off when it has a line.
const STARTS_EDITING: &str = "\x1b[?2004h";
const STOPS_EDITING: &str = "\x1b[?2004l";

struct Terminal {
    pty: Arc<Pty>,
    child: Child,
    arriving: Receiver<Vec<u8>>,
    /// What has arrived, and no call of [`Terminal::until`] has yet returned.
    unread: Vec<u8>,
}

impl Terminal {
    fn start(arguments: &[&str], state: &Path, variables: &[(&str, &str)]) -> Terminal {
        let (pty, pts) = pty_process::blocking::open().unwrap();
        pty.resize(pty_process::Size::new(50, 200)).unwrap();
        let command = Command::new(binary()).args(arguments).current_dir(root()).envs(crate::harness::ISOLATION);
        let command = command.env("XDG_STATE_HOME", state).env("TERM", "xterm").env_remove("NO_COLOR");
        let child = command.envs(variables.iter().copied()).spawn(pts).unwrap();
        let (pty, (sender, arriving)) = (Arc::new(pty), mpsc::channel());
        let (screen, mut block) = (pty.clone(), [0; 4096]);
        std::thread::spawn(move || {
            while let Ok(length @ 1..) = (&*screen).read(&mut block)
                && sender.send(block[..length].to_vec()).is_ok()
            {}
        });
        Terminal { pty, child, arriving, unread: Vec::new() }
    }

    /// Without colour, at its first prompt.
    fn repl(state: &Path) -> Terminal {
        let mut terminal = Terminal::start(&[], state, &[("NO_COLOR", "1")]);
        assert!(terminal.until(STARTS_EDITING).contains("Type :help"));
        terminal
    }

    fn press(&mut self, keys: &str) -> &mut Self {
        (&*self.pty).write_all(keys.as_bytes()).unwrap();
        self
    }

    /// Waits for a text, and gives what came before it.
    fn until(&mut self, text: &str) -> String {
        loop {
            if let Some(start) = self.unread.windows(text.len()).position(|window| window == text.as_bytes()) {
                let read: Vec<u8> = self.unread.drain(..start + text.len()).take(start).collect();
                return String::from_utf8_lossy(&read).replace("\r\n", "\n");
            }
            match self.arriving.recv_timeout(PATIENCE) {
                Ok(block) => self.unread.extend(block),
                Err(_) => panic!("no {text:?} after {:?}", String::from_utf8_lossy(&self.unread)),
            }
        }
    }

    /// Types a line, and gives what is printed before the next prompt.
    fn enter(&mut self, line: &str) -> String {
        self.press(line).press("\r").until(STOPS_EDITING);
        self.until(STARTS_EDITING).trim_start_matches('\n').to_owned()
    }
}

impl Drop for Terminal {
    fn drop(&mut self) {
        let _has_ended = self.child.kill().and_then(|()| self.child.wait());
    }
}

fn with_repl(test: impl FnOnce(&mut Terminal)) {
    test(&mut Terminal::repl(tempfile::tempdir().unwrap().path()));
}

#[test]
fn ctrl_c_stops_each_kind_of_work_and_keeps_the_definitions() {
    with_repl(|repl| {
        repl.enter("x = 41");
        repl.enter("spin n = if n < 0 then n else spin (n + 1)");
        for work in ["print (spin 0)", "getLine", "Control.Concurrent.threadDelay 900000000", "mapM_ print [1 ..]"] {
            repl.press(&format!("putStrLn (reverse \"og\") >> {work}\r")).until("go\r\n");
            repl.press(CTRL_C).until("Interrupted.");
            repl.until(STARTS_EDITING);
            assert_eq!(repl.enter("x + 1"), "42\n", "after {work}");
        }
        repl.press("half a li").press(CTRL_C).until(STARTS_EDITING);
        assert_eq!(repl.enter("x"), "41\n");
    });
}

#[test]
fn ctrl_c_stops_a_search() {
    with_repl(|repl| {
        repl.enter("import Data.IORef");
        repl.press(":check newIORef 0 >>= \\r -> Control.Monad.forever (modifyIORef' r (+ 1))\r").until("Searching");
        assert!(repl.press(CTRL_C).until(STARTS_EDITING).contains("incomplete"));
        assert_eq!(repl.enter("1 + 1"), "2\n");
    });
}

#[test]
fn a_search_takes_a_terminal_for_empty_lines() {
    let folder = tempfile::tempdir().unwrap();
    let file = folder.path().join("Main.hs");
    std::fs::write(&file, "main = getLine >>= \\line -> if null line then main else error line").unwrap();
    let mut terminal = Terminal::start(&["verify", file.to_str().unwrap()], folder.path(), &[("NO_COLOR", "1")]);
    let report = terminal.until("explored");
    assert!(report.contains("has no fault") && report.contains("which is a terminal"), "{report}");
}

#[test]
fn a_program_reads_the_keyboard_and_its_last_line_is_kept() {
    with_repl(|repl| {
        repl.press("name <- putStr (reverse \" ?ohw\") >> getLine\r").until("who? ");
        repl.press("Zoë\r").until(STARTS_EDITING);
        assert_eq!(repl.enter("putStr name"), "Zoë\n");
    });
}

#[test]
fn forked_threads_run_while_the_prompt_waits() {
    with_repl(|repl| {
        repl.enter("import Control.Concurrent");
        repl.enter("box <- newEmptyMVar :: IO (MVar String)");
        repl.enter("_ <- forkIO (takeMVar box >>= \\text -> threadDelay 300000 >> putStrLn (reverse text))");
        repl.press("putMVar box \"etal\"\r").until("late\r\n");
        assert_eq!(repl.enter("1 + 1"), "2\n");
    });
}

#[test]
fn history_outlives_the_process_and_ctrl_d_leaves() {
    let state = tempfile::tempdir().unwrap();
    let mut first = Terminal::repl(state.path());
    first.enter("6 * 7");
    first.press(CTRL_D);
    assert!(first.child.wait().unwrap().success());
    assert_eq!(Terminal::repl(state.path()).enter(UP), "42\n");

    let history = state.path().join("heddle/history");
    let resaved = format!("\u{FEFF}{}", std::fs::read_to_string(&history).unwrap().replace('\n', "\r\n"));
    std::fs::write(history, Vec::from_iter(resaved.encode_utf16().flat_map(u16::to_le_bytes))).unwrap();
    assert_eq!(Terminal::repl(state.path()).enter(UP), "42\n");
}

#[test]
fn tab_completes_names_modules_commands_models_and_paths() {
    with_repl(|repl| {
        repl.enter("myOwnName = \"abc\"");
        assert_eq!(repl.enter("length.rever\t $ myO\t"), "3\n");
        repl.enter("import Data.IOR\t");
        assert_eq!(repl.enter(":ty\t newIOR\t"), "newIORef :: a -> IO (IORef a)\n");
        assert!(repl.enter(":model rel\t").contains("model relaxed"));
        assert!(repl.enter(":l exam\tlit\tiriw-f\t").contains("Loaded examples/litmus/iriw-fenced.hs"));
        let listed = repl.press("zipW\t\t").until("zipWith3");
        assert!(listed.contains("zipWith "), "{listed}");
        assert_eq!(repl.press(ERASE_LINE).enter("1"), "1\n");
    });
}

#[test]
fn several_lines_can_be_typed_or_pasted() {
    with_repl(|repl| {
        for line in [":{", "double :: Int -> Int", "double n = 2 * n", ":}"] {
            assert_eq!(repl.enter(line), "");
        }
        let paste = "size :: [a] -> Int\rsize [] = 0\r\rsize (_ : xs) =\r  1 + size xs\rsize \"abc\"\rdouble it";
        assert_eq!(repl.enter(&format!("\x1b[200~{paste}\x1b[201~")), "3\n6\n");
        let module = "{-# LANGUAGE LambdaCase #-}\rmodule Main where\rimport Data.Char\rmain = print (ord 'a')\r";
        assert_eq!(repl.enter(&format!("\x1b[200~{module}\x1b[201~")), "");
        assert_eq!(repl.enter(":main"), "97\n");
        // A terminal that does not mark a paste sends it as keys, all at once.
        repl.press("a = 100\rb = 23\ra + b\r").until("123\r\n");
    });
}

#[test]
fn the_learner_can_schedule_store_buffering() {
    with_repl(|repl| {
        repl.enter(":load examples/litmus/store-buffering.hs");
        repl.enter(":model tso");
        assert!(repl.enter(":step").contains("u undoes"));
        assert!(repl.enter("g 1 2").contains("read y = 0"));
        assert!(repl.enter("3").contains("x = 1, y = 0"));
        assert!(repl.enter("u").contains("x = 0, y = 0"));
        assert!(repl.enter("1 1 1 1 1 1 1").contains("output: (0,0)"));
        repl.enter("q");
        assert_eq!(repl.enter(":t main"), "main :: IO ()\n");
    });
}

#[test]
fn colour_is_used_unless_no_color_is_set() {
    let state = tempfile::tempdir().unwrap();
    for (no_color, has_colour) in [("", true), ("1", false)] {
        let is_painted = |text: &str| text.contains("\x1b[0m");
        let start = |arguments| Terminal::start(arguments, state.path(), &[("NO_COLOR", no_color)]);
        let mut repl = start(&[]);
        repl.until(STARTS_EDITING);
        let typed = repl.press("if True then 1 else nothing\r").until(STOPS_EDITING);
        assert_eq!(typed.contains("\x1b[35mthen\x1b[0m"), has_colour, "{typed:?}");
        assert_eq!(is_painted(&repl.until(STARTS_EDITING)), has_colour);
        assert_eq!(is_painted(&start(&["check", "examples/litmus/store-buffering.hs"]).until("explored")), has_colour);
        assert_eq!(is_painted(&start(&["--help"]).until("Examples")), has_colour);
    }
}

#[test]
fn ctrl_c_lets_a_seeded_run_clean_up() {
    let folder = tempfile::tempdir().unwrap();
    let file = folder.path().join("Main.hs");
    let masked = "newMVar () >>= \\lock -> forever (withMVarMasked lock return)";
    for work in ["print (length [1 ..])", "getLine", "threadDelay 900000000", masked] {
        let imports = "import Control.Concurrent\nimport Control.Exception\nimport Control.Monad";
        let source = format!("{imports}\nmain = (putStrLn \"go\" >> ({work})) `finally` putStrLn \"cleaned\"");
        std::fs::write(&file, source).unwrap();
        let mut run = Terminal::start(&["run", "--seed", "1", file.to_str().unwrap()], folder.path(), &[]);
        run.until("go\r\n");
        run.press(CTRL_C).until("cleaned");
        assert_eq!(run.child.wait().unwrap().code(), Some(130), "{work}");
    }
}
