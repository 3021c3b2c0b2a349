//! What 3d5efde added to the first release.

#[allow(warnings, clippy::all)]
mod api {
    include!("../3d5efde/api.rs");
}
