//! Why a system call failed, in the terms of Haskell's `IOError`.

use std::io::{self, ErrorKind};

pub type Outcome<T> = Result<T, Failure>;

/// Each number is the position of the same constructor of `IOErrorType`, in `Heddle.IO.Error`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Kind {
    AlreadyExists = 0,
    NoSuchThing = 1,
    ResourceBusy = 2,
    ResourceExhausted = 3,
    EndOfFile = 4,
    IllegalOperation = 5,
    PermissionDenied = 6,
    UnsatisfiedConstraints = 8,
    Other = 11,
    InvalidArgument = 12,
    InappropriateType = 13,
    UnsupportedOperation = 15,
    /// The input has not arrived yet. The library lets other threads run, and asks again.
    TimeExpired = 16,
    ResourceVanished = 17,
}

#[derive(Debug, PartialEq, Eq)]
pub struct Failure {
    pub kind: Kind,
    pub description: String,
}

impl Kind {
    pub fn because(self, description: &str) -> Failure {
        Failure { kind: self, description: description.to_owned() }
    }
}

impl From<io::Error> for Failure {
    fn from(error: io::Error) -> Failure {
        let kind = match error.kind() {
            ErrorKind::AlreadyExists => Kind::AlreadyExists,
            ErrorKind::NotFound => Kind::NoSuchThing,
            ErrorKind::ResourceBusy | ErrorKind::ExecutableFileBusy => Kind::ResourceBusy,
            ErrorKind::StorageFull | ErrorKind::OutOfMemory => Kind::ResourceExhausted,
            ErrorKind::PermissionDenied | ErrorKind::ReadOnlyFilesystem => Kind::PermissionDenied,
            ErrorKind::DirectoryNotEmpty => Kind::UnsatisfiedConstraints,
            ErrorKind::InvalidInput | ErrorKind::InvalidFilename => Kind::InvalidArgument,
            ErrorKind::IsADirectory | ErrorKind::NotADirectory => Kind::InappropriateType,
            ErrorKind::NotSeekable | ErrorKind::CrossesDevices => Kind::UnsupportedOperation,
            ErrorKind::WouldBlock => return Kind::TimeExpired.because(""),
            ErrorKind::BrokenPipe | ErrorKind::ConnectionReset => Kind::ResourceVanished,
            _ => Kind::Other,
        };
        // Rust adds the error's number to the C library's sentence; GHC shows the sentence alone.
        let text = error.to_string();
        kind.because(text.split(" (os error").next().unwrap_or_default())
    }
}
