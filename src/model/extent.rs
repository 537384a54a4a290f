//! Which stock levels a model has: limits left to the solver, and stock counted in packs.

use super::{Machine, Model};

/// Which stock limits are `auto`. The solver starts from the model's value of such a limit, and only
/// moves it outward.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct AutoLimits {
    pub lower: bool,
    pub upper: bool,
}

/// How many items the solver may count as one stock level. Packs are quicker, but approximate.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Pack {
    /// Single items, unless the model is too large to be solved that way.
    #[default]
    Unstated,
    /// Single items, unless that would be slow.
    Auto,
    Items(u32),
    /// The result of [`Model::in_packs`]: its lots are in packs, and its levels this many items apart.
    Counted(u32),
}

impl Model {
    /// The items from one level to the next.
    pub fn unit(&self) -> i64 {
        match self.pack {
            Pack::Counted(items) => items.into(),
            Pack::Unstated | Pack::Auto | Pack::Items(_) => 1,
        }
    }

    pub fn levels(&self) -> usize {
        ((self.stock_max - self.stock_min) / self.unit() + 1) as usize
    }

    pub fn holds(&self, stock: i64) -> bool {
        (self.stock_min..=self.stock_max).contains(&stock)
    }

    /// The index of a stock's level, counted from the lower limit. Part of a pack is dropped.
    pub fn level_of(&self, stock: i64) -> usize {
        ((stock - self.stock_min) / self.unit()) as usize
    }

    pub fn stock_at(&self, level: usize) -> i64 {
        self.stock_min + level as i64 * self.unit()
    }

    /// The same plant with stock counted in packs of `items`, each made without a stop. A lot is
    /// rounded at random so that its mean is kept: in packs of 10, a lot of 13 is one pack with
    /// probability 0.7, and otherwise two. If the model is in packs already, `items` counts those.
    pub fn in_packs(&self, items: u32) -> Self {
        let (size, unit) = (f64::from(items), self.unit() * i64::from(items));
        let mut lots = vec![0.0; self.lot_probabilities.len() / items as usize + 2];
        for (chance, lot) in self.lot_probabilities.iter().zip(1_u32..) {
            let (packs, spare) = ((lot / items) as usize, f64::from(lot % items) / size);
            lots[packs] += chance * (1.0 - spare);
            lots[packs + 1] += chance * spare;
        }
        lots.truncate(1 + lots.iter().rposition(|&chance| chance > 0.0).unwrap_or(1));
        // A lot that is rounded to nothing is no order.
        let kept: f64 = lots[1..].iter().sum();
        Self {
            demand_rate: self.demand_rate * kept,
            lot_probabilities: lots[1..].iter().map(|chance| chance / kept).collect(),
            work_per_item: self.work_per_item * size,
            stock_min: self.stock_min / unit * unit,
            stock_max: (self.stock_max / unit).max(1) * unit,
            machine: Machine {
                interruptible: false,
                item_time_cv: self.machine.item_time_cv / size.sqrt(),
                ..self.machine
            },
            pack: Pack::Counted(u32::try_from(unit).unwrap_or(u32::MAX)),
            ..self.clone()
        }
    }
}
