//! Seeded random scenarios that mix every feature of the wider model.

use serde_json::{Value, json};

use super::random_models::Dice;

impl Dice {
    pub fn one_in(&mut self, odds: i64) -> bool {
        self.whole(1, odds) == 1
    }

    /// A small plant with real limits. About one in five is overloaded, and one in eight is not
    /// worth running.
    pub fn mixed_scenario(&mut self) -> Value {
        let largest_lot = self.whole(1, 5);
        self.mixed_scenario_with_lots(largest_lot)
    }

    /// The limits and fees grow with the largest lot.
    pub fn mixed_scenario_with_lots(&mut self, largest_lot: i64) -> Value {
        let weights: Vec<f64> = (0..largest_lot).map(|_| self.between(0.05, 1.0)).collect();
        let lots: Vec<f64> = weights.iter().map(|w| w / weights.iter().sum::<f64>()).collect();
        let mean_lot: f64 = lots.iter().zip(1..).map(|(p, size)| p * f64::from(size)).sum();
        let (work, rate) = (self.log_between(0.5, 4.0), self.log_between(0.5, 2.0));
        let (scale, lot_time) = (1 + largest_lot / 8, mean_lot * work / rate);
        let fee = lot_time * scale as f64;
        let mut model = json!({
            "running_cost": if self.one_in(2) { 0.0 } else { self.between(0.0, 5.0) },
            "lot_probabilities": lots,
            "work_per_item": work,
            "production_rate": rate,
            "stock_min": if self.one_in(4) { 0 } else { scale * self.whole(-14, -1) },
            "stock_max": scale * self.whole(2, 14),
            "stock_cost": { "holding": self.log_between(0.2, 3.0), "backorder": self.log_between(0.5, 20.0) },
            "setup_cost": {
                "start": fee * self.log_between(0.02, 10.0),
                "stop": if self.one_in(3) { 0.0 } else { fee * self.log_between(0.02, 5.0) },
            },
        });
        match self.one_in(2) {
            true => model["criterion"] = json!("average"),
            false => model["discount_rate"] = json!(self.log_between(0.02, 0.5) / lot_time),
        }
        if self.one_in(2) {
            model["interruptible"] = json!(false);
            if self.one_in(2) {
                model["item_time_cv"] = json!(self.between(0.1, 1.6));
            }
        } else if self.one_in(2) {
            model["stock_cost"]["parked"] = json!(self.log_between(0.1, 5.0));
            model["setup_cost"]["growth"] = json!(self.between(-0.3, 0.3));
        }
        if self.one_in(2) {
            model["setup_time"] = json!(lot_time * self.log_between(0.1, 8.0));
        }
        let mut stretch = 1.0;
        if self.one_in(2) {
            let (between, down) = (lot_time * self.log_between(0.5, 20.0), self.between(0.02, 0.5));
            model["breakdowns"] = json!({ "time_between": between, "repair_time": between * down });
            stretch += down;
        }
        if model["stock_min"] == 0 || self.one_in(2) {
            model["stock_cost"]["lost_sale"] = json!(lot_time * self.log_between(1.0, 200.0));
        }
        if self.one_in(4) {
            model["stock_cost"]["backorder_quadratic"] = json!(self.between(0.0, 0.5));
        }
        let load = if self.one_in(5) { self.between(1.0, 1.6) } else { self.between(0.1, 0.95) };
        model["demand_rate"] = json!(load / (lot_time * stretch));
        json!({ "version": 1, "model": model, "solver": { "cells": self.whole(1, 24) } })
    }
}
