//! Runs the real tools on designs small enough to take a second or two each.

mod jobs;
