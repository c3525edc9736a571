//! End-to-end tests of the `heddle` binary. They are one crate, so that they link once.

mod book;
mod check;
mod check_inputs;
mod check_limits;
mod dataflow;
mod dispatch;
mod examples;
mod explain;
mod harness;
mod imports;
mod limits;
mod many_core;
mod mutate;
mod mutation;
mod optimiser;
mod page;
mod parallel;
mod random_expressions;
mod random_programs;
mod reject;
mod repl;
mod run;
mod saved_files;
mod stored;
mod terminal;
mod usage;
