//! What Rust's standard library does not offer: the terminal's modes, and processor time.

pub use implementation::{Terminal, cpu_time};

#[cfg(unix)]
mod implementation {
    use std::io::{self, stdin};
    use std::time::Duration;

    use rustix::termios::{LocalModes, OptionalActions, Termios, tcgetattr, tcsetattr};
    use rustix::time::{ClockId, clock_gettime};

    pub fn cpu_time() -> Option<Duration> {
        clock_gettime(ClockId::ProcessCPUTime).try_into().ok()
    }

    /// The terminal on standard input. Dropping this puts its modes back.
    #[derive(Default)]
    pub struct Terminal {
        original: Option<Termios>,
    }

    impl Terminal {
        pub fn echoes(&self) -> bool {
            tcgetattr(stdin()).is_ok_and(|modes| modes.local_modes.contains(LocalModes::ECHO))
        }

        pub fn set_echo(&mut self, is_on: bool) -> io::Result<()> {
            self.set_mode(LocalModes::ECHO, is_on)
        }

        pub fn set_line_editing(&mut self, is_on: bool) -> io::Result<()> {
            self.set_mode(LocalModes::ICANON, is_on)
        }

        fn set_mode(&mut self, mode: LocalModes, is_on: bool) -> io::Result<()> {
            let Ok(mut modes) = tcgetattr(stdin()) else { return Ok(()) };
            self.original.get_or_insert_with(|| modes.clone());
            modes.local_modes.set(mode, is_on);
            Ok(tcsetattr(stdin(), OptionalActions::Now, &modes)?)
        }
    }

    impl Drop for Terminal {
        fn drop(&mut self) {
            if let Some(modes) = &self.original {
                // If this fails, the terminal has gone.
                let _ = tcsetattr(stdin(), OptionalActions::Now, modes);
            }
        }
    }
}

/// Elsewhere the terminal keeps its modes, and elapsed time stands in for processor time.
#[cfg(not(unix))]
mod implementation {
    use std::io;

    pub fn cpu_time() -> Option<std::time::Duration> {
        None
    }

    #[derive(Default)]
    pub struct Terminal {}

    impl Terminal {
        pub fn echoes(&self) -> bool {
            true
        }

        pub fn set_echo(&mut self, _is_on: bool) -> io::Result<()> {
            Ok(())
        }

        pub fn set_line_editing(&mut self, _is_on: bool) -> io::Result<()> {
            Ok(())
        }
    }
}
