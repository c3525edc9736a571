//! The operating system as a program sees it: handles, files, the environment and clocks.
//!
//! This file turns primitives into calls and results into terms. `Heddle.IO.Handle` is the other side.

mod encoding;
mod failure;
mod handle;
mod handles;
mod input;
mod paths;
mod platform;

use std::io::{Read, Write};
use std::time::{Instant, SystemTime, UNIX_EPOCH};

use heddle_compile::bytecode::Prim;
use indexmap::IndexMap;

use crate::terms::Terms;
use crate::value::Value;
use failure::Outcome;
use handle::Ending;
use handles::Handles;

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

pub struct System {
    handles: Handles,
    /// The program's name, then its arguments.
    command_line: Vec<String>,
    /// Read when it is first needed. A program's changes stay here, out of the process's own.
    environment: Option<IndexMap<String, String>>,
    started: Instant,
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
    pub fn new(streams: Streams, program_name: &str, arguments: &[String]) -> System {
        let command_line = [&[program_name.to_owned()], arguments].concat();
        System { handles: Handles::new(streams), command_line, environment: None, started: Instant::now() }
    }

    /// Writes out every buffer. Dropping the system does so too.
    pub fn flush(&mut self) {
        self.handles.flush_all();
    }

    /// Carries out a primitive of class `System`, whose strict arguments are evaluated.
    #[inline]
    pub fn call(&mut self, prim: Prim, arguments: &[Value], terms: &mut impl Terms) -> Value {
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
            Prim::GetCommandLine => new_strings(terms, &self.command_line),
            Prim::SetCommandLine => {
                self.command_line = terms.list(arguments[0]).into_iter().map(|word| terms.string(word)).collect();
                Value::UNIT
            }
            Prim::GetEnvironment => {
                let pairs: Vec<Value> = (self.environment().iter())
                    .map(|(name, value)| {
                        let [name, value] = [name, value].map(|text| terms.new_string(text, Value::NIL));
                        terms.new_pair(name, value)
                    })
                    .collect();
                terms.new_list(&pairs, Value::NIL)
            }
            Prim::SetVariable => {
                let (name, value) = (terms.string(arguments[0]), terms.string(arguments[1]));
                if value.is_empty() {
                    self.environment().shift_remove(&name);
                } else {
                    self.environment().insert(name, value);
                }
                Value::UNIT
            }
            Prim::WallClock => new_nanoseconds(terms, SystemTime::now().duration_since(UNIX_EPOCH).unwrap_or_default()),
            Prim::MonotonicClock => new_nanoseconds(terms, self.started.elapsed()),
            Prim::CpuClock => new_nanoseconds(terms, platform::cpu_time().unwrap_or_else(|| self.started.elapsed())),
            Prim::Platform => new_strings(terms, &[std::env::consts::OS, std::env::consts::ARCH]),
            _ => {
                let outcome = self.call_fallible(prim, arguments, terms);
                new_reply(terms, outcome)
            }
        }
    }

    fn call_fallible(&mut self, prim: Prim, arguments: &[Value], terms: &mut dyn Terms) -> Outcome<Value> {
        let path = |index: usize| terms.string(arguments[index]);
        let done = |()| Value::UNIT;
        match prim {
            Prim::OpenFile => self.handles.open(&path(0), terms.int(arguments[1])).map(Value::small),
            Prim::OpenNewFile => self.handles.open_new(&path(0)).map(Value::small),
            Prim::PathKind => Ok(Value::small(paths::kind(&path(0)))),
            Prim::PathDetails => {
                let [size, modified] = paths::size_and_time(&path(0))?.map(|number| terms.new_int(number));
                Ok(terms.new_pair(size, modified))
            }
            Prim::CreateDirectory => Ok(std::fs::create_dir(path(0)).map(done)?),
            Prim::RemoveDirectory => Ok(std::fs::remove_dir(path(0)).map(done)?),
            Prim::RemoveFile => Ok(std::fs::remove_file(path(0)).map(done)?),
            Prim::RenamePath => Ok(std::fs::rename(path(0), path(1)).map(done)?),
            Prim::CopyFile => paths::copy(&path(0), &path(1)).map(done),
            Prim::ChangeDirectory => Ok(std::env::set_current_dir(path(0)).map(done)?),
            Prim::ListDirectory => paths::entries(&path(0)).map(|names| new_strings(terms, &names)),
            Prim::CanonicalPath => paths::canonical(&path(0)).map(|text| terms.new_string(&text, Value::NIL)),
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
                let bytes = handles.readable(number)?.read_bytes(int(0) as usize)?;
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

    fn environment(&mut self) -> &mut IndexMap<String, String> {
        let text = |word: std::ffi::OsString| word.to_string_lossy().into_owned();
        self.environment
            .get_or_insert_with(|| std::env::vars_os().map(|(name, value)| (text(name), text(value))).collect())
    }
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

fn new_strings(terms: &mut dyn Terms, texts: &[impl AsRef<str>]) -> Value {
    let strings: Vec<Value> = texts.iter().map(|text| terms.new_string(text.as_ref(), Value::NIL)).collect();
    terms.new_list(&strings, Value::NIL)
}

fn new_nanoseconds(terms: &mut dyn Terms, duration: std::time::Duration) -> Value {
    terms.new_int(duration.as_nanos() as i64)
}
