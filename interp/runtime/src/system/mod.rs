//! The operating system as a program sees it: handles, files, the environment and clocks.
//!
//! This file turns primitives into calls on an [`OperatingSystem`], and results into terms.
//! `Heddle.IO.Handle` is the other side.

#![allow(clippy::disallowed_types, reason = "an operating system is shared before any run starts")]

mod encoding;
mod failure;
mod handle;
mod handles;
mod names;
mod os;

use std::ffi::OsString;
use std::io::{Read, Write};
use std::path::{Path, PathBuf};
use std::sync::Arc;
use std::time::Duration;

use heddle_compile::bytecode::Prim;
use indexmap::IndexMap;

use crate::terms::Terms;
use crate::value::{Value, as_index};
use failure::Outcome;
use handle::Ending;
use handles::Handles;
use names::{nearest_name, new_name, new_names};
#[cfg(not(target_family = "wasm"))]
pub use os::ThisComputer;
pub use os::{Clock, File, FileKind, InMemory, Metadata, OpenMode, OperatingSystem, Terminal};

/// Where the standard handles lead.
pub struct Streams {
    pub input: Box<dyn Read + Send>,
    pub output: Box<dyn Write + Send>,
    pub errors: Box<dyn Write + Send>,
    /// Whether each of the three, in that order, is the process's own terminal.
    pub terminals: [bool; 3],
    /// Makes each call that reads or writes a single step, whatever the buffering: a write is passed on
    /// whole and at once, and a read waits for its input without letting other threads run.
    pub stepwise: bool,
}

/// What one run of a program has of the operating system.
pub struct System {
    os: Arc<dyn OperatingSystem>,
    handles: Handles,
    /// The program's name, then its arguments.
    command_line: Vec<OsString>,
    /// Read when it is first needed. A program's changes stay here, out of the process's own.
    environment: Option<IndexMap<OsString, OsString>>,
    started: Duration,
}

/// Whether a memory model counts this `System` primitive as an action, and so as a fence.
pub fn is_synchronising(prim: Prim) -> bool {
    use Prim::*;
    matches!(
        prim,
        WriteText | WriteBytes | ReadChar | ReadLine | ReadLineBytes | ReadChunk | ReadBytes | LookAhead | IsAtEnd
    )
}

impl System {
    pub fn new(os: Arc<dyn OperatingSystem>, streams: Streams, program_name: &str, arguments: &[OsString]) -> System {
        let command_line = [&[program_name.into()], arguments].concat();
        let (handles, started) = (Handles::new(&*os, streams), os.clock().monotonic());
        System { os, handles, command_line, environment: None, started }
    }

    pub(crate) fn os(&self) -> &Arc<dyn OperatingSystem> {
        &self.os
    }

    /// Writes out every buffer. Dropping the system does so too.
    pub fn flush(&mut self) {
        self.handles.flush_all();
    }

    pub(crate) fn has_files(&self) -> bool {
        self.handles.has_files()
    }

    /// Whether so many files have been opened that a collection should look for handles that nothing reaches.
    pub(crate) fn is_crowded(&self) -> bool {
        self.handles.is_crowded()
    }

    /// Comes before each opening, and after any such collection: the files that are open still are wanted.
    pub(crate) fn accept_crowd(&mut self) {
        self.handles.accept_crowd();
    }

    pub(crate) fn close_unreached(&mut self, numbers: &[i64]) {
        // Nobody is left to throw an error to.
        numbers.iter().for_each(|&number| drop(self.handles.close(number)));
    }

    /// Carries out a primitive of class `System`, whose strict arguments are evaluated.
    #[inline]
    pub(crate) fn call(&mut self, prim: Prim, arguments: &[Value], terms: &mut impl Terms) -> Value {
        // Writing is frequent enough to be worth compiling for each kind of heap.
        let (Prim::WriteText, &[handle, text, count, ending]) = (prim, arguments) else {
            return self.call_generally(prim, arguments, terms);
        };
        let cells = std::iter::successors(terms.uncons(text), |&(_, tail)| terms.uncons(tail));
        let text = cells.take(terms.int(count) as usize).map(|(head, _)| terms.char(head));
        let ending = Ending::ALL[terms.int(ending) as usize];
        let outcome = self.handles.writable(terms.int(handle)).and_then(|handle| handle.write_text(text, ending));
        new_reply(terms, outcome.map(|()| Value::UNIT))
    }

    fn call_generally(&mut self, prim: Prim, arguments: &[Value], terms: &mut dyn Terms) -> Value {
        match prim {
            Prim::WriteUnit => Value::small(self.handles.write_unit(terms.int(arguments[0]))),
            Prim::GetCommandLine => new_names(terms, &self.command_line),
            Prim::SetCommandLine => {
                self.command_line =
                    terms.list(arguments[0]).into_iter().map(|word| nearest_name(terms, word)).collect();
                Value::UNIT
            }
            Prim::GetEnvironment => {
                let pairs: Vec<Value> = (self.environment().iter())
                    .map(|(name, value)| {
                        let [name, value] = [name, value].map(|text| new_name(terms, text));
                        terms.new_pair(name, value)
                    })
                    .collect();
                terms.new_list(&pairs, Value::NIL)
            }
            Prim::SetVariable => {
                let (name, value) = (nearest_name(terms, arguments[0]), nearest_name(terms, arguments[1]));
                if value.is_empty() {
                    self.environment().shift_remove(&name);
                } else {
                    self.environment().insert(name, value);
                }
                Value::UNIT
            }
            Prim::WallClock => new_nanoseconds(terms, self.os.clock().wall()),
            Prim::MonotonicClock => new_nanoseconds(terms, self.os.clock().monotonic() - self.started),
            Prim::CpuClock => new_nanoseconds(terms, self.os.clock().cpu()),
            Prim::Platform => new_names(terms, &[std::env::consts::OS, std::env::consts::ARCH]),
            _ => {
                let outcome = self.call_fallible(prim, arguments, terms);
                new_reply(terms, outcome)
            }
        }
    }

    fn call_fallible(&mut self, prim: Prim, arguments: &[Value], terms: &mut dyn Terms) -> Outcome<Value> {
        let (os, done) = (&*self.os, |()| Value::UNIT);
        let path = |index: usize| path(terms, arguments[index]);
        match prim {
            Prim::OpenFile => {
                let mode = IO_MODES[terms.int(arguments[1]) as usize];
                self.handles.open(os, &path(0)?, mode).map(|number| terms.new_int(number))
            }
            Prim::OpenNewFile => {
                self.handles.open(os, &path(0)?, OpenMode::CreateNew).map(|number| terms.new_int(number))
            }
            Prim::PathKind => Ok(Value::small(path(0).map_or(0, |path| path_kind(os, &path)))),
            Prim::PathDetails => {
                let Metadata { size, modified, .. } = os.metadata(&path(0)?)?;
                let (size, modified) = (terms.new_int(size as i64), new_nanoseconds(terms, modified));
                Ok(terms.new_pair(size, modified))
            }
            Prim::CreateDirectory => Ok(os.create_directory(&path(0)?).map(done)?),
            Prim::RemoveDirectory => Ok(os.remove_directory(&path(0)?).map(done)?),
            Prim::RemoveFile => Ok(os.remove_file(&path(0)?).map(done)?),
            Prim::RenamePath => Ok(os.rename(&path(0)?, &path(1)?).map(done)?),
            Prim::CopyFile => copy(os, &path(0)?, &path(1)?).map(done),
            Prim::ChangeDirectory => Ok(os.change_directory(&path(0)?).map(done)?),
            Prim::ListDirectory => Ok(os.entries(&path(0)?).map(|names| new_names(terms, &names))?),
            Prim::CanonicalPath => Ok(os.canonical(&path(0)?).map(|path| new_name(terms, path.as_os_str()))?),
            _ => self.call_on_handle(prim, terms.int(arguments[0]), &arguments[1..], terms),
        }
    }

    fn call_on_handle(&mut self, prim: Prim, number: i64, rest: &[Value], terms: &mut dyn Terms) -> Outcome<Value> {
        let int = |index: usize| terms.int(rest[index]);
        let done = |()| Value::UNIT;
        let handles = &mut self.handles;
        match prim {
            Prim::WriteBytes => handles.writable(number)?.write_bytes(terms.bytes(rest[0])).map(done),
            Prim::FlushHandle => handles.writable(number)?.flush().map(done),
            Prim::CloseHandle => handles.close(number).map(done),
            Prim::ReadChar => handles.readable(number)?.read_char().map(|c| Value::char(c.into())),
            Prim::LookAhead => handles.readable(number)?.look_ahead().map(|c| Value::char(c.into())),
            Prim::IsAtEnd => handles.readable(number)?.is_at_end().map(Value::bool),
            Prim::ReadLine => handles.readable(number)?.read_line().map(|line| terms.new_string(&line, Value::NIL)),
            Prim::ReadLineBytes => handles.readable(number)?.read_line_bytes().map(|line| terms.new_bytes(&line)),
            Prim::ReadBytes => {
                let bytes = handles.readable(number)?.read_bytes(as_index(int(0)))?;
                Ok(terms.new_bytes(&bytes))
            }
            Prim::SemiClose => handles.semi_close(number).map(done),
            Prim::ReadChunk => {
                let chunk = handles.read_chunk(number)?;
                Ok(if chunk.is_empty() { Value::NIL } else { terms.new_string(&chunk, rest[0]) })
            }
            Prim::Seek => handles.usable(number)?.seek(int(0), int(1)).map(|position| terms.new_int(position)),
            Prim::GetSetting => handles.setting(number, int(0)).map(|value| terms.new_int(value)),
            Prim::SetSetting => handles.change_setting(number, int(0), int(1)).map(done),
            _ => unreachable!("{prim:?} is not a system primitive"),
        }
    }

    fn environment(&mut self) -> &mut IndexMap<OsString, OsString> {
        self.environment.get_or_insert_with(|| IndexMap::from_iter(self.os.environment()))
    }
}

/// In the order of `IOMode`.
const IO_MODES: [OpenMode; 4] = [OpenMode::Read, OpenMode::Write, OpenMode::Append, OpenMode::ReadWrite];

/// The file that an evaluated string names.
pub(crate) fn path(terms: &dyn Terms, string: Value) -> Outcome<PathBuf> {
    names::name(terms, string).map(PathBuf::from)
}

/// A sum of 1 for a file, 2 for a directory and 4 for a symbolic link, which the first two look through.
fn path_kind(os: &dyn OperatingSystem, path: &Path) -> i64 {
    let target = os.metadata(path).map_or(0, |metadata| if metadata.kind == FileKind::Directory { 2 } else { 1 });
    target + 4 * i64::from(os.is_symbolic_link(path))
}

fn copy(os: &dyn OperatingSystem, from: &Path, to: &Path) -> Outcome<()> {
    // Copying a file onto itself would empty it.
    if os.canonical(to).ok() != Some(os.canonical(from)?) {
        os.copy(from, to)?;
    }
    Ok(())
}

/// The handle in the reply to a call that opens a file, unless that failed.
pub(crate) fn opened_handle(terms: &impl Terms, reply: Value) -> Option<Value> {
    (terms.field(reply, 0) == Value::NOTHING).then(|| terms.field(reply, 1))
}

/// A `Reply` of `Heddle.IO.Error`.
fn new_reply(terms: &mut dyn Terms, outcome: Outcome<Value>) -> Value {
    match outcome {
        Ok(result) => terms.new_pair(Value::NOTHING, result),
        Err(failure) => {
            let description = terms.new_string(&failure.description, Value::NIL);
            let details = terms.new_pair(Value::small(failure.kind as i64), description);
            let error = terms.new_maybe(Some(details));
            terms.new_pair(error, Value::UNIT)
        }
    }
}

fn new_nanoseconds(terms: &mut dyn Terms, duration: Duration) -> Value {
    terms.new_int(duration.as_nanos() as i64)
}
