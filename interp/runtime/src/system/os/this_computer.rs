//! The real operating system: the only code of the runtime that touches files, clocks or the terminal.
#![allow(clippy::disallowed_types, clippy::disallowed_methods, reason = "everything else asks through this file")]

use std::ffi::OsString;
use std::fs::{self, OpenOptions};
use std::io::{self, Cursor, ErrorKind, Read};
use std::path::{Path, PathBuf};
use std::sync::OnceLock;
use std::sync::mpsc::{self, Receiver, RecvTimeoutError, Sender};
use std::time::{Duration, Instant, SystemTime, UNIX_EPOCH};

use super::{Clock, File, FileKind, Metadata, OpenMode, OperatingSystem};
use crate::system::handle::read_block;

#[derive(Clone, Copy, Debug, Default)]
pub struct ThisComputer;

impl OperatingSystem for ThisComputer {
    fn open(&self, path: &Path, mode: OpenMode) -> io::Result<Box<dyn File>> {
        let file = OpenOptions::new()
            .read(mode.reads())
            .write(mode.writes())
            .append(mode == OpenMode::Append)
            .create(mode.writes())
            .create_new(mode == OpenMode::CreateNew)
            .truncate(false)
            .open(path)?;
        Ok(Box::new(file))
    }

    fn metadata(&self, path: &Path) -> io::Result<Metadata> {
        fs::metadata(path).map(summarise)
    }

    fn is_symbolic_link(&self, path: &Path) -> bool {
        path.is_symlink()
    }

    fn canonical(&self, path: &Path) -> io::Result<PathBuf> {
        fs::canonicalize(path)
    }

    fn entries(&self, directory: &Path) -> io::Result<Vec<OsString>> {
        fs::read_dir(directory)?.map(|entry| Ok(entry?.file_name())).collect()
    }

    fn create_directory(&self, path: &Path) -> io::Result<()> {
        fs::create_dir(path)
    }

    fn remove_directory(&self, path: &Path) -> io::Result<()> {
        fs::remove_dir(path)
    }

    fn remove_file(&self, path: &Path) -> io::Result<()> {
        fs::remove_file(path)
    }

    fn rename(&self, from: &Path, to: &Path) -> io::Result<()> {
        fs::rename(from, to)
    }

    fn copy(&self, from: &Path, to: &Path) -> io::Result<()> {
        fs::copy(from, to).map(drop)
    }

    fn change_directory(&self, path: &Path) -> io::Result<()> {
        std::env::set_current_dir(path)
    }

    fn environment(&self) -> Vec<(OsString, OsString)> {
        std::env::vars_os().collect()
    }

    fn clock(&self) -> &dyn Clock {
        self
    }

    #[cfg(unix)]
    fn terminal(&self) -> Option<Box<dyn super::Terminal>> {
        Some(Box::new(terminal::Modes::default()))
    }

    fn in_background(&self, input: Box<dyn Read + Send>) -> Box<dyn Read + Send> {
        Box::new(Background { unstarted: Some(input), thread: None, is_asked: false, block: Cursor::default() })
    }
}

fn summarise(metadata: fs::Metadata) -> Metadata {
    let kind = match metadata.file_type() {
        kind if kind.is_file() => FileKind::Regular,
        kind if kind.is_dir() => FileKind::Directory,
        _ => FileKind::Special,
    };
    Metadata { kind, size: metadata.len(), modified: metadata.modified().map(since_1970).unwrap_or_default() }
}

fn since_1970(time: SystemTime) -> Duration {
    time.duration_since(UNIX_EPOCH).unwrap_or_default()
}

impl File for fs::File {
    fn metadata(&self) -> io::Result<Metadata> {
        fs::File::metadata(self).map(summarise)
    }

    fn set_size(&mut self, bytes: u64) -> io::Result<()> {
        self.set_len(bytes)
    }
}

impl Clock for ThisComputer {
    fn wall(&self) -> Duration {
        since_1970(SystemTime::now())
    }

    fn monotonic(&self) -> Duration {
        static START: OnceLock<Instant> = OnceLock::new();
        START.get_or_init(Instant::now).elapsed()
    }

    #[cfg(unix)]
    fn cpu(&self) -> Duration {
        use rustix::time::{ClockId, clock_gettime};
        clock_gettime(ClockId::ProcessCPUTime).try_into().unwrap_or_else(|_| self.monotonic())
    }

    /// A worker that posts mail ends the sleep.
    fn sleep(&self, duration: Duration) {
        std::thread::park_timeout(duration);
    }
}

/// Long enough for a file or a busy pipe, and too short for a person to notice.
const PATIENCE: Duration = Duration::from_millis(5);

type Blocks = Receiver<io::Result<Vec<u8>>>;

/// Input that is read on a thread of its own. The thread starts at the first read, since most programs make none,
/// and reads only when it is asked to, so it takes nothing that was meant for the REPL.
struct Background {
    unstarted: Option<Box<dyn Read + Send>>,
    thread: Option<(Sender<()>, Blocks)>,
    is_asked: bool,
    /// What is left of the last answer.
    block: Cursor<Vec<u8>>,
}

impl Background {
    fn next_block(&mut self) -> io::Result<Vec<u8>> {
        if let Some(mut source) = self.unstarted.take() {
            let ((requests, asked), (answer, blocks)) = (mpsc::channel(), mpsc::channel());
            let serve = move || while asked.recv().is_ok() && answer.send(read_block(&mut source)).is_ok() {};
            std::thread::Builder::new().name("standard input".into()).spawn(serve)?;
            self.thread = Some((requests, blocks));
        }
        let Some((requests, blocks)) = &self.thread else { return Ok(Vec::new()) };
        self.is_asked = self.is_asked || requests.send(()).is_ok();
        match blocks.recv_timeout(PATIENCE) {
            Ok(block) => {
                self.is_asked = false;
                block
            }
            Err(RecvTimeoutError::Timeout) => Err(ErrorKind::WouldBlock.into()),
            Err(RecvTimeoutError::Disconnected) => Ok(Vec::new()),
        }
    }
}

impl Read for Background {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        if self.block.position() == self.block.get_ref().len() as u64 {
            self.block = Cursor::new(self.next_block()?);
        }
        self.block.read(buffer)
    }
}

#[cfg(unix)]
mod terminal {
    use std::io::{self, stdin};

    use rustix::termios::{LocalModes, OptionalActions, Termios, tcgetattr, tcsetattr};

    use crate::system::Terminal;

    #[derive(Default)]
    pub struct Modes {
        original: Option<Termios>,
    }

    impl Terminal for Modes {
        fn echoes(&self) -> bool {
            tcgetattr(stdin()).is_ok_and(|modes| modes.local_modes.contains(LocalModes::ECHO))
        }

        fn set_echo(&mut self, is_on: bool) -> io::Result<()> {
            self.set(LocalModes::ECHO, is_on)
        }

        fn set_line_editing(&mut self, is_on: bool) -> io::Result<()> {
            self.set(LocalModes::ICANON, is_on)
        }
    }

    impl Modes {
        fn set(&mut self, mode: LocalModes, is_on: bool) -> io::Result<()> {
            let Ok(mut modes) = tcgetattr(stdin()) else { return Ok(()) };
            self.original.get_or_insert_with(|| modes.clone());
            modes.local_modes.set(mode, is_on);
            Ok(tcsetattr(stdin(), OptionalActions::Now, &modes)?)
        }
    }

    impl Drop for Modes {
        fn drop(&mut self) {
            if let Some(modes) = &self.original {
                // If this fails, the terminal has gone.
                let _ = tcsetattr(stdin(), OptionalActions::Now, modes);
            }
        }
    }
}
