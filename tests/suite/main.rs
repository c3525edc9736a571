//! End-to-end tests of the `heddle` binary. They are one crate, so that they link once.

mod harness;
mod reject;
mod run;
