//! Seeded random scenarios that are quick to solve.

use serde_json::{Value, json};

use super::random_models::Dice;

impl Dice {
    /// The paper's model with close stock limits and few cells, so that the edges matter.
    pub fn small_scenario(&mut self) -> Value {
        let mut scenario = self.scenario(0.03);
        scenario["model"]["stock_min"] = json!(self.whole(-12, -1));
        scenario["model"]["stock_max"] = json!(self.whole(1, 8));
        scenario["model"]["setup_cost"]["start"] = json!(self.log_between(0.05, 30.0));
        scenario["model"]["setup_cost"]["stop"] = json!(self.log_between(0.05, 30.0));
        scenario["solver"]["cells"] = json!(self.whole(1, 40));
        scenario
    }
}
