//! Where a pipeline may be cut, and the schedules that choose among those places.

use std::collections::BTreeSet;

/// How much logic stands between two registers.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Pipeline {
    /// The highest clock rate.
    #[default]
    Fast,
    /// Fewer cycles and fewer registers, at a lower clock rate.
    Shallow,
}

impl Pipeline {
    pub const ALL: [Self; 2] = [Self::Fast, Self::Shallow];

    pub const fn name(self) -> &'static str {
        match self {
            Self::Fast => "fast",
            Self::Shallow => "shallow",
        }
    }
}

/// A place where a block may be given a register. Each comes after the step that it names.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) enum Cut {
    // The adder.
    CompareExponents,
    Swap,
    AlignPartly(usize),
    Align,
    SumColumns,
    Sum,
    // The normalizer.
    FindLeadingOne,
    ShiftByBlocks,
    ShiftByGroups,
    Normalize,
    // The array, and the shift after it.
    ChooseFactors,
    SpreadFactors,
    MultiplyTiles,
    AddTiles(usize),
    MultiplyDigits,
    ReduceRows(usize),
    FindCarries,
    Multiply,
    TrimProduct,
    NormalizeProduct,
    // The rounder.
    Summarize,
    DecideRounding,
    // The decoder.
    CheckRequest,
    ClassifyTerms,
    ClassifyResult,
    TermExponents,
    CompareTerms,
    TopExponent,
    // The comparator.
    CompareColumns,
    CompareMagnitudes,
    Compare,
    // The importer and the rest of the slow path.
    FetchPattern,
    ClassifyPattern,
    Import,
    LimitPower,
    ChooseOffset,
    RaiseExponent,
    ChooseExponent,
    ShortenProduct,
    // The exporter.
    PlaceExponent,
    FindExportShift,
    TrimSignificand,
    ScanSignificand,
    FindTininess,
    ShiftExportPartly(usize),
    ShiftExport,
    DecideExport,
    RoundExport,
    Export,
}

/// Logic that only makes a stage faster.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) enum Speedup {
    /// Copies of a register that steers many bits.
    Twins,
    /// Each column of a sum is added twice, with a carry in and without.
    CarrySelect,
    /// A lane adds its tiles by gates, and has one carry chain.
    CarrySave,
}

impl Speedup {
    pub const ALL: [Self; 3] = [Self::CarrySelect, Self::CarrySave, Self::Twins];
}

/// The cuts that are made, and the speedups that are built.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Schedule {
    Preset(Pipeline),
    /// The fast pipeline without one cut.
    AllBut(Cut),
    Chosen(Choice),
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Choice {
    pub cuts: BTreeSet<Cut>,
    pub speedups: BTreeSet<Speedup>,
}

impl Schedule {
    pub fn cuts(&self, cut: Cut) -> bool {
        use Cut::*;
        match self {
            Self::Preset(Pipeline::Fast) => true,
            Self::Preset(Pipeline::Shallow) => [
                &[AlignPartly(1), Align, Sum, ShiftByBlocks, Normalize][..],
                &[MultiplyTiles, MultiplyDigits, Multiply, DecideRounding],
                &[CheckRequest, ClassifyResult, CompareColumns, Compare],
                &[TermExponents, CompareTerms, TopExponent, Import],
                &[ChooseOffset, RaiseExponent, ChooseExponent, ShortenProduct],
                &[
                    PlaceExponent,
                    ShiftExportPartly(1),
                    ShiftExport,
                    RoundExport,
                ],
            ]
            .iter()
            .any(|cuts| cuts.contains(&cut)),
            Self::AllBut(left_out) => cut != *left_out,
            Self::Chosen(choice) => choice.cuts.contains(&cut),
        }
    }

    pub fn builds(&self, speedup: Speedup) -> bool {
        match self {
            Self::Preset(pipeline) => *pipeline == Pipeline::Fast,
            Self::AllBut(_) => true,
            Self::Chosen(choice) => choice.speedups.contains(&speedup),
        }
    }
}
