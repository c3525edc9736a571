//! Standard input, read on a thread of its own so that waiting for it stops no Haskell thread.
#![allow(clippy::disallowed_types, reason = "the thread that reads runs beside the reducer")]

use std::io::{self, ErrorKind, Read};
use std::sync::mpsc::{self, Receiver, RecvTimeoutError, Sender};
use std::time::Duration;

use super::failure::{Kind, Outcome};

const BLOCK_SIZE: usize = 64 * 1024;
/// Long enough for a file or a busy pipe, and too short for a person to notice.
const PATIENCE: Duration = Duration::from_millis(5);

type Source = Box<dyn Read + Send>;

pub enum Input {
    /// A read waits for as long as it takes.
    Blocking(Source),
    /// The thread starts at the first read, since most programs make none.
    Idle(Source),
    /// The thread reads only when it is asked to, so it takes nothing that was meant for the REPL.
    Threaded { requests: Sender<()>, blocks: Receiver<io::Result<Vec<u8>>>, is_asked: bool },
}

impl Input {
    /// The next bytes, which are none at the end of the input.
    pub fn next_block(&mut self) -> Outcome<Vec<u8>> {
        match self {
            Input::Blocking(source) => Ok(read_block(source)?),
            Input::Idle(source) => {
                *self = Input::start(std::mem::replace(source, Box::new(io::empty())))?;
                self.next_block()
            }
            Input::Threaded { requests, blocks, is_asked } => {
                *is_asked = *is_asked || requests.send(()).is_ok();
                match blocks.recv_timeout(PATIENCE) {
                    Ok(block) => {
                        *is_asked = false;
                        Ok(block?)
                    }
                    Err(RecvTimeoutError::Timeout) => Err(Kind::TimeExpired.because("")),
                    Err(RecvTimeoutError::Disconnected) => Ok(Vec::new()),
                }
            }
        }
    }

    fn start(mut source: Source) -> io::Result<Input> {
        let (requests, asked) = mpsc::channel();
        let (answer, blocks) = mpsc::channel();
        let serve = move || while asked.recv().is_ok() && answer.send(read_block(&mut source)).is_ok() {};
        std::thread::Builder::new().name("standard input".into()).spawn(serve)?;
        Ok(Input::Threaded { requests, blocks, is_asked: false })
    }
}

pub fn read_block(source: &mut dyn Read) -> io::Result<Vec<u8>> {
    let mut block = vec![0; BLOCK_SIZE];
    loop {
        match source.read(&mut block) {
            Ok(length) => {
                block.truncate(length);
                return Ok(block);
            }
            Err(error) if error.kind() == ErrorKind::Interrupted => {}
            Err(error) => return Err(error),
        }
    }
}
