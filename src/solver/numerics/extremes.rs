//! `min` and `max` for hot loops. The standard ones mind NaN, which in wasm takes a call.

/// `b` where `a` is NaN.
#[inline(always)]
pub fn lesser(a: f64, b: f64) -> f64 {
    if a < b { a } else { b }
}

/// `b` where `a` is NaN.
#[inline(always)]
pub fn greater(a: f64, b: f64) -> f64 {
    if a > b { a } else { b }
}
