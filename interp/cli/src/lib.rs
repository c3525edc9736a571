//! The commands of heddle, and all that people read.
