//! Runs a process to its end, and measures it.

use std::io::{self, Read, Seek, Write};
use std::process::Command;
use std::time::Instant;

use wait4::Wait4;

#[derive(Clone, Debug)]
pub struct Measurement {
    /// By the clock, from the start of the process to its end.
    pub seconds: f64,
    /// User and system time, on all cores.
    pub cpu_seconds: f64,
    /// The most resident memory.
    pub peak_bytes: u64,
    /// `None` if a signal ended it.
    pub status: Option<i32>,
    pub stdout: String,
    pub stderr: String,
}

impl Measurement {
    /// Runs a command once, whatever status it ends with.
    pub fn of(command: &mut Command, stdin: &[u8]) -> io::Result<Measurement> {
        // Files, unlike pipes, never fill up, so nothing has to read while the clock runs.
        let [mut input, stdout, stderr] = [tempfile::tempfile()?, tempfile::tempfile()?, tempfile::tempfile()?];
        input.write_all(stdin)?;
        input.rewind()?;
        command.stdin(input).stdout(stdout.try_clone()?).stderr(stderr.try_clone()?);
        let start = Instant::now();
        let ended = command.spawn()?.wait4()?;
        Ok(Measurement {
            seconds: start.elapsed().as_secs_f64(),
            cpu_seconds: (ended.rusage.utime + ended.rusage.stime).as_secs_f64(),
            peak_bytes: ended.rusage.maxrss,
            status: ended.status.code(),
            stdout: text_of(stdout)?,
            stderr: text_of(stderr)?,
        })
    }

    /// Passes itself on if the process printed exactly this.
    pub fn printing(self, expected: &str) -> Result<Measurement, String> {
        if self.stdout == expected {
            return Ok(self);
        }
        let line = self.stdout.lines().zip(expected.lines()).take_while(|(found, wanted)| found == wanted).count();
        let [found, wanted] = [&self.stdout, expected].map(|text| text.lines().nth(line).unwrap_or_default());
        Err(format!("line {} of the output is {found:?}, not {wanted:?}", line + 1))
    }
}

/// Runs a command once. It is an error if its status is not 0.
pub fn measure(command: &mut Command, stdin: &[u8]) -> Result<Measurement, String> {
    let program = command.get_program().to_string_lossy().into_owned();
    let measurement = Measurement::of(command, stdin).map_err(|error| format!("{program}: {error}"))?;
    match measurement.status {
        Some(0) => Ok(measurement),
        Some(status) => Err(format!("{program} ended with status {status}: {}", measurement.stderr.trim())),
        None => Err(format!("{program} was ended by a signal")),
    }
}

/// The fastest of several runs, since noise only ever adds time.
pub fn best_of(runs: usize, command: &mut Command, stdin: &[u8]) -> Result<Measurement, String> {
    let mut best = measure(command, stdin)?;
    for _ in 1..runs {
        let next = measure(command, stdin)?;
        if next.seconds < best.seconds {
            best = next;
        }
    }
    Ok(best)
}

/// The best time of each command, all of which must print this. They take turns, so that a noisy moment favours none.
pub fn best_in_turns(rounds: usize, commands: &mut [Command], stdout: Option<&str>) -> Result<Vec<f64>, String> {
    let mut best = vec![f64::INFINITY; commands.len()];
    for _ in 0..rounds {
        for (command, best) in commands.iter_mut().zip(&mut best) {
            let mut measured = measure(command, b"");
            if let Some(expected) = stdout {
                measured = measured.and_then(|measured| measured.printing(expected));
            }
            *best = best.min(measured.map_err(|why| format!("{command:?}: {why}"))?.seconds);
        }
    }
    Ok(best)
}

fn text_of(mut file: std::fs::File) -> io::Result<String> {
    let mut bytes = Vec::new();
    file.rewind()?;
    file.read_to_end(&mut bytes)?;
    Ok(String::from_utf8_lossy(&bytes).into_owned())
}
