//! What is added up: the model's costs, or any other figure in their place.

use super::dynamics::Dynamics;
use super::spell::Spell;
use crate::model::Switch;
use crate::pace::Pace;

/// Rates are per unit of time.
#[derive(Clone, Default)]
pub struct CostRates {
    /// By level, whatever the machine does.
    pub stock: Vec<f64>,
    /// While the machine is on: setting up, working, down or blocked.
    pub running: f64,
    /// While it is off, times the share of an item that is done.
    pub parked: f64,
    /// For a start and for a stop, by node: one row, or one row a level.
    pub fees: [Vec<f64>; 2],
}

impl CostRates {
    pub fn free(dynamics: &Dynamics) -> Self {
        let fees = [(); 2].map(|()| vec![0.0; dynamics.nodes()]);
        Self { stock: vec![0.0; dynamics.levels], fees, ..Self::default() }
    }

    pub fn fee(&self, switch: Switch, level: usize, nodes: usize) -> &[f64] {
        match &self.fees[switch as usize] {
            row if row.len() == nodes => row,
            table => &table[level * nodes..][..nodes],
        }
    }
}

/// Cost rates, with the stock rate summed over a spell begun at each level.
pub struct StageCosts {
    pub rates: CostRates,
    pub in_setup: Vec<f64>,
    pub in_work: Vec<f64>,
}

impl StageCosts {
    pub async fn new(rates: CostRates, dynamics: &Dynamics, pace: &Pace) -> Self {
        let over = async |spell: Option<&Spell>| match spell {
            Some(spell) => spell.costs(&rates.stock, pace).await,
            None => Vec::new(),
        };
        let in_setup = over(dynamics.setup.as_ref()).await;
        let in_work = over(dynamics.work_spell()).await;
        Self { rates, in_setup, in_work }
    }
}
