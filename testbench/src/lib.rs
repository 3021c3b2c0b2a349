//! Co-simulates grossfloat's hardware against its golden model.
