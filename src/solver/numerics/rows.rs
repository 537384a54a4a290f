//! Weighted sums of rows, vectorised across progress nodes.

use wide::f64x2;

/// A weighted row of some flat array.
#[derive(Clone, Copy)]
pub struct Summand {
    pub weight: f64,
    pub offset: usize,
}

/// Rows of numbers by level, in one flat array that may be a ring.
#[derive(Clone, Copy)]
pub struct Rows<'a> {
    pub flat: &'a [f64],
    stride: usize,
    wrap: usize,
}

impl<'a> Rows<'a> {
    /// Level 0's row begins at `first`.
    pub fn new(flat: &'a [f64], first: usize, stride: usize) -> Self {
        Self { flat: flat.get(first..).unwrap_or_default(), stride, wrap: usize::MAX }
    }

    /// Only the last `levels` are kept, which must be a power of two.
    pub fn in_ring(self, levels: usize) -> Self {
        Self { wrap: levels - 1, ..self }
    }

    pub fn offset(&self, level: usize) -> usize {
        (level & self.wrap) * self.stride
    }

    pub fn row(&self, level: usize, width: usize) -> &'a [f64] {
        &self.flat[self.offset(level)..][..width]
    }
}

/// `sum[j] = constant + Σ weight · source[offset + j]`.
pub fn weighted_sum(sum: &mut [f64], constant: f64, source: &[f64], summands: &[Summand]) {
    if sum.len() < 4 {
        for (node, single) in sum.iter_mut().enumerate() {
            let add = |sum: f64, row: &Summand| sum + row.weight * source[row.offset + node];
            *single = summands.iter().fold(constant, add);
        }
        return;
    }
    // A few rows at a time, so that the running sum stays in registers.
    let rest = match summands.len() {
        0 => return sum.fill(constant),
        1 => add_rows::<1>(sum, source, summands, |_| f64x2::splat(constant)),
        2 => add_rows::<2>(sum, source, summands, |_| f64x2::splat(constant)),
        3 => add_rows::<3>(sum, source, summands, |_| f64x2::splat(constant)),
        count => match count % 3 {
            1 => add_rows::<4>(sum, source, summands, |_| f64x2::splat(constant)),
            2 => add_rows::<5>(sum, source, summands, |_| f64x2::splat(constant)),
            _ => add_rows::<6>(sum, source, summands, |_| f64x2::splat(constant)),
        },
    };
    for three in rest.chunks_exact(3) {
        add_rows::<3>(sum, source, three, |so_far| so_far);
    }
}

/// Sets `sum` to `base(sum)` plus the first `ROWS` summands, and returns the other summands.
#[inline(always)]
fn add_rows<'a, const ROWS: usize>(
    sum: &mut [f64],
    source: &[f64],
    summands: &'a [Summand],
    base: impl Fn(f64x2) -> f64x2,
) -> &'a [Summand] {
    let length = sum.len();
    let rows: [&[f64]; ROWS] = std::array::from_fn(|k| &source[summands[k].offset..][..length]);
    let weights: [f64x2; ROWS] = std::array::from_fn(|k| f64x2::splat(summands[k].weight));
    let (blocks, rest) = sum.as_chunks_mut::<4>();
    let row_blocks = rows.map(|row| &row.as_chunks::<4>().0[..blocks.len()]);
    for (index, block) in blocks.iter_mut().enumerate() {
        for (half, pair) in block.as_chunks_mut::<2>().0.iter_mut().enumerate() {
            let row = |k: usize| f64x2::new(row_blocks[k][index].as_chunks::<2>().0[half]);
            let total = (0..ROWS).fold(base(f64x2::new(*pair)), |sum, k| sum + row(k) * weights[k]);
            *pair = total.to_array();
        }
    }
    let first = length - rest.len();
    for (single, node) in rest.iter_mut().zip(first..) {
        let base = base(f64x2::splat(*single)).to_array()[0];
        *single = (0..ROWS).fold(base, |sum, k| sum + rows[k][node] * summands[k].weight);
    }
    &summands[ROWS..]
}
