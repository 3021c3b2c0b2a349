//! Boards as backends: `--on board-sim` and `--on serial:PORT`.

use std::path::Path;

use anyhow::{Context, ensure};
use grossfloat_board::{DEFAULT_BAUD, Line, Link, SerialLine, SimulatedLine};
use grossfloat_constraints::Board;
use grossfloat_golden::Op;
use grossfloat_hdl::Config;
use grossfloat_testbench::{Request, Response, Unit, UnitError};

use crate::{
    args::{FormatArgs, HardwareArgs},
    output,
};

/// The help of `--board`.
pub fn help() -> String {
    let names: Vec<_> = Board::built_in().collect();
    format!("{}, or the path of a board file", names.join(", "))
}

/// A board's unit, as the options change it. A lane for each digit stays a lane for each digit.
pub fn unit(base: &Config, format: &FormatArgs, hardware: &HardwareArgs) -> anyhow::Result<Config> {
    let format = format.format_or(base.format())?;
    let lanes = match base.lanes() == base.format().max_digits() {
        true => format.max_digits(),
        false => base.lanes().min(format.max_digits().pow(2)),
    };
    let config = Config::new(format)
        .with_lanes(lanes)?
        .with_ops(base.ops())?;
    hardware.config_or(config.with_dsp(base.dsp()).with_pipeline(base.pipeline()))
}

/// What the command line says of a board.
pub struct Wanted<'a> {
    pub board: Option<&'a Path>,
    pub baud: Option<u32>,
    pub format: &'a FormatArgs,
    pub hardware: &'a HardwareArgs,
}

impl Wanted<'_> {
    pub fn simulated(&self) -> anyhow::Result<Box<dyn Unit>> {
        let name = self
            .board
            .with_context(|| format!("board-sim needs --board: {}", help()))?;
        let board = Board::find(name)?;
        let asked = unit(board.config(), self.format, self.hardware)?;
        // The link would refuse it too, but only after the build.
        check(board.name(), board.config(), &asked)?;

        let spinner = output::spinner("building the board's simulator");
        let mut line = SimulatedLine::power_up(&board.clone().with_config(asked))?;
        drop(spinner);
        self.baud.map(|baud| line.set_baud(baud)).transpose()?;
        self.connect(board.name(), line, Some(&board))
    }

    pub fn serial(&self, port: &str) -> anyhow::Result<Box<dyn Unit>> {
        let board = self.board.map(Board::find).transpose()?;
        let boards_own = board.as_ref().map(|board| board.wiring().rate().baud());
        let line = SerialLine::open(port, self.baud.or(boards_own).unwrap_or(DEFAULT_BAUD));
        self.connect(port, line.context(port.to_owned())?, board.as_ref())
    }

    fn connect(
        &self,
        name: &str,
        line: impl Line + 'static,
        board: Option<&Board>,
    ) -> anyhow::Result<Box<dyn Unit>> {
        let link = Link::open(line).context(name.to_owned())?;
        let built = link.config();
        let expected = board.map_or(built, Board::config);
        check(name, built, &unit(expected, self.format, self.hardware)?)?;
        output::note(format_args!(
            "{name}: {}; {}",
            built.format(),
            op_names(built)
        ));
        let name = name.to_owned();
        Ok(Box::new(Connection { name, link }))
    }
}

fn check(name: &str, built: &Config, asked: &Config) -> anyhow::Result<()> {
    let (format, other) = (built.format(), asked.format());
    ensure!(
        format == other,
        "{name}: the board has the format {format}, not {other}"
    );
    let (ops, other) = (op_names(built), op_names(asked));
    ensure!(ops == other, "{name}: the board has {ops}, not {other}");
    let (lanes, other) = (built.lanes(), asked.lanes());
    ensure!(
        lanes == other,
        "{name}: the board has --lanes {lanes}, not {other}"
    );
    Ok(())
}

fn op_names(config: &Config) -> String {
    match config.ops().eq(Op::ALL) {
        true => "all operations".to_owned(),
        false => config.ops().map(Op::name).collect::<Vec<_>>().join(","),
    }
}

/// A link that names itself in its errors, and says at the end if it had to retry.
struct Connection<L: Line> {
    name: String,
    link: Link<L>,
}

impl<L: Line> Unit for Connection<L> {
    fn config(&self) -> &Config {
        self.link.config()
    }

    fn offer(
        &mut self,
        requests: &[Request],
        responses: &mut Vec<Response>,
    ) -> Result<(), UnitError> {
        let outcome = self.link.offer(requests, responses);
        outcome.map_err(|error| UnitError::link(format!("{}: {error}", self.name)))
    }
}

impl<L: Line> Drop for Connection<L> {
    fn drop(&mut self) {
        let (name, retries) = (&self.name, self.link.statistics().retries);
        if retries > 0 {
            output::note(format_args!(
                "{name}: requests sent again after a fault on the line: {retries}"
            ));
        }
    }
}
