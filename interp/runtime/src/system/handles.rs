//! The table of open handles: opening, locking, closing, and what each handle allows.

use std::collections::BTreeMap;
use std::io::ErrorKind;
use std::path::Path;

use super::Streams;
use super::encoding::Encoding;
use super::failure::{Kind, Outcome};
use super::handle::{Buffering, Device, Handle};
use super::os::{File, FileKind, OpenMode, OperatingSystem, Terminal};

const STANDARD_INPUT: i64 = 0;
const STANDARD_OUTPUT: i64 = 1;
/// A number this large is a term in the heap, so the collector can tell when the program has let go of it.
const FIRST_FILE: i64 = 1 << 62;
/// Once this many more files are open than after the last look, it is time to look for those that nothing reaches.
const CROWD: usize = 64;

/// GHC passes on this many characters at a time, so the same text appears if a later one is an error.
const WRITE_UNIT: i64 = 2047;
/// A longer text takes several steps, so that an endless one cannot fill the heap.
const STEPWISE_WRITE_UNIT: i64 = 1 << 20;

/// In the order of `Setting` in `Heddle.IO.Setting`.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Setting {
    Buffering,
    Encoding,
    Newlines,
    Echo,
    Size,
    Open,
    Closed,
    Readable,
    Writable,
    Seekable,
    Terminal,
}

impl Setting {
    fn numbered(number: i64) -> Setting {
        use Setting::*;
        [Buffering, Encoding, Newlines, Echo, Size, Open, Closed, Readable, Writable, Seekable, Terminal]
            [number as usize]
    }
}

/// No number is used twice, so a handle is closed just when it is missing here.
pub struct Handles {
    open: BTreeMap<i64, Handle>,
    next_number: i64,
    /// The fewest that have been open since the last look.
    least_open: usize,
    stepwise: bool,
    terminal: Option<Box<dyn Terminal>>,
}

impl Handles {
    pub fn new(os: &dyn OperatingSystem, streams: Streams) -> Handles {
        let Streams { input, output, errors, terminals, stepwise } = streams;
        let input = if stepwise { input } else { os.in_background(input) };
        let mut errors = Handle::new(Device::Output(errors), terminals[2]);
        errors.buffering = Buffering::None;
        let mut handles =
            Handles { open: BTreeMap::default(), next_number: 0, least_open: 0, stepwise, terminal: os.terminal() };
        handles.add(Handle::new(Device::Input(input), terminals[0]));
        handles.add(Handle::new(Device::Output(output), terminals[1]));
        handles.add(errors);
        handles.next_number = FIRST_FILE;
        handles
    }

    fn add(&mut self, mut handle: Handle) -> i64 {
        handle.writes_through = self.stepwise;
        self.open.insert(self.next_number, handle);
        self.next_number += 1;
        self.next_number - 1
    }

    /// A file has many readers or one writer, so nobody empties a file that is still being read lazily.
    pub fn open(&mut self, os: &dyn OperatingSystem, path: &Path, mode: OpenMode) -> Outcome<i64> {
        let is_a_directory = || Kind::InappropriateType.because("is a directory");
        // Systems differ in whether a directory can be opened for reading. GHC says the same on all.
        let mut file = os.open(path, mode).map_err(|error| match error.kind() {
            ErrorKind::IsADirectory if mode == OpenMode::Read => is_a_directory(),
            _ => error.into(),
        })?;
        let kind = file.metadata()?.kind;
        if kind == FileKind::Directory {
            return Err(is_a_directory());
        }
        let locked_path = if kind == FileKind::Regular { os.canonical(path).ok() } else { None };
        let conflicts = |other: &Handle| other.locked_path == locked_path && (other.is_writable || mode.writes());
        if locked_path.is_some() && self.open.values().any(conflicts) {
            return Err(Kind::ResourceBusy.because("file is locked"));
        }
        if mode == OpenMode::Write && kind == FileKind::Regular {
            file.set_size(0)?;
        }
        let mut handle = Handle::new(Device::File(file), false);
        handle.is_readable = mode.reads();
        handle.is_writable = mode.writes();
        handle.locked_path = locked_path;
        Ok(self.add(handle))
    }

    pub fn close(&mut self, number: i64) -> Outcome<()> {
        self.open.remove(&number).map_or(Ok(()), |mut handle| handle.flush())
    }

    pub fn has_files(&self) -> bool {
        self.open.range(FIRST_FILE..).next().is_some()
    }

    pub fn is_crowded(&self) -> bool {
        self.open.len() >= self.least_open + CROWD
    }

    pub fn accept_crowd(&mut self) {
        self.least_open = if self.is_crowded() { self.open.len() } else { self.least_open.min(self.open.len()) };
    }

    pub fn flush_all(&mut self) {
        for handle in self.open.values_mut() {
            // The program has ended, so there is nobody left to throw an error to.
            let _ = handle.flush();
        }
    }

    pub fn usable(&mut self, number: i64) -> Outcome<&mut Handle> {
        match self.open.get_mut(&number) {
            None => Err(Kind::IllegalOperation.because("handle is closed")),
            Some(handle) if handle.is_semi_closed => Err(Kind::IllegalOperation.because("handle is semi-closed")),
            Some(handle) => Ok(handle),
        }
    }

    pub fn readable(&mut self, number: i64) -> Outcome<&mut Handle> {
        self.show_prompt(number)?;
        let handle = Some(self.usable(number)?).filter(|handle| handle.is_readable);
        handle.ok_or_else(|| Kind::IllegalOperation.because("handle is not open for reading"))
    }

    pub fn writable(&mut self, number: i64) -> Outcome<&mut Handle> {
        let handle = Some(self.usable(number)?).filter(|handle| handle.is_writable);
        handle.ok_or_else(|| Kind::IllegalOperation.because("handle is not open for writing"))
    }

    /// Whoever is to answer on standard input must see the question first.
    fn show_prompt(&mut self, about_to_read: i64) -> Outcome<()> {
        match self.open.get_mut(&STANDARD_OUTPUT) {
            Some(output)
                if about_to_read == STANDARD_INPUT && (output.is_terminal || output.buffering == Buffering::None) =>
            {
                output.flush()
            }
            _ => Ok(()),
        }
    }

    pub fn semi_close(&mut self, number: i64) -> Outcome<()> {
        self.readable(number)?.is_semi_closed = true;
        Ok(())
    }

    /// More of a semi-closed handle's text. The handle closes when there is none.
    pub fn read_chunk(&mut self, number: i64) -> Outcome<String> {
        self.show_prompt(number)?;
        let closed = || Kind::IllegalOperation.because("delayed read on closed handle");
        let chunk = self.open.get_mut(&number).ok_or_else(closed)?.read_chunk()?;
        if chunk.is_empty() {
            self.close(number)?;
        }
        Ok(chunk)
    }

    /// How many characters the library may evaluate before it writes them. Negative if a newline ends them too.
    pub fn write_unit(&self, number: i64) -> i64 {
        match self.open.get(&number).map(|handle| handle.buffering) {
            _ if self.stepwise => STEPWISE_WRITE_UNIT,
            Some(Buffering::None) => 1,
            Some(Buffering::Line) => -WRITE_UNIT,
            Some(Buffering::Block(_)) | None => WRITE_UNIT,
        }
    }

    pub fn setting(&mut self, number: i64, setting: i64) -> Outcome<i64> {
        Ok(match Setting::numbered(setting) {
            Setting::Open => self.usable(number).is_ok().into(),
            Setting::Closed => (!self.open.contains_key(&number)).into(),
            Setting::Readable => self.usable(number)?.is_readable.into(),
            Setting::Writable => self.usable(number)?.is_writable.into(),
            Setting::Seekable => self.usable(number)?.locked_path.is_some().into(),
            Setting::Terminal => self.usable(number)?.is_terminal.into(),
            Setting::Encoding => self.usable(number)?.encoding as i64,
            Setting::Newlines => unreachable!("no function of the library asks"),
            Setting::Echo => (self.usable(number)?.is_terminal
                && self.terminal.as_ref().is_none_or(|terminal| terminal.echoes()))
            .into(),
            Setting::Size => self.regular_file(number)?.metadata()?.size as i64,
            Setting::Buffering => match self.usable(number)?.buffering {
                Buffering::None => -2,
                Buffering::Line => -1,
                Buffering::Block(size) => size,
            },
        })
    }

    pub fn change_setting(&mut self, number: i64, setting: i64, value: i64) -> Outcome<()> {
        let handle = self.open.get_mut(&number).ok_or_else(|| Kind::IllegalOperation.because("handle is closed"))?;
        match Setting::numbered(setting) {
            Setting::Encoding => handle.set_encoding(Encoding::ALL[value as usize]),
            Setting::Newlines => (handle.reads_crlf, handle.writes_crlf) = (value & 1 != 0, value & 2 != 0),
            Setting::Echo if handle.is_terminal => {
                if let Some(terminal) = &mut self.terminal {
                    terminal.set_echo(value != 0)?;
                }
            }
            Setting::Size => self.regular_file(number)?.set_size(value as u64)?,
            Setting::Buffering => {
                handle.buffering = match value {
                    -2 => Buffering::None,
                    -1 => Buffering::Line,
                    size => Buffering::Block(size),
                };
                if handle.is_terminal
                    && handle.is_readable
                    && let Some(terminal) = &mut self.terminal
                {
                    terminal.set_line_editing(handle.buffering != Buffering::None)?;
                }
            }
            _ => {}
        }
        Ok(())
    }

    fn regular_file(&mut self, number: i64) -> Outcome<&mut Box<dyn File>> {
        self.usable(number)?.settled_file()?.ok_or_else(|| Kind::InappropriateType.because("not a regular file"))
    }
}

impl Drop for Handles {
    fn drop(&mut self) {
        self.flush_all();
    }
}
