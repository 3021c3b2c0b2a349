//! Dynamic-precision algorithms that run on grossfloat's model or its hardware.
