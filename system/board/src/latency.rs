//! An FTDI adapter's latency timer, which holds back a short answer for 16 ms by default.

use std::{fs, path::Path};

/// Where Linux describes its terminals.
pub(crate) const SYSFS: &str = "/sys/class/tty";

/// Sets the timer of `port` to 1 ms if it has one, or says how the user can.
pub(crate) fn lower(sysfs: &Path, port: &Path) -> Result<(), String> {
    // The port may be a link, such as those in /dev/serial/by-id.
    let port = fs::canonicalize(port).unwrap_or_else(|_| port.to_owned());
    let name = port.file_name().unwrap_or_default();
    let timer = sysfs.join(name).join("device/latency_timer");
    let millis = || fs::read_to_string(&timer).ok()?.trim().parse::<u32>().ok();
    if millis().is_some_and(|millis| millis > 1) {
        // Only root may, as a rule. Reading it again tells.
        let _ = fs::write(&timer, "1");
    }
    match millis() {
        Some(millis @ 2..) => Err(format!(
            "the adapter holds each answer back for up to {millis} ms. \
             To stop that, run `setserial` on the port with `low_latency`"
        )),
        _ => Ok(()),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_timer_is_lowered_where_there_is_one() {
        let sysfs = tempfile::tempdir().unwrap();
        let device = sysfs.path().join("ttyUSB7/device");
        fs::create_dir_all(&device).unwrap();
        fs::write(device.join("latency_timer"), "16\n").unwrap();
        for port in ["ttyUSB7", "ttyACM7"] {
            assert_eq!(lower(sysfs.path(), Path::new(port)), Ok(()));
        }
        assert_eq!(
            fs::read_to_string(device.join("latency_timer")).unwrap(),
            "1"
        );
        assert!(!sysfs.path().join("ttyACM7").exists());
    }
}
