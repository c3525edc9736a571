//! Feeds the engine's REPL with lines.

mod assistant;
mod editor;
pub mod streams;

use crate::computer::Computer;
use editor::{Line, Reader};
use heddle_engine::repl::{Flow, Repl};
use heddle_engine::{Engine, Failure, Host, Interrupt, Options, Palette, Stream};
use std::panic::{AssertUnwindSafe, catch_unwind, resume_unwind};

pub fn run(engine: &Engine, computer: &Computer, options: Options) -> Result<(), Failure> {
    let (input, mut output) = computer.share_streams().clone();
    let mut reader = Reader::new(Palette { has_colour: computer.has_colour(Stream::Stdout) }, input);
    computer.catch_ctrl_c();
    let (mut repl, mut flow) = (Repl::new(engine, options)?, Flow::Continue);
    while flow == Flow::Continue {
        let (prompt, is_terminal) = (repl.prompt(), reader.is_terminal());
        if is_terminal {
            output.finish_line();
            reader.learn(repl.vocabulary());
        }
        // A piped session prints the same every time, so there threads run only along with the inputs.
        let line = match is_terminal && repl.has_threads() {
            true => meanwhile(&mut repl, computer.interrupt(), || reader.read(&prompt)),
            false => reader.read(&prompt),
        };
        flow = match line {
            Line::Text(line) => {
                repl.read(&line).inspect(|text| reader.remember(text));
                repl.proceed()
            }
            Line::Cancelled => repl.cancel(),
            Line::Unreadable(why) => return Err(Failure::Message(format!("cannot read the input: {why}"))),
            Line::End => repl.finish(),
        };
    }
    Ok(())
}

/// Runs the threads that earlier inputs have forked, for as long as `wait` takes.
fn meanwhile(repl: &mut Repl, interrupt: &Interrupt, wait: impl FnOnce() -> Line + Send) -> Line {
    interrupt.arm();
    std::thread::scope(|scope| {
        let waiter = scope.spawn(|| {
            let line = catch_unwind(AssertUnwindSafe(wait));
            interrupt.press();
            line
        });
        repl.idle();
        waiter.join().and_then(|line| line).unwrap_or_else(|panic| resume_unwind(panic))
    })
}
