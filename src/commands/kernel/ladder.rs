//! `--T auto`: a row that stays in doubt goes on to a format with twice the digits.

use std::sync::OnceLock;

use grossfloat_golden::{Format, Rounded};
use grossfloat_kernel::{Accuracy, Answer, Compiled, Options, Verdict, Work, batch};

use crate::kernel_file::KernelFile;

/// Most rows end within so many bits, and a row pays only for the digits that it takes.
const LEAST_BITS: usize = 256;

/// The kernel in each format. It is compiled for one when a row first needs that.
pub struct Ladder<'a> {
    file: &'a KernelFile,
    rungs: Vec<(Options, OnceLock<Result<Compiled, String>>)>,
}

impl<'a> Ladder<'a> {
    /// The first format has the bits that are asked for, and some to spare.
    pub fn new(file: &'a KernelFile, options: Options) -> Self {
        let format = options.format;
        let wanted = match options.accuracy {
            Accuracy::Bits(bits) => bits + 64,
            Accuracy::Digits(_) => 0,
        };
        let with =
            |digits: usize| Format::new(format.t(), digits as u32 - 1, format.exp_bits()).ok();
        let most = (1..).take_while(|&digits| with(digits).is_some()).count();
        let first = most.min(wanted.max(LEAST_BITS).div_ceil(format.digit_bits()));
        let lengths =
            std::iter::successors(Some(first), |&it| (it < most).then(|| most.min(2 * it)));
        let rung = |format| {
            let mut options = options;
            options.format = format;
            (options, OnceLock::new())
        };
        let rungs = lengths.filter_map(with).map(rung).collect();
        Self { file, rungs }
    }

    pub fn rung(&self, index: usize) -> anyhow::Result<&Compiled> {
        let (options, compiled) = &self.rungs[index];
        let compiled =
            compiled.get_or_init(|| self.file.compile(*options).map_err(|it| it.to_string()));
        compiled
            .as_ref()
            .map_err(|cause| anyhow::anyhow!("{cause}"))
    }

    /// As [`Compiled::answer_all`], but `read` makes a row's numbers anew for each format.
    pub fn answer_all<R: Send>(
        &self,
        rows: impl Iterator<Item = R>,
        read: impl Fn(&R, &Compiled) -> anyhow::Result<Vec<Rounded>> + Sync,
        mut each: impl FnMut(Answer) -> anyhow::Result<()>,
    ) -> anyhow::Result<Work> {
        let climb = |row: R| {
            let (mut work, mut index) = (Work::default(), 0);
            loop {
                let compiled = self.rung(index)?;
                let mut interpreter = compiled.interpreter();
                let answer = interpreter.run(&read(&row, compiled)?)?.clone();
                work += interpreter.work();
                index += 1;
                if answer.status != Verdict::Uncertain || index == self.rungs.len() {
                    return Ok((answer, work));
                }
            }
        };
        let mut total = Work::default();
        let deliver = |found: anyhow::Result<(Answer, Work)>| {
            let (answer, work) = found?;
            total += work;
            each(answer)
        };
        batch::map_in_order(rows, |rows| rows.map(climb).collect(), deliver)?;
        Ok(total)
    }
}
