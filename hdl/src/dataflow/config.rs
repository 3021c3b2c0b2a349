//! A checked [`Spec`] of a kernel's core, and how a row lies in a beat.

use std::sync::OnceLock;

use grossfloat_golden::{Format, FormatError, ValueKind};
use grossfloat_kernel::{Accuracy, CompileError, Compiled, Kernel, Options, dataflow::Graph};

use super::Figures;
use crate::{Arch, Clock, Config, ConfigError, Dsp, Spec, netlist::Target};

/// A core that cannot be built.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum DataflowConfigError {
    #[error(transparent)]
    Format(#[from] FormatError),
    #[error(transparent)]
    Common(#[from] ConfigError),
    #[error("--arch dataflow is built around one kernel: give --kernel FILE")]
    NoKernel,
    #[error(
        "a dataflow core keeps no bounds, so it takes --digits and not --bits; \
         `kernel --on rtl --arch engine` runs a kernel to --bits"
    )]
    Bits,
    #[error("--{flag} is {value}, but must be from 1 to {most}")]
    Limit {
        flag: &'static str,
        value: usize,
        most: usize,
    },
    #[error("{file}: {cause}{}", excerpt(cause))]
    Kernel { file: String, cause: CompileError },
    #[error("a beat would have {0} bits, but may have {most} at most", most = RowLayout::MOST_BITS)]
    Beat(usize),
    #[error("these are the parameters of {0}, not of a dataflow core")]
    Arch(Arch),
}

fn excerpt(error: &CompileError) -> String {
    let excerpt = match error {
        CompileError::Source(error) => error.excerpt(),
        _ => None,
    };
    excerpt.map(|it| format!("\n{it}")).unwrap_or_default()
}

/// A kernel with its graph, and how it is to be built.
#[derive(Clone, Debug)]
pub struct DataflowConfig {
    spec: Spec,
    common: Config,
    kernel: Kernel,
    compiled: Compiled,
    graph: Graph,
    /// Known once it has been generated.
    pub(super) figures: OnceLock<Figures>,
}

/// The values of a beat lie side by side, the first one lowest.
#[derive(Clone, Copy, Debug, PartialEq, Eq, serde::Serialize, serde::Deserialize)]
#[non_exhaustive]
pub struct RowLayout {
    pub inputs: usize,
    pub outputs: usize,
    /// The bits of one value: a binary64, or a packed number padded to whole bytes.
    pub input_stride: usize,
    pub output_stride: usize,
    /// The width of `tuser`: the status, and above it `prec` if rows differ in that.
    pub user_bits: usize,
}

impl RowLayout {
    /// IEEE 1364 lets a tool refuse a wider vector.
    pub const MOST_BITS: usize = (1 << 16) - 64;
    pub const STATUS_BITS: usize = 2;

    /// A kernel with no inputs has a byte, which it ignores.
    pub fn input_bits(self) -> usize {
        (self.inputs * self.input_stride).max(8)
    }

    pub fn output_bits(self) -> usize {
        (self.outputs * self.output_stride).max(8)
    }
}

impl DataflowConfig {
    pub const MOST_INTERVAL: usize = 64;
    pub const MOST_COPIES: usize = 64;

    /// The core that a command line or a manifest asks for.
    pub fn from_spec(asked: &Spec) -> Result<Self, DataflowConfigError> {
        if asked.arch != Arch::Dataflow {
            return Err(DataflowConfigError::Arch(asked.arch));
        }
        let format = asked.format()?;
        let common = Config::new(format).with_options(asked)?;
        let source = asked.source.as_ref().ok_or(DataflowConfigError::NoKernel)?;
        if asked.bits.is_some() {
            return Err(DataflowConfigError::Bits);
        }
        let mut spec = Spec {
            lanes: None,
            ops: None,
            ..common.fill(asked.clone())
        };
        let limited = |flag, value: &mut Option<usize>, default, most| {
            let value = *value.get_or_insert(default);
            let is_within = (1..=most).contains(&value);
            is_within
                .then_some(value)
                .ok_or(DataflowConfigError::Limit { flag, value, most })
        };
        let digits = limited(
            "digits",
            &mut spec.digits,
            format.max_digits(),
            format.max_digits(),
        )?;
        limited("interval", &mut spec.interval, 1, Self::MOST_INTERVAL)?;
        limited("copies", &mut spec.copies, 1, Self::MOST_COPIES)?;
        let mut options = Options::new(format, Accuracy::Digits(digits));
        options.doubles = spec.doubles;
        options.max_steps = *spec.max_steps.get_or_insert(options.max_steps);

        let path = asked.kernel.as_deref().unwrap_or("kernel");
        let build = || {
            let kernel = source.kernel(asked.core.as_deref())?;
            let compiled = kernel.compile(options)?;
            Ok((Graph::new(&kernel, &compiled)?, compiled, kernel))
        };
        let (graph, compiled, kernel) = build().map_err(|cause| {
            let file = path.to_owned();
            DataflowConfigError::Kernel { file, cause }
        })?;
        spec.kernel = Some(plain_name(path, source.is_fpcore));
        let config = Self {
            spec,
            common,
            kernel,
            compiled,
            graph,
            figures: OnceLock::new(),
        };
        match config
            .layout()
            .input_bits()
            .max(config.layout().output_bits())
        {
            ..=RowLayout::MOST_BITS => Ok(config),
            bits => Err(DataflowConfigError::Beat(bits)),
        }
    }

    /// The inverse of [`Self::from_spec`], with every default filled in.
    pub fn spec(&self) -> &Spec {
        &self.spec
    }

    pub fn format(&self) -> Format {
        self.common.format()
    }

    pub fn kernel(&self) -> &Kernel {
        &self.kernel
    }

    /// What the model runs, to the same bits.
    pub fn compiled(&self) -> &Compiled {
        &self.compiled
    }

    pub fn graph(&self) -> &Graph {
        &self.graph
    }

    /// That of the kernel's file, in letters that are safe in a path, a comment or a command.
    pub fn file_name(&self) -> &str {
        self.spec.kernel.as_deref().unwrap_or_default()
    }

    /// The prefix of every module's name.
    pub fn name(&self) -> &str {
        self.common.name()
    }

    pub fn digits(&self) -> usize {
        self.spec.digits.unwrap_or_default()
    }

    pub fn interval(&self) -> usize {
        self.spec.interval.unwrap_or_default()
    }

    pub fn copies(&self) -> usize {
        self.spec.copies.unwrap_or_default()
    }

    pub fn layout(&self) -> RowLayout {
        let packed = ValueKind::Number
            .packed_bits(self.format())
            .next_multiple_of(8);
        let stride = |is_double| if is_double { 64 } else { packed };
        RowLayout {
            inputs: self.kernel.inputs().len(),
            outputs: self.graph.outputs.len(),
            input_stride: stride(self.spec.doubles),
            output_stride: stride(self.spec.doubles_out),
            user_bits: RowLayout::STATUS_BITS + self.graph.digit_bits().len(),
        }
    }

    pub(super) fn clock(&self) -> Option<Clock> {
        self.common.clock()
    }

    pub(super) fn dsp(&self) -> Dsp {
        self.common.dsp()
    }

    pub(super) fn target(&self) -> Target {
        Target::new(self.name(), self.dsp().vendor())
    }
}

fn plain_name(path: &str, is_fpcore: bool) -> String {
    const MOST_LETTERS: usize = 64;
    let stem = std::path::Path::new(path).file_stem().unwrap_or_default();
    let is_plain = |it: char| it.is_ascii_alphanumeric() || it == '-';
    let stem: String = stem.to_string_lossy().chars().take(MOST_LETTERS).collect();
    let stem = stem.replace(|it| !is_plain(it), "_");
    let stem = Some(stem.trim_start_matches('-')).filter(|it| !it.is_empty());
    let ending = if is_fpcore { "fpcore" } else { "gf" };
    format!("{}.{ending}", stem.unwrap_or("kernel"))
}
