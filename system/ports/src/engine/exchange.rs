//! Tags requests, and puts their responses back in order.

use std::collections::VecDeque;

use super::packets::{accepted, tag, tagged};
use crate::{
    UnitError,
    stream::{Link, Packet},
};

/// A slow row holds up the stream only when this many later ones have passed it.
const TAGS: usize = 1 << u16::BITS;

enum Slot {
    /// `true` for a load, whose response is checked here and not passed on.
    Due(bool),
    Answered(Packet),
    Checked,
}

pub struct Exchange<L> {
    pub link: L,
    /// From the oldest request whose response has not been taken.
    slots: VecDeque<Slot>,
    /// The first `settled` slots have their responses.
    settled: usize,
    next_tag: u16,
    in_flight: usize,
    most_in_flight: usize,
}

impl<L: Link> Exchange<L> {
    pub const fn new(link: L, most_in_flight: usize) -> Self {
        Self {
            link,
            slots: VecDeque::new(),
            settled: 0,
            next_tag: 0,
            in_flight: 0,
            most_in_flight,
        }
    }

    pub fn send(&mut self, request: Packet) -> Result<(), UnitError> {
        self.enter(request, false)
    }

    pub fn load(&mut self, requests: Vec<Packet>) -> Result<(), UnitError> {
        (requests.into_iter()).try_for_each(|request| self.enter(request, true))
    }

    fn enter(&mut self, request: Packet, is_load: bool) -> Result<(), UnitError> {
        while self.in_flight >= self.most_in_flight || self.slots.len() - self.settled >= TAGS {
            self.receive()?;
        }
        self.link.send(&tagged(request, self.next_tag))?;
        self.next_tag = self.next_tag.wrapping_add(1);
        self.slots.push_back(Slot::Due(is_load));
        self.in_flight += 1;
        Ok(())
    }

    /// The oldest response, if it has come.
    pub fn ready(&mut self) -> Option<Packet> {
        while self.settled > 0 {
            self.settled -= 1;
            if let Some(Slot::Answered(response)) = self.slots.pop_front() {
                return Some(response);
            }
        }
        None
    }

    /// Waits for the oldest response. There is none when every request has had its own.
    pub fn next(&mut self) -> Result<Option<Packet>, UnitError> {
        loop {
            match self.ready() {
                None if self.in_flight > 0 => self.receive()?,
                response => return Ok(response),
            }
        }
    }

    fn receive(&mut self) -> Result<(), UnitError> {
        let response = self.link.receive()?;
        let age = 1 + usize::from(self.next_tag.wrapping_sub(tag(&response)).wrapping_sub(1));
        let slot = self
            .slots
            .len()
            .checked_sub(age)
            .map(|at| &mut self.slots[at]);
        let response = tagged(response, 0);
        match slot {
            Some(slot @ Slot::Due(false)) => *slot = Slot::Answered(response),
            Some(slot @ Slot::Due(true)) if response == accepted() => *slot = Slot::Checked,
            Some(Slot::Due(true)) => {
                return Err(UnitError::Unreadable("it refuses the program".into()));
            }
            _ => return Err(UnitError::Unreadable("no request awaits its tag".into())),
        }
        self.in_flight -= 1;
        let open = self.slots.range(self.settled..);
        self.settled += open
            .take_while(|slot| !matches!(slot, Slot::Due(_)))
            .count();
        Ok(())
    }
}
