//! How large a table may be. Rows that stream past have no limit.

/// The most bytes in a line of a text table, or in a row whose quotes span lines.
pub const MAX_LINE_BYTES: usize = 1 << 24;
/// The most bytes in a line of a Matrix Market file.
pub const MAX_MARKET_LINE_BYTES: usize = 1 << 14;
/// The most columns.
pub const MAX_COLUMNS: usize = 1 << 20;
/// The most entries of a file that the reader must remember: a sparse one, or one that is stored
/// by columns and read by rows.
pub const MAX_HELD_ENTRIES: usize = 1 << 24;
