// Written by scripts/record-release. Never edit it: a compile error here is a broken release.
fn any<T>() -> T { unreachable!() }
struct Users;

// grossfloat::Accumulator
use grossfloat::Accumulator as _;
const _: () = { fn pin() { let _: &grossfloat_golden::Accumulator = any::<&grossfloat::Accumulator>(); } };

// grossfloat::Arch
use grossfloat::Arch as _;
const _: () = { fn pin() { let _: &grossfloat_hdl::Arch = any::<&grossfloat::Arch>(); } };

// grossfloat::Campaign
use grossfloat::Campaign as _;
const _: () = { fn pin() { let _: &grossfloat_testbench::Campaign = any::<&grossfloat::Campaign>(); } };

// grossfloat::Cancelled
use grossfloat::Cancelled as _;
const _: () = { fn pin() { let _: &grossfloat_golden::Cancelled = any::<&grossfloat::Cancelled>(); } };

// grossfloat::Device
use grossfloat::Device as _;
const _: () = { fn pin() { let _: &grossfloat_flow::Device = any::<&grossfloat::Device>(); } };

// grossfloat::Dsp
use grossfloat::Dsp as _;
const _: () = { fn pin() { let _: &grossfloat_hdl::Dsp = any::<&grossfloat::Dsp>(); } };

// grossfloat::Error
const _: () = { fn pin() { match any::<grossfloat::Error>() { grossfloat::Error::Misplaced { what: _what, owner: _owner, arch: _arch } => { let _: std::string::String = _what; let _: grossfloat_hdl::Arch = _owner; let _: grossfloat_hdl::Arch = _arch; } grossfloat::Error::ClockAndPipeline => { } grossfloat::Error::NoDelays(_0) => { let _: grossfloat_flow::Device = _0; } grossfloat::Error::Format(_0) => { let _: grossfloat_golden::FormatError = _0; } grossfloat::Error::Op(_0) => { let _: grossfloat_golden::UnknownOp = _0; } grossfloat::Error::Parallel(_0) => { let _: grossfloat_hdl::ConfigError = _0; } grossfloat::Error::DigitSerial(_0) => { let _: grossfloat_hdl::serial::SerialConfigError = _0; } grossfloat::Error::Engine(_0) => { let _: grossfloat_hdl::engine::EngineConfigError = _0; } grossfloat::Error::Folder(_0) => { let _: grossfloat_testbench::RtlError = _0; } grossfloat::Error::Build(_0) => { let _: grossfloat_flow::verilator::BuildError = _0; } grossfloat::Error::Unit(_0) => { let _: grossfloat_ports::UnitError = _0; } _ => {} } } };
const _: () = { fn pin(it: grossfloat::Error) -> impl std::marker::Send + std::marker::Sync + std::marker::Unpin + std::fmt::Debug + std::error::Error + std::fmt::Display + std::convert::From<grossfloat_golden::FormatError> + std::convert::From<grossfloat_hdl::ConfigError> + std::convert::From<grossfloat_hdl::serial::SerialConfigError> + std::convert::From<grossfloat_hdl::engine::EngineConfigError> + std::convert::From<grossfloat_testbench::RtlError> + std::convert::From<grossfloat_flow::verilator::BuildError> + std::convert::From<grossfloat_ports::UnitError> { it } };

// grossfloat::Flags
use grossfloat::Flags as _;
const _: () = { fn pin() { let _: &grossfloat_golden::Flags = any::<&grossfloat::Flags>(); } };

// grossfloat::Format
use grossfloat::Format as _;
const _: () = { fn pin() { let _: &grossfloat_golden::Format = any::<&grossfloat::Format>(); } };

// grossfloat::Hardware
const _: () = { fn pin() { match any::<grossfloat::Hardware>() { grossfloat::Hardware::Parallel(_0) => { let _: grossfloat_hdl::Config = _0; } grossfloat::Hardware::DigitSerial(_0) => { let _: grossfloat_hdl::serial::SerialConfig = _0; } grossfloat::Hardware::Engine(_0) => { let _: grossfloat_hdl::engine::EngineConfig = _0; } } } };
const _: () = { fn pin(format: grossfloat_golden::Format, options: &grossfloat::Options) -> std::result::Result<grossfloat::Hardware, grossfloat::Error> { grossfloat::Hardware::new(format, options) } };
const _: () = { fn pin(parameters: &grossfloat_hdl::stream::Parameters) -> std::result::Result<grossfloat::Hardware, grossfloat::Error> { grossfloat::Hardware::from_parameters(parameters) } };
const _: () = { fn pin<'this>(this: &'this grossfloat::Hardware, options: &grossfloat::Options) -> std::result::Result<grossfloat::Hardware, grossfloat::Error> { grossfloat::Hardware::with(this, options) } };
const _: () = { fn pin<'this>(this: &'this grossfloat::Hardware, other: &grossfloat::Hardware) -> bool { grossfloat::Hardware::is_built_like(this, other) } };
const _: () = { fn pin<'this>(this: &'this grossfloat::Hardware) -> grossfloat_hdl::Arch { grossfloat::Hardware::arch(this) } };
const _: () = { fn pin<'this>(this: &'this grossfloat::Hardware) -> grossfloat_golden::Format { grossfloat::Hardware::format(this) } };
const _: () = { fn pin<'this>(this: &'this grossfloat::Hardware) -> grossfloat_hdl::stream::Parameters { grossfloat::Hardware::parameters(this) } };
const _: () = { fn pin<'this>(this: &'this grossfloat::Hardware) -> std::string::String { grossfloat::Hardware::module_name(this) } };
const _: () = { fn pin<'this>(this: &'this grossfloat::Hardware) -> std::rc::Rc<grossfloat_hdl::netlist::Definition> { grossfloat::Hardware::top(this) } };
const _: () = { fn pin<'this>(this: &'this grossfloat::Hardware) -> std::option::Option<std::boxed::Box<dyn grossfloat_hdl::stream::StreamDesign>> { grossfloat::Hardware::stream_design(this) } };
const _: () = { fn pin<'this>(this: &'this grossfloat::Hardware) -> grossfloat_files::folder::Output { grossfloat::Hardware::files(this) } };
const _: () = { fn pin(it: grossfloat::Hardware) -> impl std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + std::clone::Clone + std::fmt::Debug + std::cmp::PartialEq + std::fmt::Display { it } };

// grossfloat::Number
use grossfloat::Number as _;
const _: () = { fn pin() { let _: &grossfloat_golden::Number = any::<&grossfloat::Number>(); } };

// grossfloat::Options
const _: () = { fn pin() { match any::<grossfloat::Options>() { grossfloat::Options { .. } => { } } } };
const _: () = { fn pin() -> grossfloat::Options { grossfloat::Options::new() } };
const _: () = { fn pin(this: grossfloat::Options, arch: impl std::convert::Into<std::option::Option<grossfloat_hdl::Arch>>) -> grossfloat::Options { grossfloat::Options::arch(this, arch) } };
const _: () = { fn pin(this: grossfloat::Options, lanes: impl std::convert::Into<std::option::Option<usize>>) -> grossfloat::Options { grossfloat::Options::lanes(this, lanes) } };
const _: () = { fn pin(this: grossfloat::Options, dsp: impl std::convert::Into<std::option::Option<grossfloat_hdl::Dsp>>) -> grossfloat::Options { grossfloat::Options::dsp(this, dsp) } };
const _: () = { fn pin(this: grossfloat::Options, dsp_registers: impl std::convert::Into<std::option::Option<bool>>) -> grossfloat::Options { grossfloat::Options::dsp_registers(this, dsp_registers) } };
const _: () = { fn pin(this: grossfloat::Options, ram_registers: impl std::convert::Into<std::option::Option<bool>>) -> grossfloat::Options { grossfloat::Options::ram_registers(this, ram_registers) } };
const _: () = { fn pin(this: grossfloat::Options, pipeline: impl std::convert::Into<std::option::Option<grossfloat_hdl::Pipeline>>) -> grossfloat::Options { grossfloat::Options::pipeline(this, pipeline) } };
const _: () = { fn pin(this: grossfloat::Options, clock: impl std::convert::Into<std::option::Option<f64>>) -> grossfloat::Options { grossfloat::Options::clock(this, clock) } };
const _: () = { fn pin(this: grossfloat::Options, device: impl std::convert::Into<std::option::Option<grossfloat_flow::Device>>) -> grossfloat::Options { grossfloat::Options::device(this, device) } };
const _: () = { fn pin(this: grossfloat::Options, tag_bits: impl std::convert::Into<std::option::Option<usize>>) -> grossfloat::Options { grossfloat::Options::tag_bits(this, tag_bits) } };
const _: () = { fn pin(this: grossfloat::Options, window: impl std::convert::Into<std::option::Option<u64>>) -> grossfloat::Options { grossfloat::Options::window(this, window) } };
const _: () = { fn pin(this: grossfloat::Options, cores: impl std::convert::Into<std::option::Option<usize>>) -> grossfloat::Options { grossfloat::Options::cores(this, cores) } };
const _: () = { fn pin(this: grossfloat::Options, name: impl std::convert::Into<std::string::String>) -> grossfloat::Options { grossfloat::Options::name(this, name) } };
const _: () = { fn pin<S: std::convert::AsRef<str>>(this: grossfloat::Options, names: impl std::iter::IntoIterator<Item = S>) -> grossfloat::Options { grossfloat::Options::ops(this, names) } };
const _: () = { fn pin(it: grossfloat::Options) -> impl std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + std::clone::Clone + std::fmt::Debug + std::default::Default + std::cmp::PartialEq { it } };

// grossfloat::Output
use grossfloat::Output as _;
const _: () = { fn pin() { let _: &grossfloat_files::folder::Output = any::<&grossfloat::Output>(); } };

// grossfloat::Pipeline
use grossfloat::Pipeline as _;
const _: () = { fn pin() { let _: &grossfloat_hdl::Pipeline = any::<&grossfloat::Pipeline>(); } };

// grossfloat::Precision
use grossfloat::Precision as _;
const _: () = { fn pin() { let _: &grossfloat_golden::Precision = any::<&grossfloat::Precision>(); } };

// grossfloat::Rounded
use grossfloat::Rounded as _;
const _: () = { fn pin() { let _: &grossfloat_golden::Rounded = any::<&grossfloat::Rounded>(); } };

// grossfloat::Rounding
use grossfloat::Rounding as _;
const _: () = { fn pin() { let _: &grossfloat_golden::Rounding = any::<&grossfloat::Rounding>(); } };

// grossfloat::Summary
use grossfloat::Summary as _;
const _: () = { fn pin() { let _: &grossfloat_testbench::Summary = any::<&grossfloat::Summary>(); } };

// grossfloat::Verilog
const _: () = { fn pin() { match any::<grossfloat::Verilog>() { grossfloat::Verilog { .. } => { } } } };
const _: () = { fn pin(hardware: &grossfloat::Hardware) -> grossfloat::Verilog { grossfloat::Verilog::of(hardware) } };
const _: () = { fn pin(folder: &std::path::Path) -> std::result::Result<grossfloat::Verilog, grossfloat::Error> { grossfloat::Verilog::read(folder) } };
const _: () = { fn pin<'this>(this: &'this grossfloat::Verilog) -> &'this grossfloat::Hardware { grossfloat::Verilog::hardware(this) } };
const _: () = { fn pin<'this>(this: &'this grossfloat::Verilog) -> &'this grossfloat_testbench::Sources { grossfloat::Verilog::sources(this) } };
const _: () = { fn pin<'this>(this: &'this grossfloat::Verilog) -> std::result::Result<(), grossfloat::Error> { grossfloat::Verilog::lint(this) } };
const _: () = { fn pin<'this>(this: &'this grossfloat::Verilog, campaign: &grossfloat_testbench::Campaign, progress: impl std::ops::FnMut(u64)) -> std::result::Result<grossfloat_testbench::Summary, grossfloat::Error> { grossfloat::Verilog::verify(this, campaign, progress) } };
const _: () = { fn pin<'this>(this: &'this grossfloat::Verilog, campaign: &grossfloat_testbench::Campaign, summary: &grossfloat_testbench::Summary, path: &std::path::Path) -> std::result::Result<(), grossfloat::Error> { grossfloat::Verilog::write_waveform(this, campaign, summary, path) } };
const _: () = { fn pin(it: grossfloat::Verilog) -> impl std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + std::clone::Clone + std::fmt::Debug + std::convert::From<grossfloat_testbench::Rtl> { it } };

// grossfloat_board::Line
impl grossfloat_board::Line for Users { fn send(self: &mut Self, bytes: &[u8]) -> std::result::Result<(), grossfloat_board::LinkError> { any() } fn receive(self: &mut Self, bytes: &mut std::vec::Vec<u8>, patience: std::time::Duration) -> std::result::Result<std::time::Duration, grossfloat_board::LinkError> { any() } fn baud(self: &Self) -> u32 { any() } fn delay(self: &Self) -> std::time::Duration { any() } }

// grossfloat_board::Link
const _: () = { fn pin<L: grossfloat_board::Line>(it: grossfloat_board::Link<L>) -> impl grossfloat_ports::Unit { it } };

// grossfloat_board::LinkError
const _: () = { fn pin() { match any::<grossfloat_board::LinkError>() { grossfloat_board::LinkError::Open { cause: _cause, advice: _advice } => { let _: std::io::Error = _cause; let _: std::string::String = _advice; } grossfloat_board::LinkError::Busy => { } grossfloat_board::LinkError::Baud { baud: _baud, cause: _cause } => { let _: u32 = _baud; let _: std::io::Error = _cause; } grossfloat_board::LinkError::Lost(_0) => { let _: std::io::Error = _0; } grossfloat_board::LinkError::Build(_0) => { let _: grossfloat_flow::verilator::BuildError = _0; } grossfloat_board::LinkError::Simulator(_0) => { let _: std::io::Error = _0; } grossfloat_board::LinkError::Silent { waited: _waited, baud: _baud } => { let _: std::time::Duration = _waited; let _: u32 = _baud; } grossfloat_board::LinkError::Garbled { bytes: _bytes, waited: _waited, baud: _baud } => { let _: usize = _bytes; let _: std::time::Duration = _waited; let _: u32 = _baud; } grossfloat_board::LinkError::Noisy(_0) => { let _: u32 = _0; } grossfloat_board::LinkError::Echo => { } grossfloat_board::LinkError::Version(_0) => { let _: u8 = _0; } grossfloat_board::LinkError::Changed => { } grossfloat_board::LinkError::Protocol => { } grossfloat_board::LinkError::Stuck(_0) => { let _: std::time::Duration = _0; } _ => {} } } };
const _: () = { fn pin(it: grossfloat_board::LinkError) -> impl std::marker::Send + std::marker::Sync + std::marker::Unpin + std::fmt::Debug + std::error::Error + std::fmt::Display + std::convert::From<grossfloat_flow::verilator::BuildError> { it } };

// grossfloat_board::PacketLink
const _: () = { fn pin<L>() { match any::<grossfloat_board::PacketLink<L>>() { grossfloat_board::PacketLink { .. } => { } } } };
const _: () = { fn pin<L: grossfloat_board::Line>(line: L) -> std::result::Result<grossfloat_board::PacketLink<L>, grossfloat_board::LinkError> { grossfloat_board::PacketLink::open(line) } };
const _: () = { fn pin<L: grossfloat_board::Line>(line: L, sequence: u32) -> std::result::Result<grossfloat_board::PacketLink<L>, grossfloat_board::LinkError> { grossfloat_board::PacketLink::open_at(line, sequence) } };
const _: () = { fn pin<'this, L: grossfloat_board::Line>(this: &'this grossfloat_board::PacketLink<L>) -> &'this grossfloat_hdl::stream::Parameters { grossfloat_board::PacketLink::parameters(this) } };
const _: () = { fn pin<'this, L: grossfloat_board::Line>(this: &'this grossfloat_board::PacketLink<L>) -> grossfloat_board::Statistics { grossfloat_board::PacketLink::statistics(this) } };
const _: () = { fn pin<'this, L: grossfloat_board::Line>(this: &'this mut grossfloat_board::PacketLink<L>) -> &'this mut L { grossfloat_board::PacketLink::line_mut(this) } };
const _: () = { fn pin<L>(it: grossfloat_board::PacketLink<L>) -> impl std::marker::Send where L: std::marker::Send { it } };
const _: () = { fn pin<L>(it: grossfloat_board::PacketLink<L>) -> impl std::marker::Sync where L: std::marker::Sync { it } };
const _: () = { fn pin<L>(it: grossfloat_board::PacketLink<L>) -> impl std::marker::Unpin where L: std::marker::Unpin { it } };
const _: () = { fn pin<L>(it: grossfloat_board::PacketLink<L>) -> impl std::panic::UnwindSafe where L: std::panic::UnwindSafe { it } };
const _: () = { fn pin<L>(it: grossfloat_board::PacketLink<L>) -> impl std::panic::RefUnwindSafe where L: std::panic::RefUnwindSafe { it } };
const _: () = { fn pin<L: grossfloat_board::Line>(it: grossfloat_board::PacketLink<L>) -> impl grossfloat_ports::stream::Link { it } };

// grossfloat_board::SerialLine
const _: () = { fn pin<'this>(this: &'this grossfloat_board::SerialLine) -> std::option::Option<&'this str> { grossfloat_board::SerialLine::latency_warning(this) } };

// grossfloat_board::SimulatedLine
const _: () = { fn pin(board: &grossfloat_hdl::board::packets::PacketBoard, seed: u16) -> std::result::Result<grossfloat_board::SimulatedLine, grossfloat_board::LinkError> { grossfloat_board::SimulatedLine::power_up_packets(board, seed) } };

// grossfloat_board::bitstream::Project
const _: () = { fn pin<'a>(board: &'a grossfloat_constraints::Board, design: &grossfloat_hdl::board::packets::PacketBoard) -> grossfloat_board::bitstream::Project<'a> { grossfloat_board::bitstream::Project::with_packets(board, design) } };
const _: () = { fn pin<'this, 'a>(this: &'this grossfloat_board::bitstream::Project<'a>) -> f64 { grossfloat_board::bitstream::Project::clock_mhz(this) } };
const _: () = { fn pin<'this, 'a>(this: &'this grossfloat_board::bitstream::Project<'a>) -> grossfloat_files::folder::Output { grossfloat_board::bitstream::Project::files(this) } };
const _: () = { fn pin<'this, 'a>(this: &'this grossfloat_board::bitstream::Project<'a>) -> bool { grossfloat_board::bitstream::Project::loading_overwrites_flash(this) } };

// grossfloat_constraints::Board
const _: () = { fn pin<'this>(this: &'this grossfloat_constraints::Board) -> grossfloat_files::folder::SourceFile { grossfloat_constraints::Board::constraints(this) } };
const _: () = { fn pin<'this>(this: &'this grossfloat_constraints::Board, design: &grossfloat_hdl::netlist::Definition) -> std::option::Option<grossfloat_files::folder::SourceFile> { grossfloat_constraints::Board::vivado_script(this, design) } };

// grossfloat_constraints::Fpga
const _: () = { fn pin<'this>(this: &'this grossfloat_constraints::Fpga) -> grossfloat_flow::Family { grossfloat_constraints::Fpga::family(this) } };
const _: () = { fn pin<'this>(this: &'this grossfloat_constraints::Fpga) -> std::result::Result<grossfloat_flow::Device, grossfloat_flow::UnknownDevice> { grossfloat_constraints::Fpga::device(this) } };

// grossfloat_files::folder::FolderError
const _: () = { fn pin() { match any::<grossfloat_files::folder::FolderError>() { grossfloat_files::folder::FolderError::Foreign { owner: _owner, paths: _paths } => { let _: std::string::String = _owner; let _: std::vec::Vec<std::path::PathBuf> = _paths; } grossfloat_files::folder::FolderError::Edited(_0) => { let _: std::vec::Vec<std::path::PathBuf> = _0; } grossfloat_files::folder::FolderError::Record { path: _path, cause: _cause } => { let _: std::path::PathBuf = _path; let _: std::string::String = _cause; } grossfloat_files::folder::FolderError::Name(_0) => { let _: std::string::String = _0; } grossfloat_files::folder::FolderError::Io { path: _path, cause: _cause } => { let _: std::path::PathBuf = _path; let _: std::io::Error = _cause; } _ => {} } } };
const _: () = { fn pin(it: grossfloat_files::folder::FolderError) -> impl std::marker::Send + std::marker::Sync + std::marker::Unpin + std::fmt::Debug + std::error::Error + std::fmt::Display { it } };

// grossfloat_files::folder::Output
const _: () = { fn pin() { match any::<grossfloat_files::folder::Output>() { grossfloat_files::folder::Output { .. } => { } } } };
const _: () = { fn pin(owner: &str) -> grossfloat_files::folder::Output { grossfloat_files::folder::Output::new(owner) } };
const _: () = { fn pin(this: grossfloat_files::folder::Output, path: &str, contents: impl std::convert::Into<std::vec::Vec<u8>>) -> grossfloat_files::folder::Output { grossfloat_files::folder::Output::file(this, path, contents) } };
const _: () = { fn pin(this: grossfloat_files::folder::Output, subfolder: &str, sources: impl std::iter::IntoIterator<Item = grossfloat_files::folder::SourceFile>) -> grossfloat_files::folder::Output { grossfloat_files::folder::Output::sources(this, subfolder, sources) } };
const _: () = { fn pin(this: grossfloat_files::folder::Output, path: &str, contents: impl std::convert::Into<std::vec::Vec<u8>>) -> grossfloat_files::folder::Output { grossfloat_files::folder::Output::seal(this, path, contents) } };
const _: () = { fn pin(this: grossfloat_files::folder::Output, discard: bool) -> grossfloat_files::folder::Output { grossfloat_files::folder::Output::discard_edits(this, discard) } };
const _: () = { fn pin<'this>(this: &'this grossfloat_files::folder::Output) -> impl std::iter::Iterator<Item = &'this str> { grossfloat_files::folder::Output::paths(this) } };
const _: () = { fn pin<'this>(this: &'this grossfloat_files::folder::Output, folder: &std::path::Path) -> std::result::Result<grossfloat_files::folder::Report, grossfloat_files::folder::FolderError> { grossfloat_files::folder::Output::check(this, folder) } };
const _: () = { fn pin<'this>(this: &'this grossfloat_files::folder::Output, folder: &std::path::Path) -> std::result::Result<grossfloat_files::folder::Report, grossfloat_files::folder::FolderError> { grossfloat_files::folder::Output::write(this, folder) } };
const _: () = { fn pin(it: grossfloat_files::folder::Output) -> impl std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + std::clone::Clone + std::fmt::Debug { it } };

// grossfloat_files::folder::Report
const _: () = { fn pin() { match any::<grossfloat_files::folder::Report>() { grossfloat_files::folder::Report { written: _written, removed: _removed, kept: _kept, .. } => { let _: std::vec::Vec<std::string::String> = _written; let _: std::vec::Vec<std::string::String> = _removed; let _: std::vec::Vec<std::string::String> = _kept; } } } };
const _: () = { fn pin(it: grossfloat_files::folder::Report) -> impl std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + std::clone::Clone + std::fmt::Debug + std::default::Default + std::cmp::PartialEq + std::cmp::Eq { it } };

// grossfloat_files::folder::SourceFile
const _: () = { fn pin() { match any::<grossfloat_files::folder::SourceFile>() { grossfloat_files::folder::SourceFile { name: _name, text: _text } => { let _: std::string::String = _name; let _: std::string::String = _text; } } } };
const _: () = { fn pin(it: grossfloat_files::folder::SourceFile) -> impl std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + std::clone::Clone + std::fmt::Debug + std::cmp::PartialEq + std::cmp::Eq { it } };

// grossfloat_files::numeral::Exact
const _: () = { fn pin() { match any::<grossfloat_files::numeral::Exact>() { grossfloat_files::numeral::Exact { negative: _negative, numerator: _numerator, denominator: _denominator, twos: _twos, fives: _fives, .. } => { let _: bool = _negative; let _: num_bigint::BigUint = _numerator; let _: num_bigint::BigUint = _denominator; let _: i64 = _twos; let _: i64 = _fives; } } } };
const _: () = { fn pin(numerator: num_bigint::BigInt, denominator: num_bigint::BigUint) -> std::option::Option<grossfloat_files::numeral::Exact> { grossfloat_files::numeral::Exact::from_ratio(numerator, denominator) } };
const _: () = { fn pin<'this>(this: &'this grossfloat_files::numeral::Exact) -> bool { grossfloat_files::numeral::Exact::is_zero(this) } };
const _: () = { fn pin<'this>(this: &'this grossfloat_files::numeral::Exact, max_bits: u64) -> std::option::Option<(num_bigint::BigInt, num_bigint::BigUint)> { grossfloat_files::numeral::Exact::to_ratio(this, max_bits) } };
const _: () = { fn pin(it: grossfloat_files::numeral::Exact) -> impl std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + std::clone::Clone + std::fmt::Debug { it } };

// grossfloat_files::numeral::MAX_NUMBER_BYTES
const _: usize = grossfloat_files::numeral::MAX_NUMBER_BYTES;

// grossfloat_files::numeral::Numeral
const _: () = { fn pin() { match any::<grossfloat_files::numeral::Numeral>() { grossfloat_files::numeral::Numeral::Nan => { } grossfloat_files::numeral::Numeral::Infinity { negative: _negative } => { let _: bool = _negative; } grossfloat_files::numeral::Numeral::Finite(_0) => { let _: grossfloat_files::numeral::Exact = _0; } } } };
const _: () = { fn pin(text: &str) -> std::result::Result<grossfloat_files::numeral::Numeral, grossfloat_files::numeral::NumeralError> { grossfloat_files::numeral::Numeral::parse(text) } };
const _: () = { fn pin<'this>(this: &'this grossfloat_files::numeral::Numeral) -> bool { grossfloat_files::numeral::Numeral::is_zero(this) } };
const _: () = { fn pin(it: grossfloat_files::numeral::Numeral) -> impl std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + std::clone::Clone + std::fmt::Debug { it } };

// grossfloat_files::numeral::NumeralError
const _: () = { fn pin() { match any::<grossfloat_files::numeral::NumeralError>() { grossfloat_files::numeral::NumeralError::NoDigits => { } grossfloat_files::numeral::NumeralError::NoExponent => { } grossfloat_files::numeral::NumeralError::Comma => { } grossfloat_files::numeral::NumeralError::Unexpected(_0) => { let _: char = _0; } grossfloat_files::numeral::NumeralError::BinaryForm => { } grossfloat_files::numeral::NumeralError::UnevenDigits => { } grossfloat_files::numeral::NumeralError::ZeroDenominator => { } grossfloat_files::numeral::NumeralError::TooLong => { } grossfloat_files::numeral::NumeralError::NoHexPrefix => { } grossfloat_files::numeral::NumeralError::OutOfRange => { } _ => {} } } };
const _: () = { fn pin(it: grossfloat_files::numeral::NumeralError) -> impl std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + std::clone::Clone + std::fmt::Debug + std::cmp::PartialEq + std::cmp::Eq + std::error::Error + std::fmt::Display { it } };

// grossfloat_files::numeral::bit_pattern
const _: () = { fn pin(text: &str) -> std::result::Result<u128, grossfloat_files::numeral::NumeralError> { grossfloat_files::numeral::bit_pattern(text) } };

// grossfloat_files::numeral::integer
const _: () = { fn pin(text: &str) -> std::result::Result<i64, grossfloat_files::numeral::NumeralError> { grossfloat_files::numeral::integer(text) } };

// grossfloat_files::table::Cell
const _: () = { fn pin<'a>() { match any::<grossfloat_files::table::Cell<'a>>() { grossfloat_files::table::Cell { text: _text, place: _place, .. } => { let _: &'a str = _text; let _: grossfloat_files::table::Place = _place; } } } };
const _: () = { fn pin<'this>(this: &'this grossfloat_files::table::Cell<'_>) -> bool { grossfloat_files::table::Cell::is_label(this) } };
const _: () = { fn pin<'this>(this: &'this grossfloat_files::table::Cell<'_>, cause: impl std::fmt::Display) -> grossfloat_files::table::TableError { grossfloat_files::table::Cell::error(this, cause) } };
const _: () = { fn pin<'a>(it: grossfloat_files::table::Cell<'a>) -> impl std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + std::clone::Clone + std::marker::Copy + std::fmt::Debug + std::cmp::PartialEq + std::cmp::Eq { it } };

// grossfloat_files::table::Entry
const _: () = { fn pin<'a>() { match any::<grossfloat_files::table::Entry<'a>>() { grossfloat_files::table::Entry { row: _row, column: _column, cell: _cell, repeated: _repeated, .. } => { let _: usize = _row; let _: usize = _column; let _: grossfloat_files::table::Cell<'a> = _cell; let _: bool = _repeated; } } } };
const _: () = { fn pin<'a>(it: grossfloat_files::table::Entry<'a>) -> impl std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + std::clone::Clone + std::marker::Copy + std::fmt::Debug + std::cmp::PartialEq + std::cmp::Eq { it } };

// grossfloat_files::table::MAX_COLUMNS
const _: usize = grossfloat_files::table::MAX_COLUMNS;

// grossfloat_files::table::MAX_HELD_ENTRIES
const _: usize = grossfloat_files::table::MAX_HELD_ENTRIES;

// grossfloat_files::table::MAX_LINE_BYTES
const _: usize = grossfloat_files::table::MAX_LINE_BYTES;

// grossfloat_files::table::MAX_MARKET_LINE_BYTES
const _: usize = grossfloat_files::table::MAX_MARKET_LINE_BYTES;

// grossfloat_files::table::Place
const _: () = { fn pin() { match any::<grossfloat_files::table::Place>() { grossfloat_files::table::Place { .. } => { } } } };
const _: () = { fn pin(this: grossfloat_files::table::Place) -> std::option::Option<u64> { grossfloat_files::table::Place::line(this) } };
const _: () = { fn pin(this: grossfloat_files::table::Place) -> std::option::Option<usize> { grossfloat_files::table::Place::column(this) } };
const _: () = { fn pin(this: grossfloat_files::table::Place, cause: impl std::fmt::Display) -> grossfloat_files::table::TableError { grossfloat_files::table::Place::error(this, cause) } };
const _: () = { fn pin(it: grossfloat_files::table::Place) -> impl std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + std::clone::Clone + std::marker::Copy + std::fmt::Debug + std::cmp::PartialEq + std::cmp::Eq + std::fmt::Display { it } };

// grossfloat_files::table::Row
const _: () = { fn pin() { match any::<grossfloat_files::table::Row>() { grossfloat_files::table::Row { .. } => { } } } };
const _: () = { fn pin<'this>(this: &'this grossfloat_files::table::Row) -> grossfloat_files::table::Place { grossfloat_files::table::Row::place(this) } };
const _: () = { fn pin<'this>(this: &'this grossfloat_files::table::Row) -> usize { grossfloat_files::table::Row::len(this) } };
const _: () = { fn pin<'this>(this: &'this grossfloat_files::table::Row) -> bool { grossfloat_files::table::Row::is_empty(this) } };
const _: () = { fn pin<'this>(this: &'this grossfloat_files::table::Row, column: usize) -> std::option::Option<grossfloat_files::table::Cell<'this>> { grossfloat_files::table::Row::cell(this, column) } };
const _: () = { fn pin<'this>(this: &'this grossfloat_files::table::Row) -> impl std::iter::Iterator<Item = grossfloat_files::table::Cell<'this>> { grossfloat_files::table::Row::cells(this) } };
const _: () = { fn pin(it: grossfloat_files::table::Row) -> impl std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + std::clone::Clone + std::fmt::Debug { it } };

// grossfloat_files::table::Table
const _: () = { fn pin<'a>() { match any::<grossfloat_files::table::Table<'a>>() { grossfloat_files::table::Table { .. } => { } } } };
const _: () = { fn pin<'a>(source: impl std::io::Read + 'a) -> std::result::Result<grossfloat_files::table::Table<'a>, grossfloat_files::table::TableError> { grossfloat_files::table::Table::read(source) } };
const _: () = { fn pin<'this, 'a>(this: &'this grossfloat_files::table::Table<'a>) -> std::option::Option<(usize, usize)> { grossfloat_files::table::Table::shape(this) } };
const _: () = { fn pin<'this, 'a>(this: &'this grossfloat_files::table::Table<'a>) -> usize { grossfloat_files::table::Table::columns(this) } };
const _: () = { fn pin<'this, 'a>(this: &'this grossfloat_files::table::Table<'a>) -> std::option::Option<&'this [std::string::String]> { grossfloat_files::table::Table::header(this) } };
const _: () = { fn pin<'this, 'a>(this: &'this grossfloat_files::table::Table<'a>, name: &str) -> std::option::Option<usize> { grossfloat_files::table::Table::column(this, name) } };
const _: () = { fn pin<'this, 'a>(this: &'this grossfloat_files::table::Table<'a>) -> bool { grossfloat_files::table::Table::may_have_decimal_commas(this) } };
const _: () = { fn pin<'this, 'a>(this: &'this mut grossfloat_files::table::Table<'a>) -> std::result::Result<std::option::Option<&'this grossfloat_files::table::Row>, grossfloat_files::table::TableError> { grossfloat_files::table::Table::next_row(this) } };
const _: () = { fn pin<'this, 'a>(this: &'this mut grossfloat_files::table::Table<'a>) -> std::result::Result<std::option::Option<grossfloat_files::table::Entry<'this>>, grossfloat_files::table::TableError> { grossfloat_files::table::Table::next_entry(this) } };
const _: () = { fn pin<'this, 'a>(this: &'this grossfloat_files::table::Table<'a>) -> usize { grossfloat_files::table::Table::rows_read(this) } };
const _: () = { fn pin<'this, 'a>(this: &'this grossfloat_files::table::Table<'a>) -> &'this [std::string::String] { grossfloat_files::table::Table::warnings(this) } };
const _: () = { fn pin<'a>(it: grossfloat_files::table::Table<'a>) -> impl std::marker::Unpin { it } };

// grossfloat_files::table::TableError
const _: () = { fn pin() { match any::<grossfloat_files::table::TableError>() { grossfloat_files::table::TableError::Invalid { place: _place, cause: _cause } => { let _: grossfloat_files::table::Place = _place; let _: std::string::String = _cause; } grossfloat_files::table::TableError::Unreadable(_0) => { let _: grossfloat_files::text::LineError = _0; } _ => {} } } };
const _: () = { fn pin(it: grossfloat_files::table::TableError) -> impl std::marker::Send + std::marker::Sync + std::marker::Unpin + std::fmt::Debug + std::error::Error + std::fmt::Display + std::convert::From<grossfloat_files::text::LineError> + std::convert::From<std::io::Error> { it } };

// grossfloat_files::text::Line
const _: () = { fn pin<'a>() { match any::<grossfloat_files::text::Line<'a>>() { grossfloat_files::text::Line { number: _number, text: _text } => { let _: u64 = _number; let _: &'a str = _text; } } } };
const _: () = { fn pin<'a>(it: grossfloat_files::text::Line<'a>) -> impl std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + std::clone::Clone + std::marker::Copy + std::fmt::Debug + std::cmp::PartialEq + std::cmp::Eq { it } };

// grossfloat_files::text::LineError
const _: () = { fn pin() { match any::<grossfloat_files::text::LineError>() { grossfloat_files::text::LineError::TooLong { line: _line, limit: _limit } => { let _: u64 = _line; let _: usize = _limit; } grossfloat_files::text::LineError::NotText { line: _line } => { let _: u64 = _line; } grossfloat_files::text::LineError::TooMuchText { limit: _limit } => { let _: usize = _limit; } grossfloat_files::text::LineError::Io(_0) => { let _: std::io::Error = _0; } _ => {} } } };
const _: () = { fn pin(it: grossfloat_files::text::LineError) -> impl std::marker::Send + std::marker::Sync + std::marker::Unpin + std::fmt::Debug + std::error::Error + std::fmt::Display + std::convert::From<std::io::Error> { it } };
const _: () = { fn pin(it: grossfloat_files::table::TableError) -> impl std::convert::From<grossfloat_files::text::LineError> { it } };

// grossfloat_files::text::Lines
const _: () = { fn pin<R>() { match any::<grossfloat_files::text::Lines<R>>() { grossfloat_files::text::Lines { .. } => { } } } };
const _: () = { fn pin<R: std::io::Read>(source: R) -> grossfloat_files::text::Lines<R> { grossfloat_files::text::Lines::new(source) } };
const _: () = { fn pin<R: std::io::Read>(source: R, limit: usize) -> grossfloat_files::text::Lines<R> { grossfloat_files::text::Lines::with_limit(source, limit) } };
const _: () = { fn pin<'this, R: std::io::Read>(this: &'this mut grossfloat_files::text::Lines<R>) -> std::result::Result<std::option::Option<grossfloat_files::text::Line<'this>>, grossfloat_files::text::LineError> { grossfloat_files::text::Lines::next_line(this) } };
const _: () = { fn pin<'this, R: std::io::Read>(this: &'this grossfloat_files::text::Lines<R>) -> bool { grossfloat_files::text::Lines::has_line_ready(this) } };
const _: () = { fn pin<R>(it: grossfloat_files::text::Lines<R>) -> impl std::marker::Send where R: std::marker::Send { it } };
const _: () = { fn pin<R>(it: grossfloat_files::text::Lines<R>) -> impl std::marker::Sync where R: std::marker::Sync { it } };
const _: () = { fn pin<R>(it: grossfloat_files::text::Lines<R>) -> impl std::marker::Unpin where R: std::marker::Unpin { it } };
const _: () = { fn pin<R>(it: grossfloat_files::text::Lines<R>) -> impl std::panic::UnwindSafe where R: std::panic::UnwindSafe { it } };
const _: () = { fn pin<R>(it: grossfloat_files::text::Lines<R>) -> impl std::panic::RefUnwindSafe where R: std::panic::RefUnwindSafe { it } };

// grossfloat_files::text::read_whole
const _: () = { fn pin(source: impl std::io::Read, limit: usize) -> std::result::Result<std::string::String, grossfloat_files::text::LineError> { grossfloat_files::text::read_whole(source, limit) } };

// grossfloat_files::tokens::Fault
const _: () = { fn pin() { let _: &((usize, std::string::String)) = any::<&grossfloat_files::tokens::Fault>(); } };

// grossfloat_files::tokens::Kind
const _: () = { fn pin() { match any::<grossfloat_files::tokens::Kind>() { grossfloat_files::tokens::Kind::Number(_0) => { let _: std::string::String = _0; } grossfloat_files::tokens::Kind::Name(_0) => { let _: std::string::String = _0; } grossfloat_files::tokens::Kind::Raised(_0) => { let _: std::string::String = _0; } grossfloat_files::tokens::Kind::Sign(_0) => { let _: char = _0; } grossfloat_files::tokens::Kind::End => { } } } };
const _: () = { fn pin(it: grossfloat_files::tokens::Kind) -> impl std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + std::clone::Clone + std::fmt::Debug + std::cmp::PartialEq + std::cmp::Eq { it } };

// grossfloat_files::tokens::RAISED_DIGITS
const _: [char; 10] = grossfloat_files::tokens::RAISED_DIGITS;

// grossfloat_files::tokens::Token
const _: () = { fn pin() { match any::<grossfloat_files::tokens::Token>() { grossfloat_files::tokens::Token { kind: _kind, span: _span, starts_line: _starts_line } => { let _: grossfloat_files::tokens::Kind = _kind; let _: std::ops::Range<usize> = _span; let _: bool = _starts_line; } } } };
const _: () = { fn pin(it: grossfloat_files::tokens::Token) -> impl std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + std::clone::Clone + std::fmt::Debug { it } };

// grossfloat_files::tokens::locate
const _: () = { fn pin(text: &str, at: usize) -> (usize, usize) { grossfloat_files::tokens::locate(text, at) } };

// grossfloat_files::tokens::tokenize
const _: () = { fn pin(text: &str, start: usize) -> std::result::Result<std::vec::Vec<grossfloat_files::tokens::Token>, grossfloat_files::tokens::Fault> { grossfloat_files::tokens::tokenize(text, start) } };

// grossfloat_flow::Device
const _: () = { const fn pin(this: grossfloat_flow::Device) -> grossfloat_flow::Family { grossfloat_flow::Device::family(this) } };
const _: () = { const fn pin(this: grossfloat_flow::Device) -> std::option::Option<grossfloat_hdl::Fabric> { grossfloat_flow::Device::fabric(this) } };

// grossfloat_flow::Family
const _: () = { fn pin() { match any::<grossfloat_flow::Family>() { grossfloat_flow::Family::Ice40 => { } grossfloat_flow::Family::Ecp5 => { } grossfloat_flow::Family::Xc7 => { } _ => {} } } };
const _: () = { fn pin() { let _: &[grossfloat_flow::Family] = grossfloat_flow::Family::ALL; } };
const _: () = { fn pin(this: grossfloat_flow::Family) -> grossfloat_hdl::Dsp { grossfloat_flow::Family::dsp(this) } };
const _: () = { fn pin(this: grossfloat_flow::Family) -> &'static str { grossfloat_flow::Family::bitstream_extension(this) } };
const _: () = { fn pin(this: grossfloat_flow::Family) -> bool { grossfloat_flow::Family::has_open_tools(this) } };
const _: () = { fn pin(this: grossfloat_flow::Family) -> std::option::Option<std::ops::RangeInclusive<u8>> { grossfloat_flow::Family::speed_grades(this) } };
const _: () = { fn pin(this: grossfloat_flow::Family, package: &str) -> std::string::String { grossfloat_flow::Family::package_name(this, package) } };
const _: () = { fn pin(this: grossfloat_flow::Family, stem: &str, wiring: &grossfloat_hdl::board::Wiring) -> grossfloat_files::folder::SourceFile { grossfloat_flow::Family::constraints(this, stem, wiring) } };
const _: () = { fn pin(this: grossfloat_flow::Family, design: &grossfloat_hdl::netlist::Definition, rtl: &str, part: &str) -> std::option::Option<std::string::String> { grossfloat_flow::Family::vendor_script(this, design, rtl, part) } };
const _: () = { fn pin(it: grossfloat_flow::Family) -> impl std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + std::clone::Clone + std::marker::Copy + std::fmt::Debug + std::cmp::PartialEq + std::cmp::Eq + std::str::FromStr<Err = std::string::String> + std::fmt::Display { it } };

// grossfloat_flow::FlowError
const _: () = { fn pin() { match any::<grossfloat_flow::FlowError>() { grossfloat_flow::FlowError::Tool(_0) => { let _: grossfloat_flow::tools::ToolError = _0; } grossfloat_flow::FlowError::DoesNotFit(_0) => { let _: grossfloat_flow::Shortage = _0; } grossfloat_flow::FlowError::UntimedDsp(_0) => { let _: std::string::String = _0; } grossfloat_flow::FlowError::Name(_0) => { let _: std::string::String = _0; } grossfloat_flow::FlowError::Target(_0) => { let _: f64 = _0; } grossfloat_flow::FlowError::Seed(_0) => { let _: u32 = _0; } grossfloat_flow::FlowError::NoPlacer { placer: _placer, version: _version } => { let _: grossfloat_flow::Placer = _placer; let _: std::string::String = _version; } grossfloat_flow::FlowError::NoBackend(_0) => { let _: grossfloat_flow::Device = _0; } grossfloat_flow::FlowError::ForeignFolder(_0) => { let _: std::path::PathBuf = _0; } grossfloat_flow::FlowError::BusyFolder(_0) => { let _: std::path::PathBuf = _0; } grossfloat_flow::FlowError::File { path: _path, cause: _cause } => { let _: std::path::PathBuf = _path; let _: std::io::Error = _cause; } grossfloat_flow::FlowError::Output { file: _file, cause: _cause } => { let _: &'static str = _file; let _: std::string::String = _cause; } _ => {} } } };

// grossfloat_flow::Job
const _: () = { fn pin(device: grossfloat_flow::Device, top: &str, files: std::vec::Vec<grossfloat_files::folder::SourceFile>) -> grossfloat_flow::Job { grossfloat_flow::Job::new(device, top, files) } };

// grossfloat_flow::Report
const _: () = { fn pin() { match any::<grossfloat_flow::Report>() { grossfloat_flow::Report { device: _device, stage: _stage, luts: _luts, ffs: _ffs, dsps: _dsps, brams: _brams, harness_ffs: _harness_ffs, fmax_mhz: _fmax_mhz, fabric_mhz: _fabric_mhz, target_mhz: _target_mhz, hold_violations: _hold_violations, placer: _placer, seed: _seed, critical_path: _critical_path, slowest: _slowest, blocks: _blocks, tools: _tools, warnings: _warnings, .. } => { let _: grossfloat_flow::Device = _device; let _: grossfloat_flow::Stage = _stage; let _: usize = _luts; let _: usize = _ffs; let _: usize = _dsps; let _: usize = _brams; let _: usize = _harness_ffs; let _: std::option::Option<f64> = _fmax_mhz; let _: std::option::Option<f64> = _fabric_mhz; let _: std::option::Option<f64> = _target_mhz; let _: usize = _hold_violations; let _: std::option::Option<grossfloat_flow::Placer> = _placer; let _: std::option::Option<u32> = _seed; let _: std::option::Option<grossfloat_flow::CriticalPath> = _critical_path; let _: std::vec::Vec<grossfloat_flow::Endpoint> = _slowest; let _: std::vec::Vec<grossfloat_flow::Block> = _blocks; let _: std::collections::BTreeMap<std::string::String, std::string::String> = _tools; let _: std::vec::Vec<std::string::String> = _warnings; } } } };

// grossfloat_flow::Shortage
const _: () = { fn pin(size: grossfloat_hdl::netlist::Size) -> std::option::Option<grossfloat_flow::Shortage> { grossfloat_flow::Shortage::on_every_device(size) } };

// grossfloat_flow::threads::cores
const _: () = { fn pin() -> usize { grossfloat_flow::threads::cores() } };

// grossfloat_flow::threads::in_order
const _: () = { fn pin<T: std::marker::Send, W: std::ops::FnMut(u64) -> T, E>(count: u64, threads: usize, new_worker: impl std::ops::Fn() -> W + std::marker::Sync, consume: impl std::ops::FnMut(T) -> std::result::Result<(), E>) -> std::result::Result<(), E> { grossfloat_flow::threads::in_order(count, threads, new_worker, consume) } };

// grossfloat_flow::tools::ToolError
const _: () = { fn pin(it: grossfloat_flow::verilator::BuildError) -> impl std::convert::From<grossfloat_flow::tools::ToolError> { it } };

// grossfloat_flow::verilator::Build
const _: () = { fn pin() { match any::<grossfloat_flow::verilator::Build>() { grossfloat_flow::verilator::Build { .. } => { } } } };
const _: () = { fn pin(top: &str, main_cpp: &str) -> grossfloat_flow::verilator::Build { grossfloat_flow::verilator::Build::new(top, main_cpp) } };
const _: () = { fn pin(this: grossfloat_flow::verilator::Build, name: &str, contents: impl std::convert::Into<std::vec::Vec<u8>>) -> grossfloat_flow::verilator::Build { grossfloat_flow::verilator::Build::file(this, name, contents) } };
const _: () = { fn pin(this: grossfloat_flow::verilator::Build, argument: &str) -> grossfloat_flow::verilator::Build { grossfloat_flow::verilator::Build::argument(this, argument) } };
const _: () = { fn pin(this: grossfloat_flow::verilator::Build, inputs: &[(&str, usize)], outputs: &[(&str, usize)]) -> grossfloat_flow::verilator::Build { grossfloat_flow::verilator::Build::ports(this, inputs, outputs) } };
const _: () = { fn pin(this: grossfloat_flow::verilator::Build, effort: grossfloat_flow::verilator::Effort) -> grossfloat_flow::verilator::Build { grossfloat_flow::verilator::Build::effort(this, effort) } };
const _: () = { fn pin<'this>(this: &'this grossfloat_flow::verilator::Build) -> std::result::Result<std::path::PathBuf, grossfloat_flow::verilator::BuildError> { grossfloat_flow::verilator::Build::compile(this) } };
const _: () = { fn pin(it: grossfloat_flow::verilator::Build) -> impl std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + std::clone::Clone + std::fmt::Debug { it } };

// grossfloat_flow::verilator::BuildError
const _: () = { fn pin() { match any::<grossfloat_flow::verilator::BuildError>() { grossfloat_flow::verilator::BuildError::Tool(_0) => { let _: grossfloat_flow::tools::ToolError = _0; } grossfloat_flow::verilator::BuildError::Cache { path: _path, cause: _cause } => { let _: std::path::PathBuf = _path; let _: std::io::Error = _cause; } grossfloat_flow::verilator::BuildError::NoCache => { } grossfloat_flow::verilator::BuildError::FileName(_0) => { let _: std::string::String = _0; } grossfloat_flow::verilator::BuildError::OldVerilator(_0) => { let _: std::string::String = _0; } _ => {} } } };
const _: () = { fn pin(it: grossfloat_flow::verilator::BuildError) -> impl std::marker::Send + std::marker::Sync + std::marker::Unpin + std::fmt::Debug + std::error::Error + std::fmt::Display + std::convert::From<grossfloat_flow::tools::ToolError> { it } };

// grossfloat_flow::verilator::Effort
const _: () = assert!(grossfloat_flow::verilator::Effort::Quick as isize == 0 && grossfloat_flow::verilator::Effort::Optimized as isize == 1);
const _: () = { fn pin() { match any::<grossfloat_flow::verilator::Effort>() { grossfloat_flow::verilator::Effort::Quick => { } grossfloat_flow::verilator::Effort::Optimized => { } } } };
const _: () = { fn pin(it: grossfloat_flow::verilator::Effort) -> impl std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + std::clone::Clone + std::marker::Copy + std::fmt::Debug + std::default::Default + std::cmp::PartialEq + std::cmp::Eq { it } };

// grossfloat_flow::verilator::is_verilog
const _: () = { fn pin(name: &str) -> bool { grossfloat_flow::verilator::is_verilog(name) } };

// grossfloat_flow::verilator::lint
const _: () = { fn pin(top: &str, files: &[(std::string::String, std::vec::Vec<u8>)]) -> std::result::Result<(), grossfloat_flow::verilator::BuildError> { grossfloat_flow::verilator::lint(top, files) } };

// grossfloat_golden::Accumulator
const _: () = { fn pin() { match any::<grossfloat_golden::Accumulator>() { grossfloat_golden::Accumulator { .. } => { } } } };
const _: () = { fn pin() -> grossfloat_golden::Accumulator { grossfloat_golden::Accumulator::new() } };
const _: () = { fn pin(this: &mut grossfloat_golden::Accumulator) { grossfloat_golden::Accumulator::clear(this) } };
const _: () = { fn pin(this: &mut grossfloat_golden::Accumulator, a: &grossfloat_golden::Number) { grossfloat_golden::Accumulator::add(this, a) } };
const _: () = { fn pin(this: &mut grossfloat_golden::Accumulator, a: &grossfloat_golden::Number, b: &grossfloat_golden::Number) { grossfloat_golden::Accumulator::add_product(this, a, b) } };
const _: () = { fn pin(this: &mut grossfloat_golden::Accumulator, a: &grossfloat_golden::Number, b: &grossfloat_golden::Number) { grossfloat_golden::Accumulator::subtract_product(this, a, b) } };
const _: () = { fn pin(this: &mut grossfloat_golden::Accumulator, a: f64, b: f64) { grossfloat_golden::Accumulator::add_f64_product(this, a, b) } };
const _: () = { fn pin(this: &mut grossfloat_golden::Accumulator, a: &grossfloat_golden::NumberArray, b: &grossfloat_golden::NumberArray) { grossfloat_golden::Accumulator::add_products(this, a, b) } };
const _: () = { fn pin<'this>(this: &'this grossfloat_golden::Accumulator, precision: grossfloat_golden::Precision) -> grossfloat_golden::Rounded { grossfloat_golden::Accumulator::round(this, precision) } };
const _: () = { fn pin(it: grossfloat_golden::Accumulator) -> impl std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + std::clone::Clone + std::fmt::Debug + std::default::Default { it } };

// grossfloat_golden::Arithmetic
impl grossfloat_golden::Arithmetic for Users { fn format(self: &Self) -> grossfloat_golden::Format { any() } fn execute_all(self: &mut Self, requests: &[grossfloat_golden::Request]) -> std::result::Result<std::vec::Vec<grossfloat_golden::Answer>, grossfloat_golden::ArithmeticError> { any() } fn cost(self: &Self) -> grossfloat_golden::Cost { any() } }
const _: () = { fn pin<'this>(this: &'this mut Users, sums: &mut [grossfloat_golden::Number], terms: &[grossfloat_golden::Number], factor: &grossfloat_golden::Number, precision: grossfloat_golden::Precision) -> std::result::Result<grossfloat_golden::Rounded<usize>, grossfloat_golden::ArithmeticError> { <Users as grossfloat_golden::Arithmetic>::add_multiple(this, sums, terms, factor, precision) } };

// grossfloat_golden::Cost
const _: () = { fn pin(len: usize) -> grossfloat_golden::Cost { grossfloat_golden::Cost::of_accumulated(len) } };
const _: () = { fn pin(a: usize, b: usize) -> grossfloat_golden::Cost { grossfloat_golden::Cost::of_accumulated_product(a, b) } };
const _: () = { fn pin(it: grossfloat_golden::Cost) -> impl std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + std::clone::Clone + std::marker::Copy + std::fmt::Debug + std::default::Default + std::cmp::PartialEq + std::cmp::Eq + std::hash::Hash + std::ops::Add<Output = grossfloat_golden::Cost> + std::ops::AddAssign + std::ops::Mul<u64, Output = grossfloat_golden::Cost> + std::ops::Sub<Output = grossfloat_golden::Cost> + std::iter::Sum { it } };

// grossfloat_golden::MAX_NUMBER_BYTES
use grossfloat_golden::MAX_NUMBER_BYTES as _;

// grossfloat_golden::NumberArray
const _: () = { fn pin() { match any::<grossfloat_golden::NumberArray>() { grossfloat_golden::NumberArray { .. } => { } } } };
const _: () = { const fn pin(precision: grossfloat_golden::Precision) -> grossfloat_golden::NumberArray { grossfloat_golden::NumberArray::new(precision) } };
const _: () = { const fn pin<'this>(this: &'this grossfloat_golden::NumberArray) -> grossfloat_golden::Precision { grossfloat_golden::NumberArray::precision(this) } };
const _: () = { const fn pin<'this>(this: &'this grossfloat_golden::NumberArray) -> usize { grossfloat_golden::NumberArray::len(this) } };
const _: () = { const fn pin<'this>(this: &'this grossfloat_golden::NumberArray) -> bool { grossfloat_golden::NumberArray::is_empty(this) } };
const _: () = { fn pin<'this>(this: &'this mut grossfloat_golden::NumberArray, more: usize) -> std::result::Result<(), std::collections::TryReserveError> { grossfloat_golden::NumberArray::try_reserve_exact(this, more) } };
const _: () = { fn pin<'this>(this: &'this mut grossfloat_golden::NumberArray, number: &grossfloat_golden::Number) -> grossfloat_golden::Flags { grossfloat_golden::NumberArray::push(this, number) } };
const _: () = { fn pin<'this>(this: &'this mut grossfloat_golden::NumberArray, index: usize, number: &grossfloat_golden::Number) -> grossfloat_golden::Flags { grossfloat_golden::NumberArray::set(this, index, number) } };
const _: () = { fn pin(this: &mut grossfloat_golden::NumberArray, len: usize) { grossfloat_golden::NumberArray::resize(this, len) } };
const _: () = { fn pin<'this>(this: &'this grossfloat_golden::NumberArray, index: usize) -> std::option::Option<grossfloat_golden::Number> { grossfloat_golden::NumberArray::get(this, index) } };
const _: () = { fn pin<'this>(this: &'this grossfloat_golden::NumberArray, first: usize, step: usize, count: usize) -> grossfloat_golden::NumberArray { grossfloat_golden::NumberArray::gather(this, first, step, count) } };
const _: () = { fn pin<'this>(this: &'this grossfloat_golden::NumberArray) -> impl std::iter::Iterator<Item = grossfloat_golden::Number> { grossfloat_golden::NumberArray::iter(this) } };
const _: () = { fn pin(it: grossfloat_golden::NumberArray) -> impl std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + std::clone::Clone + std::fmt::Debug + std::cmp::PartialEq + std::cmp::Eq { it } };

// grossfloat_golden::Op
const _: () = { const fn pin(this: grossfloat_golden::Op) -> &'static grossfloat_golden::Signature { grossfloat_golden::Op::signature(this) } };
const _: () = { const fn pin(this: grossfloat_golden::Op) -> usize { grossfloat_golden::Op::index(this) } };
const _: () = { const fn pin(this: grossfloat_golden::Op) -> grossfloat_golden::Route { grossfloat_golden::Op::route(this) } };

// grossfloat_golden::Precision
const _: () = { fn pin<'this, 'a>(this: &'this grossfloat_golden::Precision, pairs: impl std::iter::IntoIterator<Item = (&'a grossfloat_golden::Number, &'a grossfloat_golden::Number)>) -> grossfloat_golden::Rounded { grossfloat_golden::Precision::dot(this, pairs) } };
const _: () = { fn pin<'this, 'a>(this: &'this grossfloat_golden::Precision, terms: impl std::iter::IntoIterator<Item = &'a grossfloat_golden::Number>) -> grossfloat_golden::Rounded { grossfloat_golden::Precision::sum(this, terms) } };
const _: () = { fn pin<'this>(this: &'this grossfloat_golden::Precision, exact: &grossfloat_files::numeral::Exact) -> grossfloat_golden::Rounded { grossfloat_golden::Precision::round_exact(this, exact) } };

// grossfloat_golden::Reduction
const _: () = assert!(grossfloat_golden::Reduction::Dot as isize == 21 && grossfloat_golden::Reduction::Sum as isize == 22);
const _: () = { fn pin() { match any::<grossfloat_golden::Reduction>() { grossfloat_golden::Reduction::Dot => { } grossfloat_golden::Reduction::Sum => { } } } };
const _: () = { fn pin() { let _: [grossfloat_golden::Reduction; 2] = grossfloat_golden::Reduction::ALL; } };
const _: () = { const fn pin(this: grossfloat_golden::Reduction) -> &'static grossfloat_golden::Signature { grossfloat_golden::Reduction::signature(this) } };
const _: () = { const fn pin(this: grossfloat_golden::Reduction) -> &'static str { grossfloat_golden::Reduction::name(this) } };
const _: () = { const fn pin(this: grossfloat_golden::Reduction) -> u8 { grossfloat_golden::Reduction::code(this) } };
const _: () = { const fn pin(this: grossfloat_golden::Reduction) -> usize { grossfloat_golden::Reduction::index(this) } };
const _: () = { const fn pin(this: grossfloat_golden::Reduction) -> grossfloat_golden::Route { grossfloat_golden::Reduction::route(this) } };
const _: () = { fn pin(code: u8) -> std::option::Option<grossfloat_golden::Reduction> { grossfloat_golden::Reduction::from_code(code) } };
const _: () = { fn pin(it: grossfloat_golden::Reduction) -> impl std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + std::clone::Clone + std::marker::Copy + std::fmt::Debug + std::cmp::PartialEq + std::cmp::Eq + std::cmp::PartialOrd + std::cmp::Ord + std::hash::Hash + std::str::FromStr<Err = grossfloat_golden::UnknownReduction> + std::fmt::Display { it } };

// grossfloat_golden::ReductionRequest
const _: () = { fn pin() { match any::<grossfloat_golden::ReductionRequest>() { grossfloat_golden::ReductionRequest { .. } => { } } } };
const _: () = { fn pin(a: std::vec::Vec<grossfloat_golden::Number>, b: std::vec::Vec<grossfloat_golden::Number>, precision: grossfloat_golden::Precision) -> std::result::Result<grossfloat_golden::ReductionRequest, grossfloat_golden::UnequalLengths> { grossfloat_golden::ReductionRequest::dot(a, b, precision) } };
const _: () = { fn pin(a: std::vec::Vec<grossfloat_golden::Number>, precision: grossfloat_golden::Precision) -> grossfloat_golden::ReductionRequest { grossfloat_golden::ReductionRequest::sum(a, precision) } };
const _: () = { const fn pin<'this>(this: &'this grossfloat_golden::ReductionRequest) -> grossfloat_golden::Reduction { grossfloat_golden::ReductionRequest::reduction(this) } };
const _: () = { const fn pin<'this>(this: &'this grossfloat_golden::ReductionRequest) -> grossfloat_golden::Precision { grossfloat_golden::ReductionRequest::precision(this) } };
const _: () = { fn pin<'this>(this: &'this grossfloat_golden::ReductionRequest) -> &'this [grossfloat_golden::Number] { grossfloat_golden::ReductionRequest::a(this) } };
const _: () = { fn pin<'this>(this: &'this grossfloat_golden::ReductionRequest) -> &'this [grossfloat_golden::Number] { grossfloat_golden::ReductionRequest::b(this) } };
const _: () = { fn pin<'this>(this: &'this grossfloat_golden::ReductionRequest, format: grossfloat_golden::Format) -> bool { grossfloat_golden::ReductionRequest::has_format(this, format) } };
const _: () = { fn pin<'this>(this: &'this grossfloat_golden::ReductionRequest) -> grossfloat_golden::Rounded { grossfloat_golden::ReductionRequest::answer(this) } };
const _: () = { fn pin<'this>(this: &'this grossfloat_golden::ReductionRequest) -> grossfloat_golden::Cost { grossfloat_golden::ReductionRequest::cost(this) } };
const _: () = { fn pin(it: grossfloat_golden::ReductionRequest) -> impl std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + std::clone::Clone + std::fmt::Debug + std::cmp::PartialEq + std::cmp::Eq + std::hash::Hash { it } };

// grossfloat_golden::Route
const _: () = assert!(grossfloat_golden::Route::Sum as isize == 0 && grossfloat_golden::Route::Copy as isize == 1 && grossfloat_golden::Route::Product as isize == 2 && grossfloat_golden::Route::ProductSum as isize == 3 && grossfloat_golden::Route::Iteration as isize == 4 && grossfloat_golden::Route::Choice as isize == 5 && grossfloat_golden::Route::Scaling as isize == 6 && grossfloat_golden::Route::Comparison as isize == 7 && grossfloat_golden::Route::Import as isize == 8 && grossfloat_golden::Route::Export as isize == 9 && grossfloat_golden::Route::Accumulation as isize == 10);
const _: () = { fn pin() { match any::<grossfloat_golden::Route>() { grossfloat_golden::Route::Sum => { } grossfloat_golden::Route::Copy => { } grossfloat_golden::Route::Product => { } grossfloat_golden::Route::ProductSum => { } grossfloat_golden::Route::Iteration => { } grossfloat_golden::Route::Choice => { } grossfloat_golden::Route::Scaling => { } grossfloat_golden::Route::Comparison => { } grossfloat_golden::Route::Import => { } grossfloat_golden::Route::Export => { } grossfloat_golden::Route::Accumulation => { } } } };
const _: () = { fn pin(this: grossfloat_golden::Route) -> impl std::iter::Iterator<Item = grossfloat_golden::Op> + std::clone::Clone { grossfloat_golden::Route::ops(this) } };
const _: () = { fn pin(it: grossfloat_golden::Route) -> impl std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + std::clone::Clone + std::marker::Copy + std::fmt::Debug + std::cmp::PartialEq + std::cmp::Eq + std::cmp::PartialOrd + std::cmp::Ord + std::hash::Hash { it } };

// grossfloat_golden::Signature
const _: () = { fn pin() { match any::<grossfloat_golden::Signature>() { grossfloat_golden::Signature { name: _name, code: _code, operands: _operands, result: _result, route: _route, .. } => { let _: &'static str = _name; let _: u8 = _code; let _: &'static [grossfloat_golden::ValueKind] = _operands; let _: grossfloat_golden::ValueKind = _result; let _: grossfloat_golden::Route = _route; } } } };
const _: () = { fn pin() -> impl std::iter::Iterator<Item = &'static grossfloat_golden::Signature> + std::clone::Clone { grossfloat_golden::Signature::all() } };
const _: () = { fn pin(it: grossfloat_golden::Signature) -> impl std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + std::clone::Clone + std::marker::Copy + std::fmt::Debug + std::cmp::PartialEq + std::cmp::Eq + std::hash::Hash { it } };

// grossfloat_golden::UnequalLengths
const _: () = { fn pin() { match any::<grossfloat_golden::UnequalLengths>() { grossfloat_golden::UnequalLengths { .. } => { } } } };
const _: () = { fn pin(it: grossfloat_golden::UnequalLengths) -> impl std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + std::clone::Clone + std::fmt::Debug + std::cmp::PartialEq + std::cmp::Eq + std::error::Error + std::fmt::Display { it } };

// grossfloat_golden::UnknownOp
const _: () = { fn pin(it: grossfloat_golden::UnknownOp) -> impl std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + std::clone::Clone + std::fmt::Debug + std::cmp::PartialEq + std::cmp::Eq + std::fmt::Display + std::error::Error { it } };

// grossfloat_golden::UnknownReduction
const _: () = { fn pin() { match any::<grossfloat_golden::UnknownReduction>() { grossfloat_golden::UnknownReduction(_0) => { let _: std::string::String = _0; } } } };
const _: () = { fn pin(it: grossfloat_golden::UnknownReduction) -> impl std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + std::clone::Clone + std::fmt::Debug + std::cmp::PartialEq + std::cmp::Eq + std::fmt::Display + std::error::Error { it } };

// grossfloat_hdl::Arch
const _: () = { fn pin() { match any::<grossfloat_hdl::Arch>() { grossfloat_hdl::Arch::Parallel => { } grossfloat_hdl::Arch::DigitSerial => { } grossfloat_hdl::Arch::Engine => { } _ => {} } } };
const _: () = { fn pin() { let _: &[grossfloat_hdl::Arch] = grossfloat_hdl::Arch::ALL; } };
const _: () = { const fn pin(this: grossfloat_hdl::Arch) -> &'static str { grossfloat_hdl::Arch::name(this) } };
const _: () = { fn pin() { let _ = serde_json::to_string::<grossfloat_hdl::Arch>; } };
const _: () = { fn pin() { let _ = serde_json::from_str::<grossfloat_hdl::Arch>; } };
const _: () = { fn pin(it: grossfloat_hdl::Arch) -> impl std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + std::clone::Clone + std::marker::Copy + std::fmt::Debug + std::default::Default + std::cmp::PartialEq + std::cmp::Eq + std::hash::Hash + std::str::FromStr<Err = grossfloat_hdl::UnknownArch> + std::fmt::Display { it } };

// grossfloat_hdl::Clock
const _: () = { fn pin() { match any::<grossfloat_hdl::Clock>() { grossfloat_hdl::Clock { .. } => { } } } };
const _: () = { fn pin(mhz: f64, fabric: grossfloat_hdl::Fabric) -> std::result::Result<grossfloat_hdl::Clock, grossfloat_hdl::ClockError> { grossfloat_hdl::Clock::new(mhz, fabric) } };
const _: () = { fn pin(this: grossfloat_hdl::Clock) -> f64 { grossfloat_hdl::Clock::mhz(this) } };
const _: () = { fn pin(this: grossfloat_hdl::Clock) -> grossfloat_hdl::Fabric { grossfloat_hdl::Clock::fabric(this) } };
const _: () = { fn pin(it: grossfloat_hdl::Clock) -> impl std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + std::clone::Clone + std::marker::Copy + std::fmt::Debug + std::cmp::PartialEq + std::cmp::Eq + std::hash::Hash { it } };

// grossfloat_hdl::ClockError
const _: () = { fn pin() { match any::<grossfloat_hdl::ClockError>() { grossfloat_hdl::ClockError::Rate(_0) => { let _: std::string::String = _0; } grossfloat_hdl::ClockError::Fabric(_0) => { let _: std::string::String = _0; } grossfloat_hdl::ClockError::OutOfReach { asked: _asked, highest: _highest } => { let _: grossfloat_hdl::Clock = _asked; let _: grossfloat_hdl::Clock = _highest; } _ => {} } } };
const _: () = { fn pin(it: grossfloat_hdl::ClockError) -> impl std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + std::clone::Clone + std::fmt::Debug + std::cmp::PartialEq + std::cmp::Eq + std::error::Error + std::fmt::Display { it } };
const _: () = { fn pin(it: grossfloat_hdl::ConfigError) -> impl std::convert::From<grossfloat_hdl::ClockError> { it } };

// grossfloat_hdl::Config
const _: () = { fn pin(this: grossfloat_hdl::Config, dsp_registers: bool) -> std::result::Result<grossfloat_hdl::Config, grossfloat_hdl::ConfigError> { grossfloat_hdl::Config::with_dsp_registers(this, dsp_registers) } };
const _: () = { fn pin<'this>(this: &'this grossfloat_hdl::Config) -> bool { grossfloat_hdl::Config::has_dsp_registers(this) } };
const _: () = { fn pin<'this>(this: &'this grossfloat_hdl::Config) -> std::option::Option<grossfloat_hdl::Clock> { grossfloat_hdl::Config::clock(this) } };
const _: () = { fn pin(this: grossfloat_hdl::Config, asked: grossfloat_hdl::Clock) -> std::result::Result<grossfloat_hdl::Config, grossfloat_hdl::ConfigError> { grossfloat_hdl::Config::with_clock(this, asked) } };
const _: () = { fn pin<'this>(this: &'this grossfloat_hdl::Config, fabric: grossfloat_hdl::Fabric) -> grossfloat_hdl::Clock { grossfloat_hdl::Config::highest_clock(this, fabric) } };

// grossfloat_hdl::ConfigError
const _: () = { fn pin() { match any::<grossfloat_hdl::ConfigError>() { grossfloat_hdl::ConfigError::Lanes { lanes: _lanes, most: _most } => { let _: usize = _lanes; let _: usize = _most; } grossfloat_hdl::ConfigError::NoOps => { } grossfloat_hdl::ConfigError::Name(_0) => { let _: std::string::String = _0; } grossfloat_hdl::ConfigError::TagBits(_0) => { let _: usize = _0; } grossfloat_hdl::ConfigError::Dsp(_0) => { let _: std::string::String = _0; } grossfloat_hdl::ConfigError::DspRegisters(_0) => { let _: grossfloat_hdl::Dsp = _0; } grossfloat_hdl::ConfigError::Pipeline(_0) => { let _: std::string::String = _0; } grossfloat_hdl::ConfigError::Clock(_0) => { let _: grossfloat_hdl::ClockError = _0; } _ => {} } } };
const _: () = { fn pin(it: grossfloat_hdl::ConfigError) -> impl std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + std::clone::Clone + std::fmt::Debug + std::cmp::PartialEq + std::cmp::Eq + std::error::Error + std::fmt::Display + std::convert::From<grossfloat_hdl::ClockError> { it } };
const _: () = { fn pin(it: grossfloat_hdl::engine::EngineConfigError) -> impl std::convert::From<grossfloat_hdl::ConfigError> { it } };
const _: () = { fn pin(it: grossfloat_hdl::serial::SerialConfigError) -> impl std::convert::From<grossfloat_hdl::ConfigError> { it } };

// grossfloat_hdl::Design
const _: () = { fn pin<'this>(this: &'this grossfloat_hdl::Design) -> std::vec::Vec<grossfloat_files::folder::SourceFile> { grossfloat_hdl::Design::files(this) } };
const _: () = { fn pin<'this>(this: &'this grossfloat_hdl::Design) -> usize { grossfloat_hdl::Design::lanes(this) } };
const _: () = { fn pin<'this>(this: &'this grossfloat_hdl::Design, op: grossfloat_golden::Op, digits: usize) -> std::option::Option<usize> { grossfloat_hdl::Design::longest_interval(this, op, digits) } };
const _: () = { fn pin<'this>(this: &'this grossfloat_hdl::Design, fabric: grossfloat_hdl::Fabric) -> f64 { grossfloat_hdl::Design::expected_mhz(this, fabric) } };

// grossfloat_hdl::Fabric
const _: () = { fn pin() { match any::<grossfloat_hdl::Fabric>() { grossfloat_hdl::Fabric::Ecp5 => { } grossfloat_hdl::Fabric::Ice40Up => { } grossfloat_hdl::Fabric::Ice40Hx => { } grossfloat_hdl::Fabric::Ice40Lp => { } _ => {} } } };
const _: () = { fn pin() { let _: [grossfloat_hdl::Fabric; 4] = grossfloat_hdl::Fabric::ALL; } };
const _: () = { const fn pin(this: grossfloat_hdl::Fabric) -> &'static str { grossfloat_hdl::Fabric::name(this) } };
const _: () = { fn pin(it: grossfloat_hdl::Fabric) -> impl std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + std::clone::Clone + std::marker::Copy + std::fmt::Debug + std::default::Default + std::cmp::PartialEq + std::cmp::Eq + std::hash::Hash + std::str::FromStr<Err = grossfloat_hdl::ClockError> + std::fmt::Display { it } };

// grossfloat_hdl::Manifest
const _: () = { fn pin() { match any::<grossfloat_hdl::Manifest>() { grossfloat_hdl::Manifest { manifest_version: _manifest_version, generator: _generator, parameters: _parameters, top: _top, files: _files, ports: _ports, number: _number, kinds: _kinds, modes: _modes, flags: _flags, orders: _orders, operations: _operations, capacity: _capacity, lanes_built: _lanes_built, multipliers: _multipliers, register_bits: _register_bits, blocks: _blocks, stream: _stream, coprocessor: _coprocessor, .. } => { let _: u32 = _manifest_version; let _: std::string::String = _generator; let _: grossfloat_hdl::Parameters = _parameters; let _: std::string::String = _top; let _: std::vec::Vec<std::string::String> = _files; let _: std::vec::Vec<grossfloat_hdl::netlist::Port> = _ports; let _: std::collections::BTreeMap<std::string::String, grossfloat_hdl::Field> = _number; let _: std::collections::BTreeMap<std::string::String, u8> = _kinds; let _: std::collections::BTreeMap<std::string::String, u8> = _modes; let _: std::collections::BTreeMap<std::string::String, u8> = _flags; let _: std::collections::BTreeMap<std::string::String, u8> = _orders; let _: std::vec::Vec<grossfloat_hdl::Operation> = _operations; let _: usize = _capacity; let _: std::option::Option<usize> = _lanes_built; let _: std::option::Option<usize> = _multipliers; let _: std::option::Option<usize> = _register_bits; let _: std::collections::BTreeMap<std::string::String, std::vec::Vec<grossfloat_hdl::netlist::Port>> = _blocks; let _: grossfloat_hdl::bus::StreamLayout = _stream; let _: grossfloat_hdl::bus::RegisterMap = _coprocessor; } } } };

// grossfloat_hdl::Parameters
const _: () = { fn pin() { match any::<grossfloat_hdl::Parameters>() { grossfloat_hdl::Parameters { t: _t, big_t: _big_t, exp_bits: _exp_bits, lanes: _lanes, ops: _ops, dsp: _dsp, dsp_registers: _dsp_registers, pipeline: _pipeline, clock: _clock, fabric: _fabric, name: _name, tag_bits: _tag_bits, .. } => { let _: u32 = _t; let _: u32 = _big_t; let _: u32 = _exp_bits; let _: usize = _lanes; let _: std::vec::Vec<std::string::String> = _ops; let _: std::string::String = _dsp; let _: bool = _dsp_registers; let _: std::string::String = _pipeline; let _: std::option::Option<serde_json::Number> = _clock; let _: std::option::Option<std::string::String> = _fabric; let _: std::string::String = _name; let _: usize = _tag_bits; } } } };

// grossfloat_hdl::Pipeline
const _: () = { fn pin(it: grossfloat_hdl::Pipeline) -> impl std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + std::str::FromStr<Err = grossfloat_hdl::ConfigError> + std::fmt::Display + std::clone::Clone + std::marker::Copy + std::fmt::Debug + std::default::Default + std::cmp::PartialEq + std::cmp::Eq + std::hash::Hash { it } };

// grossfloat_hdl::UnknownArch
const _: () = { fn pin() { match any::<grossfloat_hdl::UnknownArch>() { grossfloat_hdl::UnknownArch { .. } => { } } } };
const _: () = { fn pin(it: grossfloat_hdl::UnknownArch) -> impl std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + std::clone::Clone + std::fmt::Debug + std::cmp::PartialEq + std::cmp::Eq + std::error::Error + std::fmt::Display { it } };

// grossfloat_hdl::board::packets::PacketBoard
const _: () = { fn pin() { match any::<grossfloat_hdl::board::packets::PacketBoard>() { grossfloat_hdl::board::packets::PacketBoard { .. } => { } } } };
const _: () = { fn pin(design: &dyn grossfloat_hdl::stream::StreamDesign, wiring: &grossfloat_hdl::board::Wiring, pll: std::option::Option<grossfloat_hdl::board::packets::Pll>) -> std::result::Result<grossfloat_hdl::board::packets::PacketBoard, grossfloat_hdl::board::WiringError> { grossfloat_hdl::board::packets::PacketBoard::new(design, wiring, pll) } };
const _: () = { fn pin<'this>(this: &'this grossfloat_hdl::board::packets::PacketBoard) -> &'this str { grossfloat_hdl::board::packets::PacketBoard::name(this) } };
const _: () = { fn pin<'this>(this: &'this grossfloat_hdl::board::packets::PacketBoard) -> &'this std::rc::Rc<grossfloat_hdl::netlist::Definition> { grossfloat_hdl::board::packets::PacketBoard::logic(this) } };
const _: () = { fn pin<'this>(this: &'this grossfloat_hdl::board::packets::PacketBoard) -> grossfloat_hdl::board::BitRate { grossfloat_hdl::board::packets::PacketBoard::rate(this) } };
const _: () = { fn pin<'this>(this: &'this grossfloat_hdl::board::packets::PacketBoard) -> std::vec::Vec<grossfloat_files::folder::SourceFile> { grossfloat_hdl::board::packets::PacketBoard::files(this) } };
const _: () = { fn pin(it: grossfloat_hdl::board::packets::PacketBoard) -> impl std::marker::Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + std::clone::Clone + std::fmt::Debug { it } };

// grossfloat_hdl::board::packets::Pll
const _: () = { fn pin() { match any::<grossfloat_hdl::board::packets::Pll>() { grossfloat_hdl::board::packets::Pll { .. } => { } } } };
const _: () = { fn pin(input_hz: u32, wanted_hz: u32) -> std::option::Option<grossfloat_hdl::board::packets::Pll> { grossfloat_hdl::board::packets::Pll::up_to(input_hz, wanted_hz) } };
const _: () = { fn pin(this: grossfloat_hdl::board::packets::Pll) -> u32 { grossfloat_hdl::board::packets::Pll::output_hz(this) } };
const _: () = { fn pin(it: grossfloat_hdl::board::packets::Pll) -> impl std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + std::clone::Clone + std::marker::Copy + std::fmt::Debug + std::cmp::PartialEq + std::cmp::Eq { it } };

// grossfloat_hdl::board::packets::protocol::ANSWER_HEAD_BYTES
const _: usize = grossfloat_hdl::board::packets::protocol::ANSWER_HEAD_BYTES;

// grossfloat_hdl::board::packets::protocol::BEAT_BYTES
const _: usize = grossfloat_hdl::board::packets::protocol::BEAT_BYTES;

// grossfloat_hdl::board::packets::protocol::EXCHANGE
const _: u8 = grossfloat_hdl::board::packets::protocol::EXCHANGE;

// grossfloat_hdl::board::packets::protocol::IDENTITY_BYTES
const _: usize = grossfloat_hdl::board::packets::protocol::IDENTITY_BYTES;

// grossfloat_hdl::board::packets::protocol::Identity
const _: () = { fn pin() { match any::<grossfloat_hdl::board::packets::protocol::Identity>() { grossfloat_hdl::board::packets::protocol::Identity { parameters: _parameters, mhz: _mhz, .. } => { let _: grossfloat_hdl::stream::Parameters = _parameters; let _: u8 = _mhz; } } } };
const _: () = { fn pin(parameters: &grossfloat_hdl::stream::Parameters, clock_hz: u32) -> grossfloat_hdl::board::packets::protocol::Identity { grossfloat_hdl::board::packets::protocol::Identity::new(parameters, clock_hz) } };
const _: () = { fn pin<'this>(this: &'this grossfloat_hdl::board::packets::protocol::Identity) -> [u8; 17] { grossfloat_hdl::board::packets::protocol::Identity::to_bytes(this) } };
const _: () = { fn pin(bytes: [u8; 17]) -> std::option::Option<grossfloat_hdl::board::packets::protocol::Identity> { grossfloat_hdl::board::packets::protocol::Identity::from_bytes(bytes) } };
const _: () = { fn pin(it: grossfloat_hdl::board::packets::protocol::Identity) -> impl std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + std::clone::Clone + std::fmt::Debug + std::cmp::PartialEq + std::cmp::Eq { it } };

// grossfloat_hdl::board::packets::protocol::OPEN
const _: u8 = grossfloat_hdl::board::packets::protocol::OPEN;

// grossfloat_hdl::board::packets::protocol::PLACES
const _: usize = grossfloat_hdl::board::packets::protocol::PLACES;

// grossfloat_hdl::board::packets::protocol::PLACE_BYTES
const _: usize = grossfloat_hdl::board::packets::protocol::PLACE_BYTES;

// grossfloat_hdl::board::packets::protocol::QUEUE_BYTES
const _: usize = grossfloat_hdl::board::packets::protocol::QUEUE_BYTES;

// grossfloat_hdl::board::packets::protocol::REQUEST_HEAD_BYTES
const _: usize = grossfloat_hdl::board::packets::protocol::REQUEST_HEAD_BYTES;

// grossfloat_hdl::board::packets::protocol::VERSION
const _: u8 = grossfloat_hdl::board::packets::protocol::VERSION;

// grossfloat_hdl::bus::RegisterMap
const _: () = { fn pin<'this>(this: &'this grossfloat_hdl::bus::RegisterMap, latency: usize) -> usize { grossfloat_hdl::bus::RegisterMap::longest_wait(this, latency) } };
const _: () = { fn pin<'this>(this: &'this grossfloat_hdl::bus::RegisterMap) -> usize { grossfloat_hdl::bus::RegisterMap::longest_idle_wait(this) } };

// grossfloat_hdl::engine::EngineConfig
const _: () = { fn pin() { match any::<grossfloat_hdl::engine::EngineConfig>() { grossfloat_hdl::engine::EngineConfig { .. } => { } } } };
const _: () = { fn pin() { let _: usize = grossfloat_hdl::engine::EngineConfig::MOST_CORES; } };
const _: () = { fn pin(format: grossfloat_golden::Format) -> grossfloat_hdl::engine::EngineConfig { grossfloat_hdl::engine::EngineConfig::new(format) } };
const _: () = { fn pin(parameters: &grossfloat_hdl::stream::Parameters) -> std::result::Result<grossfloat_hdl::engine::EngineConfig, grossfloat_hdl::engine::EngineConfigError> { grossfloat_hdl::engine::EngineConfig::from_parameters(parameters) } };
const _: () = { fn pin<'this>(this: &'this grossfloat_hdl::engine::EngineConfig) -> grossfloat_hdl::stream::Parameters { grossfloat_hdl::engine::EngineConfig::parameters(this) } };
const _: () = { fn pin(this: grossfloat_hdl::engine::EngineConfig, cores: usize) -> std::result::Result<grossfloat_hdl::engine::EngineConfig, grossfloat_hdl::engine::EngineConfigError> { grossfloat_hdl::engine::EngineConfig::with_cores(this, cores) } };
const _: () = { fn pin(this: grossfloat_hdl::engine::EngineConfig, lanes: usize) -> std::result::Result<grossfloat_hdl::engine::EngineConfig, grossfloat_hdl::engine::EngineConfigError> { grossfloat_hdl::engine::EngineConfig::with_lanes(this, lanes) } };
const _: () = { fn pin(this: grossfloat_hdl::engine::EngineConfig, ops: impl std::iter::IntoIterator<Item = grossfloat_golden::Op>) -> std::result::Result<grossfloat_hdl::engine::EngineConfig, grossfloat_hdl::engine::EngineConfigError> { grossfloat_hdl::engine::EngineConfig::with_ops(this, ops) } };
const _: () = { fn pin(this: grossfloat_hdl::engine::EngineConfig, dsp: grossfloat_hdl::Dsp) -> grossfloat_hdl::engine::EngineConfig { grossfloat_hdl::engine::EngineConfig::with_dsp(this, dsp) } };
const _: () = { fn pin(this: grossfloat_hdl::engine::EngineConfig, dsp_registers: bool) -> std::result::Result<grossfloat_hdl::engine::EngineConfig, grossfloat_hdl::engine::EngineConfigError> { grossfloat_hdl::engine::EngineConfig::with_dsp_registers(this, dsp_registers) } };
const _: () = { fn pin(this: grossfloat_hdl::engine::EngineConfig, ram_registers: bool) -> std::result::Result<grossfloat_hdl::engine::EngineConfig, grossfloat_hdl::engine::EngineConfigError> { grossfloat_hdl::engine::EngineConfig::with_ram_registers(this, ram_registers) } };
const _: () = { fn pin(this: grossfloat_hdl::engine::EngineConfig, name: &str) -> std::result::Result<grossfloat_hdl::engine::EngineConfig, grossfloat_hdl::engine::EngineConfigError> { grossfloat_hdl::engine::EngineConfig::with_name(this, name) } };
const _: () = { fn pin<'this>(this: &'this grossfloat_hdl::engine::EngineConfig) -> grossfloat_golden::Format { grossfloat_hdl::engine::EngineConfig::format(this) } };
const _: () = { fn pin<'this>(this: &'this grossfloat_hdl::engine::EngineConfig) -> usize { grossfloat_hdl::engine::EngineConfig::cores(this) } };
const _: () = { fn pin<'this>(this: &'this grossfloat_hdl::engine::EngineConfig) -> usize { grossfloat_hdl::engine::EngineConfig::lanes(this) } };
const _: () = { fn pin<'this>(this: &'this grossfloat_hdl::engine::EngineConfig) -> impl std::iter::Iterator<Item = grossfloat_golden::Op> + 'this { grossfloat_hdl::engine::EngineConfig::ops(this) } };
const _: () = { fn pin<'this>(this: &'this grossfloat_hdl::engine::EngineConfig, op: grossfloat_golden::Op) -> bool { grossfloat_hdl::engine::EngineConfig::has(this, op) } };
const _: () = { fn pin<'this>(this: &'this grossfloat_hdl::engine::EngineConfig) -> grossfloat_hdl::Dsp { grossfloat_hdl::engine::EngineConfig::dsp(this) } };
const _: () = { fn pin<'this>(this: &'this grossfloat_hdl::engine::EngineConfig) -> bool { grossfloat_hdl::engine::EngineConfig::has_dsp_registers(this) } };
const _: () = { fn pin<'this>(this: &'this grossfloat_hdl::engine::EngineConfig) -> bool { grossfloat_hdl::engine::EngineConfig::has_ram_registers(this) } };
const _: () = { fn pin<'this>(this: &'this grossfloat_hdl::engine::EngineConfig) -> &'this str { grossfloat_hdl::engine::EngineConfig::name(this) } };
const _: () = { fn pin<'this>(this: &'this grossfloat_hdl::engine::EngineConfig) -> bool { grossfloat_hdl::engine::EngineConfig::multiplies(this) } };
const _: () = { fn pin<'this>(this: &'this grossfloat_hdl::engine::EngineConfig) -> usize { grossfloat_hdl::engine::EngineConfig::register_digits(this) } };
const _: () = { fn pin<'this>(this: &'this grossfloat_hdl::engine::EngineConfig) -> usize { grossfloat_hdl::engine::EngineConfig::register_exponent_bits(this) } };
const _: () = { fn pin(it: grossfloat_hdl::engine::EngineConfig) -> impl std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + std::clone::Clone + std::fmt::Debug + std::cmp::PartialEq + std::cmp::Eq + std::hash::Hash { it } };

// grossfloat_hdl::engine::EngineConfigError
const _: () = { fn pin() { match any::<grossfloat_hdl::engine::EngineConfigError>() { grossfloat_hdl::engine::EngineConfigError::Format(_0) => { let _: grossfloat_golden::FormatError = _0; } grossfloat_hdl::engine::EngineConfigError::Common(_0) => { let _: grossfloat_hdl::ConfigError = _0; } grossfloat_hdl::engine::EngineConfigError::Op(_0) => { let _: grossfloat_golden::UnknownOp = _0; } grossfloat_hdl::engine::EngineConfigError::Cores(_0) => { let _: usize = _0; } grossfloat_hdl::engine::EngineConfigError::RamRegisters(_0) => { let _: grossfloat_hdl::Dsp = _0; } grossfloat_hdl::engine::EngineConfigError::Window => { } grossfloat_hdl::engine::EngineConfigError::Arch(_0) => { let _: grossfloat_hdl::Arch = _0; } _ => {} } } };
const _: () = { fn pin(it: grossfloat_hdl::engine::EngineConfigError) -> impl std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + std::clone::Clone + std::fmt::Debug + std::cmp::PartialEq + std::cmp::Eq + std::error::Error + std::fmt::Display + std::convert::From<grossfloat_golden::FormatError> + std::convert::From<grossfloat_hdl::ConfigError> + std::convert::From<grossfloat_golden::UnknownOp> { it } };

// grossfloat_hdl::engine::EngineDesign
const _: () = { fn pin() { match any::<grossfloat_hdl::engine::EngineDesign>() { grossfloat_hdl::engine::EngineDesign { .. } => { } } } };
const _: () = { fn pin(config: &grossfloat_hdl::engine::EngineConfig) -> grossfloat_hdl::engine::EngineDesign { grossfloat_hdl::engine::EngineDesign::new(config) } };
const _: () = { fn pin<'this>(this: &'this grossfloat_hdl::engine::EngineDesign) -> &'this grossfloat_hdl::engine::EngineConfig { grossfloat_hdl::engine::EngineDesign::config(this) } };
const _: () = { fn pin(it: grossfloat_hdl::engine::EngineDesign) -> impl std::marker::Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + std::clone::Clone + std::fmt::Debug + grossfloat_hdl::stream::StreamDesign { it } };

// grossfloat_hdl::engine::layout::MOST_CONTEXTS
const _: usize = grossfloat_hdl::engine::layout::MOST_CONTEXTS;

// grossfloat_hdl::engine::layout::PROGRAM_WORDS
const _: usize = grossfloat_hdl::engine::layout::PROGRAM_WORDS;

// grossfloat_hdl::engine::layout::REGISTER_WORDS
const _: usize = grossfloat_hdl::engine::layout::REGISTER_WORDS;

// grossfloat_hdl::engine::layout::condition::A_IS_NAN
const _: usize = grossfloat_hdl::engine::layout::condition::A_IS_NAN;

// grossfloat_hdl::engine::layout::condition::EQUAL
const _: usize = grossfloat_hdl::engine::layout::condition::EQUAL;

// grossfloat_hdl::engine::layout::condition::GREATER
const _: usize = grossfloat_hdl::engine::layout::condition::GREATER;

// grossfloat_hdl::engine::layout::condition::LENIENT
const _: usize = grossfloat_hdl::engine::layout::condition::LENIENT;

// grossfloat_hdl::engine::layout::condition::LESS
const _: usize = grossfloat_hdl::engine::layout::condition::LESS;

// grossfloat_hdl::engine::layout::condition::ONLY_B_IS_NAN
const _: usize = grossfloat_hdl::engine::layout::condition::ONLY_B_IS_NAN;

// grossfloat_hdl::engine::layout::condition::OPEN
const _: usize = grossfloat_hdl::engine::layout::condition::OPEN;

// grossfloat_hdl::engine::layout::condition::SIGNED_ZEROS
const _: usize = grossfloat_hdl::engine::layout::condition::SIGNED_ZEROS;

// grossfloat_hdl::engine::layout::header::ADDRESS
const _: grossfloat_hdl::Field = grossfloat_hdl::engine::layout::header::ADDRESS;

// grossfloat_hdl::engine::layout::header::CODE
const _: u64 = grossfloat_hdl::engine::layout::header::CODE;

// grossfloat_hdl::engine::layout::header::CONSTANTS
const _: u64 = grossfloat_hdl::engine::layout::header::CONSTANTS;

// grossfloat_hdl::engine::layout::header::DIGITS
const _: grossfloat_hdl::Field = grossfloat_hdl::engine::layout::header::DIGITS;

// grossfloat_hdl::engine::layout::header::INPUTS
const _: grossfloat_hdl::Field = grossfloat_hdl::engine::layout::header::INPUTS;

// grossfloat_hdl::engine::layout::header::KIND
const _: grossfloat_hdl::Field = grossfloat_hdl::engine::layout::header::KIND;

// grossfloat_hdl::engine::layout::header::MALFORMED
const _: u64 = grossfloat_hdl::engine::layout::header::MALFORMED;

// grossfloat_hdl::engine::layout::header::MODE
const _: grossfloat_hdl::Field = grossfloat_hdl::engine::layout::header::MODE;

// grossfloat_hdl::engine::layout::header::OK
const _: u64 = grossfloat_hdl::engine::layout::header::OK;

// grossfloat_hdl::engine::layout::header::OUTPUTS
const _: grossfloat_hdl::Field = grossfloat_hdl::engine::layout::header::OUTPUTS;

// grossfloat_hdl::engine::layout::header::ROW
const _: u64 = grossfloat_hdl::engine::layout::header::ROW;

// grossfloat_hdl::engine::layout::header::SETUP
const _: u64 = grossfloat_hdl::engine::layout::header::SETUP;

// grossfloat_hdl::engine::layout::header::STEP_LIMIT
const _: u64 = grossfloat_hdl::engine::layout::header::STEP_LIMIT;

// grossfloat_hdl::engine::layout::header::TAG
const _: grossfloat_hdl::Field = grossfloat_hdl::engine::layout::header::TAG;

// grossfloat_hdl::engine::layout::header::UNCERTAIN
const _: u64 = grossfloat_hdl::engine::layout::header::UNCERTAIN;

// grossfloat_hdl::engine::layout::number::EXACT_EXPONENT
const _: grossfloat_hdl::Field = grossfloat_hdl::engine::layout::number::EXACT_EXPONENT;

// grossfloat_hdl::engine::layout::number::EXPONENT
const _: grossfloat_hdl::Field = grossfloat_hdl::engine::layout::number::EXPONENT;

// grossfloat_hdl::engine::layout::number::FLAGS
const _: grossfloat_hdl::Field = grossfloat_hdl::engine::layout::number::FLAGS;

// grossfloat_hdl::engine::layout::number::KIND
const _: grossfloat_hdl::Field = grossfloat_hdl::engine::layout::number::KIND;

// grossfloat_hdl::engine::layout::number::LEN
const _: grossfloat_hdl::Field = grossfloat_hdl::engine::layout::number::LEN;

// grossfloat_hdl::engine::layout::number::SIGN
const _: grossfloat_hdl::Field = grossfloat_hdl::engine::layout::number::SIGN;

// grossfloat_hdl::engine::layout::operand::ABSOLUTE
const _: grossfloat_hdl::Field = grossfloat_hdl::engine::layout::operand::ABSOLUTE;

// grossfloat_hdl::engine::layout::operand::INDEX
const _: grossfloat_hdl::Field = grossfloat_hdl::engine::layout::operand::INDEX;

// grossfloat_hdl::engine::layout::operand::IS_CONSTANT
const _: grossfloat_hdl::Field = grossfloat_hdl::engine::layout::operand::IS_CONSTANT;

// grossfloat_hdl::engine::layout::operand::NEGATED
const _: grossfloat_hdl::Field = grossfloat_hdl::engine::layout::operand::NEGATED;

// grossfloat_hdl::engine::layout::setup::BASE
const _: grossfloat_hdl::Field = grossfloat_hdl::engine::layout::setup::BASE;

// grossfloat_hdl::engine::layout::setup::BITS
const _: grossfloat_hdl::Field = grossfloat_hdl::engine::layout::setup::BITS;

// grossfloat_hdl::engine::layout::setup::MAX_STEPS
const _: grossfloat_hdl::Field = grossfloat_hdl::engine::layout::setup::MAX_STEPS;

// grossfloat_hdl::engine::layout::setup::RIGOROUS
const _: grossfloat_hdl::Field = grossfloat_hdl::engine::layout::setup::RIGOROUS;

// grossfloat_hdl::engine::layout::test::NEGATIVE
const _: u64 = grossfloat_hdl::engine::layout::test::NEGATIVE;

// grossfloat_hdl::engine::layout::test::NONE
const _: u64 = grossfloat_hdl::engine::layout::test::NONE;

// grossfloat_hdl::engine::layout::test::POSITIVE
const _: u64 = grossfloat_hdl::engine::layout::test::POSITIVE;

// grossfloat_hdl::engine::layout::test::ZERO
const _: u64 = grossfloat_hdl::engine::layout::test::ZERO;

// grossfloat_hdl::engine::layout::word::A
const _: grossfloat_hdl::Field = grossfloat_hdl::engine::layout::word::A;

// grossfloat_hdl::engine::layout::word::B
const _: grossfloat_hdl::Field = grossfloat_hdl::engine::layout::word::B;

// grossfloat_hdl::engine::layout::word::CHECKS
const _: grossfloat_hdl::Field = grossfloat_hdl::engine::layout::word::CHECKS;

// grossfloat_hdl::engine::layout::word::COMPARISON
const _: u64 = grossfloat_hdl::engine::layout::word::COMPARISON;

// grossfloat_hdl::engine::layout::word::COPY
const _: u64 = grossfloat_hdl::engine::layout::word::COPY;

// grossfloat_hdl::engine::layout::word::DIGITS
const _: grossfloat_hdl::Field = grossfloat_hdl::engine::layout::word::DIGITS;

// grossfloat_hdl::engine::layout::word::JUMPS
const _: grossfloat_hdl::Field = grossfloat_hdl::engine::layout::word::JUMPS;

// grossfloat_hdl::engine::layout::word::LOW_PRODUCT
const _: u64 = grossfloat_hdl::engine::layout::word::LOW_PRODUCT;

// grossfloat_hdl::engine::layout::word::MODE
const _: grossfloat_hdl::Field = grossfloat_hdl::engine::layout::word::MODE;

// grossfloat_hdl::engine::layout::word::NEAREST
const _: u64 = grossfloat_hdl::engine::layout::word::NEAREST;

// grossfloat_hdl::engine::layout::word::ODD
const _: u64 = grossfloat_hdl::engine::layout::word::ODD;

// grossfloat_hdl::engine::layout::word::OP
const _: grossfloat_hdl::Field = grossfloat_hdl::engine::layout::word::OP;

// grossfloat_hdl::engine::layout::word::PRODUCT
const _: u64 = grossfloat_hdl::engine::layout::word::PRODUCT;

// grossfloat_hdl::engine::layout::word::QUOTIENT
const _: u64 = grossfloat_hdl::engine::layout::word::QUOTIENT;

// grossfloat_hdl::engine::layout::word::READS_PREC
const _: grossfloat_hdl::Field = grossfloat_hdl::engine::layout::word::READS_PREC;

// grossfloat_hdl::engine::layout::word::ROOT
const _: u64 = grossfloat_hdl::engine::layout::word::ROOT;

// grossfloat_hdl::engine::layout::word::ROWS_MODE
const _: u64 = grossfloat_hdl::engine::layout::word::ROWS_MODE;

// grossfloat_hdl::engine::layout::word::SETS_PREC
const _: grossfloat_hdl::Field = grossfloat_hdl::engine::layout::word::SETS_PREC;

// grossfloat_hdl::engine::layout::word::SUM
const _: u64 = grossfloat_hdl::engine::layout::word::SUM;

// grossfloat_hdl::engine::layout::word::TARGET
const _: grossfloat_hdl::Field = grossfloat_hdl::engine::layout::word::TARGET;

// grossfloat_hdl::engine::layout::word::TEST
const _: grossfloat_hdl::Field = grossfloat_hdl::engine::layout::word::TEST;

// grossfloat_hdl::engine::layout::word::TO
const _: grossfloat_hdl::Field = grossfloat_hdl::engine::layout::word::TO;

// grossfloat_hdl::engine::layout::word::TOWARD_ZERO
const _: u64 = grossfloat_hdl::engine::layout::word::TOWARD_ZERO;

// grossfloat_hdl::engine::layout::word::UNBOUNDED
const _: grossfloat_hdl::Field = grossfloat_hdl::engine::layout::word::UNBOUNDED;

// grossfloat_hdl::netlist::Bundle
impl grossfloat_hdl::netlist::Bundle for Users { fn map(self: &Self, name: &str, change: &mut dyn std::ops::FnMut(&str, &grossfloat_hdl::netlist::Signal) -> grossfloat_hdl::netlist::Signal) -> Self { any() } }

// grossfloat_hdl::netlist::Definition
const _: () = { fn pin<'this>(this: &'this grossfloat_hdl::netlist::Definition) -> std::vec::Vec<grossfloat_files::folder::SourceFile> { grossfloat_hdl::netlist::Definition::files(this) } };
const _: () = { fn pin<'this>(this: &'this grossfloat_hdl::netlist::Definition) -> grossfloat_hdl::netlist::Size { grossfloat_hdl::netlist::Definition::size(this) } };
const _: () = { fn pin(it: grossfloat_hdl::netlist::Definition) -> impl std::marker::Unpin + std::fmt::Debug + std::panic::UnwindSafe + std::panic::RefUnwindSafe { it } };

// grossfloat_hdl::netlist::Signal
const _: () = { fn pin<'this>(this: &'this grossfloat_hdl::netlist::Signal, name: &str) -> grossfloat_hdl::netlist::Signal { grossfloat_hdl::netlist::Signal::called(this, name) } };
const _: () = { fn pin<'this>(this: &'this grossfloat_hdl::netlist::Signal, other: &grossfloat_hdl::netlist::Signal) -> grossfloat_hdl::netlist::Signal { grossfloat_hdl::netlist::Signal::beside(this, other) } };
const _: () = { fn pin(it: grossfloat_hdl::netlist::Signal) -> impl std::marker::Unpin + grossfloat_hdl::netlist::Bundle + std::clone::Clone + std::ops::Not<Output = grossfloat_hdl::netlist::Signal> { it } };

// grossfloat_hdl::netlist::Size
const _: () = { fn pin() { match any::<grossfloat_hdl::netlist::Size>() { grossfloat_hdl::netlist::Size { multipliers: _multipliers, register_bits: _register_bits, memory_bits: _memory_bits, .. } => { let _: usize = _multipliers; let _: usize = _register_bits; let _: usize = _memory_bits; } } } };
const _: () = { fn pin(it: grossfloat_hdl::netlist::Size) -> impl std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + std::clone::Clone + std::marker::Copy + std::fmt::Debug + std::default::Default + std::cmp::PartialEq + std::cmp::Eq { it } };

// grossfloat_hdl::netlist::SourceFile
use grossfloat_hdl::netlist::SourceFile as _;
const _: () = { fn pin() { let _: &grossfloat_files::folder::SourceFile = any::<&grossfloat_hdl::netlist::SourceFile>(); } };

// grossfloat_hdl::serial::SerialConfig
const _: () = { fn pin() { match any::<grossfloat_hdl::serial::SerialConfig>() { grossfloat_hdl::serial::SerialConfig { .. } => { } } } };
const _: () = { fn pin() { let _: usize = grossfloat_hdl::serial::SerialConfig::MOST_LANES; } };
const _: () = { fn pin() { let _: u64 = grossfloat_hdl::serial::SerialConfig::WIDEST_WINDOW; } };
const _: () = { fn pin(format: grossfloat_golden::Format) -> std::result::Result<grossfloat_hdl::serial::SerialConfig, grossfloat_hdl::serial::SerialConfigError> { grossfloat_hdl::serial::SerialConfig::new(format) } };
const _: () = { fn pin(parameters: &grossfloat_hdl::stream::Parameters) -> std::result::Result<grossfloat_hdl::serial::SerialConfig, grossfloat_hdl::serial::SerialConfigError> { grossfloat_hdl::serial::SerialConfig::from_parameters(parameters) } };
const _: () = { fn pin<'this>(this: &'this grossfloat_hdl::serial::SerialConfig) -> grossfloat_hdl::stream::Parameters { grossfloat_hdl::serial::SerialConfig::parameters(this) } };
const _: () = { fn pin(this: grossfloat_hdl::serial::SerialConfig, lanes: usize) -> std::result::Result<grossfloat_hdl::serial::SerialConfig, grossfloat_hdl::serial::SerialConfigError> { grossfloat_hdl::serial::SerialConfig::with_lanes(this, lanes) } };
const _: () = { fn pin(this: grossfloat_hdl::serial::SerialConfig, ops: impl std::iter::IntoIterator<Item = grossfloat_golden::Op>, reductions: impl std::iter::IntoIterator<Item = grossfloat_golden::Reduction>) -> std::result::Result<grossfloat_hdl::serial::SerialConfig, grossfloat_hdl::serial::SerialConfigError> { grossfloat_hdl::serial::SerialConfig::with_ops(this, ops, reductions) } };
const _: () = { fn pin(this: grossfloat_hdl::serial::SerialConfig, window: u64) -> std::result::Result<grossfloat_hdl::serial::SerialConfig, grossfloat_hdl::serial::SerialConfigError> { grossfloat_hdl::serial::SerialConfig::with_window(this, window) } };
const _: () = { fn pin(this: grossfloat_hdl::serial::SerialConfig, dsp: grossfloat_hdl::Dsp) -> grossfloat_hdl::serial::SerialConfig { grossfloat_hdl::serial::SerialConfig::with_dsp(this, dsp) } };
const _: () = { fn pin(this: grossfloat_hdl::serial::SerialConfig, name: &str) -> std::result::Result<grossfloat_hdl::serial::SerialConfig, grossfloat_hdl::serial::SerialConfigError> { grossfloat_hdl::serial::SerialConfig::with_name(this, name) } };
const _: () = { fn pin<'this>(this: &'this grossfloat_hdl::serial::SerialConfig) -> grossfloat_golden::Format { grossfloat_hdl::serial::SerialConfig::format(this) } };
const _: () = { fn pin<'this>(this: &'this grossfloat_hdl::serial::SerialConfig) -> usize { grossfloat_hdl::serial::SerialConfig::lanes(this) } };
const _: () = { fn pin<'this>(this: &'this grossfloat_hdl::serial::SerialConfig) -> impl std::iter::Iterator<Item = &'static grossfloat_golden::Signature> + 'this { grossfloat_hdl::serial::SerialConfig::signatures(this) } };
const _: () = { fn pin<'this>(this: &'this grossfloat_hdl::serial::SerialConfig) -> impl std::iter::Iterator<Item = grossfloat_golden::Op> + 'this { grossfloat_hdl::serial::SerialConfig::ops(this) } };
const _: () = { fn pin<'this>(this: &'this grossfloat_hdl::serial::SerialConfig, op: grossfloat_golden::Op) -> bool { grossfloat_hdl::serial::SerialConfig::has(this, op) } };
const _: () = { fn pin<'this>(this: &'this grossfloat_hdl::serial::SerialConfig, reduction: grossfloat_golden::Reduction) -> bool { grossfloat_hdl::serial::SerialConfig::has_reduction(this, reduction) } };
const _: () = { fn pin<'this>(this: &'this grossfloat_hdl::serial::SerialConfig) -> u64 { grossfloat_hdl::serial::SerialConfig::window(this) } };
const _: () = { fn pin<'this>(this: &'this grossfloat_hdl::serial::SerialConfig) -> bool { grossfloat_hdl::serial::SerialConfig::window_is_whole(this) } };
const _: () = { fn pin<'this>(this: &'this grossfloat_hdl::serial::SerialConfig) -> grossfloat_hdl::Dsp { grossfloat_hdl::serial::SerialConfig::dsp(this) } };
const _: () = { fn pin<'this>(this: &'this grossfloat_hdl::serial::SerialConfig) -> &'this str { grossfloat_hdl::serial::SerialConfig::name(this) } };
const _: () = { fn pin<'this>(this: &'this grossfloat_hdl::serial::SerialConfig) -> u64 { grossfloat_hdl::serial::SerialConfig::longest_silence(this) } };
const _: () = { fn pin<'this>(this: &'this grossfloat_hdl::serial::SerialConfig) -> u64 { grossfloat_hdl::serial::SerialConfig::sweep_cycles(this) } };
const _: () = { fn pin(it: grossfloat_hdl::serial::SerialConfig) -> impl std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + std::clone::Clone + std::fmt::Debug + std::cmp::PartialEq + std::cmp::Eq + std::hash::Hash { it } };

// grossfloat_hdl::serial::SerialConfigError
const _: () = { fn pin() { match any::<grossfloat_hdl::serial::SerialConfigError>() { grossfloat_hdl::serial::SerialConfigError::Format(_0) => { let _: grossfloat_golden::FormatError = _0; } grossfloat_hdl::serial::SerialConfigError::Common(_0) => { let _: grossfloat_hdl::ConfigError = _0; } grossfloat_hdl::serial::SerialConfigError::DigitTooWide(_0) => { let _: u32 = _0; } grossfloat_hdl::serial::SerialConfigError::Lanes(_0) => { let _: usize = _0; } grossfloat_hdl::serial::SerialConfigError::Window(_0) => { let _: u64 = _0; } grossfloat_hdl::serial::SerialConfigError::Op(_0) => { let _: std::string::String = _0; } grossfloat_hdl::serial::SerialConfigError::Cores => { } grossfloat_hdl::serial::SerialConfigError::Primitives => { } grossfloat_hdl::serial::SerialConfigError::Arch(_0) => { let _: grossfloat_hdl::Arch = _0; } _ => {} } } };
const _: () = { fn pin(it: grossfloat_hdl::serial::SerialConfigError) -> impl std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + std::clone::Clone + std::fmt::Debug + std::cmp::PartialEq + std::cmp::Eq + std::error::Error + std::fmt::Display + std::convert::From<grossfloat_golden::FormatError> + std::convert::From<grossfloat_hdl::ConfigError> { it } };

// grossfloat_hdl::serial::SerialDesign
const _: () = { fn pin() { match any::<grossfloat_hdl::serial::SerialDesign>() { grossfloat_hdl::serial::SerialDesign { .. } => { } } } };
const _: () = { fn pin(config: &grossfloat_hdl::serial::SerialConfig) -> grossfloat_hdl::serial::SerialDesign { grossfloat_hdl::serial::SerialDesign::new(config) } };
const _: () = { fn pin<'this>(this: &'this grossfloat_hdl::serial::SerialDesign) -> &'this grossfloat_hdl::serial::SerialConfig { grossfloat_hdl::serial::SerialDesign::config(this) } };
const _: () = { fn pin(it: grossfloat_hdl::serial::SerialDesign) -> impl std::marker::Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + std::clone::Clone + std::fmt::Debug + grossfloat_hdl::stream::StreamDesign { it } };

// grossfloat_hdl::serial::packet::BLOCK_DIGITS
const _: usize = grossfloat_hdl::serial::packet::BLOCK_DIGITS;

// grossfloat_hdl::serial::packet::MATMUL
const _: u8 = grossfloat_hdl::serial::packet::MATMUL;

// grossfloat_hdl::serial::packet::MOST_TERMS
const _: u64 = grossfloat_hdl::serial::packet::MOST_TERMS;

// grossfloat_hdl::serial::packet::header::DIGITS
const _: grossfloat_hdl::Field = grossfloat_hdl::serial::packet::header::DIGITS;

// grossfloat_hdl::serial::packet::header::MODE
const _: grossfloat_hdl::Field = grossfloat_hdl::serial::packet::header::MODE;

// grossfloat_hdl::serial::packet::header::OP
const _: grossfloat_hdl::Field = grossfloat_hdl::serial::packet::header::OP;

// grossfloat_hdl::serial::packet::header::SCALE
const _: grossfloat_hdl::Field = grossfloat_hdl::serial::packet::header::SCALE;

// grossfloat_hdl::serial::packet::number::CANCELLED
const _: grossfloat_hdl::Field = grossfloat_hdl::serial::packet::number::CANCELLED;

// grossfloat_hdl::serial::packet::number::EXPONENT
const _: grossfloat_hdl::Field = grossfloat_hdl::serial::packet::number::EXPONENT;

// grossfloat_hdl::serial::packet::number::FLAGS
const _: grossfloat_hdl::Field = grossfloat_hdl::serial::packet::number::FLAGS;

// grossfloat_hdl::serial::packet::number::KIND
const _: grossfloat_hdl::Field = grossfloat_hdl::serial::packet::number::KIND;

// grossfloat_hdl::serial::packet::number::LEN
const _: grossfloat_hdl::Field = grossfloat_hdl::serial::packet::number::LEN;

// grossfloat_hdl::serial::packet::number::SIGN
const _: grossfloat_hdl::Field = grossfloat_hdl::serial::packet::number::SIGN;

// grossfloat_hdl::serial::packet::shape::COLUMN_LEN
const _: grossfloat_hdl::Field = grossfloat_hdl::serial::packet::shape::COLUMN_LEN;

// grossfloat_hdl::serial::packet::shape::PASSES
const _: grossfloat_hdl::Field = grossfloat_hdl::serial::packet::shape::PASSES;

// grossfloat_hdl::serial::packet::shape::ROW_LEN
const _: grossfloat_hdl::Field = grossfloat_hdl::serial::packet::shape::ROW_LEN;

// grossfloat_hdl::serial::packet::shape::TERMS
const _: grossfloat_hdl::Field = grossfloat_hdl::serial::packet::shape::TERMS;

// grossfloat_hdl::stream::BEAT_BITS
const _: usize = grossfloat_hdl::stream::BEAT_BITS;

// grossfloat_hdl::stream::Beat
const _: () = { fn pin() { match any::<grossfloat_hdl::stream::Beat>() { grossfloat_hdl::stream::Beat { name: _name, count: _count, fields: _fields } => { let _: std::string::String = _name; let _: std::string::String = _count; let _: std::vec::Vec<grossfloat_hdl::stream::BeatField> = _fields; } } } };
const _: () = { fn pin() { let _ = serde_json::to_string::<grossfloat_hdl::stream::Beat>; } };
const _: () = { fn pin() { let _ = serde_json::from_str::<grossfloat_hdl::stream::Beat>; } };
const _: () = { fn pin(it: grossfloat_hdl::stream::Beat) -> impl std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + std::clone::Clone + std::fmt::Debug + std::cmp::PartialEq + std::cmp::Eq { it } };

// grossfloat_hdl::stream::BeatField
const _: () = { fn pin() { match any::<grossfloat_hdl::stream::BeatField>() { grossfloat_hdl::stream::BeatField { name: _name, bits: _bits, holds: _holds } => { let _: std::string::String = _name; let _: grossfloat_hdl::Field = _bits; let _: std::string::String = _holds; } } } };
const _: () = { fn pin() { let _ = serde_json::to_string::<grossfloat_hdl::stream::BeatField>; } };
const _: () = { fn pin() { let _ = serde_json::from_str::<grossfloat_hdl::stream::BeatField>; } };
const _: () = { fn pin(it: grossfloat_hdl::stream::BeatField) -> impl std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + std::clone::Clone + std::fmt::Debug + std::cmp::PartialEq + std::cmp::Eq { it } };

// grossfloat_hdl::stream::Description
const _: () = { fn pin() { match any::<grossfloat_hdl::stream::Description>() { grossfloat_hdl::stream::Description { parameters: _parameters, packets: _packets, codes: _codes, limits: _limits, notes: _notes, .. } => { let _: grossfloat_hdl::stream::Parameters = _parameters; let _: std::vec::Vec<grossfloat_hdl::stream::PacketLayout> = _packets; let _: std::collections::BTreeMap<std::string::String, std::collections::BTreeMap<std::string::String, u64>> = _codes; let _: std::collections::BTreeMap<std::string::String, u64> = _limits; let _: std::vec::Vec<std::string::String> = _notes; } } } };
const _: () = { fn pin(parameters: grossfloat_hdl::stream::Parameters) -> grossfloat_hdl::stream::Description { grossfloat_hdl::stream::Description::new(parameters) } };
const _: () = { fn pin<N: std::convert::Into<std::string::String>, C: std::convert::Into<u64>>(this: grossfloat_hdl::stream::Description, table: &str, codes: impl std::iter::IntoIterator<Item = (N, C)>) -> grossfloat_hdl::stream::Description { grossfloat_hdl::stream::Description::with_codes(this, table, codes) } };
const _: () = { fn pin() { let _ = serde_json::to_string::<grossfloat_hdl::stream::Description>; } };
const _: () = { fn pin() { let _ = serde_json::from_str::<grossfloat_hdl::stream::Description>; } };
const _: () = { fn pin(it: grossfloat_hdl::stream::Description) -> impl std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + std::clone::Clone + std::fmt::Debug + std::cmp::PartialEq + std::cmp::Eq { it } };

// grossfloat_hdl::stream::Inputs
const _: () = { fn pin() { match any::<grossfloat_hdl::stream::Inputs>() { grossfloat_hdl::stream::Inputs { valid: _valid, data: _data, last: _last, response_ready: _response_ready } => { let _: grossfloat_hdl::netlist::Signal = _valid; let _: grossfloat_hdl::netlist::Signal = _data; let _: grossfloat_hdl::netlist::Signal = _last; let _: grossfloat_hdl::netlist::Signal = _response_ready; } } } };
const _: () = { fn pin(m: &grossfloat_hdl::netlist::Module) -> grossfloat_hdl::stream::Inputs { grossfloat_hdl::stream::Inputs::declare(m) } };
const _: () = { fn pin(it: grossfloat_hdl::stream::Inputs) -> impl std::marker::Unpin + std::clone::Clone { it } };

// grossfloat_hdl::stream::Outputs
const _: () = { fn pin() { match any::<grossfloat_hdl::stream::Outputs>() { grossfloat_hdl::stream::Outputs { valid: _valid, data: _data, last: _last, request_ready: _request_ready } => { let _: grossfloat_hdl::netlist::Signal = _valid; let _: grossfloat_hdl::netlist::Signal = _data; let _: grossfloat_hdl::netlist::Signal = _last; let _: grossfloat_hdl::netlist::Signal = _request_ready; } } } };
const _: () = { fn pin(this: &grossfloat_hdl::stream::Outputs, m: &grossfloat_hdl::netlist::Module) { grossfloat_hdl::stream::Outputs::declare(this, m) } };
const _: () = { fn pin(it: grossfloat_hdl::stream::Outputs) -> impl std::marker::Unpin + std::clone::Clone { it } };

// grossfloat_hdl::stream::PacketLayout
const _: () = { fn pin() { match any::<grossfloat_hdl::stream::PacketLayout>() { grossfloat_hdl::stream::PacketLayout { name: _name, summary: _summary, beats: _beats } => { let _: std::string::String = _name; let _: std::string::String = _summary; let _: std::vec::Vec<grossfloat_hdl::stream::Beat> = _beats; } } } };
const _: () = { fn pin(name: &str, summary: &str) -> grossfloat_hdl::stream::PacketLayout { grossfloat_hdl::stream::PacketLayout::new(name, summary) } };
const _: () = { fn pin(this: grossfloat_hdl::stream::PacketLayout, name: &str, count: &str, fields: &[(&str, grossfloat_hdl::Field, &str)]) -> grossfloat_hdl::stream::PacketLayout { grossfloat_hdl::stream::PacketLayout::beat(this, name, count, fields) } };
const _: () = { fn pin() { let _ = serde_json::to_string::<grossfloat_hdl::stream::PacketLayout>; } };
const _: () = { fn pin() { let _ = serde_json::from_str::<grossfloat_hdl::stream::PacketLayout>; } };
const _: () = { fn pin(it: grossfloat_hdl::stream::PacketLayout) -> impl std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + std::clone::Clone + std::fmt::Debug + std::cmp::PartialEq + std::cmp::Eq { it } };

// grossfloat_hdl::stream::Parameters
const _: () = { fn pin() { match any::<grossfloat_hdl::stream::Parameters>() { grossfloat_hdl::stream::Parameters { arch: _arch, t: _t, big_t: _big_t, exp_bits: _exp_bits, lanes: _lanes, ops: _ops, dsp: _dsp, dsp_registers: _dsp_registers, ram_registers: _ram_registers, name: _name, window: _window, cores: _cores, clock: _clock, fabric: _fabric, .. } => { let _: grossfloat_hdl::Arch = _arch; let _: u32 = _t; let _: u32 = _big_t; let _: u32 = _exp_bits; let _: std::option::Option<usize> = _lanes; let _: std::option::Option<std::vec::Vec<std::string::String>> = _ops; let _: std::option::Option<std::string::String> = _dsp; let _: bool = _dsp_registers; let _: bool = _ram_registers; let _: std::option::Option<std::string::String> = _name; let _: std::option::Option<u64> = _window; let _: std::option::Option<usize> = _cores; let _: std::option::Option<serde_json::Number> = _clock; let _: std::option::Option<std::string::String> = _fabric; } } } };
const _: () = { fn pin(arch: grossfloat_hdl::Arch, format: grossfloat_golden::Format) -> grossfloat_hdl::stream::Parameters { grossfloat_hdl::stream::Parameters::new(arch, format) } };
const _: () = { fn pin(this: grossfloat_hdl::stream::Parameters, clock: std::option::Option<grossfloat_hdl::Clock>) -> grossfloat_hdl::stream::Parameters { grossfloat_hdl::stream::Parameters::with_clock(this, clock) } };
const _: () = { fn pin<'this>(this: &'this grossfloat_hdl::stream::Parameters) -> std::result::Result<std::option::Option<grossfloat_hdl::Clock>, grossfloat_hdl::ClockError> { grossfloat_hdl::stream::Parameters::clock(this) } };
const _: () = { fn pin<'this>(this: &'this grossfloat_hdl::stream::Parameters) -> std::result::Result<grossfloat_golden::Format, grossfloat_golden::FormatError> { grossfloat_hdl::stream::Parameters::format(this) } };
const _: () = { fn pin() { let _ = serde_json::to_string::<grossfloat_hdl::stream::Parameters>; } };
const _: () = { fn pin() { let _ = serde_json::from_str::<grossfloat_hdl::stream::Parameters>; } };
const _: () = { fn pin(it: grossfloat_hdl::stream::Parameters) -> impl std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + std::clone::Clone + std::fmt::Debug + std::cmp::PartialEq + std::cmp::Eq + std::fmt::Display { it } };

// grossfloat_hdl::stream::StreamDesign
impl grossfloat_hdl::stream::StreamDesign for Users { fn top(self: &Self) -> &std::rc::Rc<grossfloat_hdl::netlist::Definition> { any() } fn description(self: &Self) -> grossfloat_hdl::stream::Description { any() } }
const _: () = { fn pin() { any::<&dyn grossfloat_hdl::stream::StreamDesign>(); } };
const _: () = { fn pin<'this>(this: &'this Users) -> &'this std::rc::Rc<grossfloat_hdl::netlist::Definition> { <Users as grossfloat_hdl::stream::StreamDesign>::top(this) } };
const _: () = { fn pin<'this>(this: &'this Users) -> grossfloat_hdl::stream::Description { <Users as grossfloat_hdl::stream::StreamDesign>::description(this) } };

// grossfloat_hdl::stream::StreamManifest
const _: () = { fn pin() { match any::<grossfloat_hdl::stream::StreamManifest>() { grossfloat_hdl::stream::StreamManifest { manifest_version: _manifest_version, generator: _generator, top: _top, files: _files, ports: _ports, description: _description, .. } => { let _: u32 = _manifest_version; let _: std::string::String = _generator; let _: std::string::String = _top; let _: std::vec::Vec<std::string::String> = _files; let _: std::vec::Vec<grossfloat_hdl::netlist::Port> = _ports; let _: grossfloat_hdl::stream::Description = _description; } } } };
const _: () = { fn pin(top: &grossfloat_hdl::netlist::Definition, description: grossfloat_hdl::stream::Description) -> grossfloat_hdl::stream::StreamManifest { grossfloat_hdl::stream::StreamManifest::new(top, description) } };
const _: () = { fn pin<'this>(this: &'this grossfloat_hdl::stream::StreamManifest) -> std::result::Result<&'this grossfloat_hdl::stream::Parameters, grossfloat_hdl::ManifestError> { grossfloat_hdl::stream::StreamManifest::parameters(this) } };
const _: () = { fn pin() { let _ = serde_json::to_string::<grossfloat_hdl::stream::StreamManifest>; } };
const _: () = { fn pin() { let _ = serde_json::from_str::<grossfloat_hdl::stream::StreamManifest>; } };
const _: () = { fn pin(it: grossfloat_hdl::stream::StreamManifest) -> impl std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + std::clone::Clone + std::fmt::Debug + std::cmp::PartialEq + std::cmp::Eq { it } };

// grossfloat_kernel::Accuracy
const _: () = { fn pin() { match any::<grossfloat_kernel::Accuracy>() { grossfloat_kernel::Accuracy::Digits(_0) => { let _: usize = _0; } grossfloat_kernel::Accuracy::Bits(_0) => { let _: usize = _0; } } } };
const _: () = { fn pin(it: grossfloat_kernel::Accuracy) -> impl std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + std::clone::Clone + std::marker::Copy + std::fmt::Debug + std::cmp::PartialEq + std::cmp::Eq + std::hash::Hash { it } };

// grossfloat_kernel::CompileError
const _: () = { fn pin() { match any::<grossfloat_kernel::CompileError>() { grossfloat_kernel::CompileError::Source(_0) => { let _: grossfloat_kernel::SourceError = _0; } grossfloat_kernel::CompileError::Program(_0) => { let _: grossfloat_kernel::machine::ProgramError = _0; } _ => {} } } };
const _: () = { fn pin(it: grossfloat_kernel::CompileError) -> impl std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + std::clone::Clone + std::fmt::Debug + std::cmp::PartialEq + std::cmp::Eq + std::error::Error + std::fmt::Display + std::convert::From<grossfloat_kernel::SourceError> + std::convert::From<grossfloat_kernel::machine::ProgramError> { it } };

// grossfloat_kernel::Compiled
const _: () = { fn pin() { match any::<grossfloat_kernel::Compiled>() { grossfloat_kernel::Compiled { .. } => { } } } };
const _: () = { const fn pin<'this>(this: &'this grossfloat_kernel::Compiled) -> &'this grossfloat_kernel::machine::Program { grossfloat_kernel::Compiled::program(this) } };
const _: () = { fn pin<'this>(this: &'this grossfloat_kernel::Compiled, text: &str) -> std::result::Result<grossfloat_golden::Rounded, grossfloat_golden::ParseError> { grossfloat_kernel::Compiled::input(this, text) } };
const _: () = { fn pin<'this>(this: &'this grossfloat_kernel::Compiled, double: f64) -> grossfloat_golden::Rounded { grossfloat_kernel::Compiled::input_f64(this, double) } };
const _: () = { fn pin<'this, R: std::marker::Send, E: std::convert::From<grossfloat_kernel::machine::RowError> + std::marker::Send>(this: &'this grossfloat_kernel::Compiled, rows: impl std::iter::IntoIterator<Item = R>, read: impl std::ops::Fn(R) -> std::result::Result<std::vec::Vec<grossfloat_golden::Rounded>, E> + std::marker::Sync, each: impl std::ops::FnMut(grossfloat_kernel::Outcome) -> std::result::Result<(), E>) -> std::result::Result<grossfloat_kernel::Work, E> { grossfloat_kernel::Compiled::run_all(this, rows, read, each) } };
const _: () = { fn pin(it: grossfloat_kernel::Compiled) -> impl std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + std::clone::Clone + std::fmt::Debug { it } };

// grossfloat_kernel::Kernel
const _: () = { fn pin() { match any::<grossfloat_kernel::Kernel>() { grossfloat_kernel::Kernel { .. } => { } } } };
const _: () = { fn pin(source: &str) -> std::result::Result<grossfloat_kernel::Kernel, grossfloat_kernel::SourceError> { grossfloat_kernel::Kernel::parse(source) } };
const _: () = { fn pin(source: &str, core: std::option::Option<&str>) -> std::result::Result<grossfloat_kernel::Kernel, grossfloat_kernel::SourceError> { grossfloat_kernel::Kernel::parse_fpcore(source, core) } };
const _: () = { fn pin<'this>(this: &'this grossfloat_kernel::Kernel) -> impl std::iter::ExactSizeIterator<Item = &'this str> { grossfloat_kernel::Kernel::inputs(this) } };
const _: () = { fn pin<'this>(this: &'this grossfloat_kernel::Kernel) -> impl std::iter::ExactSizeIterator<Item = &'this str> { grossfloat_kernel::Kernel::outputs(this) } };
const _: () = { fn pin<'this>(this: &'this grossfloat_kernel::Kernel) -> &'this [grossfloat_kernel::SourceError] { grossfloat_kernel::Kernel::warnings(this) } };
const _: () = { fn pin<'this>(this: &'this grossfloat_kernel::Kernel, options: grossfloat_kernel::Options) -> std::result::Result<grossfloat_kernel::Compiled, grossfloat_kernel::CompileError> { grossfloat_kernel::Kernel::compile(this, options) } };
const _: () = { fn pin(it: grossfloat_kernel::Kernel) -> impl std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + std::clone::Clone + std::fmt::Debug { it } };

// grossfloat_kernel::MAX_NESTING
const _: usize = grossfloat_kernel::MAX_NESTING;

// grossfloat_kernel::MAX_SOURCE_BYTES
const _: usize = grossfloat_kernel::MAX_SOURCE_BYTES;

// grossfloat_kernel::MAX_TOKENS
const _: usize = grossfloat_kernel::MAX_TOKENS;

// grossfloat_kernel::Options
const _: () = { fn pin() { match any::<grossfloat_kernel::Options>() { grossfloat_kernel::Options { format: _format, accuracy: _accuracy, doubles: _doubles, max_steps: _max_steps, .. } => { let _: grossfloat_golden::Format = _format; let _: grossfloat_kernel::Accuracy = _accuracy; let _: bool = _doubles; let _: u32 = _max_steps; } } } };
const _: () = { const fn pin(format: grossfloat_golden::Format, accuracy: grossfloat_kernel::Accuracy) -> grossfloat_kernel::Options { grossfloat_kernel::Options::new(format, accuracy) } };
const _: () = { fn pin(it: grossfloat_kernel::Options) -> impl std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + std::clone::Clone + std::marker::Copy + std::fmt::Debug + std::cmp::PartialEq + std::cmp::Eq { it } };

// grossfloat_kernel::Outcome
const _: () = { fn pin() { match any::<grossfloat_kernel::Outcome>() { grossfloat_kernel::Outcome { status: _status, digits: _digits, outputs: _outputs } => { let _: grossfloat_kernel::Status = _status; let _: usize = _digits; let _: std::vec::Vec<grossfloat_golden::Number> = _outputs; } } } };
const _: () = { fn pin(it: grossfloat_kernel::Outcome) -> impl std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + std::clone::Clone + std::fmt::Debug + std::cmp::PartialEq + std::cmp::Eq { it } };

// grossfloat_kernel::SourceError
const _: () = { fn pin() { match any::<grossfloat_kernel::SourceError>() { grossfloat_kernel::SourceError { place: _place, cause: _cause, .. } => { let _: std::option::Option<(usize, usize)> = _place; let _: std::string::String = _cause; } } } };
const _: () = { fn pin(it: grossfloat_kernel::SourceError) -> impl std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + std::clone::Clone + std::fmt::Debug + std::cmp::PartialEq + std::cmp::Eq + std::error::Error + std::fmt::Display { it } };
const _: () = { fn pin(it: grossfloat_kernel::CompileError) -> impl std::convert::From<grossfloat_kernel::SourceError> { it } };

// grossfloat_kernel::Status
const _: () = assert!(grossfloat_kernel::Status::Ok as isize == 0 && grossfloat_kernel::Status::StepLimit as isize == 1 && grossfloat_kernel::Status::Uncertain as isize == 2);
const _: () = { fn pin() { match any::<grossfloat_kernel::Status>() { grossfloat_kernel::Status::Ok => { } grossfloat_kernel::Status::StepLimit => { } grossfloat_kernel::Status::Uncertain => { } } } };
const _: () = { const fn pin(this: grossfloat_kernel::Status) -> &'static str { grossfloat_kernel::Status::name(this) } };
const _: () = { fn pin(it: grossfloat_kernel::Status) -> impl std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + std::clone::Clone + std::marker::Copy + std::fmt::Debug + std::cmp::PartialEq + std::cmp::Eq + std::hash::Hash { it } };

// grossfloat_kernel::Work
const _: () = { fn pin() { match any::<grossfloat_kernel::Work>() { grossfloat_kernel::Work { operations: _operations, cost: _cost, steps: _steps, .. } => { let _: u64 = _operations; let _: grossfloat_golden::Cost = _cost; let _: u64 = _steps; } } } };
const _: () = { fn pin(it: grossfloat_kernel::Work) -> impl std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + std::clone::Clone + std::marker::Copy + std::fmt::Debug + std::default::Default + std::cmp::PartialEq + std::cmp::Eq + std::ops::AddAssign { it } };

// grossfloat_kernel::machine::Accuracy
const _: () = { fn pin() { match any::<grossfloat_kernel::machine::Accuracy>() { grossfloat_kernel::machine::Accuracy::Digits(_0) => { let _: usize = _0; } grossfloat_kernel::machine::Accuracy::Bits(_0) => { let _: usize = _0; } } } };
const _: () = { fn pin(it: grossfloat_kernel::Accuracy) -> impl std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + std::clone::Clone + std::marker::Copy + std::fmt::Debug + std::cmp::PartialEq + std::cmp::Eq + std::hash::Hash { it } };

// grossfloat_kernel::machine::Instruction
const _: () = { fn pin() { match any::<grossfloat_kernel::machine::Instruction>() { grossfloat_kernel::machine::Instruction::Compute { to: _to, operation: _operation, length: _length } => { let _: usize = _to; let _: grossfloat_kernel::machine::Operation = _operation; let _: grossfloat_kernel::machine::Length = _length; } grossfloat_kernel::machine::Instruction::Move { to: _to, from: _from } => { let _: usize = _to; let _: grossfloat_kernel::machine::Operand = _from; } grossfloat_kernel::machine::Instruction::Min { to: _to, a: _a, b: _b } => { let _: usize = _to; let _: grossfloat_kernel::machine::Operand = _a; let _: grossfloat_kernel::machine::Operand = _b; } grossfloat_kernel::machine::Instruction::Max { to: _to, a: _a, b: _b } => { let _: usize = _to; let _: grossfloat_kernel::machine::Operand = _a; let _: grossfloat_kernel::machine::Operand = _b; } grossfloat_kernel::machine::Instruction::Branch { a: _a, b: _b, when: _when, target: _target } => { let _: grossfloat_kernel::machine::Operand = _a; let _: grossfloat_kernel::machine::Operand = _b; let _: grossfloat_kernel::machine::Orders = _when; let _: usize = _target; } grossfloat_kernel::machine::Instruction::Jump { target: _target } => { let _: usize = _target; } grossfloat_kernel::machine::Instruction::GetPrec { to: _to } => { let _: usize = _to; } grossfloat_kernel::machine::Instruction::SetPrec { from: _from } => { let _: grossfloat_kernel::machine::Operand = _from; } } } };
const _: () = { fn pin<'this>(this: &'this grossfloat_kernel::machine::Instruction) -> impl std::iter::Iterator<Item = grossfloat_kernel::machine::Operand> + use<> { grossfloat_kernel::machine::Instruction::operands(this) } };
const _: () = { const fn pin<'this>(this: &'this grossfloat_kernel::machine::Instruction) -> std::option::Option<usize> { grossfloat_kernel::machine::Instruction::destination(this) } };
const _: () = { fn pin<'this>(this: &'this mut grossfloat_kernel::machine::Instruction) -> (std::option::Option<&'this mut usize>, std::vec::Vec<&'this mut grossfloat_kernel::machine::Operand>) { grossfloat_kernel::machine::Instruction::parts_mut(this) } };
const _: () = { const fn pin<'this>(this: &'this grossfloat_kernel::machine::Instruction) -> std::option::Option<usize> { grossfloat_kernel::machine::Instruction::target(this) } };
const _: () = { const fn pin<'this>(this: &'this grossfloat_kernel::machine::Instruction) -> usize { grossfloat_kernel::machine::Instruction::words(this) } };
const _: () = { fn pin(it: grossfloat_kernel::machine::Instruction) -> impl std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + std::clone::Clone + std::marker::Copy + std::fmt::Debug + std::cmp::PartialEq + std::cmp::Eq + std::hash::Hash { it } };

// grossfloat_kernel::machine::Length
const _: () = { fn pin() { match any::<grossfloat_kernel::machine::Length>() { grossfloat_kernel::machine::Length::Prec => { } grossfloat_kernel::machine::Length::Digits(_0) => { let _: usize = _0; } } } };
const _: () = { fn pin(it: grossfloat_kernel::machine::Length) -> impl std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + std::clone::Clone + std::marker::Copy + std::fmt::Debug + std::cmp::PartialEq + std::cmp::Eq + std::hash::Hash { it } };

// grossfloat_kernel::machine::Listing
const _: () = { fn pin() { match any::<grossfloat_kernel::machine::Listing>() { grossfloat_kernel::machine::Listing { format: _format, accuracy: _accuracy, inputs: _inputs, constants: _constants, instructions: _instructions, outputs: _outputs, max_steps: _max_steps, .. } => { let _: grossfloat_golden::Format = _format; let _: grossfloat_kernel::Accuracy = _accuracy; let _: usize = _inputs; let _: std::vec::Vec<grossfloat_golden::Rounded> = _constants; let _: std::vec::Vec<grossfloat_kernel::machine::Instruction> = _instructions; let _: std::vec::Vec<grossfloat_kernel::machine::Operand> = _outputs; let _: u32 = _max_steps; } } } };
const _: () = { fn pin() { let _: u32 = grossfloat_kernel::machine::Listing::DEFAULT_MAX_STEPS; } };
const _: () = { const fn pin(format: grossfloat_golden::Format, accuracy: grossfloat_kernel::Accuracy) -> grossfloat_kernel::machine::Listing { grossfloat_kernel::machine::Listing::new(format, accuracy) } };
const _: () = { fn pin<'this>(this: &'this grossfloat_kernel::machine::Listing) -> usize { grossfloat_kernel::machine::Listing::registers(this) } };
const _: () = { fn pin(it: grossfloat_kernel::machine::Listing) -> impl std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + std::clone::Clone + std::fmt::Debug + std::cmp::PartialEq + std::cmp::Eq { it } };

// grossfloat_kernel::machine::Machine
const _: () = { fn pin<'a>() { match any::<grossfloat_kernel::machine::Machine<'a>>() { grossfloat_kernel::machine::Machine { .. } => { } } } };
const _: () = { fn pin<'a>(program: &'a grossfloat_kernel::machine::Program) -> grossfloat_kernel::machine::Machine<'a> { grossfloat_kernel::machine::Machine::new(program) } };
const _: () = { const fn pin<'this, 'a>(this: &'this grossfloat_kernel::machine::Machine<'a>) -> grossfloat_kernel::Work { grossfloat_kernel::machine::Machine::work(this) } };
const _: () = { fn pin<'this, 'a>(this: &'this mut grossfloat_kernel::machine::Machine<'a>, row: &[grossfloat_golden::Rounded]) -> std::result::Result<&'this grossfloat_kernel::Outcome, grossfloat_kernel::machine::RowError> { grossfloat_kernel::machine::Machine::run(this, row) } };
const _: () = { fn pin<'a>(it: grossfloat_kernel::machine::Machine<'a>) -> impl std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + std::clone::Clone + std::fmt::Debug { it } };

// grossfloat_kernel::machine::Operand
const _: () = { fn pin() { match any::<grossfloat_kernel::machine::Operand>() { grossfloat_kernel::machine::Operand { source: _source, absolute: _absolute, negated: _negated } => { let _: grossfloat_kernel::machine::Source = _source; let _: bool = _absolute; let _: bool = _negated; } } } };
const _: () = { const fn pin(index: usize) -> grossfloat_kernel::machine::Operand { grossfloat_kernel::machine::Operand::register(index) } };
const _: () = { const fn pin(index: usize) -> grossfloat_kernel::machine::Operand { grossfloat_kernel::machine::Operand::constant(index) } };
const _: () = { const fn pin(this: grossfloat_kernel::machine::Operand) -> grossfloat_kernel::machine::Operand { grossfloat_kernel::machine::Operand::abs(this) } };
const _: () = { fn pin(it: grossfloat_kernel::machine::Operand) -> impl std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + std::clone::Clone + std::marker::Copy + std::fmt::Debug + std::cmp::PartialEq + std::cmp::Eq + std::hash::Hash + std::ops::Neg<Output = grossfloat_kernel::machine::Operand> { it } };

// grossfloat_kernel::machine::Operation
const _: () = { fn pin() { match any::<grossfloat_kernel::machine::Operation>() { grossfloat_kernel::machine::Operation::Add(_0, _1) => { let _: grossfloat_kernel::machine::Operand = _0; let _: grossfloat_kernel::machine::Operand = _1; } grossfloat_kernel::machine::Operation::Mul(_0, _1) => { let _: grossfloat_kernel::machine::Operand = _0; let _: grossfloat_kernel::machine::Operand = _1; } grossfloat_kernel::machine::Operation::Div(_0, _1) => { let _: grossfloat_kernel::machine::Operand = _0; let _: grossfloat_kernel::machine::Operand = _1; } grossfloat_kernel::machine::Operation::Sqrt(_0) => { let _: grossfloat_kernel::machine::Operand = _0; } grossfloat_kernel::machine::Operation::Fma(_0, _1, _2) => { let _: grossfloat_kernel::machine::Operand = _0; let _: grossfloat_kernel::machine::Operand = _1; let _: grossfloat_kernel::machine::Operand = _2; } grossfloat_kernel::machine::Operation::Round(_0) => { let _: grossfloat_kernel::machine::Operand = _0; } } } };
const _: () = { fn pin(it: grossfloat_kernel::machine::Operation) -> impl std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + std::clone::Clone + std::marker::Copy + std::fmt::Debug + std::cmp::PartialEq + std::cmp::Eq + std::hash::Hash { it } };

// grossfloat_kernel::machine::Orders
const _: () = { fn pin() { match any::<grossfloat_kernel::machine::Orders>() { grossfloat_kernel::machine::Orders { .. } => { } } } };
const _: () = { fn pin() { let _: grossfloat_kernel::machine::Orders = grossfloat_kernel::machine::Orders::NONE; } };
const _: () = { fn pin() { let _: grossfloat_kernel::machine::Orders = grossfloat_kernel::machine::Orders::LESS; } };
const _: () = { fn pin() { let _: grossfloat_kernel::machine::Orders = grossfloat_kernel::machine::Orders::EQUAL; } };
const _: () = { fn pin() { let _: grossfloat_kernel::machine::Orders = grossfloat_kernel::machine::Orders::GREATER; } };
const _: () = { fn pin() { let _: grossfloat_kernel::machine::Orders = grossfloat_kernel::machine::Orders::UNORDERED; } };
const _: () = { const fn pin(this: grossfloat_kernel::machine::Orders, order: std::option::Option<std::cmp::Ordering>) -> bool { grossfloat_kernel::machine::Orders::contains(this, order) } };
const _: () = { fn pin(it: grossfloat_kernel::machine::Orders) -> impl std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + std::clone::Clone + std::marker::Copy + std::fmt::Debug + std::cmp::PartialEq + std::cmp::Eq + std::hash::Hash + std::ops::BitOr<Output = grossfloat_kernel::machine::Orders> + std::ops::Not<Output = grossfloat_kernel::machine::Orders> { it } };

// grossfloat_kernel::machine::Outcome
const _: () = { fn pin() { match any::<grossfloat_kernel::machine::Outcome>() { grossfloat_kernel::machine::Outcome { status: _status, digits: _digits, outputs: _outputs } => { let _: grossfloat_kernel::Status = _status; let _: usize = _digits; let _: std::vec::Vec<grossfloat_golden::Number> = _outputs; } } } };
const _: () = { fn pin(it: grossfloat_kernel::Outcome) -> impl std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + std::clone::Clone + std::fmt::Debug + std::cmp::PartialEq + std::cmp::Eq { it } };

// grossfloat_kernel::machine::Program
const _: () = { fn pin() { match any::<grossfloat_kernel::machine::Program>() { grossfloat_kernel::machine::Program { .. } => { } } } };
const _: () = { fn pin() { let _: usize = grossfloat_kernel::machine::Program::MAX_REGISTERS; } };
const _: () = { fn pin() { let _: usize = grossfloat_kernel::machine::Program::MAX_CONSTANTS; } };
const _: () = { fn pin() { let _: usize = grossfloat_kernel::machine::Program::MAX_WORDS; } };
const _: () = { fn pin() { let _: usize = grossfloat_kernel::machine::Program::MAX_BITS; } };
const _: () = { fn pin(listing: grossfloat_kernel::machine::Listing) -> std::result::Result<grossfloat_kernel::machine::Program, grossfloat_kernel::machine::ProgramError> { grossfloat_kernel::machine::Program::new(listing) } };
const _: () = { fn pin<'this>(this: &'this grossfloat_kernel::machine::Program, given: &grossfloat_golden::Rounded) -> grossfloat_golden::Rounded { grossfloat_kernel::machine::Program::admit(this, given) } };
const _: () = { fn pin<'this>(this: &'this grossfloat_kernel::machine::Program, row: &[grossfloat_golden::Rounded]) -> std::result::Result<(), grossfloat_kernel::machine::RowError> { grossfloat_kernel::machine::Program::check_row(this, row) } };
const _: () = { fn pin(it: grossfloat_kernel::machine::Program) -> impl std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + std::clone::Clone + std::fmt::Debug + std::cmp::PartialEq + std::cmp::Eq + std::ops::Deref<Target = grossfloat_kernel::machine::Listing> { it } };

// grossfloat_kernel::machine::ProgramError
const _: () = { fn pin() { match any::<grossfloat_kernel::machine::ProgramError>() { grossfloat_kernel::machine::ProgramError::TooLarge { what: _what, needed: _needed, most: _most } => { let _: &'static str = _what; let _: usize = _needed; let _: usize = _most; } grossfloat_kernel::machine::ProgramError::Digits { digits: _digits, most: _most } => { let _: usize = _digits; let _: usize = _most; } grossfloat_kernel::machine::ProgramError::Bits(_0) => { let _: usize = _0; } grossfloat_kernel::machine::ProgramError::NoConstant(_0) => { let _: usize = _0; } grossfloat_kernel::machine::ProgramError::ConstantFormat(_0) => { let _: usize = _0; } grossfloat_kernel::machine::ProgramError::Target(_0) => { let _: usize = _0; } grossfloat_kernel::machine::ProgramError::Unset { register: _register, at: _at } => { let _: usize = _register; let _: usize = _at; } grossfloat_kernel::machine::ProgramError::ChoosesLength(_0) => { let _: usize = _0; } grossfloat_kernel::machine::ProgramError::WritesInput(_0) => { let _: usize = _0; } _ => {} } } };
const _: () = { fn pin(it: grossfloat_kernel::machine::ProgramError) -> impl std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + std::clone::Clone + std::fmt::Debug + std::cmp::PartialEq + std::cmp::Eq + std::error::Error + std::fmt::Display { it } };
const _: () = { fn pin(it: grossfloat_kernel::CompileError) -> impl std::convert::From<grossfloat_kernel::machine::ProgramError> { it } };

// grossfloat_kernel::machine::RowError
const _: () = { fn pin() { match any::<grossfloat_kernel::machine::RowError>() { grossfloat_kernel::machine::RowError::Count { found: _found, wanted: _wanted } => { let _: usize = _found; let _: usize = _wanted; } grossfloat_kernel::machine::RowError::Format(_0) => { let _: grossfloat_golden::Format = _0; } _ => {} } } };
const _: () = { fn pin(it: grossfloat_kernel::machine::RowError) -> impl std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + std::clone::Clone + std::fmt::Debug + std::cmp::PartialEq + std::cmp::Eq + std::error::Error + std::fmt::Display { it } };

// grossfloat_kernel::machine::Source
const _: () = { fn pin() { match any::<grossfloat_kernel::machine::Source>() { grossfloat_kernel::machine::Source::Register(_0) => { let _: usize = _0; } grossfloat_kernel::machine::Source::Constant(_0) => { let _: usize = _0; } } } };
const _: () = { fn pin(it: grossfloat_kernel::machine::Source) -> impl std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + std::clone::Clone + std::marker::Copy + std::fmt::Debug + std::cmp::PartialEq + std::cmp::Eq + std::hash::Hash { it } };

// grossfloat_kernel::machine::Status
const _: () = assert!(grossfloat_kernel::machine::Status::Ok as isize == 0 && grossfloat_kernel::machine::Status::StepLimit as isize == 1 && grossfloat_kernel::machine::Status::Uncertain as isize == 2);
const _: () = { fn pin() { match any::<grossfloat_kernel::machine::Status>() { grossfloat_kernel::machine::Status::Ok => { } grossfloat_kernel::machine::Status::StepLimit => { } grossfloat_kernel::machine::Status::Uncertain => { } } } };
const _: () = { const fn pin(this: grossfloat_kernel::Status) -> &'static str { grossfloat_kernel::machine::Status::name(this) } };
const _: () = { fn pin(it: grossfloat_kernel::Status) -> impl std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + std::clone::Clone + std::marker::Copy + std::fmt::Debug + std::cmp::PartialEq + std::cmp::Eq + std::hash::Hash { it } };

// grossfloat_kernel::machine::Work
const _: () = { fn pin() { match any::<grossfloat_kernel::machine::Work>() { grossfloat_kernel::machine::Work { operations: _operations, cost: _cost, steps: _steps, .. } => { let _: u64 = _operations; let _: grossfloat_golden::Cost = _cost; let _: u64 = _steps; } } } };
const _: () = { fn pin(it: grossfloat_kernel::Work) -> impl std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + std::clone::Clone + std::marker::Copy + std::fmt::Debug + std::default::Default + std::cmp::PartialEq + std::cmp::Eq + std::ops::AddAssign { it } };

// grossfloat_kernel::random::Generator
const _: () = { fn pin() { match any::<grossfloat_kernel::random::Generator>() { grossfloat_kernel::random::Generator { .. } => { } } } };
const _: () = { fn pin(format: grossfloat_golden::Format, seed: u64) -> grossfloat_kernel::random::Generator { grossfloat_kernel::random::Generator::new(format, seed) } };
const _: () = { fn pin(this: grossfloat_kernel::random::Generator) -> grossfloat_kernel::random::Generator { grossfloat_kernel::random::Generator::without_division(this) } };
const _: () = { fn pin<'this>(this: &'this mut grossfloat_kernel::random::Generator) -> std::string::String { grossfloat_kernel::random::Generator::kernel(this) } };
const _: () = { fn pin<'this>(this: &'this mut grossfloat_kernel::random::Generator) -> std::string::String { grossfloat_kernel::random::Generator::exact_kernel(this) } };
const _: () = { fn pin<'this>(this: &'this mut grossfloat_kernel::random::Generator, inputs: usize) -> std::vec::Vec<std::string::String> { grossfloat_kernel::random::Generator::row(this, inputs) } };
const _: () = { fn pin(it: grossfloat_kernel::random::Generator) -> impl std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + std::clone::Clone + std::fmt::Debug { it } };

// grossfloat_numerics::Shortfall
const _: () = { fn pin() { match any::<grossfloat_numerics::Shortfall>() { grossfloat_numerics::Shortfall::TooFewDigits { bits_missing: _bits_missing } => { let _: u64 = _bits_missing; } grossfloat_numerics::Shortfall::MayBeZero => { } grossfloat_numerics::Shortfall::DivisorMayBeZero(_0) => { let _: std::string::String = _0; } grossfloat_numerics::Shortfall::RadicandMayBeNegative(_0) => { let _: std::string::String = _0; } grossfloat_numerics::Shortfall::Overflow(_0) => { let _: std::string::String = _0; } grossfloat_numerics::Shortfall::Underflow(_0) => { let _: std::string::String = _0; } grossfloat_numerics::Shortfall::ErrorExplodes(_0) => { let _: std::string::String = _0; } _ => {} } } };

// grossfloat_numerics::eval::Expression
const _: () = { fn pin<'this>(this: &'this grossfloat_numerics::eval::Expression) -> &'this [std::string::String] { grossfloat_numerics::eval::Expression::warnings(this) } };

// grossfloat_numerics::eval::Shortfall
const _: () = { fn pin() { match any::<grossfloat_numerics::eval::Shortfall>() { grossfloat_numerics::eval::Shortfall::TooFewDigits { bits_missing: _bits_missing } => { let _: u64 = _bits_missing; } grossfloat_numerics::eval::Shortfall::MayBeZero => { } grossfloat_numerics::eval::Shortfall::DivisorMayBeZero(_0) => { let _: std::string::String = _0; } grossfloat_numerics::eval::Shortfall::RadicandMayBeNegative(_0) => { let _: std::string::String = _0; } grossfloat_numerics::eval::Shortfall::Overflow(_0) => { let _: std::string::String = _0; } grossfloat_numerics::eval::Shortfall::Underflow(_0) => { let _: std::string::String = _0; } grossfloat_numerics::eval::Shortfall::ErrorExplodes(_0) => { let _: std::string::String = _0; } _ => {} } } };

// grossfloat_numerics::eval::sufficient_format
const _: () = { fn pin(expression: &grossfloat_numerics::eval::Expression, format: grossfloat_golden::Format, bits: u32) -> std::option::Option<grossfloat_golden::Format> { grossfloat_numerics::eval::sufficient_format(expression, format, bits) } };

// grossfloat_numerics::matmul::MAX_ENTRIES
const _: usize = grossfloat_numerics::matmul::MAX_ENTRIES;

// grossfloat_numerics::matmul::MatmulError
const _: () = { fn pin() { match any::<grossfloat_numerics::matmul::MatmulError>() { grossfloat_numerics::matmul::MatmulError::Mismatch { left: _left, right: _right } => { let _: (usize, usize) = _left; let _: (usize, usize) = _right; } grossfloat_numerics::matmul::MatmulError::Product(_0) => { let _: grossfloat_numerics::solve::MatrixError = _0; } grossfloat_numerics::matmul::MatmulError::OutOfMemory(_0) => { let _: grossfloat_numerics::solve::OutOfMemory = _0; } grossfloat_numerics::matmul::MatmulError::Backend(_0) => { let _: grossfloat_golden::ArithmeticError = _0; } grossfloat_numerics::matmul::MatmulError::Interrupted => { } _ => {} } } };
const _: () = { fn pin(it: grossfloat_numerics::matmul::MatmulError) -> impl std::marker::Send + std::marker::Sync + std::marker::Unpin + std::fmt::Debug + std::error::Error + std::fmt::Display + std::convert::From<grossfloat_numerics::solve::OutOfMemory> + std::convert::From<grossfloat_golden::ArithmeticError> { it } };

// grossfloat_numerics::matmul::Matrix
const _: () = { fn pin() { match any::<grossfloat_numerics::matmul::Matrix>() { grossfloat_numerics::matmul::Matrix { .. } => { } } } };
const _: () = { fn pin(source: impl std::io::BufRead, precision: grossfloat_golden::Precision) -> std::result::Result<grossfloat_numerics::matmul::Matrix, grossfloat_numerics::solve::MatrixError> { grossfloat_numerics::matmul::Matrix::read(source, precision) } };
const _: () = { fn pin(shape: (usize, usize), precision: grossfloat_golden::Precision, entry: impl std::ops::FnMut(usize, usize) -> grossfloat_golden::Number) -> std::result::Result<grossfloat_numerics::matmul::Matrix, grossfloat_numerics::solve::MatrixError> { grossfloat_numerics::matmul::Matrix::from_fn(shape, precision, entry) } };
const _: () = { fn pin<'this>(this: &'this grossfloat_numerics::matmul::Matrix) -> (usize, usize) { grossfloat_numerics::matmul::Matrix::shape(this) } };
const _: () = { fn pin<'this>(this: &'this grossfloat_numerics::matmul::Matrix) -> grossfloat_golden::Precision { grossfloat_numerics::matmul::Matrix::precision(this) } };
const _: () = { fn pin<'this>(this: &'this grossfloat_numerics::matmul::Matrix) -> grossfloat_golden::Flags { grossfloat_numerics::matmul::Matrix::flags(this) } };
const _: () = { fn pin<'this>(this: &'this grossfloat_numerics::matmul::Matrix) -> &'this [std::string::String] { grossfloat_numerics::matmul::Matrix::warnings(this) } };
const _: () = { fn pin<'this>(this: &'this grossfloat_numerics::matmul::Matrix, row: usize, column: usize) -> std::option::Option<grossfloat_golden::Number> { grossfloat_numerics::matmul::Matrix::get(this, row, column) } };
const _: () = { fn pin<'this>(this: &'this grossfloat_numerics::matmul::Matrix) -> impl std::iter::Iterator<Item = grossfloat_golden::Number> { grossfloat_numerics::matmul::Matrix::entries(this) } };
const _: () = { fn pin(it: grossfloat_numerics::matmul::Matrix) -> impl std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + std::clone::Clone + std::fmt::Debug + std::cmp::PartialEq + std::cmp::Eq { it } };

// grossfloat_numerics::matmul::Product
const _: () = { fn pin<'a>() { match any::<grossfloat_numerics::matmul::Product<'a>>() { grossfloat_numerics::matmul::Product { .. } => { } } } };
const _: () = { fn pin<'a>(a: &'a grossfloat_numerics::matmul::Matrix, b: &'a grossfloat_numerics::matmul::Matrix) -> std::result::Result<grossfloat_numerics::matmul::Product<'a>, grossfloat_numerics::matmul::MatmulError> { grossfloat_numerics::matmul::Product::new(a, b) } };
const _: () = { fn pin<'this, 'a>(this: &'this grossfloat_numerics::matmul::Product<'a>) -> (usize, usize) { grossfloat_numerics::matmul::Product::shape(this) } };
const _: () = { fn pin<'this, 'a>(this: &'this grossfloat_numerics::matmul::Product<'a>) -> u64 { grossfloat_numerics::matmul::Product::digit_multiplications(this) } };
const _: () = { fn pin<'this, 'a>(this: &'this grossfloat_numerics::matmul::Product<'a>, precision: grossfloat_golden::Precision, progress: impl std::ops::FnMut(usize) -> std::ops::ControlFlow<()>) -> std::result::Result<grossfloat_numerics::matmul::Matrix, grossfloat_numerics::matmul::MatmulError> { grossfloat_numerics::matmul::Product::on_all_cores(this, precision, progress) } };
const _: () = { fn pin<'this, 'a>(this: &'this grossfloat_numerics::matmul::Product<'a>, precision: grossfloat_golden::Precision, unit: impl std::ops::FnOnce(&[&[grossfloat_golden::Number]], &[&[grossfloat_golden::Number]]) -> std::result::Result<std::vec::Vec<grossfloat_golden::Rounded>, grossfloat_golden::ArithmeticError>) -> std::result::Result<grossfloat_numerics::matmul::Matrix, grossfloat_numerics::matmul::MatmulError> { grossfloat_numerics::matmul::Product::on_unit(this, precision, unit) } };
const _: () = { fn pin<'a>(it: grossfloat_numerics::matmul::Product<'a>) -> impl std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + std::clone::Clone + std::marker::Copy + std::fmt::Debug { it } };

// grossfloat_numerics::newton::Polynomial
const _: () = { fn pin<'this>(this: &'this grossfloat_numerics::newton::Polynomial) -> std::option::Option<bool> { grossfloat_numerics::newton::Polynomial::has_real_root(this) } };

// grossfloat_numerics::newton::PolynomialError
const _: () = { fn pin() { match any::<grossfloat_numerics::newton::PolynomialError>() { grossfloat_numerics::newton::PolynomialError::Coefficient { position: _position, cause: _cause } => { let _: usize = _position; let _: grossfloat_numerics::InputError = _cause; } grossfloat_numerics::newton::PolynomialError::Degree(_0) => { let _: usize = _0; } grossfloat_numerics::newton::PolynomialError::Constant => { } grossfloat_numerics::newton::PolynomialError::Separators => { } grossfloat_numerics::newton::PolynomialError::Formula(_0) => { let _: std::string::String = _0; } _ => {} } } };

// grossfloat_numerics::newton::Run
const _: () = { fn pin() { match any::<grossfloat_numerics::newton::Run>() { grossfloat_numerics::newton::Run { status: _status, iterates: _iterates, last_evaluation: _last_evaluation, period: _period, work: _work, .. } => { let _: grossfloat_numerics::newton::Status = _status; let _: std::vec::Vec<grossfloat_numerics::newton::Step> = _iterates; let _: std::option::Option<(grossfloat_golden::Number, grossfloat_numerics::newton::Horner)> = _last_evaluation; let _: std::option::Option<usize> = _period; let _: grossfloat_numerics::Work = _work; } } } };

// grossfloat_numerics::newton::Status
const _: () = { fn pin() { match any::<grossfloat_numerics::newton::Status>() { grossfloat_numerics::newton::Status::Converged => { } grossfloat_numerics::newton::Status::Unfinished => { } grossfloat_numerics::newton::Status::PrecisionExhausted => { } grossfloat_numerics::newton::Status::ZeroDerivative => { } grossfloat_numerics::newton::Status::Diverged => { } grossfloat_numerics::newton::Status::Overflow => { } grossfloat_numerics::newton::Status::Underflow => { } grossfloat_numerics::newton::Status::NoRealRoot => { } grossfloat_numerics::newton::Status::MayBeComplex => { } _ => {} } } };

// grossfloat_numerics::newton::Step
const _: () = { fn pin() { match any::<grossfloat_numerics::newton::Step>() { grossfloat_numerics::newton::Step { x: _x, digits: _digits, distance: _distance, is_real: _is_real, .. } => { let _: grossfloat_golden::Number = _x; let _: usize = _digits; let _: std::option::Option<grossfloat_numerics::Magnitude> = _distance; let _: bool = _is_real; } } } };

// grossfloat_numerics::solve::Matrix
const _: () = { fn pin(_0: (usize, usize), format: grossfloat_golden::Format, entry: impl std::ops::FnMut(usize, usize) -> grossfloat_golden::Number) -> std::result::Result<grossfloat_numerics::solve::Matrix, grossfloat_numerics::solve::MatrixError> { grossfloat_numerics::solve::Matrix::from_fn(_0, format, entry) } };
const _: () = { fn pin<'this>(this: &'this grossfloat_numerics::solve::Matrix) -> &'this [std::string::String] { grossfloat_numerics::solve::Matrix::warnings(this) } };

// grossfloat_numerics::solve::MatrixError
const _: () = { fn pin() { match any::<grossfloat_numerics::solve::MatrixError>() { grossfloat_numerics::solve::MatrixError::Invalid { line: _line, cause: _cause } => { let _: u64 = _line; let _: std::string::String = _cause; } grossfloat_numerics::solve::MatrixError::Unreadable(_0) => { let _: grossfloat_files::text::LineError = _0; } grossfloat_numerics::solve::MatrixError::Binary(_0) => { let _: std::string::String = _0; } grossfloat_numerics::solve::MatrixError::Empty => { } grossfloat_numerics::solve::MatrixError::TooLarge { rows: _rows, columns: _columns, limit: _limit } => { let _: usize = _rows; let _: usize = _columns; let _: std::string::String = _limit; } grossfloat_numerics::solve::MatrixError::NotFinite(_0, _1) => { let _: usize = _0; let _: usize = _1; } grossfloat_numerics::solve::MatrixError::OutOfMemory(_0) => { let _: grossfloat_numerics::solve::OutOfMemory = _0; } _ => {} } } };
const _: () = { fn pin(it: grossfloat_numerics::solve::MatrixError) -> impl std::marker::Send + std::marker::Sync + std::marker::Unpin + std::fmt::Debug + std::error::Error + std::fmt::Display + std::convert::From<grossfloat_files::text::LineError> + std::convert::From<grossfloat_numerics::solve::OutOfMemory> + std::convert::From<std::collections::TryReserveError> + std::convert::From<grossfloat_files::table::TableError> { it } };

// grossfloat_numerics::solve::OutOfMemory
const _: () = { fn pin() { match any::<grossfloat_numerics::solve::OutOfMemory>() { grossfloat_numerics::solve::OutOfMemory { .. } => { } } } };
const _: () = { fn pin(it: grossfloat_numerics::solve::OutOfMemory) -> impl std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + std::clone::Clone + std::marker::Copy + std::fmt::Debug + std::cmp::PartialEq + std::cmp::Eq + std::error::Error + std::fmt::Display + std::convert::From<std::collections::TryReserveError> { it } };
const _: () = { fn pin(it: grossfloat_numerics::matmul::MatmulError) -> impl std::convert::From<grossfloat_numerics::solve::OutOfMemory> { it } };
const _: () = { fn pin(it: grossfloat_numerics::solve::SolveError) -> impl std::convert::From<grossfloat_numerics::solve::OutOfMemory> { it } };
const _: () = { fn pin(it: grossfloat_numerics::solve::MatrixError) -> impl std::convert::From<grossfloat_numerics::solve::OutOfMemory> { it } };

// grossfloat_numerics::solve::Phase
const _: () = { fn pin() { match any::<grossfloat_numerics::solve::Phase>() { grossfloat_numerics::solve::Phase::Factoring => { } grossfloat_numerics::solve::Phase::Proving => { } grossfloat_numerics::solve::Phase::Refining => { } _ => {} } } };
const _: () = { fn pin(it: grossfloat_numerics::solve::Phase) -> impl std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + std::clone::Clone + std::marker::Copy + std::fmt::Debug + std::cmp::PartialEq + std::cmp::Eq { it } };

// grossfloat_numerics::solve::Progress
const _: () = { fn pin() { match any::<grossfloat_numerics::solve::Progress>() { grossfloat_numerics::solve::Progress { phase: _phase, digits: _digits, done: _done, total: _total, .. } => { let _: grossfloat_numerics::solve::Phase = _phase; let _: usize = _digits; let _: u64 = _done; let _: u64 = _total; } } } };

// grossfloat_numerics::solve::Solution
const _: () = { fn pin() { match any::<grossfloat_numerics::solve::Solution>() { grossfloat_numerics::solve::Solution { status: _status, x: _x, columns: _columns, factorizations: _factorizations, steps: _steps, work: _work, .. } => { let _: grossfloat_numerics::solve::Status = _status; let _: std::vec::Vec<grossfloat_numerics::Ball> = _x; let _: usize = _columns; let _: std::vec::Vec<usize> = _factorizations; let _: std::vec::Vec<grossfloat_numerics::solve::Step> = _steps; let _: grossfloat_numerics::Work = _work; } } } };
const _: () = { fn pin<'this>(this: &'this grossfloat_numerics::solve::Solution, bits: u32) -> impl std::iter::Iterator<Item = usize> { grossfloat_numerics::solve::Solution::short_of(this, bits) } };
const _: () = { fn pin<'this>(this: &'this grossfloat_numerics::solve::Solution) -> impl std::iter::Iterator<Item = usize> { grossfloat_numerics::solve::Solution::maybe_zero(this) } };
const _: () = { fn pin<'this>(this: &'this grossfloat_numerics::solve::Solution) -> (std::vec::Vec<std::string::String>, std::option::Option<grossfloat_numerics::Magnitude>) { grossfloat_numerics::solve::Solution::decimals(this) } };

// grossfloat_numerics::solve::SolveError
const _: () = { fn pin() { match any::<grossfloat_numerics::solve::SolveError>() { grossfloat_numerics::solve::SolveError::NotSquare(_0, _1) => { let _: usize = _0; let _: usize = _1; } grossfloat_numerics::solve::SolveError::Mismatch { order: _order, rows: _rows, columns: _columns } => { let _: usize = _order; let _: usize = _rows; let _: usize = _columns; } grossfloat_numerics::solve::SolveError::Backend(_0) => { let _: grossfloat_golden::ArithmeticError = _0; } grossfloat_numerics::solve::SolveError::OutOfMemory(_0) => { let _: grossfloat_numerics::solve::OutOfMemory = _0; } grossfloat_numerics::solve::SolveError::Interrupted => { } _ => {} } } };
const _: () = { fn pin(it: grossfloat_numerics::solve::SolveError) -> impl std::marker::Send + std::marker::Sync + std::marker::Unpin + std::fmt::Debug + std::error::Error + std::fmt::Display + std::convert::From<grossfloat_golden::ArithmeticError> + std::convert::From<grossfloat_numerics::solve::OutOfMemory> { it } };

// grossfloat_numerics::solve::solve_or_stop
const _: () = { fn pin(unit: &mut dyn grossfloat_golden::Arithmetic, matrix: &grossfloat_numerics::solve::Matrix, right: &grossfloat_numerics::solve::Matrix, bits: u32, progress: &mut dyn std::ops::FnMut(grossfloat_numerics::solve::Progress) -> std::ops::ControlFlow<()>) -> std::result::Result<grossfloat_numerics::solve::Solution, grossfloat_numerics::solve::SolveError> { grossfloat_numerics::solve::solve_or_stop(unit, matrix, right, bits, progress) } };

// grossfloat_numerics::sum::Sum
const _: () = { fn pin() { match any::<grossfloat_numerics::sum::Sum>() { grossfloat_numerics::sum::Sum { value: _value, shortfall: _shortfall, summed_on_host: _summed_on_host, steps: _steps, redistributions: _redistributions, work: _work, .. } => { let _: std::option::Option<grossfloat_numerics::Ball> = _value; let _: std::option::Option<grossfloat_numerics::Shortfall> = _shortfall; let _: bool = _summed_on_host; let _: std::vec::Vec<grossfloat_numerics::sum::Step> = _steps; let _: u64 = _redistributions; let _: grossfloat_numerics::Work = _work; } } } };

// grossfloat_numerics::sum::Terms
const _: () = { fn pin() { match any::<grossfloat_numerics::sum::Terms>() { grossfloat_numerics::sum::Terms { .. } => { } } } };
const _: () = { fn pin(format: grossfloat_golden::Format) -> grossfloat_numerics::sum::Terms { grossfloat_numerics::sum::Terms::new(format) } };
const _: () = { fn pin<'this>(this: &'this mut grossfloat_numerics::sum::Terms, text: &str) -> std::result::Result<(), grossfloat_numerics::InputError> { grossfloat_numerics::sum::Terms::push(this, text) } };
const _: () = { fn pin<'this>(this: &'this grossfloat_numerics::sum::Terms) -> &'this [grossfloat_numerics::Ball] { grossfloat_numerics::sum::Terms::rounded(this) } };
const _: () = { fn pin(it: grossfloat_numerics::sum::Terms) -> impl std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + std::clone::Clone + std::fmt::Debug { it } };

// grossfloat_numerics::sum::sum_as_written
const _: () = { fn pin(unit: &mut dyn grossfloat_golden::Arithmetic, terms: &grossfloat_numerics::sum::Terms, bits: u32) -> std::result::Result<grossfloat_numerics::sum::Sum, grossfloat_golden::ArithmeticError> { grossfloat_numerics::sum::sum_as_written(unit, terms, bits) } };

// grossfloat_package::package
const _: () = { fn pin(config: &grossfloat_hdl::Config) -> grossfloat_files::folder::Output { grossfloat_package::package(config) } };

// grossfloat_package::package_stream
const _: () = { fn pin(design: &dyn grossfloat_hdl::stream::StreamDesign, samples: &[grossfloat_ports::stream::Sample], silence: u64) -> grossfloat_files::folder::Output { grossfloat_package::package_stream(design, samples, silence) } };

// grossfloat_plot::Axis
const _: () = { fn pin() { match any::<grossfloat_plot::Axis>() { grossfloat_plot::Axis { .. } => { } } } };
const _: () = { fn pin(quantity: impl std::convert::Into<std::string::String>) -> grossfloat_plot::Axis { grossfloat_plot::Axis::linear(quantity) } };
const _: () = { fn pin(quantity: impl std::convert::Into<std::string::String>) -> grossfloat_plot::Axis { grossfloat_plot::Axis::log(quantity) } };
const _: () = { fn pin(quantity: impl std::convert::Into<std::string::String>) -> grossfloat_plot::Axis { grossfloat_plot::Axis::powers_of_ten(quantity) } };
const _: () = { fn pin(this: grossfloat_plot::Axis, ticks: impl std::iter::IntoIterator<Item = (f64, std::string::String)>) -> grossfloat_plot::Axis { grossfloat_plot::Axis::ticks(this, ticks) } };
const _: () = { fn pin(it: grossfloat_plot::Axis) -> impl std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + std::clone::Clone + std::fmt::Debug { it } };

// grossfloat_plot::Figure
const _: () = { fn pin() { match any::<grossfloat_plot::Figure>() { grossfloat_plot::Figure { .. } => { } } } };
const _: () = { fn pin<'this>(this: &'this grossfloat_plot::Figure) -> std::string::String { grossfloat_plot::Figure::to_svg(this) } };
const _: () = { fn pin(panels: std::vec::Vec<grossfloat_plot::Panel>) -> grossfloat_plot::Figure { grossfloat_plot::Figure::new(panels) } };
const _: () = { fn pin(this: grossfloat_plot::Figure, columns: usize) -> grossfloat_plot::Figure { grossfloat_plot::Figure::columns(this, columns) } };
const _: () = { fn pin(this: grossfloat_plot::Figure, width: u32, height: u32) -> grossfloat_plot::Figure { grossfloat_plot::Figure::panel_size(this, width, height) } };
const _: () = { fn pin(it: grossfloat_plot::Figure) -> impl std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + std::clone::Clone + std::fmt::Debug { it } };

// grossfloat_plot::Panel
const _: () = { fn pin() { match any::<grossfloat_plot::Panel>() { grossfloat_plot::Panel { .. } => { } } } };
const _: () = { fn pin(title: impl std::convert::Into<std::string::String>, x: grossfloat_plot::Axis, y: grossfloat_plot::Axis) -> grossfloat_plot::Panel { grossfloat_plot::Panel::new(title, x, y) } };
const _: () = { fn pin(this: grossfloat_plot::Panel, series: grossfloat_plot::Series) -> grossfloat_plot::Panel { grossfloat_plot::Panel::with(this, series) } };
const _: () = { fn pin(this: grossfloat_plot::Panel, series: impl std::iter::IntoIterator<Item = grossfloat_plot::Series>) -> grossfloat_plot::Panel { grossfloat_plot::Panel::with_all(this, series) } };
const _: () = { fn pin(it: grossfloat_plot::Panel) -> impl std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + std::clone::Clone + std::fmt::Debug { it } };

// grossfloat_plot::Series
const _: () = { fn pin() { match any::<grossfloat_plot::Series>() { grossfloat_plot::Series { .. } => { } } } };
const _: () = { fn pin(label: impl std::convert::Into<std::string::String>, points: impl std::iter::IntoIterator<Item = (f64, f64)>) -> grossfloat_plot::Series { grossfloat_plot::Series::new(label, points) } };
const _: () = { fn pin(this: grossfloat_plot::Series) -> grossfloat_plot::Series { grossfloat_plot::Series::dashed(this) } };
const _: () = { fn pin(this: grossfloat_plot::Series) -> grossfloat_plot::Series { grossfloat_plot::Series::marked(this) } };
const _: () = { fn pin(this: grossfloat_plot::Series, point: (f64, f64), text: impl std::convert::Into<std::string::String>) -> grossfloat_plot::Series { grossfloat_plot::Series::note(this, point, text) } };
const _: () = { fn pin(it: grossfloat_plot::Series) -> impl std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + std::clone::Clone + std::fmt::Debug { it } };

// grossfloat_ports::Breach
const _: () = { fn pin() { match any::<grossfloat_ports::Breach>() { grossfloat_ports::Breach::NeverReady => { } grossfloat_ports::Breach::NoResponse => { } grossfloat_ports::Breach::Extra => { } grossfloat_ports::Breach::Withdrawn => { } grossfloat_ports::Breach::Changed => { } grossfloat_ports::Breach::BusyAfterReset => { } _ => {} } } };
const _: () = { fn pin() { let _: [grossfloat_ports::Breach; 6] = grossfloat_ports::Breach::ALL; } };
const _: () = { fn pin(it: grossfloat_ports::Breach) -> impl std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + std::clone::Clone + std::marker::Copy + std::fmt::Debug + std::cmp::PartialEq + std::cmp::Eq + std::error::Error + std::fmt::Display { it } };

// grossfloat_ports::Host
impl grossfloat_ports::Host for Users { fn format(self: &Self) -> grossfloat_golden::Format { any() } fn has(self: &Self, op: grossfloat_golden::Op) -> bool { any() } fn has_reduction(self: &Self, reduction: grossfloat_golden::Reduction) -> bool { any() } fn ask(self: &mut Self, task: &grossfloat_ports::Task) -> std::result::Result<(), grossfloat_ports::UnitError> { any() } fn next_answer(self: &mut Self) -> std::result::Result<grossfloat_golden::Answer, grossfloat_ports::UnitError> { any() } fn cycles(self: &Self) -> std::option::Option<u64> { any() } }
const _: () = { fn pin() { any::<&dyn grossfloat_ports::Host>(); } };
const _: () = { fn pin<'this>(this: &'this Users) -> grossfloat_golden::Format { <Users as grossfloat_ports::Host>::format(this) } };
const _: () = { fn pin<'this>(this: &'this Users, op: grossfloat_golden::Op) -> bool { <Users as grossfloat_ports::Host>::has(this, op) } };
const _: () = { fn pin<'this>(this: &'this Users, reduction: grossfloat_golden::Reduction) -> bool { <Users as grossfloat_ports::Host>::has_reduction(this, reduction) } };
const _: () = { fn pin<'this>(this: &'this mut Users, task: &grossfloat_ports::Task) -> std::result::Result<(), grossfloat_ports::UnitError> { <Users as grossfloat_ports::Host>::ask(this, task) } };
const _: () = { fn pin<'this>(this: &'this mut Users) -> std::result::Result<grossfloat_golden::Answer, grossfloat_ports::UnitError> { <Users as grossfloat_ports::Host>::next_answer(this) } };
const _: () = { fn pin<'this>(this: &'this Users) -> std::option::Option<u64> { <Users as grossfloat_ports::Host>::cycles(this) } };

// grossfloat_ports::Malformed
const _: () = assert!(grossfloat_ports::Malformed::Op as isize == 0 && grossfloat_ports::Malformed::Mode as isize == 1 && grossfloat_ports::Malformed::Digits as isize == 2 && grossfloat_ports::Malformed::Len as isize == 3 && grossfloat_ports::Malformed::LeadingBit as isize == 4 && grossfloat_ports::Malformed::Exponent as isize == 5);
const _: () = { fn pin() { match any::<grossfloat_ports::Malformed>() { grossfloat_ports::Malformed::Op => { } grossfloat_ports::Malformed::Mode => { } grossfloat_ports::Malformed::Digits => { } grossfloat_ports::Malformed::Len => { } grossfloat_ports::Malformed::LeadingBit => { } grossfloat_ports::Malformed::Exponent => { } } } };
const _: () = { fn pin() { let _: [grossfloat_ports::Malformed; 6] = grossfloat_ports::Malformed::ALL; } };
const _: () = { fn pin(it: grossfloat_ports::Malformed) -> impl std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + std::clone::Clone + std::marker::Copy + std::fmt::Debug + std::cmp::PartialEq + std::cmp::Eq { it } };

// grossfloat_ports::OnHost
const _: () = { fn pin() { match any::<grossfloat_ports::OnHost>() { grossfloat_ports::OnHost { .. } => { } } } };
const _: () = { fn pin(host: std::boxed::Box<dyn grossfloat_ports::Host>) -> grossfloat_ports::OnHost { grossfloat_ports::OnHost::new(host) } };
const _: () = { fn pin(it: grossfloat_ports::OnHost) -> impl std::marker::Unpin + grossfloat_golden::Arithmetic { it } };

// grossfloat_ports::OnUnit
const _: () = { fn pin() { match any::<grossfloat_ports::OnUnit>() { grossfloat_ports::OnUnit { .. } => { } } } };
const _: () = { fn pin(unit: std::boxed::Box<dyn grossfloat_ports::Unit>) -> grossfloat_ports::OnUnit { grossfloat_ports::OnUnit::new(unit) } };
const _: () = { fn pin(it: grossfloat_ports::OnUnit) -> impl std::marker::Unpin + grossfloat_golden::Arithmetic { it } };

// grossfloat_ports::Ports
const _: () = { fn pin() { match any::<grossfloat_ports::Ports>() { grossfloat_ports::Ports { .. } => { } } } };
const _: () = { fn pin(config: &grossfloat_hdl::Config) -> grossfloat_ports::Ports { grossfloat_ports::Ports::new(config) } };
const _: () = { fn pin<'this>(this: &'this grossfloat_ports::Ports) -> &'this grossfloat_hdl::Config { grossfloat_ports::Ports::config(this) } };
const _: () = { fn pin<'this>(this: &'this grossfloat_ports::Ports) -> &'this grossfloat_hdl::Interface { grossfloat_ports::Ports::interface(this) } };
const _: () = { fn pin<'this>(this: &'this grossfloat_ports::Ports, operation: &grossfloat_golden::Request, tag: u64) -> grossfloat_ports::Request { grossfloat_ports::Ports::request(this, operation, tag) } };
const _: () = { fn pin<'this>(this: &'this grossfloat_ports::Ports, request: &grossfloat_ports::Request) -> grossfloat_ports::Response { grossfloat_ports::Ports::expected(this, request) } };
const _: () = { fn pin<'this>(this: &'this grossfloat_ports::Ports, request: &grossfloat_ports::Request, response: &grossfloat_ports::Response) -> std::result::Result<grossfloat_golden::Answer, grossfloat_ports::UnitError> { grossfloat_ports::Ports::answer(this, request, response) } };
const _: () = { fn pin<'this>(this: &'this grossfloat_ports::Ports, request: &grossfloat_ports::Request) -> std::result::Result<grossfloat_golden::Request, grossfloat_ports::Malformed> { grossfloat_ports::Ports::operation(this, request) } };
const _: () = { fn pin<'this>(this: &'this grossfloat_ports::Ports, operation: std::option::Option<&grossfloat_golden::Request>, tag: u64) -> grossfloat_ports::Response { grossfloat_ports::Ports::response(this, operation, tag) } };
const _: () = { fn pin<'this>(this: &'this grossfloat_ports::Ports, op: std::option::Option<grossfloat_golden::Op>, tag: u64, response: &grossfloat_ports::Response) -> std::result::Result<grossfloat_golden::Answer, grossfloat_ports::UnitError> { grossfloat_ports::Ports::read(this, op, tag, response) } };
const _: () = { fn pin<'this>(this: &'this grossfloat_ports::Ports) -> u64 { grossfloat_ports::Ports::all_cancelled(this) } };
const _: () = { fn pin(it: grossfloat_ports::Ports) -> impl std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + std::clone::Clone + std::fmt::Debug + grossfloat_ports::Unit { it } };

// grossfloat_ports::Request
const _: () = { fn pin() { match any::<grossfloat_ports::Request>() { grossfloat_ports::Request { op: _op, mode: _mode, digits: _digits, tag: _tag, operands: _operands } => { let _: u8 = _op; let _: u8 = _mode; let _: usize = _digits; let _: u64 = _tag; let _: [grossfloat_ports::Word; 3] = _operands; } } } };
const _: () = { fn pin<'this>(this: &'this grossfloat_ports::Request) -> [grossfloat_ports::Word; 7] { grossfloat_ports::Request::port_values(this) } };
const _: () = { fn pin(_0: [grossfloat_ports::Word; 7]) -> grossfloat_ports::Request { grossfloat_ports::Request::from_port_values(_0) } };
const _: () = { fn pin(it: grossfloat_ports::Request) -> impl std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + std::clone::Clone + std::fmt::Debug + std::cmp::PartialEq + std::cmp::Eq { it } };

// grossfloat_ports::Response
const _: () = { fn pin() { match any::<grossfloat_ports::Response>() { grossfloat_ports::Response { result: _result, flags: _flags, cancelled: _cancelled, tag: _tag } => { let _: grossfloat_ports::Word = _result; let _: u8 = _flags; let _: u64 = _cancelled; let _: u64 = _tag; } } } };
const _: () = { fn pin<'this>(this: &'this grossfloat_ports::Response) -> [grossfloat_ports::Word; 4] { grossfloat_ports::Response::port_values(this) } };
const _: () = { fn pin(it: grossfloat_ports::Response) -> impl std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + std::clone::Clone + std::fmt::Debug + std::cmp::PartialEq + std::cmp::Eq { it } };

// grossfloat_ports::Stimulus
const _: () = { fn pin() { match any::<grossfloat_ports::Stimulus>() { grossfloat_ports::Stimulus { .. } => { } } } };
const _: () = { fn pin(config: &grossfloat_hdl::Config, seed: u64) -> grossfloat_ports::Stimulus { grossfloat_ports::Stimulus::new(config, seed) } };
const _: () = { fn pin<'this>(this: &'this mut grossfloat_ports::Stimulus) -> grossfloat_ports::stimulus::Draft { grossfloat_ports::Stimulus::draft(this) } };
const _: () = { fn pin<'this>(this: &'this mut grossfloat_ports::Stimulus, op: grossfloat_golden::Op) -> grossfloat_ports::stimulus::Draft { grossfloat_ports::Stimulus::draft_of(this, op) } };
const _: () = { fn pin(it: grossfloat_ports::Stimulus) -> impl std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + std::iter::Iterator<Item = grossfloat_ports::Request> { it } };

// grossfloat_ports::Task
const _: () = { fn pin() { match any::<grossfloat_ports::Task>() { grossfloat_ports::Task::Operation(_0) => { let _: grossfloat_golden::Request = _0; } grossfloat_ports::Task::Reduction(_0) => { let _: grossfloat_golden::ReductionRequest = _0; } } } };
const _: () = { fn pin<'this>(this: &'this grossfloat_ports::Task) -> grossfloat_golden::Answer { grossfloat_ports::Task::answer(this) } };
const _: () = { fn pin<'this>(this: &'this grossfloat_ports::Task) -> grossfloat_golden::Cost { grossfloat_ports::Task::cost(this) } };
const _: () = { fn pin(it: grossfloat_ports::Task) -> impl std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + std::clone::Clone + std::fmt::Debug + std::cmp::PartialEq + std::cmp::Eq { it } };

// grossfloat_ports::Unit
impl grossfloat_ports::Unit for Users { fn config(self: &Self) -> &grossfloat_hdl::Config { any() } fn offer(self: &mut Self, requests: &[grossfloat_ports::Request], responses: &mut std::vec::Vec<grossfloat_ports::Response>) -> std::result::Result<(), grossfloat_ports::UnitError> { any() } }
const _: () = { fn pin() { any::<&dyn grossfloat_ports::Unit>(); } };
const _: () = { fn pin<'this>(this: &'this Users) -> &'this grossfloat_hdl::Config { <Users as grossfloat_ports::Unit>::config(this) } };
const _: () = { fn pin<'this>(this: &'this mut Users, requests: &[grossfloat_ports::Request], responses: &mut std::vec::Vec<grossfloat_ports::Response>) -> std::result::Result<(), grossfloat_ports::UnitError> { <Users as grossfloat_ports::Unit>::offer(this, requests, responses) } };
const _: () = { fn pin<'this>(this: &'this mut Users, _responses: &mut std::vec::Vec<grossfloat_ports::Response>) -> std::result::Result<(), grossfloat_ports::UnitError> { <Users as grossfloat_ports::Unit>::drain(this, _responses) } };
const _: () = { fn pin<'this>(this: &'this Users) -> std::option::Option<u64> { <Users as grossfloat_ports::Unit>::cycles(this) } };
const _: () = { fn pin<'this>(this: &'this Users, _request: &grossfloat_golden::ReductionRequest) -> std::option::Option<grossfloat_golden::Rounded> { <Users as grossfloat_ports::Unit>::reduce(this, _request) } };
const _: () = { fn pin<'this>(this: &'this mut Users, requests: &[grossfloat_ports::Request]) -> std::result::Result<std::vec::Vec<grossfloat_ports::Response>, grossfloat_ports::UnitError> { <Users as grossfloat_ports::Unit>::exchange(this, requests) } };

// grossfloat_ports::UnitError
const _: () = { fn pin() { match any::<grossfloat_ports::UnitError>() { grossfloat_ports::UnitError::Start(_0) => { let _: std::io::Error = _0; } grossfloat_ports::UnitError::Stopped(_0) => { let _: std::string::String = _0; } grossfloat_ports::UnitError::Breach { breach: _breach, cycle: _cycle } => { let _: grossfloat_ports::Breach = _breach; let _: u64 = _cycle; } grossfloat_ports::UnitError::Unreadable(_0) => { let _: std::string::String = _0; } grossfloat_ports::UnitError::Miscount => { } grossfloat_ports::UnitError::EmptyPacket => { } grossfloat_ports::UnitError::Link(_0) => { let _: std::boxed::Box<dyn std::error::Error + std::marker::Send + std::marker::Sync> = _0; } _ => {} } } };
const _: () = { fn pin(cause: impl std::convert::Into<std::boxed::Box<dyn std::error::Error + std::marker::Send + std::marker::Sync>>) -> grossfloat_ports::UnitError { grossfloat_ports::UnitError::link(cause) } };
const _: () = { fn pin(it: grossfloat_ports::UnitError) -> impl std::marker::Send + std::marker::Sync + std::marker::Unpin + std::fmt::Debug + std::error::Error + std::fmt::Display { it } };

// grossfloat_ports::Word
const _: () = { fn pin() { let _: &(smallvec::SmallVec<[u64; 5]>) = any::<&grossfloat_ports::Word>(); } };

// grossfloat_ports::engine::EngineHost
const _: () = { fn pin<L>() { match any::<grossfloat_ports::engine::EngineHost<L>>() { grossfloat_ports::engine::EngineHost { .. } => { } } } };
const _: () = { fn pin<L: grossfloat_ports::stream::Link>(config: &grossfloat_hdl::engine::EngineConfig, link: L) -> grossfloat_ports::engine::EngineHost<L> { grossfloat_ports::engine::EngineHost::new(config, link) } };
const _: () = { const fn pin<'this, L: grossfloat_ports::stream::Link>(this: &'this mut grossfloat_ports::engine::EngineHost<L>) -> &'this mut L { grossfloat_ports::engine::EngineHost::link(this) } };
const _: () = { fn pin<'this, L: grossfloat_ports::stream::Link, R: std::convert::AsRef<[grossfloat_golden::Rounded]>, E: std::convert::From<grossfloat_ports::UnitError>>(this: &'this mut grossfloat_ports::engine::EngineHost<L>, program: &grossfloat_kernel::machine::Program, rows: impl std::iter::IntoIterator<Item = std::result::Result<R, E>>, each: impl std::ops::FnMut(grossfloat_kernel::Outcome) -> std::result::Result<(), E>) -> std::result::Result<(), E> { grossfloat_ports::engine::EngineHost::run(this, program, rows, each) } };
const _: () = { fn pin<L>(it: grossfloat_ports::engine::EngineHost<L>) -> impl std::marker::Send where L: std::marker::Send { it } };
const _: () = { fn pin<L>(it: grossfloat_ports::engine::EngineHost<L>) -> impl std::marker::Sync where L: std::marker::Sync { it } };
const _: () = { fn pin<L>(it: grossfloat_ports::engine::EngineHost<L>) -> impl std::marker::Unpin where L: std::marker::Unpin { it } };
const _: () = { fn pin<L>(it: grossfloat_ports::engine::EngineHost<L>) -> impl std::panic::UnwindSafe where L: std::panic::UnwindSafe { it } };
const _: () = { fn pin<L>(it: grossfloat_ports::engine::EngineHost<L>) -> impl std::panic::RefUnwindSafe where L: std::panic::RefUnwindSafe { it } };
const _: () = { fn pin<L: grossfloat_ports::stream::Link>(it: grossfloat_ports::engine::EngineHost<L>) -> impl grossfloat_ports::Host { it } };

// grossfloat_ports::engine::packets::accepted
const _: () = { fn pin() -> grossfloat_ports::stream::Packet { grossfloat_ports::engine::packets::accepted() } };

// grossfloat_ports::engine::packets::barrier
const _: () = { fn pin() -> grossfloat_ports::stream::Packet { grossfloat_ports::engine::packets::barrier() } };

// grossfloat_ports::engine::packets::cycles_for
const _: () = { fn pin(config: &grossfloat_hdl::engine::EngineConfig, words: u64) -> u64 { grossfloat_ports::engine::packets::cycles_for(config, words) } };

// grossfloat_ports::engine::packets::load
const _: () = { fn pin(config: &grossfloat_hdl::engine::EngineConfig, program: &grossfloat_kernel::machine::Program) -> std::result::Result<std::vec::Vec<grossfloat_ports::stream::Packet>, grossfloat_ports::UnitError> { grossfloat_ports::engine::packets::load(config, program) } };

// grossfloat_ports::engine::packets::outcome
const _: () = { fn pin(program: &grossfloat_kernel::machine::Program, response: &[u64]) -> std::result::Result<grossfloat_kernel::Outcome, grossfloat_ports::UnitError> { grossfloat_ports::engine::packets::outcome(program, response) } };

// grossfloat_ports::engine::packets::refused
const _: () = { fn pin() -> grossfloat_ports::stream::Packet { grossfloat_ports::engine::packets::refused() } };

// grossfloat_ports::engine::packets::response
const _: () = { fn pin(program: &grossfloat_kernel::machine::Program, outcome: &grossfloat_kernel::Outcome) -> grossfloat_ports::stream::Packet { grossfloat_ports::engine::packets::response(program, outcome) } };

// grossfloat_ports::engine::packets::row
const _: () = { fn pin(program: &grossfloat_kernel::machine::Program, inputs: &[grossfloat_golden::Rounded]) -> std::result::Result<grossfloat_ports::stream::Packet, grossfloat_ports::UnitError> { grossfloat_ports::engine::packets::row(program, inputs) } };

// grossfloat_ports::engine::packets::tag
const _: () = { fn pin(packet: &[u64]) -> u16 { grossfloat_ports::engine::packets::tag(packet) } };

// grossfloat_ports::engine::packets::tagged
const _: () = { fn pin(packet: grossfloat_ports::stream::Packet, tag: u16) -> grossfloat_ports::stream::Packet { grossfloat_ports::engine::packets::tagged(packet, tag) } };

// grossfloat_ports::engine::samples
const _: () = { fn pin(config: &grossfloat_hdl::engine::EngineConfig) -> std::vec::Vec<grossfloat_ports::stream::Sample> { grossfloat_ports::engine::samples(config) } };

// grossfloat_ports::serial::Block
const _: () = { fn pin<'a>() { match any::<grossfloat_ports::serial::Block<'a>>() { grossfloat_ports::serial::Block { rows: _rows, columns: _columns, precision: _precision } => { let _: &'a [&'a [grossfloat_golden::Number]] = _rows; let _: &'a [&'a [grossfloat_golden::Number]] = _columns; let _: grossfloat_golden::Precision = _precision; } } } };
const _: () = { fn pin<'this>(this: &'this grossfloat_ports::serial::Block<'_>, lanes: usize) -> grossfloat_ports::stream::Packet { grossfloat_ports::serial::Block::request(this, lanes) } };
const _: () = { fn pin<'a>(it: grossfloat_ports::serial::Block<'a>) -> impl std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + std::clone::Clone + std::marker::Copy + std::fmt::Debug { it } };

// grossfloat_ports::serial::Flaw
const _: () = { fn pin() { match any::<grossfloat_ports::serial::Flaw>() { grossfloat_ports::serial::Flaw::Field(_0) => { let _: grossfloat_ports::Malformed = _0; } grossfloat_ports::serial::Flaw::CutShort => { } grossfloat_ports::serial::Flaw::TooLong => { } grossfloat_ports::serial::Flaw::Shape => { } _ => {} } } };
const _: () = { fn pin(it: grossfloat_ports::serial::Flaw) -> impl std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + std::clone::Clone + std::marker::Copy + std::fmt::Debug + std::cmp::PartialEq + std::cmp::Eq { it } };

// grossfloat_ports::serial::ModelLink
const _: () = { fn pin() { match any::<grossfloat_ports::serial::ModelLink>() { grossfloat_ports::serial::ModelLink { .. } => { } } } };
const _: () = { fn pin(config: &grossfloat_hdl::serial::SerialConfig) -> grossfloat_ports::serial::ModelLink { grossfloat_ports::serial::ModelLink::new(config) } };
const _: () = { fn pin(it: grossfloat_ports::serial::ModelLink) -> impl std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + std::clone::Clone + std::fmt::Debug + grossfloat_ports::stream::Link { it } };

// grossfloat_ports::serial::PacketStimulus
const _: () = { fn pin() { match any::<grossfloat_ports::serial::PacketStimulus>() { grossfloat_ports::serial::PacketStimulus { .. } => { } } } };
const _: () = { fn pin(config: &grossfloat_hdl::serial::SerialConfig, seed: u64) -> grossfloat_ports::serial::PacketStimulus { grossfloat_ports::serial::PacketStimulus::new(config, seed) } };
const _: () = { fn pin<'this>(this: &'this mut grossfloat_ports::serial::PacketStimulus, op: grossfloat_golden::Op) -> grossfloat_golden::Request { grossfloat_ports::serial::PacketStimulus::operation(this, op) } };
const _: () = { fn pin<'this>(this: &'this mut grossfloat_ports::serial::PacketStimulus, code: u8) -> grossfloat_ports::stream::Packet { grossfloat_ports::serial::PacketStimulus::sound(this, code) } };
const _: () = { fn pin<'this>(this: &'this grossfloat_ports::serial::PacketStimulus) -> std::vec::Vec<u8> { grossfloat_ports::serial::PacketStimulus::codes(this) } };
const _: () = { fn pin(this: &mut grossfloat_ports::serial::PacketStimulus, packet: &mut [u64]) { grossfloat_ports::serial::PacketStimulus::untidy(this, packet) } };
const _: () = { fn pin(this: &mut grossfloat_ports::serial::PacketStimulus, packet: &mut grossfloat_ports::stream::Packet, flaw: grossfloat_ports::serial::Flaw) { grossfloat_ports::serial::PacketStimulus::spoil(this, packet, flaw) } };
const _: () = { fn pin(this: &mut grossfloat_ports::serial::PacketStimulus, packet: &mut [u64]) { grossfloat_ports::serial::PacketStimulus::damage(this, packet) } };
const _: () = { fn pin(it: grossfloat_ports::serial::PacketStimulus) -> impl std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe { it } };

// grossfloat_ports::serial::Reading
const _: () = { fn pin() { match any::<grossfloat_ports::serial::Reading>() { grossfloat_ports::serial::Reading { tasks: _tasks, answers: _answers, flaw: _flaw, .. } => { let _: std::vec::Vec<grossfloat_ports::Task> = _tasks; let _: std::vec::Vec<grossfloat_golden::Answer> = _answers; let _: std::option::Option<grossfloat_ports::serial::Flaw> = _flaw; } } } };
const _: () = { fn pin<'this>(this: &'this grossfloat_ports::serial::Reading, config: &grossfloat_hdl::serial::SerialConfig) -> grossfloat_ports::stream::Packet { grossfloat_ports::serial::Reading::response(this, config) } };
const _: () = { fn pin(it: grossfloat_ports::serial::Reading) -> impl std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + std::clone::Clone + std::fmt::Debug + std::default::Default { it } };

// grossfloat_ports::serial::SerialHost
const _: () = { fn pin<L>() { match any::<grossfloat_ports::serial::SerialHost<L>>() { grossfloat_ports::serial::SerialHost { .. } => { } } } };
const _: () = { fn pin<L: grossfloat_ports::stream::Link>(config: &grossfloat_hdl::serial::SerialConfig, link: L) -> grossfloat_ports::serial::SerialHost<L> { grossfloat_ports::serial::SerialHost::new(config, link) } };
const _: () = { fn pin<'this, L: grossfloat_ports::stream::Link>(this: &'this mut grossfloat_ports::serial::SerialHost<L>, rows: &[&[grossfloat_golden::Number]], columns: &[&[grossfloat_golden::Number]], precision: grossfloat_golden::Precision, progress: impl std::ops::FnMut(usize)) -> std::result::Result<std::vec::Vec<grossfloat_golden::Rounded>, grossfloat_ports::UnitError> { grossfloat_ports::serial::SerialHost::matmul(this, rows, columns, precision, progress) } };
const _: () = { fn pin<L>(it: grossfloat_ports::serial::SerialHost<L>) -> impl std::marker::Send where L: std::marker::Send { it } };
const _: () = { fn pin<L>(it: grossfloat_ports::serial::SerialHost<L>) -> impl std::marker::Sync where L: std::marker::Sync { it } };
const _: () = { fn pin<L>(it: grossfloat_ports::serial::SerialHost<L>) -> impl std::marker::Unpin where L: std::marker::Unpin { it } };
const _: () = { fn pin<L>(it: grossfloat_ports::serial::SerialHost<L>) -> impl std::panic::UnwindSafe where L: std::panic::UnwindSafe { it } };
const _: () = { fn pin<L>(it: grossfloat_ports::serial::SerialHost<L>) -> impl std::panic::RefUnwindSafe where L: std::panic::RefUnwindSafe { it } };
const _: () = { fn pin<L: grossfloat_ports::stream::Link>(it: grossfloat_ports::serial::SerialHost<L>) -> impl grossfloat_ports::Host { it } };

// grossfloat_ports::serial::answer
const _: () = { fn pin(format: grossfloat_golden::Format, kind: grossfloat_golden::ValueKind, response: &[u64]) -> std::result::Result<grossfloat_golden::Answer, grossfloat_ports::UnitError> { grossfloat_ports::serial::answer(format, kind, response) } };

// grossfloat_ports::serial::answers
const _: () = { fn pin(format: grossfloat_golden::Format, kind: grossfloat_golden::ValueKind, response: &[u64]) -> std::result::Result<std::vec::Vec<grossfloat_golden::Answer>, grossfloat_ports::UnitError> { grossfloat_ports::serial::answers(format, kind, response) } };

// grossfloat_ports::serial::expected
const _: () = { fn pin(config: &grossfloat_hdl::serial::SerialConfig, packet: &[u64]) -> grossfloat_ports::stream::Packet { grossfloat_ports::serial::expected(config, packet) } };

// grossfloat_ports::serial::get
const _: () = { fn pin(beat: u64, field: grossfloat_hdl::Field) -> u64 { grossfloat_ports::serial::get(beat, field) } };

// grossfloat_ports::serial::put
const _: () = { fn pin(beat: u64, field: grossfloat_hdl::Field, value: u64) -> u64 { grossfloat_ports::serial::put(beat, field, value) } };

// grossfloat_ports::serial::read
const _: () = { fn pin(config: &grossfloat_hdl::serial::SerialConfig, packet: &[u64]) -> grossfloat_ports::serial::Reading { grossfloat_ports::serial::read(config, packet) } };

// grossfloat_ports::serial::request
const _: () = { fn pin(task: &grossfloat_ports::Task) -> grossfloat_ports::stream::Packet { grossfloat_ports::serial::request(task) } };

// grossfloat_ports::serial::samples
const _: () = { fn pin(config: &grossfloat_hdl::serial::SerialConfig) -> std::vec::Vec<grossfloat_ports::stream::Sample> { grossfloat_ports::serial::samples(config) } };

// grossfloat_ports::stimulus::Binary
const _: () = { fn pin() { match any::<grossfloat_ports::stimulus::Binary>() { grossfloat_ports::stimulus::Binary { bits: _bits, precision: _precision } => { let _: usize = _bits; let _: usize = _precision; } } } };
const _: () = { fn pin(op: grossfloat_golden::Op) -> std::option::Option<grossfloat_ports::stimulus::Binary> { grossfloat_ports::stimulus::Binary::of(op) } };
const _: () = { fn pin(this: grossfloat_ports::stimulus::Binary) -> i64 { grossfloat_ports::stimulus::Binary::emax(this) } };
const _: () = { fn pin(this: grossfloat_ports::stimulus::Binary) -> i64 { grossfloat_ports::stimulus::Binary::emin(this) } };
const _: () = { fn pin(this: grossfloat_ports::stimulus::Binary) -> i64 { grossfloat_ports::stimulus::Binary::least(this) } };
const _: () = { fn pin(this: grossfloat_ports::stimulus::Binary, exponent: i64) -> i64 { grossfloat_ports::stimulus::Binary::precision_at(this, exponent) } };
const _: () = { fn pin(this: grossfloat_ports::stimulus::Binary, pattern: u128) -> (i64, u128) { grossfloat_ports::stimulus::Binary::fields(this, pattern) } };
const _: () = { fn pin(this: grossfloat_ports::stimulus::Binary) -> i64 { grossfloat_ports::stimulus::Binary::not_finite(this) } };
const _: () = { fn pin(this: grossfloat_ports::stimulus::Binary, pattern: u128) -> std::option::Option<grossfloat_ports::stimulus::dyadic::Dyadic> { grossfloat_ports::stimulus::Binary::magnitude(this, pattern) } };
const _: () = { fn pin(it: grossfloat_ports::stimulus::Binary) -> impl std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + std::clone::Clone + std::marker::Copy + std::fmt::Debug { it } };

// grossfloat_ports::stimulus::Draft
const _: () = { fn pin() { match any::<grossfloat_ports::stimulus::Draft>() { grossfloat_ports::stimulus::Draft { request: _request, op: _op, operands: _operands, rubbish_digits: _rubbish_digits, rubbish_elsewhere: _rubbish_elsewhere } => { let _: grossfloat_ports::Request = _request; let _: grossfloat_golden::Op = _op; let _: [grossfloat_ports::stimulus::Operand; 3] = _operands; let _: bool = _rubbish_digits; let _: bool = _rubbish_elsewhere; } } } };
const _: () = { fn pin(it: grossfloat_ports::stimulus::Draft) -> impl std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe { it } };

// grossfloat_ports::stimulus::Operand
const _: () = { fn pin() { match any::<grossfloat_ports::stimulus::Operand>() { grossfloat_ports::stimulus::Operand::Unused => { } grossfloat_ports::stimulus::Operand::Special(_0) => { let _: u8 = _0; } grossfloat_ports::stimulus::Operand::Finite { value: _value, len: _len } => { let _: grossfloat_ports::stimulus::dyadic::Dyadic = _value; let _: usize = _len; } grossfloat_ports::stimulus::Operand::Bits(_0) => { let _: u128 = _0; } } } };
const _: () = { fn pin(it: grossfloat_ports::stimulus::Operand) -> impl std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe { it } };

// grossfloat_ports::stimulus::Stimulus
const _: () = { fn pin() { match any::<grossfloat_ports::stimulus::Stimulus>() { grossfloat_ports::stimulus::Stimulus { .. } => { } } } };
const _: () = { fn pin(config: &grossfloat_hdl::Config, seed: u64) -> grossfloat_ports::Stimulus { grossfloat_ports::stimulus::Stimulus::new(config, seed) } };
const _: () = { fn pin<'this>(this: &'this mut grossfloat_ports::Stimulus) -> grossfloat_ports::stimulus::Draft { grossfloat_ports::stimulus::Stimulus::draft(this) } };
const _: () = { fn pin<'this>(this: &'this mut grossfloat_ports::Stimulus, op: grossfloat_golden::Op) -> grossfloat_ports::stimulus::Draft { grossfloat_ports::stimulus::Stimulus::draft_of(this, op) } };
const _: () = { fn pin(it: grossfloat_ports::Stimulus) -> impl std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + std::iter::Iterator<Item = grossfloat_ports::Request> { it } };

// grossfloat_ports::stimulus::dyadic::Dyadic
const _: () = { fn pin() { match any::<grossfloat_ports::stimulus::dyadic::Dyadic>() { grossfloat_ports::stimulus::dyadic::Dyadic { negative: _negative, magnitude: _magnitude, unit: _unit } => { let _: bool = _negative; let _: num_bigint::BigUint = _magnitude; let _: i64 = _unit; } } } };
const _: () = { fn pin(magnitude: num_bigint::BigUint, exponent: i64) -> grossfloat_ports::stimulus::dyadic::Dyadic { grossfloat_ports::stimulus::dyadic::Dyadic::new(magnitude, exponent) } };
const _: () = { fn pin(exponent: i64) -> grossfloat_ports::stimulus::dyadic::Dyadic { grossfloat_ports::stimulus::dyadic::Dyadic::power_of_two(exponent) } };
const _: () = { fn pin(this: grossfloat_ports::stimulus::dyadic::Dyadic, negative: bool) -> grossfloat_ports::stimulus::dyadic::Dyadic { grossfloat_ports::stimulus::dyadic::Dyadic::signed(this, negative) } };
const _: () = { fn pin(this: grossfloat_ports::stimulus::dyadic::Dyadic, exponent: i64) -> grossfloat_ports::stimulus::dyadic::Dyadic { grossfloat_ports::stimulus::dyadic::Dyadic::with_exponent(this, exponent) } };
const _: () = { fn pin<'this>(this: &'this grossfloat_ports::stimulus::dyadic::Dyadic) -> bool { grossfloat_ports::stimulus::dyadic::Dyadic::is_zero(this) } };
const _: () = { fn pin<'this>(this: &'this grossfloat_ports::stimulus::dyadic::Dyadic) -> i64 { grossfloat_ports::stimulus::dyadic::Dyadic::exponent(this) } };
const _: () = { fn pin<'this>(this: &'this grossfloat_ports::stimulus::dyadic::Dyadic) -> usize { grossfloat_ports::stimulus::dyadic::Dyadic::span(this) } };
const _: () = { fn pin<'this>(this: &'this grossfloat_ports::stimulus::dyadic::Dyadic, depth: usize) -> bool { grossfloat_ports::stimulus::dyadic::Dyadic::bit(this, depth) } };
const _: () = { fn pin(this: grossfloat_ports::stimulus::dyadic::Dyadic, bits: usize) -> grossfloat_ports::stimulus::dyadic::Dyadic { grossfloat_ports::stimulus::dyadic::Dyadic::cut(this, bits) } };
const _: () = { fn pin<'this>(this: &'this grossfloat_ports::stimulus::dyadic::Dyadic, unit: i64) -> num_bigint::BigUint { grossfloat_ports::stimulus::dyadic::Dyadic::in_units(this, unit) } };
const _: () = { fn pin<'this>(this: &'this grossfloat_ports::stimulus::dyadic::Dyadic, other: &grossfloat_ports::stimulus::dyadic::Dyadic) -> grossfloat_ports::stimulus::dyadic::Dyadic { grossfloat_ports::stimulus::dyadic::Dyadic::plus(this, other) } };
const _: () = { fn pin<'this>(this: &'this grossfloat_ports::stimulus::dyadic::Dyadic, other: &grossfloat_ports::stimulus::dyadic::Dyadic) -> grossfloat_ports::stimulus::dyadic::Dyadic { grossfloat_ports::stimulus::dyadic::Dyadic::minus(this, other) } };
const _: () = { fn pin<'this>(this: &'this grossfloat_ports::stimulus::dyadic::Dyadic, other: &grossfloat_ports::stimulus::dyadic::Dyadic) -> grossfloat_ports::stimulus::dyadic::Dyadic { grossfloat_ports::stimulus::dyadic::Dyadic::times(this, other) } };
const _: () = { fn pin<'this>(this: &'this grossfloat_ports::stimulus::dyadic::Dyadic, divisor: &grossfloat_ports::stimulus::dyadic::Dyadic, bits: usize) -> grossfloat_ports::stimulus::dyadic::Dyadic { grossfloat_ports::stimulus::dyadic::Dyadic::over(this, divisor, bits) } };
const _: () = { fn pin<'this>(this: &'this grossfloat_ports::stimulus::dyadic::Dyadic, bits: usize) -> grossfloat_ports::stimulus::dyadic::Dyadic { grossfloat_ports::stimulus::dyadic::Dyadic::root(this, bits) } };
const _: () = { fn pin(it: grossfloat_ports::stimulus::dyadic::Dyadic) -> impl std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + std::clone::Clone + std::fmt::Debug + std::default::Default + std::ops::Neg<Output = grossfloat_ports::stimulus::dyadic::Dyadic> { it } };

// grossfloat_ports::stimulus::dyadic::modular_inverse
const _: () = { fn pin(x: &num_bigint::BigUint, bits: usize) -> num_bigint::BigUint { grossfloat_ports::stimulus::dyadic::modular_inverse(x, bits) } };

// grossfloat_ports::stimulus::dyadic::modular_root
const _: () = { fn pin(x: &num_bigint::BigUint, bits: usize) -> num_bigint::BigUint { grossfloat_ports::stimulus::dyadic::modular_root(x, bits) } };

// grossfloat_ports::stimulus::dyadic::negated
const _: () = { fn pin(x: &num_bigint::BigUint, bits: usize) -> num_bigint::BigUint { grossfloat_ports::stimulus::dyadic::negated(x, bits) } };

// grossfloat_ports::stimulus::dyadic::ones
const _: () = { fn pin(bits: usize) -> num_bigint::BigUint { grossfloat_ports::stimulus::dyadic::ones(bits) } };

// grossfloat_ports::stream::DEFAULT_SILENCE
const _: u64 = grossfloat_ports::stream::DEFAULT_SILENCE;

// grossfloat_ports::stream::Link
impl grossfloat_ports::stream::Link for Users { fn send(self: &mut Self, packet: &[u64]) -> std::result::Result<(), grossfloat_ports::UnitError> { any() } fn receive(self: &mut Self) -> std::result::Result<grossfloat_ports::stream::Packet, grossfloat_ports::UnitError> { any() } }
const _: () = { fn pin() { any::<&dyn grossfloat_ports::stream::Link>(); } };
const _: () = { fn pin<'this>(this: &'this mut Users, packet: &[u64]) -> std::result::Result<(), grossfloat_ports::UnitError> { <Users as grossfloat_ports::stream::Link>::send(this, packet) } };
const _: () = { fn pin<'this>(this: &'this mut Users) -> std::result::Result<grossfloat_ports::stream::Packet, grossfloat_ports::UnitError> { <Users as grossfloat_ports::stream::Link>::receive(this) } };
const _: () = { fn pin<'this>(this: &'this Users) -> std::option::Option<u64> { <Users as grossfloat_ports::stream::Link>::cycles(this) } };
const _: () = { fn pin(this: &mut Users, _cycles: u64) { <Users as grossfloat_ports::stream::Link>::allow_silence(this, _cycles) } };
const _: () = { fn pin<'this>(this: &'this mut Users, packets: &[grossfloat_ports::stream::Packet]) -> std::result::Result<std::vec::Vec<grossfloat_ports::stream::Packet>, grossfloat_ports::UnitError> { <Users as grossfloat_ports::stream::Link>::exchange(this, packets) } };

// grossfloat_ports::stream::Packet
const _: () = { fn pin() { let _: &(std::vec::Vec<u64>) = any::<&grossfloat_ports::stream::Packet>(); } };

// grossfloat_ports::stream::Sample
const _: () = { fn pin() { match any::<grossfloat_ports::stream::Sample>() { grossfloat_ports::stream::Sample { note: _note, request: _request, response: _response } => { let _: std::string::String = _note; let _: grossfloat_ports::stream::Packet = _request; let _: grossfloat_ports::stream::Packet = _response; } } } };
const _: () = { fn pin(it: grossfloat_ports::stream::Sample) -> impl std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + std::clone::Clone + std::fmt::Debug + std::cmp::PartialEq + std::cmp::Eq { it } };

// grossfloat_ports::word::Word
const _: () = { fn pin() { let _: &(smallvec::SmallVec<[u64; 5]>) = any::<&grossfloat_ports::word::Word>(); } };

// grossfloat_ports::word::from_items
const _: () = { fn pin(items: impl std::iter::IntoIterator<Item = u64>, bits: usize) -> grossfloat_ports::Word { grossfloat_ports::word::from_items(items, bits) } };

// grossfloat_ports::word::from_pattern
const _: () = { fn pin(pattern: u128, bits: usize) -> grossfloat_ports::Word { grossfloat_ports::word::from_pattern(pattern, bits) } };

// grossfloat_ports::word::get
const _: () = { fn pin(word: &[u64], field: grossfloat_hdl::Field) -> u64 { grossfloat_ports::word::get(word, field) } };

// grossfloat_ports::word::mask
const _: () = { fn pin(width: usize) -> u64 { grossfloat_ports::word::mask(width) } };

// grossfloat_ports::word::narrow
const _: () = { fn pin(value: u64) -> grossfloat_ports::Word { grossfloat_ports::word::narrow(value) } };

// grossfloat_ports::word::set
const _: () = { fn pin(word: &mut [u64], field: grossfloat_hdl::Field, value: u64) { grossfloat_ports::word::set(word, field, value) } };

// grossfloat_ports::word::to_hex
const _: () = { fn pin(word: &[u64]) -> std::string::String { grossfloat_ports::word::to_hex(word) } };

// grossfloat_ports::word::zeros
const _: () = { fn pin(bits: usize) -> grossfloat_ports::Word { grossfloat_ports::word::zeros(bits) } };

// grossfloat_testbench::Campaign
const _: () = { fn pin<'this>(this: &'this grossfloat_testbench::Campaign, simulator: &grossfloat_testbench::Simulator, progress: impl std::ops::FnMut(u64)) -> std::result::Result<grossfloat_testbench::Summary, grossfloat_ports::UnitError> { grossfloat_testbench::Campaign::simulate(this, simulator, progress) } };
const _: () = { fn pin<'this>(this: &'this grossfloat_testbench::Campaign, unit: &mut dyn grossfloat_ports::Unit, progress: impl std::ops::FnMut(u64)) -> std::result::Result<grossfloat_testbench::Summary, grossfloat_ports::UnitError> { grossfloat_testbench::Campaign::run_on(this, unit, progress) } };
const _: () = { fn pin<'this>(this: &'this grossfloat_testbench::Campaign, traced: &grossfloat_testbench::Simulator, failure: std::option::Option<&grossfloat_testbench::Failure>) -> std::result::Result<(), grossfloat_ports::UnitError> { grossfloat_testbench::Campaign::replay(this, traced, failure) } };

// grossfloat_testbench::Rtl
const _: () = { fn pin(config: &grossfloat_hdl::Config, files: impl std::iter::IntoIterator<Item = grossfloat_files::folder::SourceFile>) -> grossfloat_testbench::Rtl { grossfloat_testbench::Rtl::from_files(config, files) } };
const _: () = { fn pin(config: &grossfloat_hdl::Config, sources: grossfloat_testbench::Sources) -> grossfloat_testbench::Rtl { grossfloat_testbench::Rtl::from_sources(config, sources) } };
const _: () = { fn pin<'this>(this: &'this grossfloat_testbench::Rtl) -> &'this grossfloat_testbench::Sources { grossfloat_testbench::Rtl::sources(this) } };
const _: () = { fn pin<'this>(this: &'this grossfloat_testbench::Rtl) -> std::result::Result<(), grossfloat_flow::verilator::BuildError> { grossfloat_testbench::Rtl::lint(this) } };

// grossfloat_testbench::SimulatedUnit
const _: () = { fn pin(it: grossfloat_testbench::SimulatedUnit) -> impl std::marker::Send + std::marker::Sync + std::marker::Unpin + grossfloat_ports::Unit { it } };

// grossfloat_testbench::Simulator
const _: () = { fn pin(rtl: &grossfloat_testbench::Rtl, effort: grossfloat_flow::verilator::Effort) -> std::result::Result<grossfloat_testbench::Simulator, grossfloat_flow::verilator::BuildError> { grossfloat_testbench::Simulator::build(rtl, effort) } };
const _: () = { fn pin(rtl: &grossfloat_testbench::Rtl, path: &std::path::Path) -> std::result::Result<grossfloat_testbench::Simulator, grossfloat_flow::verilator::BuildError> { grossfloat_testbench::Simulator::with_waveform(rtl, path) } };
const _: () = { fn pin<'this>(this: &'this grossfloat_testbench::Simulator) -> std::result::Result<grossfloat_testbench::SimulatedUnit, grossfloat_ports::UnitError> { grossfloat_testbench::Simulator::start(this) } };
const _: () = { fn pin<'this>(this: &'this grossfloat_testbench::Simulator, request: &grossfloat_ports::Request) -> std::result::Result<grossfloat_testbench::Timing, grossfloat_ports::UnitError> { grossfloat_testbench::Simulator::time(this, request) } };
const _: () = { fn pin<'this>(this: &'this grossfloat_testbench::Simulator, request: &grossfloat_ports::Request) -> std::result::Result<f64, grossfloat_ports::UnitError> { grossfloat_testbench::Simulator::pace(this, request) } };

// grossfloat_testbench::Sources
const _: () = { fn pin() { match any::<grossfloat_testbench::Sources>() { grossfloat_testbench::Sources { .. } => { } } } };
const _: () = { fn pin(top: &grossfloat_hdl::netlist::Definition) -> grossfloat_testbench::Sources { grossfloat_testbench::Sources::of(top) } };
const _: () = { fn pin(top: &str, files: impl std::iter::IntoIterator<Item = grossfloat_files::folder::SourceFile>) -> grossfloat_testbench::Sources { grossfloat_testbench::Sources::new(top, files) } };
const _: () = { fn pin(folder: &std::path::Path, top: &str) -> std::result::Result<grossfloat_testbench::Sources, grossfloat_testbench::RtlError> { grossfloat_testbench::Sources::read(folder, top) } };
const _: () = { fn pin<'this>(this: &'this grossfloat_testbench::Sources) -> std::result::Result<(), grossfloat_flow::verilator::BuildError> { grossfloat_testbench::Sources::lint(this) } };
const _: () = { fn pin(it: grossfloat_testbench::Sources) -> impl std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + std::clone::Clone + std::fmt::Debug { it } };

// grossfloat_testbench::Traffic
const _: () = { fn pin() { match any::<grossfloat_testbench::Traffic>() { grossfloat_testbench::Traffic { gaps: _gaps, stalls: _stalls, longest_pause: _longest_pause, ready_waits_for_valid: _ready_waits_for_valid } => { let _: u8 = _gaps; let _: u8 = _stalls; let _: u16 = _longest_pause; let _: bool = _ready_waits_for_valid; } } } };
const _: () = { fn pin(it: grossfloat_testbench::Traffic) -> impl std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + std::clone::Clone + std::marker::Copy + std::fmt::Debug + std::default::Default + std::cmp::PartialEq + std::cmp::Eq { it } };

// grossfloat_testbench::cases::MAX_LINE_BYTES
const _: usize = grossfloat_testbench::cases::MAX_LINE_BYTES;

// grossfloat_testbench::cases::Run
const _: () = { fn pin<'a>(unit: &'a mut dyn grossfloat_ports::Unit, out: &'a mut dyn std::io::Write, on_failure: &'a mut dyn std::ops::FnMut(u64, &str)) -> grossfloat_testbench::cases::Run<'a> { grossfloat_testbench::cases::Run::new(unit, out, on_failure) } };
const _: () = { fn pin<'a>(host: &'a mut dyn grossfloat_ports::Host, out: &'a mut dyn std::io::Write, on_failure: &'a mut dyn std::ops::FnMut(u64, &str)) -> grossfloat_testbench::cases::Run<'a> { grossfloat_testbench::cases::Run::on_host(host, out, on_failure) } };

// grossfloat_testbench::cases::RunError
const _: () = { fn pin() { match any::<grossfloat_testbench::cases::RunError>() { grossfloat_testbench::cases::RunError::Case { line: _line, cause: _cause } => { let _: u64 = _line; let _: std::string::String = _cause; } grossfloat_testbench::cases::RunError::Breach { line: _line, breach: _breach } => { let _: u64 = _line; let _: grossfloat_ports::Breach = _breach; } grossfloat_testbench::cases::RunError::Read(_0) => { let _: grossfloat_files::text::LineError = _0; } grossfloat_testbench::cases::RunError::Unit(_0) => { let _: grossfloat_ports::UnitError = _0; } grossfloat_testbench::cases::RunError::Write(_0) => { let _: std::io::Error = _0; } _ => {} } } };
const _: () = { fn pin(it: grossfloat_testbench::cases::RunError) -> impl std::marker::Send + std::marker::Sync + std::marker::Unpin + std::fmt::Debug + std::error::Error + std::fmt::Display + std::convert::From<grossfloat_files::text::LineError> + std::convert::From<grossfloat_ports::UnitError> { it } };

// grossfloat_testbench::cases::case_line
const _: () = { fn pin(ports: &grossfloat_ports::Ports, request: &grossfloat_ports::Request) -> std::string::String { grossfloat_testbench::cases::case_line(ports, request) } };

// grossfloat_testbench::engine::replay
const _: () = { fn pin(config: &grossfloat_hdl::engine::EngineConfig, traced: &grossfloat_testbench::stream::StreamSimulator, campaign: &grossfloat_testbench::Campaign, failure: std::option::Option<&grossfloat_testbench::Failure>) -> std::result::Result<(), grossfloat_ports::UnitError> { grossfloat_testbench::engine::replay(config, traced, campaign, failure) } };

// grossfloat_testbench::engine::verify
const _: () = { fn pin(config: &grossfloat_hdl::engine::EngineConfig, simulator: &grossfloat_testbench::stream::StreamSimulator, campaign: &grossfloat_testbench::Campaign, progress: impl std::ops::FnMut(u64)) -> std::result::Result<grossfloat_testbench::Summary, grossfloat_ports::UnitError> { grossfloat_testbench::engine::verify(config, simulator, campaign, progress) } };

// grossfloat_testbench::engine::verify_on
const _: () = { fn pin(config: &grossfloat_hdl::engine::EngineConfig, link: &mut dyn grossfloat_ports::stream::Link, campaign: &grossfloat_testbench::Campaign, progress: impl std::ops::FnMut(u64)) -> std::result::Result<grossfloat_testbench::Summary, grossfloat_ports::UnitError> { grossfloat_testbench::engine::verify_on(config, link, campaign, progress) } };

// grossfloat_testbench::read_manifest
const _: () = { fn pin<M: serde::de::DeserializeOwned, T>(folder: &std::path::Path, check: impl std::ops::FnOnce(M) -> std::result::Result<T, std::string::String>) -> std::result::Result<T, grossfloat_testbench::RtlError> { grossfloat_testbench::read_manifest(folder, check) } };

// grossfloat_testbench::serial::replay
const _: () = { fn pin(config: &grossfloat_hdl::serial::SerialConfig, traced: &grossfloat_testbench::stream::StreamSimulator, campaign: &grossfloat_testbench::Campaign, failure: std::option::Option<&grossfloat_testbench::Failure>) -> std::result::Result<(), grossfloat_ports::UnitError> { grossfloat_testbench::serial::replay(config, traced, campaign, failure) } };

// grossfloat_testbench::serial::verify
const _: () = { fn pin(config: &grossfloat_hdl::serial::SerialConfig, simulator: &grossfloat_testbench::stream::StreamSimulator, campaign: &grossfloat_testbench::Campaign, progress: impl std::ops::FnMut(u64)) -> std::result::Result<grossfloat_testbench::Summary, grossfloat_ports::UnitError> { grossfloat_testbench::serial::verify(config, simulator, campaign, progress) } };

// grossfloat_testbench::serial::verify_on
const _: () = { fn pin(config: &grossfloat_hdl::serial::SerialConfig, link: &mut dyn grossfloat_ports::stream::Link, campaign: &grossfloat_testbench::Campaign, progress: impl std::ops::FnMut(u64)) -> std::result::Result<grossfloat_testbench::Summary, grossfloat_ports::UnitError> { grossfloat_testbench::serial::verify_on(config, link, campaign, progress) } };

// grossfloat_testbench::stream::SimulatedLink
const _: () = { fn pin() { match any::<grossfloat_testbench::stream::SimulatedLink>() { grossfloat_testbench::stream::SimulatedLink { .. } => { } } } };
const _: () = { fn pin(this: &mut grossfloat_testbench::stream::SimulatedLink, traffic: grossfloat_testbench::Traffic) { grossfloat_testbench::stream::SimulatedLink::set_traffic(this, traffic) } };
const _: () = { fn pin(this: &mut grossfloat_testbench::stream::SimulatedLink, beats: &[u64]) { grossfloat_testbench::stream::SimulatedLink::send_start(this, beats) } };
const _: () = { fn pin<'this>(this: &'this mut grossfloat_testbench::stream::SimulatedLink, cycles: u64) -> std::result::Result<(), grossfloat_ports::UnitError> { grossfloat_testbench::stream::SimulatedLink::idle(this, cycles) } };
const _: () = { fn pin<'this>(this: &'this mut grossfloat_testbench::stream::SimulatedLink, cycles: u64) -> std::result::Result<std::vec::Vec<grossfloat_ports::stream::Packet>, grossfloat_ports::UnitError> { grossfloat_testbench::stream::SimulatedLink::reset(this, cycles) } };
const _: () = { fn pin<'this>(this: &'this mut grossfloat_testbench::stream::SimulatedLink) -> std::result::Result<(u64, grossfloat_ports::stream::Packet), grossfloat_ports::UnitError> { grossfloat_testbench::stream::SimulatedLink::receive_timed(this) } };
const _: () = { fn pin<'this>(this: &'this grossfloat_testbench::stream::SimulatedLink) -> grossfloat_testbench::stream::Totals { grossfloat_testbench::stream::SimulatedLink::totals(this) } };
const _: () = { fn pin(it: grossfloat_testbench::stream::SimulatedLink) -> impl std::marker::Send + std::marker::Sync + std::marker::Unpin + grossfloat_ports::stream::Link { it } };

// grossfloat_testbench::stream::StreamSimulator
const _: () = { fn pin() { match any::<grossfloat_testbench::stream::StreamSimulator>() { grossfloat_testbench::stream::StreamSimulator { .. } => { } } } };
const _: () = { fn pin(sources: &grossfloat_testbench::Sources, effort: grossfloat_flow::verilator::Effort) -> std::result::Result<grossfloat_testbench::stream::StreamSimulator, grossfloat_flow::verilator::BuildError> { grossfloat_testbench::stream::StreamSimulator::build(sources, effort) } };
const _: () = { fn pin(sources: &grossfloat_testbench::Sources, path: &std::path::Path) -> std::result::Result<grossfloat_testbench::stream::StreamSimulator, grossfloat_flow::verilator::BuildError> { grossfloat_testbench::stream::StreamSimulator::with_waveform(sources, path) } };
const _: () = { fn pin<'this>(this: &'this grossfloat_testbench::stream::StreamSimulator) -> std::result::Result<grossfloat_testbench::stream::SimulatedLink, grossfloat_ports::UnitError> { grossfloat_testbench::stream::StreamSimulator::start(this) } };
const _: () = { fn pin<'this>(this: &'this grossfloat_testbench::stream::StreamSimulator, seed: u64, first: u64, last: u64) -> std::result::Result<grossfloat_testbench::stream::SimulatedLink, grossfloat_ports::UnitError> { grossfloat_testbench::stream::StreamSimulator::start_with(this, seed, first, last) } };
const _: () = { fn pin(it: grossfloat_testbench::stream::StreamSimulator) -> impl std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + std::clone::Clone + std::fmt::Debug { it } };

// grossfloat_testbench::stream::Totals
const _: () = { fn pin() { match any::<grossfloat_testbench::stream::Totals>() { grossfloat_testbench::stream::Totals { cycles: _cycles, gap_cycles: _gap_cycles, stall_cycles: _stall_cycles, dropped: _dropped, first_beat_in: _first_beat_in, last_beat_out: _last_beat_out, .. } => { let _: u64 = _cycles; let _: u64 = _gap_cycles; let _: u64 = _stall_cycles; let _: u64 = _dropped; let _: std::option::Option<u64> = _first_beat_in; let _: std::option::Option<u64> = _last_beat_out; } } } };
const _: () = { fn pin(it: grossfloat_testbench::stream::Totals) -> impl std::marker::Send + std::marker::Sync + std::marker::Unpin + std::panic::UnwindSafe + std::panic::RefUnwindSafe + std::clone::Clone + std::marker::Copy + std::fmt::Debug + std::default::Default + std::cmp::PartialEq + std::cmp::Eq { it } };

// grossfloat_testbench::verilator
use grossfloat_testbench::verilator as _;
