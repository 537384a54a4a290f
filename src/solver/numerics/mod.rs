//! Transforms and sums. Nothing here knows of machines or costs.

mod complex;
mod extremes;
mod fourier;
mod kernel;
mod online_convolution;
mod passage;
mod rows;

pub use complex::Complex;
pub use extremes::{greater, lesser};
pub use fourier::{Fourier, Pair};
pub use kernel::{BLOCK, Kernel, common_factor};
pub use online_convolution::{Block, OnlineConvolution};
pub use passage::{OUT_OF_SIGHT, Passage};
pub use rows::{Rows, Summand, weighted_sum};
