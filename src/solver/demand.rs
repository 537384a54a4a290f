//! The demand sum `λ Σ p_k φ(n−k, ξ) / r`, vectorised across progress nodes.

use wide::f64x2;

use super::Grid;

/// A weighted row of some flat array.
#[derive(Clone, Copy)]
pub struct Term {
    pub weight: f64,
    pub offset: usize,
}

/// For each level below `level` that an order can reach, nearest first: the level and `λ p / r`.
/// Lots that would pass `N⁻` land on it.
pub fn landings(grid: &Grid, level: usize) -> impl Iterator<Item = (usize, f64)> {
    let share = grid.model.demand_rate / grid.event_rate(level);
    (1..=grid.reach().min(level)).map(move |size| {
        let chances = if size == level { &grid.lot_exceeds } else { &grid.model.lot_probabilities };
        (level - size, share * chances[size - 1])
    })
}

/// `sum[j] = constant + Σ weight · source[offset + j]`.
pub fn weighted_sum(sum: &mut [f64], constant: f64, source: &[f64], terms: &[Term]) {
    // A few rows at a time, so that the running sum stays in registers.
    let rest = match terms.len() {
        0 => return sum.fill(constant),
        1 => add_rows::<1>(sum, source, terms, |_| f64x2::splat(constant)),
        2 => add_rows::<2>(sum, source, terms, |_| f64x2::splat(constant)),
        3 => add_rows::<3>(sum, source, terms, |_| f64x2::splat(constant)),
        count => match count % 3 {
            1 => add_rows::<4>(sum, source, terms, |_| f64x2::splat(constant)),
            2 => add_rows::<5>(sum, source, terms, |_| f64x2::splat(constant)),
            _ => add_rows::<6>(sum, source, terms, |_| f64x2::splat(constant)),
        },
    };
    for three in rest.chunks_exact(3) {
        add_rows::<3>(sum, source, three, |so_far| so_far);
    }
}

/// Sets `sum` to `base(sum)` plus the first `ROWS` terms, and returns the other terms.
#[inline(always)]
fn add_rows<'a, const ROWS: usize>(
    sum: &mut [f64],
    source: &[f64],
    terms: &'a [Term],
    base: impl Fn(f64x2) -> f64x2,
) -> &'a [Term] {
    let length = sum.len();
    let rows: [&[f64]; ROWS] = std::array::from_fn(|k| &source[terms[k].offset..][..length]);
    let weights: [f64; ROWS] = std::array::from_fn(|k| terms[k].weight);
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
        *single = (0..ROWS).fold(base, |sum, k| sum + rows[k][node] * weights[k]);
    }
    &terms[ROWS..]
}
