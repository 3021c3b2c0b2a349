//! Frames: content and its CRC-32 between two delimiters.
//!
//! ```
//! use grossfloat_board::frame::{self, Decoder};
//!
//! let mut wire = b"noise".to_vec();
//! frame::encode(b"~content~", &mut wire);
//! let mut decoder = Decoder::default();
//! let frames: Vec<_> = wire.iter().filter_map(|&byte| decoder.push(byte)).collect();
//! assert_eq!(frames, [Err(frame::Damaged), Ok(b"~content~".to_vec())]);
//! ```

use std::mem;

use grossfloat_hdl::board::protocol::{CRC_BYTES, DELIMITER, ESCAPE, ESCAPED};

/// The most content that a decoder keeps. No format has a longer request or answer.
pub const MAX_CONTENT_BYTES: usize = 2048;

/// Appends a frame to `wire`.
pub fn encode(content: &[u8], wire: &mut Vec<u8>) {
    wire.push(DELIMITER);
    for &byte in content
        .iter()
        .chain(&crc32fast::hash(content).to_le_bytes())
    {
        match byte {
            DELIMITER | ESCAPE => wire.extend([ESCAPE, byte ^ ESCAPED]),
            _ => wire.push(byte),
        }
    }
    wire.push(DELIMITER);
}

/// Bytes between two delimiters that are no frame.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Damaged;

/// Finds the frames in a stream of bytes. Whatever came before, a delimiter starts it afresh.
#[derive(Debug, Default)]
pub struct Decoder {
    bytes: Vec<u8>,
    escaped: bool,
    too_long: bool,
}

impl Decoder {
    /// Takes the next byte, and returns the content of the frame that it ends, if it ends one.
    pub fn push(&mut self, byte: u8) -> Option<Result<Vec<u8>, Damaged>> {
        let escaped = mem::replace(&mut self.escaped, byte == ESCAPE);
        match byte {
            DELIMITER if self.bytes.is_empty() => {}
            DELIMITER => return Some(mem::take(self).checked()),
            ESCAPE => {}
            _ if self.bytes.len() == MAX_CONTENT_BYTES + CRC_BYTES => self.too_long = true,
            _ if escaped => self.bytes.push(byte ^ ESCAPED),
            _ => self.bytes.push(byte),
        }
        None
    }

    fn checked(mut self) -> Result<Vec<u8>, Damaged> {
        let (content, crc) = self.bytes.split_last_chunk::<CRC_BYTES>().ok_or(Damaged)?;
        // Four zero bytes would pass for empty content with its CRC.
        if self.too_long || content.is_empty() || crc32fast::hash(content).to_le_bytes() != *crc {
            return Err(Damaged);
        }
        self.bytes.truncate(content.len());
        Ok(self.bytes)
    }
}
