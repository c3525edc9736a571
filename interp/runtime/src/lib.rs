//! The heap, the reducer and the threads of heddle.
