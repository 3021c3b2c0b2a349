//! The files of a board's design, and the job that builds them.

use std::{borrow::Cow, path::Path, rc::Rc};

use grossfloat_constraints::{Board, RTL_FOLDER};
use grossfloat_files::folder::Output;
use grossfloat_flow::{Family, Job, Shortage, UnknownDevice};
use grossfloat_hdl::{
    board::BoardDesign,
    netlist::{Definition, SourceFile},
};

/// A board's design, ready to be written out or built.
pub struct Project<'a> {
    board: &'a Board,
    top: String,
    sources: Vec<SourceFile>,
    /// All but a PLL.
    logic: Rc<Definition>,
    clock_mhz: f64,
}

impl<'a> Project<'a> {
    pub fn new(board: &'a Board) -> Self {
        let logic = board.design();
        Self {
            board,
            top: logic.name().to_owned(),
            sources: logic.files(),
            logic,
            clock_mhz: board.wiring().rate().clock_mhz(),
        }
    }

    /// The same board with any design, in place of its own unit on its oscillator.
    pub fn with_design(board: &'a Board, design: &BoardDesign) -> Self {
        Self {
            board,
            top: design.name().to_owned(),
            sources: design.files(),
            logic: design.logic().clone(),
            clock_mhz: design.rate().clock_mhz(),
        }
    }

    /// The rate at which the design runs.
    pub fn clock_mhz(&self) -> f64 {
        self.clock_mhz
    }

    /// What the board's chip lacks for the design, as far as that is known before any tool runs.
    pub fn shortage(&self) -> Result<Option<Shortage>, UnknownDevice> {
        let capacity = self.board.fpga().capacity()?;
        Ok(Shortage::foreseen(capacity, self.logic.size()))
    }

    /// The Verilog, the constraints and, for a 7-series board, the Vivado script.
    pub fn files(&self) -> Output {
        let sources = Output::new("bitstream").sources(RTL_FOLDER, self.sources.clone());
        let script = self.board.vivado_script(&self.logic);
        let others = script.into_iter().chain([self.board.constraints()]);
        others.fold(sources, |output, file| output.file(&file.name, file.text))
    }

    /// The run of the open tools that ends in a bitstream, if the board's family has them.
    pub fn job(&self) -> Result<Option<Job>, UnknownDevice> {
        let fpga = self.board.fpga();
        if !fpga.family().has_open_tools() {
            return Ok(None);
        }
        let job = Job::new(fpga.device()?, &self.top, self.sources.clone())
            .package(fpga.package())
            .pins(self.board.constraints().text)
            .mhz(self.clock_mhz);
        Ok(Some(fpga.speed().into_iter().fold(job, Job::speed)))
    }

    /// The name of the bitstream's file.
    pub fn bitstream_name(&self) -> String {
        let family = self.board.fpga().family();
        self.board.file_name(family.bitstream_extension())
    }

    /// The shell command that builds the files in `folder` with Vivado.
    pub fn vivado_command(&self, folder: &Path) -> String {
        let script = folder.join(self.board.file_name("tcl"));
        format!("vivado -mode batch -source {}", shell_word(&script))
    }

    /// Whether [`Self::load_command`] replaces what the board's flash holds. An iCE40 is loaded
    /// through its flash, and the other families straight into the chip.
    pub fn loading_overwrites_flash(&self) -> bool {
        self.board.fpga().family() == Family::Ice40
    }

    /// The shell command that loads the bitstream in `folder`.
    pub fn load_command(&self, folder: &Path) -> String {
        let bitstream = shell_word(&folder.join(self.bitstream_name()));
        match self.board.loader() {
            Some(loader) => format!("openFPGALoader -b {loader} {bitstream}"),
            None => format!("openFPGALoader {bitstream}"),
        }
    }
}

/// A path as one word of a POSIX shell, and never an option.
fn shell_word(path: &Path) -> String {
    let text = match path.to_string_lossy() {
        text if text.starts_with('-') => Cow::Owned(format!("./{text}")),
        text => text,
    };
    let is_plain = |c: char| c.is_ascii_alphanumeric() || "/._-+".contains(c);
    match text.chars().all(is_plain) {
        true => text.into_owned(),
        false => format!("'{}'", text.replace('\'', r"'\''")),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_path_stays_one_word() {
        let word = |path: &str| shell_word(Path::new(path));
        assert_eq!(word("out/a.bit"), "out/a.bit");
        assert_eq!(word("-f/a.bit"), "./-f/a.bit");
        assert_eq!(word("Ann's $HOME/a.bit"), r"'Ann'\''s $HOME/a.bit'");
    }
}
