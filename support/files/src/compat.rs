//! What released versions read, and a decoder of text does not.

use std::io::{self, BufReader, Cursor, Read};

/// Puts a byte-order mark ahead of UTF-16 that has none. It shows in the zero half of an ASCII
/// character among the first two.
pub struct WithByteOrderMark<R>(R, Option<Cursor<Vec<u8>>>);

impl<R> WithByteOrderMark<R> {
    pub fn new(source: R) -> Self {
        Self(source, None)
    }
}

impl<R: Read> Read for WithByteOrderMark<R> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        if let Some(start) = &mut self.1 {
            return start.chain(&mut self.0).read(buffer);
        }
        let (mut start, mut source) = (Vec::new(), BufReader::new(&mut self.0));
        source.by_ref().take(4).read_to_end(&mut start)?;
        let mark: &[u8] = match start.iter().position(|&byte| byte == 0) {
            Some(1 | 3) if !start.starts_with(b"\xfe\xff") => b"\xff\xfe",
            Some(0 | 2) if !start.starts_with(b"\xff\xfe") => b"\xfe\xff",
            _ => b"",
        };
        self.1 = Some(Cursor::new([mark, &start, source.buffer()].concat()));
        self.read(buffer)
    }
}
