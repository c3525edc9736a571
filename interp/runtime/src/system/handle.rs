//! One open handle: its buffers, and text going through them as UTF-8 or as bytes.

use std::fs::File;
use std::io::{Seek, SeekFrom, Write};
use std::path::PathBuf;

use super::failure::{Failure, Kind, Outcome};
use super::input::{Input, read_block};

const OUTPUT_BUFFER_SIZE: usize = 8192;
/// Lazy input becomes a list this many bytes at a time, few enough that the list dies young.
const CHUNK_SIZE: usize = 2048;

pub enum Device {
    File(File),
    Input(Input),
    Output(Box<dyn Write + Send>),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Buffering {
    None,
    Line,
    /// With the size that the program asked for, or 0.
    Block(i64),
}

/// What comes after a piece of text that is written.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Ending {
    MoreText,
    EndOfText,
    EndOfLine,
}

impl Ending {
    pub const ALL: [Ending; 3] = [Ending::MoreText, Ending::EndOfText, Ending::EndOfLine];
}

pub struct Handle {
    pub device: Device,
    pub is_readable: bool,
    pub is_writable: bool,
    /// The rest of the input belongs to a lazy string.
    pub is_semi_closed: bool,
    pub is_terminal: bool,
    pub is_binary: bool,
    /// Whether each write is passed on at once, whatever the buffering says.
    pub writes_through: bool,
    pub buffering: Buffering,
    /// The regular file that this handle holds a lock on.
    pub locked_path: Option<PathBuf>,
    /// Bytes from the device; the program has had the first `consumed` of them.
    incoming: Vec<u8>,
    consumed: usize,
    outgoing: Vec<u8>,
}

impl Handle {
    pub fn new(device: Device, is_terminal: bool) -> Handle {
        Handle {
            is_readable: !matches!(device, Device::Output(_)),
            is_writable: !matches!(device, Device::Input(_)),
            device,
            is_semi_closed: false,
            is_terminal,
            is_binary: false,
            writes_through: false,
            buffering: if is_terminal { Buffering::Line } else { Buffering::Block(0) },
            locked_path: None,
            incoming: Vec::new(),
            consumed: 0,
            outgoing: Vec::new(),
        }
    }

    pub fn write_text(&mut self, text: impl Iterator<Item = u32>, ending: Ending) -> Outcome<()> {
        self.give_back_unread()?;
        for code_point in text {
            if code_point < 0x80 || self.is_binary {
                self.outgoing.push(code_point as u8);
            } else {
                let c = char::from_u32(code_point).ok_or_else(|| Kind::InvalidArgument.because("invalid character"))?;
                self.outgoing.extend_from_slice(c.encode_utf8(&mut [0; 4]).as_bytes());
            }
        }
        if ending == Ending::EndOfLine {
            self.outgoing.push(b'\n');
        }
        let ends_line = self.outgoing.last() == Some(&b'\n');
        self.flush_if(match self.buffering {
            // Only a person can tell whether the characters of one line left one by one.
            Buffering::None => ends_line || ending != Ending::MoreText || self.is_terminal,
            Buffering::Line => ends_line,
            Buffering::Block(_) => false,
        })
    }

    pub fn write_bytes(&mut self, bytes: &[u8]) -> Outcome<()> {
        self.give_back_unread()?;
        self.outgoing.extend_from_slice(bytes);
        self.flush_if(!matches!(self.buffering, Buffering::Block(_)))
    }

    fn flush_if(&mut self, is_due: bool) -> Outcome<()> {
        if is_due || self.writes_through || self.outgoing.len() >= OUTPUT_BUFFER_SIZE { self.flush() } else { Ok(()) }
    }

    pub fn flush(&mut self) -> Outcome<()> {
        let sink: &mut dyn Write = match &mut self.device {
            _ if self.outgoing.is_empty() => return Ok(()),
            Device::File(file) => file,
            Device::Output(stream) => stream,
            Device::Input(_) => return Ok(()),
        };
        let written = sink.write_all(&self.outgoing).and_then(|()| sink.flush());
        self.outgoing.clear();
        Ok(written?)
    }

    fn unread(&self) -> &[u8] {
        &self.incoming[self.consumed..]
    }

    /// Moves a file's position back to where the program believes it to be.
    fn give_back_unread(&mut self) -> Outcome<()> {
        let excess = self.unread().len() as i64;
        if let (1.., Device::File(file)) = (excess, &mut self.device) {
            file.seek(SeekFrom::Current(-excess))?;
            self.consumed = self.incoming.len();
        }
        Ok(())
    }

    /// Adds to the unread bytes, and says whether there was anything to add.
    fn fill(&mut self) -> Outcome<bool> {
        self.flush()?;
        let block = match &mut self.device {
            Device::File(file) => read_block(file)?,
            Device::Input(input) => input.next_block()?,
            Device::Output(_) => Vec::new(),
        };
        self.incoming.drain(..std::mem::take(&mut self.consumed));
        self.incoming.extend_from_slice(&block);
        Ok(!block.is_empty())
    }

    pub fn is_at_end(&mut self) -> Outcome<bool> {
        Ok(self.unread().is_empty() && !self.fill()?)
    }

    /// The characters that lie wholly in the next `limit` bytes: at least one, unless the input has ended.
    fn peek_text(&mut self, limit: usize) -> Outcome<String> {
        const LONGEST_CHARACTER: usize = 4;
        loop {
            let bytes = &self.unread()[..limit.min(self.unread().len())];
            let text = self.decode_prefix(bytes);
            if !text.is_empty() {
                return Ok(text);
            }
            let stray_bytes = bytes.len();
            if stray_bytes >= LONGEST_CHARACTER || !self.fill()? {
                return if stray_bytes == 0 { Ok(text) } else { Err(invalid_bytes()) };
            }
        }
    }

    fn decode_prefix(&self, bytes: &[u8]) -> String {
        if self.is_binary {
            bytes.iter().copied().map(char::from).collect()
        } else {
            bytes.utf8_chunks().next().map_or("", |chunk| chunk.valid()).to_owned()
        }
    }

    fn encoded_length(&self, text: &str) -> usize {
        if self.is_binary { text.chars().count() } else { text.len() }
    }

    pub fn look_ahead(&mut self) -> Outcome<char> {
        self.peek_text(size_of::<char>())?.chars().next().ok_or_else(end_of_file)
    }

    pub fn read_char(&mut self) -> Outcome<char> {
        let c = self.look_ahead()?;
        self.consumed += self.encoded_length(c.encode_utf8(&mut [0; 4]));
        Ok(c)
    }

    /// Some more text, which is empty at the end of the input.
    pub fn read_chunk(&mut self) -> Outcome<String> {
        let text = self.peek_text(CHUNK_SIZE)?;
        self.consumed += self.encoded_length(&text);
        Ok(text)
    }

    /// Consumes nothing until the whole line has arrived, so the call can be repeated.
    /// Waits for a whole line, and gives its length and that of its terminator.
    fn find_line(&mut self) -> Outcome<(usize, usize)> {
        let mut searched = 0;
        loop {
            if let Some(offset) = self.unread()[searched..].iter().position(|&byte| byte == b'\n') {
                return Ok((searched + offset, 1));
            }
            searched = self.unread().len();
            if !self.fill()? {
                return if searched == 0 { Err(end_of_file()) } else { Ok((searched, 0)) };
            }
        }
    }

    pub fn read_line(&mut self) -> Outcome<String> {
        let (length, terminator) = self.find_line()?;
        let line = self.decode_prefix(&self.unread()[..length]);
        if self.encoded_length(&line) < length {
            return Err(invalid_bytes());
        }
        self.consumed += length + terminator;
        Ok(line)
    }

    pub fn read_line_bytes(&mut self) -> Outcome<Vec<u8>> {
        let (length, terminator) = self.find_line()?;
        let line = self.unread()[..length].to_vec();
        self.consumed += length + terminator;
        Ok(line)
    }

    /// Up to `limit` bytes, which are none at the end of the input.
    pub fn read_bytes(&mut self, limit: usize) -> Outcome<Vec<u8>> {
        let length = if self.is_at_end()? { 0 } else { limit.min(self.unread().len()) };
        let bytes = self.unread()[..length].to_vec();
        self.consumed += length;
        Ok(bytes)
    }

    /// The file itself, up to date with all that the program has read and written.
    pub fn settled_file(&mut self) -> Outcome<Option<&mut File>> {
        self.flush()?;
        self.give_back_unread()?;
        Ok(if let Device::File(file) = &mut self.device { Some(file) } else { None })
    }

    /// `mode` is a `SeekMode`'s number. Gives the new position.
    pub fn seek(&mut self, mode: i64, offset: i64) -> Outcome<i64> {
        let file = self.settled_file()?.ok_or_else(|| Kind::IllegalOperation.because("handle is not seekable"))?;
        let target = match mode {
            0 => SeekFrom::Start(offset as u64),
            1 => SeekFrom::Current(offset),
            _ => SeekFrom::End(offset),
        };
        Ok(file.seek(target)? as i64)
    }
}

fn end_of_file() -> Failure {
    Kind::EndOfFile.because("")
}

fn invalid_bytes() -> Failure {
    Kind::InvalidArgument.because("invalid byte sequence")
}

#[cfg(test)]
mod tests {
    use std::io::Read;

    use super::*;

    /// A handle whose input arrives in two pieces.
    fn reading(first: &'static [u8], second: &'static [u8]) -> Handle {
        Handle::new(Device::Input(Input::Blocking(Box::new(first.chain(second)))), false)
    }

    #[test]
    fn a_character_may_arrive_in_pieces() {
        let mut handle = reading(b"a\xe2\x82", b"\xacb");
        assert_eq!(handle.read_chunk(), Ok("a".to_owned()));
        assert_eq!(handle.read_chunk(), Ok("€b".to_owned()));
        assert_eq!(handle.read_chunk(), Ok(String::new()));
    }

    #[test]
    fn the_last_line_needs_no_newline() {
        let mut handle = reading(b"one\nt", b"wo");
        assert_eq!(handle.read_line(), Ok("one".to_owned()));
        assert_eq!(handle.read_line(), Ok("two".to_owned()));
        assert_eq!(handle.read_line(), Err(end_of_file()));
    }

    #[test]
    fn text_before_an_invalid_byte_is_delivered() {
        let mut handle = reading(b"ok\xff", b"");
        assert_eq!(handle.read_chunk(), Ok("ok".to_owned()));
        assert_eq!(handle.read_chunk(), Err(invalid_bytes()));
    }
}
