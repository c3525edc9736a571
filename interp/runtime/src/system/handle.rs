//! One open handle: its buffers, and text or bytes going through them.

use std::io::{self, ErrorKind, Read, Seek, SeekFrom, Write};
use std::path::PathBuf;

use super::encoding::{BYTE_ORDER_MARK, Decoded, Encoding};
use super::failure::{Failure, Kind, Outcome};
use super::os::File;

const NEWLINE: u32 = '\n' as u32;
const INPUT_BLOCK_SIZE: usize = 64 * 1024;
const OUTPUT_BUFFER_SIZE: usize = 8192;
/// Lazy input becomes a list this many bytes at a time, few enough that the list dies young.
const CHUNK_SIZE: usize = 1024;

pub enum Device {
    File(Box<dyn File>),
    Input(Box<dyn Read + Send>),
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
    /// As the program named it.
    pub encoding: Encoding,
    /// The same, or what its byte-order mark has turned it into.
    current_encoding: Encoding,
    pub reads_crlf: bool,
    pub writes_crlf: bool,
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
            encoding: Encoding::Utf8,
            current_encoding: Encoding::Utf8,
            reads_crlf: false,
            writes_crlf: false,
            writes_through: false,
            buffering: if is_terminal { Buffering::Line } else { Buffering::Block(0) },
            locked_path: None,
            incoming: Vec::new(),
            consumed: 0,
            outgoing: Vec::new(),
        }
    }

    pub fn set_encoding(&mut self, encoding: Encoding) {
        (self.encoding, self.current_encoding) = (encoding, encoding);
    }

    pub fn write_text(&mut self, text: impl Iterator<Item = u32>, ending: Ending) -> Outcome<()> {
        self.give_back_unread()?;
        if let Some(&plain) = self.current_encoding.marked_choices().first() {
            self.current_encoding = plain;
            self.put(BYTE_ORDER_MARK.into())?;
        }
        let mut ends_line = false;
        let is_plain = self.current_encoding.keeps_ascii() && !self.writes_crlf;
        for code_point in text {
            ends_line |= code_point == NEWLINE;
            if is_plain && code_point < 0x80 { self.outgoing.push(code_point as u8) } else { self.put(code_point)? }
        }
        if ending == Ending::EndOfLine {
            ends_line = true;
            self.put(NEWLINE)?;
        }
        self.flush_if(match self.buffering {
            // Only a person can tell whether the characters of one line left one by one.
            Buffering::None => ends_line || ending != Ending::MoreText || self.is_terminal,
            Buffering::Line => ends_line,
            Buffering::Block(_) => false,
        })
    }

    fn put(&mut self, code_point: u32) -> Outcome<()> {
        if code_point == NEWLINE && self.writes_crlf {
            self.put('\r'.into())?;
        }
        let encoded = self.current_encoding.encode(code_point, &mut self.outgoing);
        encoded.ok_or_else(|| Kind::InvalidArgument.because("invalid character"))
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
            Device::Input(input) => read_block(input)?,
            Device::Output(_) => Vec::new(),
        };
        self.incoming.drain(..std::mem::take(&mut self.consumed));
        self.incoming.extend_from_slice(&block);
        Ok(!block.is_empty())
    }

    pub fn is_at_end(&mut self) -> Outcome<bool> {
        Ok(self.unread().is_empty() && !self.fill()?)
    }

    /// The character that starts so many bytes into the unread input, and its width. `None` at the end.
    #[inline]
    fn decode_at(&mut self, offset: usize) -> Outcome<Option<(char, usize)>> {
        loop {
            match self.current_encoding.decode(&self.unread()[offset..]) {
                Decoded::Char(c, width) => return Ok(Some((c, width))),
                Decoded::Incomplete if self.fill()? => {}
                Decoded::Incomplete if self.unread().len() == offset => return Ok(None),
                _ => return Err(invalid_bytes()),
            }
        }
    }

    /// As `decode_at`, but a line's two-character ending may count as one.
    #[inline]
    fn char_at(&mut self, offset: usize) -> Outcome<Option<(char, usize)>> {
        let decoded = self.decode_at(offset)?;
        if let Some(('\r', first)) = decoded
            && self.reads_crlf
            && let Some(('\n', second)) = self.decode_at(offset + first)?
        {
            return Ok(Some(('\n', first + second)));
        }
        Ok(decoded)
    }

    /// The next character, after any byte-order mark.
    fn first_char(&mut self) -> Outcome<Option<(char, usize)>> {
        let choices = self.current_encoding.marked_choices();
        if let Some(&unmarked) = choices.first() {
            // Only waits for enough bytes. If they are invalid, they may be the mark of the other order.
            if let Err(failure) = self.decode_at(0)
                && failure != invalid_bytes()
            {
                return Err(failure);
            }
            let mark = choices.iter().find_map(|&choice| match choice.decode(self.unread()) {
                Decoded::Char(BYTE_ORDER_MARK, width) => Some((choice, width)),
                _ => None,
            });
            let (encoding, width) = mark.unwrap_or((unmarked, 0));
            self.current_encoding = encoding;
            self.consumed += width;
        }
        self.char_at(0)
    }

    pub fn look_ahead(&mut self) -> Outcome<char> {
        Ok(self.first_char()?.ok_or_else(end_of_file)?.0)
    }

    pub fn read_char(&mut self) -> Outcome<char> {
        let (c, width) = self.first_char()?.ok_or_else(end_of_file)?;
        self.consumed += width;
        Ok(c)
    }

    /// Up to `limit` unread bytes, if each is simply a character.
    fn plain_text(&self, limit: usize) -> Option<&str> {
        let bytes = &self.unread()[..limit.min(self.unread().len())];
        let is_plain = self.current_encoding.keeps_ascii() && !self.reads_crlf && bytes.is_ascii();
        str::from_utf8(bytes).ok().filter(|_| is_plain)
    }

    /// Some more text, which is empty at the end of the input. It waits for its first character only.
    pub fn read_chunk(&mut self) -> Outcome<String> {
        let Some((first, mut taken)) = self.first_char()? else { return Ok(String::new()) };
        if let Some(text) = self.plain_text(CHUNK_SIZE).map(str::to_owned) {
            self.consumed += text.len();
            return Ok(text);
        }
        let mut text = String::with_capacity(CHUNK_SIZE);
        text.push(first);
        while taken < CHUNK_SIZE
            && let Decoded::Char(c, width) = self.current_encoding.decode(&self.unread()[taken..])
            && !(c == '\r' && self.reads_crlf)
        {
            text.push(c);
            taken += width;
        }
        self.consumed += taken;
        Ok(text)
    }

    /// Consumes nothing until the whole line has arrived, so the call can be repeated.
    pub fn read_line(&mut self) -> Outcome<String> {
        self.look_ahead()?;
        if let Some(line) = memchr::memchr(b'\n', self.unread()).and_then(|length| self.plain_text(length)) {
            let line = line.to_owned();
            self.consumed += line.len() + 1;
            return Ok(line);
        }
        let (mut line, mut taken) = (String::new(), 0);
        while let Some((c, width)) = self.char_at(taken)? {
            taken += width;
            if c == '\n' {
                break;
            }
            line.push(c);
        }
        self.consumed += taken;
        Ok(line)
    }

    /// As `read_line`, with no encoding.
    pub fn read_line_bytes(&mut self) -> Outcome<Vec<u8>> {
        let mut searched = 0;
        let (length, terminator) = loop {
            if let Some(offset) = memchr::memchr(b'\n', &self.unread()[searched..]) {
                break (searched + offset, 1);
            }
            searched = self.unread().len();
            if !self.fill()? {
                break if searched == 0 { return Err(end_of_file()) } else { (searched, 0) };
            }
        };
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
    pub fn settled_file(&mut self) -> Outcome<Option<&mut Box<dyn File>>> {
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

/// The next bytes, which are none at the end of the input.
pub fn read_block(source: &mut dyn Read) -> io::Result<Vec<u8>> {
    let mut block = vec![0; INPUT_BLOCK_SIZE];
    loop {
        match source.read(&mut block) {
            Ok(length) => {
                block.truncate(length);
                return Ok(block);
            }
            Err(error) if error.kind() == ErrorKind::Interrupted => {}
            Err(error) => return Err(error),
        }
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
    use super::*;

    /// A handle whose input arrives in two pieces.
    fn reading(first: &'static [u8], second: &'static [u8]) -> Handle {
        Handle::new(Device::Input(Box::new(first.chain(second))), false)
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
