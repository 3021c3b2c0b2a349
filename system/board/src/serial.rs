//! A serial port of this computer.

use std::{
    io::{self, ErrorKind},
    path::Path,
    time::{Duration, Instant},
};

use serial2::{KeepSettings, SerialPort};

use crate::{Line, LinkError, latency};

/// The baud rate of every built-in board.
pub const DEFAULT_BAUD: u32 = 3_000_000;

/// An FTDI adapter holds back a short packet for up to 16 ms.
const DELAY: Duration = Duration::from_millis(40);
const WRITE_TIMEOUT: Duration = Duration::from_secs(5);

/// A port in raw mode, with 8 data bits, no parity, 1 stop bit and no flow control.
pub struct SerialLine {
    port: SerialPort,
    baud: u32,
    latency_warning: Option<String>,
    #[cfg(unix)]
    _lock: std::fs::File,
}

impl SerialLine {
    pub fn open(path: impl AsRef<Path>, baud: u32) -> Result<Self, LinkError> {
        // To a terminal driver, a rate of zero is the order to hang up.
        if baud == 0 {
            let cause = ErrorKind::InvalidInput.into();
            return Err(LinkError::Baud { baud, cause });
        }
        let path = path.as_ref();
        let mut port =
            SerialPort::open(path, KeepSettings).map_err(|cause| refusal(path, cause))?;
        #[cfg(unix)]
        let lock = lock(&port)?;
        configure(&mut port, baud).map_err(|cause| LinkError::Baud { baud, cause })?;
        Ok(Self {
            port,
            baud,
            latency_warning: latency::lower(Path::new(latency::SYSFS), path).err(),
            #[cfg(unix)]
            _lock: lock,
        })
    }

    /// What to do about an adapter that holds answers back, if its timer could not be lowered.
    pub fn latency_warning(&self) -> Option<&str> {
        self.latency_warning.as_deref()
    }
}

fn refusal(path: &Path, cause: io::Error) -> LinkError {
    let advice = match cause.kind() {
        ErrorKind::NotFound => {
            let ports = SerialPort::available_ports().unwrap_or_default();
            let names: Vec<_> = ports.iter().map(|port| port.to_string_lossy()).collect();
            match names.is_empty() {
                true => ". This computer has no serial port: is the board plugged in?".to_owned(),
                false => format!(". This computer has {}", names.join(", ")),
            }
        }
        ErrorKind::PermissionDenied => {
            ". On Debian or Ubuntu, members of the group `dialout` may".to_owned()
        }
        ErrorKind::ResourceBusy => return LinkError::Busy,
        _ => format!(". Is {} a serial port?", path.display()),
    };
    LinkError::Open { cause, advice }
}

/// Two hosts on one port would take each other's answers.
#[cfg(unix)]
fn lock(port: &SerialPort) -> Result<std::fs::File, LinkError> {
    use std::{fs, os::fd::AsFd};

    let file = fs::File::from(port.as_fd().try_clone_to_owned().map_err(LinkError::Lost)?);
    match file.try_lock() {
        Err(fs::TryLockError::WouldBlock) => Err(LinkError::Busy),
        // A device that cannot be locked can still be used.
        _ => Ok(file),
    }
}

fn configure(port: &mut SerialPort, baud: u32) -> io::Result<()> {
    let mut settings = port.get_configuration()?;
    settings.set_raw();
    settings.set_baud_rate(baud)?;
    port.set_configuration(&settings)?;
    port.set_write_timeout(WRITE_TIMEOUT)?;
    port.discard_buffers()
}

impl Line for SerialLine {
    fn send(&mut self, bytes: &[u8]) -> Result<(), LinkError> {
        self.port.write_all(bytes).map_err(LinkError::Lost)
    }

    fn receive(&mut self, bytes: &mut Vec<u8>, patience: Duration) -> Result<Duration, LinkError> {
        let start = Instant::now();
        // The port counts whole milliseconds.
        let timeout = patience.max(Duration::from_millis(1));
        self.port
            .set_read_timeout(timeout)
            .map_err(LinkError::Lost)?;
        let mut buffer = [0; 4096];
        match self.port.read(&mut buffer) {
            Ok(0) => return Err(LinkError::Lost(ErrorKind::UnexpectedEof.into())),
            Ok(count) => bytes.extend(&buffer[..count]),
            Err(error) => match error.kind() {
                ErrorKind::TimedOut | ErrorKind::Interrupted | ErrorKind::WouldBlock => {}
                _ => return Err(LinkError::Lost(error)),
            },
        }
        // Time for which this program was stopped is not the board's.
        Ok(start.elapsed().min(timeout))
    }

    fn baud(&self) -> u32 {
        self.baud
    }

    fn delay(&self) -> Duration {
        DELAY
    }
}
