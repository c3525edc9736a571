//! Names, kinds, classes and type inference, for heddle.
