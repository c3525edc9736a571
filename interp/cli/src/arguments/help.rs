//! What follows the options in each command's help.

pub const EXAMPLES: &str = "\
Examples:
  heddle                               start the REPL
  heddle Queue.hs                      start it with a file loaded
  heddle -e 'sum [1 .. 10]'            evaluate an expression
  heddle run Main.hs 10 input.txt      run a program with two arguments
  heddle verify Mutex.hs               can anything go wrong?
  heddle check --model tso Mutex.hs    list every outcome on x86-TSO";

pub const RUN_EXAMPLES: &str = "\
Examples:
  heddle run Main.hs 10 input.txt               options stand before FILE, the program's arguments after it
  heddle run -j 4 --stats Main.hs               on four real cores
  heddle run --model tso --runs 1000 Mutex.hs   count the outcomes of random schedules
  heddle run --seed 7 --trace Mutex.hs          show each step of one schedule

Exit status: the program's own; 1 after an uncaught exception or a deadlock; 2 if the program is rejected.";

pub const CHECK_EXAMPLES: &str = "\
Examples:
  heddle check Mutex.hs                                is it right under SC-Haskell?
  heddle check --model all Mutex.hs                    every model, side by side
  heddle check --model tso --suggest-fences Mutex.hs   where fences would mend it
  heddle check --json --model tso litmus/              every file in a folder
  heddle check --against Model.hs submissions/         which can do what the model answer cannot?

Exit status: 0 if there is no fault, and every outcome is sequentially consistent and exits with 0; 1 if not; 2 if the
program is rejected; 3 if a limit stopped the search first.";

pub const VERIFY_EXAMPLES: &str = "\
Examples:
  heddle verify Philosophers.hs            can a thread deadlock, get stuck or die?
  heddle verify --model tso Peterson.hs    do its properties hold on x86-TSO?
  heddle verify --races Counter.hs         is it free of data races?

Exit status: 0 if the search is complete and found no fault; 1 for a fault; 2 if the program is rejected; 3 if no fault
was found, but the search is incomplete or only sampled some values.";

pub const TEST_EXAMPLES: &str = "\
Examples:
  heddle test --accept --model all litmus/   store what each file does on every model
  heddle test litmus/                        does each still do just that?
  heddle test --junit results.xml litmus/    the same, for a CI server

Exit status: 0 if every file matches its snapshot; 1 if one differs, has none, is rejected or cannot be searched in full.";

pub const SCALE_EXAMPLES: &str = "\
Examples:
  heddle scale Fib.hs 25
  heddle scale --cores 16 --coherence directory --svg speed-up.svg Fib.hs 25

Exit status: 0; 1 if a run does not exit with 0; 2 if the program is rejected.";

pub const DUMP_EXAMPLES: &str = "\
Examples:
  heddle dump Main.hs                  the optimised Core
  heddle dump --no-optimise Main.hs    the Core as the type checker leaves it
  heddle dump --bytecode Main.hs       what the reducer runs";

pub const COMPLETIONS_EXAMPLES: &str = "\
Examples:
  heddle completions bash > ~/.local/share/bash-completion/completions/heddle
  heddle completions zsh > ~/.zfunc/_heddle
  heddle completions fish > ~/.config/fish/completions/heddle.fish";
