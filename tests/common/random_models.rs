//! Seeded random scenarios, as JSON, for the property tests and the benchmark.

#[path = "dice.rs"]
mod dice;

pub use dice::Dice;
use serde_json::{Value, json};

impl Dice {
    fn sometimes(&mut self, low: f64, high: f64) -> f64 {
        if self.whole(0, 1) == 0 { 0.0 } else { self.between(low, high) }
    }

    /// A scenario on the paper's grid: load 0.1 to 1.5, lots up to 5, set-up costs 0.1 to 1,000,
    /// and `αΓ/u` from `least_discounting` to 1.
    pub fn scenario(&mut self, least_discounting: f64) -> Value {
        let weights: Vec<f64> = (0..self.whole(1, 5)).map(|_| self.between(0.05, 1.0)).collect();
        let lots: Vec<f64> = weights.iter().map(|w| w / weights.iter().sum::<f64>()).collect();
        let mean_lot: f64 = lots.iter().zip(1..).map(|(p, size)| p * f64::from(size)).sum();
        let (work, rate) = (self.log_between(0.5, 4.0), self.log_between(0.5, 2.0));
        json!({
            "version": 1,
            "model": {
                "discount_rate": self.log_between(least_discounting, 1.0) * rate / work,
                "running_cost": self.sometimes(0.0, 10.0),
                "demand_rate": self.between(0.1, 1.5) * rate / work / mean_lot,
                "lot_probabilities": lots,
                "work_per_item": work,
                "production_rate": rate,
                "stock_min": -146,
                "stock_max": 54,
                "stock_cost": {
                    "holding": self.log_between(0.2, 10.0),
                    "backorder": self.log_between(0.5, 30.0),
                    "holding_quadratic": self.sometimes(0.0, 0.2),
                    "backorder_quadratic": self.sometimes(0.0, 0.5),
                },
                "setup_cost": {
                    "start": self.log_between(0.1, 1000.0),
                    "stop": self.log_between(0.1, 1000.0),
                    "growth": self.sometimes(-0.5, 0.5),
                },
            },
            "solver": { "cells": 200 },
        })
    }
}
