//! The operating system under a memory model.
//!
//! A linear run has the real one. The explorer runs many schedules against one world, so it refuses whatever would
//! change that world or differ from one schedule to the next. It allows input: how far a handle has been read is
//! then a variable of the machine, and each read plays a recording back from there.

use std::io::{Read, sink};
use std::path::PathBuf;

use heddle_compile::bytecode::Prim;
use heddle_semantics::program::{AtomicKind, Obstacle, Overrun, Request, Stream, Transaction, Variable, VariableKind};
use indexmap::{IndexMap, IndexSet};
use rustc_hash::{FxHashMap, FxHashSet};

use super::streams::{Capture, Recording};
use super::{Modelled, Settings, Stopped, Stored, globals};
use crate::system::{self, Streams, System};
use crate::terms::Terms;
use crate::value::{Value, as_index};

const STANDARD_INPUT: i64 = 0;
pub const STANDARD_OUTPUT: i64 = 1;
pub const STANDARD_ERROR: i64 = 2;
/// For the explorer, a file's handle is this plus the number of the variable that holds its cursor.
const FIRST_FILE: i64 = 3;
const READ_MODE: i64 = 0;
/// A call writes this many characters in a step if no other thread could get in between. A step holds them all at once.
const LONE_WRITE_UNIT: i64 = 1 << 14;

pub struct Handles {
    pub system: System,
    captures: [(Stream, Capture); 2],
    /// Standard input, and then each file by its path.
    recordings: IndexMap<Option<PathBuf>, Recording>,
    /// The machine knows a cursor by its place here. The first is the start of standard input.
    cursors: IndexSet<Cursor>,
    /// For each handle that has been given to a lazy string, where that string starts.
    lazy_starts: FxHashMap<i64, Cursor>,
    /// A handle is a plain number, so no term shows that it keeps its variable in use.
    pub file_cursors: FxHashSet<Variable>,
}

#[derive(Clone, Copy, Default, PartialEq, Eq, Hash)]
struct Cursor {
    recording: usize,
    position: usize,
    /// The primitive that has closed or semi-closed the handle.
    closed_by: Option<Prim>,
}

fn new_system(input: impl Read + Send + 'static, outputs: Option<[Capture; 2]>, settings: &Settings) -> System {
    let [output, errors] = match outputs {
        Some(captures) => captures.map(|capture| Box::new(capture) as _),
        None => [sink(), sink()].map(|sink| Box::new(sink) as _),
    };
    let streams = Streams { input: Box::new(input), output, errors, terminals: [false; 3], stepwise: true };
    System::new(settings.os.clone(), streams, &settings.program_name, &settings.arguments)
}

impl Handles {
    pub fn new(settings: &Settings, input: &Recording, is_last: bool) -> Self {
        let reader = if is_last { input.take_over() } else { Box::new(input.playback(0, usize::MAX)) };
        let [output, errors] = [Capture::default(), Capture::default()];
        Handles {
            system: new_system(reader, Some([output.clone(), errors.clone()]), settings),
            captures: [(Stream::Stdout, output), (Stream::Stderr, errors)],
            recordings: IndexMap::from([(None, input.clone())]),
            cursors: IndexSet::from([Cursor::default()]),
            lazy_starts: FxHashMap::default(),
            file_cursors: FxHashSet::default(),
        }
    }

    pub fn close_output(&self) {
        self.captures[0].1.close();
    }

    pub fn pass_on_output(&self, memory: &mut dyn Transaction) {
        for (stream, capture) in &self.captures {
            let bytes = capture.take();
            if !bytes.is_empty() {
                memory.print(*stream, &bytes);
            }
        }
    }
}

fn is_step(prim: Prim) -> bool {
    // The step of lazy input is the call that asks for it.
    system::is_synchronising(prim) && prim != Prim::ReadChunk
        || matches!(prim, Prim::SemiClose | Prim::CloseHandle | Prim::FlushHandle)
}

impl Modelled<'_> {
    pub(super) fn call_system(&mut self, prim: Prim) {
        self.thread.answer = self.handles.system.call(prim, &self.thread.arguments, &mut self.reducer.heap);
    }

    fn can_fork(&self) -> bool {
        [Prim::Fork, Prim::ForkOn].into_iter().any(|prim| self.reducer.program().uses(prim))
    }

    /// The library's `Reply` for a call that has not failed.
    fn success(&mut self, result: Value) -> Value {
        self.reducer.heap.new_pair(Value::NOTHING, result)
    }

    /// Carries out a call that is no step of the machine, and says whether it did.
    pub(super) fn call_system_privately(&mut self, prim: Prim) -> Result<bool, Stopped> {
        if !self.is_interned() {
            if matches!(prim, Prim::OpenFile | Prim::OpenNewFile) {
                self.open_file(prim);
            } else if prim == Prim::WriteUnit && !self.can_fork() {
                self.thread.answer = Value::small(LONE_WRITE_UNIT);
            } else if !is_step(prim) {
                self.call_system(prim);
            }
            return Ok(!is_step(prim));
        }
        let handle = || self.int_argument(0);
        match prim {
            // A `trace` would speak once for all schedules, at a moment that belongs to none of them.
            Prim::WriteText if handle() == STANDARD_ERROR && self.enclosing_pure_code().is_some() => {
                self.thread.answer = self.success(Value::UNIT);
            }
            Prim::CloseHandle if matches!(handle(), STANDARD_OUTPUT | STANDARD_ERROR) => {
                return Err(self.refuse("closing standard output or standard error"));
            }
            _ if is_step(prim) => return Ok(false),
            Prim::OpenFile if self.int_argument(1) == READ_MODE => return Ok(!self.record_file()),
            Prim::ReadChunk => {
                self.read_lazily();
                self.heed_cancellation()?;
            }
            Prim::GetSetting | Prim::SetSetting | Prim::Seek if handle() >= FIRST_FILE => {
                return Err(self.refuse("seeking in a file, or using the settings of its handle"));
            }
            Prim::GetSetting | Prim::SetSetting | Prim::Seek | Prim::WriteUnit => {
                self.call_system(prim);
            }
            Prim::GetCommandLine | Prim::GetEnvironment | Prim::Platform => self.call_system(prim),
            Prim::PathKind | Prim::PathDetails | Prim::CanonicalPath | Prim::ListDirectory => self.call_system(prim),
            Prim::WallClock | Prim::MonotonicClock | Prim::CpuClock => return Err(self.refuse("a real clock")),
            Prim::SetCommandLine | Prim::SetVariable => {
                return Err(self.refuse("changing the program's arguments or environment"));
            }
            _ => return Err(self.refuse("changing files or directories")),
        }
        Ok(true)
    }

    /// The request for a call that `call_system_privately` has left.
    pub(super) fn system_request(&mut self, prim: Prim) -> Request {
        if prim != Prim::OpenFile {
            let is_input = self.int_argument(0) == STANDARD_INPUT;
            return Request::Atomic(if is_input { AtomicKind::Input } else { AtomicKind::Handle });
        }
        let recording = self.handles.recordings.get_index_of(&self.path()).expect("the file is recorded");
        Request::New(VariableKind::Reference, Some(self.store_cursor(Cursor { recording, ..Cursor::default() })))
    }

    fn path(&self) -> Option<PathBuf> {
        system::path(&self.reducer.heap, self.thread.arguments[0]).ok()
    }

    /// Says whether the file can be read. If not, the thread has its reply.
    fn record_file(&mut self) -> bool {
        let path = self.path();
        let Some(contents) = path.as_ref().and_then(|path| self.settings.os.read(path).ok()) else {
            self.call_system(Prim::OpenFile);
            return false;
        };
        self.handles.recordings.entry(path).or_insert(Recording::new(Box::new(std::io::Cursor::new(contents))));
        true
    }

    pub(super) fn opened_file(&mut self, cursor: Variable) -> Value {
        self.handles.file_cursors.insert(cursor);
        self.success(Value::small(FIRST_FILE + i64::from(cursor.0)))
    }

    fn store_cursor(&mut self, cursor: Cursor) -> Stored {
        let number = self.handles.cursors.insert_full(cursor).0;
        self.store(Value::small(number as i64))
    }

    pub(super) fn use_handle(&mut self, prim: Prim, memory: &mut dyn Transaction) -> Result<(), Stopped> {
        let handle = self.int_argument(0);
        if !self.is_interned() || matches!(handle, STANDARD_OUTPUT | STANDARD_ERROR) {
            self.call_system(prim);
            self.handles.pass_on_output(memory);
            return Ok(());
        }
        let file = || Variable((handle - FIRST_FILE) as u32);
        let location = if handle == STANDARD_INPUT { globals::input_cursor() } else { file() }.cell(0);
        let stored = memory.read(location).or_else(|| self.globals.initial(location));
        let before =
            self.handles.cursors[stored.map_or(0, |stored| self.reducer.heap.int(self.fetch(stored)) as usize)];
        let mut after = self.play_back(prim, before);
        self.heed_cancellation()?;
        if handle == STANDARD_INPUT && self.settings.input_repeats {
            after.position = 0;
        }
        if prim == Prim::SemiClose
            && after != before
            && *self.handles.lazy_starts.entry(handle).or_insert(after) != after
        {
            return Err(self.refuse("lazy input whose start depends on the schedule"));
        }
        if after != before {
            memory.write(location, self.store_cursor(after));
        }
        Ok(())
    }

    /// A wait for input is cut short when the search is stopped. What the call then got is no outcome.
    fn heed_cancellation(&self) -> Result<(), Stopped> {
        if (self.settings.is_cancelled)() { Err(self.stuck(Obstacle::Limit(Overrun::Cancelled))) } else { Ok(()) }
    }

    /// Makes the call on the standard input of a system of its own, which gets no byte before it needs it.
    fn play_back(&mut self, prim: Prim, cursor: Cursor) -> Cursor {
        let stride = if prim == Prim::ReadBytes { as_index(self.int_argument(1).max(1)) } else { 1 };
        let playback = self.handles.recordings[cursor.recording].playback(cursor.position, stride);
        let mut system = new_system(playback.clone(), None, self.settings);
        self.thread.arguments[0] = Value::small(STANDARD_INPUT);
        if let Some(closing) = cursor.closed_by {
            system.call(closing, &self.thread.arguments[..1], &mut self.reducer.heap);
        }
        self.thread.answer = system.call(prim, &self.thread.arguments, &mut self.reducer.heap);
        match prim {
            Prim::LookAhead | Prim::IsAtEnd | Prim::FlushHandle => cursor,
            Prim::ReadBytes if self.int_argument(1) == 0 => cursor,
            Prim::CloseHandle => Cursor { closed_by: Some(prim), ..cursor },
            Prim::SemiClose => Cursor { closed_by: cursor.closed_by.or(Some(prim)), ..cursor },
            _ => Cursor { position: playback.position(), ..cursor },
        }
    }

    /// All of a lazy string at once, which makes it a function of its handle alone.
    fn read_lazily(&mut self) {
        let start = self.handles.lazy_starts[&self.int_argument(0)];
        let mut bytes = Vec::new();
        // Input that fails has ended.
        let _ = self.handles.recordings[start.recording].playback(start.position, usize::MAX).read_to_end(&mut bytes);
        let text = self.reducer.heap.new_string(&String::from_utf8_lossy(&bytes), Value::NIL);
        self.thread.answer = self.success(text);
    }
}
