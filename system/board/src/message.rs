//! The content of frames: requests out, answers in.

use grossfloat_golden::Op;
use grossfloat_hdl::{
    Config, Interface,
    board::protocol::{self, ANSWER, DIGITS_BYTES, IDENTIFY, IDENTITY_BYTES, Layout, VERSION},
};
use grossfloat_ports::{Request, Response};

use crate::LinkError;

/// The kind of request that carries `request`: the number of words that its operation reads.
pub(crate) fn kind(request: &Request) -> u8 {
    match Op::from_code(request.op) {
        Some(Op::Scale) => 2,
        Some(op) => op.number_operands().max(1) as u8,
        None => 1,
    }
}

pub(crate) fn identify(sequence: u32) -> Vec<u8> {
    header(IDENTIFY, sequence)
}

pub(crate) fn operation(sequence: u32, request: &Request, layout: Layout) -> Vec<u8> {
    let kind = kind(request);
    let mut content = header(kind, sequence);
    content.push(request.op & ((1 << Interface::OP_BITS) - 1) | request.mode << Interface::OP_BITS);
    content.extend(&request.digits.to_le_bytes()[..DIGITS_BYTES]);
    for operand in &request.operands[..kind.into()] {
        let end = content.len() + layout.word_bytes();
        content.extend(operand.iter().flat_map(|word| word.to_le_bytes()));
        content.resize(end, 0);
    }
    content
}

pub(crate) fn header(kind: u8, sequence: u32) -> Vec<u8> {
    [kind].into_iter().chain(sequence.to_le_bytes()).collect()
}

/// An intact frame from the board, or so it claims.
pub(crate) struct Answer<'a> {
    kind: u8,
    pub sequence: u32,
    body: &'a [u8],
}

impl<'a> Answer<'a> {
    pub fn new(content: &'a [u8]) -> Option<Self> {
        let (&kind, rest) = content.split_first()?;
        let (sequence, body) = rest.split_first_chunk()?;
        Some(Self {
            kind,
            sequence: u32::from_le_bytes(*sequence),
            body,
        })
    }

    /// The identity of this version, and what follows it, in the answer to a request of this kind.
    pub fn split<const N: usize>(
        &self,
        kind: u8,
        version: u8,
    ) -> Result<([u8; N], &'a [u8]), LinkError> {
        match (self.body.first(), self.body.split_first_chunk()) {
            _ if self.kind == kind => Err(LinkError::Echo),
            _ if self.kind != kind | ANSWER => Err(LinkError::Protocol),
            (Some(&other), _) if other != version => Err(LinkError::Version(other)),
            (_, Some((identity, rest))) => Ok((*identity, rest)),
            _ => Err(LinkError::Protocol),
        }
    }

    /// The board's format and operations, in the answer to `identify`.
    pub fn config(&self) -> Result<Config, LinkError> {
        let (identity, rest) = self.split(IDENTIFY, VERSION)?;
        let config = protocol::read_identity(identity).filter(|_| rest.is_empty());
        config.ok_or(LinkError::Protocol)
    }

    /// The response to `request`, which must come from the unit that it was packed for.
    pub fn response(&self, request: &Request, config: &Config) -> Result<Response, LinkError> {
        let (identity, rest) = self.split::<IDENTITY_BYTES>(kind(request), VERSION)?;
        if identity != protocol::identity(config) {
            return Err(LinkError::Changed);
        }
        let &[flags, low, high, ref result @ ..] = rest else {
            return Err(LinkError::Protocol);
        };
        if result.len() != Layout::new(config).word_bytes() {
            return Err(LinkError::Protocol);
        }
        let word = |bytes: &[u8]| {
            let from_the_top = bytes.iter().rev();
            from_the_top.fold(0, |word, &byte| word << 8 | u64::from(byte))
        };
        Ok(Response {
            result: result.chunks(8).map(word).collect(),
            flags,
            cancelled: word(&[low, high]),
            tag: request.tag,
        })
    }
}
