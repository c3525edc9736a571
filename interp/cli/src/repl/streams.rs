//! Standard input and output, which the REPL shares with the programs that it runs.

use heddle_syntax::{MAX_FILE_BYTES, decode, is_wide};
use std::io::{self, BufRead, BufReader, Cursor, IsTerminal, Read, Write};
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};
use std::time::Duration;

/// How long a program's read may keep the prompt waiting, after Ctrl-C.
const PATIENCE: Duration = Duration::from_millis(10);

#[derive(Clone)]
pub struct Input(Arc<Shared>);

struct Shared {
    source: Mutex<Source>,
    /// While the prompt is shown, no program may read.
    is_at_prompt: AtomicBool,
}

enum Source {
    Terminal,
    /// The encoding is not known until the first read.
    Unread,
    Piped(Box<dyn BufRead + Send>),
}

impl Input {
    pub fn open() -> Input {
        let source = Mutex::new(if io::stdin().is_terminal() { Source::Terminal } else { Source::Unread });
        Input(Arc::new(Shared { source, is_at_prompt: AtomicBool::new(false) }))
    }

    fn source(&self) -> MutexGuard<'_, Source> {
        self.0.source.lock().unwrap_or_else(PoisonError::into_inner)
    }

    /// Keeps the keyboard from programs. One that Ctrl-C has stopped in `getLine` is still waiting for a line.
    pub fn at_prompt<T>(&self, read: impl FnOnce() -> T) -> T {
        self.0.is_at_prompt.store(true, Ordering::SeqCst);
        drop(self.source());
        let line = read();
        self.0.is_at_prompt.store(false, Ordering::SeqCst);
        line
    }

    /// The next line, with no line ending.
    pub fn line(&self) -> io::Result<Option<String>> {
        let mut bytes = Vec::new();
        self.source().read(|lines| lines.take(MAX_FILE_BYTES as u64 + 1).read_until(b'\n', &mut bytes))?;
        let text = decode(&bytes).map_err(io::Error::other)?;
        Ok((!bytes.is_empty()).then(|| text.trim_end_matches('\n').to_owned()))
    }

    pub fn for_programs(&self) -> impl Read + Send + 'static {
        LineByLine(self.clone())
    }
}

impl Source {
    fn read<T>(&mut self, read: impl FnOnce(&mut dyn BufRead) -> io::Result<T>) -> io::Result<T> {
        if let Source::Unread = self {
            *self = Source::Piped(as_utf8(BufReader::new(io::stdin()))?);
        }
        match self {
            Source::Piped(lines) => read(lines),
            _ => read(&mut io::stdin().lock()),
        }
    }
}

/// UTF-16, as PowerShell writes it, cannot be split at newline bytes, so it is decoded whole.
fn as_utf8(mut source: impl BufRead + Send + 'static) -> io::Result<Box<dyn BufRead + Send>> {
    if !is_wide(source.fill_buf()?) {
        return Ok(Box::new(BufReader::new(Newlines { source, follows_return: false })));
    }
    let mut bytes = Vec::new();
    source.take(MAX_FILE_BYTES as u64 + 1).read_to_end(&mut bytes)?;
    Ok(Box::new(Cursor::new(decode(&bytes).map_err(io::Error::other)?)))
}

/// Turns each CRLF, and each CR alone, into LF.
struct Newlines<R> {
    source: R,
    follows_return: bool,
}

impl<R: Read> Read for Newlines<R> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let (length, mut kept) = (self.source.read(buffer)?, 0);
        for index in 0..length {
            let byte = buffer[index];
            if !(std::mem::replace(&mut self.follows_return, byte == b'\r') && byte == b'\n') {
                buffer[kept] = if byte == b'\r' { b'\n' } else { byte };
                kept += 1;
            }
        }
        if kept == 0 && length > 0 { self.read(buffer) } else { Ok(kept) }
    }
}

/// Gives a program one line at a time, so that `getLine` leaves the next command alone.
struct LineByLine(Input);

impl Read for LineByLine {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        loop {
            let mut source = self.0.source();
            if self.0.0.is_at_prompt.load(Ordering::SeqCst) {
                drop(source);
                std::thread::sleep(PATIENCE);
            } else if !matches!(*source, Source::Terminal) || has_keys() {
                return source.read(|lines| read_line(lines, buffer));
            }
        }
    }
}

fn read_line(lines: &mut dyn BufRead, buffer: &mut [u8]) -> io::Result<usize> {
    let mut line = lines.fill_buf()?.split_inclusive(|&byte| byte == b'\n').next().unwrap_or_default();
    let length = line.read(buffer)?;
    lines.consume(length);
    Ok(length)
}

/// Whether a read of the terminal would return, now or very soon.
#[cfg(unix)]
fn has_keys() -> bool {
    use rustix::event::{PollFd, PollFlags, poll};
    let (stdin, patience) = (io::stdin(), PATIENCE.try_into().ok());
    poll(&mut [PollFd::new(&stdin, PollFlags::IN)], patience.as_ref()).is_ok_and(|ready| ready > 0)
}

#[cfg(not(unix))]
fn has_keys() -> bool {
    true
}

/// Standard output. It remembers an unfinished line, which the prompt would otherwise be drawn over.
#[derive(Clone, Default)]
pub struct Output {
    is_within_line: Arc<AtomicBool>,
}

impl Output {
    pub fn finish_line(&mut self) {
        if self.is_within_line.load(Ordering::Relaxed) && io::stdout().is_terminal() {
            let _terminal_has_gone = self.write_all(b"\n");
        }
    }
}

impl Write for Output {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        bytes.last().inspect(|&&last| self.is_within_line.store(last != b'\n', Ordering::Relaxed));
        crate::computer::write_out(bytes).map(|()| bytes.len())
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}
